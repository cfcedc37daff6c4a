//! Operations: what each takes, what it gives, and what else it does.

use super::{Class, Effect, FunctionId, Operand, Prim, Tags, Use, Value};
use crate::constants::Const;
use mdsl_core::Span;

/// The most operands of one operation. Longer lists are gathered into a tuple, piece by piece.
pub const MAX_OPERANDS: usize = 32;

/// What names a part of an object in the program's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    /// An item of a tuple.
    Index(u32),
    /// A field of a record, by its atom.
    Text(Const),
    /// A closure's capture or a frame's slot. Each has a number of its own in the program.
    Slot(u32),
}

/// What is called. Unless it is known, it is the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Known(FunctionId),
    /// One of the program's closures, each of which takes these arguments and returns.
    Closure,
    /// Any function that returns its results. With `spread`, the one argument is a tuple of them.
    Returning {
        spread: bool,
    },
    /// Any function that is given its continuation, and never returns.
    Cps {
        spread: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Move,
    /// Whether the operand has one of these tags.
    Is(Tags),
    Prim(Prim),
    /// `cell keys… operands…`: a `$update` whose path and primitive are written out. Lowering
    /// replaces it.
    Update {
        keys: usize,
        prim: Prim,
    },
    /// Makes the operation's site the last call that the user's code made.
    Site,
    /// Fails if calls are nested too deeply.
    CheckDepth,
    /// Makes the closure of a recursive group from its captures, whose slots start at `slot`. The
    /// members that are used as values have `count` descriptors from `first` on.
    Closure {
        first: usize,
        count: usize,
        slot: u32,
    },
    /// Another member of the closure's group.
    Member(usize),
    /// The closure this many links further out, whose slots start at `slot`.
    Outer {
        hops: usize,
        slot: u32,
    },
    /// Makes the frame of an outlined function, with this many slots.
    Frame(usize),
    /// Reads a closure's capture or a frame's slot; `take` leaves `nil` there.
    Read {
        index: usize,
        slot: u32,
        take: bool,
    },
    /// `frame value`
    Write {
        index: usize,
        slot: u32,
    },
    /// Calls a function of no arguments under a handler. Gives a tuple of its result, with the
    /// handler still set, or else the map that describes its error.
    Attempt,
    /// `continuation` names what takes the results, for when their number is wrong. With `gather`,
    /// there may be any number, and the one result is their tuple.
    Call {
        target: Target,
        continuation: Const,
        gather: bool,
    },
    /// `root keys… part`: the part at that path, which is sure to be overwritten or dropped unseen,
    /// loses the root's reference to it if nothing else leads there, so that it can be changed in
    /// place. Gives the root, unless that is a cell.
    Clear {
        in_cell: bool,
    },
    /// Fails if the primitive would on these operands, and changes nothing.
    Validate(Prim),

    // Instruction selection makes these, where types allow. Only `Assert` can fail.
    /// `condition operands…`: unless the condition holds, fails as the primitive then does.
    Assert(Prim),
    /// `index length`
    InRange,
    /// The length of a tuple of this class.
    Length(Class),
    /// Whether a record of this class has the key.
    Has(Class, Key),
    /// A field that a record or a tuple of this class is known to have.
    Field(Class, Key),
    /// `array index`: an item that is known to be there; with a key, that field of an inline item.
    Item(Class, Option<Key>),
    /// `text index`: a byte that is known to be there.
    ByteAt,
    /// The atom of one byte, which is known to be below 128.
    Character,
    /// `text byte`: whether a string is just that byte.
    IsCharacter,
    /// The array with one more inline item, which is still to be written.
    Grow,

    /// `condition yes no`, on integers or on booleans.
    Choose,
    /// A copy of a float, which the register allocator takes for another value.
    Split,

    // Reference counting makes these.
    Retain,
    Release,
}

#[derive(Clone, Debug)]
pub struct Op {
    pub kind: Kind,
    pub args: Vec<Operand>,
    pub results: Vec<Value>,
    /// Where a failure is blamed; if nowhere, on the last [`Kind::Site`].
    pub site: Span,
    /// It is known not to fail: no overflow, or every key of its path is there.
    pub is_safe: bool,
    /// Nothing else refers to its first operand.
    pub is_unique: bool,
}

