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
}

impl Registers {
    /// Runs a primitive, and adds its result to the frame. In any other case than the common one,
    /// failures included, does nothing and gives nothing. `right` may be just the continuation.
    #[inline(always)]
    pub fn take_shortcut(&mut self, how: Shortcut, left: &Operand, right: &Operand) -> Option<()> {
        let (first, second) = (self.peek(left)?, self.peek(right));
        let ints = || Some((first.as_int()?, second?.as_int()?));
        let number = |operate: fn(i64, i64) -> Option<i64>| {
            ints().and_then(|(left, right)| operate(left, right)).map(Value::int)
        };
        let test = |holds: fn(&i64, &i64) -> bool| {
            ints().map(|(left, right)| Value::bool(holds(&left, &right)))
        };
        let result = match how {
            Shortcut::Add => number(i64::checked_add),
            Shortcut::Subtract => number(i64::checked_sub),
            Shortcut::Multiply => number(i64::checked_mul),
            Shortcut::Divide => number(i64::checked_div),
            Shortcut::Remainder => number(i64::checked_rem),
            Shortcut::Equal => test(i64::eq),
            Shortcut::Unequal => test(i64::ne),
            Shortcut::Less => test(i64::lt),
            Shortcut::AtMost => test(i64::le),
            Shortcut::Greater => test(i64::gt),
            Shortcut::AtLeast => test(i64::ge),
            Shortcut::Get => {
                let item = first.as_tuple()?.get(usize::try_from(second?.as_int()?).ok()?)?.clone();
                return self.give_part(item, left);
            }
            Shortcut::Field => return self.give_part(first.map_get(second?)?.clone(), left),
            Shortcut::Force => return self.give_part(first.slot_content()?, left),
            Shortcut::Load if first.tag() == tag::CELL => {
                return self.give_part(first.content(), left);
            }
            Shortcut::Store if first.tag() == tag::CELL => {
                first.replace_content(second?.clone());
                self.release(right);
                return Some(());
            }
            Shortcut::Load | Shortcut::Store => None,
        };
        self.frame.push(result?);
        Some(())
    }

    #[inline(always)]
    fn give_part(&mut self, part: Value, whole: &Operand) -> Option<()> {
        self.release(whole);
        self.frame.push(part);
        Some(())
    }
}
