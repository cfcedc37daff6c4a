//! Whole-program flow analysis: the type of every value, the callees of every call, and what every
//! class of heap objects holds.
//!
//! It is a control-flow analysis (Shivers's 0-CFA) that is made polyvariant as in Agesen's
//! Cartesian product algorithm: a function is analysed apart, as an *instance*, for each kind of
//! arguments that it is given, within a budget. It starts from the unit's value, assumes that
//! nothing else is reached, and widens until nothing changes. Each instance then becomes a function
//! of its own, and each class gets its representation.

mod calls;
mod constants;
mod heap;
mod layout;
mod parts;
mod specialise;
mod transfer;

use crate::constants::{Const, Pool};
use crate::ir::{BlockId, Class, Descriptor, ENTRY, Exit, Family, Function, FunctionId, Key, Kind};
use crate::ir::{Op, Operand, Outcome, Prim, Program, Tags, Type, Value, cfg};
use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, entity_impl};
use heap::{Heap, Member};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct InstanceId(u32);
entity_impl!(InstanceId);

/// What can be looked at again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Block(InstanceId, BlockId),
    /// The indirect calls of a class of functions.
    Calls(Class),
}

/// An operation, by its block and its index there. The exit comes after the last.
type Position = (BlockId, usize);

/// What a call turns out to call.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Callee {
    /// The call's first operand, the closure, is dropped unless it is `passed`.
    Instance {
        id: InstanceId,
        passed: bool,
    },
    Primitive(Prim),
    /// Only closures that take these arguments, and return.
    Closures,
}

struct Instance {
    function: FunctionId,
    /// The instance whose call made it.
    creator: Option<InstanceId>,
    /// The instance by which its recursive group was entered.
    root: InstanceId,
    types: SecondaryMap<Value, Type>,
    /// For each block that is reached, how many of its operations can succeed.
    progress: SecondaryMap<BlockId, Option<usize>>,
    outcome: Outcome,
    callees: FxHashMap<Position, Callee>,
    /// What to look at again when its outcome grows.
    callers: Vec<Place>,
    /// How many calls have been bound to it.
    bindings: usize,
}

struct Analysis<'a> {
    functions: &'a PrimaryMap<FunctionId, Function>,
    descriptors: &'a [Descriptor],
    descriptor_of: &'a FxHashMap<usize, usize>,
    pool: &'a mut Pool,
    heap: Heap,
    instances: PrimaryMap<InstanceId, Instance>,
    instances_of: SecondaryMap<FunctionId, Vec<InstanceId>>,
    /// For each value of each function, the other blocks that use it.
    users: PrimaryMap<FunctionId, SecondaryMap<Value, Vec<BlockId>>>,
    /// Each function's strongly connected component in the graph of known calls.
    component: SecondaryMap<FunctionId, usize>,
    /// How many more operations specialisation may copy.
    budget: usize,
    /// The constants whose uses all have one type, and those whose parts are still to be noted.
    constants: FxHashMap<Const, Type>,
    unfilled: Vec<(Const, Class)>,
    /// The entries of the functions that are constants, by their descriptors.
    constant_entries: FxHashMap<usize, InstanceId>,
    /// The one class of each group that is reached through links, by its first slot.
    linked: FxHashMap<u32, Class>,
    /// What is being looked at.
    place: Place,
}

/// What specialisation may copy even in the smallest program. It may also copy half of the program.
const LEAST_BUDGET: usize = 12_000;

/// Replaces a program by its specialised form, in which every value has its type.
pub fn analyse(program: &mut Program) {
    let Program { functions, descriptors, descriptor_of, pool, value, is_closed, .. } = program;
    let mut analysis = Analysis::new(functions, descriptors, descriptor_of, pool);
    let of_value = analysis.constant_type(*value);
    analysis.start(of_value, *is_closed);
    analysis.solve();
    let specialised = specialise::specialise(analysis, *value, of_value);
    (program.functions, program.descriptors) = (specialised.functions, specialised.descriptors);
    (program.descriptor_of, program.value) = (specialised.descriptor_of, specialised.value);
    program.classes = specialised.classes;
}

fn users(function: &Function) -> SecondaryMap<Value, Vec<BlockId>> {
    let mut users = SecondaryMap::<Value, Vec<BlockId>>::new();
    for (id, block) in &function.blocks {
        for operand in block.operands() {
            if users[operand.value].last() != Some(&id) {
                users[operand.value].push(id);
            }
        }
    }
    users
}

