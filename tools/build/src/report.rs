//! What a command says about its own work, on standard error.

use mdsl_runtime::output;
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

/// Work that is over by then shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Verbosity {
    #[default]
    Silent,
    /// On a terminal, long work says what it is doing.
    Progress,
    /// Also a line for each thing that is compiled or reused.
    Verbose,
}

/// What is under way, innermost last.
type Activities = Mutex<Vec<String>>;

#[derive(Default)]
pub struct Report {
    verbose: bool,
    activities: Arc<Activities>,
}

/// Work that is under way until this is dropped.
pub struct Activity(Arc<Activities>);

impl Report {
    pub fn new(verbosity: Verbosity) -> Report {
        let report = Report { verbose: verbosity == Verbosity::Verbose, ..Report::default() };
        if verbosity != Verbosity::Silent && std::io::stderr().is_terminal() {
            let activities = Arc::downgrade(&report.activities);
            std::thread::Builder::new().spawn(move || show_progress(&activities)).ok();
        }
        report
    }

    pub fn compiling(&self, what: impl Display) -> Activity {
        if let Ok(mut activities) = self.activities.lock() {
            activities.push(format!("compiling {what} ..."));
        }
        Activity(self.activities.clone())
    }

    /// `uncached` says why it will have to be compiled again.
    pub fn compiled(&self, what: impl Display, uncached: Option<String>) {
        self.detail(format_args!("compiled {what}{}", remark(uncached)));
    }

    /// As [`Report::compiled`], for something that is added to a module's object.
    pub fn generated(&self, what: impl Display, uncached: Option<String>) {
        self.detail(format_args!("generated {what}{}", remark(uncached)));
    }

    /// Says how much of loading a file was left to machine code, if any.
    pub fn ran(&self, file: impl Display, native_steps: u64, steps: u64) {
        if native_steps > 0 {
            self.detail(format_args!(
                "ran {native_steps} of {steps} steps as machine code to load {file}"
            ));
        }
    }

    pub fn reused(&self, what: impl Display) {
        self.detail(format_args!("reused {what}"));
    }

    fn detail(&self, line: impl Display) {
        if self.verbose {
            output::flush();
            say(line);
        }
    }
}

impl Drop for Activity {
    fn drop(&mut self) {
        if let Ok(mut activities) = self.0.lock() {
            activities.pop();
        }
    }
}

fn remark(uncached: Option<String>) -> String {
    uncached.map(|why| format!(" (not cached: {why})")).unwrap_or_default()
}

/// Goes around [`output`], for which it would count as something that a module has written.
fn say(line: impl Display) {
    std::io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}

/// Shows whole lines, so that what a module prints meanwhile stays legible.
fn show_progress(activities: &Weak<Activities>) {
    let mut shown = String::new();
    std::thread::sleep(PATIENCE);
    while let Some(activities) = activities.upgrade() {
        if let Ok(activities) = activities.lock()
            && let Some(innermost) = activities.last().filter(|&it| *it != shown)
        {
            say(innermost);
            shown.clone_from(innermost);
        }
        std::thread::sleep(INTERVAL);
    }
}
