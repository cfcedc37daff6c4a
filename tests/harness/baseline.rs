//! Baseline code in modules' objects: that it runs, and when it is made. Each test has a cache of
//! its own, which starts empty.

use crate::Verdict;
use crate::events::{self, Observed};
use crate::support::{MDSL, Outcome, Scratch, checkout, command, compare, ensure, entries, run};
use libtest_mimic::{Failed, Trial};
use mdsl_build::report::Event;
use object::{Object, ObjectSection, SectionKind};
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        imported_parsers_and_actions_run_as_machine_code,
        a_large_module_gets_code_once_it_stops_changing,
        objects_are_the_same_however_their_code_came_about,
        damaged_code_never_runs,
        no_code_is_made_for_a_cache_that_cannot_keep_it,
        verbose_prints_the_events,
    ]
}

/// Nearly all the steps of reading a text are in the action of `Term`.
const SUMS: &str = r#"import std.assoc (lassoc);
fn triangle(n) { var total = 0; for i in range(0, n + 1) { total = total + i; } total }
pub grammar Sums {
  token Number = /[0-9]+/ => int(text);
  skip / +/;
  entry Sum ::= lassoc<Term, "+", fn(a, b) { a + b }>;
  Term ::= n:Number => triangle(n);
}
"#;

fn cached(scratch: &Scratch) -> Command {
    let mut command = command(MDSL, scratch.root());
    command.env("MDSL_CACHE", scratch.path("cache"));
    command
}

fn mdsl(scratch: &Scratch, args: &[&str]) -> Result<Outcome, Failed> {
    run(cached(scratch).args(args))
}

fn observe(scratch: &Scratch, args: &[&str]) -> Result<Observed, Failed> {
    events::observe(cached(scratch).args(args))
}

fn objects(scratch: &Scratch) -> Result<BTreeMap<PathBuf, Vec<u8>>, Failed> {
    let read = |path: PathBuf| Ok((path.clone(), fs::read(path)?));
    entries(&scratch.path("cache")).into_iter().map(read).collect()
}

/// A module in core whose object is large, and a program that calls it while it loads.
fn large_module() -> Result<Scratch, Failed> {
    let steps: String = (0..1500).map(|at| format!("add n {at} (n)\n")).collect();
    let module = format!("let add (a, b, k) {{ a + b k }}\nreturn (n, k) {{ {steps} k n }}");
    Scratch::with(&[("large.cps", &module), ("main.cps", "$import \"large\" (f) f 1 return")])
}

fn imported_parsers_and_actions_run_as_machine_code() -> Verdict {
    let functions =
        (0..300).map(|at| format!("fn f{at}(a) {{ if a < {at} {{ [a] }} else {{ 2 }} }}\n"));
    let scratch = Scratch::with(&[
        ("sums.mdsl", SUMS),
        ("short.txt", "#lang sums\n1"),
        ("work.txt", "#lang sums\n100000 + 3"),
        ("long.txt", &format!("#lang sums\n0{}", " + 0".repeat(20_000))),
        ("long.mdsl", &functions.collect::<String>()),
    ])?;
    let first = observe(&scratch, &["check", "short.txt"])?;
    for module in ["bootstrap/langdsl.cps", "stdlib/assoc.mdsl", "sums.mdsl"] {
        first.ensure(first.generated().contains(&module), "a module was given no code")?;
    }
    for (file, least) in [("work.txt", 100_000), ("long.txt", 100_000), ("long.mdsl", 100_000)] {
        let observed = observe(&scratch, &["check", file])?;
        observed.ensure(observed.generated().is_empty(), "code was made")?;
        let (steps, baseline) = observed.steps(file)?;
        observed.ensure(
            baseline > least && 10 * baseline >= 9 * steps,
            "too few steps ran as baseline code",
        )?;
    }
    mdsl(&scratch, &["run", "work.txt"])?.prints("5000050006\n")?;
    scratch.write("work.txt", "#lang sums\n100000 + 4")?;
    let interpreted = observe(&scratch, &["run", "--interpret", "work.txt"])?;
    let is_interpreted = |event: &Event| {
        matches!(
            event,
            Event::ModuleReused { .. } | Event::ModuleCompiled { baseline_steps: 0, .. }
        )
    };
    interpreted.ensure(interpreted.events.iter().all(is_interpreted), "machine code was used")?;
    compare("the output", "5000050010\n", &interpreted.outcome.stdout)
}

