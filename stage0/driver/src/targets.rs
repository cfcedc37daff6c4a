//! `mdsl build`, which in a project acts on all of its executables.

use crate::commands::{self, Input};
use crate::{c_library, depfile};
use mdsl_runtime::Result;
use std::path::PathBuf;

/// What `mdsl build` writes.
pub struct Outputs {
    /// A library for C, in place of an executable.
    pub library: bool,
    pub file: Option<PathBuf>,
    pub depfile: Option<PathBuf>,
}

pub fn build(input: &Input, Outputs { library, file, depfile }: &Outputs) -> Result<()> {
    let written = match file.as_deref() {
        file if *library => vec![c_library::build_library(input, file)?],
        Some(file) => vec![commands::build(input, Some(file))?],
        None => each(input)?.iter().map(|it| commands::build(it, None)).collect::<Result<_>>()?,
    };
    depfile.as_ref().map_or(Ok(()), |depfile| depfile::write(depfile, &written))
}

/// An input for each program that `input` stands for.
pub fn each(input: &Input) -> Result<Vec<Input>> {
    if input.file.is_some() || input.executable.is_some() {
        return Ok(vec![input.clone()]);
    }
    let only = |name: &str| Input { executable: Some(name.to_owned()), ..input.clone() };
    Ok(commands::project_here()?.executables().into_iter().map(only).collect())
}
