//! Error recovery: the syntax errors after the first, and a tree for a text that has errors.
//!
//! A parser stops at its first error. `mdsl_syntax` parses the text again with no action run, and
//! repairs it as it goes. It needs the evaluator only to call a grammar's hints, which this
//! supplies.

use mdsl_loader::{Hooks, Loader};
use mdsl_runtime::prims::last_continuation;
use mdsl_runtime::{Error, Result, Value, collect_warnings, output, reading};
use mdsl_stager::Machine;
use mdsl_syntax::{Analyser, Decision, Expected, Recording, Request, Syntax};

#[derive(Default)]
pub struct Recovery {
    analyser: Analyser,
    is_watching: bool,
    /// Those of the files that have failed to load, beyond the error that stopped them.
    errors: Vec<Error>,
    /// The grammar and the text after the last `##`.
    pub rest: Option<(Value, Value)>,
}

impl Recovery {
    /// From now on, each file that fails to load is searched for more errors.
    pub fn watch(&mut self) {
        self.is_watching = true;
    }

    pub fn take_errors(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.errors)
    }
}

/// Hooks that hold the state of error recovery.
pub trait Recovers: Hooks + AsMut<Recovery> {}

impl<H: Hooks + AsMut<Recovery>> Recovers for H {}

/// As [`Loader::evaluate`]. If that fails while recovery watches, the text is searched for
/// more errors.
pub fn evaluate(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    grammar: Option<&Value>,
    text: Value,
) -> Result<Value> {
    if !loader.hooks.as_mut().is_watching || !text.is_user_place() {
        return loader.evaluate(machine, grammar, text);
    }
    let (value, recording) = Recording::of(|| loader.evaluate(machine, grammar, text.clone()));
    let rest = loader.hooks.as_mut().rest.take_if(|(_, rest)| rest.origin() == text.origin());
    if value.as_ref().is_err_and(|error| error.exit.is_none() && !error.fatal)
        && let Some((grammar, text)) = grammar.map(|grammar| (grammar.clone(), text)).or(rest)
    {
        let errors = analyse(loader, machine, &grammar, &text, Some(&recording), Analyser::errors);
        loader.hooks.as_mut().errors.extend(errors.into_iter().flatten().skip(1));
    }
    value
}

/// The tree of `text` and its errors.
pub fn syntax(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    grammar: &Value,
    text: &Value,
    recording: Option<&Recording>,
) -> Result<Syntax> {
    analyse(loader, machine, grammar, text, recording, Analyser::syntax)
}

/// The tokens that can start at `offset` of the source of `text`.
pub fn expected(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    grammar: &Value,
    text: &Value,
    offset: usize,
    recording: Option<&Recording>,
) -> Result<Vec<Expected>> {
    analyse(loader, machine, grammar, text, recording, |it, request| it.expected(request, offset))
}

/// What the parser has decided in `text`, up to its first error.
pub fn decisions(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    grammar: &Value,
    text: &Value,
    recording: &Recording,
) -> Result<Vec<Decision>> {
    analyse(loader, machine, grammar, text, Some(recording), Analyser::trace)
}

fn analyse<T>(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    grammar: &Value,
    text: &Value,
    recording: Option<&Recording>,
    work: impl FnOnce(&mut Analyser, Request) -> Result<T>,
) -> Result<T> {
    // A hint may load a module, and so come back here.
    let mut analyser = std::mem::take(&mut loader.hooks.as_mut().analyser);
    let ask = &mut |hint: &Value, args| ask(loader, machine, hint, args);
    let result = work(&mut analyser, Request { grammar, text, recording, ask });
    loader.hooks.as_mut().analyser = analyser;
    result
}

/// Calls a description's hint. What it prints, and how it fails, is of no concern to the user.
fn ask(
    loader: &mut Loader<impl Recovers>,
    machine: &mut Machine,
    hint: &Value,
    mut args: Vec<Value>,
) -> Option<Value> {
    args.push(last_continuation());
    let (readings, errors) = (reading::depth(), loader.hooks.as_mut().errors.len());
    let call = || collect_warnings(|| machine.call(loader, hint.clone(), args));
    let ((answer, _), _) = output::capture(call);
    reading::truncate(readings);
    loader.hooks.as_mut().errors.truncate(errors);
    answer.ok()
}
