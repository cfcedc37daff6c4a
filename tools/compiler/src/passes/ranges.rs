//! Interval analysis with widening (Cousot and Cousot): finds the range of each integer, so that
//! arithmetic which cannot overflow is not checked, what cannot be negative is divided more simply,
//! and an index that a test has shown to be in range is not checked again.

use super::{Context, clean};
use crate::constants::Pool;
use crate::ir::cfg::Cfg;
use crate::ir::{BlockId, ENTRY, Exit, Function, Kind, Liveness, Op, Operand, Prim, Tags, Value};
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;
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
const STOPS: [i128; 8] = [MIN, MIN + 1, -1, 0, MAX_LENGTH, 1 << 40, MAX - 1, MAX];

/// How many dominators are searched for a test of an index.
const MAX_SEARCH: usize = 64;

impl Range {
    fn of_tags(tags: Tags) -> Range {
        let low = if tags.meets(Tags::NEGATIVE) { MIN } else { 0 };
        Range { low, high: if tags.meets(Tags::LARGE) { MAX } else { u8::MAX.into() } }
    }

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

    /// What an operation gives for integers in these ranges, before overflow is looked for.
    fn of_op(kind: Kind, left: Range, right: Range) -> Range {
        let (low, high) = match kind {
            Kind::Prim(Prim::Add) => (left.low + right.low, left.high + right.high),
            Kind::Prim(Prim::Subtract) => (left.low - right.high, left.high - right.low),
            Kind::Prim(Prim::Multiply) => {
                let ends = [left.low, left.high].map(|it| [it * right.low, it * right.high]);
                let ends = ends.as_flattened().iter();
                ends.fold((i128::MAX, i128::MIN), |(low, high), &end| (low.min(end), high.max(end)))
            }
            Kind::Prim(Prim::Divide) if right.low > 0 => {
                (left.low.min(0), left.high.max(0) / right.low)
            }
            Kind::Prim(Prim::Divide | Prim::ShiftRight) if right.low >= 0 => {
                (left.low.min(0), left.high.max(0))
            }
            Kind::Prim(Prim::Remainder) if right.low > 0 => {
                (if left.low < 0 { -right.high } else { 0 }, right.high - 1)
            }
            Kind::Prim(Prim::BitAnd) if right.low >= 0 => (0, right.high),
            Kind::Length(_) | Kind::Prim(Prim::Len | Prim::Next | Prim::CodePoint) => {
                (0, MAX_LENGTH)
            }
            _ => return ANY,
        };
        Range { low, high }
    }
}

struct Analysis<'a> {
    function: &'a Function,
    pool: &'a Pool,
    liveness: Liveness,
    /// The comparisons of two integers, by their results.
    comparisons: FxHashMap<Value, Op>,
    /// For each block that is reached, the ranges of what is live on entry, then of its parameters.
    before: SecondaryMap<BlockId, Option<Vec<Range>>>,
    now: SecondaryMap<Value, Range>,
    stale: BTreeSet<BlockId>,
}

pub(super) fn mark(function: &mut Function, context: &mut Context) {
    let on_integers = |op: &Op| {
        op.args.len() == 2 && op.args.iter().all(|&arg| function.tags(arg).is_within(Tags::INT))
    };
    let mut comparisons = function.definitions();
    comparisons
        .retain(|_, op| on_integers(op) && function.values[op.results[0]].of.tags.is(Tags::BOOL));
    let liveness =
        Liveness::of(function, |it| function.values[it].of.tags.meets(Tags::INT | Tags::BOOL));
    let (before, now, stale) =
        (SecondaryMap::new(), SecondaryMap::with_default(ANY), BTreeSet::from([ENTRY]));
    let mut analysis =
        Analysis { function, pool: context.pool, liveness, comparisons, before, now, stale };
    while let Some(id) = analysis.stale.pop_first() {
        analysis.block(id, |_, _| {});
    }
    let (cfg, mut blocks, mut proved) = (Cfg::of(function), function.blocks.clone(), Vec::new());
    for (id, block) in blocks.iter_mut() {
        let mut ranges = Vec::new();
        analysis.block(id, |left, right| ranges.push([left, right]));
        for (at, (op, ranges @ [left, right])) in block.ops.iter_mut().zip(ranges).enumerate() {
            if !on_integers(op) {
                continue;
            }
            for (arg, range) in op.args.iter_mut().zip(ranges) {
                *arg = if range.low >= 0 { arg.only(Tags::NATURAL) } else { *arg };
            }
            let result = Range::of_op(op.kind, left, right);
            op.is_safe |= match op.prim() {
                Some(Prim::Add | Prim::Subtract | Prim::Multiply) => {
                    ANY.has(result.low) && ANY.has(result.high)
                }
                Some(Prim::Divide | Prim::Remainder) => !right.has(0) && !right.has(-1),
                Some(Prim::ShiftLeft | Prim::ShiftRight) => right.low >= 0 && right.high < 64,
                _ => false,
            };
            if op.kind == Kind::InRange
                && left.low >= 0
                && (left.high < right.low || analysis.is_below(&cfg, id, &op.args))
            {
                proved.push((id, at));
            }
        }
    }
    function.blocks = blocks;
    for (id, at) in proved {
        let holds = function.add_plain(mdsl_runtime::Value::bool(true), context.pool);
        function.blocks[id].ops[at] = Op::copy(function.blocks[id].ops[at].results[0], holds);
    }
    clean(function, context);
}

