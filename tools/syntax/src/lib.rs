//! A text's tree and all its syntax errors, from its grammar and with no action run.
//!
//! A `interpreter` steps through the grammar's table as the generated parser would. Where it fails,
//! `repair` tries small edits of the text and keeps the one after which the walk gets furthest;
//! if none helps, `resync` passes over text until some open rule can go on. What only the grammar's
//! own code can decide comes from a `recording` of the real parser, or else from a `guess`.

#![forbid(unsafe_code)]

mod annotations;
mod brackets;
mod context;
mod interpreter;
mod language;
mod panic_mode;
mod recording;
mod recovery;
mod repair;
mod state;
mod tree;
mod view;

pub use context::{Ask, Request};
pub use interpreter::trace::Decision;
pub use language::Expected;
pub use recording::Recording;
pub use tree::{Child, Node, Syntax, Token, TokenKind};
pub use view::Edit;

use context::{Context, GuestCache};
use interpreter::trace;
use language::Languages;
use mdsl_runtime::{Error, Result};
use recovery::{Goal, Recovery};

/// Keeps what it has worked out about each grammar, from one text to the next.
#[derive(Default)]
pub struct Analyser {
    languages: Languages,
    guests: GuestCache,
}

impl Analyser {
    fn context<'a, 'b: 'a>(&'a mut self, request: Request<'b>) -> Result<Context<'a>> {
        Context::new(&mut self.languages, &mut self.guests, request)
    }

    /// The tree and the errors. With a witness, those start with the real parser's own.
    pub fn syntax(&mut self, request: Request) -> Result<Syntax> {
        let mut recovery = Recovery::new(self.context(request)?, Goal::Tree);
        recovery.run();
        Ok(recovery.into_syntax())
    }

    /// The errors alone.
    pub fn errors(&mut self, request: Request) -> Result<Vec<Error>> {
        let mut recovery = Recovery::new(self.context(request)?, Goal::Errors);
        recovery.run();
        Ok(recovery.errors())
    }

    /// The tokens that can stand at `offset` of the text's source, given all that is before it.
    pub fn expected(&mut self, request: Request, offset: usize) -> Result<Vec<Expected>> {
        let mut context = self.context(request)?;
        if !context.cut_at(offset) {
            return Ok(Vec::new());
        }
        let mut recovery = Recovery::new(context, Goal::Expected);
        recovery.run();
        Ok(recovery.expected())
    }

    /// The parser's decisions, up to the first error.
    pub fn trace(&mut self, request: Request) -> Result<Vec<Decision>> {
        Ok(trace::trace(&mut self.context(request)?))
    }
}
