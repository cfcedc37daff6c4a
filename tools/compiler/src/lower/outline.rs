//! Outlining: cuts a big function into *parts* that end in tail calls of each other, since
//! liveness, SSA construction and Cranelift all take more than linear time in a function's size.
//!
//! The values that outlive a part are kept in a *frame*, an object that only the parts see.

use crate::constants::Pool;
use crate::ir::{
    Block, BlockId, ENTRY, Exit, Function, FunctionId, Kind, Op, Operand, Prim, Program,
};
use crate::ir::{Target, Type, Value};
use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use mdsl_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// The size from which a function is outlined, and the size of a part. A loop is kept in one part
/// up to the former.
const BIG: usize = 1500;
const PART: usize = 250;

/// In a function of this size, not even loops are worth the time that fast code takes to compile.
const HUGE: usize = 20_000;

/// A block and an index into its operations.
type Position = (BlockId, usize);

/// A value in the frame.
struct Slot {
    index: usize,
    /// The read after which it is dead, if that is easy to see.
    last_read: Option<Position>,
}

struct Plan {
    first_part: usize,
    first_slot: u32,
    part_of: PrimaryMap<BlockId, usize>,
    /// For each part, the blocks that are entered from outside it.
    entries: Vec<Vec<BlockId>>,
    slots: FxHashMap<Value, Slot>,
}

/// Also marks the blocks of loops as hot. The program's slots so far are below `slot_count`.
pub(super) fn outline(program: &mut Program, mut slot_count: u32) {
    for id in Vec::from_iter(program.functions.keys()) {
        let function = &mut program.functions[id];
        function.sort();
        function.merge_blocks();
        mark_loops(function);
        if function.size() >= BIG && !function.is_entry {
            slot_count += split(program, id, slot_count);
        }
    }
}

/// Brings each loop's blocks together too, so that only loops lead back.
fn mark_loops(function: &mut Function) {
    let mut order = Vec::new();
    for (mut members, is_cyclic) in function.components() {
        members.sort_unstable();
        for id in members.into_iter().map(BlockId::new) {
            function.blocks[id].is_hot = is_cyclic;
            order.push(id);
        }
    }
    function.rearrange(&order);
}

/// Gives the number of the frame's slots.
fn split(program: &mut Program, id: FunctionId, first_slot: u32) -> u32 {
    let mut whole = std::mem::take(&mut program.functions[id]);
    let (params, size) = (std::mem::take(&mut whole.blocks[ENTRY].params), whole.size());
    cut_blocks(&mut whole);
    let plan = Plan::of(&whole, &params, program.functions.len(), first_slot);
    whole.blocks.values_mut().for_each(|block| block.is_hot &= size < HUGE);

    let mut head = Part::new(&plan, &mut program.pool, &whole);
    head.ops.push(Op::new(Kind::Frame(plan.slots.len()), Vec::new(), head.frame));
    let own: Vec<Value> = params.iter().map(|&param| head.value(param)).collect();
    params.iter().zip(&own).for_each(|(&param, &own)| head.write(param, own));
    let exit = head.leave_for(ENTRY);
    head.function.blocks.push(Block { params: own, ops: head.ops, exit, is_hot: false });
    program.functions[id] = head.function;

    let mut start = 0;
    for run in plan.part_of.values().as_slice().chunk_by(|left, right| left == right) {
        let part = Part::new(&plan, &mut program.pool, &whole).build(start..start + run.len());
        program.functions.push(part);
        start += run.len();
    }
    plan.slots.len() as u32
}

/// Cuts long blocks into several.
fn cut_blocks(function: &mut Function) {
    let parts = |block: &Block| block.ops.len() / PART + 1;
    let first_part = |next: &mut usize, block| Some(std::mem::replace(next, *next + parts(block)));
    let starts: Vec<_> = function.blocks.values().scan(0, first_part).map(BlockId::new).collect();
    for (_, mut block) in std::mem::take(&mut function.blocks) {
        block.exit.successors_mut().iter_mut().for_each(|to| *to = starts[to.index()]);
        let (count, mut ops) = (parts(&block), std::mem::take(&mut block.ops).into_iter());
        for _ in 1..count {
            let next = Block::jump(BlockId::new(function.blocks.len() + 1), block.is_hot);
            function.blocks.push(Block { ops: ops.by_ref().take(PART).collect(), ..next });
        }
        function.blocks.push(Block { ops: ops.collect(), ..block });
    }
}

