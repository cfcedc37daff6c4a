//! Killed builds, full disks, closed pipes, builds at the same time, and odd names.

use crate::Verdict;
use crate::support::{MDSL, Outcome, Scratch, command, compare, ensure, entries, run};
use libtest_mimic::{Failed, Trial};
use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        a_killed_build_leaves_the_old_program_or_the_new,
        a_full_disk_is_an_error_that_changes_nothing,
        a_program_can_catch_a_full_disk,
        eight_builds_share_a_cache_and_an_output,
        a_closed_pipe_ends_every_command_quietly,
        a_closed_pipe_is_no_false_success,
        names_are_only_data,
        a_source_is_safe_under_any_name,
        a_replaced_file_stays_private,
        a_link_to_no_file_is_written_through,
        a_failed_tool_is_named,
    ]
}

const OLD: &str = "return (k) { k \"old\" }";
const NEW: &str = "return (k) { k \"new\" }";
const LIBRARY: &str = "map \"f\" (k) { k 1 } return";

/// A command with a cache and a folder for temporary files of the test's own.
fn isolated(scratch: &Scratch, program: &str) -> Result<Command, Failed> {
    fs::create_dir_all(scratch.path("tmp"))?;
    let mut command = command(program, scratch.root());
    command.env("MDSL_CACHE", scratch.path("cache")).env("TMPDIR", scratch.path("tmp"));
    Ok(command)
}

/// Runs a script in which `$0` is mdsl.
fn shell(scratch: &Scratch, script: &str) -> Result<Outcome, Failed> {
    run(isolated(scratch, "sh")?.args(["-c", script, MDSL]))
}

fn a_killed_build_leaves_the_old_program_or_the_new() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", OLD)])?;
    let mut build = isolated(&scratch, MDSL)?;
    run(build.args(["build", "a.cps", "--depfile", "a.d"]))?.prints("")?;
    scratch.write("a.cps", NEW)?;
    for milliseconds in [0, 2, 4, 6, 9, 13, 20, 30, 45, 70, 100] {
        fs::remove_dir_all(scratch.path("cache"))?;
        let mut child = build.spawn()?;
        std::thread::sleep(Duration::from_millis(milliseconds));
        child.kill()?;
        child.wait()?;
        let printed = scratch.execute("a")?.success()?;
        ensure(["old\n", "new\n"].contains(&&*printed), &printed)?;
        compare("the depfile", "a: a.cps\n\na.cps:\n", &scratch.read("a.d")?)?;
        run(isolated(&scratch, MDSL)?.args(["run", "a.cps"]))?.prints("new\n")?;
    }
    run(&mut build)?.prints("")?;
    scratch.execute("a")?.prints("new\n")
}

fn a_full_disk_is_an_error_that_changes_nothing() -> Verdict {
    let kept = ["a", "a.d", "a.o", "core", "liba.a", "page"];
    let scratch = Scratch::with(&[("a.cps", NEW), ("b.cps", LIBRARY), ("c.mdsl", "")])?;
    kept.iter().try_for_each(|file| scratch.write(Path::new("out").join(file), "old"))?;
    let commands = [
        (0, "build a.cps -o out/a --depfile out/a.d"),
        (100, "build a.cps -o out/a --depfile out/a.d"),
        (100, "build --lib b.cps -o out/liba.a"),
        (1, "emit obj a.cps -o out/a.o"),
        (0, "emit core a.cps -o out/core"),
        (1, "doc ./c.mdsl -o out/page"),
        (0, "run a.cps > printed"),
        (0, "new project"),
    ];
    for (blocks, line) in commands {
        let script = format!("(ulimit -f {blocks}; \"$0\" {line}; echo $?) 2>&1 | cat");
        let said = shell(&scratch, &script)?.success()?;
        ensure(said.contains(": file too large\n") && said.ends_with("\n1\n"), &said)?;
    }
    let now: Result<Vec<_>, _> = entries(&scratch.path("out")).iter().map(fs::read).collect();
    ensure(now? == kept.map(|_| b"old"), "the outputs changed")?;
    ensure(entries(&scratch.path("tmp")).is_empty(), "temporary files were left")?;
    scratch.mdsl(&["new", "project"])?.success().map(drop)
}

