//! Snapshots of the open texts, and the memoised answers to queries about them. An answer is kept
//! until a file that it depends on changes.

use crate::capabilities::Client;
use crate::documents::{Documents, Stamps};
use crate::pool::Signal;
use crate::text::{BYTE_ORDER_MARK, Text};
use crate::{uri, worker};
use lsp_types::{Location, Uri};
use mdsl_editor::{Answer, Job, Place, Query, Source, canonical};
use rustc_hash::FxHashMap;
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// What to tell the user in place of a result.
pub type Outcome<T> = Result<T, String>;

type Memo = FxHashMap<(PathBuf, Query), Arc<Analysis>>;

/// What stays the same from one moment to the next.
#[derive(Default)]
pub struct Workspace {
    pub client: Client,
    /// Where files of the embedded library are copied, so that the client can open them.
    pub library: PathBuf,
    pub kept: Mutex<Memo>,
}

impl Workspace {
    pub fn kept(&self) -> MutexGuard<'_, Memo> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct File {
    /// Its canonical path.
    pub identity: PathBuf,
    pub uri: Uri,
    pub text: Text,
    /// Whether it is part of mdsl.
    pub internal: bool,
}

/// A part of a file.
#[derive(Clone)]
pub struct Site {
    pub file: Arc<File>,
    pub span: Range<usize>,
}

impl Site {
    pub fn text(&self) -> &str {
        self.file.text.slice(&self.span)
    }

    pub fn range(&self) -> lsp_types::Range {
        self.file.text.range(&self.span)
    }

    pub fn location(&self) -> Location {
        Location::new(self.file.uri.clone(), self.range())
    }
}

pub struct Analysis {
    pub answer: Answer,
    /// The answer's sources.
    files: Vec<Arc<File>>,
    pub stamps: Stamps,
}

impl Analysis {
    /// The file that was asked about.
    pub fn file(&self) -> &Arc<File> {
        &self.files[0]
    }

    pub fn own(&self, span: &Range<usize>) -> Site {
        Site { file: self.file().clone(), span: span.clone() }
    }

    pub fn site(&self, place: &Place) -> Site {
        Site { file: self.files[place.source].clone(), span: place.span.clone() }
    }
}

#[derive(Clone)]
pub struct Snapshot {
    pub workspace: Arc<Workspace>,
    pub documents: Documents,
    pub signal: Signal,
}

impl Snapshot {
    /// As [`Snapshot::ask_afresh`], unless an earlier answer still holds.
    pub fn ask(&self, file: &Path, query: Query) -> Outcome<Arc<Analysis>> {
        let key = (canonical(file), query);
        let earlier = self.workspace.kept().get(&key).cloned();
        if let Some(earlier) = earlier.filter(|it| self.documents.still_hold(&it.stamps)) {
            return Ok(earlier);
        }
        let analysis = Arc::new(self.ask_afresh(file, query)?);
        self.workspace.kept().insert(key, analysis.clone());
        Ok(analysis)
    }

    pub fn ask_afresh(&self, file: &Path, query: Query) -> Outcome<Analysis> {
        let open = self.documents.all().map(|(_, it)| (it.identity.clone(), it.text.clone()));
        let library = self.workspace.library.clone();
        let job = Job { file: file.to_owned(), query, buffers: open.collect(), library };
        let start = SystemTime::now();
        let mut answer = worker::ask(&job, &self.signal)?;
        let files = answer.sources.drain(..).map(|source| self.file(source));
        let files = files.collect::<Option<_>>().ok_or("a file has no URI")?;
        let mut read = std::mem::take(&mut answer.read);
        read.push(canonical(file));
        if !answer.problems.is_empty() || answer.names.fault.is_some() {
            // What is wrong may be that a file is missing.
            read.extend(read.clone().iter().filter_map(|it| it.parent()).map(Path::to_owned));
        }
        Ok(Analysis { answer, files, stamps: self.documents.stamps_since(read, start) })
    }

    fn file(&self, Source { path, text, internal }: Source) -> Option<Arc<File>> {
        let is_copy = path.starts_with(&self.workspace.library);
        if is_copy && !path.exists() {
            write_copy(&path, &text).ok();
        }
        let open = self.documents.with_identity(&path);
        let uri = open.map(|it| it.uri.clone()).or_else(|| uri::uri_of(&path))?;
        let lacks_mark = open.is_some_and(|it| it.text.starts_with(BYTE_ORDER_MARK));
        let text = Text::new(text, self.workspace.client.encoding, lacks_mark);
        Some(Arc::new(File { identity: path, uri, text, internal: internal || is_copy }))
    }
}

/// The file appears all at once, and cannot be written to.
fn write_copy(path: &Path, text: &str) -> std::io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    std::fs::create_dir_all(folder)?;
    let read_only = std::os::unix::fs::PermissionsExt::from_mode(0o444);
    let mut draft = tempfile::Builder::new().permissions(read_only).tempfile_in(folder)?;
    draft.write_all(text.as_bytes())?;
    draft.persist(path)?;
    Ok(())
}
