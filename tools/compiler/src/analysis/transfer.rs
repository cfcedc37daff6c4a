//! Transfer functions: what each primitive gives for operands of given types, and what it does to
//! the abstract heap.

use super::parts::Index;
use super::{Analysis, InstanceId};
use crate::ir::{Class, Effect, Family, Op, Prim, Tags, Type};

pub fn truth(can_hold: bool, can_fail: bool) -> Type {
    Type::plain(Tags::TRUE.when(can_hold) | Tags::FALSE.when(can_fail))
}

/// What an operator on numbers gives. `divisor` is the right operand, if it is a constant.
fn arithmetic(prim: Prim, left: Tags, right: Tags, divisor: Option<i64>) -> Tags {
    let (own, other) = (left & Tags::INT, right & Tags::INT);
    let both = |tags: Tags| (own | other).is_within(tags);
    let either = |tags: Tags| own.is_within(tags) || other.is_within(tags);
    let is_natural = own.is_within(Tags::NATURAL);
    let integer = match prim {
        Prim::Remainder if is_natural && (either(Tags::BYTE) || divisor == Some(256)) => Tags::BYTE,
        Prim::BitAnd if either(Tags::BYTE) => Tags::BYTE,
        Prim::BitOr | Prim::BitXor if both(Tags::BYTE) => Tags::BYTE,
        Prim::Divide | Prim::ShiftRight if both(Tags::NATURAL) => own | Tags::BYTE,
        Prim::Remainder if is_natural => Tags::NATURAL,
        Prim::BitAnd if either(Tags::NATURAL) => Tags::NATURAL,
        Prim::Add | Prim::Multiply | Prim::BitOr | Prim::BitXor if both(Tags::NATURAL) => {
            Tags::NATURAL
        }
        _ => Tags::INT,
    };
    let are_numbers = left.meets(Tags::NUMBER) && right.meets(Tags::NUMBER);
    let is_real = prim.is_arithmetic() && are_numbers && (left | right).meets(Tags::FLOAT);
    integer.when(own != Tags::NONE && other != Tags::NONE) | Tags::FLOAT.when(is_real)
}

/// A string that lies in one of the type `whole`.
fn view(whole: Type) -> Type {
    let of = Type::plain(Tags::STRING).with(Family::Text, whole.class(Family::Text));
    if whole.tags.meets(Tags::TEXT) { of } else { Type::NONE }
}

