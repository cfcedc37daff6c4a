//! Holds the standard library's languages against public test corpora:
//!
//!     cargo build && cargo run --example conformance -- FOLDER [CORPUS…]
//!
//! `FOLDER` has a folder for each corpus, laid out as its module here says. The `mdsl` binary of the
//! same build does the reading. The status is 1 if any case fails.

#![forbid(unsafe_code)]

mod csv;
mod dot;
mod json;
mod mdsl;
mod sql;

use mdsl::Mdsl;
use std::path::Path;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs every case in a corpus's folder.
type Check = fn(&Mdsl, &Path, &mut Tally) -> Result<()>;

/// Each corpus, by the name of its folder.
const CORPORA: &[(&str, Check)] =
    &[("csv", csv::check), ("dot", dot::check), ("json", json::check), ("sql", sql::check)];

#[derive(Default)]
struct Tally {
    cases: usize,
    failures: usize,
}

impl Tally {
    /// Counts a case, and prints what is wrong with it, if anything is.
    fn record(&mut self, case: impl std::fmt::Display, fault: Option<String>) {
        self.cases += 1;
        if let Some(fault) = fault {
            self.failures += 1;
            println!("FAILED {case}: {fault}");
        }
    }
}

fn run(args: &[String]) -> Result<bool> {
    let Some((folder, chosen)) = args.split_first() else {
        return Err("usage: conformance FOLDER [CORPUS…]".into());
    };
    if let Some(unknown) = chosen.iter().find(|name| CORPORA.iter().all(|(known, _)| known != name))
    {
        return Err(format!("there is no corpus `{unknown}`").into());
    }
    let mdsl = Mdsl::find()?;
    let mut all_passed = true;
    for (name, check) in CORPORA {
        if !chosen.is_empty() && !chosen.iter().any(|wanted| wanted == name) {
            continue;
        }
        let (corpus, mut tally) = (Path::new(folder).join(name), Tally::default());
        check(&mdsl, &corpus, &mut tally)
            .map_err(|error| format!("{}: {error}", corpus.display()))?;
        println!("{name}: {} of {} cases pass", tally.cases - tally.failures, tally.cases);
        all_passed &= tally.cases > 0 && tally.failures == 0;
    }
    Ok(all_passed)
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
