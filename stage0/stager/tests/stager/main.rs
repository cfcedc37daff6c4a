//! The stager from the outside: core text in, output and values out.

#![forbid(unsafe_code)]

mod errors;
mod export;
mod generate;
mod growth;
mod meaning;
mod model;
mod properties;
mod tree;

use mdsl_core::{Style, Unit, parse_file, print, verify};
use mdsl_runtime::{PrimId, Result, Value, output};
use mdsl_stager::{Export, Machine, NoServices};

const FRAGMENTS: &str = include_str!("../../../../stdlib/fragments.cps");
const BUILDERS: [&str; 3] = ["build", "merge", "finalize"];

fn run_file(
    machine: &mut Machine,
    text: &Value,
    names: &[&str],
    args: Vec<Value>,
) -> Result<Value> {
    let lambda = parse_file(&mut machine.terms, text, names)?;
    let file = machine.function(lambda);
    machine.call(&mut NoServices, file, args)
}

/// The value of a core file, with the fragment builders in scope.
fn load(machine: &mut Machine, text: &str) -> Result<Value> {
    let builders =
        run_file(machine, &Value::source("fragments.cps", FRAGMENTS, true), &[], vec![])?;
    let builders = BUILDERS.map(|name| builders.field(name).unwrap().clone());
    run_file(machine, &Value::source("test.cps", text, false), &BUILDERS, builders.into())
}

fn export(machine: &mut Machine, value: &Value) -> Result<Unit> {
    let unit = machine.export(value, Export::Print)?;
    verify(&unit).unwrap();
    Ok(unit)
}

/// The value of a core file read back, and what the file printed.
fn stage(text: &str) -> (Result<Unit>, String) {
    let machine = &mut Machine::default();
    output::capture(|| load(machine, text).and_then(|value| export(machine, &value)))
}

/// Checks what a file prints.
#[track_caller]
fn prints(text: &str, expected: &str) {
    let (unit, printed) = stage(text);
    unit.unwrap();
    assert_eq!(printed, expected);
}

/// Checks that a file leaves the same value as `return value`, up to names and sharing.
#[track_caller]
fn leaves(text: &str, value: &str) {
    let shown = |text: &str| tree::show(&tree::from_unit(&stage(text).0.unwrap()));
    assert_eq!(shown(text), shown(&format!("return {value}")));
}

/// The value of a file as core text.
fn emit(text: &str) -> String {
    print(&stage(text).0.unwrap(), Style::Plain)
}

fn prim(name: &str) -> Value {
    Value::prim(PrimId::named(name).unwrap())
}
