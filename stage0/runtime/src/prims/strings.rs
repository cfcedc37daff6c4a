//! Strings, names and places.

use super::Need::Closed;
use super::collections::position;
use super::{MANY, Prim};
use crate::{Error, Result, Value, checked, tag, unescape};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("str", 0, str).arity(MANY).needs(&[Closed]),
    Prim::new("name", 1, name),
    Prim::new("chars", 1, chars),
    Prim::new("$quoted", 1, |args| Ok(Value::str(&format!("{:?}", args[0])))).needs(&[Closed]),
    Prim::new("$brief", 1, brief).needs(&[Closed]),
    Prim::new("$between", 2, between),
    Prim::new("$unescape", 1, unescaped),
    Prim::new("$find", 3, find),
    Prim::new("$byte", 2, byte),
    Prim::new("$code_point", 1, code_point),
    Prim::new("$character", 1, character),
    Prim::new("$upper", 1, upper),
    Prim::new("$lower", 1, lower),
    Prim::new("$trim", 1, trim),
    Prim::new("$fixed", 2, fixed),
    Prim::new("$position", 1, place_position),
    Prim::new("$column", 1, |args| Ok(args[0].column().map_or(Value::NIL, Value::size))),
    Prim::new("$offset", 1, |args| {
        Ok(args[0].range().map_or(Value::NIL, |at| Value::size(at.start)))
    }),
    Prim::new("$source", 1, |args| Ok(args[0].root().unwrap_or_default())),
    Prim::new("$find_any", 3, find_any),
    Prim::new("$split", 2, split),
];

/// Its operands as `print` shows them, with nothing between.
fn str(args: &mut [Value]) -> Result<Value> {
    if args.len() == 1 && args[0].as_str().is_some() {
        return Ok(args[0].take().into_string());
    }
    // A long first string grows in place, so that `s = f"{s}…"` takes constant time.
    const MIN_REUSED: usize = 64;
    let first = args.first().and_then(Value::as_str);
    let is_reused = first.is_some_and(|first| first.len() >= MIN_REUSED);
    if let Some(len) = args.iter().map(Value::plain_len).sum() {
        checked::string_len(len)?;
        let mut text = if is_reused { args[0].take() } else { Value::owned_text("", len, 0) };
        for value in &args[usize::from(is_reused)..] {
            text.append_str(value.plain_text(&mut itoa::Buffer::new()).unwrap_or_default())?;
        }
        return Ok(text);
    }
    let mut shown = String::new();
    for value in &args[usize::from(is_reused)..] {
        value.show(&mut shown);
        checked::string_len(shown.len())?;
    }
    if !is_reused {
        return Ok(Value::str(&shown));
    }
    args[0].append_str(&shown)?;
    Ok(args[0].take())
}

/// A value as a message shows it: quoted, and cut short if it is long.
fn brief(args: &mut [Value]) -> Result<Value> {
    const MAX_BYTES: usize = 80;
    let shown = format!("{:?}", args[0]);
    let ending = if shown.len() > MAX_BYTES { "…" } else { "" };
    Ok(Value::str(&format!("{}{ending}", &shown[..shown.floor_char_boundary(MAX_BYTES)])))
}

/// The text from the start of one place to the end of a later one in the same source.
fn between(args: &mut [Value]) -> Result<Value> {
    let (first, last) = (&args[0], &args[1]);
    let covering = || {
        let root = first
            .root()
            .filter(|root| last.root().is_some_and(|other| other.bits() == root.bits()))?;
        root.view(first.range()?.start..last.range()?.end)
    };
    covering().ok_or_else(|| Error::new("`between` needs two places of one source, in their order"))
}

fn name(args: &mut [Value]) -> Result<Value> {
    args[0].str_for("name")?;
    Ok(args[0].take().into_name())
}

fn chars(args: &mut [Value]) -> Result<Value> {
    let characters = args[0].str_for("chars")?.char_indices();
    Ok(Value::tuple(
        characters.filter_map(|(at, character)| args[0].view(at..at + character.len_utf8())),
    ))
}

