//! The stack of parses in progress. A [`Reading`] is one of them: an input, and how far its parser
//! has come. Readings nest when an action starts another parser.
//!
//! The innermost one is what `here()` and `ahead()` give to an action, and what lets an error in an
//! action point at the text that was being parsed.

use crate::Value;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// One parser at work. Machine code relies on this layout.
#[repr(C)]
pub struct Reading {
    pub input: Value,
    /// The part of `input` that the production whose action runs has covered so far.
    pub start: usize,
    pub end: usize,
    /// Where the next token starts. Kept up to date only for semantic predicates.
    pub next: usize,
}

/// The innermost parser and reading of a thread, where machine code can find them.
#[repr(C)]
pub struct Innermost {
    /// The address of the parser's tuple, or zero if there is no parser.
    pub handle: Cell<u64>,
    /// The parser's [`HotState`](crate::scan::hot::HotState).
    pub hot: Cell<*mut ()>,
    /// Null if there is none.
    pub reading: Cell<*mut Reading>,
}

thread_local! {
    pub(crate) static INNERMOST: Innermost = const {
        Innermost {
            handle: Cell::new(0),
            hot: Cell::new(std::ptr::null_mut()),
            reading: Cell::new(std::ptr::null_mut()),
        }
    };
    static STACK: RefCell<ManuallyDrop<Vec<Reading>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// Changes the stack, and tells machine code where its top is.
fn change(work: impl FnOnce(&mut Vec<Reading>)) {
    STACK.with_borrow_mut(|stack| {
        work(stack);
        let top = stack.last_mut().map_or(std::ptr::null_mut(), std::ptr::from_mut);
        INNERMOST.with(|innermost| innermost.reading.set(top));
    })
}

pub fn begin(input: Value, position: usize) {
    let reading = Reading { input, start: position, end: position, next: position };
    change(|stack| stack.push(reading));
}

pub fn end() {
    truncate(depth().saturating_sub(1));
}

pub fn depth() -> usize {
    STACK.with_borrow(|stack| stack.len())
}

/// Forgets the parsers that an error has cut short.
pub fn truncate(depth: usize) {
    change(|stack| stack.truncate(depth));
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
