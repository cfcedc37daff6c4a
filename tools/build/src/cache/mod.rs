//! Modules as object files, kept from one command to the next.
//!
//! An object is named after what is known before a module loads: its text, its file's name, its
//! language's name and the compiler. Inside, it lists what loading went on to use: its imports, by
//! the digests of their objects, and the files that it read. It is used only if all those still hold.

mod baseline;
mod folder;
mod object;
mod programs;
mod reuse;

pub use baseline::Generate;
pub use folder::{Cache, clean};
pub use reuse::{Module, Objects, reuse};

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
