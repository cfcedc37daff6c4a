//! Describes each of the interpreter's decisions in words, for `mdsl parse --trace`.

use super::Interpreter;
use crate::annotations::Role;
use crate::context::Context;
use crate::language::Language;
use crate::state::Checkpoint;
use crate::view::View;
use mdsl_grammar::Reason;
use mdsl_runtime::scan::{Explanation, Step, shown};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most terms that are shown of an alternative.
const MAX_TERMS: usize = 4;

pub struct Decision {
    /// Where the next token starts, in bytes from the start of the text's source.
    pub offset: usize,
    pub language: Rc<str>,
    pub rule: Rc<str>,
    /// The text that it looked at.
    pub seen: String,
    pub chosen: Rc<str>,
    /// What settled it, such as "one token" or "greed".
    pub means: String,
}

#[derive(Default)]
pub struct Tracer {
    decisions: Vec<Decision>,
    /// The words for each arm, by its language, its decision and its number.
    ways: FxHashMap<(usize, u32, u32), Rc<str>>,
}

pub fn trace(context: &mut Context) -> Vec<Decision> {
    if context.start.language.annotations.is_none() {
        return Vec::new();
    }
    let mut interpreter =
        Interpreter::new(View::whole(&context.text), &Checkpoint::first(context.start.clone()));
    interpreter.tracer = Some(Tracer::default());
    interpreter.run(context);
    let mut decisions = interpreter.tracer.unwrap_or_default().decisions;
    decisions.iter_mut().for_each(|decision| decision.offset += context.base());
    decisions
}

/// The term that `step` reads, if it reads one.
fn term(language: &Language, step: u32) -> Option<String> {
    match (language.step(step), &language.info(step).role) {
        (&Step::Take { token, .. }, _) => Some(language.table.tokens[token as usize].name.clone()),
        (&Step::Rule { start, .. }, _) => Some(language.info(start).rule.to_string()),
        (&Step::Foreign { foreign, .. }, _) => {
            let guest = &language.guests[foreign.guest as usize].name;
            Some(format!("{guest}.{}", language.table.foreign(foreign).title))
        }
        (_, Role::HandWritten { .. }) => Some("(a function that reads)".to_owned()),
        _ => None,
    }
}

/// The words for an arm. One that leads straight to another choice is known by what it leaves out.
fn arm_in_words(language: &Language, arms: &[u32], arm: usize) -> String {
    way(language, arms[arm]).unwrap_or_else(|| match (arms, arm) {
        (&[taken, _], 1) => way(language, taken)
            .map_or("to leave a part out".to_owned(), |way| format!("to leave out {way}")),
        _ => "to go on to the next choice".to_owned(),
    })
}

/// What is read from `step` on, up to the end of the production or the next choice, if anything.
fn way(language: &Language, mut step: u32) -> Option<String> {
    let mut terms = Vec::new();
    loop {
        terms.extend(term(language, step));
        let (info, is_empty) = (language.info(step), terms.is_empty());
        return Some(match (language.step(step), &info.role, language.successors(step).first()) {
            (_, Role::Reduce { .. }, _) | (_, _, None) if is_empty => {
                format!("the end of {}", info.rule)
            }
            (_, Role::Reduce { label: Some(label) }, _) => format!("{} [{label}]", terms.join(" ")),
            (_, Role::Reduce { .. }, _) | (_, _, None) => terms.join(" "),
            (Step::Choose { .. }, ..) if is_empty => return None,
            _ if terms.len() > MAX_TERMS => terms[..MAX_TERMS].join(" ") + " …",
            (Step::Choose { .. }, ..) => terms.join(" ") + " …",
            (_, _, Some(&next)) => {
                step = next;
                continue;
            }
        });
    }
}

impl Interpreter {
    /// Adds a decision at this step, about the text from the next token to `end` if that is known.
    fn decided(&mut self, end: Option<usize>, chosen: Rc<str>, means: String) {
        let cursor = self.state.cursor;
        let offset = self.scanner().next_start(cursor);
        let language = self.state.frame.language.clone();
        let end = end.or_else(|| Some(self.scanner().scan(&language.plain, offset)?.1));
        let text = self.view.text();
        let end = end.unwrap_or_else(|| text.ceil_char_boundary((offset + 1).min(text.len())));
        let seen = text.get(offset..end).filter(|seen| !seen.is_empty());
        let offset = if seen.is_some() { offset } else { cursor.offset() };
        let seen = seen.map_or("the end".to_owned(), shown);
        let (rule, language) =
            (language.info(self.state.frame.step).rule.clone(), language.name.clone());
        let decision = Decision { offset, language, rule, seen, chosen, means };
        if let Some(tracer) = &mut self.tracer {
            tracer.decisions.push(decision);
        }
    }

    /// Notes that `decision` has taken `arm` of its `arms`.
    pub fn trace_choice(&mut self, decision: u32, arms: &[u32], arm: u32) {
        let Some(tracer) = &mut self.tracer else { return };
        let (language, cursor) = (self.state.frame.language.clone(), self.state.cursor);
        let known = tracer.ways.entry((language.index, decision, arm));
        let chosen =
            known.or_insert_with(|| arm_in_words(&language, arms, arm as usize).into()).clone();
        let explanation =
            self.scanner().explain(&language.table, decision, cursor).unwrap_or_default();
        let mut means = self.means(&explanation, arm);
        if explanation.ruled_out > 0 {
            means += ", after a look ahead failed";
        }
        if matches!(language.info(self.state.frame.step).role, Role::AfterPrefix) {
            means += ", after a shared prefix";
        }
        self.decided(explanation.seen.last().map(|last| last.end), chosen, means);
    }

    fn means(&mut self, explanation: &Explanation, arm: u32) -> String {
        let (language, step) = (self.state.frame.language.clone(), self.state.frame.step);
        let visible = &language.table.lookaheads[explanation.lookahead as usize].visible;
        let first =
            explanation.seen.first().and_then(|first| self.scanner().scan(visible, first.start));
        let reasons = language.annotations.as_ref().map(|annotations| &annotations.reasons);
        let reason = first.and_then(|(token, _)| reasons?.get(&(step, token, arm)));
        match (
            explanation.predicates,
            reason,
            explanation.seen.len() + usize::from(explanation.by_default),
        ) {
            (Some(1..), ..) => "a look ahead".to_owned(),
            (Some(0), ..) => "one token, if its test holds".to_owned(),
            (_, Some(Reason::Greed), _) => "greed".to_owned(),
            (_, Some(Reason::Specificity), _) => "specificity".to_owned(),
            (.., 1) if explanation.by_default => "default".to_owned(),
            (.., 1) if first.is_none() => "a guest's first token".to_owned(),
            (.., 1) => "one token".to_owned(),
            (.., count) => format!("{count} tokens"),
        }
    }

    pub fn trace_predicate(&mut self, holds: bool) {
        if self.tracer.is_some() {
            let chosen = if holds { "to go on" } else { "not to go on" };
            self.decided(None, chosen.into(), "a test".to_owned());
        }
    }

    pub fn trace_precedence(&mut self, binds: bool) {
        // Where the rule has no operator waiting, any operator binds.
        if self.tracer.is_some() && self.state.frame.level > 0 {
            let chosen = if binds { "this operator first" } else { "the earlier operator first" };
            self.decided(None, chosen.into(), "precedence".to_owned());
        }
    }
}
