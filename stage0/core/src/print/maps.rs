//! The calls that rebuild a map, at the top level or inside a lambda.

use super::Style;
use super::layout::{Layout, lacks_literal};
use super::pieces::Piece;
use crate::{Arg, Atom, Body, Form, Guard, LambdaId, Var};
use std::collections::BTreeSet;

/// A map with more entries than this has each on a line.
const MAX_WIDE_ENTRIES: usize = 5;

impl Layout<'_> {
    /// A map without a name goes by what it holds under "name" or "kind".
    pub fn name_map(&mut self, var: Var, entries: &[(Atom, Atom)]) {
        let terms = self.terms;
        let text = |atom| if let Atom::Const(id) = atom { terms[id].as_str() } else { None };
        let under = |wanted| {
            let entry = entries.iter().find(|(key, _)| text(*key) == Some(wanted))?;
            text(entry.1).filter(|name| name.len() <= 40 && *name != "return")
        };
        if terms[var].name.is_empty() {
            let preferred = under("name").or_else(|| under("kind")).unwrap_or("m");
            self.symbols[var.index()].preferred = preferred.into();
        }
    }

    /// The steps that make a map and bind `var`, whose scope is open already.
    pub fn map(&mut self, var: Var, entries: &[(Atom, Atom)]) {
        let bind = |layout: &mut Self| {
            layout.text(" (").add([Piece::Binder(var.index())]).text(")");
        };
        self.primitive("map");
        if self.style == Style::Compact {
            let tall = entries.len() > MAX_WIDE_ENTRIES
                || entries.iter().any(|&(_, value)| self.is_inline_lambda(value));
            self.listed(["(", ")"], tall, entries, |layout, &(key, value)| {
                layout.atom(key).text(", ").atom(value);
            });
            return bind(self);
        }
        bind(self.text("()"));
        for &(key, value) in entries {
            self.add([Piece::Line]).primitive("insert").text(" ").atom(Atom::Var(var));
            bind(self.text(" ").atom(key).text(" ").atom(value));
        }
    }

    /// The entries and the continuation of a body that only rebuilds a map.
    pub fn shared_map(&self, body: &Body) -> Option<(Vec<(Atom, Atom)>, LambdaId)> {
        let (Guard::Shared, Form::Call { callee, args }) = (&body.guard, &body.form) else {
            return None;
        };
        let (Arg { atom: Atom::Lambda(rest), .. }, operands) = args.split_last()? else {
            return None;
        };
        let (pairs, odd) = operands.as_chunks();
        let fits = self.terms.prim(*callee)?.get().name == "map"
            && self.terms[*rest].params.len() == 1
            && odd.is_empty()
            && args.iter().all(|arg| !arg.splice);
        fits.then(|| (pairs.iter().map(|[key, value]| (key.atom, value.atom)).collect(), *rest))
    }

    /// A map inside a lambda. It is rebuilt as soon as its keys are known: a key that the top
    /// level binds is still symbolic while the file is loading.
    pub fn open_map(&mut self, entries: &[(Atom, Atom)], rest: LambdaId) {
        let mut keys = Vec::from_iter(entries.iter().map(|entry| entry.0));
        let (terms, mut awaited) = (self.terms, BTreeSet::new());
        while let Some(key) = keys.pop() {
            match key {
                Atom::Tuple(id) => keys.extend(terms[id].iter().map(|item| item.atom)),
                Atom::Const(id) if lacks_literal(&terms[id]) => {
                    awaited.insert(self.named_constant(&terms[id]));
                }
                Atom::Var(var) => _ = awaited.insert(var.index()),
                Atom::Const(_) | Atom::Lambda(_) => {}
            }
        }
        self.text(if awaited.is_empty() { "@always" } else { "@" });
        for (index, symbol) in awaited.into_iter().enumerate() {
            self.text(if index == 0 { "" } else { " & " }).add([Piece::Use(symbol)]);
        }
        self.name_map(terms[rest].params[0], entries);
        self.text(": ").open_lambda(rest).map(terms[rest].params[0], entries);
        self.add([Piece::Stage("", self.terms[rest].stage.index())]).continued(rest);
    }
}
