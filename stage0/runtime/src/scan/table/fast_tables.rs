//! Dense tables for the scanner's fast path, derived from a [`Table`] when it is first used: the
//! DFA's transitions by byte, a classification of each token's first byte, and an LL(1) row for
//! each decision.

use super::{Dfa, Table, Target};
use crate::scan::bitset::BitSet;
use std::cell::{Cell, OnceCell};

/// The length of a decision's row in the LL(1) table that compiled code reads.
pub const COLUMNS: usize = 256;

/// One state's transitions, by byte: a state, perhaps flagged [`SELF_LOOP`]; or [`DEAD`]; or
/// [`NON_ASCII`].
pub(in crate::scan) type Row = [u16; 256];

pub(in crate::scan) const DEAD: u16 = u16::MAX;
/// The byte starts a multi-byte character, which must be decoded and looked up in the [`Dfa`].
pub(in crate::scan) const NON_ASCII: u16 = u16::MAX - 1;
/// Flags a state that loops to itself on so many bytes that a tight inner loop pays.
pub(in crate::scan) const SELF_LOOP: u16 = 1 << 15;

const MIN_LOOPING_BYTES: usize = 40;

/// A larger DFA gets no rows, and so no fast path.
const MAX_STATES: usize = 1 << 13;

/// In [`Ll1Row::arms`]: the token is not visible at this decision.
pub(in crate::scan) const INVISIBLE: u32 = u32::MAX;
/// In [`Ll1Row::arms`]: the token alone does not settle the decision.
pub(in crate::scan) const NOT_LL1: u32 = u32::MAX - 1;

/// What the first byte after a token says about skipping, without running the DFA.
#[derive(Clone, Copy, Debug)]
pub enum LeadByte {
    /// Nothing that is skipped starts with it, so the next token starts here.
    StartsToken,
    /// As `StartsToken`, and the byte is a whole token that no longer one starts with, such as `;`.
    WholeToken { state: u16, token: u32 },
    /// Plain white space: skipping from here passes exactly the run of such bytes.
    Blank,
    /// It may start something else that is skipped, such as a comment.
    Unknown,
}

/// A token that a state of the DFA accepts.
#[derive(Clone, Copy, Debug)]
pub struct Accept {
    pub token: u32,
    pub whole_word: bool,
}

impl Accept {
    pub const NONE: Accept = Accept { token: u32::MAX, whole_word: false };

    /// The tokens that `state` accepts, the most specific first, without those that a reserved word
    /// excludes.
    pub fn all(table: &Table, state: u32) -> impl Iterator<Item = Accept> {
        // No token is empty.
        let accepted = if state > Dfa::START { &*table.dfa.accepts[state as usize] } else { &[] };
        let accepted = accepted.iter().map(|&token| (token, &table.tokens[token as usize]));
        let is_reserved = accepted.clone().any(|(_, kind)| kind.reserved);
        let allowed = accepted.filter(move |(_, kind)| !(is_reserved && kind.avoids_reserved));
        allowed.map(|(token, kind)| Accept { token, whole_word: kind.whole_word })
    }

    pub fn best(table: &Table, state: u32) -> Accept {
        Accept::all(table, state).next().unwrap_or(Accept::NONE)
    }
}

/// The LL(1) table's row for one decision. Only a decision with no guards and no guests has one.
#[derive(Clone, Debug)]
pub(in crate::scan) struct Ll1Row {
    /// Whether the decision adds to the farthest failure: a syntax error would list some of its
    /// tokens.
    pub is_noted: bool,
    /// The arm for each token, or [`INVISIBLE`] or [`NOT_LL1`].
    pub arms: Box<[u32]>,
}

#[derive(Clone, Debug)]
pub struct FastTables {
    /// This and `best_accepts` are indexed by state.
    pub(in crate::scan) rows: Vec<Row>,
    pub(in crate::scan) best_accepts: Vec<Accept>,
    pub(in crate::scan) lead_bytes: [LeadByte; 256],
    ll1_rows: Vec<OnceCell<Option<Ll1Row>>>,
    /// The LL(1) table as compiled code reads it, through `HotState::arms`. It is empty if a
    /// token's number does not fit in a byte.
    pub(in crate::scan) known_arms: Vec<Cell<u8>>,
}

impl FastTables {
    pub(in crate::scan) fn new(table: &Table) -> FastTables {
        let states = table.dfa.accepts.len();
        let states = if states <= MAX_STATES { 0..states as u32 } else { 0..0 };
        let decisions = if table.tokens.len() < COLUMNS { table.decisions.len() } else { 0 };
        FastTables {
            rows: rows(&table.dfa, states.clone()),
            best_accepts: states.map(|state| Accept::best(table, state)).collect(),
            lead_bytes: lead_bytes(table),
            ll1_rows: vec![OnceCell::new(); table.decisions.len()],
            known_arms: vec![Cell::new(0); decisions * COLUMNS],
        }
    }

