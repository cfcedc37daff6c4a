//! The state that a thread's machine code shares with the runtime: the address of its [`Context`],
//! and the error that is pending after a [`FAILED`] signal.

use crate::abi::{Context, Enter, FAILED, Pair};
use corosensei::Yielder;
use mdsl_runtime::{Error, Value};
use std::cell::Cell;
use std::mem::ManuallyDrop;

thread_local! {
    pub(crate) static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) };
    pub(crate) static STACK_LIMIT: Cell<usize> = const { Cell::new(0) };
    static ERROR: Cell<ManuallyDrop<Option<Error>>> = const { Cell::new(ManuallyDrop::new(None)) };
    /// The way off the big stack. It is valid inside `stack::on_stack`.
    pub(crate) static EXIT: Cell<*const Yielder<(), ()>> = const { Cell::new(std::ptr::null()) };
    /// Any loaded unit's way in. Units are never unloaded.
    pub(crate) static ENTER: Cell<Option<Enter>> = const { Cell::new(None) };
}

/// Makes this thread's machine code fail its next check of the stack.
pub(crate) fn fail_next_call() {
    if !current().is_null() {
        // SAFETY: the context lives until `CURRENT` is cleared.
        unsafe { (*current()).stack_limit = usize::MAX };
    }
}

/// Lets calls be made again, after there were too many closures.
///
/// # Safety
/// Only inside `stack::on_stack`.
pub(crate) unsafe fn restore_stack_limit() {
    // SAFETY: the caller's promise.
    unsafe { (*current()).stack_limit = STACK_LIMIT.get() };
}

/// This thread's context. It is valid inside `stack::on_stack`.
#[inline]
pub(crate) fn current() -> *mut Context {
    CURRENT.get()
}

/// The start of [`Context::arguments`].
///
/// # Safety
/// Only inside `stack::on_stack`.
#[inline]
pub(crate) unsafe fn arguments() -> *mut Value {
    // SAFETY: the caller's promise.
    unsafe { (&raw mut (*current()).arguments).cast() }
}

/// Makes `error` the pending one, and gives the signal that says so.
#[cold]
pub(crate) fn fail(error: Error) -> Pair {
    ManuallyDrop::into_inner(ERROR.replace(ManuallyDrop::new(Some(error))));
    Pair { tag: FAILED, bits: 0 }
}

/// Leaves `stack::on_stack` at once, which then gives the pending error.
///
/// # Safety
/// Only inside `stack::on_stack`, with no frame between that must run a destructor.
pub(crate) unsafe extern "C" fn abort() -> ! {
    // SAFETY: the caller's promise.
    unsafe { (*EXIT.get()).suspend(()) };
    unreachable!("abandoned frames are never resumed")
}

pub(crate) fn take_error() -> Error {
    let pending = ManuallyDrop::into_inner(ERROR.take());
    pending.unwrap_or_else(|| Error::new("machine code failed without saying why"))
}
