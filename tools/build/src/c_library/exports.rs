//! What a module offers to C: its public functions, and the entry rules of its public grammars.

use crate::toolchain::Session;
use mdsl_core::Unit;
use mdsl_loader::language;
use mdsl_runtime::{Error, Result, Value};
use mdsl_stager::Export as Purpose;

pub struct Export {
    /// `f`, or `Grammar.Entry`.
    pub name: String,
    /// Where it is declared, or `nil`.
    pub place: Value,
    pub is_parser: bool,
    /// A function's parameters, or a parser's inputs. A name may be empty.
    pub parameters: Vec<String>,
    /// The index of the parameter that takes any number of arguments.
    pub pack: Option<usize>,
    function: Value,
}

/// The exports, and the unit whose value maps their names to their functions. Those that stage
/// are left out, each with a warning.
pub fn gather(session: &mut Session, module: &Value) -> Result<(Vec<Export>, Unit)> {
    let mut exports = offered(session, module)?;
    let mut unit = unit_of(session, &exports)?;
    if mdsl_compiler::staging_reached(&unit).is_some() {
        exports = without_staging(session, exports)?;
        unit = unit_of(session, &exports)?;
    }
    if exports.is_empty() {
        let file = session.loader.first_file.display();
        return Err(Error::new(format!("{file} exports nothing that C can call"))
            .help("put `pub` before a function, or before a grammar with an `entry` rule"));
    }
    Ok((exports, unit))
}

fn unit_of(session: &mut Session, exports: &[Export]) -> Result<Unit> {
    let functions = exports.iter().map(|export| (&*export.name, export.function.clone()));
    session.export(&Value::record(functions), Purpose::Compile)
}

fn without_staging(session: &mut Session, exports: Vec<Export>) -> Result<Vec<Export>> {
    let mut kept = Vec::new();
    for export in exports {
        let unit = session.export(&export.function, Purpose::Compile)?;
        let Some(refusal) = mdsl_compiler::staging_reached(&unit) else {
            kept.push(export);
            continue;
        };
        let message = format!("`{}` is left out of the library: it stages code", export.name);
        let warning = Error::new(message).at(&export.place).at(&refusal.place);
        let help = "a library cannot make code or grammars, or import, while it runs";
        mdsl_runtime::warn(&warning.help(help));
    }
    Ok(kept)
}

fn offered(session: &mut Session, module: &Value) -> Result<Vec<Export>> {
    let mut exports = Vec::new();
    for (name, value) in entries(module).filter(|(name, _)| !name.starts_with('$')) {
        exports.extend(function(session, name, value));
        if let Some(("grammar", grammar)) = value.as_tagged() {
            for (rule, entry) in grammar.field("members").into_iter().flat_map(entries) {
                exports.push(parser(session, format!("{name}.{rule}"), entry)?);
            }
        }
    }
    Ok(exports)
}

/// What a map holds under strings; nothing for any other value.
fn entries(map: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let entries = if map.is_map() { map.map_entries() } else { Vec::new() };
    entries.into_iter().filter_map(|(key, value)| Some((key.as_str()?, value)))
}

fn function(session: &mut Session, name: &str, function: &Value) -> Option<Export> {
    if !function.is_function() {
        return None;
    }
    let machine = &session.machine;
    let (mut parameters, pack, place) = match machine.signature(function) {
        Some(signature) => {
            let (terms, lambda) = (&machine.terms, &machine.terms[signature]);
            let names = lambda.params.iter().map(|&param| terms[param].name.to_string());
            (names.collect(), lambda.pack, terms.place(lambda.span))
        }
        None => {
            let (count, packs) = session.machine.arity(function).unwrap_or((2, true));
            (vec![String::new(); count], packs.then(|| count.saturating_sub(2)), Value::NIL)
        }
    };
    // The last one is the continuation, unless it packs.
    parameters.truncate(parameters.len().saturating_sub(1).max(pack.map_or(0, |pack| pack + 1)));
    let (name, function) = (name.to_owned(), function.clone());
    Some(Export { name, place, is_parser: false, parameters, pack, function })
}

fn parser(session: &mut Session, name: String, entry: &Value) -> Result<Export> {
    let part = |key| language::part(entry, key);
    Ok(Export {
        name,
        place: Some(part("name")).filter(|name| name.origin().is_some()).unwrap_or_default(),
        is_parser: true,
        parameters: part("inputs").items().iter().map(Value::to_string).collect(),
        pack: None,
        function: session.apply(session.loader.glue("parsing"), part("parse"))?,
    })
}
