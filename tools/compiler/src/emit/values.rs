//! Values in registers and in memory, constants, and tests of type.

use super::builder::{FIXED, MEMORY, PAYLOAD};
use super::conventions::registers;
use super::{Emitter, Given, Held, Symbol, Table};
use crate::constants::{Const, Constant};
use crate::ir::{Key, Storage, Tags, Type, key_of};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value};
use mdsl_runtime::tag;

/// A place in memory that holds a value.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub address: Value,
    pub offset: usize,
    pub storage: Storage,
    pub of: Type,
}

impl Slot {
    pub fn boxed(address: Value, offset: usize, of: Type) -> Slot {
        Slot { address, offset, storage: Storage::Boxed, of }
    }
}

impl Held {
    pub fn only(self, tags: Tags) -> Held {
        Held { of: self.of.only(tags), ..self }
    }
}

impl Given {
    pub fn tags(self) -> Tags {
        self.held.of.tags
    }
}

impl Emitter<'_, '_> {
    /// A number, a boolean, `nil` or a new string.
    pub fn scalar(&mut self, tags: Tags, bits: Value) -> Held {
        self.assemble(Type::plain(tags), &[bits])
    }

    pub fn nil(&mut self) -> Held {
        let zero = self.code.size(0);
        self.scalar(Tags::NIL, zero)
    }

    pub fn truth(&mut self, condition: Value) -> Held {
        let bits = self.code.ins().uextend(I64, condition);
        self.scalar(Tags::BOOL, bits)
    }

    /// An operand that is a word of the compiler's own, such as an address.
    pub fn word_operand(&mut self, word: Value) -> Given {
        Given { held: self.scalar(Tags::INT, word), owned: false, constant: None }
    }

    /// A value from what [`registers`] lists, or from both its words.
    pub fn assemble(&mut self, of: Type, words: &[Value]) -> Held {
        let bits = words[words.len() - 1];
        let tag = match (self.classes.exact_tag(of), self.classes.pointer_tag(of), words) {
            (Some(only), ..) => self.code.word(only),
            (_, Some(pointer), [_]) => {
                let (pointer, nil) = (self.code.word(pointer), self.code.word(tag::NIL));
                self.code.ins().select(bits, pointer, nil)
            }
            _ => words[0],
        };
        Held { tag, bits, of }
    }

    /// A value as [`registers`] lists it for the type `of`, which covers its own.
    pub fn pass(&mut self, held: Held, of: Type) -> Vec<Value> {
        match *registers(self.classes, of) {
            [only] => vec![self.payload(held, only)],
            _ => self.pair(held).to_vec(),
        }
    }

    /// Takes values of these types from the front of `words`.
    pub fn assemble_all(
        &mut self,
        types: impl Iterator<Item = Type>,
        mut words: &[Value],
    ) -> Vec<Held> {
        let take = |of: Type| {
            let own = words.split_off(..registers(self.classes, of).len()).unwrap_or_default();
            self.assemble(of, own)
        };
        types.map(take).collect()
    }

    /// Adds a value to the current block's parameters.
    pub fn receive(&mut self, of: Type) -> Held {
        let block = self.code.current();
        let params: Vec<Value> =
            registers(self.classes, of).iter().map(|&it| self.code.param(block, it)).collect();
        self.assemble(of, &params)
    }

