//! Between the results of a function, however many, and a tuple of them.

use crate::abi::{FAILED, MAX_PARAMETERS, Pair, several};
use crate::context::{self, fail};
use mdsl_runtime::{Error, Value, tag};

/// # Safety
/// Only machine code may call it, with what a direct function has just returned.
pub(super) unsafe extern "C" fn gather(tag: u64, bits: u64) -> Pair {
    // SAFETY: the caller's promise; it gives up the results, and each is read once.
    unsafe {
        if tag == FAILED {
            Pair { tag, bits }
        } else if tag as u32 == tag::FAILURE {
            let count = (tag >> 32) as usize - 1;
            Value::block_with(tag::TUPLE, count, |index| context::arguments().add(index).read())
                .into()
        } else {
            Value::tuple([Value::from_raw(tag, bits)]).into()
        }
    }
}

/// # Safety
/// Only machine code may call it, with an ordinary tuple, which it gives up.
pub(super) unsafe extern "C" fn scatter(tag: u64, bits: u64) -> Pair {
    // SAFETY: the caller's promise.
    let tuple = unsafe { Value::from_raw(tag, bits) };
    match tuple.items() {
        [only] => only.clone().into(),
        items if items.len() > MAX_PARAMETERS => {
            fail(Error::new(format!("a compiled function gives at most {MAX_PARAMETERS} results")))
        }
        items => {
            for (index, item) in items.iter().enumerate() {
                // SAFETY: machine code is running, and its context has room for this many.
                unsafe { context::arguments().add(index).write(item.clone()) };
            }
            Pair { tag: several(items.len()), bits: 0 }
        }
    }
}
