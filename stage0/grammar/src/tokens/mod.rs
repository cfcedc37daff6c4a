//! The lexer generator. [`Tokens`] collects a grammar's tokens during lowering; `pattern`, `regex`
//! and `dfa` then make one DFA for them all, and [`Lexicon`] answers questions about how they
//! overlap.

mod dfa;
mod export;
mod lexicon;
mod pattern;
mod regex;

pub use export::automaton;
pub use lexicon::Lexicon;

use crate::description::Record;
use mdsl_runtime::scan::{self, BitSet};
use mdsl_runtime::{Result, Value};
use pattern::Patterns;
use regex::{Regex, Regexes};
use rustc_hash::FxHashMap;

/// How a token is used: by an ordinary rule, by a lexical rule, in `skip` or in `reserved`.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Ordinary,
    Lexical,
    Skipped,
    Reserved,
}

struct Token {
    /// What the scanner is told. `avoids_reserved` is settled with the automaton.
    kind: scan::Token,
    regex: Regex,
    place: Value,
    ordinary: bool,
    lexical: bool,
}

pub struct Tokens {
    patterns: Patterns,
    listed: Vec<Token>,
    numbers: FxHashMap<(String, Regex), u32>,
    skipped: BitSet,
}

impl Tokens {
    pub fn new() -> Tokens {
        let (patterns, numbers) = (Patterns::new(), FxHashMap::default());
        Tokens { patterns, listed: Vec::new(), numbers, skipped: BitSet::default() }
    }

    /// The number of the token that a "literal" or "token" term stands for.
    pub fn add(&mut self, term: &Record, usage: Usage) -> Result<u32> {
        let token = self.read(term)?;
        let number =
            *self.numbers.entry((token.kind.name.clone(), token.regex)).or_insert_with(|| {
                self.listed.push(token);
                self.listed.len() as u32 - 1
            });
        let token = &mut self.listed[number as usize];
        match usage {
            Usage::Ordinary => token.ordinary = true,
            Usage::Lexical => token.lexical = true,
            Usage::Skipped => self.skipped.insert(number),
            Usage::Reserved => token.kind.reserved = true,
        }
        Ok(number)
    }

    fn read(&mut self, term: &Record) -> Result<Token> {
        let (pattern, name) = if term.text("kind")? == "literal" {
            (term.clone(), Value::NIL)
        } else {
            let pattern = term.get("pattern").ok_or_else(|| term.type_error("pattern", "a map"))?;
            (term.inner(pattern, "pattern")?, term.optional_string("name")?)
        };
        let regex = self.patterns.read(&pattern)?;
        let kind = pattern.text("kind")?;
        let literal = if kind == "literal" { pattern.text("text")? } else { "" };
        let name = match (name.as_str(), kind) {
            (Some(name), _) => name.to_owned(),
            (None, "literal") => scan::shown(literal),
            (None, "regex") => format!("/{}/", pattern.text("text")?),
            (None, _) => "a token".to_owned(),
        };
        if regex == Regexes::EPSILON && kind == "literal" {
            return Err(term.error("a literal cannot be empty"));
        } else if self.patterns.regexes.is_nullable(regex) {
            return Err(pattern
                .error(format!("the token {name} can match the empty string"))
                .help(
                    "make it read at least one character, and make it optional where it is used",
                ));
        }
        let whole_word = literal.ends_with(scan::is_word);
        let kind = scan::Token { name, literal: literal.to_owned(), whole_word, ..<_>::default() };
        Ok(Token { kind, regex, place: pattern.place, ordinary: false, lexical: false })
    }

    /// The names of the tokens met so far.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let named = self.listed.iter().filter(|token| token.kind.name.starts_with(scan::is_word));
        named.map(|token| token.kind.name.as_str())
    }

    pub fn finish(self) -> Result<Lexicon> {
        Lexicon::new(self)
    }
}
