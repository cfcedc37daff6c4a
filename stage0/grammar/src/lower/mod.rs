//! Lowering: from a description to the control-flow graph. This resolves the names of rules and
//! attributes, checks the numbers of inputs and outputs, and collects the tokens.

mod productions;
mod terms;

use crate::description::{Record, counted, place_or};
use crate::graph::{Grammar, INPUTS, Node, NodeId, Op, Operand, Rule, RuleId, Slot};
use crate::tokens::{Tokens, Usage};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;

struct Lowering<'a> {
    grammar: Grammar,
    tokens: Tokens,
    rule_ids: FxHashMap<&'a str, RuleId>,
    terms_read: usize,
    /// The rule being read.
    rule: RuleId,
    /// The attributes in scope, innermost last.
    scope: Vec<(&'a str, Operand)>,
    /// The insertion point: the node that the next one will follow.
    last: NodeId,
    /// Whether the production being read can end with its own rule.
    ends_with_itself: bool,
}

pub fn lower(description: &Value) -> Result<(Grammar, Tokens)> {
    let description = Record::root(description, "grammar description")?;
    let (name, tree) = (description.optional_string("name")?, description.flag("tree")?);
    let mut lowering = Lowering {
        grammar: Grammar { name, tree, ..Grammar::default() },
        tokens: Tokens::new(),
        rule_ids: FxHashMap::default(),
        terms_read: 0,
        rule: 0,
        scope: Vec::new(),
        last: 0,
        ends_with_itself: false,
    };
    let rules = description.records("rules", "rule")?;
    rules.iter().try_for_each(|rule| lowering.declare(rule))?;
    for (rule, id) in rules.iter().zip(0..) {
        lowering.rule = id;
        lowering.productions(rule)?;
    }
    description.records("skip", "term")?.iter().try_for_each(|term| lowering.skip(term))?;
    for word in description.records("reserved", "term")? {
        if word.text("kind")? != "literal" {
            return Err(word.error("only a literal can be reserved"));
        }
        lowering.tokens.add(&word, Usage::Reserved)?;
    }
    Ok((lowering.grammar, lowering.tokens))
}

impl<'a> Lowering<'a> {
    fn declare(&mut self, rule: &Record<'a>) -> Result<()> {
        let (name, text) = (rule.string("name")?, rule.text("name")?);
        if let Some(earlier) = self.rule_ids.insert(text, self.grammar.rules.len() as RuleId) {
            let error = rule.error(format!("there are two rules named `{text}`"));
            return Err(error.label(&self.grammar.rule(earlier).place, "the other one"));
        }
        let (entry, inputs) = (rule.flag("entry")?, rule.names("inputs")?.to_vec());
        let mut slots = vec![Value::NIL; INPUTS as usize];
        slots.extend(inputs.iter().cloned());
        self.grammar.rules.push(Rule {
            original: self.grammar.rules.len() as RuleId,
            name: name.clone(),
            title: rule.optional_string("title")?.as_str().unwrap_or(text).into(),
            place: place_or(name, &rule.place),
            entry,
            lexical: rule.flag("lexical")?,
            inline: rule.flag("inline")? && !entry,
            inputs,
            outputs: rule.names("outputs")?.to_vec(),
            start: 0,
            has_precedence: false,
            slots,
            nullable: false,
        });
        Ok(())
    }

    fn skip(&mut self, term: &Record<'a>) -> Result<()> {
        match term.text("kind")? {
            "literal" | "token" => drop(self.tokens.add(term, Usage::Skipped)?),
            "rule" => {
                let rule = self.rule_named(term)?;
                self.grammar.skipped_rules.push(rule);
            }
            _ => return Err(term.error("only a token, a literal or a rule can be skipped")),
        }
        Ok(())
    }

    fn rule_named(&self, term: &Record) -> Result<RuleId> {
        let (name, text) = (term.string("name")?, term.text("name")?);
        self.rule_ids.get(text).copied().ok_or_else(|| {
            Error::new(format!("there is no rule or token named `{text}`"))
                .at(&place_or(name, &term.place))
                .suggest(text, self.rule_ids.keys().copied().chain(self.tokens.names()))
        })
    }

    fn current(&mut self) -> &mut Rule {
        &mut self.grammar.rules[self.rule as usize]
    }

    fn slot(&mut self, name: Option<&Value>) -> Slot {
        let slots = &mut self.current().slots;
        slots.push(name.cloned().unwrap_or_default());
        slots.len() as Slot - 1
    }

    /// `count` new slots, called by `names` as far as those go.
    fn slots(&mut self, count: usize, names: &[Value]) -> Vec<Slot> {
        (0..count).map(|index| self.slot(names.get(index))).collect()
    }

    fn bind(&mut self, names: &'a [Value], operands: impl IntoIterator<Item = Operand>) {
        let named = names.iter().zip(operands).filter_map(|(name, it)| Some((name.as_str()?, it)));
        self.scope.extend(named);
    }

    fn bind_slots(&mut self, names: &'a [Value], slots: &[Slot]) {
        self.bind(names, slots.iter().map(|&slot| Operand::Slot(slot)));
    }

    /// What the attributes under `key` stand for.
    fn operands(&self, record: &Record, key: &str) -> Result<Vec<Operand>> {
        let operand = |name: &Value| {
            let Some(text) = name.as_str() else { return Ok(Operand::Nil) };
            let found = self.scope.iter().rfind(|(bound, _)| *bound == text);
            found.map(|&(_, operand)| operand).ok_or_else(|| {
                Error::new(format!("no attribute named `{text}` is bound here"))
                    .at(&place_or(name, &record.place))
                    .suggest(text, self.scope.iter().map(|&(bound, _)| bound))
            })
        };
        record.names(key)?.iter().map(operand).collect()
    }

    /// A node that nothing leads to yet.
    fn detached(&mut self, op: Op, place: &Value) -> NodeId {
        self.grammar.add(Node::new(op, self.rule, place))
    }

    fn jump(&mut self, to: NodeId) {
        self.grammar[self.last].next.push(to);
        self.last = to;
    }

    fn append(&mut self, op: Op, inputs: Vec<Operand>, outputs: &[Slot], place: &Value) -> NodeId {
        let node = Node { inputs, outputs: outputs.to_vec(), ..Node::new(op, self.rule, place) };
        let id = self.grammar.add(node);
        self.jump(id);
        id
    }

    /// Starts the next alternative of `choice`.
    fn branch(&mut self, choice: NodeId, place: &Value) -> NodeId {
        self.last = choice;
        self.append(Op::Copy, vec![], &[], place)
    }
}

/// Checks that a term names all the outputs of `what`, or none.
fn check_outputs(term: &Record, what: &str, gives: usize) -> Result<()> {
    let bound = term.names("outputs")?.len();
    if bound == 0 || bound == gives {
        return Ok(());
    }
    let (gives, verb) = (counted(gives, "output"), if bound == 1 { "is" } else { "are" });
    Err(term.error(format!("{what} gives {gives}, but {bound} {verb} bound here")))
}

fn check_inputs(term: &Record, what: &str, takes: usize) -> Result<()> {
    match term.names("inputs")?.len() {
        given if given == takes => Ok(()),
        given => {
            Err(term.error(format!("{what} takes {}, but got {given}", counted(takes, "input"))))
        }
    }
}
