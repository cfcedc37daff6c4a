//! A grammar as the interpreter needs it: its parse table, its annotations, its guests, and the
//! sets of tokens that repairs draw on.

use crate::annotations::{Annotations, Role, StepInfo, annotate};
use mdsl_runtime::scan::{BitSet, Step, Table, ToolScanner};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub struct Language {
    /// Its index in [`Languages::listed`].
    pub index: usize,
    pub name: Rc<str>,
    pub table: Rc<Table>,
    /// `None` if the grammar has another engine, such as `std.general`. It then cannot be
    /// interpreted.
    pub annotations: Option<Annotations>,
    pub guests: Vec<Rc<Language>>,
    /// For each token, its text if it is a literal, else its name.
    pub token_names: Vec<Rc<str>>,
    /// The tokens of its ordinary rules, for lexing with no parser context.
    pub plain: BitSet,
    /// The tokens that its syntactic predicates read. No list of expected tokens shows them.
    pub predicate_tokens: BitSet,
    pub skips_spaces: bool,
}

/// A token that can come next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expected {
    /// For a literal, its text.
    pub name: Rc<str>,
    pub is_literal: bool,
    pub language: Rc<str>,
}

/// An entry rule of a language.
#[derive(Clone)]
pub struct Start {
    pub language: Rc<Language>,
    pub entry: usize,
}

#[derive(Default)]
pub struct Languages {
    pub listed: Vec<Rc<Language>>,
    /// By the address of the table's constant, which is held so that nothing else gets it.
    known: FxHashMap<u64, (Value, Rc<Language>)>,
}

impl Languages {
    /// The entry rule that a grammar value, an entry or an entry's payload stands for.
    pub fn start(&mut self, value: &Value) -> Result<Start> {
        fn payload(value: &Value) -> &Value {
            value.as_tagged().map_or(value, |(_, payload)| payload)
        }
        let entry = payload(value).field("start").map_or(payload(value), payload);
        let no_entry = || Error::new("this is not a grammar with an entry rule");
        let part = |key| entry.field(key).ok_or_else(no_entry);
        let language = self.language(part("description")?, part("table")?)?;
        let entry = part("index")?.as_int().and_then(|index| usize::try_from(index).ok());
        let entry = entry.filter(|&it| it < language.table.entries.len()).ok_or_else(no_entry)?;
        Ok(Start { language, entry })
    }

    /// This recurses over guests, whose depth was bounded when the table was decoded.
    fn language(&mut self, description: &Value, constant: &Value) -> Result<Rc<Language>> {
        if let Some((_, known)) = self.known.get(&constant.bits()) {
            return Ok(known.clone());
        }
        let table = Table::decode(constant)?;
        let is_generated = description.field("engine").is_none_or(Value::is_nil);
        let annotations = is_generated.then(|| annotate(description, constant)).transpose()?;
        let guests = annotations.iter().flat_map(|annotations| &annotations.guests);
        let guests = guests.map(|(it, table)| self.language(it, table)).collect::<Result<_>>()?;
        let name = description.field("name").and_then(Value::as_str).unwrap_or_default();
        let language = Rc::new(Language::new(self.listed.len(), name, table, annotations, guests));
        self.listed.push(language.clone());
        self.known.insert(constant.bits(), (constant.clone(), language.clone()));
        Ok(language)
    }

    pub fn with_table(&self, table: &Rc<Table>) -> Option<&Rc<Language>> {
        self.listed.iter().find(|language| Rc::ptr_eq(&language.table, table))
    }
}

