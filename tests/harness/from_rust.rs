//! The Rust API.

use crate::support::{Scratch, compare, ensure};
use crate::{Verdict, trials};
use libtest_mimic::{Failed, Trial};
use mdsl::{Diagnostic, Language, Value};

pub fn trials() -> Vec<Trial> {
    trials![
        values_are_plain_data,
        depth_takes_none_of_the_callers_stack,
        a_language_outlives_its_errors,
        files_import_what_is_beside_them,
    ]
}

fn failure<T>(outcome: Result<T, Diagnostic>) -> Result<Diagnostic, Failed> {
    outcome.err().ok_or_else(|| "there was no error".into())
}

fn located(diagnostic: &Diagnostic) -> String {
    let (line, column) = (diagnostic.line().unwrap_or(0), diagnostic.column().unwrap_or(0));
    format!("{}:{line}:{column}: {}", diagnostic.file().unwrap_or("-"), diagnostic.message())
}

fn values_are_plain_data() -> Verdict {
    let text = r#"{"b": [1, 2.5, "x\n", true, null], "a": {}}"#;
    let value = Language::from_module("std.json")?.run("data.json", text)?;
    compare("the value", &text.replace("null", "nil"), &value.to_string())?;
    let keys: Vec<_> = value.entries().map(|(key, _)| key.to_string()).collect();
    compare("the keys", "b a", &keys.join(" "))?;
    let items: Vec<Value> = value.field("b").ok_or("no field")?.items().collect();
    let kinds: Vec<_> = items.iter().map(Value::kind).collect();
    compare("the kinds", "integer float string boolean nil", &kinds.join(" "))?;
    let parts = (items[0].as_i64(), items[1].as_f64(), items[2].as_str(), items[3].as_bool());
    ensure(parts == (Some(1), Some(2.5), Some("x\n"), Some(true)), "an item differs")?;
    ensure(items[4].is_nil() && items[2].as_i64().is_none(), "an item has the wrong kind")
}

fn depth_takes_none_of_the_callers_stack() -> Verdict {
    let work = || {
        let deep = "[".repeat(100_000) + &"]".repeat(100_000);
        let value = Language::from_module("std.json")?.run("deep.json", &deep)?;
        ensure(value.to_string() == deep, "the deep value differs")
    };
    let thread = std::thread::Builder::new().stack_size(1 << 16).spawn(work)?;
    thread.join().map_err(|_| "the thread panicked")?
}

fn a_language_outlives_its_errors() -> Verdict {
    let mut script = Language::from_module("langdsl")?;
    for (text, wanted) in [
        ("fn main() {\n  1 +\n}", "a:3:1: expected"),
        ("fn main() { 1 / 0 }", "a:1:"),
        ("fn main() { 1 + main() }", "calls are nested too deeply"),
        ("import nowhere;", "a:1:8: unknown module `nowhere`"),
    ] {
        let error = failure(script.run("a", text))?;
        ensure(located(&error).contains(wanted), &located(&error))?;
        ensure(error.to_string().contains("^") && error.exit_status().is_none(), "no marker")?;
    }
    let exit = failure(script.run("a", "fn main() { attempt(fn() { exit(7) }) }"))?;
    ensure(exit.exit_status() == Some(7), &located(&exit))?;

    let doubling = "fn main() { var x = [len]; for i in range(0, 64) { x = [x, x]; } x }";
    let shared = script.run("b", doubling)?;
    let leaf = std::iter::successors(Some(shared), |value| value.items().last()).last();
    compare("the leaf", "<function>", &leaf.ok_or("no leaf")?.to_string())
}

fn files_import_what_is_beside_them() -> Verdict {
    let language = "import scale;\nimport std.tokens (Integer);\n\
                    pub grammar Twice { entry Number ::= n:Integer => { \
                    warning(\"odd\", here()); code { $n * scale.by } }; }";
    let scratch = Scratch::with(&[("twice.mdsl", language), ("scale.mdsl", "pub let by = 2;")])?;
    let unsaved = scratch.path("unsaved.mdsl").to_string_lossy().into_owned();
    for loaded in
        [Language::from_file(scratch.path("twice.mdsl")), Language::from_source(&unsaved, language)]
    {
        let mut twice = loaded?;
        compare("the result", "42", &twice.run("n", "#lang twice\n21")?.to_string())?;
        let warnings: String = twice.warnings().iter().map(located).collect();
        compare("the warnings", "n:2:1: odd", &warnings)?;
    }
    for (loaded, wanted) in [
        (Language::from_file(scratch.path("scale.mdsl")), "exports no grammar"),
        (Language::from_file(scratch.path("none.mdsl")), "cannot read"),
        (Language::from_module("std.jsn"), "did you mean `std.json`?"),
        (Language::from_source("bad.mdsl", "pub grammar {"), "bad.mdsl:1:13"),
    ] {
        let shown = failure(loaded)?.to_string();
        ensure(shown.contains(wanted), &shown)?;
    }
    Ok(())
}
