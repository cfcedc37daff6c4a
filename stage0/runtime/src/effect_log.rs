//! The effect log: what running code has done to the world, and which files it has read.
//!
//! The cache may reuse a module's value only if loading the module again would do nothing visible.
//! So the cache keeps a log, from [`begin`] to [`end`], and every primitive with an effect calls
//! [`record`] or [`permit`]. Logs nest as imports do, and an effect goes to the innermost one only.
//!
//! The editor uses this module in two more ways. It [`listen`]s to what a language reports about
//! its names through `$tell`, and it runs unsaved code in a [`sandbox`].

use crate::host::{self, FileKind};
use crate::{Error, Result, Value};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A file that was read whole: its name as it was given, and its bytes.
pub type FileRead = (String, Vec<u8>);

/// What was recorded between [`begin`] and [`end`], apart from what went to a nested log.
pub struct EffectLog {
    /// The last effect other than reading a whole file, worded for `-v`, as in "it prints".
    pub effect: Option<&'static str>,
    pub files: Option<Vec<FileRead>>,
    /// The operands of each `$tell`; `None` if nobody listens.
    pub told: Option<Vec<Vec<Value>>>,
}

static SANDBOXED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static HAS_ACTED: Cell<bool> = const { Cell::new(false) };
    static EFFECT: Cell<Option<&'static str>> = const { Cell::new(None) };
    /// `None` while no log is kept.
    static FILES: RefCell<ManuallyDrop<Option<Vec<FileRead>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
    static TOLD: RefCell<ManuallyDrop<Option<Vec<Vec<Value>>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// Starts a log, and gives the one that it interrupts.
pub fn begin() -> EffectLog {
    end(EffectLog { effect: None, files: Some(Vec::new()), told: None })
}

/// As [`begin`], for a log that also keeps what `$tell` is given.
pub fn listen() -> EffectLog {
    end(EffectLog { effect: None, files: Some(Vec::new()), told: Some(Vec::new()) })
}

/// Gives the present log, and goes back to `outer`.
pub fn end(outer: EffectLog) -> EffectLog {
    let files = FILES.with_borrow_mut(|files| std::mem::replace(&mut **files, outer.files));
    let told = TOLD.with_borrow_mut(|told| std::mem::replace(&mut **told, outer.told));
    EffectLog { effect: EFFECT.replace(outer.effect), files, told }
}

pub(crate) fn is_recording() -> bool {
    FILES.with_borrow(|files| files.is_some())
}

/// Records an effect that even sandboxed code may have, such as printing.
#[inline]
pub fn record(effect: &'static str) {
    EFFECT.set(Some(effect));
}

/// From now on, code in this process can only compute, print, and read ordinary files.
pub fn sandbox() {
    SANDBOXED.store(true, Relaxed);
}

/// Records an effect that sandboxed code must not have, and fails in the sandbox.
#[inline]
pub fn permit(effect: &'static str) -> Result<()> {
    record(effect);
    HAS_ACTED.set(true);
    if SANDBOXED.load(Relaxed) { Err(refusal(effect)) } else { Ok(()) }
}

/// Runs `work`, and tells whether it did anything that needs [`permit`].
pub fn acts<T>(work: impl FnOnce() -> T) -> (T, bool) {
    HAS_ACTED.set(false);
    (work(), HAS_ACTED.get())
}

/// Keeps sandboxed code from devices and pipes, which may block or belong to another program.
pub fn permit_reading(file: &str) -> Result<()> {
    if SANDBOXED.load(Relaxed)
        && host::get().file_kind(file).is_ok_and(|kind| kind == FileKind::Special)
    {
        return permit("it reads a device or a pipe");
    }
    Ok(())
}

/// Keeps sandboxed code from ending the process.
pub(crate) fn permit_exit() -> Result<()> {
    if SANDBOXED.load(Relaxed) { permit("it exits") } else { Ok(()) }
}

#[cold]
fn refusal(effect: &str) -> Error {
    Error::new(format!("the editor does not run this: {effect}"))
        .help("it would happen each time that the file loads; what `main` does is left for later")
}

/// `$tell operands…`: whether anyone listens.
pub(crate) fn tell(args: &mut [Value]) -> Result<Value> {
    let heard = TOLD.with_borrow_mut(|told| told.as_mut().map(|told| told.push(args.to_vec())));
    Ok(Value::bool(heard.is_some()))
}

/// Records an attempt to read the whole of `file`, and its bytes if that gave any text.
pub(crate) fn record_file(file: &str, bytes: Option<Vec<u8>>) {
    FILES.with_borrow_mut(|files| match (files.as_mut(), bytes) {
        (Some(files), Some(bytes)) => files.push((file.to_owned(), bytes)),
        (Some(_), None) => record("it fails to read a file"),
        (None, _) => {}
    });
}
