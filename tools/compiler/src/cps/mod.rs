//! The first intermediate form, in continuation-passing style (CPS): a tree of lambdas, each a list
//! of operations and one call.
//!
//! [`simplify`] makes it from terms; [`Contification`] and [`Captures`] say what each lambda becomes.

mod atoms;
mod attempts;
mod calls;
mod captures;
mod contify;
mod fold;
mod globals;
mod simplify;

pub use captures::{Captures, Group};
pub use contify::{Contification, Role, Style};
pub use simplify::simplify;

use crate::constants::{Const, Constant, LamId, Pool};
use crate::ir::{Kind, Prim};
use mdsl_core::{LambdaId, Span};
use rustc_hash::FxHashSet;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Var(Var),
    Const(Const),
}

pub struct Op {
    pub kind: Kind,
    pub args: Vec<Operand>,
    pub result: Option<Var>,
    pub site: Span,
}

impl Operand {
    pub fn var(self) -> Option<Var> {
        if let Operand::Var(var) = self { Some(var) } else { None }
    }
}

impl From<Var> for Operand {
    fn from(var: Var) -> Operand {
        Operand::Var(var)
    }
}

impl From<Const> for Operand {
    fn from(constant: Const) -> Operand {
        Operand::Const(constant)
    }
}

pub struct Lam {
    /// How operands refer to it: a constant if it was made at build time.
    pub name: Operand,
    /// None for a branch of an `if`.
    pub source: Option<LambdaId>,
    pub parent: Option<LamId>,
    /// The lambdas that are bound together with it.
    pub group: Range<LamId>,
    pub params: Vec<Var>,
    pub pack: Option<usize>,
    pub hides_continuation: bool,
    /// Whether anything refers to it. If not, it has no code.
    pub used: bool,
    pub statements: Vec<Statement>,
    pub end: End,
}

pub enum Statement {
    Op(Op),
    Bind(Range<LamId>),
}

pub enum End {
    Call(Call),
    If {
        condition: Operand,
        site: Span,
        branches: [LamId; 2],
    },
    /// The last operation always fails.
    Stop,
}

pub struct Call {
    pub callee: Callee,
    pub args: Vec<Operand>,
}

#[derive(Clone, Copy)]
pub enum Callee {
    /// The arguments are one for each parameter, already packed.
    Known(LamId),
    Unknown(Operand),
    /// The arguments are a tuple to splice, then perhaps one more.
    Spread(Operand),
}

#[derive(Default)]
pub struct Program {
    pub lams: Vec<Lam>,
    /// For each variable, the lambda that it names.
    named: Vec<Option<LamId>>,
    pub pool: Pool,
    /// The constants that are used as values, with all that they hold.
    pub reached: FxHashSet<Const>,
}

impl Program {
    pub fn var_count(&self) -> usize {
        self.named.len()
    }

    /// The lambda that an operand is known to be.
    pub fn lam(&self, operand: Operand) -> Option<LamId> {
        match operand {
            Operand::Var(var) => self.named[var.0],
            Operand::Const(constant) => match self.pool[constant] {
                Constant::Function(lam) => Some(lam),
                _ => None,
            },
        }
    }

    /// Whether a primitive is run anywhere.
    fn runs(&self, prim: Prim) -> bool {
        self.used().flat_map(|(_, lam)| lam.ops()).any(|op| op.kind == Kind::Prim(prim))
    }

    /// The lambdas that have code, outer ones first.
    pub fn used(&self) -> impl Iterator<Item = (LamId, &Lam)> {
        self.lams.iter().enumerate().filter(|(_, lam)| lam.used)
    }

    /// What a call calls, as an operand.
    pub fn callee(&self, call: &Call) -> Operand {
        match call.callee {
            Callee::Known(lam) => self.lams[lam].name,
            Callee::Unknown(operand) | Callee::Spread(operand) => operand,
        }
    }
}

impl Lam {
    pub fn ops(&self) -> impl Iterator<Item = &Op> {
        self.statements.iter().filter_map(|statement| match statement {
            Statement::Op(op) => Some(op),
            Statement::Bind(_) => None,
        })
    }

    pub fn call(&self) -> Option<&Call> {
        if let End::Call(call) = &self.end { Some(call) } else { None }
    }

    /// The operands of its end, but for the callee.
    pub fn end_operands(&self) -> &[Operand] {
        match &self.end {
            End::Call(call) => &call.args,
            End::If { condition, .. } => std::slice::from_ref(condition),
            End::Stop => &[],
        }
    }
}

impl Call {
    /// The argument that may be a continuation.
    pub fn last(&self) -> Option<Operand> {
        let skipped = usize::from(matches!(self.callee, Callee::Spread(_)));
        self.args[skipped..].last().copied()
    }
}
