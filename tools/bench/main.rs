//! How the cost of `mdsl build` grows with a program's size:
//!
//!     cargo run --release --example bench
//!
//! Each build runs in a process of its own, which reports its CPU time, the linker's included, and
//! its peak memory. The status is 1 if a target is missed.

use mdsl_driver::Input;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A program ten times the size may cost this many times as much.
const MAX_RATIO: f64 = 15.0;
/// For the larger staged program.
const MAX_MEGABYTES: f64 = 1000.0;
/// The fastest of this many builds counts.
const RUNS: usize = 3;

struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// Core that merges one fragment for each operation.
fn staged(operations: usize) -> String {
    format!("let operations {operations}\n{}", include_str!("programs/growth/staged.cps"))
}

/// A Tiny program: variables, arithmetic, loops and prints, each depending on the one before.
fn guest(statements: usize) -> String {
    let group = |index: usize| {
        format!(
            "let v{index} = total + {index};\nlet i = 0;\n\
             while i < 2 {{ i = i + 1; total = total + i * 3; }}\n\
             let w = v{index} * 2;\ntotal = total + 1;\nprint w + total;\ni = w;\nprint i < total;\n"
        )
    };
    format!("#lang tiny\nlet total = 0;\n{}", (0..statements / 10).map(group).collect::<String>())
}

/// In the child process: builds `file`, and prints what that cost.
fn build_and_report(file: PathBuf) -> Result<bool> {
    let output = file.with_extension("");
    let input = Input { file: Some(file), language: None };
    let status = mdsl_driver::conclude(move || mdsl_driver::build(&input, Some(&output)));
    let (mut microseconds, mut kibibytes) = (0, 0);
    for who in [UsageWho::RUSAGE_SELF, UsageWho::RUSAGE_CHILDREN] {
        let usage = getrusage(who)?;
        microseconds += (usage.user_time() + usage.system_time()).num_microseconds();
        kibibytes = kibibytes.max(usage.max_rss());
    }
    println!("{} {}", microseconds as f64 / 1e6, kibibytes as f64 * 1024.0 / 1e6);
    Ok(status == 0)
}

fn build_once(file: &Path) -> Result<Cost> {
    let child = Command::new(env::current_exe()?).arg(file).output()?;
    if !child.status.success() {
        return Err(String::from_utf8_lossy(&child.stderr).into());
    }
    let report = String::from_utf8(child.stdout)?;
    let (seconds, megabytes) = report.trim().split_once(' ').ok_or("the build gave no report")?;
    Ok(Cost { seconds: seconds.parse()?, megabytes: megabytes.parse()? })
}

/// Builds `text` as `file`, checks that the executable runs, and prints a row.
fn measure(title: &str, file: &Path, text: &str) -> Result<Cost> {
    fs::write(file, text)?;
    let costs = (0..RUNS).map(|_| build_once(file)).collect::<Result<Vec<_>>>()?;
    let cost = costs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).ok_or("no runs")?;
    if !Command::new(file.with_extension("")).output()?.status.success() {
        return Err(format!("the executable failed: {title}").into());
    }
    println!("{title:<32}{:>8.2} s{:>8.0} MB", cost.seconds, cost.megabytes);
    Ok(cost)
}

fn benchmark() -> Result<bool> {
    let folder = tempfile::tempdir()?;
    let path = |name| folder.path().join(name);
    fs::copy(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/tiny/tiny.mdsl"),
        path("tiny.mdsl"),
    )?;
    println!("{:<32}{:>10}{:>11}", "mdsl build", "CPU time", "memory");
    let staged_small = measure("staged, 10,000 operations", &path("staged.cps"), &staged(10_000))?;
    let staged_large =
        measure("staged, 100,000 operations", &path("staged.cps"), &staged(100_000))?;
    let guest_small = measure("Tiny, 1,000 statements", &path("guest.tiny"), &guest(1_000))?;
    let guest_large = measure("Tiny, 10,000 statements", &path("guest.tiny"), &guest(10_000))?;
    let targets = [
        ("staged, ratio of times", staged_large.seconds / staged_small.seconds, MAX_RATIO),
        ("staged, MB for 100,000", staged_large.megabytes, MAX_MEGABYTES),
        ("Tiny, ratio of times", guest_large.seconds / guest_small.seconds, MAX_RATIO),
        ("Tiny, ratio of memory", guest_large.megabytes / guest_small.megabytes, MAX_RATIO),
    ];
    println!();
    for (title, figure, most) in targets {
        let verdict = if figure <= most { "met" } else { "MISSED" };
        println!("{title:<32}{figure:>8.1}   at most {most}: {verdict}");
    }
    Ok(targets.iter().all(|(_, figure, most)| figure <= most))
}

fn main() -> ExitCode {
    match env::args_os().nth(1).map_or_else(benchmark, |file| build_and_report(file.into())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
