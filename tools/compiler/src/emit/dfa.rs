//! A direct-coded DFA for a grammar's tokens: one function that skips blanks and reads a token, with a
//! block for each state of the automaton. See [`HotState::read`].

use super::builder::{Builder, MEMORY, build, words};
use super::byte_dfa::{ByteDfa, Move};
use super::{Emitted, Symbol};
use crate::constants::{Const, Constant, Pool};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8X16, I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use mdsl_runtime::scan::Table;
use mdsl_runtime::scan::hot::HotState;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::offset_of;

/// The most [`Run`]s in all the scanners of a unit. Other grammars are read from their tables.
const MAX_RUNS: usize = 3000;

/// A scanner looks no further than this. Only the runtime knows whether a longer token is wanted.
const WINDOW: i64 = 512;

/// How many bytes are tested at once. A scanner leaves the last so many to the runtime.
const VECTOR: i64 = 16;

/// The most runs that are tested one after another, rather than by halves or one byte at a time.
const FEW: usize = 4;

/// Consecutive bytes that do the same.
#[derive(Clone, Copy)]
struct Run {
    first: u8,
    last: u8,
    does: Move,
}

/// The states that can be reached, each with its token.
struct Outline {
    first: Vec<Run>,
    states: BTreeMap<u32, (u32, Vec<Run>)>,
}

/// The scanners of a unit.
#[derive(Default)]
pub struct Scanners {
    numbers: FxHashMap<Const, Option<usize>>,
    outlines: Vec<Outline>,
    runs: usize,
}

impl Scanners {
    /// The number of the scanner for a table, unless it is malformed or too big.
    pub(super) fn number(&mut self, table: Const, pool: &Pool) -> Option<usize> {
        *self.numbers.entry(table).or_insert_with(|| {
            let table = Table::decode(&nested_tuples(table, pool)?).ok()?;
            let (outline, runs) = Outline::of(&ByteDfa::of(&table), MAX_RUNS - self.runs)?;
            self.runs += runs;
            self.outlines.push(outline);
            Some(self.outlines.len() - 1)
        })
    }

    pub fn emit(&self) -> impl Iterator<Item = Emitted> {
        self.outlines.iter().enumerate().map(|(index, outline)| {
            build(Symbol::Scanner(index), words(CallConv::SystemV, 2, 1), true, |code, params| {
                Writer::new(code, params[0], params[1]).write(outline, params[0], params[1])
            })
        })
    }
}

/// A constant's value, if it is made of nothing but tuples and plain values.
fn nested_tuples(root: Const, pool: &Pool) -> Option<mdsl_runtime::Value> {
    let (mut all, mut values) = (BTreeSet::new(), FxHashMap::default());
    pool.reach(root, |constant| all.insert(constant));
    for constant in all {
        let value = match &pool[constant] {
            Constant::Plain(value) | Constant::Atom(_, value) => value.clone(),
            Constant::Tuple(parts) => {
                let parts = parts.iter().map(|part| values.get(part).cloned());
                mdsl_runtime::Value::tuple(parts.collect::<Option<Vec<_>>>()?)
            }
            _ => return None,
        };
        values.insert(constant, value);
    }
    values.remove(&root)
}

fn runs(moves: [Move; 256]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (does, byte) in moves.into_iter().zip(0..=u8::MAX) {
        match runs.last_mut() {
            Some(run) if run.does == does => run.last = byte,
            _ => runs.push(Run { first: byte, last: byte, does }),
        }
    }
    runs
}

impl Outline {
    /// Also gives the number of its runs, which is at most `room`.
    fn of(dfa: &ByteDfa, room: usize) -> Option<(Outline, usize)> {
        let (first, mut states) = (runs(dfa.first_moves()), BTreeMap::new());
        let (mut pending, mut count) = (first.clone(), 0);
        while let Some(run) = pending.pop() {
            count += 1;
            if count > room {
                return None;
            } else if let Move::To(state) = run.does {
                states.entry(state).or_insert_with(|| {
                    let runs = runs(dfa.moves(state));
                    pending.extend(&runs);
                    (dfa.token(state), runs)
                });
            }
        }
        Some((Outline { first, states }, count))
    }
}

