//! Block frequency, estimated statically: which code is *hot*, and so gets the optimiser, inline
//! fast paths and Cranelift's own optimiser. Those take most of the time of a build, so a unit has a
//! budget for them.

use crate::constants::Constant;
use crate::ir::{Block, BlockId, Exit, Function, FunctionId, Program, cfg};
use cranelift_entity::{EntityRef, SecondaryMap};

/// How many operations may be hot, beside a share of all that ask for it.
const BUDGET: usize = 20_000;
const SHARE: usize = 16;

/// How many times a loop, or a recursion, is taken to go round.
const TURNS: f32 = 8.0;

/// The program's functions in recursive groups, callers first, each with whether it is recursive.
pub(super) fn call_order(program: &Program) -> Vec<(Vec<FunctionId>, bool)> {
    let callees = |id| program.functions[FunctionId::new(id)].callees().map(FunctionId::index);
    let named = |(members, is_cyclic): (Vec<usize>, _)| {
        (members.into_iter().map(FunctionId::new).collect(), is_cyclic)
    };
    cfg::components(program.functions.len(), callees).into_iter().map(named).collect()
}

/// Marks as hot all of each function that is recursive, used as a value, or called by hot code.
/// Only the blocks of loops are hot before. An outlined function must be thought to run many times.
pub(super) fn mark(program: &mut Program) {
    let (mut is_hot, mut runs) = (SecondaryMap::<_, bool>::new(), SecondaryMap::<_, f32>::new());
    let main = match program.pool[program.value] {
        Constant::Function(lam) => program.descriptors[program.descriptor_of[&lam]].entry,
        _ => None,
    };
    for entry in program.descriptors.iter().filter_map(|it| it.entry) {
        (is_hot[entry], runs[entry]) = (true, if Some(entry) == main { 1.0 } else { TURNS });
    }
    let mut busiest = runs.clone();
    for (members, is_cyclic) in call_order(program) {
        let entered: f32 = members.iter().map(|&id| runs[id]).sum();
        for id in members {
            let function = &mut program.functions[id];
            let is_worth_it = !function.is_outlined || entered >= TURNS;
            let fails = failing_blocks(function);
            for (at, block) in function.blocks.iter_mut() {
                let weight = entered * TURNS.powi(i32::from(is_cyclic) + i32::from(block.is_hot));
                busiest[id] = weight.max(busiest[id]);
                block.is_hot |= (is_hot[id] || is_cyclic) && is_worth_it && !fails[at];
                for callee in block.callees() {
                    is_hot[callee] |= block.is_hot;
                    runs[callee] += weight;
                }
            }
        }
    }
    keep_to_budget(program, &busiest);
}

/// The blocks that end in an error, with no loop on the way there.
fn failing_blocks(function: &Function) -> SecondaryMap<BlockId, bool> {
    let mut fails = SecondaryMap::new();
    for (id, block) in function.blocks.iter().rev() {
        let (next, calls) = (block.exit.successors(), block.ops.iter().any(|op| op.is_call()));
        let stops = matches!(block.exit, Exit::Stop);
        fails[id] =
            (stops && !calls) || (!next.is_empty() && !calls && next.iter().all(|&to| fails[to]));
    }
    fails
}

/// Cools the functions whose busiest blocks are thought to run least often.
fn keep_to_budget(program: &mut Program, busiest: &SecondaryMap<FunctionId, f32>) {
    let functions = &mut program.functions;
    let cost = |function: &Function| -> usize {
        function.blocks.values().filter(|block| block.is_hot).map(Block::size).sum()
    };
    let mut left = BUDGET + functions.values().map(cost).sum::<usize>() / SHARE;
    let mut order = Vec::from_iter(functions.keys());
    order.sort_by(|&left, &right| busiest[right].total_cmp(&busiest[left]));
    for id in order {
        match left.checked_sub(cost(&functions[id])) {
            Some(rest) => left = rest,
            None => functions[id].blocks.values_mut().for_each(|block| block.is_hot = false),
        }
    }
}
