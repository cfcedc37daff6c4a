//! The fast paths of the primitives that run for every token. Compiled code calls them directly.
//!
//! They take unboxed words: the address of the parser's handle, a cursor, and the third operand if
//! there is one. `None` means that the fast path does not apply. It has then changed only caches,
//! and the caller falls back on the function of the same name in the parent module.

use crate::reading::{INNERMOST, Innermost};
use crate::scan::cursor::Cursor;
use crate::scan::parsers::{self, Parser, Stack};
use crate::{Value, tag};
use std::cell::RefMut;

/// Pointers to one thread's stacks of parsers and readings. Compiled code keeps them in its
/// context, because finding a thread-local costs as much as matching a token.
#[repr(C)]
pub struct Stacks {
    pub innermost: *const Innermost,
    parsers: *const Stack<Parser>,
}

pub type FastPath = fn(&Stacks, u64, i64, i64) -> Option<Value>;

impl Stacks {
    #[inline]
    pub fn of_thread() -> Stacks {
        Stacks { innermost: INNERMOST.with(std::ptr::from_ref), parsers: parsers::stack() }
    }

    /// The innermost parser, if `handle` is its tuple.
    #[inline(always)]
    fn parser(&self, handle: u64) -> Option<RefMut<'_, Parser>> {
        // SAFETY: `self` cannot leave its thread, whose stacks are never dropped.
        let parsers = unsafe { &*self.parsers }.try_borrow_mut().ok()?;
        let parser = RefMut::filter_map(parsers, |parsers| parsers.last_mut()).ok()?;
        (parser.handle.bits() == handle).then_some(parser)
    }

    #[inline(always)]
    fn set_here(&self, start: usize, end: usize) -> Option<()> {
        // SAFETY: as in `parser`. Nothing runs a primitive while it has the reading borrowed.
        let reading = unsafe { (*self.innermost).reading.get().as_mut() }?;
        (reading.start, reading.end) = (start, end);
        Some(())
    }
}

/// Tries `fast` on the operands of a primitive.
#[inline(always)]
pub(super) fn try_on(fast: FastPath, args: &[Value]) -> Option<Value> {
    let handle = (args[0].tag() == tag::TUPLE).then_some(args[0].bits())?;
    let operand = args.get(2).map_or(Some(0), Value::as_int)?;
    fast(&Stacks::of_thread(), handle, args[1].as_int()?, operand)
}

#[inline(always)]
pub fn take(stacks: &Stacks, handle: u64, position: i64, token: i64) -> Option<Value> {
    let parser = &mut *stacks.parser(handle)?;
    parser.scanner.fast_take(u16::try_from(token).ok()?.into(), Cursor(position))?;
    let hot = &mut parser.scanner.hot;
    hot.token_start = hot.next.start;
    Some(Value::size(hot.next.end))
}

#[inline(always)]
pub fn text(stacks: &Stacks, handle: u64, position: i64, _: i64) -> Option<Value> {
    let parser = stacks.parser(handle)?;
    let start = parser.scanner.hot.token_start;
    stacks.set_here(start, position.try_into().ok()?)?;
    parser.scanner.input.view(start..position as usize)
}

#[inline(always)]
pub fn choose(stacks: &Stacks, handle: u64, position: i64, decision: i64) -> Option<Value> {
    let arm = stacks.parser(handle)?.scanner.fast_choose(decision as usize, Cursor(position))?;
    Some(Value::int(arm.into()))
}

#[inline(always)]
pub fn either(stacks: &Stacks, handle: u64, position: i64, decision: i64) -> Option<Value> {
    let arm = stacks.parser(handle)?.scanner.fast_choose(decision as usize, Cursor(position))?;
    Some(Value::bool(arm == 0))
}

#[inline(always)]
pub fn start(stacks: &Stacks, handle: u64, position: i64, _: i64) -> Option<Value> {
    Some(Value::size(stacks.parser(handle)?.scanner.fast_start(Cursor(position))?))
}

#[inline(always)]
pub fn mark(stacks: &Stacks, handle: u64, position: i64, start: i64) -> Option<Value> {
    stacks.parser(handle)?;
    stacks.set_here(Cursor(start).offset(), Cursor(position).offset())?;
    Some(Value::NIL)
}