/// Emits one scanner. The parameter of a state's block is the offset of its byte.
struct Writer<'a> {
    code: Builder<'a>,
    bytes: Value,
    /// The first offset that no state is entered at.
    limit: Value,
    start: Block,
    states: FxHashMap<u32, Block>,
    /// Takes the offset after the token, the state and the token.
    finish: Block,
    give_up: Block,
}

impl<'a> Writer<'a> {
    fn new(mut code: Builder<'a>, hot: Value, position: Value) -> Writer<'a> {
        let (start, finish, give_up) = (code.block(), code.block(), code.cold_block());
        let bytes = code.load(hot, offset_of!(HotState, bytes));
        let len = code.load(hot, offset_of!(HotState, len));
        let is_inside = code.ins().icmp(IntCC::UnsignedLessThan, position, len);
        code.unless(is_inside, give_up);
        let ends = [code.ins().iadd_imm_s(len, -VECTOR), code.ins().iadd_imm_s(position, WINDOW)];
        let limit = code.ins().smin(ends[0], ends[1]);
        code.jump(start, &[position]);
        Writer { code, bytes, limit, start, states: FxHashMap::default(), finish, give_up }
    }

    fn write(mut self, outline: &Outline, hot: Value, position: Value) {
        self.states = outline.states.keys().map(|&state| (state, self.code.block())).collect();
        let start = self.enter(self.start);
        self.check_limit(start);
        self.step(start, &outline.first, [0, 0]);
        for (&state, (token, runs)) in &outline.states {
            self.state(state, *token, runs);
        }

        let end = self.enter(self.finish);
        let [state, token] = [(); 2].map(|()| self.code.param(self.finish, I64));
        self.code.store(position, hot, offset_of!(HotState, next.position));
        self.code.store(start, hot, offset_of!(HotState, next.start));
        self.code.store(end, hot, offset_of!(HotState, next.end));
        self.code.ins().istore32(MEMORY, state, hot, offset_of!(HotState, next.state) as i32);
        self.code.ins().istore32(MEMORY, token, hot, offset_of!(HotState, next.token) as i32);
        self.give(true);
        self.code.switch(self.give_up);
        self.give(false);
    }

    fn give(&mut self, has_read: bool) {
        let result = self.code.word(has_read);
        self.code.ins().return_(&[result]);
    }

    fn enter(&mut self, block: Block) -> Value {
        self.code.switch(block);
        self.code.param(block, I64)
    }

    fn check_limit(&mut self, at: Value) {
        let is_near = self.code.ins().icmp(IntCC::SignedLessThan, at, self.limit);
        self.code.unless(is_near, self.give_up);
    }

    fn state(&mut self, state: u32, token: u32, runs: &[Run]) {
        let mut at = self.enter(self.states[&state]);
        if let [only @ Run { does: Move::Stop, .. }] = runs {
            return self.go(only.does, at, [state, token]);
        }
        self.check_limit(at);
        let staying: Vec<&Run> = runs.iter().filter(|run| run.does == Move::To(state)).collect();
        if (1..=FEW).contains(&staying.len()) {
            let count = self.count_among(at, &staying);
            at = self.code.ins().iadd(at, count);
            let (goes_on, after) = (self.code.equals(count, VECTOR as u64), self.code.block());
            self.code.ins().brif(goes_on, self.states[&state], &[at.into()], after, &[]);
            self.code.switch(after);
        }
        self.step(at, runs, [state, token]);
    }

    /// How many of the [`VECTOR`] bytes from `at` on lie in `runs`, before one does not.
    fn count_among(&mut self, at: Value, runs: &[&Run]) -> Value {
        let address = self.code.ins().iadd(self.bytes, at);
        let bytes = self.code.ins().load(I8X16, MemFlagsData::new().with_notrap(), address, 0);
        let mut distance = self.vector(u8::MAX);
        for run in runs {
            let (first, width) = (self.vector(run.first), self.vector(run.last - run.first));
            let above = self.code.ins().isub(bytes, first);
            let beyond = self.code.ins().usub_sat(above, width);
            distance = self.code.ins().umin(distance, beyond);
        }
        let zero = self.vector(0);
        let inside = self.code.ins().icmp(IntCC::Equal, distance, zero);
        let inside = self.code.ins().vhigh_bits(I32, inside);
        let outside = self.code.ins().bnot(inside);
        let count = self.code.ins().ctz(outside);
        self.code.ins().uextend(I64, count)
    }

    fn vector(&mut self, byte: u8) -> Value {
        let bytes = vec![byte; VECTOR as usize];
        let constant = self.code.cursor.func.dfg.constants.insert(bytes.into());
        self.code.ins().vconst(I8X16, constant)
    }

    /// Does what the byte at `at` does. `ending` is the state and its token.
    fn step(&mut self, at: Value, runs: &[Run], ending: [u32; 2]) {
        let address = self.code.ins().iadd(self.bytes, at);
        let byte = self.code.ins().uload8(I64, MEMORY, address, 0);
        let mut ways: Vec<(Move, Block)> = Vec::new();
        self.dispatch(byte, runs, &mut ways);
        for (does, block) in ways {
            self.code.switch(block);
            self.go(does, at, ending);
        }
    }

    /// Goes to the block in `ways` for what `byte` does. Recursion halves the runs.
    fn dispatch(&mut self, byte: Value, runs: &[Run], ways: &mut Vec<(Move, Block)>) {
        let count = |does: &Move| runs.iter().filter(|run| run.does == *does).count();
        let usual = runs.iter().map(|run| run.does).max_by_key(count).unwrap_or(Move::GiveUp);
        if runs.len() - count(&usual) > FEW {
            let (halves, blocks) =
                (runs.split_at(runs.len() / 2), [(); 2].map(|()| self.code.block()));
            let middle = i64::from(halves.1[0].first);
            let is_low = self.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, byte, middle);
            self.code.branch(is_low, blocks[0], blocks[1]);
            for (half, block) in [halves.0, halves.1].into_iter().zip(blocks) {
                self.code.switch(block);
                self.dispatch(byte, half, ways);
            }
            return;
        }
        for run in runs.iter().filter(|run| run.does != usual) {
            let is_in = if run.first == run.last {
                self.code.equals(byte, run.first)
            } else {
                let above = self.code.ins().iadd_imm_s(byte, -i64::from(run.first));
                let width = i64::from(run.last - run.first);
                self.code.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, above, width)
            };
            let way = self.way(run.does, ways);
            self.code.when(is_in, way);
        }
        let way = self.way(usual, ways);
        self.code.jump(way, &[]);
    }

    fn way(&mut self, does: Move, ways: &mut Vec<(Move, Block)>) -> Block {
        if does == Move::GiveUp {
            return self.give_up;
        }
        let known = ways.iter().find(|way| way.0 == does).map(|way| way.1);
        known.unwrap_or_else(|| ways.push_mut((does, self.code.block())).1)
    }

    fn go(&mut self, does: Move, at: Value, ending: [u32; 2]) {
        let next = self.code.ins().iadd_imm_s(at, 1);
        match does {
            Move::To(state) => self.code.jump(self.states[&state], &[next]),
            Move::Skip => self.code.jump(self.start, &[next]),
            Move::Stop => {
                let [state, token] = ending.map(|number| self.code.word(number));
                self.code.jump(self.finish, &[at, state, token]);
            }
            Move::GiveUp => self.code.jump(self.give_up, &[]),
        }
    }
}
