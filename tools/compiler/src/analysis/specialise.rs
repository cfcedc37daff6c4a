//! Specialisation: each instance that is still called becomes a function of its own, with its
//! types, its calls resolved, and without what is never reached. Constants get the representations
//! of their classes.

use super::heap::Member;
use super::{Analysis, Callee, InstanceId, layout};
use crate::constants::{Const, Constant, LamId};
use crate::ir::{
    Block, BlockId, Class, Classes, Descriptor, Exit, Family, Form, Function, FunctionId,
};
use crate::ir::{Key, Kind, Op, Operand, Outcome, Tags, Target, Type, key_of};
use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

pub struct Specialised {
    pub functions: PrimaryMap<FunctionId, Function>,
    pub descriptors: Vec<Descriptor>,
    pub descriptor_of: FxHashMap<LamId, usize>,
    pub classes: Classes,
    pub value: Const,
}

/// A constant, and the class that says how it is represented.
type Use = (Const, Class);

struct Specialiser<'a> {
    analysis: Analysis<'a>,
    made: Specialised,
    /// In the order of their functions.
    instances: Vec<InstanceId>,
    numbers: FxHashMap<InstanceId, FunctionId>,
    /// The first descriptor of each group's closures of each class.
    groups: FxHashMap<(Class, usize), usize>,
    constants: FxHashMap<Use, Const>,
    /// The cells and slots whose content is still to be represented.
    holders: Vec<Const>,
}

pub(super) fn specialise(mut analysis: Analysis, value: Const, of: Type) -> Specialised {
    let classes = layout::select(&mut analysis.heap);
    let (functions, descriptors, descriptor_of) = Default::default();
    let made = Specialised { functions, descriptors, descriptor_of, classes, value };
    let (instances, numbers, groups, constants, holders) = Default::default();
    let mut this = Specialiser { analysis, made, instances, numbers, groups, constants, holders };
    let of = this.resolve(of);
    this.made.value = this.represent(value, of);
    loop {
        if let Some(holder) = this.holders.pop() {
            this.represent_content(holder);
        } else if let Some(&next) = this.instances.get(this.made.functions.len()) {
            let function = this.function(next);
            this.made.functions.push(function);
        } else {
            return this.made;
        }
    }
}

