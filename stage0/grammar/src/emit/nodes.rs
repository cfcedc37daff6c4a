//! Emits the core for each kind of node in the graph.

use super::builder::atoms;
use super::rules::{Point, Rules};
use crate::graph::{Node, NodeId, Op, Operand, RuleId, START};
use mdsl_core::{Atom, Var};
use mdsl_runtime::Value;
use mdsl_runtime::scan::Foreign;

impl Rules<'_, '_> {
    /// Emits node `id` at `point`, and queues its successors.
    pub(super) fn node(&mut self, id: NodeId, mut point: Point) {
        let node = &self.grammar[id];
        if !matches!(node.op, Op::Decide { .. } | Op::Copy) {
            self.find_start(id, &mut point);
        }
        let inputs: Vec<_> = node.inputs.iter().map(|&input| self.atom(&point, input)).collect();
        match &node.op {
            Op::Copy => point.slots_mut().extend(node.outputs.iter().copied().zip(inputs)),
            Op::Push => {
                let list = self.builder.compute(&mut point.hole, "push", &inputs);
                point.slots_mut().insert(node.outputs[0], list);
            }
            Op::Token { token, name, function } => {
                self.token(node, *token, name, function, &mut point)
            }
            &Op::Rule { rule, level } => return self.rule_call(node, rule, level, &inputs, point),
            Op::Foreign { foreign, read } => {
                self.foreign(node, *foreign, read, &inputs, &mut point)
            }
            Op::HandWritten(function) => self.hand_written(id, function, &inputs, &mut point),
            Op::Action(function) if self.mode.actions => {
                self.mark("$scan_mark", &mut point);
                self.call_user(node, function, &inputs, &[], &mut point);
            }
            Op::Action(_) | Op::Join => {}
            Op::SemanticPredicate(function) => {
                return self.semantic_predicate(id, function, &inputs, point);
            }
            Op::SyntacticPredicate(_) => {
                let args = [point.parser, point.position, self.builder.number(id)];
                self.builder.perform(&mut point.hole, "$scan_look", &args);
            }
            &Op::PrecedenceCheck { level } => {
                return self.precedence_check(node, level, &inputs, point);
            }
            Op::Reduce(label) => self.reduce(node, label, &mut point),
            &Op::Decide { decision } => return self.decide(node, decision, point),
            Op::Return => return self.emit_return(node, inputs, point),
            Op::Choice { .. } | Op::PredicateEnd => {
                unreachable!("choices are decided, looks not written")
            }
        }
        self.go(node.next[0], point);
    }

    /// Calls a scanner primitive with the parser, the position and `more`.
    fn scan(&mut self, prim: &'static str, more: &[Atom], point: &mut Point) -> Atom {
        let args = [&[point.parser, point.position], more].concat();
        self.builder.compute(&mut point.hole, prim, &args)
    }

    /// Tells the runtime which text the production has covered.
    fn mark(&mut self, prim: &'static str, point: &mut Point) {
        let args = [point.parser, point.position, self.atom(point, Operand::Slot(START))];
        self.builder.perform(&mut point.hole, prim, &args);
    }

    /// Variables for the outputs of `node`, to which its slots are set.
    fn outputs(&mut self, node: &Node, point: &mut Point) -> Vec<Var> {
        let vars: Vec<_> =
            node.outputs.iter().map(|&slot| self.slot_var(node.rule, slot)).collect();
        point.slots_mut().extend(node.outputs.iter().copied().zip(atoms(&vars)));
        vars
    }

    /// Calls a function of the description, which gives `first` and then the node's outputs.
    fn call_user(
        &mut self,
        node: &Node,
        function: &Value,
        args: &[Atom],
        first: &[Var],
        point: &mut Point,
    ) {
        let (callee, outputs) = (self.builder.constant(function), self.outputs(node, point));
        self.builder.set_place(point.hole, &node.place);
        self.builder.call_for(&mut point.hole, callee, args, [first, &outputs].concat());
    }

    /// In a lexical rule, makes the cursor tight: `-1 - offset` is the offset's complement.
    fn tighten(&mut self, node: &Node, point: &mut Point) {
        if self.grammar.rule(node.rule).lexical {
            let args = [self.builder.number(-1), point.position];
            point.position = self.builder.compute(&mut point.hole, "-", &args);
        }
    }

    fn loosen(&mut self, point: &mut Point) {
        point.position = self.builder.compute(&mut point.hole, "$scan_loosen", &[point.position]);
    }

    fn add_child(&mut self, child: Atom, point: &mut Point) {
        let push = |children| self.builder.compute(&mut point.hole, "push", &[children, child]);
        point.children = point.children.map(push);
    }

