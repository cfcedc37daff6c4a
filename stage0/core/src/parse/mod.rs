//! The parser: from core text to terms.
//!
//! `lexer` gives tokens to the LALRPOP grammar in `syntax.lalrpop`, whose actions are in `builder`.
//! `scopes` then resolves names, and the terms are patched with the result.

mod builder;
mod errors;
pub(crate) mod lexer;
mod scopes;
lalrpop_util::lalrpop_mod!(syntax, "/parse/syntax.rs");

use crate::{Arg, Atom, Body, BodyId, Form, Guard, GuardOp, Lambda, LambdaId, Span, Terms, Var};
use builder::{Builder, Params, Word};
use lexer::{Lexer, Setting};
use mdsl_runtime::{Error, PrimId, Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// Reads `text`, which holds a body, as a closed lambda with `params`. A `##` in it becomes the
/// call `$rest text [names…] [values…]`, for the rest of the text and the names in scope.
pub fn parse_file(terms: &mut Terms, text: &Value, params: &[&str]) -> Result<LambdaId> {
    let names = params.iter().map(|&text| Word { text, place: Value::NIL }).collect();
    let params = Params { names, pack: None, stage: None, place: Value::NIL };
    Ok(parse_lambda(terms, text, Setting::File, params, &[])?.0)
}

/// Reads `text` as the body of `(params…)[stage] { text }`, whose free names are looked up in the
/// maps `scopes`, in turn, and then among the primitives. `stage` may be `nil` or empty.
///
/// Gives the closed lambda `(captured…, k) { k (params…)[stage] { text } }`, and the values to pass
/// for what is captured.
pub fn parse_function(
    terms: &mut Terms,
    text: &Value,
    params: &[Value],
    stage: &Value,
    scopes: &[&Value],
) -> Result<(LambdaId, Vec<Value>)> {
    let names = params.iter().map(given_name).collect::<Result<_>>()?;
    let stage = if stage.is_nil() { None } else { Some(given_name(stage)?) };
    let params = Params { names, pack: None, stage, place: text.clone() };
    let (function, captured) = parse_lambda(terms, text, Setting::Block, params, scopes)?;
    let (mut params, values): (Vec<_>, _) = captured.into_iter().unzip();
    let (k, stage, span) = (terms.var("k", Span::NONE), terms.var("", Span::NONE), Span::NONE);
    params.push(k);
    let form = Form::Call { callee: Atom::Var(k), args: vec![Atom::Lambda(function).into()] };
    let body = terms.body(Body { guard: Guard::Var(stage), form, span });
    Ok((terms.lambda(Lambda { name: "".into(), params, pack: None, stage, body, span }), values))
}

fn given_name(name: &Value) -> Result<Word<'_>> {
    let place = if name.origin().is_some() { name.clone() } else { Value::NIL };
    Ok(Word { text: name.str_for("$core")?, place })
}

/// Finds the end of the body that starts at `position` of `input`, just after a `{`. Gives its
/// text, without the closing brace, and the names that are free in it, each at its first use.
pub fn delimit(input: &Value, position: usize) -> Result<(Value, Vec<Value>)> {
    if !input.str_for("$core_end")?.is_char_boundary(position) {
        return Err(Error::new(format!("no character of the input starts at byte {position}")));
    }
    let mut scratch = Terms::default();
    let mut builder = Builder::new(&mut scratch, input);
    let mut lexer = Lexer::new(input, position, Setting::Prefix);
    let body = read(&mut builder, &mut lexer, input)?;
    let text = lexer.closing.and_then(|end| input.view(position..end)).ok_or_else(|| {
        let brace = input.view(position.saturating_sub(1)..position);
        Error::new("this `{` is not closed").at(&brace.unwrap_or_default())
    })?;
    builder.lambda(Params { names: vec![], pack: None, stage: None, place: Value::NIL }, 0, body);
    let mut seen = FxHashSet::default();
    let names = (builder.scopes.occurrences.iter().zip(builder.scopes.resolve()))
        .filter(|(name, var)| var.is_none() && seen.insert(name.text))
        .map(|(name, _)| name.place.clone().into_name());
    Ok((text, names.collect()))
}

fn read<'t>(builder: &mut Builder<'t, '_>, lexer: &mut Lexer<'t>, text: &Value) -> Result<BodyId> {
    let outcome = syntax::FileParser::new().parse(builder, &mut *lexer);
    outcome.map_err(|fault| errors::explain(fault, text, lexer))
}

/// The free variables of a lambda, each with the value that it stands for.
type Captured = Vec<(Var, Value)>;

