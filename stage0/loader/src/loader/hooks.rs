//! The points at which a tool extends the loader: with a cache, projects, error recovery or
//! machine code.

use super::{Loader, Source};
use crate::Call;
use crate::language::Named;
use crate::modules::{Request, stems_beside};
use mdsl_runtime::{Error, Result, Value};
use mdsl_stager::Machine;
use std::path::{Path, PathBuf};

/// What a tool adds to loading. The provided methods add nothing.
pub trait Hooks: Sized {
    /// What is remembered of a file that has been loaded. A cache can put off making its value.
    type Module;

    /// Loads the innermost file that is loading: by [`Loader::run`], or from a cache.
    fn load(
        loader: &mut Loader<Self>,
        machine: &mut Machine,
        source: &Source,
    ) -> Result<Self::Module>;

    fn value(&mut self, machine: &mut Machine, module: &Self::Module) -> Result<Value>;

    /// The paths, but for an extension, that the module `name` may have when `importer` imports it.
    fn stems(&self, name: &str, importer: &Path, first_file: &Path) -> Vec<PathBuf> {
        stems_beside(&[importer, first_file], name)
    }

    /// The language that the user has configured for a file with this extension.
    fn language(&self, _file: &Path, _extension: &str) -> Option<Named> {
        None
    }

    /// Called after each import, with no module if it failed.
    fn after_import(&mut self, _: &mut Machine, _: Request, _: Option<&Self::Module>) {}

    /// Called once the file that [`Loader::load`] was asked for has been loaded.
    fn after_load(&mut self, _: &mut Machine, _: &Self::Module) {}

    /// Called when a grammar is about to parse a file of so many bytes.
    fn before_parse(&mut self, _: &mut Machine, _bytes: usize) {}

    /// Called when a core file hands the text after its `##` to a grammar.
    fn before_rest(&mut self, _grammar: &Value, _text: &Value) {}

    /// Called when the code of `file` is about to be staged. The result is dropped afterwards.
    fn while_staging(&self, _file: &Path) -> impl Sized + use<Self> {}

    /// `$compile`: a function that does what `function` does, as machine code if possible.
    fn compile(&mut self, _: &mut Machine, function: &Value) -> Result<Value> {
        Ok(function.clone())
    }

    /// Runs machine code until it calls something that is not machine code, and gives that call.
    fn call_native(&mut self, _callee: Value, _args: Vec<Value>) -> Result<Call> {
        Err(Error::new("machine code cannot run here"))
    }
}

/// Every module is run from its source, in the evaluator.
pub struct NoHooks;

impl Hooks for NoHooks {
    type Module = Value;

    fn load(loader: &mut Loader<Self>, machine: &mut Machine, source: &Source) -> Result<Value> {
        loader.run(machine, source, Loader::evaluate)
    }

    fn value(&mut self, _: &mut Machine, module: &Value) -> Result<Value> {
        Ok(module.clone())
    }
}
