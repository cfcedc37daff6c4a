//! Inlining, callees first: of small functions, and of those that are called in one place. The
//! flow analysis has resolved the calls of most closures by now, so they are inlined too.

use super::{clean, each, frequency};
use crate::ir::{
    Block, BlockId, ENTRY, Exit, Function, FunctionId, Kind, Op, Operand, Outcome, Program, Target,
    Value,
};
use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};

/// The largest function that is copied into cold code, and into hot code.
const TINY: usize = 4;
const SMALL: usize = 120;

/// No function grows beyond this.
const MAX_SIZE: usize = 1200;

/// How many operations may be copied in the smallest program. An eighth of it may be too.
const LEAST_BUDGET: usize = 4000;

pub(super) fn inline(program: &mut Program) {
    let (mut calls, mut sizes) = (SecondaryMap::<_, usize>::new(), SecondaryMap::new());
    for (id, function) in &program.functions {
        function.callees().for_each(|callee| calls[callee] += 1);
        sizes[id] = function.size();
    }
    let mut budget = LEAST_BUDGET + sizes.values().sum::<usize>() / 8;
    let mut is_candidate = SecondaryMap::<FunctionId, bool>::new();
    for (members, is_recursive) in frequency::call_order(program).into_iter().rev() {
        for id in members {
            let mut function = std::mem::take(&mut program.functions[id]);
            let mut size = sizes[id];
            let mut is_worth_it = |callee: FunctionId, is_hot: bool| {
                let (more, is_only) = (sizes[callee], calls[callee] == 1);
                let cost = if is_only || more <= TINY { 0 } else { more };
                let is_small = more <= TINY || (is_hot && (is_only || more <= SMALL));
                let fits =
                    is_candidate[callee] && is_small && size + more <= MAX_SIZE && cost <= budget;
                if fits {
                    (size, budget) = (size + more, budget - cost);
                }
                fits
            };
            expand_calls(&mut function, &program.functions, &mut is_worth_it);
            (sizes[id], is_candidate[id]) = (size, !is_recursive && !function.is_outlined);
            program.functions[id] = function;
        }
    }
    remove_uncalled(program);
    each(program, clean);
}

fn expand_calls(
    function: &mut Function,
    all: &PrimaryMap<FunctionId, Function>,
    is_worth_it: &mut impl FnMut(FunctionId, bool) -> bool,
) {
    let mut pending = Vec::from_iter(function.blocks.keys());
    while let Some(id) = pending.pop() {
        let block = &mut function.blocks[id];
        let is_hot = block.is_hot;
        let mut is_inlined = |op: &Op| {
            op.callee()
                .is_some_and(|callee| returns_to(&all[callee], op) && is_worth_it(callee, is_hot))
        };
        if let Some(at) = block.ops.iter().position(&mut is_inlined) {
            let (ops, exit) = (block.ops.split_off(at + 1), std::mem::take(&mut block.exit));
            let Some(Op {
                kind: Kind::Call { target: Target::Known(callee), .. },
                args,
                results,
                ..
            }) = block.ops.pop()
            else {
                unreachable!("it is a known call")
            };
            let rest = function.blocks.push(Block { params: results, ops, exit, is_hot });
            function.blocks[id].exit = copy(function, &all[callee], args, Some(rest));
            pending.push(rest);
        } else if let Exit::Tail(Target::Known(callee), args) = block.exit.clone()
            && is_worth_it(callee, is_hot)
        {
            function.blocks[id].exit = copy(function, &all[callee], args, None);
        }
    }
    function.sort();
}

/// Whether a function leaves only by returning as many results as a call wants.
fn returns_to(callee: &Function, call: &Op) -> bool {
    let fits = match &callee.outcome {
        Outcome::Never => true,
        Outcome::Values(types) => types.len() == call.results.len(),
        Outcome::Unknown => false,
    };
    let leaves = |block: &Block| matches!(block.exit, Exit::Tail(..) | Exit::Deliver(..));
    fits && matches!(call.kind, Kind::Call { gather: false, .. })
        && !callee.blocks.values().any(leaves)
}

/// Adds a callee's blocks, and gives the jump to them. They go on at `rest` instead of returning.
fn copy(
    function: &mut Function,
    callee: &Function,
    args: Vec<Operand>,
    rest: Option<BlockId>,
) -> Exit {
    let (values, blocks) = (function.values.len(), function.blocks.len());
    let moved = |block: BlockId| BlockId::new(blocks + block.index());
    callee.values.values().for_each(|&data| _ = function.values.push(data));
    for mut block in callee.blocks.values().cloned() {
        block.rename(|value| Value::new(values + value.index()));
        block.exit.successors_mut().iter_mut().for_each(|to| *to = moved(*to));
        if let (Exit::Return(results), Some(rest)) = (&mut block.exit, rest) {
            block.exit = Exit::Jump(rest, std::mem::take(results));
        }
        function.blocks.push(block);
    }
    Exit::Jump(moved(ENTRY), args)
}

fn remove_uncalled(program: &mut Program) {
    let mut old = std::mem::take(&mut program.functions);
    let (mut numbers, mut order) =
        (SecondaryMap::<FunctionId, Option<FunctionId>>::new(), Vec::new());
    let mut renumber = |id: &mut FunctionId, order: &mut Vec<FunctionId>| {
        *id = *numbers[*id].get_or_insert_with(|| {
            order.push(*id);
            FunctionId::new(order.len() - 1)
        });
    };
    program
        .descriptors
        .iter_mut()
        .flat_map(|it| &mut it.entry)
        .for_each(|id| renumber(id, &mut order));
    while let Some(&next) = order.get(program.functions.len()) {
        let mut function = std::mem::take(&mut old[next]);
        for block in function.blocks.values_mut() {
            for op in &mut block.ops {
                if let Kind::Call { target: Target::Known(callee), .. } = &mut op.kind {
                    renumber(callee, &mut order);
                }
            }
            if let Exit::Tail(Target::Known(callee), _) | Exit::Deliver(callee, _) = &mut block.exit
            {
                renumber(callee, &mut order);
            }
        }
        program.functions.push(function);
    }
}
