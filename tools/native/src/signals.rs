//! Signals: Ctrl-C, and those that a failed write would raise.
//!
//! A signal handler cannot return an error, so it only sets a flag. The evaluator polls the flag
//! now and then, and can then say where it was.

use mdsl_runtime::Error;
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C an interrupt, and forgets any earlier one. A second Ctrl-C ends the process if
/// nothing has taken the first.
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

/// The error for a Ctrl-C that has come since the last call.
pub(crate) fn take_interrupt() -> Option<Error> {
    INTERRUPTED.swap(false, Relaxed).then(|| Error::new("interrupted"))
}

/// Makes a closed pipe, and the limit on a file's size, errors of the write and not signals.
pub(crate) fn report_failed_writes() {
    for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
        // SAFETY: this installs no handler.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}
