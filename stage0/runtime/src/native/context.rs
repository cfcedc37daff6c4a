//! Each thread's context and stack, made when it first runs machine code.

use super::abi::{Context, Enter, FAILED, Pair};
use super::helpers::HELPERS;
use crate::scan::Stacks;
use crate::{Error, Result, Value, heap, limits, memory};
use corosensei::stack::{DefaultStack, Stack};
use std::alloc::Layout;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// What is left below the limit for the last frame and the runtime's own calls.
const STACK_MARGIN: usize = 1 << 22;

struct Thread {
    stack: DefaultStack,
    context: *mut Context,
}

thread_local! {
    static THREAD: RefCell<Option<Thread>> = const { RefCell::new(None) };
    static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) };
    static STACK_LIMIT: Cell<usize> = const { Cell::new(0) };
    static ERROR: Cell<ManuallyDrop<Option<Error>>> = const { Cell::new(ManuallyDrop::new(None)) };
    /// Any loaded unit's way in. Units are never unloaded.
    pub(super) static ENTER: Cell<Option<Enter>> = const { Cell::new(None) };
}

/// The sizes of stack to ask for, in turn. Pages that are never touched cost nothing but address
/// space, of which most is left to the heap unless the user has chosen a size.
fn stack_sizes() -> impl Iterator<Item = usize> {
    let space = memory::address_space().filter(|_| limits::STACK_MB.chosen().is_none());
    let wanted = (limits::STACK_MB.get() << 20).min(space.map_or(usize::MAX, |bytes| bytes / 6));
    (0..4).map(move |attempt| (wanted >> (2 * attempt)) + STACK_MARGIN)
}

impl Thread {
    fn new() -> Result<Thread> {
        let stack = stack_sizes().find_map(|size| DefaultStack::new(size).ok());
        let stack = stack.ok_or_else(|| Error::new("there is not enough memory for a stack"))?;
        // SAFETY: the layout is not empty, and zeroes suit every field but those written here.
        let context = unsafe {
            let context = std::alloc::alloc_zeroed(Layout::new::<Context>()).cast::<Context>();
            if context.is_null() {
                heap::out_of_memory();
            }
            (&raw mut (*context).helpers).write(HELPERS);
            (&raw mut (*context).stacks).write(Stacks::of_thread());
            (*context).pool = heap::Pool::of_thread();
            context
        };
        CURRENT.set(context);
        STACK_LIMIT.set(stack.limit().get() + STACK_MARGIN);
        Ok(Thread { stack, context })
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        CURRENT.set(std::ptr::null_mut());
        // SAFETY: `new` allocated it with this layout, and the thread runs no more machine code.
        unsafe { std::alloc::dealloc(self.context.cast(), Layout::new::<Context>()) }
    }
}

/// Runs `work` on the big stack, with [`current`] valid. Machine code never calls back into
/// whoever runs it, so this does not nest.
pub(super) fn on_stack<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    THREAD.with_borrow_mut(|thread| {
        let thread = match thread {
            Some(thread) => thread,
            None => thread.insert(Thread::new()?),
        };
        // SAFETY: the context lives as long as `thread`.
        unsafe { (*thread.context).stack_limit = STACK_LIMIT.get() };
        corosensei::on_stack(&mut thread.stack, work)
    })
}

/// Makes this thread's machine code fail its next check of the stack.
pub(crate) fn fail_next_call() {
    if !current().is_null() {
        // SAFETY: the context lives until `CURRENT` is cleared.
        unsafe { (*current()).stack_limit = usize::MAX };
    }
}

/// Lets calls be made again, after there were too many closures.
///
/// # Safety
/// Only inside [`on_stack`].
pub(super) unsafe fn restore_stack_limit() {
    // SAFETY: the caller's promise.
    unsafe { (*current()).stack_limit = STACK_LIMIT.get() };
}

/// Gives back this thread's context and stack, with all the pages that a deep recursion touched.
pub(super) fn discard() {
    THREAD.take();
}

/// This thread's context. It is valid inside [`on_stack`].
#[inline]
pub(super) fn current() -> *mut Context {
    CURRENT.get()
}

/// The start of [`Context::arguments`].
///
/// # Safety
/// Only inside [`on_stack`].
#[inline]
pub(super) unsafe fn arguments() -> *mut Value {
    // SAFETY: the caller's promise.
    unsafe { (&raw mut (*current()).arguments).cast() }
}

/// Makes `error` the pending one, and gives the signal that says so.
#[cold]
pub(super) fn fail(error: Error) -> Pair {
    ManuallyDrop::into_inner(ERROR.replace(ManuallyDrop::new(Some(error))));
    Pair { tag: FAILED, bits: 0 }
}

pub(super) fn take_error() -> Error {
    let pending = ManuallyDrop::into_inner(ERROR.take());
    pending.unwrap_or_else(|| Error::new("machine code failed without saying why"))
}
