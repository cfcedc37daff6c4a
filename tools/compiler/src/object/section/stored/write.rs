//! From a unit to its stored form.

use super::{Arg, Atom, Form, Global, Guard, GuardOp, Lambda, Members, Plain, Root, Stored};
use crate::constants::is_placeless;
use crate::object::section::not_storable;
use mdsl_core::{self as term, LambdaId, Unit, Var};
use mdsl_runtime::{Result, Value, tag};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Roots {
    listed: Vec<Root>,
    /// By address.
    indices: FxHashMap<u64, usize>,
}

impl Stored {
    pub fn of(unit: &Unit) -> Result<Stored> {
        let (terms, mut roots) = (&unit.terms, Roots::default());
        Ok(Stored {
            vars: terms.vars.iter().map(|var| (var.name.to_string(), var.span.0)).collect(),
            constants: terms.constants.iter().map(|it| roots.plain(it)).collect::<Result<_>>()?,
            lambdas: terms.lambdas.iter().map(lambda).collect(),
            tuples: terms.tuples.iter().map(|items| args(items)).collect(),
            bodies: terms
                .bodies
                .iter()
                .map(|it| (guard(&it.guard), form(&it.form), it.span.0))
                .collect(),
            places: terms.places.iter().map(|it| roots.plain(it)).collect::<Result<_>>()?,
            globals: unit.globals.iter().map(|it| roots.global(it)).collect::<Result<_>>()?,
            value: atom(unit.value),
            roots: roots.listed,
        })
    }
}

impl Roots {
    fn plain(&mut self, value: &Value) -> Result<Plain> {
        let is_name = value.tag() == tag::NAME;
        if let (Some(root), Some(range), false) = (value.root(), value.range(), is_placeless(value))
        {
            let root = *self.indices.entry(root.bits()).or_insert_with(|| {
                let origin = root.origin().map(|origin| (origin.file.to_string(), origin.internal));
                self.listed.push(Root(root.to_string(), origin));
                self.listed.len() - 1
            });
            return Ok(Plain::View { root, start: range.start, end: range.end, is_name });
        }
        Ok(match value.tag() {
            tag::NIL => Plain::Nil,
            tag::BOOL => Plain::Bool(value.bits() != 0),
            tag::INT => Plain::Int(value.bits() as i64),
            tag::FLOAT => Plain::Float(f64::from_bits(value.bits())),
            tag::STAGE => Plain::Stage(value.bits() != 0),
            tag::STR | tag::NAME => Plain::Text { text: value.to_string(), is_name },
            _ => Plain::Prim(
                value.as_prim().ok_or_else(|| not_storable(value))?.get().name.to_owned(),
            ),
        })
    }

    fn global(&mut self, global: &term::Global) -> Result<(u32, Global)> {
        Ok(match global {
            term::Global::Let(var, value) => (var.0, Global::Let(atom(*value))),
            term::Global::Group(group) => (0, Global::Group(members(group))),
            term::Global::Map(var, entries) => (
                var.0,
                Global::Map(entries.iter().map(|&(key, value)| (atom(key), atom(value))).collect()),
            ),
            term::Global::Tagged { var, kind, payload } => {
                (var.0, Global::Tagged(self.plain(kind)?, atom(*payload)))
            }
            term::Global::Cell(var, content) => (var.0, Global::Cell(atom(*content))),
            term::Global::Slot { var, name, content } => {
                (var.0, Global::Slot(self.plain(name)?, content.map(atom)))
            }
            term::Global::Grammar(var, description) => (var.0, Global::Grammar(atom(*description))),
            term::Global::Extern(_, value) => return Err(not_storable(value)),
        })
    }
}

fn atom(atom: term::Atom) -> Atom {
    match atom {
        term::Atom::Var(var) => Atom::Var(var.0),
        term::Atom::Const(constant) => Atom::Const(constant.0),
        term::Atom::Lambda(lambda) => Atom::Lambda(lambda.0),
        term::Atom::Tuple(tuple) => Atom::Tuple(tuple.0),
    }
}

fn args(args: &[term::Arg]) -> Vec<Arg> {
    args.iter().map(|arg| (atom(arg.atom), arg.splice)).collect()
}

fn members(members: &[(Var, LambdaId)]) -> Members {
    members.iter().map(|(var, lambda)| (var.0, lambda.0)).collect()
}

fn lambda(lambda: &term::Lambda) -> Lambda {
    Lambda {
        name: lambda.name.to_string(),
        params: lambda.params.iter().map(|param| param.0).collect(),
        pack: lambda.pack,
        stage: lambda.stage.0,
        body: lambda.body.0,
        span: lambda.span.0,
    }
}

fn form(form: &term::Form) -> Form {
    match form {
        term::Form::Call { callee, args: given } => Form::Call(atom(*callee), args(given)),
        term::Form::Fix { stage, members: group, body } => {
            Form::Fix { stage: stage.0, members: members(group), body: body.0 }
        }
    }
}

fn guard(guard: &term::Guard) -> Guard {
    let op = |op: &term::GuardOp| match *op {
        term::GuardOp::Var(var) => GuardOp::Var(var.0),
        term::GuardOp::Const(holds) => GuardOp::Const(holds),
        term::GuardOp::Not => GuardOp::Not,
        term::GuardOp::And => GuardOp::And,
        term::GuardOp::Or => GuardOp::Or,
    };
    match guard {
        term::Guard::Always => Guard::Always,
        term::Guard::Never => Guard::Never,
        term::Guard::Var(var) => Guard::Var(var.0),
        term::Guard::Shared => Guard::Shared,
        term::Guard::Formula(formula) => Guard::Formula(formula.iter().map(op).collect()),
    }
}
