//! A recogniser: it interprets the table's [`Step`]s with no action run. It evaluates syntactic
//! predicates, and skipped rules such as nested comments.
//!
//! Its stack is on the heap, so deep input cannot overflow. Inside a predicate the outcome from
//! every decision is memoised, as in packrat parsing (Ford, 2002), so that nested predicates keep
//! parsing linear.

use super::{Prediction, Scanner};
use crate::Result;
use crate::scan::cursor::Cursor;
use crate::scan::table::{Decision, Foreign, Step, SyntacticPredicate, Table, malformed};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow::{self, Break, Continue};

/// No table from the generator takes this many steps without consuming input or returning.
const MAX_IDLE_STEPS: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: u32,
    /// The least precedence that the rule's operators must have.
    level: u32,
    cursor: Cursor,
    in_skip: bool,
}

/// For each state that was tried, where its rule or predicate ended, or `None` if it failed.
#[derive(Default)]
pub(in crate::scan) struct Memo {
    outcomes: FxHashMap<State, Option<Cursor>>,
    /// The farthest offset among those states.
    pub reach: usize,
}

enum Frame {
    /// Goes on in the calling rule.
    Return { next: u32, level: u32, loosen: bool },
    /// Memoises the outcome for this state.
    Remember(State),
    /// Resumes the step that was suspended to evaluate a predicate.
    Retry(State),
}

struct Run {
    state: State,
    frames: Vec<Frame>,
    /// How many predicates are being evaluated. Decisions are memoised only if this is not zero.
    predicates: usize,
}

impl Run {
    fn start_predicate(&mut self, start: u32) {
        self.frames.push(Frame::Retry(self.state));
        self.state = State { step: start, level: 0, ..self.state };
        self.frames.push(Frame::Remember(self.state));
        self.predicates += 1;
    }
}

impl Scanner {
    fn state(&self, step: u32, cursor: Cursor) -> State {
        State { step, level: 0, cursor, in_skip: self.in_skip }
    }

    /// Whether `predicate` holds at `cursor`, if it has been evaluated there.
    pub fn memoised_predicate(
        &self,
        predicate: SyntacticPredicate,
        cursor: Cursor,
    ) -> Option<bool> {
        let outcome = self.memo.outcomes.get(&self.state(predicate.start, cursor))?;
        Some(outcome.is_some() != predicate.negative)
    }

    /// Evaluates the predicate that starts at step `start`, and memoises the result. The parser
    /// never goes back before `cursor`, so a memo that lies wholly behind it is dropped.
    pub fn evaluate_predicate(&mut self, start: u32, cursor: Cursor) -> Result<()> {
        if cursor.offset() > self.memo.reach {
            self.memo = Memo::default();
        }
        let outcome = self.recognise(start, cursor)?;
        self.remember(self.state(start, cursor), outcome);
        Ok(())
    }

    /// The arm that the parser takes, evaluating predicates as needed; or else the syntax error.
    pub fn decide(&mut self, table: &Table, decision: &Decision, cursor: Cursor) -> Result<u32> {
        loop {
            match self.predict(table, decision, cursor)? {
                Prediction::Arm(arm) => return Ok(arm),
                Prediction::NoViableArm => return Err(self.syntax_error()),
                Prediction::NeedsPredicate(start) => self.evaluate_predicate(start, cursor)?,
            }
        }
    }

    fn remember(&mut self, state: State, outcome: Option<Cursor>) {
        self.memo.reach = self.memo.reach.max(state.cursor.offset());
        self.memo.outcomes.insert(state, outcome);
    }

    /// Where the steps from `start` end, if they match. The farthest failure is left as it was.
    pub fn recognise(&mut self, start: u32, cursor: Cursor) -> Result<Option<Cursor>> {
        let muted = std::mem::replace(&mut self.farthest.muted, true);
        let outcome = self.run(start, cursor);
        self.farthest.muted = muted;
        outcome
    }

