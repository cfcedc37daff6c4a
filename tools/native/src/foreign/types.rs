//! C's types, and the bits that stand for values of them.

use mdsl_runtime::{Error, Result, Value};
use std::ffi::{CStr, c_char};

const POINTER: &str = "pointer";

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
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
    pub fn named(name: &Value) -> Result<Type> {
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

    pub fn is_float(self) -> bool {
        matches!(self, Type::Single | Type::Double)
    }

    pub fn size(self) -> usize {
        match self {
            Type::Void => 0,
            Type::Bool => 1,
            Type::Int { bytes, .. } => bytes as usize,
            Type::Single => 4,
            _ => 8,
        }
    }

    /// The bits that stand for `value`. A string is copied into `texts`.
    pub fn encode(self, user: &str, value: &Value, texts: &mut Vec<Vec<u8>>) -> Result<u64> {
        match (self, value.as_str()) {
            (Type::Void, _) => Ok(0),
            (Type::Bool, _) => {
                value.as_bool().map(u64::from).ok_or_else(|| value.type_error(user, "a boolean"))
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
                address(value).ok_or_else(|| value.type_error(user, "a pointer or nil"))
            }
            _ => address(value).ok_or_else(|| value.type_error(user, "a string, a pointer or nil")),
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
    pub unsafe fn decode(self, bits: u64) -> Result<Value> {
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

pub fn address(value: &Value) -> Option<u64> {
    match value.as_tagged() {
        Some((POINTER, address)) => address.as_int().map(|address| address as u64),
        _ => value.is_nil().then_some(0),
    }
}

pub fn text(bytes: &[u8]) -> Result<Value> {
    mdsl_runtime::checked::string_len(bytes.len())?;
    str::from_utf8(bytes).map(Value::str).map_err(|error| {
        Error::new(format!("a string from C is not valid UTF-8, at byte {}", error.valid_up_to()))
    })
}
