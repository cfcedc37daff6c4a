//! Assembles the scanner's [`Table`] from the results of the other passes.

use crate::description::Record;
use crate::graph::{Grammar, Node, Op};
use crate::predict::DecisionTables;
use crate::tokens::Lexicon;
use mdsl_runtime::scan::{Hint, Step, Table};
use mdsl_runtime::{Result, Value};

/// The table, as a constant. Its steps have the numbers of the graph's nodes.
pub fn assemble(
    grammar: &Grammar,
    lexicon: Lexicon,
    tables: DecisionTables,
    hints: Vec<Hint>,
) -> Value {
    let DecisionTables { titles, lookaheads, decisions, entries, skipped_rules } = tables;
    let steps = grammar.nodes.iter().map(|node| step(grammar, node)).collect();
    let table = Table {
        titles,
        lookaheads,
        decisions,
        steps,
        entries,
        skipped_rules,
        hints,
        ..lexicon.into_table()
    };
    table.encode(grammar.guests.iter().map(|guest| guest.constant.clone()))
}

/// The description's hints for syntax errors, under the private key `$hints`. Only LangDSL's own
/// grammar has any.
pub fn hints(description: &Value) -> Result<Vec<Hint>> {
    let hint = |record: &Record| {
        let part = |key| record.get(key).map_or(Ok(""), |_| record.text(key)).map(str::to_owned);
        let (after, at, expecting) = (part("after")?, part("at")?, part("expecting")?);
        Ok(Hint { after, at, expecting, help: record.text("help")?.to_owned() })
    };
    Record::root(description, "grammar description")?
        .records("$hints", "hint")?
        .iter()
        .map(hint)
        .collect()
}

/// What `node` does in the recogniser, which runs no user code: semantic predicates hold, and
/// hand-written parsers fail.
fn step(grammar: &Grammar, node: &Node) -> Step {
    let Some(&next) = node.next.first() else { return Step::End { success: true } };
    let lexical = grammar.rule(node.rule).lexical;
    match node.op {
        Op::Token { token, .. } => Step::Take { token, lexical, next },
        Op::Rule { rule, level } => {
            let callee = grammar.rule(rule);
            Step::Rule { start: callee.start, level, loosen: !(lexical && callee.lexical), next }
        }
        Op::Foreign { foreign, .. } => Step::Foreign { foreign, next },
        Op::SyntacticPredicate(predicate) => Step::SyntacticPredicate { predicate, next },
        Op::PrecedenceCheck { level } => {
            Step::PrecedenceCheck { level, pass: next, fail: node.next[1] }
        }
        Op::Decide { decision } => Step::Choose { decision, arms: node.next.clone() },
        // Only an unreachable choice has not become a decision.
        Op::HandWritten(_) | Op::Choice { .. } => Step::End { success: false },
        _ => Step::Jump { next },
    }
}
