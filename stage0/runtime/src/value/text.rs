//! Strings and names. A slice is a view into the string it was cut from, so a token costs no
//! copy, and any piece of a source knows its place.

use super::heap::{self, Header};
use crate::{Value, tag};
use std::cell::UnsafeCell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::Range;

/// A string. One that has no `root` is the start of an [`Owner`].
#[repr(C)]
pub struct Text {
    pub header: Header,
    pub bytes: *const u8,
    pub len: usize,
    /// The owner of the bytes, of which this view holds one count.
    pub root: *mut Text,
}

/// A string that owns its bytes. `capacity` of them follow it.
#[repr(C)]
pub struct Owner {
    pub text: Text,
    pub capacity: u32,
    /// For a file's text, its number in the table of origins; [`ATOM`] for an atom; else zero.
    pub origin: u32,
}

/// The most bytes that one string can hold.
pub const MAX_BYTES: usize = 1 << 31;

/// The origin of an atom. It is the number of no file, but keeps the text from changing in place.
const ATOM: u32 = u32::MAX;

/// The count that an atom starts with, and gets back whenever it reaches zero.
const ATOM_COUNT: u32 = 1 << 31;

/// Makes an *atom* at `object`: a string that is never changed or freed. Its count does not matter
/// and may wrap, so machine code need not keep it.
///
/// # Safety
/// `object` must be writable, and it and `text` must stay for as long as any string is used.
pub unsafe fn make_atom(object: *mut Owner, text: &str) {
    let (header, root) = (Header { count: ATOM_COUNT, open: 0 }, std::ptr::null_mut());
    let text = Text { header, bytes: text.as_ptr(), len: text.len(), root };
    // SAFETY: the caller's promise.
    unsafe { object.write(Owner { text, capacity: 0, origin: ATOM }) }
}

/// # Safety
/// Nothing may refer to `text`, unless it is an atom.
#[inline]
pub(crate) unsafe fn destroy(text: *mut Text) {
    // SAFETY: the string is dead, and held one count of its root, which has no root itself.
    unsafe {
        let root = (*text).root;
        if root.is_null() {
            if (*text.cast::<Owner>()).origin == ATOM {
                return (*text).header.count = ATOM_COUNT;
            }
            heap::free(text.cast(), size_of::<Owner>() + (*text.cast::<Owner>()).capacity as usize);
        } else {
            heap::free(text.cast(), size_of::<Text>());
            drop(Value::from_raw(tag::STR.into(), root as u64));
        }
    }
}

impl Value {
    pub fn str(text: &str) -> Value {
        Value::owned_text(text, text.len(), 0)
    }

    /// [`Value::kind`] as a string, with no allocation: each thread has an atom for each tag.
    #[inline]
    pub(crate) fn kind_string(&self) -> Value {
        type Atoms = [MaybeUninit<Owner>; tag::NATIVE as usize + 1];
        thread_local! {
            static KINDS: UnsafeCell<Atoms> = const { UnsafeCell::new([const { MaybeUninit::zeroed() }; _]) };
        }
        if let (tag::TAGGED, [kind, _]) = (self.tag(), self.items()) {
            return kind.clone();
        }
        // SAFETY: no tag is above that of a native function. The table has no destructor, so it
        // lasts as long as any value of its thread. An atom that is not made yet has no bytes.
        unsafe {
            let atom = KINDS.with(UnsafeCell::get).cast::<Owner>().add(self.tag() as usize);
            if (*atom).text.bytes.is_null() {
                make_atom(atom, tag::kind(self.tag()));
            }
            (*ManuallyDrop::new(Value::from_raw(tag::STR.into(), atom as u64))).clone()
        }
    }

    /// Whether this string is an [atom](make_atom), or was cut from one.
    pub fn is_of_atom(&self) -> bool {
        self.origin_number() == ATOM
    }

    /// A copy of `text`, as `edit` leaves it.
    #[inline]
    pub(crate) fn edited_str(text: &str, edit: impl FnOnce(&mut str)) -> Value {
        let copy = Value::str(text);
        // SAFETY: the string is fresh, and owns a copy of that many bytes.
        edit(unsafe {
            let bytes = (copy.bits() as *mut Owner).add(1).cast();
            str::from_utf8_unchecked_mut(std::slice::from_raw_parts_mut(bytes, text.len()))
        });
        copy
    }

    #[inline]
    pub(crate) fn owned_text(text: &str, capacity: usize, origin: u32) -> Value {
        // The pool would round the size up anyway, and what it adds is room to grow.
        let size = (size_of::<Owner>() + capacity.max(text.len())).next_multiple_of(heap::GRAIN);
        // Machine code appends whatever fits, so there is never room beyond the limit.
        let room = (size - size_of::<Owner>()).min(MAX_BYTES).max(text.len());
        let Ok(room) = u32::try_from(room) else { heap::out_of_memory() };
        let object = heap::allocate(size_of::<Owner>() + room as usize).cast::<Owner>();
        // SAFETY: the allocation is fresh, with room for the bytes; the value takes its one count.
        unsafe {
            let bytes = object.add(1).cast::<u8>();
            bytes.copy_from_nonoverlapping(text.as_ptr(), text.len());
            let (header, root) = (Header { count: 1, open: 0 }, std::ptr::null_mut());
            let text = Text { header, bytes, len: text.len(), root };
            object.write(Owner { text, capacity: room, origin });
            Value::from_raw(tag::STR.into(), object as u64)
        }
    }

