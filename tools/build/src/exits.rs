//! Telling a command that finished from one that was stopped early.
//!
//! Both `exit(0)` and a closed standard output end loading with the status 0. That would pass for
//! success, though the command has not done its work.

use mdsl_runtime::{Error, output};

/// For a command that needs the file's value: turns either early end into an error that says so.
pub fn refuse_exit(error: Error) -> Error {
    if error.exit != Some(0) {
        return error;
    }
    if output::is_closed() {
        return Error::new("standard output was closed while loading, so nothing was written");
    }
    Error::new("`exit` was called while loading, so the file has no value")
        .help("loading happens at build time; put what should run later in `main`")
}

/// For checks and tests: fails if a closed pipe has stopped them.
pub fn refuse_closed_pipe(error: Error) -> Error {
    if error.exit == Some(0) && output::is_closed() { Error::exit(1) } else { error }
}
