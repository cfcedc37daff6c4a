//! What running code has had to do with the world. The driver keeps a journal while a module
//! loads, to learn whether its value can be used again, and which files that value depends on.
//! A tool may also [`listen`] to what the code tells it, and [`confine`] what the code does.

use crate::host::{self, FileKind};
use crate::{Error, Result, Value};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A file that was read whole: its name as it was given, and its bytes.
pub type Reading = (String, Vec<u8>);

/// What was noted between [`begin`] and [`end`], but for what a journal inside it noted.
pub struct EffectLog {
    /// The last thing done that the files read do not account for, as in "it writes output".
    pub effect: Option<&'static str>,
    pub files: Option<Vec<Reading>>,
    /// The operands of each `$tell`; `None` if nobody listens.
    pub told: Option<Vec<Vec<Value>>>,
}

static CONFINED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static HAS_ACTED: Cell<bool> = const { Cell::new(false) };
    static EFFECT: Cell<Option<&'static str>> = const { Cell::new(None) };
    /// `None` while no journal is kept.
    static FILES: RefCell<ManuallyDrop<Option<Vec<Reading>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
    static TOLD: RefCell<ManuallyDrop<Option<Vec<Vec<Value>>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// Starts a journal, and gives the one that it interrupts.
pub fn begin() -> EffectLog {
    end(EffectLog { effect: None, files: Some(Vec::new()), told: None })
}

/// As [`begin`], for a journal that also keeps what `$tell` is given.
pub fn listen() -> EffectLog {
    end(EffectLog { effect: None, files: Some(Vec::new()), told: Some(Vec::new()) })
}

/// Gives the present journal, and goes back to `outer`.
pub fn end(outer: EffectLog) -> EffectLog {
    let files = FILES.with_borrow_mut(|files| std::mem::replace(&mut **files, outer.files));
    let told = TOLD.with_borrow_mut(|told| std::mem::replace(&mut **told, outer.told));
    EffectLog { effect: EFFECT.replace(outer.effect), files, told }
}

pub(crate) fn is_kept() -> bool {
    FILES.with_borrow(|files| files.is_some())
}

#[inline]
pub fn note(effect: &'static str) {
    EFFECT.set(Some(effect));
}

/// From now on, code in this process can only compute, print, and read ordinary files.
pub fn confine() {
    CONFINED.store(true, Relaxed);
}

/// As [`note`], for what confined code must not do.
#[inline]
pub fn permit(effect: &'static str) -> Result<()> {
    note(effect);
    HAS_ACTED.set(true);
    if CONFINED.load(Relaxed) { Err(refusal(effect)) } else { Ok(()) }
}

/// Runs `work`, and tells whether it did anything that needs [`permit`].
pub fn acts<T>(work: impl FnOnce() -> T) -> (T, bool) {
    HAS_ACTED.set(false);
    (work(), HAS_ACTED.get())
}

/// Keeps confined code from devices and pipes, which may block or belong to another program.
pub fn permit_reading(file: &str) -> Result<()> {
    if CONFINED.load(Relaxed)
        && host::get().file_kind(file).is_ok_and(|kind| kind == FileKind::Special)
    {
        return permit("it reads a device or a pipe");
    }
    Ok(())
}

/// Keeps confined code from ending the process.
pub(crate) fn permit_exit() -> Result<()> {
    if CONFINED.load(Relaxed) { permit("it exits") } else { Ok(()) }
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

/// Notes an attempt to read the whole of `file`, and its bytes if that gave any text.
pub(crate) fn note_file(file: &str, bytes: Option<Vec<u8>>) {
    FILES.with_borrow_mut(|files| match (files.as_mut(), bytes) {
        (Some(files), Some(bytes)) => files.push((file.to_owned(), bytes)),
        (Some(_), None) => note("it fails to read a file"),
        (None, _) => {}
    });
}
