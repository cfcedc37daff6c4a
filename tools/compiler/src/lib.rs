//! Core to machine code through Cranelift: objects, the loader and the linker.
//!
//! ```text
//! Unit ─▶ cps ─lower─▶ ir ─analysis, passes─▶ ir ─emit─▶ Cranelift IR ─compile─▶ object
//! ```
//!
//! The modules form layers. Each uses only those above it in this table.
//!
//! | Modules | Job |
//! |---|---|
//! | `source`, `constants`, `target` | a unit's usage analysis and staging; its constants; the CPU |
//! | `ir` | the SSA form, its types, and the table of primitives |
//! | `cps`, `lower` | simplification, contification and closure conversion, into that form |
//! | `analysis`, `passes` | flow analysis and representation selection; the optimiser |
//! | `emit`, `compile` | Cranelift's IR, and machine code |
//! | `object`, `program`, [`standalone`] | ELF objects: writing, loading and linking them |
//!
//! Nothing here recurses over a program, and nothing takes much more than linear time in its size.

mod analysis;
mod compile;
mod constants;
mod cps;
mod emit;
mod function_cache;
mod ir;
mod lower;
mod object;
mod passes;
mod program;
mod source;
pub mod standalone;
mod target;

pub use function_cache::FunctionCache;
pub use object::linker::{link, pack};
pub use program::{Destination, load_object};

use compile::{Prepared, Purpose, Role};
use emit::Emitted;
use mdsl_core::Unit;
use mdsl_runtime::{Error, Result, Value};
use object::{Object, loader, section};
use source::{Staging, Usage};
use target::{Cpu, Target};

/// Whether machine code can be made for this host.
pub fn is_supported() -> bool {
    Target::host(Cpu::Baseline).is_ok()
}

/// The refusal of a unit that needs the stager or the loader while it runs, if it does.
pub fn staging_reached(unit: &Unit) -> Option<Error> {
    Staging::of(unit, &Usage::of(unit)).refusal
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
    let mut prepared = translate(unit, Role::Program, |_| false)?;
    prepared.optimise_verified(|_, _| {})?;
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
    let (code, _) = prepared.compile(&Target::host(Cpu::Baseline)?, Purpose::Listing)?;
    Ok(code.iter().map(|code| prepared.listing(code.symbol, &code.names, &code.assembly)).collect())
}

/// A program's IR after each pass, with the pass's name, verified.
pub fn passes(unit: &Unit) -> Result<Vec<(String, String)>> {
    let mut stages = Vec::new();
    translate(unit, Role::Program, |_| false)?.optimise_verified(|name, program| {
        stages.push((name.to_owned(), ir::text::program(program)));
    })?;
    Ok(stages)
}

fn prepare(unit: &Unit, role: Role, refuses: impl Fn(&Staging) -> bool) -> Result<Prepared<'_>> {
    let mut prepared = translate(unit, role, refuses)?;
    prepared.optimise(|_, _| {});
    Ok(prepared)
}

fn translate(unit: &Unit, role: Role, refuses: impl Fn(&Staging) -> bool) -> Result<Prepared<'_>> {
    let usage = Usage::of(unit);
    let staging = Staging::of(unit, &usage);
    match &staging.refusal {
        Some(refusal) if refuses(&staging) => Err(refusal.clone()),
        _ => compile::translate(unit, &usage, &staging, role),
    }
}

fn object(mut prepared: Prepared, cpu: Cpu, core: Option<&[u8]>) -> Result<Object> {
    let (code, constants) = prepared.compile(&Target::host(cpu)?, Purpose::Object(None))?;
    object::write(&prepared, &code, &constants, core)
}

fn self_contained(object: Object) -> Result<Vec<u8>> {
    object.given.first().map_or(Ok(object.bytes), |value| Err(section::not_storable(value)))
}
