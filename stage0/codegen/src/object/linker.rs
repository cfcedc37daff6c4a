//! Links a program's object with the embedded runtime, by the system's C compiler.

use mdsl_runtime::output::reason;
use mdsl_runtime::{Error, Result};
use std::ffi::{OsStr, OsString};
use std::fs::{File, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};

/// The runtime, as the build script leaves it.
pub(super) static RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.a"));

/// What Rust's standard library needs of the system.
const LIBRARIES: [&str; 3] = ["-lm", "-lpthread", "-ldl"];

/// Writes the executable. Until it is complete, `output` stays as it was.
pub fn link(object: &[u8], output: &Path) -> Result<()> {
    let cc = std::env::var_os("CC").filter(|cc| !cc.to_string_lossy().trim().is_empty());
    link_with(cc.as_deref().unwrap_or("cc".as_ref()), object, output)
}

fn link_with(cc: &OsStr, object: &[u8], output: &Path) -> Result<()> {
    let folder = tempfile::Builder::new().prefix("mdsl-").tempdir().map_err(no_room)?;
    let inside = |name: &str| std::path::absolute(folder.path().join(name)).map_err(no_room);
    let (program, runtime, linked) =
        (inside("program.o")?, inside("runtime.a")?, inside("program")?);
    std::fs::write(&program, object)
        .and_then(|()| std::fs::write(&runtime, RUNTIME))
        .map_err(no_room)?;

    let words = command_words(cc);
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).args([&program, &runtime]).arg("-o").arg(&linked);
    let run =
        command.args(["-Wl,--gc-sections", "-s"]).args(LIBRARIES).stdin(Stdio::null()).output();
    let run = run.map_err(|error| not_started(&words[0], &error))?;
    if !run.status.success() || !linked.is_file() {
        let error =
            Error::new(format!("`{}` could not link the program ({})", cc.display(), run.status));
        let said = String::from_utf8_lossy(&run.stderr);
        return Err(said.lines().take(10).fold(error, Error::help));
    }
    install(&linked, output).map_err(|error| {
        Error::new(format!("cannot write {}: {}", output.display(), reason(&error)))
    })
}

pub(super) fn no_room(error: io::Error) -> Error {
    Error::new(format!("cannot write to {}: {}", std::env::temp_dir().display(), reason(&error)))
        .help("`TMPDIR` names the folder for temporary files")
}

/// `$CC` is a file's name, or else a command with arguments, such as `ccache gcc`.
pub(super) fn command_words(cc: &OsStr) -> Vec<OsString> {
    match cc.to_str().filter(|_| !Path::new(cc).is_file()) {
        Some(command) => command.split_whitespace().map(OsString::from).collect(),
        None => vec![cc.to_owned()],
    }
}

fn not_started(cc: &OsStr, error: &io::Error) -> Error {
    let why = if error.kind() == ErrorKind::NotFound {
        "it was not found".to_owned()
    } else {
        reason(error)
    };
    Error::new(format!(
        "cannot run the C compiler `{}`, which links executables: {why}",
        cc.display()
    ))
    .help("install one (`apt install gcc`, `dnf install gcc`), or name one in `CC`")
    .help("`mdsl run` needs no linker")
}

/// Copies a file beside `output`, then renames it.
fn install(linked: &Path, output: &Path) -> io::Result<()> {
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut builder = tempfile::Builder::new();
    builder.prefix(".mdsl-").permissions(Permissions::from_mode(0o777));
    let mut copy = builder.tempfile_in(folder.unwrap_or(".".as_ref()))?;
    io::copy(&mut File::open(linked)?, copy.as_file_mut())?;
    copy.into_temp_path().persist(output).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure_with(cc: &str) -> Error {
        let folder = tempfile::tempdir().unwrap();
        let output = folder.path().join("program");
        std::fs::write(&output, "earlier").unwrap();
        let error = link_with(cc.as_ref(), b"no object", &output).unwrap_err();
        assert_eq!(std::fs::read(&output).unwrap(), b"earlier");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
        error
    }

    #[test]
    fn a_missing_compiler_says_what_to_install() {
        assert!(failure_with("mdsl-has-no-such-cc -O").help[0].contains("install"));
    }

    #[test]
    fn a_failed_link_leaves_the_output_as_it_was() {
        assert!(failure_with("false").message.contains("could not link"));
        assert!(failure_with("true").message.contains("could not link"));
    }
}
