//! The host that Rust's standard library provides. No other file of this crate touches the
//! operating system.

use super::{Clock, FileKind, Host, Stream};
use std::ffi::OsString;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs, process};

/// Real files, streams, clocks and variables; no signals, and no calls to C.
pub struct StdHost;

impl Host for StdHost {
    fn write(&self, stream: Stream, text: &str) -> io::Result<()> {
        match stream {
            Stream::Stdout => {
                let mut out = io::stdout().lock();
                out.write_all(text.as_bytes()).and_then(|()| out.flush())
            }
            Stream::Stderr => io::stderr().write_all(text.as_bytes()),
        }
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        match stream {
            Stream::Stdout => io::stdout().is_terminal(),
            Stream::Stderr => io::stderr().is_terminal(),
        }
    }

    fn stdin(&self) -> Box<dyn BufRead> {
        Box::new(io::stdin().lock())
    }

    fn open(&self, path: &str) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(fs::File::open(path)?))
    }

    fn file_kind(&self, path: &str) -> io::Result<FileKind> {
        Ok(match fs::metadata(path)? {
            file if file.is_file() => FileKind::Regular(file.len()),
            file if file.is_dir() => FileKind::Folder,
            _ => FileKind::Special,
        })
    }

    fn write_file(&self, path: &str, text: &str) -> io::Result<()> {
        fs::write(path, text)
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        env::var_os(name)
    }

    fn time(&self, clock: Clock) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        match clock {
            Clock::Monotonic => START.elapsed(),
            Clock::Unix => SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
        }
    }

    fn out_of_memory(&self) -> ! {
        self.write(Stream::Stderr, "error: out of memory\n").ok();
        process::exit(1)
    }
}
