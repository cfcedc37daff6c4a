//! Loading files: each in its language, each once, and never in a cycle.

mod hooks;
mod primitives;
mod texts;

pub use hooks::{Hooks, NoHooks};
pub use texts::core_call;

use crate::language::{self, CORE, Named};
use crate::modules::{self, Request};
use crate::privacy;
use crate::sources::{Contents, FRAGMENTS, Files, Library, Location};
use mdsl_runtime::limits::IMPORT_DEPTH;
use mdsl_runtime::{Error, Result, Value, reading};
use mdsl_stager::Machine;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::rc::Rc;

/// A file that is being loaded.
struct Loading {
    location: Location,
    identity: Location,
    /// What reads the text after a `##`: a grammar, or `None` for core.
    language: Option<Value>,
}

/// A file that has been read, and the name of its language.
pub struct Source {
    pub location: Location,
    pub contents: Contents,
    pub language: Named,
    /// Whether `--lang` named the language.
    pub is_chosen: bool,
}

/// The modules of one session: those that have been loaded, and those that are loading.
pub struct Loader<H: Hooks> {
    pub hooks: H,
    /// The file that the user named. Modules are looked for beside it.
    pub first_file: PathBuf,
    /// The fragment builders: the map of `build`, `merge` and `finalize`.
    pub builders: Value,
    /// Where the last import that failed is written.
    pub failed_import: Value,
    files: Box<dyn Files>,
    library: Box<dyn Library>,
    glue: Value,
    /// Innermost last.
    loading: Vec<Loading>,
    loaded: FxHashMap<Location, Rc<H::Module>>,
}

impl<H: Hooks> Loader<H> {
    /// A loader that has loaded the fragment builders.
    pub fn new(
        machine: &mut Machine,
        first_file: PathBuf,
        files: Box<dyn Files>,
        library: Box<dyn Library>,
        hooks: H,
    ) -> Result<Self> {
        let mut loader = Loader {
            hooks,
            first_file,
            builders: Value::map([]),
            failed_import: Value::NIL,
            files,
            library,
            glue: Value::NIL,
            loading: Vec::new(),
            loaded: FxHashMap::default(),
        };
        let glue = Value::source("<glue>", include_str!("glue.cps"), true);
        loader.glue = loader.evaluate(machine, None, glue)?;
        let fragments = loader.module(machine, &Location::library(FRAGMENTS), None)?;
        loader.builders = loader.hooks.value(machine, &fragments)?;
        Ok(loader)
    }

    /// A function of `glue.cps`.
    pub fn glue(&self, name: &str) -> Value {
        self.glue.field(name).cloned().unwrap_or_default()
    }

    /// The file that `request` stands for, in the innermost of the user's files that is loading.
    pub fn locate(&self, Request { name, is_chosen }: &Request) -> Result<Location> {
        if *is_chosen && language::is_path(name) {
            return Ok(Location::file(name));
        }
        let importer = self.loading.iter().rev().find(|file| !file.location.internal);
        let importer = importer.map_or(&self.first_file, |file| &file.location.path);
        let mut stems = self.hooks.stems(name, importer, &self.first_file);
        let stem = PathBuf::from(name.replace('.', "/"));
        stems.extend((*is_chosen && !stems.contains(&stem)).then_some(stem));
        stems.dedup();
        modules::locate(name, &stems, &*self.files, &*self.library)
    }

    pub fn import(&mut self, machine: &mut Machine, name: &str) -> Result<Value> {
        self.request(machine, Request { name: name.to_owned(), is_chosen: false })
    }

    /// A module's value, as far as the innermost file that is loading, or else the first, may see
    /// it.
    pub fn request(&mut self, machine: &mut Machine, request: Request) -> Result<Value> {
        let first = Location::file(&self.first_file);
        let importer = self.loading.last().map_or(&first, |file| &file.location);
        let is_outside = || !privacy::is_in_library(importer, &*self.files, &*self.library);
        let found = self.locate(&request).ok().filter(|found| found.internal && is_outside());
        let Some(found) = found else { return self.request_any(machine, request) };
        privacy::check(&request.name, &found, &*self.library)?;
        Ok(privacy::public_part(&found, self.request_any(machine, request)?))
    }

    /// A module's whole value, even if it is private.
    pub fn request_any(&mut self, machine: &mut Machine, request: Request) -> Result<Value> {
        let module = self.locate(&request).and_then(|found| self.module(machine, &found, None));
        self.hooks.after_import(machine, request, module.as_deref().ok());
        self.hooks.value(machine, &*module?)
    }

