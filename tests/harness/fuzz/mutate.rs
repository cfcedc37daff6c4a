//! Small changes to an input. Most keep to its words, lines and brackets, so that many mutants get
//! past the parser.

use fastrand::Rng;
use std::ops::Range;

/// Numbers at the edges of what fits.
const NUMBERS: &str = "0 1 -1 2 63 64 256 65536 4294967296 9223372036854775807 \
                       -9223372036854775808 9223372036854775808 0.0 -0.0 0.5 1e308 1e999 5e-324";

/// What readers of text trip on, with a bar between each and the next.
const ODDITIES: &str = "\"|'|\\|\\u|\\ud800|\"\"|''|\r|\r\n|\n|\t|\0|\x1b|\u{85}|\u{a0}|\u{feff}|é|\
                        e\u{301}|İ|語|🐈|\u{2028}|\u{202e}|(|)|[|]|{|}|<|>|/*|//|--|,|;|$|#|!|.";

/// A mutant of `input`, with parts of `seeds` in it.
pub fn mutant(input: &[u8], seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut bytes = input.to_vec();
    for _ in 0..[1, 1, 1, 2, 2, 4][random.usize(..6)] {
        let donor = if random.bool() { &bytes } else { &seeds[random.usize(..seeds.len())] };
        if let Some((range, new)) = change(&bytes, donor, random) {
            bytes.splice(range, new);
        }
    }
    bytes
}

/// A part of `bytes`, and what takes its place.
fn change(bytes: &[u8], donor: &[u8], random: &mut Rng) -> Option<(Range<usize>, Vec<u8>)> {
    let parts = [words, words, lines, brackets][random.usize(..4)];
    let (part, others) = (random.choice(parts(bytes))?, parts(donor));
    let other = donor[random.choice(&others)?.clone()].to_vec();
    let among = |choices: Vec<&str>, random: &mut Rng| Some(random.choice(choices)?.into());
    let at = random.usize(part.clone());
    Some(match random.usize(..16) {
        0..=1 => (part, Vec::new()),
        2 => (part.start..part.start, other),
        3 => (part, other),
        4 => (part.clone(), bytes[part].repeat(random.usize(2..5))),
        5 => (at..at, among(ODDITIES.split('|').collect(), random)?),
        6 => (at..at + 1, vec![bytes[at] ^ (1 << random.u8(..8))]),
        7 if random.bool() => (at..bytes.len(), Vec::new()),
        7..=8 => {
            let mut numbers = words(bytes);
            numbers.retain(|word| bytes[word.start].is_ascii_digit());
            (random.choice(numbers)?, among(NUMBERS.split(' ').collect(), random)?)
        }
        _ => {
            let is_like = |it: &Range<usize>| class(donor[it.start]) == class(bytes[part.start]);
            let like = random.choice(others.into_iter().filter(is_like).collect::<Vec<_>>())?;
            (part, donor[like].to_vec())
        }
    })
}

/// One byte that stands for all those that could take the place of `byte`.
fn class(byte: u8) -> u8 {
    match byte {
        b'A'..=b'Z' => b'A',
        b'a'..=b'z' | b'_' | 0x80.. => b'a',
        b'0'..=b'9' => b'0',
        b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'?' => b'+',
        _ => byte,
    }
}

fn ranges<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<Range<usize>> {
    let after = |end: &mut usize, piece: &[u8]| {
        *end += piece.len();
        Some(*end - piece.len()..*end)
    };
    pieces.scan(0, after).collect()
}

/// Names, numbers and single marks.
fn words(bytes: &[u8]) -> Vec<Range<usize>> {
    let is_letter = |&byte: &u8| class(byte).is_ascii_alphanumeric();
    let mut words = ranges(bytes.chunk_by(|one, next| is_letter(one) && is_letter(next)));
    words.retain(|word| bytes[word.start] != b' ');
    words
}

fn lines(bytes: &[u8]) -> Vec<Range<usize>> {
    ranges(bytes.split_inclusive(|&byte| byte == b'\n'))
}

/// Each pair of brackets or quotes, with what is between them.
fn brackets(bytes: &[u8]) -> Vec<Range<usize>> {
    let (mut open, mut pairs) = (Vec::<usize>::new(), Vec::new());
    for (at, &byte) in bytes.iter().enumerate() {
        match (open.last().map(|&start| bytes[start]), byte) {
            (Some(b'"'), b'"') | (Some(b'\''), b'\'') | (_, b')' | b']' | b'}') => {
                pairs.extend(open.pop().map(|start| start..at + 1));
            }
            (_, b'(' | b'[' | b'{' | b'"' | b'\'') => open.push(at),
            _ => {}
        }
    }
    pairs
}
