//! The characters that can come first from each node. A look that stands between a decision and a
//! token is not tried by that decision, but it does rule out the tokens that start differently.

use crate::graph::{Grammar, NodeId, Op};
use crate::tokens::Lexicon;
use mdsl_runtime::scan::Set;

/// In a set of initials: the rule can end with nothing read.
const ENDS: u32 = 0;
/// In a set of initials: another language or a function can read first.
const OPEN: u32 = 1;
/// Added to a class of characters, to make it a member of such a set.
const CLASSES: u32 = 2;

pub struct Initials(Vec<Set>);

impl Initials {
    pub fn new(grammar: &Grammar, lexicon: &Lexicon) -> Initials {
        let tokens = lexicon.first_classes(CLASSES);
        let dependents = grammar.dependents();
        let mut initials = vec![Set::default(); grammar.nodes.len()];
        let mut pending: Vec<_> = (0..grammar.nodes.len() as NodeId).collect();
        while let Some(id) = pending.pop() {
            let node = &grammar[id];
            let mut first = match node.op {
                Op::Token { token, .. } => tokens[token as usize].clone(),
                Op::Foreign { .. } | Op::Call(_) => Set::from_iter([OPEN]),
                Op::Return | Op::LookEnd => Set::from_iter([ENDS]),
                Op::Rule { rule, .. } => {
                    let mut first = initials[grammar.rule(rule).start as usize].clone();
                    first.remove(ENDS);
                    first
                }
                _ => Set::default(),
            };
            if grammar.passes_empty(node) {
                node.ahead().iter().for_each(|&next| _ = first.absorb(&initials[next as usize]));
            }
            if initials[id as usize].absorb(&first) {
                pending.extend(&dependents[id as usize]);
            }
        }
        Initials(initials)
    }

    /// Whether what is read from `node` must start with one of its initials.
    pub fn is_certain(&self, node: NodeId) -> bool {
        let initials = &self.0[node as usize];
        !initials.contains(ENDS) && !initials.contains(OPEN)
    }

    /// Whether nothing that is read from `look`, which is certain, can be read from `node`.
    pub fn excludes(&self, look: NodeId, node: NodeId) -> bool {
        self.is_certain(node) && !self.0[look as usize].meets(&self.0[node as usize])
    }
}
