//! The cycle collector, which frees the garbage that reference counting cannot.
//!
//! Only a cell or a slot can come to hold something newer than itself, so every cycle passes through
//! one. The heap keeps a *registry* of them, and a collection is a *trial deletion* that starts from
//! all of them (Bacon and Rajan, "Concurrent Cycle Collection in Reference Counted Systems", 2001,
//! the synchronous algorithm):
//!
//! 1. Colour grey each object that they reach, and take the references among grey objects off the
//!    counts. What is left of a count is references from outside: variables, constants, the host.
//! 2. Give back its colour and its counts to all that an object with such a reference reaches.
//! 3. The cells that are still grey are garbage. Put their counts right, and empty them. That
//!    breaks every cycle, and reference counting frees the rest.
//!
//! So the collector needs no roots, and no barrier on a store or a release. It runs only when a
//! cell or a slot is made, and only once the heap has grown by a multiple of what the last
//! collection found alive. Its amortised cost for each byte allocated is therefore constant.

use super::heap::{self, Header, registry};
use crate::{Value, tag};
use std::cell::Cell;
use std::mem::ManuallyDrop;

/// The bit of a count that says that its object is grey. No container has that many references.
const GREY: u32 = 1 << 31;

/// The least number of bytes by which the heap may grow between collections.
const MIN_GROWTH: usize = 1 << 19;

/// After a collection that found little garbage, the heap may grow by this many times what is alive.
/// After any other, it may grow by as much as is alive.
const BACK_OFF: usize = 4;

thread_local! {
    /// The length of the registry at which a collection is due, even if the heap has not grown.
    static MOST_CELLS: Cell<usize> = const { Cell::new(usize::MAX) };
}

impl Value {
    #[inline]
    pub fn cell(content: Value) -> Value {
        registered(tag::CELL, [content])
    }

    /// An empty slot. Its items are its content, whether it is filled, and its name.
    pub fn slot(name: Value) -> Value {
        registered(tag::SLOT, [Value::NIL, Value::bool(false), name])
    }
}

/// A new cell or slot. It has no symbol mark, whatever it holds.
#[inline(always)]
fn registered<const LEN: usize>(tag: u32, items: [Value; LEN]) -> Value {
    if heap::allowance() < 0 || registry::len() >= MOST_CELLS.get() {
        collect();
    }
    let value = Value::with_capacity(tag, LEN);
    let block = value.bits() as *mut heap::Block;
    // SAFETY: the block is fresh, and has room for just these items.
    unsafe {
        block.add(1).cast::<[Value; LEN]>().write(items);
        (*block).len = LEN as u32;
        registry::add(block);
    }
    value
}

/// Has the next cell that this thread makes start a collection. An allocator may call it.
pub fn request() {
    MOST_CELLS.set(0);
}

/// What a collection found, in bytes of containers. Strings are not counted.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub live: usize,
    pub garbage: usize,
}

/// Frees every cycle of this thread that nothing else refers to.
#[cold]
#[inline(never)]
pub fn collect() -> Found {
    let (cells, allowance) = (registry::len(), heap::allowance());
    let (found, garbage) = Trial::default().run();
    garbage.iter().for_each(|cell| drop(cell.replace_content(Value::NIL)));
    drop(garbage);
    schedule(found, cells - registry::len(), heap::allowance().abs_diff(allowance));
    found
}

/// Says when the next collection is due, after one that freed `cells` and gave `returned` bytes back
/// to the system.
fn schedule(Found { live, garbage }: Found, cells: usize, returned: usize) {
    let freed = garbage.max(returned);
    let growth = MIN_GROWTH.max(if freed < live / 8 { BACK_OFF * live } else { live });
    // Small objects went to the free lists, and are used again before the heap grows.
    heap::set_allowance(growth.saturating_sub(freed - returned) as isize);
    // Waiting for those lists to run out would let the heap grow a little at every collection. So
    // one is also due when there are as many new cells as would, at this rate, hold that growth.
    let more = (cells as u128 * growth as u128).checked_div(freed as u128).unwrap_or(u128::MAX);
    MOST_CELLS.set(registry::len().saturating_add(more.try_into().unwrap_or(usize::MAX)));
}

/// A container, with no count of its own. Nothing is freed during a [`Trial`].
#[derive(Clone, Copy)]
struct Object {
    tag: u32,
    header: *mut Header,
}

