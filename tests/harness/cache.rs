//! The cache of modules. Each test has one of its own, which starts empty.

use crate::Verdict;
use crate::events::{self, Observed};
use crate::support::{MDSL, Outcome, Scratch, checkout, command, compare, ensure, entries, run};
use libtest_mimic::{Failed, Trial};
use mdsl_build::report::Event;
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

pub fn trials() -> Vec<Trial> {
    crate::trials![
        an_edit_compiles_only_what_depends_on_it,
        a_file_read_while_loading_is_a_source,
        a_new_file_that_hides_a_module_is_noticed,
        places_follow_the_name_of_the_file,
        loading_with_an_effect_happens_every_time,
        a_caught_failure_is_tried_again,
        state_is_never_carried_from_one_program_to_another,
        values_keep_their_identity_across_objects,
        outputs_are_the_same_cold_and_warm,
        machine_code_is_reused_while_the_program_is_the_same,
        an_edit_compiles_only_the_functions_that_it_changes,
        damaged_entries_are_rebuilt,
        an_entry_under_another_name_is_not_used,
        an_entry_that_another_user_controls_is_not_used,
        a_cache_that_cannot_be_written_only_costs_time,
        concurrent_commands_share_a_cache,
        the_cache_is_private_and_bounded,
        long_work_says_so_on_a_terminal,
        clean_removes_only_objects,
        bootstrap_leaves_the_cache_alone,
    ]
}

const CHAIN: [(&str, &str); 4] = [
    ("main.mdsl", "import a; import b;\nfn main() { print(a.x, b.x); }\n"),
    ("a.mdsl", "import c;\npub let x = c.x + 1;\n"),
    ("b.mdsl", "pub let x = 20;\n"),
    ("c.mdsl", "pub let x = 10;\n"),
];

const CORE_CHAIN: [(&str, &str); 2] =
    [("main.cps", "$import \"a\" (a) return (k) { k a }"), ("a.cps", "return [\"a\", 1]")];

fn cached(scratch: &Scratch, program: &str) -> Command {
    let mut command = command(program, scratch.root());
    command.env("MDSL_CACHE", scratch.path("cache"));
    command
}

fn mdsl(scratch: &Scratch, args: &[&str]) -> Result<Outcome, Failed> {
    run(cached(scratch, MDSL).args(args))
}

fn observe(scratch: &Scratch, args: &[&str]) -> Result<Observed, Failed> {
    events::observe(cached(scratch, MDSL).args(args))
}

/// Checks that `module` was compiled and not cached, for a reason that starts with `why`.
fn is_uncached(observed: &Observed, module: &str, why: &str) -> Verdict {
    let is_it = |&(file, reason): &(&str, Option<&str>)| {
        file == module && reason.is_some_and(|reason| reason.starts_with(why))
    };
    observed
        .ensure(observed.compiled().iter().any(is_it), &format!("wanted {module} uncached: {why}"))
}

/// Checks what running `file` prints, and which of the test's files are compiled for it.
fn compiles(scratch: &Scratch, file: &str, printed: &str, wanted: &[&str]) -> Verdict {
    let observed = observe(scratch, &["run", file])?;
    let files = observed.compiled().into_iter().map(|(file, _)| file);
    let own: Vec<_> = files.filter(|file| scratch.path(file).exists()).collect();
    compare("what was compiled", &wanted.join("\n"), &own.join("\n"))?;
    compare("the output", printed, &observed.outcome.stdout)
}

