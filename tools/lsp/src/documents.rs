//! The texts that the client has open, and whether a file has changed.

use crate::text::{Encoding, Text};
use crate::uri::path_of;
use lsp_types::{TextDocumentContentChangeEvent, Uri};
use mdsl_editor::canonical;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

/// How far the times of files may lag behind the clock.
const FILE_CLOCK_LAG: Duration = Duration::from_millis(20);

pub struct Document {
    pub uri: Uri,
    /// Its canonical path.
    pub identity: PathBuf,
    pub version: i32,
    /// Exactly as the client has it.
    pub text: String,
    /// Unlike the version, this is never used twice.
    revision: u64,
}

/// By their paths as the client gives them. A copy is cheap.
#[derive(Clone, Default)]
pub struct Documents {
    open: BTreeMap<PathBuf, Arc<Document>>,
    revisions: u64,
}

/// Differs once a file has changed.
#[derive(Clone, PartialEq)]
pub enum Stamp {
    Open(u64),
    Saved(Option<SystemTime>, u64),
    Missing,
    /// The file changed at about the time that it was read. This never holds.
    Doubtful,
}

pub type Stamps = Vec<(PathBuf, Stamp)>;

impl Documents {
    pub fn all(&self) -> impl Iterator<Item = (&PathBuf, &Document)> {
        self.open.iter().map(|(path, document)| (path, &**document))
    }

    pub fn get(&self, path: &Path) -> Option<&Document> {
        self.open.get(path).map(|document| &**document)
    }

    pub fn with_identity(&self, identity: &Path) -> Option<&Document> {
        self.all().map(|(_, document)| document).find(|document| document.identity == identity)
    }

    pub fn open(&mut self, uri: Uri, version: i32, text: String) {
        self.revisions += 1;
        let (path, revision) = (path_of(&uri), self.revisions);
        let document = Document { uri, identity: canonical(&path), version, text, revision };
        self.open.insert(path, Arc::new(document));
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
    }

    pub fn change(
        &mut self,
        uri: Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
        encoding: Encoding,
    ) {
        let Some(document) = self.get(&path_of(&uri)) else { return };
        let changed = changes.into_iter().fold(document.text.clone(), |old, change| {
            let Some(range) = change.range else { return change.text };
            let mut old = Text::new(old, encoding, false);
            let (start, end) = (old.offset(range.start), old.offset(range.end));
            old.content.replace_range(start.min(end)..end.max(start), &change.text);
            old.content
        });
        self.open(uri, version, changed);
    }

    fn stamp(&self, identity: &Path) -> Stamp {
        match self.with_identity(identity) {
            Some(document) => Stamp::Open(document.revision),
            None => (identity.metadata())
                .map_or(Stamp::Missing, |it| Stamp::Saved(it.modified().ok(), it.len())),
        }
    }

    pub fn stamps(&self, identities: impl IntoIterator<Item = PathBuf>) -> Stamps {
        let mut identities: Vec<_> = identities.into_iter().collect();
        identities.sort();
        identities.dedup();
        identities.iter().map(|path| (path.clone(), self.stamp(path))).collect()
    }

    /// The stamps of files that were read at some time after `start`.
    pub fn stamps_since(&self, identities: Vec<PathBuf>, start: SystemTime) -> Stamps {
        let mut stamps = self.stamps(identities);
        for (identity, stamp) in &mut stamps {
            let changed = match stamp {
                Stamp::Saved(modified, _) => *modified,
                Stamp::Missing => {
                    identity.parent().and_then(|it| it.metadata().ok()?.modified().ok())
                }
                Stamp::Open(_) | Stamp::Doubtful => None,
            };
            if changed.is_some_and(|it| (start - FILE_CLOCK_LAG..=SystemTime::now()).contains(&it))
            {
                *stamp = Stamp::Doubtful;
            }
        }
        stamps
    }

    /// Whether one of them is sure to be out of date.
    pub fn have_changed(&self, stamps: &Stamps) -> bool {
        stamps.iter().any(|(identity, it)| *it != Stamp::Doubtful && self.stamp(identity) != *it)
    }

    pub fn still_hold(&self, stamps: &Stamps) -> bool {
        stamps.iter().all(|(identity, stamp)| self.stamp(identity) == *stamp)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changes_while_it_is_read_is_read_again() {
        let (documents, folder) = (Documents::default(), tempfile::tempdir().unwrap());
        let [written, removed] = ["written", "removed"].map(|name| folder.path().join(name));
        std::fs::write(&removed, "").unwrap();
        let start = SystemTime::now() - Duration::from_secs(2);
        std::fs::write(&written, "").unwrap();
        std::fs::remove_file(&removed).unwrap();
        for file in [written, removed] {
            let during = documents.stamps_since(vec![file.clone()], start);
            assert!(!documents.still_hold(&during) && !documents.have_changed(&during));
            let later = SystemTime::now() + Duration::from_secs(1);
            assert!(documents.still_hold(&documents.stamps_since(vec![file], later)));
        }
    }
}
