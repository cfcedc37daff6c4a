//! A program's object as bytes, for whoever keeps it from one process to the next.

use crate::compile::Role;
use crate::object::{Object, linker, loader, section};
use crate::target::{Cpu, Target};
use crate::{object, prepare, self_contained};
use mdsl_core::Unit;
use mdsl_runtime::{Result, Value};
use std::path::Path;

/// What a program is compiled for.
#[derive(Clone, Copy)]
pub enum Destination {
    /// As by [`load_program`](crate::load_program).
    Memory,
    /// As by [`build`](crate::build).
    Executable,
}

impl Destination {
    fn settings(self) -> (Role, Cpu) {
        match self {
            Destination::Memory => (Role::Program, Cpu::This),
            Destination::Executable => (Role::Executable, Cpu::Baseline),
        }
    }

    /// All that [`Destination::object`] depends on, besides mdsl itself. Nothing, for a unit that
    /// holds values of this process.
    pub fn inputs(self, unit: &Unit) -> Option<Vec<u8>> {
        let flags = Target::host(self.settings().1).ok()?.isa(true).isa_flags();
        let mut bytes = section::encode(unit).ok()?;
        bytes.extend(flags.iter().flat_map(|flag| flag.to_string().into_bytes()));
        bytes.push(self as u8);
        Some(bytes)
    }

    pub fn object(self, unit: &Unit) -> Result<Vec<u8>> {
        let (role, cpu) = self.settings();
        self_contained(object(prepare(unit, role, |_| true)?, cpu, None)?)
    }
}

/// The program in an object for [`Destination::Memory`]. The bytes are trusted: they must be those
/// that this mdsl gave, for this processor.
pub fn load_object(bytes: Vec<u8>) -> Result<Value> {
    loader::load(&Object { bytes, given: Vec::new() })
}

/// Writes the executable of an object for [`Destination::Executable`].
pub fn link(object: &[u8], output: &Path) -> Result<()> {
    linker::link(object, output)
}
