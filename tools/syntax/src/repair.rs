//! Choosing a repair. Every proposal reads a short stretch of the text; those that get furthest
//! read a longer one, until one is left or they stop at the same place.

use crate::context::Context;
use crate::edits;
use crate::guess::{Guess, Site};
use crate::state::{Checkpoint, Frame};
use crate::view::{Edit, View};
use crate::walk::{Stop, Walk};
use rustc_hash::FxHashSet;

/// How many bytes past the failure the first stretch reaches, at least.
const FIRST_STRETCH: usize = 160;
const GROWTH: usize = 8;
/// The most proposals that go on to a longer stretch.
const MAX_RIVALS: usize = 8;
/// A repair must let so many tokens be read from the failure on, or else all the text.
const CONVINCING: usize = 2;
/// The most steps that a trial may take for each byte of its stretch.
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
    /// Tests whose guessed outcomes are turned round.
    pub flips: Vec<Site>,
}

/// How far a repair lets a walk get.
#[derive(Default)]
struct Outcome {
    /// The end of its last token, or more than any if it has read all the text.
    reach: usize,
    /// How many tokens it has read from the failure on.
    tokens: usize,
    /// The depth and the hash of its stack at its last token.
    stack: (usize, u64),
}

impl Repair {
    /// A walk over the repaired text up to `end`.
    pub fn walk(&self, context: &Context, from: &Checkpoint, end: usize) -> Walk {
        let end = self.edit.as_ref().map_or(end, |edit| edit.range.end.max(end));
        Walk::new(View::of(&context.text, from.span.end..end, self.edit.as_ref()), from)
    }

    /// Turns the guesses round; a second time, back.
    pub fn flip(&self, context: &mut Context) {
        for site in &self.flips {
            if !context.flipped.remove(site) {
                context.flipped.insert(*site);
            }
        }
    }

    fn trial(&self, context: &mut Context, failure: &Failure, end: usize) -> Outcome {
        let mut walk = self.walk(context, &failure.checkpoints[self.from], end);
        walk.fuel = STEPS_PER_BYTE * (FIRST_STRETCH + walk.view.text().len());
        let mut outcome = Outcome::default();
        self.flip(context);
        let stop = loop {
            let span = match walk.next(context) {
                Ok(span) => span,
                Err(stop) => break stop,
            };
            // To hide the failure in a guest that cannot be read is no repair.
            if walk.bracketed.start <= failure.at && failure.at < walk.bracketed.end {
                break Stop::Blind;
            }
            if !span.is_empty() {
                let frame = &walk.state.frame;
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

/// Where a stretch ends that reaches `len` bytes past `at`: at the end of a line, if one is near.
fn stretch_end(text: &str, at: usize, len: usize) -> usize {
    let least = text.ceil_char_boundary(at.saturating_add(len).min(text.len()));
    let near = &text[least..text.floor_char_boundary(least + FIRST_STRETCH)];
    least + near.find('\n').map_or(near.len(), |end| end + 1)
}

/// The repair that gets furthest, if it is convincing. Of equals, it is the one that leaves the
/// fewest rules open, since a bracket too few shows much later than one too many.
pub fn best(context: &mut Context, failure: &Failure) -> Option<Repair> {
    let (mut rivals, mut len, mut reached) = (edits::propose(context, failure), FIRST_STRETCH, 0);
    // Comments and long tokens do not count towards the stretch.
    let language = &failure.frame.language;
    let after = context.piece(language, failure.at).1;
    let start = context.original.probe(language).skip(after).unwrap_or(after);
    loop {
        let end = stretch_end(context.str(), start, len);
        let outcomes: Vec<_> = rivals.iter().map(|it| it.trial(context, failure, end)).collect();
        let convincing = outcomes.iter().filter(|outcome| outcome.tokens >= CONVINCING);
        let reach = convincing.map(|outcome| outcome.reach).max()?;
        let mut stacks = FxHashSet::default();
        let leading = rivals.into_iter().zip(outcomes).filter(|(_, outcome)| {
            outcome.reach == reach && outcome.tokens >= CONVINCING && stacks.insert(outcome.stack)
        });
        let leading: Vec<_> = leading.take(MAX_RIVALS).collect();
        if leading.len() == 1 || reach <= reached || end == context.str().len() {
            let shallowest = leading.into_iter().min_by_key(|(_, outcome)| outcome.stack.0);
            return shallowest.map(|(repair, _)| repair);
        }
        rivals = leading.into_iter().map(|(repair, _)| repair).collect();
        (len, reached) = (len * GROWTH, reach);
    }
}
