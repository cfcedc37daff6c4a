//! When a module's object may be written, and when one may stand in for loading the module.
//!
//! Loading is a function of the module's text, its imports and the files that it reads, provided
//! that it has no effect, and that every cell of every module that it can reach is as that module
//! left it. Looking an object up runs nothing, so a miss leaves no imports.

use super::baseline::{Generate, Pending};
use super::object::{self, Import, Needs};
use super::{Cache, Digest, digest, key, shipped};
use crate::report::{Event, Report};
use mdsl_image::{ImageId, Images, Refusal};
use mdsl_loader::{Hooks, Loader, Location, Request, Source};
use mdsl_runtime::effect_log::EffectLog;
use mdsl_runtime::{Value, output};
use mdsl_stager::Machine;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The objects of one session.
#[derive(Default)]
pub struct Objects {
    pub cache: Option<Cache>,
    pub images: Images,
    pub report: Report,
    pub(super) first_file: PathBuf,
    /// For each module that is being run from its source, innermost last.
    running: Vec<Imports>,
    /// The fragment builders, which any module may use without an import.
    base: Option<Cached>,
    pub(super) generate: Generate,
    /// The objects whose machine code is not in use.
    pub(super) pending: Vec<Pending>,
    pub(super) has_failed_to_write: bool,
    /// The files that have been found to have no usable object.
    missed: FxHashSet<Location>,
}

/// A file that has been loaded.
pub enum Module {
    /// It was run from its source.
    Compiled(Value, Option<Cached>),
    /// Its value is made from its object only when something asks for it.
    Reused(Cached),
}

impl Module {
    pub(crate) fn cached(&self) -> Option<&Cached> {
        match self {
            Module::Compiled(_, cached) => cached.as_ref(),
            Module::Reused(cached) => Some(cached),
        }
    }
}

/// A module that has an object.
#[derive(Clone)]
pub struct Cached {
    pub image: ImageId,
    digest: Digest,
    /// The images of all that it imports, directly or not.
    linked: Vec<ImageId>,
}

/// What a module has imported so far.
#[derive(Default)]
pub struct Imports {
    needs: Needs,
    linked: Vec<ImageId>,
    seen: FxHashSet<ImageId>,
    refusal: Option<Refusal>,
}

impl Imports {
    fn link(&mut self, cached: &Cached) {
        let reached = cached.linked.iter().chain([&cached.image]);
        self.linked.extend(reached.filter(|&&image| self.seen.insert(image)));
    }

    fn push(
        &mut self,
        Request { name, is_chosen }: Request,
        cached: Option<&Cached>,
        images: &Images,
    ) {
        let Some(cached) = cached else {
            self.refusal.get_or_insert("it imports a module that is not");
            return;
        };
        self.link(cached);
        self.needs.imports.push(Import { name, is_chosen, digest: cached.digest });
        self.check_cells(images);
    }

    fn check_cells(&mut self, images: &Images) {
        if self.refusal.is_none() && !self.linked.iter().all(|&image| images.is_unchanged(image)) {
            self.refusal = Some("the state of a module that it imports has been changed");
        }
    }
}

impl Objects {
    pub fn new(cache: Option<Cache>, report: Report, first_file: PathBuf) -> Objects {
        Objects { cache, report, first_file, ..Objects::default() }
    }

    /// Notes the object of the fragment builders. If they have none, no other module can have one.
    pub fn set_base(&mut self, fragments: Option<&Cached>) {
        self.base = fragments.cloned();
        self.cache.take_if(|_| fragments.is_none());
    }

    /// What a module has before its first import.
    fn no_imports(&self) -> Imports {
        let mut imports = Imports::default();
        self.base.iter().for_each(|base| imports.link(base));
        imports
    }

    /// Starts to record the imports of a module that is about to be run from its source.
    pub fn begin_module(&mut self) {
        self.running.push(self.no_imports());
    }

    /// `cached` is `None` if the import failed, or if its module has no object.
    pub fn note_import(&mut self, request: Request, cached: Option<&Cached>) {
        if let Some(imports) = self.running.last_mut() {
            imports.push(request, cached, &self.images);
        }
    }

    pub fn end_module(&mut self) -> Imports {
        self.running.pop().unwrap_or_default()
    }

    fn key(&self, source: &Source) -> Digest {
        let (file, bytes) = source.contents.name_and_bytes();
        let base = self.base.as_ref().map_or(0, |base| base.digest).to_le_bytes();
        let flags = [source.location.internal, source.is_chosen, source.contents.is_unicode()]
            .map(u8::from);
        key(&[&base, &flags, source.language.0.as_bytes(), file.as_bytes(), bytes])
    }

