//! The scanner's fast path, for the common case: the DFA's longest run from the cursor ends in a
//! visible token, and that one token settles the decision.
//!
//! The DFA runs once for each position, byte by byte over the dense tables, and the result is
//! cached in [`NextToken`]. Where a method gives `None`, the caller falls back on the general path.
//! Only that backs up to a shorter match, tries guards and guests, looks beyond one token and
//! raises errors.

use super::Scanner;
use crate::scan::bitset::BitSet;
use crate::scan::cursor::Cursor;
use crate::scan::hot::NextToken;
use crate::scan::table::fast_tables::{
    Accept, DEAD, INVISIBLE, LeadByte, NON_ASCII, NOT_LL1, Row, SELF_LOOP,
};
use crate::scan::table::{Dfa, Table, is_word};

/// After each so many bytes, a run checks that some visible token can still match. Without that, a
/// long token that nobody wants would be scanned again and again.
const WINDOW: usize = 128;

impl Scanner {
    /// Where the token after `cursor` starts.
    #[inline(always)]
    pub fn fast_start(&mut self, cursor: Cursor) -> Option<usize> {
        if self.hot.next.position != cursor.0 {
            // A tight cursor is negative, so it fails the bounds check and takes the general path.
            let (bytes, mut at) = (self.text().as_bytes(), cursor.0 as usize);
            let lead_byte = loop {
                match self.fast_tables.lead_bytes[usize::from(*bytes.get(at)?)] {
                    LeadByte::Blank => at += 1,
                    lead_byte => break lead_byte,
                }
            };
            self.hot.next = match lead_byte {
                LeadByte::WholeToken { state, token } => NextToken {
                    position: cursor.0,
                    start: at,
                    end: at + 1,
                    state: state.into(),
                    token,
                },
                LeadByte::StartsToken => NextToken::unread(cursor.0, at),
                _ => NextToken::unread(cursor.0, self.skip_unknown(at)?),
            };
        }
        Some(self.hot.next.start)
    }

    #[cold]
    fn skip_unknown(&mut self, offset: usize) -> Option<usize> {
        self.skip(offset).ok()
    }

    /// Runs the DFA after `cursor` and caches the result, unless it is cached already. Gives up if
    /// `is_wanted` rejects the set of tokens that can still match.
    #[inline(always)]
    fn read_next(
        &mut self,
        cursor: Cursor,
        is_wanted: impl Fn(&Table, &BitSet) -> bool,
    ) -> Option<()> {
        let mut at = self.fast_start(cursor)?;
        if self.hot.next.state != Dfa::DEAD {
            return Some(());
        }
        let (text, rows) = (self.text(), &*self.fast_tables.rows);
        rows.get(Dfa::START as usize)?;
        let mut window = text.as_bytes().get(..at + WINDOW).unwrap_or(text.as_bytes());
        let mut state = Dfa::START as usize;
        loop {
            let Some(next) = step_plainly(rows, window, &mut state, &mut at) else {
                if at == text.len() {
                    break;
                }
                is_wanted(&self.table, &self.table.dfa.live[state]).then_some(())?;
                window = &text.as_bytes()[..text.len().min(at + WINDOW)];
                continue;
            };
            if next == DEAD {
                break;
            } else if next == NON_ASCII {
                let Some(stepped) = step_non_ascii(&self.table, state, text, at) else { break };
                (state, at) = stepped;
            } else {
                state = (next - SELF_LOOP).into();
                at += 1 + run_length(rows.get(state)?, next, &window[at + 1..]);
            }
        }
        let best = self.fast_tables.best_accepts[state];
        (self.hot.next.end, self.hot.next.state) = (at, state as u32);
        if !(best.whole_word && self.is_inside_word(at)) {
            self.hot.next.token = best.token;
        }
        Some(())
    }

    #[inline(never)]
    fn is_inside_word(&self, at: usize) -> bool {
        self.text()[at..].starts_with(is_word)
    }

    /// The most specific token that matches the text that was read, and that `is_visible`.
    #[inline(never)]
    fn other_token(&self, is_visible: impl Fn(u32) -> bool) -> Option<u32> {
        let accept =
            Accept::all(&self.table, self.hot.next.state).find(|it| is_visible(it.token))?;
        (!(accept.whole_word && self.is_inside_word(self.hot.next.end))).then_some(accept.token)
    }

    /// Succeeds if `token` is the next one. [`NextToken`] then says where.
    #[inline(always)]
    pub fn fast_take(&mut self, token: u32, cursor: Cursor) -> Option<()> {
        if self.hot.next.position == cursor.0 && self.hot.next.token == token {
            return Some(());
        }
        self.read_token(token, cursor)
    }

    #[inline(never)]
    fn read_token(&mut self, token: u32, cursor: Cursor) -> Option<()> {
        self.read_next(cursor, |_, live| live.contains(token))?;
        (self.hot.next.token == token || self.other_token(|it| it == token).is_some()).then_some(())
    }

    /// The arm of `decision`, if the next token alone settles it.
    #[inline(always)]
    pub fn fast_choose(&mut self, decision: usize, cursor: Cursor) -> Option<u32> {
        self.read_next(cursor, |table, live| {
            let lookahead = table.decisions.get(decision).map(|it| it.lookahead as usize);
            lookahead.is_some_and(|index| live.intersects(&table.lookaheads[index].visible))
        })?;
        let ll1_row = self.fast_tables.ll1_row(&self.table, decision)?;
        let mut arm = *ll1_row.arms.get(self.hot.next.token as usize)?;
        if arm == INVISIBLE {
            arm = ll1_row.arms
                [self.other_token(|token| ll1_row.arms[token as usize] != INVISIBLE)? as usize];
        }
        if arm == NOT_LL1 {
            return None;
        }
        if ll1_row.is_noted {
            self.fast_tables.learn(decision, self.hot.next.token, ll1_row);
            self.hot.note(decision, &self.table, &mut self.farthest);
        }
        Some(arm)
    }
}

/// Follows unflagged transitions. Gives the first entry that is `DEAD`, `NON_ASCII` or flagged
/// `SELF_LOOP`, or `None` at the end of `bytes`.
#[inline(always)]
fn step_plainly(rows: &[Row], bytes: &[u8], state: &mut usize, at: &mut usize) -> Option<u16> {
    let mut row = &rows[*state];
    loop {
        let next = row[usize::from(*bytes.get(*at)?)];
        // Those entries are all larger than any state, so the bounds check finds them.
        let Some(next_row) = rows.get(usize::from(next)) else { return Some(next) };
        (row, *state, *at) = (next_row, next.into(), *at + 1);
    }
}

/// How many of `bytes` in a row have the entry `running`.
#[inline(never)]
fn run_length(row: &Row, running: u16, bytes: &[u8]) -> usize {
    let stops = |&byte: &u8| row[usize::from(byte)] != running;
    let (fours, rest) = bytes.as_chunks::<4>();
    for (index, four) in fours.iter().enumerate() {
        if let Some(within) = four.iter().position(stops) {
            return 4 * index + within;
        }
    }
    4 * fours.len() + rest.iter().position(stops).unwrap_or(rest.len())
}

/// The state and the offset after the character at `at`, if any token can go on with it.
#[inline(never)]
fn step_non_ascii(table: &Table, state: usize, text: &str, at: usize) -> Option<(usize, usize)> {
    let (dfa, character) = (&table.dfa, text.get(at..)?.chars().next()?);
    let state = dfa.step(state as u32, dfa.class(character));
    (state != Dfa::DEAD).then_some((state as usize, at + character.len_utf8()))
}
