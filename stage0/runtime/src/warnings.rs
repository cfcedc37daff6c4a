//! Where warnings go: to standard error, or to a tool that collects them.

use crate::error::render_warning;
use crate::{Problem, effect_log, output};
use std::cell::RefCell;

/// Each with its rendered text.
type Warnings = Vec<(Problem, String)>;

thread_local! {
    static COLLECTED: RefCell<Option<Warnings>> = const { RefCell::new(None) };
}

/// Shows a warning on standard error, unless warnings are being collected.
pub fn warn(problem: &Problem) {
    let rendered = |colour| render_warning(problem, colour);
    effect_log::record("it warns");
    COLLECTED.with_borrow_mut(|collected| match collected {
        Some(warnings) => warnings.push((problem.clone(), rendered(false))),
        None => output::diagnose(&rendered(output::colour())),
    });
}

/// Runs `work`, and gives its warnings instead of showing them.
pub fn collect_warnings<T>(work: impl FnOnce() -> T) -> (T, Warnings) {
    let outer = COLLECTED.replace(Some(Vec::new()));
    let result = work();
    (result, COLLECTED.replace(outer).unwrap_or_default())
}
