//! A log of the outcomes that only the grammar's own code can decide: those of semantic predicates
//! and hand-written parsers.
//!
//! Error recovery replays the log, to follow the real parse through the table without running that
//! code again. Nothing is logged outside [`with_log`].

use super::{cursor, index};
use crate::{Result, Value};
use std::cell::RefCell;

#[derive(Clone)]
pub struct LogEntry {
    pub input: Value,
    /// Just after the last token.
    pub offset: usize,
    pub step: u32,
    /// A semantic predicate's result. A hand-written parser logs the offset at which it ended; if
    /// its term has a `guest`, it first logs the tuple of its inputs.
    pub value: Value,
}

thread_local! {
    static LOG: RefCell<Option<Vec<LogEntry>>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives what parsers logged meanwhile. An enclosing call gets those entries too.
pub fn with_log<T>(work: impl FnOnce() -> T) -> (T, Vec<LogEntry>) {
    let outer = LOG.replace(Some(Vec::new()));
    let result = work();
    let notes = LOG.take().unwrap_or_default();
    LOG.set(outer.map(|mut outer| {
        outer.extend_from_slice(&notes);
        outer
    }));
    (result, notes)
}

/// `$scan_note parser position step value` adds an entry to the log, if one is being kept.
pub(super) fn note(args: &mut [Value]) -> Result<Value> {
    LOG.with_borrow_mut(|notes| {
        if let (Some(notes), Some([_, input])) = (notes, args[0].as_tuple()) {
            let (offset, step) = (cursor(&args[1])?.offset(), index(&args[2])?);
            notes.push(LogEntry { input: input.clone(), offset, step, value: args[3].clone() });
        }
        Ok(Value::NIL)
    })
}
