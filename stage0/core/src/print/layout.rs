//! The printer's first pass: lays terms out as a flat list of [`Piece`]s. Each method says what one
//! term is made of; the terms inside it are laid out later, from a work list.

use super::pieces::{Piece, Role, Symbol, SymbolId};
use super::{Style, guards};
use crate::{Arg, Atom, Body, BodyId, Form, Guard, LambdaId, Terms, Var};
use mdsl_runtime::{PrimId, Value, tag};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::rc::Rc;

pub enum Part {
    Piece(Piece),
    Atom(Atom),
    /// With the stage parameter that guards it by default.
    Body(BodyId, Var),
}

/// A variable's symbol has the variable's own index.
pub struct Layout<'a> {
    pub terms: &'a Terms,
    pub style: Style,
    pub symbols: Vec<Symbol>,
    /// Lambdas that a `let` of the top level has named.
    pub hoisted: FxHashMap<LambdaId, SymbolId>,
    /// What the term at hand is made of.
    parts: Vec<Part>,
    pieces: Vec<Piece>,
    /// The steps at the top of the file, which make the constants that have no literal.
    prelude: Vec<Piece>,
    /// The symbols of primitives and of the prelude's constants, by their text.
    fixtures: FxHashMap<String, SymbolId>,
}

/// Whether a constant is made by a call, as no literal gives it.
pub fn lacks_literal(value: &Value) -> bool {
    value.tag() == tag::NAME || value.as_float().is_some_and(|number| !number.is_finite())
}

