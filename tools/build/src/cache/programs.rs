//! Caching the machine code of whole programs. The key is a hash of the core that the code is
//! compiled from, so it is reused even where the program's files must be loaded again.
//!
//! A program that has changed still shares most functions with its last compilation. Their code is
//! in one more entry, which is named after the program's first file and is replaced each time.

use super::{Objects, key};
use crate::report::Event;
use mdsl_compiler::{Destination, FunctionCache};
use mdsl_core::Unit;
use mdsl_runtime::{Error, Result, Value, output};

/// A program's object, or the reason why it can have none: it stages while it runs.
type Compiled = std::result::Result<Vec<u8>, Error>;

impl Objects {
    /// The program as machine code, unless it needs the evaluator.
    pub fn native_program(&self, unit: &Unit) -> Result<Option<Value>> {
        let Some(inputs) = Destination::Memory.inputs(unit) else {
            let stages = mdsl_compiler::staging_reached(unit).is_some();
            return (!stages).then(|| mdsl_compiler::load_program(unit)).transpose();
        };
        let object = self.object(unit, Destination::Memory, Some(&inputs))?;
        object.ok().map(mdsl_compiler::load_object).transpose()
    }

    /// The object from which an executable or a library is made.
    pub fn linkable(&self, unit: &Unit, to: Destination) -> Result<Vec<u8>> {
        self.object(unit, to, to.inputs(unit).as_deref())?
    }

    fn object(&self, unit: &Unit, to: Destination, inputs: Option<&[u8]>) -> Result<Compiled> {
        let entry = self.cache.as_ref().zip(inputs.map(|inputs| key(&[inputs])));
        if let Some(object) = entry.and_then(|(cache, name)| cache.read(name)) {
            self.report.emit(Event::ProgramReused);
            return Ok(Ok(object));
        }
        if let Some(refusal) = mdsl_compiler::staging_reached(unit) {
            return Ok(Err(refusal));
        }
        let _compiling = self.report.compiling("machine code");
        let object = self.compile_program(unit, to)?;
        let failure = entry.and_then(|(cache, name)| cache.write(name, &object).err());
        self.report
            .emit(Event::ProgramCompiled { uncached: failure.map(|error| output::reason(&error)) });
        Ok(Ok(object))
    }

    fn compile_program(&self, unit: &Unit, to: Destination) -> Result<Vec<u8>> {
        let Some(cache) = &self.cache else { return to.object(unit, None) };
        let file = std::path::absolute(&self.first_file).unwrap_or_default();
        let name = key(&[format!("{to:?}").as_bytes(), file.as_os_str().as_encoded_bytes()]);
        let functions = FunctionCache::from_bytes(&cache.read(name).unwrap_or_default());
        let object = to.object(unit, Some(&functions))?;
        let (reused, compiled) = functions.counts();
        if reused > 0 {
            self.report.emit(Event::FunctionsReused { reused, compiled });
        }
        if compiled > 0 {
            cache.write(name, &functions.to_bytes()).ok();
        }
        Ok(object)
    }
}
