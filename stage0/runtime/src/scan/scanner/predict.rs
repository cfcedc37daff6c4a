//! Prediction: choosing the arm of a decision. The guarded arms are tried in order, and then the
//! LL(k) lookahead tree is followed, for k up to four.
//!
//! The first token of a foreign rule is matched by the guest's own scanner, so this module also
//! settles whose skipping applies at a boundary between languages.

use super::{Match, Scanner};
use crate::Result;
use crate::scan::cursor::Cursor;
use crate::scan::table::{Decision, Foreign, Lookahead, Table, Target, is_word};

pub(in crate::scan) enum Prediction {
    Arm(u32),
    /// No alternative fits.
    NoViableArm,
    /// The syntactic predicate that starts at this step must be evaluated first. The caller does
    /// that and asks again, so that nested predicates do not recurse on the Rust stack.
    NeedsPredicate(u32),
}

/// Whose skipping applies before a guest's first token: the host's and then the guest's, or only
/// the host's.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Shared,
    HostOnly,
}

/// The next token, of this grammar or of a guest, and where it leads in the lookahead tree.
#[derive(Clone, Copy)]
pub(in crate::scan) struct NextMatch {
    pub end: usize,
    pub literal: bool,
    pub target: Option<Target>,
}

impl Scanner {
    pub fn predict(
        &mut self,
        table: &Table,
        decision: &Decision,
        cursor: Cursor,
    ) -> Result<Prediction> {
        'guarded_arms: for guarded_arm in &decision.guarded_arms {
            if self.follow(table, guarded_arm.fits, cursor)?.is_none() {
                continue;
            }
            self.farthest.note_guard(cursor.offset());
            for &predicate in &guarded_arm.predicates {
                match self.memoised_predicate(predicate, cursor) {
                    None => return Ok(Prediction::NeedsPredicate(predicate.start)),
                    Some(false) => continue 'guarded_arms,
                    Some(true) => {}
                }
            }
            return Ok(Prediction::Arm(guarded_arm.arm));
        }
        Ok(self
            .follow(table, decision.lookahead, cursor)?
            .map_or(Prediction::NoViableArm, Prediction::Arm))
    }

    /// Walks the lookahead tree from node `index`, and gives the arm that it reaches.
    fn follow(&mut self, table: &Table, mut index: u32, mut cursor: Cursor) -> Result<Option<u32>> {
        loop {
            let lookahead = &table.lookaheads[index as usize];
            let (seen, at) = self.next_token(table, lookahead, cursor)?;
            if !lookahead.expected.is_empty() {
                self.farthest.note(index, cursor.offset(), at);
            }
            let Some(seen) = seen else { return Ok(lookahead.otherwise) };
            match seen.target {
                None => return Ok(None),
                Some(Target::Arm { arm }) => return Ok(Some(arm)),
                Some(Target::Further { lookahead }) => {
                    (index, cursor) = (lookahead, Cursor::new(seen.end, true));
                }
            }
        }
    }

    /// The next token, and the offset at which it was looked for.
    pub fn next_token<'a>(
        &mut self,
        table: &'a Table,
        mut lookahead: &'a Lookahead,
        cursor: Cursor,
    ) -> Result<(Option<NextMatch>, usize)> {
        let offset = cursor.offset();
        let gap = if lookahead.foreigns.is_empty() { Gap::Shared } else { self.gap_at(offset) };
        if cursor.is_tight() && !lookahead.tight.is_empty() {
            let adjoins = self.scan(&lookahead.tight, offset).is_some();
            match lookahead.spaced {
                Some(spaced) if !adjoins => lookahead = &table.lookaheads[spaced as usize],
                _ => return Ok((self.token_at(lookahead, offset, gap)?, offset)),
            }
        }
        self.after_gap(offset, |scanner, at| scanner.token_at(lookahead, at, gap))
    }

    /// A guest's text is taken to start after punctuation, such as a bracket. So a gap after a word
    /// belongs to the host alone, unless the host skips nothing.
    fn gap_at(&self, offset: usize) -> Gap {
        let after_word = self.text().get(..offset).is_some_and(|text| text.ends_with(is_word));
        if self.table.skips() && after_word { Gap::HostOnly } else { Gap::Shared }
    }

    /// The token at `at`, among those of this grammar and of its guests. The longer one wins, then
    /// a literal, then the host's.
    fn token_at(
        &mut self,
        lookahead: &Lookahead,
        at: usize,
        gap: Gap,
    ) -> Result<Option<NextMatch>> {
        let mut best = self.scan(&lookahead.visible, at).map(|Match { token, end, .. }| {
            let literal = !self.table.tokens[token as usize].literal.is_empty();
            NextMatch { end, literal, target: lookahead.target(token) }
        });
        for &(foreign, arm) in &lookahead.foreigns {
            let Some(seen) = self.foreign_token(foreign, at, gap)? else { continue };
            if best.is_none_or(|best| (seen.end, seen.literal) > (best.end, best.literal)) {
                best = Some(NextMatch { target: Some(Target::Arm { arm }), ..seen });
            }
        }
        Ok(best)
    }

    /// The token of lookahead `first` that comes after skipping from `offset`.
    pub fn first_token(&mut self, first: u32, offset: usize) -> Result<Option<NextMatch>> {
        let (table, at) = (self.table.clone(), self.skip(offset)?);
        self.token_at(&table.lookaheads[first as usize], at, Gap::Shared)
    }

    fn foreign_token(
        &mut self,
        foreign: Foreign,
        at: usize,
        gap: Gap,
    ) -> Result<Option<NextMatch>> {
        let first = self.table.foreign(foreign).first;
        let guest = self.guest(foreign);
        match gap {
            Gap::Shared => guest.first_token(first, at),
            Gap::HostOnly => {
                guest.token_at(&guest.table.clone().lookaheads[first as usize], at, gap)
            }
        }
    }

    /// Whether `foreign`, entered at `at`, would skip part of a gap that is the host's alone.
    pub fn would_skip_host_gap(
        &mut self,
        foreign: Foreign,
        offset: usize,
        at: usize,
    ) -> Result<bool> {
        Ok(self.gap_at(offset) == Gap::HostOnly
            && self.foreign_token(foreign, at, Gap::HostOnly)?.is_none()
            && self.foreign_token(foreign, at, Gap::Shared)?.is_some())
    }

    /// Where `foreign` starts to read, after the host's skipping.
    pub fn foreign_start(&mut self, foreign: Foreign, offset: usize) -> Result<usize> {
        let gap = self.gap_at(offset);
        if self.resumes.contains_key(&offset)
            && let (Some(_), at) =
                self.after_gap(offset, |it, at| it.foreign_token(foreign, at, gap))?
        {
            return Ok(at);
        }
        self.skip(offset)
    }
}
