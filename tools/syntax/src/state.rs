//! The interpreter's state. Its call stack is a persistent linked list, so a checkpoint after every
//! token costs constant time.

use crate::language::{Language, Start};
use mdsl_runtime::scan::Cursor;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

/// The activation of one rule.
#[derive(Clone)]
pub struct Frame {
    pub language: Rc<Language>,
    /// The next step; in a caller, the one that calls.
    pub step: u32,
    /// The least precedence that its operators must have.
    pub level: u32,
    /// Where its first token starts in the original, once it has read one.
    pub first: Option<usize>,
    pub caller: Option<Rc<Caller>>,
}

pub struct Caller {
    pub frame: Frame,
    /// Where it stood in the original when it called.
    pub offset: usize,
    depth: usize,
    hash: u64,
}

impl Drop for Caller {
    fn drop(&mut self) {
        let mut next = self.frame.caller.take();
        while let Some(mut caller) = next.and_then(Rc::into_inner) {
            next = caller.frame.caller.take();
        }
    }
}

impl Frame {
    /// Makes this the frame of a rule that it calls at `offset`.
    pub fn call(&mut self, language: Rc<Language>, step: u32, level: u32, offset: usize) {
        let (depth, hash) = (self.depth() + 1, self.hash());
        let frame =
            std::mem::replace(self, Frame { language, step, level, first: None, caller: None });
        self.caller = Some(Rc::new(Caller { frame, offset, depth, hash }));
    }

    pub fn depth(&self) -> usize {
        self.caller.as_ref().map_or(0, |caller| caller.depth)
    }

    /// A hash of the whole stack, equal for frames from which parsing would go on alike.
    pub fn hash(&self) -> u64 {
        let below = self.caller.as_ref().map(|caller| caller.hash);
        FxBuildHasher.hash_one((below, self.language.index, self.step, self.level))
    }

    /// This frame and its callers, innermost first.
    pub fn outward(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(Some(self), |frame| Some(&frame.caller.as_ref()?.frame))
    }

    /// Identifies one activation of a rule, whatever its step, for as long as some frame of it is
    /// alive.
    pub fn identity(&self) -> Option<*const Caller> {
        self.caller.as_ref().map(Rc::as_ptr)
    }
}

#[derive(Clone)]
pub struct State {
    pub frame: Frame,
    /// An offset in the interpreter's view.
    pub cursor: Cursor,
    /// The level of the operator just read if it is non-associative, else 0.
    pub non_associative: u32,
    /// How many entries of the recording have been consumed.
    pub log_position: usize,
}

/// A state just after a token, from which another interpreter can start.
#[derive(Clone)]
pub struct Checkpoint {
    pub state: State,
    /// The token, in the original.
    pub span: Range<usize>,
    /// How many events there were then.
    pub events: usize,
    /// How far syntactic predicates had read by then, in the original.
    pub predicate_reach: usize,
}

impl Checkpoint {
    pub fn first(Start { language, entry }: Start) -> Checkpoint {
        let step = language.table.entries[entry].start;
        let frame = Frame { language, step, level: 0, first: None, caller: None };
        let state =
            State { frame, cursor: Cursor::new(0, false), non_associative: 0, log_position: 0 };
        Checkpoint::at(state, 0, 0)
    }

    /// One at `offset` of the original, with no token before it.
    pub fn at(state: State, offset: usize, events: usize) -> Checkpoint {
        Checkpoint { state, span: offset..offset, events, predicate_reach: 0 }
    }
}
