//! Tables for the [quick](super::quick) way through the scanner, worked out from a grammar's
//! [`Table`] when it first reads.

use super::front::COLUMNS;
use super::table::{Automaton, Set, Table, Target};
use std::cell::{Cell, OnceCell};

/// Where each byte leads from one state: to another, perhaps marked [`RUNS`], or as follows.
pub(super) type Row = [u16; 256];

pub(super) const DEAD: u16 = u16::MAX;
/// The byte starts a character beyond ASCII, which the automaton itself must be asked about.
pub(super) const WIDE: u16 = u16::MAX - 1;
/// The state leads back to itself for so many bytes that a loop of its own pays.
pub(super) const RUNS: u16 = 1 << 15;

const MIN_RUNNING_BYTES: usize = 40;

/// A larger automaton gets no rows.
const MAX_STATES: usize = 1 << 13;

/// In [`Plan::arms`]: the token is not looked for.
pub(super) const UNSEEN: u32 = u32::MAX;
/// In [`Plan::arms`]: the token does not settle the decision.
pub(super) const UNSETTLED: u32 = u32::MAX - 1;

/// What a byte after a token says about skipping.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gap {
    /// Nothing that is skipped starts with it.
    Ends,
    /// As `Ends`, and it is a whole token, which no other starts with.
    Lone {
        state: u16,
        token: u32,
    },
    /// Skipping from it skips just the run of such bytes.
    Blank,
    Unknown,
}

/// A token that ends in some state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    pub token: u32,
    pub whole_word: bool,
}

impl Ending {
    pub const NONE: Ending = Ending { token: u32::MAX, whole_word: false };

    /// Those of `state`, the most specific first, but for any that a reserved word bars.
    pub fn all(table: &Table, state: u32) -> impl Iterator<Item = Ending> {
        // No token is empty.
        let accepted =
            if state > Automaton::START { &*table.automaton.accepts[state as usize] } else { &[] };
        let accepted = accepted.iter().map(|&token| (token, &table.tokens[token as usize]));
        let is_reserved = accepted.clone().any(|(_, kind)| kind.reserved);
        let allowed = accepted.filter(move |(_, kind)| !(is_reserved && kind.avoids_reserved));
        allowed.map(|(token, kind)| Ending { token, whole_word: kind.whole_word })
    }

    pub fn best(table: &Table, state: u32) -> Ending {
        Ending::all(table, state).next().unwrap_or(Ending::NONE)
    }
}

/// A decision that has no guards and no guests.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// Whether a syntax error would list any of its tokens.
    pub is_noted: bool,
    /// By token.
    pub arms: Box<[u32]>,
}

#[derive(Clone, Debug)]
pub struct Shortcuts {
    /// These two are by state.
    pub(super) rows: Vec<Row>,
    pub(super) best_endings: Vec<Ending>,
    pub(super) gaps: [Gap; 256],
    plans: Vec<OnceCell<Option<Plan>>>,
    /// See [`Front::arms`](super::front::Front::arms). Empty if a byte cannot hold a token.
    pub(super) known_arms: Vec<Cell<u8>>,
}

impl Shortcuts {
    pub(super) fn new(table: &Table) -> Shortcuts {
        let states = table.automaton.accepts.len();
        let states = if states <= MAX_STATES { 0..states as u32 } else { 0..0 };
        let decisions = if table.tokens.len() < COLUMNS { table.decisions.len() } else { 0 };
        Shortcuts {
            rows: rows(&table.automaton, states.clone()),
            best_endings: states.map(|state| Ending::best(table, state)).collect(),
            gaps: gaps(table),
            plans: vec![OnceCell::new(); table.decisions.len()],
            known_arms: vec![Cell::new(0); decisions * COLUMNS],
        }
    }

    /// Lets machine code make this decision on this token by itself from now on, if it is settled.
    #[inline]
    pub(super) fn learn(&self, decision: usize, token: u32, plan: &Plan) {
        if let Some(known) = self.known_arms.get(decision * COLUMNS + token as usize) {
            known.set(u8::try_from(plan.arms[token as usize].saturating_add(1)).unwrap_or(0));
        }
    }

    #[inline]
    pub(super) fn plan(&self, table: &Table, decision: usize) -> Option<&Plan> {
        self.plans.get(decision)?.get_or_init(|| plan(table, decision)).as_ref()
    }
}

