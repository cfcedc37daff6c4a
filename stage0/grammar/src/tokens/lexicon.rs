//! What is known of a grammar's tokens once their automaton is built: above all, which of two
//! that match the same text is the more specific.

use super::regex::Regex;
use super::{Token, Tokens, automaton};
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::{self, Automaton, Set, Table};
use mdsl_runtime::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

pub struct Lexicon {
    automaton: Automaton,
    tokens: Vec<Token>,
    skipped: Set,
    /// For each token, those that match every text that it matches, itself included.
    supersets: Vec<Set>,
    /// For each token, the first one that the scanner cannot tell from it.
    representatives: Vec<u32>,
    /// States at which the order of two accepted tokens is arbitrary.
    contested: Vec<u32>,
}

/// Two tokens that match the same text, with neither the more specific.
#[derive(Clone, Copy)]
pub struct Tie {
    pub winner: u32,
    pub loser: u32,
    state: u32,
}

impl Lexicon {
    pub(super) fn new(tokens: Tokens) -> Result<Lexicon> {
        let Tokens { mut patterns, listed: tokens, skipped, .. } = tokens;
        let regexes: Vec<Regex> = tokens.iter().map(|token| token.regex).collect();
        let automaton = automaton::build(&mut patterns.regexes, &regexes).map_err(|token| {
            let Token { kind, place, .. } = &tokens[token as usize];
            Error::new(format!("the token {} makes the scanner too large", kind.name))
                .at(place)
                .help("simplify its pattern, or read it in pieces with a lexical rule")
                .help(SCANNER_STATES.help())
        })?;
        let supersets = supersets(&automaton, &tokens)?;
        let (representatives, contested) = (Vec::new(), Vec::new());
        let mut lexicon =
            Lexicon { automaton, tokens, skipped, supersets, representatives, contested };
        lexicon.settle_reserved();
        lexicon.find_representatives();
        lexicon.order_accepted();
        Ok(lexicon)
    }

    fn kind(&self, token: u32) -> &scan::Token {
        &self.tokens[token as usize].kind
    }

    fn is_literal(&self, token: u32) -> bool {
        !self.kind(token).literal.is_empty()
    }

    /// Running text, which is a token of a lexical rule that can hold a space, may spell a
    /// reserved word. So may literals.
    fn settle_reserved(&mut self) {
        let (space, mut spaced) = (self.automaton.class(' '), Set::default());
        for state in 0..self.automaton.accepts.len() as u32 {
            let next = self.automaton.step(state, space) as usize;
            spaced.absorb(&self.automaton.live[next]);
            self.automaton.accepts[next].iter().for_each(|&token| spaced.insert(token));
        }
        for (token, number) in self.tokens.iter_mut().zip(0..) {
            let running_text = token.lexical && spaced.contains(number);
            token.kind.avoids_reserved = token.kind.literal.is_empty() && !running_text;
        }
    }

    fn find_representatives(&mut self) {
        let mut first = FxHashMap::default();
        for (Token { kind, .. }, number) in self.tokens.iter().zip(0..) {
            // Tokens with the same supersets match the same texts.
            let key =
                (&self.supersets[number as usize], kind.literal.is_empty(), kind.avoids_reserved);
            self.representatives.push(*first.entry(key).or_insert(number));
        }
    }

    fn order_accepted(&mut self) {
        let ranks: Vec<_> = (self.supersets.iter().zip(0..))
            .map(|(wider, token)| (!self.is_literal(token), Reverse(wider.members().count())))
            .collect();
        for accepted in &mut self.automaton.accepts {
            accepted.sort_by_key(|&token| ranks[token as usize]);
        }
        let mut seen = FxHashSet::default();
        for (accepted, state) in self.automaton.accepts.iter().zip(0..) {
            let arbitrary = accepted.windows(2).any(|pair| !self.beats(pair[0], pair[1]));
            if arbitrary && seen.insert(accepted) {
                self.contested.push(state);
            }
        }
    }

    /// Whether `token` wins where both match the same text.
    fn beats(&self, token: u32, other: u32) -> bool {
        if self.is_literal(token) != self.is_literal(other) {
            return self.is_literal(token);
        }
        self.supersets[token as usize].contains(other)
            && !self.supersets[other as usize].contains(token)
    }

    /// The token that stands for `token` in decisions.
    pub fn representative(&self, token: u32) -> u32 {
        self.representatives[token as usize]
    }

    /// Whether `wider` is another token that reads whatever `token` reads.
    pub fn includes(&self, wider: u32, token: u32) -> bool {
        wider != token
            && self.supersets[token as usize].contains(wider)
            && !(self.kind(token).reserved && self.kind(wider).avoids_reserved)
    }

    /// For each token, the classes of characters that it can start with.
    pub fn first_classes(&self) -> Vec<Set> {
        let mut classes = vec![Set::default(); self.tokens.len()];
        for (&state, class) in automaton::row(&self.automaton, Automaton::START).iter().zip(0..) {
            let accepted = self.automaton.accepts[state as usize].iter().copied();
            for token in self.automaton.live[state as usize].members().chain(accepted) {
                classes[token as usize].insert(class);
            }
        }
        classes
    }

