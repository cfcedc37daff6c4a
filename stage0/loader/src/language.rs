//! Which language a file is in, and how a grammar reads one.

use crate::Call;
use crate::modules::{EXTENSIONS, LANGDSL};
use mdsl_runtime::{Error, Result, Value};
use std::path::Path;

/// Stands for core wherever a language is named.
pub const CORE: &str = "core";

/// The extensions whose languages are in the standard library.
const STANDARD_EXTENSIONS: &[(&str, &str)] = &[
    ("dot", "std.dot"),
    ("graph", "std.graph"),
    ("gv", "std.dot"),
    ("json", "std.json"),
    ("mu", "std.mu"),
    ("sql", "std.sql"),
];

/// A module's name, with the place that named it, or `nil`.
pub type Named = (String, Value);

/// Splits a source into what its `#lang` line names, if it has one, and the text to read.
pub fn split_header(source: &Value) -> Result<(Option<Named>, Value)> {
    let text = source.as_str().unwrap_or_default();
    let line = text.split_inclusive('\n').next().unwrap_or_default();
    let named = line.strip_prefix("#lang");
    let Some(named) = named.filter(|rest| rest.chars().next().is_none_or(char::is_whitespace))
    else {
        return Ok((None, source.clone()));
    };
    let view = |range| source.view(range).unwrap_or_default();
    let (name, start) = (named.trim(), line.len() - named.trim_start().len());
    if name.is_empty() {
        return Err(Error::new("`#lang` needs the name of a module").at(&view(0.."#lang".len())));
    }
    Ok((Some((name.to_owned(), view(start..start + name.len()))), view(line.len()..text.len())))
}

/// The language that the extension of `file` stands for. `configured` may give it another, unless
/// it is that of core or LangDSL.
pub fn by_extension(file: &Path, configured: impl FnOnce(&str) -> Option<Named>) -> Result<Named> {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let among = |table: &[(&str, &str)]| {
        let (_, module) = table.iter().find(|(known, _)| known.eq_ignore_ascii_case(&extension))?;
        Some(((*module).to_owned(), Value::NIL))
    };
    among(&[("cps", CORE), ("mdsl", LANGDSL)])
        .or_else(|| configured(&extension))
        .or_else(|| among(STANDARD_EXTENSIONS))
        .ok_or_else(|| {
            Error::new(format!("cannot tell which language {} is in", file.display()))
                .help("start the file with a line `#lang MODULE`, or pass `--lang MODULE`")
                .help("in a project, `[languages]` in mdsl.toml gives each extension a module")
        })
}

/// Whether the argument of `--lang` is a path, and not a module's name.
pub fn is_path(language: &str) -> bool {
    let extension = language.rsplit_once('.').map(|(_, extension)| extension);
    language.contains('/') || extension.is_some_and(|extension| EXTENSIONS.contains(&extension))
}

/// The grammar that a value stands for as a language: itself, or a module's first.
pub fn grammar_of(language: &Value) -> Option<Value> {
    let exports = if language.is_map() { language.map_entries() } else { Vec::new() };
    let mut values = exports.into_iter().map(|(_, value)| value).chain([language]);
    values.find(|value| value.kind() == "grammar").cloned()
}

/// As [`grammar_of`], for the module `name`, which must be a language.
pub fn required_grammar(module: &Value, name: &str) -> Result<Value> {
    grammar_of(module).ok_or_else(|| {
        Error::new(format!("`{name}` is not a language: it exports no grammar"))
            .help("a file is read by its language's first `pub grammar`")
    })
}

/// What a grammar or an entry holds under `key`, or `nil`.
pub fn part(tagged: &Value, key: &str) -> Value {
    tagged.as_tagged().and_then(|(_, payload)| payload.field(key)).cloned().unwrap_or_default()
}

/// Whether another engine than the parser generator has made `grammar`.
pub fn has_other_engine(grammar: &Value) -> bool {
    part(grammar, "description").field("engine").is_some_and(|engine| !engine.is_nil())
}

/// The call by which `grammar` reads the whole of `text`, and gives its outputs to `continuation`.
/// An entry with one input gets `scope`.
pub fn parse_call(grammar: &Value, text: Value, scope: Value, continuation: Value) -> Result<Call> {
    let (name, entry) = (part(grammar, "name"), part(grammar, "start"));
    if entry.is_nil() {
        return Err(Error::new(format!("the grammar `{name}` has no entry rule"))
            .help("a file is read from the first rule that is marked `entry`"));
    }
    let mut args = vec![text, Value::size(0)];
    match part(&entry, "inputs").items().len() {
        0 => {}
        1 => args.push(scope),
        inputs => {
            let rule = part(&entry, "name");
            return Err(Error::new(format!(
                "`{name}.{rule}` takes {inputs} inputs, so it cannot read a file"
            ))
            .help("a first entry rule takes no input, or one: the map of the names in scope"));
        }
    }
    args.push(continuation);
    Ok((part(&entry, "parse"), args))
}
