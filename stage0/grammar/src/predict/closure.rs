//! Where the parser can stand before its next token, for each alternative of a decision.
//!
//! Calls made after the decision are tracked exactly. Once the decision's own rule ends, its caller
//! is unknown, and every call of that rule is taken to be possible.

use crate::first_sets::{FirstSet, first_sets};
use crate::graph::{Grammar, NodeId, Op};
use crate::tokens::Lexicon;
use mdsl_runtime::scan::{Foreign, SyntacticPredicate};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// Stands for a node after an entry or a look, where anything may follow.
pub const END: NodeId = NodeId::MAX;

/// A list of nodes to return to, interned. 0 is the empty one.
pub type Stack = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Config {
    pub node: NodeId,
    pub stack: Stack,
    /// The alternative that leads here.
    pub arm: u32,
    /// 0 while within the decision's rule; else one more than the tokens read before it ended.
    pub left_rule: u8,
    /// Skipping is allowed before the next token.
    pub loose: bool,
    /// The next token depends on a look.
    pub predicated: bool,
    /// The start of a look that the next token has to fit, or [`END`].
    pub filter: NodeId,
    /// The way here led through the same decision, in an outer call of its rule.
    pub is_reentered: bool,
    /// The outermost rule that the next token would start: its title, and the stack outside it.
    pub title: Option<(u32, Stack)>,
}

impl Config {
    pub fn new(arm: u32, node: NodeId) -> Config {
        Config {
            node,
            stack: 0,
            arm,
            left_rule: 0,
            loose: false,
            predicated: false,
            filter: END,
            is_reentered: false,
            title: None,
        }
    }
}

/// What a configuration waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal {
    End,
    /// Whatever a function reads by itself.
    Any,
    Token(u32),
    Foreign(Foreign),
}

pub struct Closures<'a> {
    grammar: &'a Grammar,
    /// For each node, the classes of characters that can come first.
    first_classes: Vec<FirstSet>,
    /// For each rule, the nodes that follow its calls.
    returns: Vec<Vec<NodeId>>,
    /// Each stack's top node, and the rest of it.
    stacks: Vec<(NodeId, Stack)>,
    interned: FxHashMap<(NodeId, Stack), Stack>,
    /// First each rule's title, then others.
    pub titles: Vec<Rc<str>>,
    /// The choice being decided.
    pub choice: NodeId,
    /// How many more steps may be taken for it.
    pub fuel: usize,
}

