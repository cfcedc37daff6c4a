//! Serialising a [`Table`] as an ordinary constant, so that it can be printed in core, cached and
//! linked into programs. The constant is a tuple of one string and the guests' tables.
//!
//! The string is a sequence of numbers and texts. A number is a printable varint: base 32, least
//! significant digit first, with the last digit from a different range of characters. A text
//! follows its length. Each constant is decoded once, and cached by address for as long as it
//! lives.

use super::*;
use crate::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// How deep grammars may use each other's entries.
pub const MAX_GUEST_DEPTH: usize = 64;

/// A number's last digit `d` is the character `ZERO + d`; any earlier one is `ZERO + 32 + d`.
const ZERO: u8 = b'0';

trait Coded: Sized {
    fn put(&self, out: &mut String);
    fn get(text: &mut &str) -> Option<Self>;
}

impl Coded for u32 {
    fn put(&self, out: &mut String) {
        let mut rest = *self;
        while rest >= 32 {
            out.push(char::from(ZERO + 32 + (rest % 32) as u8));
            rest /= 32;
        }
        out.push(char::from(ZERO + rest as u8));
    }

    fn get(text: &mut &str) -> Option<u32> {
        let mut number = 0u64;
        for (index, byte) in text.bytes().take(7).enumerate() {
            let digit = byte.checked_sub(ZERO).filter(|&digit| digit < 64)?;
            number |= u64::from(digit % 32) << (5 * index);
            if digit < 32 {
                *text = &text[index + 1..];
                return number.try_into().ok();
            }
        }
        None
    }
}

impl Coded for bool {
    fn put(&self, out: &mut String) {
        u32::from(*self).put(out);
    }

    fn get(text: &mut &str) -> Option<bool> {
        Some(u32::get(text)? != 0)
    }
}

impl Coded for Option<u32> {
    fn put(&self, out: &mut String) {
        self.map_or(0, |number| number + 1).put(out);
    }

    fn get(text: &mut &str) -> Option<Self> {
        Some(u32::get(text)?.checked_sub(1))
    }
}

impl Coded for String {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        out.push_str(self);
    }

    fn get(text: &mut &str) -> Option<String> {
        let len = u32::get(text)?;
        let (string, rest) = text.split_at_checked(len as usize)?;
        *text = rest;
        Some(string.to_owned())
    }
}

impl<T: Coded> Coded for Vec<T> {
    fn put(&self, out: &mut String) {
        (self.len() as u32).put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn get(text: &mut &str) -> Option<Self> {
        let len = u32::get(text)? as usize;
        let mut items = Vec::with_capacity(len.min(text.len()));
        for _ in 0..len {
            items.push(T::get(text)?);
        }
        Some(items)
    }
}

impl<A: Coded, B: Coded> Coded for (A, B) {
    fn put(&self, out: &mut String) {
        self.0.put(out);
        self.1.put(out);
    }

    fn get(text: &mut &str) -> Option<Self> {
        Some((A::get(text)?, B::get(text)?))
    }
}

macro_rules! coded_structs {
    ($($name:ident { $($field:tt),* $(; $left_out:ident)* })*) => {$(
        impl Coded for $name {
            fn put(&self, out: &mut String) {
                $(self.$field.put(out);)*
            }

            fn get(text: &mut &str) -> Option<Self> {
                Some($name { $($field: Coded::get(text)?,)* $($left_out: Default::default()),* })
            }
        }
    )*};
}

coded_structs! {
    BitSet { 0 }
    Dfa { ascii, runs, width, next, accepts, live }
    Token { name, literal, whole_word, reserved, avoids_reserved }
    Foreign { guest, entry }
    Lookahead { visible, tight, spaced, edges, foreigns, otherwise, expected }
    SyntacticPredicate { start, negative }
    GuardedArm { fits, predicates, arm }
    Decision { guarded_arms, lookahead }
    Entry { title, start, first, nullable, open }
    Hint { after, at, expecting, help }
    Table {
        dfa, tokens, titles, lookaheads, decisions, steps, entries, skipped_tokens,
        skipped_rules, hints; guests; fast_tables
    }
}

macro_rules! coded_enums {
    ($($name:ident { $($number:literal $variant:ident { $($field:ident),* })* })*) => {$(
        impl Coded for $name {
            fn put(&self, out: &mut String) {
                match self {$(
                    $name::$variant { $($field),* } => {
                        u32::put(&$number, out);
                        $($field.put(out);)*
                    }
                )*}
            }

            fn get(text: &mut &str) -> Option<Self> {
                match u32::get(text)? {
                    $($number => Some($name::$variant { $($field: Coded::get(text)?),* }),)*
                    _ => None,
                }
            }
        }
    )*};
}

coded_enums! {
    Target { 0 Arm { arm } 1 Further { lookahead } }
    Expected { 0 Token { token } 1 Foreign { foreign } }
    Step {
        0 Take { token, lexical, next }
        1 Choose { decision, arms }
        2 Rule { start, level, loosen, next }
        3 Foreign { foreign, next }
        4 SyntacticPredicate { predicate, next }
        5 PrecedenceCheck { level, pass, fail }
        6 Jump { next }
        7 End { success }
    }
}

/// A decoded table. Holding its constant keeps that address from being used again.
struct Decoded {
    constant: Value,
    table: Rc<Table>,
    depth: usize,
}

thread_local! {
    static DECODED: RefCell<ManuallyDrop<FxHashMap<u64, Decoded>>> = RefCell::default();
}

pub(in crate::scan) fn malformed() -> Error {
    Error::new("this is not a table that the parser generator made")
}

impl Table {
    /// This table as a constant, given those of its guests.
    pub fn encode(&self, guests: impl IntoIterator<Item = Value>) -> Value {
        let mut text = String::new();
        self.put(&mut text);
        Value::tuple([Value::str(&text)].into_iter().chain(guests))
    }

    /// The table that [`Table::encode`] made `constant` from.
    pub fn decode(constant: &Value) -> Result<Rc<Table>> {
        Ok(decode_within(constant, MAX_GUEST_DEPTH)?.0)
    }
}

/// Gives the table, and how deep its guests nest, which must be at most `room`.
fn decode_within(constant: &Value, room: usize) -> Result<(Rc<Table>, usize)> {
    let too_deep = || Error::new(format!("grammars can be nested at most {MAX_GUEST_DEPTH} deep"));
    let Some([text, guests @ ..]) = constant.as_tuple() else { return Err(malformed()) };
    let known = DECODED.with_borrow(|decoded| {
        decoded.get(&constant.bits()).map(|known| (known.table.clone(), known.depth))
    });
    if let Some((table, depth)) = known {
        return if depth <= room { Ok((table, depth)) } else { Err(too_deep()) };
    }
    let mut text = text.as_str().ok_or_else(malformed)?;
    let mut table = Table::get(&mut text).ok_or_else(malformed)?;
    let mut depth = 0;
    for guest in guests {
        let (guest, below) = decode_within(guest, room.checked_sub(1).ok_or_else(too_deep)?)?;
        table.guests.push(guest);
        depth = depth.max(below + 1);
    }
    if !text.is_empty() || !table.is_valid() {
        return Err(malformed());
    }
    let table = Rc::new(table);
    DECODED.with_borrow_mut(|decoded| {
        if decoded.len() == decoded.capacity() {
            decoded.retain(|_, known| !known.constant.is_unique());
        }
        let known = Decoded { constant: constant.clone(), table: table.clone(), depth };
        decoded.insert(constant.bits(), known);
    });
    Ok((table, depth))
}
