//! Reference-counted objects: their layout, allocation and release.
//!
//! Every object starts with a [`Header`]. All but strings and [`packed`] forms are [`Block`]s,
//! which are growable arrays of values.
//!
//! An object is freed when its count reaches zero. Cycles never get there by themselves, and are
//! left to the [collector](crate::cycles).

mod captures;
mod front;
mod pool;
pub(super) mod registry;
mod release;

use crate::{Value, tag};
use front::{allocate_block, free_block, grow_block};
use std::any::Any;
use std::cell::Cell;

pub use pool::{GRAIN, MAX_POOLED, Pool, allocate, allocations, free, is_bypassed, reallocate};
pub(crate) use pool::{Hooks, allowance, out_of_memory, set_allowance, set_hooks};
pub use release::destroy;

/// The start of every counted object.
#[repr(C)]
pub struct Header {
    pub count: u32,
    /// The symbol mark: see [`Value::open`].
    pub open: u32,
}

/// An ordinary container. `capacity` values follow it, the first `len` of them live.
#[repr(C)]
pub struct Block {
    pub header: Header,
    pub len: u32,
    /// From 2³¹ on, it is no capacity: it marks an opaque object, or a registered cell or slot.
    pub capacity: u32,
}

/// A [`Block`] with no items and this capacity holds a Rust value instead.
const OPAQUE: u32 = u32::MAX;

#[repr(C)]
struct Opaque {
    block: Block,
    content: Box<dyn Content>,
}

/// A Rust value that an [opaque object](Value::opaque) can hold.
///
/// # Safety
/// [`Content::visit`] must give the same values each time during a collection, and give a value no
/// more often than this content alone owns a count of it. What lies behind an `Rc` must be left out.
pub unsafe trait Content: Any {
    /// Shows the values in it to the cycle collector. A cycle through any other is never freed.
    fn visit(&self, visit: &mut dyn FnMut(&Value));
}

/// The most items that one tuple can hold.
pub const MAX_ITEMS: usize = 1 << 28;

thread_local! {
    static CLOSURES: Cell<isize> = const { Cell::new(0) };
}

/// How many functions [`Value::block`] made that are still alive. Calls that have not returned
/// each hold one, so this is what bounds endless recursion.
#[inline]
pub fn live_closures() -> isize {
    CLOSURES.get()
}

impl Value {
    /// An empty block with room for `capacity` items. `tag` is [`tag::TUPLE`] or later.
    #[inline]
    pub fn with_capacity(tag: u32, capacity: usize) -> Value {
        assert!(tag >= tag::TUPLE);
        if capacity > 2 * MAX_ITEMS {
            out_of_memory();
        }
        if tag >= tag::CLOSURE {
            CLOSURES.set(CLOSURES.get() + 1);
        }
        let block = allocate_block(capacity);
        let header = Header { count: 1, open: 0 };
        // SAFETY: the allocation is fresh and large enough, and the value takes its one count.
        unsafe {
            block.write(Block { header, len: 0, capacity: capacity as u32 });
            Value::from_raw(tag.into(), block as u64)
        }
    }

    /// A block that holds `items`, marked open if any of them is.
    #[inline]
    pub fn block(tag: u32, items: impl IntoIterator<Item = Value>) -> Value {
        let mut items = items.into_iter();
        let capacity = items.size_hint().0;
        let mut block = Value::with_capacity(tag, capacity);
        let (start, mut len, mut open) = (block.bits() as *mut Block, 0, 0);
        for item in items.by_ref().take(capacity) {
            open = open.max(item.open());
            // SAFETY: the block is fresh, and has room for this many.
            unsafe { start.add(1).cast::<Value>().add(len).write(item) };
            len += 1;
        }
        // SAFETY: nothing else refers to the block, and that many items are written.
        unsafe { ((*start).len, (*start).header.open) = (len as u32, open) };
        items.for_each(|item| block.push_item(item));
        block
    }

    /// A block of `len` items, each made from its index. Quicker than [`Value::block`].
    #[inline(always)]
    pub fn block_with(tag: u32, len: usize, mut item: impl FnMut(usize) -> Value) -> Value {
        let value = Value::with_capacity(tag, len);
        let block = value.bits() as *mut Block;
        for index in 0..len {
            let item = item(index);
            // SAFETY: nothing else refers to the block, and it has room for `len` items.
            unsafe {
                (*block).header.open = (*block).header.open.max(item.open());
                block.add(1).cast::<Value>().add(index).write(item);
                (*block).len += 1;
            }
        }
        value
    }

