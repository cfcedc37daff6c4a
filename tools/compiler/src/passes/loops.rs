//! Loop-invariant code motion and loop rotation, for innermost loops.
//!
//! A read that cannot fail is moved before its loop. One that can, or that needs a check, must not
//! run early. So the loop's first round is *peeled* off, as LuaJIT does, and value numbering then
//! finds each such read already done.

use super::effects::{Cells, cells};
use super::{Context, gvn};
use crate::ir::cfg::{Cfg, Loop};
use crate::ir::{BlockId, Exit, Function, Kind, Op, Operand, Prim, Tags, Value, ssa};
use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

/// The largest loop that is peeled, and the size up to which a function's loops are.
const MAX_PEELED: usize = 80;
const MAX_SIZE: usize = 1500;

/// The most operations of a loop's test that is repeated, and the most copies of it.
const MAX_TEST: usize = 3;

pub(super) fn optimise(function: &mut Function, context: &mut Context) {
    let (cfg, mut size) = (Cfg::of(function), function.size());
    let mut has_changed = false;
    for inner in &innermost(&cfg) {
        let header = inner.blocks[0];
        let (latches, outside): (Vec<BlockId>, Vec<BlockId>) =
            cfg.predecessors[header].iter().partition(|it| inner.blocks.contains(it));
        let (&[before], true) = (&outside[..], function.blocks[header].is_hot) else { continue };
        let mut variant: FxHashSet<Value> =
            inner.blocks.iter().flat_map(|&it| function.blocks[it].defined()).collect();
        has_changed |= hoist(function, context, inner, before, &mut variant);

        let is_invariant = |op: &Op| {
            matches!(
                op.kind,
                Kind::Item(..)
                    | Kind::ByteAt
                    | Kind::InRange
                    | Kind::Prim(Prim::Get | Prim::Member | Prim::Multiply)
            ) && op.args.iter().all(|arg| !variant.contains(&arg.value))
        };
        let always = inner
            .blocks
            .iter()
            .filter(|&&it| latches.iter().all(|&latch| cfg.dominates(it, latch)));
        let own: usize = inner.blocks.iter().map(|&it| function.blocks[it].size()).sum();
        if own <= MAX_PEELED
            && size + own <= MAX_SIZE
            && always.flat_map(|&it| &function.blocks[it].ops).any(is_invariant)
        {
            peel(function, inner, before);
            (size, has_changed) = (size + own, true);
        }
    }
    if has_changed {
        ssa::construct(function);
        super::clean(function, context);
        gvn::number(function, context);
    }
}

pub(super) fn innermost(cfg: &Cfg) -> Vec<Loop> {
    let mut loops = cfg.loops();
    let headers: FxHashSet<BlockId> = loops.iter().map(|it| it.blocks[0]).collect();
    loops.retain(|it| !it.blocks[1..].iter().any(|it| headers.contains(it)));
    loops
}

/// Repeats the test at the top of a loop before the loop and at its bottom, which spares each round
/// a jump.
pub(super) fn rotate(function: &mut Function, context: &mut Context) {
    let (cfg, mut has_changed) = (Cfg::of(function), false);
    for inner in innermost(&cfg) {
        let (header, from) =
            (function.blocks[inner.blocks[0]].clone(), &cfg.predecessors[inner.blocks[0]]);
        let leaves = header.exit.successors().iter().any(|to| !inner.blocks.contains(to));
        let is_test =
            header.ops.len() <= MAX_TEST && header.ops.iter().all(|op| function.is_removable(op));
        if header.is_hot
            && leaves
            && is_test
            && matches!(header.exit, Exit::Branch(..))
            && from.len() <= MAX_TEST
        {
            for &source in from {
                // The parameters are assigned one by one, and an argument may be an earlier one.
                let mut exit = std::mem::take(&mut function.blocks[source].exit);
                for arg in exit.operands_mut() {
                    let kept = function.add_value(function.type_of(*arg));
                    function.blocks[source]
                        .ops
                        .push(Op::copy(kept, std::mem::replace(arg, kept.into())));
                }
                function.blocks[source].exit = exit;
                function.blocks[source].absorb(header.clone());
            }
            has_changed = true;
        }
    }
    if has_changed {
        ssa::construct(function);
        super::clean(function, context);
    }
}

/// Says whether anything has moved.
fn hoist(
    function: &mut Function,
    context: &Context,
    inner: &Loop,
    before: BlockId,
    variant: &mut FxHashSet<Value>,
) -> bool {
    let ops = inner.blocks.iter().flat_map(|&it| &function.blocks[it].ops);
    let written: Cells = ops.fold(0, |all, op| all | context.access(function, op).writes);
    let count = variant.len();
    for &id in &inner.blocks {
        for mut op in std::mem::take(&mut function.blocks[id].ops) {
            let is_moved = matches!(op.args[..], [whole] if !variant.contains(&whole.value)
                && is_safe_anywhere(function, context, op.kind, whole.value.into(), written));
            if is_moved {
                op.args[0] = op.args[0].value.into();
                variant.remove(&op.results[0]);
            }
            function.blocks[if is_moved { before } else { id }].ops.push(op);
        }
    }
    variant.len() < count
}

/// Whether a read of `whole` needs none of the tests in its loop, and is the same in each round.
fn is_safe_anywhere(
    function: &Function,
    context: &Context,
    kind: Kind,
    whole: Operand,
    written: Cells,
) -> bool {
    let tags = function.tags(whole);
    match kind {
        Kind::Length(_) => tags == Tags::TUPLE,
        Kind::Prim(Prim::Len) => tags.is_within(Tags::TEXT),
        Kind::Field(class, key) => {
            matches!(tags, Tags::TUPLE | Tags::MAP) && context.classes[class].always_has(key)
        }
        Kind::Read { take: false, .. } => tags == Tags::NATIVE,
        Kind::Prim(Prim::Load) => {
            tags == Tags::CELL && cells(function, context.classes, whole) & written == 0
        }
        _ => false,
    }
}

/// Copies a loop's blocks, with their values assigned a second time, to run first.
fn peel(function: &mut Function, inner: &Loop, before: BlockId) {
    let start = function.blocks.len();
    let copy_of = |block: BlockId| {
        inner.blocks.iter().position(|&it| it == block).map(|at| BlockId::new(start + at))
    };
    for &id in &inner.blocks {
        let mut block = function.blocks[id].clone();
        for to in block.exit.successors_mut().iter_mut().filter(|to| **to != inner.blocks[0]) {
            *to = copy_of(*to).unwrap_or(*to);
        }
        function.blocks.push(block);
    }
    if let Exit::Jump(to, _) = &mut function.blocks[before].exit {
        *to = BlockId::new(start);
    }
}
