//! From a plan to Cranelift IR.

use crate::builder::{Builder, MEMORY, PAYLOAD, VALUE, words};
use crate::frame::Frame;
use crate::plan::{Call, Input, Op, Operator, Place};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, Function, InstBuilder, Value};
use mdsl_runtime::tag;

struct Emitter<'a> {
    code: Builder<'a>,
    /// The parameters of an [`Entry`](crate::plan::Entry).
    frame: Value,
    tables: Value,
    next: Value,
    constants: Value,
    /// Returns the exit that it is given.
    done: Block,
    /// The branches for false that are still to be filled, innermost last.
    pending: Vec<Block>,
}

pub fn function(ops: &[Op]) -> Function {
    let mut function = Function::with_name_signature(Default::default(), words(4, 1));
    let mut code = Builder::new(&mut function);
    let (entry, done) = (code.block(), code.block());
    let [frame, tables, next, constants] = std::array::from_fn(|_| code.param(entry));
    let exit = code.param(done);
    code.switch(entry);
    let mut emitter = Emitter { code, frame, tables, next, constants, done, pending: Vec::new() };
    ops.iter().for_each(|op| emitter.op(op));
    emitter.code.switch(done);
    emitter.code.ins().return_(&[exit]);
    function
}

fn offset(slot: u8) -> usize {
    Frame::SLOTS + usize::from(slot) * VALUE
}

impl Emitter<'_> {
    fn op(&mut self, op: &Op) {
        match *op {
            Op::Put(input, place) => {
                let value = self.read(input);
                self.write(value, place);
            }
            Op::Make(call, place) => {
                let value = self.call(call);
                self.write(value, place);
            }
            Op::Try(call) => {
                let next = self.code.block();
                self.attempt(call, next);
            }
            Op::OnIntegers { operator, operands, to, otherwise } => {
                self.on_integers(operator, operands, to, otherwise);
            }
            Op::Branch { test, otherwise } => self.branch(test, otherwise),
            Op::Exit(exit) => {
                let exit = self.code.word(exit);
                self.code.ins().jump(self.done, &[exit.into()]);
                self.pending.pop().into_iter().for_each(|block| self.code.switch(block));
            }
        }
    }

    /// The words of an input, left where they are.
    fn peek(&mut self, input: Input) -> [Value; 2] {
        match input {
            Input::Move(slot) | Input::Copy(slot) | Input::Plain(slot) => {
                self.code.load_pair(self.frame, offset(slot))
            }
            Input::Constant(index) => {
                self.code.load_pair(self.constants, usize::from(index) * VALUE)
            }
            Input::Words(tag, bits) => [tag, bits].map(|word| self.code.word(word)),
        }
    }

    fn read(&mut self, input: Input) -> [Value; 2] {
        let value = self.peek(input);
        match input {
            Input::Move(slot) => {
                let nil = self.code.word(tag::NIL);
                self.code.store(nil, self.frame, offset(slot));
            }
            Input::Copy(_) | Input::Constant(_) => self.retain(value),
            Input::Plain(_) | Input::Words(..) => {}
        }
        value
    }

    /// A frame starts with a count that means nothing, as an object does with its own.
    fn retain(&mut self, [tag, bits]: [Value; 2]) {
        let least = i64::from(tag::STR);
        let is_counted = self.code.ins().icmp_imm_s(IntCC::UnsignedGreaterThanOrEqual, tag, least);
        let header = self.code.ins().select(is_counted, bits, self.frame);
        let count = self.code.ins().load(I32, MEMORY, header, 0);
        let count = self.code.ins().iadd_imm_s(count, 1);
        self.code.store(count, header, 0);
    }

    fn write(&mut self, value: [Value; 2], place: Place) {
        match place {
            Place::Slot(slot) => self.code.store_pair(value, self.frame, offset(slot)),
            Place::Argument(slot) => self.code.store_pair(value, self.next, offset(slot)),
        }
    }

    fn call<const N: usize>(&mut self, Call { helper, request }: Call) -> [Value; N] {
        let (helper, request) = (self.code.load(self.frame, helper), self.code.word(request));
        self.code.call(helper, [self.frame, self.tables, request])
    }

    /// Goes on in `next`, unless the helper gives an exit.
    fn attempt(&mut self, call: Call, next: Block) {
        let [exit] = self.call(call);
        self.code.ins().brif(exit, self.done, &[exit.into()], next, &[]);
        self.code.switch(next);
    }

    fn on_integers(&mut self, operator: Operator, operands: [Input; 2], to: u8, otherwise: Call) {
        let (other, next) = (self.code.block(), self.code.block());
        let [left, right] = operands.map(|operand| {
            let [tag, bits] = self.peek(operand);
            if !matches!(operand, Input::Words(..)) {
                let is_integer = self.code.equals(tag, tag::INT);
                self.code.unless(is_integer, other);
            }
            bits
        });
        let result = self.compute(operator, left, right, other);
        self.write(result, Place::Slot(to));
        self.code.ins().jump(next, &[]);
        self.code.switch(other);
        self.attempt(otherwise, next);
    }

    fn compute(&mut self, how: Operator, left: Value, right: Value, overflow: Block) -> [Value; 2] {
        let condition = match how {
            Operator::Add | Operator::Subtract => {
                let (result, overflowed) = match how {
                    Operator::Add => self.code.ins().sadd_overflow(left, right),
                    _ => self.code.ins().ssub_overflow(left, right),
                };
                self.code.when(overflowed, overflow);
                return [self.code.word(tag::INT), result];
            }
            Operator::Equal => IntCC::Equal,
            Operator::Unequal => IntCC::NotEqual,
            Operator::Less => IntCC::SignedLessThan,
            Operator::AtMost => IntCC::SignedLessThanOrEqual,
            Operator::Greater => IntCC::SignedGreaterThan,
            Operator::AtLeast => IntCC::SignedGreaterThanOrEqual,
        };
        let holds = self.code.ins().icmp(condition, left, right);
        [self.code.word(tag::BOOL), self.code.ins().uextend(I64, holds)]
    }

    fn branch(&mut self, test: u8, otherwise: Option<u16>) {
        if let Some(exit) = otherwise {
            let (tag, exit) = (self.code.load(self.frame, offset(test)), self.code.word(exit));
            let (is_boolean, next) = (self.code.equals(tag, tag::BOOL), self.code.block());
            self.code.ins().brif(is_boolean, next, &[], self.done, &[exit.into()]);
            self.code.switch(next);
        }
        let (truth, no) = (self.code.load(self.frame, offset(test) + PAYLOAD), self.code.block());
        self.code.unless(truth, no);
        self.pending.push(no);
    }
}
