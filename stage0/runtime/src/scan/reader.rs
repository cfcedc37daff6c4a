//! A grammar's automaton byte by byte, for the code generator to turn into blocks. It covers the
//! cases of the [quick](super::quick) way that need no look at the table.

use super::shortcuts::{Ending, Gap, gaps};
use super::table::{Automaton, Table, is_word};

/// What a byte does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It is part of the token, and leads to this state.
    To(u32),
    /// It is skipped. Only [`Automaton::START`] has such bytes.
    Skip,
    /// The token ends before it.
    Stop,
    /// The runtime must read this token.
    GiveUp,
}

pub struct Reader<'a> {
    table: &'a Table,
    gaps: [Gap; 256],
    /// The classes of the characters beyond ASCII.
    wide: Vec<u32>,
}

impl Reader<'_> {
    pub fn of(table: &Table) -> Reader<'_> {
        let runs = table.automaton.runs.iter().filter(|&&(first, _)| first > 0x80);
        let mut wide: Vec<u32> = runs.map(|&(_, class)| class).collect();
        wide.push(table.automaton.class('\u{80}'));
        wide.sort_unstable();
        wide.dedup();
        Reader { table, gaps: gaps(table), wide }
    }

    /// The token that a [`Move::Stop`] in this state ends.
    pub fn token(&self, state: u32) -> u32 {
        Ending::best(self.table, state).token
    }

    /// What each byte does before a token has begun.
    pub fn first_moves(&self) -> [Move; 256] {
        let moves = self.moves(Automaton::START);
        std::array::from_fn(|byte| match self.gaps[byte] {
            Gap::Blank => Move::Skip,
            Gap::Unknown => Move::GiveUp,
            Gap::Ends | Gap::Lone { .. } => moves[byte],
        })
    }

    /// What each byte does inside a token.
    pub fn moves(&self, state: u32) -> [Move; 256] {
        let (automaton, ending) = (&self.table.automaton, Ending::best(self.table, state));
        let stop = |in_word: bool| {
            let fails = ending.token == Ending::NONE.token || (ending.whole_word && in_word);
            if fails { Move::GiveUp } else { Move::Stop }
        };
        let all_lead_to = |next| self.wide.iter().all(|&it| automaton.step(state, it) == next);
        let wide = if all_lead_to(Automaton::DEAD) {
            stop(true)
        } else if all_lead_to(state) {
            Move::To(state)
        } else {
            Move::GiveUp
        };
        std::array::from_fn(|byte| match char::from(byte as u8) {
            ascii if ascii.is_ascii() => match automaton.step(state, automaton.class(ascii)) {
                Automaton::DEAD => stop(is_word(ascii)),
                next => Move::To(next),
            },
            _ => wide,
        })
    }
}
