//! Values and primitives, shared by the evaluator and by machine code.
//!
//! This crate is part of every built program, so it knows nothing of terms or staging, beyond
//! whether a value holds a [symbol](Value::open). It is also portable: it reaches the operating
//! system only through a [`host::Host`]. All that concerns machine code is in `mdsl-native`.
//!
//! The modules form layers. Each uses only those that come before it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `value` | the representation: [`Value`], its [`heap`] and its [`cycles`], strings, tuples, maps and places |
//! | [`reading`] | the stack of inputs that parsers are reading |
//! | `error` | [`Error`], and how it is shown |
//! | [`checked`] | the operations on values that can fail |
//! | [`decode`] | from a file's bytes to its text |
//! | [`catch`] | the stack of error handlers |
//! | [`host`] | the interface to files, streams, clocks and the environment |
//! | [`limits`] | the resource limits that a user can set |
//! | [`effect_log`] | which effects running code has had, and which it may have |
//! | [`output`], `warnings` | buffered standard output, and diagnostics |
//! | `primitive` | what describes a primitive: [`Prim`] |
//! | [`scan`] | the scanner, and the primitives that generated parsers call |
//! | [`prims`] | all other primitives, and the table of them all |

pub mod catch;
pub mod checked;
pub mod decode;
pub mod effect_log;
mod error;
pub mod host;
pub mod limits;
pub mod output;
mod primitive;
pub mod prims;
pub mod reading;
pub mod scan;
mod value;
mod warnings;

pub use checked::unescape;
pub use error::{Error, Problem, Result, is_same_text, render, suggestion};
pub use primitive::{Control, Need, Prim, Run};
pub use value::{
    MAX_SMALL_MAP, Origin, Position, PrimId, Value, cycles, heap, key, packed, quote, tag, text,
};
pub use warnings::{collect_warnings, warn};