/// The inside of a string literal. Without escapes it is the same string, and keeps its place.
#[inline(always)]
pub fn unescaped(args: &mut [Value]) -> Result<Value> {
    let inside = args[0].str_for("$unescape")?;
    if !has_backslash(inside.as_bytes()) {
        return Ok(args[0].take().into_string());
    }
    unescape(&args[0])
}

#[inline(always)]
fn has_backslash(bytes: &[u8]) -> bool {
    // The search by vectors takes longer to start than a short text takes to read.
    if bytes.len() < 16 {
        bytes.iter().fold(false, |any, &byte| any | (byte == b'\\'))
    } else {
        memchr::memchr(b'\\', bytes).is_some()
    }
}

/// Where a search from the offset `from` starts. That may be the end of `text`.
#[inline]
fn search_start(text: &str, from: &Value) -> Result<usize> {
    if from.as_int() == Some(text.len() as i64) {
        return Ok(text.len());
    }
    Ok(text.ceil_char_boundary(position(from, text.len())?))
}

/// `$find text part from`: the first offset of `part` at or after `from`, or `nil`.
#[inline]
pub fn find(args: &mut [Value]) -> Result<Value> {
    let (text, part) = (args[0].str_for("find")?, args[1].str_for("find")?);
    let from = search_start(text, &args[2])?;
    let found = match *part.as_bytes() {
        [only] => memchr::memchr(only, &text.as_bytes()[from..]),
        _ => text[from..].find(part),
    };
    Ok(found.map_or(Value::NIL, |at| Value::size(from + at)))
}

/// `$find_any text characters from`: as `$find`, for whichever of the characters comes first.
#[inline]
pub fn find_any(args: &mut [Value]) -> Result<Value> {
    let (text, set) = (args[0].str_for("find_any")?, args[1].str_for("find_any")?);
    let from = search_start(text, &args[2])?;
    let rest = &text.as_bytes()[from..];
    let found = match *set.as_bytes() {
        _ if !set.is_ascii() => text[from..].find(|character| set.contains(character)),
        // The search by vectors takes longer to start than a short text takes to read.
        [a, b] if rest.len() < 16 => rest.iter().position(|&byte| byte == a || byte == b),
        [a, b] => memchr::memchr2(a, b, rest),
        [a, b, c] => memchr::memchr3(a, b, c, rest),
        ref bytes => {
            let members = bytes.iter().fold(0_u128, |members, byte| members | 1 << byte);
            rest.iter().position(|byte| byte.is_ascii() && members >> byte & 1 == 1)
        }
    };
    Ok(found.map_or(Value::NIL, |at| Value::size(from + at)))
}

/// `$split text separator`: the pieces between the separators; for an empty one, the characters.
pub fn split(args: &mut [Value]) -> Result<Value> {
    let (text, separator) = (args[0].str_for("split")?, args[1].str_for("split")?);
    let mut start = 0;
    let mut piece = |end: usize| {
        args[0].view(std::mem::replace(&mut start, end + separator.len())..end).unwrap_or_default()
    };
    match *separator.as_bytes() {
        [] => chars(args),
        [only] if text.len() < 64 => {
            let mut ends = offsets_of(only, text.as_bytes());
            Ok(Value::block_with(tag::TUPLE, ends.count_ones() as usize + 1, |_| {
                piece(take_lowest(&mut ends).unwrap_or(text.len()))
            }))
        }
        [only] => {
            // Counting first lets the tuple be made at its full size.
            let count = memchr::memchr_iter(only, text.as_bytes()).count() + 1;
            crate::checked::tuple_len(count)?;
            let mut ends = text.as_bytes().chunks(64).enumerate().flat_map(|(index, chunk)| {
                let mut found = offsets_of(only, chunk);
                std::iter::from_fn(move || Some(64 * index + take_lowest(&mut found)?))
            });
            Ok(Value::block_with(tag::TUPLE, count, |_| piece(ends.next().unwrap_or(text.len()))))
        }
        _ => {
            let ends = text.match_indices(separator).map(|(end, _)| end);
            Ok(Value::tuple(ends.chain([text.len()]).map(piece)))
        }
    }
}

