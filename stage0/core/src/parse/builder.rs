//! What the grammar's actions do. They build terms at once, but a name cannot be resolved until
//! the whole text is read: meanwhile `Var(n)` in an atom or a guard stands for the `n`th
//! occurrence of a name.

use super::scopes::{Scope, Scopes};
use crate::{Arg, Atom, Body, BodyId, Form, Guard, GuardOp, Lambda, LambdaId, Terms, Var};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A name, and where it stands.
#[derive(Clone, Default)]
pub struct Word<'t> {
    pub text: &'t str,
    pub place: Value,
}

pub struct Params<'t> {
    pub names: Vec<Word<'t>>,
    pub pack: Option<usize>,
    pub stage: Option<Word<'t>>,
    pub place: Value,
}

/// A call, as far as it has been read.
pub struct Head {
    pub callee: Atom,
    pub args: Vec<Arg>,
}

impl Head {
    pub fn with(mut self, arg: Arg) -> Head {
        self.args.push(arg);
        self
    }

    pub fn into_form(mut self, last: Option<LambdaId>) -> Form {
        self.args.extend(last.map(|lambda| Arg::from(Atom::Lambda(lambda))));
        Form::Call { callee: self.callee, args: self.args }
    }
}

/// A `##`.
pub struct Suspension {
    pub body: BodyId,
    /// The occurrence of a name that is its guard.
    pub occurrence: usize,
    pub rest: Value,
}

pub struct Builder<'t, 'b> {
    pub terms: &'b mut Terms,
    pub scopes: Scopes<'t>,
    pub suspension: Option<Suspension>,
    source: &'t Value,
    guard: Vec<GuardOp>,
}

impl<'t, 'b> Builder<'t, 'b> {
    pub fn new(terms: &'b mut Terms, source: &'t Value) -> Builder<'t, 'b> {
        Builder { terms, source, scopes: Scopes::default(), suspension: None, guard: Vec::new() }
    }

    fn place(&self, range: Range<usize>) -> Value {
        self.source.view(range).unwrap_or_default()
    }

    pub fn word(&self, text: &'t str, start: usize) -> Word<'t> {
        Word { text, place: self.place(start..start + text.len()) }
    }

    pub fn mark(&self) -> usize {
        self.scopes.occurrences.len()
    }

    pub fn occurrence(&mut self, name: Word<'t>) -> Var {
        self.scopes.occurrences.push(name);
        Var(self.mark() as u32 - 1)
    }

    pub fn constant(&mut self, value: Value) -> Atom {
        self.terms.constant(value)
    }

    pub fn tuple(&mut self, items: Vec<Arg>) -> Atom {
        self.terms.tuple(items)
    }

    /// Every stage parameter is also bound under the empty name.
    pub fn default_guard(&mut self) -> Guard {
        Guard::Var(self.occurrence(Word::default()))
    }

    pub fn guard_op(&mut self, op: GuardOp) {
        self.guard.push(op);
    }

    pub fn guard_name(&mut self, name: Word<'t>) {
        let var = self.occurrence(name);
        self.guard.push(GuardOp::Var(var));
    }

    pub fn guard_constant(&mut self, value: &Value) {
        self.guard.push(GuardOp::Const(value.identity() != Value::NEVER.identity()));
    }

    pub fn written_guard(&mut self) -> Guard {
        let ops = std::mem::take(&mut self.guard);
        match ops[..] {
            [GuardOp::Const(true)] => Guard::Always,
            [GuardOp::Const(false)] => Guard::Never,
            [GuardOp::Var(var)] => Guard::Var(var),
            _ => Guard::Formula(ops),
        }
    }

    pub fn body(&mut self, guard: Guard, form: Form, marked: Range<usize>) -> BodyId {
        let span = self.terms.span(self.place(marked));
        self.terms.body(Body { guard, form, span })
    }

    /// A `##`. Its form is filled in once the names in scope are known.
    pub fn rest(&mut self, guard: Guard, start: usize) -> BodyId {
        let form = Form::Call { callee: self.constant(Value::NIL), args: Vec::new() };
        let body = self.body(guard, form, start..start + 2);
        let rest = self.place(start + 2..self.source.as_str().map_or(0, str::len));
        self.suspension = Some(Suspension { body, occurrence: self.mark() - 1, rest });
        body
    }

    pub fn params(
        &self,
        marked: Vec<(bool, Word<'t>)>,
        stage: Option<Word<'t>>,
        range: Range<usize>,
    ) -> Result<Params<'t>> {
        let mut packs = marked.iter().enumerate().filter(|(_, (packs, _))| *packs);
        let pack = packs.next().map(|(index, _)| index);
        if let Some((_, (_, second))) = packs.next() {
            return Err(Error::new("only one parameter can have a `!`").at(&second.place));
        }
        let names = marked.into_iter().map(|(_, name)| name).collect();
        Ok(Params { names, pack, stage, place: self.place(range) })
    }

    fn binder(&mut self, name: Word<'t>) -> (&'t str, Var) {
        let span = self.terms.span(name.place);
        (name.text, self.terms.var(name.text, span))
    }

    /// Binds a stage parameter, after `binders`, over the occurrences since `from`.
    fn close_scope(
        &mut self,
        mut binders: Vec<(&'t str, Var)>,
        stage: Option<Word<'t>>,
        from: usize,
    ) -> Var {
        let (name, var) = self.binder(stage.unwrap_or_default());
        binders.push((name, var));
        binders.extend((!name.is_empty()).then_some(("", var)));
        self.scopes.closed.push(Scope { binders, occurrences: from..self.mark() });
        var
    }

    pub fn lambda(&mut self, params: Params<'t>, from: usize, body: BodyId) -> LambdaId {
        let Params { names, pack, stage, place } = params;
        let binders: Vec<_> = names.into_iter().map(|name| self.binder(name)).collect();
        let params = binders.iter().map(|&(_, var)| var).collect();
        let stage = self.close_scope(binders, stage, from);
        let span = self.terms.span(place);
        self.terms.lambda(Lambda { name: "".into(), params, pack, stage, body, span })
    }

    pub fn let_form(
        &mut self,
        stage: Option<Word<'t>>,
        name: Word<'t>,
        value: Atom,
        from: usize,
        body: BodyId,
    ) -> Form {
        if let Atom::Lambda(lambda) = value {
            self.terms[lambda].name = name.text.into();
        }
        let params = Params { place: name.place.clone(), names: vec![name], pack: None, stage };
        let callee = Atom::Lambda(self.lambda(params, from, body));
        Form::Call { callee, args: vec![value.into()] }
    }

    /// The members are in scope from the first mark on, and the stage from the second.
    pub fn fix_form(
        &mut self,
        stage: Option<Word<'t>>,
        group: Vec<(Word<'t>, LambdaId)>,
        [from, inner]: [usize; 2],
        body: BodyId,
    ) -> Result<Form> {
        let stage = self.close_scope(Vec::new(), stage, inner);
        let (mut binders, mut members, mut seen) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (name, lambda) in group {
            if let Some(first) = seen.insert(name.text, name.place.clone()) {
                let message = format!("`{}` is defined twice in this group", name.text);
                return Err(Error::new(message).at(&name.place).label(&first, "first here"));
            }
            self.terms[lambda].name = name.text.into();
            let (text, var) = self.binder(name);
            binders.push((text, var));
            members.push((var, lambda));
        }
        self.scopes.closed.push(Scope { binders, occurrences: from..self.mark() });
        Ok(Form::Fix { stage, members, body })
    }
}
