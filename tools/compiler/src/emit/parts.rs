//! The inline cases that read or change a part of a tuple or a small map.

use super::builder::{ITEMS, LEN, PAYLOAD, SPARE, VALUE};
use super::{Emitter, Given, Held, Stub};
use crate::op::{Class, Kind, Known, Op};
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::Intrinsic;
use mdsl_native::abi::Helpers;
use mdsl_runtime::tag;
use std::mem::offset_of;

/// How a key is looked for.
enum Search {
    /// In a tuple.
    Index { is_in_range: bool },
    /// In a small map that is known to have it at this position.
    At(usize),
    /// In a small map, as the very same string, at each of these positions.
    Guess(Vec<usize>),
}

/// One key of a path.
struct Step {
    key: Given,
    search: Search,
    /// The type of what it leads to.
    part: Type,
}

impl Step {
    /// The types of the container and of the key.
    fn types(&self) -> (Type, Type) {
        match self.search {
            Search::Index { .. } => (Type::TUPLE, Type::INT),
            Search::At(_) | Search::Guess(_) => (Type::MAP, Type::STR),
        }
    }
}

impl Emitter<'_, '_> {
    fn step_into(&self, class: Class, key: Given, is_in_range: bool) -> Option<Step> {
        let (facts, classes) = (self.unit.facts, &self.unit.facts.classes);
        let search = if key.held.of.meets(Type::INT) {
            let is_there = self.known_int(key).is_some_and(|it| classes.has_index(class, it));
            Search::Index { is_in_range: is_in_range || is_there }
        } else {
            let key = key.constant.filter(|_| key.held.of == Type::STR)?;
            let guess = || self.unit.key_positions.get(&key).cloned().map(Search::Guess);
            classes.position(class, key).map(Search::At).or_else(guess)?
        };
        let under = key.constant.map_or(Type::ANY, |key| facts.under(key.into()));
        Some(Step { key, search, part: under & facts.items(class) })
    }

    /// The steps along `keys` from a value that is `known`, if each can be taken inline.
    fn path(&self, known: Known, keys: &[Given]) -> Option<Vec<Step>> {
        let classes = &self.unit.facts.classes;
        let inner = std::iter::successors(Some(known.class), |&it| Some(classes.inner(it)));
        let step = |(at, (&key, class))| self.step_into(class, key, at == 0 && known.is_in_range);
        keys.iter().zip(inner).enumerate().map(step).collect()
    }

    /// The address that is [`ITEMS`] short of the item that a step leads to in a block.
    fn find(&mut self, block: Value, step: &Step) -> Value {
        let key = step.key.held;
        match step.search {
            Search::Index { is_in_range } => {
                if !is_in_range {
                    let len = self.code.load_half(block, LEN);
                    let in_range = self.code.ins().icmp(IntCC::UnsignedLessThan, key.bits, len);
                    self.require(in_range);
                }
                self.code.indexed(block, key.bits, VALUE)
            }
            Search::At(position) => self.entry(block, position),
            Search::Guess(ref positions) => self.guess(block, key, positions),
        }
    }

    fn entry(&mut self, map: Value, position: usize) -> Value {
        self.code.ins().iadd_imm_s(map, ((2 * position + 1) * VALUE) as i64)
    }

