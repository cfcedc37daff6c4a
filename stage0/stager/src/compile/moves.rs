//! Liveness analysis of the contents of [local cells](super::labels): finds the loads that can
//! *move* a value out of its cell, because it is overwritten or dropped before it is read again.
//! In `x = f(x)`, `f` then gets the only reference, and can change the value in place.
//!
//! A load that is followed by `get`s reads only a part, as in `r.items = f(r.items)`, and then only
//! that part is moved. An error needs no care: a handler that could see the cell makes it escape.
//!
//! The analysis assumes that each call returns at most once, which core does not promise. So the
//! interpreter [checks that](crate::moves) at the continuations that are marked here.

use super::analysis::Analysis;
use super::flatten::Item;
use super::labels::{Labels, primitive_name};
use crate::bytecode::{FastPath, Kind};
use mdsl_core::{Guard, Terms, Var};
use mdsl_runtime::{Value, tag};
use rustc_hash::{FxHashMap, FxHashSet};

/// A value counts as live if the search for its next read passes so many bodies. This keeps
/// compiling linear.
const MAX_SEARCH: usize = 500;

/// The longest path to a part that is moved.
const MAX_KEYS: usize = 8;

/// What the analysis found, by scope.
#[derive(Default)]
pub struct Moves {
    /// The loads that move, each with the number of keys in its path.
    pub loads: FxHashMap<usize, u8>,
    /// The continuations of calls, in each owner that has such a load.
    pub continuations: FxHashSet<usize>,
    /// The owner of each of those loads and continuations.
    pub owners: FxHashMap<usize, usize>,
}

/// One step of a path into a cell's content.
#[derive(Clone, Copy, PartialEq)]
enum Key<'a> {
    Var(Var),
    Const(&'a Value),
}

/// How the uses of a variable treat its value.
#[derive(Clone, Copy, Default)]
struct Usage {
    count: usize,
    /// Whether one of them might change it in place, or pass it on.
    consumes: bool,
}

/// What a body does to the part of a cell that might be moved.
enum Effect {
    None,
    Reads,
    Overwrites,
}

struct Liveness<'a> {
    terms: &'a Terms,
    analysis: &'a Analysis,
    labels: Labels<'a>,
    usage: FxHashMap<Var, Usage>,
    /// For each scope, how many of those before it take part in staging.
    staged_before: Vec<usize>,
}

impl Moves {
    pub fn of(terms: &Terms, analysis: &Analysis) -> Moves {
        let mut moves = Moves::default();
        let Some(labels) = Labels::of(terms, analysis).filter(|it| !it.cells.is_empty()) else {
            return moves;
        };
        let liveness = Liveness::new(terms, analysis, labels);
        let (labels, all) = (&liveness.labels, 0..analysis.scopes.len());
        moves.loads.extend(all.clone().filter_map(|at| Some((at, liveness.movable(at)?))));
        let owners: FxHashSet<usize> = moves.loads.keys().map(|&at| labels.owners[at]).collect();
        let calls = all.filter(|&scope| owners.contains(&labels.owners[scope]));
        moves.continuations.extend(calls.filter_map(|scope| labels.continuation(scope)));
        let marked = moves.loads.keys().chain(&moves.continuations);
        moves.owners.extend(marked.map(|&scope| (scope, labels.owners[scope])));
        moves
    }
}

impl<'a> Liveness<'a> {
    fn new(terms: &'a Terms, analysis: &'a Analysis, labels: Labels<'a>) -> Self {
        let (usage, staged_before) = (FxHashMap::default(), vec![0]);
        let mut liveness = Liveness { terms, analysis, labels, usage, staged_before };
        for (index, scope) in analysis.scopes.iter().enumerate() {
            let lambda = &terms[scope.lambda];
            let guard = &terms[lambda.body].guard;
            let is_plain = *guard == Guard::Var(lambda.stage) || *guard == Guard::Shared;
            let before = liveness.staged_before[index];
            liveness.staged_before.push(before + usize::from(!is_plain || scope.keeps_stage));
            let consumes = liveness.consumes(index);
            for item in liveness.labels.items(index) {
                if let Item::Var(var) = item {
                    let usage = liveness.usage.entry(*var).or_default();
                    usage.count += 1;
                    usage.consumes |= consumes;
                }
            }
        }
        liveness
    }

    /// Whether a body gains by having the only reference to an operand. `$update` does not count,
    /// since it takes its operand out of the cell itself.
    fn consumes(&self, scope: usize) -> bool {
        match (self.analysis.scopes[scope].kind, self.labels.items(scope)) {
            (Kind::Call | Kind::Let, _) => true,
            (Kind::Fast(FastPath::Add, _), &[_, _, Item::Const(more), _]) => {
                !matches!(self.terms[more].tag(), tag::INT | tag::FLOAT)
            }
            _ => matches!(
                primitive_name(self.analysis, scope),
                "+" | "concat"
                    | "insert"
                    | "push"
                    | "remove"
                    | "slice"
                    | "str"
                    | "$splice"
                    | "cell"
                    | "store"
                    | "map"
                    | "tag"
            ),
        }
    }

