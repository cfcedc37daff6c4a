//! The optimiser's intermediate representation: functions of basic blocks, in static single
//! assignment (SSA) form with block parameters.
//!
//! A pass may assign a value in several places while it works, and then calls [`ssa::construct`].
//! Between passes, [`verify`] holds: each value has one definition, which dominates its uses; the
//! blocks are in reverse postorder; and only a `Jump` leads to a block that has several
//! predecessors. [`text`] shows a program.

pub mod cfg;
mod heap;
mod liveness;
mod op;
mod primitives;
pub mod ssa;
pub mod text;
mod types;
pub mod verify;

pub use heap::{ClassInfo, Classes, Form, Layout, Storage};
pub use liveness::Liveness;
pub use op::{Key, Kind, MAX_OPERANDS, Op, Target};
pub use primitives::{Effect, Prim, Use};
pub use types::{Class, Family, Tags, Type};

use crate::constants::{Const, Constant, LamId, Pool};
use cranelift_entity::{PrimaryMap, entity_impl};
use mdsl_core::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(u32);
entity_impl!(BlockId, "block");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "f");

/// A function's first block. Its parameters are the function's, and nothing jumps to it.
pub const ENTRY: BlockId = BlockId(0);

pub struct Program {
    pub functions: PrimaryMap<FunctionId, Function>,
    pub descriptors: Vec<Descriptor>,
    /// The descriptor of each function that is a constant.
    pub descriptor_of: FxHashMap<LamId, usize>,
    pub pool: Pool,
    /// The unit's value.
    pub value: Const,
    /// What the flow analysis has found out about the heap.
    pub classes: Classes,
    /// Whether it meets no values but its own, and strings.
    pub is_closed: bool,
    /// Whether anything can go on after an error.
    pub unwinds: bool,
}

/// A function that is used as a value. See [`mdsl_native::abi::Descriptor`].
#[derive(Clone)]
pub struct Descriptor {
    /// What unknown callers enter, if any do. It takes the closure, then the arguments.
    pub entry: Option<FunctionId>,
    /// What the entry calls, until the flow analysis has run; and whether with the closure.
    pub body: (FunctionId, bool),
    pub name: Const,
    pub parameters: usize,
    pub pack: Option<usize>,
    pub direct: bool,
    pub hides_continuation: bool,
}

/// What a function returns, when it does not fail.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Never,
    Values(Vec<Type>),
    /// Any number of values, of any types.
    Unknown,
}

impl Outcome {
    /// Whether it may be another number of results than `wanted`.
    pub fn may_mismatch(&self, wanted: usize) -> bool {
        match self {
            Outcome::Never => false,
            Outcome::Values(types) => types.len() != wanted,
            Outcome::Unknown => true,
        }
    }
}

#[derive(Clone, Default)]
pub struct Function {
    pub name: Rc<str>,
    pub blocks: PrimaryMap<BlockId, Block>,
    pub values: PrimaryMap<Value, ValueData>,
    pub outcome: Outcome,
    /// Whether it is a descriptor's entry.
    pub is_entry: bool,
    /// Whether it is given its continuation, and only ever returns to the trampoline.
    pub is_cps: bool,
    /// Whether it was outlined from a big function.
    pub is_outlined: bool,
}

#[derive(Clone, Copy)]
pub struct ValueData {
    pub of: Type,
    /// A constant has no definition, and can be used anywhere.
    pub constant: Option<Const>,
    /// Whether its definition takes no count of it, because something else keeps it alive.
    pub is_borrowed: bool,
}

/// One use of a value.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub value: Value,
    /// What the tests on the way here leave of its type.
    pub tags: Tags,
    /// Whether this use takes over one count of it.
    pub is_moved: bool,
}

impl From<Value> for Operand {
    fn from(value: Value) -> Operand {
        Operand { value, tags: Tags::ANY, is_moved: false }
    }
}

impl Operand {
    /// Which strings are atoms is the flow analysis's choice, and no test's.
    pub fn only(self, tags: Tags) -> Operand {
        Operand { tags: self.tags & (tags | Tags::STR.when(tags.meets(Tags::STR))), ..self }
    }
}

#[derive(Clone, Default)]
pub struct Block {
    pub params: Vec<Value>,
    pub ops: Vec<Op>,
    pub exit: Exit,
    /// Whether it may run many times, and so is worth inline fast paths.
    pub is_hot: bool,
}

#[derive(Clone, Default)]
pub enum Exit {
    Jump(BlockId, Vec<Operand>),
    /// To the first block if the operand is true. Fails at this site unless it is a boolean.
    Branch(Operand, Span, [BlockId; 2]),
    /// On an integer, or an atom's number: to the block at the case's index, or else to the last.
    Switch(Operand, Vec<i64>, Vec<BlockId>),
    Return(Vec<Operand>),
    /// Returns the items of a tuple.
    Scatter(Operand),
    Tail(Target, Vec<Operand>),
    /// Calls a direct function, then the last operand with its results.
    Deliver(FunctionId, Vec<Operand>),
    /// Never reached.
    #[default]
    Stop,
}

