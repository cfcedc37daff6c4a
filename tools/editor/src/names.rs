//! Name resolution: links each use of a name to its binder, from these facts that a language
//! reports:
//!
//! - `"bind" word`
//! - `"use" word target`, where the target is a place, a map with the word as a key, or a cell
//!   with such a map
//! - `"hint" word target`: a use, unless the word is bound or used
//! - `"module" word name`: a use of that module's file
//! - `"prefix" word text`: what to put before a new name for the word
//! - `"unknown" word`: an error that the language has read past

use crate::declarations::Declaration;
use crate::sources::{Place, Sources, span_in};
use mdsl_build::Loader;
use mdsl_loader::Request;
use mdsl_runtime::{Value, tag};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

#[derive(Default, Serialize, Deserialize)]
pub struct Names {
    /// In the order of the text.
    pub occurrences: Vec<Occurrence>,
    pub declarations: Vec<Declaration>,
    /// The file's first error. With one, some names are missing or guessed.
    pub fault: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Occurrence {
    pub span: Range<usize>,
    /// Where it gets its meaning; nowhere else for a binder. An empty span stands for a whole file.
    pub targets: Vec<Place>,
    /// Whether it brings the name into scope, as an import also does.
    pub binds: bool,
    /// What a rename must put before the new name.
    pub prefix: String,
}

/// By where they start.
pub type Occurrences = BTreeMap<usize, Occurrence>;

/// The occurrences of names that the facts from one loading of a file amount to.
pub struct Resolver<'a> {
    file: &'a Path,
    sources: &'a mut Sources,
    pub occurrences: Occurrences,
    pub unknown: Vec<Range<usize>>,
    /// The keys of each map, by its identity.
    keys: FxHashMap<(u64, u64), FxHashMap<String, Value>>,
}

/// Adds the name at `span`, which means what `target` does.
pub fn link(occurrences: &mut Occurrences, span: Range<usize>, target: Place) {
    let blank = |span: &Range<usize>| Occurrence { span: span.clone(), ..Occurrence::default() };
    if target.source == 0 && !target.span.is_empty() {
        occurrences.entry(target.span.start).or_insert_with(|| blank(&target.span));
    }
    let occurrence = occurrences.entry(span.start).or_insert_with(|| blank(&span));
    if target == (Place { source: 0, span }) {
        occurrence.binds = true;
    } else if !occurrence.targets.contains(&target) {
        occurrence.targets.push(target);
    }
}

impl<'a> Resolver<'a> {
    pub fn of(
        facts: &[Vec<Value>],
        file: &'a Path,
        loader: &Loader,
        sources: &'a mut Sources,
    ) -> Self {
        let (occurrences, unknown, keys) = Default::default();
        let mut resolver = Resolver { file, sources, occurrences, unknown, keys };
        for fact in facts {
            resolver.record(fact, loader);
        }
        for fact in facts {
            resolver.record_late(fact);
        }
        resolver
    }

    /// The kind of a fact, where its word is, and the operands from that word on.
    fn about<'t>(&self, fact: &'t [Value]) -> Option<(&'t str, Range<usize>, &'t [Value])> {
        let span = span_in(self.file, fact.get(1)?).filter(|span| !span.is_empty())?;
        Some((fact[0].as_str()?, span, &fact[1..]))
    }

    fn record(&mut self, fact: &[Value], loader: &Loader) -> Option<()> {
        let (what, span, operands) = self.about(fact)?;
        let target = match (what, operands) {
            ("bind", [word]) => word.clone(),
            ("use", [word, target]) => self.resolve(word, target)?,
            ("module", [_, name]) => start_of_module(loader, name.as_str()?)?,
            ("unknown", _) => {
                self.unknown.push(span);
                return Some(());
            }
            _ => return None,
        };
        link(&mut self.occurrences, span, self.sources.place(&target)?);
        Some(())
    }

    fn record_late(&mut self, fact: &[Value]) -> Option<()> {
        match self.about(fact)? {
            ("hint", span, [_, target]) if !self.occurrences.contains_key(&span.start) => {
                link(&mut self.occurrences, span, self.sources.place(target)?);
            }
            ("prefix", span, [_, text]) => {
                self.occurrences.get_mut(&span.start)?.prefix = text.as_str()?.to_owned();
            }
            _ => {}
        }
        Some(())
    }

    fn resolve(&mut self, word: &Value, target: &Value) -> Option<Value> {
        let target = if target.tag() == tag::CELL { target.content() } else { target.clone() };
        if !target.is_map() {
            return Some(target);
        }
        let keys = self.keys.entry(target.identity()).or_insert_with(|| {
            let keys = target.map_entries().into_iter().map(|(key, _)| key);
            keys.filter_map(|key| Some((key.as_str()?.to_owned(), key.clone()))).collect()
        });
        keys.get(word.as_str()?).cloned()
    }
}

fn start_of_module(loader: &Loader, name: &str) -> Option<Value> {
    let location = loader.locate(&Request { name: name.to_owned(), is_chosen: false }).ok()?;
    loader.source(&location, None).ok()?.contents.source(None).ok()?.view(0..0)
}
