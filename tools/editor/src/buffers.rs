//! The texts that an editor has open, which stand in for their files.

use mdsl_build::files::{self, Disk};
use mdsl_loader::Files;
use mdsl_runtime::Result;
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

/// The same for every way of naming a file, whether it exists or not.
pub fn canonical(path: &Path) -> PathBuf {
    let by_folder = || {
        let folder = files::or_dot(files::folder_of(path)).canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    };
    let found = path.canonicalize().ok().or_else(by_folder);
    found.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.to_owned())
}

/// The files on disk, with the open texts laid over them.
pub struct Overlay;

impl Files for Overlay {
    fn read(&self, file: &Path) -> Result<Vec<u8>> {
        get(file).map_or_else(|| Disk.read(file), |text| Ok(text.as_bytes().to_vec()))
    }

    fn find(&self, file: &Path) -> Option<PathBuf> {
        get(file).map(|_| file.to_owned()).or_else(|| Disk.find(file))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        Disk.list(folder)
    }

    fn canonical(&self, file: &Path) -> Option<PathBuf> {
        Disk.canonical(file)
    }
}
