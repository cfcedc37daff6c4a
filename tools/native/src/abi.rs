//! The application binary interface: the layouts and calling conventions that machine code and the
//! runtime agree on. The code generator takes its offsets from these types.
//!
//! Every compiled function returns a [`Pair`]. That is one value, or else a *signal*: a status
//! whose low half is [`tag::FAILURE`], such as "an error is pending". Whoever is given a value owns
//! one reference count of it.
//!
//! Core is in continuation-passing style, but most functions only ever pass their results to their
//! continuation. Such a function is *direct*: it is compiled in direct style, takes no
//! continuation, and returns. A function *packs* if it is variadic: one parameter gathers the
//! surplus arguments.

use mdsl_runtime::heap::Pool;
use mdsl_runtime::scan::Stacks;
use mdsl_runtime::{Value, tag};

/// The two words of a value or a signal, owning nothing as far as Rust knows.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Pair {
    pub tag: u64,
    pub bits: u64,
}

/// The signal that an error is pending.
pub const FAILED: u64 = tag::FAILURE as u64;

/// The signal that a call is still to be made. To the trampoline, the payload is the number of
/// arguments and the callee is in [`Context::spare`]. From [`Helpers::resolve`], it is the code.
pub const PENDING: u64 = FAILED | (u32::MAX as u64) << 32;

/// The signal that `count` results, none or more than one, lie in [`Context::arguments`].
pub const fn several(count: usize) -> u64 {
    FAILED | (count as u64 + 1) << 32
}

/// In place of a number of arguments: there is one, and it is the tuple of them all.
pub const SPREAD: u64 = u32::MAX as u64;

/// The most parameters that a compiled function can have.
pub const MAX_PARAMETERS: usize = 1 << 16;

/// The most operands that a [`request`] can have.
pub const MAX_OPERANDS: usize = 40;

/// How many bytes apart the atoms lie in a unit's table.
pub const ATOM_SIZE: usize = 64;

/// Added to an [`Intrinsic`](crate::Intrinsic)'s number, to tell it from a primitive's.
pub const INTRINSIC: u16 = 1 << 15;

/// What [`Helpers::run`] takes: a primitive or an intrinsic, the number of its operands, and a
/// bit for each operand that the runtime only borrows.
pub const fn request(routine: u16, operands: usize, lent: u64) -> u64 {
    routine as u64 | (operands as u64) << 16 | lent << 24
}

/// The state of one thread's machine code, which keeps its address in the pinned register.
#[repr(C)]
pub struct Context {
    /// A function that finds the stack pointer below this calls [`Helpers::too_deep`].
    pub stack_limit: usize,
    /// The last call site reached in the user's code, which an error is blamed on; or null.
    pub site: *const Value,
    /// The callee of a [`PENDING`] call, or the result of a slow path.
    pub spare: Pair,
    pub helpers: Helpers,
    pub stacks: Stacks,
    pub pool: *const Pool,
    /// The arguments of a call to an unknown function, the operands of a primitive, or results.
    pub arguments: [Pair; MAX_PARAMETERS],
}

