//! `mdsl build --lib`: a module as a static library and a header.

mod exports;
mod header;

use crate::cache::Generate;
use crate::commands::{Input, cut_short};
use crate::files;
use crate::session::Session;
use header::Header;
use mdsl_runtime::{Error, Result};
use std::path::{Path, PathBuf};

/// Writes `libNAME.a`, and `NAME.h` beside it. Gives the library's path.
pub fn build_library(input: &Input, output: Option<&Path>) -> Result<PathBuf> {
    let mut session = input.session_that(Generate::Always)?;
    let archive = output.map_or_else(|| default_archive(input, &session), |it| Ok(it.into()))?;
    let stem = archive.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.strip_prefix("lib").filter(|name| !name.is_empty()).unwrap_or(&stem);
    let header_file = archive.with_file_name(format!("{name}.h"));
    let mut header = Header::new(name)?;

    let module = session.value().map_err(cut_short)?;
    let (exports, unit) = exports::gather(&mut session, &module)?;
    exports.iter().try_for_each(|export| header.declare(export))?;
    files::check_output(&archive)?;
    files::check_output(&header_file)?;
    check_header(&header_file, &archive)?;
    files::write(&archive, &mdsl_codegen::library(&unit, &header.symbol())?)?;
    files::write(&header_file, header.finish().as_bytes()).map(|()| archive)
}

fn default_archive(input: &Input, session: &Session) -> Result<PathBuf> {
    let archive = |name: Option<&std::ffi::OsStr>| {
        PathBuf::from(format!("lib{}.a", name.unwrap_or_default().display()))
    };
    let Some(project) = session.search().project.as_ref().filter(|_| input.file.is_none()) else {
        return Ok(archive(session.search().first_file.file_stem()));
    };
    let executable = project.executable(input.executable.as_deref())?;
    let folder = files::folder_of(&executable);
    std::fs::create_dir_all(folder).map_err(|error| files::failure("make", folder, &error))?;
    Ok(folder.join(archive(executable.file_name())))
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
