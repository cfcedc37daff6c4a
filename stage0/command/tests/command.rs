//! The `mdsl-stage0` command, run as a user would.

#![forbid(unsafe_code)]

use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const ARTEFACT: &str = "bootstrap/langdsl.cps";

fn stage0(folder: impl AsRef<Path>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mdsl-stage0"));
    command.current_dir(folder).env_remove("MDSL_HOME");
    command
}

/// Checks the status, all of standard output, and a part of standard error.
#[track_caller]
fn check(command: &mut Command, status: i32, stdout: &str, mentioning: &str) {
    let output = command.output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{stderr}");
    assert_eq!(String::from_utf8_lossy(&output.stdout), stdout);
    assert!(stderr.contains(mentioning), "{stderr}");
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
        return;
    }
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        copy(&entry.path(), &to.join(entry.file_name()));
    }
}

#[test]
fn the_artefact_is_the_fixed_point() {
    let said =
        "bootstrap/langdsl.cps is the fixed point\nreproduced it from langdsl/, byte for byte\n";
    check(&mut stage0(CHECKOUT), 0, said, "");
}

#[test]
fn one_byte_more_fails_and_is_left_alone() {
    let scratch = TempDir::new().unwrap();
    for folder in ["bootstrap", "langdsl", "stdlib"] {
        copy(&Path::new(CHECKOUT).join(folder), &scratch.path().join(folder));
    }
    let artefact = scratch.path().join(ARTEFACT);
    let changed = fs::read_to_string(&artefact).unwrap() + "\n";
    fs::write(&artefact, &changed).unwrap();
    check(&mut stage0(&scratch), 1, "", "bootstrap/langdsl.cps is not the fixed point");
    assert!(fs::read_to_string(&artefact).unwrap() == changed);
}

#[test]
fn a_core_file_runs_with_its_imports_and_arguments() {
    let scratch = TempDir::new().unwrap();
    let main = r#"$import "word" (word) return (args, k) { k [word, args] }"#;
    fs::write(scratch.path().join("main.cps"), main).unwrap();
    fs::write(scratch.path().join("word.cps"), r#"return "got""#).unwrap();
    let mut command = stage0(&scratch);
    command.args(["main.cps", "a", "--help"]).env("MDSL_HOME", CHECKOUT);
    check(&mut command, 0, "[\"got\", [\"a\", \"--help\"]]\n", "");
}

#[test]
fn mistakes_are_explained() {
    let scratch = TempDir::new().unwrap();
    fs::write(scratch.path().join("wrong.cps"), "return (k) {\n  1 / 0 k\n}").unwrap();
    check(stage0(&scratch).arg("wrong.cps").env("MDSL_HOME", CHECKOUT), 1, "", "--> wrong.cps:2:3");
    check(stage0(CHECKOUT).arg("missing.cps"), 1, "", "cannot read missing.cps");
    check(stage0(CHECKOUT).arg("--check"), 2, "", "there is no option `--check`");
    check(&mut stage0(&scratch), 1, "", "works in a checkout of mdsl");
}