/// The runtime's functions, as machine code calls them.
#[repr(C)]
pub struct Helpers {
    /// Runs a [`request`] on [`Context::arguments`].
    pub run: unsafe extern "C" fn(request: u64) -> Pair,
    /// A block of this tag and length, whose items the caller must write.
    pub allocate: unsafe extern "C" fn(tag: u64, len: u64) -> u64,
    /// Takes over a value, and gives a cell that holds it and may come to lie on a cycle. It may
    /// collect cycles first. A cell that can never be on one may be made as any block of one item.
    pub cell: unsafe extern "C" fn(tag: u64, bits: u64) -> u64,
    /// Frees an object whose count has reached zero.
    pub destroy: unsafe extern "C" fn(tag: u64, bits: u64),
    /// Gives up one count of any value.
    pub release: unsafe extern "C" fn(tag: u64, bits: u64),
    /// Takes over a call that must return, of anything but a direct function of just that arity.
    /// Gives its outcome, or [`PENDING`] once the arguments are as the callee's code wants them.
    pub resolve: unsafe extern "C" fn(tag: u64, bits: u64, count: u64) -> Pair,
    /// Turns an outcome that is not the `wanted` number of results into a pending error.
    pub mismatch: unsafe extern "C" fn(tag: u64, bits: u64, name: *const Value, wanted: u64),
    pub too_deep: unsafe extern "C" fn(),
    /// Takes over a function, and calls it under a handler. Gives a tuple of its one result and
    /// leaves the handler set, or else gives what a handler would be given.
    pub attempt: unsafe extern "C" fn(tag: u64, bits: u64) -> Pair,
    /// Uninitialised memory from the pool.
    pub allocate_bytes: extern "C" fn(size: u64) -> u64,
    /// Takes over a tuple or a map in any form, and gives the payload of one that nothing else
    /// refers to.
    pub own: unsafe extern "C" fn(tag: u64, bits: u64) -> u64,
    /// The same for an ordinary tuple or an array, with room for one more item. Gives 0, with
    /// nothing taken over, if it has the most items allowed.
    pub grow: unsafe extern "C" fn(tag: u64, bits: u64) -> u64,
    /// Turns an outcome into an ordinary tuple of its results. [`FAILED`] stays as it is.
    pub gather: unsafe extern "C" fn(tag: u64, bits: u64) -> Pair,
    /// Takes over an ordinary tuple, and gives the outcome whose results are its items.
    pub scatter: unsafe extern "C" fn(tag: u64, bits: u64) -> Pair,
    /// With an error pending, abandons all frames of machine code, as if each returned [`FAILED`].
    /// What they own is leaked.
    pub abort: unsafe extern "C" fn() -> !,
    /// The address of what an ordinary map holds under an integer, or null. This and the next
    /// three borrow the key, and the address is good until the map is next changed or freed.
    pub find_integer: unsafe extern "C" fn(map: u64, key: i64) -> *const Value,
    /// The same for a string or a name.
    pub find_text: unsafe extern "C" fn(map: u64, key: u64) -> *const Value,
    /// The same for any key.
    pub find: unsafe extern "C" fn(map: u64, key_tag: u64, key_bits: u64) -> *const Value,
    /// Takes over an ordinary map, makes it unique, and adds the key with `nil` if it is missing.
    /// Gives the map's new payload, and then the address of the value.
    pub entry: unsafe extern "C" fn(map: u64, key_tag: u64, key_bits: u64) -> Pair,
    /// `+` on two strings or names. Takes over the first and borrows the second. Gives a string,
    /// or 0 with nothing taken over if that would be too long.
    pub append: unsafe extern "C" fn(text: u64, more: u64) -> u64,
    /// Borrows two strings or names, and gives 1 if they are equal, or else 0.
    pub same_text: unsafe extern "C" fn(left: u64, right: u64) -> u64,
    /// Borrows two strings or names, and gives their order: -1, 0 or 1.
    pub order_text: unsafe extern "C" fn(left: u64, right: u64) -> i64,
    /// The primitives of [`DIRECT`](crate::DIRECT).
    pub direct: [Direct; DIRECT_COUNT],
    /// The primitives of [`SCANNING`](crate::SCANNING). They are given [`Context::stacks`].
    pub scanning: [Scanning; SCANNING_COUNT],
}

/// Takes over as many operands as its primitive has, and does not read the others.
pub type Direct = unsafe extern "C" fn(Pair, Pair, Pair) -> Pair;

/// Borrows a parser's tuple, and takes a position and any third operand as integers.
pub type Scanning = unsafe extern "C" fn(&Stacks, u64, i64, i64) -> Pair;

/// How many primitives [`DIRECT`](crate::DIRECT) and [`SCANNING`](crate::SCANNING) list.
pub const DIRECT_COUNT: usize = 14;
pub const SCANNING_COUNT: usize = 6;

/// What a native function is. The first item of its closure is the address of its group's first
/// descriptor, as an integer; the values that the group captures follow.
#[repr(C)]
pub struct Descriptor {
    /// Takes the closure's two words, and finds its arguments in [`Context::arguments`].
    pub code: *const u8,
    pub name: *const Value,
    /// What [`shape`] gives, or [`NONE`] if the function packs.
    pub shape: u32,
    /// The continuation included.
    pub parameters: u32,
    /// The index of the parameter that packs, or [`NONE`].
    pub pack: u32,
    /// Whether the code is not given its continuation, but returns its results.
    pub direct: bool,
    /// Whether messages leave the continuation out.
    pub hides_continuation: bool,
}

/// No shape, or no pack.
pub const NONE: u32 = u32::MAX;

/// The one word that a call site checks before it enters a function's code.
pub const fn shape(parameters: usize, direct: bool) -> u32 {
    2 * parameters as u32 + direct as u32
}

/// Calls `code` on a closure, from the C convention.
pub type Enter =
    unsafe extern "C" fn(context: *mut Context, code: *const u8, tag: u64, bits: u64) -> Pair;

impl From<Value> for Pair {
    #[inline]
    fn from(value: Value) -> Pair {
        let (tag, bits) = value.into_raw();
        Pair { tag, bits }
    }
}

impl Pair {
    /// # Safety
    /// The words must be a value, whose count the result takes over.
    #[inline]
    pub(crate) unsafe fn into_value(self) -> Value {
        // SAFETY: the caller's promise.
        unsafe { Value::from_raw(self.tag, self.bits) }
    }
}
