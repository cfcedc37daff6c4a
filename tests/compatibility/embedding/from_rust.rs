//! Every item of the `mdsl` crate. The harness compiles this file, and calls `run` with its folder.

use mdsl::{Diagnostic, Language, Value};
use std::error::Error;
use std::fmt::Write;
use std::path::Path;

const STEPS: &str = r#"pub grammar Steps {
  entry Step ::= word:"warn" => warning("mine", word) | "leave" => code { exit(3) };
}"#;

pub fn run(folder: &Path, out: &mut String) -> Result<(), Box<dyn Error>> {
    let value: Value = Language::from_module("std.json")?.run("a.json", r#"{"a": [1, null]}"#)?;
    writeln!(out, "{value} {}", value.kind())?; //=> {"a": [1, nil]} map
    let (key, _) = value.entries().next().ok_or("no entry")?;
    writeln!(out, "{:?} {:?}", key.as_str(), key.as_bool())?; //=> Some("a") None
    let items: Vec<Value> = value.field("a").ok_or("no field")?.items().collect();
    writeln!(out, "{:?} {}", items[0].as_f64(), items[1].is_nil())?; //=> Some(1.0) true

    let mut calc = Language::from_file(folder.join("calc.mdsl"))?;
    let (sum, wrong) = std::thread::spawn(move || (calc.run("a", "1 + 2"), calc.run("b", "1\n 2")))
        .join()
        .map_err(|_| "the thread panicked")?;
    writeln!(out, "{:?}", sum?.as_i64())?; //=> Some(3)
    let error: Diagnostic = wrong.err().ok_or("no error")?;
    let place = (error.file(), error.line(), error.column());
    writeln!(out, "{place:?}")?; //=> (Some("b"), Some(2), Some(2))
    writeln!(out, "{}", error.to_string().contains(error.message()))?; //=> true

    let mut steps = Language::from_source("steps.mdsl", STEPS)?;
    steps.run("c", "warn")?;
    writeln!(out, "{}", steps.warnings()[0].message())?; //=> mine
    let status = steps.run("d", "leave").err().and_then(|exit| exit.exit_status());
    writeln!(out, "{status:?}")?; //=> Some(3)
    Ok(())
}
