//! The page itself. Every text from a module is escaped; only diagrams and the style are not.

use crate::Module;
use crate::diagram::Painter;
use crate::grammar::{self, Grammar, flag, list, text};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use mdsl_editor::Declaration;
use mdsl_runtime::Value;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// The page runs nothing, and fetches nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'_').remove(b'-');

/// An exported name.
struct Item<'a> {
    id: String,
    declaration: &'a Declaration,
    /// What is declared inside it.
    members: Vec<&'a Declaration>,
    grammar: Option<Grammar<'a>>,
    /// What it stands for, where the declaration does not say.
    kind: Option<&'a str>,
}

fn address(id: &str) -> String {
    format!("#{}", utf8_percent_encode(id, ESCAPED))
}

fn items(module: &Module) -> Vec<Item<'_>> {
    let all = &module.outline.declarations;
    let exported = all.iter().enumerate().filter(|(_, it)| it.public && it.parent.is_none());
    let item = |(index, declaration): (usize, &'_ Declaration)| Item {
        id: format!("{}-{}", module.name, declaration.name),
        declaration: &all[index],
        members: all.iter().filter(|member| member.parent == Some(index)).collect(),
        grammar: module.outline.value.field(&declaration.name).and_then(Grammar::of),
        kind: (module.outline.value.field(&declaration.name).map(Value::kind))
            .filter(|_| declaration.kind == "let"),
    };
    exported.map(item).collect()
}

pub fn page(title: &str, modules: &[Module]) -> String {
    let contents: Vec<_> = modules.iter().map(|module| (module, items(module))).collect();
    let everything: Vec<_> = contents.iter().flat_map(|(_, items)| items).collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                nav {
                    h1 { (title) }
                    @for (module, items) in &contents { (index(module, items)) }
                }
                main {
                    @for (module, items) in &contents { (section(module, items, &everything)) }
                }
            }
        }
    };
    page.into_string() + "\n"
}

fn index(module: &Module, items: &[Item]) -> Markup {
    html! {
        a.module href=(address(&module.name)) { (module.name) }
        @for item in items.iter().filter(|item| item.grammar.is_some()) {
            a.grammar href=(address(&item.id)) { (item.declaration.name) }
        }
    }
}

fn section(module: &Module, items: &[Item], everything: &[&Item]) -> Markup {
    let nearest_first: Vec<_> = items.iter().chain(everything.iter().copied()).collect();
    html! {
        section id=(module.name) {
            h2 { (module.name) }
            (prose(&module.outline.introduction))
            @if items.is_empty() { p.note { "This module exports nothing." } }
            @if items.len() > 1 {
                p.names {
                    @for item in items { a href=(address(&item.id)) { (item.declaration.name) } " " }
                }
            }
            @for item in items {
                article id=(item.id) {
                    h3 {
                        code { (item.declaration.signature) }
                        @if let Some(kind) = item.kind { " " span.mark { (kind) } }
                    }
                    (prose(&item.declaration.doc))
                    @if let Some(grammar) = &item.grammar { (language(item, grammar, &nearest_first)) }
                }
            }
        }
    }
}

fn language(item: &Item, grammar: &Grammar, others: &[&Item]) -> Markup {
    let id = |name: &str| format!("{}-{name}", item.id);
    let foreign = |other: &str, entry: &str| {
        let is_it = |it: &&&Item| it.grammar.as_ref().is_some_and(|it| it.has_entry(other, entry));
        others.iter().find(is_it).map(|it| address(&format!("{}-{entry}", it.id)))
    };
    let painter = Painter { grammar, own: &|name| address(&id(name)), foreign: &foreign };
    let doc = |name: &str| {
        let declared = item.members.iter().filter(|member| member.name == name);
        html! { @for member in declared { (prose(&member.doc)) } }
    };
    let terms = |label: &str, terms: &[Value]| {
        let mut terms: Vec<_> = terms.iter().filter(|term| !grammar.is_refused(term)).collect();
        terms.dedup_by_key(|it| grammar.title(text(it, "name")).to_owned() + text(it, "text"));
        html! {
            @if !terms.is_empty() {
                p.note {
                    (label)
                    @for term in terms {
                        " "
                        @match text(term, "kind") {
                            "literal" => code { (grammar::literal(term)) },
                            "token" if !grammar::is_named_token(term) => code { (text(term, "name")) },
                            _ => a href=(address(&id(text(term, "name")))) {
                                code { (grammar.title(text(term, "name"))) }
                            },
                        }
                    }
                }
            }
        }
    };
    html! {
        (terms("Skips", list(grammar.description, "skip")))
        (terms("Reserves", list(grammar.description, "reserved")))
        @for rule in grammar.rules() {
            @let name = text(rule, "name");
            div.rule id=(id(name)) {
                h4 {
                    @for mark in ["entry", "lexical"] {
                        @if flag(rule, mark) { span.mark { (mark) } " " }
                    }
                    @let title = grammar.title(name);
                    @if flag(rule, "entry") { code { (grammar::signature(rule, title)) } }
                    @else { code { (title) } }
                }
                (doc(name))
                div.diagram { (PreEscaped(painter.diagram(rule))) }
            }
        }
        @for token in grammar.tokens() {
            @let name = text(token, "name");
            div.rule id=(id(name)) {
                h4 {
                    span.mark { "token" } " " code { (name) }
                    code.pattern { " = " (token.field("pattern").map(grammar::pattern).unwrap_or_default()) }
                }
                (doc(name))
            }
        }
    }
}

/// A comment. Empty lines part its paragraphs; one with an indented line keeps its layout.
fn prose(comment: &str) -> Markup {
    let paragraphs = comment.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty());
    html! {
        @for paragraph in paragraphs {
            @if paragraph.lines().any(|line| line.starts_with("  ")) { pre { (paragraph) } }
            @else { (with_list(paragraph)) }
        }
    }
}

/// A line that starts with `- ` starts an item of a list.
fn with_list(paragraph: &str) -> Markup {
    let lines = format!("\n{paragraph}");
    let pieces: Vec<_> = lines.split("\n- ").collect();
    html! {
        @if !pieces[0].is_empty() { p { (with_code(pieces[0].trim_start())) } }
        @if pieces.len() > 1 { ul { @for item in &pieces[1..] { li { (with_code(item)) } } } }
    }
}

/// What stands between backticks is code.
fn with_code(paragraph: &str) -> Markup {
    let pieces: Vec<_> = paragraph.split('`').collect();
    html! {
        @for (index, piece) in pieces.iter().enumerate() {
            @if index % 2 == 0 { (piece) }
            @else if index + 1 < pieces.len() { code { (piece) } }
            @else { "`" (piece) }
        }
    }
}
