//! Running a grammar's steps without its actions, for looks and for skipped rules. The stack is
//! on the heap, and within a look every decision is remembered, which keeps parsing linear.

use super::choose::Choice;
use super::codec::malformed;
use super::scanner::{Scanner, Spot};
use super::table::{Decision, Foreign, Look, Step, Table};
use crate::Result;
use rustc_hash::FxHashMap;
use std::ops::ControlFlow::{self, Break, Continue};

/// No sound table takes this many steps without reading or returning.
const MAX_IDLE_STEPS: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: u32,
    /// The least precedence that the rule's operators must have.
    level: u32,
    spot: Spot,
    in_skip: bool,
}

/// For each state that was tried, where its rule or look ended, if it did.
#[derive(Default)]
pub(super) struct Memo {
    outcomes: FxHashMap<State, Option<Spot>>,
    /// The furthest offset among those states.
    pub reach: usize,
}

enum Frame {
    Return {
        next: u32,
        level: u32,
        loosen: bool,
    },
    Remember(State),
    /// Goes back to a step that waited for a look.
    Retry(State),
}

struct Run {
    state: State,
    frames: Vec<Frame>,
    /// How many looks are under way.
    looks: usize,
}

impl Run {
    fn start_look(&mut self, start: u32) {
        self.frames.push(Frame::Retry(self.state));
        self.state = State { step: start, level: 0, ..self.state };
        self.frames.push(Frame::Remember(self.state));
        self.looks += 1;
    }
}

impl Scanner {
    fn state(&self, step: u32, spot: Spot) -> State {
        State { step, level: 0, spot, in_skip: self.in_skip }
    }

    /// Whether `look` holds at `spot`, if it has been tried.
    pub fn known_look(&self, look: Look, spot: Spot) -> Option<bool> {
        let outcome = self.memo.outcomes.get(&self.state(look.start, spot))?;
        Some(outcome.is_some() != look.negative)
    }

    /// Tries a look for the parser, which never goes back before `spot`.
    pub fn try_look(&mut self, start: u32, spot: Spot) -> Result<()> {
        if spot.offset() > self.memo.reach {
            self.memo = Memo::default();
        }
        let outcome = self.recognise(start, spot)?;
        self.remember(self.state(start, spot), outcome);
        Ok(())
    }

    /// The arm that the parser takes.
    pub fn decide(&mut self, table: &Table, decision: &Decision, spot: Spot) -> Result<u32> {
        loop {
            match self.choose(table, decision, spot)? {
                Choice::Arm(arm) => return Ok(arm),
                Choice::Stuck => return Err(self.syntax_error()),
                Choice::Pending(start) => self.try_look(start, spot)?,
            }
        }
    }

    fn remember(&mut self, state: State, outcome: Option<Spot>) {
        self.memo.reach = self.memo.reach.max(state.spot.offset());
        self.memo.outcomes.insert(state, outcome);
    }

    /// Where the steps from `start` end, if they match. Leaves nothing on the trail.
    pub fn recognise(&mut self, start: u32, spot: Spot) -> Result<Option<Spot>> {
        let muted = std::mem::replace(&mut self.trail.muted, true);
        let outcome = self.run(start, spot);
        self.trail.muted = muted;
        outcome
    }

    /// As [`Scanner::recognise`], but notes on the trail what was expected.
    pub fn run(&mut self, start: u32, spot: Spot) -> Result<Option<Spot>> {
        let table = self.table.clone();
        let looks = usize::from(!self.in_skip);
        let mut run = Run { state: self.state(start, spot), frames: Vec::new(), looks };
        let mut idle = 0;
        while idle < MAX_IDLE_STEPS {
            let before = run.state.spot.offset();
            match self.advance(&table, &mut run)? {
                Continue(()) if run.state.spot.offset() == before => idle += 1,
                Continue(()) => idle = 0,
                Break(outcome) if self.unwind(&mut run, outcome) => idle = 0,
                Break(outcome) => return Ok(outcome),
            }
        }
        Err(malformed())
    }

    /// Takes one step. Breaks where a rule or look ends or fails.
    fn advance(&mut self, table: &Table, run: &mut Run) -> Result<ControlFlow<Option<Spot>>> {
        let State { step, level, spot, .. } = run.state;
        match table.steps[step as usize] {
            Step::Take { token, lexical, next } => {
                let from = if lexical { spot } else { spot.loosened() };
                let Some(found) = self.take(token, from)? else { return Ok(Break(None)) };
                (run.state.step, run.state.spot) = (next, Spot::new(found.end, lexical));
            }
            Step::Choose { decision, ref arms } => {
                if let Some(&outcome) = self.memo.outcomes.get(&run.state) {
                    return Ok(Break(outcome));
                }
                match self.choose(table, &table.decisions[decision as usize], spot)? {
                    Choice::Stuck => return Ok(Break(None)),
                    Choice::Pending(start) => run.start_look(start),
                    Choice::Arm(arm) => {
                        if run.looks > 0 {
                            run.frames.push(Frame::Remember(run.state));
                        }
                        run.state.step = *arms.get(arm as usize).ok_or_else(malformed)?;
                    }
                }
            }
            Step::Rule { start, level: inner, loosen, next } => {
                run.frames.push(Frame::Return { next, level, loosen });
                let spot = if loosen { spot.loosened() } else { spot };
                run.state = State { step: start, level: inner, spot, ..run.state };
            }
            Step::Foreign { foreign, next } => {
                let Some(end) = self.recognise_foreign(foreign, spot.offset())? else {
                    return Ok(Break(None));
                };
                (run.state.step, run.state.spot) = (next, Spot::new(end, false));
            }
            Step::Look { look, next } => match self.known_look(look, spot) {
                Some(true) => run.state.step = next,
                Some(false) => return Ok(Break(None)),
                None => run.start_look(look.start),
            },
            Step::Gate { level: own, pass, fail } => {
                run.state.step = if level <= own { pass } else { fail };
            }
            Step::Jump { next } => run.state.step = next,
            Step::End { success } => return Ok(Break(success.then_some(spot))),
        }
        Ok(Continue(()))
    }

    /// Hands `outcome` down the stack, and says whether some frame goes on from there.
    fn unwind(&mut self, run: &mut Run, outcome: Option<Spot>) -> bool {
        while let Some(frame) = run.frames.pop() {
            match (frame, outcome) {
                (Frame::Remember(state), _) => self.remember(state, outcome),
                (Frame::Return { .. }, None) => {}
                (Frame::Return { next, level, loosen }, Some(end)) => {
                    let spot = if loosen { end.loosened() } else { end };
                    run.state = State { step: next, level, spot, ..run.state };
                    return true;
                }
                (Frame::Retry(state), _) => {
                    (run.state, run.looks) = (state, run.looks - 1);
                    return true;
                }
            }
        }
        false
    }

    fn recognise_foreign(&mut self, foreign: Foreign, offset: usize) -> Result<Option<usize>> {
        let (start, at) = (self.table.foreign(foreign).start, self.foreign_start(foreign, offset)?);
        if self.would_trespass(foreign, offset, at)? {
            return Ok(None);
        }
        let guest = self.guest(foreign);
        let Some(end) = guest.recognise(start, Spot::new(at, false))? else { return Ok(None) };
        let resumes = guest.resumes_at(end.offset());
        self.resumes.insert(end.offset(), resumes);
        Ok(Some(end.offset()))
    }
}
