//! Running and building programs, and all that the other tools share in loading them.
//!
//! The loader of stage 0 only runs source files. [`Toolchain`] hooks the rest into it: projects,
//! the cache, error recovery and machine code. A tool describes what to load as an [`Input`], and
//! gets a [`Session`] from that.

#![forbid(unsafe_code)]

mod c_library;
mod cache;
mod commands;
mod depfile;
pub mod exits;
pub mod files;
mod input;
pub mod library;
pub mod project;
pub mod recovery;
pub mod report;
pub mod shipping;
mod targets;
mod template;
mod toolchain;
pub mod trees;
pub mod writing;

pub use cache::{Cache, Generate, Module, clean, use_shipped};
pub use commands::{Emit, emit, run};
pub use input::Input;
pub use targets::{Outputs, build};
pub use template::new_project;
pub use toolchain::{Loader, Session, Toolchain};

use mdsl_loader::STACK_BYTES;
use mdsl_runtime::{Error, Result, output};
use std::io::Write;

/// Runs a command on a thread with a big stack, shows its error, and gives the exit status.
pub fn conclude(command: impl FnOnce() -> Result<()> + Send + 'static) -> i32 {
    std::panic::set_hook(Box::new(|panic| {
        let help = "this is a fault in mdsl, not in your program";
        writeln!(std::io::stderr(), "error: mdsl {panic}\n  = help: {help}").ok();
    }));
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    match thread.spawn(|| output::finish(mdsl_native::start_process().and_then(|()| command()))) {
        Ok(running) => running.join().unwrap_or(1),
        Err(error) => {
            output::finish(Err(Error::new(format!("cannot start: {}", output::reason(&error)))))
        }
    }
}