fn rows(automaton: &Automaton, states: std::ops::Range<u32>) -> Vec<Row> {
    let classes: [u32; 128] = std::array::from_fn(|byte| automaton.class(char::from(byte as u8)));
    let entry = |state: u32| {
        let staying = classes.iter().filter(|&&class| automaton.step(state, class) == state);
        match state {
            Automaton::DEAD => DEAD,
            _ if staying.count() >= MIN_RUNNING_BYTES => state as u16 | RUNS,
            _ => state as u16,
        }
    };
    let entries: Vec<u16> = states.clone().map(entry).collect();
    let row = |state| {
        let mut row = [WIDE; 256];
        for (next, &class) in row.iter_mut().zip(&classes) {
            *next = entries[automaton.step(state, class) as usize];
        }
        row
    };
    states.map(row).collect()
}

/// Whether one of `tokens` ends in `state`, or could after more characters.
fn leads_to(automaton: &Automaton, state: u32, tokens: &Set) -> bool {
    automaton.live[state as usize].meets(tokens)
        || automaton.accepts[state as usize].iter().any(|&token| tokens.contains(token))
}

pub(super) fn gaps(table: &Table) -> [Gap; 256] {
    let (automaton, mut openers) = (&table.automaton, Set::default());
    for rule in &table.skipped_rules {
        let first = &table.lookaheads[rule.first as usize];
        if !first.foreigns.is_empty() {
            return [Gap::Unknown; 256];
        }
        openers.absorb(&first.visible);
    }
    let blanks = blank_classes(table, &openers);
    openers.absorb(&table.skipped_tokens);
    let gap = |class| match automaton.step(Automaton::START, class) {
        _ if blanks.contains(class) => Gap::Blank,
        state if leads_to(automaton, state, &openers) => Gap::Unknown,
        state => lone(table, state).unwrap_or(Gap::Ends),
    };
    std::array::from_fn(|byte| match char::from(byte as u8) {
        ascii if ascii.is_ascii() => gap(automaton.class(ascii)),
        _ => Gap::Unknown,
    })
}

fn lone(table: &Table, state: u32) -> Option<Gap> {
    let Ending { token, whole_word } = Ending::all(table, state).next()?;
    let is_lone = !whole_word && table.automaton.live[state as usize].is_empty();
    is_lone.then_some(Gap::Lone { state: state.try_into().ok()?, token })
}

/// The classes of characters that are each a skipped token, and open no skipped rule. None, if
/// such a token could go on with any other character.
fn blank_classes(table: &Table, openers: &Set) -> Set {
    let (automaton, skipped) = (&table.automaton, &table.skipped_tokens);
    let is_blank = |&class: &u32| {
        let state = automaton.step(Automaton::START, class);
        let is_plain =
            |&token: &u32| skipped.contains(token) && !table.tokens[token as usize].whole_word;
        automaton.accepts[state as usize].iter().any(is_plain)
            && !leads_to(automaton, state, openers)
    };
    let blanks: Set = (0..automaton.width).filter(is_blank).collect();
    let first = |class| automaton.step(Automaton::START, class);
    let (mut pending, mut seen) = (Vec::from_iter(blanks.members().map(first)), Set::default());
    while let Some(state) = pending.pop() {
        if seen.contains(state) {
            continue;
        }
        seen.insert(state);
        for class in 0..automaton.width {
            match automaton.step(state, class) {
                next if !leads_to(automaton, next, skipped) => {}
                next if blanks.contains(class) => pending.push(next),
                _ => return Set::default(),
            }
        }
    }
    blanks
}

fn plan(table: &Table, decision: usize) -> Option<Plan> {
    let decision = &table.decisions[decision];
    let lookahead = &table.lookaheads[decision.lookahead as usize];
    if !decision.attempts.is_empty() || !lookahead.foreigns.is_empty() {
        return None;
    }
    let arm = |token| match lookahead.target(token) {
        _ if !lookahead.visible.contains(token) => UNSEEN,
        Some(Target::Arm { arm }) => arm,
        _ => UNSETTLED,
    };
    let arms = (0..table.tokens.len() as u32).map(arm).collect();
    Some(Plan { is_noted: !lookahead.wanted.is_empty(), arms })
}
