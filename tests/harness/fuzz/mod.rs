//! Seeded fuzzing of the parsers and decoders, from the files in `tests/fuzz/`.
//!
//! `FUZZ_RUNS=n` tries that many mutants, of all the files under `tests/`, and prints the counts.
//! `FUZZ_SEED=n` tries others.

mod mutate;
mod targets;

use crate::Verdict;
use crate::support::{Scratch, checkout, command, ensure, files_under};
use libtest_mimic::{Failed, Trial};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};
use targets::{TARGETS, Target};
use wait_timeout::ChildExt;

/// Names the scratch folder, in the process that tries the mutants.
pub const FOLDER: &str = "FUZZ_FOLDER";

/// The file in that folder which holds the mutant being tried.
const MUTANT: &str = "mutant";

/// One mutant that takes this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(60);

pub fn trials() -> Vec<Trial> {
    let trial = |(name, _): (&'static str, _)| {
        Trial::test(format!("fuzz::{name}"), move || match env::var_os(FOLDER) {
            None => supervise(name),
            Some(folder) => try_mutants(name, Path::new(&folder)),
        })
    };
    TARGETS.map(trial).into()
}

/// Runs this trial again in a process of its own, and keeps the mutant on which that fails.
fn supervise(name: &str) -> Verdict {
    let scratch = Scratch::with(&[(MUTANT, "")])?;
    let mut again = command(env::current_exe()?, scratch.root());
    again.args(["--exact", &format!("fuzz::{name}")]).env(FOLDER, scratch.root());
    if name == "cache" {
        again.env("MDSL_CACHE", scratch.path("cache"));
    }
    let log = fs::File::create(scratch.path("log"))?;
    let mut child = again.stdout(log.try_clone()?).stderr(log).spawn()?;
    let mutant = scratch.path(MUTANT);
    let ending = loop {
        let before = mutant.metadata()?.modified()?;
        match child.wait_timeout(PATIENCE)? {
            Some(status) if status.success() => {
                if env::var_os("FUZZ_RUNS").is_some() {
                    println!("{}", scratch.read("counts")?);
                }
                return Ok(());
            }
            Some(status) => break status.to_string(),
            None if mutant.metadata()?.modified()? == before => {
                child.kill()?;
                child.wait()?;
                break "it hangs".to_owned();
            }
            None => {}
        }
    };
    let kept = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("fuzz-{name}"));
    fs::copy(mutant, &kept)?;
    Err(format!("{}: {ending}\n{}", kept.display(), scratch.read("log")?).into())
}

fn setting(name: &str) -> Result<Option<usize>, Failed> {
    Ok(env::var(name).ok().map(|number| number.parse()).transpose()?)
}

fn try_mutants(name: &str, folder: &Path) -> Verdict {
    let quick = if matches!(name, "langdsl" | "sql" | "cache") { 30 } else { 400 };
    let (runs, files) = setting("FUZZ_RUNS")?.map_or((quick, "tests/fuzz"), |runs| (runs, "tests"));
    let mut random = fastrand::Rng::with_seed(setting("FUZZ_SEED")?.unwrap_or(1) as u64);
    let files = files_under(&checkout().join(files));
    let Target { seeds, mut check } = Target::new(name, &files, folder);
    let mut accepted = usize::from(check(&seeds[0]));
    for _ in 1..runs {
        let mutant = mutate::mutant(&seeds[random.usize(..seeds.len())], &seeds, &mut random);
        fs::write(folder.join(MUTANT), &mutant)?;
        accepted += usize::from(check(&mutant));
    }
    let counts = format!("{name}: {accepted} of {runs} inputs were accepted");
    fs::write(folder.join("counts"), &counts)?;
    ensure(0 < accepted && accepted < runs, &counts)
}
