//! The types of what maps hold under constant string keys.
//!
//! Each such key is a field that all maps share. One more field, the *wildcard*, stands for every
//! key: it takes what is stored under a key that is not known, and anything at all once something
//! runs that may make maps in ways of its own.

use super::rules::of_prim;
use crate::constants::{Const, Constant, Pool};
use crate::op::{Field, Kind, Op, Operand};
use crate::types::Type;
use mdsl_native::Intrinsic;
use mdsl_runtime::{PrimId, tag};
use rustc_hash::FxHashMap;

pub(super) struct Records {
    pub wildcard: Field,
    /// What is stored under keys that are not text.
    pub unnamed: Field,
    keys: FxHashMap<Const, Field>,
    /// The field after the last.
    pub end: Field,
}

/// Whether a primitive is known to add no entry to any map.
fn stores_nothing(id: PrimId) -> bool {
    let prim = id.get();
    match prim.name {
        "get" | "$field" | "lookup" | "load" | "store" | "$force" | "$slot" | "$define" => true,
        "kind" | "tag" | "untag" | "name" | "remove" | "print" | "$write" | "$clock" => true,
        "$integer" | "$enough" | "$brief" | "$fixed" | "read_text" | "$read_line" => true,
        "+" | "concat" | "slice" | "push" | "range" | "fill" => true,
        "keys" | "values" | "chars" | "$elements" | "$item" => true,
        name => !of_prim(name, &[Type::ANY; 3]).meets(Type::MAP | Type::TUPLE),
    }
}

impl Records {
    /// Numbers the fields from `first` on.
    pub fn new(pool: &Pool, first: Field) -> Records {
        let (mut by_text, mut keys) = (FxHashMap::default(), FxHashMap::default());
        for constant in (0..pool.count()).map(Const) {
            if let Some(text) = pool.plain(constant).and_then(|value| value.as_str()) {
                let next = first + 2 + by_text.len();
                keys.insert(constant, *by_text.entry(text).or_insert(next));
            }
        }
        Records { wildcard: first, unnamed: first + 1, keys, end: first + 2 + by_text.len() }
    }

    pub fn field(&self, key: Operand) -> Option<Field> {
        if let Operand::Const(key) = key { self.keys.get(&key).copied() } else { None }
    }

    /// The field that an operation reads.
    pub fn read_by(&self, op: &Op) -> Option<Field> {
        op.reads_part().then(|| self.field(op.args[1])).flatten()
    }

    fn entry(&self, key: Operand, key_type: Type, value: Type) -> (Field, Type) {
        let unknown = if key_type.meets(Type::TEXT) { self.wildcard } else { self.unnamed };
        (self.field(key).unwrap_or(unknown), value)
    }

    /// What the constants hold from the start.
    pub fn in_constants(&self, pool: &Pool) -> Vec<(Field, Type)> {
        let of = |constant: Const| Type::of_constant(&pool[constant]);
        let mut stores = Vec::new();
        for constant in (0..pool.count()).map(|index| &pool[Const(index)]) {
            let parts = constant.parts();
            if let Constant::Map(_) = constant {
                let entry = |pair: &[Const]| self.entry(pair[0].into(), of(pair[0]), of(pair[1]));
                stores.extend(parts.chunks_exact(2).map(entry));
            }
            let types: Vec<Type> = parts.iter().map(|&part| of(part)).collect();
            stores.extend(self.if_any_is_prim(&types));
        }
        stores
    }

    /// A primitive that is a value may be any, for all that types can tell.
    pub fn if_any_is_prim(&self, types: &[Type]) -> Option<(Field, Type)> {
        types.contains(&Type::of(tag::PRIM)).then_some((self.wildcard, Type::ANY))
    }

    /// What an operation stores, given the types of its operands.
    pub fn stores(&self, op: &Op, types: &[Type], pool: &Pool) -> Vec<(Field, Type)> {
        let entry = |at: usize, value: Type| Some(self.entry(op.args[at], types[at], value));
        let pair = |at: usize| entry(at, types[at + 1]);
        let anything = Some((self.wildcard, Type::ANY));
        let plain = |at: usize| op.args[at].plain(pool);
        let mut stores = match (op.kind, op.prim_name()) {
            (_, "map") => (0..types.len() / 2).map(|index| pair(2 * index)).collect(),
            (Kind::Attempt, _) => vec![anything],
            (_, "insert") => vec![pair(1)],
            (Kind::Prim(id), _) if !stores_nothing(id) => vec![anything],
            (Kind::Intrinsic(Intrinsic::Put | Intrinsic::PutCell), _) if types.len() > 2 => {
                vec![pair(types.len() - 2)]
            }
            (Kind::Intrinsic(Intrinsic::Update | Intrinsic::UpdateCell), _) => {
                let is_plain = plain(1).and_then(|prim| prim.as_prim()).is_some_and(stores_nothing);
                let keys = plain(2).map_or(0, |count| count.bits() as usize);
                let stores = [
                    anything.filter(|_| !is_plain),
                    entry(2 + keys, Type::ANY),
                    self.if_any_is_prim(&types[2..]),
                ];
                return stores.into_iter().flatten().collect();
            }
            _ => Vec::new(),
        };
        stores.push(self.if_any_is_prim(types));
        stores.into_iter().flatten().collect()
    }
}
