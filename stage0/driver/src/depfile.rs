//! `--depfile`: the inputs of a build, as a rule that Make and Ninja read.

use crate::files;
use crate::library::Library;
use mdsl_runtime::{Error, Origin, Result};
use std::collections::BTreeSet;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// Writes that `outputs` depend on every file that has been read as a source. Each of those also
/// gets an empty rule, so that Make carries on when one has been removed.
pub fn write(depfile: &Path, outputs: &[PathBuf]) -> Result<()> {
    files::check_output(depfile)?;
    let is_depfile = |it: &PathBuf| it.canonicalize().ok() == depfile.canonicalize().ok();
    if depfile.is_file() && outputs.iter().any(is_depfile) {
        return Err(Error::new(format!("cannot write {}: it is an output", depfile.display()))
            .help("name another file with `--depfile`"));
    }
    let names = |paths: &[PathBuf]| paths.iter().map(|it| escaped(it)).collect::<Result<Vec<_>>>();
    let (mut text, inputs) = (names(outputs)?.join(&b' '), names(&inputs()?)?);
    text.push(b':');
    inputs.iter().for_each(|input| text.extend([b" ", &input[..]].concat()));
    text.push(b'\n');
    inputs.iter().for_each(|input| text.extend([b"\n", &input[..], b":\n"].concat()));
    files::write(depfile, &text)
}

fn inputs() -> Result<Vec<PathBuf>> {
    let is_checkout = Library::installed()?.is_checkout();
    let mut inputs = BTreeSet::new();
    for Origin { file, internal } in Origin::all() {
        if Path::new(&*file).is_file() {
            inputs.extend((is_checkout || !internal).then(|| PathBuf::from(&*file)));
        } else if file.contains(char::REPLACEMENT_CHARACTER) {
            return Err(unnamable(Path::new(&*file), "is not Unicode"));
        }
    }
    Ok(inputs.into_iter().collect())
}

fn unnamable(path: &Path, why: &str) -> Error {
    Error::new(format!("a depfile cannot list {path:?}, whose name {why}"))
}

fn escaped(path: &Path) -> Result<Vec<u8>> {
    let (mut name, mut backslashes) = (Vec::new(), 0);
    for &byte in path.as_os_str().as_bytes() {
        match byte {
            b'\n' | b'\r' => return Err(unnamable(path, "holds a line break")),
            b' ' | b'\t' => name.extend(std::iter::repeat_n(b'\\', backslashes + 1)),
            b'#' | b':' => name.push(b'\\'),
            b'$' => name.push(b'$'),
            _ => {}
        }
        backslashes = if byte == b'\\' { backslashes + 1 } else { 0 };
        name.push(byte);
    }
    if backslashes > 0 { Err(unnamable(path, "ends in a backslash")) } else { Ok(name) }
}
