//! What the library keeps to itself: the modules that it is made of, and most exports of `langdsl`.

use crate::sources::{ARTEFACT, Files, Library, Location, STANDARD};
use mdsl_runtime::{Error, Result, Value};
use std::path::{Path, PathBuf};

/// The only modules in the library's folders that anyone may import.
const PUBLIC_PARTS: [&str; 2] = ["std.mu.languages", "std.mu.rules"];

/// What anyone may import from `langdsl`.
const PUBLIC_EXPORTS: [&str; 2] = ["LangDSL", "program"];

/// The names of the library's public modules, in order.
pub fn public_modules(library: &dyn Library) -> Vec<String> {
    let files = library.list(Path::new(STANDARD)).into_iter();
    let files = files.filter(|file| file.extension().is_some_and(|it| it == "mdsl"));
    let names = files.filter_map(|file| Some(format!("std.{}", file.file_stem()?.to_str()?)));
    let mut names: Vec<_> = names.chain(PUBLIC_PARTS.map(String::from)).collect();
    names.sort();
    names
}

/// Whether a file is the library's own, or a copy of one, as in a checkout or an editor.
pub fn is_in_library(file: &Location, files: &dyn Files, library: &dyn Library) -> bool {
    let from_root = |path: PathBuf| -> PathBuf {
        let root = path.iter().collect::<Vec<_>>().iter().rposition(|part| *part == STANDARD);
        root.map(|root| path.iter().skip(root).collect()).unwrap_or_default()
    };
    file.internal || library.has(&from_root(file.identity(files).path))
}

/// Refuses the module `name`, which is at `found`, if only the library may import it.
pub fn check(name: &str, found: &Location, library: &dyn Library) -> Result<()> {
    if !found.internal || found.path == Path::new(ARTEFACT) {
        return Ok(());
    }
    let public = public_modules(library);
    if public.iter().any(|module| module == name) {
        return Ok(());
    }
    let whole = public.iter().rfind(|module| name.starts_with(&format!("{module}.")));
    let help = whole.map_or_else(
        || "`mdsl doc std` lists the public modules".to_owned(),
        |whole| format!("it is a part of `{whole}`; import that instead"),
    );
    Err(Error::new(format!("the module `{name}` is private to the standard library")).help(help))
}

/// The value of the module at `found`, as it is seen from outside the library.
pub fn public_part(found: &Location, module: Value) -> Value {
    if *found != Location::library(ARTEFACT) {
        return module;
    }
    let export = |name| Some((Value::str(name), module.field(name)?.clone()));
    Value::map(PUBLIC_EXPORTS.into_iter().filter_map(export))
}
