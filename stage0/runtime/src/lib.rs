//! Values and primitives, shared by the evaluator and by machine code.
//!
//! This crate is linked into every built program, so it knows nothing of terms or staging beyond
//! the mark that says a value holds a symbol.

pub mod alarm;
pub mod catch;
mod compare;
mod decimal;
pub mod decode;
mod error;
pub mod heap;
pub mod journal;
mod large_map;
pub mod limits;
mod lookalike;
mod map;
// `archive` is set where this crate is built for programs to link.
#[allow(unexpected_cfgs)]
pub mod memory;
pub mod native;
pub mod output;
mod place;
pub mod prims;
pub mod reading;
mod report;
pub mod scan;
mod show;
pub mod text;
mod tuple;
mod value;

pub use error::{Error, Problem, Result, suggestion};
pub use lookalike::is_same_text;
pub use map::MAX_SMALL as MAX_SMALL_MAP;
pub use place::{Origin, Position};
pub use prims::{Control, Need, Prim, PrimId, Run};
pub use report::{collect_warnings, render, warn};
pub use show::{quote, unescape};
pub use value::{Value, tag};