impl Function {
    pub fn params(&self) -> &[Value] {
        &self.blocks[ENTRY].params
    }

    pub fn add_value(&mut self, of: Type) -> Value {
        self.values.push(ValueData { of, constant: None, is_borrowed: false })
    }

    /// A new value with the type of `like`.
    pub fn add_like(&mut self, like: Value) -> Value {
        self.values.push(self.values[like])
    }

    /// A use of a constant, of whose parts nothing is known.
    pub fn add_constant(&mut self, constant: Const, pool: &Pool) -> Operand {
        let of = Type::unknown(tags_of(&pool[constant]));
        self.values.push(ValueData { of, constant: Some(constant), is_borrowed: true }).into()
    }

    pub fn add_plain(&mut self, value: mdsl_runtime::Value, pool: &mut Pool) -> Operand {
        self.add_constant(pool.value(value), pool)
    }

    pub fn type_of(&self, operand: Operand) -> Type {
        self.values[operand.value].of.only(operand.tags)
    }

    pub fn tags(&self, operand: Operand) -> Tags {
        self.values[operand.value].of.tags & operand.tags
    }

    pub fn constant(&self, operand: Operand) -> Option<Const> {
        self.values[operand.value].constant
    }

    /// An operand's value, if it is a constant with no parts.
    pub fn plain<'p>(&self, operand: Operand, pool: &'p Pool) -> Option<&'p mdsl_runtime::Value> {
        pool.plain(self.constant(operand)?)
    }

    pub fn integer(&self, operand: Operand, pool: &Pool) -> Option<i64> {
        self.plain(operand, pool)?.as_int()
    }

    /// The part that an operand names, if it is a constant.
    pub fn key(&self, operand: Operand, pool: &Pool) -> Option<Key> {
        key_of(self.constant(operand)?, pool)
    }

    /// A constant that names a field.
    pub fn add_key(&mut self, key: Key, pool: &mut Pool) -> Operand {
        match key {
            Key::Text(atom) => self.add_constant(atom, pool),
            Key::Index(index) | Key::Slot(index) => {
                self.add_plain(mdsl_runtime::Value::int(index.into()), pool)
            }
        }
    }

    /// Whether two operands are sure to be equal.
    pub fn are_same(&self, left: Operand, right: Operand) -> bool {
        left.value == right.value
            || self.constant(left).is_some_and(|it| self.constant(right) == Some(it))
    }

    pub fn ops(&self) -> impl Iterator<Item = &Op> {
        self.blocks.values().flat_map(|block| &block.ops)
    }

    /// For each value that an operation defines, that operation.
    pub fn definitions(&self) -> FxHashMap<Value, Op> {
        self.ops().filter_map(|op| Some((*op.results.first()?, op.clone()))).collect()
    }

    pub fn size(&self) -> usize {
        self.blocks.values().map(Block::size).sum()
    }

    pub fn is_hot(&self) -> bool {
        self.blocks.values().any(|block| block.is_hot)
    }

    /// The known functions that it calls.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.blocks.values().flat_map(Block::callees)
    }

    /// What an operation does, given its operands' types.
    pub fn effect(&self, op: &Op) -> Effect {
        let is_sum = op.prim() == Some(Prim::Add) && self.tags(op.args[0]).is_within(Tags::NUMBER);
        if is_sum { Effect::Pure } else { op.effect() }
    }

    /// Whether an operation can fail, given its operands' types. Running out of room does not count.
    pub fn can_fail(&self, op: &Op) -> bool {
        let Kind::Prim(prim) = op.kind else {
            use Kind::{Assert, CheckDepth, Update, Validate};
            return op.is_call()
                || matches!(op.kind, Assert(_) | Validate(_) | CheckDepth | Update { .. });
        };
        let all = |tags: Tags| op.args.iter().all(|&arg| self.tags(arg).is_within(tags));
        let has_float = || op.args.iter().any(|&arg| self.tags(arg) == Tags::FLOAT);
        let signature = prim.signature();
        let fits = |(at, &arg)| self.tags(arg).is_within(signature.operand(at));
        !match prim {
            _ if op.is_safe => true,
            _ if prim.is_arithmetic() || prim == Prim::Negate => all(Tags::NUMBER) && has_float(),
            _ if prim.is_ordering() => all(Tags::NUMBER) || all(Tags::TEXT),
            // Only `for` runs these, on what `$elements` gave.
            Prim::Element | Prim::Next => true,
            Prim::Float => all(Tags::NUMBER),
            Prim::Map => op.args.len().is_multiple_of(2),
            Prim::Wait => all(Tags::ANY - Tags::STAGE),
            Prim::Lookup => op.args.len() == 3 && self.tags(op.args[0]).is_within(Tags::MAP),
            Prim::Store => op.args.len() == 2 && self.tags(op.args[0]).is_within(Tags::CELL),
            _ => signature.is_total && op.args.iter().enumerate().all(fits),
        }
    }

    /// What makes the tuple or record of this shape whose parts are `fields`.
    pub fn construction(
        &mut self,
        shape: &[Key],
        fields: Vec<Operand>,
        result: Value,
        pool: &mut Pool,
    ) -> Op {
        if self.values[result].of.tags == Tags::TUPLE {
            return Op::new(Kind::Prim(Prim::Tuple), fields, result);
        }
        let entries =
            shape.iter().zip(fields).flat_map(|(&key, field)| [self.add_key(key, pool), field]);
        Op::new(Kind::Prim(Prim::Map), entries.collect(), result)
    }

    /// Whether an operation can be dropped when nothing uses its results.
    pub fn is_removable(&self, op: &Op) -> bool {
        // Continuations in the heap are counted, which is what stops an endless recursion there.
        let is_counted = self.is_cps && matches!(op.kind, Kind::Closure { .. });
        !matches!(op.effect(), Effect::Writes | Effect::Acts) && !self.can_fail(op) && !is_counted
    }
}