impl Specialiser<'_> {
    fn resolve(&mut self, of: Type) -> Type {
        layout::resolve(&mut self.analysis.heap, of)
    }

    fn number(&mut self, instance: InstanceId) -> FunctionId {
        *self.numbers.entry(instance).or_insert_with(|| {
            self.instances.push(instance);
            FunctionId::new(self.instances.len() - 1)
        })
    }

    fn function(&mut self, id: InstanceId) -> Function {
        let mut function = self.analysis.function(id).clone();
        for (value, data) in function.values.iter_mut() {
            data.of = self.resolve(self.analysis.instances[id].types[value]);
            if let Some(constant) = data.constant.filter(|_| data.of != Type::NONE) {
                data.constant = Some(self.represent(constant, data.of));
            }
        }
        function.outcome = self.analysis.instances[id].outcome.clone();
        if let Outcome::Values(types) = &mut function.outcome {
            types.iter_mut().for_each(|of| *of = self.resolve(*of));
        }
        for home in Vec::from_iter(function.blocks.keys()) {
            let block = std::mem::take(&mut function.blocks[home]);
            function.blocks[home] = self.block(id, home, block, &function);
        }
        function.sort();
        function
    }

    fn block(
        &mut self,
        id: InstanceId,
        home: BlockId,
        mut block: Block,
        function: &Function,
    ) -> Block {
        let Some(progress) = self.analysis.instances[id].progress[home] else {
            return Block::default();
        };
        let is_reached = |args: &[Operand]| args.iter().all(|&it| function.tags(it) != Tags::NONE);
        if progress < block.ops.len() {
            let fails = is_reached(&block.ops[progress].args);
            block.ops.truncate(progress + usize::from(fails));
            block.exit = Exit::Stop;
        } else if !is_reached(block.exit.operands()) {
            block.exit = Exit::Stop;
        }
        let callee =
            |this: &Self, at| this.analysis.instances[id].callees.get(&(home, at)).copied();
        for (at, op) in block.ops.iter_mut().enumerate() {
            match (&mut op.kind, callee(self, at)) {
                (_, Some(Callee::Primitive(prim))) => {
                    *op = Op::new(Kind::Prim(prim), op.args[1..].to_vec(), op.results[0]);
                }
                (Kind::Call { target, .. }, Some(callee)) => {
                    self.redirect(target, &mut op.args, callee)
                }
                (Kind::Closure { first, count, .. }, _) => {
                    let class = function.values[op.results[0]].of.class(Family::Function);
                    *first = self.group(class, *first, *count);
                }
                _ => {}
            }
        }
        match (&mut block.exit, callee(self, block.ops.len())) {
            (Exit::Tail(target, args), Some(callee)) => self.redirect(target, args, callee),
            (Exit::Deliver(callee, _), Some(Callee::Instance { id, .. })) => {
                *callee = self.number(id)
            }
            _ => {}
        }
        block
    }

    fn redirect(&mut self, target: &mut Target, args: &mut Vec<Operand>, callee: Callee) {
        *target = match callee {
            Callee::Instance { id, passed } => {
                args.drain(..usize::from(!passed));
                Target::Known(self.number(id))
            }
            _ => Target::Closure,
        };
    }

    /// The first of the descriptors that a group's closures of this class have.
    fn group(&mut self, class: Class, first: usize, count: usize) -> usize {
        if let Some(&known) = self.groups.get(&(class, first)).filter(|_| count > 0) {
            return known;
        }
        let start = self.made.descriptors.len();
        for number in first..first + count {
            let entry = self.analysis.heap.node(class).members[&Member::Closure(number)];
            self.describe(number, entry);
            self.groups.insert((class, first), start);
        }
        start
    }

    fn describe(&mut self, number: usize, entry: Option<InstanceId>) {
        let entry = entry.map(|it| self.number(it));
        self.made
            .descriptors
            .push(Descriptor { entry, ..self.analysis.descriptors[number].clone() });
    }

    /// A constant as a place of the type `of` holds it.
    fn represent(&mut self, constant: Const, of: Type) -> Const {
        let root = self.use_of(constant, of);
        let mut pending = vec![root];
        while let Some(&next) = pending.last() {
            if self.constants.contains_key(&next) {
                pending.pop();
                continue;
            }
            let parts = self.parts(next);
            let count = pending.len();
            pending.extend(parts.iter().filter(|part| !self.constants.contains_key(part)));
            if pending.len() == count {
                let made = self.make(next, parts.iter().map(|part| self.constants[part]).collect());
                self.constants.insert(next, made);
            }
        }
        self.constants[&root]
    }

    /// Everything that escapes is represented alike, and so is a string whose place matters.
    fn use_of(&self, constant: Const, of: Type) -> Use {
        let class = match &self.analysis.pool[constant] {
            Constant::Tuple(_) => of.class(Family::Tuple),
            Constant::Map(_) => of.class(Family::Map),
            Constant::Tagged(_) => of.class(Family::Tagged),
            Constant::Plain(_) if of.tags.meets(Tags::ATOM) => Class::NONE,
            _ => Class::UNKNOWN,
        };
        (constant, if self.made.classes[class].escapes { Class::UNKNOWN } else { class })
    }

    fn parts(&self, (constant, class): Use) -> Vec<Use> {
        let (pool, info) = (&*self.analysis.pool, &self.made.classes[class]);
        let under = |key: Option<Key>| key.map_or(info.rest, |key| info.part(key));
        match &pool[constant] {
            Constant::Tuple(items) => (0..)
                .zip(items)
                .map(|(at, &it)| self.use_of(it, info.part(Key::Index(at))))
                .collect(),
            Constant::Map(parts) => {
                let entry = |&[key, value]: &[Const; 2]| {
                    [self.use_of(key, info.keys), self.use_of(value, under(key_of(key, pool)))]
                };
                parts.as_chunks().0.iter().flat_map(entry).collect()
            }
            &Constant::Tagged([kind, payload]) => {
                vec![(kind, Class::UNKNOWN), self.use_of(payload, info.rest)]
            }
            Constant::Staged(_, captures) => {
                captures.iter().map(|&it| self.use_of(it, Type::unknown(Tags::NONE))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn make(&mut self, (constant, class): Use, parts: Vec<Const>) -> Const {
        let (pool, info) = (&mut *self.analysis.pool, &self.made.classes[class]);
        let is_map = matches!(pool[constant], Constant::Map(_));
        let made = match (&pool[constant], &info.form) {
            (Constant::Plain(_), _) if class == Class::NONE => return pool.interned(constant),
            (Constant::Cell(_) | Constant::Slot { .. }, _) => {
                self.holders.push(constant);
                return constant;
            }
            (&Constant::Function(lam), _) => {
                let number = self.analysis.descriptor_of[&lam];
                self.made.descriptor_of.insert(lam, self.made.descriptors.len());
                self.describe(number, self.analysis.constant_entries.get(&number).copied());
                return constant;
            }
            (_, &Form::Array { layout, .. }) => Constant::Packed { layout, is_map, parts },
            (_, Form::Struct { layouts, .. }) => {
                let keys = parts.iter().step_by(2).filter_map(|&key| key_of(key, pool));
                let fits = |shape: &Vec<Key>| match is_map {
                    true => keys.clone().eq(shape.iter().copied()),
                    false => shape.len() == parts.len(),
                };
                let layout =
                    layouts[info.shapes.iter().position(fits).expect("its shape was noted")];
                let values =
                    parts.iter().copied().skip(is_map.into()).step_by(1 + usize::from(is_map));
                Constant::Packed { layout, is_map, parts: values.collect() }
            }
            (old, _) if old.parts() == parts => return constant,
            (Constant::Tuple(_), _) => Constant::Tuple(parts),
            (Constant::Map(_), _) => Constant::Map(parts),
            (Constant::Tagged(_), _) => Constant::Tagged([parts[0], parts[1]]),
            _ => return constant,
        };
        pool.add(made)
    }

    fn represent_content(&mut self, holder: Const) {
        let (Constant::Cell(Some(content)) | Constant::Slot { content: Some(content), .. }) =
            self.analysis.pool[holder]
        else {
            return;
        };
        let class = self.analysis.heap.find(self.analysis.constants[&holder].class(Family::Cell));
        let represented = self.represent(content, self.made.classes[class].rest);
        if let Constant::Cell(content) | Constant::Slot { content, .. } =
            &mut self.analysis.pool[holder]
        {
            *content = Some(represented);
        }
    }
}
