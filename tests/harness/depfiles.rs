//! `--depfile`, and what Make and Ninja do with it. A tool that is not installed is passed over.

use crate::Verdict;
use crate::support::{MDSL, Scratch, checkout, command, compare, ensure, entries, run};
use libtest_mimic::{Failed, Trial};
use std::fs::{self, File};
use std::time::{Duration, SystemTime};

pub fn trials() -> Vec<Trial> {
    let needing = |tool: &str, test: fn() -> Verdict| {
        let is_missing = run(command(tool, checkout()).arg("--version")).is_err();
        Trial::test(format!("depfiles::{tool}_follows_it"), test).with_ignored_flag(is_missing)
    };
    let mut trials = crate::trials![it_lists_every_input, it_replaces_no_source_or_output];
    trials.extend([needing("make", make_follows_it), needing("ninja", ninja_follows_it)]);
    trials
}

fn it_lists_every_input() -> Verdict {
    let scratch = Scratch::with(&[
        ("my app/main.cps", "$import \"text\" return"),
        ("my app/text.cps", "read_text \"#1: $5\" return"),
        ("#1: $5", "data"),
    ])?;
    let inputs = [r"\#1\:\ $$5", r"my\ app/main.cps", r"my\ app/text.cps"];
    let wanted = format!("a\\ b: {}\n\n{}:\n", inputs.join(" "), inputs.join(":\n\n"));
    for _cold_then_warm in 0..2 {
        scratch.mdsl(&["build", "my app/main.cps", "-o", "a b", "--depfile", "d"])?.prints("")?;
        compare("the depfile", &wanted, &scratch.read("d")?)?;
    }
    let refused = scratch.mdsl(&["build", "my app/main.cps", "-o", "a\nb", "--depfile", "d"])?;
    refused.fails(1, "line break")?;
    ensure(!scratch.path("a\nb").exists(), "the output was written without its depfile")
}

fn it_replaces_no_source_or_output() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", "map \"f\" (k) { k 1 } return")])?;
    scratch.mdsl(&["build", "a.cps", "--depfile", "a.cps"])?.fails(1, "sources")?;
    scratch.mdsl(&["build", "a.cps", "--depfile", "./a"])?.fails(1, "it is an output")?;
    scratch.mdsl(&["build", "--lib", "a.cps", "--depfile", "a.h"])?.fails(1, "it is an output")?;
    ensure(entries(scratch.root()).len() == 1, "a refused build wrote a file")
}

const BUILD: &str = "\"$$MDSL\" build a.cps --depfile a.d";

fn make_follows_it() -> Verdict {
    let makefile = format!("a:\n\t{BUILD}\n-include a.d\n");
    let odd =
        ["a;touch b", "year=2020", "a|b", "a&", "a:", "~root", "a\\#b", "a\tb", "a[1];", "'\""];
    follows("make", ("Makefile", &makefile), "-q", &[&PLAIN[..], &odd].concat())
}

fn ninja_follows_it() -> Verdict {
    let rules = format!("rule r\n  command = {BUILD}\n  depfile = a.d\nbuild a: r\n");
    follows("ninja", ("build.ninja", &rules), "-n", &PLAIN)
}

const PLAIN: [&str; 5] = ["#1: $5", "é (1).csv", "-a", "@b", "c\\d"];

/// The tool must build again just when one of `names` has changed or gone.
fn follows(tool: &str, rules: (&str, &str), asking: &str, names: &[&str]) -> Verdict {
    let reads: String = names.iter().map(|name| format!("read_text {name:?} (_) ")).collect();
    let program = reads.replace("\\'", "'") + "return 1";
    let scratch = Scratch::with(&[rules, ("a.cps", &program)])?;
    names.iter().try_for_each(|name| scratch.write(name, ""))?;
    let start = |args: &[&str]| {
        run(command(tool, scratch.root()).args(args).env("MDSL", MDSL).env_remove("MAKEFLAGS"))
    };
    let is_stale = || {
        let outcome = start(&[asking])?;
        ensure(outcome.stderr.is_empty(), &outcome.stderr)?;
        Ok::<_, Failed>(outcome.status == 1 || outcome.stdout.contains("build a.cps"))
    };
    start(&[])?.success()?;
    let (now, hour) = (SystemTime::now(), Duration::from_secs(3600));
    File::open(scratch.path("a"))?.set_modified(now)?;
    for name in names {
        ensure(!is_stale()?, "it would build again for no reason")?;
        let file = File::open(scratch.path(name))?;
        file.set_modified(SystemTime::now().max(now + Duration::from_nanos(1)))?;
        ensure(is_stale()?, &format!("it missed a change to {name:?}"))?;
        file.set_modified(now - hour)?;
    }
    names.iter().try_for_each(|name| fs::remove_file(scratch.path(name)))?;
    ensure(is_stale()?, "it missed that the files have gone")
}
