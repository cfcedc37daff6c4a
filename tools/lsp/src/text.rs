//! Byte offsets, and positions in the encoding that the client has chosen.

use lsp_types::{Position, Range};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
            Encoding::Utf32 => "utf-32",
        }
    }

    pub fn named(name: &str) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|it| it.name() == name)
    }

    fn units(self, character: char) -> u32 {
        match self {
            Encoding::Utf8 => character.len_utf8() as u32,
            Encoding::Utf16 => character.len_utf16() as u32,
            Encoding::Utf32 => 1,
        }
    }

    pub fn width(self, text: &str) -> u32 {
        text.chars().map(|character| self.units(character)).sum()
    }
}

pub struct Text {
    pub content: String,
    pub encoding: Encoding,
    /// Where each line starts. One ends in LF, CRLF or CR.
    starts: Vec<usize>,
    /// The width of a byte order mark that the client's text has, and this one lacks.
    margin: u32,
}

impl Text {
    pub fn new(content: String, encoding: Encoding, lacks_mark: bool) -> Text {
        let ends = content.match_indices(['\n', '\r']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !content[at..].starts_with("\r\n"));
        let starts = [0].into_iter().chain(ends.map(|at| at + 1)).collect();
        let margin = if lacks_mark { encoding.width(BYTE_ORDER_MARK) } else { 0 };
        Text { content, encoding, starts, margin }
    }

    pub fn slice(&self, span: &std::ops::Range<usize>) -> &str {
        self.content.get(span.clone()).unwrap_or_default()
    }

    pub fn line_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// Where a line lies, without its ending.
    pub fn line(&self, line: usize) -> std::ops::Range<usize> {
        let bound = |line: usize| self.starts.get(line).copied().unwrap_or(self.content.len());
        let start = bound(line);
        start..start + self.content[start..bound(line + 1)].trim_end_matches(['\n', '\r']).len()
    }

    fn margin(&self, line: usize) -> u32 {
        if line == 0 { self.margin } else { 0 }
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.content.floor_char_boundary(offset);
        let line = self.line_at(offset);
        let before = self.encoding.width(&self.content[self.starts[line]..offset]);
        Position::new(line as u32, self.margin(line) + before)
    }

    pub fn range(&self, span: &std::ops::Range<usize>) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line, or of the text, stands for that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let (span, mut column) = (self.line(line as usize), self.margin(line as usize));
        let is_past = |&(_, next): &(usize, char)| {
            column += self.encoding.units(next);
            column > character
        };
        self.slice(&span).char_indices().find(is_past).map_or(span.end, |(at, _)| span.start + at)
    }
}
