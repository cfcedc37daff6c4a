//! `mdsl build --lib`, and a C program that uses what it writes.

use crate::support::{MDSL, Scratch, checkout, command, compare, ensure, run};
use crate::{Verdict, trials};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    trials![
        a_program_uses_two_libraries,
        libraries_run_on_two_threads_from_a_shared_object,
        names_must_suit_c,
        outputs_are_checked
    ]
}

fn a_program_uses_two_libraries() -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.copy(&checkout().join("tests/from_c"), "")?;
    let mut built = scratch.mdsl(&["build", "--lib", "calc.mdsl"])?.shown();
    built += &scratch.mdsl(&["build", "--lib", "my-data.mdsl"])?.shown();
    compare("building", &scratch.read("build.out")?, &built)?;

    let strict = ["-Wall", "-Wextra", "-Werror", "-pedantic"];
    let libraries = ["-L.", "-lcalc", "-lmy-data", "-lm", "-lpthread", "-ldl", "-rdynamic"];
    let has_cpp = run(command("c++", scratch.root()).arg("--version")).is_ok();
    let cpp = has_cpp.then_some(("c++", ["-xc++", "-std=c++11"]));
    for (compiler, language) in [("cc", ["-xc", "-std=c99"])].into_iter().chain(cpp) {
        let mut compile = command(compiler, scratch.root());
        compile.args(language).args(strict).args(["host.c", "-o", "host"]).args(libraries);
        run(&mut compile)?.prints("")?;
        scratch.execute("host")?.prints(&scratch.read("host.out")?)?;
    }
    Ok(())
}

fn libraries_run_on_two_threads_from_a_shared_object() -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.copy(&checkout().join("tests/from_c"), "")?;
    for archive in ["libone.a", "libtwo.a"] {
        scratch.mdsl(&["build", "--lib", "lines.mdsl", "-o", archive])?.prints("")?;
    }
    let script = "cc -shared -o libboth.so -umdsl_library_one -umdsl_library_two libone.a libtwo.a -lm \
                  && cc threads.c ./libboth.so -lpthread && ./a.out";
    run(command("sh", scratch.root()).args(["-c", script]))?.prints("20000 20000\n")
}

fn names_must_suit_c() -> Verdict {
    let clash = "pub fn G_A() { 1 }\npub grammar G { entry A ::= \"a\"; }";
    for (file, text, said) in [
        ("3d.mdsl", "pub fn f() { 1 }", "`3d` cannot be the name of a C library"),
        ("mdsl.mdsl", "pub fn free() { 1 }", "are the runtime's"),
        ("a.mdsl", "\npub fn größe() { 1 }", "a.mdsl:2:"),
        ("static.mdsl", "pub fn assert() { 1 }", "C or C++ has that name already"),
        ("a.mdsl", clash, "`G.A` would be `a_G_A` in C, but so would `G_A`"),
        ("a.mdsl", "fn main(args) { 1 }", "exports nothing that C can call"),
    ] {
        let scratch = Scratch::with(&[(file, text)])?;
        scratch.mdsl(&["build", "--lib", file])?.fails(1, said)?;
        ensure(scratch.root().read_dir()?.count() == 1, "a refused build wrote a file")?;
    }
    Ok(())
}

fn outputs_are_checked() -> Verdict {
    let scratch = Scratch::with(&[("a.mdsl", "pub fn f() { 1 }"), ("a.h", "mine"), ("out/x", "")])?;
    scratch.mdsl(&["build", "--lib", "a.mdsl"])?.fails(1, "mdsl did not write it")?;
    compare("the user's header", "mine", &scratch.read("a.h")?)?;

    let renamed = ["build", "--lib", "a.mdsl", "-o", "out/libb.a"];
    let mut without_archiver = command(MDSL, scratch.root());
    run(without_archiver.args(renamed).env("AR", "mdsl-has-no-such-ar"))?.fails(1, "binutils")?;
    scratch.mdsl(&renamed)?.prints("")?;
    let first = std::fs::read(scratch.path("out/libb.a"))?;
    scratch.mdsl(&renamed)?.prints("")?;
    ensure(first == std::fs::read(scratch.path("out/libb.a"))?, "two builds differ")?;
    ensure(scratch.read("out/b.h")?.contains("*b_f("), "the header lacks the function")
}
