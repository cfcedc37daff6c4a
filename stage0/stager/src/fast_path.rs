//! Fast paths: the common cases of the commonest primitives, such as `+` on two integers.
//!
//! They read their operands in place, where a full call would first copy them to an argument list.

use mdsl_runtime::prims::collections::next_position;
use mdsl_runtime::{Prim, Value, tag};

/// A primitive that has a fast path.
#[derive(Clone, Copy)]
pub enum FastPath {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Get,
    Field,
    Load,
    Store,
    Force,
    Item,
    Next,
}

impl FastPath {
    /// In the order of their numbers.
    pub const ALL: [FastPath; 18] = {
        use FastPath::*;
        [
            Add, Subtract, Multiply, Divide, Remainder, Equal, Unequal, Less, AtMost, Greater,
            AtLeast, Get, Field, Load, Store, Force, Item, Next,
        ]
    };

    #[inline]
    pub fn of(prim: &Prim) -> Option<FastPath> {
        Some(match prim.name {
            "+" => FastPath::Add,
            "-" => FastPath::Subtract,
            "*" => FastPath::Multiply,
            "/" => FastPath::Divide,
            "%" => FastPath::Remainder,
            "==" => FastPath::Equal,
            "!=" => FastPath::Unequal,
            "<" => FastPath::Less,
            "<=" => FastPath::AtMost,
            ">" => FastPath::Greater,
            ">=" => FastPath::AtLeast,
            "get" => FastPath::Get,
            "$field" => FastPath::Field,
            "load" => FastPath::Load,
            "store" => FastPath::Store,
            "$force" => FastPath::Force,
            "$item" => FastPath::Item,
            "$next" => FastPath::Next,
            _ => return None,
        })
    }

    /// The result in the common case. In any other, failures included, does nothing.
    #[inline(always)]
    pub fn compute(self, first: &Value, second: Option<&Value>) -> Option<Value> {
        let ints = || Some((first.as_int()?, second?.as_int()?));
        let number = |operate: fn(i64, i64) -> Option<i64>| {
            ints().and_then(|(left, right)| operate(left, right)).map(Value::int)
        };
        let test = |holds: fn(&i64, &i64) -> bool| {
            ints().map(|(left, right)| Value::bool(holds(&left, &right)))
        };
        let closed = || second.filter(|second| first.open() == 0 && second.open() == 0);
        match self {
            FastPath::Add => number(i64::checked_add),
            FastPath::Subtract => number(i64::checked_sub),
            FastPath::Multiply => number(i64::checked_mul),
            FastPath::Divide => number(i64::checked_div),
            FastPath::Remainder => number(i64::checked_rem),
            FastPath::Equal => test(i64::eq).or_else(|| Some(Value::bool(first == closed()?))),
            FastPath::Unequal => test(i64::ne).or_else(|| Some(Value::bool(first != closed()?))),
            FastPath::Less => test(i64::lt),
            FastPath::AtMost => test(i64::le),
            FastPath::Greater => test(i64::gt),
            FastPath::AtLeast => test(i64::ge),
            FastPath::Get | FastPath::Item => {
                first.as_tuple()?.get(usize::try_from(second?.as_int()?).ok()?).cloned()
            }
            FastPath::Next => {
                let (items, position) = (first.as_tuple()?, second?.as_int()? as usize);
                (position < items.len()).then(|| Value::size(next_position(items, position)))
            }
            FastPath::Field => first.map_get(second?).cloned(),
            FastPath::Force => first.slot_content(),
            FastPath::Load if first.tag() == tag::CELL => Some(first.content()),
            FastPath::Store if first.tag() == tag::CELL => {
                first.replace_content(second?.clone());
                Some(Value::NIL)
            }
            FastPath::Load | FastPath::Store => None,
        }
    }
}
