//! The operations on values that can fail: type checks of operands, size limits, ordering, and
//! reading escapes. They stand apart from `value` because an [`Error`] itself holds values.

use crate::heap::MAX_ITEMS;
use crate::text::MAX_BYTES;
use crate::{Error, Result, Value};
use std::cmp::Ordering;
use std::ops::Range;

/// Refuses a string of `len` bytes if that is too many.
#[inline]
pub fn string_len(len: usize) -> Result<()> {
    if len > MAX_BYTES { Err(too_large("string", MAX_BYTES, "bytes")) } else { Ok(()) }
}

/// Refuses a tuple of `len` items if that is too many.
#[inline]
pub fn tuple_len(len: usize) -> Result<()> {
    if len > MAX_ITEMS { Err(too_large("tuple", MAX_ITEMS, "items")) } else { Ok(()) }
}

#[cold]
fn too_large(kind: &str, most: usize, unit: &str) -> Error {
    Error::new(format!("a {kind} can hold at most {most} {unit}"))
}

impl Value {
    /// The type error for giving this value to the function named `user`, which takes `wanted`.
    #[cold]
    pub fn type_error(&self, user: &str, wanted: &str) -> Error {
        Error::new(format!("`{user}` needs {wanted}, but got {}", self.described()))
    }

    #[inline]
    pub fn int_for(&self, user: &str) -> Result<i64> {
        self.as_int().ok_or_else(|| self.type_error(user, "an integer"))
    }

    pub fn number_for(&self, user: &str) -> Result<f64> {
        self.as_number().ok_or_else(|| self.type_error(user, "a number"))
    }

    #[inline]
    pub fn str_for(&self, user: &str) -> Result<&str> {
        self.as_str().ok_or_else(|| self.type_error(user, "a string"))
    }

    #[inline]
    pub fn tuple_for(&self, user: &str) -> Result<&[Value]> {
        self.as_tuple().ok_or_else(|| self.type_error(user, "a tuple"))
    }

    /// Extends a string, in place if nothing else refers to it. A name becomes a string, and a
    /// file's text loses its origin.
    #[inline]
    pub fn append_str(&mut self, more: &str) -> Result<()> {
        let text = self.str_for("concat")?;
        string_len(text.len() + more.len())?;
        if self.origin_number() != 0 {
            *self = Value::owned_text(text, text.len() + more.len(), 0);
        }
        self.push_str(more);
        Ok(())
    }

    /// Adds `more` to the end of a tuple, in place if nothing else refers to it.
    pub fn extend_tuple(&mut self, more: &[Value]) -> Result<()> {
        tuple_len(self.tuple_for("concat")?.len() + more.len())?;
        self.push_items(more);
        Ok(())
    }

    /// As [`Value::extend_tuple`] with the items of the tuple `more`, whose memory may be reused.
    #[inline]
    pub fn append_tuple(&mut self, more: Value) -> Result<()> {
        tuple_len(self.tuple_for("concat")?.len() + more.items().len())?;
        self.push_tuple(more);
        Ok(())
    }

    /// Orders numbers, strings, and tuples of those item by item. `None` if not-a-number decides.
    #[inline]
    pub fn order(&self, other: &Value, operator: &str) -> Result<Option<Ordering>> {
        self.try_order(other).map_err(|[left, right]| {
            Error::new(format!("`{operator}` cannot compare {left} with {right}"))
        })
    }
}

/// The string that the inside of a string literal stands for.
pub fn unescape(inside: &Value) -> Result<Value> {
    let text = without_escapes(inside.as_str().unwrap_or_default());
    text.map(|text| Value::str(&text)).map_err(|bad| {
        let is_surrogate = bad.len() == r"\uD800".len();
        let escape = inside.view(bad).unwrap_or_default();
        if is_surrogate {
            return Error::new(format!("`{escape}` is only half of a surrogate pair")).at(&escape);
        }
        Error::new(format!("`{escape}` is not a valid escape"))
            .at(&escape)
            .help(r#"the escapes are \" \\ \/ \n \r \t \b \f, and \u with four hexadecimal digits"#)
    })
}

/// Fails with the range of the first bad escape.
fn without_escapes(inside: &str) -> std::result::Result<String, Range<usize>> {
    let unit = |at: usize| {
        let digits = inside.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };
    let mut text = String::with_capacity(inside.len());
    let mut at = 0;
    while let Some(plain) = inside[at..].find('\\') {
        text.push_str(&inside[at..at + plain]);
        at += plain;
        let letter = inside[at + 1..].chars().next();
        let bad = at..at + 1 + letter.map_or(0, char::len_utf8);
        let (character, len) = match letter {
            Some(same @ ('"' | '\\' | '/')) => (same, 2),
            Some('n') => ('\n', 2),
            Some('r') => ('\r', 2),
            Some('t') => ('\t', 2),
            Some('b') => ('\u{8}', 2),
            Some('f') => ('\u{c}', 2),
            Some('u') => {
                let units = [unit(at).ok_or(bad)?, unit(at + 6).unwrap_or(0)];
                let decoded = char::decode_utf16(units).next().and_then(|unit| unit.ok());
                let character = decoded.ok_or(at..at + 6)?;
                (character, 6 * character.len_utf16())
            }
            _ => return Err(bad),
        };
        text.push(character);
        at += len;
    }
    text.push_str(&inside[at..]);
    Ok(text)
}
