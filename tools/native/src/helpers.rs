//! The functions behind [`Helpers`]. Only machine code calls them, so the context is valid.

mod attempt;
mod maps;
mod results;
mod strings;

use crate::abi::{FAILED, Helpers, INTRINSIC, PENDING, Pair, several};
use crate::context::{self, fail};
use crate::{arguments, direct, intrinsics, packed};
use attempt::attempt;
use mdsl_runtime::heap::{self, Block};
use mdsl_runtime::{Error, PrimId, Result, Run, Value, host, limits, tag};
use std::mem::ManuallyDrop;

pub(crate) const HELPERS: Helpers = Helpers {
    run,
    allocate,
    cell,
    destroy,
    release,
    resolve,
    mismatch,
    too_deep,
    attempt,
    allocate_bytes,
    own,
    grow,
    gather: results::gather,
    scatter: results::scatter,
    abort: context::abort,
    find_integer: maps::find_integer,
    find_text: maps::find_text,
    find: maps::find,
    entry: maps::entry,
    append: strings::append,
    same_text: strings::same_text,
    order_text: strings::order_text,
    direct: direct::DIRECT_CODE,
    scanning: direct::SCANNING_CODE,
};

/// A value whose count stays with machine code.
///
/// # Safety
/// The words must be a value, which outlives the result.
#[inline(always)]
unsafe fn lent(tag: impl Into<u64>, bits: u64) -> ManuallyDrop<Value> {
    // SAFETY: the caller's promise.
    ManuallyDrop::new(unsafe { Value::from_raw(tag.into(), bits) })
}

/// # Safety
/// Only machine code may call it, with the operands that `request` counts in the context.
unsafe extern "C" fn run(request: u64) -> Pair {
    let (routine, count, mut lent) = (request as u16, (request >> 16) as u8, request >> 24);
    // SAFETY: machine code has written that many values.
    let operands = unsafe { std::slice::from_raw_parts_mut(context::arguments(), count.into()) };
    while lent != 0 {
        std::mem::forget(operands[lent.trailing_zeros() as usize].clone());
        lent &= lent - 1;
    }
    let outcome = match routine.checked_sub(INTRINSIC) {
        Some(number) => intrinsics::ALL[usize::from(number)](operands),
        None => match PrimId(routine).get().run {
            Run::Function(function) => {
                packed::primitives::apply(PrimId(routine), function, operands)
            }
            Run::Control(_) => Err(arguments::needs_mdsl(PrimId(routine))),
        },
    };
    // SAFETY: the operands are ours, and nothing reads them again.
    unsafe { std::ptr::drop_in_place(operands) };
    outcome.map_or_else(fail, Pair::from)
}

/// # Safety
/// `tag` must be that of a block. The caller must write all `len` items before anything reads them.
unsafe extern "C" fn allocate(tag: u64, len: u64) -> u64 {
    let (_, block) = Value::with_capacity(tag as u32, len as usize).into_raw();
    // SAFETY: the block is fresh, and the caller writes its items before anything reads them.
    unsafe { (*(block as *mut Block)).len = len as u32 };
    if tag as u32 == tag::NATIVE && heap::live_closures() > limits::CALLS.get() as isize {
        context::fail_next_call();
    }
    block
}

/// # Safety
/// The words must be a value, of which the caller gives up one count.
unsafe extern "C" fn cell(tag: u64, bits: u64) -> u64 {
    // SAFETY: machine code gives up a value that it owns.
    Value::cell(unsafe { Value::from_raw(tag, bits) }).into_raw().1
}

/// # Safety
/// As for [`heap::destroy`].
unsafe extern "C" fn destroy(tag: u64, bits: u64) {
    // SAFETY: machine code has given up the object's last count.
    unsafe { heap::destroy(tag as u32, bits as *mut heap::Header) }
}

/// # Safety
/// The words must be a value, of which the caller gives up one count.
unsafe extern "C" fn release(tag: u64, bits: u64) {
    // SAFETY: machine code gives up a value that it owns.
    drop(unsafe { Value::from_raw(tag, bits) });
}

extern "C" fn allocate_bytes(size: u64) -> u64 {
    heap::allocate(size as usize) as u64
}

/// # Safety
/// The words must be a value, of which the caller gives up one count.
unsafe extern "C" fn own(tag: u64, bits: u64) -> u64 {
    // SAFETY: the caller's promise. The count goes back to the caller, in the result.
    let mut whole = unsafe { lent(tag, bits) };
    packed::unshare(&mut whole);
    whole.bits()
}

/// # Safety
/// As for [`own`], of an ordinary tuple or an array, unless the result is 0.
unsafe extern "C" fn grow(tag: u64, bits: u64) -> u64 {
    // SAFETY: the caller's promise. The count goes back to the caller, in the result.
    let mut tuple = unsafe { lent(tag, bits) };
    match tuple.tag() {
        tag::ARRAY if packed::len(&tuple) < heap::MAX_ITEMS => {
            packed::reserve(&mut tuple, 1) as u64
        }
        tag::TUPLE if tuple.items().len() < heap::MAX_ITEMS => tuple.reserve(1) as u64,
        _ => 0,
    }
}

/// # Safety
/// Only while machine code runs. The words must be a value, and `count` arguments must be in the
/// context. The caller gives them all up.
pub(crate) unsafe extern "C" fn resolve(tag: u64, bits: u64, count: u64) -> Pair {
    // SAFETY: machine code gives up the callee and that many arguments.
    let (callee, args) = unsafe { (Value::from_raw(tag, bits), arguments::take_arguments(count)) };
    // SAFETY: machine code is running.
    unsafe { call_returning(callee, args) }.unwrap_or_else(fail)
}

/// The code generator makes a call return only if no function that needs its continuation as a
/// value can fit it.
///
/// # Safety
/// Only while machine code runs.
unsafe fn call_returning(callee: Value, mut args: Vec<Value>) -> Result<Pair> {
    if let Some(descriptor) = arguments::descriptor(&callee) {
        args.push(Value::NIL);
        arguments::fit(descriptor, &mut args)?;
        args.pop();
        // SAFETY: the caller's promise; they fit the function's parameters.
        unsafe { arguments::put_arguments(args) };
        // The caller still has the closure's words, and passes them on.
        std::mem::forget(callee);
        return Ok(Pair { tag: PENDING, bits: descriptor.code as u64 });
    }
    let id = callee.as_prim().ok_or_else(|| Error::not_callable(&callee))?;
    let result = arguments::compute(id, &mut args)?;
    Ok(if id.get().gives { result.into() } else { Pair { tag: several(0), bits: 0 } })
}

/// # Safety
/// Only machine code may call it, with what a function has just returned. `name` must be live.
unsafe extern "C" fn mismatch(tag: u64, bits: u64, name: *const Value, wanted: u64) {
    if tag != FAILED {
        // SAFETY: a function has just returned these words; `name` is one of a unit's constants.
        let (given, name) = unsafe { (arguments::take_results(Pair { tag, bits }), &*name) };
        fail(Error::arity(name.as_str().unwrap_or_default(), wanted as usize, false, given.len()));
    }
}

/// # Safety
/// Only machine code may call it, which must then return [`FAILED`].
unsafe extern "C" fn too_deep() {
    fail(host::get().take_interrupt().unwrap_or_else(Error::too_deep));
}
