//! Builds a decision's lookahead tree. Each node branches on one token, and has children only where
//! several alternatives remain, so k varies from path to path.

use super::Predictor;
use super::closure::{Config, Terminal};
use mdsl_runtime::Result;
use mdsl_runtime::scan::{BitSet, Expected, Lookahead, Target};
use std::collections::BTreeMap;

/// The k of LL(k).
pub const MAX_TOKENS: usize = 4;

/// Configurations, grouped by the terminal that each would consume next.
pub type Waiting = BTreeMap<Terminal, Vec<Config>>;

/// The one alternative that all of `configs` belong to.
pub fn only_arm(configs: &[Config]) -> Option<u32> {
    let arm = configs.first()?.arm;
    configs.iter().all(|config| config.arm == arm).then_some(arm)
}

fn expected(closed: &[(Terminal, Config)]) -> Vec<(Expected, Option<u32>)> {
    let mut seen = rustc_hash::FxHashSet::default();
    let own = closed.iter().filter(|(_, config)| config.left_rule == 0);
    own.filter_map(|&(terminal, config)| {
        let symbol = match terminal {
            Terminal::Token(token) => Expected::Token { token },
            Terminal::Foreign(foreign) => Expected::Foreign { foreign },
            Terminal::End | Terminal::Any => return None,
        };
        seen.insert(symbol).then_some((symbol, config.title.map(|(title, _)| title)))
    })
    .collect()
}

