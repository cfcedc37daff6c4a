//! What a command says about its own work: an [`Event`] for each thing that is compiled or reused,
//! which `-v` prints, and the progress of long work.

use mdsl_runtime::output;
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

/// Work that is over by then shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(250);

/// Something that has been compiled or reused. `uncached` says why the next command will have to
/// compile it again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Event {
    /// A module was run from its source. That took the evaluator `steps`, with those of its
    /// imports; `baseline_steps` of them ran as baseline code.
    ModuleCompiled {
        file: PathBuf,
        steps: u64,
        baseline_steps: u64,
        uncached: Option<String>,
    },
    ModuleReused {
        file: PathBuf,
    },
    /// Baseline code was added to a module's object.
    BaselineGenerated {
        file: PathBuf,
        uncached: Option<String>,
    },
    /// The whole program was compiled to machine code.
    ProgramCompiled {
        uncached: Option<String>,
    },
    ProgramReused,
    /// Compiling the program took some functions' code from its last compilation.
    FunctionsReused {
        reused: usize,
        compiled: usize,
    },
}

impl Display for Event {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let remark = |uncached: &Option<String>| {
            uncached.as_ref().map(|why| format!(" (not cached: {why})")).unwrap_or_default()
        };
        match self {
            Event::ModuleCompiled { file, steps, baseline_steps, uncached } => {
                let file = file.display();
                if *baseline_steps > 0 {
                    writeln!(
                        out,
                        "ran {baseline_steps} of {steps} steps as machine code to load {file}"
                    )?;
                }
                write!(out, "compiled {file}{}", remark(uncached))
            }
            Event::ModuleReused { file } => write!(out, "reused {}", file.display()),
            Event::BaselineGenerated { file, uncached } => {
                write!(out, "generated machine code for {}{}", file.display(), remark(uncached))
            }
            Event::ProgramCompiled { uncached } => {
                write!(out, "compiled machine code{}", remark(uncached))
            }
            Event::ProgramReused => write!(out, "reused machine code"),
            Event::FunctionsReused { reused, compiled } => {
                write!(
                    out,
                    "reused the machine code of {reused} of {} functions",
                    reused + compiled
                )
            }
        }
    }
}

/// The observer for `-v`, which writes each event to standard error.
pub fn print(event: &Event) {
    output::flush();
    say(event);
}

/// What is under way, innermost last.
type Activities = Mutex<Vec<String>>;

#[derive(Clone, Default)]
pub struct Report {
    observer: Option<fn(&Event)>,
    activities: Arc<Activities>,
}

/// Work that is under way until this is dropped.
pub struct Activity(Arc<Activities>);

impl Report {
    pub fn new(shows_progress: bool, observer: Option<fn(&Event)>) -> Report {
        let report = Report { observer, ..Report::default() };
        if shows_progress && std::io::stderr().is_terminal() {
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

    pub fn emit(&self, event: Event) {
        if let Some(observer) = self.observer {
            observer(&event);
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
