//! `mdsl parse --json` and `--trace`, `mdsl check --json`, and completions.

use crate::recovery::ASSIGNMENTS;
use crate::support::{MDSL, Scratch, checkout, command, compare, ensure, run};
use crate::{Verdict, trials};
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    trials![
        the_json_tree_is_the_parsers_own,
        a_broken_text_still_has_a_tree,
        a_deep_tree_is_written_whole,
        diagnostics_stay_apart_from_what_loading_prints,
        a_trace_names_each_means,
        bash_completes_commands_and_options,
    ]
}

/// As `mdsl parse` shows a tree.
fn shown(tree: &Value, depth: usize, text: &mut String) {
    let part = |key: &str| tree[key].as_str().unwrap_or_default();
    *text += &"  ".repeat(depth.min(40));
    *text += &if depth > 40 { format!("{depth}: ") } else { String::new() };
    *text += &match (tree["children"].is_array(), part("label"), part("token")) {
        (true, "", _) => format!("{}\n", part("rule")),
        (true, label, _) => format!("{}[{label}]\n", part("rule")),
        (false, _, "") => format!("{}\n", tree["text"]),
        (false, _, token) => format!("{token} {}\n", tree["text"]),
    };
    tree["children"].as_array().into_iter().flatten().for_each(|it| shown(it, depth + 1, text));
}

fn outline(json: &str) -> Result<String, serde_json::Error> {
    let mut text = String::new();
    shown(&serde_json::from_str(json)?, 0, &mut text);
    Ok(text)
}

fn the_json_tree_is_the_parsers_own() -> Verdict {
    let settings = r#"import std.layout (Blank, lines, nested);
import std.tokens (Name);
pub grammar Items { skip Blank; entry File ::= lines<Item>; Item ::= Name nested<Item> => nil; }"#;
    let text = "#lang items\np\n  q\n    r\n\n  s\nt\nu";
    let scratch = Scratch::with(&[("items.mdsl", settings), ("items.txt", text)])?;
    let own = ["stdlib/tuples.mdsl", "stdlib/html.mdsl", "tests/cases/sql/values.sql"];
    for file in own.map(|file| checkout().join(file)).into_iter().chain([scratch.path("items.txt")])
    {
        let parse =
            |how: &[&str]| run(command(MDSL, scratch.root()).args(how).arg(&file))?.success();
        compare("the tree", &parse(&["parse"])?, &outline(&parse(&["parse", "--json"])?)?)?;
    }
    Ok(())
}

fn a_broken_text_still_has_a_tree() -> Verdict {
    let text = "\u{feff}é = (1;\r\nb = ? ? ? ? ?\r\nc = 3;";
    let scratch = Scratch::with(&[("assignments.mdsl", ASSIGNMENTS), ("text", text)])?;
    let outcome = scratch.mdsl(&["parse", "--json", "--lang", "assignments", "text"])?;
    let tree: Value = serde_json::from_str(&outcome.stdout)?;
    let place = |it: &Value| json!([it["line"], it["column"]]);
    let statements = tree["children"].as_array().into_iter().flatten();
    let statements =
        statements.map(|it| json!([it["label"], place(&it["start"]), place(&it["end"])]));
    let wanted = json!([["set", [1, 1], [1, 8]], [null, [2, 1], [2, 4]], ["set", [3, 1], [3, 7]]]);
    compare("the statements", &wanted.to_string(), &Value::from_iter(statements).to_string())?;
    ensure(outcome.stderr.matches("error:").count() == 2, &outcome.stderr)?;
    outcome.fails(1, "found `?`")
}

fn a_deep_tree_is_written_whole() -> Verdict {
    let scratch = Scratch::with(&[("deep.json", &"[".repeat(100_000))])?;
    let outcome = scratch.mdsl(&["parse", "--json", "deep.json"])?;
    let count = |part| outcome.stdout.matches(part).count();
    ensure(count("\"rule\":\"Array\"") == 100_000 && count("]}") == 200_000, "nodes are missing")?;
    outcome.fails(1, "found the end of the input")
}

fn diagnostics_stay_apart_from_what_loading_prints() -> Verdict {
    let text = "let a = print(\"loading\");\nlet b = warning(\"careful\");\nlet c = error(\"no\", nil, \"ask\");\n";
    let scratch = Scratch::with(&[("main.mdsl", text), ("fine.mdsl", "let a = print(1);")])?;
    let outcome = scratch.mdsl(&["check", "--json", "main.mdsl"])?;
    let all: Value = serde_json::from_str(&outcome.stdout)?;
    let brief =
        |it: &Value| json!([it["severity"], it["message"], it["start"]["line"], it["help"]]);
    let got = Value::from_iter(all["diagnostics"].as_array().into_iter().flatten().map(brief));
    let wanted = json!([["warning", "careful", null, []], ["error", "no", 3, ["ask"]]]);
    compare("the diagnostics", &wanted.to_string(), &got.to_string())?;
    outcome.fails(1, "loading")?;
    scratch
        .mdsl(&["check", "--json", "fine.mdsl"])?
        .prints("{\"diagnostics\":[]}\n--- stderr\n1\n")?;
    let missing = scratch.mdsl(&["check", "--json", "missing.mdsl"])?;
    ensure(missing.status == 1 && missing.stdout.contains("\"file\":null"), &missing.shown())
}

fn a_trace_names_each_means() -> Verdict {
    let grammar = r#"import std.tokens (Integer, Name, Space);
pub grammar G {
  skip Space;
  reserved "if" "else";
  entry S ::= "if" E S ("else" S)? => nil | Call | Set | &("(" "(") "(" E ")" => nil
            | "(" Name ")" => nil | "!" n:Integer (if (n > 1) "!" | "!" "?") => nil | "!" "!" => nil;
  Call ::= Name "(" ")" => nil;
  Set  ::= Name "=" E => nil;
  E ::= E "+" E [left 1] => nil | E "*" E [left 2] => nil | Integer | "(" E ")";
}"#;
    let text = "#lang g\nif 1 * 2 + 3 if 4 f() else if 5 ((6)) else if 7 (x) else ! 0 ! ?";
    let scratch = Scratch::with(&[("g.mdsl", grammar), ("text", text)])?;
    let trace = scratch.mdsl(&["parse", "--trace", "text"])?.success()?;
    let lines = [
        "2:1    G.S saw `if`, chose `if` E S …, by one token",
        "2:10   G.E saw `+`, chose the earlier operator first, by precedence",
        "2:19   G.S saw `f(`, chose Call, by 2 tokens",
        "2:23   G.S saw `else`, chose `else` S, by greed",
        "2:33   G.S saw `(`, chose `(` E `)`, by a look ahead",
        "2:49   G.S saw `(`, chose `(` Name `)`, by one token, after a look ahead failed",
        "2:60   G.S saw `0`, chose Integer …, by one token, after a shared prefix",
        "2:62   G.S saw `!`, chose not to go on, by a test",
    ];
    let is_there = |line: &str| trace.lines().any(|found| found == line);
    lines.iter().try_for_each(|line| ensure(is_there(line), &format!("no {line:?} in\n{trace}")))
}

fn bash_completes_commands_and_options() -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.write("mdsl.bash", scratch.mdsl(&["completions", "bash"])?.success()?)?;
    let script = r#"source mdsl.bash
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mdsl mdsl "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"; }
        try mdsl ch; try mdsl parse --t; try mdsl emit a"#;
    run(command("bash", scratch.root()).args(["-c", script]))?.prints("check\n--trace\nasm\n")
}
