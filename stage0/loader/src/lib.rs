//! Finds and loads modules, and runs texts.
//!
//! A *module* is a file that has been run for its value. Its *language* is core, or a grammar that
//! another module exports. So loading a file means loading its language first, and then calling
//! that grammar's parser on its text.
//!
//! This crate reads no files itself: they come through [`Files`] and [`Library`]. It knows nothing
//! of caches, projects or machine code either: a tool adds those by implementing [`Hooks`].
//!
//! A [`Session`] is the place to start.

#![forbid(unsafe_code)]

pub mod language;
mod loader;
pub mod modules;
pub mod privacy;
mod session;
pub mod sources;

pub use loader::{Hooks, Loader, NoHooks, Source, core_call};
pub use modules::Request;
pub use session::{Session, TESTS, export};
pub use sources::{Contents, Files, Library, Location};

/// The callee and the arguments of a call that is yet to be made.
pub type Call = (mdsl_runtime::Value, Vec<mdsl_runtime::Value>);

/// The stack that a thread needs for loading, which recurses once for each nested import, and in
/// the parser generator once for each level of a term. Machine code runs on a stack of its own.
pub const STACK_BYTES: usize = 1 << 27;
