//! Run small languages from Rust: load a [`Language`], give it text, and get a [`Value`] or a
//! [`Diagnostic`].
//!
//! ```
//! let mut sums = mdsl::Language::from_source("sums.mdsl", r#"
//!     import std.tokens (Integer, Space);
//!
//!     pub grammar Sums {
//!       skip Space;
//!       entry Sum ::= l:Sum "+" r:Sum [left 1] => l + r
//!                   | Integer;
//!     }
//! "#)?;
//! assert_eq!(sums.run("bill.txt", "12 + 30")?.as_i64(), Some(42));
//!
//! let error = sums.run("bill.txt", "12 +\n  + 30").unwrap_err();
//! assert_eq!((error.file(), error.line(), error.column()), (Some("bill.txt"), Some(2), Some(3)));
//! # Ok::<(), mdsl::Diagnostic>(())
//! ```
//!
//! Errors, `exit` and endless recursion in a language or its programs all come back as
//! diagnostics. Nothing here needs more than a little of the caller's stack, however deep a text or
//! a value nests. This is no sandbox: a program can read and write files, call C, loop for ever and
//! use up memory.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod diagnostic;
mod language;
mod loaded;
mod value;

pub use diagnostic::Diagnostic;
pub use language::Language;
pub use value::Value;
