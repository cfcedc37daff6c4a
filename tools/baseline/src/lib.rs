//! Baseline code: the evaluator's bytecode compiled quickly to machine code, a function at a time.
//!
//! It speeds up build-time code, such as a language's parser and actions, and is kept in the cached
//! object of the module that defines them. As in the baseline tier of a JIT, nothing is inlined or
//! inferred across functions, and the code works on the interpreter's own closures and slots and
//! counts the same steps. So every function can still be specialised or read back as core.
//!
//! The code can hand its frame back to the interpreter at any node, and does so for guards, splices
//! and errors. It returns to a trampoline at each call, and so needs no stack.
//!
//! ```text
//! bytecode ─plans─▶ Plan ─object─▶ ELF object ─install─▶ run by the evaluator's hook
//! ```
//!
//! A *plan* is a function's operations with all that belongs to one process left out. Code is found
//! by the hash of its plan, so functions of one shape share it and objects need no linking.
//!
//! Each module imports only from those above it:
//!
//! | Module | Job |
//! |---|---|
//! | `tables`, `frame` | what the code reads as it runs, and the helpers that it calls |
//! | `plan`, `planner` | plans, and how one is made from a function's bytecode |
//! | `functions` | finds the functions of a module, and plans each |
//! | `builder`, `emit`, `object` | from plans to Cranelift IR; writing and loading objects |
//! | `dispatch` | finds a function's code and runs it: the [hook](mdsl_stager::baseline) |

mod builder;
mod dispatch;
mod emit;
mod frame;
mod functions;
mod object;
mod plan;
mod planner;
mod tables;

pub use dispatch::install;
pub use functions::plans;
pub use object::{has_code, object, section};
pub use plan::Plan;
