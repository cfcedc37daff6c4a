//! The values that exist before a unit runs. They become data in its object file.

use crate::cps::LamId;
use mdsl_core::LambdaId;
use mdsl_runtime::{Value, tag};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Const(pub usize);

/// Its parts come before it in the pool, but for the content of a cell or slot.
#[derive(Clone)]
pub enum Constant {
    /// A string, a name, or a value that is not counted.
    Plain(Value),
    Tuple(Vec<Const>),
    /// Keys and values in turn.
    Map(Vec<Const>),
    Tagged([Const; 2]),
    Cell(Option<Const>),
    Slot {
        name: Const,
        content: Option<Const>,
    },
    Function(LamId),
    /// A lambda that stages, with its free variables.
    Staged(LambdaId, Vec<Const>),
    /// A value of this process.
    Given(Value),
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Words((u64, u64)),
    Text(u32, String),
}

#[derive(Default)]
pub struct Pool {
    constants: Vec<Constant>,
    plain: FxHashMap<Key, Const>,
}

impl Constant {
    pub fn parts(&self) -> Vec<Const> {
        match self {
            Constant::Tuple(parts) | Constant::Map(parts) | Constant::Staged(_, parts) => {
                parts.clone()
            }
            Constant::Tagged(parts) => parts.to_vec(),
            Constant::Cell(content) => content.iter().copied().collect(),
            Constant::Slot { name, content } => content.iter().chain([name]).copied().collect(),
            Constant::Plain(_) | Constant::Function(_) | Constant::Given(_) => Vec::new(),
        }
    }

    /// Its whole tag word, if that is known.
    pub fn tag(&self) -> Option<u64> {
        Some(u64::from(match self {
            Constant::Plain(value) | Constant::Given(value) => return Some(value.identity().0),
            Constant::Tuple(_) => tag::TUPLE,
            Constant::Map(_) => tag::MAP,
            Constant::Tagged(_) => tag::TAGGED,
            Constant::Cell(_) => tag::CELL,
            Constant::Slot { .. } => tag::SLOT,
            Constant::Function(_) => tag::NATIVE,
            Constant::Staged(..) => return None,
        }))
    }
}

/// Whether a string is all of its own text, and so stands for no place.
pub fn is_placeless(text: &Value) -> bool {
    text.origin().is_none() && text.root().is_some_and(|root| root.bits() == text.bits())
}

impl Pool {
    pub fn add(&mut self, constant: Constant) -> Const {
        self.constants.push(constant);
        Const(self.constants.len() - 1)
    }

    /// A constant for any value. Equal strings that stand for no place become one object.
    pub fn value(&mut self, value: Value) -> Const {
        let key = match value.as_str() {
            Some(text) if is_placeless(&value) => Key::Text(value.tag(), text.to_owned()),
            None if value.tag() >= tag::TUPLE => return self.add(Constant::Given(value)),
            _ => Key::Words(value.identity()),
        };
        let next = Const(self.constants.len());
        let found = *self.plain.entry(key).or_insert(next);
        if found == next { self.add(Constant::Plain(value)) } else { found }
    }

    /// A constant as the key of a small map. A string there forgets its place, so that equal keys
    /// are one object, which machine code can find by its address.
    pub fn key(&mut self, constant: Const) -> Const {
        let text = self.plain(constant).filter(|key| key.tag() == tag::STR).and_then(Value::as_str);
        text.map(Value::str).map_or(constant, |shared| self.value(shared))
    }

    pub fn plain(&self, constant: Const) -> Option<&Value> {
        if let Constant::Plain(value) = &self[constant] { Some(value) } else { None }
    }

    pub fn count(&self) -> usize {
        self.constants.len()
    }

    /// Calls `visit` on `root` and on all that it holds. It says whether it met them anew.
    pub fn reach(&self, root: Const, mut visit: impl FnMut(Const) -> bool) {
        let mut pending = vec![root];
        while let Some(constant) = pending.pop() {
            if visit(constant) {
                pending.extend(self[constant].parts());
            }
        }
    }
}

impl Index<Const> for Pool {
    type Output = Constant;

    fn index(&self, constant: Const) -> &Constant {
        &self.constants[constant.0]
    }
}

impl IndexMut<Const> for Pool {
    fn index_mut(&mut self, constant: Const) -> &mut Constant {
        &mut self.constants[constant.0]
    }
}
