//! The parser generator: a grammar as data in, a core function out.
//!
//! A description is lowered to a graph (`lower`), checked (`check`), and has its shared prefixes
//! factored out (`factor`) and its rules copied where their uses differ (`contexts`).
//! Then each choice becomes a decision (`decide`), what the scanner needs
//! becomes a table (`table`), and the rules become core functions (`emit`).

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

/// Adds to `terms` a function that makes the grammar that `description` describes.
pub fn generate(terms: &mut Terms, description: &Value) -> Result<Generated> {
    let mut parser = Parser::of(description)?;
    let warnings = std::mem::take(&mut parser.findings.warnings);
    Ok(Generated { lambda: emit::grammar_function(terms, parser, description)?, warnings })
}