impl Analysis<'_> {
    fn range(&self, operand: Operand) -> Range {
        match self.function.integer(operand, self.pool) {
            Some(number) => Range { low: number.into(), high: number.into() },
            None => self.now[operand.value].meet(Range::of_tags(self.function.tags(operand))),
        }
    }

    fn entering(&self, id: BlockId) -> impl Iterator<Item = Value> {
        self.liveness.before[id]
            .ones()
            .map(Value::new)
            .chain(self.function.blocks[id].params.iter().copied())
    }

    /// Goes through a block, and shows `visit` the ranges of each operation's first two operands.
    fn block(&mut self, id: BlockId, mut visit: impl FnMut(Range, Range)) {
        let block = &self.function.blocks[id];
        let ranges: Vec<_> =
            self.entering(id).zip(self.before[id].iter().flatten().copied()).collect();
        ranges.into_iter().for_each(|(value, range)| self.now[value] = range);
        for op in &block.ops {
            let [left, right] = [0, 1].map(|at| op.args.get(at).map_or(ANY, |&it| self.range(it)));
            visit(left, right);
            op.results
                .iter()
                .for_each(|&it| self.now[it] = ANY.meet(Range::of_op(op.kind, left, right)));
            if let Kind::Assert(_) = op.kind {
                self.assume(id, op.args[0], true);
            }
        }
        for (way, &to) in block.exit.successors().iter().enumerate() {
            let undo = match block.exit {
                Exit::Branch(condition, ..) => self.assume(id, condition, way == 0),
                _ => Vec::new(),
            };
            self.go(id, to);
            undo.into_iter().rev().for_each(|(value, range)| self.now[value] = range);
        }
    }

    /// Narrows what a condition compares, and gives the ranges as they were. Only a comparison in
    /// the block that is being looked at counts, since only there are its operands' ranges at hand.
    fn assume(&mut self, id: BlockId, condition: Operand, holds: bool) -> Vec<(Value, Range)> {
        let is_own = !self.entering(id).any(|it| it == condition.value);
        let Some(op) = self.comparisons.get(&condition.value).filter(|_| is_own) else {
            return Vec::new();
        };
        let sides = [op.args[0], op.args[1]];
        let new = narrowed(op.kind, holds, sides.map(|side| self.range(side)));
        let set = |(side, range): (Operand, Range)| {
            (side.value, std::mem::replace(&mut self.now[side.value], range))
        };
        sides.into_iter().zip(new).map(set).collect()
    }

    fn go(&mut self, from: BlockId, to: BlockId) {
        let exit = &self.function.blocks[from].exit;
        let args = exit
            .operands()
            .iter()
            .filter(|_| matches!(exit, Exit::Jump(..)))
            .map(|&arg| self.range(arg));
        let ranges = self.liveness.before[to].ones().map(|it| self.now[Value::new(it)]).chain(args);
        let grow = if to <= from { Range::widen } else { Range::join };
        let grown = Some(match &self.before[to] {
            Some(old) => old.iter().zip(ranges).map(|(&old, new)| grow(old, new)).collect(),
            None => ranges.collect(),
        });
        if self.before[to] != grown {
            self.before[to] = grown;
            self.stale.insert(to);
        }
    }

    /// Whether a test on the way to a block has shown the first operand to be below the second.
    fn is_below(&self, cfg: &Cfg, block: BlockId, operands: &[Operand]) -> bool {
        let shows = |id: BlockId| {
            let Exit::Branch(condition, _, ways) = self.function.blocks[cfg.dominator[id]].exit
            else {
                return None;
            };
            let (op, way) =
                (self.comparisons.get(&condition.value)?, ways.iter().position(|&it| it == id)?);
            let (lower, upper) = match (op.prim()?, way) {
                (Prim::Less, 0) | (Prim::AtLeast, 1) => (op.args[0], op.args[1]),
                (Prim::Greater, 0) | (Prim::AtMost, 1) => (op.args[1], op.args[0]),
                _ => return None,
            };
            Some(
                self.function.are_same(lower, operands[0])
                    && self.function.are_same(upper, operands[1]),
            )
        };
        let dominators =
            std::iter::successors(Some(block), |&it| (it != ENTRY).then(|| cfg.dominator[it]));
        dominators.take(MAX_SEARCH).any(|id| shows(id) == Some(true))
    }
}

/// The ranges of two integers, given whether a comparison of them holds.
fn narrowed(kind: Kind, holds: bool, [left, right]: [Range; 2]) -> [Range; 2] {
    let ordered = |lower: Range, upper: Range, gap: i128| {
        let (most, least) = (upper.high - gap, lower.low + gap);
        [lower.meet(Range { high: most, ..ANY }), upper.meet(Range { low: least, ..ANY })]
    };
    let swapped = |[first, second]: [Range; 2]| [second, first];
    let prim = match kind {
        Kind::InRange if holds => {
            return [left.meet(Range { low: 0, high: MAX_LENGTH.min(right.high - 1) }), right];
        }
        Kind::Prim(prim) => prim,
        _ => return [left, right],
    };
    match (prim, holds) {
        (Prim::Less, true) | (Prim::AtLeast, false) => ordered(left, right, 1),
        (Prim::AtMost, true) | (Prim::Greater, false) => ordered(left, right, 0),
        (Prim::Greater, true) | (Prim::AtMost, false) => swapped(ordered(right, left, 1)),
        (Prim::AtLeast, true) | (Prim::Less, false) => swapped(ordered(right, left, 0)),
        (Prim::Equal, true) | (Prim::Unequal, false) => [left.meet(right); 2],
        _ => [left, right],
    }
}
