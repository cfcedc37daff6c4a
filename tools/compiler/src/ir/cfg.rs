//! The control-flow graph: its order, its dominators and its loops.

use super::{BlockId, ENTRY, Exit, Function};
use cranelift_entity::{EntityRef, PrimaryMap};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The strongly connected components of a graph, sources first, each with whether it has a cycle.
pub fn components<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> Vec<(Vec<usize>, bool)> {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(count, count);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges((0..count).flat_map(|from| successors(from).map(move |to| (from, to))));
    let describe = |nodes: Vec<NodeIndex<usize>>| {
        let is_cyclic = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        (nodes.into_iter().map(NodeIndex::index).collect(), is_cyclic)
    };
    kosaraju_scc(&graph).into_iter().rev().map(describe).collect()
}

impl Function {
    /// Keeps only the blocks in `order`, in that order.
    pub fn rearrange(&mut self, order: &[BlockId]) {
        let mut renamed = vec![ENTRY; self.blocks.len()];
        order.iter().enumerate().for_each(|(new, old)| renamed[old.index()] = BlockId::new(new));
        self.blocks = order.iter().map(|&old| std::mem::take(&mut self.blocks[old])).collect();
        for block in self.blocks.values_mut() {
            block.exit.successors_mut().iter_mut().for_each(|to| *to = renamed[to.index()]);
        }
    }

    /// Drops the blocks that the entry does not reach, and puts the others in reverse postorder.
    pub fn sort(&mut self) {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.blocks.len()]);
        let mut path = vec![(ENTRY, 0)];
        while let Some((block, tried)) = path.pop() {
            let Some(&next) = self.blocks[block].exit.successors().iter().rev().nth(tried) else {
                order.push(block);
                continue;
            };
            path.push((block, tried + 1));
            if !std::mem::replace(&mut is_seen[next.index()], true) {
                path.push((next, 0));
            }
        }
        order.reverse();
        self.rearrange(&order);
    }

    /// Joins each block to the one that it jumps to, if nothing else leads there. Says whether
    /// there was any. The blocks must be in order, and stay so.
    pub fn merge_blocks(&mut self) -> bool {
        let (predecessors, mut has_merged) = (self.predecessors(), false);
        for id in predecessors.keys() {
            while let Exit::Jump(next, _) = self.blocks[id].exit
                && predecessors[next].len() == 1
            {
                let next = std::mem::take(&mut self.blocks[next]);
                self.blocks[id].is_hot |= next.is_hot;
                self.blocks[id].absorb(next);
                has_merged = true;
            }
        }
        if has_merged {
            self.sort();
        }
        has_merged
    }

    pub fn predecessors(&self) -> PrimaryMap<BlockId, Vec<BlockId>> {
        let mut all: PrimaryMap<_, Vec<_>> = self.blocks.keys().map(|_| Vec::new()).collect();
        for (id, block) in &self.blocks {
            block.exit.successors().iter().for_each(|&to| all[to].push(id));
        }
        all
    }

    /// The strongly connected components of its blocks, as [`components`] gives them.
    pub fn components(&self) -> Vec<(Vec<usize>, bool)> {
        let successors = |id: usize| self.blocks[BlockId::new(id)].exit.successors().iter();
        components(self.blocks.len(), |id| successors(id).map(|to| to.index()))
    }
}

/// One step of a walk over the dominator tree.
#[derive(Clone, Copy)]
pub enum Visit {
    Enter(BlockId),
    Leave,
}

/// A natural loop.
pub struct Loop {
    /// In order, so the header is the first.
    pub blocks: Vec<BlockId>,
}

/// The graph of a function whose blocks are in reverse postorder.
pub struct Cfg {
    pub predecessors: PrimaryMap<BlockId, Vec<BlockId>>,
    /// Each block's immediate dominator. The entry is its own.
    pub dominator: PrimaryMap<BlockId, BlockId>,
}

impl Cfg {
    /// Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm".
    pub fn of(function: &Function) -> Cfg {
        let predecessors = function.predecessors();
        let earliest = |from: &Vec<BlockId>| from.iter().copied().min().unwrap_or(ENTRY);
        let mut dominator: PrimaryMap<BlockId, _> = predecessors.values().map(earliest).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (block, from) in predecessors.iter().filter(|(_, from)| from.len() > 1) {
                let common = |mut left: BlockId, mut right: BlockId| {
                    while left != right {
                        let later = if left > right { &mut left } else { &mut right };
                        *later = dominator[*later];
                    }
                    left
                };
                let found = from.iter().copied().reduce(common).unwrap_or(ENTRY);
                has_changed |= std::mem::replace(&mut dominator[block], found) != found;
            }
        }
        Cfg { predecessors, dominator }
    }

    pub fn dominates(&self, above: BlockId, mut below: BlockId) -> bool {
        while below > above {
            below = self.dominator[below];
        }
        below == above
    }

    /// The dominator tree, depth first.
    pub fn walk(&self) -> Vec<Visit> {
        let mut children = vec![Vec::new(); self.dominator.len()];
        self.dominator.iter().skip(1).for_each(|(id, above)| children[above.index()].push(id));
        let (mut visits, mut pending) = (Vec::new(), vec![Visit::Enter(ENTRY)]);
        while let Some(visit) = pending.pop() {
            visits.push(visit);
            if let Visit::Enter(block) = visit {
                pending.push(Visit::Leave);
                pending.extend(children[block.index()].iter().rev().map(|&it| Visit::Enter(it)));
            }
        }
        visits
    }

    /// The blocks from which one of `ends` is reached without passing `start`, with `ends`.
    pub fn between(&self, start: BlockId, ends: impl Iterator<Item = BlockId>) -> Vec<BlockId> {
        let (mut found, mut pending) = (std::collections::BTreeSet::new(), Vec::from_iter(ends));
        while let Some(block) = pending.pop() {
            if block != start && found.insert(block) {
                pending.extend(&self.predecessors[block]);
            }
        }
        found.into_iter().collect()
    }

    /// The natural loops, inner ones first.
    pub fn loops(&self) -> Vec<Loop> {
        let of_header = |(header, from): (BlockId, &Vec<BlockId>)| {
            let is_latch = |it: &BlockId| *it >= header && self.dominates(header, *it);
            let mut latches = from.iter().copied().filter(is_latch).peekable();
            latches.peek()?;
            Some(Loop { blocks: [vec![header], self.between(header, latches)].concat() })
        };
        self.predecessors.iter().rev().filter_map(of_header).collect()
    }

    /// For each block, how many natural loops it is in.
    pub fn loop_depths(&self) -> PrimaryMap<BlockId, u32> {
        let mut depths: PrimaryMap<BlockId, u32> = self.dominator.keys().map(|_| 0).collect();
        self.loops().iter().flat_map(|it| &it.blocks).for_each(|&block| depths[block] += 1);
        depths
    }
}
