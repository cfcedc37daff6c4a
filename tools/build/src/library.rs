//! The sources that are part of mdsl: LangDSL's artefact and the standard library.

use crate::files;
use mdsl_runtime::{Error, Result, Value};
use std::path::{Path, PathBuf};

/// The module `langdsl`.
pub const ARTEFACT: &str = "bootstrap/langdsl.cps";
pub const FRAGMENTS: &str = "stdlib/fragments.cps";
/// The folder of the modules under `std`.
pub const STANDARD: &str = "stdlib";

static EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// Files are named by their paths from the root of a checkout.
pub struct Library {
    /// The checkout to read instead of the embedded copies.
    home: Option<PathBuf>,
    /// While bootstrapping, the text that stands in for the artefact.
    artefact: Option<String>,
}

impl Library {
    /// The embedded copies, or the checkout that `MDSL_HOME` names.
    pub fn installed() -> Result<Library> {
        let home = std::env::var_os("MDSL_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        if let Some(home) = home.as_ref().filter(|home| !home.join(FRAGMENTS).is_file()) {
            let message = format!("MDSL_HOME is {}, which has no {FRAGMENTS}", home.display());
            return Err(Error::new(message).help("set it to a checkout of mdsl, or unset it"));
        }
        Ok(Library { home, artefact: None })
    }

    pub fn checkout(home: &Path, artefact: &str) -> Library {
        Library { home: Some(home.to_owned()), artefact: Some(artefact.to_owned()) }
    }

    /// Whether its files are read from a folder, and are not part of the binary.
    pub fn is_checkout(&self) -> bool {
        self.home.is_some()
    }

    pub fn has(&self, file: &Path) -> bool {
        match &self.home {
            Some(home) => home.join(file).is_file(),
            None => embedded(file).is_ok(),
        }
    }

    /// The files that stand directly in `folder`.
    pub fn list(&self, folder: &Path) -> Vec<PathBuf> {
        match &self.home {
            Some(home) => files::list(&home.join(folder)),
            None => (EMBEDDED.iter().map(|(file, _)| PathBuf::from(file)))
                .filter(|file| file.parent() == Some(folder))
                .collect(),
        }
    }

    pub fn read(&self, file: &Path) -> Result<Value> {
        let name = file.to_string_lossy();
        match (&self.home, &self.artefact) {
            (_, Some(text)) if name == ARTEFACT => files::source(&name, Ok(text.as_bytes()), true),
            (Some(home), _) => files::read(&home.join(file), true),
            (None, _) => files::source(&name, embedded(file), true),
        }
    }
}

fn embedded(file: &Path) -> std::io::Result<&'static [u8]> {
    let found = EMBEDDED.iter().find(|(name, _)| Path::new(name) == file);
    found.map(|(_, bytes)| *bytes).ok_or_else(|| std::io::ErrorKind::NotFound.into())
}
