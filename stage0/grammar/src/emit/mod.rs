//! Writing a parser as core: plain functions and tail calls, with no staging.

mod family;
mod nodes;
mod rules;
mod writer;

use crate::Parser;
use crate::graph::RuleId;
use family::Member;
use mdsl_core::{Atom, LambdaId, Terms, Var};
use mdsl_runtime::{Result, Value};
use rules::Rules;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use writer::{Hole, Writer, atoms};

/// What a parser is written to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    trees: bool,
    actions: bool,
}

/// How an entry is used.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Read,
    Parse,
    /// As `Read`, by a host that builds trees: it gives the outputs and then the tree.
    Guest,
}

struct Emitter<'a> {
    writer: Writer<'a>,
    /// The entries of guests that were written again to give trees, by member and mode.
    guests: FxHashMap<(*const Member, Mode), Rc<[Var]>>,
}

/// `(k) { … k grammar }`
pub fn grammar_function(
    terms: &mut Terms,
    parser: Parser,
    description: &Value,
) -> Result<LambdaId> {
    let trees = parser.grammar.tree;
    let member = Member::new(parser, trees)?;
    let mode = Mode { trees, actions: !trees || member.needs_actions };
    let mut emitter = Emitter { writer: Writer::new(terms), guests: FxHashMap::default() };
    let functions = emitter.rules(&member, mode);
    let Parser { grammar, table, .. } = &member.parser;
    let mut entries = Vec::new();
    for rule in grammar.entries() {
        let uses = [Use::Read, Use::Parse];
        entries
            .push((rule, uses.map(|it| emitter.entry(&member.parser, &functions, rule, mode, it))));
    }
    let skip = emitter.skip(table);

    let k = emitter.writer.var("k");
    let (lambda, mut hole) = emitter.writer.lambda("", vec![k]);
    emitter.writer.bind_functions(&mut hole);
    let mut members = Vec::new();
    for ((rule, [read, parse]), index) in entries.into_iter().zip(0..) {
        let functions = [read, parse, skip];
        let entry =
            emitter.entry_value(&mut hole, &member.parser, description, rule, index, functions);
        members.push((grammar.rule(rule).name.as_str().unwrap_or_default(), entry));
    }
    let writer = &mut emitter.writer;
    let start = members.first().map_or(writer.constant(&Value::NIL), |&(_, entry)| entry);
    let fields = [
        ("name", writer.constant(&grammar.name)),
        ("description", writer.constant(description)),
        ("start", start),
        ("members", writer.record(&mut hole, &members)),
    ];
    let value = emitter.tagged(&mut hole, "grammar", &fields);
    emitter.writer.call(hole, Atom::Var(k), &[value]);
    Ok(lambda)
}

impl Emitter<'_> {
    /// Writes the rules of `member`, and gives the function of each.
    fn rules(&mut self, member: &Member, mode: Mode) -> Vec<Var> {
        let guests: Vec<_> =
            member.guests.iter().map(|it| Some(self.guest(it.as_ref()?, mode.actions))).collect();
        Rules::write(&mut self.writer, &member.parser.grammar, mode, &guests)
    }

    /// The entries of a guest that gives trees. If its host runs actions, it needs the outputs.
    fn guest(&mut self, guest: &Member, host_acts: bool) -> Rc<[Var]> {
        let mode = Mode { trees: true, actions: host_acts || guest.needs_actions };
        let key = (std::ptr::from_ref(guest), mode);
        if let Some(known) = self.guests.get(&key) {
            return known.clone();
        }
        let (parser, functions) = (&guest.parser, self.rules(guest, mode));
        let entries = parser.grammar.entries();
        let entries: Rc<[Var]> =
            entries.map(|rule| self.entry(parser, &functions, rule, mode, Use::Guest)).collect();
        self.guests.insert(key, entries.clone());
        entries
    }

    /// `(input, position, inputs…, k)`
    fn entry(
        &mut self,
        parser: &Parser,
        functions: &[Var],
        id: RuleId,
        mode: Mode,
        how: Use,
    ) -> Var {
        let (writer, rule) = (&mut self.writer, parser.grammar.rule(id));
        let function = writer.var(&rule.title);
        let [input, position, k] = ["input", "position", "k"].map(|name| writer.var(name));
        let inputs: Vec<_> =
            rule.inputs.iter().map(|name| writer.var(name.as_str().unwrap_or_default())).collect();
        let mut hole = writer.function(function, [&[input, position], &inputs[..], &[k]].concat());
        let (table, position) = (writer.constant(&parser.table), Atom::Var(position));
        let state = writer.compute(&mut hole, "$scan_open", &[table, Atom::Var(input), position]);
        // This changes no offset, but tells the code generator that every position is an integer.
        let position = writer.compute(&mut hole, "$scan_loosen", &[position]);

        let mut args = vec![state, position];
        args.extend(rule.leveled.then(|| writer.number(0)));
        args.extend(atoms(&inputs));
        let count = 1 + rule.outputs.len() + usize::from(mode.trees);
        let results: Vec<_> = (0..count).map(|_| writer.var("")).collect();
        writer.call_for(&mut hole, Atom::Var(functions[id as usize]), &args, results.clone());

        let (end, mut given) = (Atom::Var(results[0]), atoms(&results[1..]));
        if mode.trees && how != Use::Guest {
            given.drain(..rule.outputs.len());
        }
        if how == Use::Parse {
            writer.perform(&mut hole, "$scan_finish", &[state, end]);
        } else {
            given.insert(0, writer.compute(&mut hole, "$scan_close", &[state, end]));
        }
        writer.call(hole, Atom::Var(k), &given);
        function
    }

    /// `(input, position, k)`
    fn skip(&mut self, table: &Value) -> Var {
        let writer = &mut self.writer;
        let [function, input, position, k] =
            ["skip", "input", "position", "k"].map(|it| writer.var(it));
        let hole = writer.function(function, vec![input, position, k]);
        let (callee, table) = (writer.prim("$scan_skip"), writer.constant(table));
        writer.call(hole, callee, &[&[table], &atoms(&[input, position, k])[..]].concat());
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
        let (writer, rule) = (&mut self.writer, parser.grammar.rule(id));
        let outputs =
            if parser.grammar.tree { vec![Value::str("tree")] } else { rule.outputs.clone() };
        let [read, parse, skip] = functions.map(Atom::Var);
        let fields = [
            ("name", writer.constant(&rule.name)),
            ("inputs", writer.constant(&Value::tuple(rule.inputs.iter().cloned()))),
            ("outputs", writer.constant(&Value::tuple(outputs))),
            ("read", read),
            ("parse", parse),
            ("skip", skip),
            ("description", writer.constant(description)),
            ("table", writer.constant(&parser.table)),
            ("index", writer.number(index)),
        ];
        self.tagged(hole, "entry", &fields)
    }

    fn tagged(&mut self, hole: &mut Hole, kind: &str, fields: &[(&str, Atom)]) -> Atom {
        let (kind, payload) = (self.writer.text(kind), self.writer.record(hole, fields));
        self.writer.compute(hole, "tag", &[kind, payload])
    }
}
