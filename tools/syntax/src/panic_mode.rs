//! Panic-mode recovery, for an error that no small repair fixes: tokens are discarded until parsing
//! can resume.
//!
//! There is no fixed set of synchronising tokens. A *sync point* is any later step of a rule on the
//! stack, and at each token every sync point is tested by a trial parse.

use crate::context::Context;
use crate::interpreter::{Interpreter, Stop};
use crate::state::{Checkpoint, Frame, State};
use crate::view::View;
use mdsl_runtime::scan::{Cursor, Step};
use rustc_hash::FxHashSet;

/// How many of the innermost rules, and how many sync points in all, are tried.
const MAX_FRAMES: usize = 200;
const MAX_SYNC_POINTS: usize = 400;
/// A trial must read so many tokens, or else all the text.
const MIN_TOKENS: usize = 3;
/// So many sync points that pass are compared, by how many of the next `HORIZON` tokens they read.
const MAX_CONTENDERS: usize = 12;
const HORIZON: usize = 200;
/// The most steps that a trial may take for each token.
const STEPS_PER_TOKEN: usize = 400;

/// The sync points of the rules on the stack, innermost first, each step only once.
fn sync_points(failed: &Frame) -> Vec<Frame> {
    let (mut sync_points, mut seen) = (Vec::new(), FxHashSet::default());
    for (index, frame) in failed.outward().take(MAX_FRAMES).enumerate() {
        let language = &frame.language;
        if !seen.insert((language.index, frame.step, true)) {
            continue;
        }
        let next = if index == 0 { vec![frame.step] } else { language.successors(frame.step) };
        let steps = language.reached(next, false).into_iter().filter(|&step| {
            let reads = matches!(
                language.step(step),
                Step::Take { .. } | Step::Choose { .. } | Step::Rule { .. }
            );
            reads && seen.insert((language.index, step, false))
        });
        sync_points.extend(steps.map(|step| Frame { step, ..frame.clone() }));
    }
    if sync_points.len() > MAX_SYNC_POINTS {
        // Keep the outermost too: they are the likeliest to read what follows a long run of
        // nonsense.
        sync_points.drain(MAX_SYNC_POINTS / 2..sync_points.len() - MAX_SYNC_POINTS / 2);
    }
    sync_points
}

/// How many tokens, of at most `most`, are read from `from`. Reading all the text counts as more.
fn trial(context: &mut Context, interpreter: &mut Interpreter, from: State, most: usize) -> usize {
    let offset = from.cursor.offset();
    interpreter.jump(from, offset);
    interpreter.fuel = most * STEPS_PER_TOKEN;
    interpreter.guesses.clear();
    for tokens in 0..most {
        match interpreter.next(context) {
            Ok(_) => {}
            Err(Stop::Done) if tokens > 0 => return most + 1,
            Err(_) => return tokens,
        }
    }
    most
}

/// The state in which to resume after a failure at `at`, with its cursor in the original. There is
/// none if nothing more can be read.
pub fn resync(context: &mut Context, failed: &State, mut at: usize) -> Option<State> {
    let (sync_points, language) = (sync_points(&failed.frame), &failed.frame.language);
    let start = Checkpoint::at(failed.clone(), at, 0);
    let mut interpreter = Interpreter::new(View::whole(&context.text), &start);
    while at < context.str().len() {
        let state = |frame: &Frame| {
            let cursor = Cursor::new(at, frame.language.info(frame.step).lexical);
            State {
                frame: frame.clone(),
                cursor,
                non_associative: 0,
                log_position: failed.log_position,
            }
        };
        let reads =
            |it: &&Frame| trial(context, &mut interpreter, state(it), MIN_TOKENS) >= MIN_TOKENS;
        let contenders: Vec<_> = sync_points.iter().filter(reads).take(MAX_CONTENDERS).collect();
        let reach = |it: &&Frame| trial(context, &mut interpreter, state(it), HORIZON);
        if let Some(best) = contenders.into_iter().rev().max_by_key(reach) {
            return Some(state(best));
        }
        let end = context.lex_one(language, at).1;
        at = context.original.scanner(language).skip(end).ok()?;
    }
    None
}
