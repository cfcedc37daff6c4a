//! Stack switching. Machine code runs on a large stack of its own, so that deep recursion works
//! whatever stack its caller has. A thread makes that stack and its context on first use.

use crate::abi::Context;
use crate::context::{self, CURRENT, EXIT, STACK_LIMIT};
use crate::helpers::HELPERS;
use crate::memory;
use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, CoroutineResult};
use mdsl_runtime::scan::Stacks;
use mdsl_runtime::{Error, Result, heap, limits};
use std::alloc::Layout;
use std::cell::RefCell;

/// What is left below the limit for the last frame and the runtime's own calls.
const STACK_MARGIN: usize = 1 << 22;

struct Thread {
    stack: DefaultStack,
    context: *mut Context,
}

thread_local! {
    static THREAD: RefCell<Option<Thread>> = const { RefCell::new(None) };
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
                memory::exhausted();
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

/// Runs `work` on the big stack, with the context valid. Machine code never calls back into
/// whoever runs it, so this does not nest. If `work` [aborts](context::abort), it gives the pending
/// error.
pub(crate) fn on_stack<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    THREAD.with_borrow_mut(|thread| {
        let thread = match thread {
            Some(thread) => thread,
            None => thread.insert(Thread::new()?),
        };
        // SAFETY: the context lives as long as `thread`.
        unsafe { (*thread.context).stack_limit = STACK_LIMIT.get() };
        // SAFETY: the coroutine has ended or been reset before anything that `work` borrows is
        // gone.
        unsafe {
            let mut coroutine = Coroutine::with_stack_unchecked(&mut thread.stack, |exit, ()| {
                EXIT.set(exit);
                work()
            });
            match coroutine.resume(()) {
                CoroutineResult::Return(outcome) => outcome,
                CoroutineResult::Yield(()) => {
                    coroutine.force_reset();
                    Err(context::take_error())
                }
            }
        }
    })
}

/// Gives back this thread's context and stack, with all the pages that a deep recursion touched.
pub(crate) fn discard() {
    THREAD.take();
}
