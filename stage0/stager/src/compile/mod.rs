//! Compiles a lambda, and all the lambdas inside it, to [bytecode](crate::bytecode).
//!
//! This is closure conversion with flat closures, in two passes: [`analysis`] lays out the frames,
//! and [`emit`] makes the nodes. Between them, [`moves`] finds the loads that need not copy.

mod analysis;
mod emit;
mod flatten;
mod labels;
mod moves;

use crate::machine::Machine;
use mdsl_core::{LambdaId, Var};
use mdsl_runtime::{Value, tag};

/// What is compiled: a lambda, or the members of a recursive group.
pub enum Root {
    Lambda(LambdaId),
    Group(Vec<(Var, LambdaId)>),
}

/// Gives the closure of `root`, with `capture` for the value of each free variable.
pub fn compile(machine: &mut Machine, root: Root, capture: impl Fn(Var) -> Value) -> Value {
    let analysis = analysis::Analysis::of(&mut machine.terms, &root);
    machine.steps += analysis.size();
    let (function, free) = emit::emit(&machine.terms, &analysis, &root, &mut machine.code);
    let function = Value::int(function.into());
    Value::block(tag::CLOSURE, std::iter::once(function).chain(free.into_iter().map(capture)))
}

impl Machine {
    /// A closed lambda of [`Machine::terms`] as a value. Nothing in it runs until it is called.
    pub fn function(&mut self, lambda: LambdaId) -> Value {
        compile(self, Root::Lambda(lambda), |_| Value::NIL)
    }
}