    /// The value of a file. `chosen` is the argument of `--lang`.
    pub fn load(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<Value> {
        let module = self.module(machine, location, chosen)?;
        self.hooks.after_load(machine, &module);
        self.hooks.value(machine, &module)
    }

    /// The module at `location`, which is loaded unless it has been already.
    pub fn module(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<Rc<H::Module>> {
        self.once(location, std::convert::identity, |loader| {
            let source = loader.source(location, chosen)?;
            H::load(loader, machine, &source)
        })
    }

    /// Lets a file be loaded again.
    pub fn forget(&mut self, location: &Location) {
        self.loaded.remove(&location.identity(&*self.files));
    }

    /// The module at `location`, which `make` gives if it has not been loaded yet. `refuse` is
    /// given the error for a cycle.
    pub fn once<E>(
        &mut self,
        location: &Location,
        refuse: fn(Error) -> E,
        make: impl FnOnce(&mut Self) -> std::result::Result<H::Module, E>,
    ) -> std::result::Result<Rc<H::Module>, E> {
        let identity = location.identity(&*self.files);
        if let Some(module) = self.loaded.get(&identity) {
            return Ok(module.clone());
        }
        self.check_nesting(location, &identity).map_err(refuse)?;
        self.loading.push(Loading { location: location.clone(), identity, language: None });
        let module = make(self).map(Rc::new);
        if let (Some(file), Ok(module)) = (self.loading.pop(), &module) {
            self.loaded.insert(file.identity, module.clone());
        }
        module
    }

    /// Runs the innermost file that is loading, which sees nothing of the parsers at work.
    /// `evaluate` is [`Loader::evaluate`], or a function that wraps it.
    pub fn run(
        &mut self,
        machine: &mut Machine,
        source: &Source,
        evaluate: fn(&mut Self, &mut Machine, Option<&Value>, Value) -> Result<Value>,
    ) -> Result<Value> {
        let readings = reading::depth();
        reading::begin(Value::NIL, 0);
        let value = (self.prepare(machine, source))
            .and_then(|(grammar, text)| evaluate(self, machine, grammar.as_ref(), text));
        reading::truncate(readings);
        value
    }

    fn check_nesting(&self, location: &Location, identity: &Location) -> Result<()> {
        if let Some(start) = self.loading.iter().position(|file| file.identity == *identity) {
            let chain = self.loading[start..].iter().map(|file| &file.location).chain([location]);
            let chain: Vec<_> = chain.map(|file| file.path.to_string_lossy()).collect();
            return Err(Error::new(format!("import cycle: {}", chain.join(" -> ")))
                .help("move what these modules share into one that imports none of them"));
        }
        if self.loading.len() >= IMPORT_DEPTH.get() {
            let message = format!("imports are nested more than {} deep", IMPORT_DEPTH.get());
            return Err(Error::new(message).help(IMPORT_DEPTH.help()));
        }
        Ok(())
    }

    /// The grammar of a file's language, or `None` for core, and the text for it to read.
    pub fn open(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<(Option<Value>, Value)> {
        let source = self.source(location, chosen)?;
        self.prepare(machine, &source)
    }

    /// Reads a file, and finds the name of its language. `chosen` is the argument of `--lang`.
    pub fn source(&self, location: &Location, chosen: Option<&str>) -> Result<Source> {
        let contents = location.read(&*self.files, &*self.library)?;
        // Latin-1 reads any bytes, and well enough to find a `#lang` line.
        let (header, _) = language::split_header(&contents.source(Some("latin1"))?)?;
        let configured = |extension: &str| self.hooks.language(&location.path, extension);
        let language = match (chosen, header) {
            (Some(chosen), _) => (chosen.to_owned(), Value::NIL),
            (None, Some(header)) => header,
            (None, None) => language::by_extension(&location.path, configured)?,
        };
        Ok(Source { location: location.clone(), contents, language, is_chosen: chosen.is_some() })
    }

    /// As [`Loader::open`], for a file that has been read.
    fn prepare(
        &mut self,
        machine: &mut Machine,
        source: &Source,
    ) -> Result<(Option<Value>, Value)> {
        let Source { contents, language: (name, place), is_chosen, .. } = source;
        let text = |fallback: Option<&str>| {
            language::split_header(&contents.source(fallback)?).map(|(_, text)| text)
        };
        if name == CORE {
            return Ok((None, text(None)?));
        }
        let request = Request { name: name.clone(), is_chosen: *is_chosen };
        let module = self.request(machine, request).map_err(|error| error.at(place))?;
        let grammar = language::required_grammar(&module, name).map_err(|error| error.at(place))?;
        self.hooks.before_parse(machine, contents.name_and_bytes().1.len());
        Ok((Some(grammar), text(module.field("fallback_encoding").and_then(Value::as_str))?))
    }
}
