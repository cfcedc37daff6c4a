//! The second pass of read-back: makes the terms in post-order, on a stack of results.

use super::binding::define_before;
use super::occurrences::{Occurrences, Treatment};
use super::{Export, Purpose};
use crate::compile::Root;
use crate::condition::Leaf;
use crate::faults;
use crate::residual::{Residual, ResidualBody, Shape, binder, number};
use mdsl_core::{Arg, Atom, Body, Form, Global, Lambda, LambdaId, Span, Terms, Var};
use mdsl_runtime::{Error, Result, Value, tag};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Numbers say where the results of a value's parts start.
enum Work {
    Value(Value),
    /// Marks the last result as spliced.
    Splice,
    /// A function, never named. A lambda gives one result; a group its names, then its lambdas.
    Function(Value),
    /// The body of a `fix`, which binds the same variables as its group.
    FixBody(Value, usize),
    EndFunction(Value, usize),
    /// Makes a value from its parts, and names it if need be.
    EndValue(Value, usize),
}

/// A lambda whose body is being read back.
struct Scope {
    params: Vec<Var>,
    stage: Var,
    /// The values named at its start.
    definitions: Vec<Global>,
    /// Their addresses.
    named: Vec<u64>,
}

pub struct Builder<'a> {
    occurrences: Occurrences<'a>,
    /// Where signatures and spans come from, if not from `terms`.
    source: Option<&'a Terms>,
    terms: &'a mut Terms,
    work: Vec<Work>,
    results: Vec<Arg>,
    scopes: Vec<Scope>,
    /// Each symbol in scope: its variable, and the scope in which to name values that hold it.
    symbols: FxHashMap<u32, (Var, usize)>,
    /// By address. The variables of a group follow that of its first member.
    named: FxHashMap<u64, Var>,
    globals: Vec<Global>,
    /// The cells and slots that lack their content, each with its index among the globals.
    unfilled: Vec<(usize, Value)>,
    captures: FxHashMap<(u64, u64), (Var, Value)>,
    /// By the address of the place.
    spans: FxHashMap<u64, Span>,
}