impl<'a> Analysis<'a> {
    fn new(
        functions: &'a PrimaryMap<FunctionId, Function>,
        descriptors: &'a [Descriptor],
        descriptor_of: &'a FxHashMap<usize, usize>,
        pool: &'a mut Pool,
    ) -> Self {
        let callees = |id: usize| functions[FunctionId::new(id)].callees().map(FunctionId::index);
        let (mut component, mut heap) = (SecondaryMap::new(), Heap::new());
        for (number, (members, _)) in
            cfg::components(functions.len(), callees).into_iter().enumerate()
        {
            members.into_iter().for_each(|id| component[FunctionId::new(id)] = number);
        }
        let mut linked = FxHashMap::default();
        for op in functions.values().flat_map(Function::ops) {
            if let Kind::Outer { slot, .. } = op.kind {
                linked.entry(slot).or_insert_with(|| heap.add(Family::Function));
            }
        }
        Analysis {
            functions,
            descriptors,
            descriptor_of,
            pool,
            heap,
            instances: PrimaryMap::new(),
            instances_of: SecondaryMap::new(),
            users: functions.values().map(users).collect(),
            component,
            budget: LEAST_BUDGET + functions.values().map(Function::size).sum::<usize>() / 2,
            constants: FxHashMap::default(),
            unfilled: Vec::new(),
            constant_entries: FxHashMap::default(),
            linked,
            place: Place::Calls(Class::NONE),
        }
    }

    /// A closed program is called with a tuple of strings, and its result is only printed.
    fn start(&mut self, value: Type, is_closed: bool) {
        let class = value.class(Family::Function);
        if !is_closed || !self.are_closures(class, 1) {
            return self.heap.escape(value);
        }
        let args = self.heap.add(Family::Tuple);
        self.heap.store(args, None, Type::unknown(Tags::STRING));
        self.heap.node(args).is_uniform = true;
        self.heap.add_call(class, &[Type::plain(Tags::TUPLE).with(Family::Tuple, args)]);
    }

    /// Sweeping on from the last place keeps a change from being chased along one step at a time.
    fn solve(&mut self) {
        loop {
            self.settle();
            let stale = &self.heap.stale;
            let Some(&next) = stale.range(self.place..).next().or(stale.first()) else { return };
            self.heap.stale.remove(&next);
            self.place = next;
            match next {
                Place::Block(id, block) => self.block(id, block),
                Place::Calls(class) => self.dispatch(class),
            }
        }
    }

    fn settle(&mut self) {
        while let Some((constant, class)) = self.unfilled.pop() {
            self.fill(constant, class);
        }
        self.heap.settle();
    }

