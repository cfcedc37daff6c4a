//! The operations that both intermediate forms are made of.

use crate::constants::{Const, Pool};
use crate::types::Type;
use mdsl_core::Span;
use mdsl_native::Intrinsic;
use mdsl_runtime::{PrimId, Value};

/// The most operands of one operation. Longer lists are gathered into a tuple, piece by piece.
pub const MAX_OPERANDS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Var(Var),
    Const(Const),
}

/// Something in the heap whose type is inferred: a closure's capture, a frame's slot, or what maps
/// hold under one key.
pub type Field = usize;

/// An index into the flow program's functions.
pub type FunctionId = usize;

/// A class of tuples, maps and cells, as `flow::Classes` sorts them.
pub type Class = usize;

/// The class about which nothing is known.
pub const UNKNOWN: Class = 0;

/// What is called. Unless it is known, it is the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Known(FunctionId),
    /// A function that returns its results. With `spread`, the one argument is a tuple of them all.
    Returning {
        spread: bool,
    },
    /// A function that is given its continuation, and never returns.
    Onward {
        spread: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Move,
    Tuple,
    /// Whether the operand is of this type.
    Is(Type),
    Prim(PrimId),
    Intrinsic(Intrinsic),
    /// `cell keys… operands…`: a `$update` whose path and primitive are written out.
    Update {
        keys: usize,
        prim: PrimId,
    },
    /// Makes the operation's site the last call that the user's code made.
    Site,
    /// Fails if calls are nested too deeply.
    CheckDepth,
    /// Takes over an argument of a call from an unknown place.
    Argument(usize),
    /// Allocates a group's closure from its captures, which are consecutive fields.
    Closure {
        descriptor: usize,
        fields: Field,
    },
    /// Another member of the closure's group.
    Member(usize),
    /// Reads a closure's capture or a frame's slot; `take` leaves `nil` there.
    Read {
        index: usize,
        field: Field,
        take: bool,
    },
    /// `frame value`
    Write {
        index: usize,
        field: Field,
    },
    /// `root keys… part`: leaves `nil` where the part was read, if only the root leads there.
    Vacate {
        in_cell: bool,
    },
    /// Calls a function of no arguments under a handler. Gives a tuple of its result, with the
    /// handler still set, or else the map that describes its error.
    Attempt,
    /// `continuation` is the name of what takes the results, for when their number is wrong.
    Call {
        target: Target,
        continuation: Const,
    },
}

/// What analysis has found out about an operation's operands. The default is to know nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Known {
    /// Of the tuple, map or cell that it reads, changes or makes.
    pub class: Class,
    /// If the first operand is a tuple, the second is one of its indices.
    pub is_in_range: bool,
    /// Nothing but its variable refers to the first operand.
    pub is_unique: bool,
    /// What it replaces may be the `nil` that [`Kind::Vacate`] left, whatever its type.
    pub may_be_vacant: bool,
    /// For each of the first two: it is no negative integer.
    pub is_natural: [bool; 2],
    /// On integers, this arithmetic cannot fail.
    pub is_safe: bool,
}

#[derive(Clone, Debug)]
pub struct Op {
    pub kind: Kind,
    pub args: Vec<Operand>,
    pub results: Vec<Var>,
    /// Where a failure is blamed; if nowhere, on the last [`Kind::Site`].
    pub site: Span,
    pub known: Known,
}

impl Operand {
    pub fn var(self) -> Option<Var> {
        if let Operand::Var(var) = self { Some(var) } else { None }
    }

    /// Its value, if it is a constant with no parts.
    pub fn plain(self, pool: &Pool) -> Option<&Value> {
        if let Operand::Const(constant) = self { pool.plain(constant) } else { None }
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

impl Kind {
    /// The name of the primitive, or else the empty string.
    pub fn prim_name(self) -> &'static str {
        if let Kind::Prim(id) = self { id.get().name } else { "" }
    }
}

impl Op {
    pub fn new(kind: Kind, args: Vec<Operand>, result: impl Into<Option<Var>>) -> Op {
        let results = result.into().into_iter().collect();
        Op { kind, args, results, site: Span::NONE, known: Known::default() }
    }

    pub fn copy(to: Var, from: impl Into<Operand>) -> Op {
        Op::new(Kind::Move, vec![from.into()], to)
    }

    pub fn at(self, site: Span) -> Op {
        Op { site, ..self }
    }

    /// The name of the primitive that this runs, or else the empty string.
    pub fn prim_name(&self) -> &'static str {
        self.kind.prim_name()
    }

    /// Whether it reads the part of its first operand that its second names.
    pub fn reads_part(&self) -> bool {
        matches!(self.prim_name(), "get" | "$field")
    }

    /// Whether it reads a part, or what a cell holds.
    pub fn reads_item(&self) -> bool {
        self.reads_part() || self.prim_name() == "load"
    }

    /// The function that this calls, if it is known.
    pub fn callee(&self) -> Option<FunctionId> {
        if let Kind::Call { target: Target::Known(id), .. } = self.kind { Some(id) } else { None }
    }

    /// Whether it can be dropped when nothing uses its results.
    pub fn is_removable(&self) -> bool {
        use Kind::{Closure, Is, Member, Move, Read, Tuple};
        matches!(
            self.kind,
            Move | Tuple | Is(_) | Closure { .. } | Member(_) | Read { take: false, .. }
        ) || self.prim_name() == "kind"
    }

    pub fn can_fail(&self) -> bool {
        matches!(
            self.kind,
            Kind::Prim(_)
                | Kind::Intrinsic(_)
                | Kind::CheckDepth
                | Kind::Attempt
                | Kind::Call { .. }
        )
    }
}

/// A primitive that the code generator itself relies on.
pub fn prim(name: &str) -> PrimId {
    PrimId::named(name).expect("the runtime has this primitive")
}
