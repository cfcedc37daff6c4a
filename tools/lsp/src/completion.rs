//! Completion: the fixed tokens that can come next, and the file's names where a name can.

use crate::analysis::{Analysis, Outcome, Snapshot};
use crate::uri::path_of;
use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse};
use mdsl_editor::{Declaration, Names, Query, is_letter};
use std::collections::BTreeMap;
use std::ops::Range;

pub fn complete(
    snapshot: &Snapshot,
    params: CompletionParams,
) -> Outcome<Option<CompletionResponse>> {
    let at = params.text_document_position;
    let path = path_of(&at.text_document.uri);
    let highlights = snapshot.ask(&path, Query::Highlights)?;
    let text = &highlights.file().text;
    let cursor = text.offset(at.position);
    let start = text.content[..cursor].trim_end_matches(is_letter).len();
    if highlights.answer.highlights.is_prose_at(cursor) {
        return Ok(None);
    }
    let next = snapshot.ask_afresh(&path, Query::Next(start))?.answer.next;
    let mut items = Vec::new();
    if !next.named.is_disjoint(&highlights.answer.highlights.name_tokens) {
        items = names(&*snapshot.ask(&path, Query::Names)?, start);
    }
    items.extend(next.literals.into_iter().map(|label| {
        let kind = label.contains(is_letter).then_some(CompletionItemKind::KEYWORD);
        CompletionItem { label, kind, ..Default::default() }
    }));
    Ok(Some(items.into()))
}

/// The names that are bound in the file, but for those that belong to a declaration elsewhere.
fn names(analysis: &Analysis, offset: usize) -> Vec<CompletionItem> {
    let Names { occurrences, declarations, .. } = &analysis.answer.names;
    let binders = occurrences.iter().filter(|it| it.binds);
    let mut items = BTreeMap::new();
    for span in binders.map(|it| &it.span).filter(|span| span.start != offset) {
        if holder(declarations, span).is_none_or(|it| it.extent.contains(&offset)) {
            items.insert(analysis.file().text.slice(span), span);
        }
    }
    let item = |(label, span): (&str, &Range<usize>)| CompletionItem {
        label: label.to_owned(),
        kind: Some(CompletionItemKind::VARIABLE),
        detail: declarations.iter().find(|it| it.span == *span).map(|it| it.signature.clone()),
        ..Default::default()
    };
    items.into_iter().map(item).collect()
}

/// The innermost declaration that the name at `span` lies in, other than its own.
fn holder<'a>(declarations: &'a [Declaration], span: &Range<usize>) -> Option<&'a Declaration> {
    let begun = declarations.partition_point(|it| it.extent.start <= span.start);
    let around =
        std::iter::successors(declarations[..begun].last(), |it| declarations.get(it.parent?));
    let mut around = around.filter(|it| it.extent.contains(&span.start));
    let innermost = around.next()?;
    let beside = declarations[..begun].iter().rev().take_while(|it| it.extent == innermost.extent);
    if beside.into_iter().any(|it| it.span == *span) { around.next() } else { Some(innermost) }
}
