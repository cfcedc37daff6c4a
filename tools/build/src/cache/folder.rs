//! The cache's folder. Nothing that goes wrong with it is an error, but in `mdsl clean`.
//!
//! An entry appears all at once, by a rename, and ends in a digest of its key and its bytes. So
//! commands need no locks, and a torn or damaged entry is simply a miss.

use super::{Digest, digest, key};
use crate::files;
use mdsl_runtime::{Error, Result, output};
use rustix::process::{Resource, geteuid, getrlimit};
use std::collections::BTreeMap;
use std::fs::{self, DirBuilder, File, Metadata};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const DEFAULT_MEGABYTES: u64 = 256;

/// An entry counts as at least this large, which bounds their number too.
const LEAST_BYTES: u64 = 32 << 10;

/// How far an entry's time may lag behind its last use.
const USE_PRECISION: Duration = Duration::from_secs(600);

pub struct Cache {
    folder: PathBuf,
    limit: u64,
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn default_folder() -> Option<PathBuf> {
    let caches = variable("XDG_CACHE_HOME").filter(|folder| folder.is_absolute());
    Some(caches.or_else(|| Some(variable("HOME")?.join(".cache")))?.join("mdsl"))
}

impl Cache {
    /// The user's cache, if the environment gives it a place.
    pub fn of_user() -> Result<Option<Cache>> {
        let megabytes = variable("MDSL_CACHE_MB").map_or(Ok(DEFAULT_MEGABYTES), |given| {
            given.to_string_lossy().parse().map_err(|_| {
                Error::new(format!("MDSL_CACHE_MB is {}, not a whole number", given.display()))
                    .help("it is the cache's size in megabytes; 0 turns the cache off")
            })
        })?;
        let folder = Cache::folder().filter(|_| megabytes > 0);
        Ok(folder.map(|folder| Cache { folder, limit: megabytes.saturating_mul(1 << 20) }))
    }

    /// A cache from which nothing is ever removed.
    pub(crate) fn unbounded(folder: &Path) -> Cache {
        Cache { folder: folder.to_owned(), limit: u64::MAX }
    }

    /// The folder that `MDSL_CACHE` names.
    pub fn chosen_folder() -> Option<PathBuf> {
        variable("MDSL_CACHE")
    }

    fn folder() -> Option<PathBuf> {
        Cache::chosen_folder().or_else(default_folder)
    }

    fn entry(&self, name: Digest) -> PathBuf {
        self.folder.join(format!("mdsl-{name:032x}.o"))
    }

    /// What [`Cache::write`] was given. What another user could have written is never read.
    pub fn read(&self, name: Digest) -> Option<Vec<u8>> {
        let is_own = |it: &Metadata| {
            let is_private = it.uid() == geteuid().as_raw() && it.mode() & 0o022 == 0;
            it.is_file() && is_private && it.len() <= self.limit
        };
        let path = self.entry(name);
        fs::symlink_metadata(&path).ok().filter(is_own)?;
        let (mut file, mut bytes) = (File::open(path).ok()?, Vec::new());
        let used = file.metadata().ok().filter(is_own)?.modified().ok()?;
        file.read_to_end(&mut bytes).ok()?;
        let (content, &stored) = bytes.split_last_chunk()?;
        if seal(name, content) != Digest::from_le_bytes(stored) {
            return None;
        }
        if used.elapsed().is_ok_and(|unused| unused > USE_PRECISION) {
            file.set_modified(SystemTime::now()).ok();
        }
        bytes.truncate(content.len());
        Some(bytes)
    }

    /// Every entry that can be read, in the order of their names.
    pub(super) fn contents(&self) -> io::Result<BTreeMap<Digest, Vec<u8>>> {
        let entry = |(path, _): (PathBuf, Metadata)| {
            let digits = path.file_stem()?.to_str()?.strip_prefix("mdsl-")?;
            let name = Digest::from_str_radix(digits, 16).ok()?;
            Some((name, self.read(name)?))
        };
        Ok(own_files(&self.folder)?.into_iter().filter_map(entry).collect())
    }

    pub fn write(&self, name: Digest, bytes: &[u8]) -> io::Result<()> {
        let digest = seal(name, bytes);
        self.replace(name, bytes, digest)?;
        // Going through the folder is slow, so it is done about once for each sixteenth of the limit.
        let odds = self.limit / 16 / (bytes.len() as u64).max(LEAST_BYTES);
        if (digest as u64).is_multiple_of(odds.max(1)) {
            self.prune();
        }
        Ok(())
    }

    fn replace(&self, name: Digest, bytes: &[u8], seal: Digest) -> io::Result<()> {
        // Writing past the limit on the size of files would end the process with a signal.
        let most = getrlimit(Resource::Fsize).current.unwrap_or(u64::MAX).min(self.limit);
        if (bytes.len() + size_of::<Digest>()) as u64 > most {
            return Err(ErrorKind::FileTooLarge.into());
        }
        DirBuilder::new().recursive(true).mode(0o700).create(&self.folder)?;
        let mut draft = (tempfile::Builder::new().prefix(&format!("mdsl-{name:032x}.")))
            .suffix(".draft")
            .tempfile_in(&self.folder)?;
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file_mut().write_all(&seal.to_le_bytes())?;
        draft.persist(self.entry(name))?;
        Ok(())
    }

    /// Removes the entries that were used longest ago, until the rest fit.
    fn prune(&self) {
        let mut entries = own_files(&self.folder).unwrap_or_default();
        entries.sort_by_key(|(_, it)| std::cmp::Reverse(it.modified().ok()));
        let mut size = 0;
        for (path, metadata) in entries {
            size += metadata.len().max(LEAST_BYTES);
            if size > self.limit {
                fs::remove_file(path).ok();
            }
        }
    }
}

fn seal(name: Digest, content: &[u8]) -> Digest {
    key(&[&name.to_le_bytes(), &digest(content).to_le_bytes()])
}

/// Whether `name` is that of an entry, or of a draft of one.
fn is_own_name(name: &str) -> bool {
    let parts = name.strip_prefix("mdsl-").and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(key, ending)| {
        let is_key = key.len() == 32 && key.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_key && (ending == "o" || ending.ends_with(".draft"))
    })
}

fn own_files(folder: &Path) -> io::Result<Vec<(PathBuf, Metadata)>> {
    let entries = fs::read_dir(folder)?.flatten();
    let named = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_own_name));
    let found = named.filter_map(|entry| Some((entry.path(), entry.metadata().ok()?)));
    Ok(found.filter(|(_, metadata)| !metadata.is_dir()).collect())
}

/// `mdsl clean`: removes every entry, of any version of mdsl, and nothing else.
pub fn clean() -> Result<()> {
    let Some(folder) = Cache::folder() else { return output::write("there is no cache\n") };
    let gone = |error: &io::Error| error.kind() == ErrorKind::NotFound;
    let entries = match own_files(&folder) {
        Err(error) if gone(&error) => Vec::new(),
        entries => entries.map_err(|error| files::failure("read", &folder, &error))?,
    };
    for (path, _) in &entries {
        if let Some(error) = fs::remove_file(path).err().filter(|error| !gone(error)) {
            return Err(files::failure("remove", path, &error));
        }
    }
    let (count, plural) = (entries.len(), if entries.len() == 1 { "" } else { "s" });
    output::write(&format!("removed {count} object{plural} from {}\n", folder.display()))
}
