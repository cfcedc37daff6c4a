//! The representation of values, which the evaluator and machine code share.
//!
//! A [`Value`] is two words: a [`tag`] and a payload. Nil, booleans, numbers and primitives are
//! immediate. Any other payload points to a reference-counted object on the [`heap`]. Strings,
//! tuples and maps are immutable to a program, and copied on write: an operation on one that has a
//! single reference changes it in place.
//!
//! During partial evaluation a value may hold *symbols*, which stand for parameters that are not
//! known yet. Such a value is *open*, and any other is *closed*. Each object caches a *symbol mark*
//! ([`Value::open`]), so that telling the two apart takes constant time.
//!
//! Nothing here returns an error. The operations that can are in [`checked`](crate::checked).

mod borrowed;
mod compare;
pub mod cycles;
mod display;
pub mod heap;
pub mod key;
mod large_map;
mod map;
pub mod packed;
pub(crate) mod place;
pub mod text;
mod tuple;

pub use display::quote;
pub use map::MAX_SMALL as MAX_SMALL_MAP;
pub use place::{Origin, Position};

use heap::Header;

/// What the low half of a value's tag word can be. From [`tag::STR`] on, the payload points to a
/// counted object that starts with a [`Header`].
pub mod tag {
    pub const NIL: u32 = 0;
    pub const BOOL: u32 = 1;
    pub const INT: u32 = 2;
    pub const FLOAT: u32 = 3;
    /// `always` (payload 1) or `never` (payload 0).
    pub const STAGE: u32 = 4;
    pub const PRIM: u32 = 5;
    /// A parameter whose value is not known yet. Only the stager makes these.
    pub const SYMBOL: u32 = 6;
    /// Never a value: machine code returns it to say that an error is pending.
    pub const FAILURE: u32 = 7;
    pub const STR: u32 = 8;
    /// A string that is an identifier. It has the layout of [`STR`].
    pub const NAME: u32 = 9;
    /// The [packed](super::packed) forms, which only machine code makes.
    pub const ARRAY: u32 = 10;
    pub const STRUCT: u32 = 11;
    pub const RECORD: u32 = 12;
    pub const TUPLE: u32 = 13;
    pub const MAP: u32 = 14;
    pub const CELL: u32 = 15;
    /// A cell that is written once, so that what it holds can be treated as a constant.
    pub const SLOT: u32 = 16;
    pub const TAGGED: u32 = 17;
    /// The stager's placeholder for the items of a spliced tuple that is not known yet.
    pub const SPREAD: u32 = 18;
    /// A function of the evaluator.
    pub const CLOSURE: u32 = 19;
    /// A function that the stager has specialised.
    pub const RESIDUAL: u32 = 20;
    /// A function in machine code.
    pub const NATIVE: u32 = 21;

    /// The [kind](super::Value::kind) of the values with a tag, but for tagged ones.
    pub(super) fn kind(tag: u32) -> &'static str {
        match tag {
            NIL => "nil",
            BOOL => "boolean",
            INT => "integer",
            FLOAT => "float",
            STAGE => "stage",
            SYMBOL | SPREAD => "symbol",
            STR => "string",
            NAME => "name",
            TUPLE | ARRAY | STRUCT => "tuple",
            MAP | RECORD => "map",
            CELL => "cell",
            SLOT => "slot",
            TAGGED => "tagged",
            _ => "function",
        }
    }
}

/// A primitive's number, the same in the compiler and in the runtime that it links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimId(pub u16);

/// A reference-counted value. Machine code relies on this layout.
#[repr(C)]
pub struct Value {
    /// A [`tag`] in the low half; for a member of a recursive group, its index in the high half.
    tag: u64,
    bits: u64,
    single_thread: std::marker::PhantomData<*const ()>,
}

impl Value {
    pub const NIL: Value = Value::immediate(tag::NIL, 0);
    pub const ALWAYS: Value = Value::immediate(tag::STAGE, 1);
    pub const NEVER: Value = Value::immediate(tag::STAGE, 0);

    /// Stands where a key was, among [those of a map](Value::map_keys_with_holes). It is the private
    /// primitive `$hole`, so that a loop over those keys can be read back and stored as any other.
    pub const HOLE: Value = Value::prim(PrimId(0));

    #[inline]
    const fn immediate(tag: u32, bits: u64) -> Value {
        Value { tag: tag as u64, bits, single_thread: std::marker::PhantomData }
    }

    #[inline]
    pub const fn bool(truth: bool) -> Value {
        Value::immediate(tag::BOOL, truth as u64)
    }

    #[inline]
    pub const fn int(number: i64) -> Value {
        Value::immediate(tag::INT, number as u64)
    }

    /// A length or an offset.
    #[inline]
    pub const fn size(number: usize) -> Value {
        Value::immediate(tag::INT, number as u64)
    }

    #[inline]
    pub const fn float(number: f64) -> Value {
        Value::immediate(tag::FLOAT, number.to_bits())
    }

    pub const fn prim(id: PrimId) -> Value {
        Value::immediate(tag::PRIM, id.0 as u64)
    }

    /// Symbol number `id`, which must be below `u32::MAX`. `note` is the stager's to use.
    pub const fn symbol(id: u32, note: u32) -> Value {
        Value::immediate(tag::SYMBOL, id as u64 | (note as u64) << 32)
    }

