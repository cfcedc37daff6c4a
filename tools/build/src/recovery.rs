//! Finding the syntax errors beyond the first, and a tree for the rest, with `mdsl_syntax`.

use crate::loader::Loader;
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

impl Loader {
    /// As [`Loader::evaluate`]. If that fails while recovery watches, the text is searched for
    /// more errors.
    pub fn evaluate_watched(
        &mut self,
        machine: &mut Machine,
        (grammar, text): (Option<Value>, Value),
    ) -> Result<Value> {
        if !self.recovery.is_watching || !text.is_user_place() {
            return self.evaluate(machine, grammar.as_ref(), text);
        }
        let (value, witness) =
            Recording::of(|| self.evaluate(machine, grammar.as_ref(), text.clone()));
        let rest = self.recovery.rest.take_if(|(_, rest)| rest.origin() == text.origin());
        if value.as_ref().is_err_and(|error| error.exit.is_none() && !error.fatal)
            && let Some((grammar, text)) = grammar.map(|grammar| (grammar, text)).or(rest)
        {
            let errors = self.surveying(machine, &grammar, &text, Some(&witness), Analyser::errors);
            self.recovery.errors.extend(errors.into_iter().flatten().skip(1));
        }
        value
    }

    /// The tree of `text` and its errors.
    pub fn survey(
        &mut self,
        machine: &mut Machine,
        grammar: &Value,
        text: &Value,
        witness: Option<&Recording>,
    ) -> Result<Syntax> {
        self.surveying(machine, grammar, text, witness, Analyser::syntax)
    }

    /// The tokens that can start at `offset` of the source of `text`.
    pub fn expected(
        &mut self,
        machine: &mut Machine,
        grammar: &Value,
        text: &Value,
        offset: usize,
        witness: Option<&Recording>,
    ) -> Result<Vec<Expected>> {
        self.surveying(machine, grammar, text, witness, |it, subject| it.expected(subject, offset))
    }

    /// What the parser has decided in `text`, up to its first error.
    pub fn decisions(
        &mut self,
        machine: &mut Machine,
        grammar: &Value,
        text: &Value,
        witness: &Recording,
    ) -> Result<Vec<Decision>> {
        self.surveying(machine, grammar, text, Some(witness), Analyser::trace)
    }

    fn surveying<T>(
        &mut self,
        machine: &mut Machine,
        grammar: &Value,
        text: &Value,
        witness: Option<&Recording>,
        work: impl FnOnce(&mut Analyser, Request) -> Result<T>,
    ) -> Result<T> {
        // A hint may load a module, and so come back here.
        let mut analyser = std::mem::take(&mut self.recovery.analyser);
        let ask = &mut |hint: &Value, args| self.ask(machine, hint, args);
        let result = work(&mut analyser, Request { grammar, text, recording: witness, ask });
        self.recovery.analyser = analyser;
        result
    }

    /// Calls a description's hint. What it prints, and how it fails, is of no concern to the user.
    fn ask(&mut self, machine: &mut Machine, hint: &Value, mut args: Vec<Value>) -> Option<Value> {
        args.push(last_continuation());
        let (readings, errors) = (reading::depth(), self.recovery.errors.len());
        let call = || collect_warnings(|| machine.call(self, hint.clone(), args));
        let ((answer, _), _) = output::capture(call);
        reading::truncate(readings);
        self.recovery.errors.truncate(errors);
        answer.ok()
    }
}
