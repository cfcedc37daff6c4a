//! Reasons to stop that arise where no error can be returned. The evaluator asks for them now and
//! then, and machine code when its check of the stack fails. Both can then say where they were.

use crate::{Error, memory};
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C an alarm, and forgets any earlier one. A second Ctrl-C ends the process if nothing
/// has taken the first.
pub fn catch_interrupts() {
    extern "C" fn handle(_: c_int) {
        if INTERRUPTED.swap(true, Relaxed) {
            // SAFETY: a handler may call `_exit`.
            unsafe { libc::_exit(128 + libc::SIGINT) }
        }
    }
    INTERRUPTED.store(false, Relaxed);
    // SAFETY: the handler only touches an atomic, or exits.
    unsafe { libc::signal(libc::SIGINT, handle as *const () as libc::sighandler_t) };
}

/// The error for an alarm that has gone off since this was last asked.
pub fn take() -> Option<Error> {
    let interruption = INTERRUPTED.swap(false, Relaxed).then(|| Error::new("interrupted"));
    interruption.or_else(memory::take_shortage).map(Error::fatal)
}
