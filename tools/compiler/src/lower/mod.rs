//! Lowering: from lambdas to the IR's functions, with their blocks, closures and entries.
//!
//! A block's parameters, and the cells that stay in their function, are at first values that are
//! assigned in several places. SSA is constructed once big functions have been outlined.

mod calls;
mod cells;
mod outline;

use crate::constants::{Const, Constant, LamId, Pool};
use crate::cps::{self, Captures, Contification, End, Group, Role, Statement, Var};
use crate::ir::{Block, BlockId, Descriptor, ENTRY, Exit, Function, FunctionId, Kind, Op, Operand};
use crate::ir::{Program, Target, Type, Value, ssa};
use cranelift_entity::{EntityRef, PrimaryMap};
use mdsl_core::Terms;
use mdsl_native::abi::MAX_PARAMETERS;
use mdsl_runtime::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What is settled for the whole program before any function is lowered.
struct Plan<'a> {
    terms: &'a Terms,
    source: &'a cps::Program,
    roles: &'a Contification<'a>,
    captures: &'a Captures,
    functions: FxHashMap<LamId, FunctionId>,
    /// The cells that live in values.
    promoted: FxHashSet<Var>,
    descriptors: FxHashMap<LamId, usize>,
    /// Each group's first slot.
    slots: FxHashMap<LamId, u32>,
}

/// `value` is the unit's. If it is a `whole` program, it meets no functions but its own.
pub fn lower(terms: &Terms, source: &cps::Program, value: Const, whole: bool) -> Result<Program> {
    if let Some(wide) = source.used().find(|(_, lam)| lam.params.len() > MAX_PARAMETERS) {
        let place = wide.1.source.map(|lambda| terms.place(terms[lambda].span));
        let message = format!("a compiled function takes at most {MAX_PARAMETERS} parameters");
        return Err(Error::new(message).at(&place.unwrap_or_default()));
    }
    let roles = &Contification::of(source, whole.then_some(value));
    let captures = &Captures::of(source, roles);
    let is_function = |&id: &LamId| roles.role[id] != Role::Block;
    let lams: Vec<LamId> = source.used().map(|(id, _)| id).filter(is_function).collect();
    let escaping = || lams.iter().copied().filter(|&id| roles.escapes[id]);
    let (mut slots, mut slot_count) = (FxHashMap::default(), 0);
    for &id in lams.iter().filter(|&&id| captures.group(id).members[0] == id) {
        slots.insert(source.lams[id].group.start, slot_count);
        // The one more is for a link, and gives each group a number of its own.
        slot_count += 1 + captures.group(id).captures.len() as u32;
    }
    let plan = Plan {
        terms,
        source,
        roles,
        captures,
        functions: lams.iter().copied().zip((0..).map(FunctionId::new)).collect(),
        promoted: cells::promotable(source, captures),
        descriptors: escaping().zip(0..).collect(),
        slots,
    };
    let (mut pool, mut descriptors) = (source.pool.clone(), Vec::new());
    let mut functions: PrimaryMap<FunctionId, Function> =
        lams.iter().map(|&id| Lowering::new(&plan, &mut pool, id).function()).collect();
    for id in escaping() {
        let lam = &source.lams[id];
        descriptors.push(Descriptor {
            entry: Some(functions.push(Lowering::new(&plan, &mut pool, id).entry())),
            body: (plan.functions[&id], plan.has_closure(id)),
            name: plan.name_constant(id, &mut pool),
            parameters: lam.params.len(),
            pack: lam.pack,
            direct: roles.role[id] == Role::Direct,
            hides_continuation: lam.hides_continuation,
        });
    }
    let is_given = |&it: &Const| matches!(pool[it], Constant::Given(_));
    let is_closed = whole && !source.reached.iter().any(is_given);
    let (descriptor_of, classes) = (plan.descriptors, Default::default());
    let mut program = Program {
        functions,
        descriptors,
        descriptor_of,
        pool,
        value,
        classes,
        is_closed,
        unwinds: true,
    };
    outline::outline(&mut program, slot_count);
    program.functions.values_mut().for_each(ssa::construct);
    Ok(program)
}

impl Plan<'_> {
    fn name(&self, lam: LamId) -> Rc<str> {
        self.source.lams[lam].source.map(|it| self.terms[it].name.clone()).unwrap_or_default()
    }

    fn name_constant(&self, lam: LamId, pool: &mut Pool) -> Const {
        pool.value(mdsl_runtime::Value::str(&self.name(lam)))
    }

    /// Whether a function is passed its closure. One that is a constant has nothing in it.
    fn has_closure(&self, lam: LamId) -> bool {
        self.captures.group(lam).allocated && self.source.lams[lam].name.var().is_some()
    }

    /// The parameters that are passed at run time.
    fn passed(&self, lam: LamId) -> &[Var] {
        let params = &self.source.lams[lam].params;
        &params[..params.len() - usize::from(self.roles.role[lam] == Role::Direct)]
    }
}

/// Builds one function.
struct Lowering<'a> {
    plan: &'a Plan<'a>,
    pool: &'a mut Pool,
    lam: LamId,
    function: Function,
    /// The block that gets the operations.
    block: BlockId,
    /// Its own closure.
    closure: Value,
    vars: FxHashMap<Var, Value>,
    blocks: FxHashMap<LamId, BlockId>,
    unlowered: Vec<LamId>,
}

