//! The peer of `read.mdsl` for LALRPOP and logos.

#![forbid(unsafe_code)]

use logos::Logos;

lalrpop_util::lalrpop_mod!(json, "/with-lalrpop/json.rs");

/// An object is a plain list, which is cheaper to build than any map.
pub enum Value {
    Null,
    Bool(bool),
    Integer(i64),
    Float(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token<'a> {
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)")]
    Integer(&'a str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float(&'a str),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'a str),
}

fn float(text: &str) -> Value {
    text.parse().map_or(Value::Null, Value::Float)
}

fn string(token: &str) -> String {
    let mut rest = &token[1..token.len() - 1];
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = unescape(escape);
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    text + rest
}

/// The character that the text after a backslash stands for, and the length of that text.
fn unescape(escape: &str) -> (char, usize) {
    let unit = |at: usize| u16::from_str_radix(escape.get(at..at + 4)?, 16).ok();
    match escape.as_bytes()[0] {
        b'b' => ('\u{8}', 1),
        b'f' => ('\u{c}', 1),
        b'n' => ('\n', 1),
        b'r' => ('\r', 1),
        b't' => ('\t', 1),
        b'u' => match char::decode_utf16([1, 7].into_iter().map_while(unit)).next() {
            Some(Ok(character)) => (character, character.len_utf16() * 6 - 1),
            _ => (char::REPLACEMENT_CHARACTER, 5),
        },
        other => (other.into(), 1),
    }
}

fn digest(value: &Value) -> i64 {
    match value {
        Value::Null => 1,
        Value::Bool(truth) => 2 + i64::from(*truth),
        Value::Integer(integer) => *integer,
        Value::Float(float) => (float * 1024.0).floor() as i64,
        Value::String(text) => text.len() as i64,
        Value::Array(items) => 1 + items.iter().map(digest).sum::<i64>(),
        Value::Object(members) => {
            1 + members.iter().map(|(key, value)| key.len() as i64 * digest(value)).sum::<i64>()
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let text = std::fs::read_to_string(args.first().ok_or("name a file")?)?;
    let tokens = Token::lexer(&text).spanned().map(|(token, at)| Ok((at.start, token?, at.end)));
    match json::ValueParser::new().parse(tokens).map_err(|error| format!("{error:?}"))? {
        Value::Array(items) if args.len() == 1 => println!("{}", items.len()),
        value => println!("{}", digest(&value)),
    }
    Ok(())
}
