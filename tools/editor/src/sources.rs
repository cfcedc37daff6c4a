//! Source locations as plain data, which a worker process can send to the language server.

use crate::buffers::canonical;
use crate::loading::Document;
use mdsl_build::library;
use mdsl_runtime::{Origin, Value};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::path::{Path, PathBuf};

#[derive(Serialize, Deserialize)]
pub struct Source {
    /// Canonical.
    pub path: PathBuf,
    /// As its language reads it: with no byte order mark, and with LF for CRLF.
    pub text: String,
    /// Whether it is part of mdsl.
    pub internal: bool,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// An index among the answer's sources.
    pub source: usize,
    pub span: Range<usize>,
}

/// The sources that places have pointed into so far.
pub struct Sources {
    list: Vec<Source>,
    indices: FxHashMap<Origin, usize>,
    /// What the names of mdsl's own files start from.
    library: PathBuf,
}

impl Sources {
    pub fn new(document: &Document, library: PathBuf) -> Sources {
        let library = if library::is_checkout() { PathBuf::new() } else { library };
        let own = Source {
            path: canonical(&document.file),
            text: document.text.clone(),
            internal: false,
        };
        let origin = Origin { file: document.file.to_string_lossy().into(), internal: false };
        Sources { list: vec![own], indices: [(origin, 0)].into_iter().collect(), library }
    }

    /// Nothing for a value that was not cut from a file.
    pub fn place(&mut self, value: &Value) -> Option<Place> {
        let (origin, root) = (value.origin()?, value.root()?);
        let source = *self.indices.entry(origin).or_insert_with_key(|Origin { file, internal }| {
            let folder = if *internal { &self.library } else { Path::new("") };
            let (path, text) = (canonical(&folder.join(&**file)), root.to_string());
            self.list.push(Source { path, text, internal: *internal });
            self.list.len() - 1
        });
        Some(Place { source, span: value.range()? })
    }

    pub fn into_list(self) -> Vec<Source> {
        self.list
    }
}

/// Where `value` lies, if that is in the file called `file`.
pub fn span_in(file: &Path, value: &Value) -> Option<Range<usize>> {
    value.origin().filter(|origin| *origin.file == *file.to_string_lossy()).and(value.range())
}
