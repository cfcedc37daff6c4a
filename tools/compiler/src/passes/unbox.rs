//! Escape analysis and unboxing, like MLton's flattening: a small record or tuple is passed as its
//! fields to a block, to a function or back from one, if that spares its allocation.
//!
//! Values never change, so this is always right. The receiver makes the object again from the
//! fields, and [folding](super::fold) then removes that wherever only its parts are used.

use super::{Context, clean, each};
use crate::constants::Pool;
use crate::ir::cfg::Cfg;
use crate::ir::{
    BlockId, Class, Classes, ENTRY, Exit, Function, FunctionId, Key, Kind, Op, Operand,
};
use crate::ir::{Outcome, Prim, Program, Type, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_FIELDS: usize = 8;

/// Each round opens one more level of nested objects.
const MAX_ROUNDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Value(FunctionId, Value),
    Result(FunctionId, usize),
}

/// How the small objects of a program flow.
#[derive(Default)]
struct Flows {
    forward: FxHashMap<Node, Vec<Node>>,
    backward: FxHashMap<Node, Vec<Node>>,
    /// Those that are made here, those that come from elsewhere, and those that are needed whole.
    made: Vec<Node>,
    found: Vec<Node>,
    escaping: Vec<Node>,
}

pub(super) fn unbox(program: &mut Program) {
    for _ in 0..MAX_ROUNDS {
        let unboxed = Flows::of(program).unboxed();
        let (pool, classes) = (&mut program.pool, &program.classes);
        let signatures: SecondaryMap<FunctionId, _> = program
            .functions
            .iter()
            .map(|(id, function)| (id, Signature::of(id, function, &unboxed)))
            .collect();
        let mut changed = Vec::new();
        for (id, function) in program.functions.iter_mut() {
            let mut rewriter = Rewriter { function, pool, classes, has_changed: false };
            rewriter.rewrite(id, &signatures, &unboxed);
            changed.push(rewriter.has_changed);
        }
        let mut flags = changed.iter();
        each(program, |function, context| {
            if flags.next() == Some(&true) {
                clean(function, context);
                sink(function, context);
            }
        });
        if !changed.contains(&true) {
            break;
        }
    }
}

/// The class and the shape of a type whose values can be unboxed.
fn small(classes: &Classes, of: Type) -> Option<(Class, &[Key])> {
    let has_places =
        |class: Class, shape: &[Key]| shape.iter().all(|&key| classes[class].place(key).is_some());
    classes
        .single_shape(of)
        .filter(|&(class, shape)| shape.len() <= MAX_FIELDS && has_places(class, shape))
}

/// The functions whose results must stay as they are, because another shares them or counts them.
fn with_fixed_results(program: &Program) -> SecondaryMap<FunctionId, bool> {
    let mut is_fixed = SecondaryMap::new();
    for (id, function) in &program.functions {
        is_fixed[id] |= function.is_entry || !function.is_hot();
        for block in function
            .blocks
            .values()
            .filter(|it| matches!(it.exit, Exit::Tail(..) | Exit::Deliver(..)))
        {
            [id].into_iter().chain(block.exit.callee()).for_each(|it| is_fixed[it] = true);
        }
        for (op, callee) in function.ops().filter_map(|op| Some((op, op.callee()?))) {
            let fits = matches!(&program.functions[callee].outcome, Outcome::Values(all) if all.len() == op.results.len());
            is_fixed[callee] |= !fits || matches!(op.kind, Kind::Call { gather: true, .. });
        }
    }
    is_fixed
}

