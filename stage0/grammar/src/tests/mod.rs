//! Grammars are written in a small notation, generated, and run by the evaluator.

mod choosing;
mod descriptions;
mod languages;
mod longest_match;
mod messages;
mod notation;
mod operators;
mod predicates;
mod random;
mod scale;
mod scanning;
mod trees;

use mdsl_runtime::{Error, Result, Value};
use mdsl_stager::{Machine, NoServices};
use notation::Notation;

/// Tokens that every test's grammar may use.
const PRELUDE: &str = r"
    token Space = /\s+/; token Name = /[a-z]+/; token Int = /[0-9]+/ { int text return };
";

#[derive(Default)]
struct Bench {
    machine: Machine,
    /// The grammars so far, which later ones can use.
    grammars: Vec<(String, Value)>,
    warnings: Vec<Error>,
}

impl Bench {
    fn describe(&mut self, text: &str) -> Value {
        let sources =
            [Value::source("prelude", PRELUDE, false), Value::source("grammar", text, false)];
        Notation::read(self, &sources)
    }

    fn generate(&mut self, description: &Value) -> Result<Value> {
        let generated = crate::generate(&mut self.machine.terms, description)?;
        self.warnings = generated.warnings;
        let function = self.machine.function(generated.lambda);
        self.call(function, vec![])
    }

    fn grammar(&mut self, name: &str, text: &str) -> Result<Value> {
        let description = self.describe(text);
        let grammar = self.generate(&description)?;
        self.grammars.push((name.to_owned(), grammar.clone()));
        Ok(grammar)
    }

    fn function(&mut self, body: &Value, params: &[&str]) -> Value {
        let lambda = mdsl_core::parse_file(&mut self.machine.terms, body, params).unwrap();
        self.machine.function(lambda)
    }

    /// What `function` gives: its one value, or else the tuple of them.
    fn call(&mut self, function: Value, args: Vec<Value>) -> Result<Value> {
        let caller = self.function(&Value::str("f !args (!all) return all"), &["f", "args"]);
        let all = self.machine.call(&mut NoServices, caller, vec![function, Value::tuple(args)])?;
        Ok(if let [only] = all.items() { only.clone() } else { all })
    }

    fn parse(&mut self, grammar: &Value, input: &str) -> Result<Value> {
        let parse = member(&member(grammar, "start"), "parse");
        self.call(parse, vec![Value::source("input", input, false), Value::int(0)])
    }

    /// Each input must give its value, or its error as `brief` writes it.
    #[track_caller]
    fn check(&mut self, text: &str, cases: &[(&str, &str)]) {
        let grammar = self.grammar("", text).unwrap_or_else(|error| panic!("{error}"));
        for (input, expected) in cases {
            let outcome = self.parse(&grammar, input);
            let shown = outcome.map_or_else(|error| brief(&error), |value| value.to_string());
            assert_eq!(shown, *expected, "for the input {input:?}");
        }
    }
}

fn member(tagged: &Value, key: &str) -> Value {
    tagged.as_tagged().unwrap().1.field(key).unwrap().clone()
}

/// "line:column: message; help"
fn brief(error: &Error) -> String {
    let position = error.place.position();
    let place = position.map_or(String::new(), |at| format!("{}:{}: ", at.line, at.column));
    let parts = [&error.message].into_iter().chain(&error.help).map(String::as_str);
    place + &parts.collect::<Vec<_>>().join("; ")
}

/// As [`Bench::check`], for a grammar that gives no warning.
#[track_caller]
fn check(text: &str, cases: &[(&str, &str)]) {
    let mut bench = Bench::default();
    bench.check(text, cases);
    assert_eq!(bench.warnings.iter().map(brief).collect::<Vec<_>>(), [""; 0]);
}

#[track_caller]
fn refusal(text: &str) -> Error {
    Bench::default().grammar("", text).expect_err("the grammar should be refused")
}

/// The grammar must be refused with an error that starts with `expected`.
#[track_caller]
fn refused(text: &str, expected: &str) {
    let error = brief(&refusal(text));
    assert!(error.starts_with(expected), "{error}");
}
