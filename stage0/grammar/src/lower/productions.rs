//! Lowers a rule's productions, removing direct left recursion and applying precedence.
//!
//! `E ::= E "+" E | N` becomes the loop `E ::= N ("+" E)*`: first a *primary* production, which
//! does not start with the rule, and then any number of the left-recursive ones without their first
//! term.
//!
//! Precedence marks, such as `[left 1]`, use precedence climbing. The rule takes the least
//! precedence that its operators may have, checks each operator against it, and calls itself for a
//! right operand with that operator's level, plus one unless it is right-associative.

use super::Lowering;
use super::terms::own_place;
use crate::description::{Record, counted};
use crate::graph::{Alternative, INPUTS, LEVEL, Loop, NodeId, Op, Operand, Slot};
use mdsl_runtime::{Error, Result, Value};

#[derive(Clone, Copy, PartialEq)]
enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy)]
struct Precedence {
    associativity: Associativity,
    number: i64,
    /// The rank of `number` among the rule's marks, from 1 for the loosest.
    level: u32,
}

struct Production<'a> {
    record: Record<'a>,
    place: Value,
    terms: Vec<Record<'a>>,
    mark: Option<Precedence>,
    /// If it starts with its own rule, the index of that term.
    left_operand: Option<usize>,
}

/// The loop that the productions of a left-recursive rule share.
struct Operators {
    /// The choice among the productions that start with the rule.
    head: NodeId,
    exit: NodeId,
    /// The slots that the loop carries: the outputs so far, and then the level of the last operator
    /// if that was non-associative, else 0.
    state: Vec<Slot>,
    /// The levels that have `none` marks.
    non_associative: Vec<u32>,
    /// Whether some mark has had an effect.
    marks_matter: bool,
}

fn read_bom(production: &Record) -> Result<Option<Precedence>> {
    let Some(mark) = production.get("precedence") else { return Ok(None) };
    let malformed =
        || production.error("a precedence is `left`, `right` or `none`, and an integer");
    let Some([associativity, number]) = mark.as_tuple() else { return Err(malformed()) };
    let associativity = match associativity.as_str() {
        Some("left") => Associativity::Left,
        Some("right") => Associativity::Right,
        Some("none") => Associativity::None,
        _ => return Err(malformed()),
    };
    Ok(Some(Precedence { associativity, number: number.as_int().ok_or_else(malformed)?, level: 0 }))
}

fn read_productions<'a>(rule: &Record<'a>) -> Result<Vec<Production<'a>>> {
    let name = rule.text("name")?;
    let mut productions = Vec::new();
    for record in rule.records("productions", "production")? {
        let terms = record.records("terms", "term")?;
        let is = |term: &Record, key, text| term.text(key).is_ok_and(|found| found == text);
        let left_operand = (terms.iter().position(|term| !is(term, "kind", "copy")))
            .filter(|&first| is(&terms[first], "kind", "rule") && is(&terms[first], "name", name));
        let (place, mark) = (own_place(&record)?, read_bom(&record)?);
        productions.push(Production { record, place, terms, mark, left_operand });
    }
    let mut numbers: Vec<_> = productions.iter().filter_map(|it| Some(it.mark?.number)).collect();
    numbers.sort_unstable();
    numbers.dedup();
    for mark in productions.iter_mut().filter_map(|production| production.mark.as_mut()) {
        mark.level = numbers.partition_point(|&number| number <= mark.number) as u32;
    }
    Ok(productions)
}

fn useless_mark(production: &Production, why: String) -> Error {
    Error::new("this precedence mark has no effect").at(&production.place).help(why)
}

impl<'a> Lowering<'a> {
    pub(super) fn productions(&mut self, rule: &Record<'a>) -> Result<()> {
        let productions = read_productions(rule)?;
        let (recursive, primary): (Vec<_>, Vec<_>) =
            productions.iter().partition(|production| production.left_operand.is_some());
        let (title, marked) =
            (self.current().title.clone(), productions.iter().find(|it| it.mark.is_some()));
        if primary.is_empty() {
            return Err(match recursive.first() {
                None => rule.error(format!("the rule `{title}` has no productions")),
                Some(first) => Error::new(format!("every production of `{title}` starts with it"))
                    .at(&first.place)
                    .help("add one that starts with something else"),
            });
        }
        let mut operators =
            (!recursive.is_empty()).then(|| self.operators(&recursive, &rule.place));
        let start = self.start(&primary, &rule.place);
        for production in primary {
            self.branch(start, &production.place);
            self.bind_inputs(production, rule)?;
            self.rest_of(production, &production.terms, operators.as_mut())?;
        }
        if let Some(operators) = &mut operators {
            recursive.iter().try_for_each(|it| self.left_recursive(it, rule, operators))?;
            self.grammar[operators.head].next.push(operators.exit);
        }
        match marked {
            Some(marked) if !operators.is_some_and(|it| it.marks_matter) => Err(useless_mark(
                marked,
                format!(
                    "precedence only decides between a production that starts with `{title}` and \
                     a marked one that ends with it"
                ),
            )),
            _ => Ok(()),
        }
    }

    /// The rule's first node, from which its `primary` productions branch.
    fn start(&mut self, primary: &[&Production], place: &Value) -> NodeId {
        let rule = self.current();
        let title = (!rule.inline).then(|| rule.title.clone());
        let branches =
            primary.iter().enumerate().map(|(index, it)| Alternative::plain(index, &it.place));
        let choice = Op::Choice { alternatives: branches.collect(), title };
        let start = self.detached(if primary.len() == 1 { Op::Copy } else { choice }, place);
        self.current().start = start;
        start
    }

