//! The allocator for counted objects: segregated free lists, one for each small size and thread.
//! Larger objects come from the global allocator.
//!
//! With `MDSL_MALLOC=system` in the environment of an [installed](crate::host::install) host, every
//! object comes from the global allocator, where a tool such as Valgrind can watch it.

use std::alloc::Layout;
use std::cell::Cell;
use std::sync::OnceLock;

/// Small sizes are rounded up to a multiple of this.
pub const GRAIN: usize = 16;
pub const MAX_POOLED: usize = 256;

/// How much is taken from the system for a list that has run out. It is never given back.
const CHUNK: usize = 1 << 14;

/// The size of a huge page. A program that uses much memory spends a good part of its time in page
/// faults, so once it has taken [`LARGE`] bytes, its chunks are cut from regions of such pages.
const HUGE_PAGE: usize = 1 << 21;
const LARGE: usize = 2 * HUGE_PAGE;

/// Aligning a region wastes up to a huge page of address space.
const REGION: usize = 8 * HUGE_PAGE;

/// A program that never uses more memory than this never collects cycles.
const FIRST_ALLOWANCE: isize = 2 << 20;

/// Machine code takes blocks from the lists, and gives them back, by itself.
#[repr(C)]
pub struct Pool {
    /// The first free object of each size; each holds the address of the next.
    pub lists: [Cell<*mut u8>; MAX_POOLED / GRAIN + 1],
    /// The largest size that the lists serve. It is settled by the first allocation.
    pub limit: Cell<usize>,
    /// How much has been taken for the lists, and the last chunk.
    taken: Cell<(usize, *mut u8)>,
    pub made: Cell<u64>,
    pub freed: Cell<u64>,
    /// See [`allowance`].
    allowance: Cell<isize>,
}

thread_local! {
    static POOL: Pool = const {
        Pool {
            lists: [const { Cell::new(std::ptr::null_mut()) }; MAX_POOLED / GRAIN + 1],
            limit: Cell::new(MAX_POOLED),
            taken: Cell::new((0, std::ptr::null_mut())),
            made: Cell::new(0),
            freed: Cell::new(0),
            allowance: Cell::new(FIRST_ALLOWANCE),
        }
    };
}

/// The host's part in allocation. The host's interface is written in terms of values, so it lies
/// above this module, and hands these down when it is installed.
pub(crate) struct Hooks {
    pub out_of_memory: fn() -> !,
    pub advise_large: fn(*mut u8, usize),
    pub bypasses_pool: fn() -> bool,
}

static HOOKS: OnceLock<Hooks> = OnceLock::new();

pub(crate) fn set_hooks(hooks: Hooks) {
    HOOKS.get_or_init(|| hooks);
}

#[cold]
pub(crate) fn out_of_memory() -> ! {
    match HOOKS.get() {
        Some(hooks) => (hooks.out_of_memory)(),
        None => std::alloc::handle_alloc_error(Layout::new::<u8>()),
    }
}

/// How many strings and blocks this thread has allocated, and how many of them it has freed.
pub fn allocations() -> (u64, u64) {
    POOL.with(|pool| (pool.made.get(), pool.freed.get()))
}

/// Whether this thread's objects all come from the global allocator, for a tool to watch.
pub fn is_bypassed() -> bool {
    POOL.with(|pool| pool.limit.get() == 0)
}

/// By how many bytes the heap may still grow before cycles are next collected. Only memory that
/// comes from the system or goes back to it counts, so the free lists keep no accounts.
#[inline]
pub(crate) fn allowance() -> isize {
    POOL.with(|pool| pool.allowance.get())
}

#[inline]
pub(crate) fn set_allowance(bytes: isize) {
    POOL.with(|pool| pool.allowance.set(bytes));
}

#[inline]
fn charge(bytes: isize) {
    set_allowance(allowance().wrapping_sub(bytes));
}

fn layout(bytes: usize) -> Layout {
    Layout::from_size_align(bytes, 8).unwrap_or_else(|_| out_of_memory())
}

fn from_system(bytes: usize) -> *mut u8 {
    // SAFETY: every object has a header, so the size is not zero.
    let memory = unsafe { std::alloc::alloc(layout(bytes)) };
    checked(memory, bytes)
}

