//! What is known of each [`Class`] of heap objects: what it holds, and how it is laid out.

use super::{Class, Family, Key, Tags, Type};
use crate::constants::Const;
use cranelift_entity::SecondaryMap;
use mdsl_runtime::heap::Block;
use mdsl_runtime::{MAX_SMALL_MAP, tag};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Classes {
    pub info: SecondaryMap<Class, ClassInfo>,
    /// No two are equal, so objects that are laid out alike can be compared word by word.
    pub layouts: Vec<Layout>,
    numbers: FxHashMap<Layout, usize>,
}

#[derive(Clone, Default)]
pub struct ClassInfo {
    /// The parts that the program names by constants.
    pub fields: BTreeMap<Key, Type>,
    /// Any other part: an array's items, a dictionary's values, a cell's content.
    pub rest: Type,
    /// The keys of a map.
    pub keys: Type,
    /// A *shape* is the keys of a record, or the indices of a tuple, in order. Unless the class is
    /// open, each of its objects has one of these.
    pub shapes: Vec<Vec<Key>>,
    pub is_open: bool,
    /// Whether it is the keys of a map that `for` walks, which may have holes between them.
    pub is_sparse: bool,
    /// Whether code that the analysis cannot see may hold its objects.
    pub escapes: bool,
    /// Whether one of its cells may come to hold itself.
    pub is_cyclic: bool,
    pub form: Form,
}

/// How a class's tuples or maps are represented.
#[derive(Clone, Default)]
pub enum Form {
    /// As the evaluator has them.
    #[default]
    Uniform,
    /// Each key has one place in all shapes. There is a layout for each shape.
    Struct {
        places: BTreeMap<Key, (usize, Storage)>,
        layouts: Vec<usize>,
    },
    Array {
        item: Storage,
        layout: usize,
    },
}

/// How a part is stored. See [`mdsl_runtime::packed::storage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    Boxed,
    /// The payload of a value with this tag. If the tag is counted, null is `nil`.
    Word(u32),
    Atom,
    Byte,
    Flag,
    /// The fields of a struct of this class, with no header.
    Inline(Class),
}

/// See [`mdsl_runtime::packed::Layout`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Layout {
    pub tag: u32,
    pub size: usize,
    /// A bit for each of the class's keys that this shape has.
    pub keys: u64,
    /// Each with its key and its offset.
    pub fields: Vec<(Option<Const>, usize, Storage)>,
    pub item: Option<usize>,
}

impl Storage {
    pub fn is_counted(self) -> bool {
        matches!(self, Storage::Boxed | Storage::Word(tag::STR..))
    }
}

impl ClassInfo {
    /// What a constant key leads to.
    pub fn part(&self, key: Key) -> Type {
        self.fields.get(&key).copied().unwrap_or(self.rest)
    }

    /// The shape of all its objects, if they have the same one.
    pub fn shape(&self) -> Option<&[Key]> {
        if let ([only], false) = (&self.shapes[..], self.is_open) { Some(only) } else { None }
    }

    pub fn always_has(&self, key: Key) -> bool {
        !self.is_open && self.shapes.iter().all(|shape| shape.contains(&key))
    }

    /// Where each object that has `key` keeps it, if it is one place.
    pub fn place(&self, key: Key) -> Option<(usize, Storage)> {
        let item = |index: usize| size_of::<Block>() + index * size_of::<mdsl_runtime::Value>();
        match (&self.form, key) {
            (Form::Struct { places, .. }, _) => places.get(&key).copied(),
            (Form::Uniform, _) if self.is_open || !self.fields.contains_key(&key) => None,
            (Form::Uniform, Key::Index(index)) => Some((item(index as usize), Storage::Boxed)),
            (Form::Uniform, Key::Text(_)) => {
                let at = self.shapes.first()?.iter().position(|&own| own == key)?;
                let agrees = |it: &Vec<Key>| it.len() <= MAX_SMALL_MAP && it.get(at) == Some(&key);
                self.shapes.iter().all(agrees).then_some((item(2 * at + 1), Storage::Boxed))
            }
            _ => None,
        }
    }

