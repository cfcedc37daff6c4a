//! The output of `mdsl test`: a line for each test, then the failures and the totals.

use anstyle::{AnsiColor, Style};
use mdsl_runtime::{Error, Result, output, render};
use similar::TextDiff;
use std::path::Path;

pub enum Verdict {
    Passed,
    /// Its expectation has been rewritten.
    Updated,
    /// With what to show.
    Failed(String),
}

#[derive(Default)]
pub struct Summary {
    passed: usize,
    updated: usize,
    /// Each name, with what to show.
    failures: Vec<(String, String)>,
}

/// The results go to standard output.
fn has_colour() -> bool {
    output::takes_colour(mdsl_runtime::host::Stream::Stdout)
}

fn painted(text: &str, colour: AnsiColor) -> String {
    let style = if has_colour() { colour.on_default() } else { Style::new() };
    format!("{style}{text}{style:#}")
}

pub fn full_name(file: &Path, title: &str) -> String {
    format!("{}: {title}", file.display())
}

impl Verdict {
    /// The failure of a test that printed something, and then ended in `error`.
    pub fn failure(printed: &str, error: Error) -> Verdict {
        let gap = if printed.is_empty() || printed.ends_with('\n') { "" } else { "\n" };
        let error = render(&error.with_exit_explained(), has_colour());
        Verdict::Failed(format!("{printed}{gap}{error}"))
    }
}

/// The lines that differ, among a few that do not.
pub fn difference(expected: &str, got: &str) -> String {
    let differences = TextDiff::from_lines(expected, got);
    let mut text = String::new();
    for (index, hunk) in differences.unified_diff().iter_hunks().enumerate() {
        text += if index == 0 { "" } else { "  …\n" };
        for change in hunk.iter_changes() {
            let line = change.value().trim_end_matches('\n');
            let end = if line.ends_with(char::is_whitespace) { "⏎" } else { "" };
            text += &match change.tag() {
                similar::ChangeTag::Equal => format!("  {line}"),
                similar::ChangeTag::Delete => painted(&format!("- {line}{end}"), AnsiColor::Red),
                similar::ChangeTag::Insert => painted(&format!("+ {line}{end}"), AnsiColor::Green),
            };
            text.push('\n');
        }
    }
    text
}

impl Summary {
    /// Counts and lists the tests of one file.
    pub fn add(&mut self, file: &Path, verdicts: Vec<(String, Verdict)>) -> Result<()> {
        for (title, verdict) in verdicts {
            self.note(full_name(file, &title), verdict)?;
        }
        output::try_flush()
    }

    /// Counts a file that cannot be loaded as one failure.
    pub fn add_broken(&mut self, file: &Path, verdict: Verdict) -> Result<()> {
        self.note(file.display().to_string(), verdict)
    }

    fn note(&mut self, name: String, verdict: Verdict) -> Result<()> {
        let mark = match verdict {
            Verdict::Passed => {
                self.passed += 1;
                painted("ok     ", AnsiColor::Green)
            }
            Verdict::Updated => {
                self.updated += 1;
                painted("updated", AnsiColor::Yellow)
            }
            Verdict::Failed(details) => {
                self.failures.push((name.clone(), details));
                painted("FAILED ", AnsiColor::Red)
            }
        };
        output::write(&format!("{mark} {name}\n"))
    }

    /// Shows the failures and the totals. The command fails if a test did, or if `filters` let
    /// none through.
    pub fn conclude(self, filters: &[String]) -> Result<()> {
        let Summary { passed, updated, failures } = self;
        if passed + updated + failures.len() == 0 {
            if filters.is_empty() {
                return output::write("there are no tests\n");
            }
            return Err(Error::new(format!("no test matches `{}`", filters.join("` or `")))
                .help("a filter is part of a test's title, or of its file's name"));
        }
        for (name, details) in &failures {
            output::write(&format!("\n{} {name}\n{details}", painted("FAILED", AnsiColor::Red)))?;
        }
        let updated = if updated == 0 { String::new() } else { format!(", {updated} updated") };
        output::write(&format!("\n{passed} passed{updated}, {} failed\n", failures.len()))?;
        if failures.is_empty() { Ok(()) } else { Err(Error::exit(1)) }
    }
}