impl<'a> Layout<'a> {
    pub fn new(terms: &'a Terms, style: Style) -> Layout<'a> {
        let symbols = terms
            .vars
            .iter()
            .map(|var| Symbol { preferred: var.name.clone(), role: Role::Variable });
        Layout {
            terms,
            style,
            symbols: symbols.collect(),
            hoisted: FxHashMap::default(),
            parts: Vec::new(),
            pieces: Vec::new(),
            prelude: Vec::new(),
            fixtures: FxHashMap::default(),
        }
    }

    pub fn finish(mut self) -> (Vec<Piece>, Vec<Symbol>) {
        let mut pending = Vec::new();
        loop {
            pending.extend(self.parts.drain(..).rev());
            match pending.pop() {
                Some(Part::Piece(piece)) => self.pieces.push(piece),
                Some(Part::Atom(atom)) => self.expand_atom(atom),
                Some(Part::Body(body, stage)) => self.expand_body(&self.terms[body], stage),
                None => break,
            }
        }
        self.prelude.append(&mut self.pieces);
        (self.prelude, self.symbols)
    }

    pub fn add(&mut self, pieces: impl IntoIterator<Item = Piece>) -> &mut Self {
        self.parts.extend(pieces.into_iter().map(Part::Piece));
        self
    }

    pub fn text(&mut self, text: impl Into<Cow<'static, str>>) -> &mut Self {
        self.add([Piece::Text(text.into())])
    }

    pub fn atom(&mut self, atom: Atom) -> &mut Self {
        self.parts.push(Part::Atom(atom));
        self
    }

    pub fn symbol(&mut self, preferred: impl Into<Rc<str>>, role: Role) -> SymbolId {
        self.symbols.push(Symbol { preferred: preferred.into(), role });
        self.symbols.len() - 1
    }

    fn primitive_piece(&mut self, name: &'static str) -> Piece {
        if !self.fixtures.contains_key(name) {
            let symbol = self.symbol(name, Role::Primitive);
            self.fixtures.insert(name.to_owned(), symbol);
        }
        Piece::Use(self.fixtures[name])
    }

    pub fn primitive(&mut self, name: &'static str) -> &mut Self {
        let piece = self.primitive_piece(name);
        self.add([piece])
    }

    /// The variable that the prelude binds to a constant.
    pub fn named_constant(&mut self, value: &Value) -> SymbolId {
        let key = format!("{} {value:?}", value.kind());
        if let Some(&symbol) = self.fixtures.get(&key) {
            return symbol;
        }
        let text = value.to_string();
        let preferred =
            if value.tag() == tag::NAME { format!("{text}_name") } else { text.clone() };
        let symbol = self.symbol(preferred, Role::Variable);
        let step = if lacks_literal(value) {
            let maker =
                self.primitive_piece(if value.tag() == tag::NAME { "name" } else { "float" });
            let operand = format!("({}) (", mdsl_runtime::quote(&text));
            [maker, Piece::Text(operand.into()), Piece::Binder(symbol), Piece::Text(")".into())]
        } else {
            let literal = Piece::Text(format!("{value:?}").into());
            [Piece::Text("let ".into()), Piece::Binder(symbol), Piece::Gap, literal]
        };
        self.prelude.extend(step.into_iter().chain([Piece::Open(vec![symbol]), Piece::Line]));
        self.fixtures.insert(key, symbol);
        symbol
    }

    fn constant(&mut self, value: &Value) {
        let piece = match value.as_prim() {
            Some(id) => self.primitive_piece(id.operator_name().unwrap_or(id.get().name)),
            None if lacks_literal(value) => Piece::Use(self.named_constant(value)),
            None => Piece::Text(format!("{value:?}").into()),
        };
        self.add([piece]);
    }

    fn expand_atom(&mut self, atom: Atom) {
        let terms = self.terms;
        match atom {
            Atom::Var(var) => _ = self.add([Piece::Use(var.index())]),
            Atom::Const(id) => self.constant(&terms[id]),
            Atom::Tuple(id) => self.tuple(&terms[id]),
            Atom::Lambda(id) => match self.hoisted.get(&id) {
                Some(&symbol) => _ = self.add([Piece::Use(symbol)]),
                None => self.braced(id),
            },
        }
    }

    /// Only a name can follow `!`, so a literal tuple is spliced here and now.
    fn flattened(&self, args: &[Arg]) -> Vec<Arg> {
        let (mut flat, mut pending) = (Vec::new(), Vec::from_iter(args.iter().rev()));
        while let Some(&arg) = pending.pop() {
            match arg {
                Arg { atom: Atom::Tuple(id), splice: true } => {
                    pending.extend(self.terms[id].iter().rev());
                }
                _ => flat.push(arg),
            }
        }
        flat
    }

    fn arg(&mut self, Arg { atom, splice }: Arg) {
        let terms = self.terms;
        match atom {
            _ if !splice => self.atom(atom),
            Atom::Const(id) if terms[id].as_prim().is_none() => {
                let name = self.named_constant(&terms[id]);
                self.text("!").add([Piece::Use(name)])
            }
            // Splicing a function is the same error, whichever function it is.
            Atom::Lambda(_) => self.text("!").primitive("exit"),
            _ => self.text("!").atom(atom),
        };
    }

    /// Whether `atom` is a lambda that is written where it stands.
    pub fn is_inline_lambda(&self, atom: Atom) -> bool {
        matches!(atom, Atom::Lambda(id) if !self.hoisted.contains_key(&id))
    }

    /// `items` between two brackets: side by side, or each on a line if `tall`.
    pub fn listed<T>(
        &mut self,
        [open, close]: [&'static str; 2],
        tall: bool,
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T),
    ) {
        self.text(open).add(tall.then_some([Piece::Indent, Piece::Line]).into_iter().flatten());
        for (index, next) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(",").add([if tall { Piece::Line } else { Piece::Gap }]);
            }
            item(self, next);
        }
        self.add(tall.then_some([Piece::Dedent, Piece::Line]).into_iter().flatten()).text(close);
    }

    fn tuple(&mut self, items: &[Arg]) {
        let items = self.flattened(items);
        let tall = items.len() > 1 && items.iter().any(|item| self.is_inline_lambda(item.atom));
        self.listed(["[", "]"], tall, items, Self::arg);
    }

    fn open_scope(&mut self, vars: &[Var], stage: Var) -> &mut Self {
        self.symbols[stage.index()].role = Role::Stage;
        self.add([Piece::Open(vars.iter().chain([&stage]).map(|var| var.index()).collect())])
    }

    fn params(&mut self, id: LambdaId) -> &mut Self {
        let lambda = &self.terms[id];
        self.listed(["(", ")"], false, lambda.params.iter().enumerate(), |layout, (index, var)| {
            layout.text(if lambda.pack == Some(index) { "!" } else { "" });
            layout.add([Piece::Binder(var.index())]);
        });
        self.add([Piece::Stage("", lambda.stage.index())])
    }

    fn body(&mut self, body: BodyId, stage: Var) -> &mut Self {
        self.parts.push(Part::Body(body, stage));
        self
    }

    /// The body of a lambda whose scope is open, on the next line, without braces.
    pub fn continued(&mut self, id: LambdaId) {
        let lambda = &self.terms[id];
        self.add([Piece::Line]).body(lambda.body, lambda.stage).add([Piece::Close]);
    }

    pub fn open_lambda(&mut self, id: LambdaId) -> &mut Self {
        let lambda = &self.terms[id];
        self.open_scope(&lambda.params, lambda.stage)
    }

    pub fn braced(&mut self, id: LambdaId) {
        let lambda = &self.terms[id];
        let plain = |atom: Atom| matches!(atom, Atom::Var(_) | Atom::Const(_));
        let short = matches!(&self.terms[lambda.body].form, Form::Call { callee, args }
            if plain(*callee) && args.iter().all(|arg| plain(arg.atom)));
        self.open_lambda(id).params(id);
        if short {
            self.text(" { ").body(lambda.body, lambda.stage).text(" }");
        } else {
            self.text(" {").add([Piece::Indent, Piece::Line]).body(lambda.body, lambda.stage);
            self.add([Piece::Dedent, Piece::Line]).text("}");
        }
        self.add([Piece::Close]);
    }

    fn expand_body(&mut self, body: &'a Body, nearest: Var) {
        if let Some((entries, rest)) = self.shared_map(body) {
            return self.open_map(&entries, rest);
        }
        let guard = match &body.guard {
            Guard::Var(var) if *var == nearest => Vec::new(),
            Guard::Var(var) => vec![Piece::Use(var.index())],
            Guard::Always | Guard::Shared => vec![Piece::Text("always".into())],
            Guard::Never => vec![Piece::Text("never".into())],
            Guard::Formula(ops) => guards::infix(ops),
        };
        if !guard.is_empty() {
            self.text("@").add(guard).text(": ");
        }
        match &body.form {
            Form::Call { callee, args } => self.call(*callee, &self.flattened(args)),
            Form::Fix { stage, members, body } => {
                self.text("fix").add([Piece::Stage(" ", stage.index())]).members(members);
                self.open_scope(&[], *stage).add([Piece::Line]).body(*body, *stage);
                self.add([Piece::Close, Piece::Close]);
            }
        }
    }

    /// Leaves the members' scope open.
    pub fn members(&mut self, members: &[(Var, LambdaId)]) {
        self.add([Piece::Open(members.iter().map(|(var, _)| var.index()).collect())]);
        for (index, &(var, lambda)) in members.iter().enumerate() {
            self.name_after(var, Atom::Lambda(lambda));
            self.text(if index == 0 { " " } else { ", " });
            self.add([Piece::Binder(var.index())]).text(" ").atom(Atom::Lambda(lambda));
        }
    }

    /// A lambda takes the name that binds it, so that name should be the lambda's own. `return`
    /// is left for parameters.
    pub fn name_after(&mut self, var: Var, value: Atom) {
        if let Atom::Lambda(id) = value
            && !matches!(&*self.terms[id].name, "" | "return")
        {
            self.symbols[var.index()].preferred = self.terms[id].name.clone();
        }
    }

    fn call(&mut self, callee: Atom, args: &[Arg]) {
        let terms = self.terms;
        if let (Atom::Lambda(id), &[Arg { atom: value, splice: false }]) = (callee, args)
            && let (&[var], None) = (&terms[id].params[..], terms[id].pack)
        {
            self.name_after(var, value);
            self.text("let").add([Piece::Stage(" ", terms[id].stage.index())]).text(" ");
            self.add([Piece::Binder(var.index())]).text(" ").atom(value);
            return self.open_lambda(id).continued(id);
        }
        let operator = terms.prim(callee).filter(|id| id.operator_name().is_some());
        let rest = match (operator.map(PrimId::get), args) {
            (Some(operator), [left, right, rest @ ..]) if !left.splice && !right.splice => {
                self.atom(left.atom).text(format!(" {} ", operator.name)).atom(right.atom);
                rest
            }
            _ => {
                self.atom(callee);
                args
            }
        };
        self.arguments(rest);
    }

    /// A last lambda goes without braces, unless it is a function rather than a continuation.
    fn arguments(&mut self, args: &[Arg]) {
        for (index, &arg) in args.iter().enumerate() {
            match arg {
                Arg { atom: Atom::Lambda(id), splice: false }
                    if index + 1 == args.len() && !self.terms.hides_continuation(id) =>
                {
                    self.text(" ").open_lambda(id).params(id).continued(id);
                }
                _ => self.add([Piece::Gap]).arg(arg),
            }
        }
    }
}
