//! When a module's object may be written, and when one may stand in for loading the module.
//!
//! Loading is a function of the module's text, its imports and the files that it reads, provided
//! that it has no effect, and that every cell of every module that it can reach is as that module
//! left it. Looking an object up runs nothing, so a miss leaves no trace.

use super::object::{self, Needs};
use super::routines::{Generate, Idle};
use super::{Cache, Digest, digest, key};
use crate::loader::{Loader, Module, Source};
use crate::modules::{Location, Request};
use mdsl_image::{ImageId, Images, Refusal};
use mdsl_runtime::journal::Journal;
use mdsl_runtime::{Value, output};
use mdsl_stager::Machine;
use rustc_hash::FxHashSet;
use std::path::Path;

/// The objects of one session.
#[derive(Default)]
pub struct Objects {
    pub cache: Option<Cache>,
    pub images: Images,
    /// The fragment builders, which any module may use without an import.
    pub base: Option<Kept>,
    pub(super) generate: Generate,
    /// The objects whose machine code is not in use.
    pub(super) idle: Vec<Idle>,
    pub(super) has_failed_to_write: bool,
    /// The files that have been found to have no usable object.
    missed: FxHashSet<Location>,
}

/// A module that has an object.
#[derive(Clone)]
pub struct Kept {
    pub image: ImageId,
    digest: Digest,
    /// The images of all that it imports, directly or not.
    linked: Vec<ImageId>,
}

/// What a module has imported so far.
#[derive(Default)]
pub struct Trace {
    needs: Needs,
    linked: Vec<ImageId>,
    seen: FxHashSet<ImageId>,
    refusal: Option<Refusal>,
}

impl Trace {
    fn link(&mut self, kept: &Kept) {
        let reached = kept.linked.iter().chain([&kept.image]);
        self.linked.extend(reached.filter(|&&image| self.seen.insert(image)));
    }

    /// Notes an import. `kept` is `None` if it failed, or if its module has no object.
    pub fn import(&mut self, request: Request, kept: Option<&Kept>, images: &Images) {
        let Some(kept) = kept else {
            self.refusal.get_or_insert("it imports a module that is not");
            return;
        };
        self.link(kept);
        self.needs.imports.push((request, kept.digest));
        self.check_cells(images);
    }

    fn check_cells(&mut self, images: &Images) {
        if self.refusal.is_none() && !self.linked.iter().all(|&image| images.is_unchanged(image)) {
            self.refusal = Some("the state of a module that it imports has been changed");
        }
    }
}

impl Objects {
    pub fn new(cache: Option<Cache>) -> Objects {
        Objects { cache, ..Objects::default() }
    }

    pub fn trace(&self) -> Trace {
        let mut trace = Trace::default();
        self.base.iter().for_each(|base| trace.link(base));
        trace
    }

    fn key(&self, source: &Source) -> Digest {
        let (file, bytes) = source.contents.name_and_bytes();
        let base = self.base.as_ref().map_or(0, |base| base.digest).to_le_bytes();
        let flags = [source.internal, source.is_chosen, source.contents.is_unicode()].map(u8::from);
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
    pub fn keep(
        &mut self,
        machine: &Machine,
        (location, source): (&Location, &Source),
        value: &Value,
        (mut trace, journal): (Trace, Journal),
    ) -> (Option<Kept>, Option<String>) {
        let (name, Some(_)) = (self.key(source), &self.cache) else { return (None, None) };
        trace.check_cells(&self.images);
        let Trace { mut needs, linked, refusal, .. } = trace;
        let files = journal.files.unwrap_or_default();
        let is_odd = files.iter().any(|(file, _)| !Path::new(file).is_file());
        let written = match journal.effect.or(refusal) {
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
                let (failure, is_edited) = (self.store(name, &object), !source.internal);
                self.idle.push(Idle { location: location.clone(), name, image, object, is_edited });
                (Some(Kept { image, digest, linked }), failure)
            }
            Err(why) => (None, Some(why.to_owned())),
        }
    }
}

impl Loader {
    /// The object of the innermost file that is loading, if it has one that still holds.
    pub fn reuse(&mut self, machine: &mut Machine, source: &Source) -> Option<Module> {
        let location = self.loading.last()?.location.clone();
        if self.objects.missed.contains(&location) {
            return None;
        }
        let kept = self.look_up(machine, &location, source);
        match kept {
            Some(_) => self.report.reused(location.path.display()),
            None => drop(self.objects.missed.insert(location)),
        }
        kept.map(Module::Reused)
    }

    fn look_up(&mut self, machine: &mut Machine, at: &Location, source: &Source) -> Option<Kept> {
        let name = self.objects.key(source);
        let object = self.objects.cache.as_ref()?.read(name)?;
        let (Needs { imports, files }, digest) = object::needs(&object)?;
        files.iter().all(|(file, digest)| holds(file, *digest)).then_some(())?;
        let mut trace = self.objects.trace();
        for (request, wanted) in imports {
            let kept = self.reuse_import(machine, &request).filter(|it| it.digest == wanted)?;
            trace.import(request, Some(&kept), &self.objects.images);
        }
        trace.check_cells(&self.objects.images);
        let Trace { linked, refusal: None, .. } = trace else { return None };
        let image = self.objects.images.read(machine, object::image(&object)?.to_vec(), &linked)?;
        self.objects.idle.push(Idle {
            location: at.clone(),
            name,
            image,
            object,
            is_edited: false,
        });
        // They count as sources, as if they had been read again.
        files.iter().for_each(|(file, _)| drop(Value::source(file, "", false)));
        Some(Kept { image, digest, linked })
    }

    fn reuse_import(&mut self, machine: &mut Machine, request: &Request) -> Option<Kept> {
        // A pipe could not be read again after a miss.
        let location = self.locate(request).ok().filter(|it| it.internal || it.path.is_file())?;
        let reuse = |loader: &mut Loader| {
            let source = loader.source(&location, None).map_err(drop)?;
            loader.reuse(machine, &source).ok_or(())
        };
        self.once(&location, drop, reuse).ok()?.kept().cloned()
    }
}

/// Whether `file` is still an ordinary file with these bytes.
fn holds(file: &str, wanted: Digest) -> bool {
    Path::new(file).is_file() && std::fs::read(file).is_ok_and(|bytes| digest(&bytes) == wanted)
}
