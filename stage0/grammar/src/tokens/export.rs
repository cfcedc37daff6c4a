//! `$automaton`: the automaton of one pattern as plain data, so that a library can run it, or ask
//! whether a pattern matches anything.

use super::automaton::{build, row, shortest_text};
use super::pattern::Patterns;
use crate::data::Record;
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::Automaton;
use mdsl_runtime::{Result, Value};

/// The map that `docs/grammar-descriptions.md` describes under "Automata".
pub fn automaton(pattern: &Value) -> Result<Value> {
    let (pattern, mut patterns) = (Record::root(pattern, "pattern")?, Patterns::new());
    let regex = patterns.read(&pattern)?;
    let automaton = build(&mut patterns.regexes, &[regex]).map_err(|_| {
        pattern.error("the automaton of this pattern is too large").help(SCANNER_STATES.help())
    })?;
    let accepts = |state: u32| !automaton.accepts[state as usize].is_empty();
    let is_alive = |state: u32| accepts(state) || automaton.live[state as usize].contains(0);
    let next = |state: u32| {
        let trimmed = |&next: &u32| if is_alive(next) { next } else { Automaton::DEAD };
        numbers(row(&automaton, state).iter().map(trimmed))
    };
    let example = is_alive(Automaton::START).then(|| shortest_text(&automaton, accepts));
    let states = 0..automaton.accepts.len() as u32;
    Ok(Value::record([
        ("starts", numbers(automaton.runs.iter().map(|&(start, _)| start))),
        ("classes", numbers(automaton.runs.iter().map(|&(_, class)| class))),
        ("next", Value::tuple(states.clone().map(next))),
        ("accepts", Value::tuple(states.map(|state| Value::bool(accepts(state))))),
        ("example", example.map_or(Value::NIL, |text| Value::str(&text))),
    ]))
}

fn numbers(numbers: impl Iterator<Item = u32>) -> Value {
    Value::tuple(numbers.map(|number| Value::int(number.into())))
}
