//! Builds `mdsl-native`, and with it the rest of the runtime, as the static library that built
//! programs link. The linker module embeds it.
//!
//! The runtime has dependencies, so this takes a second Cargo, with a target folder of its own.

#![forbid(unsafe_code)]

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Set where no program will be linked: by Clippy, and by the build script of the command.
const UNNEEDED: [&str; 2] = ["CLIPPY_ARGS", "MDSL_NO_RUNTIME"];

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name}"))
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for package in ["../../stage0/runtime", "../native"] {
        println!("cargo::rerun-if-changed={package}/src");
        println!("cargo::rerun-if-changed={package}/Cargo.toml");
    }
    UNNEEDED.iter().for_each(|name| println!("cargo::rerun-if-env-changed={name}"));
    let out = PathBuf::from(variable("OUT_DIR"));
    let embedded = out.join("runtime.a");
    if UNNEEDED.iter().any(|name| env::var_os(name).is_some()) {
        return fs::write(embedded, []).expect("OUT_DIR can be written");
    }
    let folder = out.join("target");
    let built = [true, false].into_iter().any(|offline| compile(&folder, offline));
    assert!(built, "the runtime could not be built as a static library");
    let archive = folder.join(variable("TARGET")).join("release/libmdsl_native.a");
    if !shrink(&archive, &embedded) {
        fs::copy(archive, embedded).expect("OUT_DIR can be written");
    }
}

fn compile(folder: &Path, offline: bool) -> bool {
    let mut cargo = Command::new(variable("CARGO"));
    cargo.args(["rustc", "--lib", "--crate-type=staticlib", "--release", "--locked"]);
    cargo.args(["--manifest-path", "../native/Cargo.toml", "--target", &variable("TARGET")]);
    cargo.arg("--target-dir").arg(folder).args(offline.then_some("--offline"));
    cargo.args(["--", "--cfg", "archive"]);
    // Flags for mdsl itself, such as its CPU or coverage, are not for the programs that it builds.
    for inherited in ["RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER", "RUSTFLAGS"] {
        cargo.env_remove(inherited);
    }
    cargo.env("CARGO_ENCODED_RUSTFLAGS", anonymous_paths()).env("CARGO_BUILD_BUILD_DIR", folder);
    cargo.env("CARGO_PROFILE_RELEASE_PANIC", "abort").env("CARGO_INCREMENTAL", "0");
    if variable("PROFILE") == "release" {
        cargo.env("CARGO_PROFILE_RELEASE_LTO", "fat");
    } else {
        // Optimising it would add a twentieth to a first build.
        cargo.env("CARGO_PROFILE_RELEASE_LTO", "off").env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    }
    cargo.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
}

/// The flag that keeps this user's home out of the runtime, and so out of every program.
fn anonymous_paths() -> String {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")));
    home.map(|home| format!("--remap-path-prefix={}=cargo", home.display())).unwrap_or_default()
}

/// What executables refer to, and what libraries and their headers do.
fn entry_points() -> Vec<String> {
    let header = fs::read_to_string("../native/src/c/mdsl.h").expect("the header is there");
    let words = header.split_inclusive(|next: char| !next.is_alphanumeric() && next != '_');
    let functions = words.filter_map(|word| word.strip_suffix('(').filter(|it| !it.is_empty()));
    let version = format!("mdsl_runtime_{}", variable("CARGO_PKG_VERSION"));
    functions.chain(["mdsl_main", &version]).map(str::to_owned).collect()
}

/// Links what a program can reach of the archive into one object, in an archive of its own. That
/// is a tenth of the size, and makes every later link quicker.
fn shrink(archive: &Path, shrunk: &Path) -> bool {
    let object = shrunk.with_extension("o");
    let mut link = Command::new("ld");
    link.args(["-r", "--gc-sections", "--strip-debug", "--force-group-allocation", "-o"]);
    link.args([&object, archive]);
    link.args(entry_points().iter().flat_map(|name| ["-u", name]));
    // `ar` may choke on LLVM's bitcode, and Rust's symbols could clash with those of a C program's
    // other libraries.
    let mut trim = Command::new("objcopy");
    trim.args(["-R", ".llvmbc", "-R", ".llvmcmd", "--wildcard", "-G", "mdsl_*"]);
    // `ld` leaves weak references that nothing uses any more as strong ones, which a shared library
    // would pass on to its users.
    trim.args(["--strip-unneeded", "-K", "_[RZ]*"]).arg(&object);
    let mut pack = Command::new("ar");
    pack.arg("crsD").args([shrunk, &object]);
    fs::remove_file(shrunk).ok();
    [link, trim, pack]
        .iter_mut()
        .all(|command| command.output().is_ok_and(|run| run.status.success()))
}
