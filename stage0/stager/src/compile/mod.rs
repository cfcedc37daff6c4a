//! Compiles a lambda, and all inside it, to [code](crate::bytecode).

mod emit;
mod form;
mod survey;

use crate::Machine;
use mdsl_core::{LambdaId, Var};
use mdsl_runtime::{Value, tag};

pub enum Root {
    Lambda(LambdaId),
    Group(Vec<(Var, LambdaId)>),
}

/// Gives the closure of `root`, with `capture` for the value of each free variable.
pub fn compile(machine: &mut Machine, root: Root, capture: impl Fn(Var) -> Value) -> Value {
    let survey = survey::Survey::of(&mut machine.terms, &root);
    machine.steps += survey.size();
    let (function, free) = emit::emit(&machine.terms, &survey, &root, &mut machine.code);
    let function = Value::int(function.into());
    Value::block(tag::CLOSURE, std::iter::once(function).chain(free.into_iter().map(capture)))
}
