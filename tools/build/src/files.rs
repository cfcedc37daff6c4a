//! Reading sources, and paths as the user would type them.

use mdsl_runtime::decode::{Decoder, with_line_feeds};
use mdsl_runtime::output::reason;
use mdsl_runtime::prims::world::read_bytes;
use mdsl_runtime::{Error, Result, Value, is_same_text};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// The error for failing to do something, such as "write", to `path`.
pub fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot {action} {}: {}", path.display(), reason(error)))
}

/// The text of `stream` as a source named `name`, decoded, with its line endings made LF.
pub fn source(name: &str, stream: io::Result<impl Read>, internal: bool) -> Result<Value> {
    decoded(name, &read_bytes(name, stream)?, None, internal)
}

/// As [`source`], from bytes. `fallback` names the encoding of those that are not Unicode.
pub fn decoded(name: &str, bytes: &[u8], fallback: Option<&str>, internal: bool) -> Result<Value> {
    let text = Decoder::new(name, fallback)?.whole(bytes)?;
    Ok(Value::source(name, &with_line_feeds(&text), internal))
}

pub fn read(path: &Path, internal: bool) -> Result<Value> {
    source(&path.to_string_lossy(), File::open(path), internal)
}

/// The file whose path reads as `path` does, though its accents are stored in another way. Files
/// that come from macOS have theirs as separate characters.
pub fn respelt(path: &Path) -> Option<PathBuf> {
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

/// The folder of `file`; empty for the current one.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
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

/// The files under `folder`, in order. Hidden ones are left out, with links to folders and the
/// folders that `enters` refuses.
pub fn walk(folder: &Path, enters: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let (mut folders, mut found) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        let names = list(&folder).into_iter().filter_map(|it| Some(it.file_name()?.to_owned()));
        for name in names.filter(|name| !name.as_encoded_bytes().starts_with(b".")) {
            match folder.join(name) {
                file if !file.is_dir() => found.push(file),
                inner if !inner.is_symlink() && enters(&inner) => folders.push(inner),
                _ => {}
            }
        }
    }
    found.sort();
    found
}

pub fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| failure("make", folder, &error))
}
