//! Cursor.

/// A position just after a token. After a token of a lexical rule it is *tight*: nothing may be
/// skipped there. Parsers hold it as an integer, the offset or, if tight, its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cursor(pub i64);

impl Cursor {
    pub fn new(offset: usize, tight: bool) -> Cursor {
        Cursor(if tight { !(offset as i64) } else { offset as i64 })
    }

    #[inline]
    pub fn is_tight(self) -> bool {
        self.0 < 0
    }

    #[inline]
    pub fn offset(self) -> usize {
        (if self.is_tight() { !self.0 } else { self.0 }) as usize
    }

    pub fn loosened(self) -> Cursor {
        Cursor::new(self.offset(), false)
    }
}
