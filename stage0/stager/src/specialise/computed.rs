//! The primitives `$lambda` and `$fix`, which make functions whose number of parameters is computed
//! at build time. A *builder* function is called with the parameters' symbols, and what it leaves
//! as residual code is the body.

use super::task::{Origin, Task};
use super::{Outcome, Specialiser, Step};
use mdsl_core::{Body, Form, Guard, Lambda, LambdaId, Span, Terms, Var};
use mdsl_runtime::{Error, Result, Value};
use std::rc::Rc;

const MAX_PARAMS: i64 = 1 << 20;

impl Specialiser<'_> {
    pub fn computed_lambda(&mut self, arity: &Value, builder: &Value, then: Value) -> Outcome {
        let signature = signature(&mut self.machine.terms, "$lambda", arity)?;
        self.push_task(Task::Continue(then, None));
        self.build(builder.clone(), signature, [])
    }

    pub fn computed_group(&mut self, arities: &Value, builder: &Value, then: Value) -> Outcome {
        let terms = &mut self.machine.terms;
        let signatures =
            arities.tuple_for("$fix")?.iter().map(|arity| signature(terms, "$fix", arity));
        let signatures: Rc<[LambdaId]> = signatures.collect::<Result<_>>()?;
        let name = |&signature: &LambdaId| {
            let Lambda { name, span, .. } = &terms[signature];
            terms.var(if name.is_empty() { "f".into() } else { name.clone() }, *span)
        };
        let names = signatures.iter().map(name).collect();
        self.push_task(Task::Continue(then, Some(signatures.len())));
        self.begin_group(names, Origin::Builder(builder.clone(), signatures))
    }

    /// Starts on a lambda whose body is `builder stage more… [parameters…]`.
    pub(super) fn build(
        &mut self,
        builder: Value,
        signature: LambdaId,
        more: impl IntoIterator<Item = Value>,
    ) -> Outcome {
        let stage = self.begin_lambda(signature)?;
        let args = &mut self.registers.args;
        let params = Value::tuple(args.drain(..));
        args.extend(std::iter::once(stage).chain(more).chain([params]));
        Ok(Step::Call(builder))
    }
}

/// A lambda with the parameters that `arity` asks for, and a body that never runs. `arity` is a
/// number, a tuple of names, or a map with one of those under "params", a "name" and a "place".
fn signature(terms: &mut Terms, user: &str, arity: &Value) -> Result<LambdaId> {
    let field = |key| arity.field(key).filter(|value| !value.is_nil());
    let params = params(terms, user, field("params").unwrap_or(arity))?;
    let name = field("name").map_or(Ok(""), |name| name.str_for(user))?.into();
    let span = field("place").map_or(Span::NONE, |place| terms.span(place.clone()));
    let stage = terms.var("ft", Span::NONE);
    let form = Form::Call { callee: terms.constant(Value::NIL), args: Vec::new() };
    let body = terms.body(Body { guard: Guard::Never, form, span });
    Ok(terms.lambda(Lambda { name, params, pack: None, stage, body, span }))
}

fn params(terms: &mut Terms, user: &str, wanted: &Value) -> Result<Vec<Var>> {
    if let Some(names) = wanted.as_tuple() {
        let param = |name: &Value| {
            let span = if name.origin().is_some() { terms.span(name.clone()) } else { Span::NONE };
            Ok(terms.var(name.str_for(user)?, span))
        };
        return names.iter().map(param).collect();
    }
    match wanted.as_int() {
        Some(count @ 0..=MAX_PARAMS) => {
            Ok((1..=count).map(|index| terms.var(format!("p{index}"), Span::NONE)).collect())
        }
        Some(count) => Err(Error::new(format!(
            "a function has from 0 to {MAX_PARAMS} parameters, not {count}"
        ))),
        None => Err(wanted.type_error(user, "a number of parameters, or a tuple of their names")),
    }
}
