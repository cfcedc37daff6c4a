//! The scanner: longest-match tokenising over the grammar's DFA, restricted to the visible tokens,
//! and skipping between tokens.
//!
//! The submodules add to [`Scanner`]: `predict` makes decisions, `recogniser` evaluates syntactic
//! predicates, `fast_path` shortcuts the common case, and `errors` and `hints` word syntax errors.

mod errors;
mod fast_path;
mod hints;
mod predict;
mod recogniser;

pub use errors::shown;
pub(super) use predict::Prediction;

use super::bitset::BitSet;
use super::cursor::Cursor;
use super::farthest_failure::FarthestFailure;
use super::hot::HotState;
use super::table::fast_tables::FastTables;
use super::table::{Dfa, Foreign, Table, is_word};
use crate::{Error, Result, Value};
use recogniser::Memo;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub token: u32,
    pub start: usize,
    pub end: usize,
}

/// The tokens that a scan looks for: one, or a set.
pub(super) trait Visible: Copy {
    fn has(self, token: u32) -> bool;
    fn any_in(self, tokens: &BitSet) -> bool;
}

impl Visible for u32 {
    fn has(self, token: u32) -> bool {
        self == token
    }

    fn any_in(self, tokens: &BitSet) -> bool {
        tokens.contains(self)
    }
}

impl Visible for &BitSet {
    fn has(self, token: u32) -> bool {
        self.contains(token)
    }

    fn any_in(self, tokens: &BitSet) -> bool {
        self.intersects(tokens)
    }
}

/// A resumable run of the DFA. It stops as soon as no visible token can match. The next scan from
/// the same start goes on from there, so nested decisions read each character once.
struct DfaRun {
    start: usize,
    at: usize,
    state: u32,
    /// The accepting states passed so far, each after its offset, for backing up to a shorter
    /// match.
    ends: Vec<(usize, u32)>,
}

impl DfaRun {
    fn run(&mut self, dfa: &Dfa, text: &str, start: usize, visible: impl Visible) {
        if self.start != start {
            (self.start, self.at, self.state) = (start, start, Dfa::START);
            self.ends.clear();
        }
        if !visible.any_in(&dfa.live[self.state as usize]) {
            return;
        }
        for character in text.get(self.at..).unwrap_or_default().chars() {
            let state = dfa.step(self.state, dfa.class(character));
            self.at += character.len_utf8();
            if !dfa.accepts[state as usize].is_empty() {
                match self.ends.last_mut() {
                    Some(last) if last.1 == state => last.0 = self.at,
                    _ => self.ends.push((self.at, state)),
                }
            }
            if std::mem::replace(&mut self.state, state) != state
                && !visible.any_in(&dfa.live[state as usize])
            {
                break;
            }
        }
    }
}

/// The scanner for one grammar and one input. All its state is either a cache or for error
/// messages: the parser itself keeps the position.
pub(super) struct Scanner {
    pub table: Rc<Table>,
    /// Never replaced, since `text` points into it.
    pub input: Value,
    text: *const str,
    pub fast_tables: Rc<FastTables>,
    pub hot: HotState,
    dfa_run: DfaRun,
    /// The last skip, from and to.
    skipped: Option<(usize, usize)>,
    /// Within a skipped rule, nothing is skipped and no word is reserved.
    pub in_skip: bool,
    /// For an offset at which a guest ended, the offsets that the guest's skipping leads to. The
    /// host tries those if no token matches after its own skipping, as when a guest's comment comes
    /// just before the host's closing bracket.
    pub resumes: FxHashMap<usize, Vec<usize>>,
    pub memo: Memo,
    pub farthest: FarthestFailure,
    guests: FxHashMap<u32, Scanner>,
}

impl Scanner {
    pub fn new(table: Rc<Table>, input: Value) -> Scanner {
        let fast_tables =
            table.fast_tables.get_or_init(|| Rc::new(FastTables::new(&table))).clone();
        Scanner {
            hot: HotState::new(&fast_tables, input.as_str().unwrap_or_default()),
            fast_tables,
            text: input.as_str().unwrap_or_default(),
            table,
            input,
            dfa_run: DfaRun { start: 0, at: 0, state: Dfa::START, ends: Vec::new() },
            skipped: None,
            in_skip: false,
            resumes: FxHashMap::default(),
            memo: Memo::default(),
            farthest: FarthestFailure::default(),
            guests: FxHashMap::default(),
        }
    }

    #[inline]
    pub fn text(&self) -> &str {
        // SAFETY: `input` keeps the text alive, and a string that is shared never changes.
        unsafe { &*self.text }
    }

    #[inline]
    pub fn view(&self, start: usize, end: usize) -> Value {
        self.input.view(start..end).unwrap_or_default()
    }

