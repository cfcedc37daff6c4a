//! A file's errors and warnings, as `mdsl check` finds them.

use crate::loading::{Document, load_afresh};
use crate::sources::{Place, Sources};
use mdsl_runtime::{Error, Value, collect_warnings};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct Problem {
    pub is_error: bool,
    /// With a line for each piece of help.
    pub message: String,
    pub place: Place,
    pub labels: Vec<(Place, String)>,
}

pub fn find(document: &Document, sources: &mut Sources) -> Vec<Problem> {
    let ((errors, import), warnings) = collect_warnings(|| errors(document));
    let first_line = document.text.lines().next().unwrap_or_default();
    let start = Place { source: 0, span: 0..first_line.len() };
    let mut placer =
        Placer { fallback: sources.place(&import).filter(is_own).unwrap_or(start), sources };
    let mut problems: Vec<_> = errors.iter().map(|error| placer.problem(error, true)).collect();
    let echo = errors.first().zip(problems.first()).and_then(|(it, there)| placer.echo(it, there));
    problems.extend(echo);
    problems.extend(warnings.iter().map(|(warning, _)| placer.problem(warning, false)));
    problems
}

/// Also gives the import that failed, if one did.
fn errors(document: &Document) -> (Vec<Error>, Value) {
    let mut session = match document.session() {
        Ok(session) => session,
        Err(error) => return (vec![error], Value::NIL),
    };
    session.loader.hooks.recovery.watch();
    // An object for every keystroke would crowd the cache.
    let loaded = if document.is_saved() {
        Ok(Value::NIL)
    } else {
        load_afresh(&mut session, &document.location())
    };
    let first = loaded.and_then(|_| session.program()).err();
    let further = session.loader.hooks.recovery.take_errors();
    let errors = first.map_or(Vec::new(), |first| [vec![first], further].concat());
    (errors, session.loader.failed_import.clone())
}

fn is_own(place: &Place) -> bool {
    place.source == 0
}

struct Placer<'a> {
    sources: &'a mut Sources,
    /// Where to show what has no place in the file: at the import that failed, or else at the top.
    fallback: Place,
}

impl Placer<'_> {
    fn place(&mut self, value: &Value) -> Option<Place> {
        value.is_user_place().then(|| self.sources.place(value))?
    }

    /// One that arose while this file was being read is shown at the text that was.
    fn problem(&mut self, problem: &mdsl_runtime::Problem, is_error: bool) -> Problem {
        let help = problem.help.iter().map(|help| format!("\nhelp: {help}"));
        let message = help.fold(problem.message.clone(), |message, help| message + &help);
        let labels = problem.labels.iter();
        let mut labels: Vec<_> =
            labels.filter_map(|(place, text)| Some((self.place(place)?, text.clone()))).collect();
        let mut place = self.place(&problem.place).unwrap_or_else(|| self.fallback.clone());
        if let Some(own) = labels.iter_mut().find(|(label, _)| is_own(label) && !is_own(&place)) {
            (place, *own) = (own.0.clone(), (place, "it arises here".to_owned()));
        }
        Problem { is_error, message, place, labels }
    }

    /// What to show in this file, if the error that stopped it lies in another.
    fn echo(&self, error: &Error, there: &Problem) -> Option<Problem> {
        (!is_own(&there.place)).then(|| Problem {
            is_error: true,
            message: format!("in {}: {}", error.place.file_name(), error.message),
            place: self.fallback.clone(),
            labels: vec![(there.place.clone(), error.message.clone())],
        })
    }
}
