//! Running commands, scratch folders and comparisons.

use crate::Verdict;
use libtest_mimic::Failed;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use tempfile::TempDir;
use wait_timeout::ChildExt;

pub const MDSL: &str = env!("CARGO_BIN_EXE_mdsl");

/// The cache that the tests share.
const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");

/// Set this variable to write the snapshots instead of comparing them.
const REFRESH: &str = "UPDATE_SNAPSHOTS";

/// A command that takes this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(300);

/// Starts the tests again with [`CACHE`] as their cache, for the commands that they run and for the
/// Rust API alike. A running process cannot safely change its own environment.
pub fn use_own_cache() {
    if std::env::var_os("MDSL_CACHE").is_none_or(|cache| cache != CACHE) {
        let mut again = Command::new(std::env::current_exe().expect("the tests have a path"));
        again.args(std::env::args_os().skip(1)).env_remove("MDSL_CACHE_MB");
        panic!("cannot start the tests: {}", again.env("MDSL_CACHE", CACHE).exec());
    }
}

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// What stands in `folder`, in order; nothing if there is no such folder.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let found = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = found.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Every file under `folder`, at any depth.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let within = |path: PathBuf| if path.is_dir() { files_under(&path) } else { vec![path] };
    entries(folder).into_iter().flat_map(within).collect()
}

/// What a command did.
#[derive(Default, PartialEq)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub status: i32,
}

impl Outcome {
    /// As a snapshot has it.
    pub fn shown(&self) -> String {
        let mut text = self.stdout.clone();
        if !self.stderr.is_empty() {
            text += &format!("--- stderr\n{}", self.stderr);
        }
        if self.status != 0 {
            text += &format!("--- status {}\n", self.status);
        }
        text
    }

    /// The standard output of a command that must have succeeded.
    pub fn success(self) -> Result<String, Failed> {
        if self.status == 0 { Ok(self.stdout) } else { Err(self.shown().into()) }
    }

    pub fn prints(self, wanted: &str) -> Verdict {
        compare("what the command printed", wanted, &self.shown())
    }

    pub fn fails(self, status: i32, mentioning: &str) -> Verdict {
        let wanted =
            format!("wanted status {status} and {mentioning:?}, but got\n{}", self.shown());
        ensure(self.status == status && self.stderr.contains(mentioning), &wanted)
    }
}

/// A command that runs in `folder`, with no input and none of the user's settings for mdsl.
pub fn command(program: impl AsRef<OsStr>, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).env_remove("MDSL_HOME").stdin(Stdio::null());
    for limit in mdsl_runtime::limits::ALL {
        command.env_remove(limit.variable);
    }
    command
}

/// Runs a command to its end. A signal or a hang fails the test.
pub fn run(command: &mut Command) -> Result<Outcome, Failed> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child = command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let Some(status) = child.wait_timeout(PATIENCE)? else {
        child.kill()?;
        child.wait()?;
        return Err(format!("{command:?} hangs").into());
    };
    let (stdout, stderr) = (written(stdout)?, written(stderr)?);
    let status = status.code().ok_or_else(|| format!("{command:?}: {status}\n{stdout}{stderr}"))?;
    Ok(Outcome { stdout, stderr, status })
}

fn written(mut file: File) -> io::Result<String> {
    let mut text = String::new();
    file.rewind()?;
    file.read_to_string(&mut text)?;
    Ok(text)
}

pub fn ensure(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

pub fn compare(what: &str, wanted: &str, got: &str) -> Verdict {
    let difference = similar::TextDiff::from_lines(wanted, got);
    let mut difference = difference.unified_diff();
    ensure(wanted == got, &format!("{what} differs\n{}", difference.header("wanted", "got")))
}

/// A folder outside the checkout, which is removed afterwards.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> Result<Scratch, Failed> {
        let scratch = Scratch(TempDir::new()?);
        files.iter().try_for_each(|(name, text)| scratch.write(name, text))?;
        Ok(scratch)
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Verdict {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap_or(self.root()))?;
        Ok(fs::write(path, bytes)?)
    }

    pub fn read(&self, name: &str) -> Result<String, Failed> {
        Ok(fs::read_to_string(self.path(name))?)
    }

    /// Copies what is in `folder` to the folder `name`.
    pub fn copy(&self, folder: &Path, name: &str) -> Verdict {
        files_under(folder).iter().try_for_each(|file| {
            self.write(Path::new(name).join(file.strip_prefix(folder)?), fs::read(file)?)
        })
    }

    pub fn mdsl(&self, args: &[&str]) -> Result<Outcome, Failed> {
        run(command(MDSL, self.root()).args(args))
    }

    /// Runs an executable that lies in this folder.
    pub fn execute(&self, name: &str) -> Result<Outcome, Failed> {
        run(&mut command(self.path(name), self.root()))
    }
}

/// Compares a text with the file that records it. With [`REFRESH`] set, writes the file instead.
pub fn snapshot(path: &Path, got: &str) -> Verdict {
    if std::env::var_os(REFRESH).is_some() {
        return Ok(fs::write(path, got)?);
    }
    let missing = |_| format!("there is no {}; {REFRESH}=1 writes it:\n{got}", path.display());
    compare(&path.to_string_lossy(), &fs::read_to_string(path).map_err(missing)?, got)
}
