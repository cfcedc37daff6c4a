//! One operation: what it takes, what it gives, and which code does it.

use super::builder::{ITEMS, PAYLOAD, VALUE};
use super::values::Slot;
use super::{Emitter, Given, Held, Symbol, Table};
use crate::ir::{Family, Key, Kind, Op, Prim, Tags, Type};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use mdsl_native::Intrinsic;
use mdsl_native::abi::Helpers;
use mdsl_runtime::{Value, tag};
use std::mem::offset_of;

impl Emitter<'_, '_> {
    /// An operation's results. If it cannot succeed, it has ended the block.
    pub fn op(&mut self, op: &Op, args: &[Given]) -> Option<Vec<Held>> {
        let result = op.results.first().map(|&it| self.function.values[it]);
        self.lends = result.is_some_and(|it| it.is_borrowed);
        let of = result.map_or(Type::plain(Tags::NIL), |it| it.of);
        match op.kind {
            Kind::Call { target, continuation, gather: false } => {
                return self.call(op, target, args, continuation);
            }
            Kind::Prim(prim) if of.tags == Tags::NONE => {
                self.run_to_fail(prim.into(), args, op.site);
                return None;
            }
            Kind::Clear { in_cell } => return Some(Vec::from_iter(self.clear(op, args, in_cell))),
            _ if result.is_some() => return Some(vec![self.compute(op, args, of)]),
            Kind::Site => self.set_site(op.site),
            Kind::CheckDepth => self.check_depth(),
            Kind::Retain => self.retain(args[0].held),
            Kind::Release if op.is_unique && self.hot => self.destroy(args[0].held),
            Kind::Release => self.release(args[0].held),
            Kind::Assert(prim) => {
                let failure = self.aside(|this| this.run_to_fail(prim.into(), &args[1..], op.site));
                self.code.unless(args[0].held.bits, failure);
            }
            Kind::Validate(prim) => self.validate(op, prim, args),
            Kind::Write { index, slot } => {
                let of = self.classes.of(args[0].held.of, Family::Tuple).part(Key::Slot(slot));
                let of = of.or_nil();
                self.replace(
                    args[1].held,
                    Slot::boxed(args[0].held.bits, ITEMS + index * VALUE, of),
                );
            }
            _ => unreachable!("this operation has a result"),
        }
        Some(Vec::new())
    }

    fn compute(&mut self, op: &Op, args: &[Given], of: Type) -> Held {
        let first = args.first().map(|first| self.bits(first.held));
        let whole = || first.expect("this operation has an operand");
        let part = match op.kind {
            Kind::Prim(prim) => {
                let result = self.primitive(op, prim, args, of);
                if prim == Prim::ScanOpen {
                    self.install_scanner(args[0]);
                }
                return result;
            }
            Kind::Call { target, .. } => return self.gather(target, args, of),
            Kind::Move => return args[0].held,
            Kind::Split => return self.split(args[0].held),
            Kind::Is(tags) => {
                let holds = self.has_type(args[0].held, tags);
                return self.truth(holds);
            }
            Kind::InRange => {
                let holds =
                    self.code.ins().icmp(IntCC::UnsignedLessThan, whole(), args[1].held.bits);
                return self.truth(holds);
            }
            Kind::ByteAt => {
                let byte = self.byte_at(whole(), args[1].held.bits);
                return self.scalar(Tags::INT, byte);
            }
            Kind::Character => return self.character(whole()),
            Kind::IsCharacter => return self.is_character(whole(), args[1].held.bits),
            Kind::Choose => {
                let chosen = self.code.ins().select(whole(), args[1].held.bits, args[2].held.bits);
                return self.assemble(of, &[chosen]);
            }
            Kind::Length(class) => {
                let length = self.length(whole(), class);
                return self.scalar(Tags::INT, length);
            }
            Kind::Has(class, key) => {
                let holds = self.has_key(whole(), class, key);
                return self.truth(holds);
            }
            Kind::Grow => return self.grow(op, args[0]),
            Kind::Attempt => {
                let action = self.pair(args[0].held);
                let outcome = self.code.helper(offset_of!(Helpers, attempt), &action);
                return self.checked(outcome, of, op.site);
            }
            Kind::Closure { first, .. } => {
                let descriptor = self.code.address(Symbol::Item(Table::Descriptors, first));
                let items = [&[self.word_operand(descriptor)], args].concat();
                return self.allocate_block(tag::NATIVE, &items, of);
            }
            Kind::Member(index) => {
                return Held {
                    tag: self.code.word(u64::from(tag::NATIVE) | (index as u64) << 32),
                    ..args[0].held
                };
            }
            Kind::Frame(slots) => {
                let (count, nil) = (self.code.size(slots), self.nil());
                let count = self.word_operand(count);
                return self.run(
                    Prim::Fill.into(),
                    &[count, Given { held: nil, ..count }],
                    of,
                    op.site,
                );
            }
            Kind::Outer { hops, .. } => {
                let outer = (0..hops)
                    .fold(whole(), |inner, _| self.code.load(inner, ITEMS + VALUE + PAYLOAD));
                let tag = self.code.word(tag::NATIVE);
                return self.give(Held { tag, bits: outer, of });
            }
            Kind::Read { index, take, .. } => {
                let slot = Slot::boxed(whole(), ITEMS + index * VALUE, of);
                if take && of.is_counted() {
                    let (item, nil) = (self.read(slot), self.nil());
                    self.write(nil, slot);
                    return item;
                }
                slot
            }
            Kind::Field(class, key) => self.field(whole(), class, key),
            Kind::Item(class, key) => {
                let item = self.item(whole(), class, args[1].held.bits);
                key.map_or(item, |key| self.inline_field(item, key))
            }
            _ => unreachable!("this operation has no result"),
        };
        let part = self.read(part);
        self.give(part.only(of.tags.coarse()))
    }

    fn validate(&mut self, op: &Op, prim: Prim, args: &[Given]) {
        let (Some(id), true) = (prim.id(), self.unit.program.unwinds) else { return };
        let constant = self.unit.data.pool.value(Value::prim(id));
        let prim = Given {
            held: self.constant(constant, Type::plain(Tags::PRIM)),
            owned: false,
            constant: None,
        };
        self.run(
            Intrinsic::Validate.into(),
            &[&[prim], args].concat(),
            Type::plain(Tags::NIL),
            op.site,
        );
    }
}
