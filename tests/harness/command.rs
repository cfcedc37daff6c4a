//! The command line, files and projects. The programs here are core, unless LangDSL is the point.

use crate::Verdict;
use crate::support::{MDSL, Scratch, command, compare, ensure, run};
use libtest_mimic::Trial;
use object::{Object, ObjectSection, SectionKind};
use std::fs;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        a_new_project_builds_far_from_the_checkout,
        a_new_project_has_a_test_that_can_fail,
        new_leaves_an_existing_folder_alone,
        a_project_is_found_from_any_of_its_folders,
        mistakes_in_the_manifest_have_a_place,
        a_language_comes_from_the_flag_then_the_header_then_the_extension,
        a_wrong_command_line_is_status_2,
        missing_input_is_status_1,
        a_missing_cc_says_what_to_install,
        a_failed_build_keeps_the_old_output,
        no_output_replaces_a_source,
        an_output_that_is_a_pipe_or_a_link_stays_one,
        build_refuses_staging_that_run_interprets,
        build_refuses_a_file_that_exits_while_loading,
        paths_may_hold_spaces,
        imports_nest_to_a_bounded_depth,
        emit_writes_each_text_form,
        an_object_has_machine_code_and_its_core,
        an_object_is_read_back_without_its_source,
        an_unreadable_object_is_refused_with_the_reason,
        a_file_with_a_language_is_no_object,
    ]
}

const HELLO: &str = "return (k) { k \"hello\" }\n";

/// A language that reads the word `x`, and gives `value`.
fn language(value: &str) -> String {
    format!(
        "import std.tokens (Space);\n\
         pub grammar L {{ skip Space; entry File ::= \"x\" => \"{value}\"; }}\n"
    )
}

fn a_new_project_builds_far_from_the_checkout() -> Verdict {
    let scratch = Scratch::with(&[])?;
    let script = "cp \"$0\" mdsl && PATH=$PWD:$PATH && \
                  mdsl new hello >/dev/null && cd hello && mdsl build && build/hello '1 + 2 * 3'";
    run(command("sh", scratch.root()).args(["-c", script, MDSL]))?
        .prints("Hello! 2 * (10 + 11) is 42\n1 + 2 * 3 is 7\n")
}

fn a_new_project_has_a_test_that_can_fail() -> Verdict {
    let scratch = Scratch::with(&[("sum.calc", "1 + 2\n")])?;
    scratch.mdsl(&["new", "app"])?.success()?;
    let in_project = |args: &[&str]| run(command(MDSL, &scratch.path("app")).args(args));
    in_project(&["run", "../sum.calc"])?.prints("3\n")?;
    in_project(&["run", "sum.calc"])?.prints("42\n")?;
    in_project(&["test"])?.success()?;
    let broken = scratch.read("app/src/calc.mdsl")?.replace("l - r", "r - l");
    scratch.write("app/src/calc.mdsl", broken)?;
    in_project(&["test"])?.fails(1, "")
}

fn new_leaves_an_existing_folder_alone() -> Verdict {
    let scratch = Scratch::with(&[("app/notes", "mine")])?;
    scratch.mdsl(&["new", "app"])?.fails(1, "app exists already")?;
    scratch.mdsl(&["new", "app/notes"])?.fails(1, "app/notes exists already")?;
    ensure(!scratch.path("app/mdsl.toml").exists(), "a manifest was written")
}

fn a_project_is_found_from_any_of_its_folders() -> Verdict {
    let scratch = Scratch::with(&[
        ("mdsl.toml", "[package]\nname = \"app\"\nmain = \"bin/start.cps\"\n"),
        ("bin/start.cps", "$import \"text.hello\" return"),
        ("src/text/hello.cps", HELLO),
    ])?;
    let from_bin = |args: &[&str]| run(command(MDSL, &scratch.path("bin")).args(args));
    from_bin(&["build"])?.prints("")?;
    scratch.execute("build/app")?.prints("hello\n")?;
    scratch.write("src/text/hello.cps", "return oops")?;
    from_bin(&["check"])?.fails(1, "--> ../src/text/hello.cps:1:8")
}

