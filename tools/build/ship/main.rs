//! Writes the archive of the library's objects to a file. `build.rs` runs this.

use mdsl_build::shipping::library_archive;
use mdsl_build::writing::{self, Output};
use mdsl_runtime::Error;
use std::path::Path;

fn main() {
    std::process::exit(mdsl_build::conclude(|| {
        let file = std::env::args_os().nth(1).ok_or_else(|| Error::new("usage: ship FILE"))?;
        writing::save(&[Output::data(Path::new(&file), library_archive()?)])
    }));
}
