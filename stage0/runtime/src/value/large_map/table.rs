//! A hash table that keeps insertion order: arrays of keys and of values, and an index into them.
//!
//! Removing an entry leaves a [hole](Value::HOLE) among the keys, so that no other entry moves.
//! Holes at either end are cut off at once, and the rest are closed when they outnumber the
//! entries. The keys are a tuple, which `for` shares for as long as it walks them.

use crate::{Value, tag};
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::cell::Cell;
use std::hash::{BuildHasher, Hasher};

#[derive(Clone)]
pub struct Table {
    /// Each entry's *serial number*, which is its position plus `base`, modulo 2³².
    index: HashTable<u32>,
    /// How many positions have been cut off the front.
    base: u32,
    keys: Value,
    /// A tuple as long as `keys`. No program sees it, so its symbol mark is not kept up.
    values: Value,
    /// The position that was last found. A change tries it first, as it often follows a read.
    last: Cell<u32>,
}

#[inline(always)]
fn hash(key: &Value) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    if let Some(integer) = key.as_int() {
        // A whole float equals an integer, and `Hash` writes just this for it.
        hasher.write_u64(integer as u64);
    } else if let Some(text) = key.as_str() {
        hasher.write(text.as_bytes());
    } else {
        return FixedState::default().hash_one(key);
    }
    hasher.finish()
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
        let mut table = Table { index: HashTable::new(), base: 0, keys, values, last: 0.into() };
        table.reindex(table.keys.items().len());
        table
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.keys.items().iter().zip(self.values.items()).filter(|(key, _)| !key.is_hole())
    }

    pub fn keys_with_holes(&self) -> &Value {
        &self.keys
    }

    /// Whether the entry with a serial number has `key`.
    #[inline(always)]
    fn matcher(keys: &Value, base: u32, key: &Value) -> impl Fn(&u32) -> bool {
        let keys = keys.items();
        #[inline(always)]
        move |serial| keys.get(serial.wrapping_sub(base) as usize).is_some_and(|other| key == other)
    }

    #[inline(always)]
    fn position(&self, hash: u64, key: &Value) -> Option<usize> {
        let serial = self.index.find(hash, Table::matcher(&self.keys, self.base, key))?;
        self.last.set(serial.wrapping_sub(self.base));
        Some(self.last.get() as usize)
    }

    #[inline(always)]
    fn remembered(&self, key: &Value) -> Option<usize> {
        let last = self.last.get() as usize;
        self.keys.items().get(last).is_some_and(|other| key == other).then_some(last)
    }

    #[inline(always)]
    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.values.items().get(self.position(hash(key), key)?)
    }

    #[inline]
    pub fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let position = self.remembered(key).or_else(|| self.position(hash(key), key))?;
        self.values.items_mut().get_mut(position)
    }

    #[inline(always)]
    pub fn entry(&mut self, key: &Value) -> &mut Value {
        let position = self.remembered(key).unwrap_or_else(|| self.find_or_add(key));
        &mut self.values.items_mut()[position]
    }

    #[inline(never)]
    fn find_or_add(&mut self, key: &Value) -> usize {
        let hash = hash(key);
        if let Some(position) = self.position(hash, key) {
            return position;
        }
        if self.index.len() == self.index.capacity() {
            self.reindex(self.len() + self.len() / 2);
        }
        let position = self.keys.items().len();
        self.keys.push_item(key.clone());
        self.values.push_item(Value::NIL);
        self.last.set(position as u32);
        self.index.insert_unique(hash, self.base.wrapping_add(position as u32), has_room);
        position
    }

    pub fn remove(&mut self, key: &Value) {
        let matcher = Table::matcher(&self.keys, self.base, key);
        let Ok(entry) = self.index.find_entry(hash(key), matcher) else { return };
        let position = entry.remove().0.wrapping_sub(self.base) as usize;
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
            self.base = self.base.wrapping_add(start as u32);
        }
    }

    #[cold]
    fn close_holes(&mut self) {
        let entries = self.keys.items().iter().zip(self.values.items_mut());
        let mut entries = entries.filter(|(key, _)| !key.is_hole());
        let mut next = |_| entries.next().map(|(key, value)| (key.clone(), value.take()));
        *self = Table::new((0..self.index.len()).map(|at| next(at).unwrap_or_default()));
    }

    /// Makes a new index, with room for more than `len` entries. Left to grow by itself, the index
    /// would visit the keys in its own order, and miss the cache at each.
    #[cold]
    fn reindex(&mut self, len: usize) {
        // The old index is freed first.
        self.index = HashTable::new();
        self.index = HashTable::with_capacity(len.max(self.keys.items().len() / 2) + 1);
        self.base = 0;
        for (position, key) in self.keys.items().iter().enumerate() {
            if !key.is_hole() {
                self.index.insert_unique(hash(key), position as u32, has_room);
            }
        }
    }
}

/// Stands for the function with which an index would grow.
fn has_room(_: &u32) -> u64 {
    unreachable!("a full index is made anew")
}

#[cfg(test)]
mod tests {
    use super::{Table, hash};
    use crate::Value;

    /// The index takes its group of 16 slots from a hash's low bits.
    #[test]
    fn regular_keys_spread_over_the_index() {
        const COUNT: i64 = 1 << 14;
        let strides = (0..49).map(|shift| 1 << shift).chain([3, 10, 1000, 46368, 1_000_003]);
        let strided = strides.map(|by| (0..COUNT).map(|n| Value::int(n * by)).collect());
        let points = (0..COUNT).map(|n| Value::tuple([n / 128, n % 128].map(Value::int)));
        let words = (0..COUNT).map(|n| Value::str(&format!("w{n}")));
        for keys in strided.chain::<[Vec<_>; 2]>([points.collect(), words.collect()]) {
            let mut groups = [0_usize; COUNT as usize / 8];
            keys.iter().for_each(|key| groups[hash(key) as usize / 16 % groups.len()] += 1);
            let overflow: usize = groups.iter().map(|keys| keys.saturating_sub(16)).sum();
            assert!(overflow < keys.len() / 10, "{overflow} keys after {:?}", keys[1]);
        }
    }

    #[test]
    fn a_cache_that_evicts_its_oldest_key_stays_compact() {
        let mut random = fastrand::Rng::with_seed(5);
        let (mut table, mut model) = (Table::new([].into_iter()), Vec::new());
        for _ in 0..50_000 {
            let key = Value::int(random.i64(0..150));
            table.remove(&key);
            *table.entry(&key) = key.clone();
            model.retain(|other| *other != key);
            model.push(key);
            if model.len() > 100 {
                assert_eq!(table.keys.items()[0], model[0]);
                table.remove(&model.remove(0));
            }
            assert!(table.keys.items().len() <= 250 && table.index.capacity() <= 500);
        }
        assert!(table.entries().eq(model.iter().zip(&model)));
    }
}
