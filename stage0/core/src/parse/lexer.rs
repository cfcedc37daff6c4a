//! The lexer. It tells apart the tokens that differ only by a space (`f(a)` and `f (a)`, `(x)[s]`
//! and `(x) [s]`, `-1` and `- 1`), and counts braces so that it can stop at the end of a body that
//! stands inside another language.

use mdsl_runtime::{Error, PrimId, Result, Value, unescape};
use std::ops::Range;

#[derive(Clone, Debug)]
pub enum Token<'t> {
    Name(&'t str),
    Primitive(Value),
    Constant(Value),
    Operator(Value),
    Let,
    Fix,
    /// `##`, after which the lexer reads nothing.
    Rest,
    /// A `(` that touches a name.
    CallParen,
    /// A `[` that touches a `)`.
    StageBracket,
    Mark(char),
}

/// What surrounds the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Nothing: the text may hold `##`.
    File,
    /// Braces, which are not part of the text.
    Block,
    /// A brace is open, and the text goes on beyond the one that closes it.
    Prefix,
}

pub struct Lexer<'t> {
    source: &'t Value,
    text: &'t str,
    setting: Setting,
    /// Where reading began.
    pub start: usize,
    at: usize,
    /// Where the last name ended.
    name_end: Option<usize>,
    /// The offsets of the braces that are open.
    pub braces: Vec<usize>,
    /// In a prefix, the offset of the brace that ended it.
    pub closing: Option<usize>,
}

/// The words that are not names.
fn keyword(word: &str) -> Option<Token<'static>> {
    Some(match word {
        "let" => Token::Let,
        "fix" => Token::Fix,
        "true" => Token::Constant(Value::bool(true)),
        "false" => Token::Constant(Value::bool(false)),
        "nil" => Token::Constant(Value::NIL),
        "always" => Token::Constant(Value::ALWAYS),
        "never" => Token::Constant(Value::NEVER),
        _ => return None,
    })
}

pub fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
}

