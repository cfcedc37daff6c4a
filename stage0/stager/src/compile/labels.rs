//! Escape analysis: finds the cells that only one call of one function can reach, and the control
//! flow of that function.
//!
//! A source function is many lambdas of core: its join points, its loops and the continuations of
//! its calls. Such a lambda is a *label* if it is only jumped to, or passed as a continuation, from
//! inside its *owner*, which is the nearest function around it that is not a label. A cell is
//! *local* if only its owner and that one's labels use it, and only to read and write it.

use super::analysis::Analysis;
use super::flatten::Item;
use crate::bytecode::Kind;
use mdsl_core::{Atom, Form, LambdaId, Terms, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// The labels and local cells of an [`Analysis`]. Scopes are known by their indices there.
pub struct Labels<'a> {
    terms: &'a Terms,
    analysis: &'a Analysis,
    scopes: FxHashMap<LambdaId, usize>,
    /// The scope of each lambda that has a name, and might be a label.
    named: FxHashMap<Var, usize>,
    /// For each scope, whether it is a label or an inline lambda.
    is_label: Vec<bool>,
    /// Each local cell, with the scope whose body makes it.
    pub cells: FxHashMap<Var, usize>,
    /// The owner of each scope.
    pub owners: Vec<usize>,
}

/// The name of the primitive that `scope` runs inline, or else the empty string.
pub fn primitive_name(analysis: &Analysis, scope: usize) -> &'static str {
    match analysis.scopes[scope].kind {
        Kind::Prim(primitive) | Kind::Fast(_, primitive) => primitive.prim.name,
        _ => "",
    }
}

impl<'a> Labels<'a> {
    /// `None` if no cell is made, or if a lambda stands in two places.
    pub fn of(terms: &'a Terms, analysis: &'a Analysis) -> Option<Labels<'a>> {
        let all = 0..analysis.scopes.len();
        all.clone().find(|&scope| primitive_name(analysis, scope) == "cell")?;
        let mut labels = Labels {
            terms,
            analysis,
            scopes: all.clone().map(|scope| (analysis.scopes[scope].lambda, scope)).collect(),
            named: FxHashMap::default(),
            is_label: all.clone().map(|scope| analysis.scopes[scope].function != scope).collect(),
            cells: FxHashMap::default(),
            owners: Vec::new(),
        };
        if labels.scopes.len() != all.len() {
            return None;
        }
        all.clone().for_each(|scope| labels.add_candidates(scope));
        labels.remove_escaping();
        for scope in all {
            let parent = analysis.scopes[scope].parent.filter(|_| labels.is_label[scope]);
            labels.owners.push(parent.map_or(scope, |parent| labels.owners[parent]));
        }
        Some(labels)
    }

    pub fn items(&self, scope: usize) -> &'a [Item] {
        &self.analysis.items[self.analysis.scopes[scope].items.clone()]
    }

    /// The result of the primitive that `scope` runs inline, if it gives one.
    pub fn result(&self, scope: usize) -> Option<Var> {
        let &Item::Inline(next) = self.items(scope).last()? else { return None };
        self.terms[next].params.first().copied()
    }

    /// The label that `scope` passes as the continuation of a call.
    pub fn continuation(&self, scope: usize) -> Option<usize> {
        let ([_, .., last], Kind::Call) = (self.items(scope), self.analysis.scopes[scope].kind)
        else {
            return None;
        };
        self.label(*last)
    }

    /// The scopes of the same owner that can run next.
    pub fn successors(&self, scope: usize) -> impl Iterator<Item = usize> {
        let only_binds = matches!(self.analysis.scopes[scope].kind, Kind::Let);
        let items = if only_binds { &self.items(scope)[..1] } else { self.items(scope) };
        items.iter().filter_map(|&item| self.label(item))
    }

    fn label(&self, item: Item) -> Option<usize> {
        let scope = match item {
            Item::Var(var) => self.named.get(&var),
            Item::Closure(lambda) | Item::Inline(lambda) => self.scopes.get(&lambda),
            _ => None,
        };
        scope.copied().filter(|&scope| self.is_label[scope])
    }

    /// Takes for a label, until it is seen to escape, each lambda that has the shape of one.
    fn add_candidates(&mut self, scope: usize) {
        let terms = self.terms;
        let form = &terms[terms[self.analysis.scopes[scope].lambda].body].form;
        match (self.analysis.scopes[scope].kind, form, self.items(scope)) {
            (Kind::Call, _, &[_, .., Item::Closure(lambda)]) => self.add_candidate(None, lambda),
            (Kind::Let, Form::Call { args, .. }, &[Item::Inline(body), ..]) => {
                for (&name, arg) in terms[body].params.iter().zip(args) {
                    if let Atom::Lambda(lambda) = arg.atom {
                        self.add_candidate(Some(name), lambda);
                    }
                }
            }
            (_, Form::Fix { members, .. }, _) => {
                members.iter().for_each(|&(name, lambda)| self.add_candidate(Some(name), lambda));
            }
            _ if primitive_name(self.analysis, scope) == "cell" => {
                self.cells.extend(self.result(scope).map(|cell| (cell, scope)));
            }
            _ => {}
        }
    }

    fn add_candidate(&mut self, name: Option<Var>, lambda: LambdaId) {
        if self.terms[lambda].params.len() <= 1 {
            let scope = self.scopes[&lambda];
            self.is_label[scope] = true;
            self.named.extend(name.map(|name| (name, scope)));
        }
    }

    /// A variable escapes if it is used as a value, or is free in a function that is no label.
    fn remove_escaping(&mut self) {
        let mut escaping: Vec<Var> = Vec::new();
        for (index, scope) in self.analysis.scopes.iter().enumerate() {
            if !self.is_label[index] {
                escaping.extend(&scope.free);
            }
            for (position, &item) in self.items(index).iter().enumerate() {
                if let Item::Var(var) = item
                    && !self.is_local_use(index, position, var)
                {
                    escaping.push(var);
                }
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(var) = escaping.pop() {
            self.cells.remove(&var);
            if let Some(&scope) = self.named.get(&var).filter(|_| seen.insert(var)) {
                self.is_label[scope] = false;
                escaping.extend(&self.analysis.scopes[scope].free);
            }
        }
    }

    fn is_local_use(&self, scope: usize, position: usize, var: Var) -> bool {
        if self.cells.contains_key(&var) {
            let name = primitive_name(self.analysis, scope);
            return position == 1 && matches!(name, "load" | "store" | "$put" | "$update");
        }
        match self.analysis.scopes[scope].kind {
            // A callee that is given a continuation is a function, and goes on wherever that says.
            Kind::Call if position == 0 => self.continuation(scope).is_none(),
            Kind::Call => position + 1 == self.items(scope).len(),
            Kind::If => position >= 2,
            _ => false,
        }
    }
}
