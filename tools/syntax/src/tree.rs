//! The concrete syntax tree of a text, with its comments and its guests' subtrees.
//!
//! The interpreter emits a flat list of [`Event`]s, which a repair can roll back by truncating it,
//! and [`build`] makes the tree from those. Nodes refer to each other by index, so nothing recurses
//! over the tree.

use crate::annotations::Role;
use crate::context::Context;
use crate::language::Language;
use crate::state::Frame;
use crate::view::Edit;
use mdsl_runtime::{Error, Value};
use std::ops::Range;
use std::rc::Rc;

/// Spans are in bytes, and count from the start of the text's source.
#[derive(Default)]
pub struct Syntax {
    pub errors: Vec<Error>,
    /// Each comes after its children.
    pub nodes: Vec<Node>,
    /// In the order of the text.
    pub tokens: Vec<Token>,
    /// The repairs that recovery applied, in the order of the text.
    pub edits: Vec<Edit>,
    /// The text is right as far as it goes, but stops too soon.
    pub is_unfinished: bool,
}

pub struct Node {
    pub rule: Rc<str>,
    /// A production that an error has cut short has none.
    pub label: Option<Rc<str>>,
    pub language: Rc<str>,
    pub span: Range<usize>,
    pub parent: Option<usize>,
    pub children: Vec<Child>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Child {
    Node(usize),
    Token(usize),
}

pub struct Token {
    pub kind: TokenKind,
    /// A literal's text in the grammar, or the name of any other token; else empty.
    pub name: Rc<str>,
    pub language: Rc<str>,
    pub span: Range<usize>,
    /// `None` for what is skipped or unread.
    pub parent: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Literal,
    Named,
    /// A skipped token or rule that is not just white space.
    Skipped,
    /// What a hand-written parser has read.
    Opaque,
    /// Text that recovery discarded.
    Unread,
}

impl Syntax {
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn span(&self, child: Child) -> Range<usize> {
        match child {
            Child::Node(index) => self.nodes[index].span.clone(),
            Child::Token(index) => self.tokens[index].span.clone(),
        }
    }

    /// Adds `node`, which becomes the parent of its children.
    fn add_node(&mut self, node: Node) -> Child {
        let parent = Some(self.nodes.len());
        for &child in &node.children {
            match child {
                Child::Node(index) => self.nodes[index].parent = parent,
                Child::Token(index) => self.tokens[index].parent = parent,
            }
        }
        self.nodes.push(node);
        Child::Node(self.root())
    }

