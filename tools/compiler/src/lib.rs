//! Core to machine code through Cranelift: objects, the loader and the linker.
//!
//! ```text
//! Unit ─source─▶ cps ─▶ flow ─emit─▶ Cranelift IR ─compile─▶ object ─▶ loaded, or linked
//! ```
//!
//! Nothing here recurses over a program, and nothing takes much more than linear time in its size.

mod compile;
mod constants;
mod cps;
mod emit;
mod flow;
mod object;
mod op;
mod program;
mod source;
pub mod standalone;
mod target;
mod types;

pub use object::linker::{link, pack};
pub use program::{Destination, load_object};

use compile::{Prepared, Role};
use emit::Emitted;
use mdsl_core::Unit;
use mdsl_runtime::{Error, Result, Value};
use object::{Object, loader, section};
use source::{Staging, Survey};
use target::{Cpu, Target};

/// Whether machine code can be made for this host.
pub fn is_supported() -> bool {
    Target::host(Cpu::Baseline).is_ok()
}

/// The refusal of a unit that needs the stager or the driver while it runs, if it does.
pub fn staging_reached(unit: &Unit) -> Option<Error> {
    Staging::of(unit, &Survey::of(unit)).refusal
}

/// Compiles for this CPU, loads the code with no linker, and gives the unit's value. Lambdas that
/// stage are refused.
pub fn load(unit: &Unit) -> Result<Value> {
    let refuses = |staging: &Staging| !staging.lambdas.is_empty();
    loader::load(&object(prepare(unit, Role::Module, refuses)?, Cpu::This, None)?)
}

/// As [`load`], for a program: a function that is called with a tuple of strings and `return`,
/// under no handler. It meets no functions but its own, and so gets the same code as when built.
pub fn load_program(unit: &Unit) -> Result<Value> {
    loader::load(&object(prepare(unit, Role::Program, |_| true)?, Cpu::This, None)?)
}

/// An object file with any unit's machine code, and its core in a section.
pub fn module_object(unit: &Unit) -> Result<Vec<u8>> {
    let core = section::encode(unit)?;
    self_contained(object(prepare(unit, Role::Module, |_| false)?, Cpu::Baseline, Some(&core))?)
}

/// The unit that [`module_object`] stored.
pub fn read_module(object: &[u8]) -> Result<Unit> {
    section::read(object)
}

/// Any unit as Cranelift IR, verified but not yet optimised. Like a program, it is taken to meet no
/// functions but its own.
pub fn clif(unit: &Unit) -> Result<String> {
    let mut prepared = prepare(unit, Role::Program, |_| false)?;
    let (target, mut functions) = (Target::host(Cpu::Baseline)?, Vec::new());
    prepared.emit(|it| functions.push(it));
    let show = |Emitted { symbol, references, function, hot }: Emitted| {
        let listing = prepared.listing(symbol, &references, &function.display().to_string());
        match cranelift_codegen::verify_function(&function, target.isa(hot)) {
            Ok(()) => Ok(listing),
            Err(faults) => Err(Error::new(format!("mdsl made invalid IR:\n{faults}{listing}"))),
        }
    };
    functions.into_iter().map(show).collect()
}

/// What [`clif`] gives, as assembly for the baseline CPU.
pub fn asm(unit: &Unit) -> Result<String> {
    let mut prepared = prepare(unit, Role::Program, |_| false)?;
    let (code, _) = prepared.compile(&Target::host(Cpu::Baseline)?, true)?;
    Ok(code.iter().map(|code| prepared.listing(code.symbol, &code.names, &code.assembly)).collect())
}

fn prepare(unit: &Unit, role: Role, refuses: impl Fn(&Staging) -> bool) -> Result<Prepared<'_>> {
    let survey = Survey::of(unit);
    let staging = Staging::of(unit, &survey);
    match &staging.refusal {
        Some(refusal) if refuses(&staging) => Err(refusal.clone()),
        _ => compile::prepare(unit, &survey, &staging, role),
    }
}

fn object(mut prepared: Prepared, cpu: Cpu, core: Option<&[u8]>) -> Result<Object> {
    let (code, constants) = prepared.compile(&Target::host(cpu)?, false)?;
    object::write(&prepared, &code, &constants, core)
}

fn self_contained(object: Object) -> Result<Vec<u8>> {
    object.given.first().map_or(Ok(object.bytes), |value| Err(section::not_storable(value)))
}
