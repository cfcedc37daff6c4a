//! The common cases of the commonest primitives, worked out on operands where they lie.

use crate::code::Operand;
use crate::registers::Registers;
use mdsl_runtime::{Prim, Value, tag};

#[derive(Clone, Copy)]
pub enum Shortcut {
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
}

impl Shortcut {
    /// In the order of their numbers.
    pub const ALL: [Shortcut; 16] = {
        use Shortcut::*;
        [
            Add, Subtract, Multiply, Divide, Remainder, Equal, Unequal, Less, AtMost, Greater,
            AtLeast, Get, Field, Load, Store, Force,
        ]
    };

    pub fn of(prim: &Prim) -> Option<Shortcut> {
        Some(match prim.name {
            "+" => Shortcut::Add,
            "-" => Shortcut::Subtract,
            "*" => Shortcut::Multiply,
            "/" => Shortcut::Divide,
            "%" => Shortcut::Remainder,
            "==" => Shortcut::Equal,
            "!=" => Shortcut::Unequal,
            "<" => Shortcut::Less,
            "<=" => Shortcut::AtMost,
            ">" => Shortcut::Greater,
            ">=" => Shortcut::AtLeast,
            "get" => Shortcut::Get,
            "$field" => Shortcut::Field,
            "load" => Shortcut::Load,
            "store" => Shortcut::Store,
            "$force" => Shortcut::Force,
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
            Shortcut::Add => number(i64::checked_add),
            Shortcut::Subtract => number(i64::checked_sub),
            Shortcut::Multiply => number(i64::checked_mul),
            Shortcut::Divide => number(i64::checked_div),
            Shortcut::Remainder => number(i64::checked_rem),
            Shortcut::Equal => test(i64::eq).or_else(|| Some(Value::bool(first == closed()?))),
            Shortcut::Unequal => test(i64::ne).or_else(|| Some(Value::bool(first != closed()?))),
            Shortcut::Less => test(i64::lt),
            Shortcut::AtMost => test(i64::le),
            Shortcut::Greater => test(i64::gt),
            Shortcut::AtLeast => test(i64::ge),
            Shortcut::Get => {
                first.as_tuple()?.get(usize::try_from(second?.as_int()?).ok()?).cloned()
            }
            Shortcut::Field => first.map_get(second?).cloned(),
            Shortcut::Force => first.slot_content(),
            Shortcut::Load if first.tag() == tag::CELL => Some(first.content()),
            Shortcut::Store if first.tag() == tag::CELL => {
                first.replace_content(second?.clone());
                Some(Value::NIL)
            }
            Shortcut::Load | Shortcut::Store => None,
        }
    }
}

impl Registers {
    /// Runs a primitive and adds its result to the frame, if [`Shortcut::compute`] can. `right` may
    /// be just the continuation.
    #[inline(always)]
    pub fn take_shortcut(&mut self, how: Shortcut, left: &Operand, right: &Operand) -> Option<()> {
        let result = how.compute(self.peek(left)?, self.peek(right))?;
        self.release(left);
        self.release(right);
        if !matches!(how, Shortcut::Store) {
            self.frame.push(result);
        }
        Some(())
    }
}
