//! Turns LALRPOP's syntax errors into messages that name tokens as the user writes them.

use super::lexer::{Lexer, Token};
use lalrpop_util::ParseError;
use mdsl_runtime::{Error, Value};

/// Words for sets of tokens, as the grammar names them. The first set that is expected whole
/// stands for its members.
const WORDS: &[(&str, &[&str])] = &[
    ("a body", &["name", "$name", "constant", "(", "[", "let", "fix", "@", "##"]),
    ("a call, `let` or `fix`", &["name", "$name", "constant", "(", "[", "let", "fix"]),
    ("an argument", &["name", "$name", "constant", "(", "[", "!"]),
    ("a value", &["name", "$name", "constant", "(", "["]),
    ("a guard", &["name", "constant", "(", "!"]),
    ("a name", &["name", "$name"]),
    ("a name", &["name"]),
    ("an operator", &["operator"]),
];

fn listed(expected: &[String]) -> String {
    let mut left: Vec<&str> = expected.iter().map(|token| token.trim_matches('"')).collect();
    let mut words = Vec::new();
    for (word, tokens) in WORDS {
        if tokens.iter().all(|token| left.contains(token)) {
            left.retain(|token| !tokens.contains(token));
            words.push((*word).to_owned());
        }
    }
    // These only ever add to what is there, and would be noise.
    if expected.len() > 1 {
        left.retain(|token| !matches!(*token, "call(" | "stage[" | "."));
    }
    words.extend(left.iter().map(|token| format!("`{}`", token.trim_start_matches("call"))));
    match words.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, before)) => format!("{} or {last}", before.join(", ")),
        None => "the end of the text".to_owned(),
    }
}

fn unexpected(expected: &[String], found: &str, place: &Value) -> Error {
    Error::new(format!("expected {}, found {found}", listed(expected))).at(place)
}

fn unexpected_token(expected: &[String], token: &Token, place: &Value) -> Error {
    let found = match token {
        Token::Mark(mark) if !mark.is_ascii_graphic() && !mark.is_alphanumeric() => {
            format!("the character U+{:04X}", u32::from(*mark))
        }
        Token::Constant(value) if value.as_str().is_some() => "a string".to_owned(),
        _ => format!("`{place}`"),
    };
    let error = unexpected(expected, &found, place);
    match token {
        Token::CallParen => error.help(
            "`f(a)` is a call, which stands only at the start of a body; `f (a)` passes a lambda",
        ),
        Token::Operator(_) => error.help("an operation starts a body, as in `a + b (sum) …`"),
        _ => error,
    }
}

pub fn explain(fault: ParseError<usize, Token, Error>, source: &Value, lexer: &Lexer) -> Error {
    let place = |start, end| source.view(start..end).unwrap_or_default();
    match fault {
        ParseError::User { error } => error,
        ParseError::InvalidToken { location } => {
            Error::new("this cannot be read").at(&place(location, location))
        }
        ParseError::ExtraToken { token: (start, token, end) } => {
            unexpected_token(&[], &token, &place(start, end))
        }
        ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
            unexpected_token(&expected, &token, &place(start, end))
        }
        ParseError::UnrecognizedEof { location, expected } => match lexer.closing {
            Some(brace) => unexpected(&expected, "`}`", &place(brace, brace + 1)),
            None => {
                let open = lexer.braces.last().map(|&brace| place(brace, brace + 1));
                let end = location.max(lexer.start);
                unexpected(&expected, "the end of the text", &place(end, end))
                    .label(&open.unwrap_or_default(), "this is not closed")
            }
        },
    }
}
