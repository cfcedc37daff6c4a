//! Where source text comes from: the user's [`Files`], and mdsl's own [`Library`].

use mdsl_runtime::decode::{Decoder, with_line_feeds};
use mdsl_runtime::{Error, Result, Value};
use std::path::{Path, PathBuf};

/// The bootstrap artefact, which is the module `langdsl`.
pub const ARTEFACT: &str = "bootstrap/langdsl.cps";
/// The fragment builders, which every core file has in scope.
pub const FRAGMENTS: &str = "stdlib/fragments.cps";
/// The folder of the modules under `std`.
pub const STANDARD: &str = "stdlib";

/// The user's files.
pub trait Files {
    fn read(&self, file: &Path) -> Result<Vec<u8>>;

    /// The path by which to read `file`, if there is such a file.
    fn find(&self, file: &Path) -> Option<PathBuf>;

    /// What stands directly in `folder`; nothing if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// The path that is the same for every way of naming `file`, if it exists.
    fn canonical(&self, file: &Path) -> Option<PathBuf>;
}

/// The sources that are part of mdsl: the bootstrap artefact and the standard library. They are
/// named by their paths from the root of a checkout.
pub trait Library {
    /// The file as an internal source; see [`decoded`].
    fn read(&self, file: &Path) -> Result<Value>;

    fn has(&self, file: &Path) -> bool;

    /// What stands directly in `folder`.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
}

/// One of the user's files, or one of the library's.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Location {
    pub path: PathBuf,
    /// Whether `path` names a file of the [`Library`].
    pub internal: bool,
}

impl Location {
    pub fn file(path: impl Into<PathBuf>) -> Location {
        Location { path: path.into(), internal: false }
    }

    pub fn library(path: impl Into<PathBuf>) -> Location {
        Location { path: path.into(), internal: true }
    }

    /// The same for every way of naming one file.
    pub fn identity(&self, files: &dyn Files) -> Location {
        let canonical = (!self.internal).then(|| files.canonical(&self.path)).flatten();
        canonical.map_or_else(|| self.clone(), Location::file)
    }

    pub fn read(&self, files: &dyn Files, library: &dyn Library) -> Result<Contents> {
        if self.internal {
            return library.read(&self.path).map(Contents::Unicode);
        }
        let name = self.path.to_string_lossy().into_owned();
        let bytes = files.read(&self.path)?;
        Ok(match decoded(&name, &bytes, None, false) {
            Ok(source) => Contents::Unicode(source),
            Err(fault) => Contents::Other { name, bytes, fault },
        })
    }
}

/// What a file holds, before its language is known.
pub enum Contents {
    Unicode(Value),
    Other { name: String, bytes: Vec<u8>, fault: Error },
}

impl Contents {
    pub fn is_unicode(&self) -> bool {
        matches!(self, Contents::Unicode(_))
    }

    /// The file's name as messages show it, and its text or else its bytes.
    pub fn name_and_bytes(&self) -> (String, &[u8]) {
        match self {
            Contents::Unicode(it) => (it.file_name(), it.as_str().unwrap_or_default().as_bytes()),
            Contents::Other { name, bytes, .. } => (name.clone(), bytes),
        }
    }

    /// The source. What is not Unicode is read in the encoding `fallback`, or else refused.
    pub fn source(&self, fallback: Option<&str>) -> Result<Value> {
        match self {
            Contents::Unicode(source) => Ok(source.clone()),
            Contents::Other { fault, .. } if fallback.is_none() => Err(fault.clone()),
            Contents::Other { name, bytes, .. } => decoded(name, bytes, fallback, false),
        }
    }
}

/// `bytes` as a source named `name`, with its line endings made LF. `fallback` names the encoding
/// of bytes that are not Unicode. Errors do not point into an `internal` source.
pub fn decoded(name: &str, bytes: &[u8], fallback: Option<&str>, internal: bool) -> Result<Value> {
    let text = Decoder::new(name, fallback)?.whole(bytes)?;
    Ok(Value::source(name, &with_line_feeds(&text), internal))
}

/// The folder of `file`; empty for the current one.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}
