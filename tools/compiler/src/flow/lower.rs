//! From lambdas to functions: their parameters, blocks, closures and entries.

use super::{BlockId, Descriptor, Exit, Function, Program, Test};
use crate::constants::Const;
use crate::cps::{self, Callee, Captures, End, Group, LamId, Statement, Tier, Tiers};
use crate::op::{Field, FunctionId, Kind, MAX_OPERANDS, Op, Operand, Target, Var};
use mdsl_core::Terms;
use mdsl_native::Intrinsic;
use mdsl_native::abi::MAX_PARAMETERS;
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The constants that lowering needs, made while the pool can still grow.
pub(super) struct Names {
    /// Each lambda's name.
    pub lambdas: Vec<(Rc<str>, Const)>,
    pub nil: Const,
    /// The integers from zero, as far as a path's length or a chain of closures can go.
    pub counts: Vec<Const>,
    /// Each primitive that a `$update` names.
    pub prims: FxHashMap<mdsl_runtime::PrimId, Const>,
}

pub(super) fn names(terms: &Terms, source: &mut cps::Program) -> Result<Names> {
    let cps::Program { lams, pool, .. } = source;
    let (unnamed, nil) = (pool.value(Value::str("")), pool.value(Value::NIL));
    let (mut lambdas, mut prims, mut used) = (Vec::new(), FxHashMap::default(), 0);
    for lam in lams.iter() {
        let Some(lambda) = lam.source.filter(|_| lam.used).map(|source| &terms[source]) else {
            lambdas.push((Rc::default(), unnamed));
            continue;
        };
        if lambda.params.len() > MAX_PARAMETERS {
            let message = format!("a compiled function takes at most {MAX_PARAMETERS} parameters");
            return Err(Error::new(message).at(&terms.place(lambda.span)));
        }
        lambdas.push((lambda.name.clone(), pool.value(Value::str(&lambda.name))));
        used += 1;
    }
    for op in lams.iter().flat_map(cps::Lam::ops) {
        if let Kind::Update { prim, .. } = op.kind {
            prims.insert(prim, pool.value(Value::prim(prim)));
        }
    }
    let counts = (0..=used.max(MAX_OPERANDS)).map(|count| pool.value(Value::size(count))).collect();
    Ok(Names { lambdas, nil, counts, prims })
}

/// What is settled for the whole program before any function is lowered.
pub(super) struct Plan<'a> {
    pub source: &'a cps::Program,
    pub tiers: &'a Tiers<'a>,
    pub captures: &'a Captures,
    pub names: &'a Names,
    pub functions: FxHashMap<LamId, FunctionId>,
    /// The cells that live in variables.
    pub promoted: FxHashSet<Var>,
    descriptors: FxHashMap<LamId, usize>,
    /// Each allocated group's first field.
    fields: FxHashMap<LamId, Field>,
}

pub(super) fn lower(
    source: &cps::Program,
    tiers: &Tiers,
    captures: &Captures,
    names: &Names,
) -> Program {
    let is_function = |&id: &LamId| tiers.tier[id] != Tier::Block;
    let lams: Vec<LamId> = source.used().map(|(id, _)| id).filter(is_function).collect();
    let escaping = || lams.iter().copied().filter(|&id| tiers.escapes[id]);
    let mut program = Program::default();
    let mut fields = FxHashMap::default();
    for &id in lams.iter().filter(|&&id| captures.group(id).members[0] == id) {
        fields.insert(source.lams[id].group.start, program.field_count);
        program.field_count +=
            usize::from(captures.group(id).linked) + captures.group(id).captures.len();
    }
    let plan = Plan {
        source,
        tiers,
        captures,
        names,
        functions: lams.iter().copied().zip(0..).collect(),
        promoted: super::lower_cells::promotable(source, captures),
        descriptors: escaping().zip(0..).collect(),
        fields,
    };
    let known =
        |call: &cps::Call| if let Callee::Known(id) = call.callee { Some(id) } else { None };
    let called: FxHashSet<LamId> =
        source.used().filter_map(|(_, lam)| known(lam.call()?)).collect();
    let is_own_entry = |id: LamId| tiers.escapes[id] && !called.contains(&id);
    program.functions =
        lams.iter().map(|&id| Lowering::new(&plan, id).function(is_own_entry(id))).collect();
    for id in escaping() {
        let mut entry = plan.functions[&id];
        if !is_own_entry(id) {
            entry = program.functions.len();
            program.functions.push(Lowering::new(&plan, id).entry());
        }
        let lam = &source.lams[id];
        program.descriptors.push(Descriptor {
            entry,
            name: names.lambdas[id].1,
            parameters: lam.params.len(),
            pack: lam.pack,
            direct: tiers.tier[id] == Tier::Direct,
            hides_continuation: lam.hides_continuation,
        });
    }
    program.descriptor_of = plan.descriptors;
    program
}

/// Builds one function.
pub(super) struct Lowering<'a> {
    pub plan: &'a Plan<'a>,
    pub lam: LamId,
    pub function: Function,
    /// The block that gets the operations.
    pub block: BlockId,
    /// Its own closure.
    closure: Var,
    vars: FxHashMap<Var, Var>,
    blocks: FxHashMap<LamId, BlockId>,
    unlowered: Vec<LamId>,
}