impl Flows {
    fn of(program: &Program) -> Flows {
        let (mut flows, is_fixed) = (Flows::default(), with_fixed_results(program));
        let is_small = |of: Type| small(&program.classes, of).is_some();
        let value = |id: FunctionId, value: Value| {
            is_small(program.functions[id].values[value].of).then_some(Node::Value(id, value))
        };
        let result = |id: FunctionId, at: usize| match &program.functions[id].outcome {
            Outcome::Values(types) if !is_fixed[id] && is_small(types[at]) => {
                Some(Node::Result(id, at))
            }
            _ => None,
        };
        for (id, function) in &program.functions {
            let depths = Cfg::of(function).loop_depths();
            let mut depth_of = SecondaryMap::<Value, u32>::new();
            let constants = function.values.iter().filter(|(_, data)| data.constant.is_some());
            flows.made.extend(constants.filter_map(|(it, _)| value(id, it)));
            flows.found.extend(function.params().iter().filter_map(|&it| value(id, it)));
            for (home, block) in &function.blocks {
                block.defined().for_each(|value| depth_of[value] = depths[home]);
                // What escapes only after its loop is made again there.
                let source = |arg: &Operand| {
                    value(id, arg.value).filter(|_| depths[home] >= depth_of[arg.value])
                };
                let pass =
                    |flows: &mut Flows, args: &[Operand], to: FunctionId, params: &[Value]| {
                        let targets = params
                            .iter()
                            .map(|&it| value(to, it).filter(|_| program.functions[to].is_hot()));
                        for (arg, target) in args.iter().zip(targets.chain(std::iter::repeat(None)))
                        {
                            flows.add(
                                if target.is_some() { value(id, arg.value) } else { source(arg) },
                                target,
                            );
                        }
                    };
                for op in &block.ops {
                    let mut results = op.results.iter().map(|&it| value(id, it));
                    let kept = match (op.kind, op.callee()) {
                        (_, Some(callee)) => {
                            pass(&mut flows, &op.args, callee, program.functions[callee].params());
                            results
                                .by_ref()
                                .enumerate()
                                .for_each(|(at, to)| flows.add(result(callee, at), to));
                            continue;
                        }
                        (Kind::Field(..) | Kind::Assert(_), _) => &[][..],
                        (Kind::Prim(Prim::Tuple | Prim::Map), _) => {
                            flows.made.extend(results.by_ref().flatten());
                            &op.args
                        }
                        (Kind::Clear { in_cell }, _) => {
                            flows.add(
                                value(id, op.args[0].value).filter(|_| !in_cell),
                                results.next().flatten(),
                            );
                            &[]
                        }
                        (Kind::Prim(Prim::Put), _) if op.is_safe => {
                            flows.add(value(id, op.args[0].value), results.next().flatten());
                            &op.args[1..]
                        }
                        _ => &op.args,
                    };
                    pass(&mut flows, kept, id, &[]);
                    flows.found.extend(results.flatten());
                }
                match (&block.exit, block.exit.callee()) {
                    (Exit::Jump(to, args), _) => {
                        pass(&mut flows, args, id, &function.blocks[*to].params)
                    }
                    (Exit::Return(args), _) => {
                        for (at, arg) in args.iter().enumerate() {
                            let to = result(id, at);
                            flows.add(
                                if to.is_some() { value(id, arg.value) } else { source(arg) },
                                to,
                            );
                        }
                    }
                    (exit, Some(callee)) => pass(
                        &mut flows,
                        exit.operands(),
                        callee,
                        program.functions[callee].params(),
                    ),
                    (exit, None) => pass(&mut flows, exit.operands(), id, &[]),
                }
            }
        }
        flows
    }

    /// Either end may be something that cannot be unboxed.
    fn add(&mut self, from: Option<Node>, to: Option<Node>) {
        match (from, to) {
            (Some(from), Some(to)) => {
                self.forward.entry(from).or_default().push(to);
                self.backward.entry(to).or_default().push(from);
            }
            (from, None) => self.escaping.extend(from),
            (None, to) => self.found.extend(to),
        }
    }

    /// What is made somewhere and never needed whole. A result that is always newly made is unboxed
    /// anyway: a caller that needs it makes it instead.
    fn unboxed(self) -> FxHashSet<Node> {
        let may_be_made = closure(self.made, &self.forward, |_| true);
        let may_be_found = closure(self.found, &self.forward, |_| true);
        let is_fresh =
            |node: &Node| matches!(node, Node::Result(..)) && !may_be_found.contains(node);
        let needed = closure(self.escaping, &self.backward, |node| !is_fresh(node));
        may_be_made.into_iter().filter(|node| is_fresh(node) || !needed.contains(node)).collect()
    }
}

/// All that edges lead to from `pending`, through nodes that are `open`.
fn closure(
    mut pending: Vec<Node>,
    edges: &FxHashMap<Node, Vec<Node>>,
    is_open: impl Fn(&Node) -> bool,
) -> FxHashSet<Node> {
    let mut reached = FxHashSet::default();
    while let Some(node) = pending.pop() {
        if reached.insert(node) && is_open(&node) {
            pending.extend(edges.get(&node).into_iter().flatten());
        }
    }
    reached
}

/// For each of several values, its type if it is passed as its fields.
type Plan = Vec<Option<Type>>;

#[derive(Clone, Default)]
struct Signature {
    params: Plan,
    results: Plan,
}

fn plan(id: FunctionId, function: &Function, block: BlockId, unboxed: &FxHashSet<Node>) -> Plan {
    let is_unboxed =
        |&param: &Value| unboxed.contains(&Node::Value(id, param)) && function.is_hot();
    function.blocks[block]
        .params
        .iter()
        .map(|param| is_unboxed(param).then(|| function.values[*param].of))
        .collect()
}

impl Signature {
    fn of(id: FunctionId, function: &Function, unboxed: &FxHashSet<Node>) -> Signature {
        let Outcome::Values(types) = &function.outcome else {
            return Signature { params: plan(id, function, ENTRY, unboxed), results: Vec::new() };
        };
        let result = |(at, &of)| unboxed.contains(&Node::Result(id, at)).then_some(of);
        Signature {
            params: plan(id, function, ENTRY, unboxed),
            results: types.iter().enumerate().map(result).collect(),
        }
    }
}

