//! From the IR to Cranelift's.

pub mod builder;
mod byte_dfa;
mod calls;
mod cases;
mod control;
mod conventions;
mod counts;
mod data;
mod dfa;
mod maps;
mod memory;
mod numbers;
mod ops;
mod paths;
mod requests;
mod scanning;
mod stubs;
mod texts;
mod values;

pub use stubs::Stub;

use crate::constants::{Const, Pool};
use crate::ir::cfg::Cfg;
use crate::ir::{BlockId, Classes, Function, FunctionId, Op, Program, Tags, Type, Value};
use builder::Builder;
use conventions::Convention;
use cranelift_codegen::ir;
use cranelift_entity::{EntityRef, SecondaryMap};
use mdsl_core::Terms;
use rustc_hash::{FxHashMap, FxHashSet};

/// What machine code can refer to. Each item of a table has a name of its own, so that a function's
/// code does not depend on where in the table that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Function(usize),
    Stub(Stub),
    /// One of [`dfa::Scanners`].
    Scanner(usize),
    Item(Table, usize),
    Image,
    /// The runtime's `mdsl_main`.
    Start,
}

/// The arrays in an object's data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Table {
    Constants,
    Atoms,
    Descriptors,
    Layouts,
    Fields,
    /// The inline caches: each is where a map last had its key.
    Caches,
}

/// A function that is ready for Cranelift.
pub struct Emitted {
    pub symbol: Symbol,
    pub function: ir::Function,
    /// What each of the function's external names stands for, by its index.
    pub references: Vec<Symbol>,
    /// Whether it is worth optimising.
    pub hot: bool,
}

/// The data that machine code needs.
pub struct Data {
    pub pool: Pool,
    /// The constants that it reads.
    pub used: FxHashSet<Const>,
    pub caches: usize,
}

/// What the emission of all of a unit's functions shares.
pub struct Emission<'a> {
    terms: &'a Terms,
    program: &'a Program,
    conventions: SecondaryMap<FunctionId, Convention>,
    pub data: Data,
    pub scanners: dfa::Scanners,
}

/// A value in registers. The payload is a float if it was last computed as one.
#[derive(Clone, Copy)]
struct Held {
    tag: ir::Value,
    bits: ir::Value,
    of: Type,
}

/// An operand of the operation being emitted.
#[derive(Clone, Copy)]
struct Given {
    held: Held,
    /// Whether the operation gets its count, rather than borrowing it.
    owned: bool,
    constant: Option<Const>,
}

/// Emits one function.
struct Emitter<'a, 'u> {
    unit: &'a mut Emission<'u>,
    id: FunctionId,
    function: &'u Function,
    classes: &'u Classes,
    code: Builder<'a>,
    held: SecondaryMap<Value, Option<Held>>,
    /// One entry for each count that the function holds here. A failure releases them.
    owned: Vec<Value>,
    /// Each block that has been jumped to, with the counts that are held on entering it.
    blocks: FxHashMap<BlockId, (ir::Block, Vec<Value>)>,
    /// Whether the block being emitted is hot.
    hot: bool,
    /// Whether slow paths leave all registers alone. That makes them slower still, and gains
    /// little in a function whose values must survive calls anyway.
    keeps_registers: bool,
    /// Whether the result of the operation being emitted is borrowed from its operand.
    lends: bool,
    cases: cases::Cases,
    /// The block that releases a value and goes on to another such block, and the last of them.
    pads: FxHashMap<(Value, ir::Block), ir::Block>,
    last_pad: Option<ir::Block>,
}

impl<'u> Emission<'u> {
    pub fn new(terms: &'u Terms, program: &'u Program, pool: Pool) -> Self {
        let data = Data { pool, used: FxHashSet::default(), caches: 0 };
        let (conventions, scanners) = (conventions::choose(program), Default::default());
        Emission { terms, program, conventions, data, scanners }
    }

    pub fn function(&mut self, id: FunctionId) -> Emitted {
        let (function, classes) = (&self.program.functions[id], &self.program.classes);
        let hot_blocks = function.blocks.values().filter(|block| block.is_hot);
        let is_call = |op: &Op| op.is_call() || op.prim().is_some_and(scanning::has_helper);
        let depths = Cfg::of(function).loop_depths();
        let most = depths.values().copied().max().unwrap_or(0);
        let deepest = function.blocks.iter().filter(|(id, _)| depths[*id] == most);
        let is_new_text = |op: &Op| {
            op.results
                .iter()
                .any(|&it| function.values[it].of.tags == Tags::STRING && function.is_owned(it))
        };
        let calls = hot_blocks.flat_map(|block| &block.ops).any(is_call)
            || deepest.flat_map(|(_, block)| &block.ops).any(is_new_text);
        let (symbol, hot) = (Symbol::Function(id.index()), function.is_hot());
        builder::build(symbol, self.signature(id), hot, |code, params| {
            let mut emitter = Emitter {
                unit: self,
                id,
                function,
                classes,
                code,
                held: SecondaryMap::new(),
                owned: Vec::new(),
                blocks: FxHashMap::default(),
                hot,
                keeps_registers: !calls,
                lends: false,
                cases: cases::Cases::default(),
                pads: FxHashMap::default(),
                last_pad: None,
            };
            emitter.body(&params);
        })
    }
}
