//! Reification, or read-back: turns values into terms, to be printed or compiled.
//!
//! As in normalisation by evaluation, a closure is read back by running it on symbols. Sharing is
//! kept by let-insertion, so the terms are linear in the size of the graph of values. A value that
//! is used once stands where it is used. Any other is named: in the innermost lambda whose symbols
//! it holds, or as a global if it holds none.

mod binding;
mod build;
mod occurrences;

use crate::compile::compile;
use crate::free_symbols::FreeSymbols;
use crate::machine::Machine;
use crate::residual::Residual;
use build::Builder;
use mdsl_core::{Terms, Unit};
use mdsl_runtime::{Result, Value, tag};
use occurrences::Occurrences;

/// What a value is read back for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// A grammar is given by its description. Machine code is an error.
    Print,
    /// A grammar is a tagged value like any other. Machine code is kept as it is.
    Compile,
    /// As `Compile`, but cells and slots are kept as they are too.
    Share,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// To compile a specialised function. Only what mentions its own symbols is read back; if it
    /// is open, those start at `first`.
    Call {
        first: Option<u32>,
    },
    Export(Export),
}

impl Machine {
    /// Reads back a value and all that it reaches, keeping what is shared. The result depends only
    /// on the value's structure.
    pub fn export(&mut self, value: &Value, purpose: Export) -> Result<Unit> {
        let mut free_symbols = FreeSymbols::default();
        let occurrences =
            Occurrences::of(self, &mut free_symbols, value, Purpose::Export(purpose))?;
        let mut terms = Terms::default();
        let (globals, value) =
            Builder::new(occurrences, Some(&self.terms), &mut terms).unit(value)?;
        self.steps += free_symbols.steps;
        Ok(Unit { terms, globals, value })
    }

    /// The closure that a call of `function` would enter, if it is a closure or a residual function
    /// with no free symbol. Compiling the latter counts no steps.
    pub fn closure_of(&mut self, function: &Value) -> Option<Value> {
        if function.tag() == tag::CLOSURE {
            return Some(function.clone());
        }
        let residual = Residual::of(function).filter(|_| function.open() == 0)?;
        residual.compiled.get().cloned().or_else(|| {
            let steps = self.steps;
            let closure = to_closure(self, &mut FreeSymbols::default(), function);
            self.steps = steps;
            closure.ok()
        })
    }
}

/// A closure that does what the residual function `value` does: reads it back, and compiles that.
pub fn to_closure(
    machine: &mut Machine,
    free_symbols: &mut FreeSymbols,
    value: &Value,
) -> Result<Value> {
    let first = Residual::of(value).filter(|_| value.open() != 0).map(|residual| residual.first);
    let occurrences = Occurrences::of(machine, free_symbols, value, Purpose::Call { first })?;
    let (root, captures) = Builder::new(occurrences, None, &mut machine.terms).function(value)?;
    Ok(compile(machine, root, |var| captures.get(&var).cloned().unwrap_or_default()))
}
