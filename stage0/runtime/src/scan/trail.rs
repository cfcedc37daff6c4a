//! What was looked for at the furthest position reached, from which a syntax error is made.

use super::table::{Foreign, Table, Wanted};
use std::rc::Rc;

/// One thing that would have been accepted.
#[derive(Clone)]
pub(super) enum Wish {
    Token(Rc<Table>, u32),
    Lookahead(Rc<Table>, u32),
    /// A lookahead, with a title that may stand for its tokens.
    Titled(Rc<Table>, u32, Rc<str>),
    End,
}

#[derive(Default)]
pub(super) struct Trail {
    /// Just after the last token.
    pub offset: usize,
    /// Where the next token was looked for.
    pub at: usize,
    /// Oldest first.
    wishes: Vec<Wish>,
    /// Lookaheads of the scanner's own table, newer than `wishes`. Noting one must be cheap.
    lookaheads: Vec<u32>,
    /// Those of the gap before, and its `at`: the last token may be a misspelt keyword.
    pub earlier: Vec<u32>,
    pub earlier_at: usize,
    /// A guard was asked here.
    pub guarded: bool,
    /// Looks and skipped rules leave no trail.
    pub muted: bool,
}

impl Trail {
    /// Moves on to `offset`, and says whether what happens there is worth noting.
    #[inline]
    fn reach(&mut self, offset: usize, at: usize) -> bool {
        if self.muted || offset < self.offset {
            return false;
        }
        // A guest starts where the host has skipped to, which is still the same gap.
        if offset > self.at {
            std::mem::swap(&mut self.lookaheads, &mut self.earlier);
            self.earlier_at = self.at;
            self.wishes.clear();
            self.lookaheads.clear();
            (self.offset, self.guarded) = (offset, false);
        } else if at > self.at {
            // What a lexical rule wanted could only have stood before the skipped text.
            self.lookaheads.clear();
        }
        self.at = self.at.max(at);
        true
    }

    #[inline(never)]
    pub fn note(&mut self, lookahead: u32, offset: usize, at: usize) {
        if self.reach(offset, at) && self.lookaheads.last() != Some(&lookahead) {
            self.lookaheads.push(lookahead);
        }
    }

    pub fn note_guard(&mut self, offset: usize) {
        if self.reach(offset, offset) {
            self.guarded = true;
        }
    }

    pub fn note_token(&mut self, table: &Rc<Table>, token: u32, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.wishes.push(Wish::Token(table.clone(), token));
        }
    }

    pub fn note_foreign(&mut self, table: &Rc<Table>, foreign: Foreign, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.wishes.push(wish_for(table, Wanted::Foreign { foreign }));
        }
    }

    pub fn note_titled(
        &mut self,
        table: &Rc<Table>,
        first: u32,
        title: &str,
        offset: usize,
        at: usize,
    ) {
        if self.reach(offset, at) {
            self.settle(table);
            self.wishes.push(Wish::Titled(table.clone(), first, title.into()));
        }
    }

    pub fn note_end(&mut self, table: &Rc<Table>, offset: usize, at: usize) {
        if self.reach(offset, at) {
            self.settle(table);
            self.wishes.push(Wish::End);
        }
    }

    fn settle(&mut self, table: &Rc<Table>) {
        let wishes = self.lookaheads.drain(..).map(|index| Wish::Lookahead(table.clone(), index));
        self.wishes.extend(wishes);
    }

    /// Takes the trail out, for another grammar that reads on from `at`, in the gap at `offset`.
    pub fn hand_over(&mut self, table: &Rc<Table>, offset: usize, at: usize) -> Trail {
        self.reach(offset, at);
        self.settle(table);
        self.earlier.clear();
        std::mem::take(self)
    }

    /// Everything that was wanted, the newest first, but the end of the input last.
    pub fn wants(&mut self, table: &Rc<Table>) -> Vec<Want> {
        self.settle(table);
        let mut pending: Vec<_> = self.wishes.iter().map(|wish| (wish.clone(), None)).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut wants = Vec::new();
        while let Some((wish, title)) = pending.pop() {
            match wish {
                Wish::End => wants.push(Want { token: None, title }),
                Wish::Token(table, token) => {
                    wants.push(Want { token: Some((table, token)), title });
                }
                Wish::Lookahead(table, index) if seen.insert((Rc::as_ptr(&table), index)) => {
                    let wanted = table.lookaheads[index as usize].wanted.iter().rev();
                    pending.extend(wanted.map(|&(wanted, own)| {
                        let own = own.map(|own| table.titles[own as usize].clone());
                        (wish_for(&table, wanted), title.clone().or(own))
                    }));
                }
                Wish::Lookahead(..) => {}
                Wish::Titled(table, index, title) => {
                    pending.push((Wish::Lookahead(table, index), Some(title.to_string())));
                }
            }
        }
        wants.sort_by_key(|want| want.token.is_none());
        wants
    }
}

fn wish_for(table: &Rc<Table>, wanted: Wanted) -> Wish {
    match wanted {
        Wanted::Token { token } => Wish::Token(table.clone(), token),
        Wanted::Foreign { foreign } => {
            let guest = table.guests[foreign.guest as usize].clone();
            Wish::Lookahead(guest, table.foreign(foreign).first)
        }
    }
}

/// A token, or else the end of the input, with the title of the rule that it would start.
pub(super) struct Want {
    pub token: Option<(Rc<Table>, u32)>,
    pub title: Option<String>,
}