impl Plan {
    fn of(whole: &Function, params: &[Value], first_part: usize, first_slot: u32) -> Plan {
        let (mut part_of, mut entries) = (PrimaryMap::<BlockId, _>::new(), vec![vec![ENTRY]]);
        let (mut filled, mut was_hot) = (0, false);
        for block in whole.blocks.values() {
            let is_in_loop = std::mem::replace(&mut was_hot, block.is_hot) && block.is_hot;
            if filled >= if is_in_loop { BIG } else { PART } {
                entries.push(Vec::new());
                filled = 0;
            }
            filled += block.size();
            part_of.push(entries.len() - 1);
        }
        for (id, block) in &whole.blocks {
            for &to in block.exit.successors().iter().filter(|&&to| part_of[to] != part_of[id]) {
                if !entries[part_of[to]].contains(&to) {
                    entries[part_of[to]].push(to);
                }
            }
        }
        let mut plan = Plan { first_part, first_slot, part_of, entries, slots: Default::default() };
        plan.assign_slots(whole, params);
        plan.find_last_reads(whole, params);
        plan
    }

    /// A value is always assigned before it is read, so it needs no slot if it stays in one part
    /// that has one entry, or in one block that assigns it first.
    fn assign_slots(&mut self, whole: &Function, params: &[Value]) {
        let mut first_seen = SecondaryMap::<Value, Option<BlockId>>::new();
        let mut framed = params.to_vec();
        for (id, block) in &whole.blocks {
            let part = self.part_of[id];
            let is_near = |other: BlockId| {
                other == id || (self.part_of[other] == part && self.entries[part].len() == 1)
            };
            let read = block.operands().filter(|&&it| whole.constant(it).is_none());
            let all = read.map(|operand| operand.value).chain(block.defined());
            framed.extend(all.filter(|&value| !is_near(*first_seen[value].get_or_insert(id))));
        }
        for value in framed {
            let index = self.slots.len();
            self.slots.entry(value).or_insert(Slot { index, last_read: None });
        }
    }

    /// The last read of a value is final unless a loop can lead back to it and keep the value.
    fn find_last_reads(&mut self, whole: &Function, params: &[Value]) {
        let mut assignments = SecondaryMap::<Value, u32>::new();
        let defined = whole.blocks.values().flat_map(Block::defined);
        defined.chain(params.iter().copied()).for_each(|value| assignments[value] += 1);
        let (mut assigned_in, mut last_head) = (SecondaryMap::with_default(ENTRY), ENTRY);
        for (id, from) in &whole.predecessors() {
            let block = &whole.blocks[id];
            last_head = if from.iter().any(|&from| from >= id) { id } else { last_head };
            block.defined().for_each(|value| assigned_in[value] = id);
            let reads = block.ops.iter().map(|op| &op.args[..]).chain([block.exit.operands()]);
            for (at, operands) in reads.enumerate() {
                for value in operands.iter().map(|operand| operand.value) {
                    let is_renewed = assignments[value] == 1 && assigned_in[value] >= last_head;
                    if let Some(slot) = self.slots.get_mut(&value) {
                        slot.last_read = (!block.is_hot || is_renewed).then_some((id, at));
                    }
                }
            }
        }
    }
}

/// Builds one part, or the head that makes the frame.
struct Part<'a> {
    plan: &'a Plan,
    pool: &'a mut Pool,
    whole: &'a Function,
    function: Function,
    frame: Value,
    values: FxHashMap<Value, Value>,
    /// The operations of the block being built.
    ops: Vec<Op>,
}

