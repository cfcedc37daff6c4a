//! Evaluation of core with dynamic staging, and reading values back as terms.
//!
//! Terms are compiled to [`code`], which [`execute`] runs on a frame of slots until a guard calls
//! for staging. Then [`specialise`] gives parameters fresh symbols, runs what is active, and keeps
//! the rest as [`residual`] values. [`reify`] turns those into terms again, either to compile them
//! when they are called or to export them. An [`image`] carries a value to another process, and
//! a [`routine`] is code that has been compiled further. Nothing here recurses.

mod code;
mod compile;
mod computed;
mod condition;
mod execute;
mod faults;
mod image;
mod machine;
mod mentions;
mod meter;
mod registers;
mod reify;
mod residual;
mod routine;
mod run;
mod shortcut;
mod specialise;
mod task;

pub use image::{ImageId, Images, Refusal};
pub use machine::{Export, Host, Machine, NoHost};
pub use routine::plan;
