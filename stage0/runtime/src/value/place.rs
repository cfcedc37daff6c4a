//! Source locations. There is no separate type for a span: a *place* is a string that was cut from
//! a *source*, which is the text of a file.
//!
//! A slice of a string is a view into it, so a place knows its offset, and from that its line and
//! column. The source itself holds an index into this thread's table of file names.

use crate::Value;
use std::cell::RefCell;
use std::rc::Rc;

/// The file that a source came from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub file: Rc<str>,
    /// Whether the file is part of mdsl itself. An error in one points at the user's last call.
    pub internal: bool,
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Default)]
struct Origins {
    /// A file, and how many of its lines come before the source.
    listed: Vec<(Origin, usize)>,
    numbers: rustc_hash::FxHashMap<(Origin, usize), u32>,
}

thread_local! {
    static ORIGINS: RefCell<Origins> = RefCell::default();
}

impl Origin {
    /// Every file that has been read as a source.
    pub fn all() -> Vec<Origin> {
        ORIGINS.with_borrow(|origins| {
            let from_the_start = origins.listed.iter().filter(|(_, skipped)| *skipped == 0);
            from_the_start.map(|(origin, _)| origin.clone()).collect()
        })
    }
}

/// How many lines of `text` end before the offset `end`: in LF, CRLF or CR.
pub(crate) fn count_lines(text: &str, end: usize) -> usize {
    let (bytes, before) = (text.as_bytes(), &text.as_bytes()[..end]);
    let lone = memchr::memchr_iter(b'\r', before).filter(|at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', before).count() + lone.count()
}

/// Where the line of `text` that holds the offset `at` starts.
pub(crate) fn line_start(text: &str, at: usize) -> usize {
    let inside_crlf = text[..at].ends_with('\r') && text[at..].starts_with('\n');
    let before = &text.as_bytes()[..at - usize::from(inside_crlf)];
    memchr::memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1)
}

impl Value {
    /// The text of a file, as a string whose every part knows its place.
    pub fn source(file: &str, text: &str, internal: bool) -> Value {
        Value::placed((Origin { file: file.into(), internal }, 0), text, 0)
    }

    /// As [`Value::source`], for the part of a user's file that follows its first `skipped` lines.
    pub fn excerpt(file: &str, text: &str, skipped: usize) -> Value {
        Value::placed((Origin { file: file.into(), internal: false }, skipped), text, 0)
    }

    /// The text of a user's file, still empty, with room for `capacity` bytes.
    pub(crate) fn empty_source(file: &str, capacity: usize) -> Value {
        Value::placed((Origin { file: file.into(), internal: false }, 0), "", capacity)
    }

    fn placed(origin: (Origin, usize), text: &str, capacity: usize) -> Value {
        let number = ORIGINS.with_borrow_mut(|Origins { listed, numbers }| {
            *numbers.entry(origin.clone()).or_insert_with(|| {
                listed.push(origin);
                listed.len() as u32
            })
        });
        Value::owned_text(text, capacity, number)
    }

    /// The file that this string was cut from.
    pub fn origin(&self) -> Option<Origin> {
        self.placement().map(|(origin, _)| origin)
    }

    fn placement(&self) -> Option<(Origin, usize)> {
        let index = self.origin_number().checked_sub(1)?;
        ORIGINS.with_borrow(|origins| origins.listed.get(index as usize).cloned())
    }

    /// Whether an error may point here: at any string that is not part of mdsl itself.
    pub fn is_user_place(&self) -> bool {
        self.as_str().is_some() && !self.origin().is_some_and(|origin| origin.internal)
    }

    /// The name of this place's file, as messages show it.
    pub fn file_name(&self) -> String {
        self.origin().map_or_else(|| "<text>".to_owned(), |origin| origin.file.to_string())
    }

    /// The column at which this string starts. Takes time in proportion to that column.
    pub fn column(&self) -> Option<usize> {
        let root = self.root()?;
        let (text, start) = (root.as_str()?, self.range()?.start);
        let before = &text[line_start(text, start)..start];
        Some(before.strip_prefix('\u{feff}').unwrap_or(before).chars().count() + 1)
    }

    /// Where this string starts. Takes time in proportion to the text before it.
    pub fn position(&self) -> Option<Position> {
        let root = self.root()?;
        let skipped = self.placement().map_or(0, |(_, skipped)| skipped);
        let line = skipped + count_lines(root.as_str()?, self.range()?.start) + 1;
        Some(Position { line, column: self.column()? })
    }
}
