//! The stack of error handlers, which `$catch` pushes and `$uncatch` pops.
//!
//! Core is in continuation-passing style, so catching unwinds nothing: a handler is a function that
//! is called in place of the failed call's continuation. Whoever runs code, the evaluator or the
//! native trampoline, gives an error to [`handle`] and calls the function that comes back.

use crate::{Error, Result, Value, reading};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

struct Handler {
    function: Value,
    /// How many parsers were at work when it was set.
    readings: usize,
    set_at: u64,
}

thread_local! {
    static HANDLERS: RefCell<ManuallyDrop<Vec<Handler>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
    static CLOCK: Cell<u64> = const { Cell::new(0) };
}

pub fn push(function: Value) {
    let handler = Handler { function, readings: reading::depth(), set_at: clock() };
    CLOCK.set(clock() + 1);
    HANDLERS.with_borrow_mut(|handlers| handlers.push(handler));
}

/// How many handlers have ever been set. It tells whether something began before a handler or
/// after.
pub fn clock() -> u64 {
    CLOCK.get()
}

/// The [`clock`] just before the innermost handler was set.
pub fn innermost_set_at() -> u64 {
    HANDLERS.with_borrow(|handlers| handlers.last().map_or(0, |handler| handler.set_at))
}

fn pop() -> Option<Handler> {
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
/// it is an exit or fatal, or if there are no more than `floor` handlers.
pub fn handle(error: Error, floor: usize) -> Result<(Value, Value)> {
    let caught = if error.exit.is_none() && !error.fatal && depth() > floor { pop() } else { None };
    let Some(Handler { function, readings, .. }) = caught else { return Err(error) };
    reading::truncate(readings);
    let position = error.place.position();
    let caught = Value::record([
        ("message", Value::str(&error.message)),
        ("file", position.map_or(Value::NIL, |_| Value::str(&error.place.file_name()))),
        ("line", position.map_or(Value::NIL, |position| Value::size(position.line))),
        ("column", position.map_or(Value::NIL, |position| Value::size(position.column))),
    ]);
    Ok((function, caught))
}
