//! Taking items off the front of a block, and adding them there, in amortised constant time.
//!
//! A block's header is as long as an item. So a block loses its first items by moving its header
//! forward over them, and is then an ordinary block with a lower capacity, which machine code reads
//! and pushes to as any other. Only freeing or growing it needs the start of its allocation. For
//! that, a block too large for the pool ends in a *trailer*, which says how many items' room it has
//! *skipped*. A smaller block skips nothing, and moves its few items instead.

use super::{Block, MAX_POOLED, allocate, free, reallocate};
use crate::Value;

const _: () = assert!(size_of::<Block>() == size_of::<Value>());

/// The least capacity of a block with a trailer.
pub(super) const MIN_TRAILED: usize = MAX_POOLED / size_of::<Value>();

#[inline]
pub(super) const fn block_size(capacity: usize) -> usize {
    let trailer = if capacity >= MIN_TRAILED { size_of::<usize>() } else { 0 };
    size_of::<Block>() + capacity * size_of::<Value>() + trailer
}

/// # Safety
/// `block` must be a block of items, whose header is written.
#[inline]
unsafe fn skipped(block: *mut Block) -> usize {
    // SAFETY: the trailer follows the room for the items.
    unsafe {
        let capacity = (*block).capacity as usize;
        if capacity < MIN_TRAILED { 0 } else { block.add(1 + capacity).cast::<usize>().read() }
    }
}

/// # Safety
/// `block` must lie `skipped` items into an allocation for `skipped + capacity` of them. A block
/// with no trailer must skip nothing.
#[inline]
unsafe fn set_room(block: *mut Block, skipped: usize, capacity: usize) {
    // SAFETY: the caller's promise.
    unsafe {
        (*block).capacity = capacity as u32;
        if capacity >= MIN_TRAILED {
            block.add(1 + capacity).cast::<usize>().write(skipped);
        }
    }
}

/// A block with room for `capacity` items, of which only that field is written.
#[inline]
pub(super) fn allocate_block(capacity: usize) -> *mut Block {
    let block = allocate(block_size(capacity)).cast::<Block>();
    // SAFETY: the allocation is fresh, and of that capacity.
    unsafe { set_room(block, 0, capacity) };
    block
}

/// Frees the memory of a block, but not its items.
///
/// # Safety
/// `block` must be a block of items, and is not to be used again.
#[inline]
pub(super) unsafe fn free_block(block: *mut Block) {
    // SAFETY: the allocation starts with what the block has skipped.
    unsafe {
        let skipped = skipped(block);
        free(block.sub(skipped).cast(), block_size(skipped + (*block).capacity as usize));
    }
}

/// Moves a block and its items within their allocation, so that it skips `wanted` items' room.
///
/// # Safety
/// Nothing else may refer to `block`. The capacity that is left must hold its items, and must be
/// enough for a trailer unless `wanted` is zero.
unsafe fn slide(block: *mut Block, wanted: usize) -> *mut Block {
    // SAFETY: the caller's promise.
    unsafe {
        let skipped = skipped(block);
        let (moved, total) = (block.sub(skipped).add(wanted), skipped + (*block).capacity as usize);
        if moved != block {
            moved.copy_from(block, 1 + (*block).len as usize);
            set_room(moved, wanted, total - wanted);
        }
        moved
    }
}

/// Gives a block room for at least `capacity` items.
///
/// # Safety
/// Nothing else may refer to `block`, which is not to be used again.
pub(super) unsafe fn grow_block(block: *mut Block, capacity: usize) -> *mut Block {
    // SAFETY: the caller's promise; a block that skips nothing is the start of its allocation.
    unsafe {
        let block = slide(block, 0);
        let old = (*block).capacity as usize;
        if old >= capacity {
            return block;
        }
        let block = reallocate(block.cast(), block_size(old), block_size(capacity)).cast();
        set_room(block, 0, capacity);
        block
    }
}

impl Value {
    /// Whether `len` items would leave most of a large block's memory unused.
    #[inline]
    pub(crate) fn is_too_roomy_for(&self, len: usize) -> bool {
        const MIN_SHRUNK: usize = 4096;
        self.as_block().filter(|_| self.opaque_object().is_none()).is_some_and(|block| {
            // SAFETY: it is a block of items, which this value keeps alive.
            let total = unsafe { skipped(block) + (*block).capacity as usize };
            total >= MIN_SHRUNK && len < total / 8
        })
    }

