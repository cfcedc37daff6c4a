//! Finds the [classes](super::classes) of a program by unification, in about linear time.

use super::classes::Classes;
use super::layouts::{Keys, Layout};
use super::recipes::{Change, Recipe, added, exposed, makes_private, recipe};
use super::{Exit, Program, Test};
use crate::constants::{Const, Constant};
use crate::op::{Class, Field, FunctionId, Kind, Op, Operand, Target, UNKNOWN, prim};
use crate::types::Type;

/// A place that holds values. The first are the unknown class, the constants, the fields, and for
/// each function its results and then its variables.
type Node = usize;

/// A forest of nodes, with a tree for each class.
struct Joiner<'a> {
    program: &'a Program,
    parents: Vec<Node>,
    /// Only a root's means anything.
    layouts: Vec<Layout>,
    /// Each function's first node.
    firsts: Vec<Node>,
    /// The keys that are assigned to, and what may have its keys walked.
    assigned: Vec<(Node, Operand)>,
    walked: Vec<Node>,
}

/// Also gives each operation on a tuple, a map or a cell its class.
pub(super) fn classes(program: &mut Program) -> Classes {
    let mut joiner = Joiner::new(program);
    let in_constants: Vec<_> =
        program.reached.iter().filter_map(|&it| joiner.constant(it)).collect();
    let mut nodes = Vec::new();
    for (id, function) in program.functions.iter().enumerate() {
        nodes.extend(function.ops().map(|op| joiner.op(id, op)));
        function.blocks.iter().for_each(|block| joiner.exit(id, &block.exit));
    }
    program.descriptors.iter().for_each(|it| joiner.expose(joiner.firsts[it.entry]));
    joiner.settle();
    let (layouts, classes) = joiner.number();
    let blocks = program.functions.iter_mut().flat_map(|function| &mut function.blocks);
    for (op, node) in blocks.flat_map(|block| &mut block.ops).zip(nodes) {
        op.known.class = classes[node];
    }
    let in_constants = in_constants.into_iter().map(|(node, of)| (classes[node], of)).collect();
    Classes { layouts, in_constants }
}