/// On an error, no body with unresolved names is left in `terms`.
fn parse_lambda<'t>(
    terms: &mut Terms,
    text: &'t Value,
    setting: Setting,
    params: Params<'t>,
    scopes: &[&Value],
) -> Result<(LambdaId, Captured)> {
    text.str_for("$core")?;
    let (bodies, tuples, lambdas) = (terms.bodies.len(), terms.tuples.len(), terms.lambdas.len());
    let mut builder = Builder::new(terms, text);
    let outcome = read(&mut builder, &mut Lexer::new(text, 0, setting), text).and_then(|body| {
        let lambda = builder.lambda(params, 0, body);
        let (meanings, captured) = meanings(&mut builder, scopes)?;
        builder.terms.bodies[bodies..].iter_mut().for_each(|body| patch_body(body, &meanings));
        builder.terms.tuples[tuples..].iter_mut().for_each(|items| patch_args(items, &meanings));
        complete_suspension(&mut builder);
        Ok((lambda, captured))
    });
    if outcome.is_err() {
        terms.bodies.truncate(bodies);
        terms.tuples.truncate(tuples);
        terms.lambdas.truncate(lambdas);
    }
    outcome
}

/// What each occurrence of a name stands for.
fn meanings(builder: &mut Builder, scopes: &[&Value]) -> Result<(Vec<Atom>, Captured)> {
    let (mut meanings, mut captured, mut free) = (Vec::new(), Vec::new(), FxHashMap::default());
    for (at, var) in builder.scopes.resolve().into_iter().enumerate() {
        let name = &builder.scopes.occurrences[at];
        if let Some(meaning) = var.map(Atom::Var).or_else(|| free.get(name.text).copied()) {
            meanings.push(meaning);
            continue;
        }
        let meaning = if let Some(value) = scopes.iter().find_map(|map| map.map_get(&name.place)) {
            let span = builder.terms.span(name.place.clone());
            let var = builder.terms.var(name.text, span);
            captured.push((var, value.clone()));
            Atom::Var(var)
        } else {
            let id = PrimId::named(name.text).ok_or_else(|| unknown_name(builder, at, scopes))?;
            builder.terms.constant(Value::prim(id))
        };
        free.insert(name.text, meaning);
        meanings.push(meaning);
    }
    Ok((meanings, captured))
}

fn unknown_name(builder: &Builder, occurrence: usize, scopes: &[&Value]) -> Error {
    let name = &builder.scopes.occurrences[occurrence];
    let bound = builder.scopes.visible(occurrence).into_iter().map(|(name, _)| name);
    let outer = scopes.iter().flat_map(|map| map.map_entries()).filter_map(|(key, _)| key.as_str());
    let known = bound.chain(outer).chain(PrimId::all().map(|id| id.get().name));
    let words = ["let", "fix", "true", "false", "nil", "always", "never"];
    Error::new(format!("unknown name `{}`", name.text))
        .at(&name.place)
        .suggest(name.text, known.chain(words))
}

fn patch_atom(atom: &mut Atom, meanings: &[Atom]) {
    if let Atom::Var(occurrence) = *atom {
        *atom = meanings[occurrence.index()];
    }
}

fn patch_args(args: &mut [Arg], meanings: &[Atom]) {
    args.iter_mut().for_each(|arg| patch_atom(&mut arg.atom, meanings));
}

/// In a guard, the name of a primitive is a constant, and true.
fn patch_body(body: &mut Body, meanings: &[Atom]) {
    let variable = |occurrence: Var| match meanings[occurrence.index()] {
        Atom::Var(var) => Some(var),
        _ => None,
    };
    match &mut body.guard {
        Guard::Var(occurrence) => {
            body.guard = variable(*occurrence).map_or(Guard::Always, Guard::Var)
        }
        Guard::Formula(ops) => {
            for op in ops {
                if let GuardOp::Var(occurrence) = *op {
                    *op = variable(occurrence).map_or(GuardOp::Const(true), GuardOp::Var);
                }
            }
        }
        Guard::Always | Guard::Never | Guard::Shared => {}
    }
    if let Form::Call { callee, args } = &mut body.form {
        patch_atom(callee, meanings);
        patch_args(args, meanings);
    }
}

fn complete_suspension(builder: &mut Builder) {
    let Some(suspension) = builder.suspension.take() else { return };
    let (visible, terms) = (builder.scopes.visible(suspension.occurrence), &mut *builder.terms);
    let names = visible.iter().map(|(name, _)| terms.constant(Value::str(name)).into()).collect();
    let values = visible.iter().map(|&(_, var)| var.into()).collect();
    let args = [terms.constant(suspension.rest), terms.tuple(names), terms.tuple(values)];
    let callee = terms.constant(PrimId::named("$rest").map_or(Value::NIL, Value::prim));
    terms[suspension.body].form = Form::Call { callee, args: args.map(Arg::from).to_vec() };
}
