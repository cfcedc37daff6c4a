//! The layers of the Rust code: which crates may depend on which, and that no crate's top-level
//! modules import each other in a cycle.

mod imports;

use crate::Verdict;
use crate::support::{Scratch, checkout, command, compare, ensure, run};
use imports::Graph;
use libtest_mimic::{Failed, Trial};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub fn trials() -> Vec<Trial> {
    crate::trials![
        stage0_needs_no_back_end_and_no_tool,
        building_needs_no_tool_above_it,
        modules_form_layers,
        a_cycle_is_found_however_it_is_spelt,
    ]
}

/// The crates under `tools/` that `mdsl-build` is made of. All others are built on top of it.
const BELOW_BUILDING: [&str; 5] =
    ["mdsl-baseline", "mdsl-compiler", "mdsl-image", "mdsl-native", "mdsl-syntax"];

/// The part of `cargo metadata`'s output that matters here.
#[derive(Deserialize)]
struct Workspace {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
    /// Those of its tests and its build script too.
    dependencies: Vec<Dependency>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    path: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    src_path: PathBuf,
}

fn packages() -> Result<Vec<Package>, Failed> {
    let args = ["metadata", "--format-version", "1", "--no-deps", "--offline"];
    let json = run(command(env!("CARGO"), checkout()).args(args))?.success()?;
    Ok(serde_json::from_str::<Workspace>(&json)?.packages)
}

fn is_in_stage0(path: &Path) -> bool {
    path.starts_with(checkout().join("stage0"))
}

/// Checks that the packages of a `layer` depend on no crate of the workspace outside it, and on no
/// other that `is_barred`.
fn is_closed(layer: impl Fn(&str, &Path) -> bool, is_barred: fn(&str) -> bool) -> Verdict {
    let mut packages = packages()?;
    packages.retain(|package| layer(&package.name, &package.manifest_path));
    ensure(packages.len() > 1, "the layer's packages were not found")?;
    let mut faults = BTreeSet::new();
    for package in &packages {
        for Dependency { name, path } in &package.dependencies {
            if path.as_ref().map_or_else(|| is_barred(name), |path| !layer(name, path)) {
                faults.insert(format!("{} depends on {name}\n", package.name));
            }
        }
    }
    ensure(faults.is_empty(), &String::from_iter(faults))
}

fn stage0_needs_no_back_end_and_no_tool() -> Verdict {
    is_closed(|_, path| is_in_stage0(path), |name| name.starts_with("cranelift"))
}

fn building_needs_no_tool_above_it() -> Verdict {
    let layer = |name: &str, path: &Path| {
        name == "mdsl-build" || BELOW_BUILDING.contains(&name) || is_in_stage0(path)
    };
    is_closed(layer, |_| false)
}

fn modules_form_layers() -> Verdict {
    let mut faults = String::new();
    for Target { src_path } in packages()?.iter().flat_map(|package| &package.targets) {
        for cycle in Graph::of_crate(src_path)?.cycles() {
            faults += &format!("{}: {cycle}\n", src_path.strip_prefix(checkout())?.display());
        }
    }
    ensure(faults.is_empty(), &format!("modules import each other in a cycle\n{faults}"))
}

/// `a` imports `b`, and each case gives the file `b/inner.rs`.
fn a_cycle_is_found_however_it_is_spelt() -> Verdict {
    let root = "mod a; mod b; mod c; pub use a::{One, deep::Two as Renamed}; pub use c::*;";
    let cases = [
        ("use crate::a::One;", "a -> b -> a"),
        ("use crate::{b::Own, One};", "a -> b -> a"),
        ("fn f() { g(crate::Renamed::new()) }", "a -> b -> a"),
        ("use super::super::a;", "a -> b -> a"),
        ("mod inline { use super::super::super::One; }", "a -> b -> a"),
        ("use crate::Three;", "a -> b -> c -> a"),
        ("use super::a; // crate::a\nconst S: &str = \"crate::a\";", ""),
        ("#[cfg(test)] mod tests { use crate::a; }", ""),
    ];
    for (inner, wanted) in cases {
        let scratch = Scratch::with(&[
            ("lib.rs", root),
            ("a.rs", "use super::b;"),
            ("b/mod.rs", "mod inner;"),
            ("b/inner.rs", inner),
            ("c.rs", "pub struct Three(crate::One);"),
        ])?;
        compare(inner, wanted, &Graph::of_crate(&scratch.path("lib.rs"))?.cycles().join("\n"))?;
    }
    Ok(())
}
