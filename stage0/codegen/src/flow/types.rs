//! Types, which are sets of tags, and what each primitive does to them.

use crate::constants::Constant;
use crate::op::{Kind, Op};
use mdsl_runtime::native::Intrinsic;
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
    pub const COUNTED: Type = Type(u32::MAX << tag::STR);

    pub const fn of(tag: u32) -> Type {
        Type(1 << tag)
    }

    pub fn of_constant(constant: &Constant) -> Type {
        constant.tag().map_or(Type::ANY, |word| Type::of(word as u32))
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

    fn when(self, condition: bool) -> Type {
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

fn arithmetic(left: Type, right: Type) -> Type {
    let numbers = left.meets(Type::NUMBER) && right.meets(Type::NUMBER);
    Type::INT.when((left & right).meets(Type::INT))
        | Type::FLOAT.when(numbers && (left | right).meets(Type::FLOAT))
}

/// What joining or cutting a sequence gives.
fn sequence(of: Type) -> Type {
    (of & Type::TUPLE) | Type::TEXT.when(of.meets(Type::TEXT))
}

/// What a primitive gives for operands of these types, if it succeeds.
pub(super) fn of_prim(name: &str, args: &[Type]) -> Type {
    match name {
        "+" => arithmetic(args[0], args[1]) | (sequence(args[0]) & sequence(args[1])),
        "-" | "*" | "/" | "%" => arithmetic(args[0], args[1]),
        "$negate" => args[0] & Type::NUMBER,
        "==" | "!=" | "<" | "<=" | ">" | ">=" | "$not" | "has" | "$has_field" | "$is_tuple" => {
            Type::BOOL
        }
        "int" | "floor" | "$ceil" | "$round" | "len" | "$byte" | "$code_point" => Type::INT,
        "$bit_and" | "$bit_or" | "$bit_xor" | "$shift_left" | "$shift_right" => Type::INT,
        "$wrapping_add" | "$wrapping_mul" => Type::INT,
        "float" | "sqrt" | "$sin" | "$cos" | "$tan" | "$exp" | "$log" | "$atan2" | "$pow" => {
            Type::FLOAT
        }
        "push" | "range" | "fill" | "keys" | "values" | "chars" | "$elements" => Type::TUPLE,
        "map" | "insert" | "remove" => Type::MAP,
        "concat" | "slice" => sequence(args[0]),
        "get" if args[0].is_within(Type::TEXT) => Type::STR,
        "str" => Type::STR,
        "cell" => Type::CELL,
        "error" | "$exit" => Type::NONE,
        _ => Type::ANY,
    }
}

/// What an intrinsic gives for operands of these types, if it succeeds.
pub(super) fn of_intrinsic(intrinsic: Intrinsic, args: &[Type]) -> Type {
    match intrinsic {
        Intrinsic::Splice => Type::TUPLE,
        Intrinsic::Put | Intrinsic::Update => args[0] & (Type::TUPLE | Type::MAP),
        Intrinsic::PutCell | Intrinsic::UpdateCell | Intrinsic::Wait => Type::NIL,
        Intrinsic::Both | Intrinsic::Either => Type::STAGE,
        Intrinsic::Outer => Type::NATIVE,
        Intrinsic::NotACondition => Type::NONE,
        Intrinsic::Spread | Intrinsic::Stage => Type::ANY,
    }
}

/// What operand `index` is known to be once an operation on these types has succeeded.
pub fn narrowed(op: &Op, args: &[Type], index: usize) -> Type {
    let needed = match (op.prim_name(), index) {
        ("-" | "*" | "/" | "%" | "$negate" | "sqrt" | "floor", _) => Type::NUMBER,
        ("+" | "<" | "<=" | ">" | ">=", _) if args[1 - index].is_within(Type::NUMBER) => {
            Type::NUMBER
        }
        ("$bit_and" | "$bit_or" | "$bit_xor" | "$shift_left" | "$shift_right", _) => Type::INT,
        ("range", _) | ("fill", 0) | ("$byte", 1) | ("slice", 1 | 2) => Type::INT,
        ("get", 1) if !args[0].meets(Type::MAP) => Type::INT,
        ("$not", _) => Type::BOOL,
        ("push", 0) => Type::TUPLE,
        ("$byte", 0) => Type::TEXT,
        ("load" | "store", 0) => Type::CELL,
        ("", 0) if op.kind == Kind::Intrinsic(Intrinsic::PutCell) => Type::CELL,
        _ => Type::ANY,
    };
    args[index] & needed
}
