//! From the stored form to a unit, which is still to be verified.

use super::{Arg, Atom, Form, Global, Guard, GuardOp, Lambda, Members, Plain, Root, Stored};
use mdsl_core::{
    self as term, BodyId, ConstId, LambdaId, Span, Terms, TupleId, Unit, Var, VarInfo,
};
use mdsl_runtime::{PrimId, Value};

impl Stored {
    pub fn unit(self) -> Option<Unit> {
        let roots: Vec<Value> = self.roots.into_iter().map(root).collect();
        let values =
            |all: Vec<Plain>| all.into_iter().map(|it| plain(it, &roots)).collect::<Option<_>>();
        let var = |(name, span): (String, u32)| VarInfo { name: name.into(), span: Span(span) };
        let body = |(waits, does, span)| term::Body {
            guard: guard(waits),
            form: form(does),
            span: Span(span),
        };
        let terms = Terms {
            vars: self.vars.into_iter().map(var).collect(),
            constants: values(self.constants)?,
            lambdas: self.lambdas.into_iter().map(lambda).collect(),
            tuples: self.tuples.into_iter().map(args).collect(),
            bodies: self.bodies.into_iter().map(body).collect(),
            places: values(self.places)?,
        };
        let globals = self.globals.into_iter().map(|(var, it)| global(Var(var), it, &roots));
        Some(Unit { terms, globals: globals.collect::<Option<_>>()?, value: atom(self.value) })
    }
}

fn root(Root(text, origin): Root) -> Value {
    origin
        .map_or_else(|| Value::str(&text), |(file, internal)| Value::source(&file, &text, internal))
}

fn plain(plain: Plain, roots: &[Value]) -> Option<Value> {
    let named = |text: Value, is_name| if is_name { text.into_name() } else { text };
    Some(match plain {
        Plain::Nil => Value::NIL,
        Plain::Bool(truth) => Value::bool(truth),
        Plain::Int(number) => Value::int(number),
        Plain::Float(number) => Value::float(number),
        Plain::Stage(true) => Value::ALWAYS,
        Plain::Stage(false) => Value::NEVER,
        Plain::Prim(name) => Value::prim(PrimId::named(&name)?),
        Plain::Text { text, is_name } => named(Value::str(&text), is_name),
        Plain::View { root, start, end, is_name } => {
            named(roots.get(root)?.view(start..end)?, is_name)
        }
    })
}

fn global(var: Var, global: Global, roots: &[Value]) -> Option<term::Global> {
    Some(match global {
        Global::Let(value) => term::Global::Let(var, atom(value)),
        Global::Group(group) => term::Global::Group(members(group)),
        Global::Map(entries) => term::Global::Map(
            var,
            entries.into_iter().map(|(key, value)| (atom(key), atom(value))).collect(),
        ),
        Global::Tagged(kind, payload) => {
            term::Global::Tagged { var, kind: plain(kind, roots)?, payload: atom(payload) }
        }
        Global::Cell(content) => term::Global::Cell(var, atom(content)),
        Global::Slot(name, content) => {
            term::Global::Slot { var, name: plain(name, roots)?, content: content.map(atom) }
        }
        Global::Grammar(description) => term::Global::Grammar(var, atom(description)),
    })
}

fn atom(atom: Atom) -> term::Atom {
    match atom {
        Atom::Var(var) => term::Atom::Var(Var(var)),
        Atom::Const(constant) => term::Atom::Const(ConstId(constant)),
        Atom::Lambda(lambda) => term::Atom::Lambda(LambdaId(lambda)),
        Atom::Tuple(tuple) => term::Atom::Tuple(TupleId(tuple)),
    }
}

fn args(args: Vec<Arg>) -> Vec<term::Arg> {
    args.into_iter().map(|(arg, splice)| term::Arg { atom: atom(arg), splice }).collect()
}

fn members(members: Members) -> Vec<(Var, LambdaId)> {
    members.into_iter().map(|(var, lambda)| (Var(var), LambdaId(lambda))).collect()
}

fn lambda(lambda: Lambda) -> term::Lambda {
    term::Lambda {
        name: lambda.name.into(),
        params: lambda.params.into_iter().map(Var).collect(),
        pack: lambda.pack,
        stage: Var(lambda.stage),
        body: BodyId(lambda.body),
        span: Span(lambda.span),
    }
}

fn form(form: Form) -> term::Form {
    match form {
        Form::Call(callee, given) => term::Form::Call { callee: atom(callee), args: args(given) },
        Form::Fix { stage, members: group, body } => {
            term::Form::Fix { stage: Var(stage), members: members(group), body: BodyId(body) }
        }
    }
}

fn guard(guard: Guard) -> term::Guard {
    let op = |op| match op {
        GuardOp::Var(var) => term::GuardOp::Var(Var(var)),
        GuardOp::Const(holds) => term::GuardOp::Const(holds),
        GuardOp::Not => term::GuardOp::Not,
        GuardOp::And => term::GuardOp::And,
        GuardOp::Or => term::GuardOp::Or,
    };
    match guard {
        Guard::Always => term::Guard::Always,
        Guard::Never => term::Guard::Never,
        Guard::Var(var) => term::Guard::Var(Var(var)),
        Guard::Shared => term::Guard::Shared,
        Guard::Formula(formula) => term::Guard::Formula(formula.into_iter().map(op).collect()),
    }
}
