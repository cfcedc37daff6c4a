//! What the parse table leaves out but the interpreter needs: the rule and the role of each step,
//! and an example of each token.
//!
//! Like debug information, it is kept out of built programs. It is recomputed from the grammar's
//! description when a tool asks.

use mdsl_grammar::{Analysis, Grammar, Node, Op, Operand, Reason};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Annotations {
    /// One for each step of the table.
    pub steps: Vec<StepInfo>,
    /// For each token, a short text that is read as it.
    pub examples: Vec<String>,
    /// The description and the table of each guest.
    pub guests: Vec<(Value, Value)>,
    /// Why an arm wins where tokens alone do not decide: by step, first token and arm.
    pub reasons: FxHashMap<(u32, u32, u32), Reason>,
}

pub struct StepInfo {
    /// The title of the rule that it is in.
    pub rule: Rc<str>,
    /// That rule makes no node of a tree.
    pub inline: bool,
    pub lexical: bool,
    pub role: Role,
}

pub enum Role {
    /// It needs no annotation.
    Plain,
    /// The end of a production.
    Reduce { label: Option<Rc<str>> },
    /// A semantic predicate. If it fails, parsing goes on at `otherwise`, or else it is a syntax
    /// error.
    SemanticPredicate { otherwise: Option<u32> },
    /// A hand-written parser. `guest` is the description's *resolver*, a function that says which
    /// grammar it reads, or `nil`.
    HandWritten { guest: Value, next: u32 },
    /// The operator just read is non-associative and has this level; 0 means that it associates.
    SetNonAssociative { level: u32 },
    /// The precedence check of a non-associative operator, which must not follow one of its own
    /// level.
    NonAssociative,
    /// An action that always raises an error, as in an error production, or a token that leads
    /// straight to one.
    ErrorAction,
    /// A decision among alternatives whose shared prefix has been read.
    AfterPrefix,
}

/// The annotations for `table`, which must have been generated from `description`.
pub fn annotate(description: &Value, table: &Value) -> Result<Annotations> {
    let Analysis { grammar, table: rebuilt, examples, reasons } =
        mdsl_grammar::analyse(description)?;
    if rebuilt.items().first() != table.items().first() {
        return Err(Error::new("this grammar was not made from the description that it holds"));
    }
    let info = |node: &Node| {
        let (rule, role) = (grammar.rule(node.rule), role(&grammar, node));
        StepInfo { rule: rule.title.clone(), inline: rule.inline, lexical: rule.lexical, role }
    };
    let guests = grammar.guests.iter().map(|it| (it.description.clone(), it.constant.clone()));
    Ok(Annotations {
        steps: grammar.nodes.iter().map(info).collect(),
        examples,
        guests: guests.collect(),
        reasons,
    })
}

fn role(grammar: &Grammar, node: &Node) -> Role {
    match (&node.op, node.inputs.last()) {
        (Op::Reduce(label), _) => Role::Reduce { label: label.as_str().map(Rc::from) },
        (Op::SemanticPredicate(_), _) => {
            Role::SemanticPredicate { otherwise: node.next.get(1).copied() }
        }
        (Op::HandWritten(function), _) => {
            let guest = grammar.guest_resolvers.get(&function.identity()).cloned();
            Role::HandWritten { guest: guest.unwrap_or_default(), next: node.next[0] }
        }
        (Op::Copy, Some(&Operand::Number(level))) => Role::SetNonAssociative { level },
        (Op::PrecedenceCheck { .. }, _) if node.inputs.len() > 1 => Role::NonAssociative,
        (Op::Token { .. } | Op::Action(_), _) if always_raises(grammar, node) => Role::ErrorAction,
        (Op::Decide { .. }, _) if node.after_prefix => Role::AfterPrefix,
        _ => Role::Plain,
    }
}

/// Whether a function that always raises an error runs at `node`, or before anything more is read.
fn always_raises<'a>(grammar: &'a Grammar, node: &'a Node) -> bool {
    let successors = |node: &&'a Node| {
        let next = &grammar[*node.next.first()?];
        matches!(next.op, Op::Copy | Op::Join | Op::Push | Op::Action(_)).then_some(next)
    };
    std::iter::successors(Some(node), successors).any(|node| match &node.op {
        Op::Token { function, .. } | Op::Action(function) => {
            grammar.error_actions.contains(&function.identity())
        }
        _ => false,
    })
}
