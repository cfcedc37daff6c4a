//! Tuples, which are blocks of their items.

use crate::{Value, tag};
use std::ops::Range;

impl Value {
    #[inline]
    pub fn tuple(items: impl IntoIterator<Item = Value>) -> Value {
        Value::block(tag::TUPLE, items)
    }

    #[inline]
    pub fn as_tuple(&self) -> Option<&[Value]> {
        (self.tag() == tag::TUPLE).then(|| self.items())
    }

    /// Adds the items of the tuple `more` to a tuple. They move if nothing else refers to `more`.
    /// If it is also much the longer, it grows at its front instead, so that `[first, !rest]` takes
    /// amortised constant time. [`Value::append_tuple`] is the checked form.
    #[inline]
    pub(crate) fn push_tuple(&mut self, mut more: Value) {
        const MIN_REUSED: usize = 32;
        let len = self.items().len();
        if !more.is_unique() {
            self.push_items(more.items());
        } else if more.items().len() >= MIN_REUSED.max(2 * len) {
            more.prepend_items(self.items());
            *self = more;
        } else {
            self.move_items_from(more);
        }
    }

    /// Cuts a tuple down to `range`, in place if nothing else refers to it. That takes amortised
    /// constant time for each item that is dropped.
    #[inline]
    pub(crate) fn keep_items(&mut self, range: Range<usize>) {
        if !self.is_unique() || self.is_too_roomy_for(range.len()) {
            *self = Value::tuple(self.items()[range].iter().cloned());
            return;
        }
        self.truncate_items(range.end);
        if range.start > 0 {
            self.drop_first_items(range.start);
        }
    }

    /// Adds copies of `more` to a tuple. [`Value::extend_tuple`] is the checked form.
    #[inline]
    pub(crate) fn push_items(&mut self, more: &[Value]) {
        if !more.is_empty() {
            self.reserve(more.len());
            more.iter().for_each(|item| self.push_item(item.clone()));
        }
    }
}
