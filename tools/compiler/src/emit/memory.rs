//! Small blocks, taken from the runtime's free lists and given back with no call of it; and the
//! stubs by which cold code counts references.

use super::Stub;
use super::builder::{Builder, ITEMS, LEN, MEMORY, PAYLOAD, SPARE, VALUE};
use super::counts::COUNT;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, Value};
use mdsl_native::abi::Context;
use mdsl_runtime::heap::{Block, MAX_POOLED, Pool};
use mdsl_runtime::tag;
use std::mem::offset_of;

const ADDRESS: usize = size_of::<usize>();

/// Where the list for blocks with no room is. Those with room for one more item are in the next.
const LISTS: usize = offset_of!(Pool, lists) + ADDRESS;

/// Whether [`Builder::take_block`] can make such a block. The runtime counts closures.
pub fn is_pooled(tag: u32, len: usize) -> bool {
    tag != tag::NATIVE && ITEMS + len * VALUE <= MAX_POOLED
}

impl Builder<'_> {
    fn pool(&mut self) -> Value {
        let context = self.context();
        self.load(context, offset_of!(Context, pool))
    }

    fn tally(&mut self, pool: Value, offset: usize) {
        let count = self.load(pool, offset);
        let count = self.ins().iadd_imm_s(count, 1);
        self.store(count, pool, offset);
    }

    /// A block whose `len` items the caller must write.
    pub fn take_block(&mut self, tag: Value, len: usize) -> Value {
        let (pool, empty, after) = (self.pool(), self.cold_block(), self.block());
        let block = self.load(pool, LISTS + len * ADDRESS);
        self.unless(block, empty);
        let next = self.load(block, 0);
        self.store(next, pool, LISTS + len * ADDRESS);
        self.tally(pool, offset_of!(Pool, made));
        // A count of one and no mark; then the length and the capacity.
        let header = [self.size(1), self.size(len | len << 32)];
        self.store_pair(header, block, 0);
        self.jump(after, &[block]);

        self.switch(empty);
        let len = self.size(len);
        self.call_stub(Stub::Allocate, &[tag, len]);
        let context = self.context();
        let block = self.load(context, SPARE);
        self.jump(after, &[block]);
        self.switch(after);
        self.param(after, I64)
    }

    /// Adds to the count of an object, and gives the new count.
    pub fn add_to_count(&mut self, object: Value, change: i64) -> Value {
        let count = self.ins().load(I32, MEMORY, object, COUNT as i32);
        let count = self.ins().iadd_imm_s(count, change);
        self.store(count, object, COUNT);
        count
    }

    pub fn is_counted(&mut self, tag: Value) -> Value {
        self.ins().icmp_imm_u(IntCC::UnsignedGreaterThanOrEqual, tag, i64::from(tag::STR))
    }

    /// The body of [`Stub::Retain`] or [`Stub::Release`].
    pub(super) fn count(&mut self, [tag, bits]: [Value; 2], change: i64) {
        let (is_counted, done) = (self.is_counted(tag), self.block());
        self.unless(is_counted, done);
        let count = self.add_to_count(bits, change);
        if change < 0 {
            self.when(count, done);
            self.call_stub(Stub::Free, &[tag, bits]);
        }
        self.jump(done, &[]);
        self.switch(done);
        self.ins().return_(&[]);
    }

    /// The body of [`Stub::Free`].
    pub(super) fn free(&mut self, [tag, block]: [Value; 2]) {
        let (other, done) = (self.block(), self.block());
        let kind = self.ins().iadd_imm_s(tag, -i64::from(tag::TUPLE));
        let last = i64::from(tag::CELL - tag::TUPLE);
        let is_plain = self.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, kind, last);
        self.unless(is_plain, other);
        let (pool, capacity) = (self.pool(), self.load_half(block, offset_of!(Block, capacity)));
        let (header, limit) = (self.size(ITEMS), self.load(pool, offset_of!(Pool, limit)));
        let size = self.indexed(header, capacity, VALUE);
        let is_small = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, size, limit);
        self.unless(is_small, other);
        self.release_items(block, other);

        let list = self.indexed(pool, capacity, ADDRESS);
        let first = self.load(list, LISTS);
        self.store(first, block, 0);
        self.store(block, list, LISTS);
        self.tally(pool, offset_of!(Pool, freed));
        self.jump(done, &[]);

        self.switch(other);
        self.call_stub(Stub::Destroy, &[tag, block]);
        self.jump(done, &[]);
        self.switch(done);
        self.ins().return_(&[]);
    }

    /// Releases a block's items from the last on. At one that would have to be freed, it cuts the
    /// block short after that one and goes to `otherwise`.
    fn release_items(&mut self, block: Value, otherwise: ir::Block) {
        let [head, next, last, after] = [(); 4].map(|()| self.block());
        let (len, left) = (self.load_half(block, LEN), self.param(head, I64));
        self.jump(head, &[len]);
        self.switch(head);
        self.unless(left, after);
        let end = self.indexed(block, left, VALUE);
        let tag = self.load(end, ITEMS - VALUE);
        let is_counted = self.is_counted(tag);
        self.unless(is_counted, next);
        let item = self.load(end, ITEMS - VALUE + PAYLOAD);
        let is_unique = self.is_unique(item);
        self.when(is_unique, last);
        self.add_to_count(item, -1);
        self.jump(next, &[]);

        self.switch(next);
        let fewer = self.ins().iadd_imm_s(left, -1);
        self.jump(head, &[fewer]);
        self.switch(last);
        self.ins().istore32(MEMORY, left, block, LEN as i32);
        self.jump(otherwise, &[]);
        self.switch(after);
    }

    pub fn is_unique(&mut self, object: Value) -> Value {
        let count = self.load_half(object, COUNT);
        self.equals(count, 1u32)
    }
}