    fn guess(&mut self, map: Value, key: Held, positions: &[usize]) -> Value {
        let (len, mut found) = (self.code.load_half(map, LEN), Vec::new());
        for (tried, &position) in positions.iter().enumerate() {
            let is_last = tried + 1 == positions.len();
            let next = if is_last { self.slow_path(true) } else { self.code.block() };
            let offset = ITEMS + 2 * position * VALUE;
            let is_there =
                self.code.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, len, 2 * position as i64);
            self.code.unless(is_there, next);
            let bits = self.code.load(map, offset + PAYLOAD);
            let is_same = self.code.ins().icmp(IntCC::Equal, bits, key.bits);
            self.code.unless(is_same, next);
            if !self.unit.facts.all_keys_are_text() {
                let tag = self.code.load(map, offset);
                let is_string = self.code.equals(tag, tag::STR);
                self.code.unless(is_string, next);
            }
            let at = self.entry(map, position);
            found.push((self.code.current(), self.exact(Type::INT, at)));
            if !is_last {
                self.code.switch(next);
            }
        }
        self.merge(&found, Type::INT).bits
    }

    /// The item that lies [`ITEMS`] past `at`, inside `whole`.
    pub fn copy_out(&mut self, whole: Given, at: Value, of: Type) -> Held {
        let item = self.read(of, at, ITEMS);
        if !self.lends {
            self.retain(item);
        }
        self.done(whole);
        item
    }

    pub fn get(&mut self, whole: Given, key: Given) {
        let Some(step) = self.path(self.known, &[key]).and_then(|mut path| path.pop()) else {
            return;
        };
        let (whole_type, key_type) = step.types();
        self.case([(whole, whole_type), (key, key_type)], |this, [whole, _]| {
            let at = this.find(whole.held.bits, &step);
            this.copy_out(whole, at, step.part)
        });
    }

    /// Whether `whole` is a map with the string `key`.
    pub fn has(&mut self, whole: Given, key: Given) {
        let Some(step) = self.step_into(self.known.class, key, false) else { return };
        for (of, answer) in [(Type::MAP, true), (Type::ANY - Type::MAP, false)] {
            self.case([(whole, of)], |this, [whole]| {
                if answer {
                    this.find(whole.held.bits, &step);
                }
                this.done(whole);
                let answer = this.code.word(answer);
                this.exact(Type::BOOL, answer)
            });
        }
    }

    fn prefer_type(&mut self, held: Held, of: Type) {
        if held.of != of {
            let fits = self.has_type(held, of);
            self.prefer(fits);
        }
    }

    /// Inside a case: the slow path takes over if anything else refers to the first operand.
    pub fn prefer_unique(&mut self, block: Value) {
        if !self.known.is_unique {
            let is_unique = self.code.is_unique(block);
            self.prefer(is_unique);
        }
    }

    /// A tuple or a map, or a copy if anything else refers to it. `place` gives the address of the
    /// value, where the copy takes its place.
    fn unshared(&mut self, whole: Held, place: impl FnOnce(&mut Self) -> Value) -> Held {
        let (is_unique, copy) = (self.code.is_unique(whole.bits), self.code.cold_block());
        self.code.unless(is_unique, copy);
        let kept = (self.code.current(), whole);
        self.code.switch(copy);
        let address = place(self);
        if self.keeps_registers {
            self.code.call_stub(Stub::Unshare, &[address]);
        } else {
            let [] = self.code.helper(offset_of!(Helpers, unshare), &[address]);
        }
        let copied = self.read(whole.of, address, 0);
        self.merge(&[kept, (copy, copied)], whole.of)
    }

    /// Makes what a `Put` changes its own beforehand, so that a copy needs no slow path.
    pub fn own_whole(&mut self, op: &Op, args: &mut [Given]) {
        let (Kind::Intrinsic(Intrinsic::Put), [whole, keys @ .., _]) = (op.kind, args) else {
            return;
        };
        let is_inline =
            self.path(self.known, keys).is_some_and(|path| path[0].types().0 == whole.held.of);
        if is_inline && !self.known.is_unique {
            let taken = self.take(*whole);
            let held = self.unshared(taken, |this| {
                let context = this.code.context();
                this.write(taken, context, SPARE);
                this.code.ins().iadd_imm_s(context, SPARE as i64)
            });
            (*whole, self.known.is_unique) = (Given { held, owned: true, constant: None }, true);
        }
    }

    /// Replaces the part at `path` of the item of the type `of` that lies [`ITEMS`] past `at`.
    fn put_below(&mut self, (mut at, mut of): (Value, Type), path: &[Step], value: Given) {
        for step in path {
            let (whole_type, key_type) = step.types();
            let whole = self.read(of | whole_type, at, ITEMS);
            self.prefer_type(whole, whole_type);
            self.prefer_type(step.key.held, key_type);
            let whole = self.unshared(Held { of: whole_type, ..whole }, |this| {
                this.code.ins().iadd_imm_s(at, ITEMS as i64)
            });
            (at, of) = (self.find(whole.bits, step), step.part);
        }
        let value = self.take(value);
        self.replace(of | Type::NIL.when(self.known.may_be_vacant), value, at, ITEMS);
    }

    pub fn put(&mut self, whole: Given, keys: &[Given], value: Given) {
        let Some(path) = self.path(self.known, keys) else { return };
        let (whole_type, key_type) = path[0].types();
        self.case([(whole, whole_type), (keys[0], key_type)], |this, [whole, _]| {
            this.prefer_unique(whole.held.bits);
            let at = this.find(whole.held.bits, &path[0]);
            this.put_below((at, path[0].part), &path[1..], value);
            whole.held
        });
    }

    pub fn put_in_cell(&mut self, cell: Given, keys: &[Given], value: Given) {
        let facts = self.unit.facts;
        let content = Known { class: facts.classes.inner(self.known.class), ..Known::default() };
        let Some(path) = self.path(content, keys) else { return };
        self.case([(cell, Type::CELL)], |this, [cell]| {
            this.put_below((cell.held.bits, facts.items(this.known.class)), &path, value);
            this.done(cell);
            this.nil()
        });
    }

    /// See [`Kind::Vacate`].
    pub fn vacate(&mut self, args: &[Given], in_cell: bool) {
        let [root, keys @ .., part] = args else { return };
        if part.held.of.meets(Type::CHANGEABLE) {
            let after = self.code.block();
            if !part.held.of.is_within(Type::CHANGEABLE) {
                let is_changeable = self.has_type(part.held, Type::CHANGEABLE);
                self.code.unless(is_changeable, after);
            }
            if self.vacate_inline(root.held, keys, in_cell) {
                self.code.jump(after, &[]);
                let slow = self.take_slow_path();
                self.code.switch(slow);
            }
            // The runtime borrows the very count of a variable, and gives it back as its result.
            let whole = Given { owned: !in_cell, ..*root };
            let keys = keys.iter().map(|&key| Given { owned: false, ..key });
            let operands: Vec<Given> = [whole].into_iter().chain(keys).collect();
            let intrinsic = if in_cell { Intrinsic::VacateCell } else { Intrinsic::Vacate };
            let op = Op::new(Kind::Intrinsic(intrinsic), Vec::new(), None);
            self.run_slowly(&op, &operands, Type::ANY);
            self.code.jump(after, &[]);
            self.code.switch(after);
        }
        args.iter().for_each(|&given| self.done(given));
    }

    /// Says whether there is an inline way. A part on it may have been vacated already.
    fn vacate_inline(&mut self, root: Held, keys: &[Given], in_cell: bool) -> bool {
        let (facts, class) = (self.unit.facts, self.known.class);
        let outer = if in_cell { facts.classes.inner(class) } else { class };
        let Some(path) = self.path(Known { class: outer, ..Known::default() }, keys) else {
            return false;
        };
        let (mut at, mut held) = (root.bits, root);
        if in_cell {
            held = self.read(facts.items(class) | Type::NIL, at, ITEMS);
        }
        for step in &path {
            let (whole_type, key_type) = step.types();
            self.prefer_type(held, whole_type);
            self.prefer_type(step.key.held, key_type);
            let whole = self.bits(held);
            self.prefer_unique(whole);
            at = self.find(whole, step);
            held = self.read(step.part | Type::NIL, at, ITEMS);
        }
        let nil = self.nil();
        self.write(nil, at, ITEMS);
        self.release(held);
        true
    }

    /// Stores a value over another of the type `old`, which is released.
    pub fn replace(&mut self, old: Type, value: Held, address: Value, offset: usize) {
        let released = old.meets(Type::COUNTED).then(|| self.read(old, address, offset));
        if old == value.of && old.exact_tag().is_some() {
            self.code.store(value.bits, address, offset + PAYLOAD);
        } else {
            self.write(value, address, offset);
        }
        released.into_iter().for_each(|old| self.release(old));
    }
}
