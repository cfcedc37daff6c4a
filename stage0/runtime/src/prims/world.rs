//! The primitives that touch the world: output, files and the clock.

use super::Need::{Closed, Nothing};
use super::{MANY, Prim};
use crate::decode::{Decoder, read_plain};
use crate::limits::FILE_MB;
use crate::output::{self, reason};
use crate::{Error, Result, Value, journal};
use std::fmt::Write;
use std::io::Read;
use std::sync::LazyLock;
use std::time::{Instant, SystemTime};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("print", 0, print).arity(MANY).silent().needs(&[Closed]),
    Prim::new("$write", 1, write).silent().needs(&[Closed]),
    Prim::new("$write_error", 1, write_error).silent().needs(&[Closed]),
    Prim::new("read_text", 1, read_text).arity(2).impure(),
    Prim::new("write_text", 2, write_text).silent(),
    Prim::new("$clock", 0, clock).impure(),
    Prim::new("$now", 0, now).impure(),
    Prim::new("$tell", 0, journal::tell).arity(MANY).impure().needs(&[Nothing]),
];

fn print(args: &mut [Value]) -> Result<Value> {
    output::write_with(|line| {
        for (index, value) in args.iter().enumerate() {
            write!(line, "{}{value}", if index == 0 { "" } else { " " }).ok();
        }
        line.push('\n');
    })?;
    Ok(Value::NIL)
}

fn write(args: &mut [Value]) -> Result<Value> {
    output::write_with(|text| write!(text, "{}", args[0]).unwrap_or_default())?;
    Ok(Value::NIL)
}

fn write_error(args: &mut [Value]) -> Result<Value> {
    output::diagnose(&args[0].to_string());
    Ok(Value::NIL)
}

pub(super) fn unreadable(file: &str, error: &std::io::Error) -> Error {
    Error::new(format!("cannot read {file}: {}", reason(error)))
}

/// The most bytes that are read in one piece.
pub(crate) fn most_bytes() -> usize {
    FILE_MB.get() << 20
}

/// Refuses a piece of `file`, which is `what`, if `len` bytes are too many.
pub(super) fn check_size(what: &str, file: &str, len: usize) -> Result<()> {
    if len > most_bytes() {
        let message = format!("cannot read {file}: {what} has more than {} MB", FILE_MB.get());
        return Err(Error::new(message).help(FILE_MB.help()));
    }
    Ok(())
}

/// The bytes of `file`, read from `stream`, which may be endless.
pub fn read_bytes(file: &str, stream: std::io::Result<impl Read>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream
        .and_then(|stream| stream.take(most_bytes() as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(file, &error))?;
    check_size("it", file, bytes.len())?;
    Ok(bytes)
}

/// The decoder for the operands `path [fallback]`.
pub(super) fn decoder_for(user: &str, args: &[Value]) -> Result<Decoder> {
    let fallback = args.get(1).filter(|name| !name.is_nil()).map(|name| name.str_for(user));
    Decoder::new(args[0].str_for(user)?, fallback.transpose()?)
}

/// `read_text path [fallback]`, where `fallback` names the encoding of a file that is not Unicode.
fn read_text(args: &mut [Value]) -> Result<Value> {
    let (file, decoder) = (args[0].str_for("read_text")?, decoder_for("read_text", args)?);
    journal::permit_reading(file)?;
    if !journal::is_kept()
        && let Some(text) = read_plain(file)
    {
        return Ok(text);
    }
    let read = read_bytes(file, std::fs::File::open(file))
        .and_then(|bytes| Ok((Value::source(file, &decoder.whole(&bytes)?, false), bytes)));
    let (text, bytes) = read.inspect_err(|_| journal::note_file(file, None))?;
    journal::note_file(file, Some(bytes));
    Ok(text)
}

fn write_text(args: &mut [Value]) -> Result<Value> {
    journal::permit("it writes a file")?;
    let (file, text) = (args[0].str_for("write_text")?, args[1].str_for("write_text")?);
    output::try_flush()?;
    let unwritten = |error| Error::new(format!("cannot write {file}: {}", reason(&error)));
    std::fs::write(file, text).map(|()| Value::NIL).map_err(unwritten)
}

/// Seconds since some moment in this run. It never goes back.
fn clock(_: &mut [Value]) -> Result<Value> {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    journal::note("it reads the clock");
    Ok(Value::float(START.elapsed().as_secs_f64()))
}

/// Seconds since 1970 began.
fn now(_: &mut [Value]) -> Result<Value> {
    journal::note("it reads the clock");
    Ok(Value::float(SystemTime::UNIX_EPOCH.elapsed().map_or(0.0, |since| since.as_secs_f64())))
}
