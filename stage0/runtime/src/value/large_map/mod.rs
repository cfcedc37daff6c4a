//! The entries of a large map, in whichever of two forms suits how the map is used.
//!
//! A flat [`Table`] is the fastest to read and to change in place, but takes linear time to copy.
//! A persistent [`Trie`] is copied in constant time, and changed in logarithmic time. A map starts
//! as a table. Copying a table, and going back from a trie to a table, are paid for by *credit*:
//! the operations on the map since it was last copied. So every operation takes amortised
//! logarithmic time at worst, and a map with one owner ends up as a table.

mod index;
mod table;
mod trie;

use super::heap::Content;
use super::key::Key;
use crate::Value;
use std::cell::{Cell, OnceCell};
use table::Table;
use trie::Trie;

/// A table of up to this many entries is about as cheap to copy as a path in a trie.
const MAX_ALWAYS_FLAT: usize = 32;

/// It has at least one form. If it has both, they hold the same entries, until the next change.
pub(super) struct Large {
    table: OnceCell<Table>,
    trie: OnceCell<Trie>,
    credit: Cell<usize>,
}

// SAFETY: each form owns a count of the blocks that it shows.
unsafe impl Content for Large {
    fn visit(&self, visit: &mut dyn FnMut(&Value)) {
        let columns = self.table.get().into_iter().flat_map(Table::columns);
        columns.chain(self.trie.get().map(Trie::root)).for_each(visit);
    }
}

impl Large {
    /// `entries` must have distinct keys.
    pub fn new(entries: impl ExactSizeIterator<Item = (Value, Value)>) -> Large {
        Large::flat(Table::new(entries))
    }

    fn flat(table: Table) -> Large {
        Large { table: table.into(), trie: OnceCell::new(), credit: Cell::new(0) }
    }

    /// The same entries, to be changed.
    pub fn copy(&self) -> Large {
        let is_paid = self.credit.take() >= self.len() / 2 || self.len() <= MAX_ALWAYS_FLAT;
        match (self.table.get(), self.trie.get()) {
            (Some(table), None) if is_paid => Large::flat(table.clone()),
            _ => Large {
                table: OnceCell::new(),
                trie: self.trie().clone().into(),
                credit: Cell::new(0),
            },
        }
    }

    fn trie(&self) -> &Trie {
        self.trie.get_or_init(|| Trie::new(self.table.get().into_iter().flat_map(Table::entries)))
    }

    fn table(&self) -> &Table {
        self.table.get_or_init(|| {
            let entries = self.trie().entries().into_iter();
            Table::new(entries.map(|(key, value)| (key.clone(), value.clone())))
        })
    }

    /// Adds to the credit, and tells whether that now pays for making a table from the trie.
    fn earn(&self, amount: usize) -> bool {
        self.credit.set(self.credit.get() + amount);
        self.credit.get() > 4 * self.len()
    }

    /// The table, or else the trie, for a change under `key`. The other form is dropped.
    #[inline(always)]
    fn form_mut(&mut self, key: impl Key) -> Result<&mut Table, &mut Trie> {
        if self.trie.get().is_some() {
            self.keep_one_form(&key.to_value());
        }
        *self.credit.get_mut() += 1;
        self.table.get_mut().ok_or_else(|| self.trie.get_mut().expect("a map has a form"))
    }

