//! Blocks and the edges between them. This is where variables become SSA values.

use super::builder::SPARE;
use super::counts::registers;
use super::{Emitter, Given, Held, State};
use crate::flow::{Block, BlockId, Exit, Liveness, Test, reverse_postorder};
use crate::op::{Kind, Operand, Var};
use crate::types::Type;
use cranelift_codegen::ir::{self, Value};
use fixedbitset::FixedBitSet;
use mdsl_native::Intrinsic;
use rustc_hash::{FxHashMap, FxHashSet};

/// The edges into the blocks that are still to be emitted.
#[derive(Default)]
pub(super) struct Joins {
    /// Each is a block that lacks its jump, with the state at its end.
    arrivals: FxHashMap<BlockId, Vec<(ir::Block, State)>>,
    /// The blocks that a loop leads back to.
    heads: FxHashSet<BlockId>,
    /// The heads that have been emitted, each with the variables that are its parameters.
    entered: FxHashMap<BlockId, (ir::Block, Vec<(Var, Type)>)>,
    reassigned: Vec<bool>,
}

/// What becomes of an operation's operands and results.
#[derive(Default)]
struct Fate {
    /// What [`last_uses`] gives.
    last: Vec<bool>,
    /// The results that are never read, and those that are read more than once.
    unused: Vec<Var>,
    shared: Vec<Var>,
}

/// For each operand, whether this is the last use of a variable.
fn last_uses(operands: &[Operand], live_after: &FixedBitSet, assigned: &[Var]) -> Vec<bool> {
    let mut seen = FxHashSet::default();
    let mut is_last =
        |var: Var| (!live_after[var.0] || assigned.contains(&var)) && seen.insert(var);
    let mut last: Vec<bool> =
        operands.iter().rev().map(|it| it.var().is_some_and(&mut is_last)).collect();
    last.reverse();
    last
}

/// The fates of a block's operations, the last one's first.
fn fates(block: &Block, liveness: &Liveness) -> Vec<Fate> {
    let mut live = liveness.at_exit(block);
    let mut fates = Vec::new();
    // The variables that are read again after their next use.
    let mut reused = live.clone();
    for op in block.ops.iter().rev() {
        let unused = op.results.iter().copied().filter(|var| !live[var.0]).collect();
        let shared = op.results.iter().copied().filter(|var| reused[var.0]).collect();
        let last = last_uses(&op.args, &live, &op.results);
        op.results.iter().for_each(|var| reused.remove(var.0));
        let read_again = op.args.iter().zip(&last).filter(|&(_, &last)| !last);
        reused.extend(read_again.filter_map(|(operand, _)| operand.var()).map(|var| var.0));
        fates.push(Fate { last, unused, shared });

        Liveness::step_back(op, &mut live);
    }
    fates
}

impl Emitter<'_, '_> {
    pub fn function(&mut self, params: Vec<Value>) {
        let (function, facts) =
            (&self.unit.program.functions[self.id], &self.unit.facts.functions[self.id]);
        let order = reverse_postorder(function.blocks.len(), |block| &facts.taken[block]);
        let mut passed = FxHashSet::default();
        for &block in &order {
            passed.insert(block);
            self.joins.heads.extend(facts.taken[block].iter().filter(|to| passed.contains(to)));
        }
        self.joins.reassigned = function.reassigned();

        let mut params = params.as_slice();
        for (&var, &of) in function.params.iter().zip(&facts.params) {
            let own = params.split_off(..registers(of).len()).unwrap_or_default();
            let held = self.assemble(of, own);
            self.state.insert(var, held);
        }
        self.release_all_but(&facts.liveness.before[0]);
        for block in order {
            if block != 0 {
                self.join(block);
            }
            (self.hot, self.lends) = (function.blocks[block].hot, false);
            self.block(&function.blocks[block], &facts.liveness);
        }
    }

    fn block(&mut self, block: &Block, liveness: &Liveness) {
        let mut fates = fates(block, liveness);
        for (at, op) in block.ops.iter().enumerate() {
            let Fate { last, unused, shared } = fates.pop().unwrap_or_default();
            let mut args = self.given(&op.args, &last);
            if self.lends {
                args[0].owned = false;
            }
            let next = block.ops.get(at + 1).zip(fates.last());
            self.lends =
                next.is_some_and(|(next, fate)| self.can_lend(op, &args, next, &fate.last));
            if !self.op(op, &args) {
                return;
            }
            unused.into_iter().for_each(|var| self.release_var(var));
            if self.hot && op.can_fail() {
                shared.into_iter().for_each(|var| self.anchor(self.state[&var]));
            }
        }
        self.exit(&block.exit);
    }

    /// Cranelift computes a pure value where it is used, and so again on each path that uses it.
    /// Storing the result of arithmetic on floats keeps it where it was written.
    fn anchor(&mut self, held: Held) {
        let graph = &self.code.cursor.func.dfg;
        let is_pure = |inst: ir::Inst| !graph.insts[inst].opcode().can_load();
        if self.code.type_of(held.bits).is_float()
            && graph.value_def(held.bits).inst().is_some_and(is_pure)
        {
            let context = self.code.context();
            self.code.store(held.bits, context, SPARE);
        }
    }