impl<'a> Builder<'a> {
    pub fn new(
        occurrences: Occurrences<'a>,
        source: Option<&'a Terms>,
        terms: &'a mut Terms,
    ) -> Builder<'a> {
        Builder {
            occurrences,
            source,
            terms,
            work: Vec::new(),
            results: Vec::new(),
            scopes: Vec::new(),
            symbols: FxHashMap::default(),
            named: FxHashMap::default(),
            globals: Vec::new(),
            unfilled: Vec::new(),
            captures: FxHashMap::default(),
            spans: FxHashMap::default(),
        }
    }

    pub fn unit(mut self, value: &Value) -> Result<(Vec<Global>, Atom)> {
        let atom = self.read(Work::Value(value.clone()))?[0].atom;
        while let Some((index, content)) = self.unfilled.pop() {
            let atom = self.read(Work::Value(content))?[0].atom;
            match &mut self.globals[index] {
                Global::Cell(_, content) => *content = atom,
                Global::Slot { content, .. } => *content = Some(atom),
                _ => {}
            }
        }
        Ok((self.globals, atom))
    }

    /// A specialised function, and the values of its free variables.
    pub fn function(mut self, value: &Value) -> Result<(Root, FxHashMap<Var, Value>)> {
        let root = match self.read(Work::Function(value.clone()))?[..] {
            [Arg { atom: Atom::Lambda(lambda), .. }] => Root::Lambda(lambda),
            ref group => Root::Group(pair_members(group)),
        };
        Ok((root, self.captures.into_values().collect()))
    }

    fn read(&mut self, root: Work) -> Result<Vec<Arg>> {
        self.work.push(root);
        while let Some(work) = self.work.pop() {
            match work {
                Work::Value(value) => self.visit(value)?,
                Work::Splice => self.results.last_mut().into_iter().for_each(|x| x.splice = true),
                Work::Function(function) => self.begin_function(&function, None),
                Work::FixBody(body, start) => {
                    let names = pair_members(&self.results[start..]).into_iter();
                    self.begin_function(&body, Some(names.map(|(name, _)| name).collect()));
                }
                Work::EndFunction(function, start) => self.end_function(&function, start)?,
                Work::EndValue(value, start) => self.end_value(&value, start),
            }
        }
        Ok(std::mem::take(&mut self.results))
    }

    fn source(&self) -> &Terms {
        self.source.unwrap_or(self.terms)
    }

    /// An export keeps only the user's spans.
    fn span(&mut self, span: Span) -> Span {
        let Some(source) = self.source else { return span };
        let place = source.place(span);
        *self.spans.entry(place.bits()).or_insert_with(|| {
            if place.is_user_place() { self.terms.span(place) } else { Span::NONE }
        })
    }

    fn copy_var(&mut self, var: Var) -> Var {
        let info = self.source()[var].clone();
        let span = self.span(info.span);
        self.terms.var(info.name, span)
    }

    fn visit(&mut self, value: Value) -> Result<()> {
        let value = self.occurrences.uncompiled(value);
        let treatment = self.occurrences.treatment(&value);
        let named = self.named.get(&value.bits()).filter(|_| value.tag() >= tag::TUPLE).copied();
        let var = match (treatment, named) {
            (Treatment::Constant, _) => {
                self.results.push(self.terms.constant(value).into());
                return Ok(());
            }
            (Treatment::Splice, _) => {
                self.work.extend([Work::Splice, Work::Value(value.content())]);
                return Ok(());
            }
            (Treatment::Symbol, _) => self.symbol(&value, Span::NONE)?,
            (Treatment::Capture, _) => self.capture(&value),
            (Treatment::Extern, _) => self.external(&value)?,
            (_, Some(first)) => Var(first.0 + value.member()),
            (Treatment::Mutable, None) => self.mutable(&value),
            (Treatment::Rebuild, None) => {
                self.work.push(Work::EndValue(value.clone(), self.results.len()));
                if value.is_function() {
                    self.work.push(Work::Function(value));
                } else {
                    self.work
                        .extend(self.occurrences.parts(&value).into_iter().rev().map(Work::Value));
                }
                return Ok(());
            }
        };
        self.results.push(var.into());
        Ok(())
    }

    fn symbol(&mut self, symbol: &Value, user: Span) -> Result<Var> {
        if let Some(&(var, _)) = self.symbols.get(&number(symbol)) {
            return Ok(var);
        }
        let Some(source) = self.source else { return Ok(self.capture(symbol)) };
        let mut error = faults::escaped(source, symbol).at(&source.place(user));
        if !error.place.is_user_place() {
            error.labels.clear();
            error.place = faults::user_place(source, source[binder(symbol)].span);
        }
        Err(error)
    }

    fn capture(&mut self, value: &Value) -> Var {
        let fresh = || (self.terms.var("", Span::NONE), value.clone());
        self.captures.entry(value.identity()).or_insert_with(fresh).0
    }

    fn external(&mut self, value: &Value) -> Result<Var> {
        if self.occurrences.purpose == Purpose::Export(Export::Print) {
            return Err(Error::new("a function that is machine code cannot be printed as core"));
        }
        let is_new = !self.captures.contains_key(&value.identity());
        let var = self.capture(value);
        self.globals.extend(is_new.then(|| Global::Extern(var, value.clone())));
        Ok(var)
    }

    fn mutable(&mut self, value: &Value) -> Var {
        let name = value.items().get(2).cloned().unwrap_or_default();
        let var = self.terms.var(name.as_str().unwrap_or("c"), Span::NONE);
        self.named.insert(value.bits(), var);
        let (global, content) = match value.tag() {
            tag::CELL => (Global::Cell(var, Atom::Var(var)), Some(value.content())),
            _ => (Global::Slot { var, name, content: None }, value.slot_content()),
        };
        self.unfilled.extend(content.map(|content| (self.globals.len(), content)));
        self.globals.push(global);
        var
    }

    fn bind(&mut self, first: u32, vars: impl IntoIterator<Item = Var>) {
        let scope = self.scopes.len();
        self.symbols.extend((first..).zip(vars).map(|(symbol, var)| (symbol, (var, scope))));
    }

    fn begin_function(&mut self, function: &Value, params: Option<Vec<Var>>) {
        let (function, start) = (self.occurrences.opened(function).clone(), self.results.len());
        let Some(residual) = Residual::of(&function) else { return };
        self.work.push(Work::EndFunction(function.clone(), start));
        let parts = residual.parts().iter().rev().cloned();
        match &residual.shape {
            Shape::Group { names, .. } => {
                let names: Vec<Var> = names.iter().map(|&name| self.copy_var(name)).collect();
                self.results.extend(names.iter().map(|&name| Arg::from(name)));
                self.bind(residual.first, names);
                self.work.extend(parts.map(Work::Function));
            }
            Shape::Lambda { signature, body } => {
                let Lambda { params: originals, stage, .. } = self.source()[*signature].clone();
                let params = params
                    .unwrap_or_else(|| originals.iter().map(|&var| self.copy_var(var)).collect());
                let stage = self.copy_var(stage);
                self.bind(residual.first, params.iter().copied().chain([stage]));
                self.scopes.push(Scope { params, stage, definitions: vec![], named: vec![] });
                match &body.parts[..] {
                    [group, rest] if body.is_fix => self.work.extend([
                        Work::FixBody(rest.clone(), start),
                        Work::Function(group.clone()),
                    ]),
                    _ => self.work.extend(parts.map(Work::Value)),
                }
            }
        }
    }

    fn end_function(&mut self, function: &Value, start: usize) -> Result<()> {
        let Some(residual) = Residual::of(function) else { return Ok(()) };
        let bound = match &residual.shape {
            Shape::Group { names, .. } => names.len(),
            Shape::Lambda { signature, body } => {
                let body = self.body(body, start)?;
                self.end_lambda(*signature, body);
                self.source()[*signature].params.len() + 1
            }
        };
        for symbol in (residual.first..).take(bound) {
            self.symbols.remove(&symbol);
        }
        Ok(())
    }

    fn body(&mut self, body: &ResidualBody, start: usize) -> Result<Body> {
        for symbol in body.guard.vars() {
            self.symbol(symbol, body.span)?;
        }
        let var =
            |symbol: &Value| self.symbol(symbol, body.span).map_or(Leaf::Const(false), Leaf::Var);
        let guard = body.guard.substitute(var).into();
        // The body of a `fix` was read back as a lambda, the last one made.
        let form = match self.terms.lambdas.pop_if(|_| body.is_fix) {
            Some(Lambda { stage, body, .. }) => {
                let members = pair_members(&self.results[start..self.results.len() - 1]);
                Form::Fix { stage, members, body }
            }
            None => Form::Call {
                callee: self.results[start].atom,
                args: self.results[start + 1..].to_vec(),
            },
        };
        self.results.truncate(start);
        Ok(Body { guard, form, span: self.span(body.span) })
    }

    fn end_lambda(&mut self, signature: LambdaId, body: Body) {
        let Some(Scope { params, stage, definitions, named }) = self.scopes.pop() else { return };
        let mut body = self.terms.body(body);
        for definition in definitions.into_iter().rev() {
            body = define_before(self.terms, definition, body);
        }
        for address in named {
            self.named.remove(&address);
        }
        let Lambda { ref name, pack, span, .. } = self.source()[signature];
        let lambda =
            Lambda { name: name.clone(), params, pack, stage, body, span: self.span(span) };
        self.results.push(Atom::Lambda(self.terms.lambda(lambda)).into());
    }

    fn end_value(&mut self, value: &Value, start: usize) {
        let parts = self.results.split_off(start);
        let (var, definition) = match value.tag() {
            tag::MAP => {
                let var = self.terms.var("", Span::NONE);
                let entries = parts.chunks_exact(2).map(|pair| (pair[0].atom, pair[1].atom));
                (var, Global::Map(var, entries.collect()))
            }
            tag::TAGGED => {
                let (var, payload) = (self.terms.var(value.kind(), Span::NONE), parts[0].atom);
                match self.occurrences.description(value) {
                    Some(_) => (var, Global::Grammar(var, payload)),
                    None => (var, Global::Tagged { var, kind: value.items()[0].clone(), payload }),
                }
            }
            _ if value.is_function() && parts.len() > 1 => {
                let members = pair_members(&parts);
                (members[0].0, Global::Group(members))
            }
            _ => {
                let shared = !parts.is_empty() && self.occurrences.is_shared(value);
                let atom =
                    if value.is_function() { parts[0].atom } else { self.terms.tuple(parts) };
                if !shared {
                    return self.results.push(atom.into());
                }
                let var = self.terms.var(self.name_for(atom), Span::NONE);
                (var, Global::Let(var, atom))
            }
        };
        self.define(value, var, definition);
    }

    fn name_for(&self, atom: Atom) -> Rc<str> {
        match atom {
            Atom::Lambda(id) if !self.terms[id].name.is_empty() => self.terms[id].name.clone(),
            Atom::Lambda(_) => "f".into(),
            _ => "t".into(),
        }
    }

    /// Names a value as far out as it can stand.
    fn define(&mut self, value: &Value, var: Var, definition: Global) {
        let innermost = self.occurrences.free_symbols.innermost(value);
        let home = match innermost.and_then(|symbol| self.symbols.get(&symbol)) {
            Some(&(_, scope)) => self.scopes.get_mut(scope),
            // Only an export has globals.
            None => self.scopes.last_mut().filter(|_| self.source.is_none()),
        };
        match home {
            Some(scope) => {
                scope.definitions.push(definition);
                scope.named.push(value.bits());
            }
            None => self.globals.push(definition),
        }
        self.named.insert(value.bits(), var);
        self.results.push(Var(var.0 + value.member()).into());
    }
}

/// The members of a group, from its results.
fn pair_members(results: &[Arg]) -> Vec<(Var, LambdaId)> {
    let (names, lambdas) = results.split_at(results.len() / 2);
    let pair = |(name, lambda): (&Arg, &Arg)| match (name.atom, lambda.atom) {
        (Atom::Var(name), Atom::Lambda(lambda)) => Some((name, lambda)),
        _ => None,
    };
    names.iter().zip(lambdas).filter_map(pair).collect()
}
