//! Calling a library's exports.
//!
//! An `mdsl_library` is an [`Image`] whose value maps each export's name to its function. That of
//! a parser takes the text, and then the rule's inputs.

use super::array;
use super::errors::Report;
use super::values::{Borrowed, Owned, copies};
use crate::image::Image;
use crate::{host, program, stack};
use mdsl_runtime::decode::{decode, with_line_feeds};
use mdsl_runtime::{Error, Result, Value, catch, output, reading};
use std::cell::RefCell;
use std::ffi::{CStr, c_char};
use std::sync::{Mutex, PoisonError};

/// The addresses of the libraries that any thread has loaded. Their constants exist once, and are
/// counted without locks.
static CLAIMED: Mutex<Vec<usize>> = Mutex::new(Vec::new());

/// The exports of each library, by its address.
type Libraries = Vec<(usize, Value)>;

thread_local! {
    /// Borrowed while a call runs.
    static LOADED: RefCell<Libraries> = const { RefCell::new(Vec::new()) };
}

/// # Safety
/// `library` must be one that the code generator wrote, `name` a C string, `arguments` an array of
/// `count` live values, and `error` valid for writing. Any of them may be null instead.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_call(
    library: Option<&Image>,
    name: *const c_char,
    arguments: *const Borrowed,
    count: usize,
    error: *mut *mut Report,
) -> Owned {
    // SAFETY: the caller's promise.
    unsafe { deliver(call(library, name, || given(arguments, count)), error) }
}

/// # Safety
/// As for [`mdsl_call`]. Also, `file` must be null or a C string, and `text` null or `length`
/// bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn mdsl_parse(
    library: Option<&Image>,
    name: *const c_char,
    file: *const c_char,
    text: *const u8,
    length: usize,
    inputs: *const Borrowed,
    count: usize,
    error: *mut *mut Report,
) -> Owned {
    // SAFETY: the caller's promise.
    unsafe {
        let arguments = || {
            let file = string(file).unwrap_or_else(|| "<text>".to_owned());
            let bytes = array(text, length).ok_or_else(|| Error::new("the text is NULL"))?;
            let source = Value::source(&file, &with_line_feeds(&decode(&file, bytes)?), false);
            Ok([source].into_iter().chain(given(inputs, count)?).collect())
        };
        deliver(call(library, name, arguments), error)
    }
}

/// # Safety
/// `text` must be null or a C string.
unsafe fn string(text: *const c_char) -> Option<String> {
    // SAFETY: the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// # Safety
/// As for [`array`].
unsafe fn given(arguments: *const Borrowed, count: usize) -> Result<Vec<Value>> {
    // SAFETY: the caller's promise.
    unsafe { copies(arguments, count) }.ok_or_else(|| {
        Error::new("an argument is NULL").help("`mdsl_string` gives NULL for what is not UTF-8")
    })
}

/// # Safety
/// `error` must be null, or valid for writing.
unsafe fn deliver(outcome: Result<Value>, error: *mut *mut Report) -> Owned {
    if error.is_null() {
        return outcome.ok().map(Box::new);
    }
    let (value, report) = match outcome {
        Ok(value) => (Some(Box::new(value)), std::ptr::null_mut()),
        Err(failure) => (None, Box::into_raw(Box::new(Report::from(failure)))),
    };
    // SAFETY: the caller's promise.
    unsafe { error.write(report) };
    value
}

/// # Safety
/// `library` must be one that the code generator wrote, and `name` null or a C string.
unsafe fn call(
    library: Option<&Image>,
    name: *const c_char,
    arguments: impl FnOnce() -> Result<Vec<Value>>,
) -> Result<Value> {
    host::install_host();
    let library = library.ok_or_else(|| Error::new("the library is NULL"))?;
    // SAFETY: the caller's promise.
    let name = unsafe { string(name) }.ok_or_else(|| Error::new("the name is NULL"))?;
    let work = |loaded: &RefCell<Libraries>| {
        let nested = |_| Error::new("C that a library has called cannot call a library itself");
        let mut loaded = loaded.try_borrow_mut().map_err(nested)?;
        // SAFETY: the caller's promise.
        let exports = unsafe { exports(library, &mut loaded) }?;
        let function = exports.field(&name).ok_or_else(|| {
            let known = exports.map_entries().into_iter().filter_map(|(key, _)| key.as_str());
            Error::new(format!("the library does not export `{name}`")).suggest(&name, known)
        })?;
        run(function.clone(), arguments()?)
    };
    LOADED.try_with(work).map_err(|_| Error::new("a library cannot run while its thread ends"))?
}

/// Loads the library at its first use.
///
/// # Safety
/// `library` must be one that the code generator wrote.
unsafe fn exports(library: &Image, loaded: &mut Libraries) -> Result<Value> {
    let address = std::ptr::from_ref(library) as usize;
    if let Some((_, exports)) = loaded.iter().find(|(known, _)| *known == address) {
        return Ok(exports.clone());
    }
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    if claimed.contains(&address) {
        return Err(Error::new("this library belongs to another thread")
            .help("make every call from the thread that made the first"));
    }
    claimed.push(address);
    // SAFETY: the caller's promise; the claim sees to it that this happens once.
    let exports = unsafe { library.build(&[]) }?;
    loaded.push((address, exports.clone()));
    Ok(exports)
}

/// Leaves nothing behind for the next call: no handler, no parser and no unwritten output.
fn run(function: Value, arguments: Vec<Value>) -> Result<Value> {
    let outcome = program::apply(function, arguments);
    if let Err(error) = &outcome {
        catch::truncate(0);
        reading::truncate(0);
        if error.exit.is_some() || error.message == Error::too_deep().message {
            stack::discard();
        }
    }
    let flushed = output::try_flush();
    outcome.and_then(|value| flushed.map(|()| value))
}