impl Language {
    fn new(
        index: usize,
        name: &str,
        table: Rc<Table>,
        annotations: Option<Annotations>,
        guests: Vec<Rc<Language>>,
    ) -> Language {
        let names = table.tokens.iter();
        let names = names.map(|it| if it.literal.is_empty() { &it.name } else { &it.literal });
        let mut language = Language {
            index,
            name: name.into(),
            token_names: names.map(|name| name.as_str().into()).collect(),
            skips_spaces: ToolScanner::new(table.clone(), Value::str(" "))
                .skip(0)
                .is_ok_and(|it| it > 0),
            plain: (0..table.tokens.len() as u32).collect(),
            predicate_tokens: BitSet::default(),
            table,
            annotations,
            guests,
        };
        if language.annotations.is_some() {
            language.sort_tokens();
        }
        language
    }

    fn sort_tokens(&mut self) {
        let table = self.table.clone();
        let read = self.reached(table.entries.iter().map(|entry| entry.start).collect(), true);
        let is_sound = |&step: &u32| !matches!(self.info(step).role, Role::ErrorAction);
        let tokens = read.into_iter().filter(is_sound).filter_map(|step| match *self.step(step) {
            Step::Take { token, lexical, .. } => Some((token, lexical)),
            _ => None,
        });
        let plain = tokens.filter(|&(token, lexical)| !lexical || self.is_literal(token));
        self.plain = plain.map(|(token, _)| token).collect();

        let predicates = table.steps.iter().filter_map(|step| match step {
            Step::SyntacticPredicate { predicate, .. } => Some(predicate.start),
            _ => None,
        });
        let predicate_tokens = self.reached(predicates.collect(), true).into_iter();
        let predicate_tokens = predicate_tokens.filter_map(|step| match *self.step(step) {
            Step::Take { token, .. } => Some(token),
            _ => None,
        });
        self.predicate_tokens = predicate_tokens.collect();
    }

    pub fn expected(&self, token: u32) -> Expected {
        Expected {
            name: self.token_names[token as usize].clone(),
            is_literal: self.is_literal(token),
            language: self.name.clone(),
        }
    }

    pub fn step(&self, step: u32) -> &Step {
        &self.table.steps[step as usize]
    }

    /// The annotation of `step`. The interpreter enters only languages that have annotations.
    pub fn info(&self, step: u32) -> &StepInfo {
        &self.annotations.as_ref().map_or(&[][..], |annotations| &annotations.steps)[step as usize]
    }

    pub fn is_literal(&self, token: u32) -> bool {
        !self.table.tokens[token as usize].literal.is_empty()
    }

    pub fn example(&self, token: u32) -> &str {
        self.annotations.as_ref().map_or("", |annotations| &annotations.examples[token as usize])
    }

    /// The steps that can follow `step` in its rule, the usual one first.
    pub fn successors(&self, step: u32) -> Vec<u32> {
        match (self.step(step), &self.info(step).role) {
            (_, &Role::HandWritten { next, .. }) => vec![next],
            (&Step::Jump { next }, &Role::SemanticPredicate { otherwise: Some(other) }) => {
                vec![next, other]
            }
            (Step::Choose { arms, .. }, _) => arms.clone(),
            (&Step::PrecedenceCheck { pass, fail, .. }, _) => vec![pass, fail],
            (Step::End { .. }, _) => vec![],
            (
                &(Step::Take { next, .. }
                | Step::Rule { next, .. }
                | Step::Foreign { next, .. }
                | Step::SyntacticPredicate { next, .. }
                | Step::Jump { next }),
                _,
            ) => vec![next],
        }
    }

    /// `steps` and all that are reachable from them, breadth first, without entering syntactic
    /// predicates.
    pub fn reached(&self, mut steps: Vec<u32>, into_rules: bool) -> Vec<u32> {
        let mut seen: FxHashSet<u32> = steps.iter().copied().collect();
        let mut done = 0;
        while let Some(&step) = steps.get(done) {
            let called = match *self.step(step) {
                Step::Rule { start, .. } if into_rules => Some(start),
                _ => None,
            };
            steps.extend(
                self.successors(step).into_iter().chain(called).filter(|&it| seen.insert(it)),
            );
            done += 1;
        }
        steps
    }
}
