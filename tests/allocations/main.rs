//! The evaluator changes a value with one owner in place. A copy takes one step however long it is,
//! so this counts the bytes that are allocated, which needs a process with no other test in it.

use mdsl::Language;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static ALLOCATED: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every call goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    /// # Safety
    /// As for [`GlobalAlloc::alloc`].
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    /// # Safety
    /// As for [`GlobalAlloc::dealloc`].
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(memory, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const PRELUDE: &str = r#"
    import std.tuples (fold);
    pub grammar Empty { entry Nothing ::= "."; }
    fn add(items, item) { push(items, item) }
    fn add_two(var items, item) { items = add(items, item); items = add(items, item); items }
    fn pop(items) { let [!rest, top] = items; [top, rest] }
    let word = "0123456789abcdef";
"#;

/// Each is the start of a function and the body of its loop, in which `i` counts.
const LOOPS: [(&str, &str); 14] = [
    ("var x = [];", "x = add(x, i);"),
    ("var x = [];", "x = fold([i, i], x, add);"),
    ("var x = [];", "x = add_two(x, i);"),
    ("var x = [];", "x = push(push(x, i), i);"),
    ("var x = [];", "x = [!x, i];"),
    ("var x = [];", "x = if i % 2 == 0 { add(x, i) } else { [!x, i] };"),
    ("var x = [];", "let more = add(x, i); if i % 2 == 0 { x = more; continue; } x = more;"),
    ("var x = range(0, n);", "let [top, rest] = pop(x); x = rest;"),
    ("var s = \"\";", "s = s + word;"),
    ("var s = \"\";", "s = s + word + word;"),
    ("var s = \"\";", "s = f\"{s}{word}{i}\" + word;"),
    ("var r = {items: [], size: 1};", "r.items = add(r.items, r.size);"),
    ("var r = {inner: {items: []}};", "r.inner.items = push(push(r.inner.items, i), i);"),
    ("var rows = [[], []];", "let k = i % 2; rows[k] = add(rows[k], i);"),
];

/// The bytes that it takes to load a file which runs the loop `rounds` times.
fn bytes_for((start, body): (&str, &str), rounds: usize) -> usize {
    let source = format!(
        "{PRELUDE} fn work(n) {{ {start} for i in range(0, n) {{ {body} }} }}
        let done = work({rounds});"
    );
    let before = ALLOCATED.load(Relaxed);
    Language::from_source("loop.mdsl", &source).unwrap();
    ALLOCATED.load(Relaxed) - before
}

#[test]
fn loops_at_build_time_allocate_linearly() {
    let quadratic = LOOPS.into_iter().filter_map(|each| {
        let [small, large] = [2_000, 20_000].map(|rounds| bytes_for(each, rounds));
        (large > 10 * small).then(|| format!("{}: {small} bytes, then {large}", each.1))
    });
    assert_eq!(quadratic.collect::<Vec<_>>(), [""; 0]);
}
