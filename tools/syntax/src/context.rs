//! The state that all the interpreters over one text share: the main one, and those that try
//! repairs.

use crate::language::{Language, Languages, Start};
use crate::recording::{LogIndex, Recording};
use crate::view::View;
use mdsl_runtime::scan::is_word;
use mdsl_runtime::{Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// Calls a resolver, the `guest` function of a description's `call` term. Gives `None` if that
/// fails.
pub type Ask<'a> = &'a mut dyn FnMut(&Value, Vec<Value>) -> Option<Value>;

/// One evaluation of a semantic predicate: its offset in the original, its step, and the depth of
/// the stack.
pub type PredicateSite = (usize, u32, usize);

/// A hand-written parser's language and step, and the text of its production up to it. That text
/// usually names the guest, as in `#Sql(`.
pub type GuestKey = (usize, u32, String);

/// The grammars that hand-written parsers have turned out to read. It outlives one text, so a guest
/// is still known when an edit breaks the text before it.
#[derive(Default)]
pub struct GuestCache {
    pub known: FxHashMap<GuestKey, Start>,
    /// The keys for which a resolver has been called in the present text.
    pub asked: FxHashSet<GuestKey>,
}

impl GuestCache {
    pub fn begin_text(&mut self) {
        self.asked.clear();
    }
}

/// A text, to be read from the first entry of its grammar.
pub struct Request<'a> {
    pub grammar: &'a Value,
    pub text: &'a Value,
    /// What the real parser did with it.
    pub recording: Option<&'a Recording>,
    pub ask: Ask<'a>,
}

pub struct Context<'a> {
    pub languages: &'a mut Languages,
    pub guests: &'a mut GuestCache,
    pub ask: Ask<'a>,
    pub start: Start,
    pub text: Value,
    /// For scanning the unedited text.
    pub original: View,
    pub recording: Option<&'a Recording>,
    pub log: LogIndex,
    /// The semantic predicates for which a repair has inverted the default guess.
    pub flipped: FxHashSet<PredicateSite>,
    /// How many steps all the interpreters have taken.
    pub steps: usize,
}

impl<'a> Context<'a> {
    pub fn new<'b: 'a>(
        languages: &'a mut Languages,
        guests: &'a mut GuestCache,
        request: Request<'b>,
    ) -> Result<Context<'a>> {
        let Request { grammar, text, recording, ask } = request;
        text.str_for("parse")?;
        guests.begin_text();
        Ok(Context {
            start: languages.start(grammar)?,
            languages,
            guests,
            ask,
            text: text.clone(),
            original: View::whole(text),
            recording,
            log: recording.map(|recording| LogIndex::on(text, recording)).unwrap_or_default(),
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
        self.recording.is_some_and(|recording| recording.error.is_none())
    }

    /// The end of the word or the one character at `at`.
    pub fn word_end(&self, at: usize) -> usize {
        let rest = &self.str()[at..];
        let word = rest.find(|character| !is_word(character)).unwrap_or(rest.len());
        at + word.max(rest.chars().next().map_or(0, char::len_utf8))
    }

    /// Lexes one token at `at` with no parser context, and gives it with its end. If none matches,
    /// gives the end of a word or a character.
    pub fn lex_one(&mut self, language: &Language, at: usize) -> (Option<u32>, usize) {
        let found = self.original.scanner(language).scan(&language.plain, at);
        found.map_or_else(|| (None, self.word_end(at)), |(token, end)| (Some(token), end))
    }
}