fn an_edit_compiles_only_what_depends_on_it() -> Verdict {
    let scratch = Scratch::with(&CHAIN)?;
    compiles(&scratch, "main.mdsl", "11 20\n", &["c.mdsl", "a.mdsl", "b.mdsl", "main.mdsl"])?;
    scratch.write("c.mdsl", scratch.read("c.mdsl")?)?;
    mdsl(&scratch, &["check", "-v", "main.mdsl"])?.prints(
        "--- stderr\nreused stdlib/fragments.cps\nreused bootstrap/langdsl.cps\n\
         reused c.mdsl\nreused a.mdsl\nreused b.mdsl\nreused main.mdsl\n",
    )?;
    scratch.write("c.mdsl", "pub let x = 30;\n")?;
    compiles(&scratch, "main.mdsl", "31 20\n", &["c.mdsl", "a.mdsl", "main.mdsl"])?;
    scratch.write("b.mdsl", "pub let x = 40;\n")?;
    compiles(&scratch, "main.mdsl", "31 40\n", &["b.mdsl", "main.mdsl"])?;
    scratch.write("c.mdsl", "import a;\n")?;
    mdsl(&scratch, &["run", "main.mdsl"])?.fails(1, "import cycle: a.mdsl -> c.mdsl -> a.mdsl")?;
    fs::remove_file(scratch.path("c.mdsl"))?;
    mdsl(&scratch, &["run", "main.mdsl"])?.fails(1, "--> a.mdsl:1:8")
}

fn a_file_read_while_loading_is_a_source() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    scratch.write("a.cps", "read_text \"data\" return")?;
    scratch.write("data", "one")?;
    compiles(&scratch, "main.cps", "one\n", &["a.cps", "main.cps"])?;
    compiles(&scratch, "main.cps", "one\n", &[])?;
    mdsl(&scratch, &["build", "main.cps", "-o", "data"])?.fails(1, "the program's sources")?;
    scratch.write("data", "two")?;
    compiles(&scratch, "main.cps", "two\n", &["a.cps", "main.cps"])
}

fn a_new_file_that_hides_a_module_is_noticed() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    compiles(&scratch, "main.cps", "[\"a\", 1]\n", &["a.cps", "main.cps"])?;
    scratch.write("a.mdsl", "pub let x = 2;\n")?;
    compiles(&scratch, "main.cps", "{\"x\": 2}\n", &["a.mdsl", "main.cps"])
}

fn places_follow_the_name_of_the_file() -> Verdict {
    let text = "return (k) {\n  1 / 0 k\n}";
    let scratch = Scratch::with(&[("one.cps", text), ("two.cps", text)])?;
    for file in ["one.cps", "two.cps", "./one.cps", "one.cps"] {
        mdsl(&scratch, &["run", file])?.fails(1, &format!("--> {file}:2:3"))?;
    }
    Ok(())
}

fn loading_with_an_effect_happens_every_time() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    let effects = [
        ("print \"x\" ()", "it prints"),
        ("warning \"x\" ()", "it warns"),
        ("write_text \"out\" \"x\" ()", "it writes a file"),
        ("$clock (t)", "it reads the clock"),
        ("$now (t)", "it reads the clock"),
        ("$read_line (t)", "it reads standard input"),
        ("$read_input (t)", "it reads standard input"),
        ("read_text \"/dev/null\" (t)", "it reads a device"),
        ("$open_text \"main.cps\" (t)", "it opens a file"),
    ];
    for (effect, why) in effects {
        scratch.write("a.cps", format!("{effect} return 1"))?;
        mdsl(&scratch, &["check", "main.cps"])?.success()?;
        is_uncached(&observe(&scratch, &["check", "main.cps"])?, "a.cps", why)?;
        is_uncached(&observe(&scratch, &["check", "main.cps"])?, "main.cps", "")?;
    }
    scratch
        .write("c.mdsl", "import std.c (C);\nlet c = #C { int abs(int); };\nlet x = c.abs(-1);")?;
    is_uncached(&observe(&scratch, &["check", "c.mdsl"])?, "c.mdsl", "it calls C")
}

fn a_caught_failure_is_tried_again() -> Verdict {
    for (action, file) in [("read_text \"late\"", "late"), ("$import \"late\"", "late.cps")] {
        let text = format!("$catch (e) {{ return 0 }} () {action} (v) $uncatch () return 1");
        let scratch = Scratch::with(&[("main.cps", &text)])?;
        mdsl(&scratch, &["run", "main.cps"])?.prints("0\n")?;
        scratch.write(file, "return nil")?;
        mdsl(&scratch, &["run", "main.cps"])?.prints("1\n")?;
    }
    Ok(())
}

