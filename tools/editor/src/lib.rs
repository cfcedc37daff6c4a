//! What an editor wants to know about a file, as plain data.
//!
//! Finding it out runs the file's build-time code, which may be half written. So each [`Job`] has
//! a process to itself, which [`answer`] confines for good.

#![forbid(unsafe_code)]

mod buffers;
mod declarations;
mod loading;
mod mending;
mod names;
mod problems;
mod repair;
mod sources;
mod tokens;

pub use buffers::canonical;
pub use declarations::{Declaration, Outline, outline};
pub use names::{Names, Occurrence};
pub use problems::Problem;
pub use sources::{Place, Source};
pub use tokens::{Class, Next, Reading, is_letter};

use loading::Subject;
use mdsl_build::files;
use mdsl_build::project::MANIFEST;
use mdsl_runtime::{Origin, collect_warnings, effect_log};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use serde::{Deserialize, Serialize};
use sources::Sources;
use std::path::{Path, PathBuf};

/// This counts the room that is set aside for stacks, too.
const MOST_BYTES: u64 = 3 << 30;

/// For work that counts no steps.
const MOST_CPU_SECONDS: u64 = 20;

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub file: PathBuf,
    pub question: Question,
    /// The texts that stand in for files, by their [`canonical`] paths.
    pub buffers: Vec<(PathBuf, String)>,
    /// The folder in which to say that the embedded library lies.
    pub library: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Question {
    Problems,
    Names,
    Reading,
    /// What can stand at this offset.
    Next(usize),
}

/// Only the part that was asked for is filled in. Offsets count bytes of a [`Source`]'s text.
#[derive(Default, Serialize, Deserialize)]
pub struct Answer {
    /// The files that places lie in. The first is the job's own.
    pub sources: Vec<Source>,
    /// Every file of the user's that the answer depends on.
    pub read: Vec<PathBuf>,
    pub problems: Vec<Problem>,
    pub names: Names,
    pub reading: Reading,
    pub next: Next,
}

/// The root of the project that `file` lies in.
pub fn project_of(file: &Path) -> Option<PathBuf> {
    files::find_around(files::folder_of(file), MANIFEST)
}

/// Does the job. Afterwards, this process is fit for nothing else.
pub fn answer(Job { file, question, buffers, library }: Job) -> Answer {
    confine();
    buffers.into_iter().for_each(|(path, text)| buffers::set(path, text));
    let subject = Subject::new(enter_folder(&file));
    let (mut answer, mut sources) = (Answer::default(), Sources::new(&subject, library));
    collect_warnings(|| match question {
        Question::Problems => answer.problems = problems::find(&subject, &mut sources),
        Question::Names => answer.names = repair::names(&subject, &mut sources),
        Question::Reading => answer.reading = tokens::read(&subject).unwrap_or_default(),
        Question::Next(offset) => answer.next = tokens::next(&subject, offset).unwrap_or_default(),
    });
    let read = Origin::all().into_iter().filter(|origin| !origin.internal);
    let read = read.map(|origin| canonical(Path::new(&*origin.file))).collect();
    Answer { sources: sources.into_list(), read, ..answer }
}

fn confine() {
    effect_log::confine();
    let limits =
        [(Resource::Data, MOST_BYTES), (Resource::Cpu, MOST_CPU_SECONDS), (Resource::Core, 0)];
    for (resource, most) in limits {
        let most = Some(getrlimit(resource).current.map_or(most, |present| present.min(most)));
        setrlimit(resource, Rlimit { current: most, maximum: most }).ok();
    }
}

/// Moves to where a user would run the command, and gives the name that `file` has from there.
/// Build-time code then finds its data, and the command's entries in the cache fit.
fn enter_folder(file: &Path) -> PathBuf {
    let folder = project_of(file).or_else(|| project_of(Path::new("")));
    let folder = folder.unwrap_or_else(|| files::folder_of(file).to_owned());
    match (std::env::set_current_dir(files::or_dot(&folder)), file.strip_prefix(&folder)) {
        (Ok(()), Ok(inside)) => inside.to_owned(),
        _ => file.to_owned(),
    }
}
