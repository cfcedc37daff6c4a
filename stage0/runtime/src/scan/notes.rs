//! What only a grammar's own code can decide, noted while a parser runs, so that a tool can later
//! follow the parser through the table alone.

use super::{index, spot};
use crate::{Result, Value};
use std::cell::RefCell;

#[derive(Clone)]
pub struct Note {
    pub input: Value,
    /// Just after the last token.
    pub offset: usize,
    pub step: u32,
    /// A test's outcome; or for a function that reads by itself, the tuple of its inputs before it
    /// runs, and the offset at which it ended.
    pub value: Value,
}

thread_local! {
    static NOTES: RefCell<Option<Vec<Note>>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives what parsers noted meanwhile. An outer call gets those notes too.
pub fn noting<T>(work: impl FnOnce() -> T) -> (T, Vec<Note>) {
    let outer = NOTES.replace(Some(Vec::new()));
    let result = work();
    let notes = NOTES.take().unwrap_or_default();
    NOTES.set(outer.map(|mut outer| {
        outer.extend_from_slice(&notes);
        outer
    }));
    (result, notes)
}

/// `$scan_note parser position step value`
pub(super) fn note(args: &mut [Value]) -> Result<Value> {
    NOTES.with_borrow_mut(|notes| {
        if let (Some(notes), Some([_, input])) = (notes, args[0].as_tuple()) {
            let (offset, step) = (spot(&args[1])?.offset(), index(&args[2])?);
            notes.push(Note { input: input.clone(), offset, step, value: args[3].clone() });
        }
        Ok(Value::NIL)
    })
}
