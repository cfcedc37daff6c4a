//! Lays out the graph as core functions: one for each rule, and one for each join point, which is a
//! node with several predecessors. A join point's parameters are the slots that are live there.
//!
//! A rule is `(parser, position, [level], inputs…, k)`, and calls `k position outputs…`. When trees
//! are built, it also gives its tree. An inline rule makes no tree of its own: it takes its
//! caller's list of children, and gives that back extended.

use super::Mode;
use super::builder::{Builder, Hole};
use crate::graph::{Grammar, INPUTS, LEVEL, Node, NodeId, Op, Operand, RuleId, START, Slot};
use crate::liveness::live_slots;
use mdsl_core::{Atom, Var};
use mdsl_runtime::Value;
use mdsl_runtime::scan::BitSet;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An insertion point: the hole to fill next, and the atoms that hold the parser's state there.
#[derive(Clone)]
pub struct Point {
    pub hole: Hole,
    pub parser: Atom,
    pub position: Atom,
    /// The children of the tree being built. After a production ends, its tree.
    pub children: Option<Atom>,
    /// Shared until written, since all the arms of a choice start with the same slots.
    pub slots: Rc<FxHashMap<Slot, Atom>>,
    pub k: Atom,
}

impl Point {
    pub fn slots_mut(&mut self) -> &mut FxHashMap<Slot, Atom> {
        Rc::make_mut(&mut self.slots)
    }
}

pub struct Rules<'a, 'w> {
    pub(super) builder: &'a mut Builder<'w>,
    pub(super) grammar: &'a Grammar,
    pub(super) mode: Mode,
    /// For each guest that was written again to give trees, its entries.
    pub(super) guests: &'a [Option<Rc<[Var]>>],
    pub(super) functions: Vec<Var>,
    pub(super) live: Vec<BitSet>,
    /// The number of each node's predecessors. One with several is a join point.
    predecessors: Vec<u32>,
    joins: FxHashMap<NodeId, Var>,
    pending: Vec<(NodeId, Point)>,
}

impl<'a, 'w> Rules<'a, 'w> {
    /// Writes the rules that entries use, and gives the function of each rule.
    pub(super) fn write(
        builder: &'a mut Builder<'w>,
        grammar: &'a Grammar,
        mode: Mode,
        guests: &'a [Option<Rc<[Var]>>],
    ) -> Vec<Var> {
        let functions = grammar.rules.iter().map(|rule| builder.var(&rule.title)).collect();
        let (live, predecessors) = (live_slots(grammar, mode.trees), vec![0; grammar.nodes.len()]);
        let (joins, pending) = Default::default();
        let mut rules =
            Rules { builder, grammar, mode, guests, functions, live, predecessors, joins, pending };
        for rule in rules.count_predecessors().iter() {
            rules.rule(rule);
            while let Some((node, point)) = rules.pending.pop() {
                rules.node(node, point);
            }
        }
        rules.functions
    }

    /// Also gives the rules that are called.
    fn count_predecessors(&mut self) -> BitSet {
        let grammar = self.grammar;
        let mut called: BitSet = grammar.entries().collect();
        let mut pending: Vec<_> = grammar.entries().map(|rule| grammar.rule(rule).start).collect();
        while let Some(id) = pending.pop() {
            let id = self.skip_no_ops(id);
            self.predecessors[id as usize] += 1;
            if self.predecessors[id as usize] > 1 {
                continue;
            }
            pending.extend(&grammar[id].next);
            if let Op::Rule { rule, .. } = grammar[id].op
                && !called.contains(rule)
            {
                called.insert(rule);
                pending.push(grammar.rule(rule).start);
            }
        }
        called
    }

    /// The first node from `id` on that has something to do.
    pub(super) fn skip_no_ops(&self, mut id: NodeId) -> NodeId {
        loop {
            match self.grammar[id] {
                Node { op: Op::Copy | Op::Join, ref outputs, .. } if outputs.is_empty() => {}
                Node { op: Op::Reduce(_), .. } if !self.mode.trees => {}
                _ => return id,
            }
            id = self.grammar[id].next[0];
        }
    }

    pub(super) fn slot_var(&mut self, rule: RuleId, slot: Slot) -> Var {
        self.builder.var(self.grammar.rule(rule).slots[slot as usize].as_str().unwrap_or_default())
    }

    /// Starts `function`, as `(parser, position, slots…, [children], k)`.
    fn function(&mut self, function: Var, rule: RuleId, slots: &[Slot], children: bool) -> Point {
        let [parser, position, k] = ["parser", "position", "k"].map(|name| self.builder.var(name));
        let vars: Vec<_> = slots.iter().map(|&slot| self.slot_var(rule, slot)).collect();
        let children = children.then(|| self.builder.var("children"));
        let params = [&[parser, position], &vars[..], children.as_slice(), &[k]].concat();
        Point {
            hole: self.builder.function(function, params),
            parser: Atom::Var(parser),
            position: Atom::Var(position),
            children: children.map(Atom::Var),
            slots: Rc::new(slots.iter().copied().zip(vars.into_iter().map(Atom::Var)).collect()),
            k: Atom::Var(k),
        }
    }

    fn rule(&mut self, id: RuleId) {
        let rule = self.grammar.rule(id);
        let first = if rule.has_precedence { LEVEL } else { INPUTS };
        let slots: Vec<_> = (first..INPUTS + rule.inputs.len() as Slot).collect();
        let children = self.mode.trees && rule.inline;
        let mut point = self.function(self.functions[id as usize], id, &slots, children);
        if self.mode.trees && !rule.inline {
            point.children = Some(self.builder.empty_tuple());
        }
        self.go(rule.start, point);
    }

    /// Continues at node `id`: inline if it has one predecessor, else by a tail call of its join
    /// point.
    pub(super) fn go(&mut self, id: NodeId, mut point: Point) {
        let id = self.skip_no_ops(id);
        let node = &self.grammar[id];
        if self.predecessors[id as usize] == 1 || matches!(node.op, Op::Return) {
            return self.pending.push((id, point));
        }
        let slots: Vec<_> = self.live[id as usize].iter().collect();
        let function = self.joins.get(&id).copied().unwrap_or_else(|| {
            let function = self.builder.var(&self.grammar.owner(id).title);
            let start = self.function(function, node.rule, &slots, self.mode.trees);
            self.pending.push((id, start));
            self.joins.insert(id, function);
            function
        });
        self.find_start(id, &mut point);
        let mut args = vec![point.parser, point.position];
        args.extend(slots.iter().map(|&slot| self.atom(&point, Operand::Slot(slot))));
        args.extend(point.children.into_iter().chain([point.k]));
        self.builder.call(point.hole, Atom::Var(function), &args);
    }

    /// Computes the production's start offset, if that is live at `id` and not yet known. This is
    /// put off until just before the first token, since many productions never need it.
    pub(super) fn find_start(&mut self, id: NodeId, point: &mut Point) {
        if self.live[id as usize].contains(START) && !point.slots.contains_key(&START) {
            let args = [point.parser, point.position];
            let start = self.builder.compute(&mut point.hole, "$scan_start", &args);
            point.slots_mut().insert(START, start);
        }
    }

    pub(super) fn atom(&mut self, point: &Point, operand: Operand) -> Atom {
        match operand {
            Operand::Slot(slot) if let Some(&atom) = point.slots.get(&slot) => atom,
            Operand::Slot(_) | Operand::Nil => self.builder.constant(&Value::NIL),
            Operand::EmptyTuple => self.builder.empty_tuple(),
            Operand::Number(number) => self.builder.number(number),
        }
    }
}
