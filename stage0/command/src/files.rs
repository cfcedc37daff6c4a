//! Reading files on disk, and paths as the user would type them.

use mdsl_loader::Files;
use mdsl_loader::sources::decoded;
use mdsl_runtime::output::reason;
use mdsl_runtime::prims::io::read_bytes;
use mdsl_runtime::{Error, Result, Value, is_same_text};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// The user's files, as the operating system has them.
pub struct Disk;

impl Files for Disk {
    fn read(&self, file: &Path) -> Result<Vec<u8>> {
        read_bytes(&file.to_string_lossy(), File::open(file))
    }

    fn find(&self, file: &Path) -> Option<PathBuf> {
        match file.is_file() {
            true => Some(file.to_owned()),
            false => find_equivalent(file).filter(|file| file.is_file()),
        }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        list(folder)
    }

    fn canonical(&self, file: &Path) -> Option<PathBuf> {
        file.canonicalize().ok()
    }
}

/// The error for failing to do something, such as "write", to `path`.
pub fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot {action} {}: {}", path.display(), reason(error)))
}

/// The text of `stream` as a source named `name`, decoded, with its line endings made LF.
pub fn source(name: &str, stream: io::Result<impl Read>, internal: bool) -> Result<Value> {
    decoded(name, &read_bytes(name, stream)?, None, internal)
}

pub fn read(path: &Path, internal: bool) -> Result<Value> {
    source(&path.to_string_lossy(), File::open(path), internal)
}

/// The file whose path is canonically equivalent to `path` in Unicode's sense. Files that come from
/// macOS have their accents stored as separate characters.
fn find_equivalent(path: &Path) -> Option<PathBuf> {
    path.iter().try_fold(PathBuf::new(), |folder, part| {
        let (exact, part) = (folder.join(part), part.to_str()?);
        if part.is_ascii() || exact.exists() {
            return Some(exact);
        }
        let names = list(&folder).into_iter().filter_map(|it| Some(it.file_name()?.to_owned()));
        let is_same = |name: &OsString| name.to_str().is_some_and(|name| is_same_text(name, part));
        Some(folder.join(names.filter(is_same).min()?))
    })
}

/// `folder` in a form that the system accepts and a message can show.
pub fn or_dot(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// The nearest of `folder` and those around it that holds the file `marker`. The result is
/// relative to the current folder if `folder` is.
pub fn find_around(folder: &Path, marker: &str) -> Option<PathBuf> {
    let start = or_dot(folder).canonicalize().ok()?;
    let found = start.ancestors().find(|around| around.join(marker).is_file())?;
    let current = std::env::current_dir().ok().filter(|_| folder.is_relative());
    Some(current.map_or_else(|| found.to_owned(), |current| relative(found, &current)))
}

/// The way to `target` from `base`, both canonical.
fn relative(target: &Path, base: &Path) -> PathBuf {
    let shared = target.components().zip(base.components()).take_while(|(a, b)| a == b).count();
    let up = base.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(target.components().skip(shared)).collect()
}

/// What stands in `folder`; nothing if it cannot be read.
pub fn list(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(or_dot(folder)).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}
