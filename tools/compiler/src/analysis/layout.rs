//! Representation selection, as in MLton: how each class of tuples and maps is laid out.
//!
//! A class that does not escape, and that only machine code makes, is *packed*. If its objects have
//! known shapes they are structs, with no keys and with each field unboxed if it has one kind. If
//! they are tuples of any length whose items have one kind, they are flat arrays.

use super::heap::Heap;
use crate::ir::{Class, ClassInfo, Classes, Family, Form, Key, Layout, Storage, Tags, Type, cfg};
use cranelift_entity::EntityRef;
use mdsl_runtime::{packed, tag};
use std::collections::BTreeMap;

/// The most fields of a struct that stands inline in an array.
const MAX_INLINE: usize = 8;

const WORD: usize = size_of::<u64>();

/// A type with its classes' final names, and with no atoms where places matter.
pub fn resolve(heap: &mut Heap, mut of: Type) -> Type {
    if of.tags.meets(Tags::ATOM) && heap.node(of.class(Family::Text)).info.escapes {
        of.tags = (of.tags - Tags::ATOM) | Tags::STRING;
    }
    Family::ALL.into_iter().fold(of, |of, family| of.with(family, heap.find(of.class(family))))
}

pub fn select(heap: &mut Heap) -> Classes {
    let (mut classes, roots) = (Classes::default(), heap.roots());
    for &(class, _) in &roots {
        let mut info = heap.node(class).info.clone();
        let parts = info.fields.values_mut().chain([&mut info.rest, &mut info.keys]);
        parts.for_each(|part| *part = resolve(heap, *part));
        classes.info[class] = info;
    }
    let is_packed = |&(class, family): &(Class, Family)| {
        let node = heap.node(class);
        matches!(family, Family::Tuple | Family::Map) && !node.is_uniform && !node.info.escapes
    };
    let packed: Vec<_> = roots.iter().copied().filter(is_packed).collect();
    let (open, fixed): (Vec<_>, Vec<_>) = packed.into_iter().partition(|it| classes[it.0].is_open);
    // A part's storage depends on its own class's tag, so the kinds of form come first.
    for &(class, _) in &fixed {
        classes.info[class].form = Form::Struct { places: BTreeMap::new(), layouts: Vec::new() };
    }
    let is_array = |&(class, family): &(Class, Family)| {
        let info = &classes[class];
        family == Family::Tuple
            && info.fields.is_empty()
            && storage(&classes, info.rest) != Storage::Boxed
    };
    let arrays: Vec<Class> = open.into_iter().filter(is_array).map(|it| it.0).collect();
    for &class in &arrays {
        classes.info[class].form = Form::Array { item: Storage::Boxed, layout: 0 };
    }
    fixed.into_iter().for_each(|(class, family)| lay_out_struct(&mut classes, class, family));
    arrays.into_iter().for_each(|it| lay_out_array(&mut classes, it, heap.node(it).is_queue));
    mark_cycles(&mut classes);
    classes
}

fn storage(classes: &Classes, of: Type) -> Storage {
    match classes.exact_tag(of).or(classes.pointer_tag(of)) {
        _ if of.tags == Tags::ATOM => Storage::Atom,
        Some(tag) => Storage::Word(tag),
        None => Storage::Boxed,
    }
}

/// Gives each key the first place that no key has with which it stands in one shape.
fn lay_out_struct(classes: &mut Classes, class: Class, family: Family) {
    let info = &classes[class];
    let mut places = BTreeMap::<Key, (usize, Storage)>::new();
    for &key in info.shapes.iter().flatten() {
        let storage = storage(classes, info.part(key));
        let others = info.shapes.iter().filter(|shape| shape.contains(&key)).flatten();
        let taken: Vec<_> = others.filter_map(|other| places.get(other).copied()).collect();
        let is_free = |&at: &usize| {
            let clashes = |&(start, its): &(usize, Storage)| {
                start < at + classes.size(storage) && at < start + classes.size(its)
            };
            !taken.iter().any(clashes)
        };
        let offset = (size_of::<packed::Struct>()..).step_by(WORD).find(is_free);
        places.entry(key).or_insert((offset.unwrap_or_default(), storage));
    }
    let layout = |shape: &Vec<Key>| {
        let ends = shape.iter().map(|key| places[key].0 + classes.size(places[key].1));
        let name = |key: &Key| if let Key::Text(atom) = *key { Some(atom) } else { None };
        Layout {
            tag: if family == Family::Map { tag::RECORD } else { tag::STRUCT },
            size: ends.max().unwrap_or(size_of::<packed::Struct>()),
            keys: shape.iter().fold(0, |bits, &key| bits | info.key_bit(key)),
            fields: shape.iter().map(|key| (name(key), places[key].0, places[key].1)).collect(),
            item: None,
        }
    };
    let layouts: Vec<Layout> = info.shapes.iter().map(layout).collect();
    let layouts = layouts.into_iter().map(|layout| classes.add_layout(layout)).collect();
    classes.info[class].form = Form::Struct { places, layouts };
}

/// A queue moves its header along, which must stay aligned, so its items take whole words.
fn lay_out_array(classes: &mut Classes, class: Class, is_queue: bool) {
    let of = classes[class].rest;
    let inline = classes.single_shape(of).and_then(|(items, shape)| {
        let Form::Struct { places, layouts } = &classes[items].form else { return None };
        let is_flat = places.values().all(|place| !place.1.is_counted());
        (is_flat && (1..=MAX_INLINE).contains(&shape.len())).then_some((items, layouts[0]))
    });
    let item = match inline {
        Some((items, _)) => Storage::Inline(items),
        None if of.tags == Tags::BYTE && !is_queue => Storage::Byte,
        None if of.tags.is(Tags::BOOL) && !is_queue => Storage::Flag,
        None => storage(classes, of),
    };
    let fields = if inline.is_some() { Vec::new() } else { vec![(None, 0, item)] };
    let (size, items) = (classes.size(item), inline.map(|it| it.1));
    let layout = classes.add_layout(Layout { tag: tag::ARRAY, size, keys: 0, fields, item: items });
    classes.info[class].form = Form::Array { item, layout };
}

/// Marks the classes that can hold themselves. What is unknown can hold any that escapes.
fn mark_cycles(classes: &mut Classes) {
    let all: Vec<&ClassInfo> = classes.info.values().collect();
    let held = |class: usize| {
        let info = all[class];
        let parts = info.fields.values().chain([&info.rest, &info.keys]);
        let inside = parts.flat_map(|part| Family::ALL.map(|family| part.class(family).index()));
        let escaped = if class == Class::UNKNOWN.index() { 0..all.len() } else { 0..0 };
        inside.chain(escaped.filter(|&other| all[other].escapes))
    };
    for (members, is_cyclic) in cfg::components(all.len(), held) {
        members.into_iter().for_each(|it| classes.info[Class::new(it)].is_cyclic = is_cyclic);
    }
}
