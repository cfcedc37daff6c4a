//! The machine code of a module's object: a routine for each plan that the evaluator gives.
//!
//! Nothing is inlined or inferred across functions, so the code is quick to make, and every closure
//! stays the evaluator's own. A routine refers to nothing outside itself.

mod emit;

use crate::compile::compile_all;
use crate::emit::Symbol;
use crate::object::{loader, module};
use crate::target::{Cpu, Target};
use mdsl_runtime::Result;
use mdsl_stager::plan::{MachineCode, Plan};

pub use module::{has_routines, section};

/// An object file with these sections, and with the code of `plans` if there are any.
pub fn object(sections: &[(&str, &[u8])], plans: Option<&[Plan]>) -> Result<Vec<u8>> {
    let Some(plans) = plans else { return module::write(sections, None) };
    let (code, ()) = compile_all(&Target::host(Cpu::Baseline)?, false, |take| {
        for (index, plan) in plans.iter().enumerate() {
            take(emit::routine(Symbol::Function(index), &plan.ops));
        }
    })?;
    module::write(sections, Some((plans, &code)))
}

/// Whether [`object`] can make code for this host.
pub fn is_supported() -> bool {
    Target::host(Cpu::Baseline).is_ok()
}

/// The code in an object. The bytes are trusted: they must be those that this mdsl gave.
pub fn load(object: &[u8]) -> Result<MachineCode> {
    loader::load_routines(object)
}
