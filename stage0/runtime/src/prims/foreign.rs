//! Calls to C, in shared libraries that are opened on first use.
//!
//! On x86-64 and AArch64 Linux, integers and floats take their registers independently, later
//! integers go on the stack in order, and a callee ignores what it does not take. So one call with
//! the most arguments of each class serves every signature.

use super::Need::Closed;
use super::{MANY, Prim};
use crate::{Error, Result, Value, journal, output};
use libloading::os::unix::Library;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::{ManuallyDrop, transmute};

pub(super) static PRIMS: &[Prim] = &[
    Prim::new("$c_call", 1, call).arity(MANY).impure().needs(&[Closed]),
    Prim::new("$c_read", 2, read).arity(3).impure().needs(&[Closed]),
    Prim::new("$c_write", 3, write).silent().needs(&[Closed]),
];

const MAX_WORDS: usize = 14;
const MAX_FLOATS: usize = 8;
const POINTER: &str = "pointer";

unsafe extern "C" {
    fn fflush(stream: *mut c_void) -> c_int;
}

thread_local! {
    /// Each function's address, by its library and its name.
    static FOUND: RefCell<ManuallyDrop<FxHashMap<(Value, Value), *mut c_void>>> = RefCell::default();
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Void,
    Bool,
    Int {
        bytes: u32,
        signed: bool,
    },
    Single,
    Double,
    Pointer,
    /// A string that ends at a zero byte.
    Text,
    /// A pointer to constant memory, for which any string will do.
    Bytes,
}

impl Type {
    fn named(name: &Value) -> Result<Type> {
        let int = |bytes, signed| Type::Int { bytes, signed };
        Ok(match name.as_str().unwrap_or_default() {
            "void" => Type::Void,
            "bool" => Type::Bool,
            "i8" => int(1, true),
            "u8" => int(1, false),
            "i16" => int(2, true),
            "u16" => int(2, false),
            "i32" => int(4, true),
            "u32" => int(4, false),
            "i64" => int(8, true),
            "u64" => int(8, false),
            "f32" => Type::Single,
            "f64" => Type::Double,
            POINTER => Type::Pointer,
            "text" => Type::Text,
            "bytes" => Type::Bytes,
            _ => return Err(Error::new(format!("{name:?} is not a C type"))),
        })
    }

    fn is_float(self) -> bool {
        matches!(self, Type::Single | Type::Double)
    }

    fn size(self) -> usize {
        match self {
            Type::Void => 0,
            Type::Bool => 1,
            Type::Int { bytes, .. } => bytes as usize,
            Type::Single => 4,
            _ => 8,
        }
    }

    /// The bits that stand for `value`. A string is copied into `texts`.
    fn encode(self, user: &str, value: &Value, texts: &mut Vec<Vec<u8>>) -> Result<u64> {
        match (self, value.as_str()) {
            (Type::Void, _) => Ok(0),
            (Type::Bool, _) => {
                value.as_bool().map(u64::from).ok_or_else(|| value.unfit(user, "a boolean"))
            }
            (Type::Int { bytes, .. }, _) => {
                let bits = value.int_for(user)? as u64;
                if self.decode_int(bits) != bits as i64 {
                    let width = 8 * bytes;
                    return Err(Error::new(format!(
                        "{value} does not fit the {width} bits that `{user}` takes"
                    )));
                }
                Ok(bits)
            }
            (Type::Single, _) => Ok((value.number_for(user)? as f32).to_bits().into()),
            (Type::Double, _) => Ok(value.number_for(user)?.to_bits()),
            (Type::Text, Some(text)) if text.contains('\0') => {
                Err(Error::new(format!("a string for `{user}` cannot hold a zero byte")))
            }
            (Type::Text | Type::Bytes, Some(text)) => {
                texts.push([text.as_bytes(), &[0]].concat());
                Ok(texts[texts.len() - 1].as_ptr() as u64)
            }
            (Type::Pointer, _) => {
                address(value).ok_or_else(|| value.unfit(user, "a pointer or nil"))
            }
            _ => address(value).ok_or_else(|| value.unfit(user, "a string, a pointer or nil")),
        }
    }

