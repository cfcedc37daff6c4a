//! Loading files: each in its language, each once, and never in a cycle.

use crate::cache::{Cache, Kept, Objects, Trace};
use crate::files;
use crate::language::{self, CORE, Named};
use crate::library::{FRAGMENTS, Library};
use crate::modules::{self, Contents, Location, Request};
use crate::privacy;
use crate::project::Project;
use crate::recovery::Recovery;
use crate::report::Report;
use mdsl_runtime::limits::IMPORT_DEPTH;
use mdsl_runtime::{Error, Result, Value, journal, reading};
use mdsl_stager::Machine;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::rc::Rc;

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
    trace: Trace,
}

/// A file that has been read, and the name of its language.
pub struct Source {
    pub contents: Contents,
    pub internal: bool,
    pub language: Named,
    /// Whether `--lang` named the language.
    pub is_chosen: bool,
}

/// A file that has been loaded.
pub enum Module {
    Compiled(Value, Option<Kept>),
    /// Its value is made from its object only when something asks for it.
    Reused(Kept),
}

impl Module {
    pub fn kept(&self) -> Option<&Kept> {
        match self {
            Module::Compiled(_, kept) => kept.as_ref(),
            Module::Reused(kept) => Some(kept),
        }
    }
}

pub struct Loader {
    pub search: Search,
    /// The map of `build`, `merge` and `finalize`.
    pub builders: Value,
    /// Innermost last.
    pub loading: Vec<Loading>,
    pub objects: Objects,
    pub report: Report,
    pub recovery: Recovery,
    /// Where the last import that failed is written.
    pub failed_import: Value,
    library: Library,
    glue: Value,
    loaded: FxHashMap<Location, Rc<Module>>,
}

impl Loader {
    pub fn new(
        machine: &mut Machine,
        library: Library,
        search: Search,
        cache: Option<Cache>,
        report: Report,
    ) -> Result<Loader> {
        let mut loader = Loader {
            search,
            builders: Value::map([]),
            loading: Vec::new(),
            objects: Objects::new(cache),
            report,
            recovery: Recovery::default(),
            failed_import: Value::NIL,
            library,
            glue: Value::NIL,
            loaded: FxHashMap::default(),
        };
        let glue = Value::source("<glue>", include_str!("glue.cps"), true);
        loader.glue = loader.evaluate(machine, None, glue)?;
        let fragments = loader.module(machine, &Location::library(FRAGMENTS), None)?;
        loader.builders = loader.value(machine, &fragments)?;
        loader.objects.base = fragments.kept().cloned();
        loader.objects.cache.take_if(|_| fragments.kept().is_none());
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
        let Search { first_file, project, inside_project } = &self.search;
        let importer = self.loading.iter().rev().find(|file| !file.location.internal);
        let importer = importer.map_or(first_file, |file| &file.location.path);
        let (stem, mut stems) = (PathBuf::from(name.replace('.', "/")), Vec::new());
        if !inside_project && !project.as_ref().is_some_and(|it| it.is_in_dependency(importer)) {
            stems.extend([importer, first_file].map(|file| files::folder_of(file).join(&stem)));
        } else if !project.as_ref().is_some_and(|it| it.holds(importer)) {
            // A language that `--lang` has brought in from outside the project.
            stems.push(files::folder_of(importer).join(&stem));
        }
        stems.extend(project.iter().flat_map(|project| project.stems(importer, name)));
        stems.extend((*is_chosen && !stems.contains(&stem)).then_some(stem));
        stems.dedup();
        modules::locate(name, &stems, &self.library)
    }

    pub fn import(&mut self, machine: &mut Machine, name: &str) -> Result<Value> {
        self.request(machine, Request { name: name.to_owned(), is_chosen: false })
    }

    /// A module's value, as far as the innermost file that is loading, or else the first, may see it.
    pub fn request(&mut self, machine: &mut Machine, request: Request) -> Result<Value> {
        let first = Location::file(&self.search.first_file);
        let importer = self.loading.last().map_or(&first, |file| &file.location);
        let is_outside = || !privacy::is_in_library(importer, &self.library);
        let found = self.locate(&request).ok().filter(|found| found.internal && is_outside());
        let Some(found) = found else { return self.request_any(machine, request) };
        privacy::check(&request.name, &found, &self.library)?;
        Ok(privacy::public_part(&found, self.request_any(machine, request)?))
    }

