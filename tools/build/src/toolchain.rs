//! What the tools add to the loader of stage 0: projects, the cache, error recovery and machine
//! code.

use crate::cache::{self, Module, Objects};
use crate::project::Project;
use crate::recovery::{self, Recovery};
use crate::report::Event;
use mdsl_loader::language::Named;
use mdsl_loader::modules::stems_beside;
use mdsl_loader::{Call, Hooks, Request, Source, export};
use mdsl_runtime::{Result, Value, effect_log, tag};
use mdsl_stager::{Export, Machine};
use std::path::{Path, PathBuf};

pub type Loader = mdsl_loader::Loader<Toolchain>;
pub type Session = mdsl_loader::Session<Toolchain>;

/// The loader's hooks, and their state.
pub struct Toolchain {
    pub recovery: Recovery,
    pub(crate) objects: Objects,
    pub(crate) project: Option<Project>,
    /// Whether the first file lies in the project, and not merely the current folder.
    pub(crate) inside_project: bool,
}

impl AsMut<Objects> for Toolchain {
    fn as_mut(&mut self) -> &mut Objects {
        &mut self.objects
    }
}

impl AsMut<Recovery> for Toolchain {
    fn as_mut(&mut self) -> &mut Recovery {
        &mut self.recovery
    }
}

/// Runs a module from its source, and stores its value in the cache if that is sound.
fn compile_module(loader: &mut Loader, machine: &mut Machine, source: &Source) -> Result<Module> {
    let (report, file) = (loader.hooks.objects.report.clone(), &source.location.path);
    let _compiling = report.compiling(file.display());
    let (baseline_steps, steps) = (machine.baseline_steps(), machine.steps());
    let outer = effect_log::begin();
    loader.hooks.objects.begin_module();
    let value = loader.run(machine, source, recovery::evaluate);
    let (imports, effects) = (loader.hooks.objects.end_module(), effect_log::end(outer));
    let value = value?;
    let (cached, uncached) = loader.hooks.objects.insert(machine, source, &value, imports, effects);
    let (baseline_steps, steps) =
        (machine.baseline_steps() - baseline_steps, machine.steps() - steps);
    report.emit(Event::ModuleCompiled { file: file.clone(), steps, baseline_steps, uncached });
    Ok(Module::Compiled(value, cached))
}

impl Hooks for Toolchain {
    type Module = Module;

    fn load(loader: &mut Loader, machine: &mut Machine, source: &Source) -> Result<Module> {
        match cache::reuse(loader, machine, source) {
            Some(module) => Ok(module),
            None => compile_module(loader, machine, source),
        }
    }

    fn value(&mut self, machine: &mut Machine, module: &Module) -> Result<Value> {
        match module {
            Module::Compiled(value, _) => Ok(value.clone()),
            Module::Reused(cached) => self.objects.images.value(machine, cached.image),
        }
    }

    fn stems(&self, name: &str, importer: &Path, first_file: &Path) -> Vec<PathBuf> {
        let project = self.project.as_ref();
        let mut stems = Vec::new();
        if !self.inside_project && !project.is_some_and(|it| it.is_in_dependency(importer)) {
            stems = stems_beside(&[importer, first_file], name);
        } else if !project.is_some_and(|it| it.holds(importer)) {
            // A language that `--lang` has brought in from outside the project.
            stems = stems_beside(&[importer], name);
        }
        stems.extend(project.iter().flat_map(|project| project.stems(importer, name)));
        stems
    }

    fn language(&self, file: &Path, extension: &str) -> Option<Named> {
        self.project.as_ref()?.package_of(file).language(extension)
    }

    fn after_import(&mut self, machine: &mut Machine, request: Request, module: Option<&Module>) {
        self.objects.note_import(request, module.and_then(Module::cached));
        self.objects.load_baseline(machine, 0);
    }

    fn after_load(&mut self, machine: &mut Machine, module: &Module) {
        self.objects.finish_baseline(machine, module.cached().map(|cached| cached.image));
    }

    fn before_parse(&mut self, machine: &mut Machine, bytes: usize) {
        self.objects.load_baseline(machine, bytes);
    }

    fn before_rest(&mut self, grammar: &Value, text: &Value) {
        self.recovery.rest = Some((grammar.clone(), text.clone()));
    }

    fn while_staging(&self, file: &Path) -> impl Sized + use<> {
        self.objects.report.compiling(file.display())
    }

    /// A function that stages stays with the evaluator, as a whole program does. So does any
    /// function on a host that has no machine code.
    fn compile(&mut self, machine: &mut Machine, function: &Value) -> Result<Value> {
        if matches!(function.tag(), tag::PRIM | tag::NATIVE) || !mdsl_compiler::is_supported() {
            return Ok(function.clone());
        }
        let unit = export(machine, function, Export::Share)?;
        if mdsl_compiler::staging_reached(&unit).is_some() {
            return Ok(function.clone());
        }
        let native = mdsl_compiler::load(&unit)?;
        machine.note_compiled(&native, function);
        Ok(native)
    }

    fn call_native(&mut self, callee: Value, args: Vec<Value>) -> Result<Call> {
        mdsl_native::call(callee, args)
    }
}
