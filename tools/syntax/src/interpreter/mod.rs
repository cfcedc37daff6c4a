//! An interpreter for a grammar's parse table. It accepts what the generated parser accepts, but
//! runs no action, stops after each token, and can be restarted from any [`Checkpoint`].

mod oracle;
pub mod trace;

pub use oracle::Guess;

use crate::annotations::Role;
use crate::context::Context;
use crate::language::{Language, Start};
use crate::state::{Checkpoint, State};
use crate::tree::Event;
use crate::view::View;
use mdsl_runtime::Error;
use mdsl_runtime::scan::{Cursor, Foreign, Step, Table, ToolScanner};
use std::ops::Range;
use std::rc::Rc;
use trace::Tracer;

/// Why the interpreter cannot read another token.
pub enum Stop {
    /// The text is complete.
    Done,
    Syntax,
    /// A guard or an action rules out what comes next.
    Rejected,
    /// Two non-associative operators of one level stand in a row.
    Chained,
    /// A skipped rule, such as a block comment, is never closed.
    Unclosed(Error),
    /// Only the grammar's own code could say how to go on.
    NeedsUserCode,
    /// It has taken all the steps that it was given.
    OutOfFuel,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Unclosed(error)
    }
}

/// The range in the view of the token that one step has consumed, if any.
pub type Stepped = Result<Option<Range<usize>>, Stop>;

pub struct Interpreter {
    pub view: View,
    pub state: State,
    /// What a tree is made from, if one is wanted.
    pub events: Option<Vec<Event>>,
    pub tracer: Option<Tracer>,
    /// The semantic predicates whose outcomes it has had to guess.
    pub guesses: Vec<Guess>,
    /// It has guessed something, if only where a guest ends.
    pub has_guessed: bool,
    /// The last text that it skipped as a guest's by matching brackets alone, in the original.
    pub bracketed: Range<usize>,
    /// How many more steps it may take.
    pub fuel: usize,
    /// How many hand-written parsers have been passed since the last token.
    pub idle_calls: usize,
}

impl Interpreter {
    pub fn new(view: View, from: &Checkpoint) -> Interpreter {
        let mut interpreter = Interpreter {
            view,
            state: from.state.clone(),
            events: None,
            tracer: None,
            guesses: Vec::new(),
            has_guessed: false,
            bracketed: 0..0,
            fuel: usize::MAX,
            idle_calls: 0,
        };
        interpreter.jump(from.state.clone(), interpreter.view.local(from.span.end));
        interpreter
    }

    /// Goes on in `state`, from `offset` of the view.
    pub fn jump(&mut self, state: State, offset: usize) {
        self.state = State { cursor: Cursor::new(offset, state.cursor.is_tight()), ..state };
        self.scanner().start(offset);
    }

    pub fn scanner(&mut self) -> &mut ToolScanner {
        self.view.scanner(&self.state.frame.language)
    }

    /// Just after the last token, in the original.
    pub fn offset(&self) -> usize {
        self.view.original(self.state.cursor.offset())
    }

    pub fn record(&mut self, event: Event) {
        if let Some(events) = &mut self.events {
            events.push(event);
        }
    }

