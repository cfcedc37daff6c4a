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

    /// As [`Value::extend_tuple`] with the items of the tuple `more`, which move if nothing else
    /// refers to it. If it is also much the longer, it grows at its front instead, so that
    /// `[first, !rest]` needs no second copy of a long list.
    pub(crate) fn append_tuple(&mut self, mut more: Value) -> Result<()> {
        const MIN_REUSED: usize = 32;
        let len = self.tuple_for("concat")?.len();
        if !more.is_unique() {
            return self.extend_tuple(more.items());
        }
        check_len(len + more.items().len())?;
        if more.items().len() >= MIN_REUSED.max(2 * len) {
            more.extend_tuple(self.items())?;
            more.items_mut().rotate_right(len);
            *self = more;
        } else {
            self.move_items_from(more);
        }
        Ok(())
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