    fn add_leaf(&mut self, name: &Value, text: Atom, point: &mut Point) {
        let fields = [("token", self.builder.text_or_nil(name)), ("text", text)];
        let leaf = self.builder.record(&mut point.hole, &fields);
        self.add_child(leaf, point);
    }

    fn token(
        &mut self,
        node: &Node,
        token: u32,
        name: &Value,
        function: &Value,
        point: &mut Point,
    ) {
        let token = self.builder.number(token);
        point.position = self.scan("$scan_take", &[token], point);
        let converts = self.mode.actions && !function.is_nil();
        let wanted = self.live[node.next[0] as usize].contains(node.outputs[0]);
        if converts || wanted || self.mode.trees {
            let text = self.scan("$scan_text", &[], point);
            point.slots_mut().insert(node.outputs[0], text);
            if self.mode.trees {
                self.add_leaf(name, text, point);
            }
            if converts {
                self.call_user(node, function, &[text], &[], point);
            }
        }
        self.tighten(node, point);
    }

    /// Whether `node` is in tail position: the rule then only returns its outputs.
    fn is_last(&self, node: &Node) -> bool {
        let next = &self.grammar[self.skip_no_ops(node.next[0])];
        let outputs = node.outputs.iter().map(|&slot| Operand::Slot(slot));
        !self.mode.trees && matches!(next.op, Op::Return) && outputs.eq(next.inputs.iter().copied())
    }

    fn rule_call(
        &mut self,
        node: &Node,
        rule: RuleId,
        level: u32,
        inputs: &[Atom],
        mut point: Point,
    ) {
        let (caller, callee) = (self.grammar.rule(node.rule), self.grammar.rule(rule));
        if caller.lexical && !callee.lexical {
            self.loosen(&mut point);
        }
        let mut args = vec![point.parser, point.position];
        args.extend(callee.has_precedence.then(|| self.builder.number(level)));
        args.extend(inputs.iter().copied().chain(point.children.filter(|_| callee.inline)));
        let function = Atom::Var(self.functions[rule as usize]);
        let comes_back_tight = callee.lexical && !caller.lexical;
        if self.is_last(node) && !comes_back_tight {
            args.push(point.k);
            return self.builder.call(point.hole, function, &args);
        }
        let (position, outputs) = (self.builder.var("position"), self.outputs(node, &mut point));
        let tree = self.mode.trees.then(|| self.builder.var("tree"));
        let results = [&[position], &outputs[..], tree.as_slice()].concat();
        self.builder.call_for(&mut point.hole, function, &args, results);
        point.position = Atom::Var(position);
        match tree.map(Atom::Var) {
            Some(tree) if !callee.inline => self.add_child(tree, &mut point),
            children => point.children = children,
        }
        if comes_back_tight {
            self.loosen(&mut point);
        }
        self.go(node.next[0], point);
    }

    fn input(&mut self, point: &mut Point) -> Atom {
        let args = [point.parser, self.builder.number(1)];
        self.builder.compute(&mut point.hole, "get", &args)
    }

    fn foreign(
        &mut self,
        node: &Node,
        foreign: Foreign,
        read: &Value,
        inputs: &[Atom],
        point: &mut Point,
    ) {
        let which = [foreign.guest, foreign.entry].map(|index| self.builder.number(index));
        let args = [&[self.input(point), self.scan("$scan_enter", &which, point)], inputs].concat();
        let (end, outputs) = (self.builder.var("position"), self.outputs(node, point));
        let mut results = [&[end], &outputs[..]].concat();
        let callee = match &self.guests[foreign.guest as usize] {
            None => self.builder.constant(read),
            Some(entries) => {
                results.push(self.builder.var("tree"));
                Atom::Var(entries[foreign.entry as usize])
            }
        };
        let tree = Atom::Var(results[results.len() - 1]);
        self.builder.call_for(&mut point.hole, callee, &args, results);
        point.position = self.scan("$scan_resume", &[Atom::Var(end)], point);
        self.add_child(tree, point);
    }

    /// Logs the outcome of user code, for error recovery to replay.
    fn note(&mut self, id: NodeId, value: Atom, point: &mut Point) {
        let args = [point.parser, point.position, self.builder.number(id), value];
        self.builder.perform(&mut point.hole, "$scan_note", &args);
    }

    fn hand_written(&mut self, id: NodeId, function: &Value, inputs: &[Atom], point: &mut Point) {
        let node = &self.grammar[id];
        if self.grammar.rule(node.rule).lexical {
            self.loosen(point);
        }
        self.mark("$scan_mark", point);
        if self.grammar.guest_resolvers.contains_key(&function.identity()) {
            let mut all = self.builder.empty_tuple();
            for &input in inputs {
                all = self.builder.compute(&mut point.hole, "push", &[all, input]);
            }
            self.note(id, all, point);
        }
        let (from, end) = (point.position, self.builder.var("position"));
        let args = [&[self.input(point), from], inputs].concat();
        self.call_user(node, function, &args, &[end], point);
        self.note(id, Atom::Var(end), point);
        self.builder.set_place(point.hole, &node.place);
        point.position = self.scan("$scan_resume", &[Atom::Var(end)], point);
        if self.mode.trees {
            let text = self.scan("$scan_span", &[from], point);
            self.add_leaf(&Value::NIL, text, point);
        }
        self.tighten(node, point);
    }

