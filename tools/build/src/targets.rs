//! `mdsl build`, which in a project acts on all of its executables.

use crate::cache::Generate;
use crate::commands::{self, Input, cut_short, named_after};
use crate::session::Session;
use crate::writing::{self, Output};
use crate::{c_library, depfile, files};
use mdsl_compiler::Destination;
use mdsl_runtime::Result;
use mdsl_stager::Export;
use std::path::{Path, PathBuf};

/// What `mdsl build` writes.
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
        None => each(input)?.iter().map(|it| executable(it, None)).collect::<Result<_>>()?,
    };
    if let Some(depfile) = depfile {
        outputs.push(Output::data(depfile, depfile::rules(&targets)?));
    }
    outputs.extend(targets);
    writing::save(&outputs)
}

fn executable(input: &Input, path: Option<&Path>) -> Result<Output> {
    let mut session = input.session_that(Generate::Always)?;
    let program = session.program().map_err(cut_short)?;
    let unit = session.export(&program, Export::Compile)?;
    let bytes = mdsl_compiler::link(&session.loader.linkable(&unit, Destination::Executable)?)?;
    let path = path.map_or_else(|| default_path(input, &session), |path| Ok(path.into()))?;
    Ok(Output { path, bytes, is_executable: true })
}

/// Where the executable goes without `-o`. In a project, this makes its folder.
pub fn default_path(input: &Input, session: &Session) -> Result<PathBuf> {
    let Some(project) = session.search().project.as_ref().filter(|_| input.file.is_none()) else {
        return Ok(named_after(&session.search().first_file, ""));
    };
    let executable = project.executable(input.executable.as_deref())?;
    files::make_folder(files::folder_of(&executable)).map(|()| executable)
}

/// An input for each program that `input` stands for.
pub fn each(input: &Input) -> Result<Vec<Input>> {
    if input.file.is_some() || input.executable.is_some() {
        return Ok(vec![input.clone()]);
    }
    let only = |name: &str| Input { executable: Some(name.to_owned()), ..input.clone() };
    Ok(commands::project_here()?.executables().into_iter().map(only).collect())
}