    /// A module's whole value, even if it is private.
    pub fn request_any(&mut self, machine: &mut Machine, request: Request) -> Result<Value> {
        let module = self.locate(&request).and_then(|found| self.module(machine, &found, None));
        if let Some(importer) = self.loading.last_mut() {
            let kept = module.as_ref().ok().and_then(|module| module.kept());
            importer.trace.import(request, kept, &self.objects.images);
        }
        self.load_routines(machine, 0);
        self.value(machine, &*module?)
    }

    /// The value of a file. `chosen` is the argument of `--lang`.
    pub fn load(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<Value> {
        let module = self.module(machine, location, chosen)?;
        self.finish_routines(machine, module.kept().map(|kept| kept.image));
        self.value(machine, &module)
    }

    fn value(&mut self, machine: &mut Machine, module: &Module) -> Result<Value> {
        match module {
            Module::Compiled(value, _) => Ok(value.clone()),
            Module::Reused(kept) => self.objects.images.value(machine, kept.image),
        }
    }

    fn module(
        &mut self,
        machine: &mut Machine,
        location: &Location,
        chosen: Option<&str>,
    ) -> Result<Rc<Module>> {
        self.once(location, std::convert::identity, |loader| {
            let source = loader.source(location, chosen)?;
            match loader.reuse(machine, &source) {
                Some(module) => Ok(module),
                None => loader.compile(machine, location, &source),
            }
        })
    }

    /// Lets a file be loaded again.
    pub fn forget(&mut self, location: &Location) {
        self.loaded.remove(&location.identity());
    }

    /// The module at `location`, which `make` gives if it has not been loaded yet. `refuse` is
    /// given the error for a cycle.
    pub fn once<E>(
        &mut self,
        location: &Location,
        refuse: fn(Error) -> E,
        make: impl FnOnce(&mut Loader) -> std::result::Result<Module, E>,
    ) -> std::result::Result<Rc<Module>, E> {
        let identity = location.identity();
        if let Some(module) = self.loaded.get(&identity) {
            return Ok(module.clone());
        }
        self.check_nesting(location, &identity).map_err(refuse)?;
        let (location, trace) = (location.clone(), self.objects.trace());
        self.loading.push(Loading { location, identity, language: None, trace });
        let module = make(self).map(Rc::new);
        if let (Some(file), Ok(module)) = (self.loading.pop(), &module) {
            self.loaded.insert(file.identity, module.clone());
        }
        module
    }

    /// Runs the innermost file that is loading, which sees nothing of the parsers at work.
    fn compile(&mut self, machine: &mut Machine, at: &Location, source: &Source) -> Result<Module> {
        let _compiling = self.report.compiling(at.path.display());
        let (outer, readings) = (journal::begin(), reading::depth());
        let (native_steps, steps) = (machine.baseline_steps(), machine.steps());
        reading::begin(Value::NIL, 0);
        let value = self.prepare(machine, source).and_then(|it| self.evaluate_watched(machine, it));
        reading::truncate(readings);
        let (journal, value) = (journal::end(outer), value?);
        let trace = self.loading.last_mut().map(|file| std::mem::take(&mut file.trace));
        let (kept, uncached) =
            self.objects.keep(machine, (at, source), &value, (trace.unwrap_or_default(), journal));
        self.report.ran(
            at.path.display(),
            machine.baseline_steps() - native_steps,
            machine.steps() - steps,
        );
        self.report.compiled(at.path.display(), uncached);
        Ok(Module::Compiled(value, kept))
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

    pub fn source(&self, location: &Location, chosen: Option<&str>) -> Result<Source> {
        let contents = location.read(&self.library)?;
        // Latin-1 reads any bytes, and well enough to find a `#lang` line.
        let (header, _) = language::split_header(&contents.source(Some("latin1"))?)?;
        let package = self.search.project.as_ref().map(|it| it.package_of(&location.path));
        let language = match (chosen, header) {
            (Some(chosen), _) => (chosen.to_owned(), Value::NIL),
            (None, Some(header)) => header,
            (None, None) => language::by_extension(&location.path, package)?,
        };
        Ok(Source { contents, internal: location.internal, language, is_chosen: chosen.is_some() })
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
        self.load_routines(machine, contents.name_and_bytes().1.len());
        Ok((Some(grammar), text(module.field("fallback_encoding").and_then(Value::as_str))?))
    }
}