    /// An object that holds a Rust value. `open` is its mark: see [`Value::open`].
    pub fn opaque(tag: u32, open: u32, content: Box<dyn Content>) -> Value {
        assert!(tag > tag::MAP);
        Value::holding(tag, open, content)
    }

    /// As [`Value::opaque`], which makes no maps, so that what an opaque map holds needs no check.
    pub(super) fn holding(tag: u32, open: u32, content: Box<dyn Content>) -> Value {
        let block = Block { header: Header { count: 1, open }, len: 0, capacity: OPAQUE };
        let object = Box::into_raw(Box::new(Opaque { block, content }));
        // SAFETY: the value takes the new object's one count.
        unsafe { Value::from_raw(tag.into(), object as u64) }
    }

    #[inline]
    fn as_block(&self) -> Option<*mut Block> {
        (self.tag() >= tag::TUPLE).then_some(self.bits() as *mut Block)
    }

    #[inline]
    fn opaque_object(&self) -> Option<*mut Opaque> {
        // SAFETY: a counted value keeps its object alive.
        self.as_block().filter(|&block| unsafe { (*block).capacity == OPAQUE }).map(|b| b.cast())
    }

    /// The address of the Rust value that an opaque object holds.
    #[inline]
    pub(super) fn held(&self) -> Option<*mut ()> {
        // SAFETY: the object is an `Opaque`, and lives as long as this value.
        Some(unsafe { &raw mut *(*self.opaque_object()?).content }.cast())
    }

    /// What [`Value::opaque`] was given, if it is a `T`.
    #[inline]
    pub fn as_opaque<T: Any>(&self) -> Option<&T> {
        // SAFETY: the object is an `Opaque`, and lives as long as this value.
        let content: &dyn Any = unsafe { &*(*self.opaque_object()?).content };
        content.downcast_ref()
    }

    /// What an opaque object holds.
    #[inline]
    pub(super) fn opaque_content(&self) -> Option<&dyn Content> {
        // SAFETY: the object is an `Opaque`, and lives as long as this value.
        Some(unsafe { &*(*self.opaque_object()?).content })
    }

    /// A block's items; none for any other value. A cell's or slot's content can change under
    /// the slice, so read those with [`Value::content`].
    #[inline]
    pub fn items(&self) -> &[Value] {
        let Some(block) = self.as_block() else { return &[] };
        // SAFETY: the first `len` items are live, and the block lives as long as this value.
        unsafe { std::slice::from_raw_parts(block.add(1).cast(), (*block).len as usize) }
    }

    /// A block's items, copied first if the block is shared. Whoever stores an open value here
    /// must also call [`Value::mark_open`].
    #[inline]
    pub fn items_mut(&mut self) -> &mut [Value] {
        if self.as_block().is_none() || self.opaque_object().is_some() {
            return &mut [];
        }
        let block = self.reserve(0);
        // SAFETY: the first `len` items are live, and nothing else refers to the block.
        unsafe { std::slice::from_raw_parts_mut(block.add(1).cast(), (*block).len as usize) }
    }

    /// A block's items, if nothing else refers to it. See [`Value::items_mut`].
    #[inline]
    pub(super) fn own_items(&mut self) -> Option<&mut [Value]> {
        let block = self.as_block().filter(|_| self.is_unique())?;
        // SAFETY: the first `len` items are live, and nothing else refers to the block.
        Some(unsafe { std::slice::from_raw_parts_mut(block.add(1).cast(), (*block).len as usize) })
    }

    /// Adds an item to a block, in place if nothing else refers to it.
    #[inline]
    pub fn push_item(&mut self, item: Value) {
        let block = self.reserve(1);
        // SAFETY: nothing else refers to the block, and it has room for one more.
        unsafe {
            (*block).header.open = (*block).header.open.max(item.open());
            block.add(1).cast::<Value>().add((*block).len as usize).write(item);
            (*block).len += 1;
        }
    }

    /// As [`Value::push_item`], twice.
    #[inline(always)]
    pub(crate) fn push_pair(&mut self, first: Value, second: Value) {
        let block = self.reserve(2);
        // SAFETY: nothing else refers to the block, and it has room for two more.
        unsafe {
            (*block).header.open = (*block).header.open.max(first.open()).max(second.open());
            let end = block.add(1).cast::<Value>().add((*block).len as usize);
            end.cast::<[Value; 2]>().write([first, second]);
            (*block).len += 2;
        }
    }

