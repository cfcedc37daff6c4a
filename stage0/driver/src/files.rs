//! Reading sources, writing results, and paths as the user would type them.

use mdsl_runtime::decode::Decoder;
use mdsl_runtime::output::reason;
use mdsl_runtime::prims::world::read_bytes;
use mdsl_runtime::{Error, Origin, Result, Value};
use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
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
    let ending = if text.contains('\n') { "\r\n" } else { "\r" };
    Ok(Value::source(name, &text.replace(ending, "\n"), internal))
}

pub fn read(path: &Path, internal: bool) -> Result<Value> {
    source(&path.to_string_lossy(), File::open(path), internal)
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

/// Refuses an `output` that is a folder, or a file that has been read as a source.
pub fn check_output(output: &Path) -> Result<()> {
    let refuse = |why: &str| {
        let error = Error::new(format!("cannot write {}: {why}", output.display()));
        Err(error.help("name another file with `-o`"))
    };
    if output.is_dir() {
        return refuse("it is a folder");
    }
    if !or_dot(folder_of(output)).is_dir() {
        return refuse("its folder does not exist");
    }
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    let is_target =
        |origin: &Origin| fs::canonicalize(&*origin.file).is_ok_and(|file| file == target);
    if Origin::all().iter().any(is_target) {
        return refuse("it is one of the program's sources");
    }
    Ok(())
}

/// The file that a rename must replace to write `path`, with links followed. A device or a pipe has
/// none: a rename would destroy it.
pub fn replaceable(path: &Path) -> Option<PathBuf> {
    if !path.exists() {
        return Some(path.to_owned());
    }
    path.canonicalize().ok().filter(|target| target.is_file())
}

/// Replaces `path` all at once, or not at all. A device or a pipe is simply written to.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let replace = || {
        let Some(target) = replaceable(path) else { return fs::write(path, bytes) };
        let mut draft = tempfile::Builder::new()
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(or_dot(folder_of(&target)))?;
        draft.write_all(bytes)?;
        draft.persist(target)?;
        Ok(())
    };
    replace().map_err(|error| failure("write", path, &error))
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
