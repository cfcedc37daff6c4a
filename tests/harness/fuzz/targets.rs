//! What is fuzzed, and what must hold for every input. `tools/fuzz` uses this file too.
//!
//! A target panics on a fault. It sandboxes its process, so that no mutant writes a file or calls C.

use mdsl_build::{Input, Session};
use mdsl_core::{Style, Terms};
use mdsl_runtime::{Error, Result, Value, decode, effect_log, output, render};
use mdsl_stager::Export;
use std::fs;
use std::path::{Path, PathBuf};

/// Each target, and the endings of the files that are its seeds.
pub const TARGETS: [(&str, &[&str]); 8] = [
    ("core", &["cps", "core"]),
    ("langdsl", &["mdsl"]),
    ("sql", &["sql"]),
    ("json", &["json"]),
    ("csv", &["csv"]),
    ("dot", &["dot", "gv"]),
    ("object", &["cps", "core"]),
    ("cache", &[]),
];

/// The longest seed, in bytes.
pub const LONGEST: usize = 4000;

/// Reading a text in more steps than this is taken to be endless.
const STEPS: u64 = 5_000_000;

/// The same for the code in a mutant. Each of its steps may copy all that it has made so far.
const MUTANT_STEPS: u64 = 40_000;

/// A session keeps all the code that it has read, so it is replaced after this many inputs.
const SESSION_INPUTS: usize = 500;

/// A seed with one of these words gives another result each time, or runs with no count of steps.
const UNFIT: [&str; 6] = ["std.time", "$clock", "$now", "$compile", "std.c;", "std.sqlite"];

/// Tries an input, and tells whether it was accepted.
type Check = Box<dyn FnMut(&[u8]) -> bool>;

pub struct Target {
    pub seeds: Vec<Vec<u8>>,
    pub check: Check,
}

impl Target {
    /// The seeds are among `files`. The target may write in `scratch`.
    pub fn new(name: &str, files: &[PathBuf], scratch: &Path) -> Target {
        effect_log::sandbox();
        let (_, endings) = TARGETS.iter().find(|it| it.0 == name).expect("there is such a target");
        let has_ending = |file: &&PathBuf| {
            file.extension().is_some_and(|ending| endings.iter().any(|it| ending == *it))
        };
        let is_fit = |seed: &Vec<u8>| {
            let text = String::from_utf8_lossy(seed);
            seed.len() <= LONGEST && !UNFIT.iter().any(|word| text.contains(word))
        };
        let seeds = files.iter().filter(has_ending).map(|file| fs::read(file).unwrap());
        let (seeds, file) = (seeds.filter(is_fit).collect(), scratch.join("input"));
        match name {
            "core" => Target { seeds, check: programs(None, file) },
            "langdsl" => Target { seeds, check: programs(Some("langdsl"), file) },
            "sql" => Target { seeds, check: programs(Some("std.sql"), file) },
            "object" => objects(&seeds, &file),
            "cache" => cache_entries(file.with_extension("cps")),
            format => Target { seeds, check: data(format.to_owned(), file) },
        }
    }
}

/// A session in which modules are looked for beside `file`.
fn session(file: &Path) -> Session {
    Input::file(file).session().unwrap()
}

fn grammar(session: &mut Session, language: &str) -> Value {
    let module = session.loader.import(&mut session.machine, language).unwrap();
    let mut exports = module.map_entries().into_iter().map(|(_, value)| value);
    exports.find(|value| value.kind() == "grammar").unwrap().clone()
}

/// What running something wrote and gave, as the user would see it.
fn shown((result, written): &(Result<Value>, String)) -> String {
    match result {
        Ok(value) => format!("{written}{value}"),
        // Where core gives a primitive an unfit continuation, machine code blames the call before.
        Err(error) if ["cannot call", " takes "].iter().any(|it| error.message.contains(it)) => {
            written.clone() + &error.message
        }
        Err(error) => format!("{written}{}", render(error, false)),
    }
}

