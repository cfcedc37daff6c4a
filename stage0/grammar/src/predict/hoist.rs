//! Predicate hoisting: finds the guards at the left edge of each alternative, in the rules that it
//! calls too, so that the decision can evaluate them before it commits.

use super::Predictor;
use super::closure::Config;
use crate::graph::{Grammar, INPUTS, NodeId, Op, Operand, Slot};
use mdsl_runtime::Result;
use rustc_hash::{FxHashMap, FxHashSet};

/// At most this many guards in a row are hoisted. The rest are evaluated where they stand.
const MAX_CHAIN: usize = 16;

/// A hoisted predicate. The inputs of a semantic one are rewritten as operands of the deciding
/// rule.
#[derive(Clone)]
pub struct Guard {
    pub node: NodeId,
    pub inputs: Vec<Operand>,
}

/// The configurations that an alternative reaches if all of `guards` hold.
pub struct Guarded {
    pub guards: Vec<Guard>,
    pub seeds: Vec<Config>,
}

/// A path from the decision towards the first token, with copies of attributes tracked.
#[derive(Clone)]
pub struct Walk {
    config: Config,
    /// Each slot's value as an operand of the deciding rule, or `None` if it is not known at the
    /// decision.
    values: FxHashMap<Slot, Option<Operand>>,
    /// An action has run in this rule, so a later guard cannot be hoisted.
    acted: bool,
}

impl Walk {
    pub fn new(config: Config) -> Walk {
        Walk { config, values: FxHashMap::default(), acted: false }
    }

    fn value(&self, operand: Operand) -> Option<Operand> {
        let Some(slot) = operand.slot() else { return Some(operand) };
        self.values.get(&slot).copied().unwrap_or((self.config.stack == 0).then_some(operand))
    }

    fn to(&self, node: NodeId) -> Walk {
        Walk { config: Config { node, ..self.config }, ..self.clone() }
    }
}

/// For each node, whether a guard can come before anything is read from there.
pub fn guards_ahead(grammar: &Grammar) -> Vec<bool> {
    grammar.solve(|node, known| match node.op {
        Op::SyntacticPredicate(_) | Op::SemanticPredicate(_) => true,
        Op::Rule { rule, .. } => known[grammar.rule(rule).start as usize],
        Op::Token { .. } | Op::Foreign { .. } | Op::HandWritten(_) | Op::Join => false,
        _ => node.ahead().iter().any(|&next| known[next as usize]),
    })
}

impl Predictor<'_> {
    /// Gives the seed configurations that `start` reaches with no guards beyond `guards`. Those
    /// behind more guards are added to `guarded`, in the order in which they are to be tried.
    pub(super) fn hoist(
        &mut self,
        start: Walk,
        guards: &[Guard],
        guarded: &mut Vec<Guarded>,
    ) -> Result<Vec<Config>> {
        let (mut pending, mut seeds, mut seen) = (vec![start], Vec::new(), FxHashSet::default());
        while let Some(mut walk) = pending.pop() {
            self.closures.fuel =
                self.closures.fuel.checked_sub(1).ok_or_else(|| self.too_complex())?;
            let (id, node) = (walk.config.node, &self.grammar[walk.config.node]);
            walk.config.loose |= !self.grammar.owner(id).lexical;
            if !self.guards_ahead[id as usize] {
                seeds.push(walk.config);
                continue;
            } else if !seen.insert((id, walk.config.stack)) {
                continue;
            }
            let inputs: Vec<_> = node.inputs.iter().map(|&input| walk.value(input)).collect();
            match &node.op {
                Op::SyntacticPredicate(_) | Op::SemanticPredicate(_) => {
                    match inputs.into_iter().collect() {
                        Some(inputs) if !walk.acted && guards.len() < MAX_CHAIN => {
                            let guards = [guards, &[Guard { node: id, inputs }]].concat();
                            let seeds = self.hoist(walk.to(node.next[0]), &guards, guarded)?;
                            guarded
                                .extend((!seeds.is_empty()).then_some(Guarded { guards, seeds }));
                        }
                        _ => seeds.push(walk.config),
                    }
                }
                &Op::Rule { rule, .. } => {
                    let config = self.closures.enter(walk.config, rule);
                    pending.push(Walk {
                        values: (INPUTS..).zip(inputs).collect(),
                        ..Walk::new(config)
                    });
                }
                Op::Choice { alternatives, .. } => {
                    for (alternative, &next) in alternatives.iter().zip(&node.next).rev() {
                        let walk = walk.to(next);
                        if alternative.exit { seeds.push(walk.config) } else { pending.push(walk) }
                    }
                }
                op => {
                    for (index, &slot) in node.outputs.iter().enumerate() {
                        walk.values
                            .insert(slot, if let Op::Copy = op { inputs[index] } else { None });
                    }
                    walk.acted |= matches!(op, Op::Action(_));
                    walk.config.node = node.next[0];
                    pending.push(walk);
                }
            }
        }
        Ok(seeds)
    }
}

/// Where to continue from `start` once the hoisted `guards` have held: past those that stand right
/// there, so that they are not evaluated twice.
pub fn past_guards(grammar: &Grammar, mut start: NodeId, guards: &[Guard]) -> NodeId {
    for guard in guards {
        let mut node = start;
        while matches!(grammar[node].op, Op::Copy) && grammar[node].outputs.is_empty() {
            node = grammar[node].next[0];
        }
        if node != guard.node {
            break;
        }
        start = grammar[node].next[0];
    }
    start
}
