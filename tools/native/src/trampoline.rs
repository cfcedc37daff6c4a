//! The trampoline: the way into machine code from Rust.
//!
//! Machine code makes most calls itself. For any other, such as a call of one of the evaluator's
//! closures, it returns the callee and the arguments to the loop here. The loop makes that call, or
//! hands it back to its own caller, so the stack does not grow.

use crate::abi::{Descriptor, FAILED, PENDING};
use crate::arguments::{compute, descriptor, fit, put_arguments, take_arguments, take_results};
use crate::{context, stack};
use mdsl_runtime::{Control, Error, PrimId, Result, Run, Value, catch, prims};

type Call = (Value, Vec<Value>);

/// Runs a native function until it calls a function of the evaluator, `return`, or a primitive
/// that only mdsl itself has, and gives that call. An error is blamed, but not yet caught.
pub fn call(callee: Value, args: Vec<Value>) -> Result<Call> {
    // SAFETY: `bounce` runs inside `on_stack`.
    let outcome = stack::on_stack(|| unsafe { bounce(callee, args) });
    // SAFETY: a context outlives the run that made it, and no machine code is using it now.
    let Some(context) = (unsafe { context::current().as_mut() }) else { return outcome };
    // SAFETY: a site is one of a unit's constants.
    let outcome = outcome.map_err(|error| match unsafe { context.site.as_ref() } {
        Some(place) => error.blame(place),
        None => error,
    });
    // Only a handler goes on from where this run stopped.
    if outcome.is_ok() || catch::depth() == 0 {
        context.site = std::ptr::null();
    }
    outcome
}

/// # Safety
/// Only inside [`stack::on_stack`].
unsafe fn bounce(mut callee: Value, mut args: Vec<Value>) -> Result<Call> {
    loop {
        (callee, args) = match (descriptor(&callee), callee.as_prim()) {
            // SAFETY: the caller's promise.
            (Some(descriptor), _) => unsafe { enter(descriptor, callee, args)? },
            (_, Some(id)) => match id.get().run {
                Run::Function(_) => continue_from(id, args)?,
                Run::Control(Control::If) => choose(id, args)?,
                Run::Control(Control::Exit) => {
                    id.get().check_arity(args.len())?;
                    return Err(prims::control::exit(&args));
                }
                Run::Control(Control::Return) => {
                    return id.get().check_arity(args.len()).map(|()| (callee, args));
                }
                Run::Control(_) => return Ok((callee, args)),
            },
            _ if callee.is_function() => return Ok((callee, args)),
            _ => return Err(Error::not_callable(&callee)),
        };
    }
}

fn continue_from(id: PrimId, mut args: Vec<Value>) -> Result<Call> {
    let Some(continuation) = args.pop() else {
        id.get().check_arity(0)?;
        return Err(Error::no_continuation(id.get().name));
    };
    let result = compute(id, &mut args)?;
    args.clear();
    args.extend(id.get().gives.then_some(result));
    Ok((continuation, args))
}

fn choose(id: PrimId, mut args: Vec<Value>) -> Result<Call> {
    id.get().check_arity(args.len())?;
    let truth = args[0].as_bool().ok_or_else(|| Error::not_a_condition(&args[0]))?;
    Ok((args.swap_remove(if truth { 1 } else { 2 }), Vec::new()))
}

/// # Safety
/// Only inside [`stack::on_stack`]; `descriptor` is the callee's.
unsafe fn enter(descriptor: &Descriptor, callee: Value, mut args: Vec<Value>) -> Result<Call> {
    let enter = context::ENTER.get().ok_or_else(|| Error::not_callable(&callee))?;
    fit(descriptor, &mut args)?;
    let continuation = if descriptor.direct { args.pop() } else { None };
    let (tag, bits) = callee.into_raw();
    // SAFETY: the arguments fit, and the code takes them over with the closure.
    unsafe {
        put_arguments(args);
        let outcome = enter(context::current(), descriptor.code, tag, bits);
        match (outcome.tag, continuation) {
            (FAILED, _) => Err(context::take_error()),
            (_, Some(continuation)) => Ok((continuation, take_results(outcome))),
            (signal, None) => {
                debug_assert_eq!(signal, PENDING);
                Ok(((*context::current()).spare.into_value(), take_arguments(outcome.bits)))
            }
        }
    }
}
