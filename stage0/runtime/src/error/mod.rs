//! The one error type, from the parser to a running program.
//!
//! An error points at a *place*: a string that was cut from a source, and so knows its file and
//! line. A primitive raises its errors with no place. Whoever runs the code then calls
//! [`Error::blame`], which picks the place in the user's own code that is most to blame.

mod confusables;
mod render;

pub use confusables::is_same_text;
pub use render::render;
pub(crate) use render::render_warning;

use crate::{Value, reading};

pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation stopped. One word wide, so that a `Result` stays cheap.
#[derive(Clone, Debug)]
pub struct Error(Box<Problem>);

/// What an [`Error`] or a warning says. Places are strings cut from a source.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub message: String,
    /// `nil` while unknown.
    pub place: Value,
    /// Where to point if no call of the user's has been made yet, or `nil`.
    pub last_resort: Value,
    /// Other places, each with what to say there.
    pub labels: Vec<(Value, String)>,
    pub help: Vec<String>,
    /// Not a fault: the program asked to end with this status. Nothing catches it.
    pub exit: Option<i32>,
    /// No handler catches it.
    pub fatal: bool,
    /// [`Error::blame`] has been applied, and does nothing more.
    pub blamed: bool,
}

impl Error {
    #[cold]
    pub fn new(message: impl Into<String>) -> Error {
        Error(Box::new(Problem { message: message.into(), ..Problem::default() }))
    }

    pub fn exit(status: i32) -> Error {
        Error(Box::new(Problem { exit: Some(status), blamed: true, ..Problem::default() }))
    }

    /// Gives an exit a message, for a host that reports it and goes on.
    pub fn with_exit_explained(mut self) -> Error {
        if let Some(status) = self.exit {
            self.message = format!("the program exited with status {status}");
        }
        self
    }

    pub fn fatal(mut self) -> Error {
        self.fatal = true;
        self
    }

    /// Points at `place`, unless the error has one. A value that is no string is ignored.
    pub fn at(mut self, place: &Value) -> Error {
        if self.place.is_nil() && place.as_str().is_some() {
            self.place = place.clone();
        }
        self
    }

    /// Points at a second place too. A value that is no string is ignored.
    pub fn label(mut self, place: &Value, text: impl Into<String>) -> Error {
        if place.as_str().is_some() {
            self.labels.push((place.clone(), text.into()));
        }
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Error {
        self.help.push(text.into());
        self
    }

    /// Adds "did you mean", if one of `known` is close to `wrong`.
    pub fn suggest<'a>(self, wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
        match suggestion(wrong, known) {
            Some(close) => self.help(format!("did you mean `{close}`?")),
            None => self,
        }
    }

    /// Decides where an error of running code points. `site` is the last call site that was reached
    /// in the user's code, as opposed to mdsl's own library, or `nil` if there has been none.
    ///
    /// An error that already points into the user's code stays there. Any other points at `site`,
    /// and also shows the text that a parser was reading; with no `site`, it points at that text.
    pub fn blame(mut self, site: &Value) -> Error {
        if std::mem::replace(&mut self.blamed, true) || self.place.is_user_place() {
            return self;
        }
        let input = reading::here().filter(Value::is_user_place);
        if !site.is_user_place() {
            if let Some(place) = input.or_else(|| self.take_users_label()) {
                self.place = place;
            } else if self.last_resort.origin().is_some_and(|origin| !origin.internal) {
                self.place = self.last_resort.clone();
            }
            return self;
        }
        self.place = site.clone();
        self.label(&input.unwrap_or_default(), "while reading this")
    }

    /// The place of the user's first label, if the error points into mdsl itself.
    fn take_users_label(&mut self) -> Option<Value> {
        let first = self.labels.iter().position(|(place, _)| place.is_user_place())?;
        (!self.place.is_nil()).then(|| self.labels.remove(first).0)
    }

    /// The error for calling a function with `given` arguments where it takes `wanted`, or at
    /// least that many if it is variadic (`packs`). Neither count includes the continuation of a
    /// script call.
    pub fn arity(function: &str, wanted: usize, packs: bool, given: usize) -> Error {
        let function =
            if function.is_empty() { "this function".to_owned() } else { format!("`{function}`") };
        let least = if packs { "at least " } else { "" };
        let plural = if wanted == 1 { "" } else { "s" };
        Error::new(format!("{function} takes {least}{wanted} argument{plural}, but got {given}"))
    }

    pub fn not_callable(callee: &Value) -> Error {
        Error::new(format!("cannot call {}", callee.described()))
    }

    pub fn not_a_condition(value: &Value) -> Error {
        Error::new(format!("a condition must be true or false, but this is {}", value.described()))
    }

    pub fn not_spliceable(value: &Value) -> Error {
        Error::new(format!("only a tuple can be spliced, but this is {}", value.described()))
    }

    pub fn no_continuation(primitive: &str) -> Error {
        Error::new(format!("`{primitive}` needs a continuation"))
    }

    /// The error for reaching a body whose guard is `never`.
    pub fn never_active() -> Error {
        Error::new("the file stopped without a value")
            .help("this guard does not hold, so nothing is left to run")
    }

    /// The error for using up a budget of steps.
    pub fn too_long() -> Error {
        Error::new("this takes too many steps, so it was stopped")
            .help("is there a loop that never ends?")
            .fatal()
    }
}

impl std::ops::Deref for Error {
    type Target = Problem;

    fn deref(&self) -> &Problem {
        &self.0
    }
}

impl std::ops::DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Problem {
        &mut self.0
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&render(self, false))
    }
}

impl std::error::Error for Error {}

/// The word in `known` that `wrong` is most likely a misspelling of, by edit distance.
pub fn suggestion<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let len = wrong.chars().count();
    let (lower, limit) = (wrong.to_lowercase(), (len / 3).max(1).min(len.saturating_sub(1)));
    let distance = |word: &str| {
        if !wrong.is_ascii() && is_same_text(word, wrong) {
            return Some(0);
        }
        let is_near = word.chars().count().abs_diff(len) <= limit;
        is_near.then(|| strsim::osa_distance(&lower, &word.to_lowercase()))
    };
    known
        .into_iter()
        .filter(|word| *word != wrong && len <= 200)
        .filter_map(|word| Some((distance(word)?, word)))
        .filter(|(distance, _)| *distance <= limit)
        .min()
        .map(|(_, word)| word)
}
