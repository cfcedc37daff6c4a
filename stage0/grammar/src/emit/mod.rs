//! Emits a recursive-descent parser as core: plain functions and tail calls, with no staging.
//!
//! This file emits the grammar value and the entry points. `rules` and `nodes` emit the rules'
//! functions, through `builder`.

mod builder;
mod guests;
mod nodes;
mod rules;

use crate::graph::RuleId;
use crate::pipeline::Parser;
use builder::{Builder, Hole, atoms};
use guests::ParserWithGuests;
use mdsl_core::{Atom, LambdaId, Terms, Var};
use mdsl_runtime::{Result, Value};
use rules::Rules;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Whether the emitted parser builds trees, and whether it runs actions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    trees: bool,
    actions: bool,
}

/// The variants of an entry's function. `Read` reads a prefix of the input, and `Parse` all of it.
#[derive(Clone, Copy, PartialEq)]
enum EntryKind {
    Read,
    Parse,
    /// As `Read`, by a host that builds trees: it gives the outputs and then the tree.
    Guest,
}

struct Emitter<'a> {
    builder: Builder<'a>,
    /// The entries of the guests that were emitted again to build trees, by guest and mode.
    guests: FxHashMap<(*const ParserWithGuests, Mode), Rc<[Var]>>,
}

/// Emits `(k) { … k grammar }`, which builds the grammar value.
pub fn grammar_function(
    terms: &mut Terms,
    parser: Parser,
    description: &Value,
) -> Result<LambdaId> {
    let trees = parser.grammar.tree;
    let member = ParserWithGuests::new(parser, trees)?;
    let mode = Mode { trees, actions: !trees || member.needs_actions };
    let mut emitter = Emitter { builder: Builder::new(terms), guests: FxHashMap::default() };
    let functions = emitter.rules(&member, mode);
    let Parser { grammar, table, .. } = &member.parser;
    let mut entries = Vec::new();
    for rule in grammar.entries() {
        let uses = [EntryKind::Read, EntryKind::Parse];
        entries
            .push((rule, uses.map(|it| emitter.entry(&member.parser, &functions, rule, mode, it))));
    }
    let skip = emitter.skip(table);

    let k = emitter.builder.var("k");
    let (lambda, mut hole) = emitter.builder.lambda("", vec![k]);
    emitter.builder.bind_functions(&mut hole);
    let mut members = Vec::new();
    for ((rule, [read, parse]), index) in entries.into_iter().zip(0..) {
        let functions = [read, parse, skip];
        let entry =
            emitter.entry_value(&mut hole, &member.parser, description, rule, index, functions);
        members.push((grammar.rule(rule).name.as_str().unwrap_or_default(), entry));
    }
    let builder = &mut emitter.builder;
    let start = members.first().map_or(builder.constant(&Value::NIL), |&(_, entry)| entry);
    let fields = [
        ("name", builder.constant(&grammar.name)),
        ("description", builder.constant(description)),
        ("start", start),
        ("members", builder.record(&mut hole, &members)),
    ];
    let value = emitter.tagged(&mut hole, "grammar", &fields);
    emitter.builder.call(hole, Atom::Var(k), &[value]);
    Ok(lambda)
}

