//! The inner loop: runs node after node, interpreted or as baseline code, until staging is needed.

use crate::baseline::Baseline;
use crate::bytecode::{Code, NodeId};
use crate::interpreter::{Stop, admit, perform};
use crate::registers::Registers;

/// Starts at `id`, an active body with no other active body inside it.
#[inline(never)]
pub fn execute(
    code: &Code,
    mut baseline: Option<&mut dyn Baseline>,
    registers: &mut Registers,
    mut id: NodeId,
) -> Stop {
    let mut node = code.node(id);
    loop {
        // Baseline code moves values out of its frame, which a pinned frame does not allow.
        let next = if let Some(function) = node.starts
            && let Some(baseline) = &mut baseline
            && !code.functions[function as usize].skips_baseline.get()
            && registers.pinned == 0
            && let Some(next) = baseline.run(code, registers, function)
        {
            next
        } else {
            perform(code, registers, node, id)
        };
        id = match next {
            Ok(next) => next,
            Err(stop) => return stop,
        };
        node = code.node(id);
        if !node.plain && !admit(registers, node) {
            return Stop::Stage(id);
        }
    }
}
