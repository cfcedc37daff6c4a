//! The run-time support of generated parsers: matching tokens, predicting alternatives and wording
//! syntax errors.
//!
//! A generated parser is recursive descent, written in core. It keeps its own position and
//! attributes, and calls the `$scan_…` primitives for the rest. Those are driven by the grammar's
//! [`Table`], a constant that the parser generator makes.
//!
//! There is no separate lexing pass. The scanner is context-aware (Van Wyk and Schwerdfeger,
//! "Context-Aware Scanning for Parsing Extensible Languages", 2007): each request names the tokens
//! that the parser could accept, and only those can match.
//!
//! # Terms
//!
//! - A token is *visible* if the current request may match it.
//! - A *gap* is the text between two tokens, which the grammar skips. Inside a `lexical` rule
//!   nothing is skipped, and the [`Cursor`] is called *tight*.
//! - A *decision* is a point at which the parser picks one of several *arms*, by LL(k) lookahead.
//! - A *guard* is a predicate on an alternative. A *syntactic predicate*, `&(…)` or `!(…)`, is a
//!   trial parse, which the scanner runs. A *semantic predicate*, `if (…)`, is the user's code,
//!   which the parser runs. Grammar descriptions call them `look` and `test`.
//! - A grammar, the *host*, may call an entry rule of another, the *guest*. Such a call is a
//!   *foreign* rule. Each grammar keeps its own tokens, skipping and table.
//! - A *hand-written parser* is a user's function that reads the input itself: a `call` term.
//! - A rule's *title* is the name by which messages and trees know it.
//!
//! # Layers
//!
//! Each module uses only those before it: `bitset` and `cursor`; `table`; `farthest_failure`;
//! `hot`; `scanner`; then `parsers` and `prims` for generated parsers, or `tool_scanner` for tools.

mod bitset;
mod cursor;
mod farthest_failure;
pub mod hot;
mod parsers;
pub mod prims;
mod scanner;
mod table;
mod tool_scanner;

pub use bitset::BitSet;
pub use cursor::Cursor;
pub(crate) use prims::PRIMS;
pub use prims::fast_path::Stacks;
pub use prims::log::{LogEntry, with_log};
pub use scanner::shown;
pub use table::*;
pub use tool_scanner::{Explanation, ToolHandover, ToolScanner};