impl Emitter<'_> {
    /// Writes the rules of `member`, and gives the function of each.
    fn rules(&mut self, member: &ParserWithGuests, mode: Mode) -> Vec<Var> {
        let guests: Vec<_> =
            member.guests.iter().map(|it| Some(self.guest(it.as_ref()?, mode.actions))).collect();
        Rules::write(&mut self.builder, &member.parser.grammar, mode, &guests)
    }

    /// The entries of a guest that gives trees. If its host runs actions, it needs the outputs.
    fn guest(&mut self, guest: &ParserWithGuests, host_acts: bool) -> Rc<[Var]> {
        let mode = Mode { trees: true, actions: host_acts || guest.needs_actions };
        let key = (std::ptr::from_ref(guest), mode);
        if let Some(known) = self.guests.get(&key) {
            return known.clone();
        }
        let (parser, functions) = (&guest.parser, self.rules(guest, mode));
        let entries = parser.grammar.entries();
        let entries: Rc<[Var]> = entries
            .map(|rule| self.entry(parser, &functions, rule, mode, EntryKind::Guest))
            .collect();
        self.guests.insert(key, entries.clone());
        entries
    }

    /// Emits an entry point, `(input, position, inputs…, k)`, which opens a scanner and calls the
    /// rule.
    fn entry(
        &mut self,
        parser: &Parser,
        functions: &[Var],
        id: RuleId,
        mode: Mode,
        how: EntryKind,
    ) -> Var {
        let (builder, rule) = (&mut self.builder, parser.grammar.rule(id));
        let function = builder.var(&rule.title);
        let [input, position, k] = ["input", "position", "k"].map(|name| builder.var(name));
        let inputs: Vec<_> =
            rule.inputs.iter().map(|name| builder.var(name.as_str().unwrap_or_default())).collect();
        let mut hole = builder.function(function, [&[input, position], &inputs[..], &[k]].concat());
        let (table, position) = (builder.constant(&parser.table), Atom::Var(position));
        let state = builder.compute(&mut hole, "$scan_open", &[table, Atom::Var(input), position]);
        // This changes no offset, but tells the code generator that every position is an integer.
        let position = builder.compute(&mut hole, "$scan_loosen", &[position]);

        let mut args = vec![state, position];
        args.extend(rule.has_precedence.then(|| builder.number(0)));
        args.extend(atoms(&inputs));
        let count = 1 + rule.outputs.len() + usize::from(mode.trees);
        let results: Vec<_> = (0..count).map(|_| builder.var("")).collect();
        builder.call_for(&mut hole, Atom::Var(functions[id as usize]), &args, results.clone());

        let (end, mut given) = (Atom::Var(results[0]), atoms(&results[1..]));
        if mode.trees && how != EntryKind::Guest {
            given.drain(..rule.outputs.len());
        }
        if how == EntryKind::Parse {
            builder.perform(&mut hole, "$scan_finish", &[state, end]);
        } else {
            given.insert(0, builder.compute(&mut hole, "$scan_close", &[state, end]));
        }
        builder.call(hole, Atom::Var(k), &given);
        function
    }

    /// Emits an entry's `skip` function, `(input, position, k)`.
    fn skip(&mut self, table: &Value) -> Var {
        let builder = &mut self.builder;
        let [function, input, position, k] =
            ["skip", "input", "position", "k"].map(|it| builder.var(it));
        let hole = builder.function(function, vec![input, position, k]);
        let (callee, table) = (builder.prim("$scan_skip"), builder.constant(table));
        builder.call(hole, callee, &[&[table], &atoms(&[input, position, k])[..]].concat());
        function
    }

    fn entry_value(
        &mut self,
        hole: &mut Hole,
        parser: &Parser,
        description: &Value,
        id: RuleId,
        index: u32,
        functions: [Var; 3],
    ) -> Atom {
        let (builder, rule) = (&mut self.builder, parser.grammar.rule(id));
        let outputs =
            if parser.grammar.tree { vec![Value::str("tree")] } else { rule.outputs.clone() };
        let [read, parse, skip] = functions.map(Atom::Var);
        let fields = [
            ("name", builder.constant(&rule.name)),
            ("inputs", builder.constant(&Value::tuple(rule.inputs.iter().cloned()))),
            ("outputs", builder.constant(&Value::tuple(outputs))),
            ("read", read),
            ("parse", parse),
            ("skip", skip),
            ("description", builder.constant(description)),
            ("table", builder.constant(&parser.table)),
            ("index", builder.number(index)),
        ];
        self.tagged(hole, "entry", &fields)
    }

    fn tagged(&mut self, hole: &mut Hole, kind: &str, fields: &[(&str, Atom)]) -> Atom {
        let (kind, payload) = (self.builder.text(kind), self.builder.record(hole, fields));
        self.builder.compute(hole, "tag", &[kind, payload])
    }
}