    /// For each token, those that can win where it matches: by length, or by being more specific.
    pub fn hiders(&self) -> Vec<Vec<u32>> {
        let mut longer = vec![Set::default(); self.tokens.len()];
        let mut ahead = longer.clone();
        for (accepted, live) in self.automaton.accepts.iter().zip(&self.automaton.live) {
            let reserved = accepted.iter().any(|&token| self.kind(token).reserved);
            for (rank, &token) in accepted.iter().enumerate() {
                if !self.kind(token).whole_word {
                    longer[token as usize].absorb(live);
                }
                if !(reserved && self.kind(token).avoids_reserved) {
                    accepted[..rank].iter().for_each(|&other| ahead[token as usize].insert(other));
                }
            }
        }
        let hiders = |((longer, ahead), token): ((&Set, &Set), u32)| {
            let reads_on = |&other: &u32| !self.supersets[other as usize].contains(token);
            longer.members().filter(reads_on).chain(ahead.members()).collect()
        };
        longer.iter().zip(&ahead).zip(0..).map(hiders).collect()
    }

    /// The ties that a scan for `visible` can meet.
    pub fn ties(&self, visible: &Set) -> Vec<Tie> {
        let mut ties = Vec::new();
        for &state in &self.contested {
            let accepted = &self.automaton.accepts[state as usize];
            let reserved = accepted.iter().any(|&token| self.kind(token).reserved);
            let mut rivals = accepted.iter().copied().filter(|&token| {
                visible.contains(token) && !(reserved && self.kind(token).avoids_reserved)
            });
            let Some(winner) = rivals.next() else { continue };
            let unbeaten = rivals.filter(|&rival| !self.beats(winner, rival));
            ties.extend(unbeaten.map(|loser| Tie { winner, loser, state }));
        }
        ties
    }

    pub fn describe_tie(&self, tie: Tie) -> Error {
        let (winner, loser) = (&self.tokens[tie.winner as usize], &self.tokens[tie.loser as usize]);
        let text = automaton::shortest_text(&self.automaton, |state| state == tie.state);
        Error::new(format!(
            "the tokens {} and {} both match {}, and neither is more specific",
            winner.kind.name,
            loser.kind.name,
            scan::shown(&text)
        ))
        .at(&winner.place)
        .label(&loser.place, "the other token")
        .help("a token is more specific if the other matches everything that it matches")
    }

    /// A short text that is read as `token`.
    pub fn example(&self, token: u32) -> String {
        if self.is_literal(token) {
            return self.kind(token).literal.clone();
        }
        let accepted = |state: u32| &self.automaton.accepts[state as usize];
        let alone =
            automaton::shortest_text(&self.automaton, |it| accepted(it).first() == Some(&token));
        if !alone.is_empty() {
            return alone;
        }
        automaton::shortest_text(&self.automaton, |state| accepted(state).contains(&token))
    }

    pub fn examples(&self) -> Vec<String> {
        (0..self.tokens.len() as u32).map(|token| self.example(token)).collect()
    }

    /// Warnings for the tokens of ordinary rules that always start with something that is skipped.
    pub fn skipped_anyway(&self) -> Vec<Error> {
        let skips = |&token: &u32| self.skipped.contains(token) && !self.kind(token).whole_word;
        let (mut readable, mut seen) = (Set::default(), Set::default());
        let mut pending = vec![Automaton::START];
        while let Some(state) = pending.pop() {
            let accepted = &self.automaton.accepts[state as usize];
            if seen.contains(state) || accepted.iter().any(skips) {
                continue;
            }
            seen.insert(state);
            accepted.iter().for_each(|&token| readable.insert(token));
            let next = automaton::row(&self.automaton, state);
            pending.extend(next.iter().filter(|&&next| !seen.contains(next)));
        }
        let lost =
            self.tokens.iter().zip(0..).filter(|(it, n)| it.ordinary && !readable.contains(*n));
        lost.map(|(token, _)| {
            Error::new(format!("{} is always skipped, so no rule can read it", token.kind.name))
                .at(&token.place)
                .help("take it out of what the grammar skips, or read it in a lexical rule")
        })
        .collect()
    }

    /// A table with only the tokens filled in.
    pub fn into_table(self) -> Table {
        let tokens = self.tokens.into_iter().map(|token| token.kind).collect();
        Table { automaton: self.automaton, tokens, skipped_tokens: self.skipped, ..<_>::default() }
    }
}

fn supersets(automaton: &Automaton, tokens: &[Token]) -> Result<Vec<Set>> {
    let mut shared: Vec<Option<Vec<u32>>> = vec![None; tokens.len()];
    for accepted in &automaton.accepts {
        for &token in accepted {
            let wider = shared[token as usize].get_or_insert_with(|| accepted.clone());
            wider.retain(|other| accepted.binary_search(other).is_ok());
        }
    }
    let set = |(wider, token): (Option<Vec<u32>>, &Token)| {
        let never = || Error::new(format!("the token {} matches nothing", token.kind.name));
        wider.map(Set::from_iter).ok_or_else(|| never().at(&token.place))
    };
    shared.into_iter().zip(tokens).map(set).collect()
}