/// # Safety
/// `object` must come from [`from_system`] with size `bytes`, and is not to be used again.
#[inline(never)]
unsafe extern "C" fn to_system(object: *mut u8, bytes: usize) {
    charge(-(bytes as isize));
    // SAFETY: the caller's promise.
    unsafe { std::alloc::dealloc(object, layout(bytes)) }
}

/// What the system gave for `bytes`, on huge pages if it is large and the system offers them.
fn checked(memory: *mut u8, bytes: usize) -> *mut u8 {
    if memory.is_null() {
        out_of_memory();
    }
    if let (LARGE.., Some(hooks)) = (bytes, HOOKS.get()) {
        (hooks.advise_large)(memory, bytes);
    }
    memory
}

fn new_region() -> *mut u8 {
    let layout = Layout::from_size_align(REGION, HUGE_PAGE).unwrap_or_else(|_| out_of_memory());
    // SAFETY: the size is not zero.
    checked(unsafe { std::alloc::alloc(layout) }, REGION)
}

impl Pool {
    pub fn of_thread() -> *const Pool {
        POOL.with(std::ptr::from_ref)
    }

    /// # Safety
    /// `object` must be unused memory of the size that `list` is for.
    #[inline]
    unsafe fn add(list: &Cell<*mut u8>, object: *mut u8) {
        // SAFETY: the caller's promise.
        unsafe { object.cast::<*mut u8>().write(list.replace(object)) }
    }

    fn new_chunk(&self) -> *mut u8 {
        let chunk = match self.taken.get() {
            (..LARGE, _) => from_system(CHUNK),
            (taken, _) if (taken - LARGE).is_multiple_of(REGION) => new_region(),
            (_, last) => last.wrapping_add(CHUNK),
        };
        self.taken.set((self.taken.get().0 + CHUNK, chunk));
        chunk
    }

    /// An object that no list has ready.
    #[inline(never)]
    fn refill(&self, bytes: usize) -> *mut u8 {
        if self.made.get() == 1 && HOOKS.get().is_some_and(|hooks| (hooks.bypasses_pool)()) {
            self.limit.set(0);
        }
        if bytes > self.limit.get() {
            charge(bytes as isize);
            return from_system(bytes);
        }
        charge(CHUNK as isize);
        let (chunk, size) = (self.new_chunk(), bytes.next_multiple_of(GRAIN));
        for index in (1..CHUNK / size).rev() {
            // SAFETY: the object lies inside the fresh chunk.
            unsafe { Pool::add(&self.lists[size / GRAIN], chunk.add(index * size)) };
        }
        chunk
    }
}

/// Uninitialised memory for a counted object.
#[inline]
pub fn allocate(bytes: usize) -> *mut u8 {
    POOL.with(|pool| {
        pool.made.set(pool.made.get() + 1);
        match pool.lists.get(bytes.div_ceil(GRAIN)).filter(|list| !list.get().is_null()) {
            // SAFETY: a free object holds the address of the next.
            Some(list) => list.replace(unsafe { list.get().cast::<*mut u8>().read() }),
            None => pool.refill(bytes),
        }
    })
}

/// # Safety
/// `object` must come from [`allocate`] with size `bytes`, and is not to be used again.
#[inline]
pub unsafe fn free(object: *mut u8, bytes: usize) {
    POOL.with(|pool| {
        pool.freed.set(pool.freed.get() + 1);
        // SAFETY: the caller's promise; the size says where the object came from.
        unsafe {
            match pool.lists.get(bytes.div_ceil(GRAIN)).filter(|_| bytes <= pool.limit.get()) {
                Some(list) => Pool::add(list, object),
                None => to_system(object, bytes),
            }
        }
    })
}

/// # Safety
/// `object` must come from [`allocate`] with size `old`, and is not to be used again.
pub unsafe fn reallocate(object: *mut u8, old: usize, new: usize) -> *mut u8 {
    // SAFETY: the caller's promise; an object that is not small came from the system.
    unsafe {
        if old.min(new) > MAX_POOLED {
            charge(new as isize - old as isize);
            return checked(std::alloc::realloc(object, layout(old), new), new);
        }
        let moved = allocate(new);
        moved.copy_from_nonoverlapping(object, old.min(new));
        free(object, old);
        moved
    }
}