    /// Copies one entry into `known_arms`, so that compiled code can make this decision on this
    /// token without calling the runtime.
    #[inline]
    pub(in crate::scan) fn learn(&self, decision: usize, token: u32, ll1_row: &Ll1Row) {
        if let Some(known) = self.known_arms.get(decision * COLUMNS + token as usize) {
            known.set(u8::try_from(ll1_row.arms[token as usize].saturating_add(1)).unwrap_or(0));
        }
    }

    #[inline]
    pub(in crate::scan) fn ll1_row(&self, table: &Table, decision: usize) -> Option<&Ll1Row> {
        self.ll1_rows.get(decision)?.get_or_init(|| ll1_row(table, decision)).as_ref()
    }
}

fn rows(dfa: &Dfa, states: std::ops::Range<u32>) -> Vec<Row> {
    let classes: [u32; 128] = std::array::from_fn(|byte| dfa.class(char::from(byte as u8)));
    let entry = |state: u32| {
        let staying = classes.iter().filter(|&&class| dfa.step(state, class) == state);
        match state {
            Dfa::DEAD => DEAD,
            _ if staying.count() >= MIN_LOOPING_BYTES => state as u16 | SELF_LOOP,
            _ => state as u16,
        }
    };
    let entries: Vec<u16> = states.clone().map(entry).collect();
    let row = |state| {
        let mut row = [NON_ASCII; 256];
        for (next, &class) in row.iter_mut().zip(&classes) {
            *next = entries[dfa.step(state, class) as usize];
        }
        row
    };
    states.map(row).collect()
}

/// Whether one of `tokens` ends in `state`, or could after more characters.
fn leads_to(dfa: &Dfa, state: u32, tokens: &BitSet) -> bool {
    dfa.live[state as usize].intersects(tokens)
        || dfa.accepts[state as usize].iter().any(|&token| tokens.contains(token))
}

/// Classifies every byte.
pub fn lead_bytes(table: &Table) -> [LeadByte; 256] {
    let (dfa, mut openers) = (&table.dfa, BitSet::default());
    for rule in &table.skipped_rules {
        let first = &table.lookaheads[rule.first as usize];
        if !first.foreigns.is_empty() {
            return [LeadByte::Unknown; 256];
        }
        openers.union_with(&first.visible);
    }
    let blanks = blank_classes(table, &openers);
    openers.union_with(&table.skipped_tokens);
    let lead_byte = |class| match dfa.step(Dfa::START, class) {
        _ if blanks.contains(class) => LeadByte::Blank,
        state if leads_to(dfa, state, &openers) => LeadByte::Unknown,
        state => whole_token(table, state).unwrap_or(LeadByte::StartsToken),
    };
    std::array::from_fn(|byte| match char::from(byte as u8) {
        ascii if ascii.is_ascii() => lead_byte(dfa.class(ascii)),
        _ => LeadByte::Unknown,
    })
}

fn whole_token(table: &Table, state: u32) -> Option<LeadByte> {
    let Accept { token, whole_word } = Accept::all(table, state).next()?;
    let is_whole = !whole_word && table.dfa.live[state as usize].is_empty();
    is_whole.then_some(LeadByte::WholeToken { state: state.try_into().ok()?, token })
}

/// The classes of characters that are each a whole skipped token and start no skipped rule. The set
/// is empty if a skipped token could go on from one of them with some other character.
fn blank_classes(table: &Table, openers: &BitSet) -> BitSet {
    let (dfa, skipped) = (&table.dfa, &table.skipped_tokens);
    let is_blank = |&class: &u32| {
        let state = dfa.step(Dfa::START, class);
        let is_plain =
            |&token: &u32| skipped.contains(token) && !table.tokens[token as usize].whole_word;
        dfa.accepts[state as usize].iter().any(is_plain) && !leads_to(dfa, state, openers)
    };
    let blanks: BitSet = (0..dfa.width).filter(is_blank).collect();
    let first = |class| dfa.step(Dfa::START, class);
    let (mut pending, mut seen) = (Vec::from_iter(blanks.iter().map(first)), BitSet::default());
    while let Some(state) = pending.pop() {
        if seen.contains(state) {
            continue;
        }
        seen.insert(state);
        for class in 0..dfa.width {
            match dfa.step(state, class) {
                next if !leads_to(dfa, next, skipped) => {}
                next if blanks.contains(class) => pending.push(next),
                _ => return BitSet::default(),
            }
        }
    }
    blanks
}

fn ll1_row(table: &Table, decision: usize) -> Option<Ll1Row> {
    let decision = &table.decisions[decision];
    let lookahead = &table.lookaheads[decision.lookahead as usize];
    if !decision.guarded_arms.is_empty() || !lookahead.foreigns.is_empty() {
        return None;
    }
    let arm = |token| match lookahead.target(token) {
        _ if !lookahead.visible.contains(token) => INVISIBLE,
        Some(Target::Arm { arm }) => arm,
        _ => NOT_LL1,
    };
    let arms = (0..table.tokens.len() as u32).map(arm).collect();
    Some(Ll1Row { is_noted: !lookahead.expected.is_empty(), arms })
}
