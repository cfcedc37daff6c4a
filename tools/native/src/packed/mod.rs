//! Operations on [packed values](mdsl_runtime::packed): making them, and reading and replacing
//! their parts. A *part* is an item of an array or a struct, or the value of a record's field.
//!
//! The compiler promises that whatever is stored fits its storage, so nothing here checks that.

mod array;
pub(crate) mod primitives;

pub(crate) use array::{fill, range, reserve};

use mdsl_runtime::heap::{self, Header};
use mdsl_runtime::packed::{Array, Field, Layout, Struct, storage};
use mdsl_runtime::{Value, tag};
use std::mem::ManuallyDrop;

const NEW_HEADER: Header = Header { count: 1, open: 0 };

/// The value with this layout whose parts are `parts`.
///
/// # Safety
/// The parts must fit the layout, in number and in storage.
pub(crate) unsafe fn pack(
    layout: &'static Layout,
    parts: impl ExactSizeIterator<Item = Value>,
) -> Value {
    // SAFETY: the caller's promise. Every part is written before the value is given out.
    unsafe {
        if layout.tag == tag::ARRAY {
            let mut whole = array::empty(layout, parts.len());
            parts.for_each(|item| array::push(&mut whole, item));
            return whole;
        }
        let whole = unwritten_struct(layout);
        for (field, part) in layout.fields().iter().zip(parts) {
            write_field(field, whole.bits() as *mut u8, part);
        }
        whole
    }
}

/// # Safety
/// `layout` must be that of a struct, whose fields the caller must write before anything reads
/// them.
#[inline]
unsafe fn unwritten_struct(layout: &'static Layout) -> Value {
    let object = heap::allocate(layout.size as usize).cast::<Struct>();
    // SAFETY: the allocation is fresh, and the value takes its one count.
    unsafe {
        object.write(Struct { header: NEW_HEADER, layout });
        Value::from_raw(layout.tag.into(), object as u64)
    }
}

/// A new struct whose fields are the bytes at `fields`. It takes no count of what they hold.
///
/// # Safety
/// They must be the fields of a struct with this layout.
#[inline]
unsafe fn struct_from(layout: &'static Layout, fields: *const u8) -> Value {
    // SAFETY: the caller's promise.
    unsafe {
        let copy = unwritten_struct(layout);
        fields_of(&copy)
            .copy_from_nonoverlapping(fields, layout.size as usize - size_of::<Struct>());
        copy
    }
}

#[inline]
fn fields_of(whole: &Value) -> *mut u8 {
    (whole.bits() as *mut Struct).wrapping_add(1).cast()
}

/// Overwrites a field, without releasing what it held.
///
/// # Safety
/// `base` must be the address of a struct, or item of an array, that has this field. `value` must
/// fit.
#[inline(always)]
unsafe fn write_field(field: &Field, base: *mut u8, value: Value) {
    // SAFETY: the caller's promise. The field takes the value's count, if it has one that matters.
    unsafe {
        let (at, value) = (base.add(field.offset as usize), ManuallyDrop::new(value));
        match field.storage {
            storage::BOXED => at.cast::<ManuallyDrop<Value>>().write(value),
            storage::BYTE | storage::FLAG => at.write(value.bits() as u8),
            _ => at.cast::<u64>().write(if value.is_nil() { 0 } else { value.bits() }),
        }
    }
}

