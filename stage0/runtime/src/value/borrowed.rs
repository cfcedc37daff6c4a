//! Reading tuples and maps in the same way whether they are ordinary or [packed](super::packed).
//!
//! A part of a packed value is no [`Value`] in memory, so there can be no `&Value` for it. A
//! [`Borrowed`] serves instead, and like a reference it costs no count and no allocation.

use super::packed::{Array, Field, Layout, Struct};
use crate::{Value, tag};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

#[derive(Clone, Copy)]
pub(super) struct Borrowed<'a> {
    /// The words of a value. An inline item has the address at which its header would be.
    words: [u64; 2],
    /// Set just if it is packed.
    layout: Option<&'a Layout>,
    owner: PhantomData<&'a Value>,
}

impl<'a> Borrowed<'a> {
    #[inline(always)]
    pub fn of(value: &'a Value) -> Self {
        Borrowed { words: value.identity().into(), layout: value.layout(), owner: PhantomData }
    }

    #[inline(always)]
    pub fn identity(self) -> [u64; 2] {
        self.words
    }

    /// The tag of the ordinary form.
    #[inline(always)]
    pub fn tag(self) -> u32 {
        match self.words[0] as u32 {
            tag::ARRAY | tag::STRUCT => tag::TUPLE,
            tag::RECORD => tag::MAP,
            ordinary => ordinary,
        }
    }

    /// The value, or `nil` if it is packed.
    #[inline(always)]
    pub fn ordinary(self) -> ManuallyDrop<Value> {
        let [tag, bits] = if self.layout.is_none() { self.words } else { [tag::NIL.into(), 0] };
        // SAFETY: these are the words of a live value, and the copy gives up no count.
        ManuallyDrop::new(unsafe { Value::from_raw(tag, bits) })
    }

    /// As [`Value::described`].
    pub fn described(self) -> String {
        match self.tag() {
            tag::TUPLE => "a tuple".to_owned(),
            tag::MAP => "a map".to_owned(),
            _ => self.ordinary().described(),
        }
    }

    #[inline(always)]
    pub fn is_packed(self) -> bool {
        self.layout.is_some()
    }

    /// The number of items of a tuple or a tagged value, or of entries of a map.
    #[inline(always)]
    pub fn len(self) -> usize {
        match self.layout {
            // SAFETY: the array is borrowed, and so alive.
            Some(Layout { tag: tag::ARRAY, .. }) => unsafe { (*self.array()).len as usize },
            Some(layout) => layout.len as usize,
            None if self.tag() == tag::MAP => self.ordinary().map_len(),
            None => self.ordinary().items().len(),
        }
    }

    /// An item of a tuple or a tagged value, or the value of a record's field.
    #[inline(always)]
    pub fn item(self, index: usize) -> Borrowed<'a> {
        let Some(layout) = self.layout else {
            return self.lend(&self.ordinary().items()[index]);
        };
        // SAFETY: the object is borrowed, and so alive, and the index is checked.
        unsafe {
            if layout.tag != tag::ARRAY {
                return self.lend(&self.fields()[index].read(self.words[1] as *const u8));
            }
            assert!(index < self.len());
            let at = Array::item(self.array(), index);
            let Some(inline) = layout.item.as_ref() else {
                return self.lend(&(*layout.fields).read(at));
            };
            let words = [inline.tag.into(), at.sub(size_of::<Struct>()) as u64];
            Borrowed { words, layout: Some(inline), owner: PhantomData }
        }
    }

    /// The key of a record's field.
    #[inline]
    pub fn key(self, index: usize) -> Option<&'a Value> {
        // SAFETY: a key is null, or one of a unit's constants.
        unsafe { self.fields().get(index)?.key.as_ref() }
    }

    /// What a map holds under `key`.
    pub fn get(self, key: &Value) -> Option<Borrowed<'a>> {
        if !self.is_packed() {
            return self.ordinary().map_get(key).map(|value| self.lend(value));
        }
        (0..self.len()).find(|&index| self.key(index) == Some(key)).map(|index| self.item(index))
    }

    /// Whether `holds` does for each key of a map and its value, taken in insertion order.
    pub fn all_entries(self, mut holds: impl FnMut(&'a Value, Borrowed<'a>) -> bool) -> bool {
        if self.is_packed() {
            let keys = (0..self.len()).filter_map(|index| self.key(index));
            return keys.enumerate().all(|(index, key)| holds(key, self.item(index)));
        }
        let map = self.ordinary();
        // SAFETY: a key lives as long as its map, and not just as this copy of the map's words.
        let lasting = |key: &Value| unsafe { &*std::ptr::from_ref(key) };
        map.map_entries().into_iter().all(|(key, value)| holds(lasting(key), self.lend(value)))
    }

    /// One of its parts, which lives as long as it does.
    #[inline(always)]
    fn lend(self, part: &Value) -> Borrowed<'a> {
        Borrowed { words: part.identity().into(), layout: part.layout(), owner: PhantomData }
    }

    #[inline(always)]
    fn fields(self) -> &'a [Field] {
        // SAFETY: it is the layout of a live value.
        self.layout.map_or(&[], |layout| unsafe { layout.fields() })
    }

    #[inline(always)]
    fn array(self) -> *mut Array {
        self.words[1] as *mut Array
    }
}