fn mistakes_in_the_manifest_have_a_place() -> Verdict {
    let mistakes = [
        ("[package]\nname = \"a\"\nmian = \"b\"\n", "unknown field `mian`", "3:1"),
        ("[package]\nname = 1\n", "expected a string", "2:8"),
        ("[package]\nname = \"../a\"\n", "must be the name of a file", "2:8"),
        ("[package]\nname = \"a\"\n", "the project has no file src/main.mdsl", "2:8"),
        ("[package\n", "expected `]`", "1:9"),
        ("", "missing field `package`", "1:1"),
        ("[package]\nname = \"a\"\nmain = \"a.x\"\n[languages]\nx = \"y\"\n", "module `y`", "5:5"),
    ];
    for (manifest, message, place) in mistakes {
        let scratch = Scratch::with(&[("mdsl.toml", manifest), ("a.x", "")])?;
        scratch.mdsl(&["check"])?.fails(1, message)?;
        scratch.mdsl(&["check"])?.fails(1, &format!("--> mdsl.toml:{place}"))?;
    }
    Ok(())
}

fn a_language_comes_from_the_flag_then_the_header_then_the_extension() -> Verdict {
    let scratch = Scratch::with(&[
        ("mdsl.toml", "[package]\nname = \"a\"\n[languages]\nx = \"manifest\"\n"),
        ("src/manifest.mdsl", &language("manifest")),
        ("src/header.mdsl", &language("header")),
        ("src/flag.mdsl", &language("flag")),
        ("elsewhere/path.mdsl", &language("path")),
        ("bare.x", "x\n"),
        ("headed.x", "#lang header\nx\n"),
        ("core.txt", "#lang core\nreturn 1\n"),
    ])?;
    scratch.mdsl(&["run", "bare.x"])?.prints("manifest\n")?;
    scratch.mdsl(&["run", "headed.x"])?.prints("header\n")?;
    scratch.mdsl(&["run", "--lang", "flag", "headed.x"])?.prints("flag\n")?;
    scratch.mdsl(&["run", "--lang", "elsewhere/path.mdsl", "headed.x"])?.prints("path\n")?;
    scratch.mdsl(&["run", "core.txt"])?.prints("1\n")
}

fn a_wrong_command_line_is_status_2() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", HELLO)])?;
    let lines: [&[&str]; 6] = [
        &[],
        &["frobnicate"],
        &["new"],
        &["emit", "c", "a.cps"],
        &["run", "--fast", "a.cps"],
        &["run", "a.cps", "argument"],
    ];
    lines.iter().try_for_each(|args| scratch.mdsl(args)?.fails(2, "--help"))
}

fn missing_input_is_status_1() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", HELLO), ("a.txt", "")])?;
    scratch.mdsl(&["run"])?.fails(1, "there is no mdsl.toml")?;
    scratch.mdsl(&["run", "b.cps"])?.fails(1, "cannot read b.cps: no such file")?;
    scratch.mdsl(&["run", "."])?.fails(1, "cannot read .: is a directory")?;
    scratch.mdsl(&["run", "a.txt"])?.fails(1, "cannot tell which language a.txt is in")?;
    scratch.mdsl(&["run", "--lang", "b", "a.txt"])?.fails(1, "unknown module `b`")?;
    scratch.mdsl(&["run", "--lang", "a", "a.txt"])?.fails(1, "`a` is not a language")?;
    scratch.mdsl(&["parse", "a.cps"])?.fails(1, "has no syntax tree")?;
    scratch.mdsl(&["build", "a.cps", "-o", "b/a"])?.fails(1, "its folder does not exist")?;
    scratch.mdsl(&["bootstrap"])?.fails(1, "works in a checkout")?;
    run(command(MDSL, scratch.root()).args(["run", "a.cps"]).env("MDSL_HOME", "."))?
        .fails(1, "MDSL_HOME is .")
}

fn a_missing_cc_says_what_to_install() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", HELLO)])?;
    let without_cc = |action| {
        let mut mdsl = command(MDSL, scratch.root());
        run(mdsl.args([action, "a.cps"]).env("PATH", scratch.root()).env_remove("CC"))
    };
    without_cc("build")?.fails(1, "install")?;
    without_cc("run")?.prints("hello\n")
}

