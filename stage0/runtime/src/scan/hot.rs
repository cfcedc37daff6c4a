//! The scanner state that compiled code reads and writes directly, so that matching a token or
//! making an LL(1) decision needs no call into the runtime.
//!
//! [`HotState`] caches the next token, points to the LL(1) table, and buffers the decisions made,
//! which are replayed into the [`FarthestFailure`] only when the runtime is next called. The code
//! generator depends on the layout of every type here.

use super::farthest_failure::FarthestFailure;
use super::table::fast_tables::{Accept, COLUMNS, FastTables};
use super::table::{Dfa, Table};
use std::cell::Cell;

pub const MAX_NOTES: usize = 64;

/// A one-entry cache: the token that follows the cursor `position`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct NextToken {
    pub position: i64,
    /// Where the token starts, after skipping.
    pub start: usize,
    /// Where the DFA stopped. `state` is its state there, or [`Dfa::DEAD`] until it has run.
    pub end: usize,
    pub state: u32,
    /// The most specific token that matches exactly `start..end`, or `u32::MAX`.
    pub token: u32,
}

/// A buffered decision: it was made at the cursor `offset`, on a token that starts `at`.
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
    /// Fills `next` for a cursor and gives 1, or else changes nothing and gives 0. Compiled code
    /// installs the grammar's direct-coded DFA here.
    pub read: extern "C" fn(&mut HotState, i64) -> u64,
    /// The input.
    pub bytes: *const u8,
    pub len: usize,
    /// The LL(1) table, filled lazily: a row of [`COLUMNS`] bytes for each of `decisions`, indexed
    /// by the token's low byte. An entry is the arm plus one, or zero for "call the runtime".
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

    /// Buffers a decision that was made on the cached token.
    #[inline(always)]
    pub(super) fn note(&mut self, decision: usize, table: &Table, farthest: &mut FarthestFailure) {
        if self.noted >= MAX_NOTES {
            self.flush_notes(table, farthest);
        }
        let (offset, at) = (self.next.position as u32, self.next.start as u32);
        self.notes[self.noted] = DecisionNote { offset, at, decision: decision as u32 };
        self.noted += 1;
    }

    /// Replays the buffered decisions into `farthest`, and empties the buffer.
    pub(super) fn flush_notes(&mut self, table: &Table, farthest: &mut FarthestFailure) {
        let notes = &self.notes[..std::mem::take(&mut self.noted)];
        for note in &notes[forgotten(notes, farthest.at)..] {
            let lookahead = table.decisions[note.decision as usize].lookahead;
            farthest.note(lookahead, note.offset as usize, note.at as usize);
        }
    }
}

/// How many leading `notes` need no replay: a [`FarthestFailure`] keeps only the last two gaps, so
/// it would forget them. `reached` is how far it has got. Gives zero if the parser has moved back.
fn forgotten(notes: &[DecisionNote], reached: usize) -> usize {
    let mut gaps = (1..notes.len()).rev().filter(|&it| notes[it].offset > notes[it - 1].at);
    let Some(first) = gaps.nth(1) else { return 0 };
    let max_at = |notes: &[DecisionNote]| notes.iter().fold(0, |most, note| most.max(note.at));
    let (before, kept) = notes.split_at(first);
    let goes_on = reached.max(max_at(before) as usize) < kept[0].offset as usize;
    if goes_on && kept.is_sorted_by_key(|note| note.at) { first } else { 0 }
}
