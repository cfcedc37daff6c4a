//! The inline cases of tuples, small maps, cells and strings.

use super::builder::{ITEMS, MEMORY, PAYLOAD, VALUE};
use super::counts::COUNT;
use super::{Emitter, Given, Held};
use crate::op::{Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_runtime::heap::Block;
use mdsl_runtime::native::Intrinsic;
use mdsl_runtime::native::abi::Helpers;
use mdsl_runtime::text::Text;
use mdsl_runtime::{MAX_SMALL_MAP, tag};
use std::mem::offset_of;

const LEN: usize = offset_of!(Block, len);

/// How a key is looked for.
#[derive(Clone)]
enum Search {
    /// In a tuple.
    Index,
    /// In a small map, as the very same string, at each of these positions.
    Guess(Vec<usize>),
}

impl Search {
    /// The types of the container and of the key.
    fn types(&self) -> (Type, Type) {
        if let Search::Index = self { (Type::TUPLE, Type::INT) } else { (Type::MAP, Type::STR) }
    }
}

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
            (_, "len", &[whole]) => self.len(whole),
            (_, "push", &[tuple, item]) if tuple.owned => self.push(tuple, item),
            (_, "$byte", &[text, index]) => self.byte(text, index),
            (_, "$is_tuple", &[value, length, or_more]) => self.is_tuple(value, length, or_more),
            (_, "map", _) if self.are_distinct_keys(args) => {
                self.case([], |this, []| this.allocate(tag::MAP, args))
            }
            (_, "cell", _) => self.case([], |this, []| this.allocate(tag::CELL, args)),
            (_, "load", &[cell]) => self.case([(cell, Type::CELL)], |this, [cell]| {
                this.copy_out(cell, cell.held.bits, Type::ANY)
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

    pub fn allocate(&mut self, tag: u32, items: &[Given]) -> Held {
        let (tag_word, len) = (self.code.word(tag), self.code.size(items.len()));
        let [bits] = self.code.helper(offset_of!(Helpers, allocate), &[tag_word, len]);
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

    /// Stores a value over another of the type `old`, which is released.
    pub fn replace(&mut self, old: Type, value: Held, address: Value, offset: usize) {
        let old = old.meets(Type::COUNTED).then(|| self.read(old, address, offset));
        self.write(value, address, offset);
        old.into_iter().for_each(|old| self.release(old));
    }

    /// The item that lies [`ITEMS`] past `at`, inside `whole`.
    fn copy_out(&mut self, whole: Given, at: Value, of: Type) -> Held {
        let item = self.read(of, at, ITEMS);
        if !self.lends {
            self.retain(item);
        }
        self.done(whole);
        item
    }

    fn type_under(&self, key: Given) -> Type {
        key.constant.map_or(Type::ANY, |key| self.unit.facts.under(key.into()))
    }

    fn search(&self, key: Given) -> Option<Search> {
        if key.held.of.meets(Type::INT) {
            return Some(Search::Index);
        }
        let positions = self.unit.key_positions.get(&key.constant?);
        positions.filter(|_| key.held.of == Type::STR).cloned().map(Search::Guess)
    }

    /// The address that is [`ITEMS`] short of the item under `key` in a block.
    fn find(&mut self, block: Value, key: Held, search: &Search) -> Value {
        let len = self.code.load_half(block, LEN);
        let Search::Guess(positions) = search else {
            let in_range = self.code.ins().icmp(IntCC::UnsignedLessThan, key.bits, len);
            self.require(in_range);
            return self.code.indexed(block, key.bits, VALUE);
        };
        let mut found = Vec::new();
        for (tried, position) in positions.iter().enumerate() {
            let is_last = tried + 1 == positions.len();
            let next = if is_last { self.slow_path(true) } else { self.code.block() };
            let offset = ITEMS + 2 * position * VALUE;
            let is_there =
                self.code.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, len, 2 * *position as i64);
            self.code.unless(is_there, next);
            let bits = self.code.load(block, offset + PAYLOAD);
            let is_same = self.code.ins().icmp(IntCC::Equal, bits, key.bits);
            self.code.unless(is_same, next);
            if !self.unit.facts.all_keys_are_text() {
                let tag = self.code.load(block, offset);
                let is_string = self.code.equals(tag, tag::STR);
                self.code.unless(is_string, next);
            }
            let at = self.code.ins().iadd_imm_s(block, (offset + VALUE - ITEMS) as i64);
            found.push((self.code.current(), self.exact(Type::INT, at)));
            if !is_last {
                self.code.switch(next);
            }
        }
        self.merge(&found, Type::INT).bits
    }

    fn get(&mut self, whole: Given, key: Given) {
        let Some(search) = self.search(key) else { return };
        let (whole_type, key_type) = search.types();
        self.case([(whole, whole_type), (key, key_type)], |this, [whole, key]| {
            let at = this.find(whole.held.bits, key.held, &search);
            this.copy_out(whole, at, this.type_under(key))
        });
    }

    fn prefer_type(&mut self, held: Held, of: Type) {
        if held.of != of {
            let fits = self.has_type(held, of);
            self.prefer(fits);
        }
    }

    fn prefer_unique(&mut self, block: Value) {
        let count = self.code.load_half(block, COUNT);
        let is_unique = self.code.equals(count, 1u32);
        self.prefer(is_unique);
    }

    fn searches(&self, keys: &[Given]) -> Option<Vec<Search>> {
        keys.iter().map(|&key| self.search(key)).collect()
    }

    /// As [`Self::find`], in a value that nothing else refers to.
    fn find_to_change(&mut self, whole: Held, key: Held, search: &Search) -> Value {
        let (whole_type, key_type) = search.types();
        self.prefer_type(whole, whole_type);
        self.prefer_type(key, key_type);
        self.prefer_unique(whole.bits);
        self.find(whole.bits, key, search)
    }

    /// Replaces the part at `keys` of the item that lies [`ITEMS`] past `at`; `old` is its type.
    fn put_below(
        &mut self,
        mut at: Value,
        keys: &[Given],
        searches: &[Search],
        (old, value): (Type, Given),
    ) {
        for (key, search) in keys.iter().zip(searches) {
            let part = self.read(Type::ANY, at, ITEMS);
            at = self.find_to_change(part, key.held, search);
        }
        let value = self.take(value);
        self.replace(old, value, at, ITEMS);
    }

    fn put(&mut self, whole: Given, keys: &[Given], value: Given) {
        let Some(searches) = self.searches(keys) else { return };
        self.case([(whole, searches[0].types().0)], |this, [whole]| {
            let at = this.find_to_change(whole.held, keys[0].held, &searches[0]);
            let old = this.type_under(keys[keys.len() - 1]);
            this.put_below(at, &keys[1..], &searches[1..], (old, value));
            whole.held
        });
    }

    /// Gives a cell a copy of its content, of the type `of`, if anything else refers to that.
    fn unshare_content(&mut self, cell: Value, of: Type) {
        let content = self.read(Type::ANY, cell, ITEMS);
        self.prefer_type(content, of);
        let (count, after) = (self.code.load_half(content.bits, COUNT), self.code.block());
        let is_unique = self.code.equals(count, 1u32);
        let copy = self.aside(|this| {
            let address = this.code.ins().iadd_imm_s(cell, ITEMS as i64);
            let [] = this.code.helper(offset_of!(Helpers, unshare), &[address]);
            this.code.jump(after, &[]);
        });
        self.code.branch(is_unique, after, copy);
        self.code.switch(after);
    }

    fn put_in_cell(&mut self, cell: Given, keys: &[Given], value: Given) {
        let Some(searches) = self.searches(keys) else { return };
        self.case([(cell, Type::CELL)], |this, [cell]| {
            let old = keys.last().map_or(Type::ANY, |&key| this.type_under(key));
            if let Some(search) = searches.first() {
                this.unshare_content(cell.held.bits, search.types().0);
            }
            this.put_below(cell.held.bits, keys, &searches, (old, value));
            this.done(cell);
            this.nil()
        });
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
