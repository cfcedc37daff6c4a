//! Instruction selection: where types allow, a primitive on a tuple or a record becomes explicit
//! checks and an access that cannot fail. Later passes can then remove or move each by itself.

use super::{Context, clean};
use crate::ir::{Class, Family, Form, Function, Key, Kind, Op, Operand, Prim, Tags, Type, Value};

/// Builds what replaces one operation.
struct Selector<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    op: &'a Op,
    prim: Prim,
    ops: Vec<Op>,
}

/// A part that checks have shown to exist.
#[derive(Clone, Copy)]
enum Part {
    Field(Operand, Class, Key),
    Item(Operand, Class, Operand),
}

pub(super) fn select(function: &mut Function, context: &mut Context) {
    for id in Vec::from_iter(function.blocks.keys()) {
        let (old, mut new) = (std::mem::take(&mut function.blocks[id].ops), Vec::new());
        for op in old {
            let succeeds = op.results.iter().all(|&it| function.values[it].of != Type::NONE);
            let selected = op.prim().filter(|_| succeeds).and_then(|prim| {
                let mut selector = Selector { function, context, op: &op, prim, ops: Vec::new() };
                selector.select().map(|()| selector.ops)
            });
            // In cold code, a call of the runtime is shorter than any check.
            match selected.filter(|ops| function.blocks[id].is_hot || ops.len() == 1) {
                Some(ops) => new.extend(ops),
                None => new.push(op),
            }
        }
        function.blocks[id].ops = new;
    }
    clean(function, context);
}

impl Selector<'_, '_> {
    fn select(&mut self) -> Option<()> {
        let (args, result) = (&self.op.args[..], self.op.results[0]);
        let (&first, &last) = args.first().zip(args.last())?;
        let (of, classes) = (self.function.type_of(first), self.context.classes);
        let (tuples, maps) = (classes.of(of, Family::Tuple), classes.of(of, Family::Map));
        let field = args.get(1).and_then(|&key| self.function.key(key, self.context.pool));
        let always_has = of.tags == Tags::MAP && field.is_some_and(|key| maps.always_has(key));
        match self.prim {
            Prim::Member if of.tags.meets(Tags::TAGGED | Tags::TUPLE) => return None,
            Prim::Element if of.tags != Tags::TUPLE => return None,
            Prim::Byte => {
                let byte = self.byte(first, last)?;
                self.ops.push(Op::copy(result, byte));
            }
            Prim::Get
                if self.function.values[result].of.tags == Tags::ATOM
                    && of.tags.meets(Tags::TEXT) =>
            {
                let (byte, limit) = (self.byte(first, last)?, self.integer(0x80));
                self.require(Kind::InRange, vec![byte, limit]);
                self.ops.push(Op::new(Kind::Character, vec![byte], result));
            }
            Prim::Lookup if !always_has => return None,
            Prim::Get | Prim::Member | Prim::Element | Prim::Lookup => {
                let part = self.check(first, args[1])?;
                self.read(part, result);
            }
            Prim::Put => self.put(first, Prim::Put)?,
            Prim::Insert if always_has => self.put(first, Prim::Put)?,
            Prim::Store if args.len() > 2 && of.tags == Tags::CELL => {
                let content = self.compute(
                    Kind::Prim(Prim::Load),
                    vec![first],
                    classes.of(of, Family::Cell).rest,
                );
                self.put(content, Prim::Store)?;
            }
            Prim::Push if of.tags == Tags::TUPLE => {
                let items = tuples.inline_items()?;
                let (index, longer) =
                    (self.length(first), self.compute(Kind::Grow, vec![first], of));
                self.ops.last_mut()?.site = self.op.site;
                self.put_fields(Prim::Put, &[longer, index], items, last);
            }
            Prim::Len if of.tags == Tags::TUPLE => {
                let length = self.length(first);
                self.ops.push(Op::copy(result, length));
            }
            Prim::Elements if of.tags.is_within(Tags::SEQUENCE) => {
                self.ops.push(Op::copy(result, first))
            }
            Prim::Next if of.tags == Tags::TUPLE && !tuples.is_sparse => {
                let one = self.integer(1);
                self.ops.push(Op::new(Kind::Prim(Prim::Add), vec![last, one], result).safe());
            }
            Prim::HasField | Prim::Has if matches!(field, Some(Key::Text(_))) => {
                let kind = match maps.form {
                    _ if self.prim == Prim::Has && of.tags != Tags::MAP => return None,
                    _ if maps.always_has(field?) => Kind::Is(Tags::MAP),
                    Form::Struct { .. } if of.tags == Tags::MAP => {
                        Kind::Has(of.class(Family::Map), field?)
                    }
                    _ => return None,
                };
                self.ops.push(Op::new(kind, vec![first], result));
            }
            Prim::IsTuple => self.is_tuple(of)?,
            Prim::Int | Prim::Floor if args.len() == 1 && of.tags.is_within(Tags::INT) => {
                self.ops.push(Op::copy(result, first));
            }
            _ => return None,
        }
        Some(())
    }

