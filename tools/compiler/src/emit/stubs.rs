//! The few functions that every object has: the ways in, calls to unknown functions, and slow
//! paths that leave all registers alone.

use super::builder::{ARGUMENTS, Builder, ITEMS, PAYLOAD, SPARE, VALUE, build, words};
use super::requests::MAX_IN_REGISTERS;
use super::{Emitted, Symbol};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, FuncRef, InstBuilder, Signature, Value};
use cranelift_codegen::isa::CallConv;
use mdsl_native::abi::{Descriptor, FAILED, Helpers, PENDING, shape};
use mdsl_runtime::tag;
use std::mem::offset_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stub {
    /// A built program's `main`.
    Main,
    /// See [`mdsl_native::abi::Enter`].
    Enter,
    /// `tag bits count`: calls any value, whose last argument is its continuation.
    Cps,
    /// `tag bits count`: calls any value without its continuation, and gives the outcome.
    Returning,
    /// `tag bits tag bits`: calls any value with the outcome of a direct function.
    Deliver,
    /// `request place operands…`: [`Helpers::run`] on this many operands. A failure is blamed on
    /// the place unless that is null, and comes back only if the program unwinds.
    Request(usize),
    /// [`Helpers::run`], with the outcome left in the context. This one and those after it leave
    /// all registers alone.
    Run,
    /// [`Helpers::allocate_bytes`], with the result left in the context.
    Allocate,
    /// [`Helpers::destroy`].
    Destroy,
    /// `tag bits`: takes a count of any value.
    Retain,
    /// `tag bits`: gives one up.
    Release,
    /// [`Helpers::own`] and [`Helpers::grow`], with the result left in the context.
    Own,
    Grow,
}

impl Stub {
    /// All but [`Stub::Main`].
    pub fn common() -> impl Iterator<Item = Stub> {
        use Stub::*;
        let calls = [Enter, Cps, Returning, Deliver, Run];
        let memory = [Allocate, Destroy, Retain, Release, Own, Grow];
        calls.into_iter().chain(memory).chain((1..=MAX_IN_REGISTERS).map(Request))
    }

    fn signature(self) -> Signature {
        match self {
            Stub::Main => words(CallConv::SystemV, 2, 1),
            Stub::Enter => words(CallConv::SystemV, 4, 2),
            Stub::Cps | Stub::Returning => words(CallConv::Tail, 3, 2),
            Stub::Deliver => words(CallConv::Tail, 4, 2),
            Stub::Request(operands) => words(CallConv::SystemV, 2 + 2 * operands, 2),
            Stub::Run | Stub::Allocate => words(CallConv::PreserveAll, 1, 0),
            Stub::Own | Stub::Grow | Stub::Destroy | Stub::Retain | Stub::Release => {
                words(CallConv::PreserveAll, 2, 0)
            }
        }
    }

    pub fn emit(self, unwinds: bool) -> Emitted {
        build(Symbol::Stub(self), self.signature(), true, |mut code, params| match self {
            Stub::Main => code.main(&params),
            Stub::Enter => code.enter(&params),
            Stub::Cps => code.cps([params[0], params[1]], params[2]),
            Stub::Returning => code.returning([params[0], params[1]], params[2]),
            Stub::Deliver => code.deliver([params[0], params[1]], [params[2], params[3]]),
            Stub::Request(_) => {
                let outcome = code.request(params[0], params[1], &params[2..], unwinds);
                code.ins().return_(&outcome);
            }
            Stub::Run => code.pass_on::<2>(offset_of!(Helpers, run), &params),
            Stub::Allocate => code.pass_on::<1>(offset_of!(Helpers, allocate_bytes), &params),
            Stub::Destroy => code.pass_on::<0>(offset_of!(Helpers, destroy), &params),
            Stub::Own => code.pass_on::<1>(offset_of!(Helpers, own), &params),
            Stub::Grow => code.pass_on::<1>(offset_of!(Helpers, grow), &params),
            Stub::Retain => code.count([params[0], params[1]], 1),
            Stub::Release => code.count([params[0], params[1]], -1),
        })
    }
}

