//! Loading the file that the editor asks about.

use crate::buffers::{self, Overlay};
use mdsl_build::{Cache, Generate, Input, Module, Session, files, recovery};
use mdsl_loader::Location;
use mdsl_runtime::{Result, Value, effect_log, reading};
use std::path::PathBuf;

/// How many steps any one module may take to load.
const BASE_BUDGET: u64 = 50_000_000;

/// How many more there are for each byte of the file.
const BUDGET_PER_BYTE: u64 = 2_000;

/// The operands of each `$tell`.
pub type Facts = Vec<Vec<Value>>;

/// The file that a query is about.
pub struct Document {
    pub file: PathBuf,
    /// Empty if it cannot be read.
    pub text: String,
}

impl Document {
    pub fn new(file: PathBuf) -> Document {
        let source = match buffers::get(&file) {
            Some(text) => files::decoded(&file.to_string_lossy(), text.as_bytes(), None, false),
            None => files::read(&file, false),
        };
        Document { text: source.map(|text| text.to_string()).unwrap_or_default(), file }
    }

    pub fn location(&self) -> Location {
        Location::file(&self.file)
    }

    pub fn session(&self) -> Result<Session> {
        let mut session = Input::file(&self.file).session_with(
            Overlay,
            Cache::of_user()?,
            Generate::UnlessEdited,
        )?;
        session.machine.budget = Some(BASE_BUDGET + BUDGET_PER_BYTE * self.text.len() as u64);
        Ok(session)
    }

    pub fn is_saved(&self) -> bool {
        let is_same = |open: &str| std::fs::read(&self.file).is_ok_and(|it| it == open.as_bytes());
        buffers::get(&self.file).is_none_or(|open| is_same(&open))
    }
}

/// Loads a file by reading it, and leaves no object of it in the cache. Its imports load as ever.
pub fn load_afresh(session: &mut Session, location: &Location) -> Result<Value> {
    let Session { machine, loader, .. } = session;
    let mut loaded = Value::NIL;
    loader.forget(location);
    loader.once(location, std::convert::identity, |loader| {
        let (grammar, text) = loader.open(machine, location, None)?;
        let readings = reading::depth();
        let value = recovery::evaluate(loader, machine, grammar.as_ref(), text);
        reading::truncate(readings);
        loaded = value?;
        Ok(Module::Compiled(loaded.clone(), None))
    })?;
    Ok(loaded)
}

/// Does `work`, and gives the facts that its code reports, but for those of modules that it
/// imports.
pub fn collect_facts<T>(work: impl FnOnce() -> T) -> (T, Facts) {
    let outer = effect_log::listen();
    let result = work();
    (result, effect_log::end(outer).told.unwrap_or_default())
}
