//! The scanner's interface for tools that interpret a [`Table`] themselves, as error recovery does.
//!
//! Each method mirrors a `$scan_…` primitive, but returns a mismatch as a value where the primitive
//! raises a syntax error. It stands here because it needs the scanner's private state. No built
//! program links it.

use super::bitset::BitSet;
use super::cursor::Cursor;
use super::farthest_failure::FarthestFailure;
use super::scanner::{Prediction, Scanner};
use super::table::{Foreign, SyntacticPredicate, Table, Target};
use crate::{Error, Result, Value};
use std::ops::Range;
use std::rc::Rc;

/// A scanner for one grammar and one input. A method gives `Err` only if a skipped rule, such as a
/// block comment, is never closed.
pub struct ToolScanner(Scanner);

/// The state that passes between the scanners of a host and a guest when control crosses over.
pub struct ToolHandover {
    farthest: FarthestFailure,
    /// From a guest: where it ended, and the offsets that its skipping leads to.
    resumes: Option<(usize, Vec<usize>)>,
}

/// How a decision was made, for `mdsl parse --trace`.
#[derive(Default)]
pub struct Explanation {
    /// How many guarded arms matched the lookahead, but failed a syntactic predicate.
    pub ruled_out: usize,
    /// If a guarded arm was taken, how many syntactic predicates it has.
    pub predicates: Option<usize>,
    /// The root of the lookahead tree that led to the arm.
    pub lookahead: u32,
    /// The tokens that matched.
    pub seen: Vec<Range<usize>>,
    /// After those no token matched, so the default arm was taken.
    pub by_default: bool,
}

impl ToolScanner {
    pub fn new(table: Rc<Table>, input: Value) -> ToolScanner {
        ToolScanner(Scanner::new(table, input))
    }

    /// Resets the farthest failure, to read from `offset`.
    pub fn start(&mut self, offset: usize) {
        self.0.farthest = FarthestFailure::default();
        (self.0.farthest.offset, self.0.farthest.at) = (offset, offset);
    }

    pub fn take(&mut self, token: u32, cursor: Cursor) -> Result<Option<Range<usize>>> {
        Ok(self.0.take(token, cursor)?.map(|found| found.start..found.end))
    }

    /// The arm of a decision, if any fits.
    pub fn decide(&mut self, table: &Table, decision: u32, cursor: Cursor) -> Result<Option<u32>> {
        loop {
            match self.0.predict(table, &table.decisions[decision as usize], cursor)? {
                Prediction::Arm(arm) => return Ok(Some(arm)),
                Prediction::NoViableArm => return Ok(None),
                Prediction::NeedsPredicate(start) => self.0.evaluate_predicate(start, cursor)?,
            }
        }
    }

    /// Explains the decision that [`ToolScanner::decide`] has just made.
    pub fn explain(&mut self, table: &Table, decision: u32, cursor: Cursor) -> Result<Explanation> {
        let (decision, mut ruled_out) = (&table.decisions[decision as usize], 0);
        for guarded_arm in &decision.guarded_arms {
            let Some(explanation) = self.path(table, guarded_arm.fits, cursor)? else { continue };
            if guarded_arm
                .predicates
                .iter()
                .all(|&predicate| self.0.memoised_predicate(predicate, cursor) == Some(true))
            {
                return Ok(Explanation {
                    ruled_out,
                    predicates: Some(guarded_arm.predicates.len()),
                    ..explanation
                });
            }
            ruled_out += 1;
        }
        Ok(Explanation {
            ruled_out,
            ..self.path(table, decision.lookahead, cursor)?.unwrap_or_default()
        })
    }

    /// The tokens that lead from lookahead `index` to an arm, if they do.
    fn path(
        &mut self,
        table: &Table,
        mut index: u32,
        mut cursor: Cursor,
    ) -> Result<Option<Explanation>> {
        let mut explanation = Explanation { lookahead: index, ..Explanation::default() };
        loop {
            let lookahead = &table.lookaheads[index as usize];
            let (Some(seen), at) = self.0.next_token(table, lookahead, cursor)? else {
                return Ok(lookahead
                    .otherwise
                    .map(|_| Explanation { by_default: true, ..explanation }));
            };
            explanation.seen.push(at..seen.end);
            let Some(Target::Further { lookahead }) = seen.target else {
                return Ok(seen.target.map(|_| explanation));
            };
            (index, cursor) = (lookahead, Cursor::new(seen.end, true));
        }
    }

