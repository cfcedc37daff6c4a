//! Freeing an object whose count has reached zero, and then each part that dies with it.
//!
//! Data may nest millions deep, so below a fixed depth dead objects go on a work list and not on
//! the stack. The depth is an argument, so freeing shallow data keeps no other state.

use super::front::{MIN_TRAILED, block_size, free_block};
use super::registry::{self, REGISTERED};
use super::{Block, CLOSURES, Header, OPAQUE, Opaque, free};
use crate::{Value, packed, tag, text};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// How deep freeing may recurse before it turns to the work list.
const MAX_DEPTH: u32 = 32;

thread_local! {
    /// Whether a call further up the stack will empty the work list.
    static IS_DRAINING: Cell<bool> = const { Cell::new(false) };
    static DEFERRED: RefCell<ManuallyDrop<Vec<(u32, *mut Header)>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// Frees an object whose count has reached zero, in bounded stack however deep it nests.
///
/// # Safety
/// Nothing may refer to `object`, and `tag` must be the tag of the values that did.
#[inline(always)]
pub unsafe fn destroy(tag: u32, object: *mut Header) {
    // SAFETY: the caller's promise.
    unsafe { destroy_at(tag, object, 0) }
}

/// Every call here is a tail call, so a small block none of whose parts dies needs no stack frame.
/// These functions are `extern "C"` so that they have no unwinding code either.
///
/// # Safety
/// As for [`destroy`].
#[inline(never)]
unsafe extern "C" fn destroy_at(tag: u32, object: *mut Header, depth: u32) {
    // SAFETY: the caller's promise; the tag and the capacity say what kind of object it is.
    unsafe {
        if tag < tag::TUPLE {
            return match tag {
                ..=tag::NAME => destroy_text(object),
                _ => destroy_packed(tag, object, depth),
            };
        }
        let block = object.cast::<Block>();
        if (*block).capacity >= REGISTERED {
            if (*block).capacity == OPAQUE {
                return defer(tag, object);
            }
            registry::remove(block);
        } else if tag >= tag::CLOSURE {
            CLOSURES.set(CLOSURES.get() - 1);
        }
        let mut item = block.add(1).cast::<Value>();
        let end = item.add((*block).len as usize);
        while item != end {
            if dies(&*item) {
                return destroy_from(item, block, depth);
            }
            item = item.add(1);
        }
        free_shell(block);
    }
}

/// Gives up a count of `part`, and tells whether that was the last.
///
/// # Safety
/// The caller must own that count, and must free the object if it dies.
#[inline(always)]
unsafe fn dies(part: &Value) -> bool {
    // SAFETY: the count keeps the object alive.
    part.header().is_some_and(|header| unsafe {
        (*header).count = (*header).count.wrapping_sub(1);
        (*header).count == 0
    })
}

/// # Safety
/// `part` must have died, as a part of an object at `depth`.
#[inline(always)]
unsafe fn destroy_part(part: &Value, depth: u32) {
    let (tag, object) = (part.tag(), part.bits() as *mut Header);
    // SAFETY: the caller's promise.
    unsafe {
        if depth < MAX_DEPTH { destroy_at(tag, object, depth + 1) } else { defer(tag, object) }
    }
}

/// Goes on freeing `block` from `item`, which has died.
///
/// # Safety
/// Nothing may refer to `block`, and just the items after `item` must still own their counts.
#[inline(never)]
unsafe extern "C" fn destroy_from(mut item: *mut Value, block: *mut Block, depth: u32) {
    // SAFETY: the caller's promise.
    unsafe {
        let last = block.add((*block).len as usize).cast::<Value>();
        destroy_part(&*item, depth);
        while item != last {
            item = item.add(1);
            if dies(&*item) {
                destroy_part(&*item, depth);
            }
        }
        free_shell(block);
    }
}

/// # Safety
/// As for [`free_block`].
#[inline(always)]
unsafe fn free_shell(block: *mut Block) {
    /// # Safety
    /// As for [`free_block`].
    #[inline(never)]
    unsafe extern "C" fn free_large(block: *mut Block) {
        // SAFETY: the caller's promise.
        unsafe { free_block(block) }
    }
    // SAFETY: the caller's promise; a block with no trailer is the whole of its allocation.
    unsafe {
        match (*block).capacity as usize {
            small @ ..MIN_TRAILED => free(block.cast(), block_size(small)),
            _ => free_large(block),
        }
    }
}

/// # Safety
/// As for [`destroy`], of a string or a name.
#[inline(never)]
unsafe extern "C" fn destroy_text(object: *mut Header) {
    // SAFETY: the caller's promise.
    unsafe { text::destroy(object.cast()) }
}

/// # Safety
/// As for [`destroy`], of a packed object.
#[inline(never)]
unsafe extern "C" fn destroy_packed(tag: u32, object: *mut Header, depth: u32) {
    // SAFETY: the caller's promise; the object owns a count of each part that is visited.
    unsafe {
        if !packed::layout_of(tag, object).is_flat {
            packed::each_counted(tag, object, |part| {
                if dies(&part) {
                    destroy_part(&part, depth);
                }
            });
        }
        packed::free(tag, object);
    }
}

/// Puts a dead object on the work list, and empties that unless a caller will. Opaque objects
/// always come here, as the depth cannot be passed through their destructors.
///
/// # Safety
/// As for [`destroy`].
#[inline(never)]
unsafe extern "C" fn defer(tag: u32, object: *mut Header) {
    if IS_DRAINING.replace(true) {
        return DEFERRED.with_borrow_mut(|later| later.push((tag, object)));
    }
    let mut next = Some((tag, object));
    while let Some((tag, object)) = next {
        // SAFETY: only dead objects are deferred.
        unsafe {
            if tag >= tag::TUPLE && (*object.cast::<Block>()).capacity == OPAQUE {
                drop(Box::from_raw(object.cast::<Opaque>()));
            } else {
                destroy(tag, object);
            }
        }
        next = DEFERRED.with_borrow_mut(|later| later.pop());
    }
    IS_DRAINING.set(false);
}
