//! The inputs that parsers are reading, so that an action can say where it is.

use crate::Value;
use std::cell::RefCell;
use std::mem::ManuallyDrop;

/// One parser at work.
pub struct Reading {
    pub input: Value,
    /// The part of `input` that the production whose action runs has covered so far.
    pub start: usize,
    pub end: usize,
    /// Where the next token starts. Kept up to date only for tests.
    pub next: usize,
}

thread_local! {
    static STACK: RefCell<ManuallyDrop<Vec<Reading>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

#[inline]
pub(crate) fn stack() -> *const RefCell<ManuallyDrop<Vec<Reading>>> {
    STACK.with(std::ptr::from_ref)
}

pub fn begin(input: Value, position: usize) {
    let reading = Reading { input, start: position, end: position, next: position };
    STACK.with_borrow_mut(|stack| stack.push(reading));
}

pub fn end() {
    truncate(depth().saturating_sub(1));
}

pub fn depth() -> usize {
    STACK.with_borrow(|stack| stack.len())
}

/// Forgets the parsers that an error has cut short.
pub fn truncate(depth: usize) {
    STACK.with_borrow_mut(|stack| stack.truncate(depth));
}

/// Looks at or changes the innermost parser's state.
#[inline]
pub fn with_current<T>(work: impl FnOnce(&mut Reading) -> T) -> Option<T> {
    STACK.with_borrow_mut(|stack| stack.last_mut().map(work))
}

/// The text of the production being read.
pub fn here() -> Option<Value> {
    with_current(|reading| reading.input.view(reading.start.min(reading.end)..reading.end))?
}

/// The input from the next token on.
pub fn ahead() -> Option<Value> {
    with_current(|reading| reading.input.view(reading.next..reading.input.as_str()?.len()))?
}
