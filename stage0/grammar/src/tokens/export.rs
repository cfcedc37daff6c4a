//! The primitive `$automaton`: the DFA of one pattern as plain data, so that a library can run it,
//! or ask whether a pattern matches anything.

use super::dfa::{build, row, shortest_text};
use super::pattern::Patterns;
use crate::description::Record;
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::Dfa;
use mdsl_runtime::{Result, Value};

/// The map that `docs/grammar-descriptions.md` describes under "Automata".
pub fn automaton(pattern: &Value) -> Result<Value> {
    let (pattern, mut patterns) = (Record::root(pattern, "pattern")?, Patterns::new());
    let regex = patterns.read(&pattern)?;
    let dfa = build(&mut patterns.regexes, &[regex]).map_err(|_| {
        pattern.error("the automaton of this pattern is too large").help(SCANNER_STATES.help())
    })?;
    let accepts = |state: u32| !dfa.accepts[state as usize].is_empty();
    let is_alive = |state: u32| accepts(state) || dfa.live[state as usize].contains(0);
    let next = |state: u32| {
        let trimmed = |&next: &u32| if is_alive(next) { next } else { Dfa::DEAD };
        numbers(row(&dfa, state).iter().map(trimmed))
    };
    let example = is_alive(Dfa::START).then(|| shortest_text(&dfa, accepts));
    let states = 0..dfa.accepts.len() as u32;
    Ok(Value::record([
        ("starts", numbers(dfa.runs.iter().map(|&(start, _)| start))),
        ("classes", numbers(dfa.runs.iter().map(|&(_, class)| class))),
        ("next", Value::tuple(states.clone().map(next))),
        ("accepts", Value::tuple(states.map(|state| Value::bool(accepts(state))))),
        ("example", example.map_or(Value::NIL, |text| Value::str(&text))),
    ]))
}

fn numbers(numbers: impl Iterator<Item = u32>) -> Value {
    Value::tuple(numbers.map(|number| Value::int(number.into())))
}
