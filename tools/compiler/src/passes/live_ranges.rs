//! Live-range splitting for floats, around innermost loops.
//!
//! No call keeps a float register, so a float that is live across one is spilled, and Cranelift's
//! register allocator then keeps it on the stack in its loop too. A copy that the allocator cannot
//! see through, on the way into the loop and on each way out, makes the loop's value another one.

use super::Context;
use super::loops::innermost;
use crate::ir::cfg::Cfg;
use crate::ir::{Effect, Exit, Function, Kind, Liveness, Op, Prim, Tags, Value, ssa};
use cranelift_entity::EntityRef;
use fixedbitset::FixedBitSet;

pub(super) fn split(function: &mut Function, _: &mut Context) {
    let liveness = Liveness::of(function, |value| function.tags(value.into()) == Tags::FLOAT);
    let spilled = spilled(function, &liveness);
    if spilled.is_clear() {
        return;
    }
    let (cfg, mut copies) = (Cfg::of(function), Vec::new());
    for inner in innermost(&cfg) {
        let (header, blocks) =
            (inner.blocks[0], inner.blocks.iter().map(|&it| &function.blocks[it]));
        if !function.blocks[header].is_hot || blocks.clone().flat_map(|it| &it.ops).any(calls) {
            continue;
        }
        let own: Vec<Value> = blocks.clone().flat_map(|it| it.defined()).collect();
        let exits = blocks.flat_map(|it| it.exit.successors());
        for &exit in exits.filter(|to| !inner.blocks.contains(to)) {
            let live = own.iter().filter(|it| liveness.before[exit].contains(it.index()));
            copies.extend(live.map(|&value| (exit, 0, value)));
        }
        for &before in cfg.predecessors[header].iter().filter(|it| !inner.blocks.contains(it)) {
            let block = &function.blocks[before];
            copies.extend(block.exit.operands().iter().map(|it| (before, usize::MAX, it.value)));
        }
    }
    for (id, at, value) in copies.into_iter().filter(|it| spilled.contains(it.2.index())) {
        let ops = &mut function.blocks[id].ops;
        ops.insert(at.min(ops.len()), Op::new(Kind::Split, vec![value.into()], value));
    }
    ssa::construct(function);
}

fn calls(op: &Op) -> bool {
    op.is_call() || op.prim().is_some() && op.effect() == Effect::Acts
}

/// The floats that are live across what may be a call, and those that share a block's parameter
/// with one, since the allocator gives them one place.
fn spilled(function: &Function, liveness: &Liveness) -> FixedBitSet {
    let is_number = |&arg: &_| function.tags(arg).is_within(Tags::NUMBER);
    let is_inline = |prim: Prim, op: &Op| {
        let is_instruction = matches!(prim, Prim::Negate | Prim::Float | Prim::Sqrt);
        (is_instruction || prim.is_arithmetic() || prim.is_ordering())
            && op.args.iter().all(is_number)
    };
    let mut spilled = FixedBitSet::with_capacity(function.values.len());
    let mut shared = Vec::new();
    for block in function.blocks.values() {
        let mut live = liveness.at_exit(block);
        for op in block.ops.iter().rev() {
            op.results.iter().for_each(|value| live.remove(value.index()));
            if op.is_call() || op.prim().is_some_and(|prim| !is_inline(prim, op)) {
                spilled.union_with(&live);
            }
            liveness.add(&op.args, &mut live);
        }
        if let Exit::Jump(to, args) = &block.exit {
            let pairs = args.iter().map(|arg| arg.value).zip(&function.blocks[*to].params);
            shared.extend(pairs.map(|(arg, &param)| [arg, param]).filter(|pair| {
                pair.iter().all(|&it| {
                    function.tags(it.into()) == Tags::FLOAT
                        && function.constant(it.into()).is_none()
                })
            }));
        }
    }
    let mut count = 0;
    while std::mem::replace(&mut count, spilled.count_ones(..)) != count {
        for pair in shared.iter().chain(shared.iter().rev()) {
            if pair.iter().any(|it| spilled.contains(it.index())) {
                spilled.extend(pair.map(Value::index));
            }
        }
    }
    spilled
}
