//! The `$scan_…` primitives, which generated parsers call.
//!
//! Most take a parser, which is the handle that `$scan_open` gives, and a position, which is a
//! [`Cursor`] as an integer. The functions here handle every case; the hottest primitives try a
//! [`fast_path`] first.

pub mod fast_path;
pub(super) mod log;
mod terminals;

use super::cursor::Cursor;
use super::parsers::{self, Handover, Parser};
use super::scanner::Scanner;
use super::table::{Foreign, Step, Table, malformed};
use crate::primitive::Function;
use crate::{Error, Prim, Result, Value, reading};

/// So many hand-written parsers in a row that consume nothing can only be an endless loop.
const MAX_EMPTY_CALLS: usize = 1_000_000;

pub(crate) static PRIMS: &[Prim] = &[
    Prim::new("$scan_open", 3, open).impure(),
    Prim::new("$scan_close", 2, close).impure(),
    Prim::new("$scan_finish", 2, finish).effect_only(),
    Prim::new("$scan_skip", 3, skip),
    Prim::new("$scan_take", 3, |args| fast_or(fast_path::take, take, args)).impure(),
    Prim::new("$scan_text", 2, |args| fast_or(fast_path::text, text, args)).impure(),
    Prim::new("$scan_choose", 3, |args| fast_or(fast_path::choose, choose, args)).impure(),
    Prim::new("$scan_either", 3, |args| fast_or(fast_path::either, either, args)).impure(),
    Prim::new("$scan_look", 3, look).effect_only(),
    Prim::new("$scan_refuse", 2, |args| fail(args, Scanner::guard_error)).impure(),
    Prim::new("$scan_chained", 2, |args| fail(args, Scanner::chain_error)).impure(),
    Prim::new("$scan_loosen", 1, |args| Ok(Value::size(cursor(&args[0])?.offset()))),
    Prim::new("$scan_start", 2, |args| fast_or(fast_path::start, start, args)).impure(),
    Prim::new("$scan_mark", 3, |args| fast_or(fast_path::mark, mark, args)).effect_only(),
    Prim::new("$scan_ahead", 3, ahead).effect_only(),
    Prim::new("$scan_span", 3, span).impure(),
    Prim::new("$scan_enter", 4, enter).impure(),
    Prim::new("$scan_resume", 3, resume).impure(),
    Prim::new("$scan_offers", 3, terminals::offers).impure(),
    Prim::new("$scan_trace", 3, terminals::trace).impure(),
    Prim::new("$scan_expect", 4, terminals::expect).effect_only(),
    Prim::new("$scan_reject", 2, terminals::reject).impure(),
    Prim::new("$scan_note", 4, log::note).effect_only(),
];

/// Runs a primitive's fast path if that applies, else its general form.
#[inline(always)]
fn fast_or(fast: fast_path::FastPath, general: Function, args: &mut [Value]) -> Result<Value> {
    fast_path::try_on(fast, args).map_or_else(|| general(args), Ok)
}

fn cursor(value: &Value) -> Result<Cursor> {
    value.as_int().map(Cursor).ok_or_else(malformed)
}

fn index(value: &Value) -> Result<u32> {
    value.as_int().and_then(|index| index.try_into().ok()).ok_or_else(malformed)
}

/// Checks an offset that user code has supplied.
fn offset_in(input: &Value, position: &Value) -> Result<usize> {
    let text = input.str_for("parse")?;
    let offset = position.as_int().and_then(|offset| usize::try_from(offset).ok());
    offset.filter(|&offset| text.is_char_boundary(offset)).ok_or_else(|| {
        Error::new(format!("{position:?} is not a position in the input"))
            .help("a position is an offset in bytes, between two characters")
    })
}

/// Does `work` with the parser and the position that the operands start with.
#[inline]
fn at<T>(args: &[Value], work: impl FnOnce(&mut Parser, Cursor) -> Result<T>) -> Result<T> {
    let cursor = cursor(&args[1])?;
    parsers::with(&args[0], |parser| work(parser, cursor))
}

