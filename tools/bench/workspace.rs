//! The scratch folder of a group of benchmarks, in which its programs are built and run.

use crate::Result;
use crate::measure::{self, Cost, Run};
use crate::table::Table;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// A peer, with the commands that it needs.
pub struct Peer {
    pub name: &'static str,
    pub commands: &'static [&'static str],
    pub remedy: &'static str,
}

impl Peer {
    /// If it is not, the table says what to install.
    pub fn is_installed(&self, table: &mut Table) -> bool {
        let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
        let is_found = |command| folders.iter().any(|folder| folder.join(command).is_file());
        let installed = self.commands.iter().all(is_found);
        if !installed {
            table.skip(self.name, self.remedy);
        }
        installed
    }
}

pub struct Workspace {
    folder: PathBuf,
    /// The path of the binary.
    pub mdsl: String,
    runs: u8,
}

/// The folder that Cargo built this command's profile in.
pub fn profile_folder() -> Result<PathBuf> {
    Ok(env::current_exe()?.ancestors().nth(2).ok_or("run this command with Cargo")?.to_owned())
}

impl Workspace {
    /// Makes the folder `group` in `parent`, with a copy of the group's programs.
    pub fn new(parent: &Path, group: &str, mdsl: Option<PathBuf>, runs: u8) -> Result<Workspace> {
        let mdsl = path::absolute(mdsl.unwrap_or(profile_folder()?.join("mdsl")))?;
        if !mdsl.is_file() {
            return Err(format!("there is no {}: build mdsl first", mdsl.display()).into());
        }
        let folder = path::absolute(parent.join(group))?;
        fs::create_dir_all(&folder)?;
        let programs = Path::new(CHECKOUT).join("tools/bench/programs").join(group);
        for program in fs::read_dir(programs).into_iter().flatten() {
            let program = program?;
            fs::copy(program.path(), folder.join(program.file_name()))?;
        }
        Ok(Workspace { folder, mdsl: mdsl.display().to_string(), runs })
    }

    pub fn has(&self, file: &str) -> bool {
        self.folder.join(file).exists()
    }

    pub fn read(&self, file: &str) -> Result<String> {
        Ok(fs::read_to_string(self.folder.join(file))?)
    }

    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.join(file), text)?)
    }

    /// A command that is not measured, with the folder and the cache of those that are.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env_remove("MDSL_CACHE");
        command.env("XDG_CACHE_HOME", self.folder.join("cache"));
        command
    }

    pub fn once(&self, command: &[&str]) -> Result<Run> {
        measure::run(command, &self.folder, &self.folder.join("cache"))
    }

    pub fn empty_cache(&self) -> Result<()> {
        let cache = self.folder.join("cache");
        if cache.exists() {
            fs::remove_dir_all(cache)?;
        }
        Ok(())
    }

    pub fn with_empty_cache(&self, command: &[&str]) -> Result<Run> {
        measure::run(command, &self.folder, tempfile::tempdir()?.path())
    }

    pub fn fastest_of(&self, mut run: impl FnMut() -> Result<Run>) -> Result<Run> {
        let runs = (0..self.runs).map(|_| run()).collect::<Result<Vec<_>>>()?;
        let fastest = runs.into_iter().min_by(|a, b| a.cost.seconds.total_cmp(&b.cost.seconds));
        Ok(fastest.ok_or("there were no runs")?)
    }

    pub fn fastest(&self, command: &[&str]) -> Result<Run> {
        self.fastest_of(|| self.once(command))
    }

    /// The fastest run of each command. They take turns, so that a slow spell of the machine
    /// cannot fall on all the runs of one.
    pub fn in_turn(&self, commands: &[Vec<&str>]) -> Result<Vec<Run>> {
        let round = || commands.iter().map(|it| self.once(it)).collect::<Result<Vec<_>>>();
        let mut fastest = round()?;
        for _ in 1..self.runs {
            for (kept, run) in fastest.iter_mut().zip(round()?) {
                if run.cost.seconds < kept.cost.seconds {
                    *kept = run;
                }
            }
        }
        Ok(fastest)
    }

    /// The cost of a work on a tenth of its input. Ten runs in a row count as one, so that it is
    /// as long as the whole work: the fastest of shorter runs would escape more of the noise.
    pub fn tenth(&self, command: &[&str]) -> Result<Cost> {
        let mean_of_ten = || {
            let mut mean = self.once(command)?;
            for _ in 1..10 {
                mean.cost.seconds += self.once(command)?.cost.seconds;
            }
            mean.cost.seconds /= 10.0;
            Ok(mean)
        };
        Ok(self.fastest_of(mean_of_ten)?.cost)
    }

    /// Builds `file` with mdsl, and gives the command that runs it.
    pub fn build(&self, file: &str, options: &[&str]) -> Result<String> {
        let executable = format!("./{}", file.replace('.', "-"));
        self.once(&[&[&self.mdsl, "build", file, "-o", &executable], options].concat())?;
        Ok(executable)
    }
}
