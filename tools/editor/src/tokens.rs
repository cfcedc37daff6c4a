//! What an editor takes from a text's syntax: the classes of its tokens, its parts, and what can
//! come next. All of it comes from the grammar, and holds where the text has errors.

use crate::loading::{Document, load_afresh};
use mdsl_build::{Session, recovery, trees};
use mdsl_loader::language;
use mdsl_runtime::{Error, Result, Value};
use mdsl_syntax::{Child, Edit, Recording, Syntax, Token, TokenKind};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Range;

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The tokens that most likely complete a text which ends too soon.
const CLOSERS: [&str; 5] = [")", "]", "}", "end", ";"];

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Class {
    Keyword,
    Operator,
    String,
    Number,
    Comment,
    Name,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Highlights {
    /// In order. Brackets and separators are left out.
    pub tokens: Vec<(Range<usize>, Class)>,
    /// The nodes of the tree that are more than a list of others, with white space between.
    pub parts: Vec<Range<usize>>,
    /// What the grammars call the tokens that are of the class `Name` here.
    pub name_tokens: BTreeSet<String>,
}

impl Highlights {
    /// Whether what is typed at `offset` goes into a comment or a string.
    pub fn is_prose_at(&self, offset: usize) -> bool {
        match self.tokens[..self.tokens.partition_point(|(span, _)| span.start < offset)].last() {
            Some((span, Class::Comment)) => offset <= span.end,
            Some((span, Class::String)) => offset < span.end,
            _ => false,
        }
    }
}

/// The tokens that can stand at some offset.
#[derive(Default, Serialize, Deserialize)]
pub struct Next {
    pub literals: BTreeSet<String>,
    /// The names of the others.
    pub named: BTreeSet<String>,
}

/// Whether a character can be part of a word.
pub fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A text that has been loaded, as far as it can be. That settles which languages it has inside.
struct Loaded {
    session: Session,
    grammar: Value,
    text: Value,
    recording: Recording,
}

impl Loaded {
    fn of(document: &Document) -> Result<Loaded> {
        let (mut session, location) = (document.session()?, document.location());
        let (grammar, text) = session.loader.open(&mut session.machine, &location, None)?;
        let (_, recording) = Recording::of(|| load_afresh(&mut session, &location));
        let after_core = || session.loader.hooks.recovery.rest.take();
        let read = grammar.map(|grammar| (grammar, text)).or_else(after_core);
        let read = read.filter(|(_, text)| crate::sources::span_in(&document.file, text).is_some());
        let (grammar, text) = read.ok_or_else(|| Error::new("core has no grammar"))?;
        Ok(Loaded { session, grammar, text, recording })
    }

    fn syntax(&mut self) -> Result<Syntax> {
        let Loaded { session, grammar, text, recording } = self;
        if language::has_other_engine(grammar)
            && let Ok(trees) = trees::grammar(session, Some(grammar.clone()))
            && let Ok(tree) = session.read(Some(&trees), text.clone())
        {
            return Ok(Syntax::of_value(&tree, ""));
        }
        recovery::syntax(&mut session.loader, &mut session.machine, grammar, text, Some(recording))
    }
}

pub fn highlights(document: &Document) -> Result<Highlights> {
    let syntax = Loaded::of(document)?.syntax()?;
    let mut highlights = Highlights::default();
    for token in &syntax.tokens {
        let Some(class) = class_of(token, &syntax, &document.text) else { continue };
        if class == Class::Name && !highlights.name_tokens.contains(&*token.name) {
            highlights.name_tokens.insert(token.name.to_string());
        }
        highlights.tokens.push((token.span.clone(), class));
    }
    let is_seen = |span| document.text.get(span).is_some_and(|it: &str| !it.trim().is_empty());
    let is_token = |child: &Child| matches!(child, Child::Token(_)) && is_seen(syntax.span(*child));
    let parts = syntax.nodes.iter().filter(|node| node.children.iter().any(is_token));
    highlights.parts = parts.map(|node| node.span.clone()).collect();
    Ok(highlights)
}

pub fn next(document: &Document, offset: usize) -> Result<Next> {
    let Loaded { mut session, grammar, text, recording } = Loaded::of(document)?;
    let Session { machine, loader, .. } = &mut session;
    let mut next = Next::default();
    for token in recovery::expected(loader, machine, &grammar, &text, offset, Some(&recording))? {
        let set = if token.is_literal { &mut next.literals } else { &mut next.named };
        set.extend(Some(token.name.to_string()).filter(|name| !name.trim().is_empty()));
    }
    Ok(next)
}

/// The small changes that repair the text's syntax.
pub fn edits(document: &Document) -> Result<Vec<Edit>> {
    Ok(Loaded::of(document)?.syntax()?.edits)
}

/// A token that ends something which is still open at `offset`.
pub fn closer(document: &Document, offset: usize) -> Option<&'static str> {
    let next = next(document, offset).ok()?;
    CLOSERS.into_iter().find(|&closer| next.literals.contains(closer))
}

fn class_of(token: &Token, syntax: &Syntax, source: &str) -> Option<Class> {
    let text = source.get(token.span.clone())?.trim();
    let is_quote = |child: &Child| {
        source.get(syntax.span(*child)).is_some_and(|first| first.strip_prefix(QUOTES) == Some(""))
    };
    let first_sibling = token.parent.and_then(|parent| syntax.nodes[parent].children.first());
    match token.kind {
        TokenKind::Opaque => None,
        _ if text.is_empty() => None,
        TokenKind::Skipped => Some(Class::Comment),
        TokenKind::Literal => class_of_literal(text),
        TokenKind::Unread if token.name.eq_ignore_ascii_case(text) => class_of_literal(text),
        _ if first_sibling.is_some_and(is_quote) => Some(Class::String),
        _ => class_by_name(&token.name).or_else(|| class_by_shape(text)),
    }
}

fn class_of_literal(text: &str) -> Option<Class> {
    match text {
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" => None,
        _ if text.ends_with(QUOTES) => Some(Class::String),
        _ if text.contains(char::is_alphabetic) => Some(Class::Keyword),
        _ if text.contains(char::is_numeric) => Some(Class::Number),
        _ => Some(Class::Operator),
    }
}

/// A grammar's author has said what a token is by naming it.
fn class_by_name(name: &str) -> Option<Class> {
    const WORDS: [(&str, Class); 6] = [
        ("Comment", Class::Comment),
        ("Keyword", Class::Keyword),
        ("Number", Class::Number),
        ("Regex", Class::String),
        ("String", Class::String),
        ("Text", Class::String),
    ];
    let is_named = |word: &str| name.contains(word) || name.eq_ignore_ascii_case(word);
    WORDS.into_iter().find(|(word, _)| is_named(word)).map(|(_, class)| class)
}

fn class_by_shape(text: &str) -> Option<Class> {
    let is_word = text.contains(is_letter) && !text.contains(char::is_whitespace);
    if text.starts_with(QUOTES) || text.matches(QUOTES).count() > 1 {
        Some(Class::String)
    } else if text.trim_start_matches(['+', '-', '.']).starts_with(|it: char| it.is_ascii_digit()) {
        Some(Class::Number)
    } else if is_word {
        Some(Class::Name)
    } else if text.contains(is_letter) {
        Some(Class::String)
    } else {
        class_of_literal(text)
    }
}
