//! Finds the values inside a function that need no count: a part is *borrowed* if the object that
//! it was read from, its *owner*, is alive and unchanged for as long as the part is.

use super::Context;
use super::effects::{Cells, cells};
use super::ownership::{Demand, whole_of};
use crate::ir::{
    ENTRY, Exit, Family, Function, Kind, Liveness, Op, Operand, Prim, Tags, Use, Value,
};
use cranelift_entity::{EntityRef, SecondaryMap};
use fixedbitset::FixedBitSet;

/// What keeps a borrowed value alive.
#[derive(Clone, Copy, Default, PartialEq)]
struct Borrow {
    /// None for what outlives the function's call.
    owner: Option<Value>,
    /// The cells on the way from there.
    cells: Cells,
}

/// Everything that could be borrowed is taken to be, until it is seen to outlive its owner.
pub(super) fn mark(
    function: &mut Function,
    context: &Context,
    demands: &SecondaryMap<Value, Demand>,
    liveness: &Liveness,
) {
    let mut borrowed = Vec::new();
    for (id, block) in &function.blocks {
        let most = if id == ENTRY { Demand::Read } else { Demand::Kept };
        borrowed.extend(block.params.iter().filter(|&&param| demands[param] <= most));
        borrowed.extend(
            block.ops.iter().filter(|op| lends(function, context, op)).map(|op| op.results[0]),
        );
    }
    borrowed.retain(|&value| function.values[value].of.is_counted());
    borrowed.iter().for_each(|&value| function.values[value].is_borrowed = true);
    while !borrowed.is_empty() {
        borrowed = match borrows(function, context) {
            Ok(borrows) => outliving(function, context, liveness, &borrows),
            Err(mixed) => mixed,
        };
        borrowed.iter().for_each(|&value| function.values[value].is_borrowed = false);
    }
}

/// Whether an operation's result is an object that its operand holds, and not a new one.
fn lends(function: &Function, context: &Context, op: &Op) -> bool {
    let Some(whole) = whole_of(op).map(|it| function.type_of(it)) else { return false };
    match op.kind {
        Kind::Read { .. } => whole.tags == Tags::NATIVE,
        Kind::Prim(Prim::Lookup) => {
            op.args.get(2).is_none_or(|&it| function.constant(it).is_some())
        }
        Kind::Prim(Prim::Get | Prim::Element) => {
            !whole.tags.meets(Tags::TEXT)
                && context.classes.of(whole, Family::Tuple).inline_items().is_none()
        }
        _ => true,
    }
}

/// Each borrowed value's borrow, or else the parameters whose arguments have different owners.
fn borrows(
    function: &Function,
    context: &Context,
) -> Result<SecondaryMap<Value, Borrow>, Vec<Value>> {
    let mut borrows = SecondaryMap::<Value, Borrow>::new();
    let borrow_of =
        |borrows: &SecondaryMap<Value, Borrow>, value: Value| match function.is_owned(value) {
            true => Borrow { owner: Some(value), cells: 0 },
            false => borrows[value],
        };
    let (mut has_changed, mut mixed) = (true, Vec::new());
    while std::mem::take(&mut has_changed) && mixed.is_empty() {
        for block in function.blocks.values() {
            for op in block
                .ops
                .iter()
                .filter(|op| op.results.first().is_some_and(|&it| function.values[it].is_borrowed))
            {
                let Some(whole) = whole_of(op) else { continue };
                let mut borrow = borrow_of(&borrows, whole.value);
                if op.prim() == Some(Prim::Load) {
                    borrow.cells |= cells(function, context.classes, whole);
                }
                borrows[op.results[0]] = borrow;
            }
            let Exit::Jump(to, args) = &block.exit else { continue };
            for (&param, arg) in function.blocks[*to].params.iter().zip(args) {
                if !function.values[param].is_borrowed || !function.type_of(*arg).is_counted() {
                    continue;
                }
                let (old, more) = (borrows[param], borrow_of(&borrows, arg.value));
                borrows[param] =
                    Borrow { owner: old.owner.or(more.owner), cells: old.cells | more.cells };
                has_changed |= borrows[param] != old;
                mixed.extend(
                    more.owner.filter(|&it| Some(it) != borrows[param].owner).map(|_| param),
                );
            }
        }
    }
    if mixed.is_empty() { Ok(borrows) } else { Err(mixed) }
}

/// The borrowed values that are needed where their owner is dead, or their cell has been changed.
fn outliving(
    function: &Function,
    context: &Context,
    liveness: &Liveness,
    borrows: &SecondaryMap<Value, Borrow>,
) -> Vec<Value> {
    let mut at_risk = FixedBitSet::with_capacity(function.values.len());
    at_risk.extend(
        borrows
            .iter()
            .filter(|(it, borrow)| {
                **borrow != Borrow::default() && function.values[*it].is_borrowed
            })
            .map(|it| it.0.index()),
    );
    let mut found = FixedBitSet::with_capacity(function.values.len());
    let is_lost = |value: usize, live: &FixedBitSet, written: Cells| {
        let borrow = borrows[Value::new(value)];
        borrow.cells & written != 0 || borrow.owner.is_some_and(|owner| !live[owner.index()])
    };
    for (id, block) in &function.blocks {
        let mut live = liveness.at_exit(block);
        for op in block.ops.iter().rev() {
            let written = context.access(function, op).writes;
            let is_last = |arg: &Operand| function.is_owned(arg.value) && !live[arg.value.index()];
            if written != 0 || op.args.iter().any(is_last) {
                found.extend(live.intersection(&at_risk).filter(|&it| is_lost(it, &live, written)));
                // An operand must last through the operation, which may take its owner over.
                let mut during = live.clone();
                let looked_at =
                    op.args.iter().enumerate().filter(|(at, _)| op.use_of(*at) == Use::Borrows);
                during.extend(looked_at.map(|(_, arg)| arg.value.index()));
                let lent = op.args.iter().enumerate().filter(|&(at, _)| {
                    op.callee().is_some() || !matches!(op.use_of(at), Use::Stores | Use::Changes)
                });
                found.extend(
                    lent.map(|(_, it)| it.value.index())
                        .filter(|&it| at_risk[it] && is_lost(it, &during, written)),
                );
            }
            liveness.step_back(op, &mut live);
        }
        let (before, params) = (&liveness.before[id], block.params.iter().map(|it| it.index()));
        let entering = before.intersection(&at_risk).chain(params.filter(|&it| at_risk[it]));
        found.extend(entering.filter(|&it| is_lost(it, before, 0)));
    }
    found.ones().map(Value::new).collect()
}
