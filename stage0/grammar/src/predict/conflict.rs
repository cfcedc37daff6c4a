//! Conflict resolution, where lookahead cannot separate two alternatives. Two rules are tried:
//!
//! - *Greed*: an option or a repetition goes on if it can.
//! - *Specificity*: an alternative wins if it can start with only some of what the other can, or if
//!   it consumes a token where the other would end the rule.
//!
//! Any other conflict is an error.

use super::Predictor;
use super::closure::{Config, Terminal};
use super::counterexample::ShortestInputs;
use super::lookahead::{MAX_TOKENS, Waiting, only_arm};
use crate::graph::{Grammar, NodeId, Op, RuleId};
use mdsl_runtime::scan::{Expected, Foreign, Table};
use mdsl_runtime::{Error, Result, Value};
use std::collections::BTreeSet;

/// Why one alternative wins over another.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Greed,
    Specificity,
}

/// A terminal or a rule that an alternative can start with. An alternative whose heads are a proper
/// subset of another's is the more specific.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Head {
    Terminal(Terminal),
    Rule(RuleId),
}

fn heads(grammar: &Grammar, start: NodeId) -> BTreeSet<Head> {
    let (mut heads, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(from) = pending.pop() {
        for id in grammar.epsilon_closure(from, false) {
            let head = match grammar[id].op {
                Op::Token { token, .. } => Head::Terminal(Terminal::Token(token)),
                Op::Foreign { foreign, .. } => Head::Terminal(Terminal::Foreign(foreign)),
                Op::HandWritten(_) => Head::Terminal(Terminal::Any),
                Op::Return | Op::PredicateEnd if from == start => Head::Terminal(Terminal::End),
                Op::Rule { rule, .. } => Head::Rule(grammar.rule(rule).original),
                _ => continue,
            };
            if let (true, Head::Rule(rule)) = (heads.insert(head), head) {
                pending.push(grammar.rule(rule).start);
            }
        }
    }
    heads
}

/// The names of the first tokens of a guest's entry.
fn first_names(table: &Table, foreign: Foreign) -> Vec<&str> {
    let guest = &table.guests[foreign.guest as usize];
    own_first_names(guest, foreign.entry)
}

fn own_first_names(table: &Table, entry: u32) -> Vec<&str> {
    let first = &table.lookaheads[table.entries[entry as usize].first as usize];
    let names = first.expected.iter().flat_map(|&(symbol, _)| match symbol {
        Expected::Token { token } => vec![table.tokens[token as usize].name.as_str()],
        Expected::Foreign { foreign } => first_names(table, foreign),
    });
    names.collect::<BTreeSet<_>>().into_iter().collect()
}

impl Predictor<'_> {
    /// Why `winner` wins over `loser`, if it does. `inside` holds the alternatives that read the
    /// first token before their rule ends.
    fn reason(&mut self, winner: u32, loser: u32, inside: &BTreeSet<u32>) -> Option<Reason> {
        let (ours, theirs) =
            (&self.alternatives[winner as usize], &self.alternatives[loser as usize]);
        if let Some((ours, theirs)) = ours.divergence(theirs).filter(|(branch, _)| branch.greedy) {
            return (ours.index < theirs.index).then_some(Reason::Greed);
        } else if inside.contains(&winner) != inside.contains(&loser) {
            return inside.contains(&winner).then_some(Reason::Specificity);
        }
        let starts = &self.grammar[self.closures.choice].next;
        for arm in [winner, loser] {
            self.heads.entry(arm).or_insert_with(|| heads(self.grammar, starts[arm as usize]));
        }
        let (ours, theirs) = (&self.heads[&winner], &self.heads[&loser]);
        (ours.len() < theirs.len() && ours.is_subset(theirs)).then_some(Reason::Specificity)
    }

    /// As [`Predictor::reason`] at `terminal`, and keeps the answer for traces.
    fn noted_reason(
        &mut self,
        terminal: Terminal,
        winner: u32,
        loser: u32,
        inside: &BTreeSet<u32>,
    ) -> Option<Reason> {
        let reason = self.reason(winner, loser, inside)?;
        if let Terminal::Token(first) = *self.path.first().unwrap_or(&terminal) {
            self.findings.reasons.insert((self.closures.choice, first, winner), reason);
        }
        Some(reason)
    }

    fn inside(configs: &[Config]) -> BTreeSet<u32> {
        configs.iter().filter(|config| config.left_rule != 1).map(|config| config.arm).collect()
    }

    /// Where configurations of two alternatives have reached the same node, no further lookahead
    /// can separate them. Drops the loser's configuration, or reports the conflict if neither wins.
    pub(super) fn prune(&mut self, terminal: Terminal, configs: &mut Vec<Config>) -> Result<()> {
        if only_arm(configs).is_some() {
            return Ok(());
        }
        configs.sort_unstable();
        configs.dedup();
        let (inside, mut kept) = (Self::inside(configs), Vec::new());
        for together in configs.chunk_by(|a, b| a.node == b.node) {
            if only_arm(together).is_some() {
                kept.extend(together);
                continue;
            }
            let fuel = self.closures.fuel.checked_sub(together.len().pow(2) / 8);
            self.closures.fuel = fuel.ok_or_else(|| self.too_complex())?;
            let mut left = together.to_vec();
            for index in (0..left.len()).rev() {
                if self.is_subsumed(terminal, left[index], &left, &inside) {
                    left.remove(index);
                }
            }
            if let Some(pair) =
                left.windows(2).find(|it| it[0].stack == it[1].stack && it[0].arm != it[1].arm)
            {
                let last = Some(terminal).filter(|_| self.path.is_empty() && !inside.is_empty());
                return Err(self.conflict(pair[0].arm, pair[1].arm, last, "the same input"));
            }
            kept.extend(left);
        }
        *configs = kept;
        Ok(())
    }

    /// Whether one of `competitors`, at the same node, wins over `config` and can read all that it
    /// can.
    fn is_subsumed(
        &mut self,
        terminal: Terminal,
        config: Config,
        competitors: &[Config],
        inside: &BTreeSet<u32>,
    ) -> bool {
        let mut hidden_by = None;
        for competitor in competitors.iter().filter(|competitor| competitor.arm != config.arm) {
            if !self.closures.subsumes(competitor.stack, config.stack) {
                continue;
            }
            match self.noted_reason(terminal, competitor.arm, config.arm, inside) {
                Some(Reason::Greed) => {
                    self.findings.greedy = true;
                    return true;
                }
                Some(Reason::Specificity) if competitor.stack == config.stack => {
                    // Alternatives that left their rule after different tokens may stand in
                    // different calls of it, so the loser may lose input. A dangling `else` is such
                    // a case, but loses nothing.
                    if competitor.left_rule == config.left_rule
                        || competitor.left_rule == 0 && config.is_reentered
                    {
                        return true;
                    }
                    hidden_by = Some(competitor.arm);
                }
                _ => {}
            }
        }
        hidden_by.inspect(|&winner| self.warn_hidden(winner, config.arm, terminal)).is_some()
    }

    /// The alternative to take for `configs`, when no further token will be looked at.
    pub(super) fn resolve(&mut self, terminal: Terminal, configs: &[Config]) -> Result<u32> {
        if let Some(arm) = only_arm(configs) {
            return Ok(arm);
        }
        let inside = Self::inside(configs);
        let arms: BTreeSet<u32> = configs.iter().map(|config| config.arm).collect();
        let beaten =
            |best, &arm: &u32| if self.reason(arm, best, &inside).is_some() { arm } else { best };
        let best = arms.iter().skip(1).fold(arms.first().copied().unwrap_or(0), beaten);
        for &other in arms.iter().filter(|&&arm| arm != best) {
            match self.noted_reason(terminal, best, other, &inside) {
                Some(Reason::Greed) => self.findings.greedy = true,
                Some(Reason::Specificity) => self.warn_hidden(best, other, terminal),
                None => {
                    let shared = match terminal {
                        Terminal::Token(_) => format!("the same {MAX_TOKENS} tokens"),
                        _ => "the same input, as far as the parser can look".to_owned(),
                    };
                    return Err(self.conflict(best, other, Some(terminal), &shared));
                }
            }
        }
        Ok(best)
    }

    /// Reports foreign rules that lead to different arms but can start with the same token.
    pub(super) fn check_foreigns(&mut self, waiting: &Waiting) -> Result<()> {
        let mut earlier: Vec<(&str, u32)> = Vec::new();
        for (&terminal, configs) in waiting {
            let Terminal::Foreign(Foreign { guest, entry }) = terminal else { continue };
            let Some(&Config { arm, .. }) = configs.iter().find(|it| it.left_rule == 0) else {
                continue;
            };
            let names = own_first_names(&self.grammar.guests[guest as usize].table, entry);
            let competitors =
                earlier.iter().filter(|(name, other)| *other != arm && names.contains(name));
            for &(name, other) in competitors {
                if self.reason(other, arm, &BTreeSet::new()) != Some(Reason::Greed) {
                    return Err(self.conflict(
                        other,
                        arm,
                        Some(terminal),
                        &format!("{name} first"),
                    ));
                }
            }
            earlier.extend(names.into_iter().map(|name| (name, arm)));
        }
        Ok(())
    }

    fn places(&self, one: u32, other: u32) -> (Value, Value) {
        match self.alternatives[one as usize].divergence(&self.alternatives[other as usize]) {
            Some((ours, theirs)) => (ours.place.clone(), theirs.place.clone()),
            None => (self.place().clone(), Value::NIL),
        }
    }

    /// A shortest input up to the choice, with the tokens looked at and then `last`.
    fn counterexample(&mut self, last: Option<Terminal>) -> String {
        let shortest_inputs =
            self.shortest_inputs.get_or_insert_with(|| ShortestInputs::new(self.grammar));
        let terminals =
            shortest_inputs.before(self.closures.choice).iter().chain(&self.path).chain(&last);
        let word = |terminal: &Terminal| match *terminal {
            Terminal::End => None,
            Terminal::Any => Some("…".to_owned()),
            Terminal::Token(token) => Some(self.lexicon.example(token).replace('\n', "\\n")),
            Terminal::Foreign(it) => Some(format!("<{}>", self.grammar.foreign(it).title)),
        };
        let words: Vec<_> = terminals.filter_map(word).collect();
        if words.is_empty() {
            "the empty input".to_owned()
        } else {
            format!("`{}`", words.join(" "))
        }
    }

    fn conflict(&mut self, one: u32, other: u32, last: Option<Terminal>, shared: &str) -> Error {
        let (first, second) = self.places(one.min(other), one.max(other));
        let (title, counterexample) = (self.title(), self.counterexample(last));
        Error::new(format!("two alternatives of `{title}` can read {shared}"))
            .at(&second)
            .at(&first)
            .label(&first, "the other alternative")
            .help(format!("the shortest input that gets there is {counterexample}"))
            .help("remove one, write what they share as the same terms, or start one with a look ahead")
            .help(crate::description::ANY_GRAMMAR)
    }

    fn warn_hidden(&mut self, winner: u32, loser: u32, last: Terminal) {
        let (wins, loses) = self.places(winner, loser);
        let pair = [
            wins.identity(),
            loses.identity(),
            self.grammar.owner(self.closures.choice).name.identity(),
        ];
        if self.warned.contains(&pair) {
            return;
        }
        self.warned.push(pair);
        let (title, counterexample) = (self.title(), self.counterexample(Some(last)));
        self.findings.warnings.push(
            Error::new(format!(
                "a more specific alternative of `{title}` hides some input of this one"
            ))
            .at(&loses)
            .label(&wins, "this one is taken")
            .help(format!("the shortest input that gets there is {counterexample}"))
            .help("to make the choice yourself, start one of them with a look ahead"),
        );
    }

    pub(super) fn too_complex(&self) -> Error {
        Error::new(format!("a choice in `{}` takes too much work to decide", self.title()))
            .at(self.place())
            .help("let its alternatives differ sooner, or start one with a look ahead")
            .help(crate::description::ANY_GRAMMAR)
            .help(mdsl_runtime::limits::CHOICE_STEPS.help())
    }
}
