//! The [`Host`] of a native process: [`StdHost`], with interrupts, memory limits and calls to C.

use crate::{foreign, memory, signals, stdio};
use mdsl_runtime::host::{self, Clock, FileKind, Foreign, Host, StdHost, Stream};
use mdsl_runtime::{Error, Result, Value, limits};
use std::ffi::OsString;
use std::io::{self, BufRead, Read};
use std::time::Duration;

struct NativeHost;

/// Installs the native host. It changes nothing else in the process, so a library may call it.
pub fn install_host() {
    host::install(&NativeHost);
}

/// Sets up a process that is mdsl's own or a built program's: installs the host, makes failed
/// writes errors and not signals, and starts to watch memory. Fails if a limit has a bad setting.
pub fn start_process() -> Result<()> {
    install_host();
    signals::report_failed_writes();
    memory::watch();
    limits::validate()
}

impl Host for NativeHost {
    fn write(&self, stream: Stream, text: &str) -> io::Result<()> {
        if stream == Stream::Stdout && !text.is_empty() {
            stdio::flush_c();
        }
        StdHost.write(stream, text)
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        StdHost.is_terminal(stream)
    }

    fn stdin(&self) -> Box<dyn BufRead> {
        StdHost.stdin()
    }

    fn open(&self, path: &str) -> io::Result<Box<dyn Read>> {
        StdHost.open(path)
    }

    fn file_kind(&self, path: &str) -> io::Result<FileKind> {
        StdHost.file_kind(path)
    }

    fn write_file(&self, path: &str, text: &str) -> io::Result<()> {
        StdHost.write_file(path, text)
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        StdHost.variable(name)
    }

    fn time(&self, clock: Clock) -> Duration {
        StdHost.time(clock)
    }

    fn out_of_memory(&self) -> ! {
        memory::exhausted()
    }

    fn advise_large(&self, start: *mut u8, bytes: usize) {
        memory::ask_for_huge_pages(start, bytes);
    }

    fn take_interrupt(&self) -> Option<Error> {
        signals::take_interrupt().or_else(memory::take_shortage).map(Error::fatal)
    }

    fn foreign(&self, primitive: Foreign, operands: &mut [Value]) -> Result<Value> {
        match primitive {
            Foreign::Call => foreign::call(operands),
            Foreign::Read => foreign::read(operands),
            Foreign::Write => foreign::write(operands),
        }
    }
}
