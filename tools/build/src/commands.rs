//! `mdsl run` and `mdsl emit`.

use crate::cache::Generate;
use crate::exits::refuse_exit;
use crate::files::{Disk, named_after};
use crate::input::Input;
use crate::toolchain::Session;
use crate::writing::{self, Output};
use mdsl_core::{Style, Unit};
use mdsl_loader::{Files, Location};
use mdsl_runtime::{Error, Result, Value, output};
use mdsl_stager::Export;
use std::path::Path;

/// A form in which a file's value can be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emit {
    Core,
    Clif,
    Asm,
    Object,
}

/// Runs the program as machine code; with the evaluator if asked to, or if it stages.
pub fn run(input: &Input, interpret: bool, args: &[String]) -> Result<()> {
    let generate = if interpret { Generate::Never } else { Generate::UnlessEdited };
    let mut session = input.session_that(generate)?;
    let mut program = session.program()?;
    if !interpret {
        let unit = session.export(&program, Export::Compile)?;
        program = session.loader.hooks.objects.native_program(&unit)?.unwrap_or(program);
    }
    let result = session.run(program, Value::tuple(args.iter().map(|arg| Value::str(arg))))?;
    output::write_result(&result)
}

/// Writes the file's value after staging, or the value that an object file holds. Text goes to
/// standard output by default.
pub fn emit(input: &Input, form: Emit, output: Option<&Path>) -> Result<()> {
    let mut session = input.session()?;
    let unit = if is_object(&session) {
        stored_unit(&session.loader.first_file)?
    } else {
        let value = session.value().map_err(refuse_exit)?;
        session.export(&value, if form == Emit::Core { Export::Print } else { Export::Compile })?
    };
    let save = |path: &Path, bytes: Vec<u8>| writing::save(&[Output::data(path, bytes)]);
    let text = match form {
        Emit::Core => mdsl_core::print(&unit, Style::Plain),
        Emit::Clif => mdsl_compiler::clif(&unit)?,
        Emit::Asm => mdsl_compiler::asm(&unit)?,
        Emit::Object => {
            let default = named_after(&session.loader.first_file, ".o");
            save(output.unwrap_or(&default), mdsl_compiler::module_object(&unit)?)?;
            if output.is_none() {
                output::diagnose(&format!("wrote {}\n", default.display()));
            }
            return Ok(());
        }
    };
    match output {
        Some(path) => save(path, text.into()),
        None => output::write(&text),
    }
}

/// Whether the first file ends in `.o`, and neither `--lang`, a `#lang` line nor the project gives
/// it a language.
fn is_object(session: &Session) -> bool {
    let file = &session.loader.first_file;
    file.extension().is_some_and(|extension| extension == "o")
        && session.language.is_none()
        && session.loader.source(&Location::file(file), None).is_err()
}

/// The unit that `mdsl emit obj` stored in `file`.
fn stored_unit(file: &Path) -> Result<Unit> {
    let (name, bytes) = (file.to_string_lossy(), Disk.read(file)?);
    // It counts as a source, so that no output replaces it.
    drop(Value::source(&name, "", false));
    mdsl_compiler::read_module(&bytes).map_err(|error| {
        let named = Error::new(format!("cannot read {name}: {}", error.message));
        error.help.iter().cloned().fold(named, Error::help)
    })
}