impl Builder<'_> {
    pub fn stub(&mut self, stub: Stub) -> FuncRef {
        self.function(Symbol::Stub(stub), || stub.signature())
    }

    /// Calls one of the stubs that leave all registers alone.
    pub fn call_stub(&mut self, stub: Stub, args: &[Value]) {
        let stub = self.stub(stub);
        let [] = self.call(stub, args);
    }

    /// Calls a helper, and leaves its results in the context.
    fn pass_on<const N: usize>(&mut self, helper: usize, params: &[Value]) {
        let (results, context): ([Value; N], _) = (self.helper(helper, params), self.context());
        for (index, result) in results.into_iter().enumerate() {
            self.store(result, context, SPARE + index * PAYLOAD);
        }
        self.ins().return_(&[]);
    }

    fn main(&mut self, params: &[Value]) {
        let start = self.function(Symbol::Start, || words(CallConv::SystemV, 3, 1));
        let image = self.address(Symbol::Image);
        let [status] = self.call(start, &[params[0], params[1], image]);
        self.ins().return_(&[status]);
    }

    /// Cranelift does not save the pinned register, which the C convention asks for.
    fn enter(&mut self, params: &[Value]) {
        let saved = self.context();
        self.ins().set_pinned_reg(params[0]);
        let outcome = self.call_entry(params[1], [params[2], params[3]]);
        self.ins().set_pinned_reg(saved);
        self.ins().return_(&outcome);
    }

    pub fn call_entry(&mut self, code: Value, closure: [Value; 2]) -> [Value; 2] {
        let signature = self.signature(words(CallConv::Tail, 2, 2));
        let call = self.ins().call_indirect(signature, code, &closure);
        self.results(call)
    }

    pub fn go_to_entry(&mut self, code: Value, closure: [Value; 2]) {
        let signature = self.signature(words(CallConv::Tail, 2, 2));
        self.ins().return_call_indirect(signature, code, &closure);
    }

    fn descriptor_of(&mut self, [tag, bits]: [Value; 2]) -> Value {
        let (first, member) = (self.load(bits, ITEMS + PAYLOAD), self.ins().ushr_imm_u(tag, 32));
        self.indexed(first, member, size_of::<Descriptor>())
    }

    /// The code of a native function.
    pub fn entry_of(&mut self, closure: [Value; 2]) -> Value {
        let descriptor = self.descriptor_of(closure);
        self.load(descriptor, offset_of!(Descriptor, code))
    }

    /// A native function's code, and by how much its shape exceeds that of a CPS function
    /// of `count` parameters. Any other value goes to `otherwise`.
    fn inspect(&mut self, [tag, bits]: [Value; 2], count: Value, otherwise: Block) -> [Value; 2] {
        let is_native = self.has_low_half(tag, tag::NATIVE);
        self.unless(is_native, otherwise);
        let descriptor = self.descriptor_of([tag, bits]);
        let own = self.load_half(descriptor, offset_of!(Descriptor, shape));
        let cps = self.ins().imul_imm_s(count, i64::from(shape(1, false)));
        [self.load(descriptor, offset_of!(Descriptor, code)), self.ins().isub(own, cps)]
    }

    fn cps(&mut self, callee: [Value; 2], count: Value) {
        let (other, slow) = (self.block(), self.cold_block());
        let [code, excess] = self.inspect(callee, count, slow);
        self.when(excess, other);
        self.go_to_entry(code, callee);

        self.switch(other);
        let is_direct = self.equals(excess, shape(0, true));
        self.unless(is_direct, slow);
        let context = self.context();
        let end = self.indexed(context, count, VALUE);
        let continuation = self.load_pair(end, ARGUMENTS - VALUE);
        let outcome = self.call_entry(code, callee);
        let deliver = self.stub(Stub::Deliver);
        self.ins().return_call(deliver, [continuation, outcome].as_flattened());

        self.switch(slow);
        let (context, pending) = (self.context(), self.word(PENDING));
        self.store_pair(callee, context, SPARE);
        self.ins().return_(&[pending, count]);
    }

    fn returning(&mut self, callee: [Value; 2], count: Value) {
        let (slow, finished) = (self.cold_block(), self.cold_block());
        let [code, excess] = self.inspect(callee, count, slow);
        let fits = self.equals(excess, shape(1, true));
        self.unless(fits, slow);
        self.go_to_entry(code, callee);

        self.switch(slow);
        let outcome: [Value; 2] =
            self.helper(offset_of!(Helpers, resolve), &[callee[0], callee[1], count]);
        let is_pending = self.equals(outcome[0], PENDING);
        self.unless(is_pending, finished);
        self.go_to_entry(outcome[1], callee);

        self.switch(finished);
        self.ins().return_(&outcome);
    }

    fn deliver(&mut self, continuation: [Value; 2], outcome: [Value; 2]) {
        let (signal, failed, cps) = (self.block(), self.cold_block(), self.stub(Stub::Cps));
        let is_signal = self.has_low_half(outcome[0], tag::FAILURE);
        self.when(is_signal, signal);
        let (context, one) = (self.context(), self.size(1));
        self.store_pair(outcome, context, ARGUMENTS);
        self.ins().return_call(cps, &[continuation[0], continuation[1], one]);

        self.switch(signal);
        let has_results = self.ins().icmp_imm_s(IntCC::NotEqual, outcome[0], FAILED as i64);
        self.unless(has_results, failed);
        let high = self.ins().ushr_imm_u(outcome[0], 32);
        let count = self.ins().iadd_imm_s(high, -1);
        self.ins().return_call(cps, &[continuation[0], continuation[1], count]);

        self.switch(failed);
        let [] = self.helper(offset_of!(Helpers, release), &continuation);
        self.ins().return_(&outcome);
    }
}
