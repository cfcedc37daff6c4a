//! A primitive as inline *cases* for the types that it is likely to meet, with the runtime's own
//! code behind them. The slow path does everything else, so it alone words the errors.

use super::{Emitter, Given, Held};
use crate::ir::{Op, Prim, Tags, Type};
use cranelift_codegen::ir::{Block, Value};

/// The ways through the operation being emitted.
#[derive(Default)]
pub(super) struct Cases {
    /// The blocks at whose end a case has its result.
    finished: Vec<(Block, Held)>,
    /// Whether a case has taken every type that the operands can have.
    covered: bool,
    slow: Option<Block>,
    slow_succeeds: bool,
}

impl Emitter<'_, '_> {
    /// Runs a primitive whose result has the type `of`.
    pub fn primitive(&mut self, op: &Op, prim: Prim, args: &[Given], of: Type) -> Held {
        if let Some(made) = self.construct(op, prim, args, of) {
            return made;
        }
        let args = &mut args.to_vec();
        self.number_cases(op, prim, args);
        self.text_cases(prim, args, of);
        if self.hot {
            self.data_cases(op, prim, args);
            self.map_cases(prim, args, of);
            self.scanning_cases(prim, args);
        }
        if self.cases.finished.is_empty() {
            return self.run_checked(prim, args, of, op.site);
        }
        if !self.cases.covered {
            let slow = self.slow_path(true);
            self.code.make_cold(self.code.current());
            self.code.jump(slow, &[]);
        }
        let Cases { mut finished, slow, slow_succeeds, .. } = std::mem::take(&mut self.cases);
        if let Some(slow) = slow {
            self.code.switch(slow);
            if slow_succeeds {
                let result = self.run_slowly(prim, args, of, op.site);
                self.code.make_cold(self.code.current());
                finished.push((self.code.current(), result));
            } else {
                self.run_to_fail(prim.into(), args, op.site);
            }
        }
        self.merge(&finished, of)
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

    /// Adds a case for operands with these tags. `body` may leave for the slow path only before it
    /// changes anything, and must let go of the operands that it owns.
    pub fn case<const N: usize>(
        &mut self,
        tests: [(Given, Tags); N],
        body: impl FnOnce(&mut Self, [Given; N]) -> Held,
    ) {
        let is_certain = |&(given, tags): &(Given, Tags)| given.tags().is_within(tags);
        let is_possible = tests.iter().all(|(given, tags)| given.tags().meets(*tags));
        let covered = tests.iter().all(is_certain);
        if self.cases.covered || !is_possible || !(self.hot || covered) {
            return;
        }
        let next = self.code.block();
        for &(given, tags) in tests.iter().filter(|test| !is_certain(test)) {
            let fits = self.has_type(given.held, tags);
            self.code.unless(fits, next);
        }
        let result =
            body(self, tests.map(|(given, tags)| Given { held: given.held.only(tags), ..given }));
        self.finish(result);
        self.cases.covered = covered;
        if !covered {
            self.code.switch(next);
        }
    }

    /// Inside a case: the current block has the operation's result.
    pub fn finish(&mut self, result: Held) {
        self.cases.finished.push((self.code.current(), result));
    }

    /// Inside a case: unless `condition` holds, the result is what `otherwise` gives.
    pub fn unless_give(&mut self, condition: Value, otherwise: impl FnOnce(&mut Self) -> Held) {
        let (next, other) = (self.code.block(), self.code.block());
        self.code.branch(condition, next, other);
        self.code.switch(other);
        let result = otherwise(self);
        self.finish(result);
        self.code.switch(next);
    }

    pub fn slow_path(&mut self, may_succeed: bool) -> Block {
        self.cases.slow_succeeds |= may_succeed;
        *self.cases.slow.get_or_insert_with(|| self.code.cold_block())
    }

    /// Ends inline code that has no cases, and gives the block of its slow path, if it has one.
    pub fn take_slow_path(&mut self) -> Option<Block> {
        std::mem::take(&mut self.cases).slow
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

    /// Inside a case: the slow path takes over unless a value has one of these tags.
    pub fn prefer_type(&mut self, held: Held, tags: Tags) -> Held {
        if !held.of.tags.is_within(tags) {
            let fits = self.has_type(held, tags);
            self.prefer(fits);
        }
        Held { bits: self.bits(held), ..held.only(tags) }
    }
}
