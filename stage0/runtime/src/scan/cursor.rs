//! A parser's position in its input.

/// The offset just after the last token, and whether skipping is allowed there. After a token of a
/// lexical rule it is not, and the cursor is *tight*. Generated parsers hold a cursor as one
/// integer: the offset or, if tight, its bitwise complement.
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

    /// The same offset, with skipping allowed.
    pub fn loosened(self) -> Cursor {
        Cursor::new(self.offset(), false)
    }
}
