//! Moves out of places. A part that is read from a tuple, a map or a cell and then changed has two
//! owners, and would be copied. If the place that it came from is *dead*, which means that on every
//! path it is overwritten or dropped before anything reads it, the place is cleared first.

use super::effects::{Effects, cells};
use super::ownership::{self, Demand};
use crate::constants::Pool;
use crate::ir::cfg::Cfg;
use crate::ir::{
    BlockId, Exit, Function, Key, Kind, Liveness, Op, Operand, Prim, Program, Tags, Value, ssa,
};
use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

/// The longest path that is cleared, and the most blocks that are searched for one place.
const MAX_PATH: usize = 4;
const MAX_SEARCH: usize = 200;

/// A block and an index into its operations.
type Position = (BlockId, usize);

/// One step of a path.
#[derive(Clone, Copy)]
enum Step {
    Key(Key),
    Computed(Operand),
}

struct Places<'a> {
    program: &'a Program,
    effects: &'a Effects,
    function: &'a Function,
    cfg: Cfg,
    liveness: Liveness,
    definitions: FxHashMap<Value, Op>,
}

/// A place to clear: its root, whether that is a cell, the path, and the part.
struct Clearing(Operand, bool, Vec<Step>, Operand);

pub(super) fn insert(program: &mut Program) {
    let (demands, effects) = (ownership::infer(program), Effects::of(program));
    for id in Vec::from_iter(program.functions.keys()) {
        let function = &program.functions[id];
        let mut changed = Vec::new();
        for (home, block) in &function.blocks {
            for (at, op) in block.ops.iter().enumerate() {
                let is_changed = |&index: &usize| {
                    ownership::of_operand(program, &demands, function, op, index) == Demand::Changed
                };
                changed.extend(
                    (0..op.args.len()).filter(is_changed).map(|index| ((home, at), op.args[index])),
                );
            }
            let is_changed = |&(at, _): &(usize, _)| {
                ownership::of_exit(program, &demands, id, &block.exit, at) == Demand::Changed
            };
            changed.extend(
                block
                    .exit
                    .operands()
                    .iter()
                    .enumerate()
                    .filter(is_changed)
                    .map(|(_, &it)| ((home, block.ops.len()), it)),
            );
        }
        let is_cleared = |op: &&Op| matches!(op.kind, Kind::Clear { .. });
        let cleared: FxHashSet<Value> = function
            .ops()
            .filter(is_cleared)
            .filter_map(|op| Some(op.args.last()?.value))
            .collect();
        let mut definitions = function.definitions();
        definitions.retain(|_, op| ownership::whole_of(op).is_some());
        changed.retain(|&(_, part)| {
            function.tags(part).meets(Tags::CHANGEABLE)
                && definitions.contains_key(&part.value)
                && !cleared.contains(&part.value)
        });
        if changed.is_empty() {
            continue;
        }
        let (cfg, liveness) =
            (Cfg::of(function), Liveness::of(function, |it| function.values[it].of.is_counted()));
        let places = Places { program, effects: &effects, function, cfg, liveness, definitions };
        let found = |&(at, part): &(Position, Operand)| {
            places.dead_places(at, part).into_iter().map(move |it| (at, it))
        };
        let clearings: Vec<_> = changed.iter().flat_map(found).collect();
        clear(&mut program.functions[id], &mut program.pool, clearings);
    }
}

fn clear(function: &mut Function, pool: &mut Pool, clearings: Vec<(Position, Clearing)>) {
    for ((block, at), Clearing(root, in_cell, path, part)) in clearings.into_iter().rev() {
        let key = |step| match step {
            Step::Key(key) => function.add_key(key, pool),
            Step::Computed(key) => key,
        };
        let args = [root].into_iter().chain(path.into_iter().map(key)).chain([part]).collect();
        let op = Op::new(Kind::Clear { in_cell }, args, (!in_cell).then_some(root.value));
        function.blocks[block].ops.insert(at, op);
    }
    ssa::construct(function);
}

