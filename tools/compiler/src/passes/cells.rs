//! Promotes a cell to SSA values, as LLVM's `mem2reg` does, once the closures that captured it have
//! been inlined and it no longer leaves its function.

use super::{Context, clean};
use crate::ir::{Family, Function, Op, Prim, Value, ssa};
use rustc_hash::FxHashSet;

pub(super) fn promote(function: &mut Function, context: &mut Context) {
    let made = function.ops().filter(|op| op.prim() == Some(Prim::Cell));
    let mut cells: FxHashSet<Value> = made.map(|op| op.results[0]).collect();
    for block in function.blocks.values() {
        let others = block.ops.iter().flat_map(|op| &op.args[usize::from(op.is_on_cell())..]);
        others.chain(block.exit.operands()).for_each(|operand| _ = cells.remove(&operand.value));
    }
    if cells.is_empty() {
        return;
    }
    for &cell in &cells {
        function.values[cell].of = context.classes.of(function.values[cell].of, Family::Cell).rest;
    }
    let is_promoted = |op: &Op| match op.prim() {
        Some(Prim::Cell) => cells.contains(&op.results[0]),
        _ => op.is_on_cell() && cells.contains(&op.args[0].value),
    };
    for block in function.blocks.values_mut() {
        let ops =
            block.ops.drain(..).map(|op| if is_promoted(&op) { op.without_cell() } else { op });
        block.ops = ops.collect();
    }
    ssa::construct(function);
    clean(function, context);
}
