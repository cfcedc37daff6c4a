//! The main loop of error recovery: it runs the interpreter over a text, recovers from each
//! failure, and decides which failures to report.
//!
//! A failure goes unreported if it is likely a cascade from an earlier one, or the result of a
//! wrong guess.

use crate::brackets::{BRACKETS, closers};
use crate::context::Context;
use crate::interpreter::{Interpreter, Stop};
use crate::language::Expected;
use crate::panic_mode::resync;
use crate::repair::{self, Failure, Repair};
use crate::state::Checkpoint;
use crate::tree::{self, Event, Syntax};
use crate::view::{Edit, View};
use mdsl_runtime::{Error, Value};
use rustc_hash::FxHashSet;

/// How many tokens back a repair can reach, at least.
const KEPT_CHECKPOINTS: usize = 1024;
/// The most errors that are listed.
const MAX_ERRORS: usize = 1000;
/// The budget for repairs: so many searches, and so many steps plus so many for each byte. After
/// that, only panic mode is used.
const MAX_REPAIRS: usize = 1000;
const REPAIR_STEPS: usize = 20_000_000;
const REPAIR_STEPS_PER_BYTE: usize = 200;
/// A failure within so many tokens of the last one, on the same line, is taken for a cascade.
const CASCADE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Errors,
    Tree,
    /// The tokens that could follow the text.
    Expected,
}

/// The last failure, and how parsing resumed.
#[derive(Clone, Copy)]
struct Last {
    at: usize,
    /// Panic mode was used, and not a repair.
    resynced: bool,
    /// How many tokens have been read from there on.
    tokens: usize,
}

pub struct Recovery<'a> {
    context: Context<'a>,
    goal: Goal,
    /// `None` for a language that cannot be interpreted.
    interpreter: Option<Interpreter>,
    /// The states after the last tokens, none from before the last repair.
    checkpoints: Vec<Checkpoint>,
    errors: Vec<Error>,
    last: Option<Last>,
    repairs: usize,
    /// Panic mode may have discarded a bracket, so the next mismatch of brackets is not reported.
    unbalanced: bool,
    /// The interpreter may have diverged from the real parser, so its failures are no longer
    /// reported.
    lost: bool,
    /// The repairs so far, placed in the text's source.
    edits: Vec<Edit>,
    /// Whether the first true failure is for want of more text; `None` until there is one.
    is_unfinished: Option<bool>,
}

