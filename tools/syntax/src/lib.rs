//! Error-tolerant parsing for tools: a text's syntax tree, all its syntax errors, and the tokens
//! that can come next, with no action run.
//!
//! A generated parser stops at its first error. Here an `interpreter` steps through the same parse
//! table with the same scanner, and `recovery` restarts it after each error, in one of two ways:
//!
//! 1. `repair` tries small edits of the text, and keeps the one after which parsing gets farthest.
//! 2. If none helps, `panic_mode` discards text until some active rule can go on.
//!
//! Semantic predicates and hand-written parsers are user code, which the interpreter does not run.
//! Their outcomes are replayed from a [`Recording`] of the real parser as far as that got, and
//! guessed from there on. [`mdsl_runtime::scan`] defines those terms, and *guest*, *decision* and
//! *arm*.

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

/// The entry point. It caches what it has worked out about each grammar, from one text to the next.
#[derive(Default)]
pub struct Analyser {
    languages: Languages,
    guests: GuestCache,
}

impl Analyser {
    fn context<'a, 'b: 'a>(&'a mut self, request: Request<'b>) -> Result<Context<'a>> {
        Context::new(&mut self.languages, &mut self.guests, request)
    }

    /// The tree and the errors. With a recording, the first error is the real parser's own.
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
