//! Scan.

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
pub use tool_scanner::{Explanation, Handoff, ToolScanner};
