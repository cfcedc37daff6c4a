//! The process that answers one query, and how the server asks it.
//!
//! The two talk over a socket that is the worker's standard input. What it prints goes nowhere.

use crate::pool::Signal;
use mdsl_editor::{Answer, Job};
use mdsl_runtime::{Error, Result};
use std::io::{self, ErrorKind, Read, Write};
use std::net::Shutdown;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// What a worker is started as. A flag would show in the shells' completions.
const NAME: &str = "mdsl-worker";

/// The worker limits its own steps, memory and CPU time. This is for one that only waits.
const DEADLINE: Duration = Duration::from_secs(60);

/// How often the server looks whether the answer is still wanted.
const INTERVAL: Duration = Duration::from_millis(10);

const STOPPED: &str = "loading this file takes too much memory or time, so it was stopped\n\
                       help: `mdsl check` loads it with no limits";

pub fn is_worker() -> bool {
    std::env::args_os().next().is_some_and(|name| name == NAME)
}

/// The worker's side.
pub fn work() -> Result<()> {
    let exchange = || -> io::Result<()> {
        let mut stream = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
        let mut job = Vec::new();
        stream.read_to_end(&mut job)?;
        let answer = mdsl_editor::answer(serde_json::from_slice(&job)?);
        stream.write_all(&serde_json::to_vec(&answer)?)?;
        stream.shutdown(Shutdown::Write)
    };
    exchange().map_err(|error| Error::new(format!("cannot talk to the server: {error}")))
}

/// The answer, or what to tell the user in its place.
pub fn ask(job: &Job, signal: &Signal) -> std::result::Result<Answer, String> {
    let attempt = || -> io::Result<Vec<u8>> {
        if signal.is_stopped() {
            return Ok(Vec::new());
        }
        let (job, (ours, theirs)) = (serde_json::to_vec(job)?, UnixStream::pair()?);
        let mut child = Command::new(this_program()?)
            .arg0(NAME)
            .arg("lsp")
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        let answer = converse(ours, &job, signal).unwrap_or_default();
        child.kill().ok();
        child.wait().map(|_| answer)
    };
    let answer = attempt().map_err(|error| format!("cannot start a worker: {error}"))?;
    serde_json::from_slice(&answer).map_err(|_| STOPPED.to_owned())
}

/// Where it can, the very file that is running, even if a newer one has taken its name.
fn this_program() -> io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}

fn converse(mut stream: UnixStream, job: &[u8], signal: &Signal) -> io::Result<Vec<u8>> {
    let (started, mut answer) = (Instant::now(), Vec::new());
    stream.set_write_timeout(Some(DEADLINE))?;
    stream.set_read_timeout(Some(INTERVAL))?;
    stream.write_all(job)?;
    stream.shutdown(Shutdown::Write)?;
    while !signal.is_stopped() && started.elapsed() < DEADLINE {
        match stream.read_to_end(&mut answer) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            ended => return ended.map(|_| answer),
        }
    }
    Err(ErrorKind::TimedOut.into())
}
