//! Rule cloning, which makes FOLLOW sets sensitive to the call site where that matters.
//!
//! Prediction is strong LL(k): where a rule may end, every token that follows it anywhere in the
//! grammar is visible. Such a token can *shadow* one of the rule's own, by winning in the scanner.
//! In `"from" Names "to" Names`, the keyword `to` ends the first list, and so would shadow a name
//! spelt `to` in the second. So a rule gets one clone for each set of shadowing tokens that really
//! follows it.

use crate::first_sets::{FirstSet, first_sets};
use crate::graph::{Grammar, NodeId, Op, Rule, RuleId};
use crate::tokens::Lexicon;
use mdsl_runtime::scan::BitSet;
use rustc_hash::FxHashMap;

/// Cloning stops when it has doubled the graph and added this many nodes more.
const MAX_ADDED: usize = 2_000;

/// A rule, or a clone of it, for one context.
struct Instance {
    original: RuleId,
    rule: RuleId,
    /// The shadowing tokens that follow it.
    follow: BitSet,
    /// The instance that first called it, if that call can be the caller's last term.
    tail_caller: Option<usize>,
    /// For each of the original's nodes, its own.
    nodes: Vec<NodeId>,
}

struct Cloner<'a> {
    grammar: &'a mut Grammar,
    first_sets: Vec<FirstSet>,
    /// For each original rule, its nodes; and in `shadowing`, the tokens that would shadow its own.
    nodes: Vec<Vec<NodeId>>,
    shadowing: Vec<BitSet>,
    instances: Vec<Instance>,
    /// For each original rule, its instances. The first is the rule itself.
    of_rule: Vec<Vec<usize>>,
    limit: usize,
}

pub fn clone_rules(grammar: &mut Grammar, lexicon: &Lexicon) {
    let first_sets = first_sets(grammar, |token| BitSet::from_iter([token]));
    let mut nodes = vec![Vec::new(); grammar.rules.len()];
    for id in grammar.reachable(grammar.roots()) {
        nodes[grammar[id].rule as usize].push(id);
    }
    let shadowing = shadowing(grammar, lexicon, &first_sets, &nodes);
    let roots: Vec<_> = grammar.roots().collect();
    let (of_rule, limit) = (vec![Vec::new(); nodes.len()], 2 * grammar.nodes.len() + MAX_ADDED);
    let mut cloner =
        Cloner { grammar, first_sets, nodes, shadowing, instances: vec![], of_rule, limit };
    roots.into_iter().for_each(|root| _ = cloner.instance(root, BitSet::default(), None));
    let mut done = 0;
    while done < cloner.instances.len() {
        cloner.redirect_calls(done);
        done += 1;
    }
}

/// For each rule, the tokens that would shadow one of its own if they followed it. A rule inherits
/// those of the rules that it can end with.
fn shadowing(
    grammar: &Grammar,
    lexicon: &Lexicon,
    first_sets: &[FirstSet],
    nodes: &[Vec<NodeId>],
) -> Vec<BitSet> {
    let shadowers = lexicon.shadowers();
    let mut shadowing = vec![BitSet::default(); nodes.len()];
    let mut tail_callers: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for &id in nodes.iter().flatten() {
        let (node, first) = (&grammar[id], &first_sets[id as usize]);
        match node.op {
            Op::Choice { .. } if first.nullable => {
                let all = first.members.iter().flat_map(|own| &shadowers[own as usize]);
                let others = all.filter(|&&shadower| !first.members.contains(shadower));
                others.for_each(|&shadower| shadowing[node.rule as usize].insert(shadower));
            }
            Op::Rule { rule, .. } if first_sets[node.next[0] as usize].nullable => {
                tail_callers[rule as usize].push(node.rule as usize);
            }
            _ => {}
        }
    }
    let mut pending: Vec<_> = (0..nodes.len()).collect();
    while let Some(callee) = pending.pop() {
        let inherited = shadowing[callee].clone();
        pending.extend(
            tail_callers[callee].iter().filter(|&&caller| shadowing[caller].union_with(&inherited)),
        );
    }
    shadowing
}

impl Cloner<'_> {
    /// Points each call of instance `index` at the instance for what follows that call.
    fn redirect_calls(&mut self, index: usize) {
        let Instance { original, ref nodes, ref follow, .. } = self.instances[index];
        let (own_nodes, own_follow) = (nodes.clone(), follow.clone());
        for (was, id) in self.nodes[original as usize].clone().into_iter().zip(own_nodes) {
            let Op::Rule { rule, level } = self.grammar[id].op else { continue };
            let callee = self.grammar.rule(rule).original;
            let after = &self.first_sets[self.grammar[was].next[0] as usize];
            let follows =
                |&it: &u32| after.members.contains(it) || after.nullable && own_follow.contains(it);
            let follow = self.shadowing[callee as usize].iter().filter(follows).collect();
            let rule = self.instance(callee, follow, after.nullable.then_some(index));
            self.grammar[id].op = Op::Rule { rule, level };
        }
    }

    fn instance(&mut self, original: RuleId, follow: BitSet, tail_caller: Option<usize>) -> RuleId {
        let known = &self.of_rule[original as usize];
        // A tail-recursive call is not cloned, so that prediction still sees the recursion.
        let outer = std::iter::successors(tail_caller, |&index| self.instances[index].tail_caller);
        let recursive = outer.take_while(|_| !known.is_empty()).find(|it| known.contains(it));
        let same = known.iter().copied().find(|&index| self.instances[index].follow == follow);
        let is_full = self.grammar.nodes.len() > self.limit;
        if let Some(index) = recursive.or(same).or(known.first().copied().filter(|_| is_full)) {
            return self.instances[index].rule;
        }
        let (rule, nodes) = match known[..] {
            [] => (original, self.nodes[original as usize].clone()),
            _ => self.copy(original),
        };
        self.of_rule[original as usize].push(self.instances.len());
        self.instances.push(Instance { original, rule, follow, tail_caller, nodes });
        rule
    }

    fn copy(&mut self, original: RuleId) -> (RuleId, Vec<NodeId>) {
        let (grammar, nodes) = (&mut *self.grammar, &self.nodes[original as usize]);
        let copies: FxHashMap<NodeId, NodeId> =
            nodes.iter().copied().zip(grammar.nodes.len() as NodeId..).collect();
        let (rule, start) = (grammar.rules.len() as RuleId, copies[&grammar.rule(original).start]);
        grammar.rules.push(Rule { entry: false, start, ..grammar.rule(original).clone() });
        let copy = |&id: &NodeId| {
            let mut node = grammar[id].clone();
            node.rule = rule;
            node.next.iter_mut().for_each(|next| *next = copies[next]);
            if let Op::SyntacticPredicate(predicate) = &mut node.op {
                predicate.start = copies[&predicate.start];
            }
            grammar.add(node)
        };
        (rule, nodes.iter().map(copy).collect())
    }
}
