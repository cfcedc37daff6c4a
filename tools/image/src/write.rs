//! From a value to its image. Records are numbered breadth first, so that the bytes depend only on
//! the value's structure.

use crate::mirror::{Condition, Gate, Source, Use};
use crate::record::{self, Item, Layout, Link, Record, Signature};
use crate::{Address, ImageId, Refusal};
use mdsl_core::{LambdaId, Span, Var};
use mdsl_runtime::{Value, tag};
use mdsl_stager::Machine;
use mdsl_stager::bytecode::{Kind, Leaf, Node, NodeId, Operand};
use mdsl_stager::residual::{Residual, Shape, binder, contents, number};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Writing a larger image would take longer than most modules take to load.
const MAX_BYTES: usize = 32 << 20;

enum Pending {
    Object(Value),
    /// By its first function.
    Code(u32),
}

struct Writer<'a> {
    machine: &'a Machine,
    owners: &'a FxHashMap<u64, Address>,
    /// The number by which links name each image.
    linked: FxHashMap<ImageId, u32>,
    bytes: Vec<u8>,
    offsets: Vec<u32>,
    /// The object of each record, or `nil`.
    made: Vec<Value>,
    pending: VecDeque<(u32, Pending)>,
    /// By address.
    objects: FxHashMap<u64, Link>,
    codes: FxHashMap<u32, u32>,
    vars: FxHashMap<Var, u32>,
    signatures: FxHashMap<LambdaId, u32>,
    /// Variables and signatures by their bytes: only what they say matters, and most say the same.
    interned: FxHashMap<Vec<u8>, u32>,
    /// From the machine's numbers to the image's.
    symbols: FxHashMap<u32, u32>,
}

/// Gives the bytes, and the object of each record.
pub fn write(
    machine: &Machine,
    value: &Value,
    owners: &FxHashMap<u64, Address>,
    linked: &[ImageId],
) -> Result<(Vec<u8>, Vec<Value>), Refusal> {
    let mut writer = Writer {
        machine,
        owners,
        linked: linked.iter().copied().zip(1..).collect(),
        bytes: Vec::new(),
        offsets: vec![0],
        made: vec![Value::NIL],
        pending: VecDeque::new(),
        objects: FxHashMap::default(),
        codes: FxHashMap::default(),
        vars: FxHashMap::default(),
        signatures: FxHashMap::default(),
        interned: FxHashMap::default(),
        symbols: FxHashMap::default(),
    };
    let root = Record::Root(writer.item(value));
    writer.put(0, &root);
    while let Some((index, pending)) = writer.pending.pop_front() {
        let record = match pending {
            Pending::Object(object) => writer.object(&object)?,
            Pending::Code(function) => writer.code(function),
        };
        writer.put(index, &record);
        if writer.bytes.len() > MAX_BYTES {
            return Err("its value is too large");
        }
    }
    let ranks = writer.ranks();
    Layout::finish(&mut writer.bytes, &writer.offsets, &ranks);
    Ok((writer.bytes, writer.made))
}