    /// A value of a kind that a library defines. `kind` is a string.
    pub fn tagged(kind: Value, payload: Value) -> Value {
        Value::block(tag::TAGGED, [kind, payload])
    }

    /// Takes over the reference that the two words hold.
    ///
    /// # Safety
    /// The words must come from [`Value::into_raw`], or be laid out as that would give them.
    #[inline]
    pub const unsafe fn from_raw(tag: u64, bits: u64) -> Value {
        Value { tag, bits, single_thread: std::marker::PhantomData }
    }

    #[inline]
    pub fn into_raw(self) -> (u64, u64) {
        let words = self.identity();
        std::mem::forget(self);
        words
    }

    /// Both words: equal for two references to one object.
    #[inline]
    pub fn identity(&self) -> (u64, u64) {
        (self.tag, self.bits)
    }

    #[inline]
    pub fn tag(&self) -> u32 {
        self.tag as u32
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// Which member of its group a function is. Mutually recursive functions form a group, and
    /// share one closure object, so that they make no reference cycle.
    #[inline]
    pub fn member(&self) -> u32 {
        (self.tag >> 32) as u32
    }

    /// Another member of the same recursive group.
    #[inline]
    pub fn with_member(mut self, member: u32) -> Value {
        self.tag = u64::from(self.tag()) | u64::from(member) << 32;
        self
    }

    /// Moves the value out and leaves `nil`.
    #[inline]
    pub fn take(&mut self) -> Value {
        std::mem::replace(self, Value::NIL)
    }

    #[inline]
    pub(crate) fn header(&self) -> Option<*mut Header> {
        (self.tag() >= tag::STR).then_some(self.bits as *mut Header)
    }

    /// Points at `object`, which has taken over the allocation that this value referred to.
    #[inline]
    pub(crate) fn moved_to(&mut self, object: *mut Header) {
        self.bits = object as u64;
    }

    /// The symbol mark: zero if the value holds no symbol, or else the bitwise complement of the
    /// lowest symbol number in it, which is that of the oldest.
    /// A container's mark is the maximum of its parts' marks. Cells and slots are never marked.
    #[inline]
    pub fn open(&self) -> u32 {
        match self.header() {
            // SAFETY: a counted value keeps its object alive.
            Some(header) => unsafe { (*header).open },
            None if self.tag() == tag::SYMBOL => !(self.bits as u32),
            None => 0,
        }
    }

    /// Whether this is the only reference to a counted object. For an [atom](text::make_atom), the
    /// answer means nothing.
    #[inline]
    pub fn is_unique(&self) -> bool {
        // SAFETY: a counted value keeps its object alive.
        self.header().is_some_and(|header| unsafe { (*header).count == 1 })
    }

    #[inline]
    pub fn is_nil(&self) -> bool {
        self.tag() == tag::NIL
    }

    #[inline]
    pub fn is_hole(&self) -> bool {
        self.tag() == tag::PRIM && self.bits == Value::HOLE.bits
    }

    #[inline]
    pub fn is_function(&self) -> bool {
        self.tag() == tag::PRIM || self.tag() >= tag::CLOSURE
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        (self.tag() == tag::BOOL).then_some(self.bits != 0)
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        (self.tag() == tag::INT).then_some(self.bits as i64)
    }

    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        (self.tag() == tag::FLOAT).then_some(f64::from_bits(self.bits))
    }

    /// An integer or a float, as a float.
    #[inline]
    pub fn as_number(&self) -> Option<f64> {
        self.as_float().or_else(|| self.as_int().map(|number| number as f64))
    }

    #[inline]
    pub fn as_prim(&self) -> Option<PrimId> {
        (self.tag() == tag::PRIM).then_some(PrimId(self.bits as u16))
    }

    /// A symbol's number and note.
    #[inline]
    pub fn as_symbol(&self) -> Option<(u32, u32)> {
        (self.tag() == tag::SYMBOL).then_some((self.bits as u32, (self.bits >> 32) as u32))
    }

    /// A tagged value's kind and payload.
    pub fn as_tagged(&self) -> Option<(&str, &Value)> {
        match (self.tag(), self.items()) {
            (tag::TAGGED, [kind, payload]) => Some((kind.as_str()?, payload)),
            _ => None,
        }
    }

    /// The word that `kind` gives.
    pub fn kind(&self) -> &str {
        self.as_tagged().map_or(tag::kind(self.tag()), |(kind, _)| kind)
    }

    /// The kind as it stands in a sentence: "an integer", "nil".
    pub fn described(&self) -> String {
        match self.kind() {
            kind @ ("nil" | "code") => kind.to_owned(),
            "symbol" => "a value that is not known yet".to_owned(),
            kind if kind.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an {kind}"),
            kind => format!("a {kind}"),
        }
    }
}

impl Default for Value {
    fn default() -> Value {
        Value::NIL
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Value {
        if let Some(header) = self.header() {
            // SAFETY: a counted value keeps its object alive.
            unsafe { (*header).count = (*header).count.wrapping_add(1) };
        }
        Value { tag: self.tag, bits: self.bits, single_thread: self.single_thread }
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if let Some(header) = self.header() {
            // SAFETY: this value holds one count of a live object, and gives it up here.
            unsafe {
                (*header).count = (*header).count.wrapping_sub(1);
                if (*header).count == 0 {
                    heap::destroy(self.tag(), header);
                }
            }
        }
    }
}