impl<'a> Lowering<'a> {
    fn new(plan: &'a Plan<'a>, pool: &'a mut Pool, lam: LamId) -> Lowering<'a> {
        let is_cps = plan.roles.role[lam] == Role::Cps;
        let mut function = Function { name: plan.name(lam), is_cps, ..Function::default() };
        let (block, closure) =
            (function.blocks.push(Block::default()), function.add_value(Type::ANY));
        let (vars, blocks) = Default::default();
        Lowering { plan, pool, lam, function, block, closure, vars, blocks, unlowered: Vec::new() }
    }

    /// What unknown callers enter.
    fn entry(mut self) -> Function {
        let args = self.plan.passed(self.lam).iter().map(|_| self.function.add_value(Type::ANY));
        let params: Vec<Value> = [self.closure].into_iter().chain(args).collect();
        let passed = params.iter().skip(usize::from(!self.plan.has_closure(self.lam)));
        let body = Target::Known(self.plan.functions[&self.lam]);
        self.end(Exit::Tail(body, passed.map(|&param| param.into()).collect()));
        (self.function.blocks[ENTRY].params, self.function.is_entry) = (params, true);
        self.function
    }

    fn function(mut self) -> Function {
        let group = self.plan.captures.group(self.lam);
        let lifted = if group.allocated { &[][..] } else { &group.captures };
        let mut params = Vec::from_iter(self.plan.has_closure(self.lam).then_some(self.closure));
        for &param in lifted.iter().chain(self.plan.passed(self.lam)) {
            params.push(*self.vars.entry(param).or_insert(self.function.add_value(Type::ANY)));
        }
        self.function.blocks[ENTRY].params = params;
        let body = self.block_of(self.lam);
        self.end(Exit::Jump(body, Vec::new()));
        while let Some(lam) = self.unlowered.pop() {
            self.block = self.blocks[&lam];
            self.lambda(lam);
        }
        self.function
    }

    fn lambda(&mut self, id: LamId) {
        let lam = &self.plan.source.lams[id];
        for statement in &lam.statements {
            match statement {
                Statement::Op(op) => self.op(op),
                Statement::Bind(bound) => {
                    if let Some(group) = self.plan.captures.group_at(bound.start) {
                        self.allocate(bound.start, group);
                    }
                }
            }
        }
        match &lam.end {
            End::Call(call) => self.call(call),
            End::If { condition, site, branches } => {
                let ways = branches.map(|branch| self.block_of(branch));
                let condition = self.operand(*condition);
                self.end(Exit::Branch(condition, *site, ways));
            }
            End::Stop => {}
        }
    }

    fn allocate(&mut self, id: LamId, group: &Group) {
        if !group.allocated {
            return;
        }
        let link = group.linked.then_some(self.closure.into());
        let args =
            link.into_iter().chain(group.captures.iter().map(|&it| self.var(it).into())).collect();
        let (first, count) = (self.descriptors(group).next(), self.descriptors(group).count());
        let kind = Kind::Closure { first: first.unwrap_or(0), count, slot: self.plan.slots[&id] };
        let closure = self.compute(kind, args);
        for &member in &group.members {
            let name = self.plan.source.lams[member].name.var().map(|name| self.var(name));
            self.push(Op::new(self.member(member), vec![closure], name));
        }
    }

    fn descriptors(&self, group: &Group) -> impl Iterator<Item = usize> {
        group.members.iter().filter_map(|member| self.plan.descriptors.get(member).copied())
    }

    /// What makes the value of `lam` from its group's closure.
    fn member(&self, lam: LamId) -> Kind {
        let group = self.plan.captures.group(lam);
        match self.plan.descriptors.get(&lam).filter(|_| group.members.len() > 1) {
            Some(own) => Kind::Member(own - self.descriptors(group).next().unwrap_or(0)),
            None => Kind::Move,
        }
    }

    fn block_of(&mut self, lam: LamId) -> BlockId {
        *self.blocks.entry(lam).or_insert_with(|| {
            self.unlowered.push(lam);
            self.function.blocks.push(Block::default())
        })
    }

    /// This function's value for `var`. One from outside is fetched on entry.
    fn var(&mut self, var: Var) -> Value {
        if let Some(&known) = self.vars.get(&var) {
            return known;
        }
        let own = self.function.add_value(Type::ANY);
        self.vars.insert(var, own);
        if self.plan.captures.binder[var.0] != self.lam {
            let here = std::mem::replace(&mut self.block, ENTRY);
            self.fetch(var, own);
            self.block = here;
        }
        own
    }

    fn fetch(&mut self, var: Var, own: Value) {
        let Plan { source, captures, slots, .. } = self.plan;
        let mut closure = self.closure.into();
        if let Some(sibling) =
            source.lam(var.into()).filter(|it| source.lams[self.lam].group.contains(it))
        {
            return self.push(Op::new(self.member(sibling), vec![closure], own));
        }
        let place = captures.find(self.lam, var);
        let slot = slots[&place.group];
        if place.hops > 0 {
            closure = self.compute(Kind::Outer { hops: place.hops, slot }, vec![closure]);
        }
        let at =
            place.index + usize::from(captures.group_at(place.group).is_some_and(|it| it.linked));
        let kind = Kind::Read { index: 1 + at, slot: slot + at as u32, take: false };
        self.push(Op::new(kind, vec![closure], own));
    }

    fn operand(&mut self, operand: cps::Operand) -> Operand {
        match operand {
            cps::Operand::Var(var) => self.var(var).into(),
            cps::Operand::Const(constant) => self.function.add_constant(constant, self.pool),
        }
    }

    fn operands(&mut self, operands: &[cps::Operand]) -> Vec<Operand> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }

    fn push(&mut self, op: Op) {
        self.function.blocks[self.block].ops.push(op);
    }

    fn compute(&mut self, kind: Kind, args: Vec<Operand>) -> Operand {
        let result = self.function.add_value(Type::ANY);
        self.push(Op::new(kind, args, result));
        result.into()
    }

    fn end(&mut self, exit: Exit) {
        self.function.blocks[self.block].exit = exit;
    }
}