    #[inline]
    fn as_text(&self) -> Option<&Text> {
        if !matches!(self.tag(), tag::STR | tag::NAME) {
            return None;
        }
        // SAFETY: the tag says that it is a string, which lives as long as this value.
        unsafe {
            std::hint::assert_unchecked(self.bits() != 0);
            Some(&*(self.bits() as *const Text))
        }
    }

    /// The text of a string or a name.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        let text = self.as_text()?;
        // SAFETY: strings are made from `str`s and cut only between characters.
        unsafe {
            // Without this, each caller tests the address to tell `Some` from `None`.
            std::hint::assert_unchecked(!text.bytes.is_null());
            Some(str::from_utf8_unchecked(std::slice::from_raw_parts(text.bytes, text.len)))
        }
    }

    /// The same text, at the same place, as a name. Any other value stays as it is.
    pub fn into_name(self) -> Value {
        self.retagged(tag::NAME)
    }

    /// The same text, at the same place, as a string. Any other value stays as it is.
    #[inline]
    pub fn into_string(self) -> Value {
        self.retagged(tag::STR)
    }

    #[inline]
    fn retagged(self, tag: u32) -> Value {
        if self.as_text().is_none() {
            return self;
        }
        // SAFETY: strings and names have one layout.
        unsafe { Value::from_raw(tag.into(), self.into_raw().1) }
    }

    /// Part of a string, unless the range leaves it or cuts a character.
    #[inline]
    pub fn view(&self, range: Range<usize>) -> Option<Value> {
        let part = self.as_str()?.get(range)?;
        let root = self.root()?.into_raw().1 as *mut Text;
        let object = heap::allocate(size_of::<Text>()).cast::<Text>();
        let (header, bytes) = (Header { count: 1, open: 0 }, part.as_ptr());
        // SAFETY: the allocation is fresh, and the count taken on the root keeps the bytes alive.
        unsafe {
            object.write(Text { header, bytes, len: part.len(), root });
            Some(Value::from_raw(tag::STR.into(), object as u64))
        }
    }

    /// Cuts a view down to `range`, if nothing else refers to it and [`Value::view`] would succeed.
    #[inline]
    pub(crate) fn narrow(&mut self, range: Range<usize>) -> bool {
        let is_own_view = self.is_unique() && self.as_text().is_some_and(|it| !it.root.is_null());
        let Some(part) = self.as_str().and_then(|text| text.get(range)).filter(|_| is_own_view)
        else {
            return false;
        };
        let (object, bytes, len) = (self.bits() as *mut Text, part.as_ptr(), part.len());
        // SAFETY: nothing else refers to the view, and the part lies in its root.
        unsafe { ((*object).bytes, (*object).len) = (bytes, len) };
        true
    }

    /// The whole string that this one was cut from, or itself.
    #[inline]
    pub fn root(&self) -> Option<Value> {
        let root = self.as_text()?.root;
        if root.is_null() {
            return Some(self.clone().into_string());
        }
        // SAFETY: a view keeps its root alive; the new value takes a count of its own.
        unsafe {
            (*root).header.count = (*root).header.count.wrapping_add(1);
            Some(Value::from_raw(tag::STR.into(), root as u64))
        }
    }

    fn owner(&self) -> Option<&Owner> {
        let root = self.as_text()?.root;
        let owner = if root.is_null() { self.bits() as *const Owner } else { root.cast() };
        // SAFETY: a string without a root is an owner, and a view keeps its root alive.
        Some(unsafe { &*owner })
    }

    /// Where this string lies in its [root](Value::root).
    pub fn range(&self) -> Option<Range<usize>> {
        let text = self.as_text()?;
        let start = text.bytes as usize - self.owner()?.text.bytes as usize;
        Some(start..start + text.len)
    }

    pub(crate) fn origin_number(&self) -> u32 {
        self.owner().map_or(0, |owner| owner.origin)
    }

    /// Extends a string, in place if nothing else refers to it, in which case a file's text keeps
    /// its origin. A name becomes a string. [`Value::append_str`] is the checked form.
    #[inline]
    pub(crate) fn push_str(&mut self, more: &str) {
        let (text, owner) = self.as_text().zip(self.owner()).expect("only strings hold text");
        let (len, needed, capacity) = (text.len, text.len + more.len(), owner.capacity as usize);
        assert!(needed <= MAX_BYTES);
        if !self.is_unique() || !text.root.is_null() || owner.origin == ATOM {
            *self = Value::owned_text(self.as_str().unwrap_or_default(), needed, 0);
        } else if needed > capacity {
            let room = needed.max(capacity * 2).min(MAX_BYTES);
            let (old, new) = (size_of::<Owner>() + capacity, size_of::<Owner>() + room);
            // SAFETY: nothing else refers to the string, no view included, so it may move.
            unsafe {
                let object = heap::reallocate(self.bits() as *mut u8, old, new).cast::<Owner>();
                (*object).capacity = room as u32;
                (*object).text.bytes = object.add(1).cast();
                self.moved_to(object.cast());
            }
        }
        let object = self.bits() as *mut Owner;
        // SAFETY: nothing else refers to the string, and it has room for `more`.
        unsafe {
            object.add(1).cast::<u8>().add(len).copy_from_nonoverlapping(more.as_ptr(), more.len());
            (*object).text.len = needed;
        }
        *self = self.take().into_string();
    }
}
