//! Liveness of attribute slots: the usual backward data-flow analysis, over the grammar's graph.

use crate::graph::{Grammar, Op, START};
use crate::worklist::Worklist;
use mdsl_runtime::scan::BitSet;

/// For each node, the slots that may be read from there on before they are written.
pub fn live_slots(grammar: &Grammar, trees: bool) -> Vec<BitSet> {
    let before = grammar.dependents();
    let mut live = vec![BitSet::default(); grammar.nodes.len()];
    let mut pending = Worklist::of_all(grammar.nodes.len());
    while let Some(id) = pending.pop() {
        let node = &grammar[id];
        let mut needed = BitSet::default();
        node.next.iter().for_each(|&next| _ = needed.union_with(&live[next as usize]));
        node.outputs.iter().for_each(|&slot| needed.remove(slot));
        node.reads().for_each(|slot| needed.insert(slot));
        match node.op {
            Op::Action(_) | Op::SemanticPredicate(_) | Op::HandWritten(_) => needed.insert(START),
            Op::Reduce(_) if trees => needed.insert(START),
            _ => {}
        }
        if live[id as usize].union_with(&needed) {
            pending.add(before.of(id));
        }
    }
    live
}
