//! mdsl's own sources, read from a checkout of its repository.

use crate::files;
use mdsl_loader::Library;
use mdsl_loader::sources::{ARTEFACT, FRAGMENTS};
use mdsl_runtime::{Error, Result, Value};
use std::path::{Path, PathBuf};

/// The root of LangDSL's sources.
pub const LANGDSL_SOURCE: &str = "langdsl/langdsl.mdsl";

pub struct Checkout {
    /// Empty for the current folder.
    pub root: PathBuf,
    /// While bootstrapping, the text that stands in for the artefact.
    artefact: Option<String>,
}

impl Checkout {
    /// The checkout that `MDSL_HOME` names, if it is set.
    pub fn from_environment() -> Result<Option<Checkout>> {
        let home = std::env::var_os("MDSL_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        if let Some(home) = home.as_ref().filter(|home| !home.join(FRAGMENTS).is_file()) {
            let message = format!("MDSL_HOME is {}, which has no {FRAGMENTS}", home.display());
            return Err(Error::new(message).help("set it to a checkout of mdsl, or unset it"));
        }
        Ok(home.map(|root| Checkout { root, artefact: None }))
    }

    /// The checkout that the current folder lies in.
    pub fn here() -> Result<Checkout> {
        let root = files::find_around(Path::new(""), LANGDSL_SOURCE).ok_or_else(|| {
            Error::new(format!("there is no {LANGDSL_SOURCE} in this folder or any around it"))
                .help("this command works in a checkout of mdsl")
        })?;
        Ok(Checkout { root, artefact: None })
    }

    /// The same checkout, as if its artefact held `text`.
    pub(crate) fn with_artefact(&self, text: &str) -> Checkout {
        Checkout { root: self.root.clone(), artefact: Some(text.to_owned()) }
    }
}

impl Library for Checkout {
    fn read(&self, file: &Path) -> Result<Value> {
        match self.artefact.as_ref().filter(|_| file == Path::new(ARTEFACT)) {
            Some(text) => files::source(ARTEFACT, Ok(text.as_bytes()), true),
            None => files::read(&self.root.join(file), true),
        }
    }

    fn has(&self, file: &Path) -> bool {
        self.root.join(file).is_file()
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        files::list(&self.root.join(folder))
    }
}