pub fn starts_name(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

pub fn continues_name(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

impl<'t> Lexer<'t> {
    pub fn new(source: &'t Value, at: usize, setting: Setting) -> Lexer<'t> {
        let text = source.as_str().unwrap_or_default();
        let braces = Vec::new();
        Lexer { source, text, setting, start: at, at, name_end: None, braces, closing: None }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn error(&self, message: impl Into<String>, range: Range<usize>) -> Error {
        Error::new(message).at(&self.source.view(range).unwrap_or_default())
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    /// Passes one of `prefixes` if a digit follows it.
    fn take_before_digit(&mut self, prefixes: &[&str]) -> bool {
        let digit_first = |after: &&str| after.starts_with(|next: char| next.is_ascii_digit());
        let rest = self.rest();
        let after =
            prefixes.iter().filter_map(|prefix| rest.strip_prefix(prefix)).find(digit_first);
        after.inspect(|after| self.at = self.text.len() - after.len()).is_some()
    }

    fn skip(&mut self) {
        self.take_while(char::is_whitespace);
        while self.rest().starts_with("//") {
            self.take_while(|character| character != '\n');
            self.take_while(char::is_whitespace);
        }
    }

    fn token(&mut self, first: char) -> Result<Token<'t>> {
        let start = self.at;
        let before = &self.text[..start];
        let ends_value = |last: char| continues_name(last) || matches!(last, ')' | ']' | '"');
        match first {
            '0'..='9' => self.number(start),
            '-' if !before.ends_with(ends_value) && self.take_before_digit(&["-"]) => {
                self.number(start)
            }
            '"' => self.string(),
            '$' => self.primitive(),
            '#' if self.rest().starts_with("##") => self.suspension(),
            _ if starts_name(first) => Ok(self.word()),
            _ => Ok(self.operator().unwrap_or_else(|| self.mark(first))),
        }
    }

    fn word(&mut self) -> Token<'t> {
        let start = self.at;
        self.take_while(continues_name);
        let word = &self.text[start..self.at];
        keyword(word).unwrap_or_else(|| {
            self.name_end = Some(self.at);
            Token::Name(word)
        })
    }

    fn primitive(&mut self) -> Result<Token<'t>> {
        let start = self.at;
        self.at += 1;
        self.take_while(continues_name);
        self.name_end = Some(self.at);
        let name = &self.text[start..self.at];
        let unknown = || {
            let known = PrimId::all().map(|id| id.operator_name().unwrap_or(id.get().name));
            self.error(format!("unknown primitive `{name}`"), start..self.at).suggest(name, known)
        };
        PrimId::named(name).map(|id| Token::Primitive(Value::prim(id))).ok_or_else(unknown)
    }

    fn number(&mut self, start: usize) -> Result<Token<'t>> {
        let digit = |character: char| character.is_ascii_digit();
        self.take_while(digit);
        let whole_end = self.at;
        for prefixes in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
            if self.take_before_digit(prefixes) {
                self.take_while(digit);
            }
        }
        let end = self.at;
        self.take_while(continues_name);
        let text = &self.text[start..self.at];
        let number = if self.at > end {
            Err("is not a number")
        } else if end == whole_end {
            text.parse().map(Value::int).or(Err("does not fit in an integer"))
        } else {
            let finite = text.parse().ok().filter(|number: &f64| number.is_finite());
            finite.map(Value::float).ok_or("does not fit in a float")
        };
        let refused = |fault| self.error(format!("`{text}` {fault}"), start..self.at);
        number.map(Token::Constant).map_err(refused)
    }

    fn string(&mut self) -> Result<Token<'t>> {
        let inside = self.at + 1;
        let mut escaped = false;
        let stop = self.text[inside..].bytes().position(|byte| {
            let stops = byte == b'\n' || (byte == b'"' && !escaped);
            escaped = byte == b'\\' && !escaped;
            stops
        });
        let Some(end) =
            stop.map(|len| inside + len).filter(|&end| self.text[end..].starts_with('"'))
        else {
            return Err(self
                .error("this string is not closed", self.at..inside)
                .help("a string ends on the line where it starts; `\\n` stands for a new line"));
        };
        self.at = end + 1;
        unescape(&self.source.view(inside..end).unwrap_or_default()).map(Token::Constant)
    }

    fn suspension(&mut self) -> Result<Token<'t>> {
        if self.setting != Setting::File || !self.braces.is_empty() {
            return Err(self.error("`##` may stand only outside braces", self.at..self.at + 2));
        }
        self.at += 2;
        self.text = &self.text[..self.at];
        Ok(Token::Rest)
    }

    fn operator(&mut self) -> Option<Token<'t>> {
        const LONGEST_FIRST: [&str; 11] =
            ["==", "!=", "<=", ">=", "<", ">", "+", "-", "*", "/", "%"];
        let operator = LONGEST_FIRST.iter().find(|operator| self.rest().starts_with(**operator))?;
        self.at += operator.len();
        PrimId::named(operator).map(|id| Token::Operator(Value::prim(id)))
    }

    /// Any other character. The parser refuses one that means nothing, and says what it expected.
    fn mark(&mut self, mark: char) -> Token<'t> {
        let start = self.at;
        self.at += mark.len_utf8();
        match mark {
            '(' if self.name_end == Some(start) => return Token::CallParen,
            '[' if self.text[..start].ends_with(')') => return Token::StageBracket,
            '{' => self.braces.push(start),
            '}' => drop(self.braces.pop()),
            _ => {}
        }
        Token::Mark(mark)
    }
}

impl<'t> Iterator for Lexer<'t> {
    type Item = Result<(usize, Token<'t>, usize)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip();
        let (start, first) = (self.at, self.rest().chars().next()?);
        if first == '}' && self.setting == Setting::Prefix && self.braces.is_empty() {
            self.closing = Some(start);
            return None;
        }
        Some(self.token(first).map(|token| (start, token, self.at)))
    }
}
