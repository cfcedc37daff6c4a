//! The top level of a file: the steps that rebuild a unit's globals, and then its value.
//!
//! Each step is guarded by the stage of the one before, so they run in order. Cells and slots are
//! made empty and filled at the end, since what they hold may refer back to them.

use super::layout::Layout;
use super::pieces::{Piece, Role};
use crate::{Atom, Global, Unit, Var};
use mdsl_runtime::quote;

impl Layout<'_> {
    pub fn file(&mut self, unit: &Unit) {
        unit.globals.iter().for_each(|global| self.global(global));
        for global in &unit.globals {
            match *global {
                Global::Cell(_, Atom::Const(_)) => {}
                Global::Cell(var, content) => self.fill("store", var, content),
                Global::Slot { var, content: Some(content), .. } => {
                    self.fill("$define", var, content);
                }
                _ => {}
            }
        }
        self.hoist([unit.value]).primitive("return").text(" ").atom(unit.value).add([Piece::Line]);
    }

    fn global(&mut self, global: &Global) {
        match *global {
            Global::Let(var, value) => {
                self.name_after(var, value);
                if !matches!(value, Atom::Lambda(_)) {
                    self.hoist([value]);
                }
                self.text("let ").add([Piece::Binder(var.index())]).text(" ").atom(value);
                self.add([Piece::Open(vec![var.index()])]);
            }
            Global::Group(ref members) => self.text("fix").members(members),
            Global::Map(var, ref entries) => {
                self.name_map(var, entries);
                self.hoist(entries.iter().map(|&(_, value)| value));
                self.add([Piece::Open(vec![var.index()])]).map(var, entries);
            }
            Global::Tagged { var, ref kind, payload } => {
                let kind = quote(&kind.to_string());
                self.hoist([payload]).primitive("tag").text(format!(" {kind} ")).atom(payload);
                self.result(var);
            }
            Global::Cell(var, content @ Atom::Const(_)) => {
                self.primitive("cell").text(" ").atom(content).result(var);
            }
            Global::Cell(var, _) => self.primitive("cell").text(" nil").result(var),
            Global::Slot { var, ref name, .. } => {
                self.text(format!("$slot {}", quote(&name.to_string()))).result(var);
            }
            Global::Grammar(var, description) => {
                self.text("$grammar ").atom(description).result(var);
            }
            Global::Extern(var, _) => {
                self.text("error \"this value belonged to a running process\"").result(var);
            }
        }
        self.add([Piece::Line]);
    }

    fn result(&mut self, var: Var) {
        self.text(" (").add([Piece::Binder(var.index()), Piece::Open(vec![var.index()])]).text(")");
    }

    fn fill(&mut self, primitive: &'static str, var: Var, content: Atom) {
        self.hoist([content]).primitive(primitive).text(" ").atom(Atom::Var(var));
        self.text(" ").atom(content).text(" ()").add([Piece::Line]);
    }

    /// Binds each named lambda among `atoms` by a `let`, from which it gets its name again.
    fn hoist(&mut self, atoms: impl IntoIterator<Item = Atom>) -> &mut Self {
        let (terms, mut pending) = (self.terms, Vec::from_iter(atoms));
        pending.reverse();
        while let Some(atom) = pending.pop() {
            match atom {
                Atom::Tuple(id) => pending.extend(terms[id].iter().rev().map(|item| item.atom)),
                Atom::Lambda(id) if !matches!(&*terms[id].name, "" | "return") => {
                    let symbol = self.symbol(terms[id].name.clone(), Role::Variable);
                    self.hoisted.insert(id, symbol);
                    self.text("let ").add([Piece::Binder(symbol)]).text(" ").braced(id);
                    self.add([Piece::Open(vec![symbol]), Piece::Line]);
                }
                _ => {}
            }
        }
        self
    }
}
