//! The primitives that read standard input. A program may mix reading lines with reading all the
//! rest, so one decoder, which knows the encoding and the line number, serves both.

use super::Prim;
use super::io::{check_size, most_bytes, read_bytes, unreadable};
use crate::decode::Decoder;
use crate::{Result, Value, effect_log, host, output};
use std::io::{self, BufRead, Read};
use std::sync::{Mutex, PoisonError};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("$read_line", 0, read_line).impure(),
    Prim::new("$read_input", 0, read_input).impure(),
];

const NAME: &str = "<stdin>";

struct Input {
    decoder: Decoder,
    has_started: bool,
    /// Whether the last line ended in CR, so that an LF after it still belongs to that line.
    is_after_cr: bool,
}

static INPUT: Mutex<Option<Input>> = Mutex::new(None);

fn with_input<T>(work: impl FnOnce(&mut Input) -> Result<T>) -> Result<T> {
    output::try_flush()?;
    let mut held = INPUT.lock().unwrap_or_else(PoisonError::into_inner);
    match &mut *held {
        Some(input) => work(input),
        none => {
            let decoder = Decoder::new(NAME, None)?;
            work(none.insert(Input { decoder, has_started: false, is_after_cr: false }))
        }
    }
}

/// Adds to `bytes` up to the next byte that is LF or CR, and takes no more from the stream. Tells
/// whether there was one.
fn read_through_ending(bytes: &mut Vec<u8>) -> io::Result<bool> {
    let mut stream = host::get().stdin();
    while bytes.len() <= most_bytes() {
        let ready = match stream.fill_buf() {
            Ok([]) => break,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            ready => ready?,
        };
        let ending = memchr::memchr2(b'\n', b'\r', ready);
        let taken = ending.map_or(ready.len(), |at| at + 1);
        bytes.extend_from_slice(&ready[..taken]);
        stream.consume(taken);
        if ending.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Input {
    /// Takes the byte order mark from `bytes`, if they are the first.
    fn start(&mut self, bytes: &mut Vec<u8>) -> Result<()> {
        if !std::mem::replace(&mut self.has_started, true) {
            bytes.drain(..self.decoder.read_bom(bytes)?);
        }
        Ok(())
    }

    /// Takes from `bytes` the LF of a CRLF whose CR has been read.
    fn pass_lf(&mut self, bytes: &mut Vec<u8>) -> bool {
        let [lf, _] = self.decoder.endings();
        let is_there = std::mem::take(&mut self.is_after_cr) && bytes.starts_with(lf);
        bytes.drain(..if is_there { lf.len() } else { 0 });
        is_there
    }

    /// The bytes of the next line, with its ending. It waits for nothing beyond that.
    fn line_bytes(&mut self) -> Result<Vec<u8>> {
        let (mut bytes, failed) = (Vec::new(), |error| unreadable(NAME, &error));
        loop {
            let goes_on = read_through_ending(&mut bytes).map_err(failed)?;
            check_size("a line", NAME, bytes.len())?;
            self.start(&mut bytes)?;
            let [lf, cr] = self.decoder.endings();
            if bytes.len() % lf.len() != 0 {
                host::get().stdin().take(1).read_to_end(&mut bytes).map_err(failed)?;
            }
            let is_passed = self.pass_lf(&mut bytes);
            self.is_after_cr = bytes.ends_with(cr);
            if !is_passed && (!goes_on || self.is_after_cr || bytes.ends_with(lf)) {
                return Ok(bytes);
            }
        }
    }
}

/// The next line without its ending, or `None` at the end. After an error, the next line follows.
pub fn line() -> Result<Option<Value>> {
    with_input(|input| {
        let (bytes, before) = (input.line_bytes()?, input.decoder.lines);
        let text = input.decoder.decode(&bytes);
        input.decoder.lines = before + usize::from(!bytes.is_empty());
        let text = text?;
        Ok((!text.is_empty()).then(|| Value::str(text.trim_end_matches(['\n', '\r']))))
    })
}

fn read_line(_: &mut [Value]) -> Result<Value> {
    effect_log::permit("it reads standard input")?;
    Ok(line()?.unwrap_or_default())
}

/// All that is left, as a place.
fn read_input(_: &mut [Value]) -> Result<Value> {
    effect_log::permit("it reads standard input")?;
    with_input(|input| {
        let (mut bytes, before) = (read_bytes(NAME, Ok(host::get().stdin()))?, input.decoder.lines);
        input.start(&mut bytes)?;
        input.pass_lf(&mut bytes);
        Ok(Value::excerpt(NAME, &input.decoder.decode(&bytes)?, before))
    })
}
