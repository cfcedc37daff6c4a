//! Deserialisation: from records to values and bytecode. Each function gives `None` for a record
//! that makes no sense.

use crate::mirror::{Source, Use};
use crate::record::{self, Item, Link, Record, Signature};
use crate::{Address, ImageId, Images};
use mdsl_core::{Body, BodyId, Form, Guard, Lambda, LambdaId, Span, Var};
use mdsl_runtime::{PrimId, Run, Value, tag};
use mdsl_stager::Machine;
use mdsl_stager::bytecode::{
    Closure, FastPath, Function, Gate, Kind, Leaf, Member, Node, NodeId, Operand, Primitive,
};
use mdsl_stager::residual::{Residual, ResidualBody, Shape};
use std::rc::Rc;

/// Variables, signatures and code are made into the integers that the machine knows them by.
struct Maker<'a> {
    images: &'a mut Images,
    machine: &'a mut Machine,
    /// The cells and slots that lack their content, which may lead back to them.
    unfilled: Vec<(Address, Option<Item>)>,
    /// The body of every signature. It never runs.
    body: BodyId,
}

/// The value of an image, with all that it reaches.
pub fn root(images: &mut Images, machine: &mut Machine, id: ImageId) -> Option<Value> {
    let form = Form::Call { callee: machine.terms.constant(Value::NIL), args: Vec::new() };
    let body = machine.terms.body(Body { guard: Guard::Never, form, span: Span::NONE });
    let mut maker = Maker { images, machine, unfilled: Vec::new(), body };
    let root = maker.object((id, 0))?;
    while let Some((address, content)) = maker.unfilled.pop() {
        if let Some(content) = content {
            let content = maker.item(address.0, content)?;
            maker.made(address)?.replace_content(content);
        }
        maker.images.note_made(address);
    }
    root.items().first().cloned()
}

