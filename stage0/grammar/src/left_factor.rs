//! Left factoring: `A B | A C` becomes `A (B | C)`, so that the choice needs less lookahead.
//!
//! It works on the graph, and so reaches through groups, options and repetitions, but not into
//! other rules. A *thread* is a path from a choice, through bookkeeping nodes and nested choices,
//! to the first node that reads or acts. Threads that arrive at the same term are merged: the term
//! is read once, its outputs are copied to all of them, and a new choice follows.
//!
//! An action ends a thread, so none runs before its alternative is chosen. Copies of attributes are
//! hoisted above the choice, which liveness shows to be harmless, or else the threads are not
//! merged.

use crate::graph::{Alternative, Grammar, Node, NodeId, Op, Operand, Slot};
use crate::liveness::live_slots;
use mdsl_runtime::scan::{BitSet, Foreign};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Factoring can multiply a graph. It stops when it has added this many nodes, and as many again
/// as there were; what is left is decided by looking ahead.
const MAX_ADDED: usize = 20_000;

/// A thread is followed through at most this many nested choices, as along a row of options. The
/// cost of such a row grows with the square of its length.
const MAX_OPENED: usize = 64;

/// For a slot that is known to hold the same as some operand, that operand.
type Aliases = BTreeMap<Slot, Operand>;

#[derive(Clone)]
struct Thread {
    /// The index of the alternative that it starts from.
    origin: usize,
    alternative: Alternative,
    /// How many choices it has gone through.
    depth: usize,
    /// The precedence checks, copies and pushes on the way to `node`.
    passed: Vec<NodeId>,
    node: NodeId,
}

#[derive(PartialEq, Eq, Hash)]
enum Symbol {
    Token(u32, bool),
    Rule(u32, u32),
    Foreign(Foreign),
    HandWritten((u64, u64)),
}

/// Threads with equal keys read the same term, under the same precedence check, with the same
/// inputs.
type Key = (Symbol, Option<u32>, Vec<Operand>);

struct Factoring<'a> {
    grammar: &'a mut Grammar,
    /// The graph before factoring. Threads run only through this.
    original: Vec<Node>,
    live: Vec<BitSet>,
    /// The choices made so far to follow merged terms. Reusing one is what factors a loop in finite
    /// time.
    made: FxHashMap<(Vec<NodeId>, Aliases), NodeId>,
    pending: Vec<(NodeId, Aliases)>,
}

pub fn left_factor(grammar: &mut Grammar) {
    let is_choice = |&id: &NodeId| matches!(grammar[id].op, Op::Choice { .. });
    let choices = grammar.reachable(grammar.roots()).into_iter().filter(is_choice);
    let pending = choices.map(|id| (id, Aliases::new())).collect();
    let (original, live) = (grammar.nodes.clone(), live_slots(grammar, false));
    let limit = 2 * original.len() + MAX_ADDED;
    let mut factoring = Factoring { grammar, original, live, made: FxHashMap::default(), pending };
    let mut done = 0;
    while let Some((choice, aliases)) = factoring.pending.get(done).cloned()
        && factoring.grammar.nodes.len() < limit
    {
        factoring.factor(choice, &aliases);
        done += 1;
    }
}

fn resolved(aliases: &Aliases, operand: Operand) -> Operand {
    operand.slot().and_then(|slot| aliases.get(&slot).copied()).unwrap_or(operand)
}

/// Brings `aliases` up to date after `node`.
fn track(aliases: &mut Aliases, node: &Node) {
    let written = |operand: &Operand| operand.slot().is_some_and(|it| node.outputs.contains(&it));
    let sources: Vec<_> = node.inputs.iter().map(|&input| resolved(aliases, input)).collect();
    aliases.retain(|slot, source| !node.outputs.contains(slot) && !written(source));
    if matches!(node.op, Op::Copy) {
        aliases.extend(node.outputs.iter().copied().zip(sources).filter(|(_, it)| !written(it)));
    }
}

