//! From a module's name to its file.

use crate::sources::{ARTEFACT, Files, Library, Location, STANDARD, folder_of};
use mdsl_runtime::{Error, Result};
use std::path::{Path, PathBuf};

/// The module that reads `.mdsl` files.
pub const LANGDSL: &str = "langdsl";

/// What a module's file may end in; the first that exists is taken.
pub const EXTENSIONS: [&str; 2] = ["mdsl", "cps"];

/// A module as an import or a choice of language names it.
pub struct Request {
    pub name: String,
    /// It is the argument of `--lang`, and so may also be a path, or in the current folder.
    pub is_chosen: bool,
}

/// Whether `part` can stand between the dots of a module's name.
pub fn is_word(part: &str) -> bool {
    let is_odd = |c: char| c.is_whitespace() || c.is_control() || c == '/' || c == '.';
    !part.is_empty() && !part.contains(is_odd)
}

/// Where the module `name` may be if it stands beside one of `files`, as paths with no extension.
pub fn stems_beside(files: &[&Path], name: &str) -> Vec<PathBuf> {
    files.iter().map(|file| folder_of(file).join(name.replace('.', "/"))).collect()
}

/// Finds the module `name` in the library, or else at one of `stems`, which lack an extension.
pub fn locate(
    name: &str,
    stems: &[PathBuf],
    files: &dyn Files,
    library: &dyn Library,
) -> Result<Location> {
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
        return file
            .map(Location::library)
            .ok_or_else(|| suggest(unknown(), name, library.list(folder_of(&stem)), library));
    }
    let file = stems.iter().flat_map(|stem| candidates(stem)).find_map(|file| files.find(&file));
    file.map(Location::file).ok_or_else(|| {
        let siblings = stems.iter().flat_map(|stem| files.list(folder_of(stem))).collect();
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
fn suggest(error: Error, name: &str, siblings: Vec<PathBuf>, library: &dyn Library) -> Error {
    let (parent, last) = name.split_at(name.rfind('.').map_or(0, |dot| dot + 1));
    let stems = siblings.iter().filter_map(|file| module_stem(file));
    let close = mdsl_runtime::suggestion(last, stems).map(|stem| format!("{parent}{stem}"));
    let standard = candidates(&Path::new(STANDARD).join(last)).any(|file| library.has(&file));
    match close.or_else(|| standard.then(|| format!("std.{last}"))) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}