impl Places<'_> {
    fn step(&self, key: Operand) -> Step {
        self.function.key(key, &self.program.pool).map_or(Step::Computed(key), Step::Key)
    }

    /// The key by which an operation reads a part of a tuple or a map.
    fn step_of(&self, op: &Op) -> Option<Step> {
        match op.kind {
            Kind::Field(_, key) => Some(Step::Key(key)),
            Kind::Item(..) | Kind::Prim(Prim::Get | Prim::Member | Prim::Lookup) => {
                Some(self.step(op.args[1]))
            }
            _ => None,
        }
    }

    /// Whether two keys are equal, if that is known.
    fn compare(&self, left: Step, right: Step) -> Option<bool> {
        match (left, right) {
            (Step::Key(left), Step::Key(right)) => Some(left == right),
            (Step::Computed(left), Step::Computed(right)) => {
                self.function.are_same(left, right).then_some(true)
            }
            _ => None,
        }
    }

    /// For each object that a part was read from, the shortest dead path towards that part.
    fn dead_places(&self, at: Position, part: Operand) -> Vec<Clearing> {
        let (mut found, mut path, mut inner) = (Vec::new(), Vec::new(), part);
        while let Some(read) = self.definitions.get(&inner.value).filter(|_| path.len() < MAX_PATH)
        {
            let root = Operand::from(read.args[0].value).only(read.args[0].tags);
            if read.prim() == Some(Prim::Load) {
                let dead = (0..=path.len())
                    .map(|len| &path[..len])
                    .find(|it| self.is_dead_in_cell(at, root, it));
                found.extend(dead.map(|dead| Clearing(root, true, dead.to_vec(), part)));
                break;
            }
            let Some(step) = self.step_of(read) else { break };
            path.insert(0, step);
            let tags = self.function.tags(root);
            if self.is_live(at, root.value)
                && !tags.meets(Tags::TAGGED)
                && self.function.constant(root).is_none()
            {
                let dead = (1..=path.len())
                    .map(|len| &path[..len])
                    .find(|it| self.is_dead(at, root.value, it));
                found.extend(dead.map(|dead| Clearing(root, false, dead.to_vec(), part)));
            }
            inner = root;
        }
        found.reverse();
        found
    }

    fn is_live(&self, (id, at): Position, value: Value) -> bool {
        let block = &self.function.blocks[id];
        self.liveness.at_exit(block)[value.index()]
            || block.ops[at..].iter().flat_map(|op| &op.args).any(|it| it.value == value)
    }

    /// Follows the root, and what is made from it, along all paths from `start`.
    fn is_dead(&self, start: Position, root: Value, path: &[Step]) -> bool {
        let (mut pending, mut seen) = (vec![(start, root, 0)], FxHashSet::default());
        while let Some(state @ ((id, from), value, depth)) = pending.pop() {
            if !seen.insert(state) {
                continue;
            }
            let block = &self.function.blocks[id];
            for (at, op) in block
                .ops
                .iter()
                .enumerate()
                .skip(from)
                .filter(|(_, op)| op.args.iter().any(|it| it.value == value))
            {
                let Some(deeper) = self.passes_on(op, value, &path[depth..]) else { return false };
                pending.extend(deeper.map(|more| ((id, at + 1), op.results[0], depth + more)));
            }
            let mut next = Vec::new();
            for (at, _) in
                block.exit.operands().iter().enumerate().filter(|(_, it)| it.value == value)
            {
                let Exit::Jump(to, _) = block.exit else { return false };
                next.push((to, self.function.blocks[to].params[at]));
            }
            let is_live = |to: &&BlockId| self.liveness.before[**to][value.index()];
            next.extend(block.exit.successors().iter().filter(is_live).map(|&to| (to, value)));
            // In another round of a loop, the keys may be others.
            if seen.len() > MAX_SEARCH
                || next.iter().any(|&(to, _)| self.cfg.dominates(to, start.0))
            {
                return false;
            }
            pending.extend(next.into_iter().map(|(to, value)| ((to, 0), value, depth)));
        }
        true
    }

    /// Nothing if an operation on `value` may see the place at `path`. Otherwise, how many of the
    /// path's steps are left behind in its result, if that still has the place.
    fn passes_on(&self, op: &Op, value: Value, path: &[Step]) -> Option<Option<usize>> {
        if matches!(op.kind, Kind::Assert(_)) {
            return Some(None);
        }
        if op.args[1..].iter().any(|it| it.value == value) {
            return None;
        }
        if let Some(step) = self.step_of(op) {
            let is_apart = self.compare(step, path[0]) == Some(false);
            return if is_apart { Some(None) } else { (path.len() > 1).then_some(Some(1)) };
        }
        let keys = match op.kind {
            Kind::Length(_) | Kind::Is(_) | Kind::Has(..) => return Some(None),
            Kind::Prim(Prim::Len | Prim::Has | Prim::HasField | Prim::IsTuple) => {
                return Some(None);
            }
            Kind::Prim(Prim::Put | Prim::Insert) | Kind::Clear { in_cell: false } => op.path(),
            Kind::Prim(Prim::Remove) => &op.args[1..],
            _ => return None,
        };
        let answers: Vec<_> =
            keys.iter().zip(path).map(|(&key, &step)| self.compare(self.step(key), step)).collect();
        match keys.len() <= path.len() {
            true if op.prim().is_some() && answers.iter().all(|&it| it == Some(true)) => Some(None),
            is_shorter => (is_shorter || answers.contains(&Some(false))).then_some(Some(0)),
        }
    }

    /// Any code can read a cell, and so can a handler after an error.
    fn is_dead_in_cell(&self, start: Position, cell: Operand, path: &[Step]) -> bool {
        let (function, classes) = (self.function, &self.program.classes);
        let own = cells(function, classes, cell);
        let overwrites = |op: &Op| {
            op.prim() == Some(Prim::Store)
                && function.are_same(op.args[0], cell)
                && op.path().len() <= path.len()
                && op
                    .path()
                    .iter()
                    .zip(path)
                    .all(|(&key, &step)| self.compare(self.step(key), step) == Some(true))
        };
        let may_see = |op: &Op| {
            self.effects.of_op(function, classes, op).reads & own != 0
                || (self.program.unwinds && function.can_fail(op))
        };
        let (mut pending, mut seen) = (vec![start], FxHashSet::default());
        while let Some((id, from)) = pending.pop() {
            let block = &function.blocks[id];
            match block.ops[from..].iter().find(|op| overwrites(op) || may_see(op)) {
                Some(op) if overwrites(op) => continue,
                Some(_) => return false,
                None => {}
            }
            let next = block.exit.successors();
            let may_fail = matches!(block.exit, Exit::Branch(it, ..) if !function.tags(it).is_within(Tags::BOOL));
            let leaves = (next.is_empty() && !matches!(block.exit, Exit::Stop))
                || (may_fail && self.program.unwinds);
            if leaves
                || seen.len() > MAX_SEARCH
                || next.iter().any(|&to| self.cfg.dominates(to, start.0))
            {
                return false;
            }
            pending.extend(next.iter().filter(|&&to| seen.insert(to)).map(|&to| (to, 0)));
        }
        true
    }
}
