//! What a scanner's table leaves out, for tools that walk a grammar without running it. It is
//! worked out again from the description, so that no built program has to carry it.

use crate::Parser;
use crate::graph::{Grammar, Node, Op, Operand};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub use crate::decide::Reason;

pub struct Chart {
    /// One for each step of the table.
    pub points: Vec<Point>,
    /// For each token, a short text that is read as it.
    pub examples: Vec<String>,
    /// The description and the table of each guest.
    pub guests: Vec<(Value, Value)>,
    /// Why an arm wins where tokens alone do not decide: by step, first token and arm.
    pub reasons: FxHashMap<(u32, u32, u32), Reason>,
}

pub struct Point {
    /// The title of the rule that it is in.
    pub rule: Rc<str>,
    /// That rule makes no node of a tree.
    pub inline: bool,
    pub lexical: bool,
    pub role: Role,
    /// Where it is written, or `nil`.
    pub place: Value,
}

pub enum Role {
    /// The step says it all.
    Plain,
    /// The end of a production.
    Reduce { label: Option<Rc<str>> },
    /// A test, which goes to `otherwise` if it fails, or else is an error.
    Test { otherwise: Option<u32> },
    /// A function that reads by itself, with the hint that finds its guest, or `nil`.
    Call { guest: Value, next: u32 },
    /// The operator just read has this level and the mark `none`; for 0, some other mark.
    Ban { level: u32 },
    /// A gate that must not be passed by an operator of the banned level.
    Unchained,
    /// An action that always raises an error, or a token that leads straight to one.
    Refusal,
    /// A decision among alternatives whose shared prefix has been read.
    AfterPrefix,
}

/// The chart of the grammar that was generated from `description`, and has `table`.
pub fn chart(description: &Value, table: &Value) -> Result<Chart> {
    let (grammar, tokens) = crate::lower::lower(description)?;
    let lexicon = tokens.finish()?;
    let examples = lexicon.examples();
    let parser = Parser::of_graph(grammar, lexicon, crate::table::tips(description)?)?;
    if parser.table.items().first() != table.items().first() {
        return Err(Error::new("this grammar was not made from the description that it holds"));
    }
    let grammar = &parser.grammar;
    let point = |node: &Node| {
        let (rule, role) = (grammar.rule(node.rule), role(grammar, node));
        let (inline, lexical, place) = (rule.inline, rule.lexical, node.place.clone());
        Point { rule: rule.title.clone(), inline, lexical, role, place }
    };
    let guests = grammar.guests.iter().map(|it| (it.description.clone(), it.constant.clone()));
    Ok(Chart {
        points: grammar.nodes.iter().map(point).collect(),
        examples,
        guests: guests.collect(),
        reasons: parser.findings.reasons,
    })
}

fn role(grammar: &Grammar, node: &Node) -> Role {
    match (&node.op, node.inputs.last()) {
        (Op::Reduce(label), _) => Role::Reduce { label: label.as_str().map(Rc::from) },
        (Op::Test(_), _) => Role::Test { otherwise: node.next.get(1).copied() },
        (Op::Call(function), _) => {
            let guest = grammar.guest_hints.get(&function.identity()).cloned();
            Role::Call { guest: guest.unwrap_or_default(), next: node.next[0] }
        }
        (Op::Copy, Some(&Operand::Number(level))) => Role::Ban { level },
        (Op::Gate { .. }, _) if node.inputs.len() > 1 => Role::Unchained,
        (Op::Token { .. } | Op::Action(_), _) if is_doomed(grammar, node) => Role::Refusal,
        (Op::Decide { .. }, _) if node.after_prefix => Role::AfterPrefix,
        _ => Role::Plain,
    }
}

/// Whether a function that always raises an error runs at `node`, or before anything more is read.
fn is_doomed<'a>(grammar: &'a Grammar, node: &'a Node) -> bool {
    let onward = |node: &&'a Node| {
        let next = &grammar[*node.next.first()?];
        matches!(next.op, Op::Copy | Op::Join | Op::Push | Op::Action(_)).then_some(next)
    };
    std::iter::successors(Some(node), onward).any(|node| match &node.op {
        Op::Token { function, .. } | Op::Action(function) => {
            grammar.refusing.contains(&function.identity())
        }
        _ => false,
    })
}