impl Op {
    pub fn new(kind: Kind, args: Vec<Operand>, result: impl Into<Option<Value>>) -> Op {
        let results = result.into().into_iter().collect();
        Op { kind, args, results, site: Span::NONE, is_safe: false, is_unique: false }
    }

    pub fn copy(to: Value, from: impl Into<Operand>) -> Op {
        Op::new(Kind::Move, vec![from.into()], to)
    }

    pub fn at(self, site: Span) -> Op {
        Op { site, ..self }
    }

    pub fn safe(self) -> Op {
        Op { is_safe: true, ..self }
    }

    pub fn prim(&self) -> Option<Prim> {
        if let Kind::Prim(prim) = self.kind { Some(prim) } else { None }
    }

    /// The function that this calls, if it is known.
    pub fn callee(&self) -> Option<FunctionId> {
        if let Kind::Call { target: Target::Known(id), .. } = self.kind { Some(id) } else { None }
    }

    pub fn is_call(&self) -> bool {
        matches!(self.kind, Kind::Call { .. } | Kind::Attempt)
    }

    /// Whether it only reads or changes the content of its first operand, a cell.
    pub fn is_on_cell(&self) -> bool {
        matches!(self.kind, Kind::Prim(Prim::Load | Prim::Store) | Kind::Clear { in_cell: true })
    }

    /// What takes the place of making a cell, or of an operation on it, once the value that was the
    /// cell stands for its content instead, and is assigned again at each change.
    pub fn without_cell(self) -> Op {
        let cell = self.args[0].value;
        let args = [&[cell.into()], &self.args[1..]].concat();
        match (self.kind, &self.args[..]) {
            (Kind::Prim(Prim::Cell), _) => Op { kind: Kind::Move, ..self },
            (Kind::Prim(Prim::Load), _) => Op { kind: Kind::Move, args, ..self },
            (Kind::Prim(Prim::Store), &[_, content]) => Op::copy(cell, content),
            (Kind::Prim(Prim::Store), _) => {
                Op { kind: Kind::Prim(Prim::Put), args, results: vec![cell], ..self }
            }
            _ => Op { kind: Kind::Clear { in_cell: false }, args, results: vec![cell], ..self },
        }
    }

    /// The keys of a `Put`, a `Store` or a `Clear`.
    pub fn path(&self) -> &[Operand] {
        &self.args[1..self.args.len() - 1]
    }

    pub fn effect(&self) -> Effect {
        use Kind::*;
        match self.kind {
            Prim(prim) => prim.signature().effect,
            Move | Is(_) | Choose | InRange | Length(_) | Has(..) | Field(..) | Item(..) => {
                Effect::Pure
            }
            Outer { .. } | Assert(_) | Validate(_) | ByteAt | Character | IsCharacter | Split => {
                Effect::Pure
            }
            Closure { .. } | Member(_) | Frame(_) | Grow | Clear { in_cell: false } => {
                Effect::Allocates
            }
            Read { take: false, .. } => Effect::Reads,
            Read { .. } | Write { .. } | Clear { .. } => Effect::Writes,
            Update { .. } | Site | CheckDepth | Attempt | Call { .. } | Retain | Release => {
                Effect::Acts
            }
        }
    }

    /// What it does with an operand. A known function may only borrow what this says it changes.
    pub fn use_of(&self, index: usize) -> Use {
        match self.kind {
            Kind::Prim(prim) => prim.use_of(index, self.args.len()),
            Kind::Grow | Kind::Call { .. } => Use::Changes,
            Kind::Clear { in_cell: false } if index == 0 => Use::Changes,
            Kind::Move | Kind::Closure { .. } | Kind::Member(_) | Kind::Attempt | Kind::Release => {
                Use::Stores
            }
            Kind::Write { .. } if index == 1 => Use::Stores,
            _ => Use::Borrows,
        }
    }
}
