//! Standard output, which is buffered for each thread, and standard error.
//!
//! Output is flushed before anything else that the user can see, such as a diagnostic or a read of
//! standard input, so that they appear in order. Tools can also [`capture`] it.

use crate::host::{self, Stream};
use crate::{Error, Result, effect_log};
use std::cell::{Cell, RefCell};
use std::io::ErrorKind;

const BUFFER_SIZE: usize = 1 << 15;

thread_local! {
    static PENDING: RefCell<String> = const { RefCell::new(String::new()) };
    static CLOSED: Cell<bool> = const { Cell::new(false) };
    static CAPTURING: Cell<bool> = const { Cell::new(false) };
    /// In [`hiding`], how many lines to hide, and how many there have been.
    static LINES: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
    static TERMINAL: bool = host::get().is_terminal(Stream::Stdout);
}

/// Adds to standard output. A closed pipe ends the program quietly.
pub fn write_with(fill: impl FnOnce(&mut String)) -> Result<()> {
    effect_log::record("it prints");
    let len = PENDING.with_borrow_mut(|pending| {
        fill(pending);
        pending.len()
    });
    if len >= BUFFER_SIZE || TERMINAL.with(|terminal| *terminal) { try_flush() } else { Ok(()) }
}

pub fn write(text: &str) -> Result<()> {
    write_with(|pending| pending.push_str(text))
}

/// Prints a program's result, unless that is `nil`.
pub fn write_result(result: &crate::Value) -> Result<()> {
    if result.is_nil() { Ok(()) } else { write(&format!("{result}\n")) }
}

/// Writes out what is buffered.
pub fn try_flush() -> Result<()> {
    if CAPTURING.get() {
        return Ok(());
    }
    let written = PENDING.with_borrow_mut(|pending| {
        let written = host::get().write(Stream::Stdout, unhidden(pending));
        pending.clear();
        written
    });
    written.map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => {
            CLOSED.set(true);
            Error::exit(0)
        }
        _ => Error::new(format!("cannot write to standard output: {}", reason(&error))),
    })
}

/// Whether standard output has turned out to be a closed pipe.
pub fn is_closed() -> bool {
    CLOSED.get()
}

/// Writes out what is buffered, where a failure can no longer be reported.
pub fn flush() {
    try_flush().ok();
}

/// Shows `last_write` what is buffered, for a host that must end the process at once. It allocates
/// nothing, and does nothing if the buffer is in use.
pub fn with_unwritten(last_write: impl FnOnce(&str)) {
    let show = |pending: &RefCell<String>| {
        if let (Ok(text), false) = (pending.try_borrow(), CAPTURING.get()) {
            last_write(&text);
        }
    };
    PENDING.try_with(show).ok();
}

/// Writes to standard error, after whatever has been printed so far.
pub fn diagnose(text: &str) {
    effect_log::record("it warns, or writes to standard error");
    if CAPTURING.get() {
        return PENDING.with_borrow_mut(|pending| pending.push_str(text));
    }
    flush();
    host::get().write(Stream::Stderr, text).ok();
}

/// Whether what is written to `stream` should be coloured.
pub fn takes_colour(stream: Stream) -> bool {
    let host = host::get();
    host.variable("NO_COLOR").is_none_or(|value| value.is_empty()) && host.is_terminal(stream)
}

/// Whether diagnostics should be coloured.
pub fn colour() -> bool {
    !CAPTURING.get() && takes_colour(Stream::Stderr)
}

/// Ends a program's output: shows its error, if any, and gives its exit status.
pub fn finish(outcome: Result<()>) -> i32 {
    let error = match (outcome, try_flush()) {
        (Ok(()), Ok(())) => return 0,
        (Err(error), Err(unwritten)) if error.exit.is_some() && unwritten.exit.is_none() => {
            unwritten
        }
        (Err(error), _) | (_, Err(error)) => error,
    };
    error.exit.unwrap_or_else(|| {
        diagnose(&crate::render(&error, colour()));
        1
    })
}

/// Runs `work`, and gives what it wrote to either stream instead of showing it.
pub fn capture<T>(work: impl FnOnce() -> T) -> (T, String) {
    let (outer, was_capturing) = (PENDING.take(), CAPTURING.replace(true));
    let result = work();
    CAPTURING.set(was_capturing);
    (result, PENDING.replace(outer))
}

/// Runs `work` without showing the first `hidden` lines that it prints, for a REPL that runs
/// earlier input again. Also gives how many lines it prints.
pub fn hiding<T>(hidden: usize, work: impl FnOnce() -> T) -> (T, usize) {
    flush();
    LINES.set(Some((hidden, 0)));
    let result = work();
    flush();
    (result, LINES.take().map_or(0, |(_, printed)| printed))
}

fn unhidden(text: &str) -> &str {
    let Some((hidden, printed)) = LINES.get() else { return text };
    LINES.set(Some((hidden, printed + text.matches('\n').count())));
    let more = hidden.saturating_sub(printed);
    text.splitn(more + 1, '\n').nth(more).unwrap_or_default()
}

/// What the system said, without its error number.
pub fn reason(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}
