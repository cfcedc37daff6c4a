//! The helpers that find and add the entries of ordinary maps. Each has a copy of the search that
//! is compiled for its kind of key.

use super::lent;
use crate::abi::Pair;
use mdsl_runtime::key::{Key, Text};
use mdsl_runtime::{Value, tag};

fn address(found: Option<&Value>) -> *const Value {
    found.map_or(std::ptr::null(), std::ptr::from_ref)
}

/// # Safety
/// `map` must be the payload of a live ordinary map.
pub(super) unsafe extern "C" fn find_integer(map: u64, key: i64) -> *const Value {
    // SAFETY: the caller's promise.
    unsafe { address(lent(tag::MAP, map).map_find(key)) }
}

/// # Safety
/// `map` and `key` must be the payloads of a live ordinary map, and of a live string or name.
pub(super) unsafe extern "C" fn find_text(map: u64, key: u64) -> *const Value {
    // SAFETY: the caller's promise.
    let (map, key) = unsafe { (lent(tag::MAP, map), lent(tag::STR, key)) };
    address(Text::of(&key).and_then(|key| map.map_find(key)))
}

/// # Safety
/// `map` must be the payload of a live ordinary map, and the other words a live value.
pub(super) unsafe extern "C" fn find(map: u64, key_tag: u64, key_bits: u64) -> *const Value {
    // SAFETY: the caller's promise.
    unsafe {
        match key_tag as u32 {
            tag::INT => find_integer(map, key_bits as i64),
            tag::STR | tag::NAME => find_text(map, key_bits),
            _ => address(lent(tag::MAP, map).map_find(&*lent(key_tag, key_bits))),
        }
    }
}

/// # Safety
/// As for [`find`], but the caller gives up one count of the map.
pub(super) unsafe extern "C" fn entry(map: u64, key_tag: u64, key_bits: u64) -> Pair {
    // SAFETY: the caller's promise.
    unsafe {
        match key_tag as u32 {
            tag::INT => found_again(map, key_bits as i64)
                .unwrap_or_else(|| any_entry(map, key_tag, key_bits)),
            tag::STR | tag::NAME => text_entry(map, key_tag, key_bits),
            _ => any_entry(map, key_tag, key_bits),
        }
    }
}

/// # Safety
/// `map` must be the payload of a live ordinary map.
#[inline(always)]
unsafe fn found_again(map: u64, key: impl Key) -> Option<Pair> {
    // SAFETY: the caller's promise.
    let value: *mut Value = unsafe { lent(tag::MAP, map) }.map_find_again(key)?;
    Some(Pair { tag: map, bits: value as u64 })
}

/// # Safety
/// As for [`entry`], with a string or a name.
#[inline(never)]
unsafe extern "C" fn text_entry(map: u64, key_tag: u64, key_bits: u64) -> Pair {
    // SAFETY: the caller's promise.
    unsafe {
        let found = Text::of(&lent(tag::STR, key_bits)).and_then(|key| found_again(map, key));
        found.unwrap_or_else(|| any_entry(map, key_tag, key_bits))
    }
}

/// # Safety
/// As for [`entry`].
#[inline(never)]
unsafe extern "C" fn any_entry(map: u64, key_tag: u64, key_bits: u64) -> Pair {
    // SAFETY: the caller's promise. The map's count goes back to the caller, in the result.
    let (mut map, key) = unsafe { (lent(tag::MAP, map), lent(key_tag, key_bits)) };
    let value: *mut Value = map.map_entry(&key);
    Pair { tag: map.bits(), bits: value as u64 }
}

#[cfg(test)]
mod tests {
    use super::{entry, find, find_integer, find_text};
    use mdsl_runtime::{Value, tag};

    fn set(map: Value, key: &Value, value: Value) -> Value {
        let (key_tag, key_bits) = key.identity();
        // SAFETY: the map's count goes to `entry` and comes back, with the address of a value.
        unsafe {
            let found = entry(map.into_raw().1, key_tag, key_bits);
            *(found.bits as *mut Value) = value;
            Value::from_raw(tag::MAP.into(), found.tag)
        }
    }

    #[test]
    fn entries_are_found_in_maps_of_any_size() {
        let keys = |n: i64| {
            [Value::int(n), Value::str(&n.to_string()), Value::tuple([n, n].map(Value::int))]
        };
        let mut map = Value::map([(Value::float(-1.0), Value::int(-1))]);
        for n in 0..100 {
            let before = map.clone();
            map = keys(n).iter().fold(map, |map, key| set(map, key, Value::int(n)));
            // SAFETY: the maps and the keys are live.
            unsafe {
                for key in keys(n) {
                    let (key_tag, key_bits) = key.identity();
                    assert_eq!(*find(map.bits(), key_tag, key_bits), Value::int(n));
                    assert!(find(before.bits(), key_tag, key_bits).is_null());
                }
                assert_eq!(*find_integer(map.bits(), -1), Value::int(-1));
                assert_eq!(*find_text(map.bits(), Value::str("0").bits()), Value::int(0));
            }
        }
        let nan = Value::float(f64::NAN);
        assert_eq!(set(set(map.clone(), &nan, Value::NIL), &nan, Value::NIL).map_len(), 303);
    }
}