struct Rewriter<'a> {
    function: &'a mut Function,
    pool: &'a mut Pool,
    classes: &'a Classes,
    has_changed: bool,
}

impl<'a> Rewriter<'a> {
    fn rewrite(
        &mut self,
        id: FunctionId,
        signatures: &SecondaryMap<FunctionId, Signature>,
        unboxed: &FxHashSet<Node>,
    ) {
        let plans: SecondaryMap<BlockId, Plan> = self
            .function
            .blocks
            .keys()
            .map(|block| (block, plan(id, self.function, block, unboxed)))
            .collect();
        for (home, own) in plans.iter() {
            let (mut block, mut ops) =
                (std::mem::take(&mut self.function.blocks[home]), Vec::new());
            self.receive(&mut block.params, own, &mut ops);
            for mut op in block.ops {
                let mut after = Vec::new();
                if let Some(callee) = op.callee() {
                    self.pass(&mut op.args, &signatures[callee].params, &mut ops);
                    self.receive(&mut op.results, &signatures[callee].results, &mut after);
                }
                ops.push(op);
                ops.append(&mut after);
            }
            match (block.exit.callee(), &mut block.exit) {
                (_, Exit::Jump(to, args)) => self.pass(args, &plans[*to], &mut ops),
                (_, Exit::Return(args)) => self.pass(args, &signatures[id].results, &mut ops),
                (Some(callee), Exit::Tail(_, args) | Exit::Deliver(_, args)) => {
                    self.pass(args, &signatures[callee].params, &mut ops);
                }
                _ => {}
            }
            block.ops = ops;
            self.function.blocks[home] = block;
        }
        if let Outcome::Values(types) = self.function.outcome.clone() {
            let parts = |(of, plan): (Type, &Option<Type>)| match self.fields(*plan) {
                Some((class, shape)) => {
                    shape.iter().map(|&key| self.classes[class].part(key)).collect()
                }
                None => vec![of],
            };
            let types = types.into_iter().zip(&signatures[id].results).flat_map(parts).collect();
            self.function.outcome = Outcome::Values(types);
        }
    }

    fn fields(&self, plan: Option<Type>) -> Option<(Class, &'a [Key])> {
        small(self.classes, plan?)
    }

    fn pass(&mut self, args: &mut Vec<Operand>, plan: &Plan, ops: &mut Vec<Op>) {
        for (at, arg) in std::mem::take(args).into_iter().enumerate() {
            let Some((class, shape)) = self.fields(plan.get(at).copied().flatten()) else {
                args.push(arg);
                continue;
            };
            for &key in shape {
                let field = self.function.add_value(self.classes[class].part(key));
                ops.push(Op::new(Kind::Field(class, key), vec![arg], field));
                args.push(field.into());
            }
            self.has_changed = true;
        }
    }

    fn receive(&mut self, values: &mut Vec<Value>, plan: &Plan, ops: &mut Vec<Op>) {
        for (at, value) in std::mem::take(values).into_iter().enumerate() {
            let of = plan.get(at).copied().flatten();
            let Some(((class, shape), of)) = self.fields(of).zip(of) else {
                values.push(value);
                continue;
            };
            let start = values.len();
            values.extend(
                shape.iter().map(|&key| self.function.add_value(self.classes[class].part(key))),
            );
            let (fields, made) = (
                values[start..].iter().map(|&it| it.into()).collect(),
                self.function.add_value(of),
            );
            ops.extend([
                self.function.construction(shape, fields, made, self.pool),
                Op::copy(value, made),
            ]);
            self.has_changed = true;
        }
    }
}

/// Allocation sinking: an object that is made in a loop, and only used after it, is made there.
fn sink(function: &mut Function, context: &mut Context) {
    let depths = Cfg::of(function).loop_depths();
    let mut made = FxHashMap::default();
    for (id, block) in &function.blocks {
        let is_making =
            |op: &&Op| matches!(op.prim(), Some(Prim::Tuple | Prim::Map)) && depths[id] > 0;
        made.extend(
            block.ops.iter().filter(is_making).map(|op| (op.results[0], (depths[id], op.clone()))),
        );
    }
    for (id, block) in &function.blocks {
        for value in block.operands().map(|operand| operand.value) {
            if made.get(&value).is_some_and(|(depth, _)| *depth <= depths[id]) {
                made.remove(&value);
            }
        }
    }
    if made.is_empty() {
        return;
    }
    for block in function.blocks.values_mut() {
        let mut used =
            Vec::from_iter(block.operands().map(|it| it.value).filter(|it| made.contains_key(it)));
        used.sort_unstable();
        used.dedup();
        block.ops.splice(0..0, used.iter().map(|value| made[value].1.clone()));
    }
    crate::ir::ssa::construct(function);
    clean(function, context);
}
