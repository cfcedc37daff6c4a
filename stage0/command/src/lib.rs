//! Stage 0 on a real file system: the loader's sources as files on disk, and the bootstrap.
//!
//! The `mdsl-stage0` command needs nothing more. `mdsl` builds on the same code.

#![forbid(unsafe_code)]

pub mod bootstrap;
mod checkout;
pub mod files;

pub use checkout::Checkout;
pub use files::Disk;
