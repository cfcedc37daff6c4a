//! The library's objects that come with the binary, so that a first run on an empty cache does not
//! compile LangDSL and `std`.
//!
//! They are the entries of a cache that was filled while mdsl was built. They have the same keys
//! and list the same dependencies as any other entries, so one that was made by another compiler or
//! from other sources is never used.

use super::{Cache, Digest};
use mdsl_runtime::limits;
use std::io;
use std::sync::OnceLock;

/// Each object under its name. An *archive* is this list, encoded.
type Entries<'a> = Vec<(Digest, &'a [u8])>;

static ARCHIVE: OnceLock<&[u8]> = OnceLock::new();

/// Offers the objects of an archive to every session of this process that has a cache.
pub fn use_shipped(archive: &'static [u8]) {
    ARCHIVE.set(archive).ok();
}

/// The archive of all that `cache` holds.
pub fn archive(cache: &Cache) -> io::Result<Vec<u8>> {
    let objects = cache.contents()?;
    let entries: Entries = objects.iter().map(|(name, object)| (*name, &object[..])).collect();
    bincode::encode_to_vec(entries, bincode::config::standard()).map_err(io::Error::other)
}

/// The objects were made within the default limits, and under a lower one loading might fail.
pub fn find(name: Digest) -> Option<&'static [u8]> {
    static ENTRIES: OnceLock<Entries> = OnceLock::new();
    let archive = ARCHIVE.get()?;
    let entries = ENTRIES.get_or_init(|| {
        let is_lowered = limits::ALL.iter().any(|limit| (limit.get() as u64) < limit.default);
        let decoded = bincode::borrow_decode_from_slice(archive, bincode::config::standard());
        decoded.ok().filter(|_| !is_lowered).map(|(entries, _)| entries).unwrap_or_default()
    });
    entries.iter().find(|(key, _)| *key == name).map(|(_, object)| *object)
}
