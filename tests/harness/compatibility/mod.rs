//! The programs under `tests/compatibility/`, which every release must pass unchanged. Each says in
//! its comments what it prints, so there is no snapshot to refresh.

#[path = "../../compatibility/embedding/from_rust.rs"]
mod from_rust;
mod surface;

use crate::Verdict;
use crate::support::{MDSL, Scratch, checkout, command, compare, ensure, files_under, run};
use libtest_mimic::Trial;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What stands before a line of expected output: a comment, in each of the suite's languages.
const MARKERS: [&str; 3] = ["//=>", "#=>", "--=>"];

pub fn trials() -> Vec<Trial> {
    let trial = |file: PathBuf| {
        let wanted = expected(&std::fs::read_to_string(&file).ok()?);
        let name = file.strip_prefix(suite()).ok()?.to_string_lossy().replace('/', "::");
        let name = format!("compatibility::{name}");
        (!wanted.is_empty()).then(|| Trial::test(name, move || check(&file, &wanted)))
    };
    files_under(&suite()).into_iter().filter_map(trial).chain(surface::trials()).collect()
}

fn suite() -> PathBuf {
    checkout().join("tests/compatibility")
}

fn expected(text: &str) -> String {
    let marked = text.lines().filter_map(|line| MARKERS.iter().find_map(|it| line.split_once(it)));
    marked.map(|(_, line)| format!("{}\n", line.strip_prefix(' ').unwrap_or(line))).collect()
}

fn check(file: &Path, wanted: &str) -> Verdict {
    let (folder, name) = file.parent().zip(file.file_name()).ok_or("it is no file")?;
    // Standard error is shown but not compared, since the wording of messages is not promised.
    let prints = |what: &str, program: &str, arguments: &[&str]| {
        let scratch = Scratch::with(&[])?;
        scratch.copy(folder, "")?;
        let outcome = run(with_mdsl(command(program, scratch.root()))?.args(arguments).arg(name))?;
        compare(&format!("{}{what}", outcome.stderr), wanted, &outcome.stdout)?;
        ensure(outcome.status == 0, &outcome.shown())
    };
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("rs") => {
            let mut got = String::new();
            from_rust::run(folder, &mut got)?;
            compare("the output", wanted, &got)
        }
        Some("sh") => prints("the output", "sh", &[]),
        _ => {
            prints("the evaluator's output", MDSL, &["run", "--interpret"])?;
            prints("the output of machine code", MDSL, &["run"])
        }
    }
}

/// Puts the binary under test first on the command's `PATH`.
fn with_mdsl(mut command: Command) -> Result<Command, std::env::JoinPathsError> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let own = Path::new(MDSL).parent().map(Path::to_owned);
    command.env("PATH", std::env::join_paths(own.into_iter().chain(std::env::split_paths(&path)))?);
    Ok(command)
}
