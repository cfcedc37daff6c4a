//! Hints for errors whose cause cannot be seen: invisible characters, and text that looks like
//! other text, such as a typographic quote or an accent in another Unicode normal form.

use crate::Problem;
use unicode_normalization::UnicodeNormalization;

/// Longer marked text is a whole phrase or row, and one odd character in it explains nothing.
const MAX_BYTES: usize = 80;

/// What a reader would miss in the text that `problem` marks.
pub fn help(problem: &Problem) -> Option<String> {
    let marked = problem.place.as_str().filter(|text| text.len() <= MAX_BYTES)?;
    let mut quoted = problem.help.iter().flat_map(|help| help.split('`'));
    if quoted.any(|other| other != marked && is_same_text(other, marked)) {
        let help = "the two look the same, but one has an accent or a letter in separate parts";
        return Some(help.to_owned());
    }
    let named = |(at, character)| Some((character, unseen(character).or(opening(at, character))?));
    let (character, name) = marked.char_indices().find_map(named)?;
    Some(format!("there is {name} here (U+{:04X})", u32::from(character)))
}

/// Whether Unicode counts two texts as one, however their accents are written.
pub fn is_same_text(one: &str, other: &str) -> bool {
    one.nfd().eq(other.nfd())
}

fn unseen(character: char) -> Option<&'static str> {
    Some(match character {
        '\0' => "a NUL, as in UTF-16 with no byte order mark,",
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{2000}'..='\u{200a}' | '\u{3000}' => "a space of another width",
        '\u{feff}' => "a byte order mark",
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => "an invisible character",
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => "a change of writing direction",
        _ => return None,
    })
}

/// These are ordinary inside a text, but at its start may have been meant for something else.
fn opening(at: usize, character: char) -> Option<&'static str> {
    match character {
        '\r' if at == 0 => Some("a CR, as in a file with CRLF line endings,"),
        '‘' | '’' | '“' | '”' | '„' if at == 0 => Some("a typographic quote"),
        '–' | '—' | '−' if at == 0 => Some("a typographic dash"),
        _ => None,
    }
}
