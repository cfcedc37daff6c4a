//! The list of this thread's cells and slots, from which the cycle collector starts.
//!
//! It holds no counts. A cell never grows, so its capacity field is free to hold its index here,
//! and it leaves the list in constant time when it is freed.

use super::{Block, OPAQUE, out_of_memory};
use std::cell::UnsafeCell;
use std::mem::ManuallyDrop;

/// Added to a block's index, to tell that from a capacity.
pub(super) const REGISTERED: u32 = 1 << 31;

thread_local! {
    /// Each address is complemented, so that Valgrind does not take a leaked cell for a live one.
    static BLOCKS: UnsafeCell<ManuallyDrop<Vec<usize>>> =
        const { UnsafeCell::new(ManuallyDrop::new(Vec::new())) };
}

#[inline(always)]
fn with_blocks<T>(work: impl FnOnce(&mut Vec<usize>) -> T) -> T {
    // SAFETY: no `work` in this module comes back here.
    work(unsafe { &mut *BLOCKS.with(UnsafeCell::get) })
}

#[inline]
pub fn len() -> usize {
    with_blocks(|blocks| blocks.len())
}

#[inline]
pub fn get(index: usize) -> *mut Block {
    with_blocks(|blocks| !blocks[index] as *mut Block)
}

/// # Safety
/// `block` must be a live cell or slot that is not on the list, with no spare capacity.
#[inline]
pub unsafe fn add(block: *mut Block) {
    with_blocks(|blocks| {
        if blocks.len() == (OPAQUE - REGISTERED) as usize {
            out_of_memory();
        }
        // SAFETY: the caller's promise.
        unsafe { (*block).capacity = REGISTERED + blocks.len() as u32 };
        blocks.push(!(block as usize));
    });
}

/// Takes a block off the list, and gives it its capacity back.
///
/// # Safety
/// `block` must be on the list.
#[inline]
pub(super) unsafe fn remove(block: *mut Block) {
    // SAFETY: the list holds `block` at that index, and all its blocks are allocated.
    with_blocks(|blocks| unsafe {
        let (index, last) = ((*block).capacity, blocks.pop().unwrap_unchecked());
        // If `block` was itself the last, this writes to spare capacity.
        blocks.as_mut_ptr().add((index - REGISTERED) as usize).write(last);
        (*(!last as *mut Block)).capacity = index;
        (*block).capacity = (*block).len;
    });
}
