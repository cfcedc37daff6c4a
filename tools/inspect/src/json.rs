//! The JSON of `mdsl check --json` and `mdsl parse --json`, whose shape the manual fixes.

use crate::lines::{Lines, Point};
use mdsl_runtime::{Error, Problem, Value};
use mdsl_syntax::{Child, Syntax, TokenKind};
use serde::Serialize;
use std::io::{Result, Write};

#[derive(Serialize)]
struct Diagnostics<'a> {
    diagnostics: Vec<Diagnostic<'a>>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    severity: &'static str,
    message: &'a str,
    #[serde(flatten)]
    place: Place,
    help: &'a [String],
    labels: Vec<Label<'a>>,
}

#[derive(Serialize)]
struct Label<'a> {
    message: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Default, Serialize)]
struct Place {
    file: Option<String>,
    start: Option<Point>,
    end: Option<Point>,
}

impl Place {
    fn of(place: &Value) -> Place {
        let (Some(source), Some(range)) = (place.root(), place.range()) else {
            return Place::default();
        };
        let point = |offset| {
            let position = source.view(offset..offset)?.position()?;
            Some(Point { line: position.line, column: position.column, offset })
        };
        Place { file: Some(place.file_name()), start: point(range.start), end: point(range.end) }
    }
}

fn diagnostic<'a>(severity: &'static str, problem: &'a Problem) -> Diagnostic<'a> {
    let labels = problem.labels.iter().filter(|(place, _)| place.is_user_place());
    Diagnostic {
        severity,
        message: &problem.message,
        place: Place::of(&problem.place),
        help: &problem.help,
        labels: labels.map(|(place, message)| Label { message, place: Place::of(place) }).collect(),
    }
}

pub fn diagnostics(out: &mut dyn Write, warnings: &[Problem], errors: &[Error]) -> Result<()> {
    let warnings = warnings.iter().map(|warning| diagnostic("warning", warning));
    let diagnostics = warnings.chain(errors.iter().map(|it| diagnostic("error", it))).collect();
    serde_json::to_writer(&mut *out, &Diagnostics { diagnostics })?;
    writeln!(out)
}

/// A node without its children.
#[derive(Serialize)]
struct Head<'a> {
    rule: &'a str,
    label: Option<&'a str>,
    language: &'a str,
    start: Point,
    end: Point,
}

#[derive(Serialize)]
struct Leaf<'a> {
    token: Option<&'a str>,
    text: &'a str,
    start: Point,
    end: Point,
}

/// Nests the nodes by hand, since a tree may be deeper than any stack.
pub fn tree(out: &mut dyn Write, syntax: &Syntax, source: &str) -> Result<()> {
    let spans =
        syntax.nodes.iter().map(|it| &it.span).chain(syntax.tokens.iter().map(|it| &it.span));
    let lines = Lines::at(source, spans.flat_map(|span| [span.start, span.end]));
    let root = syntax.nodes.len().checked_sub(1).map_or(Child::Token(0), Child::Node);
    let mut open = vec![std::slice::from_ref(&root).iter().enumerate()];
    while let Some(children) = open.last_mut() {
        let Some((number, &child)) = children.next() else {
            open.pop();
            out.write_all(if open.is_empty() { b"\n" } else { b"]}" })?;
            continue;
        };
        out.write_all(if number == 0 { b"" } else { b"," })?;
        let span = syntax.span(child);
        let (start, end) = (lines.point(span.start), lines.point(span.end));
        match child {
            Child::Node(index) => {
                let node = &syntax.nodes[index];
                let (rule, label, language) = (&node.rule, node.label.as_deref(), &node.language);
                let head = serde_json::to_vec(&Head { rule, label, language, start, end })?;
                out.write_all(&head[..head.len() - 1])?;
                out.write_all(b",\"children\":[")?;
                open.push(node.children.iter().enumerate());
            }
            Child::Token(index) => {
                let leaf = &syntax.tokens[index];
                let token = (leaf.kind == TokenKind::Named).then_some(&*leaf.name);
                let text = source.get(span).unwrap_or_default();
                serde_json::to_writer(&mut *out, &Leaf { token, text, start, end })?;
            }
        }
    }
    Ok(())
}
