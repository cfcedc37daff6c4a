//! A primitive as inline *cases* for the types that it is likely to meet, with the runtime's own
//! code behind them. The slow path does everything else, so it alone words the errors.

use super::{Emitter, Given, Held};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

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
        let on_flags = self.on_flags(op);
        let op = &on_flags.map_or(op.clone(), |it| Op { kind: Kind::Intrinsic(it), ..op.clone() });
        let Some(of) = of else {
            self.run_to_fail(op.kind.into(), args, op.site);
            return None;
        };
        let args = &mut args.to_vec();
        self.number_cases(op.prim_name(), args);
        if self.hot {
            self.own_whole(op, args);
            self.data_cases(op, args);
            self.scanning_cases(op.prim_name(), args);
            on_flags.into_iter().for_each(|intrinsic| self.flag_cases(intrinsic, args));
        }
        if self.paths.finished.is_empty() {
            return Some(self.run_checked(op, args, of));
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
                let result = self.run_slowly(op, args, of);
                self.code.make_cold(self.code.current());
                finished.push((self.code.current(), result));
            } else {
                self.run_to_fail(op.kind.into(), args, op.site);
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

    /// Whether a value has the type `of`.
    pub fn has_type(&mut self, held: Held, of: Type) -> Value {
        let (yes, no, tag) = (held.of & of, held.of - of, self.tag(held));
        if let Some(only) = yes.exact_tag() {
            return self.code.equals(tag, only);
        } else if let Some(only) = no.exact_tag() {
            return self.code.ins().icmp_imm_u(IntCC::NotEqual, tag, i64::from(only));
        } else if of == Type::COUNTED {
            return self.code.is_counted(tag);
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

    /// Ends inline code that has no cases, and gives the block of its slow path.
    pub fn take_slow_path(&mut self) -> Block {
        std::mem::take(&mut self.paths).slow.unwrap_or_else(|| self.code.cold_block())
    }

    /// Runs the runtime's code for an operation, beside inline code.
    pub fn run_slowly(&mut self, op: &Op, args: &[Given], of: Type) -> Held {
        if self.keeps_registers && self.hot {
            self.run_aside(op, args, of)
        } else {
            self.run_checked(op, args, of)
        }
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
