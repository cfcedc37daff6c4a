//! Each thread's stack of active parsers, and the state that passes between a host and its guest.
//!
//! Generated code holds a parser as its *handle*, the plain tuple `[table, input]`. The scanner is
//! mutable and so cannot be in that value: it is found on the stack, by the tuple's address. If a
//! continuation re-enters a parser that has ended, a new scanner is made.

use super::farthest_failure::FarthestFailure;
use super::scanner::Scanner;
use super::table::{Table, malformed};
use crate::reading::INNERMOST;
use crate::{Result, Value, reading};
use std::cell::RefCell;
use std::mem::ManuallyDrop;

pub(super) type Stack<T> = RefCell<ManuallyDrop<Vec<T>>>;

pub(super) struct Parser {
    pub handle: Value,
    /// The depth of the [`reading`] stack below this parser's own entry.
    depth: usize,
    pub scanner: Scanner,
    /// Where the last guest or hand-written parser ended, and how many in a row have ended there.
    /// This detects a loop that reads nothing.
    pub stalled: (usize, usize),
}

/// The state that a host leaves for its guest on entry, or a guest for its host on return.
pub(super) struct Handover {
    pub input: Value,
    /// Where the receiver goes on reading.
    pub offset: usize,
    pub farthest: FarthestFailure,
    /// From a guest: the offsets that its skipping leads to.
    pub resumes: Option<Vec<usize>>,
}

thread_local! {
    static PARSERS: Stack<Parser> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
    static HANDOVER: RefCell<ManuallyDrop<Option<Handover>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

#[inline]
pub(super) fn stack() -> *const Stack<Parser> {
    PARSERS.with(std::ptr::from_ref)
}

pub(super) fn leave(handover: Handover) {
    HANDOVER.with_borrow_mut(|left| **left = Some(handover));
}

/// Takes the pending handover, if it is meant for a parser that reads `input` from `offset`.
pub(super) fn collect(input: &Value, offset: usize) -> Option<Handover> {
    let left = HANDOVER.with_borrow_mut(|left| left.take())?;
    (left.input.bits() == input.bits() && left.offset == offset).then_some(left)
}

/// Does `work` with the parser of `handle`, which becomes the innermost one.
#[inline]
pub(super) fn with<T>(handle: &Value, work: impl FnOnce(&mut Parser) -> Result<T>) -> Result<T> {
    PARSERS.with_borrow_mut(|parsers| {
        if parsers.last().is_none_or(|last| last.handle.identity() != handle.identity()) {
            let outcome = activate(parsers, handle);
            publish(parsers);
            outcome?;
        }
        let parser = parsers.last_mut().ok_or_else(malformed)?;
        let Scanner { hot, table, farthest, .. } = &mut parser.scanner;
        if hot.noted > 0 {
            hot.flush_notes(table, farthest);
        }
        work(parser)
    })
}

/// Tells machine code where the innermost parser is, after the stack has changed.
fn publish(parsers: &mut [Parser]) {
    INNERMOST.with(|innermost| match parsers.last_mut() {
        Some(parser) => {
            innermost.handle.set(parser.handle.bits());
            innermost.hot.set((&raw mut parser.scanner.hot).cast());
        }
        None => innermost.handle.set(0),
    })
}

/// Makes the parser of `handle` the top of the stack, by popping those above it or by pushing it.
#[cold]
fn activate(parsers: &mut Vec<Parser>, handle: &Value) -> Result<()> {
    // An error unwinds past parsers without popping them, so drop the stale ones now.
    while parsers.pop_if(|last| last.depth >= reading::depth()).is_some() {}
    // A handle that nothing else holds is new, and need not be looked for.
    let own = |parser: &Parser| parser.handle.identity() == handle.identity();
    if !handle.is_unique()
        && let Some(index) = parsers.iter().rposition(own)
    {
        parsers.truncate(index + 1);
        reading::truncate(parsers[index].depth + 1);
        return Ok(());
    }
    let Some([table, input]) = handle.as_tuple() else { return Err(malformed()) };
    input.str_for("parse")?;
    let scanner = Scanner::new(Table::decode(table)?, input.clone());
    let (handle, depth) = (handle.clone(), reading::depth());
    parsers.push(Parser { handle, depth, scanner, stalled: (0, 0) });
    reading::begin(input.clone(), 0);
    Ok(())
}

/// Ends the innermost parser.
pub(super) fn end() {
    PARSERS.with_borrow_mut(|parsers| {
        if let Some(parser) = parsers.pop() {
            reading::truncate(parser.depth);
        }
        publish(parsers);
    })
}
