//! Hover: a name's signature and comment.

use crate::analysis::{Outcome, Site, Snapshot};
use crate::navigation::binders;
use crate::symbols::Cursor;
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};
use mdsl_editor::Query;

/// A longer signature is cut short.
const MOST_SHOWN: usize = 300;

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
    let (kind, value) = if snapshot.workspace.client.prefers_markdown {
        (
            MarkupKind::Markdown,
            format!("{}\n\n{}", fenced(&format!("{shown}{cut}")), markdown(&doc)),
        )
    } else {
        (MarkupKind::PlainText, format!("{shown}{cut}\n\n{doc}"))
    };
    let contents = HoverContents::Markup(MarkupContent { kind, value: value.trim_end().into() });
    Ok(Some(Hover { contents, range: Some(cursor.site.range()) }))
}

/// The signature and the comment of the declaration whose name is at `site`.
fn declared(snapshot: &Snapshot, site: &Site) -> Outcome<Option<(String, String)>> {
    if site.span.is_empty() {
        return Ok(None);
    }
    let analysis = snapshot.ask(&site.file.identity, Query::Names)?;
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

fn fenced(code: &str) -> String {
    let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or_default();
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}\n{code}\n{fence}")
}

/// A comment stays text, as in `mdsl doc`: only backticks and indented lines mean anything.
fn markdown(comment: &str) -> String {
    let paragraph = |text: &str| {
        if text.lines().any(|line| line.starts_with("  ")) {
            return fenced(text);
        }
        let pieces: Vec<_> = text.split('`').collect();
        let shown = |(index, piece): (usize, &&str)| match index % 2 {
            0 => escaped(piece),
            _ if index + 1 == pieces.len() => escaped(&format!("`{piece}")),
            _ if piece.is_empty() => String::new(),
            _ => format!("`{}`", piece.replace('\n', " ")),
        };
        pieces.iter().enumerate().map(shown).collect()
    };
    comment.split("\n\n").map(paragraph).collect::<Vec<_>>().join("\n\n")
}

fn escaped(text: &str) -> String {
    let escape = |it| "\\`*<[&#".contains(it).then_some('\\');
    text.chars().flat_map(|it| escape(it).into_iter().chain([it])).collect()
}