fn state_is_never_carried_from_one_program_to_another() -> Verdict {
    let scratch = Scratch::with(&[
        ("counter.mdsl", "var n = 0;\npub fn peek() { n }\npub fn next() { n = n + 1; n }\n"),
        ("takes.mdsl", "import counter;\npub let x = counter.next();\n"),
        ("looks.mdsl", "import counter;\npub let x = counter.peek();\n"),
        ("alone.mdsl", "import looks; import counter;\nfn main() { [looks.x, counter.next()] }"),
        (
            "after.mdsl",
            "import takes; import looks; import counter;\nfn main() { [looks.x, counter.next()] }",
        ),
    ])?;
    for _ in 0..2 {
        mdsl(&scratch, &["run", "after.mdsl"])?.prints("[1, 2]\n")?;
        mdsl(&scratch, &["run", "alone.mdsl"])?.prints("[0, 1]\n")?;
    }
    compiles(&scratch, "alone.mdsl", "[0, 1]\n", &[])?;
    compiles(&scratch, "after.mdsl", "[1, 2]\n", &["takes.mdsl", "looks.mdsl", "after.mdsl"])
}

fn values_keep_their_identity_across_objects() -> Verdict {
    let main = "import left; import right;\n\
                fn main() { store(left.c, 2); [load(right.c), left.f == right.f] }\n";
    let side = "import base;\npub let c = base.c;\npub let f = base.f;\n";
    let scratch = Scratch::with(&[
        ("base.mdsl", "pub let c = cell(1);\npub fn f() { 1 }\n"),
        ("left.mdsl", side),
        ("right.mdsl", side),
        ("main.mdsl", main),
    ])?;
    mdsl(&scratch, &["run", "main.mdsl"])?.prints("[2, true]\n")?;
    compiles(&scratch, "main.mdsl", "[2, true]\n", &[])?;
    scratch.write("right.mdsl", format!("{side}\n"))?;
    compiles(&scratch, "main.mdsl", "[2, true]\n", &["right.mdsl", "main.mdsl"])
}

/// With no cache, with an empty one, with a full one, and with all but the first file's object.
fn outputs_are_the_same_cold_and_warm() -> Verdict {
    for (example, file) in [("lox", "tour.lox"), ("report", "src/main.mdsl")] {
        let scratch = Scratch::with(&[])?;
        scratch.copy(&checkout().join("examples").join(example), "")?;
        for form in [&["build"][..], &["emit", "core"]] {
            let output = |megabytes: &str| {
                let mut mdsl = cached(&scratch, MDSL);
                run(mdsl.env("MDSL_CACHE_MB", megabytes).args(form).args([file, "-o", "out"]))?
                    .success()?;
                Ok::<_, Failed>(fs::read(scratch.path("out"))?)
            };
            let (plain, text) = (output("0")?, scratch.read(file)?);
            mdsl(&scratch, &["clean"])?.success()?;
            ensure(output("99")? == plain, &format!("{form:?} of {example} differs when cold"))?;
            ensure(output("99")? == plain, &format!("{form:?} of {example} differs when warm"))?;
            scratch.write(file, text + "\n")?;
            ensure(output("99")? == output("0")?, &format!("{form:?} of {example}, once edited"))?;
        }
    }
    Ok(())
}

fn machine_code_is_reused_while_the_program_is_the_same() -> Verdict {
    let text = "print \"loading\" () read_text \"data\" (text) int text (n) return (k) { k n }";
    let scratch = Scratch::with(&[("main.cps", text)])?;
    for (data, is_new) in [("1", true), ("1", false), ("2", true), ("1", false)] {
        scratch.write("data", data)?;
        let event =
            if is_new { Event::ProgramCompiled { uncached: None } } else { Event::ProgramReused };
        let ran = observe(&scratch, &["run", "main.cps"])?;
        compare("the output", &format!("loading\n{data}\n"), &ran.outcome.stdout)?;
        ran.includes(event.clone())?;
        observe(&scratch, &["build", "main.cps"])?.includes(event)?;
        scratch.execute("main")?.prints(&format!("{data}\n"))?;
    }
    Ok(())
}