    pub fn tag(&mut self, held: Held) -> Value {
        self.classes.exact_tag(held.of).map_or(held.tag, |tag| self.code.word(tag))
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
    pub fn read(&mut self, Slot { address, offset, storage, of }: Slot) -> Held {
        let word = if of.tags == Tags::FLOAT { F64 } else { I64 };
        let bits = match storage {
            Storage::Byte | Storage::Flag => {
                self.code.ins().uload8(I64, MEMORY, address, offset as i32)
            }
            Storage::Boxed => {
                self.code.ins().load(word, MEMORY, address, (offset + PAYLOAD) as i32)
            }
            _ => self.code.ins().load(word, MEMORY, address, offset as i32),
        };
        if storage == Storage::Boxed && registers(self.classes, of).len() == 2 {
            return Held { tag: self.code.load(address, offset), bits, of };
        }
        self.assemble(of, &[bits])
    }

    /// Writes a value where there is none, or one that needs no release.
    pub fn write(&mut self, held: Held, Slot { address, offset, storage, .. }: Slot) {
        match storage {
            Storage::Byte | Storage::Flag => {
                _ = self.code.ins().istore8(MEMORY, held.bits, address, offset as i32)
            }
            Storage::Boxed => {
                let tag = self.tag(held);
                self.code.store_pair([tag, held.bits], address, offset);
            }
            _ => self.code.store(held.bits, address, offset),
        }
    }

    /// Writes a value over another, which is released. That may have been cleared.
    pub fn replace(&mut self, held: Held, slot: Slot) {
        let of = slot.of.or_nil();
        let old = slot.of.is_counted().then(|| self.read(Slot { of, ..slot }));
        let tag = self.classes.exact_tag(slot.of).filter(|&only| only < tag::STR);
        if slot.storage == Storage::Boxed && tag.is_some() && tag == self.classes.exact_tag(held.of)
        {
            self.code.store(held.bits, slot.address, slot.offset + PAYLOAD);
        } else {
            self.write(held, slot);
        }
        old.into_iter().for_each(|old| self.release(old));
    }

    pub fn constant_address(&mut self, constant: Const) -> Value {
        self.unit.data.used.insert(constant);
        self.code.address(Symbol::Item(Table::Constants, constant.0))
    }

    /// A constant, which its unit keeps alive.
    pub fn constant(&mut self, constant: Const, of: Type) -> Held {
        let bits = match &self.unit.data.pool[constant] {
            &Constant::Atom(number, _) => {
                self.unit.data.used.insert(constant);
                self.code.address(Symbol::Item(Table::Atoms, number))
            }
            Constant::Plain(value) if !of.is_counted() => match value.as_float() {
                Some(number) => self.code.ins().f64const(number),
                None => self.code.word(value.bits()),
            },
            _ => {
                let address = self.constant_address(constant);
                let [tag, bits] =
                    [0, PAYLOAD].map(|at| self.code.ins().load(I64, FIXED, address, at as i32));
                return self.assemble(of, &[tag, bits]);
            }
        };
        self.assemble(of, &[bits])
    }

    pub fn known_int(&self, given: Given) -> Option<i64> {
        self.unit.data.pool.plain(given.constant?)?.as_int()
    }

    pub fn known_key(&self, given: Given) -> Option<Key> {
        key_of(given.constant?, &self.unit.data.pool)
    }

    /// Whether a value has one of these tags.
    pub fn has_type(&mut self, held: Held, tags: Tags) -> Value {
        let (yes, no) = (held.of.only(tags), held.of.only(Tags::ANY - tags.coarse()));
        if yes.tags == Tags::NONE || no.tags == Tags::NONE {
            return self.code.ins().iconst(I8, i64::from(no.tags == Tags::NONE));
        } else if self.classes.pointer_tag(held.of).is_some() {
            let (code, bits) = (
                if tags.meets(Tags::NIL) { IntCC::Equal } else { IntCC::NotEqual },
                self.bits(held),
            );
            return self.code.ins().icmp_imm_u(code, bits, 0);
        } else if let Some(only) = self.classes.exact_tag(yes) {
            return self.code.equals(held.tag, only);
        } else if let Some(only) = self.classes.exact_tag(no) {
            return self.code.ins().icmp_imm_u(IntCC::NotEqual, held.tag, i64::from(only));
        }
        // A shift ignores the high half of the tag word.
        let mask = self.code.word(self.classes.runtime_tags(yes));
        let shifted = self.code.ins().ushr(mask, held.tag);
        let bit = self.code.ins().band_imm_u(shifted, 1);
        self.code.ins().icmp_imm_u(IntCC::NotEqual, bit, 0)
    }
}
