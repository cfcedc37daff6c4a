//! Stands in for the user code that steers a parse: semantic predicates and hand-written parsers.
//!
//! The interpreter runs neither. It replays their outcomes from the recording for as far as the
//! real parser got. From there on it guesses a predicate from the indentation, and parses a
//! hand-written parser's text with the grammar that its resolver names, or else skips to the
//! closing bracket.

use super::{Interpreter, Stepped, Stop};
use crate::context::{Context, PredicateSite};
use crate::language::Start;
use crate::state::Frame;
use crate::tree::Event;
use mdsl_runtime::Value;
use mdsl_runtime::scan::Cursor;

/// So many hand-written parsers in a row that consume nothing are taken for an endless loop.
const MAX_IDLE_CALLS: usize = 1000;
/// The longest text in a key of the cache of guests.
const MAX_NAME: usize = 200;
/// How far back the start of a line is looked for.
const MAX_LINE: usize = 1000;

pub struct Guess {
    pub site: PredicateSite,
    pub frame: Frame,
}

/// The indentation of the line that holds `at`, and whether nothing else stands before `at`.
fn margin(text: &str, at: usize) -> Option<(usize, bool)> {
    let before = &text.as_bytes()[at.saturating_sub(MAX_LINE)..at];
    let start = before.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
    let line = &before[start.or((at <= MAX_LINE).then_some(0))?..];
    let indentation = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    Some((indentation, indentation == line.len()))
}

/// The default guess for a semantic predicate. It holds, unless it stands at the start of a line,
/// where most predicates test indentation. There, a rule that began its own line goes on at the
/// same indentation, and any other rule at a deeper one.
fn likely_holds(text: &str, at: usize, frame: &Frame) -> bool {
    let first = frame.outward().take(MAX_IDLE_CALLS).find_map(|frame| frame.first);
    match (margin(text, at), first.and_then(|first| margin(text, first))) {
        (Some((next, true)), Some((own, true))) => next == own,
        (Some((next, true)), Some((own, false))) => next > own,
        _ => true,
    }
}

impl Interpreter {
    /// Whether the semantic predicate at this step holds, as recorded or else as guessed.
    pub fn semantic_predicate(&mut self, context: &mut Context) -> bool {
        let (offset, step, cursor) = (self.offset(), self.state.frame.step, self.state.cursor);
        if let Some(holds) =
            context.log.take((offset, step), &mut self.state.log_position, Value::as_bool)
        {
            return holds;
        }
        let next = self.scanner().next_start(cursor);
        let frame = &self.state.frame;
        let site = (offset, step, frame.depth());
        self.guesses.push(Guess { site, frame: frame.clone() });
        self.has_guessed = true;
        likely_holds(context.str(), self.view.original(next), frame)
            != context.flipped.contains(&site)
    }

    /// Gets past the hand-written parser at this step.
    pub fn hand_written(&mut self, context: &mut Context, resolver: &Value, next: u32) -> Stepped {
        self.idle_calls += 1;
        if self.idle_calls > MAX_IDLE_CALLS {
            return Err(Stop::NeedsUserCode);
        }
        let guest = if resolver.is_nil() { None } else { self.guest(context, resolver) };
        if let Some(guest) = guest.filter(|guest| guest.language.annotations.is_some()) {
            return self.enter(guest, self.state.cursor.offset());
        }
        match self.logged_end(context, self.offset()) {
            Some(end) => self.read_opaque(end, next),
            None => self.read_bracketed(context, next),
        }
    }

    /// The entry rule that the hand-written parser at this step reads, as its resolver says now or
    /// has said before.
    fn guest(&mut self, context: &mut Context, resolver: &Value) -> Option<Start> {
        let (offset, frame) = (self.offset(), &self.state.frame);
        let is_inputs = |value: &Value| value.as_tuple().map(|_| value.clone());
        let inputs =
            context.log.take((offset, frame.step), &mut self.state.log_position, is_inputs);
        let written = context.text.view(frame.first.unwrap_or(offset).min(offset)..offset)?;
        let name = written.as_str().filter(|name| name.len() <= MAX_NAME);
        let guest_key = name.map(|name| (frame.language.index, frame.step, name.to_owned()));
        let is_new = guest_key.as_ref().is_none_or(|it| context.guests.asked.insert(it.clone()));
        if is_new || inputs.is_some() {
            let answer = (context.ask)(resolver, vec![written, inputs.unwrap_or_default()]);
            if let Some(guest) = answer.and_then(|it| context.languages.start(&it).ok()) {
                context.guests.known.extend(guest_key.map(|it| (it, guest.clone())));
                return Some(guest);
            }
        }
        self.has_guessed = true;
        context.guests.known.get(&guest_key?).cloned()
    }

    /// The recorded end, in the view, of the hand-written parser that started at `offset` of the
    /// original.
    pub fn logged_end(&mut self, context: &Context, offset: usize) -> Option<usize> {
        let (key, reached) = ((offset, self.state.frame.step), self.offset());
        let end = context.log.take(key, &mut self.state.log_position, Value::as_int)?;
        let end = self.view.local(usize::try_from(end).ok().filter(|&end| end >= reached)?);
        (end >= self.state.cursor.offset() && self.view.text().is_char_boundary(end)).then_some(end)
    }

    /// Skips a guest that cannot be interpreted, by assuming that it fills the bracket just opened.
    pub fn read_bracketed(&mut self, context: &mut Context, next: u32) -> Stepped {
        self.has_guessed = true;
        let start = self.state.cursor.offset();
        let end = if self.view.is_past_edit(start) {
            context.original.closer(self.offset()).map(|end| self.view.local(end))
        } else {
            self.view.closer(start)
        };
        let end = end.filter(|&end| end < self.view.text().len()).ok_or(Stop::NeedsUserCode)?;
        self.bracketed = self.view.span(&(start..end));
        self.read_opaque(end, next)
    }

    fn read_opaque(&mut self, end: usize, next: u32) -> Stepped {
        let (language, read) = (self.state.frame.language.clone(), self.state.cursor.offset()..end);
        self.state.cursor = Cursor::new(end, language.info(self.state.frame.step).lexical);
        self.state.frame.step = next;
        if read.is_empty() {
            return Ok(None);
        }
        let span = self.view.span(&read);
        self.record(Event::Token { language: language.index, token: None, span });
        Ok(Some(read))
    }
}
