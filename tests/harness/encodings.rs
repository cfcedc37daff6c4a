//! Files as people save them: sources, manifests, data and standard input.

use crate::Verdict;
use crate::support::{MDSL, Outcome, Scratch, command, compare, ensure, run};
use libtest_mimic::{Failed, Trial};
use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;

pub fn trials() -> Vec<Trial> {
    crate::trials![
        sources_give_the_same_result_and_the_same_places,
        a_project_may_be_saved_in_any_form,
        data_and_standard_input_may_be_saved_in_any_form,
        the_repl_reads_a_file_in_any_form,
        what_is_not_text_is_reported_at_its_place,
        a_module_is_found_however_its_accents_are_written,
        what_cannot_be_seen_is_named,
        the_marker_stands_under_its_text,
    ]
}

fn little_endian(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn big_endian(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

/// Each way to save `text`, which has LF after every line.
fn forms(text: &str) -> [Vec<u8>; 7] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        format!("{}\n", text.trim_end().replace('\n', "\r")).into(),
        little_endian(&marked),
        big_endian(&marked),
        marked.into(),
    ]
}

const SUMS: &str = "pub grammar Σ {
  token Größe = /[0-9]+/ => int(text); // é
  skip \" \" \"\\n\";
  entry 和 ::= a:Größe \"+\" b:Größe => a + b;
}
";

fn sources_give_the_same_result_and_the_same_places() -> Verdict {
    let scratch = Scratch::with(&[("sümme.mdsl", SUMS)])?;
    for (name, text, wanted) in [
        ("é 1.cps", "// é\nprint \"é\" () 1 / 0 return\n", "é 1.cps:2:14"),
        ("a.mdsl", "// é\nfn main() {\n  let 名 = \"é\"; 名 / 2\n}\n", "a.mdsl:3:16"),
        ("a.txt", "#lang sümme\n1 +\n 2 é\n", "a.txt:3:4"),
        ("a.sql", "-- é\nSELECT 'a\nb' AS größe;\n", "größe\n\"a\nb\"\n"),
    ] {
        let mut plain = None;
        for bytes in forms(text) {
            scratch.write(name, bytes)?;
            let shown = scratch.mdsl(&["run", name])?.shown();
            ensure(shown.contains(wanted), &shown)?;
            compare(name, plain.get_or_insert(shown.clone()), &shown)?;
        }
    }
    Ok(())
}

fn a_project_may_be_saved_in_any_form() -> Verdict {
    let manifest = "[package] # é\nname = \"mein größtes\"\nmain = \"ein text.SUM\"\n\n\
                    [languages]\nsum = \"語.sümme\"\n";
    let corpus = |sum| forms(&format!("#lang 語.sümme\n\n=== é\n1 +\n2\n--- output\n{sum}\n"));
    let scratch =
        Scratch::with(&[("é dir/src/語/sümme.mdsl", SUMS), ("é dir/ein text.SUM", "1+2")])?;
    let mdsl = |args: &[&str]| run(command(MDSL, &scratch.path("é dir")).args(args));
    for (manifest, corpus) in forms(manifest).into_iter().zip(corpus(0)) {
        scratch.write("é dir/mdsl.toml", manifest)?;
        scratch.write("é dir/tests/é 1.CORPUS", corpus)?;
        mdsl(&["run"])?.prints("3\n")?;
        mdsl(&["test", "--update"])?.success()?;
        let report = mdsl(&["test"])?.success()?;
        ensure(report.contains("1 passed"), &report)?;
    }
    mdsl(&["build"])?.prints("")?;
    scratch.execute("é dir/build/mein größtes")?.prints("3\n")
}

const READER: &str = r#"import std.csv; import std.dot; import std.io; import std.json;

fn lines() {
  let line = io.read_line();
  if line == nil { [] } else { [line, !lines()] }
}

fn main([format]) {
  match format {
    "csv" => csv.read("é data"),
    "dot" => keys(dot.read("é data").nodes),
    "json" => json.read("é data"),
    "text" => read_text("é data"),
    "lines" => lines(),
    "rest" => [io.read_line(), json.from_text(io.read_input())],
  }
}
"#;

fn built_reader() -> Result<Scratch, Failed> {
    let scratch = Scratch::with(&[("read.mdsl", READER)])?;
    scratch.mdsl(&["build", "read.mdsl"])?.prints("")?;
    Ok(scratch)
}

/// What the evaluator and the built program both do with `bytes`, as a file and as standard input.
fn read(scratch: &Scratch, format: &str, bytes: &[u8]) -> Result<Outcome, Failed> {
    scratch.write("é data", bytes)?;
    let outcome = |program: &OsStr, args: &[&str]| {
        let input = File::open(scratch.path("é data"))?;
        run(command(program, scratch.root()).args(args).stdin(input))
    };
    let built = outcome(scratch.path("read").as_ref(), &[format])?;
    outcome(MDSL.as_ref(), &["run", "--interpret", "read.mdsl", "--", format])?
        .prints(&built.shown())?;
    Ok(built)
}

