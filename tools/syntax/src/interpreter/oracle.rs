//! Tests, and functions that read by themselves. A walk runs neither. It follows what the real
//! parser noted for as far as that got, and from there on a description's hints and its own guesses.

use super::{Interpreter, Stepped, Stop};
use crate::context::{Context, PredicateSite};
use crate::language::Start;
use crate::state::Frame;
use crate::tree::Event;
use mdsl_runtime::Value;
use mdsl_runtime::scan::Cursor;

/// So many functions in a row that read nothing are taken for a loop.
const MAX_IDLE_CALLS: usize = 1000;
/// The longest text by which a guest is remembered.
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

impl Interpreter {
    /// Whether the test at this step holds.
    pub fn test(&mut self, context: &mut Context) -> bool {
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

    /// Gets past the function at this step, which reads by itself.
    pub fn hand_written(&mut self, context: &mut Context, resolver: &Value, next: u32) -> Stepped {
        self.idle_calls += 1;
        if self.idle_calls > MAX_IDLE_CALLS {
            return Err(Stop::Undecidable);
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

    /// The entry that the call at this step reads, as its hint says or has said before.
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

    /// Where the call at this step, from `offset` of the original, really ended, in the view.
    pub fn logged_end(&mut self, context: &Context, offset: usize) -> Option<usize> {
        let (key, reached) = ((offset, self.state.frame.step), self.offset());
        let end = context.log.take(key, &mut self.state.log_position, Value::as_int)?;
        let end = self.view.local(usize::try_from(end).ok().filter(|&end| end >= reached)?);
        (end >= self.state.cursor.offset() && self.view.text().is_char_boundary(end)).then_some(end)
    }

    /// Takes what an unknown reader reads to be all that the bracket before it holds.
    pub fn read_bracketed(&mut self, context: &mut Context, next: u32) -> Stepped {
        self.has_guessed = true;
        let start = self.state.cursor.offset();
        let end = if self.view.is_past_edit(start) {
            context.original.closer(self.offset()).map(|end| self.view.local(end))
        } else {
            self.view.closer(start)
        };
        let end = end.filter(|&end| end < self.view.text().len()).ok_or(Stop::Undecidable)?;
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
