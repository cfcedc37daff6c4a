//! `mdsl build`, which in a project acts on all of its executables.

use crate::cache::Generate;
use crate::exits::refuse_exit;
use crate::input::Input;
use crate::writing::{self, Output};
use crate::{c_library, depfile};
use mdsl_compiler::Destination;
use mdsl_runtime::Result;
use mdsl_stager::Export;
use std::path::{Path, PathBuf};

/// What `mdsl build` writes.
#[derive(Default)]
pub struct Outputs {
    /// A library for C, in place of an executable.
    pub library: bool,
    pub file: Option<PathBuf>,
    pub depfile: Option<PathBuf>,
}

/// Make and Ninja go by the times of the targets, so those are written last. If a build is killed
/// between two files, they then run it again.
pub fn build(input: &Input, Outputs { library, file, depfile }: &Outputs) -> Result<()> {
    let mut outputs = Vec::new();
    let targets = match file.as_deref() {
        file if *library => {
            let [header, archive] = c_library::library(input, file)?;
            outputs.push(header);
            vec![archive]
        }
        Some(file) => vec![executable(input, Some(file))?],
        None => input.each()?.iter().map(|it| executable(it, None)).collect::<Result<_>>()?,
    };
    if let Some(depfile) = depfile {
        outputs.push(Output::data(depfile, depfile::rules(&targets)?));
    }
    outputs.extend(targets);
    writing::save(&outputs)
}

fn executable(input: &Input, path: Option<&Path>) -> Result<Output> {
    let mut session = input.session_that(Generate::Always)?;
    let program = session.program().map_err(refuse_exit)?;
    let unit = session.export(&program, Export::Compile)?;
    let bytes = mdsl_compiler::link(
        &session.loader.hooks.objects.linkable(&unit, Destination::Executable)?,
    )?;
    let path = path.map_or_else(|| input.default_executable(&session), |path| Ok(path.into()))?;
    Ok(Output { path, bytes, is_executable: true })
}
