//! Shared libraries, which are opened on first use and never closed.

use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;

/// The last `N` of `libNAME.so.N` that is tried.
const MAX_VERSION: u32 = 99;

struct Opened {
    library: Library,
    functions: FxHashMap<Value, *mut c_void>,
}

thread_local! {
    static OPENED: RefCell<ManuallyDrop<FxHashMap<Value, Opened>>> = RefCell::default();
}

/// Opens a library by its path or its short name, or the program itself for `nil`.
fn open(library: &Value) -> Result<Library> {
    let Some(name) = library.as_str() else { return Ok(Library::this()) };
    let is_file = name.contains('/') || name.contains(".so");
    let plain = if is_file { name.to_owned() } else { format!("lib{name}.so") };
    let versions = (0..=MAX_VERSION).rev().filter(|_| !is_file);
    let mut error = Error::new(format!("cannot open the C library {plain}"));
    for file in [plain.clone()].into_iter().chain(versions.map(|it| format!("{plain}.{it}"))) {
        // SAFETY: opening a library runs its code, which the program has asked for. If symbols
        // were bound lazily, a missing one would end the process.
        match unsafe { Library::open(Some(&file), RTLD_NOW | RTLD_LOCAL) }
            .map_err(|it| it.to_string())
        {
            Ok(opened) => return Ok(opened),
            Err(why) if why.starts_with(&format!("{file}: cannot open")) => {}
            Err(why) => error = error.help(why),
        }
    }
    if error.help.is_empty() {
        error = error.help("install it, or name its folder in LD_LIBRARY_PATH");
    }
    Err(error)
}

/// The address of a library's function.
pub fn find(library: &Value, name: &Value) -> Result<*mut c_void> {
    let known =
        OPENED.with_borrow(|all| all.get(library).map(|it| it.functions.get(name).copied()));
    if let Some(Some(function)) = known {
        return Ok(function);
    }
    if known.is_none() {
        let opened = Opened { library: open(library)?, functions: FxHashMap::default() };
        OPENED.with_borrow_mut(|all| all.insert(library.clone(), opened));
    }
    let found = OPENED.with_borrow_mut(|all| {
        let opened = all.get_mut(library)?;
        // SAFETY: the symbol is only taken as an address.
        let function =
            *unsafe { opened.library.get::<*mut c_void>(name.as_str()?.as_bytes()) }.ok()?;
        (!function.is_null()).then(|| *opened.functions.entry(name.clone()).or_insert(function))
    });
    found.ok_or_else(|| {
        let home = library.as_str().map(|name| format!("the library `{name}`"));
        let home = home.as_deref().unwrap_or("the C library");
        Error::new(format!("{home} has no function `{name}`"))
    })
}
