//! Packs a library's object with the embedded runtime, by the system's archiver.

use super::linker::{RUNTIME, command_words, no_room};
use mdsl_runtime::output::reason;
use mdsl_runtime::{Error, Result};
use std::fs;
use std::process::{Command, Stdio};

/// The bytes of the static library. They depend only on `object`.
pub fn pack(object: &[u8]) -> Result<Vec<u8>> {
    let folder = tempfile::Builder::new().prefix("mdsl-").tempdir().map_err(no_room)?;
    let inside = |name: &str| std::path::absolute(folder.path().join(name)).map_err(no_room);
    let (archive, member) = (inside("library.a")?, inside("module.o")?);
    fs::write(&archive, RUNTIME).and_then(|()| fs::write(&member, object)).map_err(no_room)?;

    let ar = std::env::var_os("AR").filter(|ar| !ar.to_string_lossy().trim().is_empty());
    let ar = ar.unwrap_or_else(|| "ar".into());
    let words = command_words(&ar);
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).arg("rsD").args([&archive, &member]).stdin(Stdio::null());
    let run = command.output().map_err(|error| {
        let (ar, why) = (ar.display(), reason(&error));
        Error::new(format!("cannot run the archiver `{ar}`, which packs libraries: {why}"))
            .help("install one (`apt install binutils`), or name one in `AR`")
    })?;
    let packed = fs::read(&archive).ok().filter(|bytes| run.status.success() && bytes != RUNTIME);
    packed.ok_or_else(|| {
        let error =
            Error::new(format!("`{}` could not pack the library ({})", ar.display(), run.status));
        String::from_utf8_lossy(&run.stderr).lines().take(10).fold(error, Error::help)
    })
}
