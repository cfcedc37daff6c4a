//! The inline cases of strings.

use super::builder::MEMORY;
use super::{Emitter, Given, Held, Symbol, Table};
use crate::ir::{Prim, Tags, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use mdsl_native::abi::{ATOM_SIZE, Helpers};
use mdsl_runtime::text::{MAX_BYTES, Owner, Text};
use std::mem::offset_of;

const LEN: usize = offset_of!(Text, len);
const BYTES: usize = offset_of!(Text, bytes);

/// The longest constant that a string is compared with inline.
const MAX_COMPARED: usize = 16;

impl Emitter<'_, '_> {
    /// `of` is the type of the result.
    pub fn text_cases(&mut self, prim: Prim, args: &[Given], of: Type) {
        // Where the result must be an atom, the runtime's view would not do.
        let needs_atom = prim == Prim::Get && !of.tags.meets(Tags::STRING);
        let was_hot = std::mem::replace(&mut self.hot, true);
        match (prim, args) {
            _ if !was_hot && !needs_atom => {}
            (Prim::Len, &[text]) => self.case([(text, Tags::TEXT)], |this, [text]| {
                let len = this.code.load(text.held.bits, LEN);
                this.scalar(Tags::INT, len)
            }),
            (Prim::Get | Prim::Element, &[text, index]) if of.tags.meets(Tags::ATOM) => {
                self.on_byte(text, index, |this, byte| {
                    let is_whole = this.is_ascii(byte);
                    if prim == Prim::Get {
                        this.require(is_whole)
                    } else {
                        this.prefer(is_whole)
                    }
                    this.character(byte)
                });
            }
            (Prim::Next, &[text, index]) => self.on_byte(text, index, |this, byte| {
                let is_whole = this.is_ascii(byte);
                this.prefer(is_whole);
                let next = this.code.ins().iadd_imm_s(index.held.bits, 1);
                this.scalar(Tags::INT, next)
            }),
            (Prim::CodePoint, &[text]) => {
                let zero = self.code.size(0);
                let start = self.word_operand(zero);
                self.on_byte(text, start, |this, byte| {
                    let is_whole = this.is_ascii(byte);
                    this.prefer(is_whole);
                    this.scalar(Tags::INT, byte)
                });
            }
            (Prim::Add, &[left, right])
                if [left, right].iter().any(|it| it.tags().is_within(Tags::TEXT)) =>
            {
                self.case([(left, Tags::TEXT), (right, Tags::TEXT)], |this, [left, right]| {
                    this.append(left, right)
                });
            }
            _ => {}
        }
        self.hot = was_hot;
    }

    fn is_ascii(&mut self, byte: Value) -> Value {
        self.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, byte, 0x80)
    }

    /// The atom of one byte.
    pub fn character(&mut self, byte: Value) -> Held {
        let first = self.code.address(Symbol::Item(Table::Atoms, 0));
        let atom = self.code.indexed(first, byte, ATOM_SIZE);
        self.scalar(Tags::ATOM, atom)
    }

    /// Whether a string is just one byte. One of another length may have no byte to read, so its
    /// own header is read instead, with no branch.
    pub fn is_character(&mut self, text: Value, byte: Value) -> Held {
        let (len, bytes) = (self.code.load(text, LEN), self.code.load(text, BYTES));
        let is_one = self.code.equals(len, 1u32);
        let at = self.code.ins().select(is_one, bytes, text);
        let first = self.code.ins().uload8(I64, MEMORY, at, 0);
        let is_same = self.code.ins().icmp(IntCC::Equal, first, byte);
        let holds = self.code.ins().band(is_one, is_same);
        self.truth(holds)
    }

    pub fn byte_at(&mut self, text: Value, index: Value) -> Value {
        let bytes = self.code.load(text, BYTES);
        let at = self.code.ins().iadd(bytes, index);
        self.code.ins().uload8(I64, MEMORY, at, 0)
    }

    /// Adds a case for the byte at an index of a string.
    fn on_byte(&mut self, text: Given, index: Given, body: impl FnOnce(&mut Self, Value) -> Held) {
        self.case([(text, Tags::TEXT), (index, Tags::INT)], |this, [text, index]| {
            let len = this.code.load(text.held.bits, LEN);
            let is_within = this.code.ins().icmp(IntCC::UnsignedLessThan, index.held.bits, len);
            this.require(is_within);
            let byte = this.byte_at(text.held.bits, index.held.bits);
            body(this, byte)
        });
    }

    /// One byte is added inline to a string that has one owner, its own bytes, and room.
    fn append(&mut self, left: Given, right: Given) -> Held {
        let (text, more) = (left.held.bits, right.held.bits);
        if left.owned && left.tags().is_within(Tags::STR) {
            let (other, len, more_len) =
                (self.code.block(), self.code.load(text, LEN), self.code.load(more, LEN));
            let (is_byte, is_unique) =
                (self.code.equals(more_len, 1u32), self.code.is_unique(text));
            [is_byte, is_unique].into_iter().for_each(|holds| self.code.unless(holds, other));
            let root = self.code.load(text, offset_of!(Text, root));
            self.code.when(root, other);
            let origin = self.code.load_half(text, offset_of!(Owner, origin));
            self.code.when(origin, other);
            let capacity = self.code.load_half(text, offset_of!(Owner, capacity));
            let has_room = self.code.ins().icmp(IntCC::UnsignedLessThan, len, capacity);
            self.code.unless(has_room, other);
            let (zero, end) = (self.code.size(0), self.code.ins().iadd(text, len));
            let (byte, longer) = (self.byte_at(more, zero), self.code.ins().iadd_imm_s(len, 1));
            self.code.ins().istore8(MEMORY, byte, end, size_of::<Owner>() as i32);
            self.code.store(longer, text, LEN);
            self.finish(left.held);
            self.code.switch(other);
        }
        let lengths = [text, more].map(|it| self.code.load(it, LEN));
        let total = self.code.ins().iadd(lengths[0], lengths[1]);
        let fits =
            self.code.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, total, MAX_BYTES as i64);
        self.require(fits);
        let taken = self.take(left).bits;
        let [joined] = self.code.helper(offset_of!(Helpers, append), &[taken, more]);
        self.scalar(Tags::STRING, joined)
    }

    /// Adds the cases of a comparison in which one side is a string.
    pub fn compare_texts(&mut self, code: IntCC, left: Given, right: Given) {
        let is_equality = matches!(code, IntCC::Equal | IntCC::NotEqual);
        self.case([(left, Tags::TEXT), (right, Tags::TEXT)], |this, [left, right]| {
            if !is_equality {
                return this.order_texts(code, left.held.bits, right.held.bits);
            }
            let known =
                |side: Given| Some(this.unit.data.pool.plain(side.constant?)?.as_str()?.to_owned());
            let constant =
                known(right).map(|it| (left, it)).or_else(|| known(left).map(|it| (right, it)));
            let lengths = match &constant {
                Some((other, text)) => {
                    [this.code.load(other.held.bits, LEN), this.code.size(text.len())]
                }
                None => [left, right].map(|side| this.code.load(side.held.bits, LEN)),
            };
            let is_as_long = this.code.ins().icmp(IntCC::Equal, lengths[0], lengths[1]);
            this.unless_give(is_as_long, |this| this.equality(code, false));
            let difference = match constant.filter(|(_, text)| text.len() <= MAX_COMPARED) {
                Some((other, text)) => this.difference(other.held.bits, text.as_bytes()),
                None => {
                    let are_two =
                        this.code.ins().icmp(IntCC::NotEqual, left.held.bits, right.held.bits);
                    [are_two, lengths[0]]
                        .into_iter()
                        .for_each(|it| this.unless_give(it, |this| this.equality(code, true)));
                    let zero = this.code.size(0);
                    let firsts = [left, right].map(|side| this.byte_at(side.held.bits, zero));
                    let start_alike = this.code.ins().icmp(IntCC::Equal, firsts[0], firsts[1]);
                    this.unless_give(start_alike, |this| this.equality(code, false));
                    let [is_same] = this
                        .code
                        .helper(offset_of!(Helpers, same_text), &[left.held.bits, right.held.bits]);
                    this.code.ins().bxor_imm_u(is_same, 1)
                }
            };
            let holds = this.code.ins().icmp_imm_s(code, difference, 0);
            this.truth(holds)
        });
        for (text, other) in [(left, right), (right, left)].into_iter().filter(|_| is_equality) {
            let tests = [(text, Tags::TEXT), (other, Tags::ANY - Tags::TEXT)];
            self.case(tests, |this, _| this.equality(code, false));
        }
    }

    /// What `==` or `!=` gives for strings that are known to be equal, or not.
    fn equality(&mut self, code: IntCC, are_equal: bool) -> Held {
        let answer = self.code.word(are_equal == (code == IntCC::Equal));
        self.scalar(Tags::BOOL, answer)
    }

    /// Zero if a string of the right length has these bytes. Two loads, which may overlap, cover it.
    fn difference(&mut self, text: Value, wanted: &[u8]) -> Value {
        let (bytes, mut all) = (self.code.load(text, BYTES), self.code.size(0));
        let Some(width) =
            [I64, I32, I16, I8].into_iter().find(|it| it.bytes() as usize <= wanted.len())
        else {
            return all;
        };
        let size = width.bytes() as usize;
        for start in [0, wanted.len() - size].into_iter().take(1 + usize::from(size < wanted.len()))
        {
            let expected = wanted[start..start + size]
                .iter()
                .rfold(0, |high, &byte| high << 8 | i64::from(byte));
            let found =
                self.code.ins().load(width, MemFlagsData::new().with_notrap(), bytes, start as i32);
            let found = if width == I64 { found } else { self.code.ins().uextend(I64, found) };
            let unlike = self.code.ins().bxor_imm_s(found, expected);
            all = self.code.ins().bor(all, unlike);
        }
        all
    }

    /// The first bytes often decide, as they do between single characters that differ.
    fn order_texts(&mut self, code: IntCC, left: Value, right: Value) -> Held {
        let (other, zero) = (self.code.block(), self.code.size(0));
        let firsts = [left, right].map(|text| {
            let len = self.code.load(text, LEN);
            self.code.unless(len, other);
            self.byte_at(text, zero)
        });
        let differ = self.code.ins().icmp(IntCC::NotEqual, firsts[0], firsts[1]);
        self.code.unless(differ, other);
        let holds = self.code.ins().icmp(code, firsts[0], firsts[1]);
        let holds = self.truth(holds);
        self.finish(holds);
        self.code.switch(other);
        let [order] = self.code.helper(offset_of!(Helpers, order_text), &[left, right]);
        let holds = self.code.ins().icmp_imm_s(code, order, 0);
        self.truth(holds)
    }
}
