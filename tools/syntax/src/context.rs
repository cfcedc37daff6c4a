//! What all the walks over one text share.

use crate::guess::{Guests, Site};
use crate::language::{Language, Languages, Start};
use crate::view::View;
use crate::witness::{Notes, Witness};
use crate::{Subject, Surveyor};
use mdsl_runtime::scan::is_word;
use mdsl_runtime::{Result, Value};
use rustc_hash::FxHashSet;

/// Calls a hint of a description with some arguments. Gives nothing if that fails.
pub type Ask<'a> = &'a mut dyn FnMut(&Value, Vec<Value>) -> Option<Value>;

pub struct Context<'a> {
    pub languages: &'a mut Languages,
    pub guests: &'a mut Guests,
    pub ask: Ask<'a>,
    pub start: Start,
    pub text: Value,
    /// For scanning the text as it is, apart from any walk.
    pub original: View,
    pub witness: Option<&'a Witness>,
    pub notes: Notes,
    /// The tests whose outcome is the opposite of the first guess.
    pub flipped: FxHashSet<Site>,
    /// How many steps all the walks have taken.
    pub steps: usize,
}

impl<'a> Context<'a> {
    pub fn new<'b: 'a>(surveyor: &'a mut Surveyor, subject: Subject<'b>) -> Result<Context<'a>> {
        let Subject { grammar, text, witness, ask } = subject;
        text.str_for("parse")?;
        surveyor.guests.begin_text();
        Ok(Context {
            start: surveyor.languages.start(grammar)?,
            languages: &mut surveyor.languages,
            guests: &mut surveyor.guests,
            ask,
            text: text.clone(),
            original: View::whole(text),
            witness,
            notes: witness.map(|witness| Notes::on(text, witness)).unwrap_or_default(),
            flipped: FxHashSet::default(),
            steps: 0,
        })
    }

    /// Drops the text from `offset` of its source on, if that is an offset in it.
    pub fn cut_at(&mut self, offset: usize) -> bool {
        let cut = offset.checked_sub(self.base()).and_then(|end| self.text.view(0..end));
        cut.map(|text| (self.original, self.text) = (View::whole(&text), text)).is_some()
    }

    pub fn str(&self) -> &str {
        self.text.as_str().unwrap_or_default()
    }

    /// Where the text starts in its source.
    pub fn base(&self) -> usize {
        self.text.range().map_or(0, |range| range.start)
    }

    /// Whether the real parser has read the text without an error.
    pub fn is_accepted(&self) -> bool {
        self.witness.is_some_and(|witness| witness.error.is_none())
    }

    /// The end of the word or the one character at `at`.
    pub fn word_end(&self, at: usize) -> usize {
        let rest = &self.str()[at..];
        let word = rest.find(|character| !is_word(character)).unwrap_or(rest.len());
        at + word.max(rest.chars().next().map_or(0, char::len_utf8))
    }

    /// The token at `at` if there is one, and its end, where no rule says what to look for.
    pub fn piece(&mut self, language: &Language, at: usize) -> (Option<u32>, usize) {
        let found = self.original.probe(language).scan(&language.plain, at);
        found.map_or_else(|| (None, self.word_end(at)), |(token, end)| (Some(token), end))
    }
}
