//! Projects: a package, and all those that it depends on.

mod package;

pub use package::{MANIFEST, Package};

use crate::files;
use mdsl_runtime::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Project {
    /// Its own first. Each is there once, however many depend on it.
    packages: Vec<Package>,
    /// For each package, the index of each of its dependencies, by name.
    dependencies: Vec<BTreeMap<String, usize>>,
}

/// The same for every way of naming one folder.
fn identity(root: &Path) -> Option<PathBuf> {
    files::or_dot(root).canonicalize().ok()
}

impl Project {
    /// The project that `folder` lies in.
    pub fn around(folder: &Path) -> Result<Option<Project>> {
        files::find_around(folder, MANIFEST).map(Project::read).transpose()
    }

    /// The project around the current folder, which there must be.
    pub fn here() -> Result<Project> {
        Project::around(Path::new(""))?.ok_or_else(|| {
            Error::new(format!("there is no {MANIFEST} in this folder or any around it"))
                .help("name a file, or make a project with `mdsl new DIR`")
        })
    }

    fn read(root: PathBuf) -> Result<Project> {
        let mut indices = BTreeMap::from([(identity(&root), 0)]);
        let (mut packages, mut dependencies) = (vec![Package::read(root)?], Vec::new());
        while let Some(package) = packages.get(dependencies.len()) {
            let mut named = BTreeMap::new();
            for (name, root) in package.dependencies()? {
                let index = *indices.entry(identity(&root)).or_insert(packages.len());
                if index == packages.len() {
                    packages.push(Package::read(root)?);
                }
                named.insert(name, index);
            }
            dependencies.push(named);
        }
        Ok(Project { packages, dependencies })
    }

    pub fn own(&self) -> &Package {
        &self.packages[0]
    }

    pub fn executables(&self) -> Vec<&str> {
        self.packages[0].executables()
    }

    /// The executable that is named, or else the project's own, or else its only one.
    fn choose<'a>(&'a self, named: Option<&'a str>) -> Result<&'a str> {
        let (own, all) = (self.packages[0].name(), self.executables());
        match (named, &all[..]) {
            (Some(name), _) | (None, &[name]) => Ok(name),
            _ if all.contains(&own) => Ok(own),
            _ => {
                Err(Error::new(format!("the project has several executables: {}", all.join(", ")))
                    .help("choose one with `--bin NAME`"))
            }
        }
    }

    /// The file that holds the program.
    pub fn main(&self, executable: Option<&str>) -> Result<PathBuf> {
        self.packages[0].main(self.choose(executable)?)
    }

    /// Where `mdsl build` writes it.
    pub fn executable(&self, executable: Option<&str>) -> Result<PathBuf> {
        Ok(self.packages[0].root.join("build").join(self.choose(executable)?))
    }

    /// The package whose modules `file` is among; the project's own for any other file.
    fn index_of(&self, file: &Path) -> usize {
        let sources = self.packages.iter().map(Package::sources).enumerate();
        let around = sources.filter(|(_, folder)| file.starts_with(folder));
        around.max_by_key(|(_, folder)| folder.components().count()).map_or(0, |(index, _)| index)
    }

    pub fn package_of(&self, file: &Path) -> &Package {
        &self.packages[self.index_of(file)]
    }

    /// Whether the nearest manifest around `file` is that of one of its packages.
    pub fn holds(&self, file: &Path) -> bool {
        files::find_around(files::folder_of(file), MANIFEST).is_some_and(|root| {
            self.packages.iter().any(|it| identity(&it.root) == identity(&root))
        })
    }

    pub fn is_in_dependency(&self, file: &Path) -> bool {
        self.index_of(file) != 0
    }

    /// The paths, but for an extension, that the module `name` may have when `file` imports it.
    pub fn stems(&self, file: &Path, name: &str) -> Vec<PathBuf> {
        let index = self.index_of(file);
        let own = self.packages[index].sources().join(name.replace('.', "/"));
        let (first, rest) = name.split_once('.').unwrap_or((name, "lib"));
        let dependency = self.dependencies[index].get(first).map(|&index| &self.packages[index]);
        let theirs = dependency.map(|package| package.sources().join(rest.replace('.', "/")));
        std::iter::once(own).chain(theirs).collect()
    }
}