fn a_program_can_catch_a_full_disk() -> Verdict {
    let text = "fn main() { attempt(fn() { write_text(\"out\", \"x\") })[1].message }";
    let scratch = Scratch::with(&[("a.mdsl", text)])?;
    scratch.mdsl(&["build", "a.mdsl"])?.prints("")?;
    shell(&scratch, "(ulimit -f 0; ./a) | cat")?.prints("cannot write out: file too large\n")
}

fn eight_builds_share_a_cache_and_an_output() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", "$import \"b\" return"), ("b.cps", NEW)])?;
    let script = "mkdir out; for n in 1 2 3 4 5 6 7 8; do \
                  { \"$0\" build a.cps -o out/a --depfile out/a.d && out/a; } & done; wait; ls -A out tmp";
    shell(&scratch, script)?.prints(&("new\n".repeat(8) + "out:\na\na.d\n\ntmp:\n"))
}

/// The status, where nobody reads standard output, nor standard error if `both`; and what went
/// there.
fn unread(mut command: Command, both: bool) -> Result<(Option<i32>, String), Failed> {
    let (reader, writer) = std::io::pipe()?;
    drop(reader);
    // A process that another test is starting may still hold the other end.
    while std::io::Write::write_all(&mut &writer, b"\n").is_ok() {
        std::thread::yield_now();
    }
    let stderr = if both { writer.try_clone()?.into() } else { Stdio::piped() };
    let output = command.stdout(writer).stderr(stderr).output()?;
    Ok((output.status.code(), String::from_utf8(output.stderr)?))
}

fn mdsl(scratch: &Scratch, line: &str) -> Command {
    let mut mdsl = command(MDSL, scratch.root());
    mdsl.args(line.split(' '));
    mdsl
}

fn a_closed_pipe_ends_every_command_quietly() -> Verdict {
    let endless = "fn main() { while true { print(\"yes\"); } }";
    let scratch = Scratch::with(&[("a.mdsl", endless), ("a.json", "[1]"), ("typed", "1 + 1\n")])?;
    scratch.mdsl(&["build", "a.mdsl"])?.prints("")?;
    let lines = "run a.mdsl,run --interpret a.mdsl,check --json a.mdsl,emit core a.mdsl,\
                 emit clif a.mdsl,emit asm a.mdsl,parse a.json,parse --json a.json,new project,\
                 parse --trace a.json,completions bash,--help,--version,repl";
    let mut commands: Vec<_> = lines.split(',').map(|line| mdsl(&scratch, line)).collect();
    commands.push(command(scratch.path("a"), scratch.root()));
    commands.push(isolated(&scratch, MDSL)?);
    commands.last_mut().map(|last| last.arg("clean"));
    for mut command in commands {
        command.stdin(fs::File::open(scratch.path("typed"))?);
        let name = format!("{command:?}");
        let outcome = unread(command, false)?;
        ensure(outcome == (Some(0), String::new()), &format!("{name} gave {outcome:?}"))?;
    }
    Ok(())
}

fn a_closed_pipe_is_no_false_success() -> Verdict {
    let scratch = Scratch::with(&[
        ("wrong.mdsl", "fn main() { 1 + }"),
        ("wrong.json", "[1 2]"),
        ("failing.mdsl", "test \"fails\" { assert(false); }"),
        ("loud.mdsl", "fn talk() { while true { print(1); } }\nlet x = talk();"),
    ])?;
    let lines = "run -v wrong.mdsl,check wrong.mdsl,check --json wrong.mdsl,parse wrong.json,\
                 parse --json wrong.json,test failing.mdsl,check loud.mdsl,build loud.mdsl";
    for line in lines.split(',') {
        let (status, _) = unread(mdsl(&scratch, line), true)?;
        ensure(status == Some(1), &format!("`{line}` gave {status:?}"))?;
    }
    let (_, said) = unread(mdsl(&scratch, "build loud.mdsl"), false)?;
    ensure(said.contains("standard output was closed"), &said)
}

