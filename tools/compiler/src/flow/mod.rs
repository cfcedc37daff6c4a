//! The second intermediate form: functions made of blocks, over variables that may be assigned
//! more than once. Reference counts are not in it; they follow from liveness, during emission.

mod classes;
mod graph;
mod heat;
mod infer;
mod joining;
mod layouts;
mod liveness;
mod lower;
mod lower_calls;
mod lower_cells;
mod ranges;
mod recipes;
mod records;
mod repeats;
mod rules;
mod sites;
mod split;
mod tidy;
mod unpack;
mod vacate;

pub use graph::reverse_postorder;
pub use infer::Facts;
pub use liveness::Liveness;
pub use rules::narrowed;

use crate::constants::{Const, Constant, Pool};
use crate::cps::{self, Captures, LamId, Tiers};
use crate::op::{FunctionId, Kind, Op, Operand, Target, Var};
use crate::types::Type;
use mdsl_core::{Span, Terms};
use mdsl_runtime::Result;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An index into [`Function::blocks`]. Zero is the entry, which nothing jumps to.
pub type BlockId = usize;

#[derive(Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub descriptors: Vec<Descriptor>,
    /// The descriptor of each function that is a constant.
    pub descriptor_of: FxHashMap<LamId, usize>,
    pub field_count: usize,
    /// Whether it meets no values but its own, and strings.
    pub is_closed: bool,
    pub pool: Pool,
    /// The constants that are used as values, with all that they hold, in order.
    pub reached: Vec<Const>,
}

/// A function that is used as a value. See [`mdsl_native::abi::Descriptor`].
pub struct Descriptor {
    /// Has one parameter, the closure.
    pub entry: FunctionId,
    pub name: Const,
    pub parameters: usize,
    pub pack: Option<usize>,
    pub direct: bool,
    pub hides_continuation: bool,
}

#[derive(Default)]
pub struct Function {
    pub name: Rc<str>,
    pub params: Vec<Var>,
    pub blocks: Vec<Block>,
    pub var_count: usize,
    /// Whether it is a piece of a big function, which is not worth fast code outside its loops.
    pub is_piece: bool,
}

#[derive(Clone, Default)]
pub struct Block {
    pub ops: Vec<Op>,
    pub exit: Exit,
    /// Whether it may run many times, and so is worth inline fast paths.
    pub hot: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Test {
    /// Fails, at this site, unless the operand is a boolean.
    Truth(Span),
    Is(Type),
}

#[derive(Clone, Default)]
pub enum Exit {
    Jump(BlockId),
    /// To the first block if the test holds.
    Branch(Test, Operand, [BlockId; 2]),
    Return(Vec<Operand>),
    Tail(Target, Vec<Operand>),
    /// Calls a direct function, then the last operand with its results.
    Deliver(FunctionId, Vec<Operand>),
    /// Never reached.
    #[default]
    Stop,
}

/// Compiles lambdas to functions of a size that Cranelift handles well. `value` is the unit's;
/// if it is a `whole` program, it meets no functions but its own.
pub fn build(
    terms: &Terms,
    mut source: cps::Program,
    value: Const,
    whole: bool,
) -> Result<Program> {
    let names = lower::names(terms, &mut source)?;
    let tiers = Tiers::of(&source, whole.then_some(value));
    let captures = Captures::of(&source, &tiers);
    let mut program = lower::lower(&source, &tiers, &captures, &names);
    program.is_closed =
        whole && !source.reached.iter().any(|&it| matches!(source.pool[it], Constant::Given(_)));
    (program.pool, program.reached) = (source.pool, Vec::from_iter(source.reached));
    program.reached.sort_unstable();
    for id in 0..program.functions.len() {
        graph::straighten(&mut program.functions[id]);
        graph::mark_loops(&mut program.functions[id]);
        split::split(&mut program, id);
    }
    for function in &mut program.functions {
        tidy::tidy(function, &program.pool);
    }
    heat::mark(&mut program);
    Ok(program)
}

impl Program {
    /// Infers types and ranges, and drops or marks what they show to be needless. If it
    /// `unwinds`, something may go on after an error.
    pub fn analyse(&mut self, unwinds: bool) -> Facts {
        let (mut facts, mut is_stale) = (self.infer(), false);
        for (function, own) in self.functions.iter_mut().zip(&facts.functions) {
            is_stale |= function.is_hot() && unpack::unpack(function, own, &facts, &self.pool);
        }
        if is_stale {
            facts = self.infer();
        }
        for (function, facts) in self.functions.iter_mut().zip(&facts.functions) {
            if function.is_hot() {
                ranges::mark(function, facts, &self.pool);
                repeats::mark(function, facts);
                vacate::mark(function, facts, &self.pool, self.is_closed && !unwinds);
            }
        }
        sites::drop_unobserved(self, &facts);
        facts
    }

