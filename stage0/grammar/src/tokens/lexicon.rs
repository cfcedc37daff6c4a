//! A grammar's tokens with their DFA, and how they overlap.
//!
//! Where two tokens match the same text, a literal wins, and otherwise the more *specific* one:
//! that whose language is a proper subset of the other's. Inclusion is read off the DFA's accepting
//! states.

use super::regex::Regex;
use super::{Token, Tokens, dfa};
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::{self, BitSet, Dfa, Table};
use mdsl_runtime::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

pub struct Lexicon {
    dfa: Dfa,
    tokens: Vec<Token>,
    skipped: BitSet,
    /// For each token, those that match every text that it matches, itself included.
    supersets: Vec<BitSet>,
    /// For each token, the first one that the scanner cannot tell from it.
    representatives: Vec<u32>,
    /// States at which the order of two accepted tokens is arbitrary.
    ambiguous_states: Vec<u32>,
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
        let dfa = dfa::build(&mut patterns.regexes, &regexes).map_err(|token| {
            let Token { kind, place, .. } = &tokens[token as usize];
            Error::new(format!("the token {} makes the scanner too large", kind.name))
                .at(place)
                .help("simplify its pattern, or read it in pieces with a lexical rule")
                .help(SCANNER_STATES.help())
        })?;
        let supersets = supersets(&dfa, &tokens)?;
        let (representatives, ambiguous_states) = (Vec::new(), Vec::new());
        let mut lexicon =
            Lexicon { dfa, tokens, skipped, supersets, representatives, ambiguous_states };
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

    /// Decides which tokens never match a reserved word: all but literals and running text.
    /// *Running text* is a token of a lexical rule that can hold a space, such as the body of a
    /// string.
    fn settle_reserved(&mut self) {
        let (space, mut spaced) = (self.dfa.class(' '), BitSet::default());
        for state in 0..self.dfa.accepts.len() as u32 {
            let next = self.dfa.step(state, space) as usize;
            spaced.union_with(&self.dfa.live[next]);
            self.dfa.accepts[next].iter().for_each(|&token| spaced.insert(token));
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
            .map(|(wider, token)| (!self.is_literal(token), Reverse(wider.iter().count())))
            .collect();
        for accepted in &mut self.dfa.accepts {
            accepted.sort_by_key(|&token| ranks[token as usize]);
        }
        let mut seen = FxHashSet::default();
        for (accepted, state) in self.dfa.accepts.iter().zip(0..) {
            let arbitrary = accepted.windows(2).any(|pair| !self.beats(pair[0], pair[1]));
            if arbitrary && seen.insert(accepted) {
                self.ambiguous_states.push(state);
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

    /// The canonical token among those that match the same texts as `token`. Decisions use only
    /// these.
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
    pub fn first_classes(&self) -> Vec<BitSet> {
        let mut classes = vec![BitSet::default(); self.tokens.len()];
        for (&state, class) in dfa::row(&self.dfa, Dfa::START).iter().zip(0..) {
            let accepted = self.dfa.accepts[state as usize].iter().copied();
            for token in self.dfa.live[state as usize].iter().chain(accepted) {
                classes[token as usize].insert(class);
            }
        }
        classes
    }

    /// For each token, those that can shadow it: that win where it matches, by length or by being
    /// more specific.
    pub fn shadowers(&self) -> Vec<Vec<u32>> {
        let mut longer = vec![BitSet::default(); self.tokens.len()];
        let mut ahead = longer.clone();
        for (accepted, live) in self.dfa.accepts.iter().zip(&self.dfa.live) {
            let reserved = accepted.iter().any(|&token| self.kind(token).reserved);
            for (rank, &token) in accepted.iter().enumerate() {
                if !self.kind(token).whole_word {
                    longer[token as usize].union_with(live);
                }
                if !(reserved && self.kind(token).avoids_reserved) {
                    accepted[..rank].iter().for_each(|&other| ahead[token as usize].insert(other));
                }
            }
        }
        let shadowers = |((longer, ahead), token): ((&BitSet, &BitSet), u32)| {
            let reads_on = |&other: &u32| !self.supersets[other as usize].contains(token);
            longer.iter().filter(reads_on).chain(ahead.iter()).collect()
        };
        longer.iter().zip(&ahead).zip(0..).map(shadowers).collect()
    }

    /// The ties that a scan for `visible` can meet.
    pub fn ties(&self, visible: &BitSet) -> Vec<Tie> {
        let mut ties = Vec::new();
        for &state in &self.ambiguous_states {
            let accepted = &self.dfa.accepts[state as usize];
            let reserved = accepted.iter().any(|&token| self.kind(token).reserved);
            let mut candidates = accepted.iter().copied().filter(|&token| {
                visible.contains(token) && !(reserved && self.kind(token).avoids_reserved)
            });
            let Some(winner) = candidates.next() else { continue };
            let unbeaten = candidates.filter(|&other| !self.beats(winner, other));
            ties.extend(unbeaten.map(|loser| Tie { winner, loser, state }));
        }
        ties
    }

    pub fn describe_tie(&self, tie: Tie) -> Error {
        let (winner, loser) = (&self.tokens[tie.winner as usize], &self.tokens[tie.loser as usize]);
        let text = dfa::shortest_text(&self.dfa, |state| state == tie.state);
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
        let accepted = |state: u32| &self.dfa.accepts[state as usize];
        let alone = dfa::shortest_text(&self.dfa, |it| accepted(it).first() == Some(&token));
        if !alone.is_empty() {
            return alone;
        }
        dfa::shortest_text(&self.dfa, |state| accepted(state).contains(&token))
    }

    pub fn examples(&self) -> Vec<String> {
        (0..self.tokens.len() as u32).map(|token| self.example(token)).collect()
    }

    /// Warnings for the tokens of ordinary rules that always start with something that is skipped.
    pub fn skipped_anyway(&self) -> Vec<Error> {
        let skips = |&token: &u32| self.skipped.contains(token) && !self.kind(token).whole_word;
        let (mut readable, mut seen) = (BitSet::default(), BitSet::default());
        let mut pending = vec![Dfa::START];
        while let Some(state) = pending.pop() {
            let accepted = &self.dfa.accepts[state as usize];
            if seen.contains(state) || accepted.iter().any(skips) {
                continue;
            }
            seen.insert(state);
            accepted.iter().for_each(|&token| readable.insert(token));
            let next = dfa::row(&self.dfa, state);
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
        Table { dfa: self.dfa, tokens, skipped_tokens: self.skipped, ..<_>::default() }
    }
}

fn supersets(dfa: &Dfa, tokens: &[Token]) -> Result<Vec<BitSet>> {
    let mut shared: Vec<Option<Vec<u32>>> = vec![None; tokens.len()];
    for accepted in &dfa.accepts {
        for &token in accepted {
            let wider = shared[token as usize].get_or_insert_with(|| accepted.clone());
            wider.retain(|other| accepted.binary_search(other).is_ok());
        }
    }
    let set = |(wider, token): (Option<Vec<u32>>, &Token)| {
        let never = || Error::new(format!("the token {} matches nothing", token.kind.name));
        wider.map(BitSet::from_iter).ok_or_else(|| never().at(&token.place))
    };
    shared.into_iter().zip(tokens).map(set).collect()
}
