//! Embeds every file under `bootstrap/` and `stdlib/`, so that `mdsl` works far from the checkout,
//! and names this compiler after its sources, so that it uses only the objects that it wrote.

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

/// A hash of every crate's sources, and of the versions of their dependencies.
fn sources(root: &Path) -> io::Result<u64> {
    let crates =
        fs::read_dir(root.join("stage0"))?.chain(fs::read_dir(root.join("tools"))?).flatten();
    let inputs = crates.map(|it| it.path().join("src")).chain([root.join("Cargo.lock")]);
    let mut hasher = DefaultHasher::new();
    for file in files(inputs.filter(|input| input.exists()).collect())? {
        fs::read(file)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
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
