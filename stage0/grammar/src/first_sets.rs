//! FIRST sets, for every node of the graph, by a worklist iteration to the least fixed point.

use crate::graph::{Grammar, Op};
use crate::worklist::Worklist;
use mdsl_runtime::scan::BitSet;

#[derive(Clone, Default)]
pub struct FirstSet {
    pub members: BitSet,
    /// The rest of the rule or predicate is nullable: the set holds ε.
    pub nullable: bool,
    /// A guest or a hand-written parser can come first, so `members` is incomplete.
    open: bool,
}

impl FirstSet {
    /// Whether what is read must start with one of the members.
    pub fn is_certain(&self) -> bool {
        !self.nullable && !self.open
    }

    /// Adds `other`, with its ε only if `may_end`. Says whether anything was new.
    fn union_with(&mut self, other: &FirstSet, may_end: bool) -> bool {
        let before = (self.nullable, self.open);
        self.nullable |= other.nullable && may_end;
        self.open |= other.open;
        self.members.union_with(&other.members) || before != (self.nullable, self.open)
    }
}

/// The FIRST set of each node. `of_token` says what a token adds: itself, say, or the classes of
/// characters that it can start with.
pub fn first_sets(grammar: &Grammar, of_token: impl Fn(u32) -> BitSet) -> Vec<FirstSet> {
    let own = |op: &Op| FirstSet {
        members: if let Op::Token { token, .. } = *op {
            of_token(token)
        } else {
            BitSet::default()
        },
        nullable: matches!(op, Op::Return | Op::PredicateEnd),
        open: matches!(op, Op::Foreign { .. } | Op::HandWritten(_)),
    };
    let mut first_sets: Vec<_> = grammar.nodes.iter().map(|node| own(&node.op)).collect();
    let dependents = grammar.dependents();
    let mut pending = Worklist::of_all(grammar.nodes.len());
    while let Some(id) = pending.pop() {
        let (node, mut first) = (&grammar[id], std::mem::take(&mut first_sets[id as usize]));
        let mut grew = false;
        if let Op::Rule { rule, .. } = node.op {
            grew |= first.union_with(&first_sets[grammar.rule(rule).start as usize], false);
        }
        for &next in node.ahead().iter().filter(|_| grammar.is_nullable(node)) {
            grew |= first.union_with(&first_sets[next as usize], true);
        }
        first_sets[id as usize] = first;
        if grew {
            pending.add(dependents.of(id));
        }
    }
    first_sets
}
