//! Finds the guests that must be generated again along with their host.
//!
//! A host normally calls the functions in its guests' grammar values. But a host that builds parse
//! trees needs trees from its guests too, so each guest that gives none is regenerated from its
//! description.

use crate::graph::{Guest, Op};
use crate::pipeline::Parser;
use mdsl_runtime::scan::MAX_GUEST_DEPTH;
use mdsl_runtime::{Error, Result};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A parser, with those of its guests.
pub struct ParserWithGuests {
    pub parser: Parser,
    /// For each guest, its regenerated parser, or `None` if its existing entries will do.
    pub guests: Vec<Option<Rc<ParserWithGuests>>>,
    /// How it parses depends on attributes, through semantic predicates or hand-written parsers. So
    /// its actions must run even when only a tree is wanted.
    pub needs_actions: bool,
}

/// The guests regenerated so far, by the address of their descriptions.
#[derive(Default)]
struct GuestCache(FxHashMap<u64, Option<Rc<ParserWithGuests>>>);

impl ParserWithGuests {
    pub fn new(parser: Parser, trees: bool) -> Result<ParserWithGuests> {
        if trees {
            return GuestCache::default().member(parser, MAX_GUEST_DEPTH);
        }
        Ok(ParserWithGuests {
            guests: vec![None; parser.grammar.guests.len()],
            parser,
            needs_actions: true,
        })
    }
}

fn mismatch() -> Error {
    Error::new("a foreign grammar was not made from the description that it holds")
}

impl GuestCache {
    fn member(&mut self, parser: Parser, room: usize) -> Result<ParserWithGuests> {
        let grammar = &parser.grammar;
        let guests: Vec<_> =
            grammar.guests.iter().map(|guest| self.guest(guest, room)).collect::<Result<_>>()?;
        let needs_actions =
            grammar.reachable(grammar.entries()).into_iter().any(|id| match grammar[id].op {
                Op::SemanticPredicate(_) | Op::HandWritten(_) => true,
                Op::Foreign { foreign, .. } if !grammar[id].inputs.is_empty() => {
                    guests[foreign.guest as usize].as_ref().is_none_or(|it| it.needs_actions)
                }
                _ => false,
            });
        Ok(ParserWithGuests { parser, guests, needs_actions })
    }

    fn guest(&mut self, guest: &Guest, room: usize) -> Result<Option<Rc<ParserWithGuests>>> {
        let member = match self.0.get(&guest.description.bits()) {
            Some(known) => known.clone(),
            None => {
                let (parser, room) = (Parser::of(&guest.description)?, room.checked_sub(1));
                let trees = parser.grammar.tree;
                let member = (!trees).then(|| self.member(parser, room.ok_or_else(mismatch)?));
                member.transpose()?.map(Rc::new)
            }
        };
        if member.as_ref().is_some_and(|it| it.parser.table.items()[0] != guest.constant.items()[0])
        {
            return Err(mismatch());
        }
        self.0.insert(guest.description.bits(), member.clone());
        Ok(member)
    }
}