    /// The points for when `condition` is true, and for when it is false.
    fn fork(&mut self, condition: Atom, point: Point) -> (Point, Point) {
        let (yes, no) = self.builder.branch(point.hole, condition);
        (Point { hole: yes, ..point.clone() }, Point { hole: no, ..point })
    }

    /// Ends with a primitive that raises a syntax error.
    fn fail(&mut self, prim: &'static str, point: Point) {
        let callee = self.builder.prim(prim);
        self.builder.call(point.hole, callee, &[point.parser, point.position, point.k]);
    }

    fn semantic_predicate(
        &mut self,
        id: NodeId,
        function: &Value,
        inputs: &[Atom],
        mut point: Point,
    ) {
        let node = &self.grammar[id];
        self.mark("$scan_ahead", &mut point);
        let holds = self.builder.var("holds");
        self.call_user(node, function, inputs, &[holds], &mut point);
        self.note(id, Atom::Var(holds), &mut point);
        self.builder.set_place(point.hole, &node.place);
        let (yes, no) = self.fork(Atom::Var(holds), point);
        self.go(node.next[0], yes);
        match node.next.get(1) {
            Some(&otherwise) => self.go(otherwise, no),
            None => self.fail("$scan_refuse", no),
        }
    }

    fn precedence_check(&mut self, node: &Node, level: u32, inputs: &[Atom], mut point: Point) {
        let level = self.builder.number(level);
        let binds = self.builder.compute(&mut point.hole, "<=", &[inputs[0], level]);
        let (mut pass, stop) = self.fork(binds, point);
        self.go(node.next[1], stop);
        if let Some(&previous_level) = inputs.get(1) {
            let is_chain = self.builder.compute(&mut pass.hole, "==", &[previous_level, level]);
            let (chained, free) = self.fork(is_chain, pass);
            self.fail("$scan_chained", chained);
            pass = free;
        }
        self.go(node.next[0], pass);
    }

    /// Makes the production's tree the only child, as the left operand of any operator that follows.
    fn reduce(&mut self, node: &Node, label: &Value, point: &mut Point) {
        let rule = self.grammar.rule(node.rule);
        let Some(children) = point.children.filter(|_| !rule.inline) else { return };
        let start = self.atom(point, Operand::Slot(START));
        let fields = [
            ("rule", self.builder.text(&rule.title)),
            ("label", self.builder.text_or_nil(label)),
            ("children", children),
            ("text", self.scan("$scan_span", &[start], point)),
        ];
        let tree = self.builder.record(&mut point.hole, &fields);
        point.children = Some(self.builder.empty_tuple());
        self.add_child(tree, point);
    }

    fn emit_return(&mut self, node: &Node, mut outputs: Vec<Atom>, mut point: Point) {
        if let Some(children) = point.children {
            let args = [children, self.builder.number(0)];
            let inline = self.grammar.rule(node.rule).inline;
            outputs.push(if inline {
                children
            } else {
                self.builder.compute(&mut point.hole, "get", &args)
            });
        }
        outputs.insert(0, point.position);
        self.builder.call(point.hole, point.k, &outputs);
    }

    fn decide(&mut self, node: &Node, decision: u32, mut point: Point) {
        let decision = self.builder.number(decision);
        if let [first, second] = node.next[..] {
            let is_first = self.scan("$scan_either", &[decision], &mut point);
            let (yes, no) = self.fork(is_first, point);
            self.go(first, yes);
            return self.go(second, no);
        }
        let arm = self.scan("$scan_choose", &[decision], &mut point);
        self.dispatch(arm, 0, &node.next, point);
    }

    /// A binary search for `arm` among `arms`, of which the first has the number `first`.
    fn dispatch(&mut self, arm: Atom, first: u32, arms: &[NodeId], mut point: Point) {
        if let [only] = *arms {
            return self.go(only, point);
        }
        let (low, high) = arms.split_at(arms.len() / 2);
        let middle = first + low.len() as u32;
        let args = [arm, self.builder.number(middle)];
        let is_low = self.builder.compute(&mut point.hole, "<", &args);
        let (yes, no) = self.fork(is_low, point);
        self.dispatch(arm, first, low, yes);
        self.dispatch(arm, middle, high, no);
    }
}