fn a_failed_build_keeps_the_old_output() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", HELLO)])?;
    scratch.mdsl(&["build", "a.cps"])?.prints("")?;
    scratch.write("a.cps", "return \"new\"")?;
    run(command(MDSL, scratch.root()).args(["build", "a.cps"]).env("CC", "false"))?.fails(1, "")?;
    scratch.write("a.cps", "return (")?;
    scratch.mdsl(&["build", "a.cps"])?.fails(1, "a.cps:1:9")?;
    ensure(fs::read_dir(scratch.root())?.count() == 2, "a failed build left a file behind")?;
    scratch.execute("a")?.prints("hello\n")
}

fn no_output_replaces_a_source() -> Verdict {
    let main = "#lang core\n$import \"b\" (b) read_text \"data\" return";
    let scratch = Scratch::with(&[("a", main), ("b.cps", HELLO), ("data", "1")])?;
    let refusal = "it is one of the program's sources";
    scratch.mdsl(&["build", "a"])?.fails(1, refusal)?;
    scratch.mdsl(&["build", "a", "-o", "./b.cps"])?.fails(1, refusal)?;
    scratch.mdsl(&["build", "a", "-o", "data"])?.fails(1, refusal)?;
    scratch.mdsl(&["emit", "core", "a", "-o", "a"])?.fails(1, refusal)?;
    compare("the source", main, &scratch.read("a")?)
}

fn an_output_that_is_a_pipe_or_a_link_stays_one() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", HELLO), ("linked", "")])?;
    let script = "mkfifo pipe && ln -s linked link && { timeout 200 cat pipe > piped & } && \
                  \"$0\" build a.cps -o pipe && test -p pipe && wait && chmod +x piped && ./piped && \
                  \"$0\" build a.cps -o link && test -L link && ./linked";
    run(command("sh", scratch.root()).args(["-c", script, MDSL]))?.prints("hello\nhello\n")
}

fn build_refuses_staging_that_run_interprets() -> Verdict {
    let scratch =
        Scratch::with(&[("a.cps", "return (k) { $import \"b\" (b) b k }"), ("b.cps", HELLO)])?;
    scratch.mdsl(&["run", "a.cps"])?.prints("hello\n")?;
    scratch.mdsl(&["build", "a.cps"])?.fails(1, "--> a.cps:1:14")
}

fn build_refuses_a_file_that_exits_while_loading() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", "print 1 () exit")])?;
    scratch.mdsl(&["run", "a.cps"])?.prints("1\n")?;
    scratch.mdsl(&["build", "a.cps"])?.fails(1, "`exit` was called while loading")
}

fn paths_may_hold_spaces() -> Verdict {
    let scratch =
        Scratch::with(&[("my files/é 1.cps", "$import \"b\" return"), ("my files/b.cps", HELLO)])?;
    scratch.mdsl(&["build", "my files/é 1.cps", "-o", "my files/the program"])?.prints("")?;
    scratch.execute("my files/the program")?.prints("hello\n")
}

fn imports_nest_to_a_bounded_depth() -> Verdict {
    let scratch = Scratch::with(&[("m600.cps", HELLO)])?;
    for index in 0..600 {
        scratch.write(format!("m{index}.cps"), format!("$import \"m{}\" return", index + 1))?;
    }
    scratch.mdsl(&["run", "m200.cps"])?.prints("hello\n")?;
    scratch.mdsl(&["run", "m0.cps"])?.fails(1, "imports are nested more than 500 deep")
}

const LIBRARY: &str = "let twice (x, k) { x * 2 k }\nmap() (m)\ninsert m \"twice\" twice return\n";

fn emit_writes_each_text_form() -> Verdict {
    let scratch = Scratch::with(&[("lib.cps", LIBRARY)])?;
    for (form, wanted) in [("core", "x * 2 k"), ("clif", "function"), ("asm", "%r")] {
        let text = scratch.mdsl(&["emit", form, "lib.cps"])?.success()?;
        ensure(text.contains(wanted), &text)?;
        scratch.mdsl(&["emit", form, "lib.cps", "-o", form])?.prints("")?;
        compare(form, &text, &scratch.read(form)?)?;
    }
    Ok(())
}

