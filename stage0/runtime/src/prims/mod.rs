//! The table of primitives: the built-in functions of core, which the evaluator and machine code
//! share. Each submodule lists one group, as [`Prim`]s, beside the functions that compute them.
//!
//! Those that `docs/core.md` lists are public. The others start with `$`, and serve LangDSL and the
//! standard library. A primitive with an effect on the world must tell the
//! [`effect_log`](crate::effect_log), or the cache would skip that effect on the next run.

pub mod cells;
pub mod chunks;
pub mod collections;
pub mod control;
mod decimal;
mod foreign;
pub mod io;
pub mod numbers;
pub mod stdin;
pub mod strings;

pub use crate::primitive::{Control, Function, MANY, Need, Prim, Run};

use crate::{PrimId, Value};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// A [`PrimId`] is a group's index and a place in it.
static GROUPS: &[&[Prim]] = &[
    control::PRIMS,
    numbers::PRIMS,
    collections::PRIMS,
    cells::PRIMS,
    strings::PRIMS,
    io::PRIMS,
    stdin::PRIMS,
    crate::scan::PRIMS,
    chunks::PRIMS,
    foreign::PRIMS,
];

/// The primitive `return`, as the continuation that ends a run.
pub fn last_continuation() -> Value {
    PrimId::named("return").map_or(Value::NIL, Value::prim)
}

impl PrimId {
    /// The primitive that core text calls `name`.
    pub fn named(name: &str) -> Option<PrimId> {
        static BY_NAME: LazyLock<FxHashMap<&str, PrimId>> = LazyLock::new(|| {
            let mut ids: FxHashMap<_, _> = PrimId::all().map(|id| (id.get().name, id)).collect();
            for (operator, alias) in numbers::OPERATOR_NAMES {
                ids.insert(alias, ids[operator]);
            }
            ids
        });
        BY_NAME.get(name).copied()
    }

    pub fn all() -> impl Iterator<Item = PrimId> {
        let ids = |(group, prims): (usize, &&[Prim])| {
            (0..prims.len()).map(move |index| PrimId((group << 8 | index) as u16))
        };
        GROUPS.iter().enumerate().flat_map(ids)
    }

    #[inline]
    pub fn get(self) -> &'static Prim {
        &GROUPS[usize::from(self.0 >> 8)][usize::from(self.0 & 0xFF)]
    }

    /// For an operator, the name by which core text passes it as a value: `$add` for `+`.
    pub fn operator_name(self) -> Option<&'static str> {
        let found =
            numbers::OPERATOR_NAMES.iter().find(|(operator, _)| *operator == self.get().name);
        found.map(|(_, alias)| *alias)
    }
}
