//! Types: what a value can be at run time.
//!
//! A type is a set of [`Tags`], and for each [`Family`] of heap objects the [`Class`] that the
//! value belongs to if it is of that family. The flow analysis knows what each class holds.

use cranelift_entity::entity_impl;
use mdsl_runtime::{Value, tag};
use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

/// A set of the kinds of value. Booleans, integers and strings are told apart more finely than the
/// runtime's tags do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tags(u32);

impl Tags {
    /// The tags of what is never computed.
    pub const NONE: Tags = Tags(0);
    pub const NIL: Tags = Tags(1);
    pub const FALSE: Tags = Tags(1 << 1);
    pub const TRUE: Tags = Tags(1 << 2);
    /// The integers from 0 to 255, those above, and those below.
    pub const BYTE: Tags = Tags(1 << 3);
    pub const LARGE: Tags = Tags(1 << 4);
    pub const NEGATIVE: Tags = Tags(1 << 5);
    pub const FLOAT: Tags = Tags(1 << 6);
    pub const STAGE: Tags = Tags(1 << 7);
    pub const PRIM: Tags = Tags(1 << 8);
    /// An interned string. It is never freed, and equals another only if it is the same object.
    pub const ATOM: Tags = Tags(1 << 9);
    /// Any string, which may happen to be an atom.
    pub const STRING: Tags = Tags(1 << 10);
    pub const NAME: Tags = Tags(1 << 11);
    pub const TUPLE: Tags = Tags(1 << 12);
    pub const MAP: Tags = Tags(1 << 13);
    pub const CELL: Tags = Tags(1 << 14);
    pub const SLOT: Tags = Tags(1 << 15);
    pub const TAGGED: Tags = Tags(1 << 16);
    /// A function in machine code.
    pub const NATIVE: Tags = Tags(1 << 17);
    /// A function of the evaluator.
    pub const FOREIGN: Tags = Tags(1 << 18);
    pub const ANY: Tags = Tags((1 << 19) - 1);

    pub const BOOL: Tags = Tags::FALSE.or(Tags::TRUE);
    pub const NATURAL: Tags = Tags::BYTE.or(Tags::LARGE);
    pub const INT: Tags = Tags::NATURAL.or(Tags::NEGATIVE);
    pub const NUMBER: Tags = Tags::INT.or(Tags::FLOAT);
    pub const STR: Tags = Tags::ATOM.or(Tags::STRING);
    pub const TEXT: Tags = Tags::STR.or(Tags::NAME);
    pub const SEQUENCE: Tags = Tags::TEXT.or(Tags::TUPLE);
    pub const COLLECTION: Tags = Tags::SEQUENCE.or(Tags::MAP);
    pub const FUNCTION: Tags = Tags::PRIM.or(Tags::NATIVE).or(Tags::FOREIGN);
    /// What can be changed in place.
    pub const CHANGEABLE: Tags = Tags::STRING.or(Tags::TUPLE).or(Tags::MAP);
    /// What needs its references counted.
    pub const COUNTED: Tags = Tags(Tags::ANY.0 & !(Tags::STRING.0 - 1));

    /// The larger sets come before their members.
    const NAMES: [(Tags, &str); 23] = [
        (Tags::ANY, "any"),
        (Tags::NIL, "nil"),
        (Tags::BOOL, "bool"),
        (Tags::FALSE, "false"),
        (Tags::TRUE, "true"),
        (Tags::INT, "int"),
        (Tags::NATURAL, "natural"),
        (Tags::BYTE, "byte"),
        (Tags::LARGE, "large"),
        (Tags::NEGATIVE, "negative"),
        (Tags::FLOAT, "float"),
        (Tags::STAGE, "stage"),
        (Tags::STR, "string"),
        (Tags::ATOM, "atom"),
        (Tags::NAME, "name"),
        (Tags::TUPLE, "tuple"),
        (Tags::MAP, "map"),
        (Tags::CELL, "cell"),
        (Tags::SLOT, "slot"),
        (Tags::TAGGED, "tagged"),
        (Tags::PRIM, "primitive"),
        (Tags::NATIVE, "closure"),
        (Tags::FOREIGN, "foreign"),
    ];

    pub const fn or(self, other: Tags) -> Tags {
        Tags(self.0 | other.0)
    }

    pub fn of_value(value: &Value) -> Tags {
        match value.tag() {
            tag::NIL => Tags::NIL,
            tag::BOOL => Tags::of_truth(value.bits() != 0),
            tag::INT if value.bits() <= u8::MAX.into() => Tags::BYTE,
            tag::INT if value.bits() as i64 > 0 => Tags::LARGE,
            tag::INT => Tags::NEGATIVE,
            tag::FLOAT => Tags::FLOAT,
            tag::STAGE => Tags::STAGE,
            tag::PRIM => Tags::PRIM,
            tag::STR => Tags::STRING,
            tag::NAME => Tags::NAME,
            tag::TUPLE => Tags::TUPLE,
            tag::MAP => Tags::MAP,
            tag::CELL => Tags::CELL,
            tag::SLOT => Tags::SLOT,
            tag::TAGGED => Tags::TAGGED,
            tag::NATIVE => Tags::NATIVE,
            _ => Tags::FOREIGN,
        }
    }