    /// The scanner of the guest that `foreign` belongs to, for lookahead into that guest.
    pub fn guest(&mut self, foreign: Foreign) -> &mut Scanner {
        self.guests.entry(foreign.guest).or_insert_with(|| {
            Scanner::new(self.table.guests[foreign.guest as usize].clone(), self.input.clone())
        })
    }

    /// The longest visible token that starts at `start`, and of those the most specific.
    pub fn scan(&mut self, visible: impl Visible, start: usize) -> Option<Match> {
        let (table, text) = (&*self.table, self.input.as_str()?);
        self.dfa_run.run(&table.dfa, text, start, visible);
        // A token whose longest match is a reserved word does not match a part of it either.
        let mut barred = Vec::new();
        for &(end, state) in self.dfa_run.ends.iter().rev() {
            let accepted = &table.dfa.accepts[state as usize];
            for &token in accepted.iter().filter(|&&token| visible.has(token)) {
                let kind = &table.tokens[token as usize];
                if kind.avoids_reserved
                    && !self.in_skip
                    && accepted.iter().any(|&other| table.tokens[other as usize].reserved)
                {
                    barred.push(token);
                } else if !(barred.contains(&token)
                    || kind.whole_word && text[end..].starts_with(is_word))
                {
                    return Some(Match { token, start, end });
                }
            }
        }
        None
    }

    /// The offset after all that can be skipped from `offset`.
    pub fn skip(&mut self, offset: usize) -> Result<usize> {
        match self.skipped {
            _ if self.in_skip => return Ok(offset),
            Some((from, to)) if offset == from || offset == to => return Ok(to),
            _ => {}
        }
        self.in_skip = true;
        let end = self.skip_all(offset);
        self.in_skip = false;
        self.skipped = Some((offset, end.clone()?));
        end
    }

    fn skip_all(&mut self, mut at: usize) -> Result<usize> {
        const MARK: char = '\u{feff}';
        if at == 0 && self.text().starts_with(MARK) {
            at = MARK.len_utf8();
        }
        let table = self.table.clone();
        loop {
            let mut end = self.scan(&table.skipped_tokens, at).map_or(at, |found| found.end);
            let mut opened = None;
            for rule in &table.skipped_rules {
                let first = self.first_token(rule.first, at)?;
                if let Some(first) = first.filter(|first| first.end > end) {
                    (end, opened) = (first.end, Some(rule));
                }
            }
            if let Some(rule) = opened {
                let unclosed = Error::new(format!("this {} is never closed", rule.title));
                let closed = self.recognise(rule.start, Cursor::new(at, false))?;
                end = closed.ok_or_else(|| unclosed.at(&self.view(at, end)))?.offset();
            }
            if end <= at {
                return Ok(at);
            }
            at = end;
        }
    }

    /// Where the next token starts. An unclosed comment is left for the parser to find.
    pub fn next_start(&mut self, cursor: Cursor) -> usize {
        let offset = cursor.offset();
        if cursor.is_tight() { offset } else { self.skip(offset).unwrap_or(offset) }
    }

    /// Tries `find` after skipping from `offset`. If that fails where a guest has just ended,
    /// tries again after what the guest skips. Also gives the last offset that was tried.
    pub fn after_gap<T>(
        &mut self,
        offset: usize,
        mut find: impl FnMut(&mut Scanner, usize) -> Result<Option<T>>,
    ) -> Result<(Option<T>, usize)> {
        let mut at = self.skip(offset)?;
        let mut found = find(self, at)?;
        if found.is_none() && !self.resumes.is_empty() {
            for resume in self.resumes.get(&offset).cloned().unwrap_or_default() {
                at = self.skip(resume)?;
                found = find(self, at)?;
                if found.is_some() {
                    break;
                }
            }
        }
        Ok((found, at))
    }

    /// Where the host may look for its next token, if this grammar ends at `offset`.
    pub fn resumes_at(&mut self, offset: usize) -> Vec<usize> {
        let inner = self.resumes.get(&offset).cloned().unwrap_or_default();
        let skipped = [offset].into_iter().chain(inner).filter_map(|from| self.skip(from).ok());
        let mut resumes: Vec<_> = skipped.filter(|&resume| resume > offset).collect();
        resumes.sort_unstable();
        resumes.dedup();
        resumes
    }

    /// Matches `token` after `cursor`. A mismatch is added to the farthest failure.
    pub fn take(&mut self, token: u32, cursor: Cursor) -> Result<Option<Match>> {
        let offset = cursor.offset();
        let (found, at) = if cursor.is_tight() {
            (self.scan(token, offset), offset)
        } else {
            self.after_gap(offset, |scanner, at| Ok(scanner.scan(token, at)))?
        };
        if found.is_none() {
            self.farthest.note_token(&self.table, token, offset, at);
        }
        Ok(found)
    }
}
