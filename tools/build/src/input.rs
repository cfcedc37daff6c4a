//! What a command acts on, a file or a project's executable, and how to start loading it.

use crate::cache::{Cache, Generate, Objects};
use crate::files::{self, Disk};
use crate::library;
use crate::project::Project;
use crate::recovery::Recovery;
use crate::report::{Event, Report};
use crate::toolchain::{Session, Toolchain};
use mdsl_loader::sources::FRAGMENTS;
use mdsl_loader::{Files, Location};
use mdsl_runtime::Result;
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
    /// Whether long work says what it is doing, on a terminal.
    pub shows_progress: bool,
    /// Is told of each thing that is compiled or reused.
    pub observer: Option<fn(&Event)>,
}

impl Input {
    pub fn file(file: impl Into<PathBuf>) -> Input {
        Input { file: Some(file.into()), ..Input::default() }
    }

    /// A session over the files on disk and the user's cache.
    pub fn session(&self) -> Result<Session> {
        self.session_that(Generate::UnlessEdited)
    }

    pub(crate) fn session_that(&self, generate: Generate) -> Result<Session> {
        self.session_with(Disk, Cache::of_user()?, generate)
    }

    pub fn session_with(
        &self,
        files: impl Files + 'static,
        cache: Option<Cache>,
        generate: Generate,
    ) -> Result<Session> {
        let library = library::installed()?;
        let (first_file, project, inside_project) = self.resolve()?;
        let report = Report::new(self.shows_progress, self.observer);
        let objects = Objects::new(cache, report, first_file.clone());
        let hooks = Toolchain { recovery: Recovery::default(), objects, project, inside_project };
        let mut session = Session::new(first_file, files, library, hooks)?;
        session.language.clone_from(&self.language);
        let Session { machine, loader, .. } = &mut session;
        let fragments = loader.module(machine, &Location::library(FRAGMENTS), None)?;
        loader.hooks.objects.set_base(fragments.cached());
        loader.hooks.objects.allow(generate);
        Ok(session)
    }

    /// The first file, the project in which to look for modules, and whether the file lies in it.
    fn resolve(&self) -> Result<(PathBuf, Option<Project>, bool)> {
        let Some(file) = self.file.clone() else {
            let project = Project::here()?;
            return Ok((project.main(self.executable.as_deref())?, Some(project), true));
        };
        match Project::around(files::folder_of(&file))? {
            Some(own) => Ok((file, Some(own), true)),
            None => Ok((file, Project::around(Path::new(""))?, false)),
        }
    }

    /// An input for each program that this one stands for.
    pub fn each(&self) -> Result<Vec<Input>> {
        if self.file.is_some() || self.executable.is_some() {
            return Ok(vec![self.clone()]);
        }
        let only = |name: &str| Input { executable: Some(name.to_owned()), ..self.clone() };
        Ok(Project::here()?.executables().into_iter().map(only).collect())
    }

    /// Where the executable goes without `-o`. In a project, this makes its folder.
    pub(crate) fn default_executable(&self, session: &Session) -> Result<PathBuf> {
        let Some(project) = session.loader.hooks.project.as_ref().filter(|_| self.file.is_none())
        else {
            return Ok(files::named_after(&session.loader.first_file, ""));
        };
        let executable = project.executable(self.executable.as_deref())?;
        files::make_folder(files::folder_of(&executable)).map(|()| executable)
    }
}