    /// As [`Scanner::recognise`], but adds what was expected to the farthest failure.
    pub fn run(&mut self, start: u32, cursor: Cursor) -> Result<Option<Cursor>> {
        let table = self.table.clone();
        let predicates = usize::from(!self.in_skip);
        let mut run = Run { state: self.state(start, cursor), frames: Vec::new(), predicates };
        let mut idle = 0;
        while idle < MAX_IDLE_STEPS {
            let before = run.state.cursor.offset();
            match self.advance(&table, &mut run)? {
                Continue(()) if run.state.cursor.offset() == before => idle += 1,
                Continue(()) => idle = 0,
                Break(outcome) if self.unwind(&mut run, outcome) => idle = 0,
                Break(outcome) => return Ok(outcome),
            }
        }
        Err(malformed())
    }

    /// Takes one step. Breaks with the outcome where a rule or predicate ends or fails.
    fn advance(&mut self, table: &Table, run: &mut Run) -> Result<ControlFlow<Option<Cursor>>> {
        let State { step, level, cursor, .. } = run.state;
        match table.steps[step as usize] {
            Step::Take { token, lexical, next } => {
                let from = if lexical { cursor } else { cursor.loosened() };
                let Some(found) = self.take(token, from)? else { return Ok(Break(None)) };
                (run.state.step, run.state.cursor) = (next, Cursor::new(found.end, lexical));
            }
            Step::Choose { decision, ref arms } => {
                if let Some(&outcome) = self.memo.outcomes.get(&run.state) {
                    return Ok(Break(outcome));
                }
                match self.predict(table, &table.decisions[decision as usize], cursor)? {
                    Prediction::NoViableArm => return Ok(Break(None)),
                    Prediction::NeedsPredicate(start) => run.start_predicate(start),
                    Prediction::Arm(arm) => {
                        if run.predicates > 0 {
                            run.frames.push(Frame::Remember(run.state));
                        }
                        run.state.step = *arms.get(arm as usize).ok_or_else(malformed)?;
                    }
                }
            }
            Step::Rule { start, level: inner, loosen, next } => {
                run.frames.push(Frame::Return { next, level, loosen });
                let cursor = if loosen { cursor.loosened() } else { cursor };
                run.state = State { step: start, level: inner, cursor, ..run.state };
            }
            Step::Foreign { foreign, next } => {
                let Some(end) = self.recognise_foreign(foreign, cursor.offset())? else {
                    return Ok(Break(None));
                };
                (run.state.step, run.state.cursor) = (next, Cursor::new(end, false));
            }
            Step::SyntacticPredicate { predicate, next } => {
                match self.memoised_predicate(predicate, cursor) {
                    Some(true) => run.state.step = next,
                    Some(false) => return Ok(Break(None)),
                    None => run.start_predicate(predicate.start),
                }
            }
            Step::PrecedenceCheck { level: own, pass, fail } => {
                run.state.step = if level <= own { pass } else { fail };
            }
            Step::Jump { next } => run.state.step = next,
            Step::End { success } => return Ok(Break(success.then_some(cursor))),
        }
        Ok(Continue(()))
    }

    /// Pops frames with `outcome` until one resumes, and says whether any did.
    fn unwind(&mut self, run: &mut Run, outcome: Option<Cursor>) -> bool {
        while let Some(frame) = run.frames.pop() {
            match (frame, outcome) {
                (Frame::Remember(state), _) => self.remember(state, outcome),
                (Frame::Return { .. }, None) => {}
                (Frame::Return { next, level, loosen }, Some(end)) => {
                    let cursor = if loosen { end.loosened() } else { end };
                    run.state = State { step: next, level, cursor, ..run.state };
                    return true;
                }
                (Frame::Retry(state), _) => {
                    (run.state, run.predicates) = (state, run.predicates - 1);
                    return true;
                }
            }
        }
        false
    }

    fn recognise_foreign(&mut self, foreign: Foreign, offset: usize) -> Result<Option<usize>> {
        let (start, at) = (self.table.foreign(foreign).start, self.foreign_start(foreign, offset)?);
        if self.would_skip_host_gap(foreign, offset, at)? {
            return Ok(None);
        }
        let guest = self.guest(foreign);
        let Some(end) = guest.recognise(start, Cursor::new(at, false))? else { return Ok(None) };
        let resumes = guest.resumes_at(end.offset());
        self.resumes.insert(end.offset(), resumes);
        Ok(Some(end.offset()))
    }
}