fn an_edit_compiles_only_the_functions_that_it_changes() -> Verdict {
    let function = |k| format!("fn f{k}(n) {{ if n < 1 {{ {k} }} else {{ 1 + f{k}(n - 1) }} }}\n");
    let functions: String = (10..30).map(function).collect();
    let calls: String = (10..30).map(|k| format!(" + f{k}(len(args))")).collect();
    let text = format!("{functions}fn main(args) {{ 0{calls} }}\n");
    let scratch = Scratch::with(&[("main.mdsl", &text)])?;
    mdsl(&scratch, &["build", "main.mdsl"])?.success()?;
    scratch.execute("main")?.prints("390\n")?;

    // This also moves every later place in the file.
    scratch.write("main.mdsl", text.replace("{ 12 }", "{\n 1012 }"))?;
    let rebuilt = observe(&scratch, &["build", "main.mdsl"])?;
    let is_few =
        |event: &Event| matches!(event, Event::FunctionsReused { reused: 19.., compiled: 1..=2 });
    rebuilt.ensure(rebuilt.events.iter().any(is_few), "too many functions were compiled")?;
    scratch.execute("main")?.prints("1390\n")?;
    let mut plain = cached(&scratch, MDSL);
    run(plain.env("MDSL_CACHE_MB", "0").args(["build", "main.mdsl", "-o", "plain"]))?.success()?;
    let is_same = fs::read(scratch.path("main"))? == fs::read(scratch.path("plain"))?;
    ensure(is_same, "the executable depends on the cache")
}

fn damaged_entries_are_rebuilt() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    let check = |compiled| compiles(&scratch, "main.cps", "[\"a\", 1]\n", compiled);
    check(&["a.cps", "main.cps"])?;
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..20 {
        for entry in entries(&scratch.path("cache")) {
            let mut bytes = fs::read(&entry)?;
            let at = if round == 0 { 0 } else { random.usize(..bytes.len()) };
            match round % 3 {
                0 => bytes.truncate(at),
                1 => bytes[at] ^= 1 << random.u8(..8),
                _ => bytes.insert(at, 0xAA),
            }
            fs::write(entry, bytes)?;
        }
        check(&["a.cps", "main.cps"])?;
    }
    check(&[])
}

fn an_entry_under_another_name_is_not_used() -> Verdict {
    let scratch = Scratch::with(&[("one.cps", "return 1"), ("two.cps", "return 2")])?;
    compiles(&scratch, "one.cps", "1\n", &["one.cps"])?;
    let before = entries(&scratch.path("cache"));
    compiles(&scratch, "two.cps", "2\n", &["two.cps"])?;
    let mut added = entries(&scratch.path("cache"));
    added.retain(|entry| !before.contains(entry));
    for other in before {
        added.iter().try_for_each(|entry| fs::copy(&other, entry).map(drop))?;
        compiles(&scratch, "two.cps", "2\n", &["two.cps"])?;
    }
    Ok(())
}

fn an_entry_that_another_user_controls_is_not_used() -> Verdict {
    let scratch = Scratch::with(&[("one.cps", "return 1")])?;
    let check = |compiled| compiles(&scratch, "one.cps", "1\n", compiled);
    check(&["one.cps"])?;
    let objects = entries(&scratch.path("cache"));
    objects.iter().try_for_each(|it| fs::set_permissions(it, PermissionsExt::from_mode(0o620)))?;
    check(&["one.cps"])?;
    // Only root can give a file away.
    if objects.iter().all(|it| std::os::unix::fs::chown(it, Some(65_533), None).is_ok()) {
        check(&["one.cps"])?;
    }
    check(&[])
}

