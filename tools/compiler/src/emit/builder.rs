//! A thin layer over Cranelift's cursor: blocks, symbols, and the runtime's context.

use super::{Emitted, Symbol};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, InsertBuilder, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_codegen::isa::CallConv;
use mdsl_native::abi::{Context, Helpers};
use mdsl_runtime::heap;
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Memory that is there, and aligned.
pub const MEMORY: MemFlagsData = MemFlagsData::trusted();

/// Memory that does not change while machine code runs.
pub const FIXED: MemFlagsData = MEMORY.with_readonly().with_can_move();

/// The size of a value, and where its payload is.
pub const VALUE: usize = size_of::<mdsl_runtime::Value>();
pub const PAYLOAD: usize = 8;

/// Where a block's items start.
pub const ITEMS: usize = size_of::<heap::Block>();

/// Where a block's length is.
pub const LEN: usize = offset_of!(heap::Block, len);

pub const ARGUMENTS: usize = offset_of!(Context, arguments);
pub const SPARE: usize = offset_of!(Context, spare);

pub struct Builder<'a> {
    pub cursor: FuncCursor<'a>,
    references: &'a mut Vec<Symbol>,
    names: FxHashMap<Symbol, ir::ExternalName>,
    functions: FxHashMap<Symbol, ir::FuncRef>,
    signatures: FxHashMap<Signature, ir::SigRef>,
}

/// A signature of words only.
pub fn words(convention: CallConv, params: usize, results: usize) -> Signature {
    let word = AbiParam::new(I64);
    Signature { params: vec![word; params], returns: vec![word; results], call_conv: convention }
}

/// Makes a function. `fill` starts in its entry block, and is given the parameters.
pub fn build(
    symbol: Symbol,
    signature: Signature,
    hot: bool,
    fill: impl FnOnce(Builder, Vec<Value>),
) -> Emitted {
    let types: Vec<ir::Type> = signature.params.iter().map(|param| param.value_type).collect();
    let mut function = ir::Function::with_name_signature(Default::default(), signature);
    let mut references = Vec::new();
    let (names, functions, signatures) = Default::default();
    let cursor = FuncCursor::new(&mut function);
    let mut code = Builder { cursor, references: &mut references, names, functions, signatures };
    let entry = code.block();
    let params = types.into_iter().map(|of| code.param(entry, of)).collect();
    code.switch(entry);
    fill(code, params);
    Emitted { symbol, function, references, hot }
}

