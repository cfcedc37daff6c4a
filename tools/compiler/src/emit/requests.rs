//! Calls of the runtime's own code for a primitive or an intrinsic.

use super::builder::{ARGUMENTS, Builder, SPARE, VALUE};
use super::{Emitter, Given, Held, Stub};
use crate::ir::{Prim, Type};
use cranelift_codegen::ir::Value;
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers, INTRINSIC, request};
use mdsl_native::{DIRECT, Intrinsic};
use std::mem::offset_of;

/// The most operands of a [`Stub::Request`].
pub(super) const MAX_IN_REGISTERS: usize = 3;

/// The number of a primitive or of an intrinsic.
#[derive(Clone, Copy)]
pub(super) struct Routine(u16);

impl From<Prim> for Routine {
    fn from(prim: Prim) -> Routine {
        Routine(prim.number())
    }
}

impl From<Intrinsic> for Routine {
    fn from(intrinsic: Intrinsic) -> Routine {
        Routine(INTRINSIC + intrinsic as u16)
    }
}

impl Routine {
    fn on(self, args: &[Given]) -> u64 {
        let is_lent = |arg: &Given| !arg.owned && arg.held.of.is_counted();
        request(
            self.0,
            args.len(),
            args.iter().rfold(0, |later, arg| later << 1 | u64::from(is_lent(arg))),
        )
    }
}

impl Emitter<'_, '_> {
    /// Runs a primitive whose result has the type `of`, through a helper of its own if it has one.
    pub fn run_checked(&mut self, prim: Prim, args: &[Given], of: Type, site: Span) -> Held {
        let direct = DIRECT.iter().position(|&direct| direct == (prim.name(), args.len()));
        let outcome = match direct.filter(|_| self.hot) {
            Some(index) => {
                let taken: Vec<_> = args.iter().map(|&arg| self.take(arg)).collect();
                let words: Vec<_> = taken.into_iter().flat_map(|held| self.pair(held)).collect();
                Some(
                    self.code
                        .helper(offset_of!(Helpers, direct) + index * size_of::<usize>(), &words),
                )
            }
            None => self.scan(prim, args),
        };
        let result = match outcome {
            Some(outcome) => self.checked(outcome, of, site),
            None => self.run(prim.into(), args, of, site),
        };
        self.lent(result)
    }

    /// As [`Self::run_checked`], beside inline code. It may be slower, so that that keeps its registers.
    pub fn run_slowly(&mut self, prim: Prim, args: &[Given], of: Type, site: Span) -> Held {
        if !self.keeps_registers || !self.hot {
            return self.run_checked(prim, args, of, site);
        }
        let request = self.request(prim.into(), args);
        self.code.call_stub(Stub::Run, &[request]);
        let context = self.code.context();
        let outcome = self.code.load_pair(context, SPARE);
        let result = self.checked(outcome, of, site);
        self.lent(result)
    }

    /// The runtime gives each result a count. A borrowed one has another too.
    fn lent(&mut self, result: Held) -> Held {
        if self.lends {
            self.release(result);
        }
        result
    }

    /// Leaves the function with the error of a routine that cannot succeed.
    /// Beside hot code its operands go through memory: were they passed in registers, the register
    /// allocator would move them out of theirs on the way that succeeds too.
    pub fn run_to_fail(&mut self, routine: Routine, args: &[Given], site: Span) {
        if self.hot {
            let request = self.request(routine, args);
            self.code.call_stub(Stub::Run, &[request]);
            return self.fail(site);
        }
        let (_, site) = self.outcome(routine, args, site);
        self.fail(site.unwrap_or(Span::NONE));
    }

    /// The result of a helper, unless it has failed.
    pub fn checked(&mut self, outcome: [Value; 2], of: Type, site: Span) -> Held {
        let (failed, failure) = (self.code.equals(outcome[0], FAILED), self.failure(site));
        self.code.when(failed, failure);
        self.assemble(of, &outcome)
    }

    pub fn run(&mut self, routine: Routine, args: &[Given], of: Type, site: Span) -> Held {
        match self.outcome(routine, args, site) {
            (outcome, Some(site)) => self.checked(outcome, of, site),
            (outcome, None) => self.assemble(of, &outcome),
        }
    }

    /// Also gives the site that a failure has still to be blamed on, if one can come back.
    fn outcome(
        &mut self,
        routine: Routine,
        args: &[Given],
        site: Span,
    ) -> ([Value; 2], Option<Span>) {
        if !(1..=MAX_IN_REGISTERS).contains(&args.len()) {
            let request = self.request(routine, args);
            return (self.code.helper(offset_of!(Helpers, run), &[request]), Some(site));
        }
        let place = self.place(site).unwrap_or_else(|| self.code.size(0));
        let mut words = vec![self.code.word(routine.on(args)), place];
        words.extend(args.iter().flat_map(|arg| self.pair(arg.held)));
        let stub = self.code.stub(Stub::Request(args.len()));
        (self.code.call(stub, &words), self.unit.program.unwinds.then_some(Span::NONE))
    }

    fn request(&mut self, routine: Routine, args: &[Given]) -> Value {
        self.put_arguments(args);
        self.code.word(routine.on(args))
    }
}

impl Builder<'_> {
    /// The body of a [`Stub::Request`].
    pub(super) fn request(
        &mut self,
        request: Value,
        place: Value,
        operands: &[Value],
        unwinds: bool,
    ) -> [Value; 2] {
        let (context, blame, blamed, after) =
            (self.context(), self.cold_block(), self.cold_block(), self.block());
        for (index, &pair) in operands.as_chunks().0.iter().enumerate() {
            self.store_pair(pair, context, ARGUMENTS + index * VALUE);
        }
        let outcome: [Value; 2] = self.helper(offset_of!(Helpers, run), &[request]);
        let failed = self.equals(outcome[0], FAILED);
        self.branch(failed, blame, after);

        self.switch(blame);
        self.unless(place, blamed);
        let context = self.context();
        self.store(place, context, offset_of!(Context, site));
        self.jump(blamed, &[]);
        self.switch(blamed);
        if unwinds {
            self.jump(after, &[])
        } else {
            self.abort()
        }
        self.switch(after);
        outcome
    }
}