    /// Operands. Those at their last use leave the state.
    fn given(&mut self, operands: &[Operand], last: &[bool]) -> Vec<Given> {
        let give = |(operand, &owned): (&Operand, &bool)| match *operand {
            Operand::Const(it) => Given { held: self.constant(it), owned, constant: Some(it) },
            Operand::Var(var) => {
                let held = self.state[&var];
                if owned {
                    self.state.remove(&var);
                }
                Given { held, owned, constant: None }
            }
        };
        operands.iter().zip(last).map(give).collect()
    }

    fn release_var(&mut self, var: Var) {
        if let Some(held) = self.state.remove(&var) {
            self.release(held);
        }
    }

    fn release_all_but(&mut self, live: &FixedBitSet) {
        let dead: Vec<Var> = self.state.keys().copied().filter(|var| !live[var.0]).collect();
        dead.into_iter().for_each(|var| self.release_var(var));
    }

    fn exit(&mut self, exit: &Exit) {
        let (operands, none) = (exit.operands(), FixedBitSet::new());
        match *exit {
            Exit::Jump(to) => self.go(to),
            Exit::Branch(test, operand, ways) => self.branch(test, operand, ways),
            Exit::Stop => self.unreachable(),
            Exit::Return(_) | Exit::Tail(..) | Exit::Deliver(..) => {
                let args = self.given(operands, &last_uses(operands, &none, &[]));
                self.leave(exit, &args);
            }
        }
    }

    fn branch(&mut self, test: Test, operand: Operand, ways: [BlockId; 2]) {
        let given = self.given(&[operand], &[false])[0];
        let held = given.held;
        if let (Test::Truth(site), false) = (test, held.of == Type::BOOL) {
            let refuse = |this: &mut Self| {
                this.run_to_fail(Kind::Intrinsic(Intrinsic::NotACondition).into(), &[given], site)
            };
            if !held.of.meets(Type::BOOL) {
                return refuse(self);
            }
            let (is_bool, refusal) = (self.has_type(held, Type::BOOL), self.aside(refuse));
            self.code.unless(is_bool, refusal);
        }
        let types = test.outcomes().map(|possible| held.of & possible);
        let mut starts = [self.code.current(); 2];
        if !types.contains(&Type::NONE) {
            let condition =
                if let Test::Is(of) = test { self.has_type(held, of) } else { held.bits };
            starts = [self.code.block(), self.code.block()];
            self.code.branch_in_order(condition, starts[0], starts[1]);
        }
        let state = std::mem::take(&mut self.state);
        for way in (0..2).filter(|&way| types[way] != Type::NONE) {
            self.code.switch(starts[way]);
            self.state = state.clone();
            self.state.extend(operand.var().map(|var| (var, Held { of: types[way], ..held })));
            self.go(ways[way]);
        }
    }

    fn go(&mut self, to: BlockId) {
        self.release_all_but(&self.unit.facts.functions[self.id].liveness.before[to]);
        let state = std::mem::take(&mut self.state);
        match self.joins.entered.get(&to).cloned() {
            Some((head, params)) => self.jump_with(head, &params, &state),
            None => self.joins.arrivals.entry(to).or_default().push((self.code.current(), state)),
        }
    }

    fn jump_with(&mut self, to: ir::Block, params: &[(Var, Type)], state: &State) {
        let args: Vec<Value> =
            params.iter().flat_map(|(var, of)| self.pass(state[var], *of)).collect();
        self.code.jump(to, &args);
    }

    /// Starts a block. A variable is a parameter if its value differs between the edges into the
    /// block, or may differ on an edge that leads back to it.
    fn join(&mut self, id: BlockId) {
        let facts = &self.unit.facts.functions[self.id];
        let arrivals = self.joins.arrivals.remove(&id).unwrap_or_default();
        let is_head = self.joins.heads.contains(&id);
        let (mut state, mut params) = (State::new(), Vec::new());
        for (var, &of) in
            facts.liveness.before[id].ones().map(Var).zip(facts.before[id].iter().flatten())
        {
            let first = arrivals[0].1[&var];
            let differs = |(_, other): &(_, State)| {
                (other[&var].tag, other[&var].bits) != (first.tag, first.bits)
            };
            if (is_head && self.joins.reassigned[var.0]) || arrivals.iter().any(differs) {
                params.push((var, of));
            }
            state.insert(var, Held { of, ..first });
        }
        if let ([(only, _)], false) = (&arrivals[..], is_head) {
            self.code.switch(*only);
        } else {
            let block = self.code.block();
            for (from, state) in &arrivals {
                self.code.switch(*from);
                self.jump_with(block, &params, state);
            }
            self.code.switch(block);
            state.extend(params.iter().map(|&(var, of)| (var, self.receive(of))));
            self.joins.entered.insert(id, (block, params));
        }
        self.state = state;
    }

    /// Adds a value to the current block's parameters.
    pub fn receive(&mut self, of: Type) -> Held {
        let block = self.code.current();
        let params: Vec<Value> =
            registers(of).iter().map(|&it| self.code.param(block, it)).collect();
        self.assemble(of, &params)
    }
}
