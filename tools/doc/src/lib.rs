//! `mdsl doc`: the reference for some modules, as one HTML file that needs no other.

#![forbid(unsafe_code)]

mod diagram;
mod grammar;
mod page;

use mdsl_build::project::Project;
use mdsl_build::writing::{self, Output};
use mdsl_build::{Input, files, library};
use mdsl_editor::Outline;
use mdsl_loader::{Request, language, privacy};
use mdsl_runtime::{Error, Result, output};
use std::path::{Path, PathBuf};

/// A module that has been loaded.
struct Module {
    name: String,
    outline: Outline,
}

/// What a reference is about.
struct Subject {
    title: String,
    /// Each module's name, and the name or path that leads to it.
    modules: Vec<(String, String)>,
    /// Where it is written by default.
    file: PathBuf,
}

/// Writes the reference for `module`, which is a name or a path; for the whole standard library if
/// that is `std`; or else for the project around the current folder.
pub fn document(module: Option<&str>, output: Option<&Path>) -> Result<()> {
    let Subject { title, modules, file } = match module {
        None => project()?,
        Some("std") => standard_library()?,
        Some(module) => one_module(module),
    };
    let input = Input::file(module.filter(|it| language::is_path(it)).unwrap_or_default());
    let modules = modules.into_iter().map(|(name, request)| load(&input, name, request));
    let page = page::page(&title, &modules.collect::<Result<Vec<_>>>()?);
    if output.is_none() {
        files::make_folder(files::folder_of(&file))?;
    }
    let file = output.unwrap_or(&file);
    writing::save(&[Output::data(file, page)])?;
    output::diagnose(&format!("wrote {}\n", file.display()));
    Ok(())
}

fn load(input: &Input, name: String, request: String) -> Result<Module> {
    let mut session = input.session()?;
    let location = session.loader.locate(&Request { name: request, is_chosen: true })?;
    Ok(Module { name, outline: mdsl_editor::outline(&mut session, &location)? })
}

fn is_langdsl(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "mdsl")
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn one_module(module: &str) -> Subject {
    let title = if language::is_path(module) { stem(Path::new(module)) } else { module.to_owned() };
    let file = format!("{title}.html").into();
    Subject { modules: vec![(title.clone(), module.to_owned())], title, file }
}

fn standard_library() -> Result<Subject> {
    let names = privacy::public_modules(&*library::installed()?);
    let modules = names.into_iter().map(|name| (name.clone(), name)).collect();
    Ok(Subject { title: "The standard library".into(), modules, file: "std.html".into() })
}

fn project() -> Result<Subject> {
    let project = Project::here()?;
    let sources = project.own().sources();
    let tests = project.own().root.join("tests");
    let named = |file: PathBuf| {
        let inside = file.strip_prefix(&sources).unwrap_or(&file).with_extension("");
        (inside.to_string_lossy().replace('/', "."), file.to_string_lossy().into_owned())
    };
    let found = files::walk(&sources, |folder| *folder != tests);
    let found = found.into_iter().filter(|file| is_langdsl(file));
    let modules: Vec<_> = found.map(named).collect();
    if modules.is_empty() {
        return Err(Error::new(format!("there is no `.mdsl` file in {}", sources.display())));
    }
    let file = project.own().root.join("build/doc/index.html");
    Ok(Subject { title: project.own().name().to_owned(), modules, file })
}
