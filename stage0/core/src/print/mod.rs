//! A unit as a core file that loads again.
//!
//! Printing takes three passes: terms are laid out as a flat list of pieces, the variables in
//! that list are given names, and the pieces are written.

mod globals;
mod guards;
mod layout;
mod maps;
mod names;
mod pieces;

use crate::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A map is rebuilt by `map()` and one `insert` for each entry.
    Plain,
    /// A map is rebuilt by one call, `map(key, value, …)`.
    Compact,
}

/// A core file whose value is the unit's. Its size is linear in the unit's.
pub fn print(unit: &Unit, style: Style) -> String {
    let mut layout = layout::Layout::new(&unit.terms, style);
    layout.file(unit);
    let (pieces, symbols) = layout.finish();
    pieces::write(&pieces, &names::choose(&pieces, &symbols))
}
