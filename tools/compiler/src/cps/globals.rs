//! A unit's globals as constants.

use super::Operand;
use super::simplify::{Context, Simplifier};
use crate::constants::{Const, Constant};
use mdsl_core::{Atom, Global, Unit};
use mdsl_runtime::{Error, MAX_SMALL_MAP, Result};

impl Simplifier<'_> {
    /// Binds the globals, and gives the unit's value.
    pub fn globals(&mut self, unit: &Unit) -> Result<Const> {
        let mut unfilled = Vec::new();
        for global in &unit.globals {
            let (var, constant) = match global {
                Global::Group(members) => {
                    self.group(members, Context::default());
                    continue;
                }
                Global::Let(var, atom) => (var, self.constant(*atom)?),
                Global::Extern(var, value) => (var, self.program.pool.value(value.clone())),
                Global::Map(var, entries) => {
                    let atoms = entries.iter().flat_map(|&(key, value)| [key, value]);
                    let mut parts: Vec<Const> =
                        atoms.map(|atom| self.constant(atom)).collect::<Result<_>>()?;
                    if entries.len() <= MAX_SMALL_MAP {
                        parts
                            .iter_mut()
                            .step_by(2)
                            .for_each(|key| *key = self.program.pool.interned(*key));
                    }
                    (var, self.program.pool.add(Constant::Map(parts)))
                }
                Global::Tagged { var, kind, payload } => {
                    let parts = [self.program.pool.value(kind.clone()), self.constant(*payload)?];
                    (var, self.program.pool.add(Constant::Tagged(parts)))
                }
                Global::Cell(var, content) => {
                    let cell = self.program.pool.add(Constant::Cell(None));
                    unfilled.push((cell, *content));
                    (var, cell)
                }
                Global::Slot { var, name, content } => {
                    let name = self.program.pool.value(name.clone());
                    let slot = self.program.pool.add(Constant::Slot { name, content: None });
                    unfilled.extend(content.map(|content| (slot, content)));
                    (var, slot)
                }
                Global::Grammar(..) => {
                    return Err(Error::new("a grammar must be generated before it is compiled"));
                }
            };
            self.bind(0, *var, constant.into());
        }
        for (holder, atom) in unfilled {
            let filling = Some(self.constant(atom)?);
            if let Constant::Cell(content) | Constant::Slot { content, .. } =
                &mut self.program.pool[holder]
            {
                *content = filling;
            }
        }
        self.constant(unit.value)
    }

    fn constant(&mut self, atom: Atom) -> Result<Const> {
        match self.atom(atom, Context::default()) {
            Operand::Const(constant) => Ok(constant),
            Operand::Var(_) => Err(Error::new("a constant splices something that is not a tuple")),
        }
    }
}
