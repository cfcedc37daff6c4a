//! Runs mdsl beside its peers on generated data, checks that they agree, and prints Markdown
//! tables of CPU time and peak memory against the targets:
//!
//!     cargo build --release && cargo run --release --example bench -- [NAME…]
//!
//! The status is 1 if a target is missed, and 2 if a program fails or the answers differ.

#![forbid(unsafe_code)]

mod answers;
mod edit;
mod growth;
mod json;
mod kernels;
mod lox;
mod lsp;
mod measure;
mod programs;
mod project;
mod replies;
mod sql;
mod table;
mod variants;
mod workspace;

use clap::Parser;
use std::path::PathBuf;
use std::process::ExitCode;
use table::Table;
use workspace::Workspace;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Benchmarks that share their peers and a table.
struct Group {
    name: &'static str,
    title: &'static str,
    works: &'static [&'static str],
    /// Measures those of the works that were chosen.
    run: fn(&Workspace, &[&str], &mut Table) -> Result<()>,
}

/// The first column of a table of works.
const fn names<T: Copy, const N: usize>(works: [(&'static str, T); N]) -> [&'static str; N] {
    let mut names = [""; N];
    let mut index = 0;
    while index < N {
        names[index] = works[index].0;
        index += 1;
    }
    names
}

const GROUPS: &[Group] = &[
    programs::GROUP,
    kernels::GROUP,
    variants::GROUP,
    json::GROUP,
    sql::GROUP,
    lox::GROUP,
    edit::GROUP,
    growth::GROUP,
    lsp::GROUP,
];

/// Measures mdsl against its peers
#[derive(Parser)]
struct Options {
    /// A group, such as `json`, or one of its works, such as `json/numbers`; by default all
    names: Vec<String>,
    /// The binary to measure, instead of the one that was built with this command
    #[arg(long, value_name = "PATH")]
    mdsl: Option<PathBuf>,
    /// The fastest of this many runs counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
    /// Leaves the data and the executables in this folder, for a profiler
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

impl Group {
    fn chosen(&self, names: &[String]) -> Vec<&'static str> {
        let named = |work: &&str| {
            let whole = format!("{}/{work}", self.name);
            names.is_empty() || names.iter().any(|name| name == self.name || *name == whole)
        };
        self.works.iter().copied().filter(named).collect()
    }
}

fn check_names(names: &[String]) -> Result<()> {
    let is_known = |name: &[String]| GROUPS.iter().any(|group| !group.chosen(name).is_empty());
    let Some(unknown) = names.chunks(1).find(|name| !is_known(name)) else { return Ok(()) };
    let known: Vec<_> =
        GROUPS.iter().map(|it| format!("  {}/{{{}}}", it.name, it.works.join(","))).collect();
    Err(format!("there is no benchmark `{}`; there are:\n{}", unknown[0], known.join("\n")).into())
}

/// Gives whether all targets were met.
fn benchmark(options: Options) -> Result<bool> {
    check_names(&options.names)?;
    let scratch = tempfile::tempdir()?;
    let folder = options.keep.as_deref().unwrap_or(scratch.path());
    let mut all_met = true;
    for group in GROUPS {
        let works = group.chosen(&options.names);
        if !works.is_empty() {
            let workspace = Workspace::new(folder, group.name, options.mdsl.clone(), options.runs)?;
            let mut table = Table::start(group.title);
            (group.run)(&workspace, &works, &mut table)?;
            all_met &= table.finish();
        }
    }
    Ok(all_met)
}

fn main() -> ExitCode {
    match measure::serve().unwrap_or_else(|| benchmark(Options::parse())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
