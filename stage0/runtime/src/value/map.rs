//! Maps, which keep their keys in insertion order. A small one is a block of alternating keys and
//! values, searched linearly. A large one holds a [`Large`].

use super::compare::same_text;
use super::large_map::Large;
use crate::{Value, tag};

/// The most entries of a small map. Machine code builds and reads those itself.
pub const MAX_SMALL: usize = 12;

/// One bit, the same for equal texts.
#[inline]
fn sketch(text: &str) -> u64 {
    let ends = [text.bytes().next(), text.bytes().next_back()].map(|it| it.map_or(0, usize::from));
    1 << ((ends[0] + 3 * ends[1] + 7 * text.len()) % 64)
}

impl Value {
    /// A map of `entries`. A repeated key keeps its first position and its last value.
    pub fn map(entries: impl IntoIterator<Item = (Value, Value)>) -> Value {
        let mut entries = entries.into_iter();
        let room = entries.size_hint().0.min(MAX_SMALL);
        let mut map = Value::with_capacity(tag::MAP, 2 * room);
        // A bit for each string key so far. A key whose bit is clear needs no search.
        let mut seen = 0_u64;
        for (key, value) in entries.by_ref().take(room) {
            let bit = key.as_str().map_or(0, sketch);
            if bit & !seen == 0 {
                map.map_insert(key, value);
            } else {
                map.push_pair(key, value);
            }
            seen |= bit;
        }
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
        self.as_opaque::<Large>().map_or(self.items().len() / 2, Large::len)
    }

    #[inline]
    fn small_position(&self, key: &Value) -> Option<usize> {
        let mut pairs = self.items().as_chunks().0.iter();
        match key.as_str() {
            Some(text) => pairs
                .position(|[other, _]| other.as_str().is_some_and(|other| same_text(other, text))),
            None => pairs.position(|[other, _]| other == key),
        }
    }

    /// What a map holds under `key`. Nothing, for a value that is not a map.
    #[inline]
    pub fn map_get(&self, key: &Value) -> Option<&Value> {
        if !self.is_map() {
            return None;
        }
        match self.as_opaque::<Large>() {
            Some(large) => large.get(key),
            None => Some(&self.items()[2 * self.small_position(key)? + 1]),
        }
    }

    /// What a map holds under a string key.
    pub fn field(&self, key: &str) -> Option<&Value> {
        self.map_get(&Value::str(key))
    }

    /// A map's keys and values, in insertion order.
    pub fn map_entries(&self) -> Vec<(&Value, &Value)> {
        match self.as_opaque::<Large>() {
            Some(large) => large.entries(),
            None => self.items().chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect(),
        }
    }

    /// The entries of a large map, after making this the only reference to it.
    fn large_mut(&mut self) -> Option<&mut Large> {
        let large = self.as_opaque::<Large>()?;
        if !self.is_unique() {
            *self = Value::opaque(tag::MAP, self.open(), Box::new(large.copy()));
        }
        self.as_opaque_mut()
    }

    /// The value under `key`, to change in place. See [`Value::items_mut`].
    pub fn map_get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        if self.as_opaque::<Large>().is_some() {
            return self.large_mut()?.get_mut(key);
        }
        let position = self.small_position(key)?;
        Some(&mut self.items_mut()[2 * position + 1])
    }

    /// Sets `key` in a map, in place if nothing else refers to it.
    pub fn map_insert(&mut self, key: Value, value: Value) {
        assert!(self.is_map());
        let open = key.open().max(value.open());
        if let Some(large) = self.large_mut() {
            large.insert(key, value);
        } else if let Some(position) = self.small_position(&key) {
            self.items_mut()[2 * position + 1] = value;
            self.refresh_mark();
        } else if self.map_len() < MAX_SMALL {
            self.push_pair(key, value);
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
            large.remove(key);
        } else if let Some(position) = self.small_position(key) {
            self.items_mut()[2 * position..].rotate_left(2);
            self.truncate_items(self.items().len() - 2);
            self.refresh_mark();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Value;

    /// Every version of a map keeps its own entries, whichever form it is in.
    #[test]
    fn versions_agree_with_a_list() {
        let mut random = fastrand::Rng::with_seed(7);
        for round in 0..50 {
            let mut versions = vec![(Value::map([]), Vec::<(i64, i64)>::new())];
            for step in 0..400 {
                let index = random.usize(..versions.len());
                if step > 8 * round && random.u8(..40) == 0 {
                    versions.push(versions[index].clone());
                }
                let ((map, list), key) = (&mut versions[index], random.i64(0..60));
                let position = list.iter().position(|(other, _)| *other == key);
                assert_eq!(
                    map.map_get(&Value::int(key)).and_then(Value::as_int),
                    position.map(|at| list[at].1)
                );
                if step > 200 && random.u8(..10) == 0 {
                    map.map_remove(&Value::int(key));
                    list.retain(|(other, _)| *other != key);
                    continue;
                }
                map.map_insert(Value::int(key), Value::int(step));
                match position {
                    Some(at) => list[at].1 = step,
                    None => list.push((key, step)),
                }
            }
            for (map, list) in versions {
                let ints = |(key, value): (&Value, &Value)| key.as_int().zip(value.as_int());
                assert_eq!(map.map_len(), list.len());
                assert_eq!(
                    map.map_entries().into_iter().filter_map(ints).collect::<Vec<_>>(),
                    list
                );
            }
        }
    }
}