    /// Drops a block's first `count` items, in place if nothing else refers to it.
    #[inline]
    pub(crate) fn drop_first_items(&mut self, count: usize) {
        self.items_mut()[..count].fill(Value::NIL);
        let block = self.reserve(0);
        // SAFETY: nothing else refers to the block, and it has that many items, which own nothing.
        // Its end stays where it is, and so does its trailer.
        unsafe {
            (*block).len -= count as u32;
            let (skipped, left) = (skipped(block), (*block).capacity as usize - count);
            let moved = if left >= MIN_TRAILED {
                let moved = block.add(count);
                moved.copy_from(block, 1);
                set_room(moved, skipped + count, left);
                moved
            } else {
                block.add(1).copy_from(block.add(1 + count), (*block).len as usize);
                slide(block, 0)
            };
            self.moved_to(moved.cast());
        }
    }

    /// Adds copies of `items` at the front of a block, in place if nothing else refers to it.
    pub(crate) fn prepend_items(&mut self, items: &[Value]) {
        let (mut block, len) = (self.reserve(0), self.items().len());
        // SAFETY: nothing else refers to the block. Once it has slid, it skips room for `items`,
        // and keeps enough for its own and for a trailer.
        unsafe {
            if skipped(block) < items.len() {
                let room = items.len() + len / 8;
                block = slide(grow_block(block, room + len.max(MIN_TRAILED) + len / 8), room);
            }
            let (skipped, moved) = (skipped(block) - items.len(), block.sub(items.len()));
            moved.copy_from(block, 1);
            set_room(moved, skipped, (*moved).capacity as usize + items.len());
            for (index, item) in items.iter().enumerate() {
                (*moved).header.open = (*moved).header.open.max(item.open());
                moved.add(1 + index).cast::<Value>().write(item.clone());
            }
            (*moved).len += items.len() as u32;
            self.moved_to(moved.cast());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Value, heap};
    use std::collections::VecDeque;

    #[test]
    fn both_ends_agree_with_a_deque() {
        let mut random = fastrand::Rng::with_seed(3);
        for bias in 0..40 {
            let (mut tuple, mut model) = (Value::tuple([]), VecDeque::new());
            for step in 0..2000 {
                let (item, count) = (step.to_string(), random.usize(..4).min(model.len()));
                let kept = (random.u8(..200) == 0).then(|| (tuple.clone(), model.clone()));
                match (random.u8(..100) < if step < 1000 { 50 + bias } else { 30 }, random.bool()) {
                    (true, true) => {
                        tuple.push_item(Value::str(&item));
                        model.push_back(item);
                    }
                    (true, false) => {
                        tuple.prepend_items(&[Value::str(&item)]);
                        model.push_front(item);
                    }
                    (false, true) => {
                        tuple.drop_first_items(count);
                        model.drain(..count);
                    }
                    (false, false) => {
                        tuple.truncate_items(model.len() - count);
                        model.truncate(model.len() - count);
                    }
                }
                for (tuple, model) in kept.iter().map(|(a, b)| (a, b)).chain([(&tuple, &model)]) {
                    assert!(tuple.items().iter().filter_map(Value::as_str).eq(model));
                }
            }
        }
        let (made, freed) = heap::allocations();
        assert_eq!(made, freed);
    }

    /// Counts how often the items move, as they would at each step if a step were linear.
    #[test]
    fn a_queue_seldom_moves_its_items() {
        let last = |tuple: &Value| tuple.items().as_ptr_range().end;
        let (mut queue, mut moves) = (Value::tuple((0..1000).map(Value::int)), 0);
        for step in 0..20_000 {
            let before = last(&queue);
            queue.drop_first_items(1);
            queue.push_item(Value::int(step));
            moves += usize::from(last(&queue) != before.wrapping_add(1));
        }
        for step in 0..20_000 {
            let before = last(&queue);
            queue.prepend_items(&[Value::int(step)]);
            moves += usize::from(last(&queue) != before);
        }
        assert!(moves < 60, "{moves}");
    }
}
