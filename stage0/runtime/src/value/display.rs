//! Values as text: what `print` shows, and string literals.

use super::borrowed::Borrowed;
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
    Value(Borrowed<'a>),
    /// The rest of a tuple or a record, from this index on.
    Parts(Borrowed<'a>, usize),
    Text(&'static str),
}

/// As it stands inside a tuple.
impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut pending = Vec::new();
        write_top(Borrowed::of(self), &mut pending, out)?;
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => out.write_str(text)?,
                Piece::Value(value) => write_top(value, &mut pending, out)?,
                Piece::Parts(whole, from) => write_parts(whole, from, &mut pending, out)?,
            }
        }
        Ok(())
    }
}

/// Writes how `value` starts, and leaves the rest in `pending`, last piece first.
fn write_top<'a>(
    value: Borrowed<'a>,
    pending: &mut Vec<Piece<'a>>,
    out: &mut impl Write,
) -> fmt::Result {
    match value.tag() {
        tag::TUPLE => out.write_char('[').and_then(|()| write_parts(value, 0, pending, out)),
        tag::MAP if value.is_packed() => {
            out.write_char('{').and_then(|()| write_parts(value, 0, pending, out))
        }
        tag::MAP => {
            let (start, mut separator) = (pending.len(), "");
            value.all_entries(|key, item| {
                let (key, item) = (Piece::Value(Borrowed::of(key)), Piece::Value(item));
                pending.extend([Piece::Text(separator), key, Piece::Text(": "), item]);
                separator = ", ";
                true
            });
            pending.push(Piece::Text("}"));
            pending[start..].reverse();
            out.write_char('{')
        }
        _ => write_leaf(&value.ordinary(), out),
    }
}

/// Writes the parts of a tuple or a record up to the first that nests, which goes to `pending`.
fn write_parts<'a>(
    whole: Borrowed<'a>,
    from: usize,
    pending: &mut Vec<Piece<'a>>,
    out: &mut impl Write,
) -> fmt::Result {
    for index in from..whole.len() {
        if index > 0 {
            out.write_str(", ")?;
        }
        if let Some(key) = whole.key(index) {
            write_leaf(key, out).and_then(|()| out.write_str(": "))?;
        }
        let part = whole.item(index);
        if matches!(part.tag(), tag::TUPLE | tag::MAP) {
            pending.extend([Piece::Parts(whole, index + 1), Piece::Value(part)]);
            return Ok(());
        }
        write_leaf(&part.ordinary(), out)?;
    }
    out.write_char(if whole.tag() == tag::MAP { '}' } else { ']' })
}

/// Writes anything but a tuple or a map.
fn write_leaf(value: &Value, out: &mut impl Write) -> fmt::Result {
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
        _ => write!(out, "<{}>", value.kind()),
    }
}
