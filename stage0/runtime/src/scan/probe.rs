//! The scanner for tools that walk a table themselves. It does what the primitives do for a
//! generated parser, but gives a failure back as a value. No built program holds it.

use super::choose::Choice;
use super::next_start;
use super::scanner::{Scanner, Spot};
use super::table::{Foreign, Look, Set, Table, Target};
use super::trail::Trail;
use crate::{Error, Result, Value};
use std::ops::Range;
use std::rc::Rc;

/// One grammar at work on one input. An `Err` is something skipped that is never closed.
pub struct Probe(Scanner);

/// What passes from one grammar to another at a boundary.
pub struct Baton {
    trail: Trail,
    /// From a guest: where it ended, and the offsets that its skipping leads to.
    resumes: Option<(usize, Vec<usize>)>,
}

/// What settled a decision.
#[derive(Default)]
pub struct Grounds {
    /// How many guarded alternatives fitted, but were ruled out by a look.
    pub ruled_out: usize,
    /// If a guarded alternative was taken, the number of its looks.
    pub looks: Option<usize>,
    /// The lookahead that was asked first for the alternative taken.
    pub lookahead: u32,
    /// The tokens that matched.
    pub seen: Vec<Range<usize>>,
    /// After those, no token matched.
    pub by_default: bool,
}

impl Probe {
    pub fn new(table: Rc<Table>, input: Value) -> Probe {
        Probe(Scanner::new(table, input))
    }

    /// Forgets what was wanted so far, to read from `offset`.
    pub fn start(&mut self, offset: usize) {
        self.0.trail = Trail::default();
        (self.0.trail.offset, self.0.trail.at) = (offset, offset);
    }

    pub fn take(&mut self, token: u32, spot: Spot) -> Result<Option<Range<usize>>> {
        Ok(self.0.take(token, spot)?.map(|found| found.start..found.end))
    }

    /// The arm of a decision, if any fits.
    pub fn decide(&mut self, table: &Table, decision: u32, spot: Spot) -> Result<Option<u32>> {
        loop {
            match self.0.choose(table, &table.decisions[decision as usize], spot)? {
                Choice::Arm(arm) => return Ok(Some(arm)),
                Choice::Stuck => return Ok(None),
                Choice::Pending(start) => self.0.try_look(start, spot)?,
            }
        }
    }

    /// The grounds of the decision that has just been made.
    pub fn grounds(&mut self, table: &Table, decision: u32, spot: Spot) -> Result<Grounds> {
        let (decision, mut ruled_out) = (&table.decisions[decision as usize], 0);
        for attempt in &decision.attempts {
            let Some(grounds) = self.path(table, attempt.fits, spot)? else { continue };
            if attempt.looks.iter().all(|&look| self.0.known_look(look, spot) == Some(true)) {
                return Ok(Grounds { ruled_out, looks: Some(attempt.looks.len()), ..grounds });
            }
            ruled_out += 1;
        }
        Ok(Grounds { ruled_out, ..self.path(table, decision.lookahead, spot)?.unwrap_or_default() })
    }

    /// The tokens that lead from lookahead `index` to an arm, if they do.
    fn path(&mut self, table: &Table, mut index: u32, mut spot: Spot) -> Result<Option<Grounds>> {
        let mut grounds = Grounds { lookahead: index, ..Grounds::default() };
        loop {
            let lookahead = &table.lookaheads[index as usize];
            let (Some(seen), at) = self.0.next_token(table, lookahead, spot)? else {
                return Ok(lookahead.otherwise.map(|_| Grounds { by_default: true, ..grounds }));
            };
            grounds.seen.push(at..seen.end);
            let Some(Target::Further { lookahead }) = seen.target else {
                return Ok(seen.target.map(|_| grounds));
            };
            (index, spot) = (lookahead, Spot::new(seen.end, true));
        }
    }

    /// Whether `look` holds. If a positive one does not, what it missed is noted as wanted.
    pub fn look(&mut self, look: Look, spot: Spot) -> Result<bool> {
        self.0.try_look(look.start, spot)?;
        let holds = self.0.known_look(look, spot) == Some(true);
        if !holds && !look.negative {
            self.0.memo = Default::default();
            self.0.trail.note_guard(spot.offset());
            self.0.run(look.start, spot)?;
        }
        Ok(holds)
    }

    /// Where `foreign` starts to read, unless it may not.
    pub fn enter(&mut self, foreign: Foreign, offset: usize) -> Result<Option<(usize, Baton)>> {
        let scanner = &mut self.0;
        let at = scanner.foreign_start(foreign, offset)?;
        if scanner.would_trespass(foreign, offset, at)? {
            scanner.trail.note_foreign(&scanner.table, foreign, offset, at);
            return Ok(None);
        }
        let trail = scanner.trail.hand_over(&scanner.table, offset, at);
        Ok(Some((at, Baton { trail, resumes: None })))
    }

    /// Ends a guest at `offset`.
    pub fn leave(&mut self, offset: usize) -> Baton {
        let resumes = Some((offset, self.0.resumes_at(offset)));
        Baton { trail: self.0.trail.hand_over(&self.0.table, offset, offset), resumes }
    }

    pub fn take_over(&mut self, baton: Baton) {
        self.0.trail = baton.trail;
        self.0.resumes.extend(baton.resumes);
    }

    /// Whether the input ends after the gap at `offset`.
    pub fn finish(&mut self, offset: usize) -> Result<bool> {
        let at_end = |scanner: &mut Scanner, at| Ok((at == scanner.text().len()).then_some(()));
        let (ended, at) = self.0.after_gap(offset, at_end)?;
        self.0.trail.note_end(&self.0.table, offset, at);
        Ok(ended.is_some())
    }

    /// The longest of `tokens` that starts at `at`, and its end.
    pub fn scan(&mut self, tokens: &Set, at: usize) -> Option<(u32, usize)> {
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
                let closed = self.0.recognise(rule.start, Spot::new(at, false)).ok().flatten();
                let end = closed.map_or(self.0.text().len(), Spot::offset);
                (longest, found) = (first.end, Some((rule.title.as_str(), end)));
            }
        }
        self.0.in_skip = false;
        found
    }

    /// Where the token after `spot` starts.
    pub fn next_start(&mut self, spot: Spot) -> usize {
        next_start(&mut self.0, spot)
    }

    /// The furthest offset at which a token was looked for.
    pub fn furthest(&self) -> usize {
        self.0.trail.at
    }

    /// The furthest offset at which a look has made a choice.
    pub fn looked(&self) -> usize {
        self.0.memo.reach
    }

    /// The tokens that were looked for at the furthest offset, each with its table.
    pub fn wanted(&mut self) -> Vec<(Rc<Table>, u32)> {
        self.0.trail.wants(&self.0.table).into_iter().filter_map(|want| want.token).collect()
    }

    pub fn syntax_error(&mut self) -> Error {
        self.0.syntax_error()
    }

    /// The error for a guard that fails at `spot`.
    pub fn refusal(&mut self, spot: Spot) -> Error {
        let at = self.next_start(spot);
        self.0.refusal(spot.offset(), at)
    }

    /// The error for an operator after `spot` that cannot be chained.
    pub fn chain_error(&mut self, spot: Spot) -> Error {
        let at = self.next_start(spot);
        self.0.chain_error(spot.offset(), at)
    }
}