impl<'a> Part<'a> {
    fn new(plan: &'a Plan, pool: &'a mut Pool, whole: &'a Function) -> Part<'a> {
        let (name, is_cps) = (whole.name.clone(), whole.is_cps);
        let mut function = Function { name, is_cps, is_outlined: true, ..Function::default() };
        let frame = function.add_value(Type::ANY);
        Part { plan, pool, whole, function, frame, values: FxHashMap::default(), ops: Vec::new() }
    }

    /// A part takes the frame, and the number of the entry to start at.
    fn build(mut self, blocks: std::ops::Range<usize>) -> Function {
        let entries = &self.plan.entries[self.plan.part_of[BlockId::new(blocks.start)]];
        let own = |block: usize| BlockId::new(entries.len() + block - blocks.start);
        let chosen = self.function.add_value(Type::ANY);
        for (number, entry) in entries.iter().map(|entry| own(entry.index())).enumerate() {
            let mut block = Block::jump(entry, false);
            if number + 1 < entries.len() {
                let (args, is_it) =
                    (vec![chosen.into(), self.number(number)], self.function.add_value(Type::ANY));
                block.ops.push(Op::new(Kind::Prim(Prim::Equal), args, is_it));
                block.exit =
                    Exit::Branch(is_it.into(), Span::NONE, [entry, BlockId::new(number + 1)]);
            }
            self.function.blocks.push(block);
        }
        self.function.blocks[ENTRY].params = vec![self.frame, chosen];
        let mut ways_out = Vec::new();
        for id in blocks.clone() {
            let mut block = self.block(BlockId::new(id));
            for to in block.exit.successors_mut() {
                if !blocks.contains(&to.index()) {
                    ways_out.push(Block { exit: self.leave_for(*to), ..Block::default() });
                    *to = BlockId::new(blocks.end + ways_out.len() - 1);
                }
                *to = own(to.index());
            }
            self.function.blocks.push(block);
        }
        ways_out.into_iter().for_each(|block| _ = self.function.blocks.push(block));
        self.function
    }

    fn block(&mut self, id: BlockId) -> Block {
        let block = &self.whole.blocks[id];
        let overwritten = overwritten_reads(block);
        for (at, op) in block.ops.iter().enumerate() {
            let mut args = op.args.clone();
            self.read(&mut args, (id, at), &overwritten);
            let own = |value: &Value| match self.plan.slots.contains_key(value) {
                true => self.function.add_value(Type::ANY),
                false => self.value(*value),
            };
            let results: Vec<Value> = op.results.iter().map(own).collect();
            self.ops.push(Op { args, results: results.clone(), ..*op });
            op.results.iter().zip(results).for_each(|(&value, own)| self.write(value, own));
        }
        let mut exit = block.exit.clone();
        self.read(exit.operands_mut(), (id, block.ops.len()), &overwritten);
        Block { ops: std::mem::take(&mut self.ops), exit, ..Block::jump(ENTRY, block.is_hot) }
    }

    /// Renames operands, after reading those that are in the frame.
    fn read(
        &mut self,
        operands: &mut [Operand],
        at: Position,
        overwritten: &FxHashSet<(Value, usize)>,
    ) {
        let mut read = FxHashMap::default();
        for Operand { value, .. } in operands {
            let Some(&Slot { index, last_read }) = self.plan.slots.get(value) else {
                *value = self.value(*value);
                continue;
            };
            let take = last_read == Some(at) || overwritten.contains(&(*value, at.1));
            *value = *read.entry(*value).or_insert_with(|| {
                let (slot, own) =
                    (self.plan.first_slot + index as u32, self.function.add_value(Type::ANY));
                self.ops.push(Op::new(
                    Kind::Read { index, slot, take },
                    vec![self.frame.into()],
                    own,
                ));
                own
            });
        }
    }

    /// Stores `own` as `value`, if that is in the frame.
    fn write(&mut self, value: Value, own: Value) {
        if let Some(&Slot { index, .. }) = self.plan.slots.get(&value) {
            let kind = Kind::Write { index, slot: self.plan.first_slot + index as u32 };
            self.ops.push(Op::new(kind, vec![self.frame.into(), own.into()], None));
        }
    }

    fn value(&mut self, value: Value) -> Value {
        *self
            .values
            .entry(value)
            .or_insert_with(|| self.function.values.push(self.whole.values[value]))
    }

    fn number(&mut self, number: usize) -> Operand {
        self.function.add_plain(mdsl_runtime::Value::size(number), self.pool)
    }

    fn leave_for(&mut self, block: BlockId) -> Exit {
        let part = self.plan.part_of[block];
        let entry = self.plan.entries[part].iter().position(|&entry| entry == block);
        let args = vec![self.frame.into(), self.number(entry.unwrap_or_default())];
        Exit::Tail(Target::Known(FunctionId::new(self.plan.first_part + part)), args)
    }
}

/// The reads, by operation, after which a block assigns the value before it reads it again.
fn overwritten_reads(block: &Block) -> FxHashSet<(Value, usize)> {
    let (mut found, mut assigned) = (FxHashSet::default(), FxHashSet::default());
    for (at, op) in block.ops.iter().enumerate().rev() {
        assigned.extend(op.results.iter().copied());
        let read = op.args.iter().map(|operand| operand.value);
        found.extend(read.filter(|value| assigned.remove(value)).map(|value| (value, at)));
    }
    found
}
