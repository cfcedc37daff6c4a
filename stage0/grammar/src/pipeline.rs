//! Runs the generator's passes in order, up to but not including the emission of core.

use crate::graph::{Grammar, NodeId};
use crate::predict::{self, Findings, Reason};
use crate::tokens::Lexicon;
use crate::{check, cloning, left_factor, lower, table};
use mdsl_runtime::scan::Hint;
use mdsl_runtime::{Result, Value};
use rustc_hash::FxHashMap;

/// A grammar with every choice decided, ready to be written as core.
pub struct Parser {
    pub grammar: Grammar,
    /// The scanner's table, as a constant.
    pub table: Value,
    pub findings: Findings,
}

impl Parser {
    pub fn of(description: &Value) -> Result<Parser> {
        let (grammar, tokens) = lower::lower(description)?;
        Parser::of_graph(grammar, tokens.finish()?, table::hints(description)?)
    }

    fn of_graph(mut grammar: Grammar, lexicon: Lexicon, hints: Vec<Hint>) -> Result<Parser> {
        check::check(&mut grammar)?;
        left_factor::left_factor(&mut grammar);
        cloning::clone_rules(&mut grammar, &lexicon);
        let (tables, mut findings) = predict::build_decisions(&mut grammar, &lexicon)?;
        findings.warnings.extend(lexicon.skipped_anyway());
        let table = table::assemble(&grammar, lexicon, tables, hints);
        Ok(Parser { grammar, table, findings })
    }
}

/// What the generator finds out about a grammar, for tools that interpret its table.
pub struct Analysis {
    /// Its nodes have the same numbers as the table's steps.
    pub grammar: Grammar,
    /// The scanner's table, as a constant.
    pub table: Value,
    /// For each token, a short text that is read as it.
    pub examples: Vec<String>,
    /// Why an arm wins where lookahead does not decide: by node, first token and arm.
    pub reasons: FxHashMap<(NodeId, u32, u32), Reason>,
}

/// Runs every pass on `description`, but emits no parser.
pub fn analyse(description: &Value) -> Result<Analysis> {
    let (grammar, tokens) = lower::lower(description)?;
    let lexicon = tokens.finish()?;
    let examples = lexicon.examples();
    let Parser { grammar, table, findings } =
        Parser::of_graph(grammar, lexicon, table::hints(description)?)?;
    Ok(Analysis { grammar, table, examples, reasons: findings.reasons })
}
