//! Configurations and their closure: where the parser can stand just before its next token.
//!
//! As in ANTLR, a *configuration* is a node, a call stack and the alternative that led there. The
//! *closure* of some *seed* configurations follows every edge that consumes nothing, into and out
//! of rules, and stops at terminals.
//!
//! The stack holds only the calls made after the decision. Once the decision's own rule returns,
//! its caller is unknown, so every call site of that rule is taken to be possible. That makes the
//! analysis strong LL(k), and not full LL(k).

use crate::first_sets::{FirstSet, first_sets};
use crate::graph::{Grammar, NodeId, Op};
use crate::tokens::Lexicon;
use mdsl_runtime::scan::{Foreign, SyntacticPredicate};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A pseudo-node after the end of an entry rule or a syntactic predicate, where anything may
/// follow.
pub const END: NodeId = NodeId::MAX;

/// A list of nodes to return to, interned. 0 is the empty one.
pub type Stack = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Config {
    pub node: NodeId,
    pub stack: Stack,
    /// The alternative that leads here.
    pub arm: u32,
    /// 0 while within the decision's rule. Once that has returned, one more than the number of
    /// tokens consumed before it did.
    pub left_rule: u8,
    /// Skipping is allowed before the next token.
    pub loose: bool,
    /// The path to the next token passes a syntactic predicate.
    pub predicated: bool,
    /// The body of a positive syntactic predicate whose FIRST set the next token must fit, or
    /// [`END`].
    pub filter: NodeId,
    /// The path here passed the same decision again, in an outer call of its rule, as with a
    /// dangling `else`.
    pub is_reentered: bool,
    /// For error messages, the outermost rule that the next token would start: its title, and the
    /// stack outside it.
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

/// What a configuration consumes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal {
    End,
    /// Whatever a hand-written parser reads.
    Any,
    Token(u32),
    Foreign(Foreign),
}

pub struct Closures<'a> {
    grammar: &'a Grammar,
    /// For each node, its FIRST set as classes of characters.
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
    /// How many more steps the analysis of this choice may take.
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

    /// A value for [`Config::title`] that no return from a rule clears.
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

    /// Whether `stack` is the top part of `longer`. The empty stack stands for any caller, so a
    /// configuration with `stack` can then do all that one with `longer` can.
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

    /// The closure of `seeds`, which stand `depth` tokens after the decision, in written order.
    /// `None` if the fuel runs out.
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

    /// Whether a syntactic predicate passed on the way cannot hold, because it and `config` have no
    /// first character in common. Predicates are not otherwise evaluated here.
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
