//! Errors as C sees them. They hold no value, so any thread may free them.

use mdsl_runtime::{Error, render};
use std::ffi::{CString, c_char, c_int};

/// `mdsl_error`
#[repr(C)]
pub(super) struct Report {
    message: Text,
    file: Text,
    line: usize,
    column: usize,
    rendered: Text,
    exited: bool,
    status: c_int,
}

/// A C string of our own, or null.
#[repr(transparent)]
struct Text(*mut c_char);

impl Text {
    fn new(text: &str) -> Text {
        Text(CString::new(text.replace('\0', "\\u0000")).unwrap_or_default().into_raw())
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        if !self.0.is_null() {
            // SAFETY: `new` made it, and C only reads it.
            drop(unsafe { CString::from_raw(self.0) });
        }
    }
}

impl From<Error> for Report {
    fn from(error: Error) -> Report {
        let error = error.with_exit_explained();
        let position = error.place.position();
        Report {
            message: Text::new(&error.message),
            file: position
                .map_or(Text(std::ptr::null_mut()), |_| Text::new(&error.place.file_name())),
            line: position.map_or(0, |position| position.line),
            column: position.map_or(0, |position| position.column),
            rendered: Text::new(&render(&error, false)),
            exited: error.exit.is_some(),
            status: error.exit.unwrap_or(1),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn mdsl_free_error(error: Option<Box<Report>>) {
    drop(error);
}
