//! Semantic tokens and folds.

use crate::analysis::{Outcome, Snapshot};
use crate::text::Text;
use crate::uri::path_of;
use lsp_types::{
    FoldingRange, FoldingRangeKind, FoldingRangeParams, SemanticToken, SemanticTokens,
    SemanticTokensParams, SemanticTokensResult,
};
use mdsl_editor::{Class, Query};
use std::collections::BTreeMap;
use std::ops::Range;

pub fn tokens(
    snapshot: &Snapshot,
    params: SemanticTokensParams,
) -> Outcome<Option<SemanticTokensResult>> {
    let analysis = snapshot.ask(&path_of(&params.text_document.uri), Query::Highlights)?;
    let (text, mut data) = (&analysis.file().text, Vec::new());
    let mut last = None;
    for (span, class) in &analysis.answer.highlights.tokens {
        for (line, part) in by_lines(text, span) {
            let (delta_line, delta_start) = match last.replace((line, part.start)) {
                Some((same, start)) if same == line => {
                    (0, text.encoding.width(text.slice(&(start..part.start))))
                }
                earlier => (
                    line - earlier.map_or(0, |(line, _)| line),
                    text.position(part.start).character,
                ),
            };
            data.push(SemanticToken {
                delta_line: delta_line as u32,
                delta_start,
                length: text.encoding.width(text.slice(&part)),
                token_type: *class as u32,
                token_modifiers_bitset: 0,
            });
        }
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

/// The part of `span` on each line, since few clients take a token of several.
fn by_lines(text: &Text, span: &Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
    let part = |line: Range<usize>| span.start.max(line.start)..span.end.min(line.end);
    let lines = text.line_at(span.start)..=text.line_at(span.end);
    lines.map(move |line| (line, part(text.line(line)))).filter(|(_, part)| !part.is_empty())
}

/// At each line, the shortest part of several lines that starts there.
pub fn folds(
    snapshot: &Snapshot,
    params: FoldingRangeParams,
) -> Outcome<Option<Vec<FoldingRange>>> {
    let analysis = snapshot.ask(&path_of(&params.text_document.uri), Query::Highlights)?;
    let (text, highlights) = (&analysis.file().text, &analysis.answer.highlights);
    let parts = highlights.parts.iter().map(|span| (span.clone(), None));
    let comments = comment_runs(text, &highlights.tokens).into_iter();
    let mut folds: BTreeMap<u32, FoldingRange> = BTreeMap::new();
    for (span, kind) in parts.chain(comments.map(|span| (span, Some(FoldingRangeKind::Comment)))) {
        let end = span.start + text.slice(&span).trim_end().len();
        let (start_line, end_line) = (text.line_at(span.start) as u32, text.line_at(end) as u32);
        if start_line < end_line && folds.get(&start_line).is_none_or(|it| end_line < it.end_line) {
            folds.insert(
                start_line,
                FoldingRange { start_line, end_line, kind, ..Default::default() },
            );
        }
    }
    Ok(Some(folds.into_values().collect()))
}

/// Comments that start their lines, joined where no line lies between them.
fn comment_runs(text: &Text, tokens: &[(Range<usize>, Class)]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (span, _) in tokens.iter().filter(|(_, class)| *class == Class::Comment) {
        let line = text.line_at(span.start);
        if !text.slice(&(text.line(line).start..span.start)).trim_end().is_empty() {
            continue;
        }
        match runs.last_mut() {
            Some(run) if text.line_at(run.end - 1) + 1 == line => run.end = span.end,
            _ => runs.push(span.clone()),
        }
    }
    runs
}