pub fn tags_of(constant: &Constant) -> Tags {
    match constant {
        Constant::Plain(value) | Constant::Given(value) => Tags::of_value(value),
        Constant::Atom(..) => Tags::ATOM,
        Constant::Tuple(_) | Constant::Packed { is_map: false, .. } => Tags::TUPLE,
        Constant::Map(_) | Constant::Packed { is_map: true, .. } => Tags::MAP,
        Constant::Tagged(_) => Tags::TAGGED,
        Constant::Cell(_) => Tags::CELL,
        Constant::Slot { .. } => Tags::SLOT,
        Constant::Function(_) => Tags::NATIVE,
        Constant::Staged(..) => Tags::ANY,
    }
}

/// The part that a constant names as an index, or as a record's key.
pub fn key_of(constant: Const, pool: &Pool) -> Option<Key> {
    match &pool[constant] {
        Constant::Atom(..) => Some(Key::Text(constant)),
        Constant::Plain(value) => value.as_int()?.try_into().ok().map(Key::Index),
        _ => None,
    }
}

impl Exit {
    pub fn successors(&self) -> &[BlockId] {
        match self {
            Exit::Jump(to, _) => std::slice::from_ref(to),
            Exit::Branch(_, _, ways) => ways,
            Exit::Switch(_, _, ways) => ways,
            _ => &[],
        }
    }

    pub fn successors_mut(&mut self) -> &mut [BlockId] {
        match self {
            Exit::Jump(to, _) => std::slice::from_mut(to),
            Exit::Branch(_, _, ways) => ways,
            Exit::Switch(_, _, ways) => ways,
            _ => &mut [],
        }
    }

    pub fn operands(&self) -> &[Operand] {
        match self {
            Exit::Branch(one, ..) | Exit::Switch(one, ..) | Exit::Scatter(one) => {
                std::slice::from_ref(one)
            }
            Exit::Jump(_, all) | Exit::Return(all) | Exit::Tail(_, all) | Exit::Deliver(_, all) => {
                all
            }
            Exit::Stop => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Operand] {
        match self {
            Exit::Branch(one, ..) | Exit::Switch(one, ..) | Exit::Scatter(one) => {
                std::slice::from_mut(one)
            }
            Exit::Jump(_, all) | Exit::Return(all) | Exit::Tail(_, all) | Exit::Deliver(_, all) => {
                all
            }
            Exit::Stop => &mut [],
        }
    }

    /// The known function that it calls.
    pub fn callee(&self) -> Option<FunctionId> {
        match *self {
            Exit::Tail(Target::Known(callee), _) | Exit::Deliver(callee, _) => Some(callee),
            _ => None,
        }
    }
}

impl Block {
    pub fn jump(to: BlockId, is_hot: bool) -> Block {
        Block { exit: Exit::Jump(to, Vec::new()), is_hot, ..Block::default() }
    }

    /// Does what the block that it jumps to does, instead of jumping there.
    pub fn absorb(&mut self, next: Block) {
        if let Exit::Jump(_, args) = std::mem::replace(&mut self.exit, next.exit) {
            self.ops.extend(next.params.into_iter().zip(args).map(|(to, from)| Op::copy(to, from)));
        }
        self.ops.extend(next.ops);
    }

    /// A measure of how much code it makes.
    pub fn size(&self) -> usize {
        1 + self.ops.iter().filter(|op| !matches!(op.kind, Kind::Site | Kind::Move)).count()
    }

    /// The known functions that it calls.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.ops.iter().filter_map(Op::callee).chain(self.exit.callee())
    }

    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.ops.iter().flat_map(|op| &op.args).chain(self.exit.operands())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        self.ops.iter_mut().flat_map(|op| &mut op.args).chain(self.exit.operands_mut())
    }

    /// The values that it defines.
    pub fn defined(&self) -> impl Iterator<Item = Value> {
        self.params.iter().chain(self.ops.iter().flat_map(|op| &op.results)).copied()
    }

    /// Renames every value that it uses or defines.
    pub fn rename(&mut self, mut new: impl FnMut(Value) -> Value) {
        self.operands_mut().for_each(|operand| operand.value = new(operand.value));
        let results = self.ops.iter_mut().flat_map(|op| &mut op.results);
        self.params.iter_mut().chain(results).for_each(|value| *value = new(*value));
    }
}
