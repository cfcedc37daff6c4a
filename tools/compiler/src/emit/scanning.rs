//! The inline cases of a parser's decisions and tokens. They work on the scanner's [`HotState`], and
//! leave all that it does not settle to the runtime, errors included.

use super::builder::MEMORY;
use super::{Emitter, Given, Held, Symbol};
use crate::ir::{Prim, Tags};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::SCANNING;
use mdsl_native::abi::{Context, Helpers};
use mdsl_runtime::reading::{Innermost, Reading};
use mdsl_runtime::scan::fast_tables::COLUMNS;
use mdsl_runtime::scan::hot::{DecisionNote, HotState, MAX_NOTES};
use std::mem::offset_of;

fn helper_of(prim: Prim) -> Option<usize> {
    SCANNING.iter().position(|&name| name == prim.name())
}

pub(super) fn has_helper(prim: Prim) -> bool {
    helper_of(prim).is_some()
}

impl Emitter<'_, '_> {
    /// The outcome of a primitive that has a helper of its own for a parser and integers.
    pub fn scan(&mut self, prim: Prim, args: &[Given]) -> Option<[Value; 2]> {
        let (index, (&parser, numbers)) = (helper_of(prim)?, args.split_first()?);
        if parser.tags() != Tags::TUPLE || numbers.iter().any(|it| !it.tags().is_within(Tags::INT))
        {
            return None;
        }
        let context = self.code.context();
        let mut words =
            vec![self.code.ins().iadd_imm_s(context, offset_of!(Context, stacks) as i64)];
        words.extend(args.iter().map(|arg| self.bits(arg.held)));
        words.resize(4, self.code.size(0));
        Some(self.code.helper(offset_of!(Helpers, scanning) + index * size_of::<usize>(), &words))
    }

    pub fn scanning_cases(&mut self, prim: Prim, args: &[Given]) {
        let number = args.get(2).and_then(|&it| u16::try_from(self.known_int(it)?).ok());
        match (prim, args, number) {
            (Prim::ScanTake, _, Some(token)) => {
                self.on_next(args, |this, hot| this.take_token(hot, token))
            }
            (Prim::ScanChoose, _, Some(decision)) => self.on_next(args, |this, hot| {
                let known = this.decide(hot, args[1].held.bits, decision);
                let arm = this.code.ins().iadd_imm_s(known, -1);
                this.scalar(Tags::INT, arm)
            }),
            (Prim::ScanEither, _, Some(decision)) => self.on_next(args, |this, hot| {
                let known = this.decide(hot, args[1].held.bits, decision);
                let is_first = this.code.equals(known, 1u32);
                this.truth(is_first)
            }),
            (Prim::ScanStart, _, _) => self.on_next(args, |this, hot| {
                let start = this.code.load(hot, offset_of!(HotState, next.start));
                this.scalar(Tags::INT, start)
            }),
            (Prim::ScanMark, &[parser, position, start], _) => self.mark(parser, position, start),
            _ => {}
        }
    }

    /// Gives the parser that has just been opened on `table` its direct-coded scanner, if there is to be one.
    pub fn install_scanner(&mut self, table: Given) {
        let Some(table) = table.constant else { return };
        let Some(index) = self.unit.scanners.number(table, &self.unit.data.pool) else { return };
        let (innermost, scanner) = (self.innermost(), self.code.address(Symbol::Scanner(index)));
        let hot = self.code.load(innermost, offset_of!(Innermost, hot));
        self.code.store(scanner, hot, offset_of!(HotState, read));
    }

    fn innermost(&mut self) -> Value {
        let context = self.code.context();
        self.code.load(context, offset_of!(Context, stacks.innermost))
    }

    /// The thread's [`Innermost`], which must be of this parser.
    fn innermost_for(&mut self, parser: Given) -> Value {
        let innermost = self.innermost();
        let handle = self.code.load(innermost, offset_of!(Innermost, handle));
        let is_own = self.code.ins().icmp(IntCC::Equal, handle, parser.held.bits);
        self.prefer(is_own);
        innermost
    }

