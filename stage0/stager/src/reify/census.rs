//! The first pass: decides what to do with each value, opens closures, and counts uses.

use super::Purpose;
use crate::machine::Compiled;
use crate::mentions::Mentions;
use crate::residual::{Residual, Shape, as_unspliced, contents};
use crate::run::Run;
use crate::{Export, Machine};
use mdsl_runtime::{Result, Value, tag};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    Constant,
    Symbol,
    /// A splice that waits.
    Splice,
    /// It holds symbols, but none that are being read back: the closure captures it.
    Capture,
    Extern,
    /// A cell or a slot, whose content is read back last, as it may lead back here.
    Mutable,
    /// It is made again from its parts.
    Rebuild,
}

/// Values are told apart by address, which never decides the order of anything.
pub struct Census<'a> {
    pub purpose: Purpose,
    pub mentions: &'a mut Mentions,
    uses: FxHashMap<u64, u32>,
    /// Each closure as a residual function.
    opened: FxHashMap<u64, Value>,
    /// What opening closures has made. A call makes these again, as the closure would have: were
    /// they constants, what they are shared with would depend on who called the function first.
    literals: FxHashMap<u64, Value>,
    compiled: Compiled,
}

impl<'a> Census<'a> {
    pub fn take(
        machine: &mut Machine,
        mentions: &'a mut Mentions,
        root: &Value,
        purpose: Purpose,
    ) -> Result<Census<'a>> {
        let (uses, opened, literals) = Default::default();
        let whole = matches!(purpose, Purpose::Export(Export::Print | Export::Compile));
        let compiled = if whole { machine.compiled.clone() } else { Compiled::default() };
        let mut census = Census { purpose, mentions, uses, opened, literals, compiled };
        let mut pending = vec![(root.clone(), matches!(purpose, Purpose::Call { .. }))];
        while let Some((value, inline)) = pending.pop() {
            machine.steps += 1;
            let value = census.uncompiled(value);
            if !inline && !census.count(&value) {
                continue;
            }
            if value.tag() == tag::CLOSURE {
                census.open(machine, &value)?;
            }
            match Residual::of(census.opened(&value)) {
                Some(residual) => {
                    let inline =
                        !matches!(&residual.shape, Shape::Lambda { body, .. } if !body.is_fix);
                    pending.extend(residual.parts().iter().map(|part| (part.clone(), inline)));
                }
                None => pending.extend(census.parts(&value).into_iter().map(|part| (part, false))),
            }
        }
        Ok(census)
    }

    fn open(&mut self, machine: &mut Machine, closure: &Value) -> Result<()> {
        let (opened, made) = Run::open(machine, closure)?;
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
                if self.mentions.innermost(value).is_none_or(|symbol| symbol < first) =>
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
