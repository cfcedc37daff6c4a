//! Reads values back as terms, in size linear in the graph that they form.
//!
//! A value that is used once stands where it is used. Any other is named: in the innermost lambda
//! whose symbols it holds, or as a global if it holds none.

mod binding;
mod build;
mod census;

use crate::compile::compile;
use crate::mentions::Mentions;
use crate::residual::Residual;
use crate::{Export, Machine};
use build::Builder;
use census::Census;
use mdsl_core::{Terms, Unit};
use mdsl_runtime::{Result, Value};

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// To compile a specialised function. Only what mentions its own symbols is read back; if it
    /// is open, those start at `first`.
    Call {
        first: Option<u32>,
    },
    Export(Export),
}

pub fn export(machine: &mut Machine, value: &Value, purpose: Export) -> Result<Unit> {
    let mut mentions = Mentions::default();
    let census = Census::take(machine, &mut mentions, value, Purpose::Export(purpose))?;
    let mut terms = Terms::default();
    let (globals, value) = Builder::new(census, Some(&machine.terms), &mut terms).unit(value)?;
    machine.steps += mentions.steps;
    Ok(Unit { terms, globals, value })
}

/// A closure that does what a specialised function does.
pub fn to_closure(machine: &mut Machine, mentions: &mut Mentions, value: &Value) -> Result<Value> {
    let first = Residual::of(value).filter(|_| value.open() != 0).map(|residual| residual.first);
    let census = Census::take(machine, mentions, value, Purpose::Call { first })?;
    let (root, captures) = Builder::new(census, None, &mut machine.terms).function(value)?;
    Ok(compile(machine, root, |var| captures.get(&var).cloned().unwrap_or_default()))
}
