//! Name resolution: finds the variable that each occurrence of a name refers to.
//!
//! An LR parser finishes a body before the lambda around it, so it records each scope as a range of
//! occurrences. One sweep over those ranges then resolves them all, with no recursion.

use super::builder::Word;
use crate::Var;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

pub struct Scope<'t> {
    /// A later one hides an earlier one.
    pub binders: Vec<(&'t str, Var)>,
    pub occurrences: Range<usize>,
}

#[derive(Default)]
pub struct Scopes<'t> {
    /// Every use of a name, in the order of the text.
    pub occurrences: Vec<Word<'t>>,
    /// In the order in which they end, so each comes after those inside it.
    pub closed: Vec<Scope<'t>>,
}

impl<'t> Scopes<'t> {
    /// The variable of each occurrence, or `None` where the name is free.
    pub fn resolve(&self) -> Vec<Option<Var>> {
        let mut resolved = vec![None; self.occurrences.len()];
        let mut bindings: FxHashMap<&str, Vec<Var>> = FxHashMap::default();
        let mut open: Vec<&Scope> = Vec::new();
        let mut ahead = self.closed.iter().rev().peekable();
        for (at, occurrence) in self.occurrences.iter().enumerate().rev() {
            while let Some(left) = open.pop_if(|scope| scope.occurrences.start > at) {
                for (name, _) in &left.binders {
                    bindings.entry(name).or_default().pop();
                }
            }
            while let Some(entered) = ahead.next_if(|scope| scope.occurrences.end > at) {
                if entered.occurrences.contains(&at) {
                    for &(name, var) in &entered.binders {
                        bindings.entry(name).or_default().push(var);
                    }
                    open.push(entered);
                }
            }
            resolved[at] = bindings.get(occurrence.text).and_then(|vars| vars.last().copied());
        }
        resolved
    }

    /// The names that are in scope at one occurrence, outermost first.
    pub fn visible(&self, occurrence: usize) -> Vec<(&'t str, Var)> {
        let mut seen = FxHashSet::from_iter([""]);
        let around = self.closed.iter().filter(|scope| scope.occurrences.contains(&occurrence));
        let binders = around.flat_map(|scope| scope.binders.iter().rev().copied());
        let mut visible: Vec<_> = binders.filter(|(name, _)| seen.insert(name)).collect();
        visible.reverse();
        visible
    }
}
