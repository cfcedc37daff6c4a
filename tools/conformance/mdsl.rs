//! Running the `mdsl` binary on a corpus's files.

use crate::Result;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub struct Mdsl {
    binary: PathBuf,
}

/// What a file holds, as JSON, or the message with which it was refused.
pub type Reading = std::result::Result<String, String>;

impl Mdsl {
    /// The binary that was built with this example.
    pub fn find() -> Result<Mdsl> {
        let example = env::current_exe()?;
        let binary = example.ancestors().nth(2).map(|build| build.join("mdsl"));
        let binary = binary.filter(|binary| binary.is_file());
        Ok(Mdsl { binary: binary.ok_or("there is no mdsl binary: run `cargo build` first")? })
    }

    /// What `source` prints when it is saved as `name` and run with `args`. It must succeed.
    pub fn run(&self, name: &str, source: &str, args: &[PathBuf]) -> Result<String> {
        let scratch = tempfile::tempdir()?;
        let file = scratch.path().join(name);
        fs::write(&file, source)?;
        let output =
            Command::new(&self.binary).arg("run").arg(file).arg("--").args(args).output()?;
        if !output.status.success() {
            let stderr = String::from_utf8_lossy(&output.stderr);
            return Err(format!("mdsl failed ({}):\n{stderr}", output.status).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Reads each of `files` with a function of `read.mdsl`, all in one run.
    pub fn read(&self, reader: &str, files: &[PathBuf]) -> Result<Vec<Reading>> {
        let args = [&[PathBuf::from(reader)], files].concat();
        let printed = self.run("read.mdsl", include_str!("read.mdsl"), &args)?;
        let reading = |line: &str| match line.strip_prefix("refused ") {
            Some(message) => Err(message.to_owned()),
            None => Ok(line.to_owned()),
        };
        let readings: Vec<_> = printed.lines().map(reading).collect();
        if readings.len() != files.len() {
            return Err(format!("{} lines for {} files", readings.len(), files.len()).into());
        }
        Ok(readings)
    }
}

/// The files in `folder` with this extension, in the order of their names.
pub fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    Ok(files)
}
