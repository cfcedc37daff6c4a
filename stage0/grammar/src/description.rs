//! Typed access to the maps of a grammar description, with a located error for whatever is
//! malformed.
//!
//! A *place* is a string that was sliced from a source file, and so serves as a span.

use mdsl_runtime::limits::NESTING;
use mdsl_runtime::{Error, Result, Value};

/// A map of a description, such as a rule or a term.
#[derive(Clone)]
pub struct Record<'a> {
    pub value: &'a Value,
    what: &'static str,
    /// Its own place, else that of its name or text, else that of the map around it.
    pub place: Value,
    depth: usize,
}

/// Whether `value` was cut from a longer text, and so says where something stands.
pub fn is_place(value: &Value) -> bool {
    value.origin().is_some() || value.root().is_some_and(|root| root.bits() != value.bits())
}

/// `value` if it is a place, else `otherwise`.
pub fn place_or(value: &Value, otherwise: &Value) -> Value {
    if is_place(value) { value.clone() } else { otherwise.clone() }
}

/// "1 input", "2 inputs"
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl<'a> Record<'a> {
    pub fn root(value: &'a Value, what: &'static str) -> Result<Record<'a>> {
        Record { value, what, place: Value::NIL, depth: 0 }.inner(value, what)
    }

    /// `value`, which stands inside this map.
    pub fn inner(&self, value: &'a Value, what: &'static str) -> Result<Record<'a>> {
        if !value.is_map() {
            return Err(self.error(format!("a {what} must be a map, not {}", value.described())));
        } else if self.depth >= NESTING.get() {
            let message = format!("this {what} is nested more than {} deep", NESTING.get());
            return Err(self.error(message).help(NESTING.help()));
        }
        let mut record = Record { value, what, place: Value::NIL, depth: self.depth + 1 };
        let mut places = ["place", "name", "text"].into_iter().filter_map(|key| record.get(key));
        record.place = places.find(|place| is_place(place)).unwrap_or(&self.place).clone();
        Ok(record)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).at(&self.place)
    }

    /// The error for a field that is not `wanted`.
    pub fn type_error(&self, key: &str, wanted: &str) -> Error {
        let (what, found) = (self.what, self.get(key).cloned().unwrap_or_default().described());
        self.error(format!("the \"{key}\" of a {what} must be {wanted}, not {found}"))
    }

    /// A field that is there and not `nil`.
    pub fn get(&self, key: &str) -> Option<&'a Value> {
        self.value.field(key).filter(|value| !value.is_nil())
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        let flag = self.get(key).map_or(Some(false), Value::as_bool);
        flag.ok_or_else(|| self.type_error(key, "true or false"))
    }

    pub fn string(&self, key: &str) -> Result<&'a Value> {
        let string = self.get(key).filter(|value| value.as_str().is_some());
        string.ok_or_else(|| self.type_error(key, "a string"))
    }

    pub fn text(&self, key: &str) -> Result<&'a str> {
        Ok(self.string(key)?.as_str().unwrap_or_default())
    }

    /// A string, or `nil`.
    pub fn optional_string(&self, key: &str) -> Result<Value> {
        self.get(key).map_or(Ok(Value::NIL), |_| self.string(key).cloned())
    }

    pub fn function(&self, key: &str) -> Result<Value> {
        let function = self.get(key).filter(|value| value.is_function());
        function.cloned().ok_or_else(|| self.type_error(key, "a function"))
    }

    pub fn tuple(&self, key: &str) -> Result<&'a [Value]> {
        let tuple = self.get(key).map_or(Some(&[][..]), Value::as_tuple);
        tuple.ok_or_else(|| self.type_error(key, "a tuple"))
    }

    /// A tuple of strings, any of which may be `nil`.
    pub fn names(&self, key: &str) -> Result<&'a [Value]> {
        let names = self.tuple(key)?;
        match names.iter().find(|name| !name.is_nil() && name.as_str().is_none()) {
            None => Ok(names),
            Some(odd) => Err(self.error(format!(
                "the \"{key}\" of a {} must be names, but one is {}",
                self.what,
                odd.described()
            ))),
        }
    }

    pub fn records(&self, key: &str, what: &'static str) -> Result<Vec<Record<'a>>> {
        self.tuple(key)?.iter().map(|value| self.inner(value, what)).collect()
    }

    /// The error for a "kind" that is none of `known`.
    pub fn unknown_kind(&self, kind: &str, known: &[&'static str]) -> Error {
        self.error(format!("`{kind}` is not a kind of {}", self.what))
            .suggest(kind, known.iter().copied())
    }
}

/// The last line of help for a grammar that is well formed, but beyond this generator.
pub const ANY_GRAMMAR: &str =
    "or put `using std.general` after the grammar's name: it takes any grammar";
