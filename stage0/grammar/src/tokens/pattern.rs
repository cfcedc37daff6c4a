//! Translates a token's pattern, as the description has it, into a [`Regex`]. The `regex-syntax`
//! crate parses those that are written as text.

use super::regex::{Regex, Regexes};
use crate::description::{Record, is_place};
use mdsl_runtime::limits::{NESTING, SCANNER_STATES};
use mdsl_runtime::{Error, Result};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use rustc_hash::FxHashMap;

const KINDS: [&str; 10] = [
    "regex", "literal", "sequence", "either", "both", "from_to", "not", "star", "plus", "optional",
];

/// How many parts one regular expression may have, with its counted repetitions written out, for
/// each state that the limit allows.
const PARTS_PER_STATE: usize = 2;

pub struct Patterns {
    pub regexes: Regexes,
    /// By the address of the pattern's map: a token is described again wherever it is used.
    known: FxHashMap<u64, Regex>,
}

impl Patterns {
    pub fn new() -> Patterns {
        Patterns { regexes: Regexes::new(), known: FxHashMap::default() }
    }

    pub fn read(&mut self, pattern: &Record) -> Result<Regex> {
        if let Some(&known) = self.known.get(&pattern.value.bits()) {
            return Ok(known);
        }
        let regex = match pattern.text("kind")? {
            "regex" => self.regex(pattern)?,
            "literal" => {
                let (text, any_case) = (pattern.text("text")?, pattern.flag("any_case")?);
                self.regexes.literal(text, any_case, Regexes::EPSILON)
            }
            kind if KINDS.contains(&kind) => self.operator(kind, pattern)?,
            kind => return Err(pattern.unknown_kind(kind, &KINDS)),
        };
        self.known.insert(pattern.value.bits(), regex);
        Ok(regex)
    }

    fn operator(&mut self, kind: &str, pattern: &Record) -> Result<Regex> {
        let parts = pattern.records("parts", "pattern")?;
        let parts: Vec<_> = parts.iter().map(|part| self.read(part)).collect::<Result<_>>()?;
        let regexes = &mut self.regexes;
        Ok(match (kind, &parts[..]) {
            ("sequence", _) => {
                parts.iter().rfold(Regexes::EPSILON, |rest, &it| regexes.concat(it, rest))
            }
            ("either", _) => regexes.union(&parts),
            ("both", [_, ..]) => regexes.intersection(&parts),
            ("from_to", [from, to @ ..]) if !to.is_empty() => {
                let any = regexes.any_character();
                let rest = to.iter().rfold(Regexes::EPSILON, |rest, &stop| {
                    let stop = regexes.concat(stop, rest);
                    regexes.lazy(any, stop)
                });
                regexes.concat(*from, rest)
            }
            ("not", &[inner]) => regexes.complement(inner),
            ("star", &[inner]) => regexes.star(inner),
            ("plus", &[inner]) => {
                let more = regexes.star(inner);
                regexes.concat(inner, more)
            }
            ("optional", &[inner]) => regexes.union(&[inner, Regexes::EPSILON]),
            _ => {
                let count = crate::description::counted(parts.len(), "part");
                return Err(pattern.error(format!("a `{kind}` pattern cannot have {count}")));
            }
        })
    }

    fn regex(&mut self, pattern: &Record) -> Result<Regex> {
        let (source, text) = (pattern.string("text")?, pattern.text("text")?);
        let parsed =
            regex_syntax::ParserBuilder::new().nest_limit(NESTING.get() as u32).build().parse(text);
        let hir = parsed.map_err(|error| {
            let (fault, span) = match &error {
                regex_syntax::Error::Parse(it) => (it.kind().to_string(), Some(it.span())),
                regex_syntax::Error::Translate(it) => (it.kind().to_string(), Some(it.span())),
                other => (other.to_string(), None),
            };
            let part = span.and_then(|span| source.view(span.start.offset..span.end.offset));
            let place = part.filter(|_| is_place(source)).unwrap_or(pattern.place.clone());
            let refusal = Error::new(format!("bad regular expression: {fault}")).at(&place);
            let is_too_deep = matches!(&error, regex_syntax::Error::Parse(it)
                if matches!(it.kind(), regex_syntax::ast::ErrorKind::NestLimitExceeded(_)));
            if is_too_deep { refusal.help(NESTING.help()) } else { refusal }
        })?;
        if !hir.properties().look_set().is_empty() {
            return Err(pattern
                .error("a token cannot hold an anchor, such as `^`, `$` or `\\b`")
                .help("a token always starts where the parser stands, and reads as far as it can")
                .help("to ask what follows it, look ahead in the rule"));
        }
        let room = PARTS_PER_STATE * SCANNER_STATES.get();
        let mut translation = Translation { regexes: &mut self.regexes, room };
        let regex = translation.followed_by(&hir, Regexes::EPSILON);
        regex.ok_or_else(|| {
            pattern.error("this regular expression is too large").help(SCANNER_STATES.help())
        })
    }
}

struct Translation<'a> {
    regexes: &'a mut Regexes,
    room: usize,
}

impl Translation<'_> {
    /// The expression for `hir` followed by `rest`, or `None` if it is too large. `rest` is passed
    /// down because a lazy repetition must know where to stop.
    fn followed_by(&mut self, hir: &Hir, rest: Regex) -> Option<Regex> {
        self.room = self.room.checked_sub(1)?;
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Some(rest),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                self.room = self.room.checked_sub(text.len())?;
                Some(self.regexes.literal(&text, false, rest))
            }
            HirKind::Class(class) => {
                let first = match class {
                    Class::Unicode(class) => self.regexes.one_of(class),
                    Class::Bytes(class) => self.regexes.one_of(&class.to_unicode_class()?),
                };
                Some(self.regexes.concat(first, rest))
            }
            HirKind::Capture(capture) => self.followed_by(&capture.sub, rest),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(rest, |rest, part| self.followed_by(part, rest))
            }
            HirKind::Alternation(parts) => {
                let parts: Option<Vec<_>> =
                    parts.iter().map(|part| self.followed_by(part, rest)).collect();
                Some(self.regexes.union(&parts?))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, rest),
        }
    }

    fn repetition(&mut self, repetition: &Repetition, rest: Regex) -> Option<Regex> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let optional = match max {
            Some(max) => (min..max).try_fold(rest, |later, _| {
                let ways = [rest, self.followed_by(sub, later)?];
                Some(if greedy {
                    self.regexes.union(&ways)
                } else {
                    self.regexes.ordered_union(&ways)
                })
            })?,
            None => {
                let once = self.followed_by(sub, Regexes::EPSILON)?;
                if greedy {
                    let any_number = self.regexes.star(once);
                    self.regexes.concat(any_number, rest)
                } else {
                    self.regexes.lazy(once, rest)
                }
            }
        };
        (0..min).try_fold(optional, |later, _| self.followed_by(sub, later))
    }
}
