//! What an editor wants to know about a file in any language, as plain data: its errors, its names,
//! the classes of its tokens, and what can be typed next.
//!
//! Tokens and completions come from the grammar. Names come from loading the file: as it runs, its
//! language reports each binder, use and declaration through the primitive `$tell`. The operands of
//! one such call are a *fact*.
//!
//! Loading runs the file's build-time code, which may be half written. So each [`Job`] has a
//! process to itself, which [`answer`] confines for good.

#![forbid(unsafe_code)]

mod buffers;
mod declarations;
mod error_repair;
mod insertions;
mod loading;
mod names;
mod problems;
mod sources;
mod tokens;

pub use buffers::canonical;
pub use declarations::{Declaration, Outline, outline};
pub use names::{Names, Occurrence};
pub use problems::Problem;
pub use sources::{Place, Source};
pub use tokens::{Class, Highlights, Next, is_letter};

use loading::Document;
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
    pub query: Query,
    /// The texts that stand in for files, by their [`canonical`] paths.
    pub buffers: Vec<(PathBuf, String)>,
    /// The folder in which to say that the embedded library lies.
    pub library: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Query {
    Problems,
    Names,
    Highlights,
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
    pub highlights: Highlights,
    pub next: Next,
}

/// The root of the project that `file` lies in.
pub fn project_of(file: &Path) -> Option<PathBuf> {
    files::find_around(files::folder_of(file), MANIFEST)
}

/// Does the job. Afterwards, this process is fit for nothing else.
pub fn answer(Job { file, query, buffers, library }: Job) -> Answer {
    confine();
    buffers.into_iter().for_each(|(path, text)| buffers::set(path, text));
    let document = Document::new(enter_folder(&file));
    let (mut answer, mut sources) = (Answer::default(), Sources::new(&document, library));
    collect_warnings(|| match query {
        Query::Problems => answer.problems = problems::find(&document, &mut sources),
        Query::Names => answer.names = error_repair::names(&document, &mut sources),
        Query::Highlights => answer.highlights = tokens::highlights(&document).unwrap_or_default(),
        Query::Next(offset) => answer.next = tokens::next(&document, offset).unwrap_or_default(),
    });
    let read = Origin::all().into_iter().filter(|origin| !origin.internal);
    let read = read.map(|origin| canonical(Path::new(&*origin.file))).collect();
    Answer { sources: sources.into_list(), read, ..answer }
}

fn confine() {
    effect_log::sandbox();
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
