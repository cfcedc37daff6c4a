//! Which slots each node still needs.

use crate::graph::{Grammar, Op, START};
use crate::worklist::Worklist;
use mdsl_runtime::scan::Set;

/// For each node, the slots that may be read from there on before they are written.
pub fn live_slots(grammar: &Grammar, trees: bool) -> Vec<Set> {
    let before = grammar.dependents();
    let mut live = vec![Set::default(); grammar.nodes.len()];
    let mut pending = Worklist::of_all(grammar.nodes.len());
    while let Some(id) = pending.pop() {
        let node = &grammar[id];
        let mut needed = Set::default();
        node.next.iter().for_each(|&next| _ = needed.absorb(&live[next as usize]));
        node.outputs.iter().for_each(|&slot| needed.remove(slot));
        node.reads().for_each(|slot| needed.insert(slot));
        match node.op {
            Op::Action(_) | Op::Test(_) | Op::Call(_) => needed.insert(START),
            Op::Reduce(_) if trees => needed.insert(START),
            _ => {}
        }
        if live[id as usize].absorb(&needed) {
            pending.add(before.of(id));
        }
    }
    live
}
