//! Tuples, records and cells: making them, and their inline cases.

use super::builder::{ITEMS, LEN, MEMORY, VALUE};
use super::values::Slot;
use super::{Emitter, Given, Held, Stub, Symbol, Table};
use crate::ir::{Class, Family, Form, Key, Op, Prim, Storage, Tags, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::Intrinsic;
use mdsl_native::abi::Helpers;
use mdsl_runtime::heap::{Block, MAX_ITEMS, MAX_POOLED};
use mdsl_runtime::packed::{Array, Layout, Struct};
use mdsl_runtime::{MAX_SMALL_MAP, tag};
use std::mem::offset_of;

/// The least bytes that a new array has for its items.
const MIN_ROOM: usize = 32;

const CAPACITY: usize = offset_of!(Block, capacity);
const _: () = assert!(offset_of!(Array, len) == LEN && offset_of!(Array, capacity) == CAPACITY);

impl Emitter<'_, '_> {
    /// Makes an object in the form of its class, unless the runtime's primitive does just that.
    pub fn construct(&mut self, op: &Op, prim: Prim, args: &[Given], of: Type) -> Option<Held> {
        let (info, is_map) = match prim {
            Prim::Tuple | Prim::Fill | Prim::Range => (self.classes.of(of, Family::Tuple), false),
            Prim::Map => (self.classes.of(of, Family::Map), true),
            Prim::Cell if self.classes.of(of, Family::Cell).is_cyclic => {
                let content = self.pair(args[0].held);
                let cell: [Value; 1] = self.code.helper(offset_of!(Helpers, cell), &content);
                return Some(self.assemble(of, &cell));
            }
            Prim::Cell => return Some(self.allocate_block(tag::CELL, args, of)),
            _ => return None,
        };
        let keys: Option<Vec<Key>> = match is_map {
            true => args.iter().step_by(2).map(|&key| self.known_key(key)).collect(),
            false => Some((0..args.len() as u32).map(Key::Index).collect()),
        };
        match (&info.form, prim) {
            (Form::Uniform, Prim::Tuple) => Some(self.allocate_block(tag::TUPLE, args, of)),
            (Form::Uniform, Prim::Map) => {
                let keys = keys
                    .filter(|keys| 2 * keys.len() == args.len() && keys.len() <= MAX_SMALL_MAP)?;
                let are_distinct = (0..keys.len()).all(|at| !keys[..at].contains(&keys[at]));
                are_distinct.then(|| self.allocate_block(tag::MAP, args, of))
            }
            (Form::Uniform, _) => None,
            (Form::Struct { layouts, .. }, _) => {
                let layout =
                    layouts[info.shapes.iter().position(|shape| Some(shape) == keys.as_ref())?];
                let fields = args.iter().skip(is_map.into()).step_by(1 + usize::from(is_map));
                Some(self.allocate_struct(layout, fields.map(|field| field.held), of))
            }
            (&Form::Array { item, layout }, Prim::Tuple)
                if self.hot && !matches!(item, Storage::Inline(_)) =>
            {
                Some(self.allocate_array(layout, args, of))
            }
            (&Form::Array { layout, .. }, _) => {
                let intrinsic = match prim {
                    Prim::Fill => Intrinsic::Fill,
                    Prim::Range => Intrinsic::Range,
                    _ => Intrinsic::Pack,
                };
                let layout = self.code.address(Symbol::Item(Table::Layouts, layout));
                let args = [&[self.word_operand(layout)], args].concat();
                Some(self.run(intrinsic.into(), &args, of, op.site))
            }
        }
    }

    /// An object in the uniform representation, which takes over its items.
    pub fn allocate_block(&mut self, tag: u32, items: &[Given], of: Type) -> Held {
        let (word, len) = (self.code.word(tag), self.code.size(items.len()));
        // The runtime counts closures, and lays out large blocks in a way of its own.
        let [bits] = if self.hot && tag != tag::NATIVE && ITEMS + items.len() * VALUE <= MAX_POOLED
        {
            let lengths = self.code.size(items.len() | items.len() << 32);
            [self.code.allocate(ITEMS + items.len() * VALUE, lengths, true)]
        } else {
            self.code.helper(offset_of!(Helpers, allocate), &[word, len])
        };
        for (index, item) in items.iter().enumerate() {
            self.write(item.held, Slot::boxed(bits, ITEMS + index * VALUE, Type::ANY));
        }
        Held { tag: word, bits, of }
    }

    fn allocate_struct(
        &mut self,
        number: usize,
        fields: impl Iterator<Item = Held>,
        of: Type,
    ) -> Held {
        let (layout, address) = (
            &self.classes.layouts[number],
            self.code.address(Symbol::Item(Table::Layouts, number)),
        );
        let address = self.code.allocate(layout.size, address, self.hot);
        for (field, &(_, offset, storage)) in fields.zip(&layout.fields) {
            self.write(field, Slot { address, offset, storage, of: field.of });
        }
        self.assemble(of, &[address])
    }

    fn allocate_array(&mut self, number: usize, items: &[Given], of: Type) -> Held {
        let layout = &self.classes.layouts[number];
        // An array that is written out is often the start of a longer one.
        let capacity = items.len().max(MIN_ROOM / layout.size);
        let lengths = self.code.size(items.len() | capacity << 32);
        let address =
            self.code.allocate(size_of::<Array>() + capacity * layout.size, lengths, true);
        let header = [self.code.address(Symbol::Item(Table::Layouts, number)), self.code.size(0)];
        self.code.store_pair(header, address, offset_of!(Array, layout));
        for (index, item) in items.iter().enumerate() {
            let (offset, storage) = (size_of::<Array>() + index * layout.size, layout.fields[0].2);
            self.write(item.held, Slot { address, offset, storage, of: item.held.of });
        }
        self.assemble(of, &[address])
    }

    pub fn length(&mut self, tuple: Value, class: Class) -> Value {
        let Form::Struct { .. } = self.classes[class].form else {
            return self.code.load_half(tuple, LEN);
        };
        let layout = self.code.load(tuple, offset_of!(Struct, layout));
        self.code.load_half(layout, offset_of!(Layout, len))
    }

    /// Whether a struct has a key.
    pub fn has_key(&mut self, record: Value, class: Class, key: Key) -> Value {
        let layout = self.code.load(record, offset_of!(Struct, layout));
        let keys = self.code.load(layout, offset_of!(Layout, keys));
        let bit = self.code.ins().band_imm_u(keys, self.classes[class].key_bit(key) as i64);
        self.code.ins().icmp_imm_u(IntCC::NotEqual, bit, 0)
    }

    pub fn field(&self, address: Value, class: Class, key: Key) -> Slot {
        let (offset, storage) = self.classes[class].place(key).expect("a field has a place");
        Slot { address, offset, storage, of: self.classes[class].part(key) }
    }

    /// An item of an array, in either form.
    pub fn item(&mut self, array: Value, class: Class, index: Value) -> Slot {
        let (offset, storage) = match self.classes[class].form {
            Form::Array { item, .. } => (size_of::<Array>(), item),
            _ => (ITEMS, Storage::Boxed),
        };
        let address = self.code.indexed(array, index, self.classes.size(storage));
        Slot { address, offset, storage, of: self.classes[class].rest }
    }

    pub fn inline_field(&self, item: Slot, key: Key) -> Slot {
        let field = self.field(
            item.address,
            item.of.class(Family::Tuple).max(item.of.class(Family::Map)),
            key,
        );
        Slot { offset: item.offset + field.offset - size_of::<Struct>(), ..field }
    }

    pub fn data_cases(&mut self, op: &Op, prim: Prim, args: &mut [Given]) {
        let Some(&first) = args.first() else { return };
        let (class, of) = (first.held.of.class(Family::Tuple), first.held.of);
        let is_inline = self.classes[class].inline_items().is_some();
        match (prim, &*args) {
            (Prim::Put | Prim::Insert | Prim::Store, _) => self.put(op, prim, args),
            (Prim::Get | Prim::Element, &[_, index]) if !is_inline => {
                let Some(step) = self.tuple_step(of, index) else { return };
                self.case([(first, Tags::TUPLE), (index, Tags::INT)], |this, [tuple, _]| {
                    let slot = this.locate(tuple.held, &step, false);
                    let item = this.read(slot);
                    this.give(item)
                });
            }
            (Prim::Next, &[_, index]) => {
                self.case([(first, Tags::TUPLE), (index, Tags::INT)], |this, [tuple, _]| {
                    let next = this.code.ins().iadd_imm_s(index.held.bits, 1);
                    if this.classes[class].is_sparse {
                        this.prefer_no_hole(tuple.held.bits, next);
                    }
                    this.scalar(Tags::INT, next)
                })
            }
            (Prim::Len, _) => self.case([(first, Tags::TUPLE)], |this, [tuple]| {
                let length = this.length(tuple.held.bits, class);
                this.scalar(Tags::INT, length)
            }),
            (Prim::Push, &[_, item]) if !is_inline => {
                self.case([(first, Tags::TUPLE)], |this, [tuple]| {
                    let (longer, index) = this.lengthen(op, tuple.held);
                    let slot = this.item(longer.bits, class, index);
                    this.write(item.held, slot);
                    longer
                })
            }
            (Prim::Slice, &[_, start, end]) if first.owned && self.known_int(start) == Some(0) => {
                self.truncate(op, first, end)
            }
            (Prim::IsTuple, &[_, length, or_more]) => self.is_tuple(first, length, or_more),
            (Prim::Load, _) => self.case([(first, Tags::CELL)], |this, [cell]| {
                let content = this.read(this.content(cell.held));
                this.give(content)
            }),
            (Prim::Elements, _) => {
                self.case([(first, Tags::SEQUENCE)], |this, [all]| this.take(all))
            }
            (Prim::Integer, _) => self.case([(first, Tags::INT)], |this, _| this.nil()),
            _ => {}
        }
    }

    pub fn content(&self, cell: Held) -> Slot {
        Slot::boxed(cell.bits, ITEMS, self.classes.of(cell.of, Family::Cell).rest)
    }

    /// Inside a case: the slow path takes over if a tuple of keys may have a hole, which is a primitive,
    /// at this index.
    fn prefer_no_hole(&mut self, keys: Value, index: Value) {
        let (length, after) = (self.code.load_half(keys, LEN), self.code.block());
        let is_there = self.code.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.code.unless(is_there, after);
        let at = self.code.indexed(keys, index, VALUE);
        let tag = self.code.load(at, ITEMS);
        let is_key = self.code.ins().icmp_imm_u(IntCC::NotEqual, tag, i64::from(tag::PRIM));
        self.prefer(is_key);
        self.code.jump(after, &[]);
        self.code.switch(after);
    }

    /// Inside a case: the array with one more item, which is to be written at the index given.
    fn lengthen(&mut self, op: &Op, array: Held) -> (Held, Value) {
        let (index, grow) = (self.code.load_half(array.bits, LEN), self.code.cold_block());
        if !op.is_unique {
            let is_unique = self.code.is_unique(array.bits);
            self.code.unless(is_unique, grow);
        }
        let capacity = self.code.load_half(array.bits, CAPACITY);
        let has_room = self.code.ins().icmp(IntCC::UnsignedLessThan, index, capacity);
        self.code.unless(has_room, grow);
        let kept = (self.code.current(), array);
        self.code.switch(grow);
        let can_grow = self.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, index, MAX_ITEMS as i64);
        self.require(can_grow);
        self.code.make_cold(self.code.current());
        let bits = self.call_aside(Stub::Grow, offset_of!(Helpers, grow), array);
        let array = self.merge(&[kept, (self.code.current(), Held { bits, ..array })], array.of);
        let length = self.code.ins().iadd_imm_s(index, 1);
        self.code.ins().istore32(MEMORY, length, array.bits, LEN as i32);
        (array, index)
    }

    pub fn grow(&mut self, op: &Op, array: Given) -> Held {
        let (longer, _) = self.lengthen(op, array.held);
        let here = self.code.current();
        if let Some(full) = self.take_slow_path() {
            self.code.switch(full);
            let item = Given { held: self.nil(), ..array };
            self.run_to_fail(Prim::Push.into(), &[array, item], op.site);
            self.code.switch(here);
        }
        longer
    }

    /// An array with one owner and no counted items is cut short in place. The runtime takes over
    /// where that would leave most of a large one unused.
    fn truncate(&mut self, op: &Op, array: Given, end: Given) {
        const MAX_UNUSED: i64 = 1024;
        if !matches!(self.classes.of(array.held.of, Family::Tuple).form, Form::Array { item, .. } if !item.is_counted())
        {
            return;
        }
        self.case([(array, Tags::TUPLE), (end, Tags::INT)], |this, [array, end]| {
            if !op.is_unique {
                let is_unique = this.code.is_unique(array.held.bits);
                this.prefer(is_unique);
            }
            let len = this.code.load_half(array.held.bits, LEN);
            let fits = this.code.ins().icmp(IntCC::UnsignedLessThanOrEqual, end.held.bits, len);
            this.require(fits);
            let cut = this.code.ins().isub(len, end.held.bits);
            let is_slight = this.code.ins().icmp_imm_u(IntCC::UnsignedLessThan, cut, MAX_UNUSED);
            this.prefer(is_slight);
            this.code.ins().istore32(MEMORY, end.held.bits, array.held.bits, LEN as i32);
            array.held
        });
    }

    fn is_tuple(&mut self, value: Given, length: Given, or_more: Given) {
        let code = match or_more.tags() {
            Tags::TRUE => IntCC::SignedGreaterThanOrEqual,
            Tags::FALSE => IntCC::Equal,
            _ => return,
        };
        self.case([(length, Tags::INT)], |this, _| {
            let is_tuple = this.has_type(value.held, Tags::TUPLE);
            this.unless_give(is_tuple, |this| this.truth(is_tuple));
            let tuple = this.bits(value.held);
            let own = this.length(tuple, value.held.of.class(Family::Tuple));
            let fits = this.code.ins().icmp(code, own, length.held.bits);
            this.truth(fits)
        });
    }
}
