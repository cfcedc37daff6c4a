//! The texts that an editor has open, which stand in for their files.

use super::canonical;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

thread_local! {
    static OPEN: RefCell<FxHashMap<PathBuf, Rc<str>>> = RefCell::default();
}

/// `path` is canonical.
pub fn set(path: PathBuf, text: String) {
    OPEN.with_borrow_mut(|open| open.insert(path, text.into()));
}

pub fn get(path: &Path) -> Option<Rc<str>> {
    OPEN.with_borrow(
        |open| if open.is_empty() { None } else { open.get(&canonical(path)).cloned() },
    )
}

/// Whether `path` is an ordinary file, or is open.
pub fn is_file(path: &Path) -> bool {
    path.is_file() || get(path).is_some()
}
