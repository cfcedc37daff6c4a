//! Standard output, buffered, and standard error.

use crate::{Error, Result, journal};
use std::cell::{Cell, RefCell};
use std::io::{ErrorKind, IsTerminal, Write};

const BUFFER_SIZE: usize = 1 << 15;

unsafe extern "C" {
    #[cfg_attr(target_os = "linux", link_name = "stdout")]
    #[cfg_attr(not(target_os = "linux"), link_name = "__stdoutp")]
    static C_STDOUT: *mut libc::FILE;
}

thread_local! {
    static PENDING: RefCell<String> = const { RefCell::new(String::new()) };
    static CLOSED: Cell<bool> = const { Cell::new(false) };
    static CAPTURING: Cell<bool> = const { Cell::new(false) };
    /// In [`hiding`], how many lines to hide, and how many there have been.
    static LINES: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
    static TERMINAL: bool = std::io::stdout().is_terminal();
}

/// Makes a closed pipe, and the limit on a file's size, errors of the write and not signals.
pub fn report_failed_writes() {
    for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
        // SAFETY: this installs no handler.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}

/// Writes out what C has printed, to keep it in order with what is printed here.
pub(crate) fn flush_c() {
    // SAFETY: the stream is the C library's own.
    unsafe { libc::fflush(C_STDOUT) };
}

/// Adds to standard output. A closed pipe ends the program quietly.
pub fn write_with(fill: impl FnOnce(&mut String)) -> Result<()> {
    journal::note("it prints");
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
        if !pending.is_empty() {
            flush_c();
        }
        let mut out = std::io::stdout().lock();
        let written = out.write_all(unhidden(pending).as_bytes()).and_then(|()| out.flush());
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

/// Writes out what is buffered, in a process that is about to end and may be anywhere in this file.
pub(crate) fn salvage() {
    flush_c();
    let write = |pending: &RefCell<String>| {
        if let (Ok(text), false) = (pending.try_borrow(), CAPTURING.get()) {
            // SAFETY: the bytes are live.
            unsafe { libc::write(libc::STDOUT_FILENO, text.as_ptr().cast(), text.len()) };
        }
    };
    PENDING.try_with(write).ok();
}

/// Writes to standard error, after whatever has been printed so far.
pub fn diagnose(text: &str) {
    journal::note("it warns, or writes to standard error");
    if CAPTURING.get() {
        return PENDING.with_borrow_mut(|pending| pending.push_str(text));
    }
    flush();
    std::io::stderr().write_all(text.as_bytes()).ok();
}

/// Whether what is written to `stream` should be coloured.
pub fn takes_colour(stream: impl IsTerminal) -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && stream.is_terminal()
}

/// Whether diagnostics should be coloured.
pub fn colour() -> bool {
    !CAPTURING.get() && takes_colour(std::io::stderr())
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

/// Runs `work` without showing the first `hidden` lines that it prints. Gives how many it prints.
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
