//! Arrays, which grow and shrink at both ends in amortised constant time if they have one owner.
//!
//! Items leave and join at the front by moving the header over them. The header must stay aligned,
//! so an array of one-byte items moves those instead.

use super::{NEW_HEADER, Place, len};
use mdsl_runtime::heap::{self, MAX_ITEMS};
use mdsl_runtime::packed::{Array, Layout};
use mdsl_runtime::prims::collections::{fill_count, range_bounds};
use mdsl_runtime::{Result, Value, checked, tag};
use std::mem::ManuallyDrop;
use std::ops::Range;

/// The least capacity of an array that has had to grow.
const MIN_GROWN: usize = 8;

/// A slice that would use under an eighth of an allocation of this many bytes is copied out of it.
const MIN_SHRUNK: usize = 1 << 16;

/// An array of this many items grows at its front, when a much shorter one is joined to it there.
const MIN_PREPENDED: usize = 32;

#[inline(always)]
fn open(array: &Value) -> (*mut Array, &'static Layout) {
    assert!(array.tag() == tag::ARRAY);
    let object = array.bits() as *mut Array;
    // SAFETY: a counted value keeps its object alive, and layouts are never unloaded.
    (object, unsafe { &*(*object).layout })
}

/// Points `array` at `object`, which has taken over its allocation.
///
/// # Safety
/// Nothing else may refer to the array.
#[inline(always)]
unsafe fn move_to(array: &mut Value, object: *mut Array) {
    // SAFETY: the one count moves with the object.
    unsafe { std::ptr::write(array, Value::from_raw(tag::ARRAY.into(), object as u64)) }
}

#[inline(always)]
fn can_move_header(layout: &Layout) -> bool {
    (layout.size as usize).is_multiple_of(align_of::<Array>())
}

/// # Safety
/// `layout` must be that of an array, and `capacity` at most [`MAX_ITEMS`].
#[inline]
pub(super) unsafe fn empty(layout: &'static Layout, capacity: usize) -> Value {
    let size = size_of::<Array>() + capacity * layout.size as usize;
    let (object, capacity) = (heap::allocate(size).cast::<Array>(), capacity as u32);
    // SAFETY: the allocation is fresh, and the value takes its one count.
    unsafe {
        object.write(Array { header: NEW_HEADER, len: 0, capacity, layout, skipped: 0 });
        Value::from_raw(tag::ARRAY.into(), object as u64)
    }
}

/// Gives `visit` each of the items in `range` that is counted.
///
/// # Safety
/// They must be live.
#[inline(always)]
unsafe fn each_counted(
    array: *mut Array,
    range: Range<usize>,
    visit: impl Fn(ManuallyDrop<Value>),
) {
    // SAFETY: the caller's promise. An array that is not flat has one field.
    unsafe {
        let layout = &*(*array).layout;
        if !layout.is_flat {
            range.for_each(|index| visit((*layout.fields).read(Array::item(array, index))));
        }
    }
}

/// Writes the items of `from` in `range` at `to`, each with a count of its own.
///
/// # Safety
/// They must be live, and `to` must have room for them.
#[inline]
unsafe fn copy_items(from: *mut Array, range: Range<usize>, to: *mut u8) {
    // SAFETY: the caller's promise.
    unsafe {
        let bytes = range.len() * (*(*from).layout).size as usize;
        to.copy_from_nonoverlapping(Array::item(from, range.start), bytes);
        each_counted(from, range, |item| std::mem::forget((*item).clone()));
    }
}

/// Writes all the items of the array `from` at `to`. They move if nothing else refers to it.
///
/// # Safety
/// `to` must have room for them.
#[inline]
unsafe fn take_items(from: Value, to: *mut u8) {
    let ((object, layout), len) = (open(&from), len(&from));
    // SAFETY: the caller's promise. An array whose items have moved is left empty.
    unsafe {
        if from.is_unique() {
            to.copy_from_nonoverlapping(Array::item(object, 0), len * layout.size as usize);
            (*object).len = 0;
        } else {
            copy_items(object, 0..len, to);
        }
    }
}

