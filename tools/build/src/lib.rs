//! Sources, modules, projects and the commands. Besides the runtime's I/O primitives and the
//! linker, only this crate touches files.

mod bootstrap;
mod c_library;
mod cache;
mod commands;
mod depfile;
pub mod editor;
mod files;
mod host;
mod inspect;
mod language;
mod library;
mod loader;
mod modules;
mod privacy;
mod project;
mod prompt;
mod reader;
mod recovery;
mod reference;
mod report;
mod session;
mod targets;
mod template;
mod testing;
mod texts;
mod writing;

pub use bootstrap::bootstrap;
pub use cache::clean;
pub use commands::{Emit, Input, emit, run};
pub use inspect::{Parsed, check, parse};
pub use mdsl_runtime::{Error, Result};
pub use mdsl_syntax as syntax;
pub use prompt::Prompt;
pub use reader::{Definition, Reader};
pub use reference::document;
pub use report::Verbosity;
pub use session::Session;
pub use targets::{Outputs, build};
pub use template::new_project;
pub use testing::{Testing, test};

use mdsl_runtime::{limits, output};
use std::io::Write;

/// Loading nests once for each import, and the parser generator once for each level of a term.
/// Machine code runs on a stack of its own.
pub const STACK_BYTES: usize = 1 << 27;

/// Runs a command on a thread with a big stack, shows its error, and gives the exit status.
pub fn conclude(command: impl FnOnce() -> Result<()> + Send + 'static) -> i32 {
    output::report_failed_writes();
    std::panic::set_hook(Box::new(|panic| {
        let help = "this is a fault in mdsl, not in your program";
        writeln!(std::io::stderr(), "error: mdsl {panic}\n  = help: {help}").ok();
    }));
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    match thread.spawn(|| output::finish(limits::enforce().and_then(|()| command()))) {
        Ok(running) => running.join().unwrap_or(1),
        Err(error) => {
            output::finish(Err(Error::new(format!("cannot start: {}", output::reason(&error)))))
        }
    }
}
