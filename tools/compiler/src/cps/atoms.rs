//! Atoms as operands: lambdas, groups and tuples.

use super::Operand;
use super::simplify::{Context, Simplifier};
use crate::constants::{Const, Constant};
use crate::ir::{Kind, MAX_OPERANDS, Prim};
use crate::source::free_variables;
use mdsl_core::{Arg, Atom, LambdaId, Span};
use mdsl_runtime::Value;

/// An argument or an item of a tuple.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub operand: Operand,
    pub splice: bool,
}

impl From<Operand> for Item {
    fn from(operand: Operand) -> Item {
        Item { operand, splice: false }
    }
}

impl Simplifier<'_> {
    pub fn atom(&mut self, atom: Atom, context: Context) -> Operand {
        match atom {
            Atom::Var(var) => self.lookup(context.scope, var),
            Atom::Const(id) => self.value(self.terms[id].clone()),
            Atom::Lambda(lambda) if self.staging.lambdas.contains(&lambda) => {
                self.staged(lambda, &free_variables(self.terms, &[lambda], &[]), context)
            }
            Atom::Lambda(lambda) => {
                let lam = self.declare(&[Some(lambda)], context, self.current.is_some());
                self.program.lams[lam].name
            }
            Atom::Tuple(tuple) => {
                let items = self.items(&self.terms[tuple], context);
                self.tuple(&items, context.site)
            }
        }
    }

    /// Arguments, with the short tuples that are known spliced in.
    pub fn items(&mut self, args: &[Arg], context: Context) -> Vec<Item> {
        let terms = self.terms;
        let (mut rest, mut items) = (args.iter(), Vec::new());
        let mut around = Vec::new();
        loop {
            let (operand, splice) = match rest.next() {
                Some(&Arg { atom: Atom::Tuple(inner), splice }) => {
                    let rest = std::mem::replace(&mut rest, terms[inner].iter());
                    around.push((rest, std::mem::take(&mut items), splice));
                    continue;
                }
                Some(arg) => (self.atom(arg.atom, context), arg.splice),
                None => {
                    let Some((outer_rest, outer_items, splice)) = around.pop() else {
                        return items;
                    };
                    rest = outer_rest;
                    (self.tuple(&std::mem::replace(&mut items, outer_items), context.site), splice)
                }
            };
            match splice.then(|| self.known_items(operand)).flatten() {
                Some(known) => items.extend(known.into_iter().map(Item::from)),
                None => items.push(Item { operand, splice }),
            }
        }
    }

    /// The items of a tuple, if they are known and few.
    pub fn known_items(&self, tuple: Operand) -> Option<Vec<Operand>> {
        match tuple {
            Operand::Var(var) => self.tuples.get(&var).cloned(),
            Operand::Const(constant) => match &self.program.pool[constant] {
                Constant::Tuple(items) if items.len() <= MAX_OPERANDS || self.current.is_none() => {
                    Some(items.iter().map(|&item| item.into()).collect())
                }
                _ => None,
            },
        }
    }

    pub fn tuple(&mut self, items: &[Item], site: Span) -> Operand {
        if let Some(constants) = constants(items) {
            return self.program.pool.add(Constant::Tuple(constants)).into();
        }
        if items.len() <= MAX_OPERANDS && !items.iter().any(|item| item.splice) {
            let operands: Vec<Operand> = items.iter().map(|item| item.operand).collect();
            let tuple = self.compute(Kind::Prim(Prim::Tuple), operands.clone(), site);
            self.tuples.extend(tuple.var().map(|var| (var, operands)));
            return tuple;
        }
        let mut whole = self.tuple(&[], site);
        let runs = items.chunk_by(|left, right| !left.splice && !right.splice);
        for piece in runs.flat_map(|run| run.chunks(MAX_OPERANDS)) {
            let more = if piece[0].splice { piece[0].operand } else { self.tuple(piece, site) };
            whole = self.compute(Kind::Prim(Prim::Extend), vec![whole, more], site);
        }
        whole
    }

    /// Binds a recursive group. If one member stages, the stager makes them all.
    pub fn group(&mut self, members: &[(mdsl_core::Var, LambdaId)], context: Context) {
        let (vars, lambdas): (Vec<_>, Vec<_>) = members.iter().copied().unzip();
        let operands: Vec<Operand> = if lambdas.iter().any(|it| self.staging.lambdas.contains(it)) {
            let free = free_variables(self.terms, &lambdas, &vars);
            lambdas.iter().map(|&lambda| self.staged(lambda, &free, context)).collect()
        } else {
            let sources: Vec<_> = lambdas.into_iter().map(Some).collect();
            let first = self.declare(&sources, context, false);
            self.program.lams[first..].iter().map(|lam| lam.name).collect()
        };
        for (var, operand) in vars.into_iter().zip(operands) {
            self.bind(context.scope, var, operand);
        }
    }

    fn staged(&mut self, lambda: LambdaId, free: &[mdsl_core::Var], context: Context) -> Operand {
        let captures: Vec<Item> =
            free.iter().map(|&var| self.lookup(context.scope, var).into()).collect();
        if self.current.is_none() {
            let captures = constants(&captures).unwrap_or_default();
            return self.program.pool.add(Constant::Staged(lambda, captures)).into();
        }
        let args =
            vec![self.value(Value::size(lambda.index())), self.tuple(&captures, context.site)];
        self.compute(Kind::Prim(Prim::Stage), args, context.site)
    }
}

fn constants(items: &[Item]) -> Option<Vec<Const>> {
    let constant = |item: &Item| match item.operand {
        Operand::Const(constant) if !item.splice => Some(constant),
        _ => None,
    };
    items.iter().map(constant).collect()
}