impl<'a> Closures<'a> {
    pub fn new(grammar: &'a Grammar, lexicon: &Lexicon, reachable: &[NodeId]) -> Closures<'a> {
        let mut returns = vec![Vec::new(); grammar.rules.len()];
        grammar.roots().for_each(|rule| returns[rule as usize].push(END));
        for node in reachable.iter().map(|&id| &grammar[id]) {
            if let Op::Rule { rule, .. } = node.op {
                returns[rule as usize].push(node.next[0]);
            }
        }
        let titles = grammar.rules.iter().map(|rule| rule.title.clone()).collect();
        let (stacks, interned) = (vec![(END, 0)], FxHashMap::default());
        let classes = lexicon.first_classes();
        let first_classes = first_sets(grammar, |token| classes[token as usize].clone());
        Closures { grammar, first_classes, returns, stacks, interned, titles, choice: END, fuel: 0 }
    }

    /// A title that holds until the next token.
    pub fn lasting_title(&mut self, title: &Rc<str>) -> (u32, Stack) {
        let known = self.titles.iter().position(|known| known == title);
        let index = known.unwrap_or_else(|| {
            self.titles.push(title.clone());
            self.titles.len() - 1
        });
        (index as u32, Stack::MAX)
    }

    pub fn push(&mut self, node: NodeId, rest: Stack) -> Stack {
        *self.interned.entry((node, rest)).or_insert_with(|| {
            self.stacks.push((node, rest));
            self.stacks.len() as Stack - 1
        })
    }

    /// Whether `longer` starts with all of `stack`, and so can do nothing that `stack` cannot.
    pub fn subsumes(&self, mut stack: Stack, mut longer: Stack) -> bool {
        while stack != 0 && stack != longer {
            let (ours, theirs) = (self.stacks[stack as usize], self.stacks[longer as usize]);
            if longer == 0 || ours.0 != theirs.0 {
                return false;
            }
            (stack, longer) = (ours.1, theirs.1);
        }
        true
    }

    /// `config`, which stands at a call of `rule`, at the start of that rule.
    pub fn enter(&mut self, config: Config, rule: u32) -> Config {
        let callee = self.grammar.rule(rule);
        let stack = self.push(self.grammar[config.node].next[0], config.stack);
        let title = config.title.or((!callee.inline).then_some((rule, config.stack)));
        Config { node: callee.start, stack, title, ..config }
    }

    /// `config`, which stands at a token, just after it.
    pub fn advanced(&self, config: &Config) -> Config {
        let next = Config::new(config.arm, self.grammar[config.node].next[0]);
        Config { stack: config.stack, left_rule: config.left_rule, ..next }
    }

    /// What `seeds` come to after `depth` tokens, in written order. Nothing if the fuel runs out.
    pub fn closure(&mut self, seeds: &[Config], depth: usize) -> Option<Vec<(Terminal, Config)>> {
        let grammar = self.grammar;
        let mut pending: Vec<Config> = seeds.iter().rev().copied().collect();
        let (mut closed, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(mut config) = pending.pop() {
            self.fuel = self.fuel.checked_sub(1)?;
            if config.node == END {
                closed.push((Terminal::End, Config { stack: 0, loose: true, ..config }));
                continue;
            }
            if self.is_ruled_out(&config) {
                continue;
            }
            let node = &grammar[config.node];
            config.loose |= !grammar.rule(node.rule).lexical;
            let passes =
                matches!(node.op, Op::Copy | Op::Join | Op::Push | Op::Action(_) | Op::Reduce(_));
            if !passes && !seen.insert(Config { title: None, ..config }) {
                continue;
            }
            match node.op {
                Op::Token { token, .. } => closed.push((Terminal::Token(token), config)),
                Op::HandWritten(_) => closed.push((Terminal::Any, config)),
                Op::Foreign { foreign, .. } => {
                    let (entry, config) =
                        (grammar.foreign(foreign), Config { loose: true, ..config });
                    closed.push((Terminal::Foreign(foreign), config));
                    closed.extend(entry.open.then_some((Terminal::Any, config)));
                    pending
                        .extend(entry.nullable.then_some(Config { node: node.next[0], ..config }));
                }
                Op::Rule { rule, .. } => pending.push(self.enter(config, rule)),
                Op::PredicateEnd => pending.push(Config { node: END, ..config }),
                Op::Return => self.leave(config, depth, &mut pending),
                Op::SyntacticPredicate(SyntacticPredicate { start, negative }) => {
                    let narrows = !negative
                        && config.loose
                        && self.first_classes[start as usize].is_certain();
                    let filter =
                        if narrows && config.filter == END { start } else { config.filter };
                    pending.push(Config { node: node.next[0], predicated: true, filter, ..config });
                }
                _ => {
                    config.is_reentered |= config.node == self.choice && config.stack == 0;
                    pending
                        .extend(node.ahead().iter().rev().map(|&node| Config { node, ..config }));
                }
            }
        }
        Some(closed)
    }

    /// A look on the way to a token is not tried, but it does say how that token must start.
    fn is_ruled_out(&self, config: &Config) -> bool {
        let Some(predicate) = self.first_classes.get(config.filter as usize) else { return false };
        let own = &self.first_classes[config.node as usize];
        own.is_certain() && !own.members.intersects(&predicate.members)
    }

    fn leave(&self, config: Config, depth: usize, pending: &mut Vec<Config>) {
        if config.stack != 0 {
            let (node, stack) = self.stacks[config.stack as usize];
            let title = config.title.filter(|&(_, outside)| outside != stack);
            return pending.push(Config { node, stack, title, ..config });
        }
        let left_rule = if config.left_rule == 0 { depth as u8 + 1 } else { config.left_rule };
        let callers = self.returns[self.grammar[config.node].rule as usize].iter().rev();
        pending.extend(callers.map(|&node| Config { node, left_rule, title: None, ..config }));
    }
}
