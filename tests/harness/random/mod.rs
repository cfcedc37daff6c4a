//! Differential testing of the compiler: random script programs must do the same as machine code
//! as in the evaluator, in their output, their errors with places, and their status.
//!
//! `RANDOM_SEED=n` is the first seed and `RANDOM_COUNT=n` the number of programs. With
//! `RANDOM_KEEP=folder`, each is left there with what the evaluator did.

mod expressions;
mod generator;
mod program;
mod statements;
mod types;

use crate::support::{Outcome, Scratch, compare, ensure};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{env, fs, thread};

/// One program in this many is also built, which takes the linker.
const BUILT: u64 = 8;

pub fn trials() -> Vec<Trial> {
    trials![machine_code_agrees_with_the_evaluator]
}

fn setting(name: &str, default: u64) -> Result<u64, Failed> {
    Ok(env::var(name).map_or(Ok(default), |number| number.parse())?)
}

fn machine_code_agrees_with_the_evaluator() -> Verdict {
    let (first, count) = (setting("RANDOM_SEED", 1)?, setting("RANDOM_COUNT", 16)?);
    let (next, finished) = (AtomicU64::new(first), AtomicU64::new(0));
    let work = || {
        let mut failures = 0;
        while let seed = next.fetch_add(1, Relaxed)
            && seed < first + count
        {
            match check(seed) {
                Ok(has_finished) => _ = finished.fetch_add(has_finished.into(), Relaxed),
                Err(failure) => {
                    eprintln!("{}", failure.message().unwrap_or_default());
                    failures += 1;
                }
            }
        }
        failures
    };
    let cores = thread::available_parallelism()?.get();
    let failures: u64 = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().expect("a worker panicked")).sum()
    });
    let finished = finished.into_inner();
    let counts = format!("of {count} programs, {failures} differ and {finished} ran to their end");
    if env::var_os("RANDOM_COUNT").is_some() {
        println!("{counts}");
    }
    // Programs that stop early test little.
    ensure(failures == 0 && (count < 16 || 2 * finished > count), &counts)
}

/// Gives whether the program ran to its end. A failure names the file that it is left in.
fn check(seed: u64) -> Result<bool, Failed> {
    let (file, text) = (format!("random_{seed}.mdsl"), program::generate(seed));
    let keep = |folder: &Path| -> Result<PathBuf, Failed> {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(&file), &text)?;
        Ok(folder.join(&file))
    };
    let scratch = Scratch::with(&[(&file, &text)])?;
    let compared = evaluate(&scratch, &file).and_then(|wanted| {
        if let Some(folder) = env::var_os("RANDOM_KEEP") {
            fs::write(keep(folder.as_ref())?.with_extension("out"), wanted.shown())?;
        }
        agrees("machine code", &wanted, &scratch.mdsl(&["run", &file])?)?;
        if seed.is_multiple_of(BUILT) {
            scratch.mdsl(&["build", &file, "-o", "built"])?.success()?;
            agrees("the built program", &wanted, &scratch.execute("built")?)?;
        }
        Ok(wanted.status == 0)
    });
    compared.or_else(|failure| {
        let kept = keep(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("random"))?;
        let lines: Vec<_> = failure.message().unwrap_or_default().lines().collect();
        let shown = match lines.len() {
            ..=24 => lines.join("\n"),
            all => format!("{}\n…\n{}", lines[..16].join("\n"), lines[all - 8..].join("\n")),
        };
        Err(format!("{}: {shown}", kept.display()).into())
    })
}

/// `check` loads the file with baseline code, which is quick, and the runs reuse its object.
fn evaluate(scratch: &Scratch, file: &str) -> Result<Outcome, Failed> {
    scratch.mdsl(&["check", file])?.prints("")?;
    scratch.mdsl(&["run", "--interpret", file])
}

fn agrees(what: &str, wanted: &Outcome, got: &Outcome) -> Verdict {
    if wanted == got { Ok(()) } else { compare(what, &wanted.shown(), &got.shown()) }
}
