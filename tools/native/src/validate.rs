//! Finding out whether a primitive that works in place would fail, without running it.
//!
//! Machine code takes a value out of its container before such a primitive, so that the primitive
//! gets the only reference. A handler must not see that gap, so any error has to come first.

use crate::{arguments, packed};
use mdsl_runtime::heap::MAX_ITEMS;
use mdsl_runtime::prims::collections::slice_range;
use mdsl_runtime::text::MAX_BYTES;
use mdsl_runtime::{Error, Result, Value, tag};
use std::fmt::Write;

/// `primitive operands…`: `nil`, or the error that the primitive would give.
pub(crate) fn validate(args: &mut [Value]) -> Result<Value> {
    let id = args[0].as_prim().ok_or_else(|| Error::not_callable(&args[0]))?;
    let operands = &mut args[1..];
    id.get().check_arity(operands.len())?;
    if !surely_succeeds(id.get().name, operands) {
        arguments::compute(id, operands)?;
    }
    Ok(Value::NIL)
}

/// Takes constant time in a first operand that the primitive would change in place.
fn surely_succeeds(primitive: &str, operands: &[Value]) -> bool {
    let fit = |len: fn(&Value) -> Option<usize>, most: usize| {
        operands.iter().map(len).sum::<Option<usize>>().is_some_and(|total| total <= most)
    };
    let Some(first) = operands.first() else { return false };
    match primitive {
        "push" => packed::tuple_len(first).is_some_and(|len| len < MAX_ITEMS),
        "insert" | "remove" => matches!(first.tag(), tag::MAP | tag::RECORD),
        "$splice" => fit(packed::tuple_len, MAX_ITEMS),
        "concat" | "+" => {
            fit(packed::tuple_len, MAX_ITEMS) || fit(|text| text.as_str().map(str::len), MAX_BYTES)
        }
        "str" => fit(shown_len, MAX_BYTES),
        "slice" => match first.as_str() {
            Some(text) => slice_range(operands, text.len()).is_ok_and(|it| text.get(it).is_some()),
            None => packed::tuple_len(first).is_some_and(|len| slice_range(operands, len).is_ok()),
        },
        _ => false,
    }
}

/// No fewer bytes than `str` gives for the value.
fn shown_len(value: &Value) -> Option<usize> {
    /// Enough for any value that is not counted.
    const MAX_IMMEDIATE: usize = 32;
    struct Counter(usize);
    impl Write for Counter {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 += text.len();
            if self.0 <= MAX_BYTES { Ok(()) } else { Err(std::fmt::Error) }
        }
    }
    if value.tag() < tag::STR {
        return Some(MAX_IMMEDIATE);
    }
    let mut counter = Counter(0);
    write!(counter, "{value}").ok().map(|()| counter.0)
}
