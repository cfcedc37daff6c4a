//! What can come first from each node: which tokens, or which classes of characters.

use crate::graph::{Grammar, Op};
use crate::worklist::Worklist;
use mdsl_runtime::scan::Set;

#[derive(Clone, Default)]
pub struct First {
    pub members: Set,
    /// The rule or look can end with nothing read.
    pub ends: bool,
    /// Another language or a function can read first.
    open: bool,
}

impl First {
    /// Whether what is read must start with one of the members.
    pub fn is_certain(&self) -> bool {
        !self.ends && !self.open
    }

    /// Adds `other`, but its ending only if `may_end`. Says whether anything was new.
    fn absorb(&mut self, other: &First, may_end: bool) -> bool {
        let before = (self.ends, self.open);
        self.ends |= other.ends && may_end;
        self.open |= other.open;
        self.members.absorb(&other.members) || before != (self.ends, self.open)
    }
}

/// For each node, the union of `of_token` over the tokens that can come first.
pub fn firsts(grammar: &Grammar, of_token: impl Fn(u32) -> Set) -> Vec<First> {
    let own = |op: &Op| First {
        members: if let Op::Token { token, .. } = *op { of_token(token) } else { Set::default() },
        ends: matches!(op, Op::Return | Op::LookEnd),
        open: matches!(op, Op::Foreign { .. } | Op::Call(_)),
    };
    let mut firsts: Vec<_> = grammar.nodes.iter().map(|node| own(&node.op)).collect();
    let dependents = grammar.dependents();
    let mut pending = Worklist::of_all(grammar.nodes.len());
    while let Some(id) = pending.pop() {
        let (node, mut first) = (&grammar[id], std::mem::take(&mut firsts[id as usize]));
        let mut grew = false;
        if let Op::Rule { rule, .. } = node.op {
            grew |= first.absorb(&firsts[grammar.rule(rule).start as usize], false);
        }
        for &next in node.ahead().iter().filter(|_| grammar.passes_empty(node)) {
            grew |= first.absorb(&firsts[next as usize], true);
        }
        firsts[id as usize] = first;
        if grew {
            pending.add(dependents.of(id));
        }
    }
    firsts
}
