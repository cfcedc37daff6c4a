//! `mdsl test`: the command itself, and the tests that the library and the examples run with it.

use crate::support::{MDSL, Scratch, checkout, command, compare, ensure, entries, run};
use crate::{Verdict, trials};
use libtest_mimic::Trial;
use std::path::{Path, PathBuf};

const SUMS: &str = "import std.tokens (Integer, Space);
pub grammar Sums { skip Space; entry Sum ::= l:Sum \"+\" r:Integer => l + r | Integer; }
test \"adds\" { assert_eq(parse(Sums, \"1+2\"), 3); }
";

const LINES: &str = "pub grammar Lines { entry All ::= text:/(?s).+/ => text; }";

pub fn trials() -> Vec<Trial> {
    let mut all = trials![
        failures_are_shown_and_the_rest_still_run,
        filters_choose_and_must_match,
        update_changes_only_what_differs,
        update_keeps_the_encoding,
        update_escapes_what_looks_like_a_marker,
        a_malformed_corpus_is_left_alone,
        programs_do_not_see_tests,
    ];
    let library = entries(&checkout().join("tests/library"));
    all.extend(library.into_iter().map(|file| suite("library", file, true)));
    let projects = entries(&checkout().join("examples"));
    let projects = projects.into_iter().filter(|folder| folder.join("tests").is_dir());
    all.extend(projects.map(|folder| suite("examples", folder, false)));
    all
}

/// Runs the tests in a file or folder, or those of the project at `path`. There must be some.
fn suite(group: &str, path: PathBuf, is_named: bool) -> Trial {
    let name = path.file_name().unwrap_or_default().to_owned();
    Trial::test(format!("testing::{group}::{}", name.display()), move || {
        let folder = if is_named { path.parent().unwrap_or(Path::new("")) } else { &path };
        let printed =
            run(command(MDSL, folder).arg("test").args(is_named.then_some(name)))?.success()?;
        ensure(printed.ends_with(" passed, 0 failed\n"), &printed)
    })
}

fn project(files: &[(&str, &str)]) -> Result<Scratch, libtest_mimic::Failed> {
    let own = [("mdsl.toml", "[package]\nname = \"app\"\n"), ("src/sums.mdsl", SUMS)];
    Scratch::with(&[&own, files].concat())
}

fn failures_are_shown_and_the_rest_still_run() -> Verdict {
    let blocks = "test \"loud\" { print(\"seen\"); assert(1 > 2); }\n\
                  test \"leaves\" { exit(0); }\ntest \"quiet\" { print(\"unseen\"); }\n";
    let corpus = "#lang sums\n=== wrong\n1+1\n--- output\n3\n=== right\n1+\n--- error\n\
                  1:3: expected Integer, found the end of the input\n";
    let files = [("tests/a.mdsl", blocks), ("tests/b.corpus", corpus), ("tests/c.mdsl", "fn")];
    let outcome = project(&files)?.mdsl(&["test"])?;
    let listed = "ok      src/sums.mdsl: adds\nFAILED  tests/a.mdsl: loud\n\
                  FAILED  tests/a.mdsl: leaves\nok      tests/a.mdsl: quiet\n\
                  FAILED  tests/b.corpus: wrong\nok      tests/b.corpus: right\nFAILED  tests/c.mdsl\n";
    let parts = [
        listed,
        "seen\nerror: the assertion does not hold\n --> tests/a.mdsl:1:30",
        "tests/b.corpus:4: the output differs (- expected, + got)\n- 3\n+ 2\n",
        "3 passed, 4 failed",
    ];
    let is_shown = parts.iter().all(|part| outcome.stdout.contains(part));
    ensure(is_shown && !outcome.stdout.contains("unseen") && outcome.status == 1, &outcome.shown())
}

fn filters_choose_and_must_match() -> Verdict {
    let scratch = project(&[("tests/bad.mdsl", "test \"never\" { assert(false); }")])?;
    let only = "ok      src/sums.mdsl: adds\n\n1 passed, 0 failed\n";
    for args in [&["test", "add"][..], &["test", "--filter", "src"], &["test", "src"]] {
        scratch.mdsl(args)?.prints(only)?;
    }
    run(command(MDSL, &scratch.path("tests")).args(["test", "add"]))?.prints(only)?;
    scratch.mdsl(&["test", "nothing"])?.fails(1, "no test matches `nothing`")
}

fn update_changes_only_what_differs() -> Verdict {
    let corpus = |stale: &str, new: &str| {
        format!(
            "#lang sums\r\nProse.  \r\n===  same \r\n1\r\n---  output\r\n1\n\r\n\r\n\
             === stale\r\n1+1\r\n--- output\r\n{stale}\r\n\r\n\
             === broken\r\n1+\r\n--- output\r\n1\r\n=== new\r\n5{new}"
        )
    };
    let scratch = project(&[("tests/a.corpus", &corpus("9\r\n9", ""))])?;
    let outcome = scratch.mdsl(&["test", "--update"])?;
    ensure(outcome.stdout.ends_with("2 passed, 2 updated, 1 failed\n"), &outcome.shown())?;
    compare("the corpus", &corpus("2", "\r\n--- output\r\n5\r\n"), &scratch.read("tests/a.corpus")?)
}

fn update_keeps_the_encoding() -> Verdict {
    let utf16 = |sum: &str| -> Vec<u8> {
        let text = format!("\u{feff}#lang sums\n=== é\n1+2\n--- output\n{sum}\n");
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let scratch = project(&[])?;
    scratch.write("tests/a.corpus", utf16("0"))?;
    scratch.mdsl(&["test", "--update"])?.success()?;
    ensure(std::fs::read(scratch.path("tests/a.corpus"))? == utf16("3"), "it is no longer UTF-16")
}

fn update_escapes_what_looks_like_a_marker() -> Verdict {
    let input = "\\=== a\n\\\\--- tree\n---\n";
    let corpus = format!("#lang lines\n=== markers\n{input}");
    let scratch = project(&[("src/lines.mdsl", LINES), ("tests/a.corpus", &corpus)])?;
    scratch.mdsl(&["test", "--update"])?.success()?;
    compare(
        "the corpus",
        &format!("{corpus}--- output\n{input}"),
        &scratch.read("tests/a.corpus")?,
    )?;
    scratch.mdsl(&["test"])?.success().map(drop)
}

fn a_malformed_corpus_is_left_alone() -> Verdict {
    let corpus = "#lang sums\n=== first\n1\n=== second\n1\n--- ouput\n1\n";
    let scratch = project(&[("tests/a.corpus", corpus)])?;
    let outcome = scratch.mdsl(&["test", "--update"])?;
    let is_located = outcome.stdout.contains("cannot expect `ouput`\n --> tests/a.corpus:6:1");
    ensure(is_located && outcome.status == 1, &outcome.shown())?;
    compare("the corpus", corpus, &scratch.read("tests/a.corpus")?)
}

fn programs_do_not_see_tests() -> Verdict {
    let main = "import sums;\nfn main(args) { keys(sums) }\ntest \"t\" { print(code { 1 }); }";
    let scratch = project(&[("src/main.mdsl", main)])?;
    scratch.mdsl(&["build"])?.success()?;
    scratch.execute("build/app")?.prints("[\"Sums\"]\n")?;
    scratch.mdsl(&["run", "src/sums.mdsl"])?.prints("{\"Sums\": <grammar>}\n")
}
