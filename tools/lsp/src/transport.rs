//! Reading messages. Unlike `lsp_server`'s own reader, this one finds its way past a broken one.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const MOST_BYTES: usize = 1 << 28;
const HEADER: &str = "content-length:";

/// Enough to hold that header.
const TAIL_BYTES: usize = 64;

/// What came in place of a message.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    why: String,
}

impl Malformed {
    /// `lsp_server` has no response without an id.
    pub fn reply(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.why});
        let body = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

pub struct Messages<R> {
    input: R,
    /// What has been read but not understood. The next header may start in it.
    bytes: Vec<u8>,
}

impl<R: BufRead> Messages<R> {
    pub fn new(input: R) -> Self {
        Messages { input, bytes: Vec::new() }
    }

    /// Reads up to a newline, but no more than `most` bytes. Gives nothing at the end of the input.
    fn read_line(&mut self, most: usize) -> Option<&[u8]> {
        let start = self.bytes.len();
        let read = self.input.by_ref().take(most as u64).read_until(b'\n', &mut self.bytes).ok()?;
        (read > 0).then(|| &self.bytes[start..])
    }

    fn tail_start(&self) -> usize {
        self.bytes.len().saturating_sub(TAIL_BYTES)
    }

    /// The length that is announced by a header at the very end of what has been read.
    fn announced(&self) -> Option<usize> {
        let tail = String::from_utf8_lossy(&self.bytes[self.tail_start()..]).to_ascii_lowercase();
        let (_, number) = tail.strip_suffix('\n')?.rsplit_once(HEADER)?;
        number.trim().parse().ok().filter(|&length| length <= MOST_BYTES)
    }

    fn read_headers(&mut self) -> Option<usize> {
        let mut length = None;
        loop {
            length = self.announced().or(length);
            self.bytes.drain(..self.tail_start());
            if matches!(self.read_line(MOST_BYTES)?, b"\r\n" | b"\n") && length.is_some() {
                return length;
            }
        }
    }
}

impl<R: BufRead> Iterator for Messages<R> {
    type Item = Result<Message, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        let length = self.read_headers()?;
        self.bytes.clear();
        // A header cannot end a line of JSON, so one that does belongs to the next message.
        while self.bytes.len() < length && self.announced().is_none() {
            self.read_line(length - self.bytes.len())?;
        }
        Some(parse(&self.bytes).inspect(|_| self.bytes = Vec::new()))
    }
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let malformed = |id, code, why| Malformed { id, code, why };
    let mut value: Value = serde_json::from_str(&String::from_utf8_lossy(body))
        .map_err(|error| malformed(Value::Null, ErrorCode::ParseError, error.to_string()))?;
    if let Some(Value::String(uri)) = value.pointer_mut("/params/textDocument/uri") {
        *uri = crate::uri::escaped(uri);
    }
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if !id.is_null() => Err("an id is a string or has 32 bits"),
        parsed => parsed.map_err(|_| "this is no request, response or notification"),
    }
    .map_err(|why| malformed(id, ErrorCode::InvalidRequest, why.to_owned()))
}