impl Predictor<'_> {
    /// Builds the tree for `seeds`, the configurations reached after the tokens in `self.path`, and
    /// gives its root. The tokens of `also_visible` can match too, but lead to no arm.
    pub(super) fn lookahead(&mut self, seeds: &[Config], also_visible: &BitSet) -> Result<u32> {
        let closed = self.closures.closure(seeds, self.path.len());
        self.lookahead_for(&closed.ok_or_else(|| self.too_complex())?, also_visible)
    }

    pub(super) fn lookahead_for(
        &mut self,
        closed: &[(Terminal, Config)],
        also_visible: &BitSet,
    ) -> Result<u32> {
        let mut lookahead = Lookahead { expected: expected(closed), ..Lookahead::default() };
        lookahead.visible.union_with(also_visible);
        self.keep_gaps(closed, also_visible, &mut lookahead)?;
        let mut waiting = self.waiting(closed);
        // Prune all before descending into any, so that the conflict reported has a short input.
        for (&terminal, configs) in &mut waiting {
            self.prune(terminal, configs)?;
        }
        self.check_foreigns(&waiting)?;
        for (&terminal, configs) in &waiting {
            match terminal {
                Terminal::Token(token) => {
                    lookahead.visible.insert(token);
                    lookahead.edges.push((token, self.target(terminal, configs)?));
                }
                Terminal::Foreign(it) => {
                    lookahead.foreigns.push((it, self.resolve(terminal, configs)?))
                }
                // `Any` comes later, and so wins.
                Terminal::End | Terminal::Any => {
                    lookahead.otherwise = Some(self.resolve(terminal, configs)?);
                }
            }
        }
        // If nothing matches, let the rule end: its caller will report what is missing.
        let ended = closed.iter().find(|(_, config)| config.left_rule != 0);
        lookahead.otherwise = lookahead.otherwise.or(ended.map(|(_, config)| config.arm));
        self.check_ties(&lookahead, &waiting)?;
        self.tables.lookaheads.push(lookahead);
        Ok(self.tables.lookaheads.len() as u32 - 1)
    }

    /// Records the tokens before which nothing may be skipped, and builds the node that applies if
    /// none of those matches.
    fn keep_gaps(
        &mut self,
        closed: &[(Terminal, Config)],
        also_visible: &BitSet,
        lookahead: &mut Lookahead,
    ) -> Result<()> {
        for &(terminal, config) in closed {
            if let (Terminal::Token(token), false) = (terminal, config.loose) {
                lookahead.tight.insert(self.lexicon.representative(token));
            }
        }
        if lookahead.tight.is_empty() {
            return Ok(());
        }
        let readable = |(terminal, config): &&(Terminal, Config)| {
            config.loose || !matches!(terminal, Terminal::Token(_))
        };
        let mut loose: Vec<_> = closed.iter().filter(readable).copied().collect();
        if loose.iter().any(|(it, _)| matches!(it, Terminal::Token(_) | Terminal::Foreign(_))) {
            // Without a token, the rule ends as it would have without the gap.
            let ended = closed.iter().find(|(_, config)| config.left_rule != 0);
            if loose.iter().all(|(it, config)| *it != Terminal::End && config.left_rule == 0) {
                loose.extend(ended.map(|&(_, config)| (Terminal::End, config)));
            }
            lookahead.spaced = Some(self.lookahead_for(&loose, also_visible)?);
        }
        Ok(())
    }

    fn waiting(&self, closed: &[(Terminal, Config)]) -> Waiting {
        let mut waiting = Waiting::new();
        for &(terminal, config) in closed {
            let terminal = match terminal {
                Terminal::Token(token) => Terminal::Token(self.lexicon.representative(token)),
                other => other,
            };
            waiting.entry(terminal).or_default().push(config);
        }
        // A token that is viable only behind a syntactic predicate must not shadow a wider token,
        // such as a name, so it inherits that token's configurations too.
        let mut borrowed = Vec::new();
        for (&terminal, _) in waiting.iter().filter(|(_, all)| all.iter().all(|it| it.predicated)) {
            for (&other, theirs) in &waiting {
                if let (Terminal::Token(token), Terminal::Token(wider)) = (terminal, other)
                    && self.lexicon.includes(wider, token)
                {
                    borrowed.extend(theirs.iter().map(|&config| (terminal, config)));
                }
            }
        }
        for (terminal, config) in borrowed {
            waiting.entry(terminal).or_default().push(config);
        }
        waiting
    }

    /// Where `token` leads.
    fn target(&mut self, token: Terminal, configs: &[Config]) -> Result<Target> {
        if only_arm(configs).is_some() || self.path.len() + 1 == MAX_TOKENS {
            return Ok(Target::Arm { arm: self.resolve(token, configs)? });
        }
        let mut seeds: Vec<_> = configs.iter().map(|it| self.closures.advanced(it)).collect();
        seeds.sort_unstable();
        seeds.dedup();
        let key = (seeds, self.path.len());
        if let Some(&known) = self.targets.get(&key) {
            return Ok(known);
        }
        self.path.push(token);
        let lookahead = self.lookahead(&key.0, &BitSet::default())?;
        self.path.pop();
        let target = self.only_target(lookahead).unwrap_or(Target::Further { lookahead });
        self.targets.insert(key, target);
        Ok(target)
    }

    /// If every edge of the newest node, `index`, leads to one arm, drops the node and gives that
    /// arm.
    fn only_target(&mut self, index: u32) -> Option<Target> {
        let lookahead = &self.tables.lookaheads[index as usize];
        let others = lookahead.foreigns.iter().map(|&(_, arm)| arm).chain(lookahead.otherwise);
        let edges = lookahead.edges.iter().map(|&(_, target)| target);
        let mut targets = edges.chain(others.map(|arm| Target::Arm { arm }));
        let first = targets.next().filter(|first| matches!(first, Target::Arm { .. }))?;
        if lookahead.spaced.is_some() || targets.any(|target| target != first) {
            return None;
        }
        self.tables.lookaheads.pop();
        Some(first)
    }

    /// Reports two tokens that match the same text but lead to different arms. That is an error
    /// within a rule. It is a warning if one of them is only in the FOLLOW set, since it may not
    /// follow in every use.
    fn check_ties(&mut self, lookahead: &Lookahead, waiting: &Waiting) -> Result<()> {
        let target = |token| lookahead.edges.iter().find(|edge| edge.0 == token).map(|edge| edge.1);
        let own =
            |token| waiting[&Terminal::Token(token)].iter().any(|config| config.left_rule == 0);
        for tie in self.lexicon.ties(&lookahead.visible) {
            let (Some(won), Some(lost)) = (target(tie.winner), target(tie.loser)) else { continue };
            if won == lost {
                continue;
            }
            let error =
                || self.lexicon.describe_tie(tie).label(self.place(), "both can come next here");
            if own(tie.winner) && own(tie.loser) {
                return Err(error());
            } else if !self.tied.contains(&(tie.winner, tie.loser)) {
                let warning = error().help("the first one is taken");
                self.findings.warnings.push(warning);
                self.tied.push((tie.winner, tie.loser));
            }
        }
        Ok(())
    }
}
