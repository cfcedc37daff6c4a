//! A map that keeps insertion order: arrays of keys and of values, and an [`Index`] of them.
//!
//! Removing an entry leaves a [hole](Value::HOLE) among the keys, so that no other entry moves.
//! Holes at either end are cut off at once, and the rest are closed when they outnumber the
//! entries. The keys are a tuple, which `for` shares for as long as it walks them.

use super::index::Index;
use crate::value::key::Key;
use crate::{Value, tag};
use std::cell::Cell;

#[derive(Clone)]
pub struct Table {
    index: Index,
    keys: Value,
    /// A tuple as long as `keys`. No program sees it, so its symbol mark is not kept up.
    values: Value,
    /// The position that was last found. A change tries it first, as it often follows a read.
    last: Cell<usize>,
}

impl Table {
    /// `entries` must have distinct keys.
    pub fn new(entries: impl ExactSizeIterator<Item = (Value, Value)>) -> Table {
        let [mut keys, mut values] =
            [(); 2].map(|()| Value::with_capacity(tag::TUPLE, entries.len()));
        for (key, value) in entries {
            keys.push_item(key);
            values.push_item(value);
        }
        Table { index: Index::of(keys.items()), keys, values, last: Cell::new(0) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.keys.items().iter().zip(self.values.items()).filter(|(key, _)| !key.is_hole())
    }

    /// The tuples that hold all its keys and values.
    pub fn columns(&self) -> [&Value; 2] {
        [&self.keys, &self.values]
    }

    pub fn keys_with_holes(&self) -> &Value {
        &self.keys
    }

    #[inline(always)]
    fn position(&self, key: impl Key) -> Option<usize> {
        if self.index.is_direct() {
            return self.index.find_direct(key);
        }
        self.last.set(self.index.find_hashed(self.keys.items(), key)?);
        Some(self.last.get())
    }

    /// The position of `key`, if that is known with no hashing.
    #[inline(always)]
    fn remembered(&self, key: impl Key) -> Option<usize> {
        if self.index.is_direct() {
            return self.index.find_direct(key);
        }
        key.is(self.keys.items().get(self.last.get())?).then_some(self.last.get())
    }

    #[inline(always)]
    pub fn get(&self, key: impl Key) -> Option<&Value> {
        let position = self.position(key)?;
        self.values.items().get(position)
    }

    #[inline(always)]
    pub fn get_again(&mut self, key: impl Key) -> Option<&mut Value> {
        let position = self.remembered(key)?;
        self.values.own_items()?.get_mut(position)
    }

    #[inline]
    pub fn get_mut(&mut self, key: impl Key) -> Option<&mut Value> {
        let position = self.remembered(key).or_else(|| self.position(key))?;
        self.values.items_mut().get_mut(position)
    }

    #[inline(always)]
    pub fn entry(&mut self, key: impl Key) -> &mut Value {
        let position = self.remembered(key).unwrap_or_else(|| self.find_or_add(key));
        &mut self.values.items_mut()[position]
    }

    #[inline(never)]
    fn find_or_add(&mut self, key: impl Key) -> usize {
        if let Some(position) = self.position(key) {
            return position;
        }
        let position = self.keys.items().len();
        self.keys.push_item(key.to_value());
        self.values.push_item(Value::NIL);
        self.last.set(position);
        if !self.index.add(key, position) {
            self.index.renew(self.keys.items());
        }
        position
    }

    pub fn remove(&mut self, key: impl Key) {
        let Some(position) = self.index.remove(self.keys.items(), key) else { return };
        self.values.items_mut()[position] = Value::NIL;
        self.keys.items_mut()[position] = Value::HOLE;

        let keys = self.keys.items();
        let start = keys.iter().take_while(|key| key.is_hole()).count();
        let end = keys.len() - keys[start..].iter().rev().take_while(|key| key.is_hole()).count();
        if end - start > 2 * self.len() + 8 || self.keys.is_too_roomy_for(end - start) {
            self.close_holes();
        } else if end - start < keys.len() {
            self.keys.keep_items(start..end);
            self.values.keep_items(start..end);
            self.index.advance(start);
        }
    }

    #[cold]
    fn close_holes(&mut self) {
        let entries = self.keys.items().iter().zip(self.values.items_mut());
        let mut entries = entries.filter(|(key, _)| !key.is_hole());
        let mut next = |_| entries.next().map(|(key, value)| (key.clone(), value.take()));
        *self = Table::new((0..self.index.len()).map(|at| next(at).unwrap_or_default()));
    }
}

#[cfg(test)]
mod tests {
    use super::Table;
    use crate::Value;

    #[test]
    fn a_cache_that_evicts_its_oldest_key_stays_compact() {
        let mut random = fastrand::Rng::with_seed(5);
        let kinds: [fn(i64, i64) -> Value; 5] = [
            |key, _| Value::int(key),
            |key, step| Value::int(key - step),
            |key, _| Value::int(key << 20),
            |key, step| Value::float(key as f64 + if step % 999 == 0 { 0.5 } else { 0.0 }),
            |key, _| Value::str(&key.to_string()),
        ];
        for kind in kinds {
            let (mut table, mut model) = (Table::new([].into_iter()), Vec::new());
            for step in 0..20_000 {
                let key = kind(random.i64(0..150), step);
                assert_eq!(table.get(&key), model.iter().find(|other| **other == key));
                table.remove(&key);
                *table.entry(&key) = key.clone();
                model.retain(|other| *other != key);
                model.push(key);
                if model.len() > 100 {
                    assert_eq!(table.keys.items()[0], model[0]);
                    table.remove(&model.remove(0));
                }
                assert!(table.len() == model.len() && table.keys.items().len() <= 250);
            }
            assert!(table.entries().eq(model.iter().zip(&model)));
        }
    }
}
