//! From a module's name to its file.

use crate::editor::buffers;
use crate::files;
use crate::library::{ARTEFACT, Library, STANDARD};
use bincode::{Decode, Encode};
use mdsl_runtime::prims::world::read_bytes;
use mdsl_runtime::{Error, Result, Value};
use std::fs::File;
use std::path::{Path, PathBuf};

/// The module that reads `.mdsl` files.
pub const LANGDSL: &str = "langdsl";

/// What a module's file may end in; the first that exists is taken.
pub const EXTENSIONS: [&str; 2] = ["mdsl", "cps"];

/// A module as an import or a choice of language names it.
#[derive(Encode, Decode)]
pub struct Request {
    pub name: String,
    /// It is the argument of `--lang`, and so may also be a path, or in the current folder.
    pub is_chosen: bool,
}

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
    pub fn identity(&self) -> Location {
        let canonical = (!self.internal).then(|| self.path.canonicalize().ok()).flatten();
        canonical.map_or_else(|| self.clone(), Location::file)
    }

    pub fn read(&self, library: &Library) -> Result<Contents> {
        if self.internal {
            return library.read(&self.path).map(Contents::Unicode);
        }
        let name = self.path.to_string_lossy().into_owned();
        let bytes = match buffers::get(&self.path) {
            Some(text) => text.as_bytes().to_vec(),
            None => read_bytes(&name, File::open(&self.path))?,
        };
        Ok(match files::decoded(&name, &bytes, None, false) {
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
            Contents::Other { name, bytes, .. } => files::decoded(name, bytes, fallback, false),
        }
    }
}

/// Whether `part` can stand between the dots of a module's name.
pub fn is_word(part: &str) -> bool {
    let is_odd = |c: char| c.is_whitespace() || c.is_control() || c == '/' || c == '.';
    !part.is_empty() && !part.contains(is_odd)
}

/// Finds the module `name` in the library, or else at one of `stems`, which lack an extension.
pub fn locate(name: &str, stems: &[PathBuf], library: &Library) -> Result<Location> {
    if !name.split('.').all(is_word) {
        return Err(Error::new(format!("`{name}` is not the name of a module")).help(
            "a module's name is words joined by dots: `a.b` stands for a/b.mdsl or a/b.cps",
        ));
    }
    if name == LANGDSL {
        return Ok(Location::library(ARTEFACT));
    }
    let unknown = || Error::new(format!("unknown module `{name}`"));
    if let Some(inside) = name.strip_prefix("std.") {
        let stem = Path::new(STANDARD).join(inside.replace('.', "/"));
        let file = candidates(&stem).find(|file| library.has(file));
        return file.map(Location::library).ok_or_else(|| {
            suggest(unknown(), name, library.list(files::folder_of(&stem)), library)
        });
    }
    let found = |file: PathBuf| match buffers::is_file(&file) {
        true => Some(file),
        false => files::respelt(&file).filter(|file| file.is_file()),
    };
    let file = stems.iter().flat_map(|stem| candidates(stem)).find_map(found);
    file.map(Location::file).ok_or_else(|| {
        let siblings = stems.iter().flat_map(|stem| files::list(files::folder_of(stem))).collect();
        let tried = stems.iter().flat_map(|stem| candidates(stem));
        let tried: Vec<_> = tried.map(|file| file.display().to_string()).collect();
        suggest(unknown(), name, siblings, library)
            .help(format!("there is no {}", tried.join(" or ")))
    })
}

fn candidates(stem: &Path) -> impl Iterator<Item = PathBuf> {
    EXTENSIONS.iter().map(|extension| stem.with_extension(extension))
}

fn module_stem(file: &Path) -> Option<&str> {
    let is_module = EXTENSIONS.contains(&file.extension()?.to_str()?);
    file.file_stem()?.to_str().filter(|_| is_module)
}

/// Suggests one of `siblings`, the files beside the missing one, or a module under `std`.
fn suggest(error: Error, name: &str, siblings: Vec<PathBuf>, library: &Library) -> Error {
    let (parent, last) = name.split_at(name.rfind('.').map_or(0, |dot| dot + 1));
    let stems = siblings.iter().filter_map(|file| module_stem(file));
    let close = mdsl_runtime::suggestion(last, stems).map(|stem| format!("{parent}{stem}"));
    let standard = candidates(&Path::new(STANDARD).join(last)).any(|file| library.has(&file));
    match close.or_else(|| standard.then(|| format!("std.{last}"))) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}
