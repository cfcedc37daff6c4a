//! Infers a type for every variable at every block, across the whole program. It starts from the
//! entries, assumes nothing else is reached, and widens until nothing changes.

use super::classes::Classes;
use super::records::Records;
use super::rules::{narrowed, of_intrinsic, of_prim};
use super::{BlockId, Exit, Liveness, Program, Test};
use crate::op::{Class, Field, FunctionId, Kind, Op, Operand, Target, UNKNOWN, Var};
use crate::types::Type;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// What a function returns, when it does not fail.
#[derive(Clone, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Never,
    Values(Vec<Type>),
    /// Any number of values.
    Unknown,
}

pub struct FunctionFacts {
    pub liveness: Liveness,
    pub params: Vec<Type>,
    pub outcome: Outcome,
    /// For each variable, all that it ever holds.
    pub assigned: Vec<Type>,
    /// For each block that is reached, the types of the variables that are live on entry.
    pub before: Vec<Option<Vec<Type>>>,
    /// For each block, the successors that it can go on to.
    pub taken: Vec<Vec<BlockId>>,
    /// For each operation of each block, as far as it is reached: whether it is on two integers.
    pub on_integers: Vec<Vec<bool>>,
}

pub struct Facts {
    pub functions: Vec<FunctionFacts>,
    /// Those of closures and frames, then of `records`, then the items of each class.
    pub fields: Vec<Type>,
    pub classes: Classes,
    records: Records,
}

type Place = (FunctionId, BlockId);

struct Inference<'a> {
    program: &'a Program,
    facts: Facts,
    /// The blocks to look at again when a function's outcome or a field's type grows.
    callers: Vec<FxHashSet<Place>>,
    readers: Vec<FxHashSet<Place>>,
    stale: BTreeSet<Place>,
    /// The types of the variables at the point being looked at.
    now: Vec<Type>,
}

/// Widens `types` to cover `more`, and says whether that changed them.
fn widen(types: &mut [Type], more: impl IntoIterator<Item = Type>) -> bool {
    let grow = |(old, new): (&mut Type, Type)| std::mem::replace(old, *old | new) != *old;
    types.iter_mut().zip(more).map(grow).filter(|&grew| grew).count() > 0
}

impl Test {
    /// The types with which each way of a branch is taken.
    pub fn outcomes(self) -> [Type; 2] {
        match self {
            Test::Truth(_) => [Type::BOOL; 2],
            Test::Is(of) => [of, Type::ANY - of],
        }
    }
}

impl Facts {
    pub(super) fn of(program: &Program, classes: Classes) -> Facts {
        let start = |function: &super::Function| FunctionFacts {
            liveness: Liveness::of(function),
            params: vec![Type::NONE; function.params.len()],
            outcome: Outcome::Never,
            assigned: vec![Type::NONE; function.var_count],
            before: vec![None; function.blocks.len()],
            taken: vec![Vec::new(); function.blocks.len()],
            on_integers: vec![Vec::new(); function.blocks.len()],
        };
        let functions = program.functions.iter().map(start).collect();
        let most_vars = program.functions.iter().map(|function| function.var_count).max();
        let records = Records::new(&program.pool, program.field_count);
        let (fields, mut constants) =
            (records.end + classes.layouts.len(), records.in_constants(&program.pool));
        let items = classes.in_constants.iter().chain([&(UNKNOWN, Type::ANY)]);
        constants.extend(items.map(|&(class, of)| (records.end + class, of)));
        let foreign = (!program.is_closed).then_some((records.wildcard, Type::ANY));
        let mut inference = Inference {
            program,
            facts: Facts { functions, fields: vec![Type::NONE; fields], classes, records },
            callers: vec![FxHashSet::default(); program.functions.len()],
            readers: vec![FxHashSet::default(); fields],
            stale: BTreeSet::new(),
            now: vec![Type::NONE; most_vars.unwrap_or(0)],
        };
        constants.into_iter().chain(foreign).for_each(|(field, of)| inference.store(field, of));
        for descriptor in &program.descriptors {
            inference.enter(descriptor.entry, &[Type::NATIVE]);
        }
        // Sweeping on from the last block keeps a change from being chased along one at a time.
        let mut last = (0, 0);
        while let Some(&next) = inference.stale.range(last..).next().or(inference.stale.first()) {
            inference.stale.remove(&next);
            inference.block(next);
            last = next;
        }
        inference.facts
    }

    pub fn is_reached(&self, function: FunctionId) -> bool {
        self.functions[function].before[0].is_some()
    }

