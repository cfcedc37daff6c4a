//! Values in registers and in memory, their reference counts, and their release on failure.

use super::builder::{FIXED, MEMORY, PAYLOAD, VALUE};
use super::{Emitter, Given, Held, Stub, Symbol};
use crate::constants::Const;
use crate::types::Type;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, Block, InstBuilder, MemFlagsData, Value};
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers};
use mdsl_runtime::heap::Header;
use mdsl_runtime::tag;
use std::mem::offset_of;

pub(super) const COUNT: usize = offset_of!(Header, count);

/// The registers in which a value of this type is passed: the tag is left out if it is known.
pub(super) fn registers(of: Type) -> &'static [ir::Type] {
    match of.exact_tag() {
        Some(tag::FLOAT) => &[F64],
        Some(_) => &[I64],
        None => &[I64, I64],
    }
}

impl Emitter<'_, '_> {
    /// A value of a type that has one tag.
    pub fn exact(&mut self, of: Type, bits: Value) -> Held {
        Held { tag: self.code.word(of.exact_tag().unwrap_or(tag::NIL)), bits, of }
    }

    /// A value from what [`registers`] lists.
    pub fn assemble(&mut self, of: Type, registers: &[Value]) -> Held {
        match *registers {
            [tag, bits] if of.exact_tag().is_none() => Held { tag, bits, of },
            _ => self.exact(of, registers[registers.len() - 1]),
        }
    }

    /// A value as [`registers`] lists it for the type `of`, which covers its own.
    pub fn pass(&mut self, held: Held, of: Type) -> Vec<Value> {
        match of.exact_tag() {
            Some(tag::FLOAT) => vec![self.float(held)],
            Some(_) => vec![self.bits(held)],
            None => self.pair(held).to_vec(),
        }
    }

    pub fn tag(&mut self, held: Held) -> Value {
        held.of.exact_tag().map_or(held.tag, |tag| self.code.word(tag))
    }

    fn payload(&mut self, held: Held, wanted: ir::Type) -> Value {
        if self.code.type_of(held.bits) == wanted {
            return held.bits;
        }
        self.code.ins().bitcast(wanted, MemFlagsData::new(), held.bits)
    }

    pub fn bits(&mut self, held: Held) -> Value {
        self.payload(held, I64)
    }

    pub fn float(&mut self, held: Held) -> Value {
        self.payload(held, F64)
    }

    pub fn pair(&mut self, held: Held) -> [Value; 2] {
        [self.tag(held), self.bits(held)]
    }

    /// Reads a value without counting it.
    pub fn read(&mut self, of: Type, address: Value, offset: usize) -> Held {
        let bits_type = if of == Type::FLOAT { F64 } else { I64 };
        let bits = self.code.ins().load(bits_type, MEMORY, address, (offset + PAYLOAD) as i32);
        match of.exact_tag() {
            Some(_) => self.exact(of, bits),
            None => Held { tag: self.code.load(address, offset), bits, of },
        }
    }

    pub fn write(&mut self, held: Held, address: Value, offset: usize) {
        let tag = self.tag(held);
        self.code.store_pair([tag, held.bits], address, offset);
    }

    pub fn constant_address(&mut self, constant: Const) -> Value {
        self.unit.used.insert(constant);
        self.code.address(Symbol::Constants, constant.0 * VALUE)
    }

    /// A constant, which its unit keeps alive.
    pub fn constant(&mut self, constant: Const) -> Held {
        let pool = &self.unit.pool;
        let (of, tag) = (Type::of_constant(&pool[constant]), pool[constant].tag());
        if let Some(value) = pool.plain(constant).filter(|_| !of.meets(Type::COUNTED)) {
            let bits = match value.as_float() {
                Some(number) => self.code.ins().f64const(number),
                None => self.code.word(value.bits()),
            };
            return self.exact(of, bits);
        }
        let address = self.constant_address(constant);
        let bits = self.code.ins().load(I64, FIXED, address, PAYLOAD as i32);
        let tag = match tag {
            Some(word) => self.code.word(word),
            None => self.code.load(address, 0),
        };
        Held { tag, bits, of }
    }

    fn if_counted(&mut self, held: Held, work: impl FnOnce(&mut Self)) {
        if held.of.is_within(Type::COUNTED) {
            return work(self);
        }
        let (after, counted) = (self.code.block(), self.has_type(held, Type::COUNTED));
        self.code.unless(counted, after);
        work(self);
        self.code.jump(after, &[]);
        self.code.switch(after);
    }

    pub fn retain(&mut self, held: Held) {
        if !held.of.meets(Type::COUNTED) {
            return;
        }
        if self.hot || held.of.is_within(Type::COUNTED) {
            self.if_counted(held, |this| _ = this.code.add_to_count(held.bits, 1));
        } else {
            self.count_by_call(Stub::Retain, held);
        }
    }

    pub fn release(&mut self, held: Held) {
        if !held.of.meets(Type::COUNTED) {
            return;
        }
        if !self.hot {
            return self.count_by_call(Stub::Release, held);
        }
        self.if_counted(held, |this| {
            let (after, last) = (this.code.block(), this.code.cold_block());
            let count = this.code.add_to_count(held.bits, -1);
            this.code.branch(count, after, last);
            this.code.switch(last);
            this.destroy(held);
            this.code.jump(after, &[]);
            this.code.switch(after);
        });
    }

    fn destroy(&mut self, held: Held) {
        let pair = self.pair(held);
        if self.keeps_registers {
            self.code.call_stub(Stub::Free, &pair);
        } else {
            let [] = self.code.helper(offset_of!(Helpers, destroy), &pair);
        }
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

    /// Lets go of an operand that was only looked at.
    pub fn done(&mut self, given: Given) {
        if given.owned {
            self.release(given.held);
        }
    }

    /// The constant that stands for a site.
    pub fn place(&mut self, site: Span) -> Option<Const> {
        let place = (site != Span::NONE).then(|| self.unit.pool.value(self.unit.terms.place(site)));
        self.unit.used.extend(place);
        place
    }

    pub fn set_site(&mut self, site: Span) {
        if let Some(place) = self.place(site) {
            let (address, context) = (self.constant_address(place), self.code.context());
            self.code.store(address, context, offset_of!(Context, site));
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

    /// Leaves the function, an error being pending. The blocks that release the live values form
    /// chains, which failures with the same older values share.
    pub fn fail(&mut self, site: Span) {
        self.set_site(site);
        let pad = self.pad();
        self.code.jump(pad, &[]);
    }

    /// A block that does what [`Self::fail`] does.
    pub fn failure(&mut self, site: Span) -> Block {
        if site == Span::NONE { self.pad() } else { self.aside(|this| this.fail(site)) }
    }

    fn pad(&mut self) -> Block {
        let mut pad = self.last_pad.unwrap_or_else(|| {
            self.aside(|this| {
                let failed = this.code.word(FAILED);
                this.code.ins().return_(&[failed, failed]);
            })
        });
        self.last_pad = Some(pad);
        let is_released = |held: &Held| self.unit.unwinds && held.of.meets(Type::COUNTED);
        let live: Vec<Held> = self.state.values().copied().filter(is_released).collect();
        for held in live {
            let key = (held.tag, held.bits, pad);
            pad = self.pads.get(&key).copied().unwrap_or_else(|| {
                self.aside(|this| {
                    this.count_by_call(Stub::Release, Held { of: Type::ANY, ..held });
                    this.code.jump(pad, &[]);
                })
            });
            self.pads.insert(key, pad);
        }
        pad
    }
}
