//! The values that exist before a unit runs. They become data in its object file.

use mdsl_core::LambdaId;
use mdsl_runtime::{Value, tag};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

/// A lambda's number in the simplified program. It comes after the one that binds it.
pub type LamId = usize;

/// The first atoms are the one-byte strings, each numbered by its byte.
const CHARACTERS: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Const(pub usize);

/// Its parts come before it in the pool, but for the content of a cell or slot.
#[derive(Clone)]
pub enum Constant {
    /// A string, a name, or a value that is not counted.
    Plain(Value),
    /// An interned string, with its number in the unit's table of them.
    Atom(usize, Value),
    /// A tuple or a record with one of the program's layouts, from its items or its fields' values.
    Packed {
        layout: usize,
        is_map: bool,
        parts: Vec<Const>,
    },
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

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Words((u64, u64)),
    Text(u32, String),
}

#[derive(Clone, Default)]
pub struct Pool {
    constants: Vec<Constant>,
    plain: FxHashMap<Key, Const>,
    /// How many atoms there are besides the characters.
    words: usize,
}

impl Constant {
    pub fn parts(&self) -> Vec<Const> {
        match self {
            Constant::Tuple(parts)
            | Constant::Map(parts)
            | Constant::Staged(_, parts)
            | Constant::Packed { parts, .. } => parts.clone(),
            Constant::Tagged(parts) => parts.to_vec(),
            Constant::Cell(content) => content.iter().copied().collect(),
            Constant::Slot { name, content } => content.iter().chain([name]).copied().collect(),
            Constant::Plain(_)
            | Constant::Atom(..)
            | Constant::Function(_)
            | Constant::Given(_) => Vec::new(),
        }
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

    /// A constant for any value. A string that stands for no place becomes an atom.
    pub fn value(&mut self, value: Value) -> Const {
        let key = match value.as_str() {
            Some(text) if is_placeless(&value) => Key::Text(value.tag(), text.to_owned()),
            None if value.tag() >= tag::TUPLE => return self.add(Constant::Given(value)),
            _ => Key::Words(value.identity()),
        };
        let next = Const(self.constants.len());
        let found = *self.plain.entry(key).or_insert(next);
        if found != next {
            return found;
        }
        let number = match value.as_str().map(str::as_bytes) {
            _ if value.tag() != tag::STR || !is_placeless(&value) => {
                return self.add(Constant::Plain(value));
            }
            Some(&[byte]) => byte.into(),
            _ => {
                self.words += 1;
                self.atom_count() - 1
            }
        };
        self.add(Constant::Atom(number, value))
    }

    /// A string with its place forgotten, and so an atom. Any other constant stays as it is.
    pub fn interned(&mut self, constant: Const) -> Const {
        let text = self.plain(constant).filter(|key| key.tag() == tag::STR).and_then(Value::as_str);
        text.map(Value::str).map_or(constant, |shared| self.value(shared))
    }

    pub fn plain(&self, constant: Const) -> Option<&Value> {
        match &self[constant] {
            Constant::Plain(value) | Constant::Atom(_, value) => Some(value),
            _ => None,
        }
    }

    pub fn atom_count(&self) -> usize {
        CHARACTERS + self.words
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