    pub fn outcome(&self, target: Target) -> &Outcome {
        match target {
            Target::Known(callee) => &self.functions[callee].outcome,
            Target::Returning { .. } => &Outcome::Unknown,
            Target::Onward { .. } => &Outcome::Never,
        }
    }

    /// What a map can hold under `key`.
    pub fn under(&self, key: Operand) -> Type {
        let own = self.records.field(key).map_or(Type::ANY, |field| self.fields[field]);
        own | self.fields[self.records.wildcard]
    }

    /// What the tuples, maps and cells of a class can hold.
    pub fn items(&self, class: Class) -> Type {
        self.fields[self.records.end + class]
    }

    /// Whether a class's tuples hold a byte for each item.
    pub fn is_packed(&self, class: Class) -> bool {
        let (items, layout) = (self.items(class), &self.classes.layouts[class]);
        !layout.is_exposed && (items == Type::BOOL || (items == Type::INT && !layout.is_wide))
    }

    /// What reading a part of a value of the type `whole` gives.
    fn part(&self, op: &Op, whole: Type) -> Type {
        let under =
            if self.records.read_by(op).is_some() { self.under(op.args[1]) } else { Type::ANY };
        let items = under & self.items(op.known.class);
        items.when(!whole.is_within(Type::TEXT))
            | Type::STR.when(whole.meets(Type::TEXT) && op.prim_name() == "get")
    }

    /// Whether no map has a key that is not text.
    pub fn all_keys_are_text(&self) -> bool {
        self.fields[self.records.wildcard] | self.fields[self.records.unnamed] == Type::NONE
    }

    /// Whether a call may give another number of results than `wanted`.
    pub fn may_mismatch(&self, target: Target, wanted: usize) -> bool {
        match self.outcome(target) {
            Outcome::Never => false,
            Outcome::Values(types) => types.len() != wanted,
            Outcome::Unknown => true,
        }
    }

    /// The types of an operation's results; none if it cannot succeed.
    pub fn results(&self, op: &Op, args: &[Type]) -> Option<Vec<Type>> {
        let result = match op.kind {
            Kind::Call { target, .. } => {
                return match self.outcome(target) {
                    Outcome::Values(types) if types.len() == op.results.len() => {
                        Some(types.clone())
                    }
                    Outcome::Never | Outcome::Values(_) => None,
                    Outcome::Unknown => Some(vec![Type::ANY; op.results.len()]),
                };
            }
            Kind::Site | Kind::CheckDepth | Kind::Write { .. } | Kind::Vacate { .. } => {
                return Some(Vec::new());
            }
            Kind::Move => args[0],
            Kind::Tuple => Type::TUPLE,
            Kind::Attempt => Type::TUPLE | Type::MAP,
            Kind::Is(_) => Type::BOOL,
            Kind::Closure { .. } | Kind::Member(_) => Type::NATIVE,
            Kind::Read { field, .. } => self.fields[field],
            Kind::Prim(_) if op.reads_part() => self.part(op, args[0]),
            Kind::Prim(_) if op.reads_item() => self.items(op.known.class),
            Kind::Prim(id) => of_prim(id.get().name, args),
            Kind::Intrinsic(intrinsic) => of_intrinsic(intrinsic, args),
            Kind::Argument(_) | Kind::Update { .. } => Type::ANY,
        };
        let fits = (0..args.len()).all(|index| narrowed(op, args, index) != Type::NONE);
        (fits && result != Type::NONE).then(|| vec![result])
    }
}

