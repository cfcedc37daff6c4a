//! What a scanner's table leaves out, for tools that walk a grammar without running it. It is
//! worked out again from the description, so that no built program has to carry it.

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
    /// The step says it all.
    Plain,
    /// The end of a production.
    Reduce { label: Option<Rc<str>> },
    /// A test, which goes to `otherwise` if it fails, or else is an error.
    SemanticPredicate { otherwise: Option<u32> },
    /// A function that reads by itself, with the hint that finds its guest, or `nil`.
    HandWritten { guest: Value, next: u32 },
    /// The operator just read has this level and the mark `none`; for 0, some other mark.
    SetNonAssociative { level: u32 },
    /// A gate that must not be passed by an operator of the banned level.
    NonAssociative,
    /// An action that always raises an error, or a token that leads straight to one.
    ErrorAction,
    /// A decision among alternatives whose shared prefix has been read.
    AfterPrefix,
}

/// The chart of the grammar that was generated from `description`, and has `table`.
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
