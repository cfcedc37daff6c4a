//! The state that outlives a call of the evaluator: terms, bytecode and counters.
//!
//! The layers above add the operations: `compile` has [`Machine::function`], `reify` has
//! [`Machine::export`], and `evaluate` has [`Machine::call`].

use crate::baseline::Baseline;
use crate::bytecode::Code;
use crate::residual::Residual;
use mdsl_core::{LambdaId, Span, Terms};
use mdsl_runtime::{Value, tag};
use rustc_hash::FxHashMap;

/// An evaluator. Its functions mean nothing to any other machine.
#[derive(Default)]
pub struct Machine {
    /// Grows as files are read, and as specialised functions are called.
    pub terms: Terms,
    /// How many steps one call may take, besides those of calls inside it, in place of the limit.
    pub budget: Option<u64>,
    /// The length in bytes of the longest source so far. The limit on steps grows with it.
    pub longest_source: usize,
    /// Runs the functions for which a tool has machine code. Without it all are interpreted.
    pub baseline: Option<Box<dyn Baseline>>,
    pub(crate) code: Code,
    /// How many symbols have been made. A symbol's number is never used again.
    pub(crate) symbols: u32,
    /// The places that `$at` has given to symbols, by the symbols' numbers.
    pub(crate) stage_spans: FxHashMap<u32, Span>,
    pub(crate) steps: u64,
    pub(crate) compiled: Compiled,
}

/// What `$compile` has made: by the identity of a function in machine code, that function and the
/// one that it was made from.
pub(crate) type Compiled = FxHashMap<(u64, u64), (Value, Value)>;

impl Machine {
    /// Notes that the machine code `native` was made from `original`, which is read back in its
    /// place.
    pub fn note_compiled(&mut self, native: &Value, original: &Value) {
        self.compiled.insert(native.identity(), (native.clone(), original.clone()));
    }

    /// How many parameters a function has, its continuation included, and whether one of them
    /// packs. Nothing for machine code, or for a value that is not a function.
    pub fn arity(&mut self, function: &Value) -> Option<(usize, bool)> {
        let function = self.compiled.get(&function.identity()).map_or(function, |pair| &pair.1);
        if let Some(prim) = function.as_prim().map(|id| id.get()) {
            let packs = prim.most > prim.least;
            return Some((prim.least + usize::from(prim.continues()) + usize::from(packs), packs));
        }
        let signature = self.signature(function)?;
        Some((self.terms[signature].params.len(), self.terms[signature].pack.is_some()))
    }

    /// A lambda with the name, parameters and place of `function`; its body may be another. `None`
    /// for a primitive, or for a value that is not a function.
    pub fn signature(&self, function: &Value) -> Option<LambdaId> {
        let function = self.compiled.get(&function.identity()).map_or(function, |pair| &pair.1);
        match function.tag() {
            tag::CLOSURE => {
                Some(self.code.nodes[self.code.function(function).node as usize].signature)
            }
            _ => Residual::signature(function),
        }
    }

    /// A measure of the work done so far: bodies run, compiled and read back.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many of the [steps](Machine::steps) ran as [baseline code](crate::baseline).
    pub fn baseline_steps(&self) -> u64 {
        self.baseline.as_ref().map_or(0, |baseline| baseline.steps())
    }
}

/// What tools need to store a machine's functions, restore them, or compile them further.
impl Machine {
    /// The bytecode of every function so far.
    #[inline]
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// For appending nodes and functions. Closures refer to those that are there by their indices,
    /// so these must stay as they are.
    #[inline]
    pub fn code_mut(&mut self) -> &mut Code {
        &mut self.code
    }

    /// Sets aside `count` symbols, and gives the number of the first. `None` if they have run out.
    #[inline]
    pub fn reserve_symbols(&mut self, count: u32) -> Option<u32> {
        let end = self.symbols.checked_add(count)?;
        Some(std::mem::replace(&mut self.symbols, end))
    }
}
