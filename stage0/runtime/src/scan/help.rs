//! The help under a syntax error: a guess at what was meant.

use super::message::described;
use super::scanner::Scanner;
use super::table::{Automaton, Tip, Token, Wanted, is_word};
use super::trail::Want;
use crate::suggestion;
use std::rc::Rc;

/// Whether a word goes on from `left` into `right`.
fn run_together(left: &str, right: &str) -> bool {
    left.ends_with(is_word) && right.starts_with(is_word)
}

impl Tip {
    fn fits(&self, before: &str, rest: &str, wants: &[Want]) -> bool {
        let is_whole = |left, right| self.after.is_empty() || !run_together(left, right);
        let is_wanted = |name| wants.iter().any(|want| want.name() == name);
        before.strip_suffix(&self.after).is_some_and(|earlier| is_whole(earlier, &self.after))
            && rest.strip_prefix(&self.at).is_some_and(|later| !run_together(&self.at, later))
            && self.expecting.split_whitespace().all(is_wanted)
    }
}

impl Scanner {
    /// The help for an error at `word`, which messages call `found`. None of `wants` stands there;
    /// if a guard has ruled out a token that does, the error `is_guarded`.
    pub fn help(
        &self,
        word: &str,
        found: &str,
        wants: &[Want],
        is_guarded: bool,
    ) -> Option<String> {
        let at = self.trail.at;
        let reserved = || {
            let name = wants.iter().find(|want| self.matches(want, at, false))?.name();
            Some(format!("{found} is a reserved word, so it cannot be read as {name}"))
        };
        let guarded = || format!("a condition in the grammar rules {found} out here");
        let misspelt = || {
            let keywords = wants.iter().filter_map(Want::kind).filter(|token| token.whole_word);
            let meant = suggestion(word, keywords.map(|token| token.literal.as_str()))?;
            Some(format!("did you mean `{meant}`?"))
        };
        self.tip(wants)
            .or_else(reserved)
            .or_else(|| is_guarded.then(guarded))
            .or_else(|| self.part_of_word(word, wants))
            .or_else(misspelt)
            .or_else(|| wants.iter().find_map(|want| self.unfinished(want)))
            .or_else(|| self.misspelling_before())
            .or_else(|| self.nothing_skipped())
    }

    /// The grammar's own tip, unless the text could belong to another language.
    fn tip(&self, wants: &[Want]) -> Option<String> {
        let mut tables = wants.iter().filter_map(|want| want.token.as_ref());
        if !tables.all(|(table, _)| Rc::ptr_eq(table, &self.table)) {
            return None;
        }
        let before = self.text().get(..self.trail.offset)?;
        let rest = self.text().get(self.trail.at..)?;
        let tip = self.table.tips.iter().find(|tip| tip.fits(before, rest, wants))?;
        Some(tip.help.clone())
    }

    /// A token such as a string, which opens with a mark here and then breaks off.
    fn unfinished(&self, want: &Want) -> Option<String> {
        let (table, token) = want.token.as_ref()?;
        let rest = self.text().get(self.trail.at..)?;
        if rest.starts_with(is_word) || !want.kind()?.literal.is_empty() {
            return None;
        }
        let (automaton, mut state) = (&table.automaton, Automaton::START);
        let stop = rest.find(|character| {
            state = automaton.step(state, automaton.class(character));
            !automaton.live[state as usize].contains(*token)
        });
        let stop = Some(stop.unwrap_or(rest.len())).filter(|&stop| stop > 0)?;
        let there = described(&rest[stop..rest.ceil_char_boundary(stop + 1)]);
        Some(format!("{} starts here, but breaks off at {there}", want.name()))
    }

    /// A misspelt keyword is often read as a name, so that the error comes one token later.
    fn misspelling_before(&self) -> Option<String> {
        let (table, trail) = (&self.table, &self.trail);
        let word = self.text().get(trail.earlier_at..trail.offset)?;
        let wanted = trail.earlier.iter().flat_map(|&it| &table.lookaheads[it as usize].wanted);
        let keywords = wanted.filter_map(|&(wanted, _)| match wanted {
            Wanted::Token { token } => Some(&table.tokens[token as usize]),
            Wanted::Foreign { .. } => None,
        });
        let keywords: Vec<_> = keywords.filter(|it| it.whole_word).map(|it| &*it.literal).collect();
        let is_keyword = keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word));
        if is_keyword || word.len() < 3 || !word.chars().all(is_word) {
            return None;
        }
        Some(format!("did you mean `{}` instead of `{word}`?", suggestion(word, keywords)?))
    }

    /// A literal that starts `word`, in a grammar that skips nothing and so is about characters.
    fn part_of_word(&self, word: &str, wants: &[Want]) -> Option<String> {
        let mut literals = wants.iter().filter_map(Want::kind).filter(|token| token.whole_word);
        let Token { name, literal, .. } = literals.find(|it| word.starts_with(&it.literal))?;
        (!self.table.skips()).then(|| {
            format!("{name} matches only a whole word; the pattern /{literal}/ matches a part too")
        })
    }

    /// White space, in a grammar that skips nothing and has no token for it.
    fn nothing_skipped(&self) -> Option<String> {
        let automaton = &self.table.automaton;
        let next = self.text().get(self.trail.at..)?.chars().next()?;
        let is_alien = automaton.step(Automaton::START, automaton.class(next)) == Automaton::DEAD;
        (next.is_whitespace() && is_alien && !self.table.skips())
            .then(|| "the grammar has no `skip`, so nothing may stand between its tokens".into())
    }
}
