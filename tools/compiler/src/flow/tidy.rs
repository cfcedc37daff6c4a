//! Removes the copies, the repeated sums, the decided branches and the dead operations that
//! lowering leaves.

use super::liveness::is_needed;
use super::{Block, Exit, Function, Liveness, Test, graph};
use crate::constants::Pool;
use crate::op::{Kind, Op, Operand, Var};
use rustc_hash::FxHashMap;

/// For each variable, what it is a copy of.
type Copies = FxHashMap<Var, Operand>;

/// One decided branch can decide another, and in a loop that need never end.
const MAX_ROUNDS: usize = 3;

/// Older sums are forgotten.
const MAX_SUMS: usize = 8;

pub(super) fn tidy(function: &mut Function, pool: &Pool) {
    graph::straighten(function);
    // A dead assignment would end the life of a copy.
    remove_dead(function);
    for _ in 0..MAX_ROUNDS {
        if !propagate_copies(function, pool) {
            break;
        }
        graph::straighten(function);
    }
    let reuse = |block: &mut Block| reuse_sums(block, pool);
    if function.blocks.iter_mut().map(reuse).filter(|&reused| reused).count() > 0 {
        propagate_copies(function, pool);
        graph::straighten(function);
    }
    function.blocks.iter_mut().for_each(branch_on_type);
    remove_dead(function);
}

/// Reads the original instead of a copy, so that no count is taken for the copy. Says whether that
/// has decided a branch.
fn propagate_copies(function: &mut Function, pool: &Pool) -> bool {
    let (edges, reassigned) = (function.edge_counts(), function.reassigned());
    let is_fixed = |operand: Operand| operand.var().is_none_or(|var| !reassigned[var.0]);
    let mut everywhere = Copies::default();
    let mut inherited = vec![Copies::default(); function.blocks.len()];
    let mut decided = false;
    for (id, block) in function.blocks.iter_mut().enumerate() {
        let mut here = std::mem::take(&mut inherited[id]);
        for op in &mut block.ops {
            replace(&mut op.args, [&everywhere, &here]);
            for &var in op.results.iter().filter(|var| reassigned[var.0]) {
                here.retain(|&copy, &mut original| copy != var && original != var.into());
            }
            if let (Kind::Move, &[copy], &[original]) = (op.kind, &op.results[..], &op.args[..]) {
                let lasts = is_fixed(copy.into()) && is_fixed(original);
                if lasts { &mut everywhere } else { &mut here }.insert(copy, original);
            }
        }
        replace(block.exit.operands_mut(), [&everywhere, &here]);
        if let Exit::Branch(Test::Truth(_), Operand::Const(condition), ways) = block.exit
            && let Some(truth) = pool.plain(condition).and_then(|value| value.as_bool())
        {
            block.exit = Exit::Jump(ways[usize::from(!truth)]);
            decided = true;
        }
        for &next in block.exit.successors().iter().filter(|&&next| edges[next] == 1) {
            inherited[next] = here.clone();
        }
    }
    decided
}

fn replace(operands: &mut [Operand], copies: [&Copies; 2]) {
    for operand in operands {
        let original =
            operand.var().and_then(|var| copies.iter().find_map(|known| known.get(&var)));
        *operand = original.copied().unwrap_or(*operand);
    }
}

/// Copies the result of arithmetic that the block has done already, so that the two keys in
/// `a[i + 1] = f(a[i + 1])` are one variable. Says whether there was any.
fn reuse_sums(block: &mut Block, pool: &Pool) -> bool {
    let is_integer = |it: &Operand| it.plain(pool).is_some_and(|value| value.as_int().is_some());
    let (mut sums, mut reused) = (Vec::<Op>::new(), false);
    for op in &mut block.ops {
        if let Some(same) = sums.iter().find(|it| it.kind == op.kind && it.args == op.args) {
            (*op, reused) = (Op::copy(op.results[0], same.results[0]), true);
        }
        let reads_result = |it: &Op| op.results.iter().any(|&var| it.args.contains(&var.into()));
        sums.retain(|sum| !reads_result(sum) && !op.results.contains(&sum.results[0]));
        let is_on_numbers = match op.prim_name() {
            "+" => op.args.iter().any(is_integer),
            name => matches!(name, "-" | "*" | "/" | "%"),
        };
        if is_on_numbers && !reads_result(op) {
            sums.push(op.clone());
            sums.drain(..sums.len().saturating_sub(MAX_SUMS));
        }
    }
    reused
}

/// Makes a branch on a test of type do the test itself, so that each way knows the type.
fn branch_on_type(block: &mut Block) {
    let Exit::Branch(Test::Truth(_), Operand::Var(condition), ways) = block.exit else { return };
    let assignment = |var: Var| block.ops.iter().rposition(|op| op.results.contains(&var));
    let Some(at) = assignment(condition) else { return };
    if let (Kind::Is(of), &[tested]) = (block.ops[at].kind, &block.ops[at].args[..])
        && tested.var().and_then(assignment).is_none_or(|last| last < at)
    {
        block.exit = Exit::Branch(Test::Is(of), tested, ways);
    }
}

pub(super) fn remove_dead(function: &mut Function) {
    let liveness = Liveness::of(function);
    for block in &mut function.blocks {
        let mut live = liveness.at_exit(block);
        block.ops.reverse();
        block.ops.retain(|op| {
            let needed = is_needed(op, &live);
            if needed {
                Liveness::step_back(op, &mut live);
            }
            needed
        });
        block.ops.reverse();
    }
}