fn data_and_standard_input_may_be_saved_in_any_form() -> Verdict {
    let scratch = built_reader()?;
    for (format, text, wanted) in [
        ("csv", "größe,名\n1,é\n", r#"[{"größe": "1", "名": "é"}]"#),
        ("dot", "graph { // é\n größe -- 名\n}\n", r#"["größe", "名"]"#),
        ("json", "{\"größe\":\n [1]}\n", r#"{"größe": [1]}"#),
        // In UTF-16, these letters hold the bytes of LF and CR.
        ("lines", "é\n\n\u{a0a}\u{d0a}\u{10d}\n", "[\"é\", \"\", \"\u{a0a}\u{d0a}\u{10d}\"]"),
        ("rest", "é\n[1,\n2]\n", r#"["é", [1, 2]]"#),
    ] {
        for bytes in forms(text) {
            read(&scratch, format, &bytes)?.prints(&format!("{wanted}\n"))?;
        }
    }
    for bytes in forms("é\n[1,\n é]\n") {
        read(&scratch, "rest", &bytes)?.fails(1, "--> <stdin>:3:2")?;
    }
    Ok(())
}

fn the_repl_reads_a_file_in_any_form() -> Verdict {
    let scratch = Scratch::with(&[])?;
    let repl = |bytes: &[u8]| {
        scratch.write("input", bytes)?;
        run(command(MDSL, scratch.root()).arg("repl").stdin(File::open(scratch.path("input"))?))
    };
    for bytes in forms("let é = [1,\n2];\nlen(é)\n") {
        repl(&bytes)?.prints("2\n")?;
    }
    let mixed = repl(b"1\n\"\xE9\"\n2\n")?;
    compare("the values", "1\n2\n", &mixed.stdout)?;
    mixed.fails(0, "--> <stdin>:2:2")
}

fn what_is_not_text_is_reported_at_its_place() -> Verdict {
    let scratch = built_reader()?;
    let half = [little_endian("\u{feff}1\né"), vec![0, 0xD8, b'a', 0]].concat();
    for (bytes, cause, position) in [
        (b"1\r\n\xC3\xA9\xE9".to_vec(), "byte 0xE9 is not valid UTF-8", "2:2"),
        (half, "this is not valid UTF-16", "2:2"),
        (little_endian("[\"é\"]\n"), "the file is in UTF-16 with no byte order mark", "1:1"),
        (big_endian("[123]\n"), "the file is in UTF-16 with no byte order mark", "1:1"),
        (b"\xFF\xFE\0\0a\0\0\0".to_vec(), "the file is in UTF-32", "1:1"),
    ] {
        let wanted = |file| format!("{cause}\n --> {file}:{position}\n");
        for format in ["csv", "dot", "json", "text"] {
            read(&scratch, format, &bytes)?.fails(1, &wanted("é data"))?;
        }
        for format in ["lines", "rest"] {
            read(&scratch, format, &bytes)?.fails(1, &wanted("<stdin>"))?;
        }
        for file in ["a.cps", "a.mdsl", "a.dot"] {
            scratch.write(file, &bytes)?;
            scratch.mdsl(&["run", file])?.fails(1, &wanted(file))?;
        }
        let project = Scratch::with(&[])?;
        project.write("mdsl.toml", &bytes)?;
        project.mdsl(&["run"])?.fails(1, &wanted("mdsl.toml"))?;
    }
    let mut program = command(scratch.path("read"), scratch.root());
    run(program.arg(OsStr::from_bytes(b"caf\xE9")))?.fails(2, "argument 1 is not valid UTF-8")
}

fn a_module_is_found_however_its_accents_are_written() -> Verdict {
    for (written, saved) in [("caf\u{e9}", "cafe\u{301}"), ("cafe\u{301}", "caf\u{e9}")] {
        let main = format!("import {written}.{written} (x); fn main() {{ x }}");
        let module = format!("{saved}/{saved}.mdsl");
        let scratch = Scratch::with(&[("a.mdsl", &main), (&module, "pub let x = 7;")])?;
        scratch.mdsl(&["run", "a.mdsl"])?.prints("7\n")?;
    }
    Ok(())
}

fn what_cannot_be_seen_is_named() -> Verdict {
    let apart = "one has an accent or a letter in separate parts";
    for (name, text, cause) in [
        ("a.mdsl", "let caf\u{e9} = 1; let b = cafe\u{301};", apart),
        ("a.cps", "1 + 1 (e\u{301}) return \u{e9}", apart),
        ("a.sql", "SELECT \u{e9} FROM (SELECT 1 AS e\u{301})", apart),
        ("a.sql", "SELECT ‘a’", "a typographic quote here (U+2018)"),
        ("a.mdsl", "let a = 1;\n\u{feff}let b = 2;", "a byte order mark here (U+FEFF)"),
        ("a.cps", "return \u{200b}1", "an invisible character here (U+200B)"),
        ("a.mdsl", r#"grammar G { entry A ::= "\n"; } let a = parse(G, "\r\n");"#, "(U+000D)"),
        ("a.json", "[1,\u{a0}2]", "a no-break space here (U+00A0)"),
    ] {
        Scratch::with(&[(name, text)])?.mdsl(&["run", name])?.fails(1, cause)?;
    }
    Ok(())
}

fn the_marker_stands_under_its_text() -> Verdict {
    let text = "fn main() {\n\t\"語e\u{301}🐈\u{9b}\" + nothing\n}";
    let shown = "2:12\n  |\n2 |     \"語e\u{301}🐈¿\" + nothing\n  |                ^^^^^^^\n";
    Scratch::with(&[("a.mdsl", text)])?.mdsl(&["run", "a.mdsl"])?.fails(1, shown)
}
