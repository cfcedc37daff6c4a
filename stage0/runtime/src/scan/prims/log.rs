//! What only a grammar's own code can decide, noted while a parser runs, so that a tool can later
//! follow the parser through the table alone.

use super::{cursor, index};
use crate::{Result, Value};
use std::cell::RefCell;

#[derive(Clone)]
pub struct LogEntry {
    pub input: Value,
    /// Just after the last token.
    pub offset: usize,
    pub step: u32,
    /// A test's outcome; or for a function that reads by itself, the tuple of its inputs before it
    /// runs, and the offset at which it ended.
    pub value: Value,
}

thread_local! {
    static LOG: RefCell<Option<Vec<LogEntry>>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives what parsers noted meanwhile. An outer call gets those notes too.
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

/// `$scan_note parser position step value`
pub(super) fn note(args: &mut [Value]) -> Result<Value> {
    LOG.with_borrow_mut(|notes| {
        if let (Some(notes), Some([_, input])) = (notes, args[0].as_tuple()) {
            let (offset, step) = (cursor(&args[1])?.offset(), index(&args[2])?);
            notes.push(LogEntry { input: input.clone(), offset, step, value: args[3].clone() });
        }
        Ok(Value::NIL)
    })
}