    fn decode_int(self, bits: u64) -> i64 {
        let unused = 64 - 8 * self.size().max(1);
        match self {
            Type::Int { signed: true, .. } => (bits << unused) as i64 >> unused,
            _ => (bits << unused >> unused) as i64,
        }
    }

    /// # Safety
    /// For [`Type::Text`], `bits` must be null or the address of a C string.
    unsafe fn decode(self, bits: u64) -> Result<Value> {
        Ok(match self {
            Type::Void => Value::NIL,
            Type::Bool => Value::bool(self.decode_int(bits) != 0),
            Type::Int { .. } => Value::int(self.decode_int(bits)),
            Type::Single => Value::float(f32::from_bits(bits as u32).into()),
            Type::Double => Value::float(f64::from_bits(bits)),
            _ if bits == 0 => Value::NIL,
            // SAFETY: the caller's promise.
            Type::Text => text(unsafe { CStr::from_ptr(bits as *const c_char) }.to_bytes())?,
            Type::Pointer | Type::Bytes => {
                Value::tagged(Value::str(POINTER), Value::int(bits as i64))
            }
        })
    }
}

fn address(value: &Value) -> Option<u64> {
    match value.as_tagged() {
        Some((POINTER, address)) => address.as_int().map(|address| address as u64),
        _ => value.is_nil().then_some(0),
    }
}

fn text(bytes: &[u8]) -> Result<Value> {
    crate::text::check_len(bytes.len())?;
    str::from_utf8(bytes).map(Value::str).map_err(|error| {
        Error::new(format!("a string from C is not valid UTF-8, at byte {}", error.valid_up_to()))
    })
}

/// Opens a library by its path or its short name, or the program itself for `nil`.
fn open(library: &Value) -> Result<Library> {
    let Some(name) = library.as_str() else { return Ok(Library::this()) };
    let files: Vec<String> = if name.contains('/') || name.contains(".so") {
        vec![name.to_owned()]
    } else {
        let versions = (0..10).rev().map(|version| format!("lib{name}.so.{version}"));
        [format!("lib{name}.so")].into_iter().chain(versions).collect()
    };
    // SAFETY: opening a library runs its code, which the program has asked for.
    files.iter().find_map(|file| unsafe { Library::new(file) }.ok()).ok_or_else(|| {
        Error::new(format!("cannot open the C library {}", files[0]))
            .help("install it, or name its folder in LD_LIBRARY_PATH")
    })
}

fn find(library: &Value, name: &Value) -> Result<*mut c_void> {
    let key = (library.clone(), name.clone());
    if let Some(found) = FOUND.with_borrow(|found| found.get(&key).copied()) {
        return Ok(found);
    }
    let opened = ManuallyDrop::new(open(library)?);
    // SAFETY: the symbol is only taken as an address, and its library is never closed.
    let symbol = unsafe { opened.get::<*mut c_void>(name.to_string().as_bytes()) };
    let found = symbol.ok().map(|symbol| *symbol).filter(|address| !address.is_null());
    let found = found.ok_or_else(|| {
        let home = library
            .as_str()
            .map_or("the C library".to_owned(), |name| format!("the library `{name}`"));
        Error::new(format!("{home} has no function `{name}`"))
    })?;
    FOUND.with_borrow_mut(|all| all.insert(key, found));
    Ok(found)
}