    /// Reads one more token, and gives its span in the original.
    pub fn next(&mut self, context: &mut Context) -> Result<Range<usize>, Stop> {
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(Stop::OutOfFuel)?;
            context.steps += 1;
            if let Some(token) = self.step(context)? {
                let span = self.view.span(&token);
                self.state.frame.first.get_or_insert(span.start);
                self.idle_calls = 0;
                return Ok(span);
            }
        }
    }

    /// Reads for as long as it can.
    pub fn run(&mut self, context: &mut Context) -> Stop {
        loop {
            if let Err(stop) = self.next(context) {
                return stop;
            }
        }
    }

    fn step(&mut self, context: &mut Context) -> Stepped {
        let (language, step) = (self.state.frame.language.clone(), self.state.frame.step);
        let (cursor, role) = (self.state.cursor, &language.info(step).role);
        // A parser that builds trees runs no action, so it may have accepted an error production.
        let rejects = matches!(role, Role::ErrorAction) && !context.is_accepted();
        self.state.frame.step = match (language.step(step), role) {
            (&Step::Take { token, lexical, next }, _) => {
                let from = if lexical { cursor } else { cursor.loosened() };
                let found = self.scanner().take(token, from)?.ok_or(Stop::Syntax)?;
                if rejects {
                    // If a decision has just been made here, its error can list the other tokens.
                    let is_chosen = self.scanner().farthest() == found.start;
                    return Err(if is_chosen { Stop::Syntax } else { Stop::Rejected });
                }
                (self.state.frame.step, self.state.cursor) =
                    (next, Cursor::new(found.end, lexical));
                let span = self.view.span(&found);
                self.record(Event::Token { language: language.index, token: Some(token), span });
                return Ok(Some(found));
            }
            _ if rejects => return Err(Stop::Rejected),
            (Step::Choose { decision, arms }, _) => {
                let arm = self.scanner().decide(&language.table, *decision, cursor)?;
                let arm = arm.ok_or(Stop::Syntax)?;
                self.trace_choice(*decision, arms, arm);
                arms[arm as usize]
            }
            (&Step::Rule { start, level, loosen, .. }, _) => {
                self.state.cursor = if loosen { cursor.loosened() } else { cursor };
                return self.call(language.clone(), start, level);
            }
            (&Step::Foreign { foreign, next }, _) => return self.foreign(context, foreign, next),
            (&Step::SyntacticPredicate { predicate, next }, _) => {
                match self.scanner().predicate(predicate, cursor)? {
                    true => next,
                    false => {
                        return Err(if predicate.negative { Stop::Rejected } else { Stop::Syntax });
                    }
                }
            }
            (&Step::PrecedenceCheck { level, pass, fail }, _) => {
                self.precedence_check(level, [pass, fail], role)?
            }
            (_, Role::HandWritten { guest, next }) => {
                return self.hand_written(context, guest, *next);
            }
            (&Step::Jump { next }, &Role::SemanticPredicate { otherwise }) => {
                let holds = self.semantic_predicate(context);
                self.trace_predicate(holds);
                if holds { next } else { otherwise.ok_or(Stop::Rejected)? }
            }
            (&Step::Jump { next }, _) => {
                self.pass(role);
                next
            }
            (Step::End { success: true }, _) => return self.end_rule(context),
            (Step::End { success: false }, _) => return Err(Stop::NeedsUserCode),
        };
        Ok(None)
    }

    /// Applies the effect of a step that consumes nothing.
    fn pass(&mut self, role: &Role) {
        let frame = &self.state.frame;
        match *role {
            Role::SetNonAssociative { level } => self.state.non_associative = level,
            Role::Reduce { .. } => {
                self.record(Event::Reduce { language: frame.language.index, step: frame.step })
            }
            _ => {}
        }
    }

    fn precedence_check(
        &mut self,
        level: u32,
        [pass, fail]: [u32; 2],
        role: &Role,
    ) -> Result<u32, Stop> {
        let binds = self.state.frame.level <= level;
        self.trace_precedence(binds);
        if binds && matches!(role, Role::NonAssociative) && self.state.non_associative == level {
            return Err(Stop::Chained);
        }
        Ok(if binds { pass } else { fail })
    }

    fn call(&mut self, language: Rc<Language>, step: u32, level: u32) -> Stepped {
        let offset = self.offset();
        self.state.frame.call(language, step, level, offset);
        self.record(Event::Enter);
        Ok(None)
    }

    /// Starts a guest's entry at `offset` of the view.
    pub fn enter(&mut self, Start { language, entry }: Start, offset: usize) -> Stepped {
        let step = language.table.entries[entry].start;
        let entered = self.call(language, step, 0);
        self.state.cursor = Cursor::new(offset, false);
        self.scanner().start(offset);
        entered
    }

    fn foreign(&mut self, context: &mut Context, foreign: Foreign, next: u32) -> Stepped {
        let language = self.state.frame.language.guests[foreign.guest as usize].clone();
        if language.annotations.is_none() {
            return self.read_bracketed(context, next);
        }
        let offset = self.state.cursor.offset();
        let (at, handover) = self.scanner().enter(foreign, offset)?.ok_or(Stop::Syntax)?;
        let entered = self.enter(Start { language, entry: foreign.entry as usize }, at);
        self.scanner().take_over(handover);
        entered
    }

    fn end_rule(&mut self, context: &mut Context) -> Stepped {
        let offset = self.state.cursor.offset();
        let Some(caller) = self.state.frame.caller.clone() else {
            return Err(if self.scanner().finish(offset)? { Stop::Done } else { Stop::Syntax });
        };
        self.record(Event::Leave);
        let (host, step) = (&caller.frame.language, caller.frame.step);
        let is_guest = !matches!(host.step(step), Step::Rule { .. });
        let handover = is_guest.then(|| self.scanner().leave(offset));
        let first = caller.frame.first.or(self.state.frame.first);
        self.state.frame = caller.frame.clone();
        self.state.frame.first = first;
        if let Some(handover) = handover {
            self.scanner().take_over(handover);
        }
        let (next, cursor) = match (host.step(step), &host.info(step).role) {
            (&Step::Rule { loosen: false, next, .. }, _) => (next, self.state.cursor),
            (&Step::Rule { next, .. } | &Step::Foreign { next, .. }, _) => {
                (next, self.state.cursor.loosened())
            }
            (_, &Role::HandWritten { next, .. }) => {
                let end = self.logged_end(context, caller.offset).unwrap_or(offset);
                (next, Cursor::new(end, host.info(step).lexical))
            }
            _ => return Err(Stop::NeedsUserCode),
        };
        (self.state.frame.step, self.state.cursor) = (next, cursor);
        Ok(None)
    }

    /// Where it could not read on, in the original.
    pub fn failure(&mut self, stop: &Stop) -> usize {
        let cursor = self.state.cursor;
        let at = match stop {
            Stop::Syntax | Stop::Done => self.scanner().farthest(),
            _ => self.scanner().next_start(cursor),
        };
        self.view.original(at.max(cursor.offset()))
    }

    /// The tokens that it has expected since the last one that it read.
    pub fn expected(&mut self) -> Vec<(Rc<Table>, u32)> {
        let is_fresh = self.scanner().farthest() >= self.state.cursor.offset();
        if is_fresh { self.scanner().expected() } else { Vec::new() }
    }

    /// The real parser's error for `stop`, with its place in the view.
    pub fn error(&mut self, stop: &Stop) -> Option<Error> {
        let cursor = self.state.cursor;
        match stop {
            Stop::Syntax => Some(self.scanner().syntax_error()),
            Stop::Rejected => Some(self.scanner().guard_error(cursor)),
            Stop::Chained => Some(self.scanner().chain_error(cursor)),
            Stop::Unclosed(error) => Some(error.clone()),
            Stop::Done | Stop::NeedsUserCode | Stop::OutOfFuel => None,
        }
    }
}
