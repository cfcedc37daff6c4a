//! Reproducing the bootstrap artefact, `bootstrap/langdsl.cps`.
//!
//! LangDSL is written in itself. One *round* reads its sources with an artefact, and prints the
//! resulting value as core. The artefact that is checked in must be a *fixed point*: a round with
//! it gives the same bytes again.

use crate::checkout::{Checkout, LANGDSL_SOURCE};
use crate::files::{self, Disk};
use mdsl_core::Style;
use mdsl_loader::sources::ARTEFACT;
use mdsl_loader::{NoHooks, Session};
use mdsl_runtime::{Error, Result, output};
use mdsl_stager::Export;
use std::path::Path;

const HEADER: &str =
    "// LangDSL as core. `mdsl bootstrap` writes this file from langdsl/: do not edit it.\n";

/// A change to how LangDSL translates itself shows in the second round, and the third confirms it.
const MAX_ROUNDS: usize = 5;

/// Fails unless the artefact of the checkout around the current folder is the fixed point.
pub fn check() -> Result<()> {
    unless_fixed_point(|_, path, saved, first| {
        let line = saved.lines().zip(first.lines()).take_while(|(old, new)| old == new).count() + 1;
        Err(Error::new(format!("{} is not the fixed point", path.display()))
            .help(format!("what it makes of langdsl/ first differs from it on line {line}"))
            .help("`mdsl bootstrap` brings it up to date"))
    })
}

/// Brings the checkout around the current folder to its fixed point. `save` replaces a file.
pub fn update(save: impl FnOnce(&Path, String) -> Result<()>) -> Result<()> {
    unless_fixed_point(|checkout, path, _, first| {
        save(path, iterate(checkout, first)?)?;
        output::write(&format!("wrote {}\n", path.display()))
    })
}

/// Runs one round, and says so if it reproduces the artefact. If not, `otherwise` is given the
/// artefact's path, its text and the round's result.
fn unless_fixed_point(
    otherwise: impl FnOnce(&Checkout, &Path, &str, String) -> Result<()>,
) -> Result<()> {
    let checkout = Checkout::here()?;
    let path = checkout.root.join(ARTEFACT);
    let saved =
        std::fs::read_to_string(&path).map_err(|error| files::failure("read", &path, &error))?;
    let first = round(&checkout, &saved)?;
    if first == saved {
        return output::write(&format!("{} is the fixed point\n", path.display()));
    }
    otherwise(&checkout, &path, &saved, first)
}

/// Goes on from the first round's result until one reproduces itself.
fn iterate(checkout: &Checkout, mut artefact: String) -> Result<String> {
    let untouched = format!("{ARTEFACT} is left as it was");
    for number in 2..=MAX_ROUNDS {
        let next = round(checkout, &artefact).map_err(|error| {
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
fn round(checkout: &Checkout, artefact: &str) -> Result<String> {
    let library = Box::new(checkout.with_artefact(artefact));
    let mut session = Session::new(checkout.root.join(LANGDSL_SOURCE), Disk, library, NoHooks)?;
    let module = session.value()?;
    let unit = session.export(&module, Export::Print)?;
    Ok(HEADER.to_owned() + &mdsl_core::print(&unit, Style::Compact))
}
