//! A primitive as inline *cases* for the types that it is likely to meet, with the runtime's own
//! code behind them. The slow path does everything else, so it alone words the errors.

use super::builder::SPARE;
use super::{Emitter, Given, Held, Stub};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use mdsl_runtime::PrimId;
use mdsl_runtime::native::Intrinsic;
use mdsl_runtime::native::abi::{FAILED, Helpers, INTRINSIC, request};
use mdsl_runtime::tag;
use std::mem::offset_of;

/// The number of a primitive or of an intrinsic.
#[derive(Clone, Copy)]
pub(super) struct Routine(u16);

impl From<PrimId> for Routine {
    fn from(id: PrimId) -> Routine {
        Routine(id.0)
    }
}

impl From<Intrinsic> for Routine {
    fn from(intrinsic: Intrinsic) -> Routine {
        Routine(INTRINSIC + intrinsic as u16)
    }
}

/// The ways through the operation being emitted.
#[derive(Default)]
pub(super) struct Paths {
    /// The blocks at whose end a case has its result.
    finished: Vec<(Block, Held)>,
    /// Whether a case has taken every type that the operands can have.
    covered: bool,
    slow: Option<Block>,
    slow_succeeds: bool,
}

impl Emitter<'_, '_> {
    /// Runs a primitive or intrinsic whose result has the type `of`, if it can succeed at all.
    pub fn routine(&mut self, op: &Op, args: &[Given], of: Option<Type>) -> Option<Held> {
        let routine = match op.kind {
            Kind::Intrinsic(intrinsic) => Routine::from(intrinsic),
            Kind::Prim(id) => id.into(),
            _ => unreachable!("this is no routine"),
        };
        let Some(of) = of else {
            self.run(routine, args);
            self.fail(op.site);
            return None;
        };
        self.number_cases(op.prim_name(), args);
        if self.hot {
            self.data_cases(op, args);
        }
        if self.paths.finished.is_empty() {
            let outcome = self.run_directly(op, args).unwrap_or_else(|| self.run(routine, args));
            return Some(self.checked(outcome, of, op));
        }
        if !self.paths.covered {
            let slow = self.slow_path(true);
            self.code.make_cold(self.code.current());
            self.code.jump(slow, &[]);
        }
        let Paths { mut finished, slow, slow_succeeds, .. } = std::mem::take(&mut self.paths);
        if let Some(slow) = slow {
            self.code.switch(slow);
            if slow_succeeds {
                let outcome = if self.keeps_registers {
                    self.run_aside(routine, args)
                } else {
                    self.run(routine, args)
                };
                let result = self.checked(outcome, of, op);
                self.code.make_cold(self.code.current());
                finished.push((self.code.current(), result));
            } else {
                self.run(routine, args);
                self.fail(op.site);
            }
        }
        Some(self.merge(&finished, of))
    }

    /// Goes on after whichever of several blocks ran, with its value.
    pub fn merge(&mut self, ways: &[(Block, Held)], of: Type) -> Held {
        if let [(only, held)] = *ways {
            self.code.switch(only);
            return Held { of, ..held };
        }
        let after = self.code.block();
        for &(block, held) in ways {
            self.code.switch(block);
            let args = self.pass(held, of);
            self.code.jump(after, &args);
        }
        self.code.switch(after);
        self.receive(of)
    }

    /// The result of a helper, unless it has failed.
    pub fn checked(&mut self, outcome: [Value; 2], of: Type, op: &Op) -> Held {
        let (failed, failure) = (self.code.equals(outcome[0], FAILED), self.failure(op.site));
        self.code.when(failed, failure);
        let result = self.assemble(of, &outcome);
        if self.lends {
            self.release(result);
        }
        result
    }

    fn request(&mut self, routine: Routine, args: &[Given]) -> Value {
        self.put_arguments(&args.iter().map(|arg| arg.held).collect::<Vec<_>>());
        let is_lent = |arg: &Given| !arg.owned && arg.held.of.meets(Type::COUNTED);
        let lent = args.iter().rfold(0, |later, arg| later << 1 | u64::from(is_lent(arg)));
        self.code.word(request(routine.0, args.len(), lent))
    }

    pub fn run(&mut self, routine: Routine, args: &[Given]) -> [Value; 2] {
        let request = self.request(routine, args);
        self.code.helper(offset_of!(Helpers, run), &[request])
    }

    /// As [`Self::run`], but slower, so that the code around it keeps its registers.
    fn run_aside(&mut self, routine: Routine, args: &[Given]) -> [Value; 2] {
        let (request, stub) = (self.request(routine, args), self.code.stub(Stub::Run));
        let [] = self.code.call(stub, &[request]);
        let context = self.code.context();
        self.code.load_pair(context, SPARE)
    }

    /// Whether a value has the type `of`.
    pub fn has_type(&mut self, held: Held, of: Type) -> Value {
        let (yes, no, tag) = (held.of & of, held.of - of, self.tag(held));
        if let Some(only) = yes.exact_tag() {
            return self.code.equals(tag, only);
        } else if let Some(only) = no.exact_tag() {
            return self.code.ins().icmp_imm_u(IntCC::NotEqual, tag, i64::from(only));
        } else if of == Type::COUNTED {
            return self.code.ins().icmp_imm_u(
                IntCC::UnsignedGreaterThanOrEqual,
                tag,
                i64::from(tag::STR),
            );
        }
        // A shift ignores the high half of the tag word.
        let mask = self.code.word(of.mask());
        let shifted = self.code.ins().ushr(mask, tag);
        let bit = self.code.ins().band_imm_u(shifted, 1);
        self.code.ins().icmp_imm_u(IntCC::NotEqual, bit, 0)
    }

    /// Adds a case for operands of these types. `body` may leave for the slow path only before it
    /// changes anything, and must let go of the operands.
    pub fn case<const N: usize>(
        &mut self,
        tests: [(Given, Type); N],
        body: impl FnOnce(&mut Self, [Given; N]) -> Held,
    ) {
        let is_certain = |&(given, of): &(Given, Type)| given.held.of.is_within(of);
        let is_possible = tests.iter().all(|(given, of)| given.held.of.meets(*of));
        let covered = tests.iter().all(is_certain);
        if self.paths.covered || !is_possible || !(self.hot || covered) {
            return;
        }
        let next = self.code.block();
        for &(given, of) in tests.iter().filter(|test| !is_certain(test)) {
            let fits = self.has_type(given.held, of);
            self.code.unless(fits, next);
        }
        let narrow = |(given, of): (Given, Type)| Given {
            held: Held { of: given.held.of & of, ..given.held },
            ..given
        };
        let result = body(self, tests.map(narrow));
        self.paths.finished.push((self.code.current(), result));
        self.paths.covered = covered;
        if !covered {
            self.code.switch(next);
        }
    }

    pub fn slow_path(&mut self, may_succeed: bool) -> Block {
        self.paths.slow_succeeds |= may_succeed;
        *self.paths.slow.get_or_insert_with(|| self.code.cold_block())
    }

    /// Inside a case: the operation fails unless `condition` holds.
    pub fn require(&mut self, condition: Value) {
        let slow = self.slow_path(false);
        self.code.unless(condition, slow);
    }

    /// Inside a case: the slow path takes over unless `condition` holds.
    pub fn prefer(&mut self, condition: Value) {
        let slow = self.slow_path(true);
        self.code.unless(condition, slow);
    }
}
