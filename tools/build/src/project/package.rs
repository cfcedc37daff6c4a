//! One folder with a manifest, `mdsl.toml`.

use crate::files;
use mdsl_loader::language::CORE;
use mdsl_loader::modules::{self, LANGDSL};
use mdsl_runtime::{Error, Result, Value};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use toml::Spanned;

pub const MANIFEST: &str = "mdsl.toml";

const MAIN: &str = "main.mdsl";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    package: Executable,
    #[serde(default)]
    bin: Vec<Executable>,
    #[serde(default)]
    dependencies: BTreeMap<Spanned<String>, Dependency>,
    #[serde(default)]
    languages: BTreeMap<String, Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Executable {
    name: Spanned<String>,
    main: Option<Spanned<String>>,
    /// The folder of the modules. Only `[package]` may have it.
    sources: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table such as `{ path = \"../shapes\" }`")]
struct Dependency {
    path: Spanned<String>,
}

pub struct Package {
    /// Empty for the current folder.
    pub root: PathBuf,
    manifest: Manifest,
    source: Value,
}

impl Package {
    pub fn read(root: PathBuf) -> Result<Package> {
        let source = files::read(&root.join(MANIFEST), false)?;
        let manifest = toml::from_str(source.as_str().unwrap_or_default()).map_err(|error| {
            let place = source.view(error.span().unwrap_or(0..0));
            Error::new(error.message().trim_end()).at(&place.unwrap_or_default())
        })?;
        let package = Package { root, manifest, source };
        package.check_names()?;
        package.check_sources().map(|()| package)
    }

    fn check_names(&self) -> Result<()> {
        let own = [(&self.manifest.package, "a package")];
        let others = self.manifest.bin.iter().map(|it| (it, "an executable"));
        for (Executable { name, .. }, owner) in own.into_iter().chain(others) {
            if Path::new(name.get_ref()).file_name() != Some(name.get_ref().as_ref()) {
                return Err(Error::new(format!("{owner}'s name must be the name of a file"))
                    .at(&self.place(name))
                    .help("`mdsl build` writes the executable to `build/NAME`"));
            }
        }
        let mut seen = BTreeMap::new();
        for Executable { name, .. } in self.listed() {
            if let Some(first) = seen.insert(name.get_ref(), name) {
                return Err(Error::new(format!("there are two executables named `{name}`"))
                    .at(&self.place(name))
                    .label(&self.place(first), "first here"));
            }
        }
        Ok(())
    }

    fn check_sources(&self) -> Result<()> {
        if let Some(stray) = self.manifest.bin.iter().find_map(|it| it.sources.as_ref()) {
            return Err(Error::new("`sources` belongs under `[package]`").at(&self.place(stray)));
        }
        match &self.manifest.package.sources {
            Some(named) if !files::or_dot(&self.sources()).is_dir() => {
                Err(Error::new(format!("the project has no folder `{named}`"))
                    .at(&self.place(named)))
            }
            _ => Ok(()),
        }
    }

    fn place(&self, text: &Spanned<String>) -> Value {
        self.source.view(text.span()).unwrap_or_default()
    }

    pub fn name(&self) -> &str {
        self.manifest.package.name.get_ref()
    }

    /// Its executables. Beside others, it has one of its own name only if that has a file.
    fn listed(&self) -> impl Iterator<Item = &Executable> {
        let Manifest { package, bin, .. } = &self.manifest;
        let is_taken = bin.iter().any(|other| other.name == package.name);
        let has_file = package.main.is_some() || (!is_taken && self.sources().join(MAIN).exists());
        (bin.is_empty() || has_file).then_some(package).into_iter().chain(bin)
    }

    pub fn executables(&self) -> Vec<&str> {
        self.listed().map(|executable| executable.name.get_ref().as_str()).collect()
    }

    /// The file that holds the program of an executable.
    pub fn main(&self, wanted: &str) -> Result<PathBuf> {
        let Some(found) = self.listed().find(|it| it.name.get_ref() == wanted) else {
            return Err(Error::new(format!("the project has no executable `{wanted}`"))
                .suggest(wanted, self.executables())
                .help(format!("it has {}", self.executables().join(", "))));
        };
        let (default, table) = match std::ptr::eq(found, &self.manifest.package) {
            true => (MAIN.to_owned(), "[package]"),
            false => (format!("bin/{wanted}.mdsl"), "[[bin]]"),
        };
        let file = match &found.main {
            Some(named) => self.root.join(named.get_ref()),
            None => self.sources().join(default),
        };
        if !file.exists() {
            return Err(Error::new(format!("the project has no file {}", file.display()))
                .at(&self.place(found.main.as_ref().unwrap_or(&found.name)))
                .help(format!("`main` under `{table}` names the file that holds the program")));
        }
        Ok(file)
    }

    /// The folder of its modules.
    pub fn sources(&self) -> PathBuf {
        let named = self.manifest.package.sources.as_ref().map_or("src", |it| it.get_ref());
        let mut folder = self.root.clone();
        folder.extend(Path::new(named).components().filter(|&part| part != Component::CurDir));
        folder
    }

    /// The name and the folder of each package that it depends on.
    pub fn dependencies(&self) -> Result<Vec<(String, PathBuf)>> {
        let find = |(name, Dependency { path }): (&Spanned<String>, &Dependency)| {
            let word = name.get_ref().as_str();
            if !modules::is_word(word) || ["std", CORE, LANGDSL].contains(&word) {
                return Err(Error::new(format!("a dependency cannot be named `{word}`"))
                    .at(&self.place(name))
                    .help("its name is the first word of its modules' names"));
            }
            let folder = self.root.join(path.get_ref());
            let root =
                folder.join(MANIFEST).is_file().then(|| files::find_around(&folder, MANIFEST));
            let missing = || {
                Error::new(format!("there is no {}", folder.join(MANIFEST).display()))
                    .at(&self.place(path))
                    .help("`path` leads from this file's folder to the dependency's")
            };
            Ok((word.to_owned(), root.flatten().ok_or_else(missing)?))
        };
        self.manifest.dependencies.iter().map(find).collect()
    }

    /// The module that reads files with this extension, and where the manifest says so.
    pub fn language(&self, extension: &str) -> Option<(String, Value)> {
        let mut languages = self.manifest.languages.iter();
        let is_meant = |key: &str| key.trim_start_matches('.').eq_ignore_ascii_case(extension);
        let (_, module) = languages.find(|(key, _)| is_meant(key))?;
        Some((module.get_ref().clone(), self.place(module)))
    }
}
