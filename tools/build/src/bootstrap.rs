//! `mdsl bootstrap`: the artefact is what the printer gives for LangDSL's sources, when they are
//! read by that same artefact.

use crate::files;
use crate::library::{ARTEFACT, Library};
use crate::loader::Search;
use crate::report::Report;
use crate::session::Session;
use crate::writing::{self, Output};
use mdsl_core::Style;
use mdsl_runtime::{Error, Result, output};
use mdsl_stager::Export;
use std::path::Path;

const SOURCE: &str = "langdsl/langdsl.mdsl";
const HEADER: &str =
    "// LangDSL as core. `mdsl bootstrap` writes this file from langdsl/: do not edit it.\n";

/// A change to how LangDSL translates itself shows in the second round, and the third confirms it.
const MAX_ROUNDS: usize = 5;

/// Brings the checkout around the current folder to its fixed point, or only checks that it is.
pub fn bootstrap(check: bool) -> Result<()> {
    let root = files::find_around(Path::new(""), SOURCE).ok_or_else(|| {
        Error::new(format!("there is no {SOURCE} in this folder or any around it"))
            .help("`mdsl bootstrap` works in a checkout of mdsl")
    })?;
    let path = root.join(ARTEFACT);
    let saved =
        std::fs::read_to_string(&path).map_err(|error| files::failure("read", &path, &error))?;
    let first = round(&root, &saved)?;
    if first == saved {
        return output::write(&format!("{} is the fixed point\n", path.display()));
    }
    if check {
        let line = saved.lines().zip(first.lines()).take_while(|(old, new)| old == new).count() + 1;
        return Err(Error::new(format!("{} is not the fixed point", path.display()))
            .help(format!("what it makes of langdsl/ first differs from it on line {line}"))
            .help("`mdsl bootstrap` brings it up to date"));
    }
    writing::replace(&[Output::data(&path, settle(&root, first)?)])?;
    output::write(&format!("wrote {}\n", path.display()))
}

/// Goes on from the first round's result until one reproduces itself.
fn settle(root: &Path, mut artefact: String) -> Result<String> {
    let untouched = format!("{ARTEFACT} is left as it was");
    for number in 2..=MAX_ROUNDS {
        let next = round(root, &artefact).map_err(|error| {
            error
                .help(format!("the new LangDSL cannot read itself, in round {number}; {untouched}"))
        })?;
        if next == artefact {
            return Ok(artefact);
        }
        artefact = next;
    }
    Err(Error::new(format!("LangDSL does not reproduce itself in {MAX_ROUNDS} rounds"))
        .help(untouched))
}

/// What `artefact` makes of the sources. They count as the user's, so errors point into them.
fn round(root: &Path, artefact: &str) -> Result<String> {
    let search = Search { first_file: root.join(SOURCE), project: None, inside_project: false };
    let library = Library::checkout(root, artefact);
    let mut session = Session::new(library, search, None, None, Report::default())?;
    let module = session.value()?;
    let unit = session.export(&module, Export::Print)?;
    Ok(HEADER.to_owned() + &mdsl_core::print(&unit, Style::Compact))
}
