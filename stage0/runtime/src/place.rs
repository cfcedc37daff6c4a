//! Places. A place is a string that was cut from a source: it knows its file, line and column.

use crate::Value;
use std::cell::RefCell;
use std::rc::Rc;

/// The file that a source came from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub file: Rc<str>,
    /// Part of mdsl itself. Errors are laid at the user's nearest call instead.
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
    listed: Vec<Origin>,
    numbers: rustc_hash::FxHashMap<Origin, u32>,
}

thread_local! {
    static ORIGINS: RefCell<Origins> = RefCell::default();
}

impl Origin {
    /// Every file that has been read as a source.
    pub fn all() -> Vec<Origin> {
        ORIGINS.with_borrow(|origins| origins.listed.clone())
    }
}

impl Value {
    /// The text of a file, as a string whose every part knows its place.
    pub fn source(file: &str, text: &str, internal: bool) -> Value {
        let origin = Origin { file: file.into(), internal };
        let number = ORIGINS.with_borrow_mut(|Origins { listed, numbers }| {
            *numbers.entry(origin.clone()).or_insert_with(|| {
                listed.push(origin);
                listed.len() as u32
            })
        });
        Value::owned_text(text, text.len(), number)
    }

    /// The file that this string was cut from.
    pub fn origin(&self) -> Option<Origin> {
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
        let before = &root.as_str()?[..self.range()?.start];
        Some(before[before.rfind('\n').map_or(0, |end| end + 1)..].chars().count() + 1)
    }

    /// Where this string starts. Takes time in proportion to the text before it.
    pub fn position(&self) -> Option<Position> {
        let root = self.root()?;
        let before = &root.as_str()?[..self.range()?.start];
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        Some(Position { line, column: self.column()? })
    }
}
