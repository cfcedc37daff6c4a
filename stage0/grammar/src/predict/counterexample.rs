//! The shortest input that reaches each node, to illustrate a conflict. It is found by relaxation,
//! as for shortest paths.

use super::closure::Terminal;
use crate::graph::{Grammar, Node, NodeId, Op};
use std::collections::VecDeque;

/// A shortest input can be exponentially long. Only this many of its last tokens are kept.
const MAX_LENGTH: usize = 30;

type Input = Vec<Terminal>;

pub struct ShortestInputs {
    /// For each node, a shortest input from an entry up to it.
    before: Vec<Option<Input>>,
}

fn joined(first: &[Terminal], second: &[Terminal]) -> Input {
    let mut input = [first, second].concat();
    if input.len() > MAX_LENGTH {
        input.splice(..=input.len() - MAX_LENGTH, [Terminal::Any]);
    }
    input
}

fn improve(known: &mut Option<Input>, input: Input) -> bool {
    let shorter = known.as_ref().is_none_or(|known| input.len() < known.len());
    if shorter {
        *known = Some(input);
    }
    shorter
}

/// A shortest input that `node` itself reads, given those from each node to its rule's end.
fn read_by(grammar: &Grammar, node: &Node, after: &[Option<Input>]) -> Option<Input> {
    match node.op {
        Op::Token { token, .. } => Some(vec![Terminal::Token(token)]),
        Op::Foreign { foreign, .. } => Some(vec![Terminal::Foreign(foreign)]),
        Op::HandWritten(_) => Some(vec![Terminal::Any]),
        Op::Rule { rule, .. } => after[grammar.rule(rule).start as usize].clone(),
        _ => Some(vec![]),
    }
}

/// For each node, a shortest input from it to the end of its rule.
fn shortest_endings(grammar: &Grammar) -> Vec<Option<Input>> {
    let dependents = grammar.dependents();
    let mut after: Vec<Option<Input>> = vec![None; grammar.nodes.len()];
    let mut pending: VecDeque<NodeId> = (0..grammar.nodes.len() as NodeId).rev().collect();
    while let Some(id) = pending.pop_front() {
        let node = &grammar[id];
        let rests = node.ahead().iter().filter_map(|&next| after[next as usize].as_deref());
        let rest = rests.min_by_key(|rest| rest.len()).or(node.next.is_empty().then_some(&[]));
        let Some((own, rest)) = read_by(grammar, node, &after).zip(rest) else { continue };
        let input = joined(&own, rest);
        if improve(&mut after[id as usize], input) {
            pending.extend(dependents.of(id));
        }
    }
    after
}

impl ShortestInputs {
    pub fn new(grammar: &Grammar) -> ShortestInputs {
        let after = shortest_endings(grammar);
        let mut before = vec![None; grammar.nodes.len()];
        let mut pending: VecDeque<(NodeId, Input)> =
            grammar.roots().map(|rule| (grammar.rule(rule).start, vec![])).collect();
        while let Some((id, input)) = pending.pop_front() {
            if !improve(&mut before[id as usize], input.clone()) {
                continue;
            }
            let node = &grammar[id];
            if let Some(own) = read_by(grammar, node, &after) {
                pending.extend(node.successors().map(|next| (next, joined(&input, &own))));
            }
            if let Op::Rule { rule, .. } = node.op {
                pending.push_front((grammar.rule(rule).start, input));
            }
        }
        ShortestInputs { before }
    }

    pub fn before(&self, node: NodeId) -> &[Terminal] {
        self.before[node as usize].as_deref().unwrap_or_default()
    }
}