    /// The bit of `key` in [`Layout::keys`].
    pub fn key_bit(&self, key: Key) -> u64 {
        self.fields.keys().position(|&own| own == key).map_or(0, |at| 1 << at)
    }

    /// The class of its items, if they are stored inline.
    pub fn inline_items(&self) -> Option<Class> {
        if let Form::Array { item: Storage::Inline(it), .. } = self.form { Some(it) } else { None }
    }
}

impl std::ops::Index<Class> for Classes {
    type Output = ClassInfo;

    fn index(&self, class: Class) -> &ClassInfo {
        &self.info[class]
    }
}

impl Classes {
    pub fn add_layout(&mut self, layout: Layout) -> usize {
        *self.numbers.entry(layout).or_insert_with_key(|layout| {
            self.layouts.push(layout.clone());
            self.layouts.len() - 1
        })
    }

    pub fn of(&self, of: Type, family: Family) -> &ClassInfo {
        &self[of.class(family)]
    }

    /// The class of a type whose values are all records, or all tuples, of one shape.
    pub fn single_shape(&self, of: Type) -> Option<(Class, &[Key])> {
        let family = [Family::Tuple, Family::Map].into_iter().find(|it| of.tags == it.tags())?;
        Some((of.class(family), self.of(of, family).shape()?))
    }

    /// The runtime's tags that values of a type can have, a bit for each.
    pub fn runtime_tags(&self, of: Type) -> u32 {
        let tuple = match self.of(of, Family::Tuple).form {
            Form::Uniform => tag::TUPLE,
            Form::Struct { .. } => tag::STRUCT,
            Form::Array { .. } => tag::ARRAY,
        };
        let is_uniform = matches!(self.of(of, Family::Map).form, Form::Uniform);
        let all = [
            (Tags::NIL, tag::NIL),
            (Tags::BOOL, tag::BOOL),
            (Tags::INT, tag::INT),
            (Tags::FLOAT, tag::FLOAT),
            (Tags::STAGE, tag::STAGE),
            (Tags::PRIM, tag::PRIM),
            (Tags::STR, tag::STR),
            (Tags::NAME, tag::NAME),
            (Tags::TUPLE, tuple),
            (Tags::MAP, if is_uniform { tag::MAP } else { tag::RECORD }),
            (Tags::CELL, tag::CELL),
            (Tags::SLOT, tag::SLOT),
            (Tags::TAGGED, tag::TAGGED),
            (Tags::NATIVE, tag::NATIVE),
            (Tags::FOREIGN, tag::CLOSURE),
            (Tags::FOREIGN, tag::RESIDUAL),
        ];
        all.into_iter().filter(|it| of.tags.meets(it.0)).fold(0, |bits, it| bits | 1 << it.1)
    }

    /// The tag word that all values of a type have. A function's also says which member it is.
    pub fn exact_tag(&self, of: Type) -> Option<u32> {
        let tags = self.runtime_tags(of);
        Some(tags.trailing_zeros()).filter(|&only| tags.is_power_of_two() && only < tag::CLOSURE)
    }

    /// The tag of a type's values that are not `nil`, if they all point to one kind of object.
    pub fn pointer_tag(&self, of: Type) -> Option<u32> {
        self.exact_tag(of.only(Tags::ANY - Tags::NIL)).filter(|&only| only >= tag::STR)
    }

    /// The bytes that a part takes.
    pub fn size(&self, storage: Storage) -> usize {
        match storage {
            Storage::Boxed => size_of::<mdsl_runtime::Value>(),
            Storage::Word(_) | Storage::Atom => size_of::<u64>(),
            Storage::Byte | Storage::Flag => 1,
            Storage::Inline(class) => self[class].shapes[0].len() * size_of::<u64>(),
        }
    }
}
