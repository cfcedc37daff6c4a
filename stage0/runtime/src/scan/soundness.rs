//! The check that a decoded table passes before the scanner trusts it.

use super::table::{Attempt, Automaton, Lookahead, Step, Table, Target, Wanted};

fn within<T>(index: u32, items: &[T]) -> bool {
    (index as usize) < items.len()
}

impl Table {
    /// Whether every index is in range, so that the scanner need not check.
    pub(super) fn is_sound(&self) -> bool {
        let lookahead = |index: u32| within(index, &self.lookaheads);
        let attempt = |attempt: &Attempt| {
            lookahead(attempt.fits)
                && attempt.looks.iter().all(|look| within(look.start, &self.steps))
        };
        self.automaton_is_sound()
            && self.lookaheads.iter().zip(0..).all(|(it, index)| self.lookahead_is_sound(it, index))
            && (self.decisions.iter())
                .all(|it| lookahead(it.lookahead) && it.attempts.iter().all(attempt))
            && self.steps.iter().all(|step| self.step_is_sound(step))
            && (self.entries.iter().chain(&self.skipped_rules))
                .all(|entry| within(entry.start, &self.steps) && lookahead(entry.first))
    }

    fn automaton_is_sound(&self) -> bool {
        let Automaton { ascii, runs, width, next, accepts, live } = &self.automaton;
        *width > 0
            && ascii.iter().chain(runs.iter().map(|(_, class)| class)).all(|class| class < width)
            && within(Automaton::START, accepts)
            && live.len() == accepts.len()
            && next.len() == accepts.len() * *width as usize
            && next.iter().all(|&state| within(state, accepts))
            && accepts.iter().flatten().all(|&token| within(token, &self.tokens))
    }

    fn lookahead_is_sound(&self, lookahead: &Lookahead, index: u32) -> bool {
        let wanted = |&(wanted, title): &(Wanted, Option<u32>)| {
            title.is_none_or(|title| within(title, &self.titles))
                && match wanted {
                    Wanted::Token { token } => within(token, &self.tokens),
                    Wanted::Foreign { foreign } => self.has(foreign),
                }
        };
        let edge = |&(_, target): &(u32, Target)| match target {
            Target::Arm { .. } => true,
            Target::Further { lookahead } => lookahead < index,
        };
        lookahead.spaced.is_none_or(|spaced| spaced < index)
            && lookahead.edges.iter().all(edge)
            && lookahead.foreigns.iter().all(|&(foreign, _)| self.has(foreign))
            && lookahead.wanted.iter().all(wanted)
    }

    fn step_is_sound(&self, step: &Step) -> bool {
        let steps = |indices: &[u32]| indices.iter().all(|&index| within(index, &self.steps));
        match *step {
            Step::Take { token, next, .. } => within(token, &self.tokens) && steps(&[next]),
            Step::Choose { decision, ref arms } => within(decision, &self.decisions) && steps(arms),
            Step::Rule { start, next, .. } => steps(&[start, next]),
            Step::Foreign { foreign, next } => self.has(foreign) && steps(&[next]),
            Step::Look { look, next } => steps(&[look.start, next]),
            Step::Gate { pass, fail, .. } => steps(&[pass, fail]),
            Step::Jump { next } => steps(&[next]),
            Step::End { .. } => true,
        }
    }
}
