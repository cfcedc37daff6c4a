//! The parser generator: a grammar as data in, a recursive-descent parser in core out.
//!
//! The input is a *description*: the maps that `docs/grammar-descriptions.md` defines. The parser
//! is predicated LL(k), for k up to four, with direct left recursion and precedence. It calls the
//! scanner in [`mdsl_runtime::scan`], whose documentation defines *decision*, *arm*, *guard*,
//! *guest*, *visible* and *tight*. The passes are:
//!
//! 1. `lower` turns the description into a control-flow `graph`, and `tokens` builds one DFA.
//! 2. `check` finds the nullable rules, and rejects a grammar whose parser might not terminate.
//! 3. `left_factor` merges the prefixes that alternatives share.
//! 4. `cloning` copies a rule whose uses have FOLLOW sets that differ in a way that matters.
//! 5. `predict` builds a lookahead tree for each choice, and reports conflicts.
//! 6. `table` assembles the scanner's table, and `emit` writes the rules as core functions.

#![forbid(unsafe_code)]

mod check;
mod cloning;
mod description;
mod emit;
mod first_sets;
mod graph;
mod left_factor;
mod liveness;
mod lower;
mod pipeline;
mod predict;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod worklist;

pub use graph::{Grammar, Node, Op, Operand};
pub use pipeline::{Analysis, analyse};
pub use predict::Reason;
pub use tokens::automaton;

use mdsl_core::{LambdaId, Terms};
use mdsl_runtime::{Error, Result, Value};
use pipeline::Parser;

/// What [`generate`] gives.
pub struct Generated {
    /// `(k) { … k grammar }`
    pub lambda: LambdaId,
    pub warnings: Vec<Error>,
}

/// Adds to `terms` a function that builds the grammar value for `description`.
pub fn generate(terms: &mut Terms, description: &Value) -> Result<Generated> {
    let mut parser = Parser::of(description)?;
    let warnings = std::mem::take(&mut parser.findings.warnings);
    Ok(Generated { lambda: emit::grammar_function(terms, parser, description)?, warnings })
}
