//! Values as text, and string literals in both directions.

use crate::{Error, Value, tag};
use std::fmt::{self, Write};
use std::ops::Range;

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

/// The string that the inside of a string literal stands for.
pub fn unescape(inside: &Value) -> Result<Value, Error> {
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
fn without_escapes(inside: &str) -> Result<String, Range<usize>> {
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
                let decoded = char::decode_utf16(units).next().and_then(Result::ok);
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