impl<'a> Recovery<'a> {
    pub fn new(context: Context<'a>, goal: Goal) -> Recovery<'a> {
        Recovery {
            context,
            goal,
            interpreter: None,
            checkpoints: Vec::new(),
            errors: Vec::new(),
            last: None,
            repairs: 0,
            unbalanced: false,
            lost: false,
            edits: Vec::new(),
            is_unfinished: None,
        }
    }

    pub fn run(&mut self) {
        if self.context.start.language.annotations.is_none() {
            self.is_unfinished = Some(self.has_open_bracket());
            return;
        }
        let first = Checkpoint::first(self.context.start.clone());
        let mut interpreter = Interpreter::new(View::whole(&self.context.text), &first);
        interpreter.events = (self.goal == Goal::Tree).then(Vec::new);
        self.checkpoints.push(first);
        loop {
            let stop = self.read(&mut interpreter);
            let at = interpreter.failure(&stop);
            let is_over = match stop {
                Stop::Done => true,
                _ if self.goal == Goal::Expected && at == self.context.str().len() => true,
                _ => !self.recover(&mut interpreter, &stop, at),
            };
            if is_over {
                break;
            }
        }
        self.interpreter = Some(interpreter);
    }

    /// Runs the interpreter until it stops, with a checkpoint after each token.
    fn read(&mut self, interpreter: &mut Interpreter) -> Stop {
        loop {
            let span = match interpreter.next(&mut self.context) {
                Ok(span) => span,
                Err(stop) => return stop,
            };
            if let Some(last) = self.last.as_mut().filter(|last| span.end > last.at) {
                last.tokens += 1;
            }
            if self.checkpoints.len() >= 2 * KEPT_CHECKPOINTS {
                self.checkpoints.drain(..KEPT_CHECKPOINTS);
                let oldest = self.checkpoints[0].span.end;
                interpreter.guesses.retain(|guess| guess.site.0 >= oldest);
            }
            if interpreter.view.is_past_edit(interpreter.state.cursor.offset()) {
                let events = interpreter.events.as_ref().map_or(0, Vec::len);
                let (state, predicate_reach) =
                    (interpreter.state.clone(), interpreter.scanner().predicate_reach());
                let earlier = self.checkpoints.last().map_or(0, |last| last.predicate_reach);
                let predicate_reach = interpreter.view.original(predicate_reach).max(earlier);
                self.checkpoints.push(Checkpoint { state, span, events, predicate_reach });
            }
        }
    }

    /// Reports the failure at `at` unless it is spurious, recovers, and says whether parsing can go
    /// on.
    fn recover(&mut self, interpreter: &mut Interpreter, stop: &Stop, at: usize) -> bool {
        let is_unconfirmed = interpreter.has_guessed && self.context.recording.is_none();
        self.lost |= is_unconfirmed || matches!(stop, Stop::NeedsUserCode);
        let is_stuck = self.last.is_some_and(|last| at <= last.at);
        let is_hopeless = matches!(stop, Stop::Unclosed(_));
        let repair = if is_stuck || is_hopeless { None } else { self.find_repair(interpreter, at) };
        if self.is_unfinished.is_none() && repair.as_ref().is_none_or(|it| it.edit.is_some()) {
            self.is_unfinished = Some(self.wants_more(stop, at));
        }
        if !(is_stuck || self.is_cascaded(at) || self.is_spurious(interpreter, repair.as_ref(), at))
        {
            self.report(interpreter, stop);
        }
        let at = self.last.map_or(at, |last| last.at.max(at));
        self.last = Some(Last { at, resynced: repair.is_none(), tokens: 0 });
        match repair {
            Some(repair) => self.apply(interpreter, &repair),
            None if is_hopeless => return false,
            None => return self.panic_mode(interpreter, at, is_stuck),
        }
        true
    }

    /// Whether more text could prevent this failure.
    fn wants_more(&self, stop: &Stop, at: usize) -> bool {
        let rest = &self.context.str()[at..];
        match stop {
            Stop::Unclosed(_) => true,
            Stop::NeedsUserCode => rest.is_empty() || self.has_open_bracket(),
            _ => rest.is_empty(),
        }
    }

    fn has_open_bracket(&self) -> bool {
        closers(self.context.str()).values().any(Option::is_none)
    }

    fn find_repair(&mut self, interpreter: &Interpreter, at: usize) -> Option<Repair> {
        let most_steps = REPAIR_STEPS + REPAIR_STEPS_PER_BYTE * self.context.str().len();
        self.repairs += 1;
        if self.repairs > MAX_REPAIRS || self.context.steps > most_steps {
            return None;
        }
        self.checkpoints.last().filter(|last| last.span.end <= at)?;
        let (checkpoints, guesses) = (&self.checkpoints[..], &interpreter.guesses[..]);
        let failure = Failure { checkpoints, guesses, frame: &interpreter.state.frame, at };
        repair::best(&mut self.context, &failure)
    }

    /// Whether a failure follows the last one so soon that it is likely the same mistake.
    fn is_cascaded(&self, at: usize) -> bool {
        self.last.is_some_and(|last| {
            last.tokens <= CASCADE
                && (last.resynced || !self.context.str()[last.at..at].contains('\n'))
        })
    }

    /// Whether a wrong guess, or text that panic mode discarded, can account for a failure.
    fn is_spurious(
        &mut self,
        interpreter: &Interpreter,
        repair: Option<&Repair>,
        at: usize,
    ) -> bool {
        let text = self.context.str();
        let edit = match repair {
            Some(Repair { edit: None, .. }) => return true,
            None if at == text.len() && !interpreter.guesses.is_empty() => return true,
            _ => repair.and_then(|repair| repair.edit.as_ref()),
        };
        let closes = |at: usize| BRACKETS.iter().any(|&(_, closer)| text[at..].starts_with(closer));
        let edited = edit.filter(|edit| !edit.range.is_empty()).map(|edit| edit.range.start);
        let is_bracket = at == text.len() || closes(at) || edited.is_some_and(closes);
        is_bracket && std::mem::take(&mut self.unbalanced)
    }

    fn report(&mut self, interpreter: &mut Interpreter, stop: &Stop) {
        if !self.lost && self.errors.len() < MAX_ERRORS && self.goal != Goal::Expected {
            let error = interpreter.error(stop);
            self.errors
                .extend(error.map(|error| interpreter.view.restore(error, &self.context.text)));
        }
    }

    fn apply(&mut self, interpreter: &mut Interpreter, repair: &Repair) {
        let from = &self.checkpoints[repair.from];
        repair.flip(&mut self.context);
        let fresh = repair.interpreter(&self.context, from, self.context.str().len());
        let old = std::mem::replace(interpreter, fresh);
        (interpreter.events, interpreter.has_guessed) = (old.events, old.has_guessed);
        interpreter.events.iter_mut().for_each(|events| events.truncate(from.events));
        if let Some(Edit { range, text }) = repair.edit.clone() {
            let base = self.context.base();
            self.edits.push(Edit { range: base + range.start..base + range.end, text });
        }
        let kept = if repair.edit.is_some() { 0 } else { repair.from + 1 };
        self.checkpoints.truncate(kept);
    }

    /// Discards text and pops rules until one can go on. If `is_stuck`, the failure got no farther
    /// than the one before it, so at least one token is discarded.
    fn panic_mode(&mut self, interpreter: &mut Interpreter, at: usize, is_stuck: bool) -> bool {
        let from = if is_stuck {
            self.context.lex_one(&interpreter.state.frame.language, at).1
        } else {
            at
        };
        let Some(state) = resync(&mut self.context, &interpreter.state, from) else { return false };
        let offset = state.cursor.offset();
        let ended = interpreter.state.frame.depth() - state.frame.depth();
        if let Some(events) = &mut interpreter.events {
            events.extend(interpreter.state.frame.outward().take(ended).map(Event::abandon));
        }
        let events = interpreter.events.as_ref().map_or(0, Vec::len);
        self.checkpoints = vec![Checkpoint::at(state.clone(), offset, events)];
        self.last = Some(Last { at: offset, resynced: true, tokens: 0 });
        self.unbalanced = true;
        interpreter.view = View::whole(&self.context.text);
        interpreter.jump(state, offset);
        interpreter.guesses.clear();
        true
    }

    /// The real parser's error if there is a recording, and then the others, without duplicates of
    /// it.
    pub fn errors(&mut self) -> Vec<Error> {
        let mut errors = std::mem::take(&mut self.errors);
        let Some(recording) = self.context.recording else { return errors };
        let Some(real) = &recording.error else { return Vec::new() };
        if let Some(end) = self.offset_after(&real.place) {
            let start = |error: &Error| error.place.range().map_or(0, |range| range.start);
            let twins = errors.iter().take_while(|error| start(error) <= end).count();
            let is_twin = |error: &Error| self.is_close(end, start(error));
            let twins = if twins == 0 { errors.first().is_some_and(is_twin).into() } else { twins };
            errors.drain(..twins);
        }
        errors.insert(0, real.clone());
        errors
    }

    /// The end of `place` in the text's source, if that is where it stands.
    fn offset_after(&self, place: &Value) -> Option<usize> {
        let (ours, theirs) = (self.context.text.root()?, place.root()?);
        (ours.as_str() == theirs.as_str()).then_some(place.range()?.end)
    }

    /// Whether two offsets of the source are on one line, or have no word between them. An action's
    /// error that close to a syntax error is likely about the same mistake.
    fn is_close(&self, from: usize, to: usize) -> bool {
        let source = self.context.text.root().unwrap_or_default();
        let between = source.as_str().and_then(|source| source.get(from..to)).unwrap_or_default();
        !between.contains('\n') || !between.contains(char::is_alphanumeric)
    }

    pub fn into_syntax(mut self) -> Syntax {
        let (errors, mut events) = (self.errors(), Vec::new());
        if let Some(interpreter) = self.interpreter.take() {
            events = interpreter.events.unwrap_or_default();
            events.extend(interpreter.state.frame.outward().map(Event::abandon));
        }
        let (edits, is_unfinished) = (self.edits, self.is_unfinished == Some(true));
        Syntax { edits, is_unfinished, ..tree::build(&mut self.context, events, errors) }
    }

    /// The tokens expected at the end of the text, without the literals of error productions. In a
    /// language that cannot be interpreted, any token may come next.
    pub fn expected(mut self) -> Vec<Expected> {
        let Some(mut interpreter) = self.interpreter.take() else {
            let language = &self.context.start.language;
            return language.plain.iter().map(|token| language.expected(token)).collect();
        };
        let farthest = interpreter.scanner().farthest();
        if interpreter.view.original(farthest) < self.context.str().len() {
            return Vec::new();
        }
        let expected = interpreter.expected().into_iter().filter_map(|(table, token)| {
            let language = self.context.languages.with_table(&table)?;
            let is_sound = !language.is_literal(token) || language.plain.contains(token);
            is_sound.then(|| language.expected(token))
        });
        let mut seen = FxHashSet::default();
        expected.filter(|expected| seen.insert(expected.clone())).collect()
    }
}
