//! The commands that say what is wrong with a file, or how it was read: `mdsl check` and
//! `mdsl parse`.

#![forbid(unsafe_code)]

mod json;
mod lines;

use lines::Lines;
use mdsl_build::exits::{refuse_closed_pipe, refuse_exit};
use mdsl_build::{Input, Session, recovery, trees};
use mdsl_loader::language::{has_other_engine, part};
use mdsl_runtime::{Error, Result, Value, collect_warnings, output, render};
use mdsl_syntax::{Recording, Syntax};
use std::fs::File;
use std::io::{self, BufWriter, Write};

/// What `mdsl parse` shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parsed {
    Tree,
    Json,
    Trace,
}

/// Loads each program that `input` stands for, and reports its problems.
pub fn check(input: &Input, as_json: bool) -> Result<()> {
    if !as_json {
        return fail_with(problems(input));
    }
    let out = reserve_stdout()?;
    let (errors, warnings) = collect_warnings(|| problems(input));
    let errors: Vec<_> = errors.into_iter().filter(|error| error.exit != Some(0)).collect();
    let errors: Vec<_> = errors.into_iter().map(Error::with_exit_explained).collect();
    let warnings: Vec<_> = warnings.into_iter().map(|(warning, _)| warning).collect();
    finish(out, |out| json::diagnostics(out, &warnings, &errors))?;
    errors.first().map_or(Ok(()), |first| Err(Error::exit(first.exit.unwrap_or(1))))
}

/// The errors of the first program that has any.
fn problems(input: &Input) -> Vec<Error> {
    let mut further = Vec::new();
    let checked = input.each().and_then(|inputs| {
        inputs.iter().try_for_each(|input| {
            let mut session = input.session()?;
            session.loader.hooks.recovery.watch();
            let program = session.program();
            further = session.loader.hooks.recovery.take_errors();
            program.map(drop).map_err(refuse_closed_pipe)
        })
    });
    checked.err().map_or(Vec::new(), |first| [vec![first], further].concat())
}

/// Shows all but the last error, which ends the command.
fn fail_with(mut errors: Vec<Error>) -> Result<()> {
    let Some(last) = errors.pop() else { return Ok(()) };
    for error in &errors {
        output::diagnose(&(render(error, output::colour()) + "\n"));
    }
    Err(last)
}

/// Takes standard output for the command's result. What else is printed goes to standard error,
/// even if it comes from C.
fn reserve_stdout() -> Result<File> {
    let reserve = || {
        let reserved = rustix::io::dup(io::stdout())?;
        rustix::stdio::dup2_stdout(io::stderr())?;
        Ok(File::from(reserved))
    };
    reserve().map_err(unwritable)
}

fn unwritable(error: io::Error) -> Error {
    Error::new(format!("cannot write to standard output: {}", output::reason(&error)))
}

/// A closed pipe changes nothing: the status still says whether the file has errors.
fn finish(out: File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    output::flush();
    let mut out = BufWriter::new(out);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable(error)),
        _ => Ok(()),
    }
}

/// Prints how the file is read.
pub fn parse(input: &Input, form: Parsed) -> Result<()> {
    if form == Parsed::Tree {
        let mut session = input.session()?;
        let (grammar, text) = session.open()?;
        let trees = trees::grammar(&mut session, grammar)?;
        let tree = trees::show(&mut session, &trees, text)?;
        return output::write(&format!("{}\n", tree.trim_end_matches('\n')));
    }
    let out = reserve_stdout()?;
    let mut file = ParsedFile::of(input)?;
    let source = file.text.root().unwrap_or_default();
    let source = source.as_str().unwrap_or_default();
    let syntax = file.syntax()?;
    match form {
        Parsed::Trace => file.trace(out, source)?,
        _ => finish(out, |out| json::tree(out, &syntax, source))?,
    }
    fail_with(syntax.errors)
}

/// A file that its language's parser has read for a tree.
struct ParsedFile {
    session: Session,
    grammar: Value,
    text: Value,
    tree: Option<Value>,
    recording: Recording,
}

impl ParsedFile {
    fn of(input: &Input) -> Result<ParsedFile> {
        let mut session = input.session()?;
        let (grammar, text) = session.open()?;
        let trees = trees::grammar(&mut session, grammar.clone())?;
        let (tree, recording) = Recording::of(|| session.read(Some(&trees), text.clone()));
        let tree = match tree {
            Err(error) if error.exit.is_some() => return Err(refuse_exit(error)),
            tree => tree.ok(),
        };
        Ok(ParsedFile { session, grammar: grammar.unwrap_or_default(), text, tree, recording })
    }

    /// The grammar's name, if another engine than the parser generator reads it.
    fn foreign_engine(&self) -> Option<String> {
        has_other_engine(&self.grammar).then(|| part(&self.grammar, "name").to_string())
    }

    fn syntax(&mut self) -> Result<Syntax> {
        if let (Some(language), Some(tree)) = (self.foreign_engine(), &self.tree) {
            return Ok(Syntax::of_value(tree, &language));
        }
        let Session { machine, loader, .. } = &mut self.session;
        recovery::syntax(loader, machine, &self.grammar, &self.text, Some(&self.recording))
    }

    fn trace(&mut self, out: File, source: &str) -> Result<()> {
        if let Some(language) = self.foreign_engine() {
            return Err(Error::new(format!("the grammar `{language}` has no decisions to show"))
                .help("its parser is made by the module after `using`, not by the generator"));
        }
        let Session { machine, loader, .. } = &mut self.session;
        let decisions =
            recovery::decisions(loader, machine, &self.grammar, &self.text, &self.recording)?;
        let lines = Lines::at(source, decisions.iter().map(|decision| decision.offset));
        finish(out, |out| {
            decisions.iter().try_for_each(|it| {
                let lines::Point { line, column, .. } = lines.point(it.offset);
                let (rule, seen, chosen, means) = (&it.rule, &it.seen, &it.chosen, &it.means);
                let place = format!("{line}:{column}");
                let language = &it.language;
                writeln!(out, "{place:<6} {language}.{rule} saw {seen}, chose {chosen}, by {means}")
            })
        })
    }
}
