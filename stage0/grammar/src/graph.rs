//! The generator's intermediate representation: a grammar as a control-flow graph, like the
//! augmented transition network (ATN) of ANTLR.
//!
//! Each rule is a subgraph, in which groups, options and repetitions are only branches and loops. A
//! rule's attributes live in numbered *slots*, its local variables, which nodes read and write.

use mdsl_runtime::Value;
use mdsl_runtime::scan::{Entry, Foreign, SyntacticPredicate, Table};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub type NodeId = u32;
pub type RuleId = u32;
pub type Slot = u32;

/// The slot of the offset at which the production starts.
pub const START: Slot = 0;
/// The slot of the least precedence that the rule's operators must have in this call.
pub const LEVEL: Slot = 1;
/// The slot of a rule's first input.
pub const INPUTS: Slot = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Slot(Slot),
    Nil,
    EmptyTuple,
    Number(u32),
}

impl Operand {
    pub fn slot(self) -> Option<Slot> {
        if let Operand::Slot(slot) = self { Some(slot) } else { None }
    }
}

/// One branch of a choice, as the user wrote it.
#[derive(Clone, Debug)]
pub struct Branch {
    pub index: usize,
    /// The choice is an option or a repetition, so in a conflict the branch with the lower index
    /// wins.
    pub greedy: bool,
    pub place: Value,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The written branches that it takes, outermost first. Left factoring flattens nested choices,
    /// so there may be several.
    pub branches: Vec<Branch>,
    /// It leaves a group, so a guard that comes next belongs to what follows and is not hoisted.
    pub exit: bool,
}

impl Alternative {
    pub fn plain(index: usize, place: &Value) -> Alternative {
        let branches = vec![Branch { index, greedy: false, place: place.clone() }];
        Alternative { branches, exit: false }
    }

    /// The way into an option or a repetition, or the way out.
    pub fn greedy(exit: bool, place: &Value) -> Alternative {
        let branches = vec![Branch { index: exit.into(), greedy: true, place: place.clone() }];
        Alternative { branches, exit }
    }

    /// The first branches at which this alternative and `other` differ.
    pub fn divergence<'a>(&'a self, other: &'a Alternative) -> Option<(&'a Branch, &'a Branch)> {
        self.branches.iter().zip(&other.branches).find(|(ours, theirs)| ours.index != theirs.index)
    }
}

/// What a node does. Unless said otherwise, it has one next node.
#[derive(Clone, Debug)]
pub enum Op {
    /// Sets the outputs to the inputs, all at once.
    Copy,
    /// Where the alternatives of a group meet again. It does nothing.
    Join,
    /// Adds its second input to the tuple that is its first, and its output.
    Push,
    /// Matches a token. `name` is for trees. `function` converts its text, or is `nil`.
    Token {
        token: u32,
        name: Value,
        function: Value,
    },
    /// Calls a rule, with `level` as the least precedence of its operators.
    Rule {
        rule: RuleId,
        level: u32,
    },
    /// Calls an entry of a guest, whose `read` function this is.
    Foreign {
        foreign: Foreign,
        read: Value,
    },
    /// Calls a function that reads the input itself.
    HandWritten(Value),
    Action(Value),
    /// Calls a function that gives a boolean. A second next node says where to go if that is false;
    /// without one, it is a syntax error.
    SemanticPredicate(Value),
    SyntacticPredicate(SyntacticPredicate),
    /// The end of a syntactic predicate's body. It has no next node.
    PredicateEnd,
    /// The test of precedence climbing: goes to its first next node if [`LEVEL`] is at most
    /// `level`, else to its second. For a non-associative operator, a second input holds the level
    /// of the previous operator, and it is a syntax error if the two are equal.
    PrecedenceCheck {
        level: u32,
    },
    /// The end of a production, with its label.
    Reduce(Value),
    /// A next node for each alternative. Syntax errors may call its first tokens by `title`.
    Choice {
        alternatives: Vec<Alternative>,
        title: Option<Rc<str>>,
    },
    /// What prediction turns a choice into: a next node for each arm of that decision.
    Decide {
        decision: u32,
    },
    /// Gives its inputs as the rule's outputs.
    Return,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub op: Op,
    pub inputs: Vec<Operand>,
    pub outputs: Vec<Slot>,
    pub next: Vec<NodeId>,
    pub rule: RuleId,
    pub place: Value,
    /// It is a choice that left factoring has moved to after a shared prefix.
    pub after_prefix: bool,
}

impl Node {
    pub fn new(op: Op, rule: RuleId, place: &Value) -> Node {
        let (inputs, outputs, next) = (vec![], vec![], vec![]);
        Node { op, inputs, outputs, next, rule, place: place.clone(), after_prefix: false }
    }

    pub fn reads(&self) -> impl Iterator<Item = Slot> {
        self.inputs.iter().filter_map(|input| input.slot())
    }

    /// The next nodes, and the body of a syntactic predicate.
    pub fn successors(&self) -> impl Iterator<Item = NodeId> {
        let predicate = if let Op::SyntacticPredicate(predicate) = self.op {
            Some(predicate.start)
        } else {
            None
        };
        self.next.iter().copied().chain(predicate)
    }

