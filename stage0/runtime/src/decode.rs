//! From a file's bytes to its text.

use crate::{Error, Result, Value, text};

/// The text of `file`: UTF-8, or UTF-16 with a byte order mark. The mark is left out.
pub fn decode(file: &str, bytes: &[u8]) -> Result<String> {
    text::check_len(bytes.len())?;
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(undecodable(file, "", "the file is in UTF-32".to_owned()))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(file, rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(file, rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => match str::from_utf8(rest) {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => {
                let (good, bad) = rest.split_at(error.valid_up_to());
                let fault = format!("byte 0x{:02X} is not valid UTF-8", bad[0]);
                Err(undecodable(file, &String::from_utf8_lossy(good), fault))
            }
        },
    }
}

fn utf16(file: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let fault = |_| undecodable(file, &text, "this is not valid UTF-16".to_owned());
        text.push(character.map_err(fault)?);
    }
    if !odd.is_empty() {
        return Err(undecodable(file, &text, "the file ends inside a UTF-16 character".to_owned()));
    }
    Ok(text)
}

/// An error that stands just after `good`, the part of the file that could be read.
fn undecodable(file: &str, good: &str, fault: String) -> Error {
    let shown = format!("{good}\u{FFFD}");
    let place = Value::source(file, &shown, false).view(good.len()..shown.len());
    Error::new(fault).at(&place.unwrap_or_default()).help("save the file as UTF-8")
}
