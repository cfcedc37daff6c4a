//! Definitions, references and hover.

use super::analysis::{Outcome, Site, Snapshot};
use super::symbols::{Cursor, Symbol, key_of, occurrence_at};
use lsp_types::{
    GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents, HoverParams, Location,
    MarkupContent, MarkupKind, ReferenceParams,
};
use mdsl_driver::editor::Question;
use std::collections::BTreeSet;

/// A longer signature is cut short.
const MOST_SHOWN: usize = 300;

/// Where the links from the cursor's name end, which may be at that name itself.
fn binders(Cursor { analysis, site }: &Cursor) -> Vec<Site> {
    let (mut ends, mut seen, mut waiting) = (Vec::new(), BTreeSet::new(), vec![site.clone()]);
    while let Some(site) = waiting.pop() {
        let is_own = site.file.identity == analysis.file().identity;
        match occurrence_at(analysis, site.span.start).filter(|it| is_own && !it.targets.is_empty())
        {
            _ if !seen.insert(key_of(&site)) => {}
            Some(it) => waiting.extend(it.targets.iter().rev().map(|to| analysis.site(to))),
            None => ends.push(site),
        }
    }
    if ends.is_empty() { vec![site.clone()] } else { ends }
}

pub fn definition(
    snapshot: &Snapshot,
    params: GotoDefinitionParams,
) -> Outcome<Option<GotoDefinitionResponse>> {
    let cursor = Cursor::at(snapshot, &params.text_document_position_params)?;
    Ok(cursor.map(|it| binders(&it).iter().map(Site::location).collect::<Vec<_>>().into()))
}

pub fn references(snapshot: &Snapshot, params: ReferenceParams) -> Outcome<Option<Vec<Location>>> {
    let Some(cursor) = Cursor::at(snapshot, &params.text_document_position)? else {
        return Ok(None);
    };
    let Symbol { sites, uses, .. } = Symbol::everywhere(snapshot, &cursor);
    let wanted =
        sites.iter().filter(|(key, _)| params.context.include_declaration || uses.contains(key));
    Ok(Some(wanted.map(|(_, site)| site.location()).collect()))
}

pub fn hover(snapshot: &Snapshot, params: HoverParams) -> Outcome<Option<Hover>> {
    let Some(cursor) = Cursor::at(snapshot, &params.text_document_position_params)? else {
        return Ok(None);
    };
    let mut described = None;
    // The head of a rule that extends another is a declaration, though it leads elsewhere.
    for site in [cursor.site.clone()].iter().chain(&binders(&cursor)) {
        if described.as_ref().is_none_or(|(_, doc): &(_, String)| doc.is_empty()) {
            described = declared(snapshot, site)?.or(described);
        }
    }
    let (signature, doc) =
        described.unwrap_or_else(|| (line_of(&binders(&cursor)[0]), String::new()));
    let shown = &signature[..signature.floor_char_boundary(MOST_SHOWN)];
    let cut = if shown.len() < signature.len() { "…" } else { "" };
    let value = format!("```\n{shown}{cut}\n```\n\n{doc}").trim_end().to_owned();
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Ok(Some(Hover { contents, range: Some(cursor.site.range()) }))
}

/// The signature and the comment of the declaration whose name is at `site`.
fn declared(snapshot: &Snapshot, site: &Site) -> Outcome<Option<(String, String)>> {
    if site.span.is_empty() {
        return Ok(None);
    }
    let analysis = snapshot.ask(&site.file.identity, Question::Names)?;
    let found = analysis.answer.names.declarations.iter().find(|it| it.span == site.span);
    Ok(found.map(|it| (it.signature.clone(), it.doc.clone())))
}

/// The line that binds a name, or the name of a module's file.
fn line_of(Site { file, span }: &Site) -> String {
    if span.is_empty() {
        return file.identity.file_name().unwrap_or_default().display().to_string();
    }
    file.text.slice(&file.text.line(file.text.line_at(span.start))).trim().to_owned()
}
