//! Running the cases of a corpus file, and comparing each with its expectations.

use crate::Testing;
use crate::corpus::{self, Aspect, Case, Edit, normalised};
use crate::summary::{Verdict, difference};
use mdsl_build::{Input, Session, files, trees};
use mdsl_loader::Location;
use mdsl_runtime::{Error, Result, Value, collect_warnings, output};
use std::path::Path;

/// The language of a corpus file.
struct Language {
    session: Session,
    /// `None` for core.
    grammar: Option<Value>,
    /// The grammar that gives trees, once a case has needed it.
    trees: Option<Value>,
}

/// What became of a case's input. What no expectation asks about is left empty.
#[derive(Default)]
struct Observed {
    output: String,
    tree: String,
    error: Option<Error>,
}

pub fn run(file: &Path, testing: &Testing) -> Result<Vec<(String, Verdict)>> {
    let bytes = std::fs::read(file).map_err(|error| files::failure("read", file, &error))?;
    let mut session = Input::file(file).session()?;
    let (location, language) = (Location::file(file), testing.language.as_deref());
    let (grammar, text) = session.loader.open(&mut session.machine, &location, language)?;
    let mut subject = Language { session, grammar, trees: None };
    let (mut verdicts, mut edits) = (Vec::new(), Vec::new());
    for case in corpus::cases(&text)?.iter().filter(|case| testing.wants(file, &case.title)) {
        let input = Value::excerpt(&text.file_name(), &case.input.text, case.input.lines.start);
        let observed = subject.observe(case, &input);
        let verdict = judge(case, &input, observed, testing.update.then_some(&mut edits));
        verdicts.push((case.title.clone(), verdict));
    }
    if !edits.is_empty() {
        corpus::rewrite(file, &bytes, &edits)?;
    }
    Ok(verdicts)
}

impl Language {
    fn observe(&mut self, case: &Case, input: &Value) -> Observed {
        let mut observed = Observed::default();
        let wants_tree = expects(case, Aspect::Tree);
        if wants_tree {
            match quietly(|| self.tree(input)).0 {
                Ok(tree) => observed.tree = tree,
                Err(error) => return Observed { error: Some(error), ..observed },
            }
        }
        if !wants_tree || case.expectations.len() > 1 {
            let (outcome, printed) = quietly(|| self.print(input));
            observed.output = printed;
            observed.error = outcome.err().filter(|error| error.exit != Some(0));
        }
        observed
    }

    fn tree(&mut self, input: &Value) -> Result<String> {
        let trees = match &self.trees {
            Some(trees) => trees,
            None => self.trees.insert(trees::grammar(&mut self.session, self.grammar.clone())?),
        };
        trees::show(&mut self.session, trees, input.clone())
    }

    /// Prints what `mdsl run` would.
    fn print(&mut self, input: &Value) -> Result<()> {
        let value = self.session.read(self.grammar.as_ref(), input.clone())?;
        output::write_result(&self.session.result_of(value)?)
    }
}

/// Runs `work`, and gives what it prints, but for warnings.
fn quietly<T>(work: impl FnOnce() -> T) -> (T, String) {
    output::capture(|| collect_warnings(work).0)
}

fn expects(case: &Case, wanted: Aspect) -> bool {
    case.expectations.iter().any(|(aspect, _)| *aspect == wanted)
}

/// An error as a case expects it. Lines count from the input's first, so that cases can move.
fn error_line(error: &Error, case: &Case, input: &Value) -> String {
    let mut places = [&error.place].into_iter().chain(error.labels.iter().map(|(place, _)| place));
    let root = |place: &Value| place.root().map(|root| root.bits());
    let position = places.find(|place| root(place) == root(input)).and_then(Value::position);
    let position =
        position.map(|it| format!("{}:{}: ", it.line - case.input.lines.start, it.column));
    position.unwrap_or_default() + &error.clone().with_exit_explained().message
}

/// With `edits`, an expectation that differs is updated there. Whether a case ends in an error is
/// never updated: that is for its author to say.
fn judge(case: &Case, input: &Value, observed: Observed, edits: Option<&mut Vec<Edit>>) -> Verdict {
    let Observed { output, tree, error } = observed;
    let got = |aspect| match aspect {
        Aspect::Output => normalised(&output),
        Aspect::Tree => normalised(&tree),
        Aspect::Error => {
            normalised(&error.as_ref().map_or(String::new(), |it| error_line(it, case, input)))
        }
    };
    if case.expectations.is_empty() {
        let Some(edits) = edits else { return Verdict::failure("", expects_nothing(case)) };
        let aspect = if error.is_some() { Aspect::Error } else { Aspect::Output };
        edits.push(case.input.followed_by(aspect, &got(aspect)));
        return Verdict::Updated;
    }
    match (&error, expects(case, Aspect::Error)) {
        (Some(error), false) => return Verdict::failure(&output, error.clone()),
        (None, true) => {
            let error = Error::new("this case expects an error, but there is none");
            return Verdict::failure(&output, error.at(&case.input.marker));
        }
        _ => {}
    }
    let all = case.expectations.iter().map(|(aspect, section)| (aspect, section, got(*aspect)));
    let differing: Vec<_> = all.filter(|(_, section, got)| section.text != *got).collect();
    if differing.is_empty() {
        return Verdict::Passed;
    }
    if let Some(edits) = edits {
        edits.extend(differing.iter().map(|(_, section, got)| section.replaced(got)));
        return Verdict::Updated;
    }
    let shown = differing.iter().map(|(aspect, section, got)| {
        let (file, line, word) = (input.file_name(), section.lines.start, aspect.word());
        let lines = difference(&section.text, got);
        format!("{file}:{line}: the {word} differs (- expected, + got)\n{lines}")
    });
    Verdict::Failed(shown.collect())
}

fn expects_nothing(case: &Case) -> Error {
    Error::new("this case expects nothing")
        .at(&case.input.marker)
        .help("add `--- output`, `--- tree` or `--- error` after its input")
        .help("`mdsl test --update` writes what it gives now")
}
