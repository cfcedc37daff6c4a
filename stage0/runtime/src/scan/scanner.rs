//! Matching tokens, and skipping what stands between them.

use super::front::Front;
use super::recognise::Memo;
use super::shortcuts::Shortcuts;
use super::table::{Automaton, Foreign, Set, Table, is_word};
use super::trail::Trail;
use crate::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A position just after a token. After a token of a lexical rule it is *tight*: nothing may be
/// skipped there. Parsers hold it as an integer, the offset or, if tight, its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spot(pub i64);

impl Spot {
    pub fn new(offset: usize, tight: bool) -> Spot {
        Spot(if tight { !(offset as i64) } else { offset as i64 })
    }

    #[inline]
    pub fn is_tight(self) -> bool {
        self.0 < 0
    }

    #[inline]
    pub fn offset(self) -> usize {
        (if self.is_tight() { !self.0 } else { self.0 }) as usize
    }

    pub fn loosened(self) -> Spot {
        Spot::new(self.offset(), false)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub token: u32,
    pub start: usize,
    pub end: usize,
}

/// The tokens that a scan looks for: one, or a set.
pub(super) trait Visible: Copy {
    fn has(self, token: u32) -> bool;
    fn any_in(self, tokens: &Set) -> bool;
}

impl Visible for u32 {
    fn has(self, token: u32) -> bool {
        self == token
    }

    fn any_in(self, tokens: &Set) -> bool {
        tokens.contains(self)
    }
}

impl Visible for &Set {
    fn has(self, token: u32) -> bool {
        self.contains(token)
    }

    fn any_in(self, tokens: &Set) -> bool {
        self.meets(tokens)
    }
}

/// A run of the automaton. It stops as soon as no visible token can match, and the next scan from
/// the same start takes it up again, so nested decisions read a token once.
struct Cursor {
    start: usize,
    at: usize,
    state: u32,
    /// The offsets at which tokens ended, each with its state.
    ends: Vec<(usize, u32)>,
}

impl Cursor {
    fn run(&mut self, automaton: &Automaton, text: &str, start: usize, visible: impl Visible) {
        if self.start != start {
            (self.start, self.at, self.state) = (start, start, Automaton::START);
            self.ends.clear();
        }
        if !visible.any_in(&automaton.live[self.state as usize]) {
            return;
        }
        for character in text.get(self.at..).unwrap_or_default().chars() {
            let state = automaton.step(self.state, automaton.class(character));
            self.at += character.len_utf8();
            if !automaton.accepts[state as usize].is_empty() {
                match self.ends.last_mut() {
                    Some(last) if last.1 == state => last.0 = self.at,
                    _ => self.ends.push((self.at, state)),
                }
            }
            if std::mem::replace(&mut self.state, state) != state
                && !visible.any_in(&automaton.live[state as usize])
            {
                break;
            }
        }
    }
}

/// One grammar at work on one input. All that it holds is either a cache or serves messages:
/// the parser itself keeps the position.
pub(super) struct Scanner {
    pub table: Rc<Table>,
    /// Never replaced, since `text` points into it.
    pub input: Value,
    text: *const str,
    pub shortcuts: Rc<Shortcuts>,
    pub front: Front,
    cursor: Cursor,
    /// The last skip, from and to.
    skipped: Option<(usize, usize)>,
    /// Within a skipped rule, nothing is skipped and no word is reserved.
    pub in_skip: bool,
    /// For an offset at which a guest ended, the offsets that its skipping leads to.
    pub resumes: FxHashMap<usize, Vec<usize>>,
    pub memo: Memo,
    pub trail: Trail,
    guests: FxHashMap<u32, Scanner>,
}

impl Scanner {
    pub fn new(table: Rc<Table>, input: Value) -> Scanner {
        let shortcuts = table.shortcuts.get_or_init(|| Rc::new(Shortcuts::new(&table))).clone();
        Scanner {
            front: Front::new(&shortcuts, input.as_str().unwrap_or_default()),
            shortcuts,
            text: input.as_str().unwrap_or_default(),
            table,
            input,
            cursor: Cursor { start: 0, at: 0, state: Automaton::START, ends: Vec::new() },
            skipped: None,
            in_skip: false,
            resumes: FxHashMap::default(),
            memo: Memo::default(),
            trail: Trail::default(),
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

    /// A scanner of the grammar that `foreign` belongs to, for looking ahead.
    pub fn guest(&mut self, foreign: Foreign) -> &mut Scanner {
        self.guests.entry(foreign.guest).or_insert_with(|| {
            Scanner::new(self.table.guests[foreign.guest as usize].clone(), self.input.clone())
        })
    }

    /// The longest visible token that starts at `start`, and of those the most specific.
    pub fn scan(&mut self, visible: impl Visible, start: usize) -> Option<Match> {
        let (table, text) = (&*self.table, self.input.as_str()?);
        self.cursor.run(&table.automaton, text, start, visible);
        // A token whose longest match is a reserved word does not match a part of it either.
        let mut barred = Vec::new();
        for &(end, state) in self.cursor.ends.iter().rev() {
            let accepted = &table.automaton.accepts[state as usize];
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
                let closed = self.recognise(rule.start, Spot::new(at, false))?;
                end = closed.ok_or_else(|| unclosed.at(&self.view(at, end)))?.offset();
            }
            if end <= at {
                return Ok(at);
            }
            at = end;
        }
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

    /// Reads `token` as the next one.
    pub fn take(&mut self, token: u32, spot: Spot) -> Result<Option<Match>> {
        let offset = spot.offset();
        let (found, at) = if spot.is_tight() {
            (self.scan(token, offset), offset)
        } else {
            self.after_gap(offset, |scanner, at| Ok(scanner.scan(token, at)))?
        };
        if found.is_none() {
            self.trail.note_token(&self.table, token, offset, at);
        }
        Ok(found)
    }
}
