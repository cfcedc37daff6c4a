//! From flow functions to Cranelift IR.

pub mod builder;
mod byte_dfa;
mod calls;
mod control;
mod counts;
mod data;
mod direct;
mod flags;
mod loans;
mod memory;
mod numbers;
mod ops;
mod parts;
mod paths;
mod readers;
mod requests;
mod scanning;
mod stubs;

pub use stubs::Stub;

use crate::constants::{Const, Constant, Pool};
use crate::flow::{Facts, Program};
use crate::op::{FunctionId, Kind, Known, Op, Operand, Var};
use crate::types::Type;
use builder::Builder;
use cranelift_codegen::ir;
use mdsl_core::Terms;
use mdsl_native::SCANNING;
use mdsl_runtime::MAX_SMALL_MAP;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The most positions at which a key is looked for inline.
const MAX_GUESSES: usize = 3;

/// What machine code can refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Function(FunctionId),
    Stub(Stub),
    /// One of [`readers::Readers`].
    Reader(usize),
    Constants,
    Descriptors,
    Image,
    /// The runtime's `mdsl_main`.
    Start,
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

/// What the emission of all of a unit's functions shares.
pub struct Emission<'a> {
    terms: &'a Terms,
    program: &'a Program,
    facts: &'a Facts,
    pub pool: Pool,
    /// The constants that machine code reads.
    pub used: FxHashSet<Const>,
    pub readers: readers::Readers,
    /// Whether a failing function releases its values. It need not if the process then ends.
    unwinds: bool,
    /// For each constant key, its positions in the small maps that the unit writes out.
    key_positions: FxHashMap<Const, Vec<usize>>,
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

/// The live variables. Each owns one count of its value.
type State = BTreeMap<Var, Held>;

/// Emits one function.
struct Emitter<'a, 'u> {
    unit: &'a mut Emission<'u>,
    id: FunctionId,
    code: Builder<'a>,
    state: State,
    /// Whether the block being emitted is hot.
    hot: bool,
    /// Whether slow paths leave all registers alone. That makes them slower still, and gains
    /// little in a function whose values must survive calls anyway.
    keeps_registers: bool,
    /// Whether the operation being emitted only [lends](loans) its result to the next.
    lends: bool,
    /// What is known of that operation.
    known: Known,
    joins: control::Joins,
    paths: paths::Paths,
    /// The block that releases a value and goes on to another such block, and the last of them.
    pads: FxHashMap<(ir::Value, ir::Value, ir::Block), ir::Block>,
    last_pad: Option<ir::Block>,
}

impl<'u> Emission<'u> {
    pub fn new(
        terms: &'u Terms,
        program: &'u Program,
        facts: &'u Facts,
        pool: Pool,
        unwinds: bool,
    ) -> Self {
        let key_positions = key_positions(program, &pool);
        let (used, readers) = Default::default();
        Emission { terms, program, facts, pool, used, readers, unwinds, key_positions }
    }

    pub fn function(&mut self, id: FunctionId) -> Emitted {
        let hot = self.program.functions[id].is_hot();
        let hot_blocks = self.program.functions[id].blocks.iter().filter(|block| block.hot);
        let is_call =
            |op: &Op| matches!(op.kind, Kind::Call { .. }) || SCANNING.contains(&op.prim_name());
        let calls = hot_blocks.flat_map(|block| &block.ops).any(is_call);
        let signature = calls::signature(&self.facts.functions[id].params);
        builder::build(Symbol::Function(id), signature, hot, |code, params| {
            let mut emitter = Emitter {
                unit: self,
                id,
                code,
                state: State::new(),
                hot,
                keeps_registers: !calls,
                lends: false,
                known: Known::default(),
                joins: control::Joins::default(),
                paths: paths::Paths::default(),
                pads: FxHashMap::default(),
                last_pad: None,
            };
            emitter.function(params);
        })
    }
}

fn key_positions(program: &Program, pool: &Pool) -> FxHashMap<Const, Vec<usize>> {
    let ops = program.functions.iter().flat_map(|function| function.ops());
    let built = ops.filter(|op| op.prim_name() == "map").map(|op| op.args.clone());
    let constant = (0..pool.count()).filter_map(|index| match &pool[Const(index)] {
        Constant::Map(parts) => Some(parts.iter().map(|&part| part.into()).collect()),
        _ => None,
    });
    let mut found: FxHashMap<Const, Vec<usize>> = FxHashMap::default();
    for parts in built.chain(constant).filter(|parts| parts.len() <= 2 * MAX_SMALL_MAP) {
        for (position, key) in parts.into_iter().step_by(2).enumerate() {
            let Operand::Const(key) = key else { continue };
            let positions = found.entry(key).or_default();
            if positions.len() < MAX_GUESSES && !positions.contains(&position) {
                positions.push(position);
            }
        }
    }
    found
}
