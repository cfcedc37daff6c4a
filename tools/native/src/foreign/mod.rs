//! The foreign function interface: calling C, and reading and writing its memory.
//!
//! On x86-64 and AArch64 Linux, integers and floats take their registers independently, later
//! integers go on the stack in order, and a callee ignores what it does not take. So one call with
//! the most arguments of each class serves every signature, and no `libffi` is needed.

mod libraries;
mod types;

use crate::stdio;
use libraries::find;
use mdsl_runtime::{Error, Result, Value, output};
use std::ffi::c_void;
use std::mem::transmute;
use types::{Type, address, text};

const MAX_WORDS: usize = 14;
const MAX_FLOATS: usize = 8;

/// `$c_call [library, name, result, parameters] arguments…`
pub(crate) fn call(args: &mut [Value]) -> Result<Value> {
    if !cfg!(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))) {
        return Err(Error::new("C can be called only on x86-64 and AArch64 Linux"));
    }
    let [library, name, result, params] = args[0].tuple_for("$c_call")? else {
        return Err(args[0].type_error("$c_call", "a library, a name, a result and parameters"));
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
    // SAFETY: the caller's promise.
    let bits = unsafe { if gives_float { giving!(f64).to_bits() } else { giving!(u64) } };
    stdio::flush_c();
    bits
}

fn memory_at(user: &str, pointer: &Value) -> Result<*mut u8> {
    let address = address(pointer).filter(|&address| address != 0);
    address.map(|address| address as *mut u8).ok_or_else(|| pointer.type_error(user, "a pointer"))
}

/// `$c_read pointer type`, or `$c_read pointer "text" length` for the string that starts there.
pub(crate) fn read(args: &mut [Value]) -> Result<Value> {
    let (memory, kind) = (memory_at("read", &args[0])?, Type::named(&args[1])?);
    if let Some(len) = args.get(2) {
        let len = usize::try_from(len.int_for("read")?)
            .map_err(|_| len.type_error("read", "a length"))?;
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
pub(crate) fn write(args: &mut [Value]) -> Result<Value> {
    let (memory, kind) = (memory_at("write", &args[0])?, Type::named(&args[1])?);
    let stored = if matches!(kind, Type::Text | Type::Bytes) { Type::Pointer } else { kind };
    let bits = stored.encode("write", &args[2], &mut Vec::new())?.to_le_bytes();
    // SAFETY: the program answers for its pointers, as it would in C.
    unsafe { memory.copy_from_nonoverlapping(bits.as_ptr(), stored.size()) };
    Ok(Value::NIL)
}
