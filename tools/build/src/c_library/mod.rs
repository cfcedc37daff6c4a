//! `mdsl build --lib`: a module as a static library and a header.

mod exports;
mod header;

use crate::cache::Generate;
use crate::exits::refuse_exit;
use crate::input::Input;
use crate::toolchain::Session;
use crate::writing::Output;
use header::Header;
use mdsl_compiler::Destination;
use mdsl_runtime::{Error, Result};
use std::path::{Path, PathBuf};

/// `NAME.h`, and `libNAME.a` beside it.
pub fn library(input: &Input, output: Option<&Path>) -> Result<[Output; 2]> {
    let mut session = input.session_that(Generate::Always)?;
    let archive = output.map_or_else(|| default_archive(input, &session), |it| Ok(it.into()))?;
    let stem = archive.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.strip_prefix("lib").filter(|name| !name.is_empty()).unwrap_or(&stem);
    let header_file = archive.with_file_name(format!("{name}.h"));
    let mut header = Header::new(name)?;

    let module = session.value().map_err(refuse_exit)?;
    let (exports, unit) = exports::gather(&mut session, &module)?;
    exports.iter().try_for_each(|export| header.declare(export))?;
    check_header(&header_file, &archive)?;
    let object =
        session.loader.hooks.objects.linkable(&unit, Destination::Library(&header.symbol()))?;
    let packed = mdsl_compiler::pack(&object)?;
    Ok([Output::data(header_file, header.finish()), Output::data(archive, packed)])
}

fn default_archive(input: &Input, session: &Session) -> Result<PathBuf> {
    let executable = input.default_executable(session)?;
    let name = executable.file_name().unwrap_or_default().display();
    Ok(executable.with_file_name(format!("lib{name}.a")))
}

/// The user does not name the header, so it may replace only one that mdsl wrote.
fn check_header(header: &Path, archive: &Path) -> Result<()> {
    let is_foreign = header.is_file()
        && !std::fs::read(header).is_ok_and(|old| old.starts_with(header::BANNER.as_bytes()));
    let why = match (header == archive, is_foreign) {
        (true, _) => "it is the library's own name",
        (_, true) => "it exists, and mdsl did not write it",
        _ => return Ok(()),
    };
    Err(Error::new(format!("cannot write the header {}: {why}", header.display()))
        .help("`-o libNAME.a` puts the header in NAME.h"))
}
