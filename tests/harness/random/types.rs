//! The types that the generator gives to values. Script has none, but a program that keeps to them
//! runs to its end, and lets the optimiser choose its unboxed forms.

use fastrand::Rng;

#[derive(Clone, PartialEq)]
pub enum Type {
    /// Small enough to multiply by another.
    Integer,
    /// An integer from 0 to 255.
    Byte,
    Boolean,
    Float,
    /// ASCII, and never empty.
    String,
    /// A tuple of any length but zero.
    Array(Box<Type>),
    /// A tuple of fixed length.
    Struct(Vec<Type>),
    /// A map with fixed keys, which are the first of [`FIELDS`].
    Record(Vec<Type>),
    /// A map with computed keys: their type, and that of the values.
    Map(Box<Type>, Box<Type>),
    /// That, or nil.
    Optional(Box<Type>),
    /// The fields of each case. The case's tag is in the field `op`, or is a tuple's first item.
    Variant {
        cases: Vec<Vec<Type>>,
        is_record: bool,
    },
    /// A search tree of integers, with nil for a leaf.
    Tree {
        is_record: bool,
    },
    Cell(Box<Type>),
    /// What `tag("box", …)` gives.
    Tagged(Box<Type>),
    /// From an integer to that.
    Function(Box<Type>),
    /// Data whose kind changes.
    Any,
}

pub const FIELDS: [&str; 5] = ["a", "b", "c", "d", "e"];
pub const TAGS: [&str; 4] = ["num", "add", "x", "a rather long tag"];

impl Type {
    pub fn scalar(random: &mut Rng) -> Type {
        match random.u8(..10) {
            0..4 => Type::Integer,
            4 => Type::Byte,
            5 => Type::Boolean,
            6..8 => Type::Float,
            _ => Type::String,
        }
    }

    /// A type that is nested at most `depth` deep.
    pub fn random(random: &mut Rng, depth: u8) -> Type {
        if depth == 0 {
            return Type::scalar(random);
        }
        let part = |random: &mut Rng| {
            let depth = random.u8(..depth);
            Type::random(random, depth)
        };
        let parts = |random: &mut Rng, least| {
            (0..random.usize(least..least + 3)).map(|_| part(random)).collect::<Vec<_>>()
        };
        match random.u8(..32) {
            0..10 => Type::Array(Type::random(random, depth - 1).into()),
            10..14 => Type::Struct(parts(random, 2)),
            14..20 => Type::Record(parts(random, 2)),
            20..23 => Type::Map(Type::key(random).into(), part(random).into()),
            23 => Type::Optional(part(random).into()),
            24..26 => {
                let cases = (0..random.usize(2..=TAGS.len())).map(|_| parts(random, 0)).collect();
                Type::Variant { cases, is_record: random.bool() }
            }
            26 => Type::Tree { is_record: random.bool() },
            27 => Type::Cell(part(random).into()),
            28 => Type::Tagged(part(random).into()),
            29..31 => Type::Function(part(random).into()),
            _ => Type::Any,
        }
    }

    fn key(random: &mut Rng) -> Type {
        match random.u8(..10) {
            0..3 => Type::Integer,
            3..6 => Type::String,
            6..8 => Type::Struct(vec![Type::Integer, Type::Byte]),
            8 => Type::Record(vec![Type::String, Type::Boolean]),
            _ => Type::Any,
        }
    }

    /// The type of its items, values, content or result; else its own.
    pub fn element(&self) -> &Type {
        match self {
            Type::Array(part)
            | Type::Map(_, part)
            | Type::Optional(part)
            | Type::Cell(part)
            | Type::Tagged(part)
            | Type::Function(part) => part,
            _ => self,
        }
    }

    /// Whether `holds` is true of it, or of a type inside it.
    pub fn mentions(&self, holds: fn(&Type) -> bool) -> bool {
        let any = |parts: &Vec<Type>| parts.iter().any(|part| part.mentions(holds));
        holds(self)
            || match self {
                Type::Struct(parts) | Type::Record(parts) => any(parts),
                Type::Variant { cases, .. } => cases.iter().any(any),
                Type::Map(key, value) => key.mentions(holds) || value.mentions(holds),
                _ => self.element() != self && self.element().mentions(holds),
            }
    }

    /// Whether it prints and compares by content.
    pub fn is_data(&self) -> bool {
        !self.mentions(|it| matches!(it, Type::Cell(_) | Type::Function(_)))
    }

    /// Whether `<` takes it.
    pub fn is_ordered(&self) -> bool {
        !self.mentions(|it| {
            use Type::*;
            !matches!(it, Integer | Byte | Float | String | Array(_) | Struct(_))
        })
    }
}
