//! The abstract heap: alias classes, which are joined by unification as in Steensgaard's "Points-to
//! Analysis in Almost Linear Time".
//!
//! Tags flow only from a value to its uses. Classes are merged wherever two can be in one place, so
//! that each place holds one representation. A class that meets [`Class::UNKNOWN`] is not merged
//! with it, but *escapes*: it gets the uniform representation, and keeps its parts' types unless
//! they can be changed from outside.

use super::{InstanceId, Place};
use crate::ir::{Class, ClassInfo, Family, Key, Outcome, Prim, Type};
use cranelift_entity::PrimaryMap;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

/// The most shapes, and the most fields, of a class that is not open.
const MAX_SHAPES: usize = 64;
pub const MAX_FIELDS: usize = 64;

/// One of the functions that a class of them has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    /// By its descriptor.
    Closure(usize),
    Constant(usize),
    Primitive(u16),
}

/// All the indirect calls of one class of functions with one number of arguments.
#[derive(Clone)]
pub struct Signature {
    pub params: Vec<Type>,
    pub outcome: Outcome,
}

pub struct Node {
    parent: Class,
    family: Family,
    pub info: ClassInfo,
    /// Whether a key that is no constant may be stored under, so that all parts are `rest`.
    is_dynamic: bool,
    /// Whether the runtime makes or searches its objects, which are then not packed.
    pub is_uniform: bool,
    /// Whether it is sliced from the front.
    pub is_queue: bool,
    /// The strings that these may have been cut from. If a place is looked at, theirs matter.
    sources: Vec<Class>,
    /// Each with its entry, once it is called.
    pub members: BTreeMap<Member, Option<InstanceId>>,
    pub signatures: BTreeMap<usize, Signature>,
    /// What to look at again when it changes.
    readers: Vec<Place>,
}

enum Task {
    Merge(Class, Class),
    Escape(Class),
}

pub struct Heap {
    nodes: PrimaryMap<Class, Node>,
    tasks: Vec<Task>,
    /// What is to be looked at again.
    pub stale: BTreeSet<Place>,
}

impl Member {
    pub fn prim(self) -> Option<Prim> {
        if let Member::Primitive(id) = self { Some(mdsl_runtime::PrimId(id).into()) } else { None }
    }
}

impl Heap {
    pub fn new() -> Heap {
        let mut heap = Heap { nodes: PrimaryMap::new(), tasks: Vec::new(), stale: BTreeSet::new() };
        let [_none, unknown] = [(); 2].map(|()| heap.add(Family::Cell));
        let node = &mut heap.nodes[unknown];
        (node.info.rest, node.info.keys) = (Type::ANY, Type::ANY);
        (node.info.is_open, node.info.is_sparse, node.info.escapes) = (true, true, true);
        (node.is_dynamic, node.is_uniform) = (true, true);
        heap
    }

    pub fn add(&mut self, family: Family) -> Class {
        self.nodes.push(Node {
            parent: self.nodes.next_key(),
            family,
            info: ClassInfo::default(),
            is_dynamic: false,
            is_uniform: false,
            is_queue: false,
            sources: Vec::new(),
            members: BTreeMap::new(),
            signatures: BTreeMap::new(),
            readers: Vec::new(),
        })
    }

    pub fn find(&mut self, mut class: Class) -> Class {
        while self.nodes[class].parent != class {
            let grandparent = self.nodes[self.nodes[class].parent].parent;
            self.nodes[class].parent = grandparent;
            class = grandparent;
        }
        class
    }

    pub fn node(&mut self, class: Class) -> &mut Node {
        let class = self.find(class);
        &mut self.nodes[class]
    }

    /// The classes that have not been merged into another, each with its family.
    pub fn roots(&self) -> Vec<(Class, Family)> {
        let roots = self.nodes.iter().filter(|(class, node)| node.parent == *class);
        roots.map(|(class, node)| (class, node.family)).collect()
    }

    /// A class's node, for a `reader` that depends on it.
    pub fn watch(&mut self, class: Class, reader: Place) -> &mut Node {
        let node = self.node(class);
        if class > Class::UNKNOWN && node.readers.last() != Some(&reader) {
            node.readers.push(reader);
        }
        node
    }

