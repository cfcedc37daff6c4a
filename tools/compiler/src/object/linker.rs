//! Joins an object with the embedded runtime, by the system's C compiler or its archiver.
//!
//! They work in a private folder, and are given no name that the user chose.

use mdsl_runtime::output::reason;
use mdsl_runtime::{Error, Result};
use std::ffi::{OsStr, OsString};
use std::fs::{self, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// The runtime, as the build script leaves it.
static RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.a"));

/// The libraries are those that Rust's standard library needs.
const LINK_FLAGS: [&str; 5] = ["-Wl,--gc-sections", "-s", "-lm", "-lpthread", "-ldl"];

/// A program of the system.
struct Tool {
    /// The environment variable that names another.
    variable: &'static str,
    default: &'static str,
    role: &'static str,
    job: &'static str,
    package: &'static str,
}

const COMPILER: Tool = Tool {
    variable: "CC",
    default: "cc",
    role: "C compiler",
    job: "link the program",
    package: "gcc",
};

const ARCHIVER: Tool = Tool {
    variable: "AR",
    default: "ar",
    role: "archiver",
    job: "pack the library",
    package: "binutils",
};

/// The bytes of the executable, from an object for [`Executable`](crate::Destination::Executable).
pub fn link(object: &[u8]) -> Result<Vec<u8>> {
    let (folder, [program, runtime]) = lay_out(object)?;
    let linked = folder.path().join("program");
    let files = [&program, &runtime, Path::new("-o"), &linked].map(Path::as_os_str);
    COMPILER.make(files.into_iter().chain(LINK_FLAGS.map(OsStr::new)), &linked)
}

/// The bytes of the static library, from an object for [`Library`](crate::Destination::Library).
pub fn pack(object: &[u8]) -> Result<Vec<u8>> {
    let (_folder, [member, archive]) = lay_out(object)?;
    ARCHIVER.make([Path::new("rsD"), &archive, &member].map(Path::as_os_str), &archive)
}

/// A folder with the object and the runtime. Their paths are absolute, and so look like no option.
fn lay_out(object: &[u8]) -> Result<(TempDir, [PathBuf; 2])> {
    let around = std::env::temp_dir();
    let write = || {
        let mut builder = tempfile::Builder::new();
        builder.prefix("mdsl-").permissions(Permissions::from_mode(0o700));
        let folder =
            builder.tempdir_in(std::env::current_dir().unwrap_or_default().join(&around))?;
        let files = ["module.o", "runtime.a"].map(|name| folder.path().join(name));
        fs::write(&files[0], object)?;
        fs::write(&files[1], RUNTIME)?;
        Ok((folder, files))
    };
    write().map_err(|error: io::Error| {
        Error::new(format!("cannot write to {}: {}", around.display(), reason(&error)))
            .help("`TMPDIR` names the folder for temporary files")
    })
}

impl Tool {
    /// Runs it, and gives what it has left in the file `result`.
    fn make<'a>(
        &self,
        args: impl IntoIterator<Item = &'a OsStr>,
        result: &Path,
    ) -> Result<Vec<u8>> {
        let named = std::env::var_os(self.variable);
        let name = named.filter(|name| !name.to_string_lossy().trim().is_empty());
        let name = name.unwrap_or_else(|| self.default.into());
        let words = command_words(&name);
        let run =
            Command::new(&words[0]).args(&words[1..]).args(args).stdin(Stdio::null()).output();
        let run = run.map_err(|error| self.not_started(&words[0], &error))?;
        let made = fs::read(result).ok().filter(|bytes| run.status.success() && bytes != RUNTIME);
        made.ok_or_else(|| {
            let message = format!("`{}` could not {} ({})", name.display(), self.job, run.status);
            let said = String::from_utf8_lossy(&run.stderr);
            said.lines().take(10).fold(Error::new(message), Error::help)
        })
    }

    fn not_started(&self, name: &OsStr, error: &io::Error) -> Error {
        let Tool { variable, role, job, package, .. } = self;
        let why = match error.kind() {
            ErrorKind::NotFound => "it was not found".to_owned(),
            _ => reason(error),
        };
        Error::new(format!("cannot run the {role} `{}` to {job}: {why}", name.display()))
            .help(format!("install one (`apt install {package}`), or name one in `{variable}`"))
            .help(format!("`mdsl run` needs no {role}, with or without `--interpret`"))
    }
}

/// `name` is that of a file, or else a command with arguments, such as `ccache gcc`.
fn command_words(name: &OsStr) -> Vec<OsString> {
    match name.to_str().filter(|_| !Path::new(name).is_file()) {
        Some(command) => command.split_whitespace().map(OsString::from).collect(),
        None => vec![name.to_owned()],
    }
}
