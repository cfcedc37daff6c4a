//! Object files: writing them, their section of core, loading them, and linking them.

mod image;
pub mod linker;
pub mod loader;
pub mod section;
mod write;

pub use write::{Object, failure, new_file, write};