    /// Whether `predicate` holds. If a positive one fails, the tokens that it expected are added to
    /// the farthest failure.
    pub fn predicate(&mut self, predicate: SyntacticPredicate, cursor: Cursor) -> Result<bool> {
        self.0.evaluate_predicate(predicate.start, cursor)?;
        let holds = self.0.memoised_predicate(predicate, cursor) == Some(true);
        if !holds && !predicate.negative {
            self.0.memo = Default::default();
            self.0.farthest.note_guard(cursor.offset());
            self.0.run(predicate.start, cursor)?;
        }
        Ok(holds)
    }

    /// The offset at which the guest starts to read, and the state for its scanner. `None` is a
    /// syntax error.
    pub fn enter(
        &mut self,
        foreign: Foreign,
        offset: usize,
    ) -> Result<Option<(usize, ToolHandover)>> {
        let scanner = &mut self.0;
        let at = scanner.foreign_start(foreign, offset)?;
        if scanner.would_skip_host_gap(foreign, offset, at)? {
            scanner.farthest.note_foreign(&scanner.table, foreign, offset, at);
            return Ok(None);
        }
        let farthest = scanner.farthest.hand_over(&scanner.table, offset, at);
        Ok(Some((at, ToolHandover { farthest, resumes: None })))
    }

    /// Ends this guest at `offset`, and gives the state for the host's scanner.
    pub fn leave(&mut self, offset: usize) -> ToolHandover {
        let resumes = Some((offset, self.0.resumes_at(offset)));
        ToolHandover { farthest: self.0.farthest.hand_over(&self.0.table, offset, offset), resumes }
    }

    pub fn take_over(&mut self, handover: ToolHandover) {
        self.0.farthest = handover.farthest;
        self.0.resumes.extend(handover.resumes);
    }

    /// Whether the input ends after the gap at `offset`.
    pub fn finish(&mut self, offset: usize) -> Result<bool> {
        let at_end = |scanner: &mut Scanner, at| Ok((at == scanner.text().len()).then_some(()));
        let (ended, at) = self.0.after_gap(offset, at_end)?;
        self.0.farthest.note_end(&self.0.table, offset, at);
        Ok(ended.is_some())
    }

    /// The longest of `tokens` that starts at `at`, and its end.
    pub fn scan(&mut self, tokens: &BitSet, at: usize) -> Option<(u32, usize)> {
        self.0.scan(tokens, at).map(|found| (found.token, found.end))
    }

    pub fn skip(&mut self, offset: usize) -> Result<usize> {
        self.0.skip(offset)
    }

    /// The name and the end of the one skipped token or rule that starts at `at`. A rule that is
    /// never closed reaches to the end of the input.
    pub fn skipped<'a>(&mut self, table: &'a Table, at: usize) -> Option<(&'a str, usize)> {
        self.0.in_skip = true;
        let token = self.0.scan(&table.skipped_tokens, at);
        let mut found = token.map(|it| (table.tokens[it.token as usize].name.as_str(), it.end));
        let mut longest = found.map_or(at, |(_, end)| end);
        for rule in &table.skipped_rules {
            let first = self.0.first_token(rule.first, at).ok().flatten();
            if let Some(first) = first.filter(|first| first.end > longest) {
                let closed = self.0.recognise(rule.start, Cursor::new(at, false)).ok().flatten();
                let end = closed.map_or(self.0.text().len(), Cursor::offset);
                (longest, found) = (first.end, Some((rule.title.as_str(), end)));
            }
        }
        self.0.in_skip = false;
        found
    }

    /// Where the token after `cursor` starts.
    pub fn next_start(&mut self, cursor: Cursor) -> usize {
        self.0.next_start(cursor)
    }

    /// The farthest offset at which a token was looked for.
    pub fn farthest(&self) -> usize {
        self.0.farthest.at
    }

    /// The farthest offset at which a syntactic predicate has made a decision.
    pub fn predicate_reach(&self) -> usize {
        self.0.memo.reach
    }

    /// The tokens that were expected at the farthest failure, each with its grammar's table.
    pub fn expected(&mut self) -> Vec<(Rc<Table>, u32)> {
        self.0
            .farthest
            .expected_tokens(&self.0.table)
            .into_iter()
            .filter_map(|candidate| candidate.token)
            .collect()
    }

    pub fn syntax_error(&mut self) -> Error {
        self.0.syntax_error()
    }

    /// The error for a guard that fails at `cursor`.
    pub fn guard_error(&mut self, cursor: Cursor) -> Error {
        let at = self.next_start(cursor);
        self.0.guard_error(cursor.offset(), at)
    }

    /// The error for an operator after `cursor` that cannot be chained.
    pub fn chain_error(&mut self, cursor: Cursor) -> Error {
        let at = self.next_start(cursor);
        self.0.chain_error(cursor.offset(), at)
    }
}
