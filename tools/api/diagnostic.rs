//! Errors and warnings as plain data.

use mdsl_runtime::{Error, Position};
use std::fmt;

/// An error or a warning. It displays as the `mdsl` command shows it, with the source line.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    place: Option<(String, Position)>,
    rendered: String,
    exit: Option<i32>,
}

impl Diagnostic {
    pub(crate) fn error(error: Error) -> Diagnostic {
        let error = error.with_exit_explained();
        Diagnostic::new(&error, &mdsl_runtime::render(&error, false))
    }

    pub(crate) fn new(problem: &mdsl_runtime::Problem, rendered: &str) -> Diagnostic {
        Diagnostic(Box::new(Details {
            message: problem.message.clone(),
            place: problem.place.position().map(|position| (problem.place.file_name(), position)),
            rendered: rendered.trim_end().to_owned(),
            exit: problem.exit,
        }))
    }

    /// What is wrong, without its place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file that it points into, if it has a place.
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|(file, _)| file.as_str())
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|(_, position)| position.line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|(_, position)| position.column)
    }

    /// The status, if the program did not fail but called `exit`.
    pub fn exit_status(&self) -> Option<i32> {
        self.0.exit
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.rendered)
    }
}

impl std::error::Error for Diagnostic {}
