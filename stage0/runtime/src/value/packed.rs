//! Packed forms: tuples and maps whose parts are unboxed, so that a part takes a word or a byte,
//! and a record does not store its keys.
//!
//! | Tag | Stands for | Object |
//! |---|---|---|
//! | [`tag::ARRAY`] | a tuple of any length, whose items are all stored alike | [`Array`] |
//! | [`tag::STRUCT`] | a tuple of fixed length | [`Struct`] |
//! | [`tag::RECORD`] | a map with fixed string keys | [`Struct`] |
//!
//! Only machine code makes them, and the compiler sees to it that none reaches the evaluator. They
//! can stand inside ordinary values, though, so freeing, comparing, hashing and showing know them.
//! Every other operation on them is in `mdsl-native`.

use super::heap::{self, Header};
use crate::{Value, tag};
use std::mem::ManuallyDrop;

/// How a [`Field`] holds its value. Any other number is a [`tag`]: the field is the 8-byte payload
/// of a value with that tag. If that tag is counted, the payload may be null, which is `nil`.
pub mod storage {
    /// Any value, in 16 bytes.
    pub const BOXED: u32 = 32;
    /// An integer from 0 to 255, in one byte. Only in arrays.
    pub const BYTE: u32 = 33;
    /// A boolean, in one byte. Only in arrays.
    pub const FLAG: u32 = 34;
    /// The payload of an [atom](crate::text::make_atom), in 8 bytes. It is not counted.
    pub const ATOM: u32 = 35;
}

/// A struct or a record. Each field follows at its [`Field::offset`] from the header.
#[repr(C)]
pub struct Struct {
    pub header: Header,
    pub layout: *const Layout,
}

/// Room for `capacity` items follows it, the first `len` of them live.
#[repr(C)]
pub struct Array {
    pub header: Header,
    pub len: u32,
    pub capacity: u32,
    pub layout: *const Layout,
    /// How many bytes of the allocation lie before the header, where items were sliced off.
    pub skipped: usize,
}

/// Where the parts of a packed value lie. It is static data of an object file.
#[repr(C)]
pub struct Layout {
    /// The bytes of a whole struct, header included, or of one item of an array.
    pub size: u32,
    /// The number of fields. An array has one, at offset 0, or none if `item` is set.
    pub len: u32,
    /// The compiler's own bits.
    pub keys: u64,
    /// In the order of the items, or of insertion.
    pub fields: *const Field,
    /// Null, or the layout of an array's *inline items*: flat structs, stored without a [`Struct`].
    pub item: *const Layout,
    pub tag: u32,
    /// Whether no field is counted.
    pub is_flat: bool,
}

#[repr(C)]
pub struct Field {
    /// Null but in a record.
    pub key: *const Value,
    pub offset: u32,
    pub storage: u32,
}

impl Layout {
    /// # Safety
    /// The layout must be as the code generator writes them.
    #[inline]
    pub unsafe fn fields(&self) -> &[Field] {
        // SAFETY: the caller's promise. The pointer to no fields may be null.
        unsafe {
            if self.len == 0 {
                &[]
            } else {
                std::slice::from_raw_parts(self.fields, self.len as usize)
            }
        }
    }
}

impl Field {
    /// Whether the field owns a count of what it holds.
    #[inline]
    pub fn is_counted(&self) -> bool {
        (tag::STR..=storage::BOXED).contains(&self.storage)
    }

    /// What the field holds, with no count of its own.
    ///
    /// # Safety
    /// `base` must be the address of a live struct, or item of an array, that has this field.
    #[inline(always)]
    pub unsafe fn read(&self, base: *const u8) -> ManuallyDrop<Value> {
        // SAFETY: the caller's promise; the storage says what lies there.
        ManuallyDrop::new(unsafe {
            let at = base.add(self.offset as usize);
            let word = || at.cast::<u64>().read();
            match self.storage {
                ..tag::STR => Value::from_raw(self.storage.into(), word()),
                storage::BOXED => at.cast::<Value>().read(),
                storage::BYTE => Value::int(at.read().into()),
                storage::FLAG => Value::bool(at.read() != 0),
                _ if word() == 0 => Value::NIL,
                storage::ATOM => Value::from_raw(tag::STR.into(), word()),
                counted => Value::from_raw(counted.into(), word()),
            }
        })
    }
}

