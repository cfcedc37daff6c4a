//! Reference counts, and leaving a function after an error.

use super::conventions::Convention;
use super::{Emitter, Given, Held, Stub};
use crate::ir::{Family, Form, Tags, Type};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers};
use std::mem::offset_of;

impl Emitter<'_, '_> {
    /// An atom's count does not matter, so it may be counted or not.
    fn if_counted(&mut self, held: Held, work: impl FnOnce(&mut Self, Value)) {
        let (bits, after) = (self.bits(held), self.code.block());
        if !held.of.tags.is_within(Tags::COUNTED | Tags::ATOM) {
            let is_pointer = self.classes.pointer_tag(held.of).is_some();
            let is_counted = if is_pointer { bits } else { self.code.is_counted(held.tag) };
            self.code.unless(is_counted, after);
        }
        work(self, bits);
        self.code.jump(after, &[]);
        self.code.switch(after);
    }

    pub fn retain(&mut self, held: Held) {
        if !held.of.is_counted() {
        } else if held.of.tags.is_within(Tags::COUNTED | Tags::ATOM) {
            self.code.add_to_count(held.bits, 1);
        } else if self.hot {
            self.if_counted(held, |this, bits| _ = this.code.add_to_count(bits, 1));
        } else {
            self.count_by_call(Stub::Retain, held);
        }
    }

    pub fn release(&mut self, held: Held) {
        if !held.of.is_counted() {
            return;
        }
        if !self.hot {
            return self.count_by_call(Stub::Release, held);
        }
        self.if_counted(held, |this, bits| {
            let (after, last) = (this.code.block(), this.code.cold_block());
            let count = this.code.add_to_count(bits, -1);
            this.code.branch(count, after, last);
            this.code.switch(last);
            this.destroy(held.only(Tags::COUNTED));
            this.code.jump(after, &[]);
            this.code.switch(after);
        });
    }

    /// Frees an object with its last count. A struct that holds no other object is freed inline.
    pub fn destroy(&mut self, held: Held) {
        let (pair, after) = (self.pair(held), self.code.block());
        let family = [Family::Tuple, Family::Map].into_iter().find(|it| held.of.tags == it.tags());
        if let Some(Form::Struct { places, .. }) =
            family.map(|it| &self.classes.of(held.of, it).form)
            && places.values().all(|place| !place.1.is_counted())
        {
            let unpooled = self.code.cold_block();
            self.code.free_struct(pair[1], unpooled);
            self.code.jump(after, &[]);
            self.code.switch(unpooled);
        }
        if self.keeps_registers {
            self.code.call_stub(Stub::Destroy, &pair);
        } else {
            let [] = self.code.helper(offset_of!(Helpers, destroy), &pair);
        }
        self.code.jump(after, &[]);
        self.code.switch(after);
    }

    fn count_by_call(&mut self, stub: Stub, held: Held) {
        let pair = self.pair(held);
        self.code.call_stub(stub, &pair);
    }

    /// An operand with a count of its own.
    pub fn take(&mut self, given: Given) -> Held {
        if !given.owned {
            self.retain(given.held);
        }
        given.held
    }

    /// A part as the operation's result: with a count of its own, unless it is borrowed.
    pub fn give(&mut self, part: Held) -> Held {
        if !self.lends {
            self.retain(part);
        }
        part
    }

    /// The address of the place that a site stands for.
    pub fn place(&mut self, site: Span) -> Option<Value> {
        let place =
            (site != Span::NONE).then(|| self.unit.data.pool.value(self.unit.terms.place(site)))?;
        Some(self.constant_address(place))
    }

    pub fn set_site(&mut self, site: Span) {
        if let Some(place) = self.place(site) {
            let context = self.code.context();
            self.code.store(place, context, offset_of!(Context, site));
        }
    }

    /// Fills a new cold block, and comes back here.
    pub fn aside(&mut self, fill: impl FnOnce(&mut Self)) -> Block {
        let (here, block) = (self.code.current(), self.code.cold_block());
        self.code.switch(block);
        fill(self);
        self.code.switch(here);
        block
    }

    /// Leaves the function, an error being pending.
    pub fn fail(&mut self, site: Span) {
        self.set_site(site);
        let pad = self.pad();
        self.code.jump(pad, &[]);
    }

    /// A block that does what [`Self::fail`] does.
    pub fn failure(&mut self, site: Span) -> Block {
        if site == Span::NONE { self.pad() } else { self.aside(|this| this.fail(site)) }
    }

    /// The landing pad. The blocks that release what is owned form chains, which failures with the
    /// same older values share. If nothing can catch the error, nothing need be released.
    fn pad(&mut self) -> Block {
        let mut pad = self.last_pad.unwrap_or_else(|| self.aside(Self::return_failure));
        self.last_pad = Some(pad);
        for value in if self.unit.program.unwinds { self.owned.clone() } else { Vec::new() } {
            let next = pad;
            pad = self.pads.get(&(value, next)).copied().unwrap_or_else(|| {
                self.aside(|this| {
                    let held = this.given(value.into()).held;
                    this.count_by_call(Stub::Release, held);
                    this.code.jump(next, &[]);
                })
            });
            self.pads.insert((value, next), pad);
        }
        pad
    }

    fn return_failure(&mut self) {
        if !self.unit.program.unwinds {
            return self.code.abort();
        }
        let failed = self.code.word(FAILED);
        let mut words = vec![failed];
        match self.unit.conventions[self.id].clone() {
            Convention::Uniform => words.push(failed),
            Convention::Registers(types) => {
                let filler = Held { tag: failed, bits: failed, of: Type::ANY };
                words.extend(types.into_iter().flat_map(|of| self.pass(filler, of)));
            }
        }
        self.code.ins().return_(&words);
    }
}
