//! The parser generator: a grammar as data in, a core function out.
//!
//! A description is lowered to a graph (`lower`), checked (`check`), and has its shared prefixes
//! factored out (`factor`) and its rules copied where their uses differ (`contexts`).
//! Then each choice becomes a decision (`decide`), what the scanner needs
//! becomes a table (`table`), and the rules become core functions (`emit`).

pub mod chart;
mod check;
mod contexts;
mod data;
mod decide;
mod emit;
mod factor;
mod firsts;
mod graph;
mod liveness;
mod lower;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod worklist;

pub use tokens::automaton;

use graph::Grammar;
use mdsl_core::{LambdaId, Terms};
use mdsl_runtime::scan::Tip;
use mdsl_runtime::{Error, Result, Value};
use tokens::Lexicon;

/// The last help for a grammar that is sound, but that this generator cannot decide.
const ANY_GRAMMAR: &str =
    "or put `using std.general` after the grammar's name: it takes any grammar";

/// What [`generate`] gives.
pub struct Generated {
    /// `(k) { … k grammar }`
    pub lambda: LambdaId,
    pub warnings: Vec<Error>,
}

/// Adds to `terms` a function that makes the grammar that `description` describes.
pub fn generate(terms: &mut Terms, description: &Value) -> Result<Generated> {
    let mut parser = Parser::of(description)?;
    let warnings = std::mem::take(&mut parser.findings.warnings);
    Ok(Generated { lambda: emit::grammar_function(terms, parser, description)?, warnings })
}

/// A grammar with every choice decided, ready to be written as core.
struct Parser {
    grammar: Grammar,
    /// The scanner's table, as a constant.
    table: Value,
    findings: decide::Findings,
}

impl Parser {
    fn of(description: &Value) -> Result<Parser> {
        let (grammar, tokens) = lower::lower(description)?;
        Parser::of_graph(grammar, tokens.finish()?, table::tips(description)?)
    }

    fn of_graph(mut grammar: Grammar, lexicon: Lexicon, tips: Vec<Tip>) -> Result<Parser> {
        check::check(&mut grammar)?;
        factor::factor(&mut grammar);
        contexts::separate(&mut grammar, &lexicon);
        let (decided, mut findings) = decide::decide(&mut grammar, &lexicon)?;
        findings.warnings.extend(lexicon.skipped_anyway());
        let table = table::assemble(&grammar, lexicon, decided, tips);
        Ok(Parser { grammar, table, findings })
    }
}
