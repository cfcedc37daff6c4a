//! Liveness: which values are still needed where.

use super::{Block, BlockId, Function, Op, Operand, Value};
use cranelift_entity::{EntityRef, PrimaryMap};
use fixedbitset::FixedBitSet;

pub struct Liveness {
    /// For each block, what is live on entry. Its own parameters are not.
    pub before: PrimaryMap<BlockId, FixedBitSet>,
    /// The values that are looked at.
    tracked: FixedBitSet,
}

impl Liveness {
    /// Of the values for which `is_tracked` holds. Constants are never live.
    pub fn of(function: &Function, is_tracked: impl Fn(Value) -> bool) -> Liveness {
        let none = FixedBitSet::with_capacity(function.values.len());
        let mut tracked = none.clone();
        let variables = function.values.iter().filter(|(_, data)| data.constant.is_none());
        tracked.extend(variables.map(|it| it.0).filter(|&it| is_tracked(it)).map(Value::index));
        let before = function.blocks.keys().map(|_| none.clone()).collect();
        let mut liveness = Liveness { before, tracked };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, block) in function.blocks.iter().rev() {
                let mut live = liveness.at_exit(block);
                block.ops.iter().rev().for_each(|op| liveness.step_back(op, &mut live));
                block.params.iter().for_each(|param| live.remove(param.index()));
                has_changed |= live != liveness.before[id];
                liveness.before[id] = live;
            }
        }
        liveness
    }

    /// What is live once a block has been left.
    pub fn after(&self, block: &Block) -> FixedBitSet {
        let mut live = FixedBitSet::with_capacity(self.tracked.len());
        block.exit.successors().iter().for_each(|&to| live.union_with(&self.before[to]));
        live
    }

    /// What is live between a block's last operation and its exit.
    pub fn at_exit(&self, block: &Block) -> FixedBitSet {
        let mut live = self.after(block);
        self.add(block.exit.operands(), &mut live);
        live
    }

    /// Turns what is live after an operation into what is live before it.
    pub fn step_back(&self, op: &Op, live: &mut FixedBitSet) {
        op.results.iter().for_each(|value| live.remove(value.index()));
        self.add(&op.args, live);
    }

    pub fn add(&self, operands: &[Operand], live: &mut FixedBitSet) {
        live.extend(
            operands.iter().map(|it| it.value.index()).filter(|&it| self.tracked.contains(it)),
        );
    }
}
