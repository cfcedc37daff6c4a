//! Evaluation of core with dynamic staging, and reading values back as terms.
//!
//! Terms are compiled to [`bytecode`], which [`execute`] runs on a frame of slots until a guard calls
//! for staging. Then [`specialise`] gives parameters fresh symbols, runs what is active, and keeps
//! the rest as [`residual`] values. [`reify`] turns those into terms again, either to compile them
//! when they are called or to export them. Nothing here recurses.

#![forbid(unsafe_code)]

pub mod baseline;
pub mod bytecode;
mod compile;
mod computed;
mod condition;
mod execute;
mod fast_path;
mod faults;
mod interpreter;
mod machine;
mod mentions;
mod meter;
mod registers;
mod reify;
pub mod residual;
mod run;
mod specialise;
mod task;

pub use machine::{Export, Machine, NoServices, Services};
