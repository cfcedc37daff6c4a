//! From a text to its value, in a grammar or as core.

use super::{Hooks, Loader};
use crate::{Call, language};
use mdsl_runtime::{Result, Value};
use mdsl_stager::Machine;

impl<H: Hooks> Loader<H> {
    /// What `grammar` gives for the whole of `text`; `None` stands for core.
    pub fn evaluate(
        &mut self,
        machine: &mut Machine,
        grammar: Option<&Value>,
        text: Value,
    ) -> Result<Value> {
        let Some(grammar) = grammar else {
            let (callee, args) = core_call(machine, &text, &self.builders)?;
            return machine.call(self, callee, args);
        };
        let start = text.view(0..0).unwrap_or_default();
        note_source(machine, &text);
        let call = language::parse_call(grammar, text, Value::map([]), self.glue("finish"));
        let (callee, args) = call.map_err(|error| error.at(&start))?;
        machine.call(self, callee, args).map_err(|mut error| {
            // A limit may be met where mdsl's own code runs, with no call of the user's to blame.
            if error.fatal && !error.place.is_user_place() {
                error.place = start;
            }
            error
        })
    }
}

/// Lets the limit on steps allow for one of the user's sources.
fn note_source(machine: &mut Machine, text: &Value) {
    let own = text.as_str().filter(|_| text.is_user_place());
    machine.longest_source = machine.longest_source.max(own.map_or(0, str::len));
}

/// The call that runs core `text`, with the names of the map `scope` in scope.
pub fn core_call(machine: &mut Machine, text: &Value, scope: &Value) -> Result<Call> {
    let (names, values): (Vec<_>, _) = (scope.map_entries().into_iter())
        .filter_map(|(name, value)| Some((name.as_str()?, value.clone())))
        .unzip();
    note_source(machine, text);
    let lambda = mdsl_core::parse_file(&mut machine.terms, text, &names)?;
    Ok((machine.function(lambda), values))
}
