//! Tuples.

use crate::heap::MAX_ITEMS;
use crate::{Error, Result, Value, tag};

/// Refuses a tuple of `len` items if that is too many.
pub(crate) fn check_len(len: usize) -> Result<()> {
    if len > MAX_ITEMS {
        return Err(Error::new(format!("a tuple can hold at most {MAX_ITEMS} items")));
    }
    Ok(())
}

impl Value {
    #[inline]
    pub fn tuple(items: impl IntoIterator<Item = Value>) -> Value {
        Value::block(tag::TUPLE, items)
    }

    #[inline]
    pub fn as_tuple(&self) -> Option<&[Value]> {
        (self.tag() == tag::TUPLE).then(|| self.items())
    }

    /// Adds `more` to the end of a tuple, in place if nothing else refers to it.
    pub fn extend_tuple(&mut self, more: &[Value]) -> Result<()> {
        check_len(self.tuple_for("concat")?.len() + more.len())?;
        if !more.is_empty() {
            self.reserve(more.len());
            more.iter().for_each(|item| self.push_item(item.clone()));
        }
        Ok(())
    }
}