fn a_large_module_gets_code_once_it_stops_changing() -> Verdict {
    let scratch = large_module()?;
    let edit = |file| scratch.write(file, scratch.read(file)? + "\n");
    let makes_code = |command| -> Result<bool, Failed> {
        Ok(observe(&scratch, &[command, "main.cps"])?.generated().contains(&"large.cps"))
    };
    ensure(!makes_code("check")?, "a module that is being edited was given code")?;
    edit("main.cps")?;
    ensure(makes_code("check")?, "a module that was reused was given no code")?;
    edit("large.cps")?;
    ensure(makes_code("build")? && !makes_code("build")?, "`build` makes the code, once")?;
    mdsl(&scratch, &["run", "main.cps"])?.prints("1124251\n")
}

/// From a module that has just been loaded, and from one that was read back from its object.
fn objects_are_the_same_however_their_code_came_about() -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.copy(&checkout().join("examples/tiny"), "")?;
    mdsl(&scratch, &["build", "count.tiny"])?.success()?;
    let direct = objects(&scratch)?;
    mdsl(&scratch, &["clean"])?.success()?;
    mdsl(&scratch, &["run", "--interpret", "count.tiny"])?.success()?;
    let later = observe(&scratch, &["build", "count.tiny"])?;
    later.ensure(later.generated().contains(&"tiny.mdsl"), "a module was given no code")?;
    later.includes(Event::ModuleReused { file: "count.tiny".into() })?;
    ensure(objects(&scratch)? == direct, "the objects differ")
}

fn damaged_code_never_runs() -> Verdict {
    let scratch = large_module()?;
    mdsl(&scratch, &["build", "main.cps"])?.success()?;
    let mut damaged = 0;
    for (path, mut bytes) in objects(&scratch)? {
        // The entry for a program's functions is no object.
        let Ok(file) = object::File::parse(&*bytes) else { continue };
        let text = file.sections().find(|section| section.kind() == SectionKind::Text);
        let is_module = file.section_by_name(".mdsl.image").is_some();
        if let Some((start, size)) = text.and_then(|it| it.file_range()).filter(|_| is_module) {
            bytes[start as usize..][..size as usize].fill(0xCC);
            fs::write(path, bytes)?;
            damaged += 1;
        }
    }
    ensure(damaged == 2, "the module and the fragment builders have machine code")?;
    let again = observe(&scratch, &["build", "main.cps"])?;
    again.ensure(again.generated().len() == damaged, "the damaged code was not made again")?;
    scratch.execute("main")?.prints("1124251\n")
}

fn no_code_is_made_for_a_cache_that_cannot_keep_it() -> Verdict {
    let scratch = large_module()?;
    scratch.write("cache", "a file, where a folder should be")?;
    let observed = observe(&scratch, &["build", "main.cps"])?;
    observed.ensure(observed.generated().is_empty(), "code was made")?;
    scratch.execute("main")?.prints("1124251\n")
}

/// With an empty cache and then a full one, which between them give every kind of event.
fn verbose_prints_the_events() -> Verdict {
    let (verbose, observed) = (large_module()?, large_module()?);
    for _ in 0..2 {
        let events = observe(&observed, &["build", "main.cps"])?.events;
        let lines: String = events.iter().map(|event| format!("{event}\n")).collect();
        mdsl(&verbose, &["build", "-v", "main.cps"])?.prints(&format!("--- stderr\n{lines}"))?;
    }
    Ok(())
}
