//! The CPU time and peak memory of a command and of all that it starts.
//!
//! The system keeps one peak for all the children of a process, and a child starts from its
//! parent's. So each command runs under a fresh copy of this program, which reports its cost.

use crate::Result;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use std::env;
use std::path::Path;
use std::process::Command;

/// The first argument of that copy.
const SERVE: &str = "--measure";

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

pub struct Run {
    pub cost: Cost,
    pub output: String,
}

/// If this process is such a copy, runs its command, and gives whether that succeeded.
pub fn serve() -> Option<Result<bool>> {
    let args: Vec<_> = env::args().skip(1).collect();
    match &args[..] {
        [first, program, args @ ..] if first == SERVE => Some(run_and_report(program, args)),
        _ => None,
    }
}

fn run_and_report(program: &str, args: &[String]) -> Result<bool> {
    let status = Command::new(program).args(args).status()?;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    print!("\n{} {}", microseconds as f64 / 1e6, usage.max_rss() as f64 * 1024.0 / 1e6);
    Ok(status.success())
}

/// Runs `command` in `folder`, with `cache` as the folder for caches. It must succeed.
pub fn run(command: &[&str], folder: &Path, cache: &Path) -> Result<Run> {
    let mut server = Command::new(env::current_exe()?);
    server.arg(SERVE).args(command).current_dir(folder);
    let ended = server.env("XDG_CACHE_HOME", cache).env_remove("MDSL_CACHE").output()?;
    if !ended.status.success() {
        let stderr = String::from_utf8_lossy(&ended.stderr);
        return Err(format!("`{}` failed\n{stderr}", command.join(" ")).into());
    }
    let printed = String::from_utf8(ended.stdout)?;
    let (output, report) = printed.rsplit_once('\n').ok_or("there is no report")?;
    let (seconds, megabytes) = report.split_once(' ').ok_or("the report is incomplete")?;
    let cost = Cost { seconds: seconds.parse()?, megabytes: megabytes.parse()? };
    Ok(Run { cost, output: output.to_owned() })
}
