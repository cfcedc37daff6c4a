//! The back end's last steps, for a tool that writes its own Cranelift IR, as `mdsl-baseline` does.
//! Its functions must refer to no symbol.

pub use crate::compile::function_name;
pub use crate::object::loader::{Mapping, map};
pub use crate::object::{failure as write_failure, new_file};

use crate::compile::{Purpose, compile_all};
use crate::emit::{Emitted, Symbol};
use crate::target::{Cpu, Target};
use cranelift_codegen::ir::Function;
use mdsl_runtime::Result;

/// The machine code of each function, unoptimised, for any CPU of the host's architecture.
pub fn compile(functions: impl Iterator<Item = Function>) -> Result<Vec<Vec<u8>>> {
    let (code, ()) = compile_all(&Target::host(Cpu::Baseline)?, Purpose::Object(None), |take| {
        for (index, function) in functions.enumerate() {
            let (symbol, references) = (Symbol::Function(index), Vec::new());
            take(Emitted { symbol, function, references, hot: false });
        }
    })?;
    Ok(code.into_iter().map(|code| code.bytes).collect())
}
