//! Making, inspecting and freeing values. An `mdsl_value *` is a boxed [`Value`].
//!
//! C may make a string, a tuple or a map before it calls any export, so those install the host.

use super::array;
use crate::host::install_host;
use crate::memory;
use mdsl_runtime::{Value, checked, tag};
use std::ffi::{CStr, c_char};

pub(super) type Owned = Option<Box<Value>>;
pub(super) type Borrowed<'a> = Option<&'a Value>;

/// `mdsl_kind`
#[repr(C)]
enum Kind {
    Nil,
    Boolean,
    Integer,
    Float,
    String,
    Tuple,
    Map,
    Other,
}

/// Copies of the values in an array, unless one is null.
///
/// # Safety
/// As for [`array`].
pub(super) unsafe fn copies(items: *const Borrowed, count: usize) -> Option<Vec<Value>> {
    install_host();
    checked::tuple_len(count).ok()?;
    // SAFETY: the caller's promise.
    unsafe { array(items, count) }?.iter().map(|item| item.cloned()).collect()
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_nil() -> Box<Value> {
    Box::new(Value::NIL)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_boolean(truth: bool) -> Box<Value> {
    Box::new(Value::bool(truth))
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_integer(number: i64) -> Box<Value> {
    Box::new(Value::int(number))
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_float(number: f64) -> Box<Value> {
    Box::new(Value::float(number))
}

/// # Safety
/// `bytes` must be null, or point to `length` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_string(bytes: *const u8, length: usize) -> Owned {
    install_host();
    checked::string_len(length).ok()?;
    // SAFETY: the caller's promise.
    let bytes = unsafe { array(bytes, length) }?;
    Some(Box::new(Value::str(str::from_utf8(bytes).ok()?)))
}

/// # Safety
/// `items` must be null, or point to `count` values, each live or null.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_tuple(items: *const Borrowed, count: usize) -> Owned {
    // SAFETY: the caller's promise.
    Some(Box::new(Value::tuple(unsafe { copies(items, count) }?)))
}

/// # Safety
/// `keys` and `values` must each be as [`mdsl_tuple`] needs its items.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_map(
    keys: *const Borrowed,
    values: *const Borrowed,
    count: usize,
) -> Owned {
    // SAFETY: the caller's promise.
    let (keys, values) = unsafe { (copies(keys, count)?, copies(values, count)?) };
    Some(Box::new(Value::map(keys.into_iter().zip(values))))
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_copy(value: Borrowed) -> Owned {
    value.cloned().map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_kind_of(value: Borrowed) -> Kind {
    match value.map_or(tag::NIL, Value::tag) {
        tag::NIL => Kind::Nil,
        tag::BOOL => Kind::Boolean,
        tag::INT => Kind::Integer,
        tag::FLOAT => Kind::Float,
        tag::STR | tag::NAME => Kind::String,
        tag::TUPLE => Kind::Tuple,
        tag::MAP => Kind::Map,
        _ => Kind::Other,
    }
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_as_boolean(value: Borrowed) -> bool {
    value.and_then(Value::as_bool).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_as_integer(value: Borrowed) -> i64 {
    value.and_then(Value::as_int).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_as_float(value: Borrowed) -> f64 {
    value.and_then(Value::as_number).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_bytes(string: Borrowed) -> *const u8 {
    string.and_then(Value::as_str).map_or(std::ptr::null(), str::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_length(value: Borrowed) -> usize {
    let Some(value) = value else { return 0 };
    if value.is_map() {
        return value.map_len();
    }
    value.as_str().map(str::len).or(value.as_tuple().map(<[Value]>::len)).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_item(tuple: Borrowed, index: usize) -> Borrowed {
    tuple?.as_tuple()?.get(index)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_get<'a>(map: Borrowed<'a>, key: Borrowed) -> Borrowed<'a> {
    map?.map_get(key?)
}

/// # Safety
/// `key` must be null or a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_field(map: Borrowed, key: *const c_char) -> Borrowed {
    // SAFETY: the caller's promise.
    let key = (!key.is_null()).then(|| unsafe { CStr::from_ptr(key) })?;
    map?.field(key.to_str().ok()?)
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_keys(map: Borrowed) -> Owned {
    let entries = map.filter(|map| map.is_map())?.map_entries();
    Some(Box::new(Value::tuple(entries.into_iter().map(|(key, _)| key.clone()))))
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_to_text(value: Borrowed) -> *mut u8 {
    let text = format!("{}\0", value.unwrap_or(&Value::NIL));
    // SAFETY: the text is copied into an allocation of its size.
    unsafe {
        let copy = libc::malloc(text.len()).cast::<u8>();
        if copy.is_null() {
            memory::exhausted();
        }
        copy.copy_from_nonoverlapping(text.as_ptr(), text.len());
        copy
    }
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_free(value: Owned) {
    drop(value);
}
