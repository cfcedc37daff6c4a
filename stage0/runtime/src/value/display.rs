//! Values as text: what `print` shows, and string literals.

use crate::{Value, tag};
use std::fmt::{self, Write};

/// `text` as a string literal, with JSON's escapes.
pub fn quote(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for character in text.chars() {
        match character {
            '"' => literal.push_str("\\\""),
            '\\' => literal.push_str("\\\\"),
            '\n' => literal.push_str("\\n"),
            '\r' => literal.push_str("\\r"),
            '\t' => literal.push_str("\\t"),
            '\u{8}' => literal.push_str("\\b"),
            '\u{c}' => literal.push_str("\\f"),
            control if control < ' ' => literal.push_str(&format!("\\u{:04x}", control as u32)),
            plain => literal.push(plain),
        }
    }
    literal.push('"');
    literal
}

impl Value {
    /// Adds this to `out` as `print` writes it. Strings and integers bypass the formatter.
    #[inline]
    pub(crate) fn show(&self, out: &mut String) {
        match self.plain_text(&mut itoa::Buffer::new()) {
            Some(text) => out.push_str(text),
            None => write!(out, "{self}").unwrap_or_default(),
        }
    }

    /// A string or an integer as `print` writes it.
    #[inline]
    pub(crate) fn plain_text<'a>(&'a self, digits: &'a mut itoa::Buffer) -> Option<&'a str> {
        self.as_str().or_else(|| Some(digits.format(self.as_int()?)))
    }

    /// The length of [`Value::plain_text`].
    #[inline]
    pub(crate) fn plain_len(&self) -> Option<usize> {
        let digits = |integer: i64| integer.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
        let signed = |integer: i64| digits(integer) as usize + usize::from(integer < 0);
        self.as_str().map(str::len).or_else(|| self.as_int().map(signed))
    }
}

/// As `print` writes it: a string stands bare, even under a tag, but not inside a tuple or map.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.as_tagged().map_or(self, |(_, payload)| payload).as_str() {
            Some(text) => out.write_str(text),
            None => fmt::Debug::fmt(self, out),
        }
    }
}

enum Piece<'a> {
    Value(&'a Value),
    Text(&'static str),
}

/// As it stands inside a tuple.
impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut pending = Vec::new();
        write_top(self, &mut pending, out)?;
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => out.write_str(text)?,
                Piece::Value(value) => write_top(value, &mut pending, out)?,
            }
        }
        Ok(())
    }
}

/// Writes how `value` starts, and leaves the rest in `pending`, last piece first.
fn write_top<'a>(
    value: &'a Value,
    pending: &mut Vec<Piece<'a>>,
    out: &mut impl Write,
) -> fmt::Result {
    let separator = |index: usize| Piece::Text(if index == 0 { "" } else { ", " });
    match value.tag() {
        tag::NIL => out.write_str("nil"),
        tag::BOOL => write!(out, "{}", value.bits() != 0),
        tag::INT => write!(out, "{}", value.bits() as i64),
        tag::FLOAT => match f64::from_bits(value.bits()) {
            number if number.is_nan() => out.write_str("nan"),
            number => write!(out, "{number:?}"),
        },
        tag::STAGE => out.write_str(if value.bits() != 0 { "always" } else { "never" }),
        tag::STR | tag::NAME => out.write_str(&quote(value.as_str().unwrap_or_default())),
        tag::TUPLE => {
            pending.push(Piece::Text("]"));
            for (index, item) in value.items().iter().enumerate().rev() {
                pending.extend([Piece::Value(item), separator(index)]);
            }
            out.write_char('[')
        }
        tag::MAP => {
            pending.push(Piece::Text("}"));
            for (index, (key, item)) in value.map_entries().into_iter().enumerate().rev() {
                let (key, item) = (Piece::Value(key), Piece::Value(item));
                pending.extend([item, Piece::Text(": "), key, separator(index)]);
            }
            out.write_char('{')
        }
        _ => write!(out, "<{}>", value.kind()),
    }
}
