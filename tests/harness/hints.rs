//! The help that the habits of other languages get. Each file in `tests/hints/` starts with a
//! program that has `…` in it. Each later line has a text for that gap, `⇒`, and part of the help.

use crate::Verdict;
use crate::support::{Scratch, checkout, ensure, entries};
use libtest_mimic::Trial;
use std::path::Path;

pub fn trials() -> Vec<Trial> {
    let trial = |file: std::path::PathBuf| {
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        Trial::test(format!("hints::{name}"), move || check(&file))
    };
    entries(&checkout().join("tests/hints")).into_iter().map(trial).collect()
}

fn check(file: &Path) -> Verdict {
    let text = std::fs::read_to_string(file)?;
    let (frame, lines) = text.split_once("\n\n").ok_or("a blank line must follow the program")?;
    let (scratch, mut misses) = (Scratch::with(&[])?, String::new());
    for line in lines.lines() {
        let (mistake, help) = line.split_once("  ⇒  ").ok_or(format!("no `⇒` in: {line}"))?;
        scratch.write("a.mdsl", frame.replace('…', mistake) + "\n")?;
        let shown = scratch.mdsl(&["run", "--interpret", "a.mdsl"])?.shown();
        if !shown.lines().any(|line| line.contains("= help: ") && line.contains(help)) {
            misses += &format!("{line}\n{shown}\n");
        }
    }
    ensure(misses.is_empty(), &misses)
}
