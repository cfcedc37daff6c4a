//! The partial evaluator's explicit stack: each task waits for the result of a specialisation.

use super::Specialiser;
use crate::bytecode::{Node, NodeId};
use crate::condition::{Condition, truth};
use crate::residual::number;
use mdsl_core::{LambdaId, Span, Var};
use mdsl_runtime::{Value, catch};
use std::ops::Range;
use std::rc::Rc;

/// The bodies whose guards have come to hold, in order.
#[derive(Clone, Default)]
pub struct Active(Option<Rc<[NodeId]>>);

impl Active {
    pub fn watched(node: &Node, frame: &[Value]) -> Active {
        let known = |slot: &u32| truth(&frame[*slot as usize]);
        let holding = node.watches.iter().filter(|(_, guard)| guard.holds(known));
        Active((!node.watches.is_empty()).then(|| holding.map(|(id, _)| *id).collect()))
    }

    pub fn any_in(&self, nodes: Range<NodeId>) -> bool {
        let ids = self.0.as_deref().unwrap_or_default();
        ids.get(ids.partition_point(|&id| id < nodes.start)).is_some_and(|&id| id < nodes.end)
    }
}

pub enum Task {
    /// A lambda whose symbols start at `first` waits for what is left of its body. `guard` is the
    /// call site of the body that ran in it.
    Lambda { first: u32, signature: LambdaId, guard: Span },
    /// A body waits for one of its lambdas.
    Body(Box<PendingBody>),
    /// A group waits for its next member.
    Group(Box<PendingGroup>),
    /// The continuation of `$lambda` waits for a function, or that of `$fix` for so many.
    Continue(Value, Option<usize>),
}

/// A body whose lambdas are being specialised.
pub struct PendingBody {
    pub node: NodeId,
    /// What is left of its guard, unless that holds.
    pub guard: Option<Condition<Value>>,
    pub active: Active,
    /// A value for each operand. An inline lambda has `nil` unless it has been specialised.
    pub leaves: Vec<Value>,
    /// The operand to look at next.
    pub cursor: usize,
    /// How many inline lambdas still need the frame.
    pub inline: usize,
    pub pin: Option<usize>,
}

pub struct PendingGroup {
    pub first: u32,
    pub names: Rc<[Var]>,
    pub members: Vec<Value>,
    pub origin: Origin,
}

/// Where the members of a group come from.
#[derive(Clone)]
pub enum Origin {
    Closure(Value, Active),
    /// The builder given to `$fix`, and the members' signatures.
    Builder(Value, Rc<[LambdaId]>),
}

impl Task {
    pub fn pin(&self) -> Option<usize> {
        if let Task::Body(body) = self { body.pin } else { None }
    }
}

impl Specialiser<'_> {
    pub(super) fn push_task(&mut self, task: Task) {
        self.tasks.push((task, catch::clock()));
    }

    /// The call site of the innermost guard that has let a body run since `symbol` was bound, which
    /// may be [`Span::NONE`]. Nothing, if `symbol` is no longer in scope.
    pub(super) fn guard_since(&self, symbol: &Value) -> Option<Span> {
        let mut innermost = Span::NONE;
        for (task, _) in self.tasks.iter().rev() {
            let (first, count) = match task {
                Task::Lambda { first, signature, guard } => {
                    innermost = if innermost == Span::NONE { *guard } else { innermost };
                    (*first, self.machine.terms[*signature].params.len() + 1)
                }
                Task::Group(group) => (group.first, group.names.len()),
                _ => continue,
            };
            if (first..first + count as u32).contains(&number(symbol)) {
                return Some(innermost);
            }
        }
        None
    }
}
