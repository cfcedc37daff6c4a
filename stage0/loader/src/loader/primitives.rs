//! The primitives that the evaluator cannot run by itself, because they need modules, core's
//! parser, the parser generator or the code generator.

use super::{Hooks, Loader, core_call};
use crate::{Call, language};
use mdsl_runtime::{Control, Error, Result, Value};
use mdsl_stager::{Machine, Services};

impl<H: Hooks> Services for Loader<H> {
    fn control(
        &mut self,
        machine: &mut Machine,
        control: Control,
        operands: Vec<Value>,
        continuation: Value,
        call_site: &Value,
    ) -> Result<Call> {
        let result = match (control, &operands[..]) {
            (Control::Import, [name, place @ ..]) => {
                let place = place.iter().chain([call_site]).find(|place| place.is_user_place());
                let module = self.import(machine, name.str_for("$import")?);
                let place = place.unwrap_or(call_site);
                module
                    .inspect_err(|_| self.failed_import = place.clone())
                    .map_err(|it| it.at(place))?
            }
            (Control::Compile, [function]) if !function.is_function() => {
                return Err(function.type_error("$compile", "a function"));
            }
            (Control::Compile, [function]) => self.hooks.compile(machine, function)?,
            (Control::Automaton, [pattern]) => mdsl_grammar::automaton(pattern)?,
            (Control::CoreEnd, [input, position]) => delimit(input, position)?,
            (Control::Language, [language]) => {
                self.set_language(language)?;
                return Ok((continuation, Vec::new()));
            }
            (Control::Grammar, [description]) => {
                return Ok((self.generate(machine, description)?, vec![continuation]));
            }
            (Control::Core, [text, params, stage, scope]) => {
                let (maker, mut args) = self.function(machine, text, params, stage, scope)?;
                args.push(continuation);
                return Ok((maker, args));
            }
            (Control::Rest, [text, names, values]) => {
                return self.rest(machine, text, names, values);
            }
            _ => return Err(Error::new(format!("the loader cannot run {control:?}"))),
        };
        Ok((continuation, vec![result]))
    }

    fn native(&mut self, callee: Value, args: Vec<Value>) -> Result<Call> {
        self.hooks.call_native(callee, args)
    }
}

impl<H: Hooks> Loader<H> {
    /// `$language`, where `nil` stands for core.
    fn set_language(&mut self, language: &Value) -> Result<()> {
        let grammar = language::grammar_of(language);
        if grammar.is_none() && !language.is_nil() {
            return Err(language.type_error("$language", "a grammar, or a module that exports one"));
        }
        let too_late = || Error::new("`$language` can run only while a file is loading");
        self.loading.last_mut().ok_or_else(too_late)?.language = grammar;
        Ok(())
    }

    /// The function that makes a grammar. Warnings about mdsl's own grammars are not the user's.
    fn generate(&self, machine: &mut Machine, description: &Value) -> Result<Value> {
        let generated = mdsl_grammar::generate(&mut machine.terms, description)?;
        if !self.loading.last().is_some_and(|file| file.location.internal) {
            generated.warnings.iter().for_each(|warning| mdsl_runtime::warn(warning));
        }
        Ok(machine.function(generated.lambda))
    }

    /// `$core`, but for the continuation.
    fn function(
        &self,
        machine: &mut Machine,
        text: &Value,
        params: &Value,
        stage: &Value,
        scope: &Value,
    ) -> Result<Call> {
        if !scope.is_map() {
            return Err(scope.type_error("$core", "a map of the names in scope"));
        }
        let (params, scopes) = (params.tuple_for("$core")?, [scope, &self.builders]);
        let (lambda, captured) =
            mdsl_core::parse_function(&mut machine.terms, text, params, stage, &scopes)?;
        Ok((machine.function(lambda), captured))
    }

    /// `##`. A grammar starts on the next line if this one has nothing more, and is not given the
    /// builders, which the file did not bind.
    fn rest(
        &mut self,
        machine: &mut Machine,
        text: &Value,
        names: &Value,
        values: &Value,
    ) -> Result<Call> {
        let bound = names.tuple_for("$rest")?.iter().zip(values.tuple_for("$rest")?);
        let bound = bound.map(|(name, value)| (name.clone(), value.clone()));
        let Some(grammar) = self.loading.last().and_then(|file| file.language.as_ref()) else {
            return core_call(machine, text, &Value::map(bound));
        };
        let scope = Value::map(bound.filter(|(name, value)| {
            self.builders.map_get(name).map(Value::identity) != Some(value.identity())
        }));
        let rest = text.str_for("$rest")?;
        let next_line = rest.trim_start_matches([' ', '\t']).strip_prefix('\n').unwrap_or(rest);
        let text = text.view(rest.len() - next_line.len()..rest.len()).unwrap_or_default();
        self.hooks.before_rest(grammar, &text);
        language::parse_call(grammar, text, scope, self.glue("finish"))
    }
}

/// `$core_end`
fn delimit(input: &Value, position: &Value) -> Result<Value> {
    let position = usize::try_from(position.int_for("$core_end")?)
        .map_err(|_| Error::new(format!("{position} is not a position in the input")))?;
    let (text, names) = mdsl_core::delimit(input, position)?;
    Ok(Value::tuple([text, Value::tuple(names)]))
}