fn an_object_has_machine_code_and_its_core() -> Verdict {
    let scratch = Scratch::with(&[("src/lib.cps", LIBRARY)])?;
    scratch.mdsl(&["emit", "obj", "src/lib.cps"])?.prints("--- stderr\nwrote lib.o\n")?;
    let bytes = fs::read(scratch.path("lib.o"))?;
    let file = object::File::parse(&*bytes)?;
    let code = file.sections().any(|part| part.kind() == SectionKind::Text && part.size() > 0);
    ensure(code, "the object has no machine code")?;
    let stored = scratch.mdsl(&["emit", "core", "lib.o"])?.success()?;
    scratch.mdsl(&["emit", "core", "src/lib.cps"])?.prints(&stored)
}

fn an_object_is_read_back_without_its_source() -> Verdict {
    let source = "fn square(x) { x * x }\npub fn main() { print(square(7)); }\n";
    let scratch = Scratch::with(&[("app.mdsl", source)])?;
    let emitted = |form, file| scratch.mdsl(&["emit", form, file])?.success();
    let (clif, asm) = (emitted("clif", "app.mdsl")?, emitted("asm", "app.mdsl")?);
    scratch.mdsl(&["emit", "obj", "app.mdsl", "-o", "app.o"])?.prints("")?;
    fs::remove_file(scratch.path("app.mdsl"))?;
    compare("clif", &clif, &emitted("clif", "app.o")?)?;
    compare("asm", &asm, &emitted("asm", "app.o")?)?;
    scratch.mdsl(&["emit", "obj", "app.o", "-o", "copy.o"])?.prints("")?;
    scratch.mdsl(&["emit", "core", "copy.o", "-o", "again.cps"])?.prints("")?;
    scratch.mdsl(&["run", "again.cps"])?.prints("49\n")?;
    scratch.mdsl(&["emit", "core", "app.o", "-o", "app.o"])?.fails(1, "cannot write app.o")
}

fn an_unreadable_object_is_refused_with_the_reason() -> Verdict {
    let scratch = Scratch::with(&[("lib.cps", LIBRARY), ("c.c", "int answer = 42;\n")])?;
    scratch.mdsl(&["emit", "obj", "lib.cps", "-o", "lib.o"])?.prints("")?;
    run(command("cc", scratch.root()).args(["-c", "c.c"]))?.success()?;
    let good = fs::read(scratch.path("lib.o"))?;
    let file = object::File::parse(&*good)?;
    let (start, _) =
        file.section_by_name(".mdsl.core").and_then(|it| it.file_range()).ok_or("no core")?;
    let changed = |offset: usize, change: fn(u8) -> u8| {
        let mut bytes = good.clone();
        bytes[start as usize + offset] = change(bytes[start as usize + offset]);
        bytes
    };
    for (bytes, why) in [
        (Vec::new(), "it is not an ELF object file"),
        (b"some text\n".to_vec(), "it is not an ELF object file"),
        (fs::read(scratch.path("c.o"))?, "it holds no module's core"),
        (good[..good.len() / 2].to_vec(), "it is truncated or damaged"),
        (changed(20, |byte| !byte), "it is truncated or damaged"),
        (changed(4, |_| 99), "it is in format 99"),
    ] {
        scratch.write("bad.o", bytes)?;
        scratch.mdsl(&["emit", "core", "bad.o"])?.fails(1, &format!("cannot read bad.o: {why}"))?;
    }
    scratch.mdsl(&["emit", "core", "missing.o"])?.fails(1, "cannot read missing.o")
}

fn a_file_with_a_language_is_no_object() -> Verdict {
    let scratch = Scratch::with(&[("a.o", "#lang core\nreturn 1\n"), ("b.o", "return 2\n")])?;
    scratch.mdsl(&["emit", "core", "a.o"])?.prints("return 1\n")?;
    scratch.mdsl(&["emit", "core", "--lang", "core", "b.o"])?.prints("return 2\n")
}
