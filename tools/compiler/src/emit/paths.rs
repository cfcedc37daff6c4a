//! Assignment along a path of keys, in place. Each object on the way is copied first if anything
//! else refers to it.

use super::builder::SPARE;
use super::values::Slot;
use super::{Emitter, Given, Held, Stub};
use crate::ir::{Class, Family, Form, Key, Op, Prim, Storage, Tags, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_core::Span;
use mdsl_native::Intrinsic;
use mdsl_native::abi::Helpers;
use std::mem::offset_of;

/// How a key leads to a part of an object of one class.
pub(super) struct Step {
    family: Family,
    class: Class,
    key: Given,
    way: Way,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// To a known place.
    Field(Key),
    /// To an item, with this type.
    Index(Type),
    /// Through the runtime's search of a map.
    Search,
}

impl Emitter<'_, '_> {
    pub fn tuple_step(&self, whole: Type, key: Given) -> Option<Step> {
        let class = whole.class(Family::Tuple);
        let (info, constant) = (&self.classes[class], self.known_key(key));
        let way = match constant.filter(|&key| info.place(key).is_some()) {
            Some(key) => Way::Field(key),
            None if matches!(info.form, Form::Struct { .. }) => return None,
            None => Way::Index(constant.map_or(info.rest, |key| info.part(key))),
        };
        let step = Step { family: Family::Tuple, class, key, way };
        let fits = whole.tags.meets(Tags::TUPLE) && key.tags().meets(Tags::INT);
        Some(step).filter(|it| fits && self.part_type(it) != Type::NONE)
    }

    pub fn map_step(&self, whole: Type, key: Given) -> Option<Step> {
        let class = whole.class(Family::Map);
        let (info, constant) = (&self.classes[class], self.known_key(key));
        let way = match constant
            .filter(|&key| matches!(key, Key::Text(_)) && info.place(key).is_some())
        {
            Some(key) => Way::Field(key),
            None if matches!(info.form, Form::Struct { .. }) => return None,
            None => Way::Search,
        };
        Some(Step { family: Family::Map, class, key, way }).filter(|_| whole.tags.meets(Tags::MAP))
    }

    /// What a step leads to. Where a class has fields, only the analysis knows what any key can.
    fn part_type(&self, step: &Step) -> Type {
        let info = &self.classes[step.class];
        match (step.way, self.known_key(step.key)) {
            (Way::Index(of), _) => of,
            (Way::Field(key), _) | (_, Some(key @ Key::Text(_))) => info.part(key),
            _ if info.fields.is_empty() => info.rest,
            _ => Type::NONE,
        }
    }

    /// The steps along `keys`, if each can be taken inline.
    fn path(&self, mut whole: Type, keys: &[Given]) -> Option<Vec<Step>> {
        let step = |&key: &Given| {
            let is_likely_index = key.tags().is_within(Tags::INT) || !whole.tags.meets(Tags::MAP);
            let tuple = self.tuple_step(whole, key).filter(|_| is_likely_index);
            let step = tuple.or_else(|| self.map_step(whole, key))?;
            whole = self.part_type(&step);
            Some(step).filter(|_| whole != Type::NONE)
        };
        keys.iter().map(step).collect()
    }

    /// Inside a case: the part that a step leads to. Unless it `is_checked` already, the slow path
    /// takes over if there is none.
    pub fn locate(&mut self, whole: Held, step: &Step, is_checked: bool) -> Slot {
        let info = &self.classes[step.class];
        let is_sure = is_checked || matches!(step.way, Way::Field(key) if info.always_has(key));
        let exists = match (step.family, step.way) {
            (_, Way::Search) => {
                let address = self.find(whole.bits, step.key);
                self.prefer(address);
                return Slot::boxed(address, 0, self.part_type(step));
            }
            _ if is_sure => None,
            (Family::Map, Way::Field(key)) => Some(self.has_key(whole.bits, step.class, key)),
            _ => {
                let (index, length) = (
                    self.prefer_type(step.key.held, Tags::INT),
                    self.length(whole.bits, step.class),
                );
                Some(self.code.ins().icmp(IntCC::UnsignedLessThan, index.bits, length))
            }
        };
        exists.into_iter().for_each(|exists| self.require(exists));
        match step.way {
            Way::Field(key) => self.field(whole.bits, step.class, key),
            _ => {
                let index = self.bits(step.key.held);
                Slot { of: self.part_type(step), ..self.item(whole.bits, step.class, index) }
            }
        }
    }

    /// Calls a helper that takes a value and gives a word, from a slow path.
    pub fn call_aside(&mut self, stub: Stub, helper: usize, held: Held) -> Value {
        let pair = self.pair(held);
        if !self.keeps_registers {
            return self.code.helper::<1>(helper, &pair)[0];
        }
        self.code.call_stub(stub, &pair);
        let context = self.code.context();
        self.code.load(context, SPARE)
    }

    /// A tuple or a map, or a copy if anything else refers to it. That takes its place in `slot`.
    fn own(&mut self, whole: Held, slot: Option<Slot>) -> Held {
        let (is_unique, copy) = (self.code.is_unique(whole.bits), self.code.cold_block());
        self.code.unless(is_unique, copy);
        let kept = (self.code.current(), whole);
        self.code.switch(copy);
        let copied =
            Held { bits: self.call_aside(Stub::Own, offset_of!(Helpers, own), whole), ..whole };
        slot.into_iter().for_each(|slot| self.write(copied, slot));
        self.merge(&[kept, (copy, copied)], whole.of)
    }

    /// The map, now with one owner and with the key, and where its value is.
    fn entry(&mut self, map: Held, step: &Step) -> (Held, Slot) {
        let [tag, bits] = self.pair(step.key.held);
        let [bits, address] = self.code.helper(offset_of!(Helpers, entry), &[map.bits, tag, bits]);
        let of = self.part_type(step);
        (Held { bits, ..map }, Slot::boxed(address, 0, of.or_nil()))
    }

    /// Inside a case: takes a step from an object with one owner, to a part that is to be changed.
    fn step_to_change(&mut self, whole: Held, step: &Step, is_checked: bool) -> Slot {
        let slot = self.locate(whole, step, is_checked);
        // A large map may share its entries with another.
        if step.way == Way::Search { self.entry(whole, step).1 } else { slot }
    }

    /// Inside a case: the slot at a path below `slot`. If it `copies`, the last key may be new.
    fn descend(&mut self, mut slot: Slot, path: &[Step], is_checked: bool, copies: bool) -> Slot {
        for (at, step) in path.iter().enumerate() {
            if let (Storage::Inline(_), Way::Field(key)) = (slot.storage, step.way) {
                slot = self.inline_field(slot, key);
                continue;
            }
            let whole = self.read(slot);
            let whole = if is_checked {
                whole.only(step.family.tags())
            } else {
                self.prefer_type(whole, step.family.tags())
            };
            slot = if !copies {
                let is_unique = self.code.is_unique(whole.bits);
                self.prefer(is_unique);
                self.step_to_change(whole, step, is_checked)
            } else if step.way == Way::Search && at + 1 == path.len() {
                let (map, entry) = self.entry(whole, step);
                self.write(map, slot);
                entry
            } else {
                let whole = self.own(whole, Some(slot));
                self.step_to_change(whole, step, is_checked)
            };
        }
        slot
    }

    /// Whether a path stops at an inline item, or leads into one by other than a known field.
    fn splits_item(&self, path: &[Step]) -> bool {
        let is_inline = |step: &Step| self.classes[step.class].inline_items().is_some();
        let is_field = |at: usize| path.get(at).is_some_and(|it| matches!(it.way, Way::Field(_)));
        path.iter().enumerate().any(|(at, step)| is_inline(step) && !is_field(at + 1))
    }

    pub fn put(&mut self, op: &Op, prim: Prim, args: &mut [Given]) {
        let [root, keys @ .., value] = args else { return };
        if prim == Prim::Store {
            let Some(path) =
                self.path(self.content(root.held).of, keys).filter(|it| !self.splits_item(it))
            else {
                return;
            };
            return self.case([(*root, Tags::CELL)], |this, [cell]| {
                let slot = this.descend(this.content(cell.held), &path, op.is_safe, true);
                this.replace(value.held, slot);
                this.nil()
            });
        }
        let of = root.held.of.only(if prim == Prim::Insert { Tags::MAP } else { Tags::ANY });
        let Some(path) = self.path(of, keys).filter(|it| !self.splits_item(it)) else { return };
        let (tags, is_entry) =
            (path[0].family.tags(), path.len() == 1 && path[0].way == Way::Search);
        // The slow path must find the copy, so that is made before any case.
        let is_owned = op.is_unique || (root.tags() == tags && !is_entry);
        if is_owned && !op.is_unique {
            root.held = self.own(root.held, None);
        }
        self.case([(*root, tags)], |this, [root]| {
            let (root, slot) = if is_entry {
                this.entry(root.held, &path[0])
            } else {
                if !is_owned {
                    let is_unique = this.code.is_unique(root.held.bits);
                    this.prefer(is_unique);
                }
                let first = this.step_to_change(root.held, &path[0], op.is_safe);
                (root.held, this.descend(first, &path[1..], op.is_safe, true))
            };
            this.replace(value.held, slot);
            root
        });
    }

    /// See [`Kind::Clear`](crate::ir::Kind::Clear). Where inline code meets a shared object or a
    /// missing key, there is nothing to do.
    pub fn clear(&mut self, op: &Op, args: &[Given], in_cell: bool) -> Option<Held> {
        let [root, keys @ .., _] = args else { return None };
        let whole = if in_cell { self.content(root.held).of } else { root.held.of };
        let is_inline = |step: &Step| self.classes[step.class].inline_items().is_some();
        let is_only_way =
            |step: &Step| !step.key.tags().meets(Tags::INT) || !self.is_either(whole, keys);
        let path = self
            .path(whole, keys)
            .filter(|path| self.hot && path.iter().all(|it| !is_inline(it) && is_only_way(it)));
        let Some(path) = path else {
            let intrinsic = if in_cell { Intrinsic::ClearCell } else { Intrinsic::Clear };
            self.run(intrinsic.into(), &args[..args.len() - 1], Type::ANY, Span::NONE);
            return (!in_cell).then_some(root.held);
        };
        let slot = if in_cell {
            let cell = self.prefer_type(root.held, Tags::CELL);
            self.descend(self.content(cell), &path, false, false)
        } else {
            let whole = self.prefer_type(root.held, path[0].family.tags());
            if !op.is_unique {
                let is_unique = self.code.is_unique(whole.bits);
                self.prefer(is_unique);
            }
            let first = self.step_to_change(whole, &path[0], false);
            self.descend(first, &path[1..], false, false)
        };
        if slot.of.is_counted() {
            let nil = self.nil();
            self.replace(nil, slot);
        }
        if let Some(after) = self.take_slow_path() {
            let next = self.code.block();
            self.code.jump(next, &[]);
            self.code.switch(after);
            self.code.jump(next, &[]);
            self.code.switch(next);
        }
        (!in_cell).then_some(root.held)
    }

    /// Whether some object on a path can be a tuple as well as a map.
    fn is_either(&self, whole: Type, keys: &[Given]) -> bool {
        let is_both = |of: Type| of.tags.meets(Tags::TUPLE) && of.tags.meets(Tags::MAP);
        let path = self.path(whole, keys).unwrap_or_default();
        is_both(whole) || path.iter().rev().skip(1).any(|step| is_both(self.part_type(step)))
    }
}
