//! A builder of core terms, which works from the outside in.
//!
//! Code in continuation-passing style nests as deep as it is long. So each method fills a [`Hole`]
//! and leaves a new one in the continuation, and nothing recurses.

use mdsl_core::{Arg, Atom, Body, BodyId, Form, Guard, Lambda, LambdaId, Span, Terms, Var};
use mdsl_runtime::{PrimId, Value};
use rustc_hash::FxHashMap;

/// A body that is yet to be written.
#[derive(Clone, Copy)]
pub struct Hole(BodyId);

pub struct Builder<'a> {
    terms: &'a mut Terms,
    prims: FxHashMap<&'static str, Atom>,
    /// Interned by the identity of the value.
    constants: FxHashMap<(u64, u64), Atom>,
    texts: FxHashMap<String, Atom>,
    empty_tuple: Value,
    /// All the functions, which form one recursive group.
    members: Vec<(Var, LambdaId)>,
}

pub fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().map(|&var| Atom::Var(var)).collect()
}

impl<'a> Builder<'a> {
    pub fn new(terms: &'a mut Terms) -> Builder<'a> {
        let (prims, constants, texts) = Default::default();
        Builder { terms, prims, constants, texts, empty_tuple: Value::tuple([]), members: vec![] }
    }

    pub fn var(&mut self, name: &str) -> Var {
        self.terms.var(name, Span::NONE)
    }

    pub fn constant(&mut self, value: &Value) -> Atom {
        *self
            .constants
            .entry(value.identity())
            .or_insert_with(|| self.terms.constant(value.clone()))
    }

    pub fn number(&mut self, number: impl Into<i64>) -> Atom {
        self.constant(&Value::int(number.into()))
    }

    pub fn text(&mut self, text: &str) -> Atom {
        *self.texts.entry(text.to_owned()).or_insert_with(|| self.terms.constant(Value::str(text)))
    }

    /// A string without its place, or `nil`.
    pub fn text_or_nil(&mut self, value: &Value) -> Atom {
        match value.as_str() {
            Some(text) => self.text(text),
            None => self.constant(&Value::NIL),
        }
    }

    pub fn empty_tuple(&mut self) -> Atom {
        self.constant(&self.empty_tuple.clone())
    }

    pub fn prim(&mut self, name: &'static str) -> Atom {
        *self.prims.entry(name).or_insert_with(|| {
            let prim = PrimId::named(name).expect("the generator names only primitives that exist");
            self.terms.constant(Value::prim(prim))
        })
    }

    fn hole(&mut self) -> (Var, Hole) {
        let stage = self.var("");
        let form = Form::Call { callee: Atom::Var(stage), args: Vec::new() };
        (stage, Hole(self.terms.body(Body { guard: Guard::Var(stage), form, span: Span::NONE })))
    }

    pub fn lambda(&mut self, name: &str, params: Vec<Var>) -> (LambdaId, Hole) {
        let (stage, hole) = self.hole();
        let (name, body) = (name.into(), hole.0);
        (
            self.terms.lambda(Lambda { name, params, pack: None, stage, body, span: Span::NONE }),
            hole,
        )
    }

    /// Makes `var` a function of the group.
    pub fn function(&mut self, var: Var, params: Vec<Var>) -> Hole {
        let name = self.terms[var].name.clone();
        let (lambda, hole) = self.lambda(&name, params);
        self.members.push((var, lambda));
        hole
    }

    /// Binds the group's functions, around what is written next.
    pub fn bind_functions(&mut self, hole: &mut Hole) {
        if !self.members.is_empty() {
            let ((stage, inner), members) = (self.hole(), std::mem::take(&mut self.members));
            self.terms[hole.0].form = Form::Fix { stage, members, body: inner.0 };
            *hole = inner;
        }
    }

    /// Makes `place` the location of any error that the call in `hole` raises.
    pub fn set_place(&mut self, hole: Hole, place: &Value) {
        self.terms[hole.0].span = self.terms.span(place.clone());
    }

    pub fn call(&mut self, hole: Hole, callee: Atom, args: &[Atom]) {
        let args = args.iter().map(|&atom| Arg::from(atom)).collect();
        self.terms[hole.0].form = Form::Call { callee, args };
    }

    /// Calls `callee` with a continuation that takes `results`, and moves `hole` into that.
    pub fn call_for(&mut self, hole: &mut Hole, callee: Atom, args: &[Atom], results: Vec<Var>) {
        let (continuation, inner) = self.lambda("return", results);
        self.call(*hole, callee, &[args, &[Atom::Lambda(continuation)]].concat());
        *hole = inner;
    }

    /// The result of a primitive.
    pub fn compute(&mut self, hole: &mut Hole, prim: &'static str, args: &[Atom]) -> Atom {
        let (callee, result) = (self.prim(prim), self.var(""));
        self.call_for(hole, callee, args, vec![result]);
        Atom::Var(result)
    }

    /// Runs a primitive that gives nothing.
    pub fn perform(&mut self, hole: &mut Hole, prim: &'static str, args: &[Atom]) {
        let callee = self.prim(prim);
        self.call_for(hole, callee, args, vec![]);
    }

    pub fn record(&mut self, hole: &mut Hole, fields: &[(&str, Atom)]) -> Atom {
        let args: Vec<_> =
            fields.iter().flat_map(|&(key, value)| [self.text(key), value]).collect();
        self.compute(hole, "map", &args)
    }

    /// The holes for when `condition` is true, and for when it is false.
    pub fn branch(&mut self, hole: Hole, condition: Atom) -> (Hole, Hole) {
        let ((yes, then), (no, otherwise)) = (self.lambda("", vec![]), self.lambda("", vec![]));
        let callee = self.prim("if");
        self.call(hole, callee, &[condition, Atom::Lambda(yes), Atom::Lambda(no)]);
        (then, otherwise)
    }
}
