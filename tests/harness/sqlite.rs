//! The tests of `std.sqlite` need the system's libsqlite3, and are ignored where there is none.

use crate::support::{checkout, command, run};
use libtest_mimic::Trial;
use std::sync::LazyLock;

static INSTALLED: LazyLock<bool> = LazyLock::new(|| {
    // The compiler gives a file's full path, or else its name as it was.
    let found = run(command("cc", checkout()).arg("-print-file-name=libsqlite3.so.0"));
    let installed = found.is_ok_and(|found| found.stdout.starts_with('/'));
    if !installed {
        eprintln!("There is no libsqlite3, so the tests of std.sqlite are ignored.");
    }
    installed
});

pub fn ignore_if_missing(trial: Trial) -> Trial {
    let needs_it = trial.name().starts_with("cases::sqlite::")
        || ["docs::sqlite.md", "compatibility::library::sqlite.mdsl"].contains(&trial.name());
    if needs_it { trial.with_ignored_flag(!*INSTALLED) } else { trial }
}
