//! The farthest failure: the rightmost position at which the parser looked for a token, and all
//! that it would have accepted there. A syntax error's "expected …, found …" is made from it.
//!
//! Every decision adds to it, even one that succeeds: in `"a"? "b"`, an error must list both
//! tokens. To keep that cheap, only the index of the decision's lookahead node is stored, and it is
//! expanded into tokens when an error is raised.

use super::table::{Expected, Foreign, Table};
use std::rc::Rc;

/// Something that would have been accepted: a token, the tokens of a lookahead node, or the end of
/// the input.
#[derive(Clone)]
pub(super) enum Expectation {
    Token(Rc<Table>, u32),
    Lookahead(Rc<Table>, u32),
    /// A lookahead node, with a title that a message may show in place of its tokens.
    Titled(Rc<Table>, u32, Rc<str>),
    End,
}

#[derive(Default)]
pub(super) struct FarthestFailure {
    /// Just after the last token.
    pub offset: usize,
    /// Where the next token was looked for.
    pub at: usize,
    /// Oldest first.
    expectations: Vec<Expectation>,
    /// Lookahead nodes of the scanner's own table, newer than `expectations`. They are bare indices
    /// because one is added for every decision.
    lookaheads: Vec<u32>,
    /// The `lookaheads` and the `at` of the previous gap, kept because the last token read may have
    /// been a misspelt keyword.
    pub earlier: Vec<u32>,
    pub earlier_at: usize,
    /// A guard was evaluated at this position.
    pub guarded: bool,
    /// Nothing is recorded. This is set inside syntactic predicates and skipped rules.
    pub muted: bool,
}

impl FarthestFailure {
    /// Advances to the gap `offset..at`, and says whether that is the farthest one, and so worth
    /// recording.
    #[inline]
    fn reach(&mut self, offset: usize, at: usize) -> bool {
        if self.muted || offset < self.offset {
            return false;
        }
        // A guest starts where the host has skipped to, which is still the same gap.
        if offset > self.at {
            std::mem::swap(&mut self.lookaheads, &mut self.earlier);
            self.earlier_at = self.at;
            self.expectations.clear();
            self.lookaheads.clear();
            (self.offset, self.guarded) = (offset, false);
        } else if at > self.at {
            // What a lexical rule expected could only have stood before the skipped text.
            self.lookaheads.clear();
        }
        self.at = self.at.max(at);
        true
    }

    #[inline(never)]
    pub fn note(&mut self, lookahead: u32, offset: usize, at: usize) {
        if self.reach(offset, at) && self.lookaheads.last() != Some(&lookahead) {
            self.lookaheads.push(lookahead);
        }
    }

    pub fn note_guard(&mut self, offset: usize) {
        if self.reach(offset, offset) {
            self.guarded = true;
        }
    }

    pub fn note_token(&mut self, table: &Rc<Table>, token: u32, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.expectations.push(Expectation::Token(table.clone(), token));
        }
    }

    pub fn note_foreign(&mut self, table: &Rc<Table>, foreign: Foreign, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.expectations.push(expectation_for(table, Expected::Foreign { foreign }));
        }
    }

    pub fn note_titled(
        &mut self,
        table: &Rc<Table>,
        first: u32,
        title: &str,
        offset: usize,
        at: usize,
    ) {
        if self.reach(offset, at) {
            self.settle(table);
            self.expectations.push(Expectation::Titled(table.clone(), first, title.into()));
        }
    }

    pub fn note_end(&mut self, table: &Rc<Table>, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.expectations.push(Expectation::End);
        }
    }

    /// Moves `lookaheads` into `expectations`, pairing each with its table.
    fn settle(&mut self, table: &Rc<Table>) {
        let expectations =
            self.lookaheads.drain(..).map(|index| Expectation::Lookahead(table.clone(), index));
        self.expectations.extend(expectations);
    }

    /// Moves the record out, for another grammar's scanner that reads on in the gap `offset..at`.
    pub fn hand_over(&mut self, table: &Rc<Table>, offset: usize, at: usize) -> FarthestFailure {
        self.reach(offset, at);
        self.settle(table);
        self.earlier.clear();
        std::mem::take(self)
    }

    /// Expands the expectations into tokens: the newest first, but the end of the input last.
    pub fn expected_tokens(&mut self, table: &Rc<Table>) -> Vec<ExpectedToken> {
        self.settle(table);
        let mut pending: Vec<_> =
            self.expectations.iter().map(|expectation| (expectation.clone(), None)).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut expected_tokens = Vec::new();
        while let Some((expectation, title)) = pending.pop() {
            match expectation {
                Expectation::End => expected_tokens.push(ExpectedToken { token: None, title }),
                Expectation::Token(table, token) => {
                    expected_tokens.push(ExpectedToken { token: Some((table, token)), title });
                }
                Expectation::Lookahead(table, index)
                    if seen.insert((Rc::as_ptr(&table), index)) =>
                {
                    let expected = table.lookaheads[index as usize].expected.iter().rev();
                    pending.extend(expected.map(|&(expected, own)| {
                        let own = own.map(|own| table.titles[own as usize].clone());
                        (expectation_for(&table, expected), title.clone().or(own))
                    }));
                }
                Expectation::Lookahead(..) => {}
                Expectation::Titled(table, index, title) => {
                    pending.push((Expectation::Lookahead(table, index), Some(title.to_string())));
                }
            }
        }
        expected_tokens.sort_by_key(|candidate| candidate.token.is_none());
        expected_tokens
    }
}

fn expectation_for(table: &Rc<Table>, expected: Expected) -> Expectation {
    match expected {
        Expected::Token { token } => Expectation::Token(table.clone(), token),
        Expected::Foreign { foreign } => {
            let guest = table.guests[foreign.guest as usize].clone();
            Expectation::Lookahead(guest, table.foreign(foreign).first)
        }
    }
}

/// A token, or else the end of the input, with the title of the rule that it would start.
pub(super) struct ExpectedToken {
    pub token: Option<(Rc<Table>, u32)>,
    pub title: Option<String>,
}