/// `$c_call [library, name, result, parameters] arguments…`
fn call(args: &mut [Value]) -> Result<Value> {
    journal::permit("it calls C")?;
    if !cfg!(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))) {
        return Err(Error::new("C can be called only on x86-64 and AArch64 Linux"));
    }
    let [library, name, result, params] = args[0].tuple_for("$c_call")? else {
        return Err(args[0].unfit("$c_call", "a library, a name, a result and parameters"));
    };
    let (user, params) = (name.str_for("$c_call")?, params.tuple_for("$c_call")?);
    if params.len() != args.len() - 1 {
        return Err(Error::arity(user, params.len(), false, args.len() - 1));
    }
    let (mut words, mut floats, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for (param, arg) in params.iter().zip(&args[1..]) {
        let param = Type::named(param)?;
        if param.is_float() { &mut floats } else { &mut words }
            .push(param.encode(user, arg, &mut texts)?);
    }
    if words.len() > MAX_WORDS || floats.len() > MAX_FLOATS {
        let limit = format!("{MAX_WORDS} integers or pointers and {MAX_FLOATS} floats");
        return Err(Error::new(format!("a C function can take at most {limit}")));
    }
    let (result, function) = (Type::named(result)?, find(library, name)?);
    output::try_flush()?;
    // SAFETY: the program's declaration says what the function takes and gives, as it would in C.
    unsafe { result.decode(enter(function, &words, &floats, result.is_float())) }
}

/// # Safety
/// `function` must be a C function that these arguments suit.
unsafe fn enter(function: *mut c_void, words: &[u64], floats: &[u64], gives_float: bool) -> u64 {
    let w = |index: usize| words.get(index).copied().unwrap_or(0);
    let f = |index: usize| f64::from_bits(floats.get(index).copied().unwrap_or(0));
    macro_rules! giving {
        ($result:ty) => {
            transmute::<*mut c_void, unsafe extern "C" fn(u64, ...) -> $result>(function)(
                w(0),
                w(1),
                w(2),
                w(3),
                w(4),
                w(5),
                w(6),
                w(7),
                w(8),
                w(9),
                w(10),
                w(11),
                w(12),
                w(13),
                f(0),
                f(1),
                f(2),
                f(3),
                f(4),
                f(5),
                f(6),
                f(7),
            )
        };
    }
    // SAFETY: the caller's promise. Flushing all of C's streams keeps its output in order with ours.
    unsafe {
        let bits = if gives_float { giving!(f64).to_bits() } else { giving!(u64) };
        fflush(std::ptr::null_mut());
        bits
    }
}

fn memory_at(user: &str, pointer: &Value) -> Result<*mut u8> {
    let address = address(pointer).filter(|&address| address != 0);
    address.map(|address| address as *mut u8).ok_or_else(|| pointer.unfit(user, "a pointer"))
}

/// `$c_read pointer type`, or `$c_read pointer "text" length` for the string that starts there.
fn read(args: &mut [Value]) -> Result<Value> {
    journal::permit("it reads the memory of C")?;
    let (memory, kind) = (memory_at("read", &args[0])?, Type::named(&args[1])?);
    if let Some(len) = args.get(2) {
        let len =
            usize::try_from(len.int_for("read")?).map_err(|_| len.unfit("read", "a length"))?;
        // SAFETY: the program answers for its pointers, as it would in C.
        return text(unsafe { std::slice::from_raw_parts(memory, len) });
    }
    let mut bits = [0; 8];
    // SAFETY: the program answers for its pointers, as it would in C.
    unsafe {
        memory.copy_to_nonoverlapping(bits.as_mut_ptr(), kind.size());
        kind.decode(u64::from_le_bytes(bits))
    }
}

/// `$c_write pointer type value`
fn write(args: &mut [Value]) -> Result<Value> {
    journal::permit("it writes to the memory of C")?;
    let (memory, kind) = (memory_at("write", &args[0])?, Type::named(&args[1])?);
    let stored = if matches!(kind, Type::Text | Type::Bytes) { Type::Pointer } else { kind };
    let bits = stored.encode("write", &args[2], &mut Vec::new())?.to_le_bytes();
    // SAFETY: the program answers for its pointers, as it would in C.
    unsafe { memory.copy_from_nonoverlapping(bits.as_ptr(), stored.size()) };
    Ok(Value::NIL)
}
