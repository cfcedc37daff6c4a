//! The first pass of read-back: counts the occurrences of each value, to find what is shared.
//!
//! It also decides each value's [`Treatment`], and [opens](crate::specialise::open) each closure.

use super::{Export, Purpose};
use crate::free_symbols::FreeSymbols;
use crate::machine::{Compiled, Machine};
use crate::residual::{Residual, Shape, as_unspliced, contents};
use crate::specialise;
use mdsl_runtime::{Result, Value, tag};
use rustc_hash::FxHashMap;

/// How a value is read back.
#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    Constant,
    Symbol,
    /// A splice that waits.
    Splice,
    /// It holds symbols, but none that are being read back: the closure captures it.
    Capture,
    /// It stays a value of this process: see [`mdsl_core::Global::Extern`].
    Extern,
    /// A cell or a slot, whose content is read back last, as it may lead back here.
    Mutable,
    /// It is made again from its parts.
    Rebuild,
}

/// The result of the first pass. Values are told apart by address, which never decides the
/// order of anything.
pub struct Occurrences<'a> {
    pub purpose: Purpose,
    pub free_symbols: &'a mut FreeSymbols,
    uses: FxHashMap<u64, u32>,
    /// Each closure as a residual function.
    opened: FxHashMap<u64, Value>,
    /// What opening closures has made. A call makes these again, as the closure would have: were
    /// they constants, what they are shared with would depend on who called the function first.
    literals: FxHashMap<u64, Value>,
    compiled: Compiled,
}

impl<'a> Occurrences<'a> {
    pub fn of(
        machine: &mut Machine,
        free_symbols: &'a mut FreeSymbols,
        root: &Value,
        purpose: Purpose,
    ) -> Result<Occurrences<'a>> {
        let (uses, opened, literals) = Default::default();
        let whole = matches!(purpose, Purpose::Export(Export::Print | Export::Compile));
        let compiled = if whole { machine.compiled.clone() } else { Compiled::default() };
        let mut occurrences =
            Occurrences { purpose, free_symbols, uses, opened, literals, compiled };
        let mut pending = vec![(root.clone(), matches!(purpose, Purpose::Call { .. }))];
        while let Some((value, inline)) = pending.pop() {
            machine.steps += 1;
            let value = occurrences.uncompiled(value);
            if !inline && !occurrences.count(&value) {
                continue;
            }
            if value.tag() == tag::CLOSURE {
                occurrences.open(machine, &value)?;
            }
            match Residual::of(occurrences.opened(&value)) {
                Some(residual) => {
                    let inline =
                        !matches!(&residual.shape, Shape::Lambda { body, .. } if !body.is_fix);
                    pending.extend(residual.parts().iter().map(|part| (part.clone(), inline)));
                }
                None => {
                    pending.extend(occurrences.parts(&value).into_iter().map(|part| (part, false)))
                }
            }
        }
        Ok(occurrences)
    }

    fn open(&mut self, machine: &mut Machine, closure: &Value) -> Result<()> {
        let (opened, made) = specialise::open(machine, closure)?;
        self.opened.insert(closure.bits(), opened);
        if matches!(self.purpose, Purpose::Call { .. }) {
            self.literals.extend(made.into_iter().map(|literal| (literal.bits(), literal)));
        }
        Ok(())
    }

    /// Counts a use, and tells whether the value's parts are to be visited.
    fn count(&mut self, value: &Value) -> bool {
        match self.treatment(value) {
            Treatment::Splice => true,
            Treatment::Mutable | Treatment::Rebuild => {
                let uses = self.uses.entry(value.bits()).or_default();
                *uses += 1;
                *uses == 1
            }
            _ => false,
        }
    }

    /// What `$compile` made this value from; any other value as it is.
    pub fn uncompiled(&self, value: Value) -> Value {
        self.compiled.get(&value.identity()).map_or(value, |(_, original)| original.clone())
    }

    pub fn is_shared(&self, value: &Value) -> bool {
        self.uses.get(&value.bits()).is_some_and(|&uses| uses > 1)
    }

    pub fn treatment(&mut self, value: &Value) -> Treatment {
        match (value.tag(), self.purpose) {
            (tag::SYMBOL, _) => Treatment::Symbol,
            (..tag::TUPLE, _) => Treatment::Constant,
            _ if as_unspliced(value).is_some() => Treatment::Splice,
            (_, Purpose::Call { .. }) if value.open() == 0 => {
                let is_literal = self.literals.contains_key(&value.bits());
                if is_literal { Treatment::Rebuild } else { Treatment::Constant }
            }
            (tag::NATIVE, Purpose::Call { .. }) => Treatment::Capture,
            (_, Purpose::Call { first: Some(first) })
                if self.free_symbols.innermost(value).is_none_or(|symbol| symbol < first) =>
            {
                Treatment::Capture
            }
            (tag::NATIVE, _) | (tag::CELL | tag::SLOT, Purpose::Export(Export::Share)) => {
                Treatment::Extern
            }
            (tag::CELL | tag::SLOT, _) => Treatment::Mutable,
            _ => Treatment::Rebuild,
        }
    }

    /// The residual function for a closure; any other value as it is.
    pub fn opened<'b>(&'b self, value: &'b Value) -> &'b Value {
        let opened = (value.tag() == tag::CLOSURE).then(|| self.opened.get(&value.bits()));
        opened.flatten().unwrap_or(value)
    }

    /// The description that stands for a grammar, if it is to be printed.
    pub fn description<'b>(&self, value: &'b Value) -> Option<&'b Value> {
        let printed = self.purpose == Purpose::Export(Export::Print) && value.open() == 0;
        let (_, payload) = value.as_tagged().filter(|(kind, _)| printed && *kind == "grammar")?;
        payload.field("description")
    }

    /// What anything but a function is made again from.
    pub fn parts(&self, value: &Value) -> Vec<Value> {
        match value.tag() {
            tag::CELL | tag::SLOT => vec![value.content()],
            tag::TAGGED => vec![self.description(value).unwrap_or(&value.items()[1]).clone()],
            _ => contents(value).into_iter().cloned().collect(),
        }
    }
}