fn set_here(start: usize, end: usize) {
    reading::with_current(|reading| (reading.start, reading.end) = (start, end));
}

/// `$scan_open table input offset` gives a parser.
fn open(args: &mut [Value]) -> Result<Value> {
    let offset = offset_in(&args[1], &args[2])?;
    let handle = Value::tuple([args[0].clone(), args[1].clone()]);
    parsers::with(&handle, |parser| {
        let from_host = parsers::collect(&args[1], offset).filter(|left| left.resumes.is_none());
        match from_host {
            Some(left) => parser.scanner.farthest = left.farthest,
            None => (parser.scanner.farthest.offset, parser.scanner.farthest.at) = (offset, offset),
        }
        Ok(())
    })?;
    set_here(offset, offset);
    Ok(handle)
}

/// `$scan_close parser position` ends a parser that read a prefix, and gives the offset.
fn close(args: &mut [Value]) -> Result<Value> {
    let offset = at(args, |Parser { scanner, .. }, cursor| {
        let offset = cursor.offset();
        let resumes = Some(scanner.resumes_at(offset));
        let farthest = scanner.farthest.hand_over(&scanner.table, offset, offset);
        parsers::leave(Handover { input: scanner.input.clone(), offset, farthest, resumes });
        Ok(offset)
    })?;
    parsers::end();
    Ok(Value::size(offset))
}

/// `$scan_finish parser position` ends a parser that must have read all of its input.
fn finish(args: &mut [Value]) -> Result<Value> {
    at(args, |Parser { scanner, .. }, cursor| {
        let at_end = |scanner: &mut Scanner, at| Ok((at == scanner.text().len()).then_some(()));
        let (None, at) = scanner.after_gap(cursor.offset(), at_end)? else { return Ok(()) };
        scanner.farthest.note_end(&scanner.table, cursor.offset(), at);
        Err(scanner.syntax_error())
    })?;
    parsers::end();
    Ok(Value::NIL)
}

/// `$scan_skip table input offset` gives the offset after what the grammar skips.
fn skip(args: &mut [Value]) -> Result<Value> {
    let offset = offset_in(&args[1], &args[2])?;
    Scanner::new(Table::decode(&args[0])?, args[1].clone()).skip(offset).map(Value::size)
}

/// `$scan_take parser position token` gives the offset after that token.
pub fn take(args: &mut [Value]) -> Result<Value> {
    let token = index(&args[2])?;
    at(args, |Parser { scanner, .. }, cursor| {
        scanner.table.tokens.get(token as usize).ok_or_else(malformed)?;
        let found = scanner.take(token, cursor)?.ok_or_else(|| scanner.syntax_error())?;
        scanner.hot.token_start = found.start;
        Ok(Value::size(found.end))
    })
}

/// `$scan_text parser position` gives the token just taken, and makes it `here()`.
pub fn text(args: &mut [Value]) -> Result<Value> {
    at(args, |parser, cursor| {
        set_here(parser.scanner.hot.token_start, cursor.offset());
        parser
            .scanner
            .input
            .view(parser.scanner.hot.token_start..cursor.offset())
            .ok_or_else(malformed)
    })
}

/// `$scan_choose parser position decision` gives the arm.
pub fn choose(args: &mut [Value]) -> Result<Value> {
    let decision = index(&args[2])?;
    at(args, |Parser { scanner, .. }, cursor| {
        let table = scanner.table.clone();
        let decision = table.decisions.get(decision as usize).ok_or_else(malformed)?;
        Ok(Value::int(scanner.decide(&table, decision, cursor)?.into()))
    })
}

/// `$scan_either parser position decision` gives whether the arm is the first.
pub fn either(args: &mut [Value]) -> Result<Value> {
    Ok(Value::bool(choose(args)?.as_int() == Some(0)))
}

