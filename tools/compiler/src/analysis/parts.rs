//! What making, reading and changing tuples and maps does to their classes.

use super::Analysis;
use super::transfer::truth;
use crate::ir::{Class, Family, Key, Tags, Type};

/// A longer tuple is an array.
pub const MAX_STRUCT: usize = 16;

/// An operand that names a part.
#[derive(Clone, Copy)]
pub struct Index {
    pub of: Type,
    pub constant: Option<Key>,
}

impl Index {
    fn position(self) -> Option<Key> {
        self.constant.filter(|key| matches!(key, Key::Index(_)))
    }

    fn field(self) -> Option<Key> {
        self.constant.filter(|key| matches!(key, Key::Text(_)))
    }
}

impl Analysis<'_> {
    pub(super) fn fill_tuple(&mut self, class: Class, items: &[Type]) {
        if items.len() > MAX_STRUCT {
            self.heap.make_dynamic(class);
        }
        let shape: Vec<Key> = (0..items.len() as u32).map(Key::Index).collect();
        shape.iter().zip(items).for_each(|(&key, &of)| self.heap.store(class, Some(key), of));
        self.heap.add_shape(class, &shape);
    }

    /// From keys and values in turn.
    pub(super) fn fill_map(&mut self, class: Class, keys: &[Option<Key>], parts: &[Type]) {
        let mut shape = Vec::new();
        for (&constant, &[of, value]) in keys.iter().step_by(2).zip(parts.as_chunks().0) {
            let key = Index { of, constant };
            self.store_entry(class, key, value);
            if !self.heap.node(class).info.is_open {
                match key.field().filter(|key| !shape.contains(key)) {
                    Some(key) => shape.push(key),
                    None => self.heap.open(class),
                }
            }
        }
        self.heap.add_shape(class, &shape);
    }

    fn store_entry(&mut self, class: Class, key: Index, value: Type) {
        self.heap.store(class, key.field(), value);
        self.heap.store_key(
            class,
            if key.field().is_some() { Type::plain(Tags::STRING) } else { key.of },
        );
    }

    /// Sets a key of a map, which may be new to it.
    pub(super) fn insert(&mut self, class: Class, key: Index, value: Type) {
        self.store_entry(class, key, value);
        let info = &self.heap.watch(class, self.place).info;
        if !key.field().is_some_and(|key| info.always_has(key)) {
            self.heap.open(class);
        }
    }

    /// What a map has under a key.
    pub(super) fn entry(&mut self, whole: Type, key: Index) -> Type {
        let class = whole.class(Family::Map);
        self.search(class, key);
        self.heap.load(class, key.field(), self.place)
    }

    /// Only the runtime's own maps are searched for a key that is no constant.
    fn search(&mut self, class: Class, key: Index) {
        self.heap.node(class).is_uniform |= key.field().is_none() && class != Class::NONE;
    }

    /// What a tuple or a map has under a key.
    pub(super) fn part(&mut self, whole: Type, key: Index) -> Type {
        let entry = self.entry(whole, key);
        if !key.of.tags.meets(Tags::INT) {
            return entry;
        }
        let class = whole.class(Family::Tuple);
        if key.position().is_none() {
            self.heap.make_dynamic(class);
        }
        let item = self.heap.load(class, key.position(), self.place);
        self.heap.join(entry, item)
    }

    /// Replaces the part at a path, and says whether there can be one.
    pub(super) fn put(&mut self, whole: Type, path: &[Index], value: Type) -> bool {
        let Some((&last, before)) = path.split_last() else { return true };
        let parent = before.iter().fold(whole, |whole, &key| self.part(whole, key));
        if last.of.tags.meets(Tags::INT) {
            self.heap.store(parent.class(Family::Tuple), last.position(), value);
        }
        self.insert(parent.class(Family::Map), last, value);
        parent.tags.meets(Tags::MAP | Tags::TUPLE)
    }

    pub(super) fn has(&mut self, whole: Type, key: Index) -> Type {
        let class = whole.class(Family::Map);
        self.search(class, key);
        match key.field() {
            Some(key) => self.test_shapes(whole, Family::Map, |shape| shape.contains(&key)),
            None => truth(whole.tags.meets(Tags::MAP), true),
        }
    }

    /// Whether a value is of a family, and has a shape that passes a test.
    pub(super) fn test_shapes(
        &mut self,
        whole: Type,
        family: Family,
        test: impl Fn(&[Key]) -> bool,
    ) -> Type {
        let info = &self.heap.watch(whole.class(family), self.place).info;
        let can_give =
            |answer: bool| info.is_open || info.shapes.iter().any(|it| test(it) == answer);
        truth(can_give(true), can_give(false) || whole.tags != family.tags())
    }

    pub(super) fn keys(&mut self, whole: Type) -> Type {
        self.heap.watch(whole.class(Family::Map), self.place).info.keys
    }
}
