//! The primitives that print, read and write whole files, and read the clock.

use super::Need::{Closed, Nothing};
use super::{MANY, Prim};
use crate::decode::{Decoder, unreadable_form};
use crate::host::{self, Clock, FileKind};
use crate::limits::FILE_MB;
use crate::output::{self, reason};
use crate::{Error, Result, Value, checked, effect_log};
use encoding_rs::UTF_8;
use std::io::Read;

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("print", 0, print).arity(MANY).effect_only().needs(&[Closed]),
    Prim::new("$write", 1, write).effect_only().needs(&[Closed]),
    Prim::new("$write_error", 1, write_error).effect_only().needs(&[Closed]),
    Prim::new("read_text", 1, read_text).arity(2).impure(),
    Prim::new("write_text", 2, write_text).effect_only(),
    Prim::new("$clock", 0, |_| seconds(Clock::Monotonic)).impure(),
    Prim::new("$now", 0, |_| seconds(Clock::Unix)).impure(),
    Prim::new("$tell", 0, effect_log::tell).arity(MANY).impure().needs(&[Nothing]),
];

fn print(args: &mut [Value]) -> Result<Value> {
    output::write_with(|line| {
        for (index, value) in args.iter().enumerate() {
            if index > 0 {
                line.push(' ');
            }
            value.show(line);
        }
        line.push('\n');
    })?;
    Ok(Value::NIL)
}

fn write(args: &mut [Value]) -> Result<Value> {
    output::write_with(|text| args[0].show(text))?;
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
    effect_log::permit_reading(file)?;
    if !effect_log::is_recording()
        && let Some(text) = read_plain(file)
    {
        return Ok(text);
    }
    let read = read_bytes(file, host::get().open(file))
        .and_then(|bytes| Ok((Value::source(file, &decoder.whole(&bytes)?, false), bytes)));
    let (text, bytes) = read.inspect_err(|_| effect_log::record_file(file, None))?;
    effect_log::record_file(file, Some(bytes));
    Ok(text)
}

/// The text of `file` as a source, if it is a regular file in UTF-8 with no byte order mark. It is
/// read in pieces, so that a large one is in memory only once.
fn read_plain(file: &str) -> Option<Value> {
    const PIECE: u64 = 1 << 16;
    let Ok(FileKind::Regular(size)) = host::get().file_kind(file) else { return None };
    let size = usize::try_from(size).ok().filter(|size| *size <= most_bytes())?;
    let (mut stream, mut bytes) = (host::get().open(file).ok()?, Vec::new());
    let mut source = Value::empty_source(file, size);
    loop {
        let is_end = stream.by_ref().take(PIECE).read_to_end(&mut bytes).ok()? == 0;
        // The last character may be incomplete.
        let last = bytes.iter().rposition(|byte| byte & 0xC0 != 0x80);
        let whole = if is_end { bytes.len() } else { last? };
        let text = UTF_8.decode_without_bom_handling_and_without_replacement(&bytes[..whole])?;
        checked::string_len(source.as_str()?.len() + text.len()).ok()?;
        source.push_str(&text);
        if is_end {
            let text = source.as_str()?;
            let is_plain =
                !text.starts_with('\u{feff}') && unreadable_form(text.as_bytes()).is_none();
            return is_plain.then_some(source);
        }
        bytes.drain(..whole);
    }
}

fn write_text(args: &mut [Value]) -> Result<Value> {
    effect_log::permit("it writes a file")?;
    let (file, text) = (args[0].str_for("write_text")?, args[1].str_for("write_text")?);
    output::try_flush()?;
    let unwritten = |error| Error::new(format!("cannot write {file}: {}", reason(&error)));
    host::get().write_file(file, text).map(|()| Value::NIL).map_err(unwritten)
}

fn seconds(clock: Clock) -> Result<Value> {
    effect_log::record("it reads the clock");
    Ok(Value::float(host::get().time(clock).as_secs_f64()))
}