impl<'a> Joiner<'a> {
    fn new(program: &'a Program) -> Joiner<'a> {
        let (mut count, mut firsts) = (1 + program.pool.count() + program.field_count, Vec::new());
        for function in &program.functions {
            firsts.push(count);
            count += 1 + function.var_count;
        }
        let mut layouts = vec![Layout::EMPTY; count];
        let (inner, keys) = (Some(UNKNOWN), Keys::Various);
        layouts[UNKNOWN] =
            Layout { inner, keys, least: 0, has_cells: true, is_exposed: true, is_wide: true };
        let (assigned, walked) = Default::default();
        Joiner { program, parents: (0..count).collect(), layouts, firsts, assigned, walked }
    }

    fn fresh(&mut self, layout: Layout) -> Node {
        self.layouts.push(layout);
        self.parents.push(self.parents.len());
        self.parents.len() - 1
    }

    fn root(&mut self, mut node: Node) -> Node {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    fn layout(&mut self, node: Node) -> &mut Layout {
        let root = self.root(node);
        &mut self.layouts[root]
    }

    fn inner(&mut self, node: Node) -> Node {
        let inner = self.layout(node).inner.unwrap_or_else(|| self.fresh(Layout::EMPTY));
        *self.layout(node).inner.insert(inner)
    }

    fn expose(&mut self, node: Node) {
        self.layout(node).is_exposed = true;
    }

    /// Joins two classes, then those of their items, and so on. The lower root stays one.
    fn join(&mut self, left: Node, right: Node) {
        let mut pair = Some((left, right));
        while let Some((left, right)) = pair.take() {
            let (left, right) = (self.root(left), self.root(right));
            if left != right {
                self.parents[left.max(right)] = left.min(right);
                let other = std::mem::replace(&mut self.layouts[left.max(right)], Layout::EMPTY);
                let layout = &mut self.layouts[left.min(right)];
                pair = layout.inner.zip(other.inner);
                layout.absorb(other);
            }
        }
    }

    fn field(&self, field: Field) -> Node {
        1 + self.program.pool.count() + field
    }

    /// A constant with no parts has none, and `[]` has one of its own wherever it stands.
    fn node(&mut self, id: FunctionId, operand: Operand) -> Option<Node> {
        let constant = match operand {
            Operand::Var(var) => return Some(self.firsts[id] + 1 + var.0),
            Operand::Const(constant) => constant,
        };
        Some(match &self.program.pool[constant] {
            Constant::Plain(_) | Constant::Function(_) => return None,
            Constant::Tuple(items) if items.is_empty() => {
                self.fresh(Layout { least: 0, ..Layout::EMPTY })
            }
            Constant::Tuple(_) | Constant::Map(_) => 1 + constant.0,
            Constant::Cell(Some(_)) if self.program.is_closed => 1 + constant.0,
            _ => UNKNOWN,
        })
    }

    fn join_operand(&mut self, node: Node, id: FunctionId, operand: Operand) {
        self.node(id, operand).into_iter().for_each(|other| self.join(node, other));
    }

    fn expose_all(&mut self, id: FunctionId, operands: &[Operand]) {
        for &operand in operands {
            self.node(id, operand).into_iter().for_each(|node| self.expose(node));
        }
    }

    fn note_width(&mut self, node: Node, item: Operand) {
        let number = item.plain(&self.program.pool).and_then(|value| value.as_int());
        self.layout(node).is_wide |= !matches!(number, Some(0..=255));
    }

    /// Gives the node of a constant that holds others, with their types.
    fn constant(&mut self, constant: Const) -> Option<(Node, Type)> {
        let pool = &self.program.pool;
        let parts = pool[constant].parts();
        let args: Vec<Operand> = parts.iter().map(|&part| part.into()).collect();
        self.expose_all(0, &args);
        let kind = match pool[constant] {
            Constant::Tuple(_) => Kind::Tuple,
            Constant::Map(_) => Kind::Prim(prim("map")),
            Constant::Cell(Some(_)) => Kind::Prim(prim("cell")),
            _ => return None,
        };
        self.make(1 + constant.0, 0, kind, &args);
        let types: Vec<Type> = parts.iter().map(|&part| Type::of_constant(&pool[part])).collect();
        Some((1 + constant.0, added(kind, &types)))
    }

    /// Notes that `node` is the result of an operation that is no call and changes no part.
    fn make(&mut self, node: Node, id: FunctionId, kind: Kind, args: &[Operand]) {
        let Some(Recipe { sources, items, least }) = recipe(kind, args.len()) else {
            return self.join(node, UNKNOWN);
        };
        args[sources].iter().for_each(|&source| self.join_operand(node, id, source));
        for item in items {
            let inner = self.inner(node);
            self.join_operand(inner, id, args[item]);
            self.note_width(node, args[item]);
        }
        let mut made = Layout { is_exposed: !makes_private(kind), ..Layout::EMPTY };
        made.least = least.unwrap_or(made.least);
        match kind.prim_name() {
            "map" => made.keys = Keys::of(args, &self.program.pool),
            "cell" => made.has_cells = true,
            "insert" => self.assigned.push((node, args[1])),
            "$elements" => self.walked.push(node),
            _ => {}
        }
        self.layout(node).absorb(made);
    }

    /// Gives the node of what the operation reads, changes or makes.
    fn op(&mut self, id: FunctionId, op: &Op) -> Node {
        self.expose_all(id, exposed(op));
        let source = match op.kind {
            Kind::Call { target, .. } => self.call(id, target, &op.args),
            Kind::Read { field, .. } => self.field(field),
            Kind::Write { field, .. } => {
                self.join_operand(self.field(field), id, op.args[1]);
                return UNKNOWN;
            }
            Kind::Closure { fields, .. } => {
                let captures = (self.field(fields)..).zip(&op.args);
                captures.for_each(|(field, &capture)| self.join_operand(field, id, capture));
                return UNKNOWN;
            }
            _ => {
                let result = op.results.first().and_then(|&result| self.node(id, result.into()));
                return result.map_or(UNKNOWN, |result| self.compute(id, op, result));
            }
        };
        op.results.iter().for_each(|&result| self.join_operand(source, id, result.into()));
        UNKNOWN
    }

    fn compute(&mut self, id: FunctionId, op: &Op, result: Node) -> Node {
        let change = Change::of(op, &self.program.pool);
        if change.is_none() && !op.reads_item() && !matches!(op.prim_name(), "len" | "$has_field") {
            self.make(result, id, op.kind, &op.args);
            return result;
        }
        let whole = self.node(id, op.args[0]).unwrap_or_else(|| self.fresh(Layout::EMPTY));
        let inner = self.inner(whole);
        if op.reads_item() {
            self.join(inner, result);
        }
        if let Some(Change { in_cell, depth, last_key, kind, first }) = change {
            if !in_cell {
                self.join(whole, result);
            }
            let parent = (0..depth).fold(whole, |node, _| self.inner(node));
            self.assigned.extend(last_key.map(|key| (parent, key)));
            self.note_width(parent, op.args[op.args.len() - 1]);
            let part = self.inner(parent);
            self.make(part, id, kind, &op.args[first..]);
        }
        whole
    }

    /// Gives the node of the results.
    fn call(&mut self, id: FunctionId, target: Target, args: &[Operand]) -> Node {
        let Target::Known(callee) = target else {
            self.expose_all(id, args);
            return UNKNOWN;
        };
        for (&param, &arg) in self.program.functions[callee].params.iter().zip(args) {
            self.join_operand(self.firsts[callee] + 1 + param.0, id, arg);
        }
        self.firsts[callee]
    }

    fn exit(&mut self, id: FunctionId, exit: &Exit) {
        let own = self.firsts[id];
        match exit {
            Exit::Return(results) => results.iter().for_each(|&it| self.join_operand(own, id, it)),
            Exit::Tail(target, args) => {
                let results = self.call(id, *target, args);
                self.join(own, results);
            }
            Exit::Deliver(callee, args) => {
                let results = self.call(id, Target::Known(*callee), args);
                self.expose(results);
                self.expose_all(id, &args[args.len() - 1..]);
            }
            Exit::Branch(Test::Truth(_), condition, _) => self.expose_all(id, &[*condition]),
            Exit::Jump(_) | Exit::Branch(..) | Exit::Stop => {}
        }
    }

    /// Draws the conclusions that need whole classes.
    fn settle(&mut self) {
        for node in std::mem::take(&mut self.walked) {
            if self.layout(node).keys != Keys::NoMaps {
                self.join(node, UNKNOWN);
            }
        }
        for node in 0..self.layouts.len() {
            if self.layouts[node].has_cells && self.layouts[node].is_exposed {
                self.join(node, UNKNOWN);
            }
        }
        for (node, key) in std::mem::take(&mut self.assigned) {
            self.layout(node).keys.assign(key);
        }
    }

    /// Gives each class's layout, and each node's class. What is never given an item, and never
    /// asked for one, needs no class.
    fn number(mut self) -> (Vec<Layout>, Vec<Class>) {
        let (mut layouts, mut classes) = (Vec::new(), vec![UNKNOWN; self.parents.len()]);
        for (node, layout) in std::mem::take(&mut self.layouts).into_iter().enumerate() {
            classes[node] = classes[self.root(node)];
            if layout.inner.is_some() {
                classes[node] = layouts.len();
                layouts.push(layout);
            }
        }
        layouts.iter_mut().for_each(|it| it.inner = it.inner.map(|inner| classes[inner]));
        (layouts, classes)
    }
}
