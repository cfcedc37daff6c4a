//! The inline cases that search a map.

use super::builder::{ITEMS, LEN, PAYLOAD, VALUE};
use super::values::Slot;
use super::{Emitter, Given, Symbol, Table};
use crate::ir::{Family, Form, Key, Prim, Tags, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::abi::Helpers;
use mdsl_runtime::tag;
use std::mem::offset_of;

impl Emitter<'_, '_> {
    /// `of` is the type of the result.
    pub fn map_cases(&mut self, prim: Prim, args: &[Given], of: Type) {
        let (&[map, key, ..], Prim::Get | Prim::Member | Prim::Lookup | Prim::Has | Prim::HasField) =
            (args, prim)
        else {
            return;
        };
        let (class, is_test) =
            (map.held.of.class(Family::Map), matches!(prim, Prim::Has | Prim::HasField));
        let info = &self.classes[class];
        let field = self
            .known_key(key)
            .filter(|&key| matches!(key, Key::Text(_)) && info.place(key).is_some());
        if field.is_none() && matches!(info.form, Form::Struct { .. }) {
            return;
        }
        self.case([(map, Tags::MAP)], |this, [map]| {
            let (exists, slot) = match field {
                Some(key) if info.always_has(key) => {
                    (this.code.word(true), this.field(map.held.bits, class, key))
                }
                Some(key) => {
                    (this.has_key(map.held.bits, class, key), this.field(map.held.bits, class, key))
                }
                None => {
                    let address = this.find(map.held.bits, key);
                    (address, Slot::boxed(address, 0, of))
                }
            };
            match args.get(2) {
                _ if is_test => {
                    let exists = this.code.ins().icmp_imm_u(IntCC::NotEqual, exists, 0);
                    return this.truth(exists);
                }
                Some(default) => this.unless_give(exists, |this| this.give(default.held)),
                None => this.require(exists),
            }
            let value = this.read(slot);
            this.give(value)
        });
        if prim == Prim::HasField {
            self.case([(map, Tags::ANY - Tags::MAP)], |this, _| {
                let no = this.code.word(false);
                this.scalar(Tags::BOOL, no)
            });
        }
    }

    /// The address of what a map in the uniform representation has under a key, or null.
    pub fn find(&mut self, map: Value, key: Given) -> Value {
        let [tag, bits] = self.pair(key.held);
        let [address] = match key.tags() {
            _ if matches!(self.known_key(key), Some(Key::Text(_))) => [self.find_cached(map, bits)],
            tags if tags.is_within(Tags::INT) => {
                self.code.helper(offset_of!(Helpers, find_integer), &[map, bits])
            }
            tags if tags.is_within(Tags::TEXT) => {
                self.code.helper(offset_of!(Helpers, find_text), &[map, bits])
            }
            _ => self.code.helper(offset_of!(Helpers, find), &[map, tag, bits]),
        };
        address
    }

    /// An inline cache: a small map is likely to have the atom where the last one here had it. The
    /// cache holds that offset among its items, and any other number does no harm.
    fn find_cached(&mut self, map: Value, atom: Value) -> Value {
        let cache = self.code.address(Symbol::Item(Table::Caches, self.unit.data.caches));
        self.unit.data.caches += 1;
        let (miss, after) = (self.code.block(), self.code.block());
        let (offset, len) = (self.code.load(cache, 0), self.code.load_half(map, LEN));
        let size = self.code.ins().imul_imm_s(len, VALUE as i64);
        let is_within = self.code.ins().icmp(IntCC::UnsignedLessThan, offset, size);
        self.code.unless(is_within, miss);
        let at = self.code.ins().iadd(map, offset);
        let key = self.code.load(at, ITEMS + PAYLOAD);
        let is_same = self.code.ins().icmp(IntCC::Equal, key, atom);
        self.code.unless(is_same, miss);
        let tag = self.code.load(at, ITEMS);
        let is_string = self.code.equals(tag, tag::STR);
        self.code.unless(is_string, miss);
        let value = self.code.ins().iadd_imm_s(at, (ITEMS + VALUE) as i64);
        self.code.jump(after, &[value]);

        self.code.switch(miss);
        let [value] = self.code.helper(offset_of!(Helpers, find_text), &[map, atom]);
        let offset = self.code.ins().isub(value, map);
        let offset = self.code.ins().iadd_imm_s(offset, -((ITEMS + VALUE) as i64));
        let offset = self.code.ins().band_imm_s(offset, -2 * VALUE as i64);
        self.code.store(offset, cache, 0);
        self.code.jump(after, &[value]);
        self.code.switch(after);
        self.code.param(after, I64)
    }
}
