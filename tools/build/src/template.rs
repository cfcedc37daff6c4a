//! `mdsl new`: a project made from the files under `template/`.

use crate::files;
use crate::project::MANIFEST;
use crate::writing::{self, Output};
use mdsl_runtime::{Error, Result, output, quote};
use std::fs;
use std::path::Path;

/// In each, `"NAME"` stands for the project's name.
const FILES: &[(&str, &str)] = &[
    (MANIFEST, include_str!("../template/manifest.toml")),
    (".gitignore", include_str!("../template/gitignore")),
    ("src/main.mdsl", include_str!("../template/src/main.mdsl")),
    ("src/calc.mdsl", include_str!("../template/src/calc.mdsl")),
    ("sum.calc", include_str!("../template/sum.calc")),
    ("tests/calc.mdsl", include_str!("../template/tests/calc.mdsl")),
    ("tests/calc.corpus", include_str!("../template/tests/calc.corpus")),
];

/// Makes a project in `folder`, which may exist already if it holds only hidden files.
pub fn new_project(folder: &Path) -> Result<()> {
    if folder.is_file() || has_visible_files(folder) {
        return Err(Error::new(format!("{} exists already", folder.display()))
            .help("a project needs a new folder, or an empty one"));
    }
    files::make_folder(folder)?;
    let whole = folder.canonicalize().map_err(|error| files::failure("make", folder, &error))?;
    let name = quote(&whole.file_name().unwrap_or_default().to_string_lossy());
    let mut outputs = Vec::new();
    for (file, text) in FILES {
        let path = folder.join(file);
        files::make_folder(files::folder_of(&path))?;
        if !path.exists() {
            outputs.push(Output::data(path, text.replace("\"NAME\"", &name)));
        }
    }
    writing::replace(&outputs)?;
    output::write(&format!(
        "made {}; in it, try `mdsl run`, `mdsl test` or `mdsl build`\n",
        folder.display()
    ))
}

/// Empty folders do not count: an attempt that found the disk full leaves some.
fn has_visible_files(folder: &Path) -> bool {
    let is_visible =
        |path: &Path| !path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b".");
    let is_empty = |path: &Path| fs::read_dir(path).is_ok_and(|mut inside| inside.next().is_none());
    files::list(folder).iter().any(|path| is_visible(path) && !is_empty(path))
}