    /// Converts the tree value that a `tree` grammar has built itself, in the form of `std.tree`.
    pub fn of_value(tree: &Value, language: &str) -> Syntax {
        let (mut syntax, language) = (Syntax::default(), Rc::<str>::from(language));
        let text = |part: &Value, key| part.field(key).and_then(Value::as_str).map(Rc::from);
        // A node is met twice: the second time with the number of parts made before its children.
        let (mut pending, mut made) = (vec![(tree, None)], Vec::new());
        while let Some((part, mark)) = pending.pop() {
            let span = part.field("text").and_then(Value::range).unwrap_or_default();
            let (language, parent) = (language.clone(), None);
            if let Some(mark) = mark {
                let (rule, label) = (text(part, "rule").unwrap_or_default(), text(part, "label"));
                let children = made.split_off(mark);
                made.push(syntax.add_node(Node { rule, label, language, span, parent, children }));
            } else if let Some(children) = part.field("children") {
                pending.push((part, Some(made.len())));
                pending.extend(children.items().iter().rev().map(|child| (child, None)));
            } else {
                let (kind, name) = match text(part, "token") {
                    Some(name) => (TokenKind::Named, name),
                    None => (TokenKind::Literal, text(part, "text").unwrap_or_default()),
                };
                made.push(Child::Token(syntax.tokens.len()));
                syntax.tokens.push(Token { kind, name, language, span, parent });
            }
        }
        syntax
    }
}

/// What the interpreter emits for building the tree. Languages are given by their index.
pub enum Event {
    /// A rule starts.
    Enter,
    Leave,
    /// A production ends at this step.
    Reduce {
        language: usize,
        step: u32,
    },
    /// Recovery pops a rule at this step, whether or not it has ended.
    Abandon {
        language: usize,
        step: u32,
    },
    /// With no `token`, a hand-written parser has read it. A token that a repair inserted has an
    /// empty span.
    Token {
        language: usize,
        token: Option<u32>,
        span: Range<usize>,
    },
}

impl Event {
    pub fn abandon(frame: &Frame) -> Event {
        Event::Abandon { language: frame.language.index, step: frame.step }
    }
}

struct Builder<'a, 'b> {
    context: &'a mut Context<'b>,
    syntax: Syntax,
    /// The children of all the rules on the stack; `marks` says where those of each rule start.
    children: Vec<Child>,
    marks: Vec<usize>,
    /// The innermost rule has read nothing since a production of it ended.
    is_reduced: bool,
    /// The end of the last token, and its language.
    end: usize,
    language: Rc<Language>,
    base: usize,
    nameless: Rc<str>,
}

pub fn build(context: &mut Context, events: Vec<Event>, errors: Vec<Error>) -> Syntax {
    let (start, len) = (context.start.clone(), context.str().len());
    let mut builder = Builder {
        base: context.base(),
        context,
        syntax: Syntax { errors, ..Syntax::default() },
        children: Vec::new(),
        marks: vec![0],
        is_reduced: false,
        end: 0,
        language: start.language.clone(),
        nameless: Rc::default(),
    };
    events.into_iter().for_each(|event| builder.event(event));
    if builder.syntax.nodes.is_empty() {
        let title = start.language.table.entries[start.entry].title.as_str();
        builder.reduce(&start.language, title.into(), None);
    }
    builder.gap(&start.language, len);
    builder.syntax
}

impl Builder<'_, '_> {
    fn event(&mut self, event: Event) {
        let was_reduced = std::mem::replace(&mut self.is_reduced, false);
        match event {
            Event::Enter => self.marks.push(self.children.len()),
            Event::Leave => drop(self.marks.pop()),
            Event::Reduce { language, step } => {
                self.end_production(language, step);
                self.is_reduced = true;
            }
            Event::Abandon { language, step } => {
                if !was_reduced && self.marks.last() != Some(&self.children.len()) {
                    self.end_production(language, step);
                }
                self.marks.pop();
            }
            Event::Token { span, .. } if span.is_empty() || span.start < self.end => {}
            Event::Token { language, token, span } => {
                let language = self.context.languages.listed[language].clone();
                self.gap(&language, span.start);
                let kind = match token {
                    Some(token) if language.is_literal(token) => TokenKind::Literal,
                    Some(_) => TokenKind::Named,
                    None => TokenKind::Opaque,
                };
                self.children.push(Child::Token(self.syntax.tokens.len()));
                self.token(kind, &language, self.name(&language, token), span.clone());
                (self.end, self.language) = (span.end, language);
            }
        }
    }

    fn end_production(&mut self, language: usize, step: u32) {
        let language = self.context.languages.listed[language].clone();
        let info = language.info(step);
        let label = if let Role::Reduce { label } = &info.role { label.clone() } else { None };
        if !info.inline {
            self.reduce(&language, info.rule.clone(), label);
        }
    }

    /// Makes one node of all that the innermost rule has read.
    fn reduce(&mut self, language: &Language, rule: Rc<str>, label: Option<Rc<str>>) {
        let children = self.children.split_off(self.marks.last().copied().unwrap_or(0));
        let end = self.base + self.end;
        let spans = children.iter().map(|&child| self.syntax.span(child));
        let start = spans.filter(|span| !span.is_empty()).map(|span| span.start).next();
        let (span, language) = (start.unwrap_or(end)..end, language.name.clone());
        let node = Node { rule, label, language, span, parent: None, children };
        self.children.push(self.syntax.add_node(node));
    }

    fn name(&self, language: &Language, token: Option<u32>) -> Rc<str> {
        token.map_or(&self.nameless, |token| &language.token_names[token as usize]).clone()
    }

    fn token(&mut self, kind: TokenKind, language: &Language, name: Rc<str>, span: Range<usize>) {
        let (span, language) =
            (self.base + span.start..self.base + span.end, language.name.clone());
        self.syntax.tokens.push(Token { kind, name, language, span, parent: None });
    }

    /// Adds what stands between the last token and one of `next` at `end`.
    fn gap(&mut self, next: &Rc<Language>, end: usize) {
        let mut at = self.end;
        loop {
            let rest = &self.context.str()[at..end];
            at = end
                - rest.trim_start_matches(|it: char| it.is_whitespace() || it == '\u{feff}').len();
            if at == end {
                return;
            }
            let languages = [self.language.clone(), next.clone()];
            let skipped = languages.iter().find_map(|language| {
                let (name, end) =
                    self.context.original.scanner(language).skipped(&language.table, at)?;
                Some((TokenKind::Skipped, language, Rc::from(name), end))
            });
            let (kind, language, name, stop) = skipped.unwrap_or_else(|| {
                let (token, end) = self.context.lex_one(&languages[0], at);
                (TokenKind::Unread, &languages[0], self.name(&languages[0], token), end)
            });
            self.token(kind, language, name, at..stop.min(end));
            at = stop.min(end);
        }
    }
}
