//! What the operations on tuples, maps and cells make them of, and do to them.

use super::rules::{of_intrinsic, of_prim};
use crate::constants::Pool;
use crate::op::{Kind, Op, Operand};
use crate::types::Type;
use mdsl_native::Intrinsic;
use std::ops::Range;

/// Operands, by their numbers.
#[derive(Default)]
pub(super) struct Recipe {
    /// Those whose items the result takes over.
    pub sources: Range<usize>,
    /// Those that become its items.
    pub items: Vec<usize>,
    /// How few items a tuple may have, if that can be fewer than in all its sources.
    pub least: Option<usize>,
}

/// An operation that replaces a part of its first operand, or of what that holds.
pub(super) struct Change {
    pub in_cell: bool,
    /// How many levels below the first operand is what holds the part, and under which key.
    pub depth: usize,
    pub last_key: Option<Operand>,
    /// What computes the new part from the operands from `first` on.
    pub kind: Kind,
    pub first: usize,
}

/// What an operation on `count` operands makes its result of, if that is known.
pub(super) fn recipe(kind: Kind, count: usize) -> Option<Recipe> {
    let (sources, items, least) = match (kind, kind.prim_name()) {
        (Kind::Move, _) => (0..1, vec![], None),
        (Kind::Tuple, _) => (0..0, (0..count).collect(), Some(count)),
        (Kind::Intrinsic(Intrinsic::Splice), _) | (_, "+" | "concat" | "$splice") => {
            (0..count, vec![], None)
        }
        (_, "map") => (0..0, (1..count).step_by(2).collect(), None),
        (_, "cell") => (0..0, vec![0], None),
        (_, "push") => (0..1, vec![1], None),
        (_, "insert") => (0..1, vec![2], None),
        (_, "fill") => (0..0, vec![1], Some(0)),
        (_, "range") => (0..0, vec![0], Some(0)),
        (_, "slice" | "$elements") => (0..1, vec![], Some(0)),
        _ => return is_flat(kind).then(Recipe::default),
    };
    Some(Recipe { sources, items, least })
}

/// Whether an operation gives nothing that has parts to be read.
fn is_flat(kind: Kind) -> bool {
    let result = match kind {
        Kind::Prim(id) => of_prim(id.get().name, &[Type::ANY; 3]),
        Kind::Intrinsic(intrinsic) => of_intrinsic(intrinsic, &[Type::ANY]),
        Kind::Is(_) | Kind::Member(_) => Type::NONE,
        _ => Type::ANY,
    };
    !result.meets(Type::TUPLE | Type::MAP)
}

impl Change {
    pub fn of(op: &Op, pool: &Pool) -> Option<Change> {
        let plain = |at: usize| op.args[at].plain(pool);
        let in_cell = changes_cell(op);
        let (keys, kind) = match op.kind {
            Kind::Intrinsic(Intrinsic::Update | Intrinsic::UpdateCell) => {
                (3..3 + plain(2)?.bits() as usize, Kind::Prim(plain(1)?.as_prim()?))
            }
            kind if in_cell || kind == Kind::Intrinsic(Intrinsic::Put) => {
                (1..op.args.len() - 1, Kind::Move)
            }
            _ => return None,
        };
        let (depth, first) = (keys.len() + usize::from(in_cell) - 1, keys.end);
        Some(Change { in_cell, depth, last_key: op.args[keys].last().copied(), kind, first })
    }
}

fn changes_cell(op: &Op) -> bool {
    matches!(op.kind, Kind::Intrinsic(Intrinsic::PutCell | Intrinsic::UpdateCell))
        || op.prim_name() == "store"
}

/// The operands that an operation which is no call may keep, or look at in a way of its own.
/// The others stay *private*: they can be cells of a known class, or packed.
pub(super) fn exposed(op: &Op) -> &[Operand] {
    match op.kind {
        Kind::Move
        | Kind::Is(_)
        | Kind::Call { .. }
        | Kind::Closure { .. }
        | Kind::Write { .. } => &[],
        Kind::Intrinsic(Intrinsic::Put) if op.args.len() == 3 => &op.args[1..],
        _ if changes_cell(op)
            || matches!(op.prim_name(), "get" | "load" | "len" | "push" | "$elements") =>
        {
            &op.args[1..]
        }
        _ => &op.args,
    }
}

/// Whether what an operation gives can be private.
pub(super) fn makes_private(kind: Kind) -> bool {
    matches!(kind.prim_name(), "cell" | "fill" | "push" | "$elements")
        || kind == Kind::Move
        || is_flat(kind)
}

/// The types of the items that an operation adds to those of its sources.
pub(super) fn added(kind: Kind, types: &[Type]) -> Type {
    match kind.prim_name() {
        "$elements" => Type::TEXT.when(types[0].meets(Type::TEXT)),
        "range" => Type::INT,
        _ => {
            let items = recipe(kind, types.len()).unwrap_or_default().items;
            items.into_iter().fold(Type::NONE, |all, at| all | types[at])
        }
    }
}
