//! What must hold of every generated program.

use crate::model::{self, End};
use crate::{generate, run_file, tree};
use mdsl_core::{Style, Terms, Unit, parse_file, print};
use mdsl_runtime::{Result, Value, output};
use mdsl_stager::Machine;

const PROGRAMS: u64 = 4000;

fn stage(text: &str) -> (Result<Unit>, String) {
    let (machine, text) = (&mut Machine::default(), Value::source("test.cps", text, false));
    output::capture(|| {
        run_file(machine, &text, &[], vec![]).and_then(|value| crate::export(machine, &value))
    })
}

/// What the model prints for a program and how it ends, unless it cannot tell.
fn predict(text: &str) -> Option<(String, String)> {
    let mut terms = Terms::default();
    let file = parse_file(&mut terms, &Value::source("test.cps", text, false), &[]).unwrap();
    let body = tree::from_body(&terms, terms[file].body);
    let (end, printed) = output::capture(|| model::evaluate(body, terms[file].stage.0));
    let end = match end {
        End::Returned(value) => Some(tree::show(&value)).filter(|text| !text.contains("escaped")),
        End::StagingError => None,
        End::OtherError => Some("error".to_owned()),
        End::Inconclusive => return None,
    };
    Some((printed, end.unwrap_or_else(|| "staging error".to_owned())))
}

/// The model recurses, so it gets a large stack.
fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_stager_agrees_with_substitution() {
    on_large_stack(|| {
        let mut functions = 0;
        for seed in 0..PROGRAMS {
            let text = generate::program(seed);
            let Some(expected) = predict(&text) else { continue };
            let (unit, printed) = stage(&text);
            let end = match unit {
                Ok(unit) => tree::show(&tree::from_unit(&unit)),
                Err(error) if error.message.starts_with("staging:") => "staging error".to_owned(),
                Err(_) => "error".to_owned(),
            };
            functions += u64::from(end.starts_with('('));
            assert_eq!((printed, end), expected, "seed {seed}:\n{text}");
        }
        assert!(functions > PROGRAMS / 5, "only {functions} programs left a function");
    });
}

#[test]
fn printed_core_reads_back_the_same() {
    on_large_stack(|| {
        let programs = (PROGRAMS..PROGRAMS + PROGRAMS / 2).map(generate::program);
        for text in programs.filter(|text| predict(text).is_some()) {
            let Ok(unit) = stage(&text).0 else { continue };
            for style in [Style::Plain, Style::Compact] {
                let printed = print(&unit, style);
                let (again, output) = stage(&printed);
                let shown = [&unit, &again.unwrap()].map(|unit| tree::show(&tree::from_unit(unit)));
                assert_eq!((&shown[0], &*output), (&shown[1], ""), "{text}\nprinted as\n{printed}");
            }
        }
    });
}
