//! The scanner against a plain search for the longest token, on random grammars and texts.

use super::{Bench, brief};
use fastrand::Rng;

/// The length of the longest match at the start of a text, or zero.
type Matcher = fn(&str) -> usize;

/// Where several match the same text, the first is the most specific.
const TOKENS: [(&str, Matcher); 9] = [
    (r#""-""#, |text| literal(text, "-")),
    (r#""-->""#, |text| literal(text, "-->")),
    (r#"";""#, |text| literal(text, ";")),
    (r#""ab""#, |text| if run(text, char::is_alphanumeric) == 2 { literal(text, "ab") } else { 0 }),
    ("Name", |text| run(text, |it| it.is_ascii_lowercase())),
    ("Word", |text| run(text, |it| it.is_ascii_lowercase() || it == 'é')),
    ("Digits", digits),
    ("Real", |text| match (digits(text), text[digits(text)..].strip_prefix('.').map(digits)) {
        (whole @ 1.., Some(fraction @ 1..)) => whole + 1 + fraction,
        _ => 0,
    }),
    ("Quoted", |text| text.strip_prefix('\'').and_then(|it| it.find('\'')).map_or(0, |at| at + 2)),
];

const SKIPPED: [(&str, Matcher); 4] = [
    ("Space", |text| run(text, |it| it == ' ' || it == '\n')),
    ("Blank", |text| literal(text, " ")),
    ("Margin", |text| text.strip_prefix('\n').map_or(0, |rest| 1 + run(rest, |it| it == '.'))),
    ("Note", |text| if text.starts_with("--;") { run(text, |it| it != '\n') } else { 0 }),
];

const DECLARATIONS: &str = r"
    token Word = /[a-zé]+/; token Digits = /[0-9]+/; token Real = /[0-9]+\.[0-9]+/;
    token Quoted = /'[^']*'/; token Blank = / /; token Margin = /\n\.*/; token Note = /--;[^\n]*/;
";

const PIECES: [&str; 14] =
    ["-", "-", "-->", ";", "ab", "a", "é", "7", "1.5", ".", "'é ;'", " ", " ", "\n"];

fn literal(text: &str, literal: &str) -> usize {
    if text.starts_with(literal) { literal.len() } else { 0 }
}

fn run(text: &str, belongs: fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    run(text, |it| it.is_ascii_digit())
}

/// The index and the length of the first longest match.
fn longest(tokens: &[(&str, Matcher)], text: &str) -> Option<(usize, usize)> {
    let matches = tokens.iter().map(|(_, matcher)| matcher(text)).enumerate();
    matches.rev().filter(|&(_, len)| len > 0).max_by_key(|&(_, len)| len)
}

/// Each token's index and text, as the parser shows them; or the offset at which none starts.
fn expected(
    tokens: &[(&str, Matcher)],
    skipped: &[(&str, Matcher)],
    text: &str,
) -> Result<String, usize> {
    let (mut at, mut read) = (0, Vec::new());
    while at < text.len() {
        if let Some((_, len)) = longest(skipped, &text[at..]) {
            at += len;
        } else {
            let (index, len) = longest(tokens, &text[at..]).ok_or(at)?;
            read.push(format!("[{index}, {:?}]", &text[at..at + len]));
            at += len;
        }
    }
    Ok(format!("[{}]", read.join(", ")))
}

fn grammar(tokens: &[(&str, Matcher)], skipped: &[(&str, Matcher)]) -> String {
    let production = |(index, (token, _)): (usize, &(&str, Matcher))| {
        format!("x:{token} v:{{ return [{index}, x] }}(x) => v")
    };
    let productions: Vec<_> = tokens.iter().enumerate().map(production).collect();
    let skips: String = skipped.iter().map(|(token, _)| format!(" {token}")).collect();
    format!("{DECLARATIONS} skip{skips}; entry S ::= v:T* => v; T ::= {};", productions.join(" | "))
}

/// Now and then a piece is repeated, so that some tokens are hundreds of bytes long.
fn text(random: &mut Rng) -> String {
    let piece = |random: &mut Rng| match random.u8(..30) {
        0 => format!("'{}'", "aé ".repeat(random.usize(..100))),
        1 => PIECES[random.usize(..PIECES.len())].repeat(random.usize(..300)),
        _ => PIECES[random.usize(..PIECES.len())].to_owned(),
    };
    (0..random.usize(..7)).map(|_| piece(random)).collect()
}

#[test]
fn the_longest_visible_token_is_read_after_the_longest_skips() {
    let (mut random, mut accepted) = (Rng::with_seed(1), 0);
    for _ in 0..150 {
        let tokens: Vec<_> = TOKENS.into_iter().filter(|_| random.u8(..4) > 0).collect();
        let skipped: Vec<_> = SKIPPED.into_iter().filter(|_| random.bool()).collect();
        let (mut bench, source) = (Bench::default(), grammar(&tokens, &skipped));
        let parser = bench.grammar("", &source).unwrap_or_else(|it| panic!("{}", brief(&it)));
        for _ in 0..100 {
            let text = text(&mut random);
            let outcome = bench.parse(&parser, &text).map(|value| value.to_string());
            let outcome = outcome.map_err(|error| error.place.range().unwrap().start);
            assert_eq!(outcome, expected(&tokens, &skipped, &text), "{text:?} in\n{source}");
            accepted += usize::from(outcome.is_ok());
        }
    }
    assert!(accepted > 4000, "{accepted}");
}
