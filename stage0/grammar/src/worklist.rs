//! The worklist of a backward data-flow analysis.

use crate::graph::NodeId;
use std::collections::VecDeque;

/// A FIFO queue without duplicates. So a choice is revisited once after all its alternatives have
/// changed, and not after each of them.
pub struct Worklist {
    queue: VecDeque<NodeId>,
    is_waiting: Vec<bool>,
}

impl Worklist {
    /// The nodes `0..count`, the last first.
    pub fn of_all(count: usize) -> Worklist {
        Worklist { queue: (0..count as NodeId).rev().collect(), is_waiting: vec![true; count] }
    }

    pub fn pop(&mut self) -> Option<NodeId> {
        self.queue.pop_front().inspect(|&id| self.is_waiting[id as usize] = false)
    }

    pub fn add(&mut self, ids: impl IntoIterator<Item = NodeId>) {
        let is_new = |&id: &NodeId| !std::mem::replace(&mut self.is_waiting[id as usize], true);
        self.queue.extend(ids.into_iter().filter(is_new));
    }
}
