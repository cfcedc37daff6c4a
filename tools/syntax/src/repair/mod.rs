//! Error repair: finds a small edit near a failure that lets parsing go on, in the manner of Burke
//! and Fisher ("A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery", 1987).
//!
//! Each candidate is scored by a trial parse from a checkpoint before it, over a short window of
//! the text. Those that get farthest are tried on a longer window, until one is left or they stop
//! at the same place.

mod candidates;

use crate::context::{Context, PredicateSite};
use crate::interpreter::{Guess, Interpreter, Stop};
use crate::state::{Checkpoint, Frame};
use crate::view::{Edit, View};
use rustc_hash::FxHashSet;

/// The first window reaches at least so many bytes past the failure. Each later one is `GROWTH`
/// times as long.
const FIRST_WINDOW: usize = 160;
const GROWTH: usize = 8;
/// The most candidates that go on to a longer window.
const MAX_CONTENDERS: usize = 8;
/// A repair must let so many tokens be read from the failure on, or else all the text.
const MIN_TOKENS: usize = 2;
/// The most steps that a trial may take for each byte of its window.
const STEPS_PER_BYTE: usize = 200;

pub struct Failure<'a> {
    /// The states after the last tokens, oldest first. There is one at least.
    pub checkpoints: &'a [Checkpoint],
    pub guesses: &'a [Guess],
    pub frame: &'a Frame,
    /// Where nothing could be read, in the original.
    pub at: usize,
}

pub struct Repair {
    /// The index of the checkpoint from which the text is read again.
    pub from: usize,
    pub edit: Option<Edit>,
    /// The semantic predicates whose guessed outcomes it inverts.
    pub flips: Vec<PredicateSite>,
}

/// The result of a candidate's trial parse.
#[derive(Default)]
struct Outcome {
    /// The end of its last token, or `usize::MAX` if it has parsed all the text.
    reach: usize,
    /// How many tokens it has read from the failure on.
    tokens: usize,
    /// The depth and the hash of its stack at its last token.
    stack: (usize, u64),
}

impl Repair {
    /// An interpreter over the repaired text, up to `end`.
    pub fn interpreter(&self, context: &Context, from: &Checkpoint, end: usize) -> Interpreter {
        let end = self.edit.as_ref().map_or(end, |edit| edit.range.end.max(end));
        Interpreter::new(View::of(&context.text, from.span.end..end, self.edit.as_ref()), from)
    }

    /// Inverts the guesses in `flips`. A second call undoes that.
    pub fn flip(&self, context: &mut Context) {
        for site in &self.flips {
            if !context.flipped.remove(site) {
                context.flipped.insert(*site);
            }
        }
    }

    fn trial(&self, context: &mut Context, failure: &Failure, end: usize) -> Outcome {
        let mut interpreter = self.interpreter(context, &failure.checkpoints[self.from], end);
        interpreter.fuel = STEPS_PER_BYTE * (FIRST_WINDOW + interpreter.view.text().len());
        let mut outcome = Outcome::default();
        self.flip(context);
        let stop = loop {
            let span = match interpreter.next(context) {
                Ok(span) => span,
                Err(stop) => break stop,
            };
            // Hiding the failure inside a guest's unparsed text is no repair.
            if interpreter.bracketed.start <= failure.at && failure.at < interpreter.bracketed.end {
                break Stop::NeedsUserCode;
            }
            if !span.is_empty() {
                let frame = &interpreter.state.frame;
                outcome.tokens += usize::from(span.end > failure.at);
                (outcome.reach, outcome.stack) = (span.end, (frame.depth(), frame.hash()));
            }
        };
        self.flip(context);
        if matches!(stop, Stop::Done) && end == context.str().len() {
            return Outcome { reach: usize::MAX, tokens: usize::MAX, stack: (0, 0) };
        }
        outcome
    }
}

/// Where a window ends that reaches `len` bytes past `at`: at the end of a line, if one is near.
fn window_end(text: &str, at: usize, len: usize) -> usize {
    let least = text.ceil_char_boundary(at.saturating_add(len).min(text.len()));
    let near = &text[least..text.floor_char_boundary(least + FIRST_WINDOW)];
    least + near.find('\n').map_or(near.len(), |end| end + 1)
}

/// The repair that gets farthest, if any reads [`MIN_TOKENS`]. Of equals, it is the one that leaves
/// the fewest rules open, since a missing closing bracket shows much later than an extra one.
pub fn best(context: &mut Context, failure: &Failure) -> Option<Repair> {
    let (mut contenders, mut len, mut reached) =
        (candidates::propose(context, failure), FIRST_WINDOW, 0);
    // Comments and long tokens do not count towards the window.
    let language = &failure.frame.language;
    let after = context.lex_one(language, failure.at).1;
    let start = context.original.scanner(language).skip(after).unwrap_or(after);
    loop {
        let end = window_end(context.str(), start, len);
        let outcomes: Vec<_> =
            contenders.iter().map(|it| it.trial(context, failure, end)).collect();
        let convincing = outcomes.iter().filter(|outcome| outcome.tokens >= MIN_TOKENS);
        let reach = convincing.map(|outcome| outcome.reach).max()?;
        let mut stacks = FxHashSet::default();
        let leading = contenders.into_iter().zip(outcomes).filter(|(_, outcome)| {
            outcome.reach == reach && outcome.tokens >= MIN_TOKENS && stacks.insert(outcome.stack)
        });
        let leading: Vec<_> = leading.take(MAX_CONTENDERS).collect();
        if leading.len() == 1 || reach <= reached || end == context.str().len() {
            let shallowest = leading.into_iter().min_by_key(|(_, outcome)| outcome.stack.0);
            return shallowest.map(|(repair, _)| repair);
        }
        contenders = leading.into_iter().map(|(repair, _)| repair).collect();
        (len, reached) = (len * GROWTH, reach);
    }
}