impl Array {
    /// The address of the item at `index`.
    ///
    /// # Safety
    /// The array must be live, and `index` at most its capacity.
    #[inline]
    pub unsafe fn item(array: *mut Array, index: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe { array.add(1).cast::<u8>().add(index * (*(*array).layout).size as usize) }
    }

    /// The start and the size of the memory that the array lies in.
    ///
    /// # Safety
    /// The array must not have been freed.
    #[inline]
    pub unsafe fn allocation(array: *mut Array) -> (*mut u8, usize) {
        // SAFETY: the caller's promise.
        unsafe {
            let start = array.cast::<u8>().sub((*array).skipped);
            (start, Array::item(array, (*array).capacity as usize).offset_from_unsigned(start))
        }
    }
}

/// # Safety
/// `object` must be a packed object with this tag.
#[inline]
pub(super) unsafe fn layout_of(tag: u32, object: *mut Header) -> &'static Layout {
    // SAFETY: the caller's promise; layouts are never unloaded.
    unsafe {
        &*if tag == tag::ARRAY {
            (*object.cast::<Array>()).layout
        } else {
            (*object.cast::<Struct>()).layout
        }
    }
}

/// Gives `visit` what each counted field holds.
///
/// # Safety
/// `object` must be a packed object with this tag, whose parts are live.
#[inline(always)]
pub(super) unsafe fn each_counted(
    tag: u32,
    object: *mut Header,
    mut visit: impl FnMut(ManuallyDrop<Value>),
) {
    // SAFETY: the caller's promise. An array that is not flat has one field.
    unsafe {
        let layout = layout_of(tag, object);
        if tag != tag::ARRAY {
            let counted = layout.fields().iter().filter(|field| field.is_counted());
            counted.for_each(|field| visit(field.read(object.cast())));
        } else if !layout.is_flat {
            let (array, field) = (object.cast::<Array>(), &*layout.fields);
            (0..(*array).len as usize).for_each(|at| visit(field.read(Array::item(array, at))));
        }
    }
}

/// Frees the object itself, and leaves its parts alone.
///
/// # Safety
/// `object` must be a packed object with this tag, to which nothing refers.
#[inline]
pub(super) unsafe fn free(tag: u32, object: *mut Header) {
    // SAFETY: the caller's promise.
    unsafe {
        let (start, size) = match tag {
            tag::ARRAY => Array::allocation(object.cast()),
            _ => (object.cast(), layout_of(tag, object).size as usize),
        };
        heap::free(start, size);
    }
}

impl Value {
    #[inline]
    pub fn is_packed(&self) -> bool {
        (tag::ARRAY..=tag::RECORD).contains(&self.tag())
    }

    /// The layout of a packed value.
    #[inline]
    pub fn layout(&self) -> Option<&'static Layout> {
        // SAFETY: a counted value keeps its object alive.
        self.is_packed().then(|| unsafe { layout_of(self.tag(), self.bits() as *mut Header) })
    }

    /// Gives `visit` each part of which a packed value owns a count. Any other value has none.
    #[inline]
    pub fn visit_packed(&self, mut visit: impl FnMut(&Value)) {
        if self.is_packed() {
            // SAFETY: a counted value keeps its object and its parts alive.
            unsafe {
                each_counted(self.tag(), self.bits() as *mut Header, |part| {
                    if part.header().is_some() {
                        visit(&part);
                    }
                });
            }
        }
    }
}
