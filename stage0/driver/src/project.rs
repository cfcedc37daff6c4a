//! Projects, and their manifest `mdsl.toml`.

use crate::files;
use mdsl_runtime::{Error, Result, Value};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::Spanned;

pub const MANIFEST: &str = "mdsl.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    package: Package,
    #[serde(default)]
    languages: BTreeMap<String, Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Package {
    name: Spanned<String>,
    main: Option<Spanned<String>>,
}

pub struct Project {
    /// Empty for the current folder.
    root: PathBuf,
    manifest: Manifest,
    source: Value,
}

impl Project {
    /// The project that `folder` lies in.
    pub fn around(folder: &Path) -> Result<Option<Project>> {
        files::find_around(folder, MANIFEST).map(Project::read).transpose()
    }

    fn read(root: PathBuf) -> Result<Project> {
        let source = files::read(&root.join(MANIFEST), false)?;
        let manifest = toml::from_str(source.as_str().unwrap_or_default()).map_err(|error| {
            let place = source.view(error.span().unwrap_or(0..0));
            Error::new(error.message().trim_end()).at(&place.unwrap_or_default())
        })?;
        let project = Project { root, manifest, source };
        let name = &project.manifest.package.name;
        if Path::new(name.get_ref()).file_name() != Some(name.get_ref().as_ref()) {
            return Err(Error::new("a package's name must be the name of a file")
                .at(&project.place(name))
                .help("`mdsl build` writes the executable to `build/NAME`"));
        }
        Ok(project)
    }

    fn place(&self, text: &Spanned<String>) -> Value {
        self.source.view(text.span()).unwrap_or_default()
    }

    /// The file that holds the program.
    pub fn main(&self) -> Result<PathBuf> {
        let Package { name, main } = &self.manifest.package;
        let file = self.root.join(main.as_ref().map_or("src/main.mdsl", |main| main.get_ref()));
        if !file.exists() {
            return Err(Error::new(format!("the project has no file {}", file.display()))
                .at(&self.place(main.as_ref().unwrap_or(name)))
                .help("`main` under `[package]` names the file that holds the program"));
        }
        Ok(file)
    }

    /// The folder of its modules.
    pub fn sources(&self) -> PathBuf {
        self.root.join("src")
    }

    pub fn executable(&self) -> PathBuf {
        self.root.join("build").join(self.manifest.package.name.get_ref())
    }

    /// The module that reads files with this extension, and where the manifest says so.
    pub fn language(&self, extension: &str) -> Option<(String, Value)> {
        let mut languages = self.manifest.languages.iter();
        let (_, module) = languages.find(|(key, _)| key.trim_start_matches('.') == extension)?;
        Some((module.get_ref().clone(), self.place(module)))
    }
}
