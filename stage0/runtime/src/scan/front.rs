//! The part of a scanner that machine code works on by itself: the next token, the arms that
//! tokens are known to lead to, and the decisions that the [`Trail`] has not heard of yet.

use super::shortcuts::{Ending, Shortcuts};
use super::table::{Automaton, Table};
use super::trail::Trail;
use crate::reading::Reading;
use std::cell::Cell;

/// The length of a decision's row in [`Front::arms`].
pub const COLUMNS: usize = 256;

pub const MAX_NOTES: usize = 64;

/// The innermost parser and reading of a thread.
#[repr(C)]
pub struct Innermost {
    /// The address of the parser's tuple, or zero if there is no parser.
    pub handle: Cell<u64>,
    pub front: Cell<*mut Front>,
    /// Null if there is none.
    pub reading: Cell<*mut Reading>,
}

thread_local! {
    pub(crate) static INNERMOST: Innermost = const {
        Innermost {
            handle: Cell::new(0),
            front: Cell::new(std::ptr::null_mut()),
            reading: Cell::new(std::ptr::null_mut()),
        }
    };
}

/// What is known of the text after one position.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Next {
    pub position: i64,
    /// After skipping.
    pub start: usize,
    /// Where the automaton stopped, and in which state; [`Automaton::DEAD`] until it has run.
    pub end: usize,
    pub state: u32,
    /// The most specific token that matches just that text, or `u32::MAX`.
    pub token: u32,
}

/// A decision that was made at `offset`, on a token that starts `at`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Note {
    pub offset: u32,
    pub at: u32,
    pub decision: u32,
}

#[repr(C)]
pub struct Front {
    pub next: Next,
    /// Where the token that was taken last starts.
    pub token_start: usize,
    /// Sets `next` for a position and gives 1, or else changes nothing and gives 0. Machine code
    /// puts a grammar's own [reader](super::Reader) here.
    pub read: extern "C" fn(&mut Front, i64) -> u64,
    /// The input.
    pub bytes: *const u8,
    pub len: usize,
    /// For each of `decisions`, and each token's low byte: its arm plus one, or else zero.
    pub arms: *const Cell<u8>,
    pub decisions: usize,
    /// How many of `notes` are in use, the oldest first.
    pub noted: usize,
    pub notes: [Note; MAX_NOTES],
}

impl Next {
    pub(super) const fn unread(position: i64, start: usize) -> Next {
        Next { position, start, end: start, state: Automaton::DEAD, token: Ending::NONE.token }
    }
}

extern "C" fn read_nothing(_: &mut Front, _: i64) -> u64 {
    0
}

impl Front {
    /// Its scanner must keep `shortcuts` and `text` alive.
    pub(super) fn new(shortcuts: &Shortcuts, text: &str) -> Front {
        Front {
            // No input has this position.
            next: Next::unread(i64::MAX, 0),
            token_start: 0,
            read: read_nothing,
            bytes: text.as_ptr(),
            len: text.len(),
            arms: shortcuts.known_arms.as_ptr(),
            decisions: shortcuts.known_arms.len() / COLUMNS,
            noted: 0,
            notes: [Note::default(); MAX_NOTES],
        }
    }

    /// Notes a decision on the next token.
    #[inline(always)]
    pub(super) fn note(&mut self, decision: usize, table: &Table, trail: &mut Trail) {
        if self.noted >= MAX_NOTES {
            self.pass_notes(table, trail);
        }
        let (offset, at) = (self.next.position as u32, self.next.start as u32);
        self.notes[self.noted] = Note { offset, at, decision: decision as u32 };
        self.noted += 1;
    }

    /// Brings the trail up to date.
    pub(super) fn pass_notes(&mut self, table: &Table, trail: &mut Trail) {
        let notes = &self.notes[..std::mem::take(&mut self.noted)];
        for note in &notes[forgotten(notes, trail.at)..] {
            let lookahead = table.decisions[note.decision as usize].lookahead;
            trail.note(lookahead, note.offset as usize, note.at as usize);
        }
    }
}

/// How many of `notes` a trail that has got to `reached` would forget anyway, since it keeps only
/// two gaps. None, if the parser has gone back.
fn forgotten(notes: &[Note], reached: usize) -> usize {
    let mut gaps = (1..notes.len()).rev().filter(|&it| notes[it].offset > notes[it - 1].at);
    let Some(first) = gaps.nth(1) else { return 0 };
    let furthest = |notes: &[Note]| notes.iter().fold(0, |most, note| most.max(note.at));
    let (before, kept) = notes.split_at(first);
    let goes_on = reached.max(furthest(before) as usize) < kept[0].offset as usize;
    if goes_on && kept.is_sorted_by_key(|note| note.at) { first } else { 0 }
}