    fn operators(&mut self, recursive: &[&Production], place: &Value) -> Operators {
        let successors = recursive.iter().enumerate().map(|(index, production)| {
            let mut alternative = Alternative::greedy(false, &production.place);
            alternative.branches.extend(Alternative::plain(index, &production.place).branches);
            alternative
        });
        let alternatives = successors.chain([Alternative::greedy(true, place)]).collect();
        let head =
            self.detached(Op::Choice { alternatives, title: Some("an operator".into()) }, place);
        let names = self.current().outputs.clone();
        let state = self.slots(names.len() + 1, &names);
        let exit = self.detached(Op::Return, place);
        self.grammar[exit].inputs =
            state[..names.len()].iter().map(|&it| Operand::Slot(it)).collect();
        let marks = recursive.iter().filter_map(|production| production.mark);
        self.current().has_precedence = marks.clone().next().is_some();
        let non_associative: Vec<_> = marks
            .filter(|mark| mark.associativity == Associativity::None)
            .map(|mark| mark.level)
            .collect();
        Operators { head, exit, state, marks_matter: !non_associative.is_empty(), non_associative }
    }

    fn bind_inputs(&mut self, production: &Production<'a>, rule: &Record<'a>) -> Result<()> {
        let (own, declared) = (production.record.names("inputs")?, rule.names("inputs")?);
        if !own.is_empty() && own.len() != declared.len() {
            return Err(self.mismatch(production, "takes", "input", own.len(), declared.len()));
        }
        self.scope.clear();
        self.bind(if own.is_empty() { declared } else { own }, (INPUTS..).map(Operand::Slot));
        Ok(())
    }

    fn mismatch(
        &self,
        it: &Production,
        verb: &str,
        noun: &str,
        own: usize,
        wanted: usize,
    ) -> Error {
        let (rule, own) = (self.grammar.rule(self.rule), counted(own, noun));
        Error::new(format!("this production {verb} {own}, but `{}` {verb} {wanted}", rule.title))
            .at(&it.place)
            .label(&rule.place, "the rule")
    }

    fn left_recursive(
        &mut self,
        production: &Production<'a>,
        rule: &Record<'a>,
        operators: &mut Operators,
    ) -> Result<()> {
        let (copies, terms) = production.terms.split_at(production.left_operand.unwrap_or(0));
        let (operand, place) = (&terms[0], &production.place);
        self.bind_inputs(production, rule)?;
        self.sequence(copies, None)?;
        let gives = self.check_call(operand)?;
        let inputs = self.operands(operand, "inputs")?;
        if inputs.iter().zip(INPUTS..).any(|(input, own)| input.slot() != Some(own)) {
            return Err(operand
                .error("a left-recursive call must pass on the rule's inputs as they are")
                .help("it is read before the parser knows that this production applies"));
        }
        self.bind_slots(operand.names("outputs")?, &operators.state[..gives]);
        self.last = operators.head;
        let precedence_check = production.mark.map(|Precedence { level, .. }| {
            let previous_level =
                operators.non_associative.contains(&level).then_some(operators.state[gives]);
            let inputs = [LEVEL].into_iter().chain(previous_level).map(Operand::Slot).collect();
            self.append(Op::PrecedenceCheck { level }, inputs, &[], place)
        });
        let body = self.append(Op::Copy, vec![], &[], place);
        if let Some(precedence_check) = precedence_check {
            self.grammar[precedence_check].next.push(operators.exit);
        }
        self.grammar.loops.push(Loop { body, head: operators.head, place: place.clone() });
        self.rest_of(production, &terms[1..], Some(operators))
    }

    /// Lowers `terms`, which end `production`, and what follows them.
    fn rest_of(
        &mut self,
        production: &Production<'a>,
        terms: &[Record<'a>],
        operators: Option<&mut Operators>,
    ) -> Result<()> {
        let Production { record, place, mark, .. } = production;
        let level =
            mark.map_or(0, |it| it.level + u32::from(it.associativity != Associativity::Right));
        self.ends_with_itself = false;
        self.sequence(terms, Some(level))?;
        self.check_mark(production)?;
        let (mut outputs, wanted) =
            (self.operands(record, "outputs")?, self.current().outputs.len());
        if outputs.len() != wanted {
            return Err(self.mismatch(production, "gives", "output", outputs.len(), wanted));
        }
        self.append(Op::Reduce(record.optional_string("label")?), vec![], &[], place);
        let Some(operators) = operators else {
            self.append(Op::Return, outputs, &[], place);
            return Ok(());
        };
        operators.marks_matter |= mark.is_some() && self.ends_with_itself;
        let previous_level = mark.filter(|mark| mark.associativity == Associativity::None);
        outputs.push(Operand::Number(previous_level.map_or(0, |mark| mark.level)));
        self.append(Op::Copy, outputs, &operators.state, place);
        self.jump(operators.head);
        Ok(())
    }

    fn check_mark(&self, production: &Production) -> Result<()> {
        let title = &self.grammar.rule(self.rule).title;
        match (production.mark, production.left_operand, self.ends_with_itself) {
            (Some(_), None, false) => Err(useless_mark(
                production,
                format!("the production neither starts nor ends with `{title}`"),
            )),
            (None, Some(_), true) => Err(Error::new(format!(
                "this production starts and ends with `{title}`, so it needs a precedence"
            ))
            .at(&production.place)
            .help("mark it `left`, `right` or `none`, to say how two in a row are grouped")
            .help(crate::description::ANY_GRAMMAR)),
            _ => Ok(()),
        }
    }
}
