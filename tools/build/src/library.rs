//! The sources that are part of mdsl, the bootstrap artefact and the standard library, as copies
//! that are embedded in the binary.

use crate::files;
use mdsl_loader::Library;
use mdsl_loader::modules::LANGDSL;
use mdsl_loader::sources::STANDARD;
use mdsl_runtime::{Result, Value};
use mdsl_stage0::Checkout;
use std::path::{Path, PathBuf};

static EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The embedded copies, or the checkout that `MDSL_HOME` names.
pub fn installed() -> Result<Box<dyn Library>> {
    Ok(match Checkout::from_environment()? {
        Some(checkout) => Box::new(checkout),
        None => Box::new(Embedded),
    })
}

/// Whether the files of the [`installed`] library are read from a folder.
pub fn is_checkout() -> bool {
    Checkout::from_environment().is_ok_and(|checkout| checkout.is_some())
}

/// The names of the embedded modules.
pub(crate) fn modules() -> Vec<String> {
    let name = |(file, _): &(&str, _)| {
        let stem = Path::new(file).strip_prefix(STANDARD).ok()?.with_extension("");
        Some(format!("std.{}", stem.to_str()?.replace('/', ".")))
    };
    [LANGDSL.to_owned()].into_iter().chain(EMBEDDED.iter().filter_map(name)).collect()
}

struct Embedded;

impl Library for Embedded {
    fn read(&self, file: &Path) -> Result<Value> {
        files::source(&file.to_string_lossy(), embedded(file), true)
    }

    fn has(&self, file: &Path) -> bool {
        embedded(file).is_ok()
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let files = EMBEDDED.iter().map(|(file, _)| PathBuf::from(file));
        files.filter(|file| file.parent() == Some(folder)).collect()
    }
}

fn embedded(file: &Path) -> std::io::Result<&'static [u8]> {
    let found = EMBEDDED.iter().find(|(name, _)| Path::new(name) == file);
    found.map(|(_, bytes)| *bytes).ok_or_else(|| std::io::ErrorKind::NotFound.into())
}
