//! The machine that code is generated for.

use cranelift_codegen::isa::{self, OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use mdsl_runtime::{Error, Result};
use target_lexicon::{Architecture, HOST, OperatingSystem, Triple};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cpu {
    /// Any of the host's architecture, for code that may be copied elsewhere.
    Baseline,
    /// This one, with all its extensions.
    This,
}

pub struct Target {
    /// For code that runs once or so, and for code that is worth optimising.
    unoptimised: OwnedTargetIsa,
    optimising: OwnedTargetIsa,
}

impl Target {
    pub fn host(cpu: Cpu) -> Result<Target> {
        Target::of(HOST, cpu)
    }

    fn of(triple: Triple, cpu: Cpu) -> Result<Target> {
        let is_supported = triple.architecture == Architecture::X86_64
            && triple.operating_system == OperatingSystem::Linux;
        let isa = |level| isa(&triple, cpu, level).filter(|_| is_supported);
        let (Some(unoptimised), Some(optimising)) = (isa("none"), isa("speed")) else {
            let message =
                format!("mdsl makes machine code only for x86-64 Linux, not for {triple}");
            return Err(
                Error::new(message).help("`mdsl run --interpret` runs a program without it")
            );
        };
        Ok(Target { unoptimised, optimising })
    }

    pub fn isa(&self, hot: bool) -> &dyn TargetIsa {
        if hot { &*self.optimising } else { &*self.unoptimised }
    }
}

/// Every symbol is in the object itself and is reached by its distance, so the code is independent
/// of its position without the table that `is_pic` would go through.
fn isa(triple: &Triple, cpu: Cpu, level: &str) -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", level),
        ("enable_verifier", "false"),
        ("enable_pinned_reg", "true"),
        // Tail calls need it.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).ok()?;
    }
    let mut builder = isa::lookup(triple.clone()).ok()?;
    if cpu == Cpu::This {
        cranelift_native::infer_native_flags(&mut builder).ok()?;
    }
    builder.finish(settings::Flags::new(flags)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unsupported_host_is_offered_the_evaluator() {
        let triple = "aarch64-apple-darwin".parse().unwrap();
        let error = Target::of(triple, Cpu::Baseline).err().unwrap();
        assert!(error.message.contains("aarch64-apple-darwin"));
        assert!(error.help[0].contains("--interpret"));
    }
}