    /// Adds the items of the block `other` to a block, in place if nothing else refers to it.
    pub(crate) fn move_items_from(&mut self, mut other: Value) {
        let count = other.items().len();
        let (from, to) = (other.reserve(0), self.reserve(count));
        // SAFETY: nothing else refers to either block, there is room, and `other` is left empty.
        unsafe {
            let end = to.add(1).cast::<Value>().add((*to).len as usize);
            end.copy_from_nonoverlapping(from.add(1).cast(), count);
            (*to).header.open = (*to).header.open.max((*from).header.open);
            (*to).len += std::mem::take(&mut (*from).len);
        }
    }

    /// Drops a block's items from `len` on, in place if nothing else refers to it.
    pub(crate) fn truncate_items(&mut self, len: usize) {
        let items = self.items_mut();
        let len = len.min(items.len());
        items[len..].fill(Value::NIL);
        // SAFETY: nothing else refers to the block, and the items cut off own nothing.
        unsafe { (*self.reserve(0)).len = len as u32 };
    }

    /// Raises the symbol mark of a counted object that has come to hold something with mark `open`.
    pub fn mark_open(&mut self, open: u32) {
        if let Some(header) = self.header() {
            // SAFETY: a counted value keeps its object alive.
            unsafe { (*header).open = (*header).open.max(open) };
        }
    }

    /// Recomputes a block's symbol mark, after it has lost an item.
    pub(crate) fn refresh_mark(&mut self) {
        if let Some(block) = self.as_block().filter(|_| self.open() != 0) {
            let open = self.items().iter().map(Value::open).max().unwrap_or(0);
            // SAFETY: a counted value keeps its object alive.
            unsafe { (*block).header.open = open };
        }
    }

    /// Makes this the only reference to its block, with room for `extra` more items.
    #[inline]
    pub fn reserve(&mut self, extra: usize) -> *mut Block {
        let block = self.as_block().expect("only blocks hold items");
        // SAFETY: a counted value keeps its object alive.
        let (len, capacity) = unsafe { ((*block).len as usize, (*block).capacity) };
        assert!(capacity < registry::REGISTERED);
        if self.is_unique() && len + extra <= capacity as usize {
            block
        } else {
            self.regrow(extra)
        }
    }

    fn regrow(&mut self, extra: usize) -> *mut Block {
        let len = self.items().len();
        if self.is_unique() {
            let (old, capacity) = (self.bits() as *mut Block, (len + extra).max(len * 2).max(4));
            if capacity > 4 * MAX_ITEMS {
                out_of_memory();
            }
            // SAFETY: nothing else refers to the block, so it may move.
            unsafe { self.moved_to(grow_block(old, capacity).cast()) };
        } else {
            // What grows from the empty constant usually goes on growing.
            let capacity = if len == 0 && extra > 0 { extra.max(4) } else { len + extra };
            let copy = Value::with_capacity(self.tag(), capacity).with_member(self.member());
            let (items, to) = (self.items(), copy.bits() as *mut Block);
            // SAFETY: nothing else refers to the copy, and it has room for the items.
            unsafe {
                for (index, item) in items.iter().enumerate() {
                    to.add(1).cast::<Value>().add(index).write(item.clone());
                }
                ((*to).len, (*to).header.open) = (items.len() as u32, self.open());
            }
            *self = copy;
            self.refresh_mark();
        }
        self.bits() as *mut Block
    }

    /// What a cell or slot holds.
    #[inline]
    pub fn content(&self) -> Value {
        self.items().first().cloned().unwrap_or_default()
    }

    /// Stores into a cell or slot, and gives what it held. A slot counts as filled afterwards.
    #[inline]
    pub fn replace_content(&self, content: Value) -> Value {
        assert!(matches!(self.tag(), tag::CELL | tag::SLOT));
        // SAFETY: a cell has one item and a slot three, and they are only ever read by copying.
        unsafe {
            let items = (self.bits() as *mut Block).add(1).cast::<Value>();
            if self.tag() == tag::SLOT {
                items.add(1).write(Value::bool(true));
            }
            items.replace(content)
        }
    }

    /// What a slot holds, once it is filled.
    #[inline]
    pub fn slot_content(&self) -> Option<Value> {
        (self.tag() == tag::SLOT && self.items()[1].bits() != 0).then(|| self.content())
    }
}