impl Inference<'_> {
    fn types(&self, operands: &[Operand]) -> Vec<Type> {
        let of = |operand: &Operand| match *operand {
            Operand::Var(var) => self.now[var.0],
            Operand::Const(constant) => Type::of_constant(&self.program.pool[constant]),
        };
        operands.iter().map(of).collect()
    }

    fn enter(&mut self, callee: FunctionId, args: &[Type]) {
        let facts = &mut self.facts.functions[callee];
        if widen(&mut facts.params, args.iter().copied()) || facts.before[0].is_none() {
            facts.before[0] = Some(Vec::new());
            self.stale.insert((callee, 0));
        }
    }

    fn block(&mut self, place @ (id, block): Place) {
        let function = &self.program.functions[id];
        if block == 0 {
            self.assign(id, &function.params, self.facts.functions[id].params.clone());
        }
        let facts = &self.facts.functions[id];
        let live = facts.liveness.before[block].ones();
        live.zip(facts.before[block].iter().flatten()).for_each(|(var, &of)| self.now[var] = of);
        self.facts.functions[id].on_integers[block].clear();
        let block = &function.blocks[block];
        if block.ops.iter().all(|op| self.op(op, place)) {
            self.exit(&block.exit, place);
        }
    }

    /// Says whether the operation can succeed.
    fn op(&mut self, op: &Op, place: Place) -> bool {
        let args = self.types(&op.args);
        self.facts.functions[place.0].on_integers[place.1].push(args == [Type::INT; 2]);
        match op.kind {
            Kind::Call { target: Target::Known(callee), .. } => self.call(callee, &args, place),
            Kind::Closure { fields, .. } => {
                (fields..).zip(&args).for_each(|(at, &of)| self.store(at, of))
            }
            Kind::Write { field, .. } => self.store(field, args[1]),
            Kind::Read { field, .. } => _ = self.readers[field].insert(place),
            _ => {}
        }
        self.parts(op, &args, place);
        let Some(results) = self.facts.results(op, &args) else { return false };
        for (index, operand) in op.args.iter().enumerate() {
            if let Operand::Var(var) = operand {
                self.now[var.0] = narrowed(op, &args, index);
            }
        }
        self.assign(place.0, &op.results, results);
        true
    }

    fn assign(&mut self, id: FunctionId, vars: &[Var], types: Vec<Type>) {
        let assigned = &mut self.facts.functions[id].assigned;
        for (var, of) in vars.iter().zip(types) {
            (self.now[var.0], assigned[var.0]) = (of, assigned[var.0] | of);
        }
    }

    /// Notes what an operation reads from tuples, maps and cells, and what it stores in them.
    fn parts(&mut self, op: &Op, args: &[Type], place: Place) {
        let (Facts { records, classes, .. }, pool) = (&self.facts, &self.program.pool);
        if let Some(field) = records.read_by(op) {
            self.readers[field].insert(place);
            self.readers[records.wildcard].insert(place);
        }
        if op.reads_item() && op.known.class != UNKNOWN {
            self.readers[records.end + op.known.class].insert(place);
        }
        let mut stores = records.stores(op, args, pool);
        let items = classes.stores(op, args, pool).into_iter();
        stores.extend(items.map(|(class, of)| (records.end + class, of)));
        stores.into_iter().for_each(|(field, of)| self.store(field, of));
    }

    fn call(&mut self, callee: FunctionId, args: &[Type], place: Place) {
        self.callers[callee].insert(place);
        self.enter(callee, args);
    }

    fn store(&mut self, field: Field, of: Type) {
        if widen(std::slice::from_mut(&mut self.facts.fields[field]), [of]) {
            self.stale.extend(&self.readers[field]);
        }
    }

    fn exit(&mut self, exit: &Exit, place: Place) {
        let args = self.types(exit.operands());
        if let Some((field, of)) = self.facts.records.if_any_is_prim(&args) {
            self.store(field, of);
        }
        match *exit {
            Exit::Jump(to) => self.go(place, to),
            Exit::Branch(test, operand, ways) => {
                for (to, possible) in ways.into_iter().zip(test.outcomes()) {
                    if args[0].meets(possible) {
                        operand
                            .var()
                            .into_iter()
                            .for_each(|var| self.now[var.0] = args[0] & possible);
                        self.go(place, to);
                    }
                }
            }
            Exit::Return(_) => self.give(place.0, Outcome::Values(args)),
            Exit::Tail(target, _) => {
                if let Target::Known(callee) = target {
                    self.call(callee, &args, place);
                }
                self.give(place.0, self.facts.outcome(target).clone());
            }
            Exit::Deliver(callee, _) => self.enter(callee, &args),
            Exit::Stop => {}
        }
    }

    fn go(&mut self, (id, from): Place, to: BlockId) {
        let facts = &mut self.facts.functions[id];
        if !facts.taken[from].contains(&to) {
            facts.taken[from].push(to);
        }
        let types = facts.liveness.before[to].ones().map(|var| self.now[var]);
        let is_new = facts.before[to].is_none();
        let unreached = || vec![Type::NONE; facts.liveness.before[to].count_ones(..)];
        if widen(facts.before[to].get_or_insert_with(unreached), types) || is_new {
            self.stale.insert((id, to));
        }
    }

    fn give(&mut self, id: FunctionId, more: Outcome) {
        let outcome = &mut self.facts.functions[id].outcome;
        let grew = match (&mut *outcome, more) {
            (Outcome::Unknown, _) | (_, Outcome::Never) => false,
            (Outcome::Values(old), Outcome::Values(new)) if old.len() == new.len() => {
                widen(old, new)
            }
            (old, new) => {
                *old = if *old == Outcome::Never { new } else { Outcome::Unknown };
                true
            }
        };
        if grew {
            self.stale.extend(&self.callers[id]);
        }
    }
}