    /// Writes an entry of the cache, or else gives the reason.
    pub(super) fn store(&mut self, name: Digest, object: &[u8]) -> Option<String> {
        let error = self.cache.as_ref()?.write(name, object).err()?;
        self.has_failed_to_write = true;
        Some(output::reason(&error))
    }

    /// Writes the object of a module that has just been loaded. Also gives the reason if the next
    /// command will not find it.
    pub fn insert(
        &mut self,
        machine: &Machine,
        source: &Source,
        value: &Value,
        mut imports: Imports,
        effects: EffectLog,
    ) -> (Option<Cached>, Option<String>) {
        let (name, Some(_)) = (self.key(source), &self.cache) else { return (None, None) };
        imports.check_cells(&self.images);
        let Imports { mut needs, linked, refusal, .. } = imports;
        let files = effects.files.unwrap_or_default();
        let is_odd = files.iter().any(|(file, _)| !Path::new(file).is_file());
        let written = match effects.effect.or(refusal) {
            Some(why) => Err(why),
            None if is_odd => Err("it reads a device or a pipe"),
            None => self.images.write(machine, value, &linked),
        };
        needs.files = files.into_iter().map(|(file, bytes)| (file, digest(&bytes))).collect();
        let written = written.and_then(|(image, bytes)| {
            Ok((image, object::write(name, &needs, &bytes).ok_or("its object cannot be laid out")?))
        });
        match written {
            Ok((image, (object, digest))) => {
                let (failure, is_edited) = (self.store(name, &object), !source.location.internal);
                self.pending.push(Pending {
                    location: source.location.clone(),
                    name,
                    image,
                    object: object.into(),
                    is_edited,
                });
                (Some(Cached { image, digest, linked }), failure)
            }
            Err(why) => (None, Some(why.to_owned())),
        }
    }
}

/// Hooks that hold a session's objects.
pub trait Caches: Hooks<Module = Module> + AsMut<Objects> {}

impl<H: Hooks<Module = Module> + AsMut<Objects>> Caches for H {}

/// The module of `source`, if it has an object that still holds.
pub fn reuse(
    loader: &mut Loader<impl Caches>,
    machine: &mut Machine,
    source: &Source,
) -> Option<Module> {
    let location = &source.location;
    if loader.hooks.as_mut().missed.contains(location) {
        return None;
    }
    let cached = look_up(loader, machine, source);
    let objects = loader.hooks.as_mut();
    match cached {
        Some(_) => objects.report.emit(Event::ModuleReused { file: location.path.clone() }),
        None => drop(objects.missed.insert(location.clone())),
    }
    cached.map(Module::Reused)
}

fn look_up(
    loader: &mut Loader<impl Caches>,
    machine: &mut Machine,
    source: &Source,
) -> Option<Cached> {
    let objects = loader.hooks.as_mut();
    let name = objects.key(source);
    let cache = objects.cache.as_ref()?;
    let object = shipped::find(name).map(Cow::from).or_else(|| cache.read(name).map(Cow::from))?;
    let (Needs { imports: needed, files }, digest) = object::needs(&object)?;
    files.iter().all(|(file, digest)| holds(file, *digest)).then_some(())?;
    let mut imports = objects.no_imports();
    for Import { name, is_chosen, digest } in needed {
        let request = Request { name, is_chosen };
        let cached = reuse_import(loader, machine, &request).filter(|it| it.digest == digest)?;
        imports.push(request, Some(&cached), &loader.hooks.as_mut().images);
    }
    let objects = loader.hooks.as_mut();
    imports.check_cells(&objects.images);
    let Imports { linked, refusal: None, .. } = imports else { return None };
    let image = objects.images.read(machine, object::image(&object)?.to_vec(), &linked)?;
    let location = source.location.clone();
    objects.pending.push(Pending { location, name, image, object, is_edited: false });
    // They count as sources, as if they had been read again.
    files.iter().for_each(|(file, _)| drop(Value::source(file, "", false)));
    Some(Cached { image, digest, linked })
}

fn reuse_import<H: Caches>(
    loader: &mut Loader<H>,
    machine: &mut Machine,
    request: &Request,
) -> Option<Cached> {
    // A pipe could not be read again after a miss.
    let location = loader.locate(request).ok().filter(|it| it.internal || it.path.is_file())?;
    let from_cache = |loader: &mut Loader<H>| {
        let source = loader.source(&location, None).map_err(drop)?;
        reuse(loader, machine, &source).ok_or(())
    };
    loader.once(&location, drop, from_cache).ok()?.cached().cloned()
}

/// Whether `file` is still an ordinary file with these bytes.
fn holds(file: &str, wanted: Digest) -> bool {
    Path::new(file).is_file() && std::fs::read(file).is_ok_and(|bytes| digest(&bytes) == wanted)
}