    /// The next nodes, on the assumption that every precedence check and semantic predicate holds.
    pub fn ahead(&self) -> &[NodeId] {
        if matches!(self.op, Op::PrecedenceCheck { .. } | Op::SemanticPredicate(_)) {
            &self.next[..1]
        } else {
            &self.next
        }
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The rule that it is a clone of, or itself.
    pub original: RuleId,
    pub name: Value,
    pub title: Rc<str>,
    pub place: Value,
    pub entry: bool,
    pub lexical: bool,
    pub inline: bool,
    pub inputs: Vec<Value>,
    pub outputs: Vec<Value>,
    pub start: NodeId,
    /// It has operators with a precedence, and so takes [`LEVEL`].
    pub has_precedence: bool,
    /// The name of each slot, or `nil`.
    pub slots: Vec<Value>,
    /// It can match without reading anything. Set by `check`.
    pub nullable: bool,
}

/// A grammar whose entries this one uses.
pub struct Guest {
    pub description: Value,
    /// Its table, as a constant and decoded.
    pub constant: Value,
    pub table: Rc<Table>,
}

/// A repetition, or the operators of a left-recursive rule.
pub struct Loop {
    pub body: NodeId,
    pub head: NodeId,
    pub place: Value,
}

/// The graph's edges reversed, for backward analyses: for each node, its predecessors, and the
/// calls of the rule that it starts. They are stored as linked lists.
pub struct Dependents {
    newest: Vec<Option<u32>>,
    links: Vec<(NodeId, Option<u32>)>,
}

impl Dependents {
    fn add(&mut self, node: NodeId, dependent: NodeId) {
        let older = self.newest[node as usize].replace(self.links.len() as u32);
        self.links.push((dependent, older));
    }

    pub fn of(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let link = |index: Option<u32>| Some(self.links[index? as usize]);
        let links = std::iter::successors(link(self.newest[node as usize]), move |it| link(it.1));
        links.map(|(dependent, _)| dependent)
    }
}

#[derive(Default)]
pub struct Grammar {
    pub name: Value,
    pub tree: bool,
    pub rules: Vec<Rule>,
    pub nodes: Vec<Node>,
    pub loops: Vec<Loop>,
    pub guests: Vec<Guest>,
    pub skipped_rules: Vec<RuleId>,
    /// For error recovery: the `guest` function of each `call` term, which says what language that
    /// hand-written parser reads. The key is the identity of the term's `function`.
    pub guest_resolvers: FxHashMap<(u64, u64), Value>,
    /// For error recovery: the identities of the functions marked `refuses`, which always raise an
    /// error.
    pub error_actions: FxHashSet<(u64, u64)>,
}

impl Index<NodeId> for Grammar {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }
}

impl IndexMut<NodeId> for Grammar {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}

impl Grammar {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule as usize]
    }

    pub fn owner(&self, node: NodeId) -> &Rule {
        self.rule(self[node].rule)
    }

    pub fn foreign(&self, foreign: Foreign) -> &Entry {
        &self.guests[foreign.guest as usize].table.entries[foreign.entry as usize]
    }

    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len() as RuleId).filter(|&rule| self.rule(rule).entry)
    }

    /// The rules that are entered from outside.
    pub fn roots(&self) -> impl Iterator<Item = RuleId> {
        self.entries().chain(self.skipped_rules.iter().copied())
    }

    /// The nodes that `rules` can come to, in the order in which they were made.
    pub fn reachable(&self, rules: impl Iterator<Item = RuleId>) -> Vec<NodeId> {
        let mut seen = vec![false; self.nodes.len()];
        let mut pending: Vec<_> = rules.map(|rule| self.rule(rule).start).collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id as usize], true) {
                pending.extend(self[id].successors());
                if let Op::Rule { rule, .. } = self[id].op {
                    pending.push(self.rule(rule).start);
                }
            }
        }
        (0..self.nodes.len() as NodeId).filter(|&id| seen[id as usize]).collect()
    }

    /// Whether the parser can get past `node` without reading anything.
    pub fn is_nullable(&self, node: &Node) -> bool {
        match node.op {
            Op::Token { .. } | Op::HandWritten(_) => false,
            Op::Rule { rule, .. } => self.rule(rule).nullable,
            Op::Foreign { foreign, .. } => self.foreign(foreign).nullable,
            _ => true,
        }
    }

    /// The nodes of one rule that are reachable from `from` without consuming input. With
    /// `into_predicates`, those in the bodies of its syntactic predicates count too.
    pub fn epsilon_closure(&self, from: NodeId, into_predicates: bool) -> Vec<NodeId> {
        let mut seen = FxHashSet::default();
        let (mut pending, mut reached) = (vec![from], Vec::new());
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            reached.push(id);
            if self.is_nullable(&self[id]) {
                pending.extend(self[id].ahead().iter().rev());
            }
            if into_predicates && let Op::SyntacticPredicate(predicate) = self[id].op {
                pending.push(predicate.start);
            }
        }
        reached
    }

    pub fn dependents(&self) -> Dependents {
        let mut dependents = Dependents { newest: vec![None; self.nodes.len()], links: Vec::new() };
        for (node, id) in self.nodes.iter().zip(0..) {
            node.next.iter().for_each(|&next| dependents.add(next, id));
            if let Op::Rule { rule, .. } = node.op {
                dependents.add(self.rule(rule).start, id);
            }
        }
        dependents
    }

    /// The least fixed point of a backward boolean analysis. `holds` says whether a node has the
    /// property, given the nodes known to have it so far. It may depend on the node's next nodes,
    /// and on the start of a rule that it calls.
    pub fn solve(&self, holds: impl Fn(&Node, &[bool]) -> bool) -> Vec<bool> {
        let dependents = self.dependents();
        let mut known = vec![false; self.nodes.len()];
        let mut pending: Vec<_> = (0..self.nodes.len() as NodeId).collect();
        while let Some(id) = pending.pop() {
            if !known[id as usize] && holds(&self[id], &known) {
                known[id as usize] = true;
                pending.extend(dependents.of(id));
            }
        }
        known
    }
}
