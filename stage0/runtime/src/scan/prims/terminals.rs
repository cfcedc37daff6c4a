//! Primitives that lend the scanner to a parser that makes its own decisions, such as the Earley
//! parser of `std.general`.
//!
//! Such a parser generates an auxiliary grammar with one entry rule for each of its terminals,
//! which reads just that token or foreign rule. It then names a terminal by the number of that
//! entry.

use super::{at, index};
use crate::scan::cursor::Cursor;
use crate::scan::farthest_failure::FarthestFailure;
use crate::scan::parsers::Parser;
use crate::scan::scanner::Scanner;
use crate::scan::table::{Foreign, Lookahead, Table, malformed};
use crate::{Result, Value};

/// A terminal that matches at the current position, and the end of its first token.
#[derive(Clone, Copy)]
struct Offer {
    entry: u32,
    /// `None` for a foreign rule.
    token: Option<u32>,
    end: usize,
    literal: bool,
}

impl Offer {
    fn rank(&self) -> (usize, bool) {
        (self.end, self.literal)
    }
}

/// The number of an entry's first lookahead, and that lookahead.
fn first_of(table: &Table, entry: u32) -> Result<(u32, &Lookahead)> {
    let first = table.entries.get(entry as usize).ok_or_else(malformed)?.first;
    Ok((first, &table.lookaheads[first as usize]))
}

/// Whether `wider` matches every text that `token` matches.
fn includes(table: &Table, wider: u32, token: u32) -> bool {
    let mut states = table.dfa.accepts.iter();
    states.all(|accepted| !accepted.contains(&token) || accepted.contains(&wider))
}

/// Keeps the offers that no token beats by being longer, a literal, or more specific.
fn winners(table: &Table, offers: &[Offer]) -> Vec<Offer> {
    let beats = |one: &Offer, other: &Offer| match (one.token, other.token) {
        (None, _) => false,
        (Some(ours), Some(theirs)) if ours != theirs && one.rank() == other.rank() => {
            includes(table, theirs, ours) && !includes(table, ours, theirs)
        }
        _ => one.rank() > other.rank(),
    };
    offers.iter().copied().filter(|it| !offers.iter().any(|other| beats(other, it))).collect()
}

impl Scanner {
    /// The terminals among `entries` that can be read at `at`, if any can.
    fn offers(&mut self, entries: &[Value], at: usize) -> Result<Option<Vec<Offer>>> {
        let (table, mut offers) = (self.table.clone(), Vec::new());
        for entry in entries {
            let entry = index(entry)?;
            let (first, lookahead) = first_of(&table, entry)?;
            let Some(&(foreign, _)) = lookahead.foreigns.first() else {
                offers.extend(self.scan(&lookahead.visible, at).map(|found| {
                    let literal = !table.tokens[found.token as usize].literal.is_empty();
                    Offer { entry, token: Some(found.token), end: found.end, literal }
                }));
                continue;
            };
            let seen = self.first_token(first, at)?.map(|seen| (seen.end, seen.literal));
            let seen = seen.or(table.foreign(foreign).open.then_some((at, false)));
            offers.extend(seen.map(|(end, literal)| Offer { entry, token: None, end, literal }));
        }
        Ok((!offers.is_empty()).then(|| winners(&table, &offers)))
    }

    /// Where `foreign` ends, with no action run. What it expected last joins the farthest failure.
    fn trace(&mut self, foreign: Foreign, offset: usize) -> Result<Option<usize>> {
        let (start, at) = (self.table.foreign(foreign).start, self.foreign_start(foreign, offset)?);
        if self.would_skip_host_gap(foreign, offset, at)? {
            return Ok(None);
        }
        let guest = self.guest(foreign);
        (guest.memo, guest.farthest) = (Default::default(), FarthestFailure::default());
        (guest.farthest.offset, guest.farthest.at) = (offset, at);
        let end = guest.run(start, Cursor::new(at, false))?.map(Cursor::offset);
        let farthest = guest.farthest.hand_over(&guest.table.clone(), offset, at);
        let resumes = end.map(|end| (end, guest.resumes_at(end)));
        self.resumes.extend(resumes);
        if farthest.offset > offset && farthest.offset >= self.farthest.offset {
            self.farthest = farthest;
        }
        Ok(end)
    }
}

/// `$scan_offers parser position entries` gives the offset at which the next token starts, and
/// then each of those terminals that can be read there with the end of its first token.
pub(super) fn offers(args: &mut [Value]) -> Result<Value> {
    let entries = args[2].as_tuple().ok_or_else(malformed)?;
    at(args, |Parser { scanner, .. }, cursor| {
        let (offers, start) = if cursor.is_tight() {
            (scanner.offers(entries, cursor.offset())?, cursor.offset())
        } else {
            scanner.after_gap(cursor.offset(), |scanner, at| scanner.offers(entries, at))?
        };
        let found = offers.into_iter().flatten().flat_map(|it| [it.entry as usize, it.end]);
        let numbers: Vec<_> = [start].into_iter().chain(found).map(Value::size).collect();
        Ok(Value::tuple(numbers))
    })
}

/// `$scan_trace parser position entry` gives the offset at which that foreign rule would end, or
/// nil. As in a syntactic predicate, no action runs.
pub(super) fn trace(args: &mut [Value]) -> Result<Value> {
    let entry = index(&args[2])?;
    at(args, |Parser { scanner, .. }, cursor| {
        let &(foreign, _) =
            first_of(&scanner.table, entry)?.1.foreigns.first().ok_or_else(malformed)?;
        Ok(scanner.trace(foreign, cursor.offset())?.map_or(Value::NIL, Value::size))
    })
}

/// `$scan_expect parser position entry title` notes, for a syntax error, that the terminal could
/// have come here. In a long list the title, unless it is nil, stands for it.
pub(super) fn expect(args: &mut [Value]) -> Result<Value> {
    let (entry, title) = (index(&args[2])?, args[3].as_str());
    at(args, |Parser { scanner, .. }, cursor| {
        let (first, at) = (first_of(&scanner.table, entry)?.0, scanner.next_start(cursor));
        match title {
            Some(title) => {
                scanner.farthest.note_titled(&scanner.table, first, title, cursor.offset(), at)
            }
            None => scanner.farthest.note(first, cursor.offset(), at),
        }
        Ok(Value::NIL)
    })
}

/// `$scan_reject parser position` raises the syntax error for what has been noted.
pub(super) fn reject(args: &mut [Value]) -> Result<Value> {
    at(args, |Parser { scanner, .. }, _| Err(scanner.syntax_error()))
}
