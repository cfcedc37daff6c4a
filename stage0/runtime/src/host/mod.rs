//! The one interface between running code and the world outside it.
//!
//! Values, primitives and the evaluator reach files, streams, clocks and the environment only
//! through a [`Host`], so they can run where there is no operating system, such as in a browser.
//! A process has one host. It is [`StdHost`] unless another is [installed](install).

mod standard;

pub use standard::StdHost;

use crate::{Error, Result, Value, heap};
use std::ffi::OsString;
use std::io::{self, BufRead, Read};
use std::sync::OnceLock;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// With its size in bytes.
    Regular(u64),
    Folder,
    /// A device, a pipe or a socket.
    Special,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Counts from some moment in this run, and never goes back.
    Monotonic,
    /// Counts from the start of 1970.
    Unix,
}

/// The primitives of the foreign function interface: `$c_call`, `$c_read` and `$c_write`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Call,
    Read,
    Write,
}

/// What the runtime needs from its surroundings. The methods that have a default are those that
/// only a native process can offer.
pub trait Host: Sync {
    /// Writes all of `text`, and flushes the stream.
    fn write(&self, stream: Stream, text: &str) -> io::Result<()>;

    fn is_terminal(&self, stream: Stream) -> bool;

    /// Standard input. What one reader leaves unconsumed, the next one gets.
    fn stdin(&self) -> Box<dyn BufRead>;

    fn open(&self, path: &str) -> io::Result<Box<dyn Read>>;

    fn file_kind(&self, path: &str) -> io::Result<FileKind>;

    fn write_file(&self, path: &str, text: &str) -> io::Result<()>;

    /// An environment variable.
    fn variable(&self, name: &str) -> Option<OsString>;

    fn time(&self, clock: Clock) -> Duration;

    /// Ends the run, because an allocation cannot be made.
    fn out_of_memory(&self) -> !;

    /// A hint that the heap has just allocated this large region, which may suit huge pages.
    fn advise_large(&self, _start: *mut u8, _bytes: usize) {}

    /// The error for an asynchronous request to stop, such as Ctrl-C, if one has come since the
    /// last call. Running code polls this at points where it can say where it was.
    fn take_interrupt(&self) -> Option<Error> {
        None
    }

    /// Runs a primitive of the foreign function interface on its operands.
    fn foreign(&self, _primitive: Foreign, _operands: &mut [Value]) -> Result<Value> {
        Err(Error::new("C cannot be called here"))
    }
}

static HOST: OnceLock<&dyn Host> = OnceLock::new();

/// Makes `host` the host of this process, unless one has been installed already. Call it before
/// any value is made.
pub fn install(host: &'static dyn Host) {
    HOST.get_or_init(|| {
        heap::set_hooks(heap::Hooks {
            out_of_memory: || get().out_of_memory(),
            advise_large: |start, bytes| get().advise_large(start, bytes),
            bypasses_pool: || get().variable("MDSL_MALLOC").is_some_and(|it| it == "system"),
        });
        host
    });
}

/// The host of this process.
#[inline]
pub fn get() -> &'static dyn Host {
    HOST.get().copied().unwrap_or(&StdHost)
}
