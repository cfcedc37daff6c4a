//! The text that an interpreter reads: a window of the *original* text, with at most one edit
//! applied. A [`View`] maps offsets between the two.
//!
//! Repairs edit the text and not a stream of tokens, so that lookahead, syntactic predicates and
//! guests all see them, with no special case in the scanner.

use crate::brackets;
use crate::language::Language;
use mdsl_runtime::scan::ToolScanner;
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
    /// A scanner over this view for each language, by its index, made when first needed.
    scanners: Vec<Option<Box<ToolScanner>>>,
    closers: Option<FxHashMap<usize, Option<usize>>>,
}

impl View {
    pub fn whole(text: &Value) -> View {
        View { input: text.clone(), base: 0, edit: None, scanners: Vec::new(), closers: None }
    }

    /// `window` of `text`, which holds the edit. One character before it is kept, since what may
    /// be skipped depends on that.
    pub fn of(text: &Value, window: Range<usize>, edit: Option<&Edit>) -> View {
        let original = text.as_str().unwrap_or_default();
        let base = original.floor_char_boundary(window.start.saturating_sub(1));
        let Some(Edit { range, text: new }) = edit else {
            let input = text.view(base..window.end).unwrap_or_default();
            return View { input, base, edit: None, scanners: Vec::new(), closers: None };
        };
        let parts = [&original[base..range.start], new, &original[range.end..window.end]];
        let edit = Some((parts[0].len()..parts[0].len() + new.len(), range.clone()));
        View { input: Value::str(&parts.concat()), base, edit, scanners: Vec::new(), closers: None }
    }

    pub fn text(&self) -> &str {
        self.input.as_str().unwrap_or_default()
    }

    pub fn scanner(&mut self, language: &Language) -> &mut ToolScanner {
        if self.scanners.len() <= language.index {
            self.scanners.resize_with(language.index + 1, || None);
        }
        self.scanners[language.index].get_or_insert_with(|| {
            Box::new(ToolScanner::new(language.table.clone(), self.input.clone()))
        })
    }

    /// Where the bracket is closed that opens just before `offset`.
    pub fn closer(&mut self, offset: usize) -> Option<usize> {
        let text = self.input.as_str()?;
        *self.closers.get_or_insert_with(|| brackets::closers(text)).get(&offset)?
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

    /// The offset in the view, for one of the original that is not inside the edit. The offset of
    /// an insertion maps to just before the inserted text.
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
