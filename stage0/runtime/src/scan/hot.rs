//! The part of a scanner that machine code works on by itself: the next token, the arms that
//! tokens are known to lead to, and the decisions that the [`FarthestFailure`] has not heard of yet.

use super::farthest_failure::FarthestFailure;
use super::table::fast_tables::{Accept, COLUMNS, FastTables};
use super::table::{Dfa, Table};
use crate::reading::Reading;
use std::cell::Cell;

pub const MAX_NOTES: usize = 64;

/// The innermost parser and reading of a thread.
#[repr(C)]
pub struct Innermost {
    /// The address of the parser's tuple, or zero if there is no parser.
    pub handle: Cell<u64>,
    pub hot: Cell<*mut HotState>,
    /// Null if there is none.
    pub reading: Cell<*mut Reading>,
}

thread_local! {
    pub(crate) static INNERMOST: Innermost = const {
        Innermost {
            handle: Cell::new(0),
            hot: Cell::new(std::ptr::null_mut()),
            reading: Cell::new(std::ptr::null_mut()),
        }
    };
}

/// What is known of the text after one position.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct NextToken {
    pub position: i64,
    /// After skipping.
    pub start: usize,
    /// Where the automaton stopped, and in which state; [`Dfa::DEAD`] until it has run.
    pub end: usize,
    pub state: u32,
    /// The most specific token that matches just that text, or `u32::MAX`.
    pub token: u32,
}

/// A decision that was made at `offset`, on a token that starts `at`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct DecisionNote {
    pub offset: u32,
    pub at: u32,
    pub decision: u32,
}

#[repr(C)]
pub struct HotState {
    pub next: NextToken,
    /// Where the token that was taken last starts.
    pub token_start: usize,
    /// Sets `next` for a position and gives 1, or else changes nothing and gives 0. Machine code
    /// puts a grammar's own [reader](super::Reader) here.
    pub read: extern "C" fn(&mut HotState, i64) -> u64,
    /// The input.
    pub bytes: *const u8,
    pub len: usize,
    /// For each of `decisions`, and each token's low byte: its arm plus one, or else zero.
    pub arms: *const Cell<u8>,
    pub decisions: usize,
    /// How many of `notes` are in use, the oldest first.
    pub noted: usize,
    pub notes: [DecisionNote; MAX_NOTES],
}

impl NextToken {
    pub(super) const fn unread(position: i64, start: usize) -> NextToken {
        NextToken { position, start, end: start, state: Dfa::DEAD, token: Accept::NONE.token }
    }
}

extern "C" fn read_nothing(_: &mut HotState, _: i64) -> u64 {
    0
}

impl HotState {
    /// Its scanner must keep `fast_tables` and `text` alive.
    pub(super) fn new(fast_tables: &FastTables, text: &str) -> HotState {
        HotState {
            // No input has this position.
            next: NextToken::unread(i64::MAX, 0),
            token_start: 0,
            read: read_nothing,
            bytes: text.as_ptr(),
            len: text.len(),
            arms: fast_tables.known_arms.as_ptr(),
            decisions: fast_tables.known_arms.len() / COLUMNS,
            noted: 0,
            notes: [DecisionNote::default(); MAX_NOTES],
        }
    }

    /// Notes a decision on the next token.
    #[inline(always)]
    pub(super) fn note(&mut self, decision: usize, table: &Table, farthest: &mut FarthestFailure) {
        if self.noted >= MAX_NOTES {
            self.flush_notes(table, farthest);
        }
        let (offset, at) = (self.next.position as u32, self.next.start as u32);
        self.notes[self.noted] = DecisionNote { offset, at, decision: decision as u32 };
        self.noted += 1;
    }

    /// Brings the trail up to date.
    pub(super) fn flush_notes(&mut self, table: &Table, farthest: &mut FarthestFailure) {
        let notes = &self.notes[..std::mem::take(&mut self.noted)];
        for note in &notes[forgotten(notes, farthest.at)..] {
            let lookahead = table.decisions[note.decision as usize].lookahead;
            farthest.note(lookahead, note.offset as usize, note.at as usize);
        }
    }
}

/// How many of `notes` a trail that has got to `reached` would forget anyway, since it keeps only
/// two gaps. None, if the parser has gone back.
fn forgotten(notes: &[DecisionNote], reached: usize) -> usize {
    let mut gaps = (1..notes.len()).rev().filter(|&it| notes[it].offset > notes[it - 1].at);
    let Some(first) = gaps.nth(1) else { return 0 };
    let furthest = |notes: &[DecisionNote]| notes.iter().fold(0, |most, note| most.max(note.at));
    let (before, kept) = notes.split_at(first);
    let goes_on = reached.max(furthest(before) as usize) < kept[0].offset as usize;
    if goes_on && kept.is_sorted_by_key(|note| note.at) { first } else { 0 }
}
