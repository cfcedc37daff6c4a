//! Programs with snapshots. Each is interpreted, run as machine code and built, and the three must
//! do the same. The first uses no cache, the second fills it, and the third finds it full.

use crate::Verdict;
use crate::support::{
    MDSL, Outcome, Scratch, checkout, command, compare, entries, files_under, run, snapshot,
};
use libtest_mimic::{Failed, Trial};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The extensions of the files that go with a case.
const SIDECARS: [&str; 5] = ["out", "args", "in", "core", "tree"];

struct Case {
    /// The file or folder, after which its sidecars are named.
    path: PathBuf,
    /// The name of the program's file.
    program: PathBuf,
}

pub fn trials() -> Vec<Trial> {
    let areas = entries(&checkout().join("tests/cases"));
    let examples = files_under(&checkout().join("examples"));
    let examples = examples.into_iter().filter(|file| file.with_extension("out").exists());
    let cases = areas.iter().flat_map(|area| entries(area)).chain(examples).filter_map(Case::at);
    cases.map(|case| Trial::test(case.name(), move || case.check())).collect()
}

impl Case {
    fn at(path: PathBuf) -> Option<Case> {
        let is_program = |file: &Path| {
            file.extension().is_some_and(|found| SIDECARS.iter().all(|sidecar| found != *sidecar))
        };
        let is_main = |file: &PathBuf| file.file_stem().is_some_and(|stem| stem == "main");
        let program =
            if path.is_dir() { entries(&path).into_iter().find(is_main)? } else { path.clone() };
        is_program(&program).then_some(Case { program: program.file_name()?.into(), path })
    }

    fn name(&self) -> String {
        let tests = self.path.strip_prefix(checkout().join("tests"));
        let name = tests.or(self.path.strip_prefix(checkout())).unwrap_or(&self.path);
        name.to_string_lossy().replace('/', "::")
    }

    fn sidecar(&self, extension: &str) -> Option<PathBuf> {
        Some(self.path.with_extension(extension)).filter(|path| path.exists())
    }

    fn check(&self) -> Verdict {
        let interpreted = self.run(&["run", "--interpret"], &[("MDSL_CACHE_MB", "0")])?.shown();
        self.snapshot("out", &interpreted)?;
        compare("machine code", &interpreted, &self.run(&["run"], &[])?.shown())?;
        compare("the built program", &interpreted, &self.build_and_run()?.shown())?;
        if self.sidecar("core").is_some() {
            self.check_core()?;
        }
        if self.sidecar("tree").is_some() {
            let scratch = self.scratch()?;
            self.snapshot("tree", &run(&mut self.mdsl(&scratch, &["parse"])?)?.shown())?;
        }
        Ok(())
    }

    /// A case that is a folder runs in a copy of it, where it may write.
    fn scratch(&self) -> Result<Scratch, Failed> {
        let scratch = Scratch::with(&[])?;
        scratch.copy(&self.path, "case")?;
        Ok(scratch)
    }

    fn command(&self, scratch: &Scratch, program: &Path) -> Result<Command, Failed> {
        let folder =
            if self.path.is_dir() { scratch.path("case") } else { self.path.with_file_name("") };
        let mut command = command(program, &folder);
        if let Some(input) = self.sidecar("in") {
            command.stdin(File::open(input)?);
        }
        Ok(command)
    }

    fn mdsl(&self, scratch: &Scratch, args: &[&str]) -> Result<Command, Failed> {
        let mut command = self.command(scratch, Path::new(MDSL))?;
        command.args(args).arg(&self.program);
        Ok(command)
    }

    fn args(&self) -> Result<Vec<String>, Failed> {
        let text = self.sidecar("args").map(fs::read_to_string).transpose()?;
        Ok(text.unwrap_or_default().lines().map(str::to_owned).collect())
    }

    fn run(&self, how: &[&str], settings: &[(&str, &str)]) -> Result<Outcome, Failed> {
        let scratch = self.scratch()?;
        run(self.mdsl(&scratch, how)?.envs(settings.iter().copied()).arg("--").args(self.args()?))
    }

    /// What building did, followed by what the executable did.
    fn build_and_run(&self) -> Result<Outcome, Failed> {
        let scratch = self.scratch()?;
        let executable = scratch.path("program");
        let built = run(self.mdsl(&scratch, &["build"])?.arg("-o").arg(&executable))?;
        if built.status != 0 {
            return Ok(built);
        }
        let Outcome { stdout, stderr, status } =
            run(self.command(&scratch, &executable)?.args(self.args()?))?;
        Ok(Outcome { stdout: built.stdout + &stdout, stderr: built.stderr + &stderr, status })
    }

    /// The emitted core is as in its snapshot, and loads again without doing anything.
    fn check_core(&self) -> Verdict {
        let scratch = self.scratch()?;
        let emitted = scratch.path("emitted.cps");
        run(self.mdsl(&scratch, &["emit", "core"])?.arg("-o").arg(emitted))?.success()?;
        self.snapshot("core", &scratch.read("emitted.cps")?)?;
        scratch.mdsl(&["check", "emitted.cps"])?.prints("")
    }

    fn snapshot(&self, extension: &str, got: &str) -> Verdict {
        snapshot(&self.path.with_extension(extension), got)
    }
}
