//! The `help:` line under a syntax error. Heuristics guess what was meant, and the first that
//! applies is shown.

use super::Scanner;
use super::errors::described;
use crate::scan::farthest_failure::ExpectedToken;
use crate::scan::table::{Dfa, Expected, Hint, Token, is_word};
use crate::suggestion;
use std::rc::Rc;

/// Whether a word goes on from `left` into `right`.
fn run_together(left: &str, right: &str) -> bool {
    left.ends_with(is_word) && right.starts_with(is_word)
}

impl Hint {
    fn fits(&self, before: &str, rest: &str, expected_tokens: &[ExpectedToken]) -> bool {
        let is_whole = |left, right| self.after.is_empty() || !run_together(left, right);
        let is_wanted = |name| expected_tokens.iter().any(|candidate| candidate.name() == name);
        before.strip_suffix(&self.after).is_some_and(|earlier| is_whole(earlier, &self.after))
            && rest.strip_prefix(&self.at).is_some_and(|later| !run_together(&self.at, later))
            && self.expecting.split_whitespace().all(is_wanted)
    }
}

impl Scanner {
    /// The hint for an error at the text `word`, which the message calls `found`. None of
    /// `expected_tokens` matches there. `is_guarded` says that another token does, but a guard has
    /// ruled it out.
    pub fn help(
        &self,
        word: &str,
        found: &str,
        expected_tokens: &[ExpectedToken],
        is_guarded: bool,
    ) -> Option<String> {
        let at = self.farthest.at;
        let reserved = || {
            let name =
                expected_tokens.iter().find(|candidate| self.matches(candidate, at, false))?.name();
            Some(format!("{found} is a reserved word, so it cannot be read as {name}"))
        };
        let guarded = || format!("a condition in the grammar rules {found} out here");
        let misspelt = || {
            let keywords = expected_tokens
                .iter()
                .filter_map(ExpectedToken::kind)
                .filter(|token| token.whole_word);
            let meant = suggestion(word, keywords.map(|token| token.literal.as_str()))?;
            Some(format!("did you mean `{meant}`?"))
        };
        self.hint(expected_tokens)
            .or_else(reserved)
            .or_else(|| is_guarded.then(guarded))
            .or_else(|| self.part_of_word(word, expected_tokens))
            .or_else(misspelt)
            .or_else(|| expected_tokens.iter().find_map(|candidate| self.unfinished(candidate)))
            .or_else(|| self.misspelling_before())
            .or_else(|| self.nothing_skipped())
    }

    /// The first [`Hint`] of the grammar that fits, unless a token of another grammar was expected
    /// too.
    fn hint(&self, expected_tokens: &[ExpectedToken]) -> Option<String> {
        let mut tables = expected_tokens.iter().filter_map(|candidate| candidate.token.as_ref());
        if !tables.all(|(table, _)| Rc::ptr_eq(table, &self.table)) {
            return None;
        }
        let before = self.text().get(..self.farthest.offset)?;
        let rest = self.text().get(self.farthest.at..)?;
        let hint = self.table.hints.iter().find(|hint| hint.fits(before, rest, expected_tokens))?;
        Some(hint.help.clone())
    }

    /// The hint for a token that starts here with punctuation but never ends, such as an unclosed
    /// string.
    fn unfinished(&self, candidate: &ExpectedToken) -> Option<String> {
        let (table, token) = candidate.token.as_ref()?;
        let rest = self.text().get(self.farthest.at..)?;
        if rest.starts_with(is_word) || !candidate.kind()?.literal.is_empty() {
            return None;
        }
        let (dfa, mut state) = (&table.dfa, Dfa::START);
        let stop = rest.find(|character| {
            state = dfa.step(state, dfa.class(character));
            !dfa.live[state as usize].contains(*token)
        });
        let stop = Some(stop.unwrap_or(rest.len())).filter(|&stop| stop > 0)?;
        let there = described(&rest[stop..rest.ceil_char_boundary(stop + 1)]);
        Some(format!("{} starts here, but breaks off at {there}", candidate.name()))
    }

    /// A misspelt keyword is often read as a name, so that the error comes one token later.
    fn misspelling_before(&self) -> Option<String> {
        let (table, farthest) = (&self.table, &self.farthest);
        let word = self.text().get(farthest.earlier_at..farthest.offset)?;
        let expected =
            farthest.earlier.iter().flat_map(|&it| &table.lookaheads[it as usize].expected);
        let keywords = expected.filter_map(|&(expected, _)| match expected {
            Expected::Token { token } => Some(&table.tokens[token as usize]),
            Expected::Foreign { .. } => None,
        });
        let keywords: Vec<_> = keywords.filter(|it| it.whole_word).map(|it| &*it.literal).collect();
        let is_keyword = keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word));
        if is_keyword || word.len() < 3 || !word.chars().all(is_word) {
            return None;
        }
        Some(format!("did you mean `{}` instead of `{word}`?", suggestion(word, keywords)?))
    }

    /// The hint for a keyword that is only a prefix of `word`. It is given only if the grammar
    /// skips nothing, since its author then likely meant to match characters and not words.
    fn part_of_word(&self, word: &str, expected_tokens: &[ExpectedToken]) -> Option<String> {
        let mut literals =
            expected_tokens.iter().filter_map(ExpectedToken::kind).filter(|token| token.whole_word);
        let Token { name, literal, .. } = literals.find(|it| word.starts_with(&it.literal))?;
        (!self.table.skips()).then(|| {
            format!("{name} matches only a whole word; the pattern /{literal}/ matches a part too")
        })
    }

    /// The hint for white space, in a grammar that skips nothing and has no token for it.
    fn nothing_skipped(&self) -> Option<String> {
        let dfa = &self.table.dfa;
        let next = self.text().get(self.farthest.at..)?.chars().next()?;
        let is_alien = dfa.step(Dfa::START, dfa.class(next)) == Dfa::DEAD;
        (next.is_whitespace() && is_alien && !self.table.skips())
            .then(|| "the grammar has no `skip`, so nothing may stand between its tokens".into())
    }
}
