//! Cuts a big function into pieces that end in tail calls of each other, since liveness, type
//! inference and Cranelift all take more than linear time in the size of a function.
//!
//! The variables that outlive a piece are kept in a *frame*, a tuple that only the pieces see.

use super::{Block, BlockId, Exit, Function, Program, Test};
use crate::constants::Pool;
use crate::op::{Field, FunctionId, Kind, Op, Operand, Target, Var, prim};
use mdsl_core::Span;
use mdsl_runtime::Value;
use rustc_hash::{FxHashMap, FxHashSet};

/// The size from which a function is split, and the size of a piece. A loop is kept in one piece
/// up to the former.
const BIG: usize = 1200;
const PIECE: usize = 250;

/// In a function of this size, not even loops are worth the time that fast code takes to compile.
const HUGE: usize = 20_000;

/// The first variables of every piece: the frame, and which of its entries to start at.
const FRAME: Var = Var(0);
const ENTRY: Var = Var(1);

/// A block and an index into its operations.
type Position = (BlockId, usize);

/// A variable in the frame.
struct Slot {
    index: usize,
    /// The read after which it is dead, if that is easy to see.
    last_read: Option<Position>,
}

struct Layout {
    first_piece: FunctionId,
    first_field: Field,
    piece_of: Vec<usize>,
    /// For each piece, the blocks that are entered from outside it.
    entries: Vec<Vec<BlockId>>,
    slots: FxHashMap<Var, Slot>,
}

/// The blocks must be in an order in which only loops lead back, and only those be hot.
pub(super) fn split(program: &mut Program, id: FunctionId) {
    let total: usize = program.functions[id].blocks.iter().map(Block::size).sum();
    if total < BIG {
        return;
    }
    let mut whole = std::mem::take(&mut program.functions[id]);
    // Arguments must be taken before anything else runs.
    let taken =
        whole.blocks[0].ops.iter().take_while(|op| matches!(op.kind, Kind::Argument(_))).count();
    let arguments: Vec<Op> = whole.blocks[0].ops.drain(..taken).collect();
    let given: Vec<Var> =
        whole.params.iter().chain(arguments.iter().flat_map(|op| &op.results)).copied().collect();
    cut_blocks(&mut whole);
    let layout = Layout::of(&whole, &given, program);
    program.field_count += layout.slots.len();
    whole.blocks.iter_mut().for_each(|block| block.hot &= total < HUGE);

    let mut head = Piece::new(&layout, &mut program.pool, &whole);
    head.function.params = whole.params.iter().map(|&param| head.var(param)).collect();
    for op in arguments {
        let result = head.var(op.results[0]);
        head.ops.push(Op::new(op.kind, Vec::new(), result));
    }
    let fill = [Value::size(layout.slots.len()), Value::NIL].map(|it| head.pool.value(it).into());
    head.ops.push(Op::new(Kind::Prim(prim("fill")), fill.to_vec(), FRAME));
    for var in given {
        let own = head.var(var);
        head.write(var, own);
    }
    let exit = head.leave_for(0);
    head.function.blocks.push(Block { ops: head.ops, exit, hot: false });
    program.functions[id] = head.function;

    let mut start = 0;
    for run in layout.piece_of.chunk_by(|left, right| left == right) {
        let piece = Piece::new(&layout, &mut program.pool, &whole);
        program.functions.push(piece.build(&whole, start..start + run.len()));
        start += run.len();
    }
}

/// Cuts long blocks into several.
fn cut_blocks(function: &mut Function) {
    let parts = |block: &Block| block.ops.len() / PIECE + 1;
    let first_part =
        |next: &mut usize, block: &Block| Some(std::mem::replace(next, *next + parts(block)));
    let starts: Vec<BlockId> = function.blocks.iter().scan(0, first_part).collect();
    for mut block in std::mem::take(&mut function.blocks) {
        block.exit.successors_mut().iter_mut().for_each(|to| *to = starts[*to]);
        let (count, hot) = (parts(&block), block.hot);
        let mut ops = block.ops.into_iter();
        for _ in 1..count {
            let exit = Exit::Jump(function.blocks.len() + 1);
            function.blocks.push(Block { ops: ops.by_ref().take(PIECE).collect(), exit, hot });
        }
        function.blocks.push(Block { ops: ops.collect(), exit: block.exit, hot });
    }
}

