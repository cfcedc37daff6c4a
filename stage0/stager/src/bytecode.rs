//! Register bytecode: a [`Node`] for each body of core, with variables resolved to slots of a
//! frame.
//!
//! A lambda that is only ever entered from where it stands is *inline*: it shares the frame of the
//! function around it, and its parameters are pushed on that. Such are the lambda of a `let`, the
//! body of a `fix`, the branches of an `if` and the continuation of a primitive. Any other lambda
//! is a [`Function`], whose value is a flat closure.
//!
//! A frame holds a function's parameters, then its captures, then whatever its inline lambdas have
//! bound on the way to the present node.

pub use crate::condition::{Condition, Leaf, Op};
pub use crate::fast_path::FastPath;

use mdsl_core::{LambdaId, Span, Var};
use mdsl_runtime::{Prim, Value, prims};
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

/// Nodes are numbered outside in and left to right, so those inside a lambda form a range.
pub type NodeId = u32;

/// An index into a frame.
pub type Slot = u32;

/// All the bytecode of a machine. It only grows.
#[derive(Default)]
pub struct Code {
    pub nodes: Vec<Node>,
    /// The members of a group follow each other.
    pub functions: Vec<Function>,
}

/// The code of a closure. A closure is a block: the index of its function, then its captures.
pub struct Function {
    pub node: NodeId,
    pub params: usize,
    /// The index of the `!` parameter, which takes the arguments that are left over.
    pub pack: Option<usize>,
    pub member: Option<Box<Member>>,
    /// While this is set, the [baseline hook](crate::baseline) is not asked to run the function.
    pub skips_baseline: Cell<bool>,
}

/// A function of a recursive group. All share one closure, and each unpacks only what it uses.
pub struct Member {
    pub names: Rc<[Var]>,
    pub sources: Box<[Source]>,
}

/// Where a member of a group finds one of its captures.
#[derive(Clone, Copy)]
pub enum Source {
    /// An item of the closure.
    Item(u32),
    /// A member of the same group.
    Member(u32),
}

/// One instruction: the body of a lambda, with what must be done on entering that lambda.
pub struct Node {
    pub kind: Kind,
    /// Entering it takes no work: `keeps_stage` is false, `gate` is no guard and `watches` is
    /// empty.
    pub plain: bool,
    /// Whether the stage parameter has a slot, after the other parameters and the captures.
    pub keeps_stage: bool,
    /// Whether it starts the continuation of a call, in a function that has a [`Kind::Move`].
    pub is_continuation: bool,
    /// For such a continuation or move, how many nodes earlier that function, its *owner*, starts.
    pub owner_distance: u32,
    /// Set on an owner once a call in it might return twice. Its moves then only load.
    pub is_reentrant: Cell<bool>,
    /// The callee, then the arguments. For a `fix`: the group, then the body.
    pub operands: Box<[Operand]>,
    /// For an `if`, the closure that only its false branch jumps to. The true branch drops it at
    /// once, so that what it captures, such as the subject of a `match`, can change in place.
    pub dead_if_true: Option<Slot>,
    /// The last of its inline lambdas.
    pub next: NodeId,
    /// `span` if that is in the user's source, and otherwise [`Span::NONE`].
    pub call_site: Span,
    pub span: Span,
    pub gate: Gate,
    /// The bodies further in whose guards can come to hold when this lambda is entered, in order.
    /// No other can: all were false when the lambda was made, and only its parameters have changed.
    pub watches: Box<[(NodeId, Condition<Slot>)]>,
    /// The lambda whose body this is, for its name and parameters.
    pub signature: LambdaId,
    /// The function that starts here.
    pub starts: Option<u32>,
    /// Just past the last node inside this one.
    pub end: NodeId,
}

/// A body's guard, with the two cases that need no test set apart.
#[derive(Clone)]
pub enum Gate {
    /// The stage parameter of the lambda whose body this is.
    Entered,
    /// It only names a value, and runs whenever it is reached, in a lambda being specialised too.
    Shared,
    Guard(Condition<Slot>),
}

/// The opcode of a node.
#[derive(Clone, Copy)]
pub enum Kind {
    Call,
    /// The callee is a tuple literal, and so spans several operands.
    CallOfTuple,
    Let,
    /// With this many members.
    Fix(u32),
    /// Exactly four operands.
    If,
    Prim(Primitive),
    /// A primitive with a fast path, and no tuple literal among its operands.
    Fast(FastPath, Primitive),
    /// A `load`, after which this many nodes each take a part of what the last gave. The cell's
    /// reference to the result is never used again, and is let go of.
    Move(u8, Primitive),
}

#[derive(Clone, Copy)]
pub struct Primitive {
    pub prim: &'static Prim,
    pub run: prims::Function,
}

/// One step in building a list of arguments.
pub enum Operand {
    Slot(Use),
    Const(Value),
    Closure(Box<Closure>),
    Inline(NodeId),
    /// Starts a tuple.
    Open,
    Close,
    /// Replaces the last value by its items.
    Splice,
}

/// A read of a slot.
#[derive(Clone, Copy)]
pub struct Use {
    pub slot: Slot,
    /// Nothing reads the slot afterwards, so its value can be moved.
    pub last: bool,
}

/// How to make a closure, or a recursive group.
pub struct Closure {
    pub function: u32,
    pub nodes: Range<NodeId>,
    pub captures: Box<[Use]>,
}

impl Operand {
    /// What [`Node::next`] is for a node with these operands.
    #[inline]
    pub fn last_inline(operands: &[Operand]) -> NodeId {
        let inline = |operand: &Operand| match operand {
            Operand::Inline(node) => Some(*node),
            _ => None,
        };
        operands.iter().rev().find_map(inline).unwrap_or_default()
    }
}

impl Function {
    #[inline]
    pub fn new(node: NodeId, params: usize, pack: Option<usize>, member: Option<Member>) -> Self {
        Function {
            node,
            params,
            pack,
            member: member.map(Box::new),
            skips_baseline: Cell::new(false),
        }
    }
}

impl Code {
    /// Tells the first node of each function from `first` on which function that is.
    pub fn mark_starts(&mut self, first: usize) {
        for (index, function) in self.functions.iter().enumerate().skip(first) {
            self.nodes[function.node as usize].starts = Some(index as u32);
        }
    }

    /// The function at `first`, or all the members of the group that starts there.
    pub fn group(&self, first: u32) -> &[Function] {
        let functions = &self.functions[first as usize..];
        &functions[..functions[0].member.as_ref().map_or(1, |member| member.names.len())]
    }

    /// The nodes inside what [`Code::group`] gives.
    pub fn nodes_of(&self, group: &[Function]) -> Range<NodeId> {
        group[0].node..self.node(group[group.len() - 1].node).end
    }

    #[inline]
    pub fn function(&self, closure: &Value) -> &Function {
        &self.functions[closure.items()[0].bits() as usize + closure.member() as usize]
    }

    /// See [`Node::owner_distance`].
    #[inline]
    pub fn owner(&self, id: NodeId) -> &Node {
        self.node(id - self.node(id).owner_distance)
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }
}
