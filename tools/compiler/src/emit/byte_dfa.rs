//! A grammar's DFA as transitions on bytes, with the skipping of white space folded in. The
//! direct-coded DFA is generated from this.
//!
//! It covers the cases of the scanner's fast path that need no table at run time. Any other byte is
//! a [`Move::GiveUp`], which leaves the token to the runtime.

use mdsl_runtime::scan::fast_tables::{Accept, LeadByte, lead_bytes};
use mdsl_runtime::scan::{Dfa, Table, is_word};

/// What a byte does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It is part of the token, and leads to this state.
    To(u32),
    /// It is skipped. Only [`Dfa::START`] has such bytes.
    Skip,
    /// The token ends before it.
    Stop,
    /// The runtime must read this token.
    GiveUp,
}

pub struct ByteDfa<'a> {
    table: &'a Table,
    lead_bytes: [LeadByte; 256],
    /// The classes of the characters beyond ASCII.
    non_ascii: Vec<u32>,
}

impl ByteDfa<'_> {
    pub fn of(table: &Table) -> ByteDfa<'_> {
        let runs = table.dfa.runs.iter().filter(|&&(first, _)| first > 0x80);
        let mut non_ascii: Vec<u32> = runs.map(|&(_, class)| class).collect();
        non_ascii.push(table.dfa.class('\u{80}'));
        non_ascii.sort_unstable();
        non_ascii.dedup();
        ByteDfa { table, lead_bytes: lead_bytes(table), non_ascii }
    }

    /// The token that a [`Move::Stop`] in this state ends.
    pub fn token(&self, state: u32) -> u32 {
        Accept::best(self.table, state).token
    }

    /// What each byte does before a token has begun.
    pub fn first_moves(&self) -> [Move; 256] {
        let moves = self.moves(Dfa::START);
        std::array::from_fn(|byte| match self.lead_bytes[byte] {
            LeadByte::Blank => Move::Skip,
            LeadByte::Unknown => Move::GiveUp,
            LeadByte::StartsToken | LeadByte::WholeToken { .. } => moves[byte],
        })
    }

    /// What each byte does inside a token.
    pub fn moves(&self, state: u32) -> [Move; 256] {
        let (dfa, accept) = (&self.table.dfa, Accept::best(self.table, state));
        let stop = |in_word: bool| {
            let fails = accept.token == Accept::NONE.token || (accept.whole_word && in_word);
            if fails { Move::GiveUp } else { Move::Stop }
        };
        let all_lead_to = |next| self.non_ascii.iter().all(|&it| dfa.step(state, it) == next);
        let non_ascii = if all_lead_to(Dfa::DEAD) {
            stop(true)
        } else if all_lead_to(state) {
            Move::To(state)
        } else {
            Move::GiveUp
        };
        std::array::from_fn(|byte| match char::from(byte as u8) {
            ascii if ascii.is_ascii() => match dfa.step(state, dfa.class(ascii)) {
                Dfa::DEAD => stop(is_word(ascii)),
                next => Move::To(next),
            },
            _ => non_ascii,
        })
    }
}