    /// Has the readers of a class looked at again, and the calls of a class of functions.
    pub fn touch(&mut self, class: Class) {
        let class = self.find(class);
        let node = &mut self.nodes[class];
        self.stale.extend(node.readers.drain(..));
        if node.family == Family::Function && (node.info.escapes || !node.signatures.is_empty()) {
            self.stale.insert(Place::Calls(class));
        }
    }

    /// Widens `old` to cover `more`, and says whether that has changed it.
    pub fn widen(&mut self, old: &mut Type, more: Type) -> bool {
        let before = *old;
        old.tags = old.tags | more.tags;
        for family in Family::ALL {
            match (old.class(family), more.class(family)) {
                (own, other) if own == other || other == Class::NONE => {}
                (Class::NONE, other) => *old = old.with(family, other),
                (Class::UNKNOWN, known) | (known, Class::UNKNOWN) => {
                    self.tasks.push(Task::Escape(known));
                    *old = old.with(family, Class::UNKNOWN);
                }
                (own, other) => self.tasks.push(Task::Merge(own, other)),
            }
        }
        *old != before
    }

    pub fn join(&mut self, mut left: Type, right: Type) -> Type {
        self.widen(&mut left, right);
        left
    }

    pub fn widen_all(&mut self, old: &mut [Type], more: &[Type]) -> bool {
        old.iter_mut().zip(more).fold(false, |grew, (old, &more)| self.widen(old, more) || grew)
    }

    pub fn widen_outcome(&mut self, old: &mut Outcome, more: &Outcome) -> bool {
        match (&mut *old, more) {
            (_, Outcome::Never) => return false,
            (Outcome::Never, _) => *old = more.clone(),
            (Outcome::Values(own), Outcome::Values(more)) if own.len() == more.len() => {
                return self.widen_all(own, more);
            }
            _ => {
                self.escape_outcome(old);
                self.escape_outcome(more);
                return std::mem::replace(old, Outcome::Unknown) != Outcome::Unknown;
            }
        }
        true
    }

    /// Gives a value to code that the analysis cannot see.
    pub fn escape(&mut self, of: Type) {
        self.join(Type::ANY, of);
    }

    pub fn escape_outcome(&mut self, outcome: &Outcome) {
        if let Outcome::Values(types) = outcome {
            types.iter().for_each(|&of| self.escape(of));
        }
    }

