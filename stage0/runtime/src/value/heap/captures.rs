//! Moving the captured variables out of a closure as it is called, which saves counting each one.

use super::{Block, CLOSURES, free_block};
use crate::{Value, tag};

impl Value {
    /// Gives each capture of one of the evaluator's closures to `take`. They move if nothing else
    /// refers to the closure, which is then freed without a second pass over them.
    #[inline(always)]
    pub fn into_captures(self, mut take: impl FnMut(Value)) {
        let (function, captures) = self.items().split_first().expect("a closure has a function");
        if !self.is_unique() || self.tag() != tag::CLOSURE || function.tag() != tag::INT {
            return captures.iter().cloned().for_each(take);
        }
        let (first, count) = (captures.as_ptr(), captures.len());
        let block = self.into_raw().1 as *mut Block;
        CLOSURES.set(CLOSURES.get() - 1);
        // SAFETY: this was the only reference to a block with items. Its first item owns nothing,
        // and each of the others is read once before the block is freed.
        unsafe {
            (0..count).for_each(|index| take(first.add(index).read()));
            free_block(block);
        }
    }
}
