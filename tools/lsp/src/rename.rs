//! Renaming.
//!
//! Only a language knows what a name may be, and what would capture it. So the renamed texts are
//! loaded, and must have no error, and the very same links between their names as before.

use crate::analysis::{Analysis, Outcome, Site, Snapshot};
use crate::symbols::{Cursor, Key, Symbol, occurrence_at};
use lsp_types::{
    PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use mdsl_editor::Query;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

/// A name's file and start, and its end.
type Anchor = (Key, usize);

/// The changes to one file.
struct Rewrite<'a> {
    analysis: &'a Analysis,
    /// In order: what goes, what comes, and how much the text has grown once that is done.
    edits: Vec<(Range<usize>, String, isize)>,
    /// The length of the new name, with which each edit ends.
    length: usize,
}

impl<'a> Rewrite<'a> {
    fn new(analysis: &'a Analysis, symbol: &Symbol, name: &str) -> Rewrite<'a> {
        let (mut edits, mut growth) = (Vec::new(), 0);
        let own =
            symbol.sites.values().filter(|site| site.file.identity == analysis.file().identity);
        for Site { span, .. } in own {
            let prefix = occurrence_at(analysis, span.start).map_or("", |it| &it.prefix);
            let text = format!("{prefix}{name}");
            growth += text.len() as isize - span.len() as isize;
            edits.push((span.clone(), text, growth));
        }
        Rewrite { analysis, edits, length: name.len() }
    }

    fn identity(&self) -> &Path {
        &self.analysis.file().identity
    }

    fn text(&self) -> String {
        let (old, mut new, mut copied) = (&self.analysis.file().text.content, String::new(), 0);
        for (span, text, _) in &self.edits {
            new.extend([&old[copied..span.start], text]);
            copied = span.end;
        }
        new + &old[copied..]
    }

    /// Where a name lies afterwards.
    fn moved(&self, span: &Range<usize>) -> Range<usize> {
        let begun = self.edits.partition_point(|(edited, ..)| edited.start <= span.start);
        let Some((edited, _, growth)) = self.edits[..begun].last() else { return span.clone() };
        let end = span.end.saturating_add_signed(*growth);
        end.saturating_sub(if edited == span { self.length } else { span.len() })..end
    }

    fn text_edits(&self) -> Vec<TextEdit> {
        let text = &self.analysis.file().text;
        self.edits
            .iter()
            .map(|(span, new, _)| TextEdit::new(text.range(span), new.clone()))
            .collect()
    }
}

pub fn prepare(
    snapshot: &Snapshot,
    at: TextDocumentPositionParams,
) -> Outcome<Option<PrepareRenameResponse>> {
    let Some(cursor) = Cursor::at(snapshot, &at)? else { return Ok(None) };
    check_renamable(&Symbol::near(&cursor), cursor.site.text())?;
    Ok(Some(PrepareRenameResponse::Range(cursor.site.range())))
}

pub fn rename(snapshot: &Snapshot, params: RenameParams) -> Outcome<Option<WorkspaceEdit>> {
    let cursor = Cursor::at(snapshot, &params.text_document_position)?;
    let cursor = cursor.ok_or("there is no name here that can be renamed")?;
    let (symbol, name) = (Symbol::everywhere(snapshot, &cursor), &params.new_name);
    check_renamable(&symbol, cursor.site.text())?;
    let rewrites = symbol.searched.iter().map(|analysis| Rewrite::new(analysis, &symbol, name));
    let rewrites: Vec<_> = rewrites.filter(|rewrite| !rewrite.edits.is_empty()).collect();
    check_meaning(snapshot, &rewrites)
        .map_err(|why| format!("cannot rename `{}` to `{name}`: {why}", cursor.site.text()))?;
    let changes = rewrites.iter().map(|it| (it.analysis.file().uri.clone(), it.text_edits()));
    Ok(Some(WorkspaceEdit::new(changes.collect())))
}

fn check_renamable(symbol: &Symbol, word: &str) -> Outcome<()> {
    if symbol.is_module {
        return Err(format!("`{word}` is the name of a module's file"));
    }
    if symbol.sites.values().any(|site| site.file.internal) {
        return Err(format!("`{word}` belongs to the standard library"));
    }
    for analysis in &symbol.searched {
        let file = &analysis.file().identity;
        if let Some(fault) = &analysis.answer.names.fault
            && symbol.sites.keys().any(|(other, _)| other == file)
        {
            let file = file.file_name().unwrap_or_default().display();
            return Err(format!("{file} has an error, so some uses may be hidden: {fault}"));
        }
    }
    Ok(())
}

fn check_meaning(snapshot: &Snapshot, rewrites: &[Rewrite]) -> Outcome<()> {
    let mut renamed = snapshot.clone();
    for rewrite in rewrites {
        let uri = rewrite.analysis.file().uri.clone();
        renamed.documents.open(uri, 0, rewrite.text());
    }
    for rewrite in rewrites {
        let after = renamed.ask_afresh(rewrite.identity(), Query::Names)?;
        if let Some(fault) = after.answer.names.fault {
            return Err(format!("that would give an error: {fault}"));
        }
        if links(&after, &[]) != links(rewrite.analysis, rewrites) {
            return Err("it is not a name here, or would change what some name means".to_owned());
        }
    }
    Ok(())
}

/// Each name of a file with itself, and with each place that it leads to, after the `rewrites`.
fn links(analysis: &Analysis, rewrites: &[Rewrite]) -> BTreeSet<(Anchor, Anchor)> {
    let anchor = |Site { file, span }: Site| {
        let rewrite = rewrites.iter().find(|it| it.identity() == file.identity);
        let span = rewrite.map_or(span.clone(), |it| it.moved(&span));
        ((file.identity.clone(), span.start), span.end)
    };
    let mut links = BTreeSet::new();
    for occurrence in &analysis.answer.names.occurrences {
        let from = analysis.own(&occurrence.span);
        let targets = occurrence.targets.iter().map(|to| analysis.site(to)).chain([from.clone()]);
        links.extend(targets.map(|to| (anchor(from.clone()), anchor(to))));
    }
    links
}