impl Writer<'_> {
    fn reserve(&mut self, object: Value) -> u32 {
        self.offsets.push(0);
        self.made.push(object);
        self.offsets.len() as u32 - 1
    }

    fn put(&mut self, index: u32, record: &Record) {
        self.offsets[index as usize] = self.bytes.len() as u32;
        record::encode(record, &mut self.bytes);
    }

    fn intern(&mut self, record: &Record) -> u32 {
        let start = self.bytes.len();
        record::encode(record, &mut self.bytes);
        if let Some(&index) = self.interned.get(&self.bytes[start..]) {
            self.bytes.truncate(start);
            return index;
        }
        let index = self.reserve(Value::NIL);
        self.offsets[index as usize] = start as u32;
        self.interned.insert(self.bytes[start..].to_vec(), index);
        index
    }

    fn ranks(&self) -> Vec<u32> {
        let mut symbols: Vec<_> = self.symbols.iter().collect();
        symbols.sort_unstable();
        let mut ranks = vec![0; symbols.len()];
        symbols.into_iter().zip(0..).for_each(|((_, &own), rank)| ranks[own as usize] = rank);
        ranks
    }

    fn symbol(&mut self, number: u32) -> u32 {
        let next = self.symbols.len() as u32;
        *self.symbols.entry(number).or_insert(next)
    }

    /// The first of the symbols that a function binds. All get ranks, to keep them consecutive.
    fn bound(&mut self, first: u32, count: usize) -> u32 {
        for number in (first..).take(count) {
            self.symbol(number);
        }
        self.symbol(first)
    }

    fn item(&mut self, value: &Value) -> Item {
        match value.tag() {
            tag::NIL => Item::Nil,
            tag::BOOL => Item::Bool(value.bits() != 0),
            tag::INT => Item::Int(value.bits() as i64),
            tag::FLOAT => Item::Float(value.bits()),
            tag::STAGE => Item::Stage(value.bits() != 0),
            tag::PRIM => Item::Prim(value.bits() as u16),
            tag::SYMBOL => {
                Item::Symbol { number: self.symbol(number(value)), var: self.var(binder(value)) }
            }
            tag::NAME => Item::Name(self.link(value)),
            _ if value.member() == 0 => Item::Object(self.link(value)),
            _ => Item::Member(self.link(value), value.member()),
        }
    }

    fn items<'v>(&mut self, values: impl IntoIterator<Item = &'v Value>) -> Vec<Item> {
        values.into_iter().map(|value| self.item(value)).collect()
    }

    fn link(&mut self, value: &Value) -> Link {
        if let Some(&link) = self.objects.get(&value.bits()) {
            return link;
        }
        // An atom belongs to no module, though several may have come to hold it.
        if !value.is_of_atom()
            && let Some(&(owner, index)) = self.owners.get(&value.bits())
            && let Some(&image) = self.linked.get(&owner)
        {
            return Link { image, index };
        }
        let object = value.clone().into_string().with_member(0);
        let link = Link { image: 0, index: self.reserve(object.clone()) };
        self.pending.push_back((link.index, Pending::Object(object)));
        self.objects.insert(value.bits(), link);
        link
    }

    fn place(&mut self, span: Span) -> Item {
        let place = self.machine.terms.place(span);
        if place.is_user_place() { self.item(&place) } else { Item::Nil }
    }

    fn var(&mut self, var: Var) -> u32 {
        if let Some(&index) = self.vars.get(&var) {
            return index;
        }
        let index = self.own_var(var);
        self.vars.insert(var, index);
        index
    }

    /// As [`Writer::var`], for one that is not likely to be met again.
    fn own_var(&mut self, var: Var) -> u32 {
        let info = &self.machine.terms[var];
        let record = Record::Var(String::from(&*info.name), self.place(info.span));
        self.intern(&record)
    }

    fn signature(&mut self, id: LambdaId) -> u32 {
        if let Some(&index) = self.signatures.get(&id) {
            return index;
        }
        let lambda = &self.machine.terms[id];
        let vars = lambda.params.iter().chain([&lambda.stage]);
        let signature = Signature {
            name: String::from(&*lambda.name),
            vars: vars.map(|&var| self.own_var(var)).collect(),
            pack: lambda.pack,
            place: self.place(lambda.span),
        };
        let index = self.intern(&Record::Signature(signature));
        self.signatures.insert(id, index);
        index
    }

    fn object(&mut self, object: &Value) -> Result<Record, Refusal> {
        if let Some(residual) = Residual::of(object) {
            return Ok(self.residual(residual));
        }
        Ok(match object.tag() {
            tag::STR => self.text(object),
            tag::TUPLE | tag::MAP | tag::TAGGED | tag::SPREAD => Record::Block {
                tag: object.tag(),
                items: self.items(contents(object)),
                lowest: (object.open() != 0).then(|| self.symbol(!object.open())),
            },
            tag::CELL => Record::Cell(self.item(&object.content())),
            tag::SLOT => Record::Slot {
                name: self.item(&object.items()[2]),
                content: object.slot_content().map(|content| self.item(&content)),
            },
            tag::CLOSURE => Record::Closure {
                code: self.code_of(object.items()[0].bits() as u32),
                captures: self.items(&object.items()[1..]),
            },
            _ => return Err("its value holds the result of `$compile`"),
        })
    }

    fn text(&mut self, text: &Value) -> Record {
        if let (Some(root), Some(range)) = (text.root(), text.range())
            && root.bits() != text.bits()
        {
            return Record::View { root: self.link(&root), start: range.start, end: range.end };
        }
        let origin = text.origin().map(|origin| {
            let skipped = text.position().map_or(0, |start| start.line - 1);
            (origin.file.to_string(), origin.internal, skipped)
        });
        Record::Text(text.as_str().unwrap_or_default().to_owned(), origin)
    }

    fn residual(&mut self, Residual { first, shape, .. }: &Residual) -> Record {
        match shape {
            Shape::Lambda { signature, body } => Record::Lambda {
                first: self.bound(*first, self.machine.terms[*signature].params.len() + 1),
                signature: self.signature(*signature),
                body: record::ResidualBody {
                    guard: Condition::of(&body.guard.substitute(|it| Leaf::Var(self.item(it)))),
                    is_fix: body.is_fix,
                    parts: self.items(&body.parts),
                    place: self.place(body.span),
                },
            },
            Shape::Group { names, members } => Record::Group {
                first: self.bound(*first, names.len()),
                names: names.iter().map(|&name| self.var(name)).collect(),
                members: self.items(members),
            },
        }
    }

    /// Code has no identity, so each image has its own copy of what its closures run.
    fn code_of(&mut self, function: u32) -> u32 {
        if let Some(&index) = self.codes.get(&function) {
            return index;
        }
        let index = self.reserve(Value::NIL);
        self.pending.push_back((index, Pending::Code(function)));
        self.codes.insert(function, index);
        index
    }

    fn code(&mut self, function: u32) -> Record {
        let code = self.machine.code();
        let nodes = code.nodes_of(code.group(function));
        let (functions, first) = (self.functions(function, nodes.start), nodes.start);
        Record::Code(functions, nodes.map(|id| self.node(code.node(id), id, first)).collect())
    }

    fn functions(&mut self, function: u32, first: NodeId) -> Vec<record::Function> {
        let mut functions = Vec::new();
        for function in self.machine.code().group(function) {
            let member = function.member.as_ref();
            let names = member.filter(|_| functions.is_empty()).map_or(&[][..], |it| &it.names);
            functions.push(record::Function {
                node: function.node - first,
                params: function.params,
                pack: function.pack,
                names: names.iter().map(|&name| self.var(name)).collect(),
                sources: member.map(|member| member.sources.iter().map(Source::of).collect()),
            });
        }
        functions
    }

    fn node(&mut self, node: &Node, id: NodeId, first: NodeId) -> record::Node {
        let watches =
            node.watches.iter().map(|(inner, guard)| (inner - first, Condition::of(guard)));
        // Without its owner, nothing could tell a move that it has become unsafe.
        let may_move =
            node.owner_distance <= id - first && !self.machine.code().owner(id).is_reentrant.get();
        record::Node {
            is_continuation: may_move && node.is_continuation,
            owner_distance: if may_move { node.owner_distance } else { 0 },
            kind: match node.kind {
                Kind::Call => record::Kind::Call,
                Kind::CallOfTuple => record::Kind::CallOfTuple,
                Kind::Let => record::Kind::Let,
                Kind::Fix(count) => record::Kind::Fix(count),
                Kind::If => record::Kind::If,
                Kind::Prim(_) => record::Kind::Prim,
                Kind::Move(keys, _) if may_move => record::Kind::Move(keys),
                Kind::Fast(..) | Kind::Move(..) => record::Kind::Fast,
            },
            keeps_stage: node.keeps_stage,
            operands: node.operands.iter().map(|operand| self.operand(operand, first)).collect(),
            dead_if_true: node.dead_if_true,
            place: self.place(node.call_site),
            gate: Gate::of(&node.gate),
            watches: watches.collect(),
            signature: self.signature(node.signature),
            size: node.end - id,
        }
    }

    fn operand(&mut self, operand: &Operand, first: NodeId) -> record::Operand {
        match operand {
            Operand::Slot(used) => record::Operand::Slot(Use::of(used)),
            Operand::Const(value) => record::Operand::Const(self.item(value)),
            Operand::Closure(closure) => {
                let functions = match closure.nodes.is_empty() {
                    true => Vec::new(),
                    false => self.functions(closure.function, first),
                };
                let captures = closure.captures.iter().map(Use::of).collect();
                record::Operand::Closure(Box::new((functions, captures)))
            }
            Operand::Inline(node) => record::Operand::Inline(node - first),
            Operand::Open => record::Operand::Open,
            Operand::Close => record::Operand::Close,
            Operand::Splice => record::Operand::Splice,
        }
    }
}
