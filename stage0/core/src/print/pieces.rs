//! The printer's intermediate form, a flat list of pieces of text and of variables that have no
//! names yet, and the last pass, which writes it.

use std::borrow::Cow;
use std::rc::Rc;

/// Deeper nesting is not indented further, which keeps the text linear in size.
const MAX_INDENT: usize = 24;
/// A line that has reached this column is broken at the next gap.
const WIDTH: usize = 92;

/// An index into the table of [`Symbol`]s.
pub type SymbolId = usize;

/// Something that the text calls by a name: a variable, or a primitive that one could hide.
pub struct Symbol {
    /// The name that it should have, if it can.
    pub preferred: Rc<str>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Variable,
    /// Has no name unless a guard mentions it.
    Stage,
    Primitive,
}

pub enum Piece {
    Text(Cow<'static, str>),
    Binder(SymbolId),
    /// `[name]` after some text, or nothing if the stage has no name.
    Stage(&'static str, SymbolId),
    Use(SymbolId),
    /// Where the scope of some symbols starts. One that is never closed lasts to the end.
    Open(Vec<SymbolId>),
    Close,
    /// A space, or a new line if this one is full.
    Gap,
    Line,
    Indent,
    Dedent,
}

pub fn write(pieces: &[Piece], names: &[Rc<str>]) -> String {
    let (mut text, mut line_start, mut depth) = (String::new(), 0, 0);
    for piece in pieces {
        match piece {
            Piece::Text(part) => text.push_str(part),
            Piece::Binder(symbol) | Piece::Use(symbol) => text.push_str(&names[*symbol]),
            Piece::Stage(_, symbol) if names[*symbol].is_empty() => {}
            Piece::Stage(before, symbol) => text.extend([before, "[", &names[*symbol], "]"]),
            Piece::Gap if text.len() - line_start < WIDTH => text.push(' '),
            Piece::Gap | Piece::Line => {
                text.push('\n');
                line_start = text.len();
                let hanging = 2 * usize::from(matches!(piece, Piece::Gap));
                text.extend(std::iter::repeat_n("  ", MAX_INDENT.min(depth) + hanging));
            }
            Piece::Indent => depth += 1,
            Piece::Dedent => depth -= 1,
            Piece::Open(_) | Piece::Close => {}
        }
    }
    text
}