/// A new array of the items in `range`.
fn copy(array: &Value, range: Range<usize>, capacity: usize) -> Value {
    assert!(range.end <= len(array) && range.len() <= capacity && capacity <= MAX_ITEMS);
    let (from, layout) = open(array);
    // SAFETY: the items are live, and the copy is fresh and has room for them.
    unsafe {
        let copy = empty(layout, capacity);
        let to = copy.bits() as *mut Array;
        (*to).len = range.len() as u32;
        copy_items(from, range, Array::item(to, 0));
        copy
    }
}

/// Gives an array just this capacity, and room for `before` items before its header.
///
/// # Safety
/// Nothing else may refer to it, its items must fit, and its header must end up aligned.
unsafe fn relocate(array: &mut Value, before: usize, capacity: usize) {
    let (object, layout) = open(array);
    let size = layout.size as usize;
    let (skipped, used) = (before * size, size_of::<Array>() + len(array) * size);
    let wanted = skipped + size_of::<Array>() + capacity * size;
    // SAFETY: the caller's promise. The array moves while the allocation holds both of its places.
    unsafe {
        let ((mut start, had), was_skipped) = (Array::allocation(object), (*object).skipped);
        if wanted > had {
            start = heap::reallocate(start, had, wanted);
        }
        if skipped != was_skipped {
            start.add(skipped).copy_from(start.add(was_skipped), used);
        }
        if wanted < had {
            start = heap::reallocate(start, had, wanted);
        }
        let moved = start.add(skipped).cast::<Array>();
        ((*moved).capacity, (*moved).skipped) = (capacity as u32, skipped);
        move_to(array, moved);
    }
}

/// The capacity to which an array grows for `needed` items. It stays in the pool while it can.
fn grown(array: &Value, needed: usize) -> usize {
    let pooled = (heap::MAX_POOLED - size_of::<Array>()) / open(array).1.size.max(1) as usize;
    let (len, most) = (len(array), if needed <= pooled { pooled } else { MAX_ITEMS });
    let factor = if len < MIN_GROWN { 4 } else { 2 };
    (factor * len).max(MIN_GROWN).min(most).max(needed)
}

/// Makes `array` the only reference to its array, with room for `extra` more items. There is never
/// room for more than [`MAX_ITEMS`], since machine code pushes whatever fits.
#[inline]
pub(crate) fn reserve(array: &mut Value, extra: usize) -> *mut Array {
    #[inline(never)]
    fn regrow(array: &mut Value, extra: usize) {
        let len = len(array);
        assert!(len + extra <= MAX_ITEMS);
        if array.is_unique() {
            // SAFETY: nothing else refers to it.
            unsafe { relocate(array, 0, grown(array, len + extra)) };
        } else {
            // What grows from the empty constant usually goes on growing.
            let capacity = if len == 0 && extra > 0 { extra.max(MIN_GROWN) } else { len + extra };
            *array = copy(array, 0..len, capacity);
        }
    }
    // SAFETY: a counted value keeps its object alive.
    let capacity = unsafe { (*open(array).0).capacity as usize };
    if !array.is_unique() || len(array) + extra > capacity {
        regrow(array, extra);
    }
    array.bits() as *mut Array
}

/// # Safety
/// `item` must fit the array's storage.
#[inline]
pub(super) unsafe fn push(array: &mut Value, item: Value) {
    let object = reserve(array, 1);
    // SAFETY: the caller's promise; nothing else refers to the array, and it has room.
    unsafe {
        Place::of(array, (*object).len as usize).write(item);
        (*object).len += 1;
    }
}

/// Cuts an array down to `range`, in place if nothing else refers to it.
#[inline]
pub(super) fn keep(array: &mut Value, range: Range<usize>) {
    let ((mut object, layout), len) = (open(array), len(array));
    assert!(range.start <= range.end && range.end <= len);
    let (size, kept) = (layout.size as usize, range.len());
    // SAFETY: the array is live. Past the first test nothing else refers to it, and its header
    // moves only over items that have been released.
    unsafe {
        let (_, allocated) = Array::allocation(object);
        if !array.is_unique() || (allocated >= MIN_SHRUNK && kept * size < allocated / 8) {
            return *array = copy(array, range, kept);
        }
        for dropped in [0..range.start, range.end..len] {
            each_counted(object, dropped, |item| drop(ManuallyDrop::into_inner(item)));
        }
        if range.start > 0 && can_move_header(layout) {
            let mut header = object.read();
            header.capacity -= range.start as u32;
            header.skipped += range.start * size;
            object = object.byte_add(range.start * size);
            object.write(header);
            move_to(array, object);
        } else if range.start > 0 {
            Array::item(object, 0).copy_from(Array::item(object, range.start), kept * size);
        }
        (*object).len = kept as u32;
    }
}