/// Where a part of a packed value lies.
#[derive(Clone, Copy)]
enum Place {
    Field(&'static Field, *mut u8),
    Inline(&'static Layout, *mut u8),
}

impl Place {
    /// # Safety
    /// `whole` must be packed, and have a part or room for one at `index`.
    #[inline(always)]
    unsafe fn of(whole: &Value, index: usize) -> Place {
        // SAFETY: the caller's promise.
        unsafe {
            let layout = whole.layout().unwrap_unchecked();
            if whole.tag() != tag::ARRAY {
                return Place::Field(&*layout.fields.add(index), whole.bits() as *mut u8);
            }
            let at = Array::item(whole.bits() as *mut Array, index);
            match layout.item.as_ref() {
                Some(inline) => Place::Inline(inline, at),
                None => Place::Field(&*layout.fields, at),
            }
        }
    }

    /// Moves the part out. An inline item becomes a new struct.
    ///
    /// # Safety
    /// The part must be live. Unless it is uncounted, it must be written before it is read again.
    #[inline(always)]
    unsafe fn take(self) -> Value {
        // SAFETY: the caller's promise.
        unsafe {
            match self {
                Place::Field(field, base) => ManuallyDrop::into_inner(field.read(base)),
                Place::Inline(layout, at) => struct_from(layout, at),
            }
        }
    }

    /// # Safety
    /// The place must own nothing, and `value` must fit.
    #[inline(always)]
    unsafe fn write(self, value: Value) {
        // SAFETY: the caller's promise.
        unsafe {
            match self {
                Place::Field(field, base) => write_field(field, base, value),
                Place::Inline(layout, at) => {
                    let size = layout.size as usize - size_of::<Struct>();
                    at.copy_from_nonoverlapping(fields_of(&value), size);
                }
            }
        }
    }
}

/// The number of parts of a packed value.
#[inline]
pub(crate) fn len(whole: &Value) -> usize {
    match whole.tag() {
        // SAFETY: a counted value keeps its object alive.
        tag::ARRAY => unsafe { (*(whole.bits() as *const Array)).len as usize },
        _ => whole.layout().map_or(0, |layout| layout.len as usize),
    }
}

/// The number of items of a tuple in any form.
#[inline]
pub(crate) fn tuple_len(tuple: &Value) -> Option<usize> {
    match tuple.tag() {
        tag::ARRAY | tag::STRUCT => Some(len(tuple)),
        _ => tuple.as_tuple().map(<[Value]>::len),
    }
}

/// The keys of a record. Any other value has none.
fn keys(record: &Value) -> impl Iterator<Item = &'static Value> + use<> {
    // SAFETY: it is the layout of a live value, and a key is null or one of a unit's constants.
    unsafe {
        let fields = record.layout().map_or(&[][..], |layout| layout.fields());
        fields.iter().filter_map(|field| field.key.as_ref())
    }
}

/// The index of the part of a packed value that `key` names.
#[inline]
pub(crate) fn index_of(whole: &Value, key: &Value) -> Option<usize> {
    match whole.tag() {
        tag::RECORD => keys(whole).position(|other| other == key),
        _ => usize::try_from(key.as_int()?).ok().filter(|&index| index < len(whole)),
    }
}

/// A part of a packed value.
#[inline]
fn part(whole: &Value, index: usize) -> Value {
    assert!(index < len(whole));
    // SAFETY: it has that part, which keeps its own count.
    unsafe {
        match Place::of(whole, index) {
            Place::Field(field, base) => (*field.read(base)).clone(),
            inline => inline.take(),
        }
    }
}

fn parts(whole: &Value) -> impl Iterator<Item = Value> {
    (0..len(whole)).map(|index| part(whole, index))
}

/// The ordinary form of any value. Its parts stay as they are.
pub(crate) fn unpacked(whole: &Value) -> Value {
    match whole.tag() {
        tag::ARRAY | tag::STRUCT => Value::tuple(parts(whole)),
        tag::RECORD => Value::map(keys(whole).cloned().zip(parts(whole))),
        _ => whole.clone(),
    }
}

/// Makes `whole` the only reference to its tuple or map, in any form.
#[inline]
pub(crate) fn unshare(whole: &mut Value) {
    match (whole.tag(), whole.layout()) {
        (tag::ARRAY, _) => _ = reserve(whole, 0),
        (_, Some(layout)) if !whole.is_unique() => {
            if !layout.is_flat {
                whole.visit_packed(|part| std::mem::forget(part.clone()));
            }
            // SAFETY: it is a struct, and the counts that the copy needs have been taken.
            *whole = unsafe { struct_from(layout, fields_of(whole)) };
        }
        (tag::TUPLE, _) => _ = whole.reserve(0),
        (tag::MAP, _) => whole.unshare_map(),
        _ => {}
    }
}

/// Whether a part of a packed value is stored with a count.
pub(crate) fn owns_part(whole: &Value, index: usize) -> bool {
    // SAFETY: it has that part.
    let place = (index < len(whole)).then(|| unsafe { Place::of(whole, index) });
    matches!(place, Some(Place::Field(field, _)) if field.is_counted())
}

/// Lets `change` work on a part of a packed value, which is copied first if it is shared.
///
/// # Safety
/// What `change` leaves must fit the part's storage.
#[inline]
pub(crate) unsafe fn change_part<T>(
    whole: &mut Value,
    index: usize,
    change: impl FnOnce(&mut Value) -> T,
) -> T {
    assert!(index < len(whole));
    unshare(whole);
    // SAFETY: it has that part, and nothing else refers to it, so nothing sees that the part is
    // out.
    unsafe {
        let place = Place::of(whole, index);
        let mut part = ManuallyDrop::new(place.take());
        let outcome = change(&mut part);
        place.write(ManuallyDrop::into_inner(part));
        outcome
    }
}
