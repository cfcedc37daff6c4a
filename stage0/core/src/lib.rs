//! Core, the language that everything in mdsl is turned into: its terms, parser, printer and
//! verifier.
//!
//! Core is a lambda calculus in continuation-passing style, in which each call has a guard that
//! says when it may run; `docs/core.md` defines it. Terms nest as deep as a program is long, so
//! they live in an arena and nothing here recurses. The crate does no I/O.
//!
//! # Layers
//!
//! Each module imports only from those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `term` | the syntax tree, in the arena [`Terms`] |
//! | `unit` | a [`Unit`]: a value with all that it reaches, as terms |
//! | `verify` | checks a unit's invariants |
//! | `parse` | from text to terms: a lexer, an LALRPOP grammar, and name resolution |
//! | `print` | from a unit to text that loads again |

#![forbid(unsafe_code)]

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
