//! The core language: terms, the parser, the printer and the verifier. It does no I/O.
//!
//! Terms nest as deep as a program is long, so they live in an arena and nothing here recurses.

mod term;
mod unit;

pub use term::{
    Arg, Atom, Body, BodyId, ConstId, Form, Guard, GuardOp, Lambda, LambdaId, Span, Terms, TupleId,
    Var, VarInfo,
};
pub use unit::{Global, Unit};
