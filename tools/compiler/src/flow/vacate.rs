//! Moves a part out of its place if nothing will look there again, so that it has one owner.
//!
//! `var row = rows[i]; row[j] = 0; rows[i] = row;` would copy the row, as `rows` still holds it. So
//! would `q.items = grown(q.items)`, and `text = text + a + b` where `text` lives in a cell.

use super::infer::FunctionFacts;
use super::recipes::Change;
use super::{BlockId, Exit, Function};
use crate::constants::Pool;
use crate::op::{Class, Kind, Op, Operand, UNKNOWN, Var};
use crate::types::Type;
use mdsl_native::Intrinsic;
use mdsl_runtime::Run;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many operations are looked at after one read, and how many keys a place may have.
const MAX_SEARCH: usize = 200;
const MAX_KEYS: usize = 4;

/// A block, and the number of one of its operations.
type Point = (BlockId, usize);

/// Where a value was read from.
#[derive(Clone)]
struct Place {
    /// A cell, or else a variable that holds a tuple or a map.
    root: Operand,
    in_cell: bool,
    class: Class,
    keys: Vec<Operand>,
}

/// What an operation does to a place.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    None,
    /// It reads another part of the root.
    Passes,
    /// It changes another part of the root, which stays where it is.
    Keeps,
    Overwrites,
    /// It may look at the place, or let others.
    Sees,
}

/// What follows a read, up to where its place is overwritten or dropped.
#[derive(Default)]
struct Sequel {
    overwrites: Vec<Point>,
    holds_root: bool,
    /// What is done with the value or a part of it. An update finds its own way to work in place.
    is_changed: bool,
    is_passed: bool,
    is_updated: bool,
}

struct Search<'a> {
    function: &'a Function,
    own: &'a FunctionFacts,
    pool: &'a Pool,
    errors_are_final: bool,
}

/// A cell outlives an error, so it is vacated only if `errors_are_final`.
pub(super) fn mark(
    function: &mut Function,
    own: &FunctionFacts,
    pool: &Pool,
    errors_are_final: bool,
) {
    let search = Search { function, own, pool, errors_are_final };
    let is_hot = |&id: &BlockId| function.blocks[id].hot && own.before[id].is_some();
    let found: Vec<_> =
        (0..function.blocks.len()).filter(is_hot).flat_map(|id| search.block(id)).collect();
    for &(id, at) in found.iter().flat_map(|(_, _, overwrites)| overwrites) {
        function.blocks[id].ops[at].known.may_be_vacant = true;
    }
    for ((id, at), place, _) in found.into_iter().rev() {
        let ops = &mut function.blocks[id].ops;
        let args = [&[place.root], &place.keys[..], &[ops[at].results[0].into()]].concat();
        let mut op = Op::new(Kind::Vacate { in_cell: place.in_cell }, args, None);
        op.known.class = place.class;
        ops.insert(at + 1, op);
    }
}

/// The keys of the part that an operation replaces.
fn replaced<'a>(op: &'a Op, pool: &Pool) -> Option<&'a [Operand]> {
    if op.prim_name() == "insert" {
        return Some(&op.args[1..2]);
    }
    let Change { in_cell, depth, first, .. } = Change::of(op, pool)?;
    Some(&op.args[first - (depth + 1 - usize::from(in_cell))..first])
}

/// Whether it works in place on its first operand, if nothing else holds that.
fn changes_first(op: &Op) -> bool {
    matches!(op.kind, Kind::Intrinsic(Intrinsic::Put | Intrinsic::Update | Intrinsic::Splice))
        || matches!(
            op.prim_name(),
            "+" | "concat" | "str" | "push" | "slice" | "insert" | "remove" | "$splice"
        )
}

/// Whether it may run other code of the program's.
fn may_call(op: &Op) -> bool {
    use Intrinsic::{Put, PutCell, Splice, Update, UpdateCell};
    match op.kind {
        Kind::Prim(id) => !matches!(id.get().run, Run::Function(_)),
        Kind::Intrinsic(it) => !matches!(it, Put | PutCell | Splice | Update | UpdateCell),
        kind => matches!(kind, Kind::Call { .. } | Kind::Attempt),
    }
}

impl Place {
    fn depends_on(&self, var: Var) -> bool {
        self.root == var.into() || self.keys.contains(&var.into())
    }
}