    pub fn of_truth(truth: bool) -> Tags {
        if truth { Tags::TRUE } else { Tags::FALSE }
    }

    /// The values for which `kind` gives this word, if it is one of the common built-in kinds.
    pub fn of_kind(kind: &str) -> Option<Tags> {
        Some(match kind {
            "nil" => Tags::NIL,
            "boolean" => Tags::BOOL,
            "integer" => Tags::INT,
            "float" => Tags::FLOAT,
            "string" => Tags::STR,
            "name" => Tags::NAME,
            "tuple" => Tags::TUPLE,
            "map" => Tags::MAP,
            "cell" => Tags::CELL,
            "function" => Tags::FUNCTION,
            _ => return None,
        })
    }

    /// With all of each kind that the runtime has one tag for.
    pub fn coarse(self) -> Tags {
        let whole = |all: Tags, kind: Tags| all | kind.when(self.meets(kind));
        [Tags::BOOL, Tags::INT, Tags::STR].into_iter().fold(self, whole)
    }

    /// The tags of the values that can equal one with these.
    pub fn comparable(self) -> Tags {
        let whole = |all: Tags, kind: Tags| all | kind.when(self.meets(kind));
        [Tags::NUMBER, Tags::TEXT].into_iter().fold(self, whole)
    }

    pub fn meets(self, other: Tags) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_within(self, other: Tags) -> bool {
        self - other == Tags::NONE
    }

    /// Whether it is not empty, and within `other`.
    pub fn is(self, other: Tags) -> bool {
        self != Tags::NONE && self.is_within(other)
    }

    pub fn when(self, condition: bool) -> Tags {
        if condition { self } else { Tags::NONE }
    }
}

impl BitOr for Tags {
    type Output = Tags;

    fn bitor(self, other: Tags) -> Tags {
        self.or(other)
    }
}

impl BitAnd for Tags {
    type Output = Tags;

    fn bitand(self, other: Tags) -> Tags {
        Tags(self.0 & other.0)
    }
}

impl Sub for Tags {
    type Output = Tags;

    fn sub(self, other: Tags) -> Tags {
        Tags(self.0 & !other.0)
    }
}

impl fmt::Display for Tags {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (mut left, mut names) = (*self | Tags::ATOM.when(self.meets(Tags::STRING)), Vec::new());
        for (tags, name) in Tags::NAMES {
            if tags.is_within(left) {
                names.push(name);
                left = left - tags;
            }
        }
        out.write_str(&if names.is_empty() { "never".to_owned() } else { names.join("|") })
    }
}

/// An alias class: heap objects that can take each other's place, and so share one representation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(u32);
entity_impl!(Class, "#");

impl Class {
    /// Of a family that the value cannot be of, and of a string that lies in no other.
    pub const NONE: Class = Class(0);
    /// Of what comes from code that the analysis cannot see.
    pub const UNKNOWN: Class = Class(1);
}

/// The kinds of heap object whose classes are kept apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Tuple,
    Map,
    Cell,
    Tagged,
    Function,
    Text,
}

impl Family {
    pub const ALL: [Family; 6] =
        [Family::Tuple, Family::Map, Family::Cell, Family::Tagged, Family::Function, Family::Text];

    pub fn tags(self) -> Tags {
        match self {
            Family::Tuple => Tags::TUPLE,
            Family::Map => Tags::MAP,
            Family::Cell => Tags::CELL | Tags::SLOT,
            Family::Tagged => Tags::TAGGED,
            Family::Function => Tags::FUNCTION,
            Family::Text => Tags::TEXT,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    pub tags: Tags,
    classes: [Class; 6],
}

impl Type {
    pub const NONE: Type = Type::plain(Tags::NONE);
    pub const ANY: Type = Type { tags: Tags::ANY, classes: [Class::UNKNOWN; 6] };

    /// The type of scalars, or of new strings.
    pub const fn plain(tags: Tags) -> Type {
        Type { tags, classes: [Class::NONE; 6] }
    }

    /// The type of values of which only the tags are known.
    pub fn unknown(tags: Tags) -> Type {
        Type::ANY.only(tags)
    }

    pub fn class(self, family: Family) -> Class {
        self.classes[family as usize]
    }

    pub fn with(mut self, family: Family, class: Class) -> Type {
        self.classes[family as usize] = class;
        self
    }

    /// The part of this type that has these tags.
    pub fn only(self, tags: Tags) -> Type {
        if self.tags.is_within(tags) {
            return self;
        }
        let tags = self.tags & tags;
        let kept = |it: Family| if tags.meets(it.tags()) { self.class(it) } else { Class::NONE };
        Type { tags, classes: Family::ALL.map(kept) }
    }

    /// The type of a place that holds this, or has been cleared.
    pub fn or_nil(self) -> Type {
        Type { tags: self.tags | Tags::NIL, ..self }
    }

    pub fn is_counted(self) -> bool {
        self.tags.meets(Tags::COUNTED)
    }
}

impl Default for Type {
    fn default() -> Type {
        Type::NONE
    }
}
