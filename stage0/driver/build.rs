//! Embeds every file under `bootstrap/` and `stdlib/`, so that `mdsl` works far from the checkout.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("../..").canonicalize()?;
    let mut pending = vec![root.join("bootstrap"), root.join("stdlib")];
    for folder in &pending {
        println!("cargo::rerun-if-changed={}", folder.display());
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
    let mut table = String::new();
    for file in &files {
        writeln!(table, "({:?}, include_bytes!({file:?})),", file.strip_prefix(&root)?)?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("library.rs"), format!("&[\n{table}]"))?)
}