    fn is_tuple(&mut self, of: Type) -> Option<()> {
        let ([whole, wanted, or_more], result) =
            (self.op.args[..].try_into().ok()?, self.op.results[0]);
        let count = self.function.integer(wanted, self.context.pool)?;
        let or_more = self.function.plain(or_more, self.context.pool)?.as_bool()?;
        let tuples = self.context.classes.of(of, Family::Tuple);
        let fits = |shape: &Vec<Key>| {
            shape.len() as i64 == count || (shape.len() as i64 > count && or_more)
        };
        if !tuples.is_open && tuples.shapes.iter().all(fits) {
            self.ops.push(Op::new(Kind::Is(Tags::TUPLE), vec![whole], result));
        } else {
            let length = (of.tags == Tags::TUPLE).then(|| self.length(whole))?;
            let comparison = if or_more { Prim::AtLeast } else { Prim::Equal };
            self.ops.push(Op::new(Kind::Prim(comparison), vec![length, wanted], result));
        }
        Some(())
    }

    fn byte(&mut self, text: Operand, index: Operand) -> Option<Operand> {
        let (text, index) = (self.narrowed(text, Tags::TEXT)?, self.narrowed(index, Tags::INT)?);
        let length = self.compute(Kind::Prim(Prim::Len), vec![text], Type::plain(Tags::NATURAL));
        self.require(Kind::InRange, vec![index, length]);
        Some(self.compute(Kind::ByteAt, vec![text, index], Type::plain(Tags::BYTE)))
    }

    fn compute(&mut self, kind: Kind, args: Vec<Operand>, of: Type) -> Operand {
        let result = self.function.add_value(of);
        self.ops.push(Op::new(kind, args, result));
        result.into()
    }

    fn integer(&mut self, number: usize) -> Operand {
        self.function.add_plain(mdsl_runtime::Value::size(number), self.context.pool)
    }

    fn length(&mut self, tuple: Operand) -> Operand {
        let class = self.function.type_of(tuple).class(Family::Tuple);
        match self.context.classes[class].shape() {
            Some(shape) => self.integer(shape.len()),
            None => self.compute(Kind::Length(class), vec![tuple], Type::plain(Tags::NATURAL)),
        }
    }

    /// The operation fails unless a test holds. What it would store makes no difference to how.
    fn require(&mut self, test: Kind, args: Vec<Operand>) {
        let holds = self.compute(test, args, Type::plain(Tags::BOOL));
        let mut args = [&[holds], &self.op.args[..]].concat();
        if let (Prim::Put | Prim::Store | Prim::Insert, Some(stored)) = (self.prim, args.last_mut())
        {
            *stored = self.function.add_plain(mdsl_runtime::Value::NIL, self.context.pool);
        }
        self.ops.push(Op::new(Kind::Assert(self.prim), args, None).at(self.op.site));
    }

    fn narrowed(&mut self, operand: Operand, tags: Tags) -> Option<Operand> {
        if !self.function.tags(operand).is_within(tags) {
            self.require(Kind::Is(tags), vec![operand]);
        }
        Some(operand.only(tags)).filter(|&it| self.function.tags(it) != Tags::NONE)
    }