impl<'a> Builder<'a> {
    pub fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    pub fn block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    /// A block that is laid out after all the others.
    pub fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.make_cold(block);
        block
    }

    pub fn make_cold(&mut self, block: Block) {
        self.cursor.func.layout.set_cold(block);
    }

    pub fn param(&mut self, block: Block, of: ir::Type) -> Value {
        self.cursor.func.dfg.append_block_param(block, of)
    }

    pub fn current(&self) -> Block {
        self.cursor.current_block().expect("the cursor is always in a block")
    }

    /// Goes on at the end of `block`.
    pub fn switch(&mut self, block: Block) {
        if !self.cursor.func.layout.is_block_inserted(block) {
            self.cursor.func.layout.append_block(block);
        }
        self.cursor.goto_bottom(block);
    }

    pub fn type_of(&self, value: Value) -> ir::Type {
        self.cursor.func.dfg.value_type(value)
    }

    pub fn word(&mut self, word: impl Into<u64>) -> Value {
        self.ins().iconst(I64, word.into() as i64)
    }

    pub fn size(&mut self, size: usize) -> Value {
        self.word(size as u64)
    }

    pub fn equals(&mut self, value: Value, word: impl Into<u64>) -> Value {
        self.ins().icmp_imm_s(IntCC::Equal, value, word.into() as i64)
    }

    /// Whether the low half of a tag word is `tag`.
    pub fn has_low_half(&mut self, word: Value, tag: u32) -> Value {
        let low = self.ins().ireduce(I32, word);
        self.equals(low, tag)
    }

    pub fn load(&mut self, address: Value, offset: usize) -> Value {
        self.ins().load(I64, MEMORY, address, offset as i32)
    }

    /// Loads 32 bits as a word.
    pub fn load_half(&mut self, address: Value, offset: usize) -> Value {
        self.ins().uload32(MEMORY, address, offset as i32)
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

    /// `base`, moved on by `index` times `stride`.
    pub fn indexed(&mut self, base: Value, index: Value, stride: usize) -> Value {
        let offset = self.ins().imul_imm_s(index, stride as i64);
        self.ins().iadd(base, offset)
    }

    pub fn jump(&mut self, to: Block, args: &[Value]) {
        let args: Vec<BlockArg> = args.iter().map(|&arg| arg.into()).collect();
        self.ins().jump(to, &args);
    }

    pub fn branch(&mut self, condition: Value, yes: Block, no: Block) {
        self.ins().brif(condition, yes, &[], no, &[]);
    }

    /// As [`Self::branch`], on a word. Cranelift lays out the second way of a branch first, so a
    /// comparison is turned round: the body of a loop then follows its test.
    pub fn branch_in_order(&mut self, truth: Value, yes: Block, no: Block) {
        let graph = &self.cursor.func.dfg;
        let source = |value: Value| graph.value_def(value).inst().map(|inst| graph.insts[inst]);
        if let Some(ir::InstructionData::Unary { opcode: ir::Opcode::Uextend, arg }) = source(truth)
            && let Some(ir::InstructionData::IntCompare { cond, args, .. }) = source(arg)
        {
            let opposite = self.ins().icmp(cond.complement(), args[0], args[1]);
            return self.branch(opposite, no, yes);
        }
        self.branch(truth, yes, no);
    }

    /// Goes on only if `condition` holds.
    pub fn unless(&mut self, condition: Value, otherwise: Block) {
        let next = self.block();
        self.branch(condition, next, otherwise);
        self.switch(next);
    }

    /// Goes on only if `condition` does not hold.
    pub fn when(&mut self, condition: Value, then: Block) {
        let next = self.block();
        self.branch(condition, then, next);
        self.switch(next);
    }

    fn name(&mut self, symbol: Symbol) -> ir::ExternalName {
        let declare = || {
            let name = ir::UserExternalName::new(0, self.references.len() as u32);
            self.references.push(symbol);
            ir::ExternalName::user(self.cursor.func.declare_imported_user_function(name))
        };
        self.names.entry(symbol).or_insert_with(declare).clone()
    }

    pub fn address(&mut self, symbol: Symbol) -> Value {
        let (name, offset) = (self.name(symbol), 0.into());
        let data = ir::GlobalValueData::Symbol { name, offset, colocated: true, tls: false };
        let global = self.cursor.func.create_global_value(data);
        self.ins().symbol_value(I64, global)
    }

    pub fn signature(&mut self, signature: Signature) -> ir::SigRef {
        let import = |signature: &Signature| self.cursor.func.import_signature(signature.clone());
        *self.signatures.entry(signature).or_insert_with_key(import)
    }

    pub fn function(
        &mut self,
        symbol: Symbol,
        signature: impl FnOnce() -> Signature,
    ) -> ir::FuncRef {
        if let Some(&known) = self.functions.get(&symbol) {
            return known;
        }
        let (name, signature) = (self.name(symbol), self.signature(signature()));
        let data = ir::ExtFuncData { name, signature, colocated: true, patchable: false };
        let function = self.cursor.func.import_function(data);
        self.functions.insert(symbol, function);
        function
    }

    pub fn call<const N: usize>(&mut self, function: ir::FuncRef, args: &[Value]) -> [Value; N] {
        let call = self.ins().call(function, args);
        self.results(call)
    }

    pub fn results<const N: usize>(&self, call: ir::Inst) -> [Value; N] {
        std::array::from_fn(|index| self.cursor.func.dfg.inst_results(call)[index])
    }

    pub fn context(&mut self) -> Value {
        self.ins().get_pinned_reg(I64)
    }

    /// Calls the helper at `offset` in the runtime's table.
    pub fn helper<const N: usize>(&mut self, offset: usize, args: &[Value]) -> [Value; N] {
        let context = self.context();
        let code = self.load(context, offset_of!(Context, helpers) + offset);
        self.call_address(code, args)
    }

    pub fn unreachable(&mut self) {
        self.ins().trap(ir::TrapCode::unwrap_user(1));
    }

    /// Leaves all machine code at once, an error being pending that nothing can catch.
    pub fn abort(&mut self) {
        let [] = self.helper(offset_of!(Helpers, abort), &[]);
        self.unreachable();
    }

    /// Calls a C function of words.
    pub fn call_address<const N: usize>(&mut self, code: Value, args: &[Value]) -> [Value; N] {
        let signature = self.signature(words(CallConv::SystemV, args.len(), N));
        let call = self.ins().call_indirect(signature, code, args);
        self.results(call)
    }
}
