//! The commands that act on a file or a project.

use crate::cache::{Cache, Generate};
use crate::files;
use crate::library::Library;
use crate::loader::Search;
use crate::project::{MANIFEST, Project};
use crate::report::{Report, Verbosity};
use crate::session::Session;
use crate::writing::{self, Output};
use mdsl_core::Style;
use mdsl_runtime::{Error, Result, Value, output};
use mdsl_stager::Export;
use std::path::{Path, PathBuf};

/// What a command acts on.
#[derive(Clone, Default)]
pub struct Input {
    /// `None` for the project around the current folder.
    pub file: Option<PathBuf>,
    /// A module's name or a path, in place of the file's own language.
    pub language: Option<String>,
    /// Which of the project's executables, where there is no file.
    pub executable: Option<String>,
    pub verbosity: Verbosity,
}

/// A form in which a file's value can be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emit {
    Core,
    Clif,
    Asm,
    Object,
}

/// The project around the current folder, which there must be.
pub(crate) fn project_here() -> Result<Project> {
    Project::around(Path::new(""))?.ok_or_else(|| {
        Error::new(format!("there is no {MANIFEST} in this folder or any around it"))
            .help("name a file, or make a project with `mdsl new DIR`")
    })
}

impl Input {
    pub(crate) fn search(&self) -> Result<Search> {
        let Some(file) = self.file.clone() else {
            let project = project_here()?;
            let first_file = project.main(self.executable.as_deref())?;
            return Ok(Search { first_file, project: Some(project), inside_project: true });
        };
        let own = Project::around(files::folder_of(&file))?;
        let inside_project = own.is_some();
        let project = if inside_project { own } else { Project::around(Path::new(""))? };
        Ok(Search { first_file: file, project, inside_project })
    }

    pub fn session(&self) -> Result<Session> {
        self.session_that(Generate::UnlessEdited)
    }

    pub(crate) fn session_that(&self, generate: Generate) -> Result<Session> {
        let (library, search) = (Library::installed()?, self.search()?);
        let (cache, report) = (Cache::of_user()?, Report::new(self.verbosity));
        let mut session = Session::new(library, search, self.language.clone(), cache, report)?;
        session.loader.objects.allow(generate);
        Ok(session)
    }
}

/// Runs the program as machine code; with the evaluator if asked to, or if it stages.
pub fn run(input: &Input, interpret: bool, args: &[String]) -> Result<()> {
    let generate = if interpret { Generate::Never } else { Generate::UnlessEdited };
    let mut session = input.session_that(generate)?;
    let mut program = session.program()?;
    if !interpret {
        let unit = session.export(&program, Export::Compile)?;
        program = session.loader.native_program(&unit)?.unwrap_or(program);
    }
    let result = session.run(program, Value::tuple(args.iter().map(|arg| Value::str(arg))))?;
    output::write_result(&result)
}

/// Writes the file's value after staging. Text goes to standard output by default.
pub fn emit(input: &Input, form: Emit, output: Option<&Path>) -> Result<()> {
    let mut session = input.session()?;
    let value = session.value().map_err(cut_short)?;
    let purpose = if form == Emit::Core { Export::Print } else { Export::Compile };
    let unit = session.export(&value, purpose)?;
    let save = |path: &Path, bytes: Vec<u8>| writing::save(&[Output::data(path, bytes)]);
    let text = match form {
        Emit::Core => mdsl_core::print(&unit, Style::Plain),
        Emit::Clif => mdsl_compiler::clif(&unit)?,
        Emit::Asm => mdsl_compiler::asm(&unit)?,
        Emit::Object => {
            let default = named_after(&session.search().first_file, ".o");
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

/// A file in the current folder, with the stem of `file`.
pub(crate) fn named_after(file: &Path, ending: &str) -> PathBuf {
    let mut name = file.file_stem().unwrap_or_default().to_owned();
    name.push(ending);
    name.into()
}

/// A command that has written nothing must not seem to have succeeded.
pub(crate) fn cut_short(error: Error) -> Error {
    if error.exit != Some(0) {
        return error;
    }
    if output::is_closed() {
        return Error::new("standard output was closed while loading, so nothing was written");
    }
    Error::new("`exit` was called while loading, so the file has no value")
        .help("loading happens at build time; put what should run later in `main`")
}

/// Nor must checks or tests that a closed pipe has stopped.
pub(crate) fn unfinished(error: Error) -> Error {
    if error.exit == Some(0) && output::is_closed() { Error::exit(1) } else { error }
}