fn names_are_only_data() -> Verdict {
    let scratch = Scratch::with(&[])?;
    let name = "-o @a \"b\" 'c' $(touch d) `e`; #f *\\\n";
    let (file, folder) = (format!("{name}/*/{name}.cps"), format!("@{name}"));
    scratch.write(&file, LIBRARY)?;
    scratch.write(format!("{name}/{name}.cps"), NEW)?;
    fs::create_dir(scratch.path(&folder))?;
    let build = |args: &[&str]| {
        run(command(MDSL, scratch.root()).env("TMPDIR", &folder).arg("build").args(args))
    };
    let program = format!("{name}/{name}.cps");
    build(&[&format!("--output={name}!"), "--", &program])?.prints("")?;
    scratch.execute(&format!("{name}!"))?.prints("new\n")?;
    build(&["--lib", "-o", "libodd.a", "--", &file])?.prints("")?;
    scratch.write("host.c", "#include \"odd.h\"\nint main(void) { return !odd_f(NULL); }\n")?;
    let mut cc = command("cc", scratch.root());
    run(cc.args(["-Werror", "host.c", "libodd.a", "-lm", "-lpthread", "-ldl"]))?.prints("")?;
    scratch.execute("a.out")?.prints("")?;
    build(&["--lib", "--", &file])?.fails(1, "cannot be the name of a C library")
}

fn a_source_is_safe_under_any_name() -> Verdict {
    let (name, text) = (OsStr::from_bytes(b"caf\xE9"), "#lang core\nreturn 1");
    let scratch = Scratch::with(&[])?;
    scratch.write(name, text)?;
    std::os::unix::fs::symlink(name, scratch.path("link"))?;
    for output in [name, "link".as_ref()] {
        let mut mdsl = command(MDSL, scratch.root());
        run(mdsl.arg("build").arg(name).arg("-o").arg(output))?.fails(1, "sources")?;
    }
    scratch.write("unread.mdsl", "")?;
    scratch.mdsl(&["emit", "obj", "link", "-o", "unread.mdsl"])?.fails(1, "a LangDSL source")?;
    compare("the source", text, &scratch.read("link")?)
}

fn a_replaced_file_stays_private() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", "return 1"), ("out", "")])?;
    fs::set_permissions(scratch.path("out"), Permissions::from_mode(0o600))?;
    scratch.mdsl(&["emit", "core", "a.cps", "-o", "out"])?.prints("")?;
    let mode = fs::metadata(scratch.path("out"))?.permissions().mode() & 0o777;
    compare("the file", "600 return 1\n", &format!("{mode:o} {}", scratch.read("out")?))
}

fn a_link_to_no_file_is_written_through() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", "return 1")])?;
    // The tests' standard output is a file that has no name.
    let script = "ln -s later one && ln -s /proc/self/fd/1 two && for link in one two; do \
                  \"$0\" emit core a.cps -o $link && test -L $link; done && cat later >&2";
    shell(&scratch, script)?.prints("return 1\n--- stderr\nreturn 1\n")
}

fn a_failed_tool_is_named() -> Verdict {
    let scratch = Scratch::with(&[("a.cps", LIBRARY)])?;
    for (variable, line, job) in
        [("CC", "build a.cps", "link the program"), ("AR", "build --lib a.cps", "pack the library")]
    {
        for tool in ["true", "false"] {
            let said = format!("`{tool}` could not {job}");
            run(mdsl(&scratch, line).env(variable, tool))?.fails(1, &said)?;
        }
    }
    ensure(entries(scratch.root()).len() == 1, "a failed build wrote a file")
}
