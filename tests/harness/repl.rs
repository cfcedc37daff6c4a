//! `mdsl repl`, fed through a pipe and typed at on a terminal.

use crate::support::{MDSL, Outcome, Scratch, checkout, command, compare, ensure, run};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};
use std::fs::File;
use std::io::{Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    trials![
        definitions_last_and_errors_end_nothing,
        a_grammar_is_defined_and_tried,
        a_text_goes_on_only_while_it_is_unfinished,
        another_language_keeps_its_variables,
        a_language_of_whole_programs_keeps_its_definitions,
        lines_are_edited_and_remembered,
        ctrl_c_stops_a_loop,
    ]
}

fn fed(args: &[&str], input: &str) -> Result<Outcome, Failed> {
    let scratch = Scratch::with(&[("input", input)])?;
    run(command(MDSL, checkout()).arg("repl").args(args).stdin(File::open(scratch.path("input"))?))
}

fn definitions_last_and_errors_end_nothing() -> Verdict {
    let input = "var n = 1\nfn even(k) {\n\n  k == 0 or odd(k - 1)\n}\nn = n / 0\n1 + )\nnn\n\
                 fn odd(k) { k != 0 and even(k - 1) }\nn = n + 1;\n[n, even(n)]\n\
                 let n = \"new\"; n\nexit(4)\n5\n";
    let outcome = fed(&[], input)?;
    let places: Vec<_> = outcome.stderr.lines().filter_map(|it| it.split_once("--> ")).collect();
    let places: Vec<_> = places.into_iter().map(|(_, place)| place).collect();
    compare("the places", "<input>:6:5 <input>:7:5 <input>:8:1", &places.join(" "))?;
    ensure(outcome.stdout == "[2, true]\n\"new\"\n" && outcome.status == 4, &outcome.shown())
}

fn a_grammar_is_defined_and_tried() -> Verdict {
    let input = "import std.tokens (Integer);\ngrammar G {\n  entry E ::= a:Integer \"+\"\n\
                 b:Integer => { print(\"once\"); a + b };\n}\n#G(1+2) +\n3\nparse(G, \"2+2\")\n";
    fed(&[], input)?.prints("once\n6\nonce\n4\n")
}

fn a_text_goes_on_only_while_it_is_unfinished() -> Verdict {
    let input = "import std.sql (Sql)\nimport std.html\ntoken T = /t/\n#Sql(select\n  1 as a)\n\
                 str(#html.Html{<p>\n</p>})\ncore {\nreturn 2\n}\n";
    fed(&[], input)?.prints("[{\"a\": 1}]\n\"<p>\\n</p>\"\n2\n")?;
    let language = "import std.comments (block_comment);\nimport std.layout (Blank, block, lines);
        pub grammar Outline {
          skip Blank block_comment<\"{\", \"}\">;
          entry All ::= lines<Item>;
          Item ::= /[a-z]+/ | \":\" block<Item>;
        }";
    let scratch = Scratch::with(&[("outline.mdsl", language)])?;
    let language = scratch.path("outline.mdsl").display().to_string();
    let outcome = fed(&["--lang", &language], "a { and\nso on }\n:\n  b\n  c\n\nd\n")?;
    outcome.prints("[\"a\"]\n[[\"b\", \"c\"]]\n[\"d\"]\n")
}

fn another_language_keeps_its_variables() -> Verdict {
    let input = "let i = 1;\nwhile i < 9 {\n  i = i * 2;\n}\nprint i;\nprint";
    let outcome = fed(&["--lang", "examples/tiny/tiny.mdsl"], input)?;
    let ends_early = outcome.stderr.contains("found the end of the input");
    ensure(outcome.stdout == "16\n" && ends_early && outcome.status == 0, &outcome.shown())
}

fn a_language_of_whole_programs_keeps_its_definitions() -> Verdict {
    let lox = "var n = 0;\nfun next() {\n  n = n + 1; return n;\n}\nprint next();\nprint next();\n";
    fed(&["--lang", "examples/lox/lox.mdsl"], lox)?.prints("1\n2\n")?;
    let sql = "create table t (a);\ninsert into t values (1);\nselect b from t;\n\
               select a from t;\ninsert into t values (2);\nselect sum(a) as all_a from t;\n";
    let outcome = fed(&["--lang", "std.sql"], sql)?;
    let is_located = outcome.stderr.contains("<input>:3:8");
    ensure(outcome.stdout == "a\n1\nall_a\n3\n" && is_located, &outcome.shown())
}

/// The REPL on a terminal of its own.
struct Typist {
    child: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
}

impl Typist {
    fn start(scratch: &Scratch) -> Result<Typist, Failed> {
        let terminal = nix::pty::openpty(None, None)?;
        let mut repl = command(MDSL, scratch.root());
        repl.arg("repl").env("XDG_STATE_HOME", scratch.root()).env("TERM", "xterm");
        repl.stdin(terminal.slave.try_clone()?).stdout(terminal.slave.try_clone()?);
        let child = repl.stderr(terminal.slave).spawn()?;
        let (keyboard, (shown, screen)) = (File::from(terminal.master), channel());
        let mut output = keyboard.try_clone()?;
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(len @ 1..) = output.read(&mut bytes) {
                shown.send(bytes[..len].to_vec()).ok();
            }
        });
        let mut typist = Typist { child, keyboard, screen };
        typist.types("", &["> "]).map(|()| typist)
    }

    /// Types `keys`, and waits until the screen has shown each of `wanted` in turn.
    fn types(&mut self, keys: &str, wanted: &[&str]) -> Verdict {
        self.keyboard.write_all(keys.as_bytes())?;
        let mut seen = String::new();
        let shows = |seen: &str| {
            wanted.iter().try_fold(seen, |rest, part| Some(rest.split_once(part)?.1)).is_some()
        };
        while !shows(&seen) {
            let more = self.screen.recv_timeout(Duration::from_secs(120));
            seen +=
                &String::from_utf8_lossy(&more.map_err(|_| format!("no {wanted:?} in {seen:?}"))?);
        }
        Ok(())
    }
}

impl Drop for Typist {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

fn lines_are_edited_and_remembered() -> Verdict {
    let (scratch, left, up) = (Scratch::with(&[])?, "\x1b[D", "\x1b[A");
    let mut first = Typist::start(&scratch)?;
    first.types("[6 *\r", &["\n", ". "])?;
    first.types(&format!("1]{left}{left}7\r"), &["[426]", "> "])?;
    Typist::start(&scratch)?.types(&format!("{up}\r"), &["[426]"])
}

fn ctrl_c_stops_a_loop() -> Verdict {
    let scratch = Scratch::with(&[])?;
    let mut typist = Typist::start(&scratch)?;
    typist.types("let kept = 6; print(kept * 7); while true {}\r", &["42"])?;
    let repl = nix::unistd::Pid::from_raw(typist.child.id().try_into()?);
    nix::sys::signal::kill(repl, nix::sys::signal::SIGINT)?;
    typist.types("", &["interrupted", "> "])?;
    typist.types("kept * 11\r", &["66"])
}
