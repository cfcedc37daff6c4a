//! The inline cases of tuples, small maps, cells and strings. Those with keys are in [`super::parts`].

use super::builder::{ITEMS, LEN, MEMORY, VALUE};
use super::memory::is_pooled;
use super::{Emitter, Given, Held};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use mdsl_native::Intrinsic;
use mdsl_native::abi::Helpers;
use mdsl_runtime::heap::Block;
use mdsl_runtime::text::Text;
use mdsl_runtime::{MAX_SMALL_MAP, tag};
use std::mem::offset_of;

impl Emitter<'_, '_> {
    pub fn data_cases(&mut self, op: &Op, args: &[Given]) {
        match (op.kind, op.prim_name(), args) {
            (Kind::Intrinsic(Intrinsic::Put), _, [whole, keys @ .., value]) if whole.owned => {
                self.put(*whole, keys, *value);
            }
            (Kind::Intrinsic(Intrinsic::PutCell), _, [cell, keys @ .., value])
            | (_, "store", [cell, keys @ .., value]) => self.put_in_cell(*cell, keys, *value),
            (_, "get", &[whole, key]) => self.get(whole, key),
            (_, "$field", &[whole, key]) if key.held.of == Type::STR => self.get(whole, key),
            (_, "$has_field", &[whole, key]) if key.held.of == Type::STR => self.has(whole, key),
            (_, "len", &[whole]) => self.len(whole),
            (_, "push", &[tuple, item]) if tuple.owned => self.push(tuple, item),
            (_, "$byte", &[text, index]) => self.byte(text, index),
            (_, "$is_tuple", &[value, length, or_more]) => self.is_tuple(value, length, or_more),
            (_, "map", _) if self.are_distinct_keys(args) => {
                self.case([], |this, []| this.allocate(tag::MAP, args))
            }
            (_, "cell", &[content]) => self.case([], |this, []| this.cell(content)),
            (_, "load", &[cell]) => self.case([(cell, Type::CELL)], |this, [cell]| {
                this.copy_out(cell, cell.held.bits, this.unit.facts.items(this.known.class))
            }),
            (_, "$elements", &[tuple]) => {
                self.case([(tuple, Type::TUPLE)], |this, [tuple]| this.take(tuple))
            }
            (_, "$integer", &[value, user]) if !user.owned => {
                self.case([(value, Type::INT)], |this, _| this.nil())
            }
            _ => {}
        }
    }

    fn cell(&mut self, content: Given) -> Held {
        let content = self.take(content);
        let content = self.pair(content);
        let [bits] = self.code.helper(offset_of!(Helpers, cell), &content);
        Held { tag: self.code.word(tag::CELL), bits, of: Type::CELL }
    }

    pub fn allocate(&mut self, tag: u32, items: &[Given]) -> Held {
        let tag_word = self.code.word(tag);
        let [bits] = if self.hot && is_pooled(tag, items.len()) {
            [self.code.take_block(tag_word, items.len())]
        } else {
            let len = self.code.size(items.len());
            self.code.helper(offset_of!(Helpers, allocate), &[tag_word, len])
        };
        for (index, &item) in items.iter().enumerate() {
            let item = self.take(item);
            self.write(item, bits, ITEMS + index * VALUE);
        }
        Held { tag: tag_word, bits, of: Type::of(tag) }
    }

    /// Whether keys and values in turn are just what a small map holds.
    fn are_distinct_keys(&self, parts: &[Given]) -> bool {
        let text = |key: &Given| self.unit.pool.plain(key.constant?)?.as_str();
        let keys: Option<Vec<&str>> = parts.iter().step_by(2).map(text).collect();
        let are_distinct =
            |keys: Vec<&str>| (0..keys.len()).all(|at| !keys[..at].contains(&keys[at]));
        parts.len().is_multiple_of(2)
            && parts.len() <= 2 * MAX_SMALL_MAP
            && keys.is_some_and(are_distinct)
    }

    fn len(&mut self, whole: Given) {
        for of in [Type::TUPLE, Type::TEXT] {
            self.case([(whole, of)], |this, [whole]| {
                let len = match of {
                    Type::TUPLE => this.code.load_half(whole.held.bits, LEN),
                    _ => this.code.load(whole.held.bits, offset_of!(Text, len)),
                };
                this.done(whole);
                this.exact(Type::INT, len)
            });
        }
    }

    fn push(&mut self, tuple: Given, item: Given) {
        self.case([(tuple, Type::TUPLE)], |this, [tuple]| {
            let block = tuple.held.bits;
            this.prefer_unique(block);
            let len = this.code.load_half(block, LEN);
            let capacity = this.code.load_half(block, offset_of!(Block, capacity));
            let has_room = this.code.ins().icmp(IntCC::UnsignedLessThan, len, capacity);
            this.prefer(has_room);
            let (at, item) = (this.code.indexed(block, len, VALUE), this.take(item));
            this.write(item, at, ITEMS);
            let longer = this.code.ins().iadd_imm_s(len, 1);
            this.code.ins().istore32(MEMORY, longer, block, LEN as i32);
            tuple.held
        });
    }

    fn byte(&mut self, text: Given, index: Given) {
        self.case([(text, Type::TEXT), (index, Type::INT)], |this, [text, _]| {
            let len = this.code.load(text.held.bits, offset_of!(Text, len));
            let in_range = this.code.ins().icmp(IntCC::UnsignedLessThan, index.held.bits, len);
            this.require(in_range);
            let bytes = this.code.load(text.held.bits, offset_of!(Text, bytes));
            let at = this.code.ins().iadd(bytes, index.held.bits);
            let byte = this.code.ins().uload8(I64, MEMORY, at, 0);
            this.done(text);
            this.exact(Type::INT, byte)
        });
    }

    fn is_tuple(&mut self, value: Given, length: Given, or_more: Given) {
        let known = or_more.constant.and_then(|constant| self.unit.pool.plain(constant)?.as_bool());
        let Some(or_more) = known else { return };
        let code = if or_more { IntCC::SignedGreaterThanOrEqual } else { IntCC::Equal };
        self.case([(value, Type::TUPLE), (length, Type::INT)], |this, [tuple, _]| {
            let len = this.code.load_half(tuple.held.bits, LEN);
            let fits = this.code.ins().icmp(code, len, length.held.bits);
            this.done(tuple);
            this.truth(fits)
        });
        self.case([(value, Type::ANY - Type::TUPLE), (length, Type::INT)], |this, [other, _]| {
            this.done(other);
            let no = this.code.word(false);
            this.exact(Type::BOOL, no)
        });
    }
}
