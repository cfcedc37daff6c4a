//! Files and folders: what stage 0 has for them, and what only tools need.

pub use mdsl_loader::sources::{decoded, folder_of};
pub use mdsl_stage0::files::{Disk, failure, find_around, list, or_dot, read, source};

use mdsl_runtime::Result;
use std::fs;
use std::path::{Path, PathBuf};

/// The files under `folder`, in order. Hidden ones are left out, with links to folders and the
/// folders that `enters` refuses.
pub fn walk(folder: &Path, enters: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let (mut folders, mut found) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        let names = list(&folder).into_iter().filter_map(|it| Some(it.file_name()?.to_owned()));
        for name in names.filter(|name| !name.as_encoded_bytes().starts_with(b".")) {
            match folder.join(name) {
                file if !file.is_dir() => found.push(file),
                inner if !inner.is_symlink() && enters(&inner) => folders.push(inner),
                _ => {}
            }
        }
    }
    found.sort();
    found
}

pub fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| failure("make", folder, &error))
}

/// A file in the current folder, with the stem of `file`.
pub(crate) fn named_after(file: &Path, ending: &str) -> PathBuf {
    let mut name = file.file_stem().unwrap_or_default().to_owned();
    name.push(ending);
    name.into()
}