impl Layout {
    fn of(whole: &Function, given: &[Var], program: &Program) -> Layout {
        let (mut piece_of, mut entries, mut filled) = (Vec::new(), vec![vec![0]], 0);
        for (id, block) in whole.blocks.iter().enumerate() {
            let in_loop = block.hot && id > 0 && whole.blocks[id - 1].hot;
            if filled >= if in_loop { BIG } else { PIECE } {
                entries.push(Vec::new());
                filled = 0;
            }
            filled += block.size();
            piece_of.push(entries.len() - 1);
        }
        for (id, block) in whole.blocks.iter().enumerate() {
            for &to in block.exit.successors().iter().filter(|&&to| piece_of[to] != piece_of[id]) {
                if !entries[piece_of[to]].contains(&to) {
                    entries[piece_of[to]].push(to);
                }
            }
        }
        let (first_piece, first_field) = (program.functions.len(), program.field_count);
        let mut layout =
            Layout { first_piece, first_field, piece_of, entries, slots: FxHashMap::default() };
        layout.assign_slots(whole, given);
        layout.find_last_reads(whole);
        layout
    }

    /// A variable is always assigned before it is read, so it needs no slot if it stays in one
    /// block, or in one piece that has one entry.
    fn assign_slots(&mut self, whole: &Function, given: &[Var]) {
        let mut first_seen = vec![None; whole.var_count];
        let mut framed = given.to_vec();
        for (id, block) in whole.blocks.iter().enumerate() {
            let piece = self.piece_of[id];
            let is_near = |other: BlockId| {
                other == id || (self.piece_of[other] == piece && self.entries[piece].len() == 1)
            };
            framed
                .extend(block.vars().filter(|var| !is_near(*first_seen[var.0].get_or_insert(id))));
        }
        for var in framed {
            let index = self.slots.len();
            self.slots.entry(var).or_insert(Slot { index, last_read: None });
        }
    }

    /// The last read of a variable is final unless a loop can lead back to it and keep the value.
    fn find_last_reads(&mut self, whole: &Function) {
        let reassigned = whole.reassigned();
        let mut is_head = vec![false; whole.blocks.len()];
        for (id, block) in whole.blocks.iter().enumerate() {
            block
                .exit
                .successors()
                .iter()
                .filter(|&&to| to <= id)
                .for_each(|&to| is_head[to] = true);
        }
        let (mut assigned_in, mut last_head) = (vec![0; whole.var_count], 0);
        for (id, block) in whole.blocks.iter().enumerate() {
            last_head = if is_head[id] { id } else { last_head };
            block.ops.iter().flat_map(|op| &op.results).for_each(|var| assigned_in[var.0] = id);
            let reads = block.ops.iter().map(|op| &op.args[..]).chain([block.exit.operands()]);
            for (at, operands) in reads.enumerate() {
                for var in operands.iter().filter_map(|operand| operand.var()) {
                    let renewed = !reassigned[var.0] && assigned_in[var.0] >= last_head;
                    if let Some(slot) = self.slots.get_mut(&var) {
                        slot.last_read = (!block.hot || renewed).then_some((id, at));
                    }
                }
            }
        }
    }
}

/// Builds one piece, or the head that makes the frame.
struct Piece<'a> {
    layout: &'a Layout,
    pool: &'a mut Pool,
    function: Function,
    vars: FxHashMap<Var, Var>,
    /// The operations of the block being built.
    ops: Vec<Op>,
}

