//! Let-insertion inside a lambda: the body that names a shared value there, as a [`Global`] would
//! at the top level.

use mdsl_core::{Arg, Atom, Body, BodyId, Form, Global, Guard, Lambda, Span, Terms, Var};
use mdsl_runtime::{PrimId, Value};

/// `rest`, after `definition`. Only what can hold a symbol is ever defined inside a lambda.
pub fn define_before(terms: &mut Terms, definition: Global, rest: BodyId) -> BodyId {
    let form = match definition {
        Global::Let(var, value) => {
            Form::Call { callee: continuation(terms, var, rest), args: vec![value.into()] }
        }
        Global::Group(members) => {
            Form::Fix { stage: terms.var("", Span::NONE), members, body: rest }
        }
        Global::Map(var, entries) => {
            let operands = entries.into_iter().flat_map(<[Atom; 2]>::from).collect();
            primitive(terms, "map", operands, var, rest)
        }
        Global::Tagged { var, kind, payload } => {
            let operands = vec![terms.constant(kind), payload];
            primitive(terms, "tag", operands, var, rest)
        }
        Global::Cell(..) | Global::Slot { .. } | Global::Grammar(..) | Global::Extern(..) => {
            return rest;
        }
    };
    terms.body(Body { guard: Guard::Shared, form, span: Span::NONE })
}

fn continuation(terms: &mut Terms, var: Var, body: BodyId) -> Atom {
    let (stage, span) = (terms.var("", Span::NONE), Span::NONE);
    let lambda = Lambda { name: "".into(), params: vec![var], pack: None, stage, body, span };
    Atom::Lambda(terms.lambda(lambda))
}

fn primitive(terms: &mut Terms, name: &str, operands: Vec<Atom>, var: Var, rest: BodyId) -> Form {
    let callee = terms.constant(PrimId::named(name).map_or(Value::NIL, Value::prim));
    let args = operands.into_iter().chain([continuation(terms, var, rest)]);
    Form::Call { callee, args: args.map(Arg::from).collect() }
}
