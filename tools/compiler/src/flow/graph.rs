//! The shape of a function's blocks, and of the calls between functions.

use super::{Block, BlockId, Exit, Function};
use crate::op::Kind;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};

type Graph = DiGraph<(), (), usize>;

/// The most copies, sites and tests of type before a branch that is repeated in the blocks that jump to it.
const MAX_THREADED: usize = 4;

pub(super) fn graph<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> Graph {
    let mut graph = Graph::with_capacity(count, count);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges((0..count).flat_map(|from| successors(from).map(move |to| (from, to))));
    graph
}

/// The blocks that the entry reaches, each before its successors but along a loop.
pub fn reverse_postorder<'a>(
    count: usize,
    successors: impl Fn(BlockId) -> &'a [BlockId],
) -> Vec<BlockId> {
    let graph = graph(count, |block| successors(block).iter().copied());
    let mut order: Vec<_> =
        DfsPostOrder::new(&graph, 0.into()).iter(&graph).map(NodeIndex::index).collect();
    order.reverse();
    order
}

/// The strongly connected components, sources first, each with whether it has a cycle.
pub(super) fn components(graph: &Graph) -> impl Iterator<Item = (Vec<usize>, bool)> {
    kosaraju_scc(graph).into_iter().rev().map(|nodes| {
        let cyclic = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        (nodes.into_iter().map(NodeIndex::index).collect(), cyclic)
    })
}

/// Keeps only the blocks in `order`, in that order.
fn rearrange(function: &mut Function, order: &[BlockId]) {
    let mut renamed = vec![0; function.blocks.len()];
    order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new);
    function.blocks = order.iter().map(|&old| std::mem::take(&mut function.blocks[old])).collect();
    for block in &mut function.blocks {
        block.exit.successors_mut().iter_mut().for_each(|to| *to = renamed[*to]);
    }
}

fn sort(function: &mut Function) {
    let order =
        reverse_postorder(function.blocks.len(), |id| function.blocks[id].exit.successors());
    rearrange(function, &order);
}

/// Joins each block to the one after it where it can, and leaves them in reverse postorder.
/// A block that only branches is repeated, so that what is known of its condition can decide it.
pub(super) fn straighten(function: &mut Function) {
    sort(function);
    let mut edges = function.edge_counts();
    for id in 0..function.blocks.len() {
        while let Exit::Jump(next) = function.blocks[id].exit {
            let absorbed = if edges[next] == 1 && next != id {
                std::mem::take(&mut function.blocks[next])
            } else if only_branches(&function.blocks[next]) {
                edges[next] -= 1;
                function.blocks[next].exit.successors().iter().for_each(|&to| edges[to] += 1);
                function.blocks[next].clone()
            } else {
                break;
            };
            let block = &mut function.blocks[id];
            block.ops.extend(absorbed.ops);
            block.exit = absorbed.exit;
        }
    }
    sort(function);
}

fn only_branches(block: &Block) -> bool {
    matches!(block.exit, Exit::Branch(..))
        && block.ops.len() <= MAX_THREADED
        && block.ops.iter().all(|op| matches!(op.kind, Kind::Move | Kind::Site | Kind::Is(_)))
}

/// Marks the blocks of loops as hot, and brings each loop's blocks together.
pub(super) fn mark_loops(function: &mut Function) {
    let blocks = &function.blocks;
    let graph = graph(blocks.len(), |id| blocks[id].exit.successors().iter().copied());
    let mut order = Vec::new();
    for (mut members, cyclic) in components(&graph) {
        members.sort_unstable();
        members.iter().for_each(|&id| function.blocks[id].hot = cyclic);
        order.extend(members);
    }
    rearrange(function, &order);
}