impl<'a> Piece<'a> {
    fn new(layout: &'a Layout, pool: &'a mut Pool, whole: &Function) -> Piece<'a> {
        let (name, params) = (whole.name.clone(), vec![FRAME, ENTRY]);
        let function = Function { name, params, blocks: Vec::new(), var_count: 2, is_piece: true };
        Piece { layout, pool, function, vars: FxHashMap::default(), ops: Vec::new() }
    }

    fn build(mut self, whole: &Function, blocks: std::ops::Range<BlockId>) -> Function {
        let entries = &self.layout.entries[self.layout.piece_of[blocks.start]];
        let own = |block: BlockId| entries.len() + block - blocks.start;
        for (number, &entry) in entries.iter().enumerate() {
            let (wanted, chosen) = (self.pool.value(Value::size(number)), self.function.fresh());
            let mut block = Block { exit: Exit::Jump(own(entry)), ..Block::default() };
            if number + 1 < entries.len() {
                block.ops.push(Op::new(
                    Kind::Prim(prim("==")),
                    vec![ENTRY.into(), wanted.into()],
                    chosen,
                ));
                block.exit =
                    Exit::Branch(Test::Truth(Span::NONE), chosen.into(), [own(entry), number + 1]);
            }
            self.function.blocks.push(block);
        }
        let mut ways_out = Vec::new();
        for id in blocks.clone() {
            let mut block = self.block(id, &whole.blocks[id]);
            for to in block.exit.successors_mut() {
                if !blocks.contains(to) {
                    ways_out.push(Block { exit: self.leave_for(*to), ..Block::default() });
                    *to = blocks.end + ways_out.len() - 1;
                }
                *to = own(*to);
            }
            self.function.blocks.push(block);
        }
        self.function.blocks.extend(ways_out);
        self.function
    }

    fn block(&mut self, id: BlockId, block: &Block) -> Block {
        let overwritten = overwritten_reads(block);
        for (at, op) in block.ops.iter().enumerate() {
            let mut args = op.args.clone();
            self.read(&mut args, (id, at), &overwritten);
            let slots = &self.layout.slots;
            let own = |var: &Var| {
                if slots.contains_key(var) { self.function.fresh() } else { self.var(*var) }
            };
            let results: Vec<Var> = op.results.iter().map(own).collect();
            self.ops.push(Op { args, results: results.clone(), ..*op });
            op.results.iter().zip(results).for_each(|(&var, own)| self.write(var, own));
        }
        let mut exit = block.exit.clone();
        self.read(exit.operands_mut(), (id, block.ops.len()), &overwritten);
        Block { ops: std::mem::take(&mut self.ops), exit, hot: block.hot }
    }

    /// Renames operands, after reading those that are in the frame.
    fn read(
        &mut self,
        operands: &mut [Operand],
        at: Position,
        overwritten: &FxHashSet<(Var, usize)>,
    ) {
        let mut read = FxHashMap::default();
        for operand in operands {
            let Operand::Var(var) = *operand else { continue };
            let Some(slot) = self.layout.slots.get(&var) else {
                *operand = self.var(var).into();
                continue;
            };
            *operand = Operand::Var(*read.entry(var).or_insert_with(|| {
                let take = slot.last_read == Some(at) || overwritten.contains(&(var, at.1));
                let (index, field, own) =
                    (slot.index, self.layout.first_field + slot.index, self.function.fresh());
                self.ops.push(Op::new(Kind::Read { index, field, take }, vec![FRAME.into()], own));
                own
            }));
        }
    }

    /// Stores `own` as `var`, if that is in the frame.
    fn write(&mut self, var: Var, own: Var) {
        if let Some(&Slot { index, .. }) = self.layout.slots.get(&var) {
            let kind = Kind::Write { index, field: self.layout.first_field + index };
            self.ops.push(Op::new(kind, vec![FRAME.into(), own.into()], None));
        }
    }

    fn var(&mut self, var: Var) -> Var {
        *self.vars.entry(var).or_insert_with(|| self.function.fresh())
    }

    fn leave_for(&mut self, block: BlockId) -> Exit {
        let piece = self.layout.piece_of[block];
        let entry = self.layout.entries[piece].iter().position(|&entry| entry == block);
        let entry = self.pool.value(Value::size(entry.unwrap_or_default()));
        Exit::Tail(Target::Known(self.layout.first_piece + piece), vec![FRAME.into(), entry.into()])
    }
}

/// The reads, by operation, after which a block assigns the variable before it reads it again.
fn overwritten_reads(block: &Block) -> FxHashSet<(Var, usize)> {
    let (mut found, mut assigned) = (FxHashSet::default(), FxHashSet::default());
    for (at, op) in block.ops.iter().enumerate().rev() {
        assigned.extend(op.results.iter().copied());
        let read = op.args.iter().filter_map(|operand| operand.var());
        found.extend(read.filter(|var| assigned.remove(var)).map(|var| (var, at)));
    }
    found
}
