//! LL(k) analysis: turns each choice into a decision that the scanner can make.
//!
//! The method is ANTLR's (Parr and Quong, "ANTLR: A Predicated-LL(k) Parser Generator", 1995).
//! `hoist` lifts the guards at the start of each alternative into the decision. `closure` finds
//! which terminals can come next, `lookahead` builds a tree of them, deepened only where several
//! alternatives remain, and `conflict` resolves or reports what k tokens cannot separate, with an
//! input from `counterexample`.

mod closure;
mod conflict;
mod counterexample;
mod hoist;
mod lookahead;

pub use conflict::Reason;

use crate::graph::{Alternative, Grammar, Node, NodeId, Op, RuleId};
use crate::tokens::Lexicon;
use closure::{Closures, Config, END, Terminal};
use hoist::{Guard, Guarded, Walk};
use mdsl_runtime::limits::CHOICE_STEPS;
use mdsl_runtime::scan::{BitSet, Decision, Entry, GuardedArm, Lookahead, Target};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The parts of the scanner's table that are made here.
#[derive(Default)]
pub struct DecisionTables {
    pub titles: Vec<String>,
    pub lookaheads: Vec<Lookahead>,
    pub decisions: Vec<Decision>,
    pub entries: Vec<Entry>,
    pub skipped_rules: Vec<Entry>,
}

#[derive(Default)]
pub struct Findings {
    pub warnings: Vec<Error>,
    /// Some conflict was resolved in favour of an option or a repetition.
    pub greedy: bool,
    /// Why an alternative wins where tokens do not decide: by choice, first token and alternative.
    pub reasons: FxHashMap<(NodeId, u32, u32), Reason>,
}

/// The analysis of one choice, before it is written into the graph.
struct Plan {
    choice: NodeId,
    guarded_arms: Vec<PlannedArm>,
    lookahead: u32,
    /// The alternatives that can be taken without a guard.
    unguarded: BitSet,
}

struct PlannedArm {
    arm: u32,
    fits: u32,
    guards: Vec<Guard>,
}

struct Predictor<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    closures: Closures<'a>,
    guards_ahead: Vec<bool>,
    tables: DecisionTables,
    findings: Findings,
    shortest_inputs: Option<counterexample::ShortestInputs>,
    /// The pairs of tokens whose tie has been warned of.
    tied: Vec<(u32, u32)>,
    /// Likewise for alternatives: the identities of their places, and of their rule's name.
    warned: Vec<[(u64, u64); 3]>,
    // The rest is about the choice being decided.
    alternatives: &'a [Alternative],
    /// The tokens looked at so far.
    path: Vec<Terminal>,
    targets: FxHashMap<(Vec<Config>, usize), Target>,
    heads: FxHashMap<u32, BTreeSet<conflict::Head>>,
}

pub fn build_decisions(
    grammar: &mut Grammar,
    lexicon: &Lexicon,
) -> Result<(DecisionTables, Findings)> {
    let reachable = grammar.reachable(grammar.roots());
    let mut predictor = Predictor {
        grammar,
        lexicon,
        closures: Closures::new(grammar, lexicon, &reachable),
        guards_ahead: hoist::guards_ahead(grammar),
        tables: DecisionTables::default(),
        findings: Findings::default(),
        shortest_inputs: None,
        tied: Vec::new(),
        alternatives: &[],
        path: Vec::new(),
        targets: FxHashMap::default(),
        heads: FxHashMap::default(),
        warned: Vec::new(),
    };
    let mut plans = Vec::new();
    for &id in &reachable {
        if let Op::Choice { alternatives, title } = &grammar[id].op {
            plans.push(predictor.plan(id, alternatives, title.as_ref())?);
        }
    }
    let entries = grammar.entries().map(|rule| predictor.entry(rule)).collect::<Result<_>>()?;
    let skipped = grammar.skipped_rules.iter().map(|&rule| predictor.entry(rule));
    let skipped_rules = skipped.collect::<Result<_>>()?;
    let titles = predictor.closures.titles.iter().map(|title| title.to_string()).collect();
    let findings = predictor.findings;
    let mut tables = DecisionTables { titles, entries, skipped_rules, ..predictor.tables };
    plans.into_iter().for_each(|plan| plan.apply(grammar, &mut tables.decisions));
    Ok((tables, findings))
}

impl<'a> Predictor<'a> {
    fn begin(&mut self, choice: NodeId, alternatives: &'a [Alternative]) {
        (self.closures.choice, self.closures.fuel, self.alternatives) =
            (choice, CHOICE_STEPS.get(), alternatives);
        self.targets.clear();
        self.heads.clear();
    }

