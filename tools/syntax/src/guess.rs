//! Tests, and functions that read by themselves. A walk runs neither. It follows what the real
//! parser noted for as far as that got, and from there on a description's hints and its own guesses.

use crate::context::Context;
use crate::language::Start;
use crate::state::Frame;
use crate::tree::Event;
use crate::walk::{Stepped, Stop, Walk};
use mdsl_runtime::Value;
use mdsl_runtime::scan::Spot;
use rustc_hash::{FxHashMap, FxHashSet};

/// So many functions in a row that read nothing are taken for a loop.
const MAX_IDLE_CALLS: usize = 1000;
/// The longest text by which a guest is remembered.
const MAX_NAME: usize = 200;
/// How far back the start of a line is looked for.
const MAX_LINE: usize = 1000;

pub const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// One asking of a test: its offset in the original, its step, and the depth of the stack.
pub type Site = (usize, u32, usize);

pub struct Guess {
    pub site: Site,
    pub frame: Frame,
}

/// A call's language and step, and the text of its production up to it.
type Mention = (usize, u32, String);

/// The guests that calls have turned out to read.
#[derive(Default)]
pub struct Guests {
    known: FxHashMap<Mention, Start>,
    /// Those that a hint has been asked about for the present text.
    asked: FxHashSet<Mention>,
}

impl Guests {
    pub fn begin_text(&mut self) {
        self.asked.clear();
    }
}

/// The indentation of the line that holds `at`, and whether nothing else stands before `at`.
fn margin(text: &str, at: usize) -> Option<(usize, bool)> {
    let before = &text.as_bytes()[at.saturating_sub(MAX_LINE)..at];
    let start = before.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
    let line = &before[start.or((at <= MAX_LINE).then_some(0))?..];
    let indentation = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    Some((indentation, indentation == line.len()))
}

/// A test is taken to hold, unless it stands at the start of a line, where most ask about
/// indentation. A rule that began its own line goes on at its depth, and any other at a deeper one.
fn likely_holds(text: &str, at: usize, frame: &Frame) -> bool {
    let first = frame.outward().take(MAX_IDLE_CALLS).find_map(|frame| frame.first);
    match (margin(text, at), first.and_then(|first| margin(text, first))) {
        (Some((next, true)), Some((own, true))) => next == own,
        (Some((next, true)), Some((own, false))) => next > own,
        _ => true,
    }
}

/// For the offset just after each opening bracket of `text`, that of the one that closes it, if any
/// does. Each sort of bracket is matched by itself, and quoted text on one line does not count.
pub fn closers(text: &str) -> FxHashMap<usize, Option<usize>> {
    let (mut closers, mut open) = (FxHashMap::default(), BRACKETS.map(|_| Vec::new()));
    let (mut quoted, mut escaped) = (false, false);
    for (at, character) in text.char_indices() {
        quoted = character != '\n' && quoted != (character == '"' && !escaped);
        escaped = character == '\\' && !escaped;
        for (&(opener, closer), open) in BRACKETS.iter().zip(&mut open).filter(|_| !quoted) {
            if character == opener {
                open.push(at + 1);
            } else if character == closer {
                closers.extend(open.pop().map(|start| (start, Some(at))));
            }
        }
    }
    closers.extend(open.into_iter().flatten().map(|start| (start, None)));
    closers
}

impl Walk {
    /// Whether the test at this step holds.
    pub fn test(&mut self, context: &mut Context) -> bool {
        let (offset, step, spot) = (self.offset(), self.state.frame.step, self.state.spot);
        if let Some(holds) =
            context.notes.take((offset, step), &mut self.state.noted, Value::as_bool)
        {
            return holds;
        }
        let next = self.probe().next_start(spot);
        let frame = &self.state.frame;
        let site = (offset, step, frame.depth());
        self.guesses.push(Guess { site, frame: frame.clone() });
        self.has_guessed = true;
        likely_holds(context.str(), self.view.original(next), frame)
            != context.flipped.contains(&site)
    }

    /// Gets past the function at this step, which reads by itself.
    pub fn reading_call(&mut self, context: &mut Context, hint: &Value, next: u32) -> Stepped {
        self.idle_calls += 1;
        if self.idle_calls > MAX_IDLE_CALLS {
            return Err(Stop::Blind);
        }
        let guest = if hint.is_nil() { None } else { self.guest(context, hint) };
        if let Some(guest) = guest.filter(|guest| guest.language.chart.is_some()) {
            return self.enter(guest, self.state.spot.offset());
        }
        match self.noted_end(context, self.offset()) {
            Some(end) => self.read_opaque(end, next),
            None => self.read_bracketed(context, next),
        }
    }

    /// The entry that the call at this step reads, as its hint says or has said before.
    fn guest(&mut self, context: &mut Context, hint: &Value) -> Option<Start> {
        let (offset, frame) = (self.offset(), &self.state.frame);
        let is_inputs = |value: &Value| value.as_tuple().map(|_| value.clone());
        let inputs = context.notes.take((offset, frame.step), &mut self.state.noted, is_inputs);
        let written = context.text.view(frame.first.unwrap_or(offset).min(offset)..offset)?;
        let name = written.as_str().filter(|name| name.len() <= MAX_NAME);
        let mention = name.map(|name| (frame.language.index, frame.step, name.to_owned()));
        let is_new = mention.as_ref().is_none_or(|it| context.guests.asked.insert(it.clone()));
        if is_new || inputs.is_some() {
            let answer = (context.ask)(hint, vec![written, inputs.unwrap_or_default()]);
            if let Some(guest) = answer.and_then(|it| context.languages.start(&it).ok()) {
                context.guests.known.extend(mention.map(|it| (it, guest.clone())));
                return Some(guest);
            }
        }
        self.has_guessed = true;
        context.guests.known.get(&mention?).cloned()
    }

    /// Where the call at this step, from `offset` of the original, really ended, in the view.
    pub fn noted_end(&mut self, context: &Context, offset: usize) -> Option<usize> {
        let (key, reached) = ((offset, self.state.frame.step), self.offset());
        let end = context.notes.take(key, &mut self.state.noted, Value::as_int)?;
        let end = self.view.local(usize::try_from(end).ok().filter(|&end| end >= reached)?);
        (end >= self.state.spot.offset() && self.view.text().is_char_boundary(end)).then_some(end)
    }

    /// Takes what an unknown reader reads to be all that the bracket before it holds.
    pub fn read_bracketed(&mut self, context: &mut Context, next: u32) -> Stepped {
        self.has_guessed = true;
        let start = self.state.spot.offset();
        let end = if self.view.is_past_edit(start) {
            context.original.closer(self.offset()).map(|end| self.view.local(end))
        } else {
            self.view.closer(start)
        };
        let end = end.filter(|&end| end < self.view.text().len()).ok_or(Stop::Blind)?;
        self.bracketed = self.view.span(&(start..end));
        self.read_opaque(end, next)
    }

    fn read_opaque(&mut self, end: usize, next: u32) -> Stepped {
        let (language, read) = (self.state.frame.language.clone(), self.state.spot.offset()..end);
        self.state.spot = Spot::new(end, language.point(self.state.frame.step).lexical);
        self.state.frame.step = next;
        if read.is_empty() {
            return Ok(None);
        }
        let span = self.view.span(&read);
        self.record(Event::Token { language: language.index, token: None, span });
        Ok(Some(read))
    }
}
