//! The simplifier: copy propagation, [folding](super::fold), jump threading, and the removal of
//! dead code.

use super::Context;
use super::fold::Folder;
use crate::ir::{Block, BlockId, Exit, Function, Kind, Op, Operand, Tags, Value, ssa};
use cranelift_entity::SecondaryMap;

/// One change can make room for another, and in a loop that need never end.
const MAX_ROUNDS: usize = 6;

/// The most operations before a branch that is repeated in the blocks that jump to it.
const MAX_THREADED: usize = 4;

pub(super) fn simplify(function: &mut Function, context: &mut Context) {
    for round in 1.. {
        if propagate(function, context) {
            function.sort();
        }
        remove_dead(function);
        if round == MAX_ROUNDS
            || !(function.merge_blocks()
                | ssa::remove_trivial_parameters(function)
                | thread_jumps(function))
        {
            break;
        }
    }
    ssa::compact(function);
}

/// Reads the original instead of each copy, and folds. Says whether that has removed an edge.
fn propagate(function: &mut Function, context: &mut Context) -> bool {
    let mut originals = SecondaryMap::<Value, Option<Operand>>::new();
    let (mut folder, mut has_cut) = (Folder::default(), false);
    for id in Vec::from_iter(function.blocks.keys()) {
        let mut block = std::mem::take(&mut function.blocks[id]);
        let mut pending: Vec<Op> = block.ops.drain(..).rev().collect();
        let mut is_reached = true;
        while let Some(mut op) = pending.pop().filter(|_| is_reached) {
            is_reached = substitute(function, context, &originals, &mut op.args);
            if op.kind == Kind::Move {
                originals[op.results[0]] =
                    Some(op.args[0].only(function.values[op.results[0]].of.tags));
            } else if !is_reached {
            } else if let Some(simpler) = folder.fold(function, context, &op) {
                pending.extend(simpler.into_iter().rev());
            } else {
                is_reached = op.results.iter().all(|&it| function.values[it].of.tags != Tags::NONE);
                block.ops.push(op);
            }
        }
        let edges = block.exit.successors().len();
        if !is_reached || !substitute(function, context, &originals, block.exit.operands_mut()) {
            block.exit = Exit::Stop;
        } else if let Exit::Branch(condition, _, ways) = block.exit
            && let truth @ (Tags::TRUE | Tags::FALSE) = function.tags(condition)
        {
            block.exit = Exit::Jump(ways[usize::from(truth == Tags::FALSE)], Vec::new());
        }
        has_cut |= block.exit.successors().len() < edges;
        function.blocks[id] = block;
    }
    has_cut
}

/// Also names the constant where a type has only one value. Says whether the operands can exist.
fn substitute(
    function: &mut Function,
    context: &mut Context,
    originals: &SecondaryMap<Value, Option<Operand>>,
    operands: &mut [Operand],
) -> bool {
    for operand in &mut *operands {
        *operand =
            originals[operand.value].map_or(*operand, |original| original.only(operand.tags));
        let only = match function.tags(*operand) {
            _ if function.constant(*operand).is_some() => continue,
            Tags::NIL => mdsl_runtime::Value::NIL,
            truth @ (Tags::TRUE | Tags::FALSE) => mdsl_runtime::Value::bool(truth == Tags::TRUE),
            _ => continue,
        };
        *operand = function.add_plain(only, context.pool);
    }
    operands.iter().all(|&operand| function.tags(operand) != Tags::NONE)
}

/// Keeps what has an effect and what that needs, through parameters too.
fn remove_dead(function: &mut Function) {
    let mut needs = SecondaryMap::<Value, Option<(BlockId, Result<usize, usize>)>>::new();
    let (predecessors, mut pending) = (function.predecessors(), Vec::new());
    for (id, block) in &function.blocks {
        (0..).zip(&block.params).for_each(|(at, &param)| needs[param] = Some((id, Err(at))));
        for (at, op) in block.ops.iter().enumerate() {
            if function.is_removable(op) {
                op.results.iter().for_each(|&result| needs[result] = Some((id, Ok(at))));
            } else {
                pending.extend(&op.args);
            }
        }
        pending
            .extend(block.exit.operands().iter().filter(|_| !matches!(block.exit, Exit::Jump(..))));
    }
    let mut is_used = SecondaryMap::<Value, bool>::new();
    while let Some(&Operand { value, .. }) = pending.pop() {
        match needs[value].filter(|_| !std::mem::replace(&mut is_used[value], true)) {
            Some((id, Ok(op))) => pending.extend(&function.blocks[id].ops[op].args),
            Some((id, Err(param))) => {
                pending.extend(
                    predecessors[id].iter().map(|&it| &function.blocks[it].exit.operands()[param]),
                );
            }
            None => {}
        }
    }
    for (id, from) in &predecessors {
        let mut ops = std::mem::take(&mut function.blocks[id].ops);
        ops.retain(|op| op.results.iter().any(|&it| is_used[it]) || !function.is_removable(op));
        function.blocks[id].ops = ops;
        if !from.is_empty() && function.blocks[id].params.iter().any(|&param| !is_used[param]) {
            ssa::retain_parameters(function, id, from, |param| is_used[param]);
        }
    }
}

/// Repeats a join that only tests a parameter in the blocks that pass it what decides the test.
fn thread_jumps(function: &mut Function) -> bool {
    let mut has_threaded = false;
    for (id, from) in &function.predecessors() {
        let Some((at, tested)) = tested_parameter(&function.blocks[id]) else { continue };
        for &source in from.iter().filter(|_| from.iter().all(|&source| source < id)) {
            let Exit::Jump(_, args) = &function.blocks[source].exit else { continue };
            let tags = function.tags(args[at]);
            if tags.is_within(tested) || !tags.meets(tested) {
                let join = function.blocks[id].clone();
                function.blocks[source].absorb(join);
                has_threaded = true;
            }
        }
    }
    if has_threaded {
        ssa::construct(function);
    }
    has_threaded
}

/// Which parameter a small block branches on, and the tags for which it goes the first way.
fn tested_parameter(block: &Block) -> Option<(usize, Tags)> {
    let Exit::Branch(condition, ..) = block.exit else { return None };
    let is_light = |op: &Op| matches!(op.kind, Kind::Site | Kind::Is(_));
    if block.ops.len() > MAX_THREADED || !block.ops.iter().all(is_light) {
        return None;
    }
    let (value, tags) = match block.ops.iter().find(|op| op.results == [condition.value]) {
        Some(Op { kind: Kind::Is(tags), args, .. }) => (args[0].value, *tags),
        _ => (condition.value, Tags::TRUE),
    };
    Some((block.params.iter().position(|&param| param == value)?, tags))
}
