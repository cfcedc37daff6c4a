//! Uniqueness analysis: an object that has just been made or changed has one owner until something
//! may have retained it, so a further change needs no check of its count.

use super::Context;
use crate::ir::{Block, BlockId, ENTRY, Exit, Function, Kind, Op, Prim, Value};
use cranelift_entity::SecondaryMap;
use std::collections::BTreeSet;

pub(super) fn mark(function: &mut Function, _: &mut Context) {
    let mut before = SecondaryMap::<BlockId, Option<BTreeSet<Value>>>::new();
    let mut stale = BTreeSet::from([ENTRY]);
    while let Some(id) = stale.pop_first() {
        let mut unique = before[id].clone().unwrap_or_default();
        function.blocks[id].ops.iter_mut().for_each(|op| step(op, &mut unique));
        let Block { exit, .. } = &function.blocks[id];
        if let Exit::Jump(to, args) = exit {
            let passed: Vec<bool> =
                args.iter().map(|arg| unique.remove(&arg.value) && arg.is_moved).collect();
            for (&param, is_unique) in function.blocks[*to].params.iter().zip(passed) {
                _ = if is_unique { unique.insert(param) } else { unique.remove(&param) };
            }
        }
        for &to in exit.successors() {
            let common = Some(before[to].as_ref().map_or(unique.clone(), |old| old & &unique));
            if before[to] != common {
                before[to] = common;
                stale.insert(to);
            }
        }
    }
}

fn step(op: &mut Op, unique: &mut BTreeSet<Value>) {
    op.is_unique =
        op.args.first().is_some_and(|first| first.is_moved && unique.contains(&first.value));
    let only_reads = match op.kind {
        Kind::Is(_)
        | Kind::Assert(_)
        | Kind::Length(_)
        | Kind::Has(..)
        | Kind::Field(..)
        | Kind::Item(..) => op.args.len(),
        Kind::Prim(Prim::Get | Prim::Len | Prim::Member) => 1,
        _ => 0,
    };
    op.args[only_reads..].iter().for_each(|arg| _ = unique.remove(&arg.value));
    let is_fresh = match op.kind {
        Kind::Grow | Kind::Prim(Prim::Put | Prim::Push | Prim::Tuple | Prim::Map | Prim::Fill) => {
            true
        }
        Kind::Clear { .. } => op.is_unique,
        _ => false,
    };
    for &result in &op.results {
        _ = if is_fresh { unique.insert(result) } else { unique.remove(&result) };
    }
}
