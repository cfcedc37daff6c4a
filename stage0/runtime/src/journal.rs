//! What running code has had to do with the world. The driver keeps a journal while a module
//! loads, to learn whether its value can be used again, and which files that value depends on.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// A file that was read whole: its name as it was given, and its bytes.
pub type Reading = (String, Vec<u8>);

/// What was noted between [`begin`] and [`end`], but for what a journal inside it noted.
pub struct Journal {
    /// The last thing done that the files read do not account for, as in "it writes output".
    pub effect: Option<&'static str>,
    pub files: Option<Vec<Reading>>,
}

thread_local! {
    static EFFECT: Cell<Option<&'static str>> = const { Cell::new(None) };
    /// `None` while no journal is kept.
    static FILES: RefCell<ManuallyDrop<Option<Vec<Reading>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// Starts a journal, and gives the one that it interrupts.
pub fn begin() -> Journal {
    end(Journal { effect: None, files: Some(Vec::new()) })
}

/// Gives the present journal, and goes back to `outer`.
pub fn end(outer: Journal) -> Journal {
    let files = FILES.with_borrow_mut(|files| std::mem::replace(&mut **files, outer.files));
    Journal { effect: EFFECT.replace(outer.effect), files }
}

pub(crate) fn is_kept() -> bool {
    FILES.with_borrow(|files| files.is_some())
}

#[inline]
pub fn note(effect: &'static str) {
    EFFECT.set(Some(effect));
}

/// Notes an attempt to read the whole of `file`, and its bytes if that gave any text.
pub(crate) fn note_file(file: &str, bytes: Option<Vec<u8>>) {
    FILES.with_borrow_mut(|files| match (files.as_mut(), bytes) {
        (Some(files), Some(bytes)) => files.push((file.to_owned(), bytes)),
        (Some(_), None) => note("it fails to read a file"),
        (None, _) => {}
    });
}