fn is_endless(error: &Error) -> bool {
    [Error::too_long(), Error::too_deep()].iter().any(|it| it.message == error.message)
}

/// Texts in `language`, or in core. An error has a place, and a program does the same in the
/// evaluator as in machine code.
fn programs(language: Option<&'static str>, file: PathBuf) -> Check {
    let load = move || {
        let mut session = session(&file);
        let grammar = language.map(|language| grammar(&mut session, language));
        session.loader.hooks.recovery.watch();
        (session, grammar)
    };
    let (mut loaded, mut count) = (load(), 0);
    Box::new(move |input| {
        count += 1;
        let mut errors = errors_of(&mut loaded, input);
        // A command never goes on after an error, and what one leaves in a session can cause more.
        if count % SESSION_INPUTS == 0 || !errors.iter().all(is_placed) {
            loaded = load();
            errors = errors_of(&mut loaded, input);
        }
        for error in &errors {
            let rendered = render(error, false);
            assert!(is_placed(error), "no place: {rendered}");
        }
        errors.is_empty()
    })
}

fn is_placed(error: &Error) -> bool {
    error.place.is_user_place() || is_endless(error)
}

/// The error that stops `input`, and those that `mdsl check` finds after it.
fn errors_of((session, grammar): &mut (Session, Option<Value>), input: &[u8]) -> Vec<Error> {
    let (outcome, _) = output::capture(|| try_program(session, grammar.as_ref(), input));
    outcome.err().into_iter().chain(session.loader.hooks.recovery.take_errors()).collect()
}

fn try_program(session: &mut Session, grammar: Option<&Value>, input: &[u8]) -> Result<()> {
    let text = Value::source("input", &decode::decode("input", input)?, false);
    session.machine.budget = Some(if grammar.is_some() { STEPS } else { MUTANT_STEPS });
    let value = session.read(grammar, text)?;
    let value = session.staged(value)?;
    if grammar.is_none() {
        prints_as_core(session, &value);
        // A program that is one of mdsl's own functions has no place for its errors.
        let main = value.field("main").or(value.field("$main")).unwrap_or(&value);
        let terms = &session.machine.terms;
        let place = session.machine.signature(main).map(|it| terms.place(terms[it].span));
        if main.is_function() && !place.is_some_and(|place| place.is_user_place()) {
            return Ok(());
        }
    }
    let Some(program) = session.runnable(&value)? else { return Ok(()) };
    let unit = session.export(&program, Export::Compile)?;
    let run = |session: &mut Session, it| output::capture(|| session.run(it, Value::tuple([])));
    session.machine.budget = Some(MUTANT_STEPS);
    let evaluated = run(session, program);
    let ends = !evaluated.0.as_ref().is_err_and(is_endless);
    // Machine code runs a guarded body where it stands, which may be later than the evaluator does.
    let has_guards = grammar.is_none() && mdsl_core::print(&unit, Style::Plain).contains('@');
    if ends && mdsl_compiler::staging_reached(&unit).is_none() && !has_guards {
        let compiled = run(session, mdsl_compiler::load_program(&unit).unwrap());
        assert_eq!(shown(&compiled), shown(&evaluated), "machine code, and the evaluator");
    }
    evaluated.0.map(drop)
}

/// What `mdsl emit core` writes can be read again.
fn prints_as_core(session: &mut Session, value: &Value) {
    if let Ok(unit) = session.export(value, Export::Print) {
        let text = Value::source("printed", &mdsl_core::print(&unit, Style::Plain), false);
        let read = mdsl_core::parse_file(&mut Terms::default(), &text, &[]);
        read.unwrap_or_else(|error| panic!("{error}"));
    }
}

