//! Packed tuples: booleans, or integers below 256, stored as one byte (a *flag*) each. The code
//! generator uses them for the tuples that it has proved no other primitive ever sees.
//!
//! A packed tuple is a tuple with no items. Its spare capacity holds the bytes, and the header's
//! [symbol mark](Value::open) is reused for their number. So it is freed like any other tuple, and
//! `[]` is one already. Given anything but a tuple, each function here behaves as the primitive
//! that it replaces.

use mdsl_runtime::heap::Block;
use mdsl_runtime::prims::cells::put_in;
use mdsl_runtime::prims::collections::{self, position};
use mdsl_runtime::{Result, Value, checked, tag};

/// The number of flags, and how many there is room for.
fn size(flags: &Value) -> Option<(usize, usize)> {
    // SAFETY: a tuple is a block, and lives as long as its value.
    let block = (flags.tag() == tag::TUPLE).then(|| unsafe { &*(flags.bits() as *const Block) })?;
    Some((block.header.open as usize, block.capacity as usize * size_of::<Value>()))
}

fn bytes(flags: &Value) -> *mut u8 {
    (flags.bits() as *mut Block).wrapping_add(1).cast()
}

/// `len` flags that are still to be written.
fn unwritten(len: usize, room: usize) -> Value {
    let mut flags = Value::with_capacity(tag::TUPLE, room.div_ceil(size_of::<Value>()));
    flags.mark_open(len as u32);
    flags
}

/// Sets one of the flags, or the one after the last, in place if nothing else refers to them.
fn set(mut flags: Value, index: usize, flag: &Value) -> Value {
    let (len, room) = size(&flags).unwrap_or_default();
    if !flags.is_unique() || index == room {
        let copy = unwritten(len, if index == len { 2 * len + 1 } else { len });
        // SAFETY: both have room for that many.
        unsafe { bytes(&copy).copy_from_nonoverlapping(bytes(&flags), len) };
        flags = copy;
    }
    // SAFETY: there is room for this one, and nothing else refers to the flags.
    unsafe { bytes(&flags).add(index).write(flag.bits() as u8) };
    flags.mark_open(index as u32 + 1);
    flags
}

pub(crate) fn fill(args: &mut [Value]) -> Result<Value> {
    let len = collections::fill_count(&args[0])?;
    let flags = unwritten(len, len);
    // SAFETY: they are fresh, and have room for that many.
    unsafe { bytes(&flags).write_bytes(args[1].bits() as u8, len) };
    Ok(flags)
}

pub(crate) fn len(args: &mut [Value]) -> Result<Value> {
    size(&args[0]).map_or_else(|| collections::len(args), |(len, _)| Ok(Value::size(len)))
}

pub(crate) fn get(args: &mut [Value], item: fn(u8) -> Value) -> Result<Value> {
    let Some((len, _)) = size(&args[0]) else { return collections::get(&args[0], &args[1]) };
    let index = position(&args[1], len)?;
    // SAFETY: that many have been written.
    Ok(item(unsafe { bytes(&args[0]).add(index).read() }))
}

pub(crate) fn put(args: &mut [Value]) -> Result<Value> {
    let mut whole = args[0].take();
    match size(&whole) {
        Some((len, _)) => Ok(set(whole, position(&args[1], len)?, &args[2])),
        None => put_in(&mut whole, &args[1..2], args[2].clone()).map(|()| whole),
    }
}

pub(crate) fn push(args: &mut [Value]) -> Result<Value> {
    let Some((len, _)) = size(&args[0]) else { return collections::push(args) };
    checked::tuple_len(len + 1)?;
    Ok(set(args[0].take(), len, &args[1]))
}
