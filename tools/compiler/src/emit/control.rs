//! Blocks, and the edges between them.

use super::builder::SPARE;
use super::{Emitter, Given, Held, Symbol, Table};
use crate::ir::{Block, BlockId, ENTRY, Exit, Kind, Operand, Tags, Value};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self, InstBuilder, JumpTableData};
use cranelift_entity::SecondaryMap;
use mdsl_core::Span;
use mdsl_native::Intrinsic;
use mdsl_native::abi::ATOM_SIZE;

impl Emitter<'_, '_> {
    pub fn body(&mut self, words: &[ir::Value]) {
        let function = self.function;
        let types =
            |block: BlockId| function.blocks[block].params.iter().map(|&it| function.values[it].of);
        let mut uses = SecondaryMap::<Value, u32>::new();
        function
            .blocks
            .values()
            .flat_map(Block::operands)
            .for_each(|operand| uses[operand.value] += 1);
        for (id, block) in &function.blocks {
            let params = if id != ENTRY {
                // An operation that cannot succeed may have ended the only way here.
                let Some((own, owned)) = self.blocks.get(&id).cloned() else { continue };
                self.code.switch(own);
                self.owned = owned;
                types(id).map(|of| self.receive(of)).collect()
            } else if function.is_entry {
                let closure = self.assemble(function.values[block.params[0]].of, words);
                let args = types(id).skip(1).enumerate().map(|(at, of)| self.argument(at, of));
                [closure].into_iter().chain(args).collect()
            } else {
                self.assemble_all(types(id), words)
            };
            self.define(&block.params, params);
            self.hot = block.is_hot;
            self.block(block, &uses);
        }
    }

    fn define(&mut self, values: &[Value], all: Vec<Held>) {
        for (&value, held) in values.iter().zip(all) {
            self.held[value] = Some(Held { of: self.function.values[value].of, ..held });
            self.owned.extend(self.function.is_owned(value).then_some(value));
        }
    }

    fn block(&mut self, block: &Block, uses: &SecondaryMap<Value, u32>) {
        for op in &block.ops {
            let args = self.operands(&op.args);
            let Some(results) = self.op(op, &args) else { return };
            if let (&[value], &[held]) = (&op.results[..], &results[..])
                && self.hot
                && uses[value] > 1
            {
                self.anchor(held);
            }
            self.define(&op.results, results);
            self.owned.extend((op.kind == Kind::Retain).then(|| op.args[0].value));
        }
        let args = self.operands(block.exit.operands());
        match &block.exit {
            Exit::Jump(to, _) => {
                let types =
                    self.function.blocks[*to].params.iter().map(|&it| self.function.values[it].of);
                let words: Vec<_> =
                    args.iter().zip(types).flat_map(|(arg, of)| self.pass(arg.held, of)).collect();
                let to = self.target(*to);
                self.code.jump(to, &words);
            }
            &Exit::Branch(_, site, ways) => self.branch(args[0], site, ways),
            Exit::Switch(_, cases, ways) => self.jump_table(args[0].held, cases, ways),
            Exit::Stop => self.code.unreachable(),
            exit => self.leave(exit, &args),
        }
    }

    /// Cranelift computes a pure value where it is used, and so again on each path that uses it.
    /// Storing the result of arithmetic on floats keeps it where it was written.
    fn anchor(&mut self, held: Held) {
        let graph = &self.code.cursor.func.dfg;
        let is_pure = |inst: ir::Inst| {
            !graph.insts[inst].opcode().can_load() && !graph.insts[inst].opcode().is_call()
        };
        if self.code.type_of(held.bits).is_float()
            && graph.value_def(held.bits).inst().is_some_and(is_pure)
        {
            let context = self.code.context();
            self.code.store(held.bits, context, SPARE);
        }
    }

    /// A float is stored and then loaded as an integer, which Cranelift does not undo.
    pub fn split(&mut self, float: Held) -> Held {
        let (bits, context) = (self.float(float), self.code.context());
        self.code.store(bits, context, SPARE);
        Held { bits: self.code.load(context, SPARE), ..float }
    }

    /// The counts of the operands that are moved are no longer the function's.
    fn operands(&mut self, operands: &[Operand]) -> Vec<Given> {
        for operand in operands.iter().filter(|operand| operand.is_moved) {
            if let Some(at) = self.owned.iter().rposition(|&it| it == operand.value) {
                self.owned.remove(at);
            }
        }
        operands.iter().map(|&operand| self.given(operand)).collect()
    }

    pub fn given(&mut self, operand: Operand) -> Given {
        let data = self.function.values[operand.value];
        let held = match data.constant {
            Some(constant) => self.constant(constant, data.of),
            None => self.held[operand.value].expect("a definition dominates its uses"),
        };
        // Only a use that is never reached has no tags left.
        let held = if held.of.tags.meets(operand.tags) { held.only(operand.tags) } else { held };
        Given { held, owned: operand.is_moved, constant: data.constant }
    }

    fn target(&mut self, id: BlockId) -> ir::Block {
        let make = || {
            let is_cold = self.hot
                && matches!(
                    self.function.blocks[id],
                    Block { is_hot: false, exit: Exit::Stop, .. }
                );
            (if is_cold { self.code.cold_block() } else { self.code.block() }, self.owned.clone())
        };
        self.blocks.entry(id).or_insert_with(make).0
    }

    fn branch(&mut self, condition: Given, site: Span, ways: [BlockId; 2]) {
        if !condition.tags().is_within(Tags::BOOL) {
            let is_bool = self.has_type(condition.held, Tags::BOOL);
            let refusal = self.aside(|this| {
                this.run_to_fail(Intrinsic::NotACondition.into(), &[condition], site)
            });
            self.code.unless(is_bool, refusal);
        }
        let (truth, [yes, no]) = (self.bits(condition.held), ways.map(|way| self.target(way)));
        self.code.branch_in_order(truth, yes, no);
    }

    fn jump_table(&mut self, subject: Held, cases: &[i64], ways: &[BlockId]) {
        let (least, otherwise) =
            (cases.iter().copied().min().unwrap_or(0), self.target(ways[cases.len()]));
        let index = if subject.of.tags == Tags::ATOM {
            let first = self.code.address(Symbol::Item(Table::Atoms, least as usize));
            let distance = self.code.ins().isub(subject.bits, first);
            self.code.ins().ushr_imm_u(distance, i64::from(ATOM_SIZE.ilog2()))
        } else {
            self.code.ins().iadd_imm_s(subject.bits, least.wrapping_neg())
        };
        let mut table = Vec::new();
        for (&case, &way) in cases.iter().zip(ways) {
            let at = case.abs_diff(least) as usize;
            table.resize(table.len().max(at + 1), otherwise);
            table[at] = self.target(way);
        }
        let is_within =
            self.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, index, table.len() as i64);
        self.code.unless(is_within, otherwise);
        let graph = &mut self.code.cursor.func.dfg;
        let calls: Vec<_> = table.into_iter().map(|block| graph.block_call(block, &[])).collect();
        let table = JumpTableData::new(graph.block_call(otherwise, &[]), &calls);
        let (table, index) =
            (self.code.cursor.func.create_jump_table(table), self.code.ins().ireduce(I32, index));
        self.code.ins().br_table(index, table);
    }
}
