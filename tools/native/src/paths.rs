//! Changing the part of a value that a *path* of keys leads to, as `a[i].x = v` does, through
//! tuples and maps in any mixture of forms.

use crate::packed;
use mdsl_runtime::prims::cells::{part_mut, put_in};
use mdsl_runtime::prims::collections::{self, position};
use mdsl_runtime::{Error, Result, Value, tag};
use std::slice::from_ref;

/// Sets the part of `whole` at `path`. The last key may be new to its map, if that is ordinary.
///
/// # Safety
/// If the part is that of a packed value, `value` must fit its storage.
pub(crate) unsafe fn put(mut whole: &mut Value, mut path: &[Value], value: Value) -> Result<()> {
    loop {
        match path {
            [key, rest @ ..] if whole.is_packed() => {
                let index = packed::index_of(whole, key).ok_or_else(|| no_part(whole, key))?;
                // SAFETY: the caller's promise. A part that is only changed inside keeps its form.
                return unsafe { packed::change_part(whole, index, |part| put(part, rest, value)) };
            }
            [] | [_] => return put_in(whole, path, value),
            [key, rest @ ..] => {
                (whole, path) = (part_mut(whole, from_ref(key), value.open())?, rest)
            }
        }
    }
}

/// The error for a key that names no part of a packed value.
#[cold]
fn no_part(whole: &Value, key: &Value) -> Error {
    match packed::tuple_len(whole) {
        Some(len) => position(key, len).expect_err("the index is not in range"),
        None => collections::missing_key(&packed::unpacked(whole), key),
    }
}

/// Releases the part of `whole` at `path` and leaves `nil`, if it is counted and only `whole` leads
/// to it. Whoever has read the part may then hold the only reference, and change it in place.
pub(crate) fn clear(whole: &mut Value, path: &[Value]) {
    let Some((key, rest)) = path.split_first() else {
        if whole.tag() >= tag::STR {
            *whole = Value::NIL;
        }
        return;
    };
    if !whole.is_unique() {
        return;
    }
    let part = match whole.tag() {
        tag::TUPLE => key.as_int().and_then(|index| whole.items_mut().get_mut(index as usize)),
        tag::MAP => whole.map_get_mut(key),
        _ => {
            if let Some(index) =
                packed::index_of(whole, key).filter(|&at| packed::owns_part(whole, at))
            {
                // SAFETY: every counted storage can hold `nil`.
                unsafe { packed::change_part(whole, index, |part| clear(part, rest)) };
            }
            None
        }
    };
    if let Some(part) = part {
        clear(part, rest);
    }
}