/// Clears the lowest bit that is set, and gives its number.
#[inline]
fn take_lowest(bits: &mut u64) -> Option<usize> {
    let lowest = (*bits != 0).then(|| bits.trailing_zeros() as usize)?;
    *bits &= *bits - 1;
    Some(lowest)
}

/// A bit for each offset at which `wanted` is, among up to 64 bytes. It looks at eight at a time.
fn offsets_of(wanted: u8, bytes: &[u8]) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    const GATHER: u64 = 0x0102_0408_1020_4080;
    if bytes.len() < 8 {
        return bytes.iter().rfold(0, |found, &byte| found << 1 | u64::from(byte == wanted));
    }
    let eight_at = |at: usize| {
        let word = bytes[at..].first_chunk().map_or(0, |&eight| u64::from_le_bytes(eight));
        let unlike = word ^ u64::from_le_bytes([wanted; 8]);
        let zeros = !(((unlike & LOW_BITS) + LOW_BITS) | unlike | LOW_BITS);
        ((zeros >> 7).wrapping_mul(GATHER) >> 56) << at
    };
    (0..bytes.len() / 8).fold(eight_at(bytes.len() - 8), |found, index| found | eight_at(8 * index))
}

fn byte(args: &mut [Value]) -> Result<Value> {
    let bytes = args[0].str_for("byte")?.as_bytes();
    Ok(Value::int(bytes[position(&args[1], bytes.len())?].into()))
}

fn code_point(args: &mut [Value]) -> Result<Value> {
    let first = args[0].str_for("code_point")?.chars().next();
    let first = first.ok_or_else(|| Error::new("an empty string has no code point"))?;
    Ok(Value::size(first as usize))
}

fn character(args: &mut [Value]) -> Result<Value> {
    let number = args[0].int_for("character")?;
    let character = u32::try_from(number).ok().and_then(char::from_u32);
    let character = character.ok_or_else(|| Error::new(format!("{number} is not a character")))?;
    Ok(Value::str(character.encode_utf8(&mut [0; 4])))
}

fn upper(args: &mut [Value]) -> Result<Value> {
    Ok(recased(args[0].str_for("upper")?, str::make_ascii_uppercase, str::to_uppercase))
}

fn lower(args: &mut [Value]) -> Result<Value> {
    Ok(recased(args[0].str_for("lower")?, str::make_ascii_lowercase, str::to_lowercase))
}

#[inline]
fn recased(text: &str, ascii: impl Fn(&mut str), any: impl Fn(&str) -> String) -> Value {
    if text.is_ascii() { Value::edited_str(text, ascii) } else { Value::str(&any(text)) }
}

fn trim(args: &mut [Value]) -> Result<Value> {
    let text = args[0].str_for("trim")?;
    let start = text.len() - text.trim_start().len();
    Ok(args[0].view(start..start + text.trim().len()).unwrap_or_default())
}

/// `$fixed number digits`: the number with that many digits after the point.
fn fixed(args: &mut [Value]) -> Result<Value> {
    let (number, digits) = (args[0].number_for("fixed")?, args[1].int_for("fixed")?);
    let Ok(digits @ 0..=400) = usize::try_from(digits) else {
        return Err(Error::new(format!("`fixed` gives 0 to 400 digits, not {digits}")));
    };
    Ok(Value::str(&match args[0].as_int() {
        // A float would lose the last digits of a large integer.
        Some(whole) if digits > 0 => format!("{whole}.{}", "0".repeat(digits)),
        None if number.is_finite() => format!("{number:.digits$}"),
        _ => args[0].to_string(),
    }))
}

fn place_position(args: &mut [Value]) -> Result<Value> {
    let at = args[0].position().ok_or_else(|| args[0].type_error("position", "a place"))?;
    let file = Value::str(&args[0].file_name());
    Ok(Value::record([
        ("file", file),
        ("line", Value::size(at.line)),
        ("column", Value::size(at.column)),
    ]))
}
