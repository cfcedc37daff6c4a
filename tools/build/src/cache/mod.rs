//! The cache, which saves running a module again if nothing that it depends on has changed.
//!
//! An entry is an object file. A module's has its *image*, which is its value serialised, and
//! perhaps baseline code. A whole program's has its optimised machine code.
//!
//! A module's key is a hash of what is known before it loads: its text, its file's name, its
//! language's name and the compiler. Its object lists what loading went on to use: its imports, by
//! the digests of their objects, and the files that it read. It is used only if none has changed.

mod baseline;
mod folder;
mod object;
mod programs;
mod reuse;
mod shipped;

pub use baseline::Generate;
pub use folder::{Cache, clean};
pub use reuse::{Module, Objects, reuse};
pub use shipped::{archive, use_shipped};

use xxhash_rust::xxh3::Xxh3;

pub type Digest = u128;

/// Stands for the sources of this mdsl, and so for every format that it writes, and its target.
const COMPILER: &str = env!("MDSL_COMPILER");

pub fn digest(bytes: &[u8]) -> Digest {
    xxhash_rust::xxh3::xxh3_128(bytes)
}

/// The name of what this compiler makes of `parts`.
pub fn key(parts: &[&[u8]]) -> Digest {
    let mut hasher = Xxh3::new();
    for part in [COMPILER.as_bytes()].iter().chain(parts) {
        hasher.update(&part.len().to_le_bytes());
        hasher.update(part);
    }
    hasher.digest128()
}
