//! A program's object as bytes, for whoever keeps it from one process to the next.

use crate::compile::{Purpose, Role};
use crate::function_cache::FunctionCache;
use crate::object::{self, Object, loader, section};
use crate::target::{Cpu, Target};
use crate::{prepare, self_contained};
use mdsl_core::Unit;
use mdsl_runtime::{Result, Value};

/// What a program is compiled for.
#[derive(Clone, Copy, Debug)]
pub enum Destination<'a> {
    /// For [`load_object`].
    Memory,
    /// For [`link`](crate::link).
    Executable,
    /// For [`pack`](crate::pack), with the name of the library's one symbol of its own.
    Library(&'a str),
}

impl Destination<'_> {
    fn settings(self) -> (Role, Cpu) {
        match self {
            Destination::Memory => (Role::Program, Cpu::This),
            Destination::Executable => (Role::Executable, Cpu::Baseline),
            Destination::Library(_) => (Role::Module, Cpu::Baseline),
        }
    }

    /// All that [`Destination::object`] depends on, besides mdsl itself. Nothing, for a unit that
    /// holds values of this process.
    pub fn inputs(self, unit: &Unit) -> Option<Vec<u8>> {
        let flags = Target::host(self.settings().1).ok()?.isa(true).isa_flags();
        let mut bytes = section::encode(unit).ok()?;
        bytes.extend(flags.iter().flat_map(|flag| flag.to_string().into_bytes()));
        bytes.extend(format!("{self:?}").bytes());
        Some(bytes)
    }

    /// The object is the same whatever `cache` holds.
    pub fn object(self, unit: &Unit, cache: Option<&FunctionCache>) -> Result<Vec<u8>> {
        let (role, cpu) = self.settings();
        let mut prepared = prepare(unit, role, |_| true)?;
        if let Destination::Library(symbol) = self {
            prepared.library = Some(symbol.to_owned());
        }
        let (code, data) = prepared.compile(&Target::host(cpu)?, Purpose::Object(cache))?;
        self_contained(object::write(&prepared, &code, &data, None)?)
    }
}

/// The program in an object for [`Destination::Memory`]. The bytes are trusted: they must be those
/// that this mdsl gave, for this processor.
pub fn load_object(bytes: Vec<u8>) -> Result<Value> {
    loader::load(&Object { bytes, given: Vec::new() })
}
