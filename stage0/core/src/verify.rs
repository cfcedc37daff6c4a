//! Checks what the printer and the code generator take for granted about a unit:
//!
//! - every variable has one binder, and is used only within that binder's scope;
//! - every lambda, body and tuple stands in one place;
//! - constants are plain: no tuple, map, cell, tagged value, closure or symbol;
//! - every span is one of the unit's places;
//! - a `!` parameter is one of its lambda's, a group has members, and guards are well formed.

use crate::{Arg, Atom, BodyId, Form, Global, Guard, GuardOp, LambdaId, Terms, Unit, Var};
use mdsl_runtime::{Error, Result, tag};

/// An error here is a fault in whatever made the unit.
pub fn verify(unit: &Unit) -> Result<()> {
    let terms = &unit.terms;
    let mut verifier = Verifier {
        terms,
        vars: vec![Binding::Ahead; terms.vars.len()],
        lambdas: vec![false; terms.lambdas.len()],
        tuples: vec![false; terms.tuples.len()],
        bodies: vec![false; terms.bodies.len()],
        pending: Vec::new(),
    };
    verifier.unit(unit).map_err(|fault| {
        Error::new(format!("the staged program is malformed: {fault}"))
            .help("this is a fault in mdsl, not in your program")
    })
}

type Checked = std::result::Result<(), String>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Binding {
    Ahead,
    InScope,
    Left,
}

enum Task {
    Atom(Atom),
    Body(BodyId),
    Bind(Var),
    Unbind(Var),
}

struct Verifier<'a> {
    terms: &'a Terms,
    vars: Vec<Binding>,
    /// Which have been met.
    lambdas: Vec<bool>,
    tuples: Vec<bool>,
    bodies: Vec<bool>,
    pending: Vec<Task>,
}

fn meet(met: &mut [bool], index: usize, what: &str) -> Checked {
    match met.get_mut(index).map(|met| std::mem::replace(met, true)) {
        Some(false) => Ok(()),
        Some(true) => Err(format!("{what} {index} stands in two places")),
        None => Err(format!("there is no {what} {index}")),
    }
}

