//! Reading a file of any size in chunks of whole lines.

use super::Prim;
use super::io::{check_size, decoder_for, most_bytes, unreadable};
use crate::decode::{Decoder, START_BYTES};
use crate::value::place::count_lines;
use crate::{Error, Result, Value, checked, effect_log, host};
use std::cell::RefCell;
use std::io::Read;
use std::mem::ManuallyDrop;

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("$open_text", 1, open_text).arity(2).impure(),
    Prim::new("$read_chunk", 2, read_chunk).impure(),
    Prim::new("$encoding", 1, encoding).impure(),
];

const CHUNK_BYTES: usize = 1 << 16;

struct Reader {
    /// The cell by which the program knows this reader.
    handle: Value,
    /// Closed as soon as its end is reached.
    file: Option<Box<dyn Read>>,
    decoder: Decoder,
    undecoded: Vec<u8>,
}

thread_local! {
    static READERS: RefCell<ManuallyDrop<Vec<Reader>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

impl Reader {
    fn read(&mut self, wanted: usize) -> Result<()> {
        check_size("a line", &self.decoder.file, self.undecoded.len())?;
        let wanted = wanted.min(most_bytes() + 1 - self.undecoded.len());
        if let Some(file) = &mut self.file {
            let read = file.take(wanted as u64).read_to_end(&mut self.undecoded);
            if read.map_err(|error| unreadable(&self.decoder.file, &error))? < wanted {
                self.file = None;
            }
        }
        Ok(())
    }

    /// Reads at least as much as `kept` holds, so that keeping all of every chunk takes linear
    /// time.
    fn chunk(&mut self, kept: &str) -> Result<Value> {
        let end = loop {
            self.read(CHUNK_BYTES.max(kept.len()).max(self.undecoded.len()))?;
            if self.file.is_none() {
                break self.undecoded.len();
            }
            if let Some(end) = self.decoder.whole_lines(&self.undecoded) {
                break end;
            }
        };
        if end == 0 {
            return Ok(Value::NIL);
        }
        let lines_before = self.decoder.lines.saturating_sub(count_lines(kept, kept.len()));
        let mut text = self.decoder.decode(&self.undecoded[..end])?;
        if !kept.is_empty() {
            checked::string_len(kept.len() + text.len())?;
            text.to_mut().insert_str(0, kept);
        }
        let chunk = Value::excerpt(&self.decoder.file, &text, lines_before);
        self.undecoded.drain(..end);
        Ok(chunk)
    }
}

/// `$open_text path [fallback]`: a handle. Files that the program no longer refers to are closed.
fn open_text(args: &mut [Value]) -> Result<Value> {
    effect_log::record("it opens a file as a stream");
    READERS.with_borrow_mut(|readers| readers.retain(|reader| !reader.handle.is_unique()));
    let decoder = decoder_for("open", args)?;
    effect_log::permit_reading(&decoder.file)?;
    let file =
        host::get().open(&decoder.file).map_err(|error| unreadable(&decoder.file, &error))?;
    let handle = Value::cell(Value::NIL);
    let mut reader =
        Reader { handle: handle.clone(), file: Some(file), decoder, undecoded: Vec::new() };
    reader.read(START_BYTES)?;
    let bom = reader.decoder.read_bom(&reader.undecoded)?;
    reader.undecoded.drain(..bom);
    READERS.with_borrow_mut(|readers| readers.push(reader));
    Ok(handle)
}

fn with_reader(handle: &Value, work: impl FnOnce(&mut Reader) -> Result<Value>) -> Result<Value> {
    READERS.with_borrow_mut(|readers| {
        let found = readers.iter_mut().find(|open| open.handle.identity() == handle.identity());
        work(found.ok_or_else(|| {
            Error::new("this file is not open")
                .help("a file that was opened while loading is closed in a built program")
        })?)
    })
}

/// `$read_chunk handle kept`: `kept`, which is the last lines of the chunk before or empty, and
/// then more whole lines, as a place; or `nil` if there are no more.
fn read_chunk(args: &mut [Value]) -> Result<Value> {
    with_reader(&args[0], |reader| reader.chunk(args[1].str_for("$read_chunk")?))
}

/// `$encoding handle`: the name of the file's encoding, or `nil` while all has been ASCII.
fn encoding(args: &mut [Value]) -> Result<Value> {
    with_reader(&args[0], |reader| {
        Ok(reader.decoder.encoding.map_or(Value::NIL, |encoding| Value::str(encoding.name())))
    })
}
