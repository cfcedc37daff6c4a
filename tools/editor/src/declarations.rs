//! What a file declares, from these facts that its language reports:
//!
//! - `"declare" word kind extent signature mark`, where `mark` starts each line of a comment above
//! - `"signature" word text`, which is better than the one in the declaration
//! - `"public" word`
//! - `"opens" text mark`, where `mark` starts each line of the comment that `text` may open with

use crate::loading::{collect_facts, load_afresh};
use crate::sources::span_in;
use mdsl_build::Session;
use mdsl_loader::Location;
use mdsl_runtime::{Result, Value};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Serialize, Deserialize)]
pub struct Declaration {
    pub name: String,
    /// In the language's own words, such as `fn` or `rule`.
    pub kind: String,
    pub public: bool,
    pub signature: String,
    /// The comment above it, without its marks.
    pub doc: String,
    /// The index of the declaration around it.
    pub parent: Option<usize>,
    /// Where its name is.
    pub span: Range<usize>,
    pub extent: Range<usize>,
}

/// Declarations by where their names start.
#[derive(Default)]
pub struct Declarations(BTreeMap<usize, Declaration>);

impl Declarations {
    /// Takes in one fact about `file`.
    pub fn record(&mut self, file: &Path, fact: &[Value]) -> Option<()> {
        let (what, rest) = fact.split_first()?;
        match (what.as_str()?, rest) {
            ("declare", [word, kind, extent, signature, mark]) => {
                let (root, extent) = (extent.root()?, span_in(file, extent)?);
                let span = span_in(file, word).unwrap_or(extent.start..extent.start);
                self.0.entry(span.start).or_insert(Declaration {
                    name: word.as_str()?.to_owned(),
                    kind: kind.as_str()?.to_owned(),
                    public: false,
                    signature: signature.as_str()?.split_whitespace().collect::<Vec<_>>().join(" "),
                    doc: comment_above(&root.as_str()?[..extent.start], mark.as_str()?),
                    parent: None,
                    span,
                    extent,
                });
            }
            ("signature", [word, text]) => {
                self.0.get_mut(&span_in(file, word)?.start)?.signature = text.as_str()?.to_owned();
            }
            ("public", [word]) => self.0.get_mut(&span_in(file, word)?.start)?.public = true,
            _ => {}
        }
        Some(())
    }

    /// In the order of the text, each with its parent.
    pub fn into_list(self) -> Vec<Declaration> {
        let mut list: Vec<_> = self.0.into_values().collect();
        list.sort_by_key(|it| (it.extent.start, Reverse(it.extent.end)));
        let mut around: Vec<usize> = Vec::new();
        for index in 0..list.len() {
            let own = list[index].extent.clone();
            let is_beside = |outer: &Range<usize>| outer.end < own.end || *outer == own;
            while around.pop_if(|outer| is_beside(&list[*outer].extent)).is_some() {}
            list[index].parent = around.last().copied();
            around.push(index);
        }
        list
    }
}

/// The marked lines just above the line that `before` ends in. They belong to what starts that
/// line, or follows only words there.
fn comment_above(before: &str, mark: &str) -> String {
    let mut lines = before.rsplit('\n');
    if lines.next().is_some_and(|own| own.contains(|c: char| c.is_ascii_punctuation())) {
        return String::new();
    }
    let marked = lines.map_while(|line| line.trim_start().strip_prefix(mark));
    let mut marked: Vec<_> = marked.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    marked.reverse();
    marked.join("\n")
}

/// The comment at the start of a file, unless it belongs to a declaration.
fn introduction(file: &Path, fact: &[Value]) -> Option<String> {
    let [what, text, mark] = fact else { return None };
    span_in(file, text).filter(|_| what.as_str() == Some("opens"))?;
    let (text, mark) = (text.as_str()?, mark.as_str()?);
    let marked = text.lines().map_while(|line| line.strip_prefix(mark));
    let lines = marked.map_while(|line| line.strip_prefix(' ').or(line.is_empty().then_some("")));
    Some(lines.collect::<Vec<_>>().join("\n"))
}

/// A module as its documentation shows it.
pub struct Outline {
    pub value: Value,
    pub introduction: String,
    pub declarations: Vec<Declaration>,
}

pub fn outline(session: &mut Session, location: &Location) -> Result<Outline> {
    let (value, facts) = collect_facts(|| load_afresh(session, location));
    // With a listener, a language may read on past an error.
    if facts.iter().any(|fact| fact.first().and_then(Value::as_str) == Some("unknown")) {
        load_afresh(session, location)?;
    }
    let file = session.loader.source(location, None)?.contents.name_and_bytes().0;
    let mut declarations = Declarations::default();
    for fact in &facts {
        declarations.record(Path::new(&file), fact);
    }
    let introduction = facts.iter().find_map(|fact| introduction(Path::new(&file), fact));
    Ok(Outline {
        value: value?,
        introduction: introduction.unwrap_or_default(),
        declarations: declarations.into_list(),
    })
}
