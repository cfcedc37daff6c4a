//! Loading files: each in its language, each once, and never in a cycle.

use crate::files;
use crate::language::{self, CORE, Named};
use crate::library::{FRAGMENTS, Library};
use crate::modules::{self, Location};
use crate::project::Project;
use mdsl_runtime::{Error, Result, Value};
use mdsl_stager::Machine;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// How many files may be loading at once.
const MAX_DEPTH: usize = 500;

/// The callee and the arguments of a call that is yet to be made.
pub type Call = (Value, Vec<Value>);

/// Where the user's modules are.
pub struct Search {
    pub first_file: PathBuf,
    pub project: Option<Project>,
    /// Whether the first file lies in the project, and not merely the current folder.
    pub inside_project: bool,
}

/// A file that is being loaded.
pub struct Loading {
    pub location: Location,
    identity: Location,
    /// What reads the text after a `##`: a grammar, or `None` for core.
    pub language: Option<Value>,
}

pub struct Loader {
    pub search: Search,
    /// The map of `build`, `merge` and `finalize`.
    pub builders: Value,
    /// Innermost last.
    pub loading: Vec<Loading>,
    library: Library,
    glue: Value,
    loaded: FxHashMap<Location, Value>,
}

impl Loader {
    pub fn new(machine: &mut Machine, library: Library, search: Search) -> Result<Loader> {
        let mut loader = Loader {
            search,
            builders: Value::map([]),
            loading: Vec::new(),
            library,
            glue: Value::NIL,
            loaded: FxHashMap::default(),
        };
        let glue = Value::source("<glue>", include_str!("glue.cps"), true);
        let (callee, args) = loader.core_call(machine, &glue)?;
        loader.glue = machine.call(&mut loader, callee, args)?;
        loader.builders = loader.load(machine, &Location::library(FRAGMENTS), None)?;
        Ok(loader)
    }

    /// A function of `glue.cps`.
    pub fn glue(&self, name: &str) -> Value {
        self.glue.field(name).cloned().unwrap_or_default()
    }

    /// The folders in which a module is looked for, in order.
    fn folders(&self) -> Vec<PathBuf> {
        let Search { first_file, project, inside_project } = &self.search;
        let mut folders = Vec::new();
        if !inside_project {
            let importer = self.loading.iter().rev().find(|file| !file.location.internal);
            let beside = importer.map(|file| &file.location.path).into_iter().chain([first_file]);
            folders.extend(beside.map(|file| files::folder_of(file).to_owned()));
        }
        folders.extend(project.as_ref().map(Project::sources));
        folders.dedup();
        folders
    }

    pub fn import(&mut self, machine: &mut Machine, name: &str) -> Result<Value> {
        let location = modules::locate(name, &self.folders(), &self.library)?;
        self.load(machine, &location, None)
    }

    /// The value of a file. `chosen` is the argument of `--lang`.
    pub fn load(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<Value> {
        let identity = location.identity();
        if let Some(value) = self.loaded.get(&identity) {
            return Ok(value.clone());
        }
        self.check_nesting(location, &identity)?;
        self.loading.push(Loading { location: location.clone(), identity, language: None });
        let value =
            self.open(machine, location, chosen).and_then(|(grammar, text)| match grammar {
                Some(grammar) => self.read(machine, &grammar, text),
                None => self
                    .core_call(machine, &text)
                    .and_then(|(callee, args)| machine.call(self, callee, args)),
            });
        if let (Some(file), Ok(value)) = (self.loading.pop(), &value) {
            self.loaded.insert(file.identity, value.clone());
        }
        value
    }

    fn check_nesting(&self, location: &Location, identity: &Location) -> Result<()> {
        if let Some(start) = self.loading.iter().position(|file| file.identity == *identity) {
            let chain = self.loading[start..].iter().map(|file| &file.location).chain([location]);
            let chain: Vec<_> = chain.map(|file| file.path.to_string_lossy()).collect();
            return Err(Error::new(format!("import cycle: {}", chain.join(" -> ")))
                .help("move what these modules share into one that imports none of them"));
        }
        if self.loading.len() >= MAX_DEPTH {
            return Err(Error::new(format!("imports are nested more than {MAX_DEPTH} deep")));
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
        let contents = location.read(&self.library)?;
        // Latin-1 reads any bytes, and well enough to find a `#lang` line.
        let (header, _) = language::split_header(&contents.source(Some("latin1"))?)?;
        let text = |fallback: Option<&str>| {
            language::split_header(&contents.source(fallback)?).map(|(_, text)| text)
        };
        let (name, place): Named = match (chosen, header) {
            (Some(chosen), _) => (chosen.to_owned(), Value::NIL),
            (None, Some(header)) => header,
            (None, None) => language::by_extension(&location.path, self.search.project.as_ref())?,
        };
        if name == CORE {
            return Ok((None, text(None)?));
        }
        let language = self.language(machine, &name, chosen.is_some());
        let (module, grammar) = language.map_err(|error| error.at(&place))?;
        Ok((Some(grammar), text(module.field("fallback_encoding").and_then(Value::as_str))?))
    }

    /// A language's module and its grammar. One that is named on the command line may also be a
    /// path, or in the current folder.
    fn language(
        &mut self,
        machine: &mut Machine,
        name: &str,
        chosen: bool,
    ) -> Result<(Value, Value)> {
        let mut folders = self.folders();
        if chosen && !folders.iter().any(|folder| folder == Path::new("")) {
            folders.push(PathBuf::new());
        }
        let location = if chosen && language::is_path(name) {
            Location::file(name)
        } else {
            modules::locate(name, &folders, &self.library)?
        };
        let module = self.load(machine, &location, None)?;
        language::grammar_of(&module).map(|grammar| (module, grammar)).ok_or_else(|| {
            Error::new(format!("`{name}` is not a language: it exports no grammar"))
                .help("a file is read by its language's first `pub grammar`")
        })
    }

    /// What `grammar` gives for the whole of `text`.
    pub fn read(&mut self, machine: &mut Machine, grammar: &Value, text: Value) -> Result<Value> {
        let start = text.view(0..0).unwrap_or_default();
        let call = language::reading(grammar, text, Value::map([]), self.glue("finish"));
        let (callee, args) = call.map_err(|error| error.at(&start))?;
        machine.call(self, callee, args)
    }

    fn core_call(&self, machine: &mut Machine, text: &Value) -> Result<Call> {
        core_call(machine, text, &self.builders)
    }
}

/// The call that runs core `text`, with the names of the map `scope` in scope.
pub fn core_call(machine: &mut Machine, text: &Value, scope: &Value) -> Result<Call> {
    let (names, values): (Vec<_>, _) = (scope.map_entries().into_iter())
        .filter_map(|(name, value)| Some((name.as_str()?, value.clone())))
        .unzip();
    let lambda = mdsl_core::parse_file(&mut machine.terms, text, &names)?;
    Ok((machine.function(lambda), values))
}
