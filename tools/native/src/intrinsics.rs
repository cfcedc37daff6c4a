//! Intrinsics: operations that only the code generator emits. Machine code calls them just as it
//! calls primitives, but they have no name in core.

use crate::{arguments, packed, paths, validate};
use mdsl_runtime::packed::Layout;
use mdsl_runtime::prims::Function;
use mdsl_runtime::{Error, Result, Value, tag};

macro_rules! intrinsics {
    ($($(#[$doc:meta])* $name:ident = $function:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Intrinsic { $($(#[$doc])* $name),* }

        pub(crate) static ALL: &[Function] = &[$($function),*];
    };
}

intrinsics! {
    /// `tuple more`: the tuple with the items of `more` added.
    Splice = splice;
    /// `primitive operands`: what the primitive gives for a tuple of operands.
    Spread = spread;
    /// `whole keys… value`: the whole with that part replaced.
    Put = |args| on_whole(args, put);
    /// As `Put`, on what a cell holds.
    PutCell = |args| on_content(args, put);
    /// `whole keys…`: the same whole, with `nil` for that part if it is counted and nothing else
    /// leads there. It never fails.
    Clear = clear;
    /// As `Clear`, on what a cell holds.
    ClearCell = clear_cell;
    /// `primitive operands…`: `nil`, or the error that this primitive would give for them.
    Validate = validate::validate;
    /// `layout parts…`: the packed value of these parts. A layout is given as its address.
    Pack = pack;
    /// `layout count value`: `fill`, as an array.
    Fill = fill;
    /// `layout start end [step]`: `range`, as an array.
    Range = range;
    /// `guard`: fails if it is `never`.
    Wait = |args| if holds(&args[0]) { Ok(Value::NIL) } else { Err(Error::never_active()) };
    /// `left right`: the stage that stands for `left & right`.
    Both = |args| Ok(stage_of(args.iter().all(holds)));
    /// `left right`: the stage that stands for `left | right`.
    Either = |args| Ok(stage_of(args.iter().any(holds)));
    /// `value`: fails, because `if` was given it.
    NotACondition = |args| Err(Error::not_a_condition(&args[0]));
    /// `lambda captures`: fails, since only the evaluator can make a lambda that stages.
    Stage = |_| stage();
}

fn splice(args: &mut [Value]) -> Result<Value> {
    if args[0].is_packed() {
        return packed::primitives::splice(args, splice);
    }
    let mut tuple = args[0].take();
    if tuple.items().is_empty() && packed::tuple_len(&args[1]).is_some() {
        return Ok(args[1].take());
    }
    args[1].as_tuple().ok_or_else(|| Error::not_spliceable(&args[1]))?;
    tuple.append_tuple(args[1].take())?;
    Ok(tuple)
}

fn spread(args: &mut [Value]) -> Result<Value> {
    let id = args[0].as_prim().ok_or_else(|| Error::not_callable(&args[0]))?;
    arguments::compute(id, args[1].items_mut())
}

type Change = fn(&mut Value, &mut [Value]) -> Result<()>;

#[inline]
fn on_whole(args: &mut [Value], change: Change) -> Result<Value> {
    let mut whole = args[0].take();
    change(&mut whole, &mut args[1..]).map(|()| whole)
}

#[inline]
fn on_content(args: &mut [Value], change: Change) -> Result<Value> {
    if args[0].tag() != tag::CELL {
        return Err(args[0].type_error("store", "a cell"));
    }
    let mut content = args[0].replace_content(Value::NIL);
    let outcome = change(&mut content, &mut args[1..]);
    args[0].replace_content(content);
    outcome.map(|()| Value::NIL)
}

fn put(whole: &mut Value, args: &mut [Value]) -> Result<()> {
    let (path, value) = args.split_at_mut(args.len() - 1);
    // SAFETY: the compiler's promise: whatever is stored fits its storage.
    unsafe { paths::put(whole, path, value[0].take()) }
}

fn clear(args: &mut [Value]) -> Result<Value> {
    let mut whole = args[0].take();
    if args.len() > 1 {
        paths::clear(&mut whole, &args[1..]);
    }
    Ok(whole)
}

fn clear_cell(args: &mut [Value]) -> Result<Value> {
    if args[0].tag() != tag::CELL {
        return Ok(Value::NIL);
    }
    on_content(args, |content, path| {
        paths::clear(content, path);
        Ok(())
    })
}

/// # Safety
/// `address` must be that of one of a unit's layouts.
unsafe fn layout(address: &Value) -> &'static Layout {
    // SAFETY: the caller's promise; units are never unloaded.
    unsafe { &*(address.bits() as *const Layout) }
}

fn pack(args: &mut [Value]) -> Result<Value> {
    // SAFETY: the compiler's promise: it gives a layout, and parts that fit it.
    Ok(unsafe { packed::pack(layout(&args[0]), args[1..].iter_mut().map(Value::take)) })
}

fn fill(args: &mut [Value]) -> Result<Value> {
    let item = args[2].take();
    // SAFETY: the compiler's promise: it gives the layout of an array, and an item that fits it.
    unsafe { packed::fill(layout(&args[0]), &args[1], item) }
}

fn range(args: &mut [Value]) -> Result<Value> {
    // SAFETY: the compiler's promise: it gives the layout of an array that the integers fit.
    unsafe { packed::range(layout(&args[0]), &args[1..]) }
}

fn holds(guard: &Value) -> bool {
    guard.identity() != Value::NEVER.identity()
}

fn stage_of(holds: bool) -> Value {
    if holds { Value::ALWAYS } else { Value::NEVER }
}

/// Only `mdsl emit` writes code that makes a lambda that stages, and nothing loads that.
pub(crate) fn stage() -> Result<Value> {
    Err(Error::new("this function stages, which needs mdsl"))
}
