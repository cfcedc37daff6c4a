//! Turns a chain of comparisons of one integer or atom with constants, as `match` leaves, into a
//! switch, which becomes a jump table.

use super::{Context, clean};
use crate::constants::{Constant, Pool};
use crate::ir::{Block, BlockId, Exit, Function, Kind, Operand, Prim, Tags, ssa};
use cranelift_entity::SecondaryMap;

/// Fewer cases are as quick when they are compared in turn.
const MIN_CASES: usize = 5;

/// The most entries of a table, for each of its cases.
const MAX_SPREAD: u64 = 16;

/// A block that compares a value with a constant.
struct Test {
    subject: Operand,
    case: i64,
    ways: [BlockId; 2],
}

pub(super) fn form(function: &mut Function, context: &mut Context) {
    let mut uses = SecondaryMap::<_, u32>::new();
    function.blocks.values().flat_map(Block::operands).for_each(|operand| uses[operand.value] += 1);
    let (mut is_absorbed, mut has_changed) = (SecondaryMap::<BlockId, bool>::new(), false);
    for id in Vec::from_iter(function.blocks.keys()) {
        let Some(first) = test(function, context.pool, id).filter(|_| !is_absorbed[id]) else {
            continue;
        };
        let (mut cases, mut ways, mut chain) = (vec![first.case], vec![first.ways[0]], Vec::new());
        let mut otherwise = first.ways[1];
        loop {
            let next = skip_jumps(function, otherwise);
            let is_bare = |block: &Block| {
                block.params.is_empty()
                    && matches!(&block.ops[..], [only] if uses[only.results[0]] == 1)
            };
            let fits = |it: &Test| {
                it.subject.value == first.subject.value
                    && !cases.contains(&it.case)
                    && is_bare(&function.blocks[next])
            };
            let Some(test) = test(function, context.pool, next).filter(fits) else { break };
            cases.push(test.case);
            ways.push(test.ways[0]);
            chain.push(next);
            otherwise = test.ways[1];
        }
        let spread = cases
            .iter()
            .max()
            .zip(cases.iter().min())
            .map_or(0, |(most, least)| most.abs_diff(*least));
        if cases.len() >= MIN_CASES && spread < MAX_SPREAD * cases.len() as u64 {
            chain.into_iter().for_each(|block| is_absorbed[block] = true);
            ways.push(otherwise);
            function.blocks[id].exit = Exit::Switch(first.subject, cases, ways);
            has_changed = true;
        }
    }
    if has_changed {
        ssa::construct(function);
        clean(function, context);
    }
}

fn skip_jumps(function: &Function, mut id: BlockId) -> BlockId {
    while let Block { ops, exit: Exit::Jump(to, args), .. } = &function.blocks[id]
        && ops.is_empty()
        && args.is_empty()
        && *to > id
    {
        id = *to;
    }
    id
}

fn test(function: &Function, pool: &Pool, id: BlockId) -> Option<Test> {
    let block = &function.blocks[id];
    let (Exit::Branch(condition, _, ways), op) = (&block.exit, block.ops.last()?) else {
        return None;
    };
    if op.kind != Kind::Prim(Prim::Equal) || op.results != [condition.value] {
        return None;
    }
    let (subject, tags) = (op.args[0], function.tags(op.args[0]));
    let case = match &pool[function.constant(op.args[1])?] {
        Constant::Atom(number, _) if tags == Tags::ATOM => *number as i64,
        Constant::Plain(value) if tags.is_within(Tags::INT) => value.as_int()?,
        _ => return None,
    };
    Some(Test { subject, case, ways: *ways })
}
