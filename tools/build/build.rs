//! Embeds every file under `bootstrap/` and `stdlib/`, so that `mdsl` works far from the checkout,
//! and names this compiler after its sources, so that it uses only the objects that it wrote.

#![forbid(unsafe_code)]

use std::collections::BTreeSet;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("../..").canonicalize()?;
    println!("cargo::rustc-env=MDSL_COMPILER={} {:016x}", env::var("TARGET")?, sources(&root)?);
    let mut table = String::new();
    for file in files(vec![root.join("bootstrap"), root.join("stdlib")])? {
        writeln!(table, "({:?}, include_bytes!({file:?})),", file.strip_prefix(&root)?)?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("library.rs"), format!("&[\n{table}]"))?)
}

/// The one crate that this depends on without its affecting any object: it only reports errors.
const ERROR_RECOVERY: &str = "mdsl-syntax";

/// A hash of the sources of this crate and of those in the workspace that it depends on, and of
/// the versions of all others.
fn sources(root: &Path) -> io::Result<u64> {
    let workspace = fs::read_to_string(root.join("Cargo.toml"))?;
    let (mut crates, mut inputs) = (vec!["mdsl-build".to_owned()], vec![root.join("Cargo.lock")]);
    let mut seen = BTreeSet::from([ERROR_RECOVERY.to_owned()]);
    while let Some(name) = crates.pop() {
        if seen.insert(name.clone()) {
            let folder = root.join(folder_of(&name, &workspace)?);
            crates.extend(dependencies(&fs::read_to_string(folder.join("Cargo.toml"))?));
            inputs.extend(["Cargo.toml", "build.rs", "src"].map(|input| folder.join(input)));
        }
    }
    let mut hasher = DefaultHasher::new();
    for file in files(inputs.into_iter().filter(|input| input.exists()).collect())? {
        fs::read(file)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}

/// The path of one of the workspace's crates, as the root's manifest gives it.
fn folder_of<'a>(name: &str, workspace: &'a str) -> io::Result<&'a str> {
    let start = format!("{name} = {{ path = \"");
    let path = workspace.lines().find_map(|line| line.strip_prefix(&start)?.split('"').next());
    path.ok_or_else(|| io::Error::other(format!("[workspace.dependencies] has no path for {name}")))
}

/// The workspace's crates that a manifest depends on, other than for its tests.
fn dependencies(manifest: &str) -> impl Iterator<Item = String> {
    let tables = manifest.split("\n[").filter(|table| !table.starts_with("dev-"));
    let lines = tables.flat_map(str::lines).filter(|line| line.starts_with("mdsl-"));
    lines.filter_map(|line| Some(line.split(['.', ' ']).next()?.to_owned()))
}

/// The files at or under `pending`, in order. A change to any of them runs this script again.
fn files(mut pending: Vec<PathBuf>) -> io::Result<Vec<PathBuf>> {
    for path in &pending {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(path)? {
                pending.push(entry?.path());
            }
        } else if path.is_file()
            && !path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b".")
        {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
