//! Verifying a decoded table. A table is an ordinary value, which any program could forge, so it is
//! checked once here and trusted afterwards.

use super::{Dfa, Expected, GuardedArm, Lookahead, Step, Table, Target};

fn within<T>(index: u32, items: &[T]) -> bool {
    (index as usize) < items.len()
}

impl Table {
    /// Whether every index is in range, so that the scanner need not check.
    pub(super) fn is_valid(&self) -> bool {
        let lookahead = |index: u32| within(index, &self.lookaheads);
        let guarded_arm = |guarded_arm: &GuardedArm| {
            lookahead(guarded_arm.fits)
                && guarded_arm
                    .predicates
                    .iter()
                    .all(|predicate| within(predicate.start, &self.steps))
        };
        self.dfa_is_valid()
            && self.lookaheads.iter().zip(0..).all(|(it, index)| self.lookahead_is_valid(it, index))
            && (self.decisions.iter())
                .all(|it| lookahead(it.lookahead) && it.guarded_arms.iter().all(guarded_arm))
            && self.steps.iter().all(|step| self.step_is_valid(step))
            && (self.entries.iter().chain(&self.skipped_rules))
                .all(|entry| within(entry.start, &self.steps) && lookahead(entry.first))
    }

    fn dfa_is_valid(&self) -> bool {
        let Dfa { ascii, runs, width, next, accepts, live } = &self.dfa;
        *width > 0
            && ascii.iter().chain(runs.iter().map(|(_, class)| class)).all(|class| class < width)
            && within(Dfa::START, accepts)
            && live.len() == accepts.len()
            && next.len() == accepts.len() * *width as usize
            && next.iter().all(|&state| within(state, accepts))
            && accepts.iter().flatten().all(|&token| within(token, &self.tokens))
    }

    fn lookahead_is_valid(&self, lookahead: &Lookahead, index: u32) -> bool {
        let expected = |&(expected, title): &(Expected, Option<u32>)| {
            title.is_none_or(|title| within(title, &self.titles))
                && match expected {
                    Expected::Token { token } => within(token, &self.tokens),
                    Expected::Foreign { foreign } => self.has(foreign),
                }
        };
        let edge = |&(_, target): &(u32, Target)| match target {
            Target::Arm { .. } => true,
            Target::Further { lookahead } => lookahead < index,
        };
        lookahead.spaced.is_none_or(|spaced| spaced < index)
            && lookahead.edges.iter().all(edge)
            && lookahead.foreigns.iter().all(|&(foreign, _)| self.has(foreign))
            && lookahead.expected.iter().all(expected)
    }

    fn step_is_valid(&self, step: &Step) -> bool {
        let steps = |indices: &[u32]| indices.iter().all(|&index| within(index, &self.steps));
        match *step {
            Step::Take { token, next, .. } => within(token, &self.tokens) && steps(&[next]),
            Step::Choose { decision, ref arms } => within(decision, &self.decisions) && steps(arms),
            Step::Rule { start, next, .. } => steps(&[start, next]),
            Step::Foreign { foreign, next } => self.has(foreign) && steps(&[next]),
            Step::SyntacticPredicate { predicate, next } => steps(&[predicate.start, next]),
            Step::PrecedenceCheck { pass, fail, .. } => steps(&[pass, fail]),
            Step::Jump { next } => steps(&[next]),
            Step::End { .. } => true,
        }
    }
}
