//! Finds the reads and changes of parts whose checks an earlier one has already made.

use super::Function;
use super::infer::FunctionFacts;
use crate::op::{Kind, Op, Operand, Var};
use mdsl_native::Intrinsic;

/// Older checks are forgotten.
const MAX_REMEMBERED: usize = 16;

/// What has been checked of a variable's value.
#[derive(Clone, Copy, PartialEq)]
enum Check {
    /// It has a part under this key.
    Has(Operand),
    /// Nothing else refers to it.
    Unique,
}

type Checks = Vec<(Var, Check)>;

/// The blocks are in reverse postorder. Nothing is remembered from one turn of a loop to the next.
pub(super) fn mark(function: &mut Function, facts: &FunctionFacts) {
    let mut before: Vec<Option<Checks>> = vec![None; function.blocks.len()];
    for (from, ways) in facts.taken.iter().enumerate() {
        ways.iter().filter(|&&to| to <= from).for_each(|&to| before[to] = Some(Vec::new()));
    }
    for (id, block) in function.blocks.iter_mut().enumerate() {
        let mut checks = before[id].take().unwrap_or_default();
        block.ops.iter_mut().for_each(|op| step(op, &mut checks));
        for &to in facts.taken[id].iter().filter(|&&to| to > id) {
            before[to].get_or_insert_with(|| checks.clone()).retain(|it| checks.contains(it));
        }
    }
}

fn step(op: &mut Op, checks: &mut Checks) {
    let is_put = op.kind == Kind::Intrinsic(Intrinsic::Put);
    let only_looks = op.reads_part() || op.prim_name() == "len";
    let whole = op.args.first().and_then(|first| first.var());
    let access = whole.filter(|_| is_put || op.reads_part()).map(|it| (it, Check::Has(op.args[1])));
    op.known.is_in_range = access.is_some_and(|access| checks.contains(&access));
    op.known.is_unique = whole.is_some_and(|whole| checks.contains(&(whole, Check::Unique)));
    checks.extend(access.filter(|_| !op.known.is_in_range));

    let in_place = is_put && whole == op.results.first().copied();
    let is_assigned = |var: Var| op.results.contains(&var);
    let shared = &op.args[usize::from(only_looks)..];
    checks.retain(|&(var, check)| match check {
        Check::Has(key) => (in_place || !is_assigned(var)) && !key.var().is_some_and(is_assigned),
        Check::Unique => !is_assigned(var) && !shared.contains(&var.into()),
    });
    checks.extend(op.results.first().filter(|_| is_put).map(|&result| (result, Check::Unique)));
    checks.drain(..checks.len().saturating_sub(MAX_REMEMBERED));
}
