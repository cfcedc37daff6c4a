//! Types, which are sets of tags.

use crate::constants::Constant;
use mdsl_runtime::tag;
use std::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Type(u32);

impl Type {
    /// The type of what is never computed.
    pub const NONE: Type = Type(0);
    pub const ANY: Type = Type(u32::MAX);
    pub const NIL: Type = Type::of(tag::NIL);
    pub const BOOL: Type = Type::of(tag::BOOL);
    pub const INT: Type = Type::of(tag::INT);
    pub const FLOAT: Type = Type::of(tag::FLOAT);
    pub const STAGE: Type = Type::of(tag::STAGE);
    pub const STR: Type = Type::of(tag::STR);
    pub const TUPLE: Type = Type::of(tag::TUPLE);
    pub const MAP: Type = Type::of(tag::MAP);
    pub const CELL: Type = Type::of(tag::CELL);
    pub const NATIVE: Type = Type::of(tag::NATIVE);
    pub const NUMBER: Type = Type(Type::INT.0 | Type::FLOAT.0);
    pub const TEXT: Type = Type(Type::STR.0 | 1 << tag::NAME);
    /// What can be changed in place.
    pub const CHANGEABLE: Type = Type(Type::STR.0 | Type::TUPLE.0 | Type::MAP.0);
    pub const COUNTED: Type = Type(u32::MAX << tag::STR);

    pub const fn of(tag: u32) -> Type {
        Type(1 << tag)
    }

    pub fn of_constant(constant: &Constant) -> Type {
        constant.tag().map_or(Type::ANY, |word| Type::of(word as u32))
    }

    /// The values for which `kind` gives this word, if it is one of the common built-in kinds.
    pub fn of_kind(kind: &str) -> Option<Type> {
        Some(match kind {
            "nil" => Type::NIL,
            "boolean" => Type::BOOL,
            "integer" => Type::INT,
            "float" => Type::FLOAT,
            "string" => Type::STR,
            "name" => Type::of(tag::NAME),
            "tuple" => Type::TUPLE,
            "map" => Type::MAP,
            "cell" => Type::CELL,
            "function" => Type(1 << tag::PRIM | u32::MAX << tag::CLOSURE),
            _ => return None,
        })
    }

    /// A bit for each tag.
    pub fn mask(self) -> u32 {
        self.0
    }

    /// Whether a value of this type may be of `other` too.
    pub fn meets(self, other: Type) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_within(self, other: Type) -> bool {
        self - other == Type::NONE
    }

    /// The tag word that all its values have. A function's also says which member it is.
    pub fn exact_tag(self) -> Option<u32> {
        Some(self.0.trailing_zeros())
            .filter(|&only| self.0.is_power_of_two() && only < tag::CLOSURE)
    }

    pub fn when(self, condition: bool) -> Type {
        if condition { self } else { Type::NONE }
    }
}

impl BitOr for Type {
    type Output = Type;

    fn bitor(self, other: Type) -> Type {
        Type(self.0 | other.0)
    }
}

impl BitAnd for Type {
    type Output = Type;

    fn bitand(self, other: Type) -> Type {
        Type(self.0 & other.0)
    }
}

impl Sub for Type {
    type Output = Type;

    fn sub(self, other: Type) -> Type {
        Type(self.0 & !other.0)
    }
}
