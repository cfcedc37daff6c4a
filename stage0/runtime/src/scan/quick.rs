//! The quick way through the scanner, for the common case: the longest text that any token could
//! start with is a token that the parser looks for. That text is found once for each position.
//!
//! Whatever gives `None` here is left to the general way, which alone backs up, tries guards and
//! guests, looks further ahead and finds errors.

use super::front::Next;
use super::scanner::{Scanner, Spot};
use super::shortcuts::{DEAD, Ending, Gap, RUNS, Row, UNSEEN, UNSETTLED, WIDE};
use super::table::{Automaton, Set, Table, is_word};

/// A run goes at most this many bytes beyond where the last visible token could have ended.
const WINDOW: usize = 128;

impl Scanner {
    /// Where the token after `spot` starts.
    #[inline(always)]
    pub fn quick_start(&mut self, spot: Spot) -> Option<usize> {
        if self.front.next.position != spot.0 {
            // A tight spot lies beyond any input.
            let (bytes, mut at) = (self.text().as_bytes(), spot.0 as usize);
            let gap = loop {
                match self.shortcuts.gaps[usize::from(*bytes.get(at)?)] {
                    Gap::Blank => at += 1,
                    gap => break gap,
                }
            };
            self.front.next = match gap {
                Gap::Lone { state, token } => {
                    Next { position: spot.0, start: at, end: at + 1, state: state.into(), token }
                }
                Gap::Ends => Next::unread(spot.0, at),
                _ => Next::unread(spot.0, self.skip_unknown(at)?),
            };
        }
        Some(self.front.next.start)
    }

    #[cold]
    fn skip_unknown(&mut self, offset: usize) -> Option<usize> {
        self.skip(offset).ok()
    }

    /// Runs the automaton from the token after `spot`, unless it has run there. It gives up early
    /// unless the set of tokens that are still possible `is_wanted`.
    #[inline(always)]
    fn read_next(&mut self, spot: Spot, is_wanted: impl Fn(&Table, &Set) -> bool) -> Option<()> {
        let mut at = self.quick_start(spot)?;
        if self.front.next.state != Automaton::DEAD {
            return Some(());
        }
        let (text, rows) = (self.text(), &*self.shortcuts.rows);
        rows.get(Automaton::START as usize)?;
        let mut window = text.as_bytes().get(..at + WINDOW).unwrap_or(text.as_bytes());
        let mut state = Automaton::START as usize;
        loop {
            let Some(next) = step_plainly(rows, window, &mut state, &mut at) else {
                if at == text.len() {
                    break;
                }
                is_wanted(&self.table, &self.table.automaton.live[state]).then_some(())?;
                window = &text.as_bytes()[..text.len().min(at + WINDOW)];
                continue;
            };
            if next == DEAD {
                break;
            } else if next == WIDE {
                let Some(stepped) = step_wide(&self.table, state, text, at) else { break };
                (state, at) = stepped;
            } else {
                state = (next - RUNS).into();
                at += 1 + run_length(rows.get(state)?, next, &window[at + 1..]);
            }
        }
        let best = self.shortcuts.best_endings[state];
        (self.front.next.end, self.front.next.state) = (at, state as u32);
        if !(best.whole_word && self.is_inside_word(at)) {
            self.front.next.token = best.token;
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
        let ending =
            Ending::all(&self.table, self.front.next.state).find(|it| is_visible(it.token))?;
        (!(ending.whole_word && self.is_inside_word(self.front.next.end))).then_some(ending.token)
    }

    /// Succeeds if `token` is the next one. [`Next`] then says where.
    #[inline(always)]
    pub fn quick_take(&mut self, token: u32, spot: Spot) -> Option<()> {
        if self.front.next.position == spot.0 && self.front.next.token == token {
            return Some(());
        }
        self.read_token(token, spot)
    }

    #[inline(never)]
    fn read_token(&mut self, token: u32, spot: Spot) -> Option<()> {
        self.read_next(spot, |_, live| live.contains(token))?;
        (self.front.next.token == token || self.other_token(|it| it == token).is_some())
            .then_some(())
    }

    /// The arm that the next token settles `decision` on.
    #[inline(always)]
    pub fn quick_choose(&mut self, decision: usize, spot: Spot) -> Option<u32> {
        self.read_next(spot, |table, live| {
            let lookahead = table.decisions.get(decision).map(|it| it.lookahead as usize);
            lookahead.is_some_and(|index| live.meets(&table.lookaheads[index].visible))
        })?;
        let plan = self.shortcuts.plan(&self.table, decision)?;
        let mut arm = *plan.arms.get(self.front.next.token as usize)?;
        if arm == UNSEEN {
            arm =
                plan.arms[self.other_token(|token| plan.arms[token as usize] != UNSEEN)? as usize];
        }
        if arm == UNSETTLED {
            return None;
        }
        if plan.is_noted {
            self.shortcuts.learn(decision, self.front.next.token, plan);
            self.front.note(decision, &self.table, &mut self.trail);
        }
        Some(arm)
    }
}

/// Goes on through plain states. Gives the entry that is none, or nothing at the end of `bytes`.
#[inline(always)]
fn step_plainly(rows: &[Row], bytes: &[u8], state: &mut usize, at: &mut usize) -> Option<u16> {
    let mut row = &rows[*state];
    loop {
        let next = row[usize::from(*bytes.get(*at)?)];
        // All other entries lie beyond the rows.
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
fn step_wide(table: &Table, state: usize, text: &str, at: usize) -> Option<(usize, usize)> {
    let (automaton, character) = (&table.automaton, text.get(at..)?.chars().next()?);
    let state = automaton.step(state as u32, automaton.class(character));
    (state != Automaton::DEAD).then_some((state as usize, at + character.len_utf8()))
}