fn a_cache_that_cannot_be_written_only_costs_time() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    let full = "(ulimit -f 0; \"$0\" run main.cps 2>&1; echo $?) | cat";
    run(cached(&scratch, "sh").args(["-c", full, MDSL]))?.prints("[\"a\", 1]\n0\n")?;
    scratch.write("cache", "a file, where a folder should be")?;
    mdsl(&scratch, &["run", "main.cps"])?.prints("[\"a\", 1]\n")?;
    let mut homeless = command(MDSL, scratch.root());
    homeless.env_remove("MDSL_CACHE").env_remove("XDG_CACHE_HOME").env_remove("HOME");
    run(homeless.args(["run", "main.cps"]))?.prints("[\"a\", 1]\n")
}

fn concurrent_commands_share_a_cache() -> Verdict {
    let scratch = Scratch::with(&CHAIN)?;
    let script = "for n in 1 2 3 4; do \"$0\" run main.mdsl > $n & \"$0\" clean > /dev/null & done; \
                  wait; cat 1 2 3 4";
    run(cached(&scratch, "sh").args(["-c", script, MDSL]))?.prints(&"11 20\n".repeat(4))?;
    mdsl(&scratch, &["run", "main.mdsl"])?.prints("11 20\n")?;
    compiles(&scratch, "main.mdsl", "11 20\n", &[])
}

fn the_cache_is_private_and_bounded() -> Verdict {
    let scratch = Scratch::with(&[])?;
    let mut mdsl = command(MDSL, scratch.root());
    mdsl.env_remove("MDSL_CACHE").env("XDG_CACHE_HOME", scratch.root()).env("MDSL_CACHE_MB", "1");
    mdsl.args(["check", "big.cps"]);
    for number in 0..8 {
        scratch.write("big.cps", format!("return \"{}\"", number.to_string().repeat(200_000)))?;
        run(&mut mdsl)?.prints("")?;
    }
    let (folder, mut size) = (scratch.path("mdsl"), 0);
    for path in entries(&folder).iter().chain([&folder]) {
        let metadata = fs::metadata(path)?;
        ensure(metadata.permissions().mode() & 0o077 == 0, "others can use the cache")?;
        size += metadata.len();
    }
    ensure(size <= 1 << 20, &format!("the cache holds {size} bytes"))?;
    events::observe(&mdsl)?.includes(Event::ModuleReused { file: "big.cps".into() })?;
    run(mdsl.env("MDSL_CACHE_MB", "big"))?.fails(1, "MDSL_CACHE_MB is big")
}

/// Loading waits for its input, which ends only when the terminal has shown something.
fn long_work_says_so_on_a_terminal() -> Verdict {
    let scratch = Scratch::with(&[("slow.cps", "$read_line return")])?;
    let terminal = nix::pty::openpty(None, None)?;
    let mut check = cached(&scratch, "timeout");
    check.args(["200", MDSL, "check", "slow.cps"]).stdin(Stdio::piped()).stderr(terminal.slave);
    let mut child = check.spawn()?;
    drop(check);
    let mut lines = BufReader::new(fs::File::from(terminal.master)).lines().map_while(Result::ok);
    let is_shown = lines.any(|line| line == "compiling slow.cps ...");
    ensure(child.wait()?.success() && is_shown, "the terminal showed no progress")
}

fn clean_removes_only_objects() -> Verdict {
    let scratch = Scratch::with(&CORE_CHAIN)?;
    let clean = |count| {
        let folder = scratch.path("cache");
        mdsl(&scratch, &["clean"])?
            .prints(&format!("removed {count} objects from {}\n", folder.display()))
    };
    clean(0)?;
    let others = ["cache/main.o", "cache/mdsl-notes.o", "cache/more"].map(|it| scratch.path(it));
    others.iter().try_for_each(|file| scratch.write(file, "mine"))?;
    mdsl(&scratch, &["check", "main.cps"])?.prints("")?;
    clean(3)?;
    ensure(entries(&scratch.path("cache")) == others, "other files were removed, or objects left")
}

fn bootstrap_leaves_the_cache_alone() -> Verdict {
    let scratch = Scratch::with(&[])?;
    run(cached(&scratch, MDSL).current_dir(checkout()).args(["bootstrap", "--check"]))?
        .success()?;
    ensure(!scratch.path("cache").exists(), "the cache was written")
}