impl Factoring<'_> {
    fn at(&self, id: NodeId) -> &Node {
        &self.original[id as usize]
    }

    fn factor(&mut self, choice: NodeId, aliases: &Aliases) {
        let Node { op: Op::Choice { alternatives, title }, next, .. } = &self.grammar[choice]
        else {
            return;
        };
        let threads = self.threads(alternatives, next);
        let groups = self.groups(&threads, aliases);
        let merged = groups.iter().filter(|group| group.len() > 1).flatten();
        let opened: FxHashSet<usize> = merged.map(|thread| thread.origin).collect();
        if opened.is_empty() {
            return;
        }
        let (alternatives, next, title) = (alternatives.clone(), next.clone(), title.clone());
        let mut ways: Vec<(Alternative, NodeId)> = Vec::new();
        let mut kept = None;
        for group in &groups {
            let Thread { origin, ref alternative, ref passed, node, .. } = *group[0];
            if group.len() > 1 {
                ways.push((alternative.clone(), self.merge(group, aliases.clone())));
            } else if opened.contains(&origin) {
                ways.push((alternative.clone(), self.replay(passed, node)));
            } else if kept.replace(origin) != Some(origin) {
                ways.push((alternatives[origin].clone(), next[origin]));
            }
        }
        let (alternatives, next): (Vec<_>, Vec<_>) = ways.into_iter().unzip();
        let node = &mut self.grammar[choice];
        node.op = if next.len() == 1 { Op::Copy } else { Op::Choice { alternatives, title } };
        node.next = next;
    }

    /// The threads from a choice, in written order.
    fn threads(&self, alternatives: &[Alternative], starts: &[NodeId]) -> Vec<Thread> {
        let start = |(origin, (alternative, &node)): (usize, (&Alternative, &NodeId))| Thread {
            origin,
            alternative: alternative.clone(),
            depth: 0,
            passed: vec![],
            node,
        };
        let mut pending: Vec<_> =
            alternatives.iter().zip(starts).enumerate().map(start).rev().collect();
        let (mut threads, mut opened) = (Vec::new(), FxHashSet::default());
        while let Some(mut thread) = pending.pop() {
            let node = self.at(thread.node);
            match &node.op {
                Op::Copy | Op::Join | Op::Push | Op::PrecedenceCheck { .. } => {
                    thread.alternative.exit |= matches!(node.op, Op::Join);
                    if !node.inputs.is_empty() {
                        thread.passed.push(thread.node);
                    }
                    pending.push(Thread { node: node.next[0], ..thread });
                }
                Op::Choice { alternatives, .. }
                    if thread.depth < MAX_OPENED && opened.insert((thread.origin, thread.node)) =>
                {
                    for (inner, &node) in alternatives.iter().zip(&node.next).rev() {
                        let mut thread = Thread { node, depth: thread.depth + 1, ..thread.clone() };
                        thread.alternative.branches.extend(inner.branches.iter().cloned());
                        thread.alternative.exit |= inner.exit;
                        pending.push(thread);
                    }
                }
                _ => threads.push(thread),
            }
        }
        threads
    }

    fn key(&self, thread: &Thread, aliases: &Aliases) -> Option<Key> {
        let node = self.at(thread.node);
        let symbol = match &node.op {
            Op::Token { token, function, .. } => Symbol::Token(*token, function.is_nil()),
            Op::Rule { rule, level } => Symbol::Rule(*rule, *level),
            Op::Foreign { foreign, .. } => Symbol::Foreign(*foreign),
            Op::HandWritten(function) => Symbol::HandWritten(function.identity()),
            _ => return None,
        };
        let precedence_check = thread.passed.first().and_then(|&first| match self.at(first).op {
            Op::PrecedenceCheck { level } => Some(level),
            _ => None,
        });
        if node.inputs.is_empty() {
            return Some((symbol, precedence_check, vec![]));
        }
        let mut aliases = aliases.clone();
        thread.passed.iter().for_each(|&passed| track(&mut aliases, self.at(passed)));
        Some((
            symbol,
            precedence_check,
            node.inputs.iter().map(|&it| resolved(&aliases, it)).collect(),
        ))
    }

    /// The threads in groups that can be merged, ordered by their first members.
    fn groups<'t>(&self, threads: &'t [Thread], aliases: &Aliases) -> Vec<Vec<&'t Thread>> {
        let mut groups: Vec<Vec<&Thread>> = Vec::new();
        let mut indices = FxHashMap::default();
        for thread in threads {
            let fresh = groups.len();
            let index = self.key(thread, aliases).map(|key| *indices.entry(key).or_insert(fresh));
            let agrees =
                |other: &&Thread| self.can_merge(thread, other) && self.can_merge(other, thread);
            match index.and_then(|index| groups.get_mut(index)) {
                Some(group) if group.iter().all(agrees) => group.push(thread),
                _ => groups.push(vec![thread]),
            }
        }
        groups
    }

    /// Whether `thread` can run up to and through its term without overwriting a slot that `other`
    /// needs.
    fn can_merge(&self, thread: &Thread, other: &Thread) -> bool {
        let shared = thread.passed.iter().zip(&other.passed).take_while(|(a, b)| a == b).count();
        let (ours, theirs) = (self.at(thread.node), self.at(other.node));
        let needed = |slot: &Slot| {
            self.live[other.node as usize].contains(*slot)
                || other.passed[shared..].iter().any(|&it| self.at(it).reads().any(|s| s == *slot))
        };
        let needed_after = |&slot: &Slot| self.live[theirs.next[0] as usize].contains(slot);
        thread.node != other.node
            && ours.outputs.len() == theirs.outputs.len()
            && !thread.passed[shared..].iter().any(|&it| self.at(it).outputs.iter().any(needed))
            && !ours.outputs.iter().any(needed_after)
    }

    /// Copies of the nodes `passed`, which lead to `end`.
    fn replay(&mut self, passed: &[NodeId], end: NodeId) -> NodeId {
        passed.iter().rfold(end, |next, &id| {
            let mut node = self.at(id).clone();
            node.next[0] = next;
            self.grammar.add(node)
        })
    }

    /// Nodes that read the term of `group` once, and then choose among its threads.
    fn merge(&mut self, group: &[&Thread], mut aliases: Aliases) -> NodeId {
        let mut passed = group[0].passed.clone();
        for &id in group[1..].iter().flat_map(|thread| &thread.passed) {
            // They all have the same precedence check, or none.
            if !passed.contains(&id) && !matches!(self.at(id).op, Op::PrecedenceCheck { .. }) {
                passed.push(id);
            }
        }
        passed.push(group[0].node);
        let term = self.at(group[0].node);
        let mut share = Node::new(Op::Copy, term.rule, &term.place);
        for other in &group[1..] {
            share.inputs.extend(term.outputs.iter().map(|&slot| Operand::Slot(slot)));
            share.outputs.extend(&self.at(other.node).outputs);
        }
        passed.iter().for_each(|&id| track(&mut aliases, self.at(id)));
        track(&mut aliases, &share);
        let choice = self.choice_after(group, aliases);
        let share = self.grammar.add(Node { next: vec![choice], ..share });
        self.replay(&passed, share)
    }

    fn choice_after(&mut self, group: &[&Thread], mut aliases: Aliases) -> NodeId {
        let next: Vec<_> = group.iter().map(|thread| self.at(thread.node).next[0]).collect();
        aliases.retain(|&slot, _| next.iter().any(|&it| self.live[it as usize].contains(slot)));
        let key = (next.clone(), aliases.clone());
        if let Some(&known) = self.made.get(&key) {
            return known;
        }
        let successors =
            |it: &&Thread| Alternative { branches: it.alternative.branches.clone(), exit: false };
        let op = Op::Choice { alternatives: group.iter().map(successors).collect(), title: None };
        let term = self.at(group[0].node);
        let node = Node { next, after_prefix: true, ..Node::new(op, term.rule, &term.place) };
        let choice = self.grammar.add(node);
        self.made.insert(key, choice);
        self.pending.push((choice, aliases));
        choice
    }
}