    /// If `scope` is a load that can move what it reads, the number of keys in its path.
    fn movable(&self, scope: usize) -> Option<u8> {
        let (Kind::Fast(FastPath::Load, _), &[_, Item::Var(cell), _]) =
            (self.analysis.scopes[scope].kind, self.labels.items(scope))
        else {
            return None;
        };
        let made = *self.labels.cells.get(&cell)?;
        let (path, value) = self.path_read(scope)?;
        let is_plain =
            self.staged_before[made] == self.staged_before[self.analysis.scopes[made].end];
        let is_worthwhile = self.usage.get(&value)?.consumes;
        (is_plain && is_worthwhile && self.is_dead(cell, made, scope, &path))
            .then_some(path.len() as u8)
    }

    /// The path to the part that the load at `scope` is for, and the variable that gets that part.
    fn path_read(&self, scope: usize) -> Option<(Vec<Key<'a>>, Var)> {
        let (mut path, mut value) = (Vec::new(), self.labels.result(scope)?);
        for next in scope + 1..=scope + MAX_KEYS {
            if let Kind::Fast(FastPath::Get | FastPath::Field, _) = self.analysis.scopes[next].kind
                && let &[_, Item::Var(whole), key, _] = self.labels.items(next)
                && whole == value
                && self.usage[&value].count == 1
                && let Some(key) = self.key(key)
            {
                path.push(key);
                value = self.labels.result(next)?;
            } else {
                break;
            }
        }
        Some((path, value))
    }

    /// The path that `$put` or `$update` writes to, if it is written out.
    fn path_written(&self, scope: usize) -> Option<Vec<Key<'a>>> {
        match self.labels.items(scope) {
            [_, _, Item::Const(path), ..] => {
                Some(self.terms[*path].as_tuple()?.iter().map(Key::Const).collect())
            }
            [_, _, Item::Open, rest @ ..] => {
                let keys = rest.iter().take_while(|item| !matches!(item, Item::Close));
                keys.map(|&item| self.key(item)).collect()
            }
            _ => None,
        }
    }

    fn key(&self, item: Item) -> Option<Key<'a>> {
        match item {
            Item::Var(var) => Some(Key::Var(var)),
            Item::Const(id) => Some(Key::Const(&self.terms[id])),
            _ => None,
        }
    }

    /// Searches forwards from `load` for a read of the part at `path`. The body at `made` makes the
    /// cell, so no scope outside it can read it.
    fn is_dead(&self, cell: Var, made: usize, load: usize, path: &[Key]) -> bool {
        let visible = made + 1..self.analysis.scopes[made].end;
        let has_variable_key = path.iter().any(|key| matches!(key, Key::Var(_)));
        let (mut pending, mut seen) = (vec![load + 1], FxHashSet::default());
        while let Some(scope) = pending.pop() {
            if !visible.contains(&scope) || !seen.insert(scope) {
                continue;
            }
            // In the next round of a loop, the same variable may be another key.
            if seen.len() > MAX_SEARCH || (has_variable_key && scope <= load) {
                return false;
            }
            match self.effect(scope, cell, path) {
                Effect::None => pending.extend(self.labels.successors(scope)),
                Effect::Reads => return false,
                Effect::Overwrites => {}
            }
        }
        true
    }

    fn effect(&self, scope: usize, cell: Var, moved: &[Key]) -> Effect {
        if !matches!(self.labels.items(scope), [_, Item::Var(var), ..] if *var == cell) {
            return Effect::None;
        }
        let (path, writes) = match primitive_name(self.analysis, scope) {
            "store" => return Effect::Overwrites,
            "load" => (self.path_read(scope).map(|(path, _)| path), false),
            _ => (self.path_written(scope), true),
        };
        match path {
            Some(path) if writes && moved.starts_with(&path) => Effect::Overwrites,
            Some(path) if are_disjoint(&path, moved) => Effect::None,
            _ => Effect::Reads,
        }
    }
}

/// Whether two paths surely part ways, at two fields with different names.
fn are_disjoint(one: &[Key], other: &[Key]) -> bool {
    let is_name = |key: &Key| matches!(key, Key::Const(key) if key.tag() == tag::STR);
    let first_difference = one.iter().zip(other).find(|(one, other)| one != other);
    first_difference.is_some_and(|(one, other)| is_name(one) && is_name(other))
}