impl Analysis<'_> {
    pub(super) fn primitive(&mut self, id: InstanceId, prim: Prim, op: &Op, args: &[Type]) -> Type {
        let (signature, function) = (prim.signature(), self.function(id));
        if !args.iter().enumerate().all(|(at, arg)| arg.tags.meets(signature.operand(at))) {
            return Type::NONE;
        }
        let index = |(&operand, &of)| Index { of, constant: function.key(operand, self.pool) };
        let keys: Vec<Index> = op.args.iter().zip(args).map(index).collect();
        let second = op.args.get(1).and_then(|&it| function.integer(it, self.pool));
        let (first, last) =
            (args.first().copied().unwrap_or_default(), args.len().saturating_sub(1));
        let numbers = || Type::plain(arithmetic(prim, first.tags, args[1].tags, second));
        match prim {
            Prim::Add => {
                let joined = self.concatenate(args);
                self.heap.join(numbers(), joined)
            }
            Prim::Subtract | Prim::Multiply | Prim::Divide | Prim::Remainder => numbers(),
            Prim::BitAnd | Prim::BitOr | Prim::BitXor | Prim::ShiftRight => numbers(),
            Prim::Negate => Type::plain(first.tags.coarse() & Tags::NUMBER),
            Prim::Not => truth(first.tags.meets(Tags::FALSE), first.tags.meets(Tags::TRUE)),
            Prim::Equal | Prim::Unequal => {
                let can_be_equal = first.tags.comparable().meets(args[1].tags);
                truth(can_be_equal || prim == Prim::Unequal, can_be_equal || prim == Prim::Equal)
            }
            Prim::Int | Prim::Float | Prim::Unescape => {
                // Its error points at the text.
                self.heap.escape(first.only(Tags::TEXT));
                let is_same = prim == Prim::Int && first.tags.is_within(Tags::INT);
                if is_same { first } else { Type::unknown(signature.result) }
            }
            Prim::Next => Type::plain(args[1].tags.coarse() & Tags::NATURAL),

            Prim::Tuple => {
                let made = self.allocate(id, op, Family::Tuple, Tags::TUPLE);
                self.fill_tuple(made.class(Family::Tuple), args);
                made
            }
            Prim::Map => {
                let made = self.allocate(id, op, Family::Map, Tags::MAP);
                let constants: Vec<_> = keys.iter().map(|key| key.constant).collect();
                self.fill_map(made.class(Family::Map), &constants, args);
                made
            }
            Prim::Fill => self.array(id, op, args[1]),
            Prim::Range => {
                let is_natural = args.iter().step_by(2).all(|arg| !arg.tags.meets(Tags::NEGATIVE));
                self.array(id, op, Type::plain(if is_natural { Tags::NATURAL } else { Tags::INT }))
            }
            Prim::Push => {
                self.heap.store(first.class(Family::Tuple), None, args[1]);
                first.only(Tags::TUPLE)
            }
            Prim::Concat if args.len() == 1 => first.only(Tags::SEQUENCE),
            Prim::Concat | Prim::Splice | Prim::Extend => self.concatenate(args),
            Prim::Slice => {
                let class = first.class(Family::Tuple);
                self.heap.make_dynamic(class);
                self.heap.node(class).is_queue |= second != Some(0);
                self.heap.join(first.only(Tags::TUPLE), view(first))
            }
            Prim::Get | Prim::Element => {
                let part = self.part(first, keys[1]);
                let character = self.character(id, prim, op, args);
                self.heap.join(part, character)
            }
            Prim::Member => {
                self.heap.escape(first.only(Tags::TAGGED));
                let entry = self.entry(first, keys[1]);
                if first.tags.meets(Tags::TAGGED) {
                    self.heap.join(Type::ANY, entry)
                } else {
                    entry
                }
            }
            Prim::Lookup => {
                // Its error points at a key that is a name.
                self.heap.escape(args[1].only(Tags::NAME));
                let entry = self.entry(first, keys[1]);
                self.heap.join(entry, args.get(2).copied().unwrap_or_default())
            }
            Prim::Has | Prim::HasField => self.has(first, keys[1]),
            Prim::IsTuple => match (second, args[2].tags) {
                (Some(wanted), or_more @ (Tags::TRUE | Tags::FALSE)) => {
                    let fits = |len: i64| len == wanted || (len > wanted && or_more == Tags::TRUE);
                    self.test_shapes(first, Family::Tuple, |shape| fits(shape.len() as i64))
                }
                _ => truth(true, true),
            },
            Prim::Insert => {
                self.insert(first.class(Family::Map), keys[1], args[2]);
                first.only(Tags::MAP)
            }
            Prim::Remove => {
                self.heap.open(first.class(Family::Map));
                first.only(Tags::MAP)
            }
            Prim::Put => {
                let exists = self.put(first, &keys[1..last], args[last]);
                first.only((Tags::TUPLE | Tags::MAP).when(exists))
            }
            Prim::Keys => {
                let keys = self.keys(first);
                self.uniform_array(id, op, keys)
            }
            Prim::Values => {
                let values = self.heap.load(first.class(Family::Map), None, self.place);
                self.uniform_array(id, op, values)
            }
            Prim::Elements if first.tags.meets(Tags::MAP) => {
                let keys = self.keys(first);
                let keys = self.uniform_array(id, op, keys);
                self.heap.node(keys.class(Family::Tuple)).info.is_sparse = true;
                self.heap.join(keys, first.only(Tags::SEQUENCE))
            }
            Prim::Elements => first.only(Tags::SEQUENCE),
            Prim::FromEntries => self.map_of_entries(id, op, first),

            Prim::Chars | Prim::Split => self.uniform_array(id, op, view(first)),
            Prim::Trim => view(first),
            Prim::Str if args.len() == 1 => self.heap.join(Type::plain(Tags::STRING), view(first)),
            Prim::Str => Type::plain(Tags::STRING),
            Prim::Name => Type::plain(Tags::NAME).with(Family::Text, first.class(Family::Text)),
            Prim::Kind => Type::unknown(Tags::STRING),
            Prim::Tag | Prim::Cell | Prim::Slot => {
                let family = if prim == Prim::Tag { Family::Tagged } else { Family::Cell };
                let made = self.allocate(id, op, family, signature.result);
                // The first of these operands is a name, which the runtime keeps.
                if prim != Prim::Cell {
                    self.heap.escape(first);
                }
                if prim != Prim::Slot {
                    self.heap.store(made.class(family), None, args[last]);
                }
                made
            }
            Prim::Untag => self.heap.load(args[1].class(Family::Tagged), None, self.place),
            Prim::Load | Prim::Force => self.heap.load(first.class(Family::Cell), None, self.place),
            Prim::Store | Prim::Define => {
                let class = first.class(Family::Cell);
                if args.len() == 2 {
                    self.heap.store(class, None, args[1]);
                    return Type::plain(Tags::NIL);
                }
                let content = self.heap.load(class, None, self.place);
                Type::plain(Tags::NIL.when(self.put(content, &keys[1..last], args[last])))
            }
            Prim::Print | Prim::Write => Type::plain(Tags::NIL),
            _ if signature.effect == Effect::Acts => {
                args.iter().for_each(|&arg| self.heap.escape(arg));
                Type::unknown(signature.result)
            }
            _ => Type::plain(signature.result),
        }
    }

    fn array(&mut self, id: InstanceId, op: &Op, item: Type) -> Type {
        let made = self.allocate(id, op, Family::Tuple, Tags::TUPLE);
        self.heap.store(made.class(Family::Tuple), None, item);
        made
    }

    /// An array that the runtime makes.
    fn uniform_array(&mut self, id: InstanceId, op: &Op, item: Type) -> Type {
        let made = self.array(id, op, item);
        self.heap.node(made.class(Family::Tuple)).is_uniform = true;
        made
    }

    fn map_of_entries(&mut self, id: InstanceId, op: &Op, entries: Type) -> Type {
        let made = self.allocate(id, op, Family::Map, Tags::MAP);
        let pairs = self.heap.load(entries.class(Family::Tuple), None, self.place);
        for class in [entries, pairs].map(|it| it.class(Family::Tuple)) {
            self.heap.node(class).is_uniform |= class != Class::NONE;
        }
        let [key, value] = [0, 1].map(|at| {
            self.heap.load(pairs.class(Family::Tuple), Some(crate::ir::Key::Index(at)), self.place)
        });
        self.heap.store(made.class(Family::Map), None, value);
        self.heap.store_key(made.class(Family::Map), key);
        made
    }

    /// What joining strings or tuples gives. The tuples become one class.
    fn concatenate(&mut self, args: &[Type]) -> Type {
        let all = |tags: Tags| args.iter().all(|arg| arg.tags.meets(tags));
        let mut joined = Type::plain(Tags::STRING.when(all(Tags::TEXT)));
        for tuple in args.iter().filter(|_| all(Tags::TUPLE)).map(|arg| arg.only(Tags::TUPLE)) {
            self.heap.make_dynamic(tuple.class(Family::Tuple));
            self.heap.widen(&mut joined, tuple);
        }
        joined
    }

    /// What indexing a string gives. One byte is an atom, unless its place turns out to matter.
    fn character(&mut self, id: InstanceId, prim: Prim, op: &Op, args: &[Type]) -> Type {
        if !args[0].tags.meets(Tags::TEXT) || !args[1].tags.meets(Tags::INT) {
            return Type::NONE;
        }
        let is_one_byte = prim == Prim::Get && args[0].tags.is_within(Tags::TEXT | Tags::NIL);
        let made =
            self.allocate(id, op, Family::Text, if is_one_byte { Tags::ATOM } else { Tags::STR });
        self.heap.add_source(made.class(Family::Text), args[0].class(Family::Text));
        made
    }
}