    /// Does the merging and escaping that has been asked for.
    pub fn settle(&mut self) {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Merge(left, right) => self.merge(left, right),
                Task::Escape(class) => self.let_escape(class),
            }
        }
    }

    fn let_escape(&mut self, class: Class) {
        let node = self.node(class);
        if std::mem::replace(&mut node.info.escapes, true) {
            return;
        }
        let info = &node.info;
        let parts: Vec<Type> =
            info.fields.values().copied().chain([info.rest, info.keys]).collect();
        match (node.family, std::mem::take(&mut node.sources)) {
            (Family::Function, _) => self.touch(class),
            (Family::Text, sources) => self.tasks.extend(sources.into_iter().map(Task::Escape)),
            (Family::Cell, _) => self.store(class, None, Type::ANY),
            _ => parts.into_iter().for_each(|part| self.escape(part)),
        }
    }

    fn merge(&mut self, left: Class, right: Class) {
        let (left, right) = (self.find(left), self.find(right));
        if left == right {
            return;
        }
        let weight = |node: &Node| {
            node.readers.len() + node.info.fields.len() + node.members.len() + node.sources.len()
        };
        let is_heavier = weight(&self.nodes[left]) >= weight(&self.nodes[right]);
        let (kept, gone) = if is_heavier { (left, right) } else { (right, left) };
        let node = &mut self.nodes[gone];
        self.stale.extend(node.readers.drain(..));
        let (info, sources) = (std::mem::take(&mut node.info), std::mem::take(&mut node.sources));
        let (members, signatures) =
            (std::mem::take(&mut node.members), std::mem::take(&mut node.signatures));
        let (is_dynamic, is_uniform, is_queue) = (node.is_dynamic, node.is_uniform, node.is_queue);
        node.parent = kept;

        let node = &mut self.nodes[kept];
        node.is_uniform |= is_uniform;
        node.is_queue |= is_queue;
        node.info.is_sparse |= info.is_sparse;
        self.tasks.extend(info.escapes.then_some(Task::Escape(kept)));
        if is_dynamic {
            self.store(kept, None, info.rest);
        } else if info.is_open {
            self.open(kept);
        }
        self.store_key(kept, info.keys);
        info.fields.into_iter().for_each(|(key, of)| self.store(kept, Some(key), of));
        info.shapes.iter().for_each(|shape| self.add_shape(kept, shape));
        sources.into_iter().for_each(|source| self.add_source(kept, source));
        members.into_keys().for_each(|member| self.add_member(kept, member));
        for signature in signatures.into_values() {
            self.add_call(kept, &signature.params);
        }
    }

    /// Notes that a part of a class's objects can be of a type. With no key, any part can.
    pub fn store(&mut self, class: Class, key: Option<Key>, of: Type) {
        if class == Class::NONE {
            return;
        }
        let node = self.node(class);
        let is_new = key.is_some_and(|key| !node.info.fields.contains_key(&key));
        let is_slot = matches!(key, Some(Key::Slot(_)));
        if key.is_none() || (is_new && !is_slot && node.info.fields.len() == MAX_FIELDS) {
            self.make_dynamic(class);
        }
        let node = self.node(class);
        let (key, escapes) = (key.filter(|_| !node.is_dynamic), node.info.escapes && !is_slot);
        let mut part = key.map_or(node.info.rest, |key| node.info.part(key));
        if self.widen(&mut part, of) {
            let info = &mut self.node(class).info;
            *key.map_or(&mut info.rest, |key| info.fields.entry(key).or_default()) = part;
            self.touch(class);
        }
        if escapes {
            self.escape(of);
        }
    }

    /// Notes a key of a map.
    pub fn store_key(&mut self, class: Class, of: Type) {
        let mut keys = self.node(class).info.keys;
        if class != Class::NONE && self.widen(&mut keys, of) {
            self.node(class).info.keys = keys;
            self.touch(class);
        }
        if self.node(class).info.escapes {
            self.escape(of);
        }
    }

    /// Makes an array of a class of tuples, or a dictionary of a class of maps.
    pub fn make_dynamic(&mut self, class: Class) {
        let node = self.node(class);
        if class != Class::NONE && !std::mem::replace(&mut node.is_dynamic, true) {
            let fields = std::mem::take(&mut node.info.fields);
            self.open(class);
            self.touch(class);
            fields.into_values().for_each(|of| self.store(class, None, of));
        }
    }

    /// Gives up on knowing which keys a class's objects have.
    pub fn open(&mut self, class: Class) {
        let info = &mut self.node(class).info;
        if class != Class::NONE && !std::mem::replace(&mut info.is_open, true) {
            info.shapes.clear();
            self.touch(class);
        }
    }

    pub fn add_shape(&mut self, class: Class, shape: &[Key]) {
        let node = self.node(class);
        if node.info.is_open || node.info.shapes.iter().any(|own| own == shape) {
            return;
        }
        node.info.shapes.push(shape.to_vec());
        if node.info.shapes.len() > MAX_SHAPES {
            self.open(class);
        }
        self.touch(class);
    }

    pub fn add_source(&mut self, class: Class, source: Class) {
        let node = self.node(class);
        if source <= Class::UNKNOWN {
        } else if node.info.escapes {
            self.tasks.push(Task::Escape(source));
        } else if node.sources.last() != Some(&source) {
            node.sources.push(source);
        }
    }

    pub fn add_member(&mut self, class: Class, member: Member) {
        if let Entry::Vacant(new) = self.node(class).members.entry(member) {
            new.insert(None);
            self.touch(class);
        }
    }

    /// Notes an indirect call of a class of functions.
    pub fn add_call(&mut self, class: Class, args: &[Type]) {
        let known = self.node(class).signatures.remove(&args.len());
        let is_new = known.is_none();
        let fresh = || Signature { params: args.to_vec(), outcome: Outcome::Never };
        let mut signature = known.unwrap_or_else(fresh);
        if self.widen_all(&mut signature.params, args) || is_new {
            let class = self.find(class);
            self.stale.insert(Place::Calls(class));
        }
        self.node(class).signatures.insert(args.len(), signature);
    }

    /// What a key leads to. With none, what any can.
    pub fn load(&mut self, class: Class, key: Option<Key>, reader: Place) -> Type {
        let info = &self.watch(class, reader).info;
        if let Some(key) = key {
            return info.part(key);
        }
        let (rest, fields) = (info.rest, Vec::from_iter(info.fields.values().copied()));
        fields.into_iter().fold(rest, |all, field| self.join(all, field))
    }
}
