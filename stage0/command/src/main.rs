//! The `mdsl-stage0` command: the least that can rebuild LangDSL. It has only the evaluator, with
//! no code generator, cache or projects.

#![forbid(unsafe_code)]

use mdsl_loader::{NoHooks, STACK_BYTES, Session};
use mdsl_runtime::{Error, Result, Value, host, limits, output};
use mdsl_stage0::{Checkout, Disk, bootstrap};
use std::ffi::OsString;
use std::path::PathBuf;

const USAGE: &str = "\
Usage: mdsl-stage0 [FILE [ARGUMENT]...]

With no FILE, reads langdsl/ with bootstrap/langdsl.cps, and fails unless that
reproduces bootstrap/langdsl.cps byte for byte. With a FILE of core, runs it.

Both need a checkout of mdsl around the current folder. For running a FILE,
MDSL_HOME may name one instead.
";

/// The status for a wrong command line.
const MISUSE: i32 = 2;

fn run(file: PathBuf, args: &[String]) -> Result<()> {
    let checkout = Checkout::from_environment()?.map_or_else(Checkout::here, Ok)?;
    let mut session = Session::new(file, Disk, Box::new(checkout), NoHooks)?;
    let program = session.program()?;
    let result = session.run(program, Value::tuple(args.iter().map(|arg| Value::str(arg))))?;
    output::write_result(&result)
}

fn misuse(message: &str) -> Error {
    output::diagnose(&format!("error: {message}\n\n{USAGE}"));
    Error::exit(MISUSE)
}

fn perform() -> Result<()> {
    host::install(&host::StdHost);
    limits::validate()?;
    let mut args = std::env::args_os().skip(1);
    let Some(file) = args.next() else {
        bootstrap::check()?;
        return output::write("reproduced it from langdsl/, byte for byte\n");
    };
    if file == "-h" || file == "--help" {
        return output::write(USAGE);
    }
    if file.as_encoded_bytes().starts_with(b"-") {
        return Err(misuse(&format!("there is no option `{}`", file.display())));
    }
    let args: std::result::Result<Vec<_>, _> = args.map(OsString::into_string).collect();
    run(file.into(), &args.map_err(|_| misuse("an argument is not valid UTF-8"))?)
}

fn main() {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::process::exit(match thread.spawn(|| output::finish(perform())) {
        Ok(running) => running.join().unwrap_or(1),
        Err(error) => {
            output::finish(Err(Error::new(format!("cannot start: {}", output::reason(&error)))))
        }
    })
}