/// `$scan_look parser position step` raises a syntax error unless the syntactic predicate at that
/// step holds.
fn look(args: &mut [Value]) -> Result<Value> {
    let step = index(&args[2])?;
    at(args, |Parser { scanner, .. }, cursor| {
        let Some(&Step::SyntacticPredicate { predicate, .. }) =
            scanner.table.steps.get(step as usize)
        else {
            return Err(malformed());
        };
        scanner.evaluate_predicate(predicate.start, cursor)?;
        if scanner.memoised_predicate(predicate, cursor) == Some(true) {
            return Ok(Value::NIL);
        }
        if predicate.negative {
            let at = scanner.next_start(cursor);
            return Err(scanner.guard_error(cursor.offset(), at));
        }
        // Run it again unmuted, so that the error lists what it expected.
        scanner.memo = Default::default();
        scanner.farthest.note_guard(cursor.offset());
        scanner.run(predicate.start, cursor)?;
        Err(scanner.syntax_error())
    })
}

/// `$scan_refuse` and `$scan_chained`: raises `error` at the next token.
fn fail(args: &[Value], error: fn(&mut Scanner, usize, usize) -> Error) -> Result<Value> {
    at(args, |Parser { scanner, .. }, cursor| {
        let at = scanner.next_start(cursor);
        Err(error(scanner, cursor.offset(), at))
    })
}

/// `$scan_start parser position` gives the offset of the next token.
pub fn start(args: &mut [Value]) -> Result<Value> {
    at(args, |parser, cursor| Ok(Value::size(parser.scanner.next_start(cursor))))
}

/// `$scan_mark parser position start` sets `here()`.
pub fn mark(args: &mut [Value]) -> Result<Value> {
    let start = cursor(&args[2])?.offset();
    at(args, |_, cursor| {
        set_here(start, cursor.offset());
        Ok(Value::NIL)
    })
}

/// `$scan_ahead parser position start` sets `here()` and `ahead()`.
fn ahead(args: &mut [Value]) -> Result<Value> {
    let next = at(args, |parser, cursor| Ok(parser.scanner.next_start(cursor)))?;
    reading::with_current(|reading| reading.next = next);
    mark(args)
}

/// `$scan_span parser position start` gives the text between the two.
fn span(args: &mut [Value]) -> Result<Value> {
    let start = cursor(&args[2])?.offset();
    at(args, |parser, cursor| Ok(parser.scanner.view(start.min(cursor.offset()), cursor.offset())))
}

/// `$scan_enter parser position guest entry` gives the offset from which that entry is to read.
fn enter(args: &mut [Value]) -> Result<Value> {
    let foreign = Foreign { guest: index(&args[2])?, entry: index(&args[3])? };
    at(args, |Parser { scanner, .. }, cursor| {
        if !scanner.table.has(foreign) {
            return Err(malformed());
        }
        let offset = scanner.foreign_start(foreign, cursor.offset())?;
        if scanner.would_skip_host_gap(foreign, cursor.offset(), offset)? {
            scanner.farthest.note_foreign(&scanner.table, foreign, cursor.offset(), offset);
            return Err(scanner.syntax_error());
        }
        let farthest = scanner.farthest.hand_over(&scanner.table, cursor.offset(), offset);
        parsers::leave(Handover { input: scanner.input.clone(), offset, farthest, resumes: None });
        Ok(Value::size(offset))
    })
}

/// `$scan_resume parser position offset` takes over from a guest or a hand-written parser that has
/// read from `position` to `offset`, and gives the offset.
fn resume(args: &mut [Value]) -> Result<Value> {
    at(args, |Parser { scanner, stalled, .. }, cursor| {
        let offset = offset_in(&scanner.input, &args[2])?;
        *stalled = (offset, if stalled.0 == offset { stalled.1 + 1 } else { 0 });
        if offset < cursor.offset() {
            return Err(Error::new("a function that reads by itself cannot go back in the input"));
        } else if stalled.1 > MAX_EMPTY_CALLS {
            return Err(Error::new("this is repeated without end, as it reads nothing"));
        }
        if let Some(left) = parsers::collect(&scanner.input, offset) {
            scanner.farthest = left.farthest;
            scanner.resumes.extend(left.resumes.map(|resumes| (offset, resumes)));
        }
        Ok(Value::size(offset))
    })
}
