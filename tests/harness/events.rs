//! What a command compiles and reuses, as the [`Event`]s of `mdsl_build` and not the prose of `-v`.
//!
//! A command needs a process of its own, for its folder, cache and output. So the harness starts
//! itself again, calls there what `mdsl` would call, and writes the events to a file.

use crate::Verdict;
use crate::support::{self, Outcome, ensure};
use libtest_mimic::Failed;
use mdsl_build::report::Event;
use mdsl_build::{Input, Outputs};
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Names the file for the events, in the process that performs a command.
pub const LOG: &str = "EVENT_LOG";

/// Names an archive of objects, for that process to use as if they had been shipped with it.
pub const ARCHIVE: &str = "SHIPPED_ARCHIVE";

pub struct Observed {
    pub outcome: Outcome,
    pub events: Vec<Event>,
}

impl Observed {
    /// As [`ensure`], showing the events.
    pub fn ensure(&self, holds: bool, otherwise: &str) -> Verdict {
        ensure(holds, &format!("{otherwise}: {:#?}", self.events))
    }

    /// The steps of running `module` from its source, and how many of them were in baseline code.
    pub fn steps(&self, module: &str) -> Result<(u64, u64), Failed> {
        let steps = self.events.iter().find_map(|event| match event {
            Event::ModuleCompiled { file, steps, baseline_steps, .. } if file == module => {
                Some((*steps, *baseline_steps))
            }
            _ => None,
        });
        steps.ok_or_else(|| format!("{module} was not compiled: {:#?}", self.events).into())
    }

    /// The modules that were run from their sources, each with the reason if it was not cached.
    pub fn compiled(&self) -> Vec<(&str, Option<&str>)> {
        let modules = self.events.iter().filter_map(|event| match event {
            Event::ModuleCompiled { file, uncached, .. } => {
                Some((file.to_str()?, uncached.as_deref()))
            }
            _ => None,
        });
        modules.collect()
    }

    /// The modules that were given baseline code.
    pub fn generated(&self) -> Vec<&str> {
        let modules = self.events.iter().filter_map(|event| match event {
            Event::BaselineGenerated { file, .. } => file.to_str(),
            _ => None,
        });
        modules.collect()
    }

    pub fn includes(&self, event: Event) -> Verdict {
        self.ensure(self.events.contains(&event), &format!("{event:?} is missing"))
    }
}

/// Does what the `mdsl` command would, which must succeed. It is `check`, `run`, `run --interpret`
/// or `build`, with a file. Besides, `ship MODULE FILE` writes an archive of objects.
pub fn observe(mdsl: &Command) -> Result<Observed, Failed> {
    let log = tempfile::NamedTempFile::new()?;
    let folder = mdsl.get_current_dir().unwrap_or(Path::new("."));
    let mut child = support::command(env::current_exe()?, folder);
    for (name, value) in mdsl.get_envs() {
        match value {
            Some(value) => child.env(name, value),
            None => child.env_remove(name),
        };
    }
    let outcome = support::run(child.args(mdsl.get_args()).env(LOG, log.path()))?;
    ensure(outcome.status == 0, &outcome.shown())?;
    let events =
        fs::read_to_string(log)?.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    Ok(Observed { outcome, events })
}

/// The process that [`observe`] starts.
pub fn perform() -> ! {
    if let Some(archive) = env::var_os(ARCHIVE) {
        mdsl_build::use_shipped(fs::read(archive).unwrap().leak());
    }
    std::process::exit(mdsl_build::conclude(|| {
        let args: Vec<_> = env::args().skip(1).collect();
        let input = |file| Input { observer: Some(record), ..Input::file(file) };
        match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["check", file] => mdsl_inspect::check(&input(file), false),
            ["run", file] => mdsl_build::run(&input(file), false, &[]),
            ["run", "--interpret", file] => mdsl_build::run(&input(file), true, &[]),
            ["build", file] => mdsl_build::build(&input(file), &Outputs::default()),
            ["ship", module, file] => mdsl_build::shipping::archive_of(&[module.to_owned()])
                .map(|archive| fs::write(file, archive).unwrap()),
            _ => panic!("the harness cannot observe {args:?}"),
        }
    }))
}

fn record(event: &Event) {
    let mut log = fs::File::options().append(true).open(env::var_os(LOG).unwrap()).unwrap();
    writeln!(log, "{}", serde_json::to_string(event).unwrap()).unwrap();
}
