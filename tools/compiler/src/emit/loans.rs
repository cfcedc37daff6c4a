//! A part that is read only to read a part of it in turn, as in `a[i].x`, needs no count of its
//! own: the whole keeps it alive for that one step.

use super::{Emitter, Given};
use crate::op::Op;
use crate::types::Type;

impl Emitter<'_, '_> {
    /// Whether `op` may lend its result to `next`, whose operands are at their `last` use or not.
    pub fn can_lend(&self, op: &Op, args: &[Given], next: &Op, last: &[bool]) -> bool {
        let only_looks = next.reads_part() || next.prim_name() == "len";
        if !self.hot || !op.reads_item() || !only_looks {
            return false;
        }
        // A string does not hold its parts.
        let whole_holds_it = !args[0].owned && !args[0].held.of.meets(Type::TEXT);
        let is_last_use = next.args[0] == op.results[0].into() && last[0];
        let key = next.args.get(1).and_then(|key| self.state.get(&key.var()?));
        let key_is_released = key.is_some_and(|key| last[1] && key.of.meets(Type::COUNTED));
        whole_holds_it && is_last_use && !key_is_released
    }
}
