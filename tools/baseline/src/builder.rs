//! A thin layer over Cranelift's cursor, for code in which everything is a 64-bit word.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, Block, Function, InsertBuilder, InstBuilder, MemFlagsData, SigRef, Signature, Value,
};
use cranelift_codegen::isa::CallConv;

/// Memory that is there, and aligned.
pub const MEMORY: MemFlagsData = MemFlagsData::trusted();

/// The size of a value, and the offset of its payload.
pub const VALUE: usize = size_of::<mdsl_runtime::Value>();
pub const PAYLOAD: usize = 8;

pub struct Builder<'a> {
    cursor: FuncCursor<'a>,
    /// The signatures of the helpers, by their number of results.
    signatures: [Option<SigRef>; 3],
}

/// The signature of a C function of words.
pub fn words(params: usize, results: usize) -> Signature {
    let (word, call_conv) = (AbiParam::new(I64), CallConv::SystemV);
    Signature { params: vec![word; params], returns: vec![word; results], call_conv }
}

impl<'a> Builder<'a> {
    pub fn new(function: &'a mut Function) -> Builder<'a> {
        Builder { cursor: FuncCursor::new(function), signatures: [None; 3] }
    }

    pub fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    pub fn block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    pub fn param(&mut self, block: Block) -> Value {
        self.cursor.func.dfg.append_block_param(block, I64)
    }

    /// Lays out `block` next, and goes on in it.
    pub fn switch(&mut self, block: Block) {
        self.cursor.func.layout.append_block(block);
        self.cursor.goto_bottom(block);
    }

    pub fn word(&mut self, word: impl Into<u64>) -> Value {
        self.ins().iconst(I64, word.into() as i64)
    }

    pub fn equals(&mut self, value: Value, word: impl Into<u64>) -> Value {
        self.ins().icmp_imm_s(IntCC::Equal, value, word.into() as i64)
    }

    pub fn load(&mut self, address: Value, offset: usize) -> Value {
        self.ins().load(I64, MEMORY, address, offset as i32)
    }

    pub fn store(&mut self, value: Value, address: Value, offset: usize) {
        self.ins().store(MEMORY, value, address, offset as i32);
    }

    pub fn load_pair(&mut self, address: Value, offset: usize) -> [Value; 2] {
        [self.load(address, offset), self.load(address, offset + PAYLOAD)]
    }

    pub fn store_pair(&mut self, [tag, bits]: [Value; 2], address: Value, offset: usize) {
        self.store(tag, address, offset);
        self.store(bits, address, offset + PAYLOAD);
    }

    /// Goes on only if `condition` holds.
    pub fn unless(&mut self, condition: Value, otherwise: Block) {
        let next = self.block();
        self.ins().brif(condition, next, &[], otherwise, &[]);
        self.switch(next);
    }

    /// Goes on only if `condition` does not hold.
    pub fn when(&mut self, condition: Value, then: Block) {
        let next = self.block();
        self.ins().brif(condition, then, &[], next, &[]);
        self.switch(next);
    }

    /// Calls the helper at `address`, which gives one word or two.
    pub fn call<const N: usize>(&mut self, address: Value, args: [Value; 3]) -> [Value; N] {
        let import = || self.cursor.func.import_signature(words(args.len(), N));
        let signature = *self.signatures[N].get_or_insert_with(import);
        let call = self.ins().call_indirect(signature, address, &args);
        std::array::from_fn(|index| self.cursor.func.dfg.inst_results(call)[index])
    }
}
