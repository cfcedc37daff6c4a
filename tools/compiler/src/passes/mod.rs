//! The optimiser: its passes, in their order. Each has file tests in `tests/optimiser/`.

mod borrows;
mod call_sites;
mod cells;
mod comparisons;
mod conditionals;
mod counts;
mod effects;
mod fold;
mod frequency;
mod gvn;
mod inline;
mod lengths;
mod live_ranges;
mod loops;
mod moves;
mod narrow;
mod ownership;
mod ranges;
mod select;
mod simplify;
mod switches;
mod tail_calls;
mod unbox;
mod unique;

use crate::analysis;
use crate::constants::Pool;
use crate::ir::{Classes, ENTRY, Function, Kind, Op, Program};
use effects::Effects;

/// What a pass over one function knows of the rest of the program.
pub struct Context<'a> {
    pool: &'a mut Pool,
    classes: &'a Classes,
    effects: &'a Effects,
}

pub type Pass = fn(&mut Program);

/// A name may stand more than once. After `counts`, references are explicit.
pub const PIPELINE: &[(&str, Pass)] = &[
    ("simplify", |program| each(program, clean)),
    ("analysis", analysis::analyse),
    ("simplify", |program| each(program, clean)),
    ("frequency", frequency::mark),
    ("tail_calls", tail_calls::untail),
    ("inline", inline::inline),
    ("cells", |program| each_hot(program, cells::promote)),
    ("select", |program| each(program, select::select)),
    ("comparisons", |program| each_hot(program, comparisons::expand)),
    ("unbox", unbox::unbox),
    ("lengths", |program| each_hot(program, lengths::forward)),
    ("gvn", |program| each_hot(program, gvn::number)),
    ("loops", |program| each_hot(program, loops::optimise)),
    ("ranges", |program| each_hot(program, ranges::mark)),
    ("switches", |program| each_hot(program, switches::form)),
    ("conditionals", |program| each_hot(program, conditionals::convert)),
    ("rotation", |program| each_hot(program, loops::rotate)),
    ("live_ranges", |program| each_hot(program, live_ranges::split)),
    ("depth", |program| each(program, check_depth)),
    // It must see every operation that can fail, so it follows `depth`.
    ("moves", moves::insert),
    ("counts", counts::insert),
    ("unique", |program| each_hot(program, unique::mark)),
    ("call_sites", call_sites::drop_unobserved),
];

fn each(program: &mut Program, mut pass: impl FnMut(&mut Function, &mut Context)) {
    let effects = &Effects::of(program);
    let mut context = Context { pool: &mut program.pool, classes: &program.classes, effects };
    program.functions.values_mut().for_each(|function| pass(function, &mut context));
}

fn each_hot(program: &mut Program, pass: fn(&mut Function, &mut Context)) {
    each(program, |function, context| {
        if function.is_hot() {
            pass(function, context);
        }
    });
}

/// What every pass that changes a function ends with.
fn clean(function: &mut Function, context: &mut Context) {
    const MAX_ROUNDS: usize = 4;
    for _ in 0..MAX_ROUNDS {
        simplify::simplify(function, context);
        if !narrow::narrow(function) {
            break;
        }
    }
}

/// A recursion takes stack for each call, or else a closure for each continuation.
fn check_depth(function: &mut Function, _: &mut Context) {
    let check = || Op::new(Kind::CheckDepth, Vec::new(), None);
    for block in function.blocks.values_mut() {
        if let Some(at) = block.ops.iter().position(|op| matches!(op.kind, Kind::Closure { .. })) {
            block.ops.insert(at, check());
        }
    }
    if function.ops().any(Op::is_call) {
        function.blocks[ENTRY].ops.insert(0, check());
    }
}
