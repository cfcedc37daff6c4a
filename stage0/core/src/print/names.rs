//! Names for variables. A variable keeps its own name unless that would hide something that is
//! used in its scope. Then it gets the lowest suffix that no live variable holds, so a change in
//! one place renames nothing far from it.

use super::pieces::{Piece, Role, Symbol, SymbolId};
use crate::parse::lexer::{continues_name, is_keyword, starts_name};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

/// The name of each symbol; empty for a stage that needs none.
pub fn choose(pieces: &[Piece], symbols: &[Symbol]) -> Vec<Rc<str>> {
    let (uses, ends) = occurrences(pieces, symbols.len());
    let mut chooser = Chooser {
        symbols,
        uses,
        names: vec![Rc::from(""); symbols.len()],
        holders: FxHashMap::default(),
        suffixes: FxHashMap::default(),
        suffixed: FxHashMap::default(),
    };
    for (id, symbol) in symbols.iter().enumerate() {
        if symbol.role == Role::Primitive {
            chooser.give(id, symbol.preferred.clone());
        }
    }
    let (mut open, mut ends) = (Vec::new(), ends.into_iter());
    for (at, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Open(binders) => {
                chooser.open(binders, at..ends.next().unwrap_or(pieces.len()));
                open.push(binders);
            }
            Piece::Close => open.pop().into_iter().flatten().for_each(|&id| chooser.close(id)),
            Piece::Use(id) if chooser.uses[*id].last() == Some(&at) => chooser.release(*id),
            _ => {}
        }
    }
    chooser.names
}

/// Where each symbol is used, and where each scope ends.
fn occurrences(pieces: &[Piece], symbols: usize) -> (Vec<Vec<usize>>, Vec<usize>) {
    let (mut uses, mut ends, mut open) = (vec![Vec::new(); symbols], Vec::new(), Vec::new());
    for (at, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Use(id) => uses[*id].push(at),
            Piece::Open(_) => {
                open.push(ends.len());
                ends.push(pieces.len());
            }
            Piece::Close => open.pop().into_iter().for_each(|scope| ends[scope] = at),
            _ => {}
        }
    }
    (uses, ends)
}

/// The preferred name, as one that core can read.
fn spelled(preferred: &Rc<str>) -> Rc<str> {
    if is_keyword(preferred) {
        return format!("{preferred}_").into();
    }
    if preferred.starts_with(starts_name) && preferred.chars().all(continues_name) {
        return preferred.clone();
    }
    let words: Vec<_> =
        preferred.split(|c| !continues_name(c)).filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        name if name.is_empty() => "v".into(),
        name if name.starts_with(starts_name) && !is_keyword(&name) => name.into(),
        name => format!("_{name}").into(),
    }
}

/// The suffixes of one name.
#[derive(Default)]
struct Suffixes {
    issued: usize,
    returned: BTreeSet<usize>,
}

impl Suffixes {
    fn take(&mut self) -> usize {
        self.returned.pop_first().unwrap_or_else(|| {
            self.issued += 1;
            self.issued + 1
        })
    }
}

struct Chooser<'a> {
    symbols: &'a [Symbol],
    uses: Vec<Vec<usize>>,
    names: Vec<Rc<str>>,
    /// The symbols in scope under each name, innermost last.
    holders: FxHashMap<Rc<str>, Vec<SymbolId>>,
    suffixes: FxHashMap<Rc<str>, Suffixes>,
    /// The live symbols that hold a suffix, with the name that it was added to.
    suffixed: FxHashMap<SymbolId, (Rc<str>, usize)>,
}

impl Chooser<'_> {
    fn open(&mut self, binders: &[SymbolId], scope: Range<usize>) {
        let mut siblings = FxHashSet::default();
        for &id in binders {
            let (Symbol { preferred, role }, unused) =
                (&self.symbols[id], self.uses[id].is_empty());
            let base = match role {
                Role::Stage if unused => continue,
                Role::Stage if preferred.is_empty() => "s".into(),
                _ if preferred.is_empty() && unused => "_".into(),
                _ => spelled(preferred),
            };
            let mut name = base.clone();
            while siblings.contains(&name) || self.would_hide(&name, &scope) {
                let suffix = self.suffixes.entry(base.clone()).or_default().take();
                name = format!("{base}_{suffix}").into();
                self.suffixed.insert(id, (base.clone(), suffix));
            }
            siblings.insert(name.clone());
            self.give(id, name);
        }
        for &id in binders {
            if self.uses[id].is_empty() {
                self.release(id);
            }
        }
    }

    /// Only the innermost holder matters: what it hides is not used in its scope.
    fn would_hide(&self, name: &str, scope: &Range<usize>) -> bool {
        self.holders.get(name).and_then(|holders| holders.last()).is_some_and(|&holder| {
            let uses = &self.uses[holder];
            uses.get(uses.partition_point(|&at| at < scope.start)).is_some_and(|&at| at < scope.end)
        })
    }

    fn give(&mut self, id: SymbolId, name: Rc<str>) {
        self.holders.entry(name.clone()).or_default().push(id);
        self.names[id] = name;
    }

    fn close(&mut self, id: SymbolId) {
        self.holders.get_mut(&self.names[id]).map(Vec::pop);
    }

    fn release(&mut self, id: SymbolId) {
        if let Some((base, suffix)) = self.suffixed.remove(&id) {
            self.suffixes.entry(base).or_default().returned.insert(suffix);
        }
    }
}