    /// Checks that a value has a part under a key, if only one kind of object can.
    fn check(&mut self, whole: Operand, key: Operand) -> Option<Part> {
        let (of, classes) = (self.function.type_of(whole), self.context.classes);
        let constant = self.function.key(key, self.context.pool);
        if let Some(key @ Key::Text(_)) = constant {
            let (class, whole) = (of.class(Family::Map), self.narrowed(whole, Tags::MAP)?);
            classes[class].place(key)?;
            if !classes[class].always_has(key) {
                self.require(Kind::Has(class, key), vec![whole]);
            }
            return Some(Part::Field(whole, class, key));
        }
        if of.tags.meets(Tags::MAP | Tags::TEXT) {
            return None;
        }
        let (class, whole) = (of.class(Family::Tuple), self.narrowed(whole, Tags::TUPLE)?);
        let (info, index) = (&classes[class], self.narrowed(key, Tags::INT)?);
        if !constant.is_some_and(|key| info.always_has(key)) {
            let length = self.length(whole);
            self.require(Kind::InRange, vec![index, length]);
        }
        match constant.filter(|&key| info.place(key).is_some()) {
            Some(key) => Some(Part::Field(whole, class, key)),
            None => {
                (info.is_open && info.fields.is_empty()).then_some(Part::Item(whole, class, index))
            }
        }
    }

    fn type_of(&self, part: Part) -> Type {
        match part {
            Part::Field(_, class, key) => self.context.classes[class].part(key),
            Part::Item(_, class, _) => self.context.classes[class].rest,
        }
    }

    fn inline_class(&self, part: Part) -> Option<Class> {
        let Part::Item(_, class, _) = part else { return None };
        self.context.classes[class].inline_items()
    }

    /// An inline item is read field by field, so that it need not be allocated.
    fn read(&mut self, part: Part, result: Value) {
        let op = match (part, self.inline_class(part)) {
            (Part::Field(whole, class, key), _) => {
                Op::new(Kind::Field(class, key), vec![whole], result)
            }
            (Part::Item(whole, class, index), None) => {
                Op::new(Kind::Item(class, None), vec![whole, index], result)
            }
            (Part::Item(whole, class, index), Some(items)) => {
                let info = &self.context.classes[items];
                let field = |&key| {
                    self.compute(Kind::Item(class, Some(key)), vec![whole, index], info.part(key))
                };
                let fields = info.shapes[0].iter().map(field).collect();
                let made = self.function.add_value(self.type_of(part));
                let op =
                    self.function.construction(&info.shapes[0], fields, made, self.context.pool);
                self.ops.push(op);
                Op::copy(result, made)
            }
        };
        self.ops.push(op);
    }

    /// Checks the path of an assignment by reading along it.
    fn put(&mut self, content: Operand, prim: Prim) -> Option<()> {
        let (mut place, value) =
            (self.op.args[..self.op.args.len() - 1].to_vec(), *self.op.args.last()?);
        let (mut whole, count) = (content, place.len());
        for at in 1..count {
            let part = self.check(whole, place[at])?;
            let (Part::Field(checked, ..) | Part::Item(checked, ..)) = part;
            if let Part::Item(_, _, index) = part {
                place[at] = index;
            }
            if at == 1 && prim == Prim::Put {
                place[0] = checked;
            }
            if at + 1 < count {
                let next = self
                    .function
                    .add_value(Some(self.type_of(part)).filter(|&it| it != Type::NONE)?);
                self.read(part, next);
                whole = next.into();
            } else if let Some(items) = self.inline_class(part) {
                self.put_fields(prim, &place, items, value);
                return Some(());
            } else if let Part::Field(_, class, key @ Key::Text(_)) = part
                && !self.context.classes[class].always_has(key)
            {
                return None;
            }
        }
        place.push(value);
        self.ops.push(Op::new(Kind::Prim(prim), place, self.op.results[0]).safe());
        Some(())
    }

    /// Writes an inline item field by field.
    fn put_fields(&mut self, prim: Prim, place: &[Operand], items: Class, item: Operand) {
        let (info, result, mut root) = (&self.context.classes[items], self.op.results[0], place[0]);
        let read = |&key| (key, self.compute(Kind::Field(items, key), vec![item], info.part(key)));
        for (key, field) in info.shapes[0].iter().map(read).collect::<Vec<_>>() {
            let (key, next) =
                (self.function.add_key(key, self.context.pool), self.function.add_like(result));
            let args = [&[root], &place[1..], &[key, field]].concat();
            self.ops.push(Op::new(Kind::Prim(prim), args, next).safe());
            root = if prim == Prim::Put { next.into() } else { root };
        }
        if prim == Prim::Put {
            self.ops.push(Op::copy(result, root));
        }
    }
}
