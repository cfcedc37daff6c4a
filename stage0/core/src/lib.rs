//! The core language: terms, the parser, the printer and the verifier. It does no I/O.
//!
//! Terms nest as deep as a program is long, so they live in an arena and nothing here recurses.

mod parse;
mod print;
mod term;
mod unit;
mod verify;

pub use parse::{delimit, parse_file, parse_function};
pub use print::{Style, print};
pub use term::{
    Arg, Atom, Body, BodyId, ConstId, Form, Guard, GuardOp, Lambda, LambdaId, Span, Terms, TupleId,
    Var, VarInfo,
};
pub use unit::{Global, Unit};
pub use verify::verify;
