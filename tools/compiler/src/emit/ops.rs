//! One operation: what it takes, what it gives, and which code does it.

use super::builder::{ITEMS, PAYLOAD, VALUE};
use super::{Emitter, Given, Held, Symbol};
use crate::flow::narrowed;
use crate::op::{Field, Kind, Op};
use crate::types::Type;
use cranelift_codegen::ir::{InstBuilder, TrapCode};
use mdsl_native::Intrinsic;
use mdsl_native::abi::{Descriptor, Helpers};
use mdsl_runtime::tag;
use std::mem::offset_of;

impl Emitter<'_, '_> {
    /// Says whether the operation can succeed. If not, it has ended the block.
    pub fn op(&mut self, op: &Op, args: &[Given]) -> bool {
        let types: Vec<Type> = args.iter().map(|arg| arg.held.of).collect();
        self.known = op.known;
        self.known.is_unique &= args.first().is_some_and(|first| first.owned);
        let result_types = self.unit.facts.results(op, &types);
        let results = match (op.kind, result_types.as_deref()) {
            (Kind::Call { target, continuation }, types) => {
                self.call(target, args, continuation, op.results.len(), types)
            }
            (Kind::Intrinsic(Intrinsic::Wait), Some(_)) if !types[0].meets(Type::STAGE) => {
                self.done(args[0]);
                vec![self.nil()]
            }
            (Kind::Prim(_) | Kind::Intrinsic(_), types) => {
                self.routine(op, args, types.map(|types| types[0])).into_iter().collect()
            }
            (_, Some(types)) => self.structure(op, args, types).into_iter().collect(),
            (_, None) => {
                self.unreachable();
                Vec::new()
            }
        };
        for (index, operand) in op.args.iter().enumerate() {
            if let Some(held) = operand.var().and_then(|var| self.state.get_mut(&var)) {
                held.of = narrowed(op, &types, index);
            }
        }
        if result_types.is_some() && op.prim_name() == "$scan_open" {
            self.install_reader(args[0]);
        }
        self.state.extend(op.results.iter().copied().zip(results));
        result_types.is_some()
    }

    /// The operations that are neither calls nor routines of the runtime.
    fn structure(&mut self, op: &Op, args: &[Given], types: &[Type]) -> Option<Held> {
        match op.kind {
            Kind::Move => return Some(self.take(args[0])),
            Kind::Tuple => return Some(self.allocate(tag::TUPLE, args)),
            Kind::Is(of) => {
                let holds = self.has_type(args[0].held, of);
                self.done(args[0]);
                return Some(self.truth(holds));
            }
            Kind::Attempt => {
                let action = self.take(args[0]);
                let action = self.pair(action);
                let outcome = self.code.helper(offset_of!(Helpers, attempt), &action);
                return Some(self.checked(outcome, types[0], op.site));
            }
            Kind::Argument(index) => return Some(self.argument(index, Type::ANY)),
            Kind::Closure { descriptor, .. } => return Some(self.closure(descriptor, args)),
            Kind::Member(index) => {
                let tag = self.code.word(u64::from(tag::NATIVE) | (index as u64) << 32);
                return Some(Held { tag, ..self.take(args[0]) });
            }
            Kind::Read { index, take, .. } => {
                return Some(self.read_item(args[0], index, types[0], take));
            }
            Kind::Write { index, field } => self.write_slot(args, index, field),
            Kind::Vacate { in_cell } => self.vacate(args, in_cell),
            Kind::Site => self.set_site(op.site),
            Kind::CheckDepth => self.check_depth(),
            Kind::Prim(_) | Kind::Intrinsic(_) | Kind::Call { .. } | Kind::Update { .. } => {
                unreachable!("this is no structural operation")
            }
        }
        None
    }

    pub fn unreachable(&mut self) {
        self.code.ins().trap(TrapCode::unwrap_user(1));
    }

    pub fn nil(&mut self) -> Held {
        let zero = self.code.size(0);
        self.exact(Type::NIL, zero)
    }

    fn closure(&mut self, descriptor: usize, captures: &[Given]) -> Held {
        let address = self.code.address(Symbol::Descriptors, descriptor * size_of::<Descriptor>());
        let first = Given { held: self.exact(Type::INT, address), owned: true, constant: None };
        self.allocate(tag::NATIVE, &[&[first], captures].concat())
    }

    fn read_item(&mut self, block: Given, index: usize, of: Type, take: bool) -> Held {
        let offset = ITEMS + index * VALUE;
        let item = self.read(of, block.held.bits, offset);
        if !take {
            self.retain(item);
        } else if of.meets(Type::COUNTED) {
            let nil = self.code.word(tag::NIL);
            self.code.store(nil, block.held.bits, offset);
        }
        self.done(block);
        item
    }

    /// A slot whose type has one tag, and no count, is left tagged as `nil`.
    fn write_slot(&mut self, args: &[Given], index: usize, field: Field) {
        let (frame, offset) = (args[0].held.bits, ITEMS + index * VALUE);
        let (of, value) = (self.unit.facts.fields[field], self.take(args[1]));
        if of.meets(Type::COUNTED) {
            self.replace(of | Type::NIL, value, frame, offset);
        } else if of.exact_tag().is_some() {
            self.code.store(value.bits, frame, offset + PAYLOAD);
        } else {
            self.write(value, frame, offset);
        }
        self.done(args[0]);
    }
}
