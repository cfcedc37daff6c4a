//! The way into machine code, and every call that its own fast paths do not make.

use super::abi::{Descriptor, FAILED, NONE, PENDING, Pair, SPREAD};
use super::context;
use crate::{Control, Error, PrimId, Result, Run, Value, catch, prims, tag};

type Call = (Value, Vec<Value>);

/// Runs a native function until it calls a function of the evaluator, `return`, or a primitive
/// that only mdsl itself has, and gives that call. An error is blamed, but not yet caught.
pub fn call(callee: Value, args: Vec<Value>) -> Result<Call> {
    context::on_stack(|| {
        // SAFETY: this is inside `on_stack`, and a site is one of a unit's constants.
        unsafe {
            let outcome = bounce(callee, args);
            let site = &mut (*context::current()).site;
            let outcome = outcome.map_err(|error| match site.as_ref() {
                Some(place) => error.blame(place),
                None => error,
            });
            // Only a handler goes on from where this run stopped.
            if outcome.is_ok() || catch::depth() == 0 {
                *site = std::ptr::null();
            }
            outcome
        }
    })
}

/// # Safety
/// Only inside [`context::on_stack`].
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

/// What a primitive gives for operands whose number has not been checked.
pub(super) fn compute(id: PrimId, operands: &mut [Value]) -> Result<Value> {
    id.get().check_arity(operands.len())?;
    match id.get().run {
        Run::Function(function) => function(operands),
        Run::Control(_) => Err(host_only(id)),
    }
}

pub(super) fn host_only(id: PrimId) -> Error {
    Error::new(format!("`{}` cannot run in a built program", id.get().name))
}

/// # Safety
/// Only inside [`context::on_stack`]; `descriptor` is the callee's.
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

pub(super) fn descriptor(function: &Value) -> Option<&'static Descriptor> {
    let first = function.items().first().filter(|_| function.tag() == tag::NATIVE)?;
    // SAFETY: a native closure starts with its group's descriptors, which are never unloaded.
    Some(unsafe { &*(first.bits() as *const Descriptor).add(function.member() as usize) })
}

/// Checks the number of arguments, and gathers those that a parameter packs.
pub(super) fn fit(descriptor: &Descriptor, args: &mut Vec<Value>) -> Result<()> {
    let packs = descriptor.pack != NONE;
    let fixed = descriptor.parameters as usize - usize::from(packs);
    if packs && args.len() >= fixed {
        let start = descriptor.pack as usize;
        let packed = Value::tuple(args.drain(start..start + args.len() - fixed));
        args.insert(start, packed);
    } else if args.len() != fixed {
        let shown = |count: usize| count.saturating_sub(descriptor.hides_continuation.into());
        // SAFETY: the name is one of its unit's constants.
        let name = unsafe { &*descriptor.name }.as_str().unwrap_or_default();
        return Err(Error::arity(name, shown(fixed), packs, shown(args.len())));
    }
    Ok(())
}

/// # Safety
/// Only inside [`context::on_stack`], with no more arguments than a function can have.
pub(super) unsafe fn put_arguments(args: Vec<Value>) {
    for (index, argument) in args.into_iter().enumerate() {
        // SAFETY: the caller's promise.
        unsafe { context::arguments().add(index).write(argument) };
    }
}

/// # Safety
/// Machine code must have left `count` arguments, or [`SPREAD`] ones, and given them up.
pub(super) unsafe fn take_arguments(count: u64) -> Vec<Value> {
    // SAFETY: the caller's promise.
    let take = |index: u64| unsafe { context::arguments().add(index as usize).read() };
    if count == SPREAD { take(0).items().to_vec() } else { (0..count).map(take).collect() }
}

/// # Safety
/// A direct function must just have returned `outcome`, which is no failure.
pub(super) unsafe fn take_results(outcome: Pair) -> Vec<Value> {
    // SAFETY: the caller's promise.
    unsafe {
        if outcome.tag as u32 == tag::FAILURE {
            take_arguments((outcome.tag >> 32) - 1)
        } else {
            vec![outcome.into_value()]
        }
    }
}