impl Search<'_> {
    /// The reads whose places are to be vacated, in order, each with what overwrites its place.
    fn block(&self, id: BlockId) -> Vec<(Point, Place, Vec<Point>)> {
        // A variable's places start ever further out: `b[j]`, then `a[i][j]`.
        let mut sources: FxHashMap<Var, Vec<Place>> = FxHashMap::default();
        let mut found = Vec::new();
        for (at, op) in self.function.blocks[id].ops.iter().enumerate() {
            let places = self.places(op, &sources);
            for &var in &op.results {
                sources.remove(&var);
                sources.retain(|_, places| !places.iter().any(|it| it.depends_on(var)));
            }
            let Some(&value) = op.results.first() else { continue };
            if places.is_empty()
                || places.iter().any(|it| it.depends_on(value))
                || !self.own.assigned[value.0].meets(Type::CHANGEABLE)
            {
                continue;
            }
            found.extend(places.iter().find_map(|place| {
                let sequel = self.sequel((id, at + 1), place, value)?;
                let gains = sequel.is_changed || sequel.is_passed && !sequel.overwrites.is_empty();
                (gains && sequel.holds_root && !sequel.is_updated)
                    .then(|| ((id, at), place.clone(), sequel.overwrites))
            }));
            if sources.len() == MAX_SEARCH {
                sources.clear();
            }
            sources.insert(value, places);
        }
        found
    }

    fn places(&self, read: &Op, sources: &FxHashMap<Var, Vec<Place>>) -> Vec<Place> {
        if !read.reads_item() && read.prim_name() != "lookup" {
            return Vec::new();
        }
        let (root, class) = (read.args[0], read.known.class);
        if read.prim_name() == "load" {
            let is_private = self.errors_are_final && class != UNKNOWN;
            let place = Place { root, in_cell: true, class, keys: Vec::new() };
            return Vec::from_iter(is_private.then_some(place));
        }
        let Some(whole) = root.var() else { return Vec::new() };
        let own = Place { root, in_cell: false, class, keys: Vec::new() };
        let outer = sources.get(&whole).into_iter().flatten().filter(|it| it.keys.len() < MAX_KEYS);
        let mut places: Vec<Place> = [own].into_iter().chain(outer.cloned()).collect();
        places.iter_mut().for_each(|place| place.keys.push(read.args[1]));
        places
    }

    /// Whether two keys are sure to lead to different parts.
    fn differ(&self, left: Operand, right: Operand) -> bool {
        left.plain(self.pool).zip(right.plain(self.pool)).is_some_and(|(left, right)| {
            left.as_str().zip(right.as_str()).is_some_and(|(left, right)| left != right)
                || left.as_int().zip(right.as_int()).is_some_and(|(left, right)| left != right)
        })
    }

    fn effect(&self, op: &Op, place: &Place) -> Effect {
        let uses = op.args.iter().filter(|&&it| it == place.root).count();
        let is_touched = if place.in_cell {
            let is_access = op.prim_name() == "load"
                || Change::of(op, self.pool).is_some_and(|change| change.in_cell);
            may_call(op) || is_access && op.known.class == place.class
        } else {
            uses > 0
        };
        if !is_touched {
            return Effect::None;
        } else if uses != 1 || op.args[0] != place.root {
            return Effect::Sees;
        }
        let is_beside =
            |keys: &[Operand]| keys.iter().zip(&place.keys).any(|(&a, &b)| self.differ(a, b));
        let stays = place.in_cell || op.results.first().copied() == place.root.var();
        let only_measures = matches!(op.prim_name(), "len" | "has" | "$has_field" | "$is_tuple");
        let is_on_cell = Change::of(op, self.pool).is_some_and(|change| change.in_cell);
        match replaced(op, self.pool).filter(|_| is_on_cell == place.in_cell) {
            Some(keys) if place.keys.starts_with(keys) => Effect::Overwrites,
            Some(keys) if stays && is_beside(keys) => Effect::Keeps,
            None if only_measures || op.reads_part() && is_beside(&op.args[1..]) => Effect::Passes,
            _ => Effect::Sees,
        }
    }

    /// Follows every way on from `start`, unless one may look at the place.
    fn sequel(&self, start: Point, place: &Place, value: Var) -> Option<Sequel> {
        let (mut sequel, mut budget) = (Sequel::default(), MAX_SEARCH);
        let (mut pending, mut seen) = (vec![start], FxHashSet::default());
        let mut parts = vec![Operand::from(value)];
        let variable = place.root.var().filter(|_| !place.in_cell);
        'ways: while let Some((id, first)) = pending.pop() {
            let block = &self.function.blocks[id];
            for (at, op) in block.ops.iter().enumerate().skip(first) {
                budget = budget.checked_sub(1)?;
                let effect = self.effect(op, place);
                sequel.holds_root |= effect != Effect::None;
                if op.args.first().is_some_and(|first| parts.contains(first)) {
                    sequel.is_changed |= changes_first(op);
                    if op.kind == Kind::Move || op.reads_part() {
                        parts.push(op.results[0].into());
                    }
                }
                sequel.is_passed |= matches!(op.kind, Kind::Call { .. })
                    && op.args.iter().any(|it| parts.contains(it));
                if effect == Effect::Overwrites {
                    sequel.overwrites.push((id, at));
                    sequel.is_updated |= Change::of(op, self.pool)
                        .is_some_and(|it| it.kind != Kind::Move && op.args[it.first] == parts[0]);
                }
                let drops_root = variable.is_some_and(|root| op.results.contains(&root));
                match effect {
                    Effect::Sees => return None,
                    Effect::Keeps if drops_root => {}
                    Effect::Overwrites if place.in_cell => continue 'ways,
                    _ if drops_root => continue 'ways,
                    _ if op.results.iter().any(|&var| place.depends_on(var)) => return None,
                    _ => {}
                }
            }
            let leaves = block.exit.successors().is_empty() && !matches!(block.exit, Exit::Stop);
            if place.in_cell && leaves || block.exit.operands().contains(&place.root) {
                return None;
            }
            let is_live =
                |to: BlockId| variable.is_none_or(|root| self.own.liveness.before[to][root.0]);
            let ways = self.own.taken[id].iter().filter(|&&to| is_live(to) && seen.insert(to));
            pending.extend(ways.map(|&to| (to, 0)));
        }
        Some(sequel)
    }
}
