//! A file's outline.

use crate::analysis::{Analysis, Outcome, Snapshot};
use crate::text::Text;
use crate::uri::path_of;
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolInformation, SymbolKind,
};
use mdsl_editor::{Declaration, Query};
use serde_json::json;

/// Deeper declarations are left out, since JSON is written by recursion.
const MOST_DEPTH: usize = 16;

pub fn outline(
    snapshot: &Snapshot,
    params: DocumentSymbolParams,
) -> Outcome<Option<DocumentSymbolResponse>> {
    let analysis = snapshot.ask(&path_of(&params.text_document.uri), Query::Names)?;
    let declarations = &analysis.answer.names.declarations;
    if !snapshot.workspace.client.nests_symbols {
        let shown = declarations.iter().filter(|it| is_shown(it, declarations));
        let flat = shown.filter_map(|it| flat_symbol(it, &analysis));
        return Ok(Some(DocumentSymbolResponse::Flat(flat.collect())));
    }
    // The children of each declaration, and last those of the file. Each list is built backwards.
    let mut children = vec![Vec::new(); declarations.len() + 1];
    for (index, declaration) in declarations.iter().enumerate().rev() {
        let mut own = std::mem::take(&mut children[index]);
        own.reverse();
        if is_shown(declaration, declarations) {
            let symbol = symbol(declaration, &analysis.file().text, own);
            children[declaration.parent.unwrap_or(declarations.len())].extend(symbol);
        }
    }
    Ok(children.pop().map(|top| DocumentSymbolResponse::Nested(top.into_iter().rev().collect())))
}

/// A function's variables are not.
fn is_shown(declaration: &Declaration, all: &[Declaration]) -> bool {
    let mut around = std::iter::successors(declaration.parent, |&index| all[index].parent);
    let is_variable = matches!(kind_of(declaration), SymbolKind::CONSTANT | SymbolKind::VARIABLE);
    let is_member = declaration.parent.is_none_or(|it| kind_of(&all[it]) == SymbolKind::CLASS);
    (is_member || !is_variable) && around.nth(MOST_DEPTH).is_none()
}

/// One of those that every client knows.
fn kind_of(declaration: &Declaration) -> SymbolKind {
    match declaration.kind.as_str() {
        "grammar" => SymbolKind::CLASS,
        "rule" | "entry" => SymbolKind::METHOD,
        "token" => SymbolKind::FIELD,
        "fn" | "function" | "test" => SymbolKind::FUNCTION,
        "let" => SymbolKind::CONSTANT,
        _ => SymbolKind::VARIABLE,
    }
}

/// A client refuses a name that is blank.
fn name_of(Declaration { name, signature, .. }: &Declaration) -> &str {
    if name.trim().is_empty() { signature } else { name }
}

/// As [`symbol`], for a client that takes only a list.
fn flat_symbol(declaration: &Declaration, analysis: &Analysis) -> Option<SymbolInformation> {
    let all = &analysis.answer.names.declarations;
    let symbol = json!({
        "name": name_of(declaration),
        "kind": kind_of(declaration),
        "location": analysis.own(&declaration.extent).location(),
        "containerName": declaration.parent.map(|it| name_of(&all[it])),
    });
    serde_json::from_value(symbol).ok()
}

/// It is made through JSON, because the struct has a field that is deprecated.
fn symbol(
    declaration: &Declaration,
    text: &Text,
    children: Vec<DocumentSymbol>,
) -> Option<DocumentSymbol> {
    let Declaration { signature, span, extent, .. } = declaration;
    let childless = json!({
        "name": name_of(declaration),
        "detail": signature,
        "kind": kind_of(declaration),
        "range": text.range(extent),
        "selectionRange": text.range(span),
    });
    let mut symbol: DocumentSymbol = serde_json::from_value(childless).ok()?;
    symbol.children = Some(children);
    Some(symbol)
}
