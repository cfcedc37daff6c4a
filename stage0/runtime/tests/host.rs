//! Primitives under a host that has no operating system behind it.

#![forbid(unsafe_code)]

use mdsl_runtime::host::{self, Clock, FileKind, Host, Stream};
use mdsl_runtime::{PrimId, Run, Value, limits, output};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, BufRead, Cursor, ErrorKind, Read};
use std::sync::Mutex;
use std::time::Duration;

/// Files by their names. What is written to a stream goes to a file named after it.
struct InMemory(Mutex<BTreeMap<String, String>>);

static HOST: InMemory = InMemory(Mutex::new(BTreeMap::new()));

impl InMemory {
    fn text(&self, path: &str) -> io::Result<String> {
        self.0.lock().unwrap().get(path).cloned().ok_or(ErrorKind::NotFound.into())
    }
}

impl Host for InMemory {
    fn write(&self, stream: Stream, text: &str) -> io::Result<()> {
        self.0.lock().unwrap().entry(format!("{stream:?}")).or_default().push_str(text);
        Ok(())
    }

    fn is_terminal(&self, _: Stream) -> bool {
        false
    }

    fn stdin(&self) -> Box<dyn BufRead> {
        Box::new(Cursor::new("typed\n"))
    }

    fn open(&self, path: &str) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(Cursor::new(self.text(path)?)))
    }

    fn file_kind(&self, path: &str) -> io::Result<FileKind> {
        Ok(FileKind::Regular(self.text(path)?.len() as u64))
    }

    fn write_file(&self, path: &str, text: &str) -> io::Result<()> {
        self.0.lock().unwrap().insert(path.to_owned(), text.to_owned());
        Ok(())
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        (name == limits::NESTING.variable).then(|| "7".into())
    }

    fn time(&self, clock: Clock) -> Duration {
        Duration::from_secs(if clock == Clock::Unix { 2 } else { 1 })
    }

    fn out_of_memory(&self) -> ! {
        panic!("out of memory")
    }
}

/// What a primitive gives for some strings, or its error's message.
fn call(name: &str, operands: &[&str]) -> String {
    host::install(&HOST);
    let Run::Function(run) = PrimId::named(name).unwrap().get().run else { panic!("{name}") };
    let mut operands: Vec<_> = operands.iter().copied().map(Value::str).collect();
    run(&mut operands).map_or_else(|error| error.message.clone(), |value| value.to_string())
}

#[test]
fn files_are_the_hosts() {
    call("write_text", &["notes", "café"]);
    assert_eq!(HOST.text("notes").unwrap(), "café");
    assert_eq!(call("read_text", &["notes"]), "café");
    assert!(call("read_text", &["Cargo.toml"]).starts_with("cannot read Cargo.toml"));
    assert!(call("$open_text", &["Cargo.toml"]).starts_with("cannot read Cargo.toml"));
}

#[test]
fn streams_are_the_hosts() {
    call("print", &["one", "two"]);
    call("$write_error", &["oh"]);
    output::flush();
    assert_eq!(HOST.text("Stdout").unwrap(), "one two\n");
    assert_eq!(HOST.text("Stderr").unwrap(), "oh");
    assert_eq!(call("$read_line", &[]), "typed");
}

#[test]
fn clocks_and_limits_are_the_hosts() {
    assert_eq!([call("$clock", &[]), call("$now", &[])], ["1.0", "2.0"]);
    assert_eq!(limits::NESTING.get(), 7);
}

#[test]
fn c_is_refused_unless_the_host_offers_it() {
    assert_eq!(call("$c_read", &["", "u8"]), "C cannot be called here");
}
