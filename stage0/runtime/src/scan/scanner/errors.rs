//! Wording a syntax error, "expected …, found …", from the farthest failure. Tokens and rules
//! appear under the names that the grammar gives them.

use super::Scanner;
use crate::scan::bitset::BitSet;
use crate::scan::farthest_failure::ExpectedToken;
use crate::scan::table::{Token, is_word};
use crate::{Error, Value};

/// In a list of more tokens than this, a rule's title stands for its first tokens.
const MAX_PLAIN: usize = 6;
/// The most items that a message lists.
const MAX_LISTED: usize = 12;
/// The most characters that a message quotes.
const MAX_QUOTED: usize = 40;

const END: &str = "the end of the input";

impl ExpectedToken {
    pub fn kind(&self) -> Option<&Token> {
        self.token.as_ref().map(|(table, token)| &table.tokens[*token as usize])
    }

    pub fn name(&self) -> &str {
        self.kind().map_or(END, |token| &token.name)
    }
}

/// `text` in backquotes, with what cannot be seen escaped.
pub fn shown(text: &str) -> String {
    let mut shown = String::from('`');
    for character in text.chars().take(MAX_QUOTED) {
        let plain = matches!(character, ' ' | '"' | '\'' | '\\') || is_word(character);
        if plain { shown.push(character) } else { shown.extend(character.escape_debug()) }
    }
    shown + if text.chars().nth(MAX_QUOTED).is_some() { "…`" } else { "`" }
}

/// What a message calls the `text` that stands somewhere.
pub(super) fn described(text: &str) -> String {
    match text {
        "" => END.to_owned(),
        "\n" | "\r" => "a line break".to_owned(),
        " " => "a space".to_owned(),
        "\t" => "a tab".to_owned(),
        text => shown(text),
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = rustc_hash::FxHashSet::default();
    names.filter(|name| seen.insert(*name)).collect()
}

/// "`a`, `b` or C"
fn listed(expected_tokens: &[ExpectedToken]) -> Option<String> {
    let mut names = distinct(expected_tokens.iter().map(ExpectedToken::name));
    if names.len() > MAX_PLAIN {
        let mut titles = rustc_hash::FxHashMap::default();
        for title in
            distinct(expected_tokens.iter().filter_map(|candidate| candidate.title.as_deref()))
        {
            let own = expected_tokens
                .iter()
                .filter(|candidate| candidate.title.as_deref() == Some(title));
            let own = distinct(own.map(ExpectedToken::name));
            if own.len() > 2 {
                own.into_iter().for_each(|name| _ = titles.entry(name).or_insert(title));
            }
        }
        names = distinct(names.iter().map(|name| *titles.get(name).unwrap_or(name)));
    }
    let more = format!("one of {} more", names.len().saturating_sub(MAX_LISTED - 1));
    if names.len() > MAX_LISTED {
        names.truncate(MAX_LISTED - 1);
        names.push(&more);
    }
    Some(match names.split_last()? {
        (only, []) => (*only).to_owned(),
        (last, others) => format!("{} or {last}", others.join(", ")),
    })
}

impl Scanner {
    /// The end of what a message quotes at `at`: a word, a literal or one character.
    fn extent(&mut self, at: usize) -> usize {
        let tokens = self.table.tokens.iter().zip(0..);
        let literals: BitSet =
            tokens.filter(|(token, _)| !token.literal.is_empty()).map(|(_, index)| index).collect();
        let literal = self.scan(&literals, at).map_or(at, |found| found.end);
        let rest = self.text().get(at..).unwrap_or_default();
        let word = rest.find(|character| !is_word(character)).unwrap_or(rest.len());
        literal.max(at + word.max(rest.chars().next().map_or(0, char::len_utf8)))
    }

    /// The text at `at`, a message's words for it, and the error's place. At the end of the input,
    /// that place is `offset`, just after the last token.
    fn found(&mut self, offset: usize, at: usize) -> (String, String, Value) {
        let end = self.extent(at);
        let text = self.text().get(at..end).unwrap_or_default().to_owned();
        let place = if text.is_empty() { self.view(offset, offset) } else { self.view(at, end) };
        let name = described(&text);
        (text, name, place)
    }

    /// Whether `candidate` matches at `at`. Unless `reserving`, reserved words are ordinary words.
    pub fn matches(&self, candidate: &ExpectedToken, at: usize, reserving: bool) -> bool {
        candidate.token.as_ref().is_some_and(|(table, token)| {
            let mut scanner = Scanner::new(table.clone(), self.input.clone());
            scanner.in_skip = !reserving;
            scanner.scan(*token, at).is_some()
        })
    }

    /// The error for the farthest failure.
    pub fn syntax_error(&mut self) -> Error {
        let (offset, at) = (self.farthest.offset, self.farthest.at);
        let (text, found, place) = self.found(offset, at);
        let expected_tokens = self.farthest.expected_tokens(&self.table);
        let (present, expected_tokens): (Vec<_>, Vec<_>) =
            expected_tokens.into_iter().partition(|candidate| self.matches(candidate, at, true));
        let error = Error::new(match listed(&expected_tokens) {
            Some(expected) => format!("expected {expected}, found {found}"),
            None if text.is_empty() => "the input cannot end here".to_owned(),
            None => format!("{found} cannot stand here"),
        });
        let help = self.help(
            &text,
            &found,
            &expected_tokens,
            self.farthest.guarded && !present.is_empty(),
        );
        help.into_iter().fold(error.at(&place), Error::help)
    }

    /// The error for a guard that fails where the parser has no other way to go.
    pub fn guard_error(&mut self, offset: usize, at: usize) -> Error {
        let (text, found, place) = self.found(offset, at);
        let message = match text.as_str() {
            "" => "the input cannot end here".to_owned(),
            _ => format!("{found} cannot stand here"),
        };
        Error::new(message).at(&place).help("a condition in the grammar rules it out")
    }

    /// The error for two non-associative operators of one level in a row, as in `a < b < c`.
    pub fn chain_error(&mut self, offset: usize, at: usize) -> Error {
        let (_, found, place) = self.found(offset, at);
        Error::new(format!("{found} cannot be chained with the operator before it"))
            .at(&place)
            .help("group the operands, to say which operator applies first")
    }
}
