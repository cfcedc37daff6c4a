//! Calls of the runtime's own code for a primitive or an intrinsic.

use super::builder::{ARGUMENTS, Builder, SPARE, VALUE};
use super::{Emitter, Given, Held, Stub, Symbol};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers, INTRINSIC, request};
use std::mem::offset_of;

/// The most operands of a [`Stub::Request`].
pub(super) const MAX_IN_REGISTERS: usize = 3;

/// The number of a primitive or of an intrinsic.
#[derive(Clone, Copy)]
pub(super) struct Routine(u16);

impl From<Kind> for Routine {
    fn from(kind: Kind) -> Routine {
        match kind {
            Kind::Prim(id) => Routine(id.0),
            Kind::Intrinsic(intrinsic) => Routine(INTRINSIC + intrinsic as u16),
            _ => unreachable!("this is no routine"),
        }
    }
}

impl Routine {
    fn on(self, args: &[Given]) -> u64 {
        let is_lent = |arg: &Given| !arg.owned && arg.held.of.meets(Type::COUNTED);
        let lent = args.iter().rfold(0, |later, arg| later << 1 | u64::from(is_lent(arg)));
        request(self.0, args.len(), lent)
    }
}

impl Emitter<'_, '_> {
    /// Runs an operation whose result has the type `of`.
    pub fn run_checked(&mut self, op: &Op, args: &[Given], of: Type) -> Held {
        if let Some(outcome) = self.run_directly(op, args) {
            return self.checked(outcome, of, op.site);
        }
        let (outcome, site) = self.run(op.kind.into(), args, op.site);
        self.checked(outcome, of, site)
    }

    /// As [`Self::run_checked`], but slower, so that the code around it keeps its registers.
    pub fn run_aside(&mut self, op: &Op, args: &[Given], of: Type) -> Held {
        let request = self.request(op.kind.into(), args);
        self.code.call_stub(Stub::Run, &[request]);
        let context = self.code.context();
        let outcome = self.code.load_pair(context, SPARE);
        self.checked(outcome, of, op.site)
    }

    /// Leaves the function with the error of a routine that cannot succeed.
    pub fn run_to_fail(&mut self, routine: Routine, args: &[Given], site: Span) {
        let (_, site) = self.run(routine, args, site);
        self.fail(site);
    }

    /// The result of a helper, unless it has failed.
    pub fn checked(&mut self, outcome: [Value; 2], of: Type, site: Span) -> Held {
        let (failed, failure) = (self.code.equals(outcome[0], FAILED), self.failure(site));
        self.code.when(failed, failure);
        let result = self.assemble(of, &outcome);
        if self.lends {
            self.release(result);
        }
        result
    }

    /// Gives the outcome, and the site if a failure has still to be blamed on it.
    fn run(&mut self, routine: Routine, args: &[Given], site: Span) -> ([Value; 2], Span) {
        if !(1..=MAX_IN_REGISTERS).contains(&args.len()) {
            let request = self.request(routine, args);
            return (self.code.helper(offset_of!(Helpers, run), &[request]), site);
        }
        let place = self.place(site).map_or(0, |place| 1 + place.0 as u64);
        let mut words = vec![self.code.word(routine.on(args) | place << 32)];
        words.extend(args.iter().flat_map(|arg| self.pair(arg.held)));
        let stub = self.code.stub(Stub::Request(args.len()));
        (self.code.call(stub, &words), Span::NONE)
    }

    fn request(&mut self, routine: Routine, args: &[Given]) -> Value {
        self.put_arguments(&args.iter().map(|arg| arg.held).collect::<Vec<_>>());
        self.code.word(routine.on(args))
    }
}

impl Builder<'_> {
    /// The body of a [`Stub::Request`].
    pub(super) fn request(&mut self, word: Value, operands: &[Value]) -> [Value; 2] {
        let (context, blame, after) = (self.context(), self.cold_block(), self.block());
        for (index, &pair) in operands.as_chunks().0.iter().enumerate() {
            self.store_pair(pair, context, ARGUMENTS + index * VALUE);
        }
        let request = self.ins().band_imm_u(word, i64::from(u32::MAX));
        let outcome: [Value; 2] = self.helper(offset_of!(Helpers, run), &[request]);
        let failed = self.equals(outcome[0], FAILED);
        self.branch(failed, blame, after);

        self.switch(blame);
        let place = self.ins().ushr_imm_u(word, 32);
        self.unless(place, after);
        let (constants, index) =
            (self.address(Symbol::Constants, 0), self.ins().iadd_imm_s(place, -1));
        let (site, context) = (self.indexed(constants, index, VALUE), self.context());
        self.store(site, context, offset_of!(Context, site));
        self.jump(after, &[]);
        self.switch(after);
        outcome
    }
}