/// Files of data. An error lies in the file, what is read can be written and read again, and the
/// evaluator agrees with machine code.
fn data(format: String, file: PathBuf) -> Check {
    let mut session = session(&file);
    let langdsl = grammar(&mut session, "langdsl");
    let reader = Value::source("read.mdsl", include_str!("../../fuzz/read.mdsl"), false);
    let module = session.read(Some(&langdsl), reader).unwrap();
    let program = session.runnable(&module).unwrap().unwrap();
    let unit = session.export(&program, Export::Compile).unwrap();
    let programs = [program, mdsl_compiler::load_program(&unit).unwrap()];
    session.machine.budget = Some(STEPS);
    let name = file.display().to_string();
    Box::new(move |input| {
        fs::write(&file, input).unwrap();
        let args = Value::tuple([Value::str(&format), Value::str(&name)]);
        let [evaluated, compiled] = (programs.clone())
            .map(|program| output::capture(|| session.apply(program, args.clone())));
        assert_eq!(shown(&compiled), shown(&evaluated), "machine code, and the evaluator");
        if let Err(error) = &evaluated.0 {
            assert!(error.place.file_name() == name && !is_endless(error), "{error}");
        }
        if format == "json" {
            agrees_with_serde(input, evaluated.0.is_ok());
        }
        evaluated.0.is_ok()
    })
}

fn agrees_with_serde(input: &[u8], is_accepted: bool) {
    let Ok(text) = decode::decode("input", input) else { return };
    match serde_json::from_str::<serde_json::Value>(text.trim_start_matches('\u{feff}')) {
        Err(error) if error.to_string().contains("recursion limit") => {}
        read => assert_eq!(is_accepted, read.is_ok(), "serde_json gives {read:?}"),
    }
}

/// The sections of core in the objects of `sources`. Each mutant gets the right checksum, so that
/// it reaches the decoder. What is accepted can be printed and compiled.
fn objects(sources: &[Vec<u8>], file: &Path) -> Target {
    const SECTION: &str = ".mdsl.core";
    let mut session = session(file);
    session.machine.budget = Some(STEPS);
    let mut section = |source: &Vec<u8>| {
        let text = Value::source("seed.cps", str::from_utf8(source).ok()?, false);
        let value = output::capture(|| session.read(None, text)).0.ok()?;
        let object = mdsl_compiler::module_object(&session.export(&value, Export::Compile).ok()?);
        Some(mdsl_baseline::section(&object.ok()?, SECTION)?.to_vec())
    };
    let sections: Vec<_> = sources.iter().filter_map(&mut section).collect();
    let magic_and_version = sections[0][..8].to_vec();
    let check = move |content: &[u8]| {
        let section = [&magic_and_version, &crc32fast::hash(content).to_le_bytes()[..], content];
        let object = mdsl_baseline::object(&[(SECTION, &section.concat())], None).unwrap();
        let Ok(unit) = mdsl_compiler::read_module(&object) else { return false };
        assert!(!mdsl_core::print(&unit, Style::Plain).is_empty());
        mdsl_compiler::clif(&unit).is_ok()
    };
    Target { seeds: sections.iter().map(|it| it[12..].to_vec()).collect(), check: Box::new(check) }
}

/// The entries that loading `file` leaves in the cache, which must start empty. Whatever takes
/// their place, the file has the same value.
fn cache_entries(file: PathBuf) -> Target {
    let folder = PathBuf::from(std::env::var_os("MDSL_CACHE").expect("the cache is named"));
    assert!(!folder.exists(), "this would damage the cache in {}", folder.display());
    fs::write(&file, "cell [1.5, \"é\"] (c) return (k) { load c k }").unwrap();
    let result = move || {
        let mut session = session(&file);
        let value = session.value().unwrap();
        assert_eq!(session.result_of(value).unwrap().to_string(), "[1.5, \"é\"]");
    };
    result();
    let mut entries: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    entries.sort_by_key(|entry| entry.metadata().unwrap().len());
    let seeds: Vec<_> = entries.iter().map(|entry| fs::read(entry).unwrap()).collect();
    let check = move |input: &[u8]| {
        entries.iter().for_each(|entry| fs::write(entry, input).unwrap());
        result();
        entries.iter().any(|entry| fs::read(entry).unwrap() == input)
    };
    Target { seeds, check: Box::new(check) }
}
