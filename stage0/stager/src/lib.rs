//! The evaluator of core: an interpreter, and a partial evaluator that guards direct.
//!
//! Each body (a call, in continuation-passing style) has a *guard*. A body whose guard holds is
//! *active*, and runs at once, even inside a lambda that has not been called. That lambda's
//! parameters are then *symbols*: values that stand for what is not known yet. What cannot run is
//! left behind as a *residual* function. This is *staging*; `docs/core.md` has its rules.
//!
//! ```text
//! terms ─compile─▶ bytecode ─interpreter─▶ values
//!   ▲                 │ a guard holds inside a lambda
//!   │                 ▼
//!   └────reify──── residual function ◀─specialise
//! ```
//!
//! Two invariants shape the crate. A function that is held as a value has no active body, because
//! all such bodies ran when it was made; so entering a lambda need only test the guards that
//! mention its own parameters, and code with no staging pays nothing. And residual code nests as
//! deep as a program is long, so nothing here recurses over terms or values.
//!
//! # Layers
//!
//! Each module imports only from the rows above it, and from those before it in its own row.
//!
//! | Modules | Job |
//! |---|---|
//! | `condition`, `fast_path`, [`bytecode`] | guards, inline cases of primitives, and the register bytecode |
//! | [`residual`], `free_symbols` | the values that only staging makes |
//! | `faults`, `meter`, `registers` | errors, limits, and the running function's frame |
//! | `interpreter`, [`baseline`], `execute` | run one body; the hook for machine code; the loop over both |
//! | `machine` | the state that outlives a call |
//! | `compile` | from terms to bytecode |
//! | `specialise` | partial evaluation |
//! | `reify` | from values back to terms |
//! | `evaluate` | whole calls, and the [`Services`] that they need |
//!
//! Most users need only [`Machine`]. The public modules are for tools: `mdsl-image` stores bytecode
//! and residual functions, and `mdsl-baseline` compiles bytecode to machine code.

#![deny(unsafe_code)]

pub mod baseline;
pub mod bytecode;
mod compile;
mod condition;
mod evaluate;
mod execute;
mod fast_path;
mod faults;
mod free_symbols;
mod interpreter;
mod machine;
mod meter;
mod moves;
mod registers;
mod reify;
pub mod residual;
mod specialise;

pub use evaluate::{NoServices, Services};
pub use machine::Machine;
pub use reify::Export;