    /// Adds a case in which the hot state of the parser has the token after the position.
    fn on_next(&mut self, args: &[Given], body: impl FnOnce(&mut Self, Value) -> Held) {
        self.case([(args[0], Tags::TUPLE), (args[1], Tags::INT)], |this, [parser, position]| {
            let (innermost, position) = (this.innermost_for(parser), position.held.bits);
            let hot = this.code.load(innermost, offset_of!(Innermost, hot));
            let last = this.code.load(hot, offset_of!(HotState, next.position));
            let is_read = this.code.ins().icmp(IntCC::Equal, last, position);
            let (ready, slow) = (this.code.block(), this.slow_path(true));
            this.code.when(is_read, ready);
            let scanner = this.code.load(hot, offset_of!(HotState, read));
            let [has_read] = this.code.call_address(scanner, &[hot, position]);
            this.code.branch(has_read, ready, slow);
            this.code.switch(ready);
            body(this, hot)
        });
    }

    fn take_token(&mut self, hot: Value, token: u16) -> Held {
        let next = self.code.load_half(hot, offset_of!(HotState, next.token));
        let is_there = self.code.equals(next, token);
        self.prefer(is_there);
        let start = self.code.load(hot, offset_of!(HotState, next.start));
        self.code.store(start, hot, offset_of!(HotState, token_start));
        let end = self.code.load(hot, offset_of!(HotState, next.end));
        self.scalar(Tags::INT, end)
    }

    /// Makes and notes a decision, and gives its arm plus one.
    fn decide(&mut self, hot: Value, position: Value, decision: u16) -> Value {
        let decisions = self.code.load(hot, offset_of!(HotState, decisions));
        let exists =
            self.code.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, decisions, i64::from(decision));
        self.prefer(exists);
        let column =
            self.code.ins().uload8(I64, MEMORY, hot, offset_of!(HotState, next.token) as i32);
        let arms = self.code.load(hot, offset_of!(HotState, arms));
        let (at, row) = (self.code.ins().iadd(arms, column), usize::from(decision) * COLUMNS);
        let known = self.code.ins().uload8(I64, MEMORY, at, row as i32);
        self.prefer(known);

        let noted = self.code.load(hot, offset_of!(HotState, noted));
        let has_room = self.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, noted, MAX_NOTES as i64);
        self.prefer(has_room);
        let note = self.code.indexed(hot, noted, size_of::<DecisionNote>());
        let fields = [
            (position, offset_of!(DecisionNote, offset)),
            (self.code.load(hot, offset_of!(HotState, next.start)), offset_of!(DecisionNote, at)),
            (self.code.word(decision), offset_of!(DecisionNote, decision)),
        ];
        for (value, offset) in fields {
            self.code.ins().istore32(
                MEMORY,
                value,
                note,
                (offset_of!(HotState, notes) + offset) as i32,
            );
        }
        let more = self.code.ins().iadd_imm_s(noted, 1);
        self.code.store(more, hot, offset_of!(HotState, noted));
        known
    }

    fn mark(&mut self, parser: Given, end: Given, start: Given) {
        let tests = [(parser, Tags::TUPLE), (start, Tags::INT), (end, Tags::INT)];
        self.case(tests, |this, [parser, start, end]| {
            let innermost = this.innermost_for(parser);
            let reading = this.code.load(innermost, offset_of!(Innermost, reading));
            this.prefer(reading);
            for (position, field) in
                [(start, offset_of!(Reading, start)), (end, offset_of!(Reading, end))]
            {
                // A tight position is the complement of its offset.
                let sign = this.code.ins().sshr_imm_u(position.held.bits, 63);
                let offset = this.code.ins().bxor(position.held.bits, sign);
                this.code.store(offset, reading, field);
            }
            this.nil()
        });
    }
}
