//! The handlers that `$catch` has set. Whoever runs code, the evaluator or the native trampoline,
//! gives an error to [`handle`] and calls the function that comes back.

use crate::{Error, Result, Value, reading};
use std::cell::RefCell;
use std::mem::ManuallyDrop;

thread_local! {
    /// Each handler with the number of parsers that were at work when it was set.
    static HANDLERS: RefCell<ManuallyDrop<Vec<(Value, usize)>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

pub fn push(handler: Value) {
    HANDLERS.with_borrow_mut(|handlers| handlers.push((handler, reading::depth())));
}

fn pop() -> Option<(Value, usize)> {
    HANDLERS.with_borrow_mut(|handlers| handlers.pop())
}

pub fn depth() -> usize {
    HANDLERS.with_borrow(|handlers| handlers.len())
}

pub fn truncate(len: usize) {
    while depth() > len {
        pop();
    }
}

/// Takes off the innermost handler, and gives it with its one argument. Gives the error back if
/// it is an exit, or if there are no more than `floor` handlers.
pub fn handle(error: Error, floor: usize) -> Result<(Value, Value)> {
    let caught = if error.exit.is_none() && depth() > floor { pop() } else { None };
    let Some((handler, readings)) = caught else { return Err(error) };
    reading::truncate(readings);
    let position = error.place.position();
    let caught = Value::record([
        ("message", Value::str(&error.message)),
        ("file", position.map_or(Value::NIL, |_| Value::str(&error.place.file_name()))),
        ("line", position.map_or(Value::NIL, |position| Value::size(position.line))),
        ("column", position.map_or(Value::NIL, |position| Value::size(position.column))),
    ]);
    Ok((handler, caught))
}
