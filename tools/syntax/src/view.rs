//! The text that a walk reads: a stretch of the original, with at most one edit in it.
//!
//! Repairs are edits of the text itself, so that lookahead, looks and nested languages all see
//! them, with no special case in the scanner.

use crate::guess;
use crate::language::Language;
use mdsl_runtime::scan::Probe;
use mdsl_runtime::{Error, Value};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// `text` in place of `range` of the original.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

pub struct View {
    input: Value,
    /// Where it starts in the original.
    base: usize,
    /// Where the edit's text stands in the view, and what it replaces in the original.
    edit: Option<(Range<usize>, Range<usize>)>,
    /// By the index of the language.
    probes: Vec<Option<Box<Probe>>>,
    closers: Option<FxHashMap<usize, Option<usize>>>,
}

impl View {
    pub fn whole(text: &Value) -> View {
        View { input: text.clone(), base: 0, edit: None, probes: Vec::new(), closers: None }
    }

    /// `stretch` of `text`, which holds the edit. One character before it is kept, since what may
    /// be skipped depends on that.
    pub fn of(text: &Value, stretch: Range<usize>, edit: Option<&Edit>) -> View {
        let original = text.as_str().unwrap_or_default();
        let base = original.floor_char_boundary(stretch.start.saturating_sub(1));
        let Some(Edit { range, text: new }) = edit else {
            let input = text.view(base..stretch.end).unwrap_or_default();
            return View { input, base, edit: None, probes: Vec::new(), closers: None };
        };
        let parts = [&original[base..range.start], new, &original[range.end..stretch.end]];
        let edit = Some((parts[0].len()..parts[0].len() + new.len(), range.clone()));
        View { input: Value::str(&parts.concat()), base, edit, probes: Vec::new(), closers: None }
    }

    pub fn text(&self) -> &str {
        self.input.as_str().unwrap_or_default()
    }

    pub fn probe(&mut self, language: &Language) -> &mut Probe {
        if self.probes.len() <= language.index {
            self.probes.resize_with(language.index + 1, || None);
        }
        self.probes[language.index]
            .get_or_insert_with(|| Box::new(Probe::new(language.table.clone(), self.input.clone())))
    }

    /// Where the bracket is closed that opens just before `offset`.
    pub fn closer(&mut self, offset: usize) -> Option<usize> {
        let text = self.input.as_str()?;
        *self.closers.get_or_insert_with(|| guess::closers(text)).get(&offset)?
    }

    /// The offset in the original. All of the edit's text stands at the edit's start.
    pub fn original(&self, offset: usize) -> usize {
        match &self.edit {
            Some((new, old)) if offset >= new.end => old.end + (offset - new.end),
            Some((new, old)) if offset > new.start => old.start,
            _ => self.base + offset,
        }
    }

    /// As [`View::original`], for a token. One that the edit has put in becomes empty.
    pub fn span(&self, token: &Range<usize>) -> Range<usize> {
        let start = self.original(token.start);
        match &self.edit {
            Some((new, _)) if token.end <= new.start => start..self.base + token.end,
            Some((new, _)) if token.end <= new.end && token.start >= new.start => start..start,
            _ => start..self.original(token.end),
        }
    }

    /// The offset in the view, for one of the original that is not inside the edit. Where text has
    /// only been put in, that comes after it.
    pub fn local(&self, offset: usize) -> usize {
        match &self.edit {
            Some((new, old)) if offset > old.start => new.end + offset.saturating_sub(old.end),
            _ => offset - self.base,
        }
    }

    /// Whether a token that ends at `offset` of the view ends after the edit.
    pub fn is_past_edit(&self, offset: usize) -> bool {
        self.edit.as_ref().is_none_or(|(new, _)| offset > new.end)
    }

    /// The range in the original of a place in the view.
    pub fn locate(&self, place: &Value) -> Option<Range<usize>> {
        let (range, start) = (place.range()?, self.input.range()?.start);
        let local = |offset: usize| Some(self.original(offset.checked_sub(start)?));
        Some(local(range.start)?..local(range.end)?)
    }

    /// Moves the place of a scanner's error to `text`, the original.
    pub fn restore(&self, mut error: Error, text: &Value) -> Error {
        error.place = self.locate(&error.place).and_then(|it| text.view(it)).unwrap_or_default();
        error
    }
}
