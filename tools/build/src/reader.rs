//! A language that stays loaded, to run one text after another. The Rust API is built on it.

use crate::cache::Cache;
use crate::commands::Input;
use crate::library::Library;
use crate::modules::{LANGDSL, Location};
use crate::report::Report;
use crate::session::Session;
use crate::{files, language};
use mdsl_runtime::{Result, Value};
use std::path::PathBuf;

/// Where a language comes from.
pub enum Definition {
    Module(String),
    File(PathBuf),
    /// LangDSL that counts as standing in `file`.
    Source {
        file: String,
        text: String,
    },
}

pub struct Reader {
    session: Session,
    grammar: Value,
}

impl Reader {
    pub fn load(definition: &Definition) -> Result<Reader> {
        let (file, name) = match definition {
            Definition::Module(name) => (PathBuf::new(), name.clone()),
            Definition::File(path) => (path.clone(), path.display().to_string()),
            Definition::Source { file, .. } => (file.into(), file.clone()),
        };
        let search = Input { file: Some(file), ..Input::default() }.search()?;
        // Another program does not write to its user's home unless asked to.
        let cache = Cache::of_user()?.filter(|_| Cache::chosen_folder().is_some());
        let mut session =
            Session::new(Library::installed()?, search, None, cache, Report::default())?;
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
        Ok(Reader { session, grammar: language::required_grammar(&module, &name)? })
    }

    /// The value of `text`; if that is a program, the result of running it with no arguments.
    pub fn run(&mut self, file: &str, text: &str) -> Result<Value> {
        let value = self.session.read(Some(&self.grammar), source(file, text)?)?;
        self.session.result_of(value)
    }
}

/// `text` as it would be read from a file, without its `#lang` line.
fn source(file: &str, text: &str) -> Result<Value> {
    Ok(language::split_header(&files::decoded(file, text.as_bytes(), None, false)?)?.1)
}