    #[inline(never)]
    fn keep_one_form(&mut self, key: &Value) {
        // A trie finds a new entry by its key, and not-a-number is never found.
        if self.earn(0) || key.as_float().is_some_and(f64::is_nan) {
            self.table();
            self.trie.take();
        } else {
            self.table.take();
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.table.get().map_or_else(|| self.trie().len(), Table::len)
    }

    #[inline(always)]
    pub fn get(&self, key: impl Key) -> Option<&Value> {
        match self.table.get() {
            Some(table) => table.get(key),
            None => self.get_in_trie(key),
        }
    }

    #[inline(never)]
    fn get_in_trie(&self, key: impl Key) -> Option<&Value> {
        if self.earn(1) {
            self.table();
        }
        self.trie().get(&key.to_value())
    }

    /// The value under `key`, if that was the last to be found and can be changed at no cost.
    #[inline(always)]
    pub fn get_again(&mut self, key: impl Key) -> Option<&mut Value> {
        let table = self.table.get_mut().filter(|_| self.trie.get().is_none())?;
        table.get_again(key).inspect(|_| *self.credit.get_mut() += 1)
    }

    #[inline]
    pub fn get_mut(&mut self, key: impl Key) -> Option<&mut Value> {
        match self.form_mut(key) {
            Ok(table) => table.get_mut(key),
            Err(trie) => trie.get_mut(&key.to_value()),
        }
    }

    /// The value under `key`, which is added with `nil` if it is missing.
    #[inline(always)]
    pub fn entry(&mut self, key: impl Key) -> &mut Value {
        match self.form_mut(key) {
            Ok(table) => table.entry(key),
            Err(trie) => trie.entry(key.to_value()),
        }
    }

    pub fn remove(&mut self, key: &Value) {
        match self.form_mut(key) {
            Ok(table) => table.remove(key),
            Err(trie) => trie.remove(key),
        }
    }

    /// In insertion order.
    pub fn entries(&self) -> Vec<(&Value, &Value)> {
        self.table.get().map_or_else(|| self.trie().entries(), |table| table.entries().collect())
    }

    /// A new tuple of what `pick` gives for each key and value, in insertion order.
    #[inline]
    pub fn column(&self, pick: impl Fn(&Value, &Value) -> Value) -> Value {
        let Some(table) = self.table.get() else {
            return Value::tuple(self.entries().into_iter().map(|(key, value)| pick(key, value)));
        };
        let mut picked = table.entries().map(|(key, value)| pick(key, value));
        Value::tuple((0..table.len()).map(|_| picked.next().unwrap_or_default()))
    }

    /// See [`Value::map_keys_with_holes`].
    pub fn keys_with_holes(&self) -> Value {
        if self.table.get().is_none() && !self.earn(self.len()) {
            return self.column(|key, _| key.clone());
        }
        self.table().keys_with_holes().clone()
    }
}

#[cfg(test)]
mod tests {
    use super::Large;
    use crate::Value;

    fn counted_to(len: usize) -> Large {
        Large::new((0..len).map(|key| (Value::size(key), Value::size(0))))
    }

    fn is_flat(large: &Large) -> bool {
        large.table.get().is_some() && large.trie.get().is_none()
    }

    #[test]
    fn changing_values_in_a_loop_over_the_keys_copies_nothing() {
        let mut large = counted_to(1000);
        let keys = large.keys_with_holes();
        keys.items().iter().for_each(|key| *large.entry(key) = Value::int(1));
        assert!(is_flat(&large));
        assert_eq!(large.keys_with_holes().identity(), keys.identity());
    }

    #[test]
    fn a_map_that_is_copied_again_and_again_becomes_a_trie() {
        let mut large = counted_to(1000);
        let mut flat_copies = 0;
        for key in 0..5000 {
            large = large.copy();
            *large.entry(&Value::int(key)) = Value::int(1);
            flat_copies += usize::from(large.table.get().is_some());
        }
        assert_eq!(flat_copies, 0);
    }

    #[test]
    fn a_trie_with_one_owner_becomes_a_table_again() {
        let mut queue = counted_to(1000).copy();
        assert!(!is_flat(&queue));
        for oldest in 0..10 {
            let first = queue.keys_with_holes().items()[0].clone();
            assert_eq!(first, Value::int(oldest));
            queue.remove(&first);
        }
        assert!(is_flat(&queue));
        assert!(is_flat(&queue.copy()), "the credit pays for one flat copy");
        assert!(!is_flat(&queue.copy()));
    }
}
