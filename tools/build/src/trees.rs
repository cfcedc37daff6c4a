//! Labelled syntax trees of texts, which the library's `std.tree` makes and prints.

use crate::toolchain::Session;
use mdsl_runtime::{Error, Result, Value};

/// The grammar that parses as `grammar` does, but gives trees. `None` stands for core.
pub fn grammar(session: &mut Session, grammar: Option<Value>) -> Result<Value> {
    let grammar = grammar.ok_or_else(|| {
        let file = session.loader.first_file.display();
        Error::new(format!("{file} is core, which has no syntax tree"))
            .help("`mdsl emit core` prints a file's value")
    })?;
    session.apply_export("std.tree", "trees", grammar)
}

/// The tree of `text`, as text. `trees` comes from [`grammar`].
pub fn show(session: &mut Session, trees: &Value, text: Value) -> Result<String> {
    let tree = session.read(Some(trees), text)?;
    Ok(session.apply_export("std.tree", "show", tree)?.to_string())
}
