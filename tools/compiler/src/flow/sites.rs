//! Drops each note of the last call that no error can ever be blamed on, because another always
//! replaces it first.

use super::{Block, Exit, Facts, Function, Program, Test};
use crate::op::{FunctionId, Kind, Op, Target};
use mdsl_core::Span;

pub(super) fn drop_unobserved(program: &mut Program, facts: &Facts) {
    // Whether the site that a function leaves on returning can matter.
    let mut observed = vec![false; program.functions.len()];
    program.descriptors.iter().for_each(|descriptor| observed[descriptor.entry] = true);
    let mut stale: Vec<FunctionId> = (0..program.functions.len()).collect();
    while let Some(id) = stale.pop() {
        let function = &program.functions[id];
        for (block, after) in function.blocks.iter().zip(needed_at_exits(function, observed[id])) {
            for callee in observed_callees(block, after, observed[id], facts) {
                if !std::mem::replace(&mut observed[callee], true) {
                    stale.push(callee);
                }
            }
        }
    }
    for (function, observed) in program.functions.iter_mut().zip(observed) {
        let at_exits = needed_at_exits(function, observed);
        for (block, mut needed) in function.blocks.iter_mut().zip(at_exits) {
            block.ops.reverse();
            block.ops.retain(|op| {
                let keep = needed || op.kind != Kind::Site;
                needed = needed_before(op, needed);
                keep
            });
            block.ops.reverse();
        }
    }
}

fn needed_before(op: &Op, after: bool) -> bool {
    op.kind != Kind::Site && (after || (op.can_fail() && op.site == Span::NONE))
}

/// For each block, whether the site is needed after its last operation.
fn needed_at_exits(function: &Function, on_return: bool) -> Vec<bool> {
    let mut at_entries = vec![false; function.blocks.len()];
    let mut at_exits = at_entries.clone();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, block) in function.blocks.iter().enumerate().rev() {
            at_exits[id] = match &block.exit {
                Exit::Branch(Test::Truth(Span::NONE), ..) | Exit::Tail(..) | Exit::Deliver(..) => {
                    true
                }
                Exit::Return(_) => on_return,
                exit => exit.successors().iter().any(|&to| at_entries[to]),
            };
            let needed = block.ops.iter().rfold(at_exits[id], |after, op| needed_before(op, after));
            changed |= std::mem::replace(&mut at_entries[id], needed) != needed;
        }
    }
    at_exits
}

/// The functions that a block calls and whose site it then needs.
fn observed_callees(
    block: &Block,
    mut needed: bool,
    on_return: bool,
    facts: &Facts,
) -> Vec<FunctionId> {
    let mut callees = match block.exit {
        Exit::Tail(Target::Known(callee), _) if on_return => vec![callee],
        Exit::Deliver(callee, _) => vec![callee],
        _ => Vec::new(),
    };
    for op in block.ops.iter().rev() {
        let observes = |&callee: &FunctionId| {
            needed || facts.may_mismatch(Target::Known(callee), op.results.len())
        };
        callees.extend(op.callee().filter(observes));
        needed = needed_before(op, needed);
    }
    callees
}
