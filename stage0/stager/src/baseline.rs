//! The hook by which a tool supplies *baseline code*: machine code that does just what the
//! interpreter would do for a function, on the same closures and slots.
//!
//! A tool implements [`Baseline`] and puts it in [`Machine::baseline`](crate::Machine::baseline).
//! The rest of this module is what its code needs to hand work back to the interpreter.

pub use crate::faults::{Fault, check_needs};
pub use crate::interpreter::{Next, Stop, call_outlined as call, perform_outlined as perform};
pub use crate::registers::Registers;

use crate::bytecode::Code;
use std::any::Any;

/// A faster way to run some of a machine's functions.
pub trait Baseline: Any {
    /// Called each time that the interpreter is about to run the first node of
    /// `code.functions[function]`, with that function's frame in `registers`. To be spared the
    /// calls for a function that it has no code for, it sets that function's `skips_baseline`.
    ///
    /// Gives `None`, having changed nothing, to leave the function to the interpreter. Otherwise it
    /// runs one node or more, and may follow calls. It must leave `registers` as the interpreter
    /// would have, steps included, and give what the interpreter would have for the last node.
    fn run(&mut self, code: &Code, registers: &mut Registers, function: u32) -> Option<Next>;

    /// How many steps have run as baseline code.
    fn steps(&self) -> u64;
}
