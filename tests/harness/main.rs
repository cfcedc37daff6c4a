//! The end-to-end tests. They run the `mdsl` binary as a user would; `tests/README.md` says how
//! to add one.

#![forbid(unsafe_code)]

mod architecture;
mod baseline;
mod bootstrap;
mod cache;
mod cases;
mod command;
mod compatibility;
mod depfiles;
mod doc;
mod docs;
mod encodings;
mod events;
mod faults;
mod from_c;
mod from_rust;
mod fuzz;
mod growth;
mod hints;
mod inspecting;
mod limits;
mod lsp;
mod mutation;
mod optimiser;
mod projects;
mod random;
mod recovery;
mod repl;
mod shipped;
mod sql;
mod sqlite;
mod support;
mod testing;

use libtest_mimic::{Arguments, Failed, Trial};

/// What a test gives.
type Verdict = Result<(), Failed>;

/// A trial for each of a module's functions.
macro_rules! trials {
    ($($test:ident),* $(,)?) => {{
        let module = module_path!().rsplit("::").next().unwrap_or_default();
        vec![$(libtest_mimic::Trial::test(format!("{module}::{}", stringify!($test)), $test)),*]
    }};
}
use trials;

fn main() -> std::process::ExitCode {
    if std::env::var_os(events::LOG).is_some() {
        events::perform();
    }
    if std::env::var_os(fuzz::FOLDER).is_none() {
        support::use_own_cache();
    }
    let groups = [
        architecture::trials(),
        bootstrap::trials(),
        docs::trials(),
        command::trials(),
        compatibility::trials(),
        cache::trials(),
        baseline::trials(),
        shipped::trials(),
        projects::trials(),
        depfiles::trials(),
        faults::trials(),
        from_c::trials(),
        from_rust::trials(),
        growth::trials(),
        limits::trials(),
        inspecting::trials(),
        hints::trials(),
        recovery::trials(),
        mutation::trials(),
        fuzz::trials(),
        optimiser::trials(),
        random::trials(),
        encodings::trials(),
        sql::trials(),
        doc::trials(),
        repl::trials(),
        testing::trials(),
        lsp::trials(),
        cases::trials(),
    ];
    let trials: Vec<Trial> = groups.into_iter().flatten().map(sqlite::ignore_if_missing).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
