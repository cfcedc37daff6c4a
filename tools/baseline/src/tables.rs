//! The part of a function that its baseline code leaves out, because it belongs to one process:
//! constants, the captures of its closures, and what each exit means.

use mdsl_core::Span;
use mdsl_runtime::Value;
use mdsl_stager::bytecode::{NodeId, Primitive};

/// What a function's baseline code refers to by position.
#[derive(Default)]
pub struct Tables {
    pub constants: Vec<Value>,
    /// The captures of each closure, in a row.
    pub captures: Vec<Source>,
    /// They are numbered from 1.
    pub exits: Vec<Exit>,
}

/// A point at which a function's code returns to the trampoline.
pub struct Exit {
    /// The last body that has run, and how many have.
    pub body: NodeId,
    pub steps: u32,
    /// The slots that may hold a count.
    pub owned: Slots,
    pub then: Then,
}

#[derive(Clone, Copy)]
pub enum Then {
    /// The next frame has the callee and the arguments.
    Call { count: u8, call_site: Span },
    /// The next frame has the operands, and the continuation as its callee.
    Primitive { count: u8, primitive: Primitive },
    /// The evaluator tests the guards of this node, with the frame's first `len` slots.
    Enter { node: NodeId, len: u8 },
    /// As `Enter`, but the evaluator runs the node at once.
    Resume { node: NodeId, len: u8 },
    /// This primitive has failed.
    Failure(Primitive),
}

/// An operand, as a helper is told of it.
#[derive(Clone, Copy, PartialEq)]
pub struct Source(pub u16);

impl Source {
    pub const NONE: Source = Source(u16::MAX);
    /// Constants are numbered below this.
    pub const MAX_CONSTANTS: usize = 1 << 14;
    const LAST: u16 = 1 << 14;
    const CONSTANT: u16 = 1 << 15;

    pub fn slot(slot: u8, last: bool) -> Source {
        Source(u16::from(slot) | if last { Source::LAST } else { 0 })
    }

    pub fn constant(index: u16) -> Source {
        Source(index | Source::CONSTANT)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0) % Source::MAX_CONSTANTS
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.0 >= Source::CONSTANT
    }

    /// Whether it is a slot that nothing reads afterwards.
    #[inline(always)]
    pub fn is_last(self) -> bool {
        (Source::LAST..Source::CONSTANT).contains(&self.0)
    }
}

/// A set of slots.
#[derive(Clone, Copy, Default)]
pub struct Slots([u64; 2]);

impl Slots {
    pub const CAPACITY: usize = 128;

    pub fn below(len: u8) -> Slots {
        let mut slots = Slots::default();
        (0..len).for_each(|slot| slots.set(slot, true));
        slots
    }

    pub fn has(self, slot: u8) -> bool {
        self.0[usize::from(slot / 64)] >> (slot % 64) & 1 == 1
    }

    pub fn set(&mut self, slot: u8, present: bool) {
        let word = &mut self.0[usize::from(slot / 64)];
        *word = *word & !(1 << (slot % 64)) | u64::from(present) << (slot % 64);
    }

    #[inline(always)]
    pub fn each(self, mut visit: impl FnMut(usize)) {
        for (mut word, first) in self.0.into_iter().zip([0, 64]) {
            while word != 0 {
                visit(first + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

impl Tables {
    #[inline(always)]
    pub fn exit(&self, number: usize) -> &Exit {
        &self.exits[number - 1]
    }
}