impl Verifier<'_> {
    fn unit(&mut self, unit: &Unit) -> Checked {
        let Terms { vars, lambdas, bodies, places, .. } = self.terms;
        let spans = vars.iter().map(|var| var.span).chain(lambdas.iter().map(|it| it.span));
        let mut spans = spans.chain(bodies.iter().map(|body| body.span));
        if let Some(span) = spans.find(|span| span.0 as usize > places.len()) {
            return Err(format!("there is no place {}", span.0));
        }
        let mut last = vec![unit.value];
        for global in &unit.globals {
            match global {
                Global::Group(members) => {
                    self.group(members)?;
                    self.check([])?;
                }
                Global::Let(var, atom)
                | Global::Grammar(var, atom)
                | Global::Tagged { var, payload: atom, .. } => {
                    self.check([*atom])?;
                    self.bind(*var)?;
                }
                Global::Map(var, entries) => {
                    self.check(entries.iter().flat_map(|&(key, value)| [key, value]))?;
                    self.bind(*var)?;
                }
                Global::Cell(var, content) => {
                    last.push(*content);
                    self.bind(*var)?;
                }
                Global::Slot { var, content, .. } => {
                    last.extend(content);
                    self.bind(*var)?;
                }
                Global::Extern(var, _) => self.bind(*var)?,
            }
        }
        self.check(last)
    }

    /// Checks `atoms` and whatever is pending.
    fn check(&mut self, atoms: impl IntoIterator<Item = Atom>) -> Checked {
        self.pending.extend(atoms.into_iter().map(Task::Atom));
        while let Some(task) = self.pending.pop() {
            match task {
                Task::Atom(atom) => self.atom(atom)?,
                Task::Body(body) => self.body(body)?,
                Task::Bind(var) => self.bind(var)?,
                Task::Unbind(var) => self.vars[var.index()] = Binding::Left,
            }
        }
        Ok(())
    }

    fn named(&self, var: Var) -> String {
        let name = self.terms.vars.get(var.index()).map_or("", |info| &info.name);
        format!("variable {} (`{name}`)", var.0)
    }

    fn bind(&mut self, var: Var) -> Checked {
        match self.vars.get(var.index()) {
            Some(Binding::Ahead) => self.vars[var.index()] = Binding::InScope,
            Some(_) => return Err(format!("{} has two binders", self.named(var))),
            None => return Err(format!("there is no variable {}", var.0)),
        }
        Ok(())
    }

    fn mention(&self, var: Var) -> Checked {
        match self.vars.get(var.index()) {
            Some(Binding::InScope) => Ok(()),
            _ => Err(format!("{} is used outside its scope", self.named(var))),
        }
    }

    fn args(&mut self, args: &[Arg]) {
        self.pending.extend(args.iter().map(|arg| Task::Atom(arg.atom)));
    }

    fn atom(&mut self, atom: Atom) -> Checked {
        match atom {
            Atom::Var(var) => self.mention(var),
            Atom::Lambda(lambda) => self.lambda(lambda),
            Atom::Tuple(tuple) => {
                meet(&mut self.tuples, tuple.index(), "tuple")?;
                self.args(&self.terms[tuple]);
                Ok(())
            }
            Atom::Const(id) => match self.terms.constants.get(id.index()) {
                Some(value)
                    if matches!(value.tag(), tag::NIL..=tag::PRIM | tag::STR | tag::NAME) =>
                {
                    Ok(())
                }
                Some(value) => Err(format!("constant {} is {}", id.0, value.described())),
                None => Err(format!("there is no constant {}", id.0)),
            },
        }
    }

    fn lambda(&mut self, id: LambdaId) -> Checked {
        meet(&mut self.lambdas, id.index(), "lambda")?;
        let lambda = &self.terms[id];
        if lambda.pack.is_some_and(|pack| pack >= lambda.params.len()) {
            return Err(format!("lambda {} packs a parameter that it lacks", id.0));
        }
        for &var in lambda.params.iter().chain([&lambda.stage]) {
            self.bind(var)?;
            self.pending.push(Task::Unbind(var));
        }
        self.pending.push(Task::Body(lambda.body));
        Ok(())
    }

    fn group(&mut self, members: &[(Var, LambdaId)]) -> Checked {
        if members.is_empty() {
            return Err("a group has no members".to_owned());
        }
        self.pending.extend(members.iter().map(|&(_, lambda)| Task::Atom(Atom::Lambda(lambda))));
        members.iter().try_for_each(|&(var, _)| self.bind(var))
    }

    fn body(&mut self, id: BodyId) -> Checked {
        meet(&mut self.bodies, id.index(), "body")?;
        let body = &self.terms[id];
        match &body.guard {
            Guard::Var(var) => self.mention(*var)?,
            Guard::Formula(ops) => self.formula(ops)?,
            Guard::Always | Guard::Never | Guard::Shared => {}
        }
        match &body.form {
            Form::Call { callee, args } => {
                self.pending.push(Task::Atom(*callee));
                self.args(args);
                Ok(())
            }
            Form::Fix { stage, members, body } => {
                self.pending.extend(members.iter().map(|&(var, _)| Task::Unbind(var)));
                self.pending.extend([Task::Unbind(*stage), Task::Body(*body), Task::Bind(*stage)]);
                self.group(members)
            }
        }
    }

    fn formula(&self, ops: &[GuardOp]) -> Checked {
        let mut depth = Some(0_usize);
        for op in ops {
            let operands = match *op {
                GuardOp::Var(var) => self.mention(var).map(|()| 0)?,
                GuardOp::Const(_) => 0,
                GuardOp::Not => 1,
                GuardOp::And | GuardOp::Or => 2,
            };
            depth = depth.and_then(|depth| Some(depth.checked_sub(operands)? + 1));
        }
        if depth == Some(1) { Ok(()) } else { Err("a guard is not in postfix order".to_owned()) }
    }
}