impl<'a> Lowering<'a> {
    fn new(plan: &'a Plan<'a>, lam: LamId) -> Lowering<'a> {
        let mut function =
            Function { name: plan.names.lambdas[lam].0.clone(), ..Function::default() };
        let (block, closure) = (function.add_block(), function.fresh());
        let (vars, blocks) = Default::default();
        Lowering { plan, lam, function, block, closure, vars, blocks, unlowered: Vec::new() }
    }

    /// The parameters that are passed at run time.
    pub fn passed(&self, lam: LamId) -> &'a [Var] {
        let params = &self.plan.source.lams[lam].params;
        &params[..params.len() - usize::from(self.plan.tiers.tier[lam] == Tier::Direct)]
    }

    fn take_arguments(&mut self) -> Vec<Operand> {
        self.function.params.push(self.closure);
        let params = self.passed(self.lam);
        let take = |(index, &param)| {
            let var = self.var(param);
            self.push(Op::new(Kind::Argument(index), Vec::new(), var));
            var.into()
        };
        params.iter().enumerate().map(take).collect()
    }

    /// What unknown callers enter, for a function that known ones call too.
    fn entry(mut self) -> Function {
        let closure = self.plan.captures.group(self.lam).allocated.then_some(self.closure.into());
        let args = closure.into_iter().chain(self.take_arguments()).collect();
        self.end(Exit::Tail(Target::Known(self.plan.functions[&self.lam]), args));
        self.function
    }

    fn function(mut self, is_entry: bool) -> Function {
        let group = self.plan.captures.group(self.lam);
        if is_entry {
            self.take_arguments();
        } else {
            let lifted = if group.allocated { &[][..] } else { &group.captures };
            self.function.params.extend(group.allocated.then_some(self.closure));
            for &param in lifted.iter().chain(self.passed(self.lam)) {
                let var = self.function.fresh();
                self.vars.insert(param, var);
                self.function.params.push(var);
            }
        }
        let body = self.block_of(self.lam);
        self.end(Exit::Jump(body));
        while let Some(lam) = self.unlowered.pop() {
            self.block = self.blocks[&lam];
            self.lambda(lam);
        }
        if self.function.ops().any(|op| matches!(op.kind, Kind::Call { .. } | Kind::Attempt)) {
            self.function.blocks[0].ops.push(Op::new(Kind::CheckDepth, Vec::new(), None));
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
                self.end(Exit::Branch(Test::Truth(*site), condition, ways));
            }
            End::Stop => {}
        }
    }

    fn allocate(&mut self, first: LamId, group: &Group) {
        if !group.allocated {
            return;
        }
        let link = group.linked.then_some(self.closure.into());
        let args = link
            .into_iter()
            .chain(group.captures.iter().map(|&var| self.var(var).into()))
            .collect();
        let descriptor = self.first_descriptor(group).unwrap_or_default();
        let closure = self.function.fresh();
        self.push(Op::new(Kind::CheckDepth, Vec::new(), None));
        self.push(Op::new(
            Kind::Closure { descriptor, fields: self.plan.fields[&first] },
            args,
            closure,
        ));
        for &member in &group.members {
            let name = self.plan.source.lams[member].name.var().map(|name| self.var(name));
            self.push(Op::new(self.member(member), vec![closure.into()], name));
        }
    }

    fn first_descriptor(&self, group: &Group) -> Option<usize> {
        group.members.iter().find_map(|member| self.plan.descriptors.get(member)).copied()
    }

    /// What makes the value of `lam` from its group's closure.
    fn member(&self, lam: LamId) -> Kind {
        let group = self.plan.captures.group(lam);
        match self.plan.descriptors.get(&lam).filter(|_| group.members.len() > 1) {
            Some(own) => Kind::Member(own - self.first_descriptor(group).unwrap_or_default()),
            None => Kind::Move,
        }
    }

    pub fn block_of(&mut self, lam: LamId) -> BlockId {
        *self.blocks.entry(lam).or_insert_with(|| {
            self.unlowered.push(lam);
            self.function.add_block()
        })
    }

    /// This function's variable for `var`. One from outside is fetched on entry.
    pub fn var(&mut self, var: Var) -> Var {
        if let Some(&known) = self.vars.get(&var) {
            return known;
        }
        let own = self.function.fresh();
        self.vars.insert(var, own);
        if self.plan.captures.binder[var.0] != self.lam {
            let here = std::mem::replace(&mut self.block, 0);
            self.fetch(var, own);
            self.block = here;
        }
        own
    }

    fn fetch(&mut self, var: Var, own: Var) {
        let Plan { source, captures, names, fields, .. } = self.plan;
        let mut closure = self.closure;
        if let Some(sibling) =
            source.lam(var.into()).filter(|it| source.lams[self.lam].group.contains(it))
        {
            return self.push(Op::new(self.member(sibling), vec![closure.into()], own));
        }
        let place = captures.find(self.lam, var);
        if place.hops > 0 {
            let args = vec![closure.into(), names.counts[place.hops].into()];
            closure = self.function.fresh();
            self.push(Op::new(Kind::Intrinsic(Intrinsic::Outer), args, closure));
        }
        let at =
            place.index + usize::from(captures.group_at(place.group).is_some_and(|it| it.linked));
        let kind = Kind::Read { index: 1 + at, field: fields[&place.group] + at, take: false };
        self.push(Op::new(kind, vec![closure.into()], own));
    }

    pub fn operand(&mut self, operand: Operand) -> Operand {
        operand.var().map_or(operand, |var| self.var(var).into())
    }

    pub fn operands(&mut self, operands: &[Operand]) -> Vec<Operand> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }

    pub fn push(&mut self, op: Op) {
        self.function.blocks[self.block].ops.push(op);
    }

    pub fn end(&mut self, exit: Exit) {
        self.function.blocks[self.block].exit = exit;
    }
}
