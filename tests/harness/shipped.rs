//! The library's objects that a release build ships with. A dev build has none, so these tests make
//! an archive of a few modules, and give it to the process that performs each command.

use crate::Verdict;
use crate::events::{self, Observed};
use crate::support::{MDSL, Scratch, checkout, command, compare};
use libtest_mimic::{Failed, Trial};
use std::ffi::OsStr;

pub fn trials() -> Vec<Trial> {
    crate::trials![shipped_objects_are_used_exactly_when_they_match]
}

/// Runs `main.mdsl` with the archive, a cache of this name and one more variable.
fn observe(scratch: &Scratch, cache: &str, more: &[(&str, &OsStr)]) -> Result<Observed, Failed> {
    let mut mdsl = command(MDSL, scratch.root());
    mdsl.env("MDSL_CACHE", scratch.path(cache)).env(events::ARCHIVE, scratch.path("archive"));
    let observed = events::observe(mdsl.envs(more.iter().copied()).args(["run", "main.mdsl"]))?;
    compare("the output", "42\n", &observed.outcome.stdout)?;
    Ok(observed)
}

fn compiles(observed: &Observed, wanted: &[&str]) -> Verdict {
    let files: Vec<_> = observed.compiled().into_iter().map(|(file, _)| file).collect();
    compare("what was compiled", &wanted.join("\n"), &files.join("\n"))
}

fn shipped_objects_are_used_exactly_when_they_match() -> Verdict {
    let scratch = Scratch::with(&[("main.mdsl", "import std.bits;\nfn main() { 42 }\n")])?;
    events::observe(command(MDSL, scratch.root()).args(["ship", "std.bits", "archive"]))?;

    let first = observe(&scratch, "first", &[])?;
    compiles(&first, &["main.mdsl"])?;
    first.ensure(first.generated().is_empty(), "baseline code was generated")?;
    first.ensure(first.steps("main.mdsl")?.1 > 0, "no baseline code ran")?;
    compiles(&observe(&scratch, "first", &[])?, &[])?;

    let raised = [("MDSL_MAX_NESTING", "101".as_ref())];
    compiles(&observe(&scratch, "raised", &raised)?, &["main.mdsl"])?;
    let lowered = [("MDSL_MAX_NESTING", "99".as_ref())];
    observe(&scratch, "lowered", &lowered)?.steps("stdlib/bits.mdsl")?;

    // The module's own text is as it was, but not that of its language.
    for folder in ["bootstrap", "stdlib"] {
        scratch.copy(&checkout().join(folder), &format!("home/{folder}"))?;
    }
    let language = "home/bootstrap/langdsl.cps";
    scratch.write(language, scratch.read(language)? + "\n")?;
    let home = scratch.path("home");
    let edited = [("MDSL_HOME", home.as_os_str())];
    observe(&scratch, "first", &edited)?.steps("stdlib/bits.mdsl")?;
    compiles(&observe(&scratch, "first", &edited)?, &[])
}