impl Maker<'_> {
    fn made(&self, (id, index): Address) -> Option<&Value> {
        self.images.image(id).made.get(index as usize).filter(|object| !object.is_nil())
    }

    fn resolve(&self, from: ImageId, Link { image, index }: Link) -> Option<Address> {
        let Some(linked) = image.checked_sub(1) else { return Some((from, index)) };
        Some((*self.images.image(from).linked.get(linked as usize)?, index))
    }

    #[inline]
    fn object(&mut self, address: Address) -> Option<Value> {
        if self.made(address).is_none() {
            self.make_with_parts(address)?;
        }
        self.made(address).cloned()
    }

    /// Makes the parts first, so that [`Maker::make`] comes back here only for signatures,
    /// variables and places, which nest four deep at most.
    fn make_with_parts(&mut self, address: Address) -> Option<()> {
        let mut pending = vec![(address, None)];
        while let Some((address @ (id, index), decoded)) = pending.pop() {
            let record = match decoded {
                Some(record) => record,
                None if self.made(address).is_some() => continue,
                None => {
                    let (record, at) = (self.images.image(id).layout.record(index)?, pending.len());
                    record.each_part(|part| {
                        let part = self.resolve(id, part).filter(|&it| self.made(it).is_none());
                        pending.extend(part.map(|part| (part, None)));
                    });
                    if pending.len() > at {
                        pending.insert(at, (address, Some(record)));
                        continue;
                    }
                    record
                }
            };
            let object = self.make(address, record)?;
            let is_complete = !matches!(object.tag(), tag::CELL | tag::SLOT);
            *self.images.images[id.0 as usize].made.get_mut(index as usize)? = object;
            if is_complete {
                self.images.note_made(address);
            }
        }
        Some(())
    }

    fn make(&mut self, address @ (id, _): Address, record: Record) -> Option<Value> {
        Some(match record {
            Record::Root(item) => Value::tuple([self.item(id, item)?]),
            Record::Text(text, None) => Value::str(&text),
            Record::Text(text, Some((file, internal, 0))) => Value::source(&file, &text, internal),
            Record::Text(text, Some((file, _, skipped))) => Value::excerpt(&file, &text, skipped),
            Record::View { root, start, end } => {
                self.item(id, Item::Object(root))?.view(start..end)?
            }
            Record::Block { tag, items, lowest } => self.block(id, tag, &items, lowest)?,
            Record::Cell(content) => {
                self.unfilled.push((address, Some(content)));
                Value::cell(Value::NIL)
            }
            Record::Slot { name, content } => {
                self.unfilled.push((address, content));
                Value::slot(self.item(id, name)?)
            }
            Record::Closure { code, captures } => {
                let (code, captures) = (self.object((id, code))?, self.items(id, &captures)?);
                Value::block(tag::CLOSURE, std::iter::once(code).chain(captures))
            }
            Record::Lambda { first, signature, body } => {
                let signature = LambdaId(self.number(id, signature)?);
                let shape = Shape::Lambda { signature, body: self.residual_body(id, &body)? };
                Residual::value(self.symbol(id, first)?, shape)
            }
            Record::Group { first, names, members } => {
                let (names, members) = (self.vars(id, &names)?.into(), self.items(id, &members)?);
                Residual::value(self.symbol(id, first)?, Shape::Group { names, members })
            }
            Record::Var(name, place) => {
                let span = self.span(id, place)?;
                Value::int(self.machine.terms.var(name, span).0.into())
            }
            Record::Signature(signature) => Value::int(self.signature(id, signature)?.0.into()),
            Record::Code(functions, nodes) => Value::int(self.code(id, functions, nodes)?.into()),
        })
    }

    fn item(&mut self, id: ImageId, item: Item) -> Option<Value> {
        Some(match item {
            Item::Nil => Value::NIL,
            Item::Bool(truth) => Value::bool(truth),
            Item::Int(number) => Value::int(number),
            Item::Float(bits) => Value::float(f64::from_bits(bits)),
            Item::Stage(true) => Value::ALWAYS,
            Item::Stage(false) => Value::NEVER,
            Item::Prim(prim) => Value::prim(PrimId(prim)),
            Item::Symbol { number, var } => {
                Value::symbol(self.symbol(id, number)?, self.number(id, var)?)
            }
            Item::Object(link) => self.object(self.resolve(id, link)?)?,
            Item::Name(link) => self.object(self.resolve(id, link)?)?.into_name(),
            Item::Member(link, member) => self.object(self.resolve(id, link)?)?.with_member(member),
        })
    }

    fn items(&mut self, id: ImageId, items: &[Item]) -> Option<Vec<Value>> {
        each(items.iter(), |&item| self.item(id, item))
    }

    fn number(&mut self, id: ImageId, index: u32) -> Option<u32> {
        self.object((id, index))?.as_int()?.try_into().ok()
    }

    fn vars(&mut self, id: ImageId, vars: &[u32]) -> Option<Vec<Var>> {
        each(vars.iter(), |&var| self.number(id, var).map(Var))
    }

    fn symbol(&self, id: ImageId, number: u32) -> Option<u32> {
        let image = self.images.image(id);
        image.first_symbol.checked_add(image.layout.rank(number)?)
    }

    fn span(&mut self, id: ImageId, place: Item) -> Option<Span> {
        let place = self.item(id, place)?;
        Some(self.machine.terms.span(place))
    }

    fn block(&mut self, id: ImageId, tag: u32, items: &[Item], low: Option<u32>) -> Option<Value> {
        let mut items = self.items(id, items)?.into_iter();
        let mut block = match tag {
            tag::MAP => Value::map(
                (0..items.len() / 2)
                    .map(|_| (items.next().unwrap_or_default(), items.next().unwrap_or_default())),
            ),
            tag::TUPLE | tag::TAGGED | tag::SPREAD => Value::block(tag, items),
            _ => return None,
        };
        if let Some(lowest) = low {
            block.mark_open(!self.symbol(id, lowest)?);
        }
        Some(block)
    }

    fn residual_body(&mut self, id: ImageId, body: &record::ResidualBody) -> Option<ResidualBody> {
        let symbol = |&symbol: &Item| self.item(id, symbol).map_or(Leaf::Const(false), Leaf::Var);
        Some(ResidualBody {
            guard: body.guard.restore().substitute(symbol),
            is_fix: body.is_fix,
            parts: self.items(id, &body.parts)?,
            span: self.span(id, body.place)?,
        })
    }

    fn signature(&mut self, id: ImageId, signature: Signature) -> Option<LambdaId> {
        let Signature { name, vars, pack, place } = signature;
        let (mut params, span) = (self.vars(id, &vars)?, self.span(id, place)?);
        let (stage, body) = (params.pop()?, self.body);
        let lambda = Lambda { name: name.into(), params, pack, stage, body, span };
        Some(self.machine.terms.lambda(lambda))
    }

    /// Adds a function or a group to the machine's code, and gives its first function.
    fn code(
        &mut self,
        id: ImageId,
        functions: Vec<record::Function>,
        nodes: Vec<record::Node>,
    ) -> Option<u32> {
        let first = self.machine.code().nodes.len() as NodeId;
        let first_function = self.machine.code().functions.len();
        let ends: Vec<NodeId> = nodes.iter().zip(first..).map(|(it, at)| at + it.size).collect();
        self.machine.code_mut().nodes.reserve(nodes.len());
        for node in nodes {
            let node = self.node(id, node, first, &ends)?;
            self.machine.code_mut().nodes.push(node);
        }
        let function = self.functions(id, functions, first)?;
        self.machine.code_mut().mark_starts(first_function);
        Some(function)
    }

    fn functions(
        &mut self,
        id: ImageId,
        functions: Vec<record::Function>,
        first: NodeId,
    ) -> Option<u32> {
        let names: Rc<[Var]> = self.vars(id, &functions.first()?.names)?.into();
        let table = &mut self.machine.code_mut().functions;
        let index = table.len() as u32;
        table.extend(functions.into_iter().map(|function| {
            let record::Function { node, params, pack, sources, .. } = function;
            let sources = sources.map(|it| it.into_iter().map(Source::restore).collect());
            let member = sources.map(|sources| Member { names: names.clone(), sources });
            Function::new(first + node, params, pack, member)
        }));
        Some(index)
    }

    /// `ends` has the end of each node from `first` on.
    fn node(
        &mut self,
        id: ImageId,
        node: record::Node,
        first: NodeId,
        ends: &[NodeId],
    ) -> Option<Node> {
        let record::Node {
            kind,
            keeps_stage,
            operands,
            place,
            gate,
            watches,
            signature,
            size,
            dead_if_true,
            ..
        } = node;
        let operands = each(operands.into_iter(), |it| self.operand(id, it, first, ends))?;
        let (span, gate) = (self.span(id, place)?, gate.restore());
        Some(Node {
            kind: kind_of(&kind, &operands)?,
            plain: !keeps_stage && watches.is_empty() && !matches!(gate, Gate::Guard(_)),
            keeps_stage,
            is_continuation: node.is_continuation,
            owner_distance: node.owner_distance,
            is_reentrant: Default::default(),
            next: Operand::last_inline(&operands),
            operands: operands.into(),
            dead_if_true,
            call_site: span,
            span,
            gate,
            watches: watches
                .into_iter()
                .map(|(inner, guard)| (first + inner, guard.restore()))
                .collect(),
            signature: LambdaId(self.number(id, signature)?),
            starts: None,
            end: self.machine.code().nodes.len() as NodeId + size,
        })
    }

    fn operand(
        &mut self,
        id: ImageId,
        operand: record::Operand,
        first: NodeId,
        ends: &[NodeId],
    ) -> Option<Operand> {
        Some(match operand {
            record::Operand::Slot(used) => Operand::Slot(used.restore()),
            record::Operand::Const(item) => Operand::Const(self.item(id, item)?),
            // A group with no members.
            record::Operand::Closure(closure) if closure.0.is_empty() => Operand::Const(Value::NIL),
            record::Operand::Closure(closure) => {
                let (functions, captures) = *closure;
                let (start, last) = (functions.first()?.node, functions.last()?.node);
                let nodes = first + start..*ends.get(last as usize)?;
                let function = self.functions(id, functions, first)?;
                let captures = captures.into_iter().map(Use::restore).collect();
                Operand::Closure(Box::new(Closure { function, nodes, captures }))
            }
            record::Operand::Inline(node) => Operand::Inline(first + node),
            record::Operand::Open => Operand::Open,
            record::Operand::Close => Operand::Close,
            record::Operand::Splice => Operand::Splice,
        })
    }
}

/// As collecting into an `Option`, but with no more room than it takes.
fn each<T, U>(
    parts: impl ExactSizeIterator<Item = T>,
    mut make: impl FnMut(T) -> Option<U>,
) -> Option<Vec<U>> {
    let mut made = Vec::with_capacity(parts.len());
    for part in parts {
        made.push(make(part)?);
    }
    Some(made)
}

fn kind_of(kind: &record::Kind, operands: &[Operand]) -> Option<Kind> {
    let primitive = || {
        let Some(Operand::Const(callee)) = operands.first() else { return None };
        let prim = callee.as_prim()?.get();
        if let Run::Function(run) = prim.run { Some(Primitive { prim, run }) } else { None }
    };
    Some(match *kind {
        record::Kind::Call => Kind::Call,
        record::Kind::CallOfTuple => Kind::CallOfTuple,
        record::Kind::Let => Kind::Let,
        record::Kind::Fix(count) => Kind::Fix(count),
        record::Kind::If => Kind::If,
        record::Kind::Prim => Kind::Prim(primitive()?),
        record::Kind::Move(keys) => Kind::Move(keys, primitive()?),
        record::Kind::Fast => Kind::Fast(FastPath::of(primitive()?.prim)?, primitive()?),
    })
}
