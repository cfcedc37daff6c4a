//! Machine code in modules' objects. Each test has a cache of its own, which starts empty.

use crate::Verdict;
use crate::support::{MDSL, Outcome, Scratch, checkout, command, compare, ensure, entries, run};
use libtest_mimic::{Failed, Trial};
use object::{Object, ObjectSection, SectionKind};
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        imported_parsers_and_actions_run_as_machine_code,
        a_large_module_gets_code_once_it_stops_changing,
        objects_are_the_same_however_their_code_came_about,
        damaged_code_never_runs,
        no_code_is_made_for_a_cache_that_cannot_keep_it,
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

fn mdsl(scratch: &Scratch, args: &[&str]) -> Result<Outcome, Failed> {
    run(command(MDSL, scratch.root()).env("MDSL_CACHE", scratch.path("cache")).args(args))
}

/// The modules for which a command has made machine code.
fn generated(outcome: &Outcome) -> Vec<&str> {
    let lines = outcome.stderr.lines();
    lines.filter_map(|line| line.strip_prefix("generated machine code for ")).collect()
}

/// Checks that nine steps in ten of loading `file` were in machine code, and gives their number.
fn ran_natively(outcome: &Outcome, file: &str) -> Result<u64, Failed> {
    let ending = format!(" steps as machine code to load {file}");
    let counts = outcome.stderr.lines().find_map(|line| {
        let (native, all) = line.strip_prefix("ran ")?.strip_suffix(&ending)?.split_once(" of ")?;
        Some((native.parse::<u64>().ok()?, all.parse::<u64>().ok()?))
    });
    let enough = counts.filter(|(native, all)| 10 * native >= 9 * all);
    enough.map(|(native, _)| native).ok_or_else(|| format!("{file}:\n{}", outcome.stderr).into())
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
    let first = mdsl(&scratch, &["check", "-v", "short.txt"])?;
    for module in ["bootstrap/langdsl.cps", "stdlib/assoc.mdsl", "sums.mdsl"] {
        ensure(generated(&first).contains(&module), &first.stderr)?;
    }
    for (file, least) in [("work.txt", 100_000), ("long.txt", 100_000), ("long.mdsl", 100_000)] {
        let outcome = mdsl(&scratch, &["check", "-v", file])?;
        ensure(generated(&outcome).is_empty(), &outcome.stderr)?;
        ensure(ran_natively(&outcome, file)? > least, &outcome.stderr)?;
    }
    mdsl(&scratch, &["run", "work.txt"])?.prints("5000050006\n")?;
    scratch.write("work.txt", "#lang sums\n100000 + 4")?;
    let interpreted = mdsl(&scratch, &["run", "-v", "--interpret", "work.txt"])?;
    ensure(!interpreted.stderr.contains("machine code"), &interpreted.stderr)?;
    compare("the output", "5000050010\n", &interpreted.stdout)
}

fn a_large_module_gets_code_once_it_stops_changing() -> Verdict {
    let scratch = large_module()?;
    let edit = |file| scratch.write(file, scratch.read(file)? + "\n");
    let makes_code = |command| -> Result<bool, Failed> {
        Ok(generated(&mdsl(&scratch, &[command, "-v", "main.cps"])?).contains(&"large.cps"))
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
    let later = mdsl(&scratch, &["build", "-v", "count.tiny"])?;
    ensure(generated(&later).contains(&"tiny.mdsl"), &later.stderr)?;
    ensure(later.stderr.contains("reused count.tiny"), &later.stderr)?;
    ensure(objects(&scratch)? == direct, "the objects differ")
}

fn damaged_code_never_runs() -> Verdict {
    let scratch = large_module()?;
    mdsl(&scratch, &["build", "main.cps"])?.success()?;
    let mut damaged = 0;
    for (path, mut bytes) in objects(&scratch)? {
        let file = object::File::parse(&*bytes)?;
        let text = file.sections().find(|section| section.kind() == SectionKind::Text);
        let is_module = file.section_by_name(".mdsl.image").is_some();
        if let Some((start, size)) = text.and_then(|it| it.file_range()).filter(|_| is_module) {
            bytes[start as usize..][..size as usize].fill(0xCC);
            fs::write(path, bytes)?;
            damaged += 1;
        }
    }
    ensure(damaged == 2, "the module and the fragment builders have machine code")?;
    let again = mdsl(&scratch, &["build", "-v", "main.cps"])?;
    ensure(generated(&again).len() == damaged, &again.stderr)?;
    scratch.execute("main")?.prints("1124251\n")
}

fn no_code_is_made_for_a_cache_that_cannot_keep_it() -> Verdict {
    let scratch = large_module()?;
    scratch.write("cache", "a file, where a folder should be")?;
    let outcome = mdsl(&scratch, &["build", "-v", "main.cps"])?;
    ensure(generated(&outcome).is_empty(), &outcome.stderr)?;
    scratch.execute("main")?.prints("1124251\n")
}
