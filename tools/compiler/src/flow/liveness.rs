//! Which variables are still needed where. A value is moved at its last use, and released as soon
//! as it is dead.

use super::{Block, BlockId, Function};
use crate::op::{Op, Operand};
use fixedbitset::FixedBitSet;

pub struct Liveness {
    /// For each block, the variables that are live on entry.
    pub before: Vec<FixedBitSet>,
}

/// Whether an operation has to run, given the variables that are live after it.
pub(super) fn is_needed(op: &Op, live: &FixedBitSet) -> bool {
    !op.is_removable() || op.results.iter().any(|var| live[var.0])
}

fn add(operands: &[Operand], live: &mut FixedBitSet) {
    live.extend(operands.iter().filter_map(|operand| operand.var()).map(|var| var.0));
}

impl Liveness {
    pub fn of(function: &Function) -> Liveness {
        let none = FixedBitSet::with_capacity(function.var_count);
        let mut liveness = Liveness { before: vec![none; function.blocks.len()] };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, block) in function.blocks.iter().enumerate().rev() {
                let mut live = liveness.at_exit(block);
                for op in block.ops.iter().rev() {
                    if is_needed(op, &live) {
                        Liveness::step_back(op, &mut live);
                    }
                }
                changed |= live != liveness.before[id];
                liveness.before[id] = live;
            }
        }
        liveness
    }

    /// What is live between a block's last operation and its exit.
    pub fn at_exit(&self, block: &Block) -> FixedBitSet {
        let mut live = FixedBitSet::with_capacity(self.before[0].len());
        block.exit.successors().iter().for_each(|&to: &BlockId| live.union_with(&self.before[to]));
        add(block.exit.operands(), &mut live);
        live
    }

    /// Turns what is live after an operation into what is live before it.
    pub fn step_back(op: &Op, live: &mut FixedBitSet) {
        op.results.iter().for_each(|var| live.remove(var.0));
        add(&op.args, live);
    }
}
