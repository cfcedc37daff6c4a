//! Which code is hot, and so gets inline fast paths and Cranelift's optimiser. Those take most of
//! the time of a build, so a unit has a budget for them.

use super::graph::{components, graph};
use super::{Block, Function, Program};

/// How many operations may be hot, beside a share of all that ask for it.
const BUDGET: usize = 20_000;
const SHARE: usize = 16;

/// How many times a loop, or a recursion, is taken to go round.
const TURNS: f32 = 8.0;

/// Marks as hot all of each function that is recursive, used as a value, or called by hot code.
/// Only the blocks of loops are hot before.
pub(super) fn mark(program: &mut Program) {
    let functions = &mut program.functions;
    let calls = graph(functions.len(), |id| functions[id].blocks.iter().flat_map(Block::callees));
    let (mut hot, mut runs) = (vec![false; functions.len()], vec![0.0; functions.len()]);
    program.descriptors.iter().for_each(|it| (hot[it.entry], runs[it.entry]) = (true, 1.0));
    let mut busiest = runs.clone();
    for (members, cyclic) in components(&calls) {
        let entered: f32 = members.iter().map(|&id| runs[id]).sum();
        for id in members {
            let function = &mut functions[id];
            for block in &mut function.blocks {
                let weight = entered * TURNS.powi(i32::from(cyclic) + i32::from(block.hot));
                busiest[id] = weight.max(busiest[id]);
                block.hot |= (hot[id] || cyclic) && !function.is_piece;
                for callee in block.callees() {
                    hot[callee] |= block.hot;
                    runs[callee] += weight;
                }
            }
        }
    }
    keep_to_budget(functions, &busiest);
}

/// Cools the functions whose busiest blocks are thought to run least often.
fn keep_to_budget(functions: &mut [Function], busiest: &[f32]) {
    let cost = |function: &Function| -> usize {
        function.blocks.iter().filter(|block| block.hot).map(Block::size).sum()
    };
    let mut left = BUDGET + functions.iter().map(cost).sum::<usize>() / SHARE;
    let mut order: Vec<usize> = (0..functions.len()).collect();
    order.sort_by(|&left, &right| busiest[right].total_cmp(&busiest[left]));
    for id in order {
        match left.checked_sub(cost(&functions[id])) {
            Some(rest) => left = rest,
            None => functions[id].blocks.iter_mut().for_each(|block| block.hot = false),
        }
    }
}