    fn function(&self, id: InstanceId) -> &'a Function {
        &self.functions[self.instances[id].function]
    }

    fn types(&mut self, id: InstanceId, operands: &[Operand]) -> Vec<Type> {
        let mut of = |operand: &Operand| {
            if let Some(constant) = self.function(id).constant(*operand)
                && self.instances[id].types[operand.value] == Type::NONE
            {
                self.instances[id].types[operand.value] = self.constant_type(constant);
            }
            self.instances[id].types[operand.value].only(operand.tags)
        };
        let types = operands.iter().map(&mut of).collect();
        self.settle();
        types
    }

    /// Widens the types of values that are defined in `home`, and says whether that changed any.
    fn assign(&mut self, id: InstanceId, home: BlockId, values: &[Value], types: &[Type]) -> bool {
        let (instance, mut has_grown) = (&mut self.instances[id], false);
        for (&value, &of) in values.iter().zip(types) {
            if self.heap.widen(&mut instance.types[value], of) {
                let users = self.users[instance.function][value].iter();
                let reached = users.filter(|&&it| it != home && instance.progress[it].is_some());
                self.heap.stale.extend(reached.map(|&block| Place::Block(id, block)));
                has_grown = true;
            }
        }
        has_grown
    }

    /// Goes on in a block, with these arguments.
    fn enter(&mut self, id: InstanceId, block: BlockId, args: &[Type]) {
        let has_grown = self.assign(id, block, &self.function(id).blocks[block].params, args);
        let progress = &mut self.instances[id].progress[block];
        if has_grown || progress.is_none() {
            progress.get_or_insert(0);
            self.heap.stale.insert(Place::Block(id, block));
        }
    }

    fn block(&mut self, id: InstanceId, home: BlockId) {
        let block = &self.function(id).blocks[home];
        for (at, op) in block.ops.iter().enumerate() {
            let args = self.types(id, &op.args);
            let is_reached = args.iter().all(|arg| arg.tags != Tags::NONE);
            let results = is_reached.then(|| self.op(id, (home, at), op, &args)).flatten();
            match results.filter(|types| types.iter().all(|of| of.tags != Tags::NONE)) {
                Some(types) => _ = self.assign(id, home, &op.results, &types),
                None if self.instances[id].progress[home] <= Some(at) => return,
                // It has succeeded before, with a callee whose place another has taken.
                None => {}
            }
            let progress = &mut self.instances[id].progress[home];
            *progress = (*progress).max(Some(at + 1));
        }
        let args = self.types(id, block.exit.operands());
        if args.iter().all(|arg| arg.tags != Tags::NONE) {
            self.exit(id, (home, block.ops.len()), &block.exit, args);
        }
    }

    /// The types of an operation's results; none if it cannot succeed.
    fn op(&mut self, id: InstanceId, at: Position, op: &Op, args: &[Type]) -> Option<Vec<Type>> {
        let closure = || args[0].class(Family::Function);
        // A frame is a tuple to the runtime.
        let holder =
            || if args[0].tags == Tags::TUPLE { args[0].class(Family::Tuple) } else { closure() };
        let result = match op.kind {
            Kind::Call { target, gather, .. } => {
                return match self.call(id, at, target, op, args) {
                    Outcome::Never => None,
                    outcome if gather => {
                        self.heap.escape_outcome(&outcome);
                        Some(vec![Type::unknown(Tags::TUPLE)])
                    }
                    Outcome::Values(types) => Some(types).filter(|it| it.len() == op.results.len()),
                    Outcome::Unknown => Some(vec![Type::ANY; op.results.len()]),
                };
            }
            Kind::Move | Kind::Member(_) | Kind::Clear { in_cell: false } => args[0],
            Kind::Is(tags) => {
                transfer::truth(args[0].tags.meets(tags), !args[0].tags.is_within(tags))
            }
            Kind::Prim(prim) => self.primitive(id, prim, op, args),
            Kind::Closure { first, count, slot } => {
                let made = self.allocate(id, op, Family::Function, Tags::NATIVE);
                let class = made.class(Family::Function);
                (first..first + count)
                    .for_each(|it| self.heap.add_member(class, Member::Closure(it)));
                (slot..)
                    .zip(args)
                    .for_each(|(at, &of)| self.heap.store(class, Some(Key::Slot(at)), of));
                let shared =
                    self.linked.get(&slot).map_or(made, |&it| made.with(Family::Function, it));
                self.heap.join(made, shared)
            }
            Kind::Outer { slot, .. } => {
                Type::plain(Tags::NATIVE).with(Family::Function, self.linked[&slot])
            }
            Kind::Frame(_) => {
                let frame = self.allocate(id, op, Family::Tuple, Tags::TUPLE);
                self.heap.node(frame.class(Family::Tuple)).is_uniform = true;
                frame
            }
            Kind::Read { slot, .. } => self.heap.load(holder(), Some(Key::Slot(slot)), self.place),
            Kind::Write { slot, .. } => {
                self.heap.store(holder(), Some(Key::Slot(slot)), args[1]);
                return Some(Vec::new());
            }
            Kind::Attempt => {
                self.heap.escape(args[0]);
                Type::unknown(Tags::TUPLE | Tags::MAP)
            }
            _ => return Some(Vec::new()),
        };
        Some(vec![result])
    }

    /// The type of what an operation makes. Each has a class of its own, in each instance.
    fn allocate(&mut self, id: InstanceId, op: &Op, family: Family, tags: Tags) -> Type {
        let own = op.results.first().map(|&it| self.instances[id].types[it].class(family));
        let class = own.filter(|&it| it != Class::NONE).unwrap_or_else(|| self.heap.add(family));
        Type::plain(tags).with(family, class)
    }

    fn exit(&mut self, id: InstanceId, at: Position, exit: &Exit, args: Vec<Type>) {
        let outcome = match exit {
            Exit::Jump(to, _) => return self.enter(id, *to, &args),
            Exit::Branch(_, _, ways) => {
                for (&way, truth) in ways.iter().zip([Tags::TRUE, Tags::FALSE]) {
                    if args[0].tags.meets(truth) {
                        self.enter(id, way, &[]);
                    }
                }
                return;
            }
            Exit::Switch(_, _, ways) => {
                return ways.iter().for_each(|&way| self.enter(id, way, &[]));
            }
            Exit::Return(_) => Outcome::Values(args),
            Exit::Scatter(_) => {
                self.heap.escape(args[0]);
                Outcome::Unknown
            }
            Exit::Tail(target, operands) => {
                self.call(id, at, *target, &Op::new(Kind::Site, operands.clone(), None), &args)
            }
            Exit::Deliver(callee, _) => {
                let (continuation, args) = (args[args.len() - 1], &args[..args.len() - 1]);
                let outcome = self.call_known(id, at, *callee, args, true);
                self.heap.escape_outcome(&outcome);
                return self.heap.escape(continuation);
            }
            Exit::Stop => return,
        };
        let instance = &mut self.instances[id];
        if self.heap.widen_outcome(&mut instance.outcome, &outcome) {
            self.heap.stale.extend(instance.callers.drain(..));
        }
    }

    /// Calls an instance, and gives what it is known to return so far.
    fn invoke(&mut self, id: InstanceId, args: &[Type]) -> Outcome {
        self.enter(id, ENTRY, args);
        let instance = &mut self.instances[id];
        if instance.callers.last() != Some(&self.place) {
            instance.callers.push(self.place);
        }
        instance.outcome.clone()
    }
}
