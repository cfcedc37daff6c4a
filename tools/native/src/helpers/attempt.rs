//! `attempt` as an ordinary call, which returns either a result or the error that was caught.
//!
//! In general an error handler is a closure. The code generator uses this cheaper form in programs
//! where every function that could be the callee is known to return.

use super::resolve;
use crate::abi::{FAILED, PENDING, Pair};
use crate::{arguments, context};
use mdsl_runtime::{Error, Result, Value, catch};

/// See [`Helpers::attempt`](crate::abi::Helpers::attempt).
///
/// # Safety
/// Only machine code may call it. The words must be a value, which the caller gives up.
pub(super) unsafe extern "C" fn attempt(tag: u64, bits: u64) -> Pair {
    let floor = catch::depth();
    catch::push(Value::NIL);
    // SAFETY: machine code is running, and gives up the function.
    let error = match unsafe { call(tag, bits) } {
        Ok(result) => return Value::tuple([result]).into(),
        Err(error) => error,
    };
    // SAFETY: machine code is running, and a site is one of a unit's constants.
    let site = unsafe {
        context::restore_stack_limit();
        (*context::current()).site.as_ref()
    };
    catch::handle(error.blame(site.unwrap_or(&Value::NIL)), floor)
        .map_or_else(context::fail, |(_, problem)| problem.into())
}

/// The one result of calling a value with no arguments.
///
/// # Safety
/// Only while machine code runs. The words are a value, which is given up.
unsafe fn call(tag: u64, bits: u64) -> Result<Value> {
    // SAFETY: the caller's promise. After `PENDING`, the closure is still ours to pass on.
    let mut results = unsafe {
        let mut outcome = resolve(tag, bits, 0);
        if let (PENDING, Some(enter)) = (outcome.tag, context::ENTER.get()) {
            outcome = enter(context::current(), outcome.bits as *const u8, tag, bits);
        }
        if outcome.tag == FAILED {
            return Err(context::take_error());
        }
        arguments::take_results(outcome)
    };
    let count = results.len();
    results.pop().filter(|_| count == 1).ok_or_else(|| Error::arity("", 1, false, count))
}