impl Object {
    /// A slot has three items, and a cell one.
    fn registered(index: usize) -> Object {
        let block = registry::get(index);
        // SAFETY: the registry holds only live blocks.
        let tag = if unsafe { (*block).len } == 1 { tag::CELL } else { tag::SLOT };
        Object { tag, header: block.cast() }
    }

    #[inline(always)]
    fn value(self) -> ManuallyDrop<Value> {
        // SAFETY: the object is alive, and the copy gives up no count.
        ManuallyDrop::new(unsafe { Value::from_raw(self.tag.into(), self.header as u64) })
    }

    #[inline(always)]
    fn count(self) -> u32 {
        // SAFETY: the object is alive.
        unsafe { (*self.header).count }
    }

    #[inline(always)]
    fn set_count(self, count: u32) {
        // SAFETY: the object is alive.
        unsafe { (*self.header).count = count }
    }

    /// Gives `visit` each container of which it owns a count, and gives its own rough size.
    #[inline(always)]
    fn visit_parts(self, mut visit: impl FnMut(Object)) -> usize {
        let mut visit = |part: &Value| {
            if part.tag() > tag::NAME {
                visit(Object { tag: part.tag(), header: part.bits() as *mut Header });
            }
        };
        let value = self.value();
        let mut parts = value.items().len();
        if parts > 0 {
            value.items().iter().for_each(visit);
        } else if let Some(content) = value.opaque_content() {
            content.visit(&mut |part| {
                parts += 1;
                visit(part);
            });
        } else {
            value.visit_packed(|part| {
                parts += 1;
                visit(part);
            });
        }
        (1 + parts) * size_of::<Value>()
    }
}

/// One trial deletion. While it runs, counts are wrong.
#[derive(Default)]
struct Trial {
    /// The objects whose parts are still to be visited.
    pending: Vec<Object>,
    /// The grey objects that may have references from outside. Any other had a count of one, and
    /// that reference came from a grey object.
    candidates: Vec<Object>,
}

impl Trial {
    /// Gives the cells and slots that are garbage, and leaves all counts right.
    fn run(mut self) -> (Found, Vec<Value>) {
        let cells = || (0..registry::len()).map(Object::registered);
        let is_grey = |object: &Object| object.count() >= GREY;
        let (mut reached, mut live) = (0, 0);
        for cell in cells().filter(|cell| !is_grey(cell)) {
            reached += self.subtract(cell);
        }
        for object in std::mem::take(&mut self.candidates) {
            if object.count() > GREY {
                live += self.restore(object);
            }
        }
        let garbage: Vec<_> =
            if live < reached { cells().filter(is_grey).collect() } else { vec![] };
        for cell in garbage.iter().copied().filter(is_grey) {
            self.restore(cell);
        }
        let garbage = garbage.into_iter().map(|cell| Value::clone(&cell.value()));
        (Found { live, garbage: reached - live }, garbage.collect())
    }

    /// Colours grey `root` and all that it reaches, and takes off the counts that they own.
    /// Gives the size of what it coloured.
    #[inline(always)]
    fn subtract(&mut self, root: Object) -> usize {
        root.set_count(root.count() | GREY);
        self.candidates.push(root);
        walk(&mut self.pending, root, |part| {
            let count = part.count();
            part.set_count((count - 1) | GREY);
            if (2..GREY).contains(&count) {
                self.candidates.push(part);
            }
            count < GREY
        })
    }

    /// Undoes [`Trial::subtract`] for `root` and the grey objects that it reaches, and gives their size.
    #[inline(always)]
    fn restore(&mut self, root: Object) -> usize {
        root.set_count(root.count() & !GREY);
        walk(&mut self.pending, root, |part| {
            let count = part.count();
            part.set_count((count & !GREY) + 1);
            count >= GREY
        })
    }
}

/// A depth-first search from `root`, which enters each part for which `enters` holds. Gives the size
/// of all that it entered.
#[inline(always)]
fn walk(pending: &mut Vec<Object>, root: Object, mut enters: impl FnMut(Object) -> bool) -> usize {
    let (mut object, mut size) = (root, 0);
    loop {
        size += object.visit_parts(|part| {
            if enters(part) {
                pending.push(part);
            }
        });
        let Some(next) = pending.pop() else { return size };
        object = next;
    }
}
