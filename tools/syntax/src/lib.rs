//! A text's tree and all its syntax errors, from its grammar and with no action run.
//!
//! A `walk` steps through the grammar's table as the generated parser would. Where it fails,
//! `repair` tries small edits of the text and keeps the one after which the walk gets furthest;
//! if none helps, `resync` passes over text until some open rule can go on. What only the grammar's
//! own code can decide comes from a `witness` of the real parser, or else from a `guess`.

mod context;
mod edits;
mod guess;
mod language;
mod repair;
mod resync;
mod state;
mod survey;
mod trace;
mod tree;
mod view;
mod walk;
mod witness;

pub use context::Ask;
pub use trace::Decision;
pub use tree::{Child, Node, Syntax, Token, TokenKind};
pub use view::Edit;
pub use witness::Witness;

use context::Context;
use language::Languages;
use mdsl_runtime::{Error, Result, Value};
use std::rc::Rc;
use survey::{Goal, Survey};

/// Keeps what it has worked out about each grammar, from one text to the next.
#[derive(Default)]
pub struct Surveyor {
    languages: Languages,
    guests: guess::Guests,
}

/// A text, to be read from the first entry of its grammar.
pub struct Subject<'a> {
    pub grammar: &'a Value,
    pub text: &'a Value,
    /// What the real parser did with it.
    pub witness: Option<&'a Witness>,
    pub ask: Ask<'a>,
}

/// A token that can come next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expected {
    /// For a literal, its text.
    pub name: Rc<str>,
    pub is_literal: bool,
    pub language: Rc<str>,
}

impl Surveyor {
    /// The tree and the errors. With a witness, those start with the real parser's own.
    pub fn syntax(&mut self, subject: Subject) -> Result<Syntax> {
        let mut survey = Survey::new(Context::new(self, subject)?, Goal::Tree);
        survey.run();
        Ok(survey.into_syntax())
    }

    /// The errors alone.
    pub fn errors(&mut self, subject: Subject) -> Result<Vec<Error>> {
        let mut survey = Survey::new(Context::new(self, subject)?, Goal::Errors);
        survey.run();
        Ok(survey.errors())
    }

    /// The tokens that can stand at `offset` of the text's source, given all that is before it.
    pub fn expected(&mut self, subject: Subject, offset: usize) -> Result<Vec<Expected>> {
        let mut context = Context::new(self, subject)?;
        if !context.cut_at(offset) {
            return Ok(Vec::new());
        }
        let mut survey = Survey::new(context, Goal::Wanted);
        survey.run();
        Ok(survey.expected())
    }

    /// The parser's decisions, up to the first error.
    pub fn trace(&mut self, subject: Subject) -> Result<Vec<Decision>> {
        Ok(trace::trace(&mut Context::new(self, subject)?))
    }
}
