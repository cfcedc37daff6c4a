//! Allocation from the runtime's free lists, with no call of it; and reference counts.

use super::Stub;
use super::builder::{Builder, MEMORY, SPARE};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use mdsl_native::abi::{Context, Helpers};
use mdsl_runtime::heap::{GRAIN, Header, MAX_POOLED, Pool};
use mdsl_runtime::packed::{Layout, Struct};
use mdsl_runtime::tag;
use std::mem::offset_of;

const COUNT: usize = offset_of!(Header, count);

impl Builder<'_> {
    /// An object of `size` bytes with a count of one, and `second` as its second word. The caller
    /// must write the rest.
    pub fn allocate(&mut self, size: usize, second: Value, is_inline: bool) -> Value {
        let bytes = self.size(size);
        let [object] = if is_inline && size <= MAX_POOLED {
            [self.take_from_list(
                offset_of!(Pool, lists) + size.div_ceil(GRAIN) * size_of::<usize>(),
                bytes,
            )]
        } else {
            self.helper(offset_of!(Helpers, allocate_bytes), &[bytes])
        };
        let one = self.size(1);
        self.store_pair([one, second], object, 0);
        object
    }

    fn take_from_list(&mut self, list: usize, bytes: Value) -> Value {
        let (context, empty, after) = (self.context(), self.cold_block(), self.block());
        let pool = self.load(context, offset_of!(Context, pool));
        let object = self.load(pool, list);
        self.unless(object, empty);
        let next = self.load(object, 0);
        self.store(next, pool, list);
        self.tally(pool, offset_of!(Pool, made));
        self.jump(after, &[object]);

        self.switch(empty);
        self.call_stub(Stub::Allocate, &[bytes]);
        let context = self.context();
        let object = self.load(context, SPARE);
        self.jump(after, &[object]);
        self.switch(after);
        self.param(after, I64)
    }

    /// Gives a struct back to its free list, or else goes to `unpooled`.
    pub fn free_struct(&mut self, object: Value, unpooled: Block) {
        let (context, layout) = (self.context(), self.load(object, offset_of!(Struct, layout)));
        let (pool, size) = (
            self.load(context, offset_of!(Context, pool)),
            self.load_half(layout, offset_of!(Layout, size)),
        );
        let limit = self.load(pool, offset_of!(Pool, limit));
        let is_pooled = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, size, limit);
        self.unless(is_pooled, unpooled);
        let rounded = self.ins().iadd_imm_s(size, GRAIN as i64 - 1);
        let grains = self.ins().ushr_imm_u(rounded, i64::from(GRAIN.ilog2()));
        let list = self.indexed(pool, grains, size_of::<usize>());
        let first = self.load(list, offset_of!(Pool, lists));
        self.store(first, object, 0);
        self.store(object, list, offset_of!(Pool, lists));
        self.tally(pool, offset_of!(Pool, freed));
    }

    fn tally(&mut self, pool: Value, offset: usize) {
        let count = self.load(pool, offset);
        let count = self.ins().iadd_imm_s(count, 1);
        self.store(count, pool, offset);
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
            self.call_stub(Stub::Destroy, &[tag, bits]);
        }
        self.jump(done, &[]);
        self.switch(done);
        self.ins().return_(&[]);
    }

    pub fn is_unique(&mut self, object: Value) -> Value {
        let count = self.load_half(object, COUNT);
        self.equals(count, 1u32)
    }
}
