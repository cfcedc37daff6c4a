//! Finds the range of each integer in a hot function, so that arithmetic which cannot overflow is
//! not checked, and what cannot be negative is divided more simply.

use super::infer::FunctionFacts;
use super::{Block, BlockId, Exit, Function, Test};
use crate::constants::Pool;
use crate::op::{Kind, Op, Operand};
use std::collections::BTreeSet;

/// Where a value lies if it is an integer. The bounds are wide so that they cannot overflow.
#[derive(Clone, Copy, PartialEq)]
struct Range {
    low: i128,
    high: i128,
}

const MIN: i128 = i64::MIN as i128;
const MAX: i128 = i64::MAX as i128;
const ANY: Range = Range { low: MIN, high: MAX };

const MAX_LENGTH: i128 = mdsl_runtime::text::MAX_BYTES as i128;

/// A bound that moves along a loop goes straight to the next of these.
const STOPS: [i128; 7] = [MIN, MIN + 1, -1, 0, MAX_LENGTH, MAX - 1, MAX];

impl Range {
    fn meet(self, other: Range) -> Range {
        let both = Range { low: self.low.max(other.low), high: self.high.min(other.high) };
        if both.low <= both.high { both } else { self }
    }

    fn join(self, other: Range) -> Range {
        Range { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    fn widen(self, other: Range) -> Range {
        let below = STOPS.into_iter().rfind(|&stop| stop <= other.low && other.low < self.low);
        let above = STOPS.into_iter().find(|&stop| stop >= other.high && other.high > self.high);
        Range { low: below.unwrap_or(self.low), high: above.unwrap_or(self.high) }
    }

    fn has(self, number: i128) -> bool {
        (self.low..=self.high).contains(&number)
    }

    /// What a primitive gives for integers in these ranges, before overflow is looked for.
    fn of_prim(name: &str, left: Range, right: Range) -> Range {
        let (low, high) = match name {
            "+" => (left.low + right.low, left.high + right.high),
            "-" => (left.low - right.high, left.high - right.low),
            "*" => {
                let ends = [left.low, left.high].map(|it| [it * right.low, it * right.high]);
                ends.as_flattened()
                    .iter()
                    .fold((i128::MAX, i128::MIN), |(low, high), &end| (low.min(end), high.max(end)))
            }
            "/" | "$shift_right" if right.low >= 0 => (left.low.min(0), left.high.max(0)),
            "%" if right.low > 0 => (if left.low < 0 { -right.high } else { 0 }, right.high - 1),
            "$bit_and" if right.low >= 0 => (0, right.high),
            "len" => (0, MAX_LENGTH),
            "$byte" => (0, u8::MAX.into()),
            _ => return ANY,
        };
        Range { low, high }
    }
}

struct Analysis<'a> {
    facts: &'a FunctionFacts,
    pool: &'a Pool,
    /// For each block that is reached, the ranges of the variables that are live on entry.
    before: Vec<Option<Vec<Range>>>,
    now: Vec<Range>,
    stale: BTreeSet<BlockId>,
}

/// Notes in each operation what its operands' ranges show. The blocks are in reverse postorder.
pub(super) fn mark(function: &mut Function, facts: &FunctionFacts, pool: &Pool) {
    let (before, now) = (vec![None; function.blocks.len()], vec![ANY; function.var_count]);
    let mut analysis = Analysis { facts, pool, before, now, stale: BTreeSet::from([0]) };
    while let Some(id) = analysis.stale.pop_first() {
        analysis.block(id, &mut function.blocks[id]);
    }
}

impl Analysis<'_> {
    fn range(&self, operand: Operand) -> Range {
        let only = |number: i64| Range { low: number.into(), high: number.into() };
        match operand {
            Operand::Var(var) => self.now[var.0],
            Operand::Const(it) => self.pool.plain(it).and_then(|it| it.as_int()).map_or(ANY, only),
        }
    }

    fn set(&mut self, operand: Operand, range: Range) {
        operand.var().into_iter().for_each(|var| self.now[var.0] = range);
    }

    fn block(&mut self, id: BlockId, block: &mut Block) {
        let live = self.facts.liveness.before[id].ones();
        live.zip(self.before[id].iter().flatten()).for_each(|(var, &it)| self.now[var] = it);
        block.ops.iter_mut().for_each(|op| self.op(op));
        let comparison = self.comparison(id, block);
        for &to in &self.facts.taken[id] {
            let Some((op, ways)) = comparison else {
                self.go(id, to);
                continue;
            };
            let (sides, ranges) = (&op.args, [0, 1].map(|side| self.range(op.args[side])));
            let narrowed = narrowed(op.prim_name(), to == ways[0], ranges);
            (0..2).for_each(|side| self.set(sides[side], narrowed[side]));
            self.go(id, to);
            (0..2).for_each(|side| self.set(sides[side], ranges[side]));
        }
    }

    fn op(&mut self, op: &mut Op) {
        let [left, right] = [0, 1].map(|at| op.args.get(at).map_or(ANY, |&it| self.range(it)));
        let name = op.prim_name();
        let result = if op.kind == Kind::Move { left } else { Range::of_prim(name, left, right) };
        op.known.is_natural = [left.low >= 0, right.low >= 0];
        op.known.is_safe = match name {
            "+" | "-" | "*" => ANY.has(result.low) && ANY.has(result.high),
            _ => !right.has(0) && !right.has(-1),
        };
        op.results.iter().for_each(|var| self.now[var.0] = ANY.meet(result));
    }

    /// The operation on two integers that a block branches on, if they are unchanged since.
    fn comparison<'b>(&self, id: BlockId, block: &'b Block) -> Option<(&'b Op, [BlockId; 2])> {
        let Exit::Branch(Test::Truth(_), Operand::Var(condition), ways) = block.exit else {
            return None;
        };
        let at = block.ops.iter().rposition(|op| op.results.contains(&condition))?;
        let (op, mut since) = (&block.ops[at], block.ops[at..].iter().flat_map(|op| &op.results));
        let holds = *self.facts.on_integers[id].get(at)? && ways[0] != ways[1];
        (holds && !since.any(|&var| op.args.contains(&var.into()))).then_some((op, ways))
    }

    fn go(&mut self, from: BlockId, to: BlockId) {
        let live = self.facts.liveness.before[to].ones().map(|var| self.now[var]);
        let grow = if to <= from { Range::widen } else { Range::join };
        let grown = Some(match &self.before[to] {
            Some(old) => old.iter().zip(live).map(|(&old, new)| grow(old, new)).collect(),
            None => live.collect(),
        });
        if self.before[to] != grown {
            self.before[to] = grown;
            self.stale.insert(to);
        }
    }
}

/// The ranges of two integers, given whether a comparison of them holds.
fn narrowed(name: &str, holds: bool, [left, right]: [Range; 2]) -> [Range; 2] {
    let ordered = |lower: Range, upper: Range, gap: i128| {
        let (most, least) = (upper.high - gap, lower.low + gap);
        [lower.meet(Range { high: most, ..ANY }), upper.meet(Range { low: least, ..ANY })]
    };
    let swapped = |[first, second]: [Range; 2]| [second, first];
    match (name, holds) {
        ("<", true) | (">=", false) => ordered(left, right, 1),
        ("<=", true) | (">", false) => ordered(left, right, 0),
        (">", true) | ("<=", false) => swapped(ordered(right, left, 1)),
        (">=", true) | ("<", false) => swapped(ordered(right, left, 0)),
        ("==", true) | ("!=", false) => [left.meet(right); 2],
        _ => [left, right],
    }
}
