//! All the places where one name stands, in any file.
//!
//! A use leads to its binder, and an imported name to its declaration. Names of one spelling that
//! are joined by such links, in either direction, are one symbol.

use crate::analysis::{Analysis, Outcome, Site, Snapshot};
use crate::uri::{is_file, path_of};
use lsp_types::TextDocumentPositionParams;
use mdsl_editor::{Occurrence, Query, canonical, project_of};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The search for importers gives up after this many files and folders.
const MOST_ENTRIES: usize = 50_000;

/// A file's canonical path, and an offset in it.
pub type Key = (PathBuf, usize);

pub fn key_of(site: &Site) -> Key {
    (site.file.identity.clone(), site.span.start)
}

/// A name under the cursor.
pub struct Cursor {
    pub analysis: Arc<Analysis>,
    pub site: Site,
}

/// The name that starts at `offset`.
pub fn occurrence_at(analysis: &Analysis, offset: usize) -> Option<&Occurrence> {
    let all = &analysis.answer.names.occurrences;
    all.binary_search_by_key(&offset, |it| it.span.start).ok().map(|index| &all[index])
}

impl Cursor {
    pub fn at(snapshot: &Snapshot, at: &TextDocumentPositionParams) -> Outcome<Option<Cursor>> {
        let analysis = snapshot.ask(&path_of(&at.text_document.uri), Query::Names)?;
        let offset = analysis.file().text.offset(at.position);
        let all = &analysis.answer.names.occurrences;
        let begun = all[..all.partition_point(|it| it.span.start <= offset)].last();
        let site = begun.filter(|it| offset <= it.span.end).map(|it| analysis.own(&it.span));
        Ok(site.map(|site| Cursor { analysis, site }))
    }
}

pub struct Symbol {
    pub sites: BTreeMap<Key, Site>,
    /// Those of the sites that lead to another, and so are no binders.
    pub uses: BTreeSet<Key>,
    /// Whether it is the name of a module's file.
    pub is_module: bool,
    /// The files that were searched.
    pub searched: Vec<Arc<Analysis>>,
}

impl Symbol {
    /// As far as the cursor's own file tells.
    pub fn near(cursor: &Cursor) -> Symbol {
        Symbol::among(vec![cursor.analysis.clone()], &cursor.site)
    }

    pub fn everywhere(snapshot: &Snapshot, cursor: &Cursor) -> Symbol {
        let near = Symbol::near(cursor);
        if !near.is_shared(&cursor.analysis) {
            return near;
        }
        let mut files = mentioning(snapshot, &cursor.site);
        files.extend(near.sites.into_keys().map(|(file, _)| file));
        files.remove(&cursor.site.file.identity);
        let mut searched = near.searched;
        searched.extend(files.iter().flat_map(|file| snapshot.ask(file, Query::Names)));
        Symbol::among(searched, &cursor.site)
    }

    /// Whether other files can name it: it comes from one, or is public, or part of what is.
    fn is_shared(&self, own: &Analysis) -> bool {
        let (identity, declarations) = (&own.file().identity, &own.answer.names.declarations);
        let is_member = |parent: usize| declarations[parent].kind == "grammar";
        let visible =
            declarations.iter().filter(|it| it.public || it.parent.is_some_and(is_member));
        self.sites.keys().any(|(file, _)| file != identity)
            || visible.into_iter().any(|it| self.sites.contains_key(&key_of(&own.own(&it.span))))
    }

    fn among(searched: Vec<Arc<Analysis>>, start: &Site) -> Symbol {
        let mut links: BTreeMap<Key, Vec<Site>> = BTreeMap::new();
        let (mut uses, mut modules) = (BTreeSet::new(), BTreeSet::new());
        for (from, to) in searched.iter().flat_map(|analysis| links_from(analysis, start.text())) {
            if to.span.is_empty() {
                modules.insert(key_of(&from));
            } else if to.text() == start.text() {
                uses.insert(key_of(&from));
                links.entry(key_of(&to)).or_default().push(from.clone());
                links.entry(key_of(&from)).or_default().push(to);
            }
        }
        let (mut sites, mut waiting) = (BTreeMap::new(), vec![start.clone()]);
        while let Some(site) = waiting.pop() {
            waiting.extend(links.remove(&key_of(&site)).into_iter().flatten());
            sites.insert(key_of(&site), site);
        }
        let is_module = modules.iter().any(|key| sites.contains_key(key));
        Symbol { sites, uses, is_module, searched }
    }
}

/// Each place where `word` stands, with each place that it leads to.
fn links_from<'a>(
    analysis: &'a Analysis,
    word: &'a str,
) -> impl Iterator<Item = (Site, Site)> + 'a {
    let all = analysis.answer.names.occurrences.iter();
    all.filter(move |it| analysis.file().text.slice(&it.span) == word)
        .flat_map(|it| it.targets.iter().map(|to| (analysis.own(&it.span), analysis.site(to))))
}

/// The files that may use the name at `site`. They are open, or in its project or the workspace
/// with the extension of its own file, and they hold its spelling.
fn mentioning(snapshot: &Snapshot, site: &Site) -> BTreeSet<PathBuf> {
    let (own, word) = (&site.file.identity, site.text());
    let mut folders: VecDeque<_> =
        project_of(own).or(own.parent().map(Path::to_owned)).into_iter().collect();
    folders.extend(snapshot.workspace.client.folders.iter().map(|folder| canonical(folder)));
    let is_alike = |file: &PathBuf| file.extension() == own.extension() && file.is_file();
    let mentions = |file: &PathBuf| {
        std::fs::read(file).is_ok_and(|it| String::from_utf8_lossy(&it).contains(word))
    };
    let saved = files_under(folders).into_iter().filter(is_alike).filter(mentions);
    let open =
        snapshot.documents.all().filter(|(_, it)| is_file(&it.uri) && it.text.contains(word));
    saved.map(|file| canonical(&file)).chain(open.map(|(_, it)| it.identity.clone())).collect()
}

/// The nearest come first. Hidden files and links to folders are passed over.
fn files_under(mut folders: VecDeque<PathBuf>) -> Vec<PathBuf> {
    let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
    while let Some(folder) = folders.pop_front().filter(|_| files.len() + seen.len() < MOST_ENTRIES)
    {
        let entries = seen.insert(folder.clone()).then(|| folder.read_dir().ok()).flatten();
        for entry in entries.into_iter().flatten().flatten() {
            match entry.file_type() {
                _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
                Ok(kind) if kind.is_dir() => folders.push_back(entry.path()),
                _ => files.push(entry.path()),
            }
        }
    }
    files
}
