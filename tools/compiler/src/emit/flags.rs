//! The inline cases of packed tuples, of booleans or bytes. The runtime's `flags` says how they
//! are laid out.

use super::builder::{ITEMS, MEMORY, VALUE};
use super::{Emitter, Given};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::Intrinsic;
use mdsl_runtime::heap::Block;
use std::mem::offset_of;

const LEN: usize = offset_of!(Block, header.open);

impl Emitter<'_, '_> {
    /// What takes the place of an operation on a class that is packed.
    pub fn on_flags(&self, op: &Op) -> Option<Intrinsic> {
        let intrinsic = match (op.kind, op.prim_name()) {
            (Kind::Intrinsic(Intrinsic::Put), _) => Intrinsic::PutFlag,
            (_, "fill") => Intrinsic::FillFlags,
            (_, "len") => Intrinsic::CountFlags,
            (_, "get") if self.unit.facts.items(op.known.class) == Type::INT => Intrinsic::GetByte,
            (_, "get") => Intrinsic::GetFlag,
            (_, "push") => Intrinsic::PushFlag,
            _ => return None,
        };
        self.unit.facts.is_packed(op.known.class).then_some(intrinsic)
    }

    pub fn flag_cases(&mut self, intrinsic: Intrinsic, args: &[Given]) {
        match (intrinsic, args) {
            (Intrinsic::CountFlags, &[flags]) => {
                self.case([(flags, Type::TUPLE)], |this, [flags]| {
                    let len = this.code.load_half(flags.held.bits, LEN);
                    this.done(flags);
                    this.exact(Type::INT, len)
                })
            }
            (Intrinsic::GetFlag, &[flags, index]) => self.get_flag(flags, index, Type::BOOL),
            (Intrinsic::GetByte, &[flags, index]) => self.get_flag(flags, index, Type::INT),
            (Intrinsic::PutFlag, &[flags, index, flag]) if flags.owned => {
                self.put_flag(flags, index, flag)
            }
            (Intrinsic::PushFlag, &[flags, flag]) if flags.owned => self.push_flag(flags, flag),
            _ => {}
        }
    }

    /// The address that is [`ITEMS`] short of a flag.
    fn find_flag(&mut self, flags: Value, index: Value) -> Value {
        if !self.known.is_in_range {
            let len = self.code.load_half(flags, LEN);
            let in_range = self.code.ins().icmp(IntCC::UnsignedLessThan, index, len);
            self.require(in_range);
        }
        self.code.ins().iadd(flags, index)
    }

    fn get_flag(&mut self, flags: Given, index: Given, of: Type) {
        self.case([(flags, Type::TUPLE), (index, Type::INT)], |this, [flags, index]| {
            let at = this.find_flag(flags.held.bits, index.held.bits);
            let flag = this.code.ins().uload8(I64, MEMORY, at, ITEMS as i32);
            this.done(flags);
            this.exact(of, flag)
        });
    }

    fn put_flag(&mut self, flags: Given, index: Given, flag: Given) {
        self.case([(flags, Type::TUPLE), (index, Type::INT)], |this, [flags, index]| {
            this.prefer_unique(flags.held.bits);
            let at = this.find_flag(flags.held.bits, index.held.bits);
            this.code.ins().istore8(MEMORY, flag.held.bits, at, ITEMS as i32);
            flags.held
        });
    }

    fn push_flag(&mut self, flags: Given, flag: Given) {
        self.case([(flags, Type::TUPLE)], |this, [flags]| {
            let block = flags.held.bits;
            this.prefer_unique(block);
            let len = this.code.load_half(block, LEN);
            let capacity = this.code.load_half(block, offset_of!(Block, capacity));
            let room = this.code.ins().imul_imm_s(capacity, VALUE as i64);
            let has_room = this.code.ins().icmp(IntCC::UnsignedLessThan, len, room);
            this.prefer(has_room);
            let (at, longer) =
                (this.code.ins().iadd(block, len), this.code.ins().iadd_imm_s(len, 1));
            this.code.ins().istore8(MEMORY, flag.held.bits, at, ITEMS as i32);
            this.code.ins().istore32(MEMORY, longer, block, LEN as i32);
            flags.held
        });
    }
}