/// Adds the items of `more`, an array of the same layout, in place if nothing else refers to one of
/// the two. Together they must have no more than [`MAX_ITEMS`].
#[inline]
pub(super) fn append(array: &mut Value, mut more: Value) {
    let (own, added, layout) = (len(array), len(&more), open(array).1);
    assert!(layout.size == open(&more).1.size);
    let is_much_longer = added >= MIN_PREPENDED.max(2 * own) && added < MAX_ITEMS / 4;
    if own == 0 && (more.is_unique() || !array.is_unique()) {
        *array = more;
    } else if is_much_longer && more.is_unique() && can_move_header(layout) {
        // SAFETY: nothing else refers to `more`, and its header can move.
        unsafe { prepend(&mut more, array.take()) };
        *array = more;
    } else if added > 0 {
        let object = reserve(array, added);
        // SAFETY: nothing else refers to the array, and it has room.
        unsafe {
            take_items(more, Array::item(object, own));
            (*object).len += added as u32;
        }
    }
}

/// # Safety
/// Nothing else may refer to `array`, whose header must be able to move. `front` must have its
/// layout, and neither may have more than a quarter of [`MAX_ITEMS`].
unsafe fn prepend(array: &mut Value, front: Value) {
    let ((object, layout), own, added) = (open(array), len(array), len(&front));
    let bytes = added * layout.size as usize;
    // SAFETY: the caller's promise. The header moves back only over bytes that were skipped.
    unsafe {
        if (*object).skipped < bytes || (*object).capacity as usize + added > MAX_ITEMS {
            relocate(array, added + own / 2, own + own / 8);
        }
        let object = open(array).0;
        let (mut header, moved) = (object.read(), object.byte_sub(bytes));
        header.len += added as u32;
        header.capacity += added as u32;
        header.skipped -= bytes;
        moved.write(header);
        move_to(array, moved);
        take_items(front, Array::item(moved, 0));
    }
}

/// `fill`, as an array.
///
/// # Safety
/// `layout` must be that of an array, whose storage `item` fits.
pub(crate) unsafe fn fill(layout: &'static Layout, count: &Value, item: Value) -> Result<Value> {
    let count = fill_count(count)?;
    // SAFETY: the caller's promise. The first item is written, and all others are copies of it.
    unsafe {
        let mut array = empty(layout, count);
        if count > 0 {
            push(&mut array, item);
            let (object, mut done) = (open(&array).0, 1);
            while done < count {
                // A source that stays in the cache is quicker than one that keeps doubling.
                let more = done.min(count - done).min(1024);
                copy_items(object, 0..more, Array::item(object, done));
                done += more;
            }
            (*object).len = count as u32;
        }
        Ok(array)
    }
}

/// `range`, as an array.
///
/// # Safety
/// `layout` must be that of an array, whose storage the range's integers fit.
pub(crate) unsafe fn range(layout: &'static Layout, bounds: &[Value]) -> Result<Value> {
    let (start, step, count) = range_bounds(bounds)?;
    checked::tuple_len(count)?;
    let item = |index: usize| start.wrapping_add((step as i64).wrapping_mul(index as i64));
    // SAFETY: the caller's promise; the array is fresh, and has room for them all.
    unsafe {
        let mut array = empty(layout, count);
        if matches!(layout.fields(), [field] if field.storage == tag::INT) {
            let object = open(&array).0;
            let items = Array::item(object, 0).cast::<i64>();
            (0..count).for_each(|index| items.add(index).write(item(index)));
            (*object).len = count as u32;
        } else {
            (0..count).for_each(|index| push(&mut array, Value::int(item(index))));
        }
        Ok(array)
    }
}
