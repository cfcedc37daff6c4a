//! `$catch handler () action (value) $uncatch …` as one operation and a branch. Neither the handler
//! nor the rest is then a value, so the function around them can still return.

use super::Operand;
use super::atoms::Item;
use super::calls::{Application, resume};
use super::simplify::{Context, Simplifier, Step};
use super::{Contification, Program};
use crate::ir::{Kind, Prim, Tags};
use mdsl_core::{Arg, Atom, Form, Guard, LambdaId, Span};
use mdsl_runtime::Value;

impl Simplifier<'_> {
    /// The call `$catch handler next`, if `next` only calls an action and takes the handler off.
    pub fn attempt(&mut self, handler: Operand, next: Operand, at: Context) -> Option<Step> {
        let next = self.program.lam(next).filter(|&lam| self.origins[lam].once)?;
        let (action, rest) = self.protected_call(self.program.lams[next].source?)?;
        self.program.lam(handler)?;
        let Step::Body(body, context) = self.enter(next, &[], at.depth) else { return None };
        let context = Context { site: self.terms[body].span, ..context };
        let (action, rest) = (self.atom(action, context), self.atom(Atom::Lambda(rest), context));
        self.note_site(context.site);
        let outcome = self.compute(Kind::Attempt, vec![action], Span::NONE);
        let succeeded = self.compute(Kind::Is(Tags::TUPLE), vec![outcome], Span::NONE);
        let (callee, first) = (self.value(Value::prim(Prim::Get.id()?)), self.value(Value::int(0)));
        let items = [outcome, first, rest].map(Item::from).to_vec();
        let go_on = Step::Apply(Application { callee, items, context, counts: false });
        Some(self.fork(succeeded, [go_on, resume(handler, Some(outcome), context)], context))
    }

    /// The action and its continuation, in `() { action (value) $uncatch … }`.
    fn protected_call(&self, lambda: LambdaId) -> Option<(Atom, LambdaId)> {
        let (action, &[Arg { atom: Atom::Lambda(rest), splice: false }]) =
            self.plain_call(lambda, 0)?
        else {
            return None;
        };
        let (callee, &[Arg { splice: false, .. }]) = self.plain_call(rest, 1)? else { return None };
        let uncatches = self.terms.prim(callee) == Prim::Uncatch.id();
        (uncatches && self.is_let(rest)).then_some((action, rest))
    }

    /// The call that a lambda of `count` parameters makes as soon as it is called.
    fn plain_call(&self, id: LambdaId, count: usize) -> Option<(Atom, &[Arg])> {
        let lambda = &self.terms[id];
        let body = &self.terms[lambda.body];
        let Form::Call { callee, args } = &body.form else { return None };
        let fits = lambda.params.len() == count && lambda.pack.is_none();
        (fits && body.guard == Guard::Var(lambda.stage)).then_some((*callee, args))
    }
}

impl Program {
    pub fn has_attempts(&self) -> bool {
        self.used().flat_map(|(_, lam)| lam.ops()).any(|op| op.kind == Kind::Attempt)
    }

    /// Whether every action returns to its attempt, and no other handler can be set meanwhile.
    pub fn attempts_hold(&self, roles: &Contification) -> bool {
        let mut values = self.reached.iter().filter_map(|&it| self.pool.plain(it)?.as_prim());
        roles.always_returns(1)
            && !self.runs(Prim::Catch)
            && values.all(|id| Prim::from(id) != Prim::Catch)
    }
}
