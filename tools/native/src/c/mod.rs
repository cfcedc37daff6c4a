//! The functions that a C program calls in a library from `mdsl build --lib`.
//!
//! `mdsl.h` declares them, and says what each needs of its caller; that is the promise which the
//! `unsafe` blocks here rest on. The code generator's build script keeps all that it names.

mod calls;
mod errors;
mod values;

/// What the headers of all libraries have in common.
pub const HEADER: &str = include_str!("mdsl.h");

macro_rules! version_symbol {
    () => {
        concat!("mdsl_runtime_", env!("CARGO_PKG_VERSION"))
    };
}

/// Every library refers to this symbol, so that those of different versions fail to link together,
/// where they would otherwise share one runtime.
pub const VERSION_SYMBOL: &str = version_symbol!();

#[unsafe(export_name = version_symbol!())]
static VERSION: u8 = 0;

/// An array from C, which may be null if it is empty.
///
/// # Safety
/// `start` must be null, or point to `len` items that outlive the result.
unsafe fn array<'a, T>(start: *const T, len: usize) -> Option<&'a [T]> {
    if start.is_null() {
        return (len == 0).then_some(&[]);
    }
    // SAFETY: the caller's promise.
    Some(unsafe { std::slice::from_raw_parts(start, len) })
}
