//! Maps in insertion order. A small one is a block of keys and values in turn. A large one is a
//! persistent hash trie, so that a shared map, such as a scope, still inserts in logarithmic time.

use crate::{Value, tag};
use imbl::GenericHashMap;
use imbl::shared_ptr::RcK;
use rustc_hash::FxBuildHasher;

/// The most entries of a small map. Machine code builds and reads those itself.
pub const MAX_SMALL: usize = 12;

#[derive(Clone, Default)]
struct Large {
    /// Each value with its rank in insertion order.
    entries: GenericHashMap<Value, (u64, Value), FxBuildHasher, RcK>,
    inserted: u64,
}

impl Value {
    /// A map of `entries`. A repeated key keeps its first position and its last value.
    pub fn map(entries: impl IntoIterator<Item = (Value, Value)>) -> Value {
        let entries = entries.into_iter();
        let mut map = Value::with_capacity(tag::MAP, 2 * entries.size_hint().0.min(MAX_SMALL));
        entries.for_each(|(key, value)| map.map_insert(key, value));
        map
    }

    /// A map with string keys.
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
        Value::map(fields.into_iter().map(|(key, value)| (Value::str(key), value)))
    }

    #[inline]
    pub fn is_map(&self) -> bool {
        self.tag() == tag::MAP
    }

    pub fn map_len(&self) -> usize {
        self.as_opaque::<Large>().map_or(self.items().len() / 2, |large| large.entries.len())
    }

    #[inline]
    fn small_position(&self, key: &Value) -> Option<usize> {
        let mut keys = self.items().iter().step_by(2);
        match key.as_str() {
            Some(text) => keys.position(|other| other.as_str() == Some(text)),
            None => keys.position(|other| other == key),
        }
    }

    /// What a map holds under `key`. Nothing, for a value that is not a map.
    #[inline]
    pub fn map_get(&self, key: &Value) -> Option<&Value> {
        if !self.is_map() {
            return None;
        }
        match self.as_opaque::<Large>() {
            Some(large) => large.entries.get(key).map(|(_, value)| value),
            None => Some(&self.items()[2 * self.small_position(key)? + 1]),
        }
    }

    /// What a map holds under a string key.
    pub fn field(&self, key: &str) -> Option<&Value> {
        self.map_get(&Value::str(key))
    }

    /// A map's keys and values, in insertion order.
    pub fn map_entries(&self) -> Vec<(&Value, &Value)> {
        let Some(large) = self.as_opaque::<Large>() else {
            return self.items().chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect();
        };
        let mut ranked: Vec<_> = large.entries.iter().collect();
        ranked.sort_unstable_by_key(|(_, (rank, _))| *rank);
        ranked.into_iter().map(|(key, (_, value))| (key, value)).collect()
    }

    /// The trie of a large map, after making this the only reference to it.
    fn large_mut(&mut self) -> Option<&mut Large> {
        let large = self.as_opaque::<Large>()?;
        if !self.is_unique() {
            *self = Value::opaque(tag::MAP, self.open(), Box::new(large.clone()));
        }
        self.as_opaque_mut()
    }

    /// The value under `key`, to change in place. See [`Value::items_mut`].
    pub(crate) fn map_get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        if self.as_opaque::<Large>().is_some() {
            return self.large_mut()?.entries.get_mut(key).map(|(_, value)| value);
        }
        let position = self.small_position(key)?;
        Some(&mut self.items_mut()[2 * position + 1])
    }

    /// Sets `key` in a map, in place if nothing else refers to it.
    pub fn map_insert(&mut self, key: Value, value: Value) {
        assert!(self.is_map());
        let open = key.open().max(value.open());
        if let Some(large) = self.large_mut() {
            large.inserted += 1;
            match large.entries.get_mut(&key) {
                Some(entry) => entry.1 = value,
                None => drop(large.entries.insert(key, (large.inserted, value))),
            }
        } else if let Some(position) = self.small_position(&key) {
            self.items_mut()[2 * position + 1] = value;
            self.refresh_mark();
        } else if self.map_len() < MAX_SMALL {
            self.reserve(2);
            self.push_item(key);
            self.push_item(value);
        } else {
            let small =
                std::mem::replace(self, Value::opaque(tag::MAP, 0, Box::<Large>::default()));
            for (key, value) in small.map_entries() {
                self.map_insert(key.clone(), value.clone());
            }
            self.map_insert(key, value);
        }
        self.mark_open(open);
    }

    /// Takes `key` out of a map, in place if nothing else refers to it.
    pub fn map_remove(&mut self, key: &Value) {
        if self.map_get(key).is_none() {
            return;
        }
        if let Some(large) = self.large_mut() {
            large.entries.remove(key);
        } else if let Some(position) = self.small_position(key) {
            self.items_mut()[2 * position..].rotate_left(2);
            self.truncate_items(self.items().len() - 2);
            self.refresh_mark();
        }
    }
}
