//! A language that stays loaded, to run one text after another, on the thread that loaded it.

use mdsl_build::files::{self, Disk};
use mdsl_build::{Cache, Generate, Input, Session};
use mdsl_loader::modules::LANGDSL;
use mdsl_loader::{Location, language};
use mdsl_runtime::{Result, Value};
use std::path::PathBuf;

/// Where a language comes from.
pub(crate) enum Definition {
    Module(String),
    File(PathBuf),
    /// LangDSL that counts as standing in `file`.
    Source {
        file: String,
        text: String,
    },
}

pub(crate) struct Loaded {
    session: Session,
    grammar: Value,
}

impl Loaded {
    pub(crate) fn load(definition: &Definition) -> Result<Loaded> {
        let (file, name) = match definition {
            Definition::Module(name) => (PathBuf::new(), name.clone()),
            Definition::File(path) => (path.clone(), path.display().to_string()),
            Definition::Source { file, .. } => (file.into(), file.clone()),
        };
        // Another program does not write to its user's home unless asked to.
        let cache = Cache::of_user()?.filter(|_| Cache::chosen_folder().is_some());
        let mut session = Input::file(file).session_with(Disk, cache, Generate::Never)?;
        let Session { machine, loader, .. } = &mut session;
        let module = match definition {
            Definition::Module(name) => loader.import(machine, name)?,
            Definition::File(path) => loader.load(machine, &Location::file(path), None)?,
            Definition::Source { file, text } => {
                let langdsl =
                    language::required_grammar(&loader.import(machine, LANGDSL)?, LANGDSL)?;
                loader.evaluate(machine, Some(&langdsl), source(file, text)?)?
            }
        };
        Ok(Loaded { session, grammar: language::required_grammar(&module, &name)? })
    }

    /// The value of `text`; if that is a program, the result of running it with no arguments.
    pub(crate) fn run(&mut self, file: &str, text: &str) -> Result<Value> {
        let value = self.session.read(Some(&self.grammar), source(file, text)?)?;
        self.session.result_of(value)
    }
}

/// `text` as it would be read from a file, without its `#lang` line.
fn source(file: &str, text: &str) -> Result<Value> {
    Ok(language::split_header(&files::decoded(file, text.as_bytes(), None, false)?)?.1)
}
