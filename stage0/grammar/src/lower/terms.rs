//! Lowers terms, the elements of a production: tokens, calls of rules, actions, predicates, groups,
//! options and repetitions.

use super::{Lowering, check_inputs, check_outputs};
use crate::description::{Record, place_or};
use crate::graph::{Alternative, Guest, Loop, NodeId, Op, Operand, Slot};
use crate::tokens::Usage;
use mdsl_runtime::limits::GRAMMAR_TERMS;
use mdsl_runtime::scan::{Foreign, SyntacticPredicate, Table};
use mdsl_runtime::{Error, Result, Value};

const KINDS: [&str; 12] = [
    "literal", "token", "rule", "foreign", "call", "action", "copy", "choice", "option", "repeat",
    "look", "test",
];

fn reads_input(term: &Record) -> bool {
    !matches!(term.text("kind"), Ok("action" | "copy" | "look" | "test"))
}

/// The payload of `value`, if it is tagged `kind`.
fn untagged<'a>(value: Option<&'a Value>, kind: &str) -> Option<&'a Value> {
    value?.as_tagged().filter(|(tag, _)| *tag == kind).map(|(_, payload)| payload)
}

impl<'a> Lowering<'a> {
    /// `level` is given if the terms end a production: it is the level of precedence with which
    /// the rule calls itself there.
    pub(super) fn sequence(&mut self, terms: &[Record<'a>], level: Option<u32>) -> Result<()> {
        let last = level.and_then(|_| terms.iter().rposition(reads_input));
        for (index, term) in terms.iter().enumerate() {
            self.term(term, level.filter(|_| Some(index) == last))?;
        }
        Ok(())
    }

    fn term(&mut self, term: &Record<'a>, level: Option<u32>) -> Result<()> {
        self.terms_read += 1;
        // A description is a DAG, so it can expand to far more terms than it has maps.
        if self.terms_read.max(self.grammar.nodes.len() / 4) > GRAMMAR_TERMS.get() {
            let message = format!("a grammar can have at most {} terms", GRAMMAR_TERMS.get());
            return Err(term.error(message).help(GRAMMAR_TERMS.help()));
        }
        self.keep_recovery_keys(term)?;
        match term.text("kind")? {
            "literal" | "token" => self.token(term),
            "rule" => self.rule_call(term, level),
            "foreign" => self.foreign(term),
            "call" => self.simple(term, Op::HandWritten(term.function("function")?), 0),
            "action" => self.simple(term, Op::Action(term.function("function")?), 0),
            "test" => {
                check_outputs(term, "a test", 0)?;
                self.simple(term, Op::SemanticPredicate(term.function("function")?), 0)
            }
            "copy" => {
                let operands = self.operands(term, "inputs")?;
                check_outputs(term, "this", operands.len())?;
                self.bind(term.names("outputs")?, operands);
                Ok(())
            }
            "choice" => self.choice(term, level),
            "option" => self.option(term, level),
            "repeat" => self.repeat(term),
            "look" => self.predicate(term),
            kind => Err(term.unknown_kind(kind, &KINDS)),
        }
    }

    fn keep_recovery_keys(&mut self, term: &Record) -> Result<()> {
        let Some(function) = term.get("function").map(Value::identity) else { return Ok(()) };
        if term.flag("refuses")? {
            self.grammar.error_actions.insert(function);
        }
        if term.get("guest").is_some() {
            self.grammar.guest_resolvers.insert(function, term.function("guest")?);
        }
        Ok(())
    }

    /// A term that is one node, with at least `gives` outputs.
    fn simple(&mut self, term: &Record<'a>, op: Op, gives: usize) -> Result<()> {
        let (inputs, names) = (self.operands(term, "inputs")?, term.names("outputs")?);
        let outputs = self.slots(gives.max(names.len()), names);
        self.append(op, inputs, &outputs, &term.place);
        self.bind_slots(names, &outputs);
        Ok(())
    }

    fn token(&mut self, term: &Record<'a>) -> Result<()> {
        check_inputs(term, "a token", 0)?;
        check_outputs(term, "a token", 1)?;
        let usage = if self.current().lexical { Usage::Lexical } else { Usage::Ordinary };
        let token = self.tokens.add(term, usage)?;
        let name = term.optional_string("name")?;
        let function =
            term.get("function").map_or(Ok(Value::NIL), |_| term.function("function"))?;
        self.simple(term, Op::Token { token, name, function }, 1)
    }

    /// Checks a call of a rule against it, and gives the number of its outputs.
    pub(super) fn check_call(&self, term: &Record) -> Result<usize> {
        let rule = self.grammar.rule(self.rule_named(term)?);
        let what = format!("`{}`", rule.title);
        check_inputs(term, &what, rule.inputs.len())
            .and_then(|()| check_outputs(term, &what, rule.outputs.len()))
            .map_err(|error| error.label(&rule.place, "the rule"))?;
        Ok(rule.outputs.len())
    }

    fn rule_call(&mut self, term: &Record<'a>, level: Option<u32>) -> Result<()> {
        let (rule, gives) = (self.rule_named(term)?, self.check_call(term)?);
        let level = level.filter(|_| rule == self.rule);
        self.ends_with_itself |= level.is_some();
        self.simple(term, Op::Rule { rule, level: level.unwrap_or(0) }, gives)
    }

    fn foreign(&mut self, term: &Record<'a>) -> Result<()> {
        let grammar = untagged(term.get("grammar"), "grammar");
        let grammar = grammar.ok_or_else(|| term.type_error("grammar", "a grammar"))?;
        let (name, text) = (term.string("name")?, term.text("name")?);
        let members = grammar.field("members").cloned().unwrap_or_default();
        let Some(entry) = untagged(members.map_get(name), "entry") else {
            let whose = grammar.field("name").and_then(Value::as_str).unwrap_or("this grammar");
            let known = if members.is_map() { members.map_entries() } else { Vec::new() };
            return Err(Error::new(format!("{whose} has no entry named `{text}`"))
                .at(&place_or(name, &term.place))
                .suggest(text, known.iter().filter_map(|(name, _)| name.as_str()))
                .help("only entry rules can be used from outside their grammar"));
        };
        let entry = term.inner(entry, "grammar's entry")?;
        let (what, gives) = (format!("`{text}`"), entry.names("outputs")?.len());
        check_inputs(term, &what, entry.names("inputs")?.len())?;
        check_outputs(term, &what, gives)?;
        let foreign = self.guest(grammar, &entry).map_err(|error| error.at(&term.place))?;
        self.simple(term, Op::Foreign { foreign, read: entry.function("read")? }, gives)
    }

    fn guest(&mut self, grammar: &Value, entry: &Record) -> Result<Foreign> {
        let constant = entry.get("table").cloned().unwrap_or_default();
        let table = Table::decode(&constant)?;
        let index = entry.get("index").and_then(Value::as_int);
        let index = index.filter(|index| (0..table.entries.len() as i64).contains(index));
        let index = index.ok_or_else(|| entry.type_error("index", "the number of an entry"))?;
        let guests = &mut self.grammar.guests;
        let known = guests.iter().position(|it| it.constant.identity() == constant.identity());
        let guest = known.unwrap_or_else(|| {
            let description = grammar.field("description").cloned().unwrap_or_default();
            guests.push(Guest { description, constant, table });
            guests.len() - 1
        });
        Ok(Foreign { guest: guest as u32, entry: index as u32 })
    }

    /// Lowers the "terms" of `group` in a scope of their own, and gives its "results", of which
    /// there are as many as `wanted`.
    fn group(
        &mut self,
        group: &Record<'a>,
        wanted: usize,
        level: Option<u32>,
    ) -> Result<Vec<Operand>> {
        let outer = self.scope.len();
        self.sequence(&group.records("terms", "term")?, level)?;
        let results = self.results(group, "results", wanted);
        self.scope.truncate(outer);
        results
    }

    fn results(&self, group: &Record, key: &str, wanted: usize) -> Result<Vec<Operand>> {
        let results = self.operands(group, key)?;
        match results.len() {
            _ if wanted == 0 => Ok(vec![]),
            0 if key == "defaults" => Ok(vec![Operand::Nil; wanted]),
            given if given == wanted => Ok(results),
            given => {
                let given = crate::description::counted(given, "value");
                Err(group.error(format!("this gives {given}, where the group must give {wanted}")))
            }
        }
    }

    pub(super) fn append_choice(
        &mut self,
        alternatives: Vec<Alternative>,
        place: &Value,
    ) -> NodeId {
        self.append(Op::Choice { alternatives, title: None }, vec![], &[], place)
    }

    fn greedy_choice(&mut self, place: &Value) -> NodeId {
        let alternatives = [false, true].map(|exit| Alternative::greedy(exit, place));
        self.append_choice(alternatives.into(), place)
    }

    fn choice(&mut self, term: &Record<'a>, level: Option<u32>) -> Result<()> {
        let alternatives = term.records("alternatives", "choice's alternative")?;
        let places: Vec<_> = alternatives.iter().map(own_place).collect::<Result<_>>()?;
        let names = term.names("outputs")?;
        let outputs = self.slots(names.len(), names);
        let branches = places.iter().enumerate().map(|(index, it)| Alternative::plain(index, it));
        let fork = match alternatives.len() {
            0 => return Err(term.error("a choice needs at least one alternative")),
            1 => self.last,
            _ => self.append_choice(branches.collect(), &term.place),
        };
        let op = if alternatives.len() == 1 { Op::Copy } else { Op::Join };
        let join = self.detached(op, &term.place);
        for (alternative, place) in alternatives.iter().zip(&places) {
            self.branch(fork, place);
            let results = self.group(alternative, outputs.len(), level)?;
            self.append(Op::Copy, results, &outputs, place);
            self.jump(join);
        }
        self.bind_slots(names, &outputs);
        Ok(())
    }

    fn option(&mut self, term: &Record<'a>, level: Option<u32>) -> Result<()> {
        let (names, place) = (term.names("outputs")?, &term.place);
        let outputs = self.slots(names.len(), names);
        let (fork, join) = (self.greedy_choice(place), self.detached(Op::Join, place));
        let present = self.group(term, outputs.len(), level)?;
        self.append(Op::Copy, present, &outputs, place);
        self.jump(join);
        self.last = fork;
        let absent = self.results(term, "defaults", outputs.len())?;
        self.append(Op::Copy, absent, &outputs, place);
        self.jump(join);
        self.bind_slots(names, &outputs);
        Ok(())
    }

    fn repeat(&mut self, term: &Record<'a>) -> Result<()> {
        let at_least_once = match term.get("least").map(Value::as_int) {
            None | Some(Some(0)) => false,
            Some(Some(1)) => true,
            _ => return Err(term.error("the \"least\" of a repetition must be 0 or 1")),
        };
        let (names, carried, place) = (term.names("outputs")?, term.names("carried")?, &term.place);
        let (lists, states) = (self.slots(names.len(), names), self.slots(carried.len(), carried));
        let mut initial = self.operands(term, "carried")?;
        initial.extend(lists.iter().map(|_| Operand::EmptyTuple));
        let before = self.append(Op::Copy, initial, &[&states[..], &lists[..]].concat(), place);
        self.bind_slots(carried, &states);
        let head = self.greedy_choice(place);
        let body = self.branch(head, place);
        if at_least_once {
            self.grammar[before].next = vec![body];
        }
        self.round(term, &lists, &states)?;
        self.jump(head);
        self.grammar.loops.push(Loop { body, head, place: place.clone() });
        self.branch(head, place);
        self.bind_slots(names, &lists);
        Ok(())
    }

    /// One iteration of a repetition, which appends to `lists` and updates the accumulators
    /// `states`.
    fn round(&mut self, term: &Record<'a>, lists: &[Slot], states: &[Slot]) -> Result<()> {
        let outer = self.scope.len();
        self.sequence(&term.records("terms", "term")?, None)?;
        for (&list, item) in lists.iter().zip(self.results(term, "results", lists.len())?) {
            self.append(Op::Push, vec![Operand::Slot(list), item], &[list], &term.place);
        }
        let passed_on = self.operands(term, "carried")?;
        self.append(Op::Copy, passed_on, states, &term.place);
        self.scope.truncate(outer);
        Ok(())
    }

    fn predicate(&mut self, term: &Record<'a>) -> Result<()> {
        check_outputs(term, "a look ahead", 0)?;
        let start = self.detached(Op::Copy, &term.place);
        let op =
            Op::SyntacticPredicate(SyntacticPredicate { start, negative: term.flag("negative")? });
        let predicate = self.append(op, vec![], &[], &term.place);
        self.last = start;
        self.group(term, 0, None)?;
        self.append(Op::PredicateEnd, vec![], &[], &term.place);
        self.last = predicate;
        Ok(())
    }
}

/// The place of a production or an alternative: its own, else that of its first term.
pub(super) fn own_place(alternative: &Record) -> Result<Value> {
    match alternative.tuple("terms")?.first() {
        Some(first) if alternative.get("place").is_none() => {
            Ok(alternative.inner(first, "term")?.place)
        }
        _ => Ok(alternative.place.clone()),
    }
}