    fn infer(&mut self) -> Facts {
        let classes = joining::classes(self);
        Facts::of(self, classes)
    }
}

impl Function {
    pub fn fresh(&mut self) -> Var {
        self.var_count += 1;
        Var(self.var_count - 1)
    }

    pub fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block::default());
        self.blocks.len() - 1
    }

    pub fn ops(&self) -> impl Iterator<Item = &Op> {
        self.blocks.iter().flat_map(|block| &block.ops)
    }

    pub fn is_hot(&self) -> bool {
        self.blocks.iter().any(|block| block.hot)
    }

    /// For each block, how many edges lead to it.
    fn edge_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.blocks.len()];
        self.blocks
            .iter()
            .flat_map(|block| block.exit.successors())
            .for_each(|&to| counts[to] += 1);
        counts
    }

    /// For each variable, whether it is assigned in more than one place.
    pub fn reassigned(&self) -> Vec<bool> {
        let (mut once, mut again) = (vec![false; self.var_count], vec![false; self.var_count]);
        for var in self.params.iter().chain(self.ops().flat_map(|op| &op.results)) {
            again[var.0] = std::mem::replace(&mut once[var.0], true);
        }
        again
    }
}

impl Exit {
    pub fn successors(&self) -> &[BlockId] {
        match self {
            Exit::Jump(to) => std::slice::from_ref(to),
            Exit::Branch(_, _, ways) => ways,
            _ => &[],
        }
    }

    fn successors_mut(&mut self) -> &mut [BlockId] {
        match self {
            Exit::Jump(to) => std::slice::from_mut(to),
            Exit::Branch(_, _, ways) => ways,
            _ => &mut [],
        }
    }

    pub fn operands(&self) -> &[Operand] {
        match self {
            Exit::Branch(_, operand, _) => std::slice::from_ref(operand),
            Exit::Return(all) | Exit::Tail(_, all) | Exit::Deliver(_, all) => all,
            Exit::Jump(_) | Exit::Stop => &[],
        }
    }

    fn operands_mut(&mut self) -> &mut [Operand] {
        match self {
            Exit::Branch(_, operand, _) => std::slice::from_mut(operand),
            Exit::Return(all) | Exit::Tail(_, all) | Exit::Deliver(_, all) => all,
            Exit::Jump(_) | Exit::Stop => &mut [],
        }
    }
}

impl Block {
    /// A measure of how much code it makes.
    fn size(&self) -> usize {
        1 + self.ops.iter().filter(|op| op.kind != Kind::Site).count()
    }

    /// The known functions that it calls.
    fn callees(&self) -> impl Iterator<Item = FunctionId> {
        let last = match self.exit {
            Exit::Tail(Target::Known(callee), _) | Exit::Deliver(callee, _) => Some(callee),
            _ => None,
        };
        self.ops.iter().filter_map(Op::callee).chain(last)
    }

    /// Every variable that it reads or assigns.
    fn vars(&self) -> impl Iterator<Item = Var> {
        let read = self.ops.iter().flat_map(|op| &op.args).chain(self.exit.operands());
        let assigned = self.ops.iter().flat_map(|op| &op.results).copied();
        read.filter_map(|operand| operand.var()).chain(assigned)
    }
}
