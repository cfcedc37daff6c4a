//! Passing arguments and results between Rust and machine code, and checking their number. These
//! serve the calls whose callee or arity the code generator did not know.

use crate::abi::{Descriptor, NONE, Pair, SPREAD};
use crate::{context, packed};
use mdsl_runtime::{Error, PrimId, Result, Run, Value, tag};

/// What a primitive gives for operands whose number has not been checked.
pub(crate) fn compute(id: PrimId, operands: &mut [Value]) -> Result<Value> {
    id.get().check_arity(operands.len())?;
    match id.get().run {
        Run::Function(function) => packed::primitives::apply(id, function, operands),
        Run::Control(_) => Err(needs_mdsl(id)),
    }
}

/// The error for a primitive that only the evaluator or the loader can run.
pub(crate) fn needs_mdsl(id: PrimId) -> Error {
    Error::new(format!("`{}` cannot run in a built program", id.get().name))
}

pub(crate) fn descriptor(function: &Value) -> Option<&'static Descriptor> {
    let first = function.items().first().filter(|_| function.tag() == tag::NATIVE)?;
    // SAFETY: a native closure starts with its group's descriptors, which are never unloaded.
    Some(unsafe { &*(first.bits() as *const Descriptor).add(function.member() as usize) })
}

/// Checks the number of arguments, and gathers those that a parameter packs.
pub(crate) fn fit(descriptor: &Descriptor, args: &mut Vec<Value>) -> Result<()> {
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
/// Only inside `stack::on_stack`, with no more arguments than a function can have.
pub(crate) unsafe fn put_arguments(args: Vec<Value>) {
    for (index, argument) in args.into_iter().enumerate() {
        // SAFETY: the caller's promise.
        unsafe { context::arguments().add(index).write(argument) };
    }
}

/// # Safety
/// Machine code must have left `count` arguments, or [`SPREAD`] ones, and given them up.
pub(crate) unsafe fn take_arguments(count: u64) -> Vec<Value> {
    // SAFETY: the caller's promise.
    let take = |index: u64| unsafe { context::arguments().add(index as usize).read() };
    if count == SPREAD { take(0).items().to_vec() } else { (0..count).map(take).collect() }
}

/// # Safety
/// A direct function must just have returned `outcome`, which is no failure.
pub(crate) unsafe fn take_results(outcome: Pair) -> Vec<Value> {
    // SAFETY: the caller's promise.
    unsafe {
        if outcome.tag as u32 == tag::FAILURE {
            take_arguments((outcome.tag >> 32) - 1)
        } else {
            vec![outcome.into_value()]
        }
    }
}
