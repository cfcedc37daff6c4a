//! From a file's bytes to its text.
//!
//! A byte order mark decides the encoding. Without one the file is UTF-8, unless there is a
//! fallback and its first text beyond ASCII is not valid UTF-8.

use crate::value::place::count_lines;
use crate::{Error, Result, Value, checked};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// How many bytes [`Decoder::read_bom`] looks at.
pub const START_BYTES: usize = 8;

/// The text of `file`: UTF-8, or UTF-16 with a byte order mark. The mark is left out.
pub fn decode(file: &str, bytes: &[u8]) -> Result<String> {
    Decoder::new(file, None)?.whole(bytes)
}

/// `text` with LF for each CRLF and each CR.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// What a file that starts so is in, if that is a form of Unicode that is not read.
pub(crate) fn unreadable_form(start: &[u8]) -> Option<&'static str> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = start {
        return Some("UTF-32");
    }
    let zeros = start.first_chunk::<START_BYTES>()?.map(|byte| byte == 0);
    let alternate = zeros.windows(2).all(|pair| pair[0] != pair[1]);
    alternate.then_some("UTF-16 with no byte order mark")
}

/// Decodes one file, all at once or some whole lines at a time.
pub struct Decoder {
    pub file: String,
    /// How many lines have been decoded.
    pub lines: usize,
    /// Unknown for as long as all has been ASCII.
    pub encoding: Option<&'static Encoding>,
    fallback: &'static Encoding,
}

impl Decoder {
    /// `fallback` is the name of an encoding, such as `latin1` or `shift_jis`.
    pub fn new(file: &str, fallback: Option<&str>) -> Result<Decoder> {
        let named = |name: &str| {
            let known = Encoding::for_label(name.as_bytes());
            known.filter(|encoding| encoding.is_ascii_compatible()).ok_or_else(|| {
                Error::new(format!("`{name}` is not the name of a code page"))
                    .help("some are latin1, windows-1250, windows-1251, macintosh and shift_jis")
            })
        };
        let fallback = fallback.map_or(Ok(UTF_8), named)?;
        Ok(Decoder { file: file.to_owned(), lines: 0, encoding: None, fallback })
    }

    pub fn whole(mut self, bytes: &[u8]) -> Result<String> {
        let bom = self.read_bom(bytes)?;
        self.decode(&bytes[bom..]).map(Cow::into_owned)
    }

    /// The length of the byte order mark with which the file starts.
    pub fn read_bom(&mut self, start: &[u8]) -> Result<usize> {
        if let Some(form) = unreadable_form(start) {
            return Err(self.undecodable("", format!("the file is in {form}")));
        }
        let marked = Encoding::for_bom(start);
        self.encoding = marked.map(|(encoding, _)| encoding);
        Ok(marked.map_or(0, |(_, len)| len))
    }

    /// LF and CR, as the file has them.
    pub fn endings(&self) -> [&'static [u8]; 2] {
        match self.encoding {
            Some(encoding) if encoding == UTF_16LE => [b"\n\0", b"\r\0"],
            Some(encoding) if encoding == UTF_16BE => [b"\0\n", b"\0\r"],
            _ => [b"\n", b"\r"],
        }
    }

    /// How many of `bytes` are whole lines. A last CR is not counted, since LF may follow it.
    pub fn whole_lines(&self, bytes: &[u8]) -> Option<usize> {
        let [lf, cr] = self.endings();
        let units = bytes.chunks_exact(lf.len());
        let count = units.len();
        let ends_line = |(at, unit)| unit == lf || (unit == cr && at + 1 < count);
        Some((units.enumerate().rposition(ends_line)? + 1) * lf.len())
    }

    /// The text of the file's next lines.
    pub fn decode<'a>(&mut self, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
        checked::string_len(bytes.len())?;
        self.encoding = self.encoding.or_else(|| self.detect(bytes));
        let encoding = self.encoding.unwrap_or(UTF_8);
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let text = text.ok_or_else(|| self.first_fault(encoding, bytes))?;
        checked::string_len(text.len())?;
        self.lines += count_lines(&text, text.len());
        Ok(text)
    }

    fn detect(&self, bytes: &[u8]) -> Option<&'static Encoding> {
        let beyond = &bytes[Encoding::ascii_valid_up_to(bytes)..];
        let line = &beyond[..memchr::memchr2(b'\n', b'\r', beyond).unwrap_or(beyond.len())];
        let start = line.utf8_chunks().next()?;
        // Two bytes of an Asian code page often pass for UTF-8, so those need the whole line.
        let is_utf8 = start.invalid().is_empty()
            || (self.fallback.is_single_byte() && !start.valid().is_empty());
        Some(if is_utf8 { UTF_8 } else { self.fallback })
    }

    fn first_fault(&self, encoding: &'static Encoding, bytes: &[u8]) -> Error {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut good = String::with_capacity(room.unwrap_or_default());
        let (outcome, read) = decoder.decode_to_string_without_replacement(bytes, &mut good, true);
        let fault = match outcome {
            DecoderResult::Malformed(len, after) if encoding.is_ascii_compatible() => {
                let byte = bytes[read - usize::from(len + after)];
                format!("byte 0x{byte:02X} is not valid {}", encoding.name())
            }
            _ if read == bytes.len() && read % 2 == 1 => {
                "the file ends inside a UTF-16 character".to_owned()
            }
            _ => "this is not valid UTF-16".to_owned(),
        };
        self.undecodable(&good, fault)
    }

    /// An error that stands just after `good`, the part of the next lines that could be read.
    fn undecodable(&self, good: &str, fault: String) -> Error {
        let shown = format!("{good}\u{FFFD}");
        let place = Value::excerpt(&self.file, &shown, self.lines).view(good.len()..shown.len());
        Error::new(fault).at(&place.unwrap_or_default()).help("save the file as UTF-8")
    }
}