    fn place(&self) -> &'a Value {
        &self.grammar[self.closures.choice].place
    }

    fn title(&self) -> &'a str {
        &self.grammar.owner(self.closures.choice).title
    }

    fn plan(
        &mut self,
        choice: NodeId,
        alternatives: &'a [Alternative],
        title: Option<&Rc<str>>,
    ) -> Result<Plan> {
        self.begin(choice, alternatives);
        let title = title.map(|title| self.closures.lasting_title(title));
        let (mut seeds, mut guarded) = (Vec::new(), Vec::new());
        for ((alternative, &start), arm) in
            alternatives.iter().zip(&self.grammar[choice].next).zip(0..)
        {
            let config = Config { title, ..Config::new(arm, start) };
            if alternative.exit {
                seeds.push(config);
            } else {
                seeds.extend(self.hoist(Walk::new(config), &[], &mut guarded)?);
            }
        }
        // The guards that alternatives start with go before those in the rules that they call.
        guarded.sort_by_key(|Guarded { guards, seeds }| {
            let start = self.grammar[choice].next[seeds[0].arm as usize];
            hoist::past_guards(self.grammar, start, guards) == start
        });
        let lookahead = self.lookahead(&seeds, &BitSet::default())?;
        let also_visible = self.tables.lookaheads[lookahead as usize].visible.clone();
        let guarded_arm = |Guarded { guards, seeds }| {
            Ok(PlannedArm {
                fits: self.lookahead(&seeds, &also_visible)?,
                arm: seeds[0].arm,
                guards,
            })
        };
        let guarded_arms = guarded.into_iter().map(guarded_arm).collect::<Result<_>>()?;
        Ok(Plan {
            choice,
            guarded_arms,
            lookahead,
            unguarded: seeds.iter().map(|it| it.arm).collect(),
        })
    }

    fn entry(&mut self, id: RuleId) -> Result<Entry> {
        let rule = self.grammar.rule(id);
        self.begin(rule.start, &[]);
        let (stack, title) = (self.closures.push(END, 0), self.closures.lasting_title(&rule.title));
        let seed = Config { stack, title: Some(title), ..Config::new(0, rule.start) };
        let closed = self.closures.closure(&[seed], 0).ok_or_else(|| self.too_complex())?;
        Ok(Entry {
            title: rule.title.to_string(),
            start: rule.start,
            first: self.lookahead_for(&closed, &BitSet::default())?,
            nullable: rule.nullable,
            open: closed.iter().any(|&(terminal, _)| terminal == Terminal::Any),
        })
    }
}

impl Plan {
    /// Replaces the choice with decisions. The scanner evaluates syntactic predicates itself, but a
    /// semantic predicate is core code. So its arm leads to a copy of that predicate and, if that
    /// fails, to another decision among the arms that remain.
    fn apply(self, grammar: &mut Grammar, decisions: &mut Vec<Decision>) {
        let Node { rule, ref place, ref next, .. } = grammar[self.choice];
        let (blank, starts) = (Node::new(Op::Copy, rule, place), next.clone());
        let (mut arms, mut taken) = (starts.clone(), self.unguarded);
        // Each node that becomes a decision, with the index of the first guarded arm that it tries.
        let (mut stages, mut guarded_arms) = (vec![(self.choice, 0)], Vec::new());
        for PlannedArm { mut arm, fits, guards } in self.guarded_arms {
            let mut target = hoist::past_guards(grammar, starts[arm as usize], &guards);
            let (mut predicates, mut otherwise) = (Vec::new(), None);
            for Guard { node, inputs } in guards.into_iter().rev() {
                if let Op::SyntacticPredicate(predicate) = grammar[node].op {
                    predicates.insert(0, predicate);
                    continue;
                }
                let failed = *otherwise.get_or_insert_with(|| grammar.add(blank.clone()));
                let test =
                    Node { inputs, next: vec![target, failed], rule, ..grammar[node].clone() };
                target = grammar.add(test);
            }
            stages.extend(otherwise.map(|node| (node, guarded_arms.len() + 1)));
            if !taken.contains(arm) {
                taken.insert(arm);
                arms[arm as usize] = target;
            } else if arms[arm as usize] != target {
                arm = arms.len() as u32;
                arms.push(target);
            }
            guarded_arms.push(GuardedArm { fits, predicates, arm });
        }
        for (node, first) in stages {
            grammar[node].op = Op::Decide { decision: decisions.len() as u32 };
            grammar[node].next = arms.clone();
            decisions.push(Decision {
                guarded_arms: guarded_arms[first..].to_vec(),
                lookahead: self.lookahead,
            });
        }
    }
}
