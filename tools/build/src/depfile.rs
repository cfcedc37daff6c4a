//! `--depfile`: the inputs of a build, as a rule that Make and Ninja read.

use crate::library;
use crate::writing::Output;
use mdsl_runtime::{Error, Origin, Result};
use std::collections::BTreeSet;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// Says that `targets` depend on every file that has been read as a source. Each of those also
/// gets an empty rule, so that Make carries on when one has been removed.
pub fn rules(targets: &[Output]) -> Result<Vec<u8>> {
    let targets = targets.iter().map(|target| escaped(&target.path, true));
    let mut text = targets.collect::<Result<Vec<_>>>()?.join(&b' ');
    let inputs = inputs()?.iter().map(|input| escaped(input, false)).collect::<Result<Vec<_>>>()?;
    text.push(b':');
    inputs.iter().for_each(|input| text.extend([b" ", &input[..]].concat()));
    text.push(b'\n');
    inputs.iter().for_each(|input| text.extend([b"\n", &input[..], b":\n"].concat()));
    Ok(text)
}

fn inputs() -> Result<Vec<PathBuf>> {
    let is_checkout = library::is_checkout();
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

/// Some characters have no escape that both tools read, and Make would act on them: after a `;` it
/// even runs the rest. They become `?`. For Make that matches the file; Ninja finds no such file,
/// and so builds every time.
fn escaped(path: &Path, is_target: bool) -> Result<Vec<u8>> {
    let bytes = path.as_os_str().as_bytes();
    if bytes.contains(&b'\n') || bytes.contains(&b'\r') {
        return Err(unnamable(path, "holds a line break"));
    }
    let is_unspeakable = |at: usize| match bytes[at..] {
        [b';' | b'=' | b'|' | b'\t', ..] | [b'&' | b':'] => true,
        [b'\\'] | [b'\\', b' ' | b'#' | b':', ..] => true,
        [b'%', ..] => is_target,
        [b'~', ..] => bytes[..at].iter().all(|byte| b"./".contains(byte)),
        _ => false,
    };
    let is_pattern =
        (0..bytes.len()).any(is_unspeakable) || bytes.iter().any(|it| b"*?".contains(it));
    let mut name = Vec::new();
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            _ if is_unspeakable(at) => name.push(b'?'),
            b'\\' | b'[' if is_pattern => name.push(b'?'),
            b' ' | b'#' | b':' => name.extend([b'\\', byte]),
            b'$' => name.extend(b"$$"),
            _ => name.push(byte),
        }
    }
    Ok(name)
}
