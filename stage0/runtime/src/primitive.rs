//! What describes a primitive: its name, its arity, whether it is pure, how much of each operand
//! partial evaluation must know before running it, and the code that runs it.
//!
//! Core is in continuation-passing style, so `+ 1 2 k` has two *operands* and then a continuation,
//! which gets the result. The table of all primitives is in [`prims`](crate::prims).

use crate::{Error, Result, Value};

/// Computes a primitive from operands whose number fits. It may move operands out, but only once
/// it can no longer fail; the caller drops what is left.
pub type Function = fn(&mut [Value]) -> Result<Value>;

#[derive(Clone, Copy)]
pub enum Run {
    /// Takes a continuation after its operands.
    Function(Function),
    Control(Control),
}

/// The primitives that are no plain function of their operands. The evaluator or the loader runs
/// them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// `if condition yes no`
    If,
    /// `exit [status]`
    Exit,
    /// `return value` ends the file or the program.
    Return,
    /// `$lambda arity builder k`
    Lambda,
    /// `$fix arities builder k`
    Fix,
    /// `$at stage place k`: residual bodies guarded by `stage` take `place` as their span.
    At,
    /// `$import name [place] k`
    Import,
    /// `$grammar description k`
    Grammar,
    /// `$automaton pattern k`
    Automaton,
    /// `$language grammar k`
    Language,
    /// `$compile function k`
    Compile,
    /// `$core text parameters stage scope k`
    Core,
    /// `$core_end input position k`
    CoreEnd,
    /// `$rest text names values`, which is what `##` stands for.
    Rest,
}

/// How much must be known of an operand for a primitive to run during partial evaluation. If less
/// is known, the call stays in the residual program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// It is only stored, and may be symbolic.
    Nothing,
    /// It must not be a symbol, but may hold some.
    Known,
    /// It is compared, hashed or printed: if it is a tuple or map, it must hold no symbol either.
    Closed,
}

pub struct Prim {
    pub name: &'static str,
    /// The least and the most operands, the continuation left out.
    pub least: usize,
    pub most: usize,
    /// Whether the continuation gets one value, or none.
    pub gives: bool,
    /// Whether it does nothing but compute its result from its operands, or fail.
    pub pure: bool,
    /// One for each operand; the last stands for all that follow.
    needs: &'static [Need],
    pub run: Run,
}

/// For [`Prim::arity`]: any number of operands.
pub const MANY: usize = usize::MAX;

impl Prim {
    /// A pure function of `operands` known values.
    pub const fn new(name: &'static str, operands: usize, run: Function) -> Prim {
        Prim::running(name, operands, Run::Function(run))
    }

    pub(crate) const fn running(name: &'static str, operands: usize, run: Run) -> Prim {
        let needs = &[Need::Known];
        Prim { name, least: operands, most: operands, gives: true, pure: true, needs, run }
    }

    /// Takes up to `most` operands.
    pub const fn arity(self, most: usize) -> Prim {
        Prim { most, ..self }
    }

    /// Reads or changes something besides its operands.
    pub const fn impure(self) -> Prim {
        Prim { pure: false, ..self }
    }

    /// Runs only for its effect, and gives its continuation nothing.
    pub const fn effect_only(self) -> Prim {
        Prim { gives: false, pure: false, ..self }
    }

    pub const fn needs(self, needs: &'static [Need]) -> Prim {
        Prim { needs, ..self }
    }

    #[inline]
    pub fn need(&self, operand: usize) -> Need {
        self.needs[operand.min(self.needs.len() - 1)]
    }

    /// Whether a continuation follows the operands.
    pub fn continues(&self) -> bool {
        use Control::{Exit, If, Rest, Return};
        !matches!(self.run, Run::Control(If | Exit | Return | Rest))
    }

    #[inline]
    pub fn check_arity(&self, operands: usize) -> Result<()> {
        if (self.least..=self.most).contains(&operands) {
            return Ok(());
        }
        let wanted = if operands < self.least { self.least } else { self.most };
        let packs = operands < self.least && self.most > self.least;
        Err(Error::arity(self.name, wanted, packs, operands))
    }
}
