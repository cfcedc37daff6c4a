//! Memory limits: running out of memory with a message, before the system kills the process.
//!
//! [`Allocator`] wraps the system's allocator, and now and then compares the size of the process
//! with its bound: `MDSL_MAX_MEMORY_MB`, or else most of what the machine or its control group has.
//! Near the bound it raises an interrupt, so that running code stops with an error that has a
//! place. Past the bound it ends the process at once.

use crate::{context, stdio};
use mdsl_runtime::limits::MEMORY_MB;
use mdsl_runtime::{Error, cycles};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};

/// A thread looks at the process's size each time that it has asked for this many bytes.
const INTERVAL: usize = 1 << 24;

/// With less than this left, running code is stopped where it can say its place.
const MARGIN: usize = 4 * INTERVAL;

const SYSTEM_REFUSES: &str = "the system gives this process no more; see `ulimit -v`";

static IS_WATCHED: AtomicBool = AtomicBool::new(false);

/// What to say about a bound that is nearly reached, and whether that has been said.
static SHORTAGE: OnceLock<&str> = OnceLock::new();
static IS_TOLD: AtomicBool = AtomicBool::new(false);

/// The bytes that the process may keep in memory, and the help for passing them.
static BOUND: LazyLock<(usize, String)> = LazyLock::new(|| {
    let available = || available().map_or(MEMORY_MB.default, |bytes| (bytes >> 20) * 9 / 10);
    let megabytes = MEMORY_MB.chosen().unwrap_or_else(available);
    ((megabytes as usize) << 20, MEMORY_MB.help_at(megabytes))
});

thread_local! {
    static ASKED: Cell<usize> = const { Cell::new(0) };
    /// The size of the process when this thread last asked for cycles to be collected.
    static COLLECTED_AT: Cell<usize> = const { Cell::new(0) };
}

/// The system's allocator, which never fails: it ends the process with a message.
pub struct Allocator;

// SAFETY: every call goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Allocator {
    /// # Safety
    /// As for [`GlobalAlloc::alloc`].
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        tracked(layout.size(), || unsafe { System.alloc(layout) })
    }

    /// # Safety
    /// As for [`GlobalAlloc::alloc_zeroed`].
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        tracked(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    /// # Safety
    /// As for [`GlobalAlloc::realloc`].
    #[inline]
    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        tracked(size.saturating_sub(layout.size()), || unsafe { System.realloc(old, layout, size) })
    }

    /// # Safety
    /// As for [`GlobalAlloc::dealloc`].
    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(memory, layout) }
    }
}

/// A program that uses this crate from Rust chooses its own allocator.
#[cfg(archive)]
#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

#[inline]
fn tracked(bytes: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    ASKED.set(ASKED.get() + bytes);
    if ASKED.get() >= INTERVAL {
        check_headroom(bytes);
    }
    let memory = allocate();
    if memory.is_null() {
        exhausted();
    }
    memory
}

/// Sees whether `wanted` more bytes fit. It allocates, but too little to be called again.
#[cold]
fn check_headroom(wanted: usize) {
    ASKED.set(0);
    let Some((mapped, resident)) = IS_WATCHED.load(Relaxed).then(in_use).flatten() else { return };
    let (bound, help) = &*BOUND;
    // The collector's own schedule knows no bound, so it is hurried whenever half the room is gone.
    if resident > COLLECTED_AT.get().midpoint(bound - MARGIN.min(bound / 4)) {
        COLLECTED_AT.set(resident);
        cycles::request();
    }
    let is_near = |used: usize, bound: usize| used + wanted + MARGIN.min(bound / 4) > bound;
    let help = if resident + wanted > *bound {
        abort(help)
    } else if is_near(resident, *bound) {
        help
    } else if address_space().is_some_and(|bound| is_near(mapped, bound)) {
        SYSTEM_REFUSES
    } else {
        return;
    };
    if SHORTAGE.set(help).is_ok() {
        context::fail_next_call();
    }
}

pub(crate) fn watch() {
    IS_WATCHED.store(true, Relaxed);
    #[cfg(target_env = "gnu")]
    if address_space().is_some() {
        // SAFETY: this only tunes `malloc`, which would set 64 MB aside for each thread.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

/// The error for memory that has nearly run out. It is given only once.
pub(crate) fn take_shortage() -> Option<Error> {
    let help = SHORTAGE.get().filter(|_| !IS_TOLD.swap(true, Relaxed))?;
    Some(Error::new("out of memory").help(*help))
}

/// What `ulimit -v` allows, in bytes.
pub fn address_space() -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the pointer is to a live `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
}

fn configured(name: std::ffi::c_int) -> Option<usize> {
    // SAFETY: it takes any number, and gives -1 for one that it does not know.
    unsafe { libc::sysconf(name) }.try_into().ok()
}

/// The bytes that are mapped, and those in memory that no file backs.
fn in_use() -> Option<(usize, usize)> {
    let text = std::fs::read_to_string("/proc/self/statm").ok()?;
    let page = configured(libc::_SC_PAGESIZE)?;
    let field = |index| Some(text.split(' ').nth(index)?.parse::<usize>().ok()? * page);
    Some((field(0)?, field(1)?.saturating_sub(field(2)?)))
}

/// The bytes that the machine has, or the control groups around this process if they allow fewer.
fn available() -> Option<u64> {
    let machine = configured(libc::_SC_PHYS_PAGES)? * configured(libc::_SC_PAGESIZE)?;
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own = groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default();
    let files = Path::new(own).ancestors().map(|group| group.join("memory.max"));
    let files = files.chain(["memory/memory.limit_in_bytes".into()]);
    let read = |file| std::fs::read_to_string(Path::new("/sys/fs/cgroup").join(file)).ok();
    let bounds = files.filter_map(|file| read(file)?.trim().parse().ok());
    bounds.chain([machine as u64]).min()
}

/// The pages at both ends are included: a mapping that is split could no longer grow in place.
#[cfg(target_os = "linux")]
pub(crate) fn ask_for_huge_pages(memory: *mut u8, bytes: usize) {
    const PAGE: usize = 1 << 12;
    let before = memory.addr() % PAGE;
    // SAFETY: this advice changes no contents, and a refusal costs only time.
    unsafe {
        libc::madvise(memory.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE)
    };
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn ask_for_huge_pages(_: *mut u8, _: usize) {}

/// Ends the process, for an allocation that cannot be made.
#[cold]
pub(crate) fn exhausted() -> ! {
    abort(SYSTEM_REFUSES)
}

/// Allocates nothing. Runs no destructor either: one of them frees the stack of machine code.
fn abort(help: &str) -> ! {
    stdio::flush_before_abort();
    writeln!(std::io::stderr(), "error: out of memory\n  |\n  = help: {help}").ok();
    // SAFETY: nothing is owed to the process's other threads.
    unsafe { libc::_exit(1) }
}
