//! `mdsl test`: the `test` blocks of modules, and the cases of corpus files.

#![forbid(unsafe_code)]

mod cases;
mod corpus;
mod summary;

use mdsl_build::exits::refuse_closed_pipe;
use mdsl_build::project::{MANIFEST, Project};
use mdsl_build::{Input, files};
use mdsl_loader::TESTS;
use mdsl_runtime::prims::last_continuation;
use mdsl_runtime::{Error, Result, Value, output, reading};
use std::path::{Path, PathBuf};
use summary::{Summary, Verdict};

const CORPUS: &str = "corpus";

/// What `mdsl test` is asked to do.
pub struct Testing {
    /// Files and folders. A word that is neither counts as a filter.
    pub targets: Vec<PathBuf>,
    /// A test runs if its file's name or its title holds one of these, or if there are none.
    pub filters: Vec<String>,
    /// The language of the corpus files, in place of their own.
    pub language: Option<String>,
    pub update: bool,
}

pub fn test(testing: Testing) -> Result<()> {
    run_all(testing).map_err(refuse_closed_pipe)
}

fn run_all(mut testing: Testing) -> Result<()> {
    let (words, mut roots): (Vec<_>, Vec<_>) =
        testing.targets.drain(..).partition(|it| is_word(it));
    testing.filters.extend(words.iter().map(|word| word.to_string_lossy().into_owned()));
    if roots.is_empty() {
        roots = enter_project()?;
    }
    let mut summary = Summary::default();
    for file in roots.into_iter().flat_map(|it| if it.is_dir() { files_in(&it) } else { vec![it] })
    {
        let is_corpus = file.extension().is_some_and(|it| it.eq_ignore_ascii_case(CORPUS));
        let run = if is_corpus { cases::run } else { run_blocks };
        let (outcome, printed) = output::capture(|| run(&file, &testing));
        match outcome {
            Ok(verdicts) => summary.add(&file, verdicts)?,
            Err(error) => summary.add_broken(&file, Verdict::failure(&printed, error))?,
        }
    }
    summary.conclude(&testing.filters)
}

impl Testing {
    fn wants(&self, file: &Path, title: &str) -> bool {
        let name = summary::full_name(file, title);
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

fn holds_tests(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default();
    ["mdsl", CORPUS].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Whether an argument neither is a path nor was meant as one.
fn is_word(target: &Path) -> bool {
    !target.exists() && !holds_tests(target)
}

/// Makes the project's folder the current one, so that a test finds its data from anywhere. Gives
/// the files of its modules and its `tests` that may hold tests.
fn enter_project() -> Result<Vec<PathBuf>> {
    let project = Project::here()?;
    let root = files::or_dot(&project.own().root);
    std::env::set_current_dir(root).map_err(|error| files::failure("enter", root, &error))?;
    let mut found = files_in(&Project::here()?.own().sources());
    found.retain(|file| !file.starts_with("tests"));
    found.extend(files_in(Path::new("tests")));
    Ok(found)
}

/// The files that may hold tests, but for those of other projects.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut found = files::walk(folder, |folder| !folder.join(MANIFEST).exists());
    found.retain(|file| holds_tests(file));
    found
}

/// Loads a module, and runs its `test` blocks.
fn run_blocks(file: &Path, testing: &Testing) -> Result<Vec<(String, Verdict)>> {
    let mut session = Input::file(file).session()?;
    let tests = session.value()?.field(TESTS).cloned().unwrap_or_else(|| Value::map([]));
    let mut verdicts = Vec::new();
    for (title, function) in tests.map_entries() {
        let title = title.to_string();
        if testing.wants(file, &title) {
            reading::truncate(0);
            let (outcome, printed) = output::capture(|| {
                session.machine.run(
                    &mut session.loader,
                    function.clone(),
                    vec![last_continuation()],
                )
            });
            let failure = |error: Error| Verdict::failure(&printed, error);
            verdicts.push((title, outcome.map_or_else(failure, |_| Verdict::Passed)));
        }
    }
    Ok(verdicts)
}
