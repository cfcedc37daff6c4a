//! Dead-store elimination for call sites. Machine code notes each call that the user's code makes,
//! so that an error in a library can be blamed on it. A note that another always replaces before
//! any such error is dropped.

use crate::ir::{Block, BlockId, Exit, Function, FunctionId, Kind, Op, Program, Tags, Target};
use cranelift_entity::SecondaryMap;
use mdsl_core::Span;

pub(super) fn drop_unobserved(program: &mut Program) {
    // Whether the site that a function leaves on returning can matter. It cannot for a program's
    // only entry, unless the program calls that itself.
    let is_indirect = |block: &Block| {
        block.ops.iter().any(|op| op.is_call() && op.callee().is_none())
            || matches!(block.exit, Exit::Tail(..) | Exit::Deliver(..))
    };
    let blocks = || program.functions.values().flat_map(|function| function.blocks.values());
    let has_unknown_callers = !program.is_closed || blocks().any(is_indirect);
    let mut is_observed: SecondaryMap<_, _> =
        program.functions.iter().map(|(id, it)| (id, it.is_entry && has_unknown_callers)).collect();
    let mut stale = Vec::from_iter(program.functions.keys());
    while let Some(id) = stale.pop() {
        let function = &program.functions[id];
        for (block, &after) in needed_at_exits(function, is_observed[id]).iter() {
            for callee in
                observed_callees(program, function, &function.blocks[block], after, is_observed[id])
            {
                if !std::mem::replace(&mut is_observed[callee], true) {
                    stale.push(callee);
                }
            }
        }
    }
    for (id, function) in program.functions.iter_mut() {
        for (block, &at_exit) in needed_at_exits(function, is_observed[id]).iter() {
            let (mut ops, mut is_needed) =
                (std::mem::take(&mut function.blocks[block].ops), at_exit);
            ops.reverse();
            ops.retain(|op| {
                let is_kept = is_needed || op.kind != Kind::Site;
                is_needed = needed_before(function, op, is_needed);
                is_kept
            });
            ops.reverse();
            function.blocks[block].ops = ops;
        }
    }
}

fn needed_before(function: &Function, op: &Op, after: bool) -> bool {
    op.kind != Kind::Site && (after || (op.site == Span::NONE && function.can_fail(op)))
}

/// For each block, whether the site is needed after its last operation.
fn needed_at_exits(function: &Function, on_return: bool) -> SecondaryMap<BlockId, bool> {
    let (mut at_entries, mut at_exits) = (SecondaryMap::<_, bool>::new(), SecondaryMap::new());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, block) in function.blocks.iter().rev() {
            at_exits[id] = match &block.exit {
                Exit::Branch(it, Span::NONE, _) if !function.tags(*it).is_within(Tags::BOOL) => {
                    true
                }
                Exit::Tail(..) | Exit::Deliver(..) | Exit::Scatter(_) => true,
                Exit::Return(_) => on_return,
                exit => exit.successors().iter().any(|&to| at_entries[to]),
            };
            let is_needed = block
                .ops
                .iter()
                .rfold(at_exits[id], |after, op| needed_before(function, op, after));
            has_changed |= std::mem::replace(&mut at_entries[id], is_needed) != is_needed;
        }
    }
    at_exits
}

/// The functions that a block calls and whose site it then needs.
fn observed_callees(
    program: &Program,
    function: &Function,
    block: &Block,
    mut is_needed: bool,
    on_return: bool,
) -> Vec<FunctionId> {
    let mut callees = match block.exit {
        Exit::Tail(Target::Known(callee), _) if on_return => vec![callee],
        Exit::Deliver(callee, _) => vec![callee],
        _ => Vec::new(),
    };
    for op in block.ops.iter().rev() {
        let observes = |&callee: &FunctionId| {
            is_needed || program.functions[callee].outcome.may_mismatch(op.results.len())
        };
        callees.extend(op.callee().filter(observes));
        is_needed = needed_before(function, op, is_needed);
    }
    callees
}
