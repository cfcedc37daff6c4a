//! The root package's build script, which makes the library's objects for a release build to ship.
//!
//! Only mdsl's own compiler can make them. As a build dependency it would be compiled for every
//! profile, and even by `cargo check`. So a second Cargo builds the `ship` example of `mdsl-build`,
//! in the quick dev profile and only when the objects are wanted.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// `1` ships the objects and `0` does not, whatever the profile.
const CHOICE: &str = "MDSL_SHIP_OBJECTS";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={CHOICE}");
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let archive = out.join("objects");
    if !is_wanted() {
        return Ok(fs::write(archive, [])?);
    }
    let folder = out.join("target");
    if ![true, false].into_iter().any(|offline| compile(&folder, offline)) {
        return Err(format!("cannot build the library's compiler; {CHOICE}=0 does without").into());
    }
    let program = folder.join(env::var("HOST")?).join("debug/examples/ship");
    watch_sources(&program, &folder)?;
    let mut ship = Command::new(program);
    for (name, _) in env::vars_os().filter(|(it, _)| it.as_encoded_bytes().starts_with(b"MDSL_")) {
        ship.env_remove(name);
    }
    if !ship.arg(archive).status()?.success() {
        return Err(format!("cannot compile the library; {CHOICE}=0 does without").into());
    }
    Ok(())
}

fn is_wanted() -> bool {
    // Only the command uses the objects, so a package that depends on this one needs none.
    let is_command = option_env!("CARGO_PRIMARY_PACKAGE").is_some();
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    let is_chosen = env::var(CHOICE).map_or(is_command && is_release, |choice| choice != "0");
    // An object serves only the target of the compiler that made it.
    is_chosen && env::var("HOST") == env::var("TARGET") && env::var_os("CLIPPY_ARGS").is_none()
}

fn compile(folder: &Path, offline: bool) -> bool {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_default());
    cargo.args(["build", "--locked", "--package", "mdsl-build", "--example", "ship"]);
    cargo.arg("--target").args(env::var_os("HOST"));
    cargo.arg("--target-dir").arg(folder).args(offline.then_some("--offline"));
    for inherited in ["RUSTC_WORKSPACE_WRAPPER", "RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS"] {
        cargo.env_remove(inherited);
    }
    cargo.env("CARGO_BUILD_BUILD_DIR", folder).env("CARGO_INCREMENTAL", "0");
    // It links no program.
    cargo.env("MDSL_NO_RUNTIME", "1");
    cargo.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
}

/// Runs this script again when a source of `program` changes. Cargo lists them in a rule for Make.
/// Those generated in `folder` are newer than this run, and would always cause another.
fn watch_sources(program: &Path, folder: &Path) -> Result<(), Box<dyn Error>> {
    let rule = fs::read_to_string(program.with_extension("d"))?.replace("\\ ", "\0");
    let sources = rule.split_whitespace().skip(1).map(|source| source.replace('\0', " "));
    for source in sources.filter(|source| !Path::new(source).starts_with(folder)) {
        println!("cargo::rerun-if-changed={source}");
    }
    Ok(())
}
