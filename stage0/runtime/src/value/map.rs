//! Maps, which keep their keys in insertion order. A small one is a block of alternating keys and
//! values, searched linearly. A large one holds a [`Large`].

use super::key::{Key, with_key};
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

    #[inline]
    pub fn map_len(&self) -> usize {
        self.large().map_or(self.items().len() / 2, Large::len)
    }

    fn from_large(open: u32, large: Large) -> Value {
        Value::holding(tag::MAP, open, Box::new(large))
    }

    #[inline]
    fn large(&self) -> Option<&Large> {
        // SAFETY: only `from_large` makes an opaque map, which lives as long as this value.
        self.held().filter(|_| self.is_map()).map(|large| unsafe { &*large.cast() })
    }

    /// The entries of a large map, after making this the only reference to it.
    #[inline]
    fn large_mut(&mut self) -> Option<&mut Large> {
        #[inline(never)]
        fn copy(open: u32, large: &Large) -> Value {
            Value::from_large(open, large.copy())
        }
        let large = self.large()?;
        if !self.is_unique() {
            *self = copy(self.open(), large);
        }
        // SAFETY: as in `large`, and nothing else refers to the map.
        self.held().map(|large| unsafe { &mut *large.cast() })
    }

    /// The index of the item that a small map holds under `key`.
    #[inline(always)]
    fn small_index(&self, key: impl Key) -> Option<usize> {
        for (position, [other, _]) in self.items().as_chunks().0.iter().enumerate() {
            if key.is(other) {
                return Some(2 * position + 1);
            }
        }
        None
    }

    /// What a map holds under `key`. Nothing, for a value that is not a map.
    pub fn map_get(&self, key: &Value) -> Option<&Value> {
        with_key!(key => self.map_find(key))
    }

    /// As [`Value::map_get`], for a caller that knows the kind of the key.
    #[inline(always)]
    pub fn map_find(&self, key: impl Key) -> Option<&Value> {
        match self.large() {
            Some(large) => large.get(key),
            None if self.is_map() => self.items().get(self.small_index(key)?),
            None => None,
        }
    }

    /// The fast path of [`Value::map_entry`]: succeeds if nothing must be copied or added, and
    /// either the map is small or `key` was the last to be found.
    #[inline(always)]
    pub fn map_find_again(&mut self, key: impl Key) -> Option<&mut Value> {
        if !self.is_map() || !self.is_unique() {
            None
        } else if self.large().is_some() {
            self.large_mut()?.get_again(key)
        } else {
            let index = self.small_index(key)?;
            self.own_items()?.get_mut(index)
        }
    }

    /// What a map holds under a string key.
    pub fn field(&self, key: &str) -> Option<&Value> {
        self.map_get(&Value::str(key))
    }

    /// A map's keys and values, in insertion order.
    pub fn map_entries(&self) -> Vec<(&Value, &Value)> {
        match self.large() {
            Some(large) => large.entries(),
            None => self.items().chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect(),
        }
    }

    /// A new tuple of what `pick` gives for each of a map's keys and values, in insertion order.
    #[inline]
    pub(crate) fn map_column(&self, pick: impl Fn(&Value, &Value) -> Value) -> Value {
        match self.large() {
            Some(large) => large.column(pick),
            None => Value::tuple(self.items().as_chunks().0.iter().map(|[key, it]| pick(key, it))),
        }
    }

    /// A tuple of a map's keys in insertion order, in amortised constant time if the map has one
    /// owner. Any item but the first may be a [hole](Value::HOLE) instead.
    pub(crate) fn map_keys_with_holes(&self) -> Value {
        self.large().map_or_else(|| self.map_column(|key, _| key.clone()), Large::keys_with_holes)
    }

    /// Makes this the only reference to its map, which is copied if it is shared.
    pub fn unshare_map(&mut self) {
        if self.large_mut().is_none() {
            self.reserve(0);
        }
    }

    /// The value under `key`, to change in place. See [`Value::items_mut`].
    pub fn map_get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        if self.large().is_some() {
            return with_key!(key => self.large_mut()?.get_mut(key));
        }
        let index = with_key!(key => self.small_index(key))?;
        Some(&mut self.items_mut()[index])
    }

    /// As [`Value::map_get_mut`], but a missing key is added, with `nil`. This must be a map.
    pub fn map_entry(&mut self, key: &Value) -> &mut Value {
        with_key!(key => self.find_or_add(key))
    }

    #[inline]
    fn find_or_add(&mut self, key: impl Key) -> &mut Value {
        if self.large().is_none()
            && let Some(index) = self.small_index(key).or_else(|| self.add_to_small(key.to_value()))
        {
            return &mut self.items_mut()[index];
        }
        self.large_mut().expect("a map is small or large").entry(key)
    }

    /// Adds a new key to a small map and gives its value's index, or else makes the map large.
    fn add_to_small(&mut self, key: Value) -> Option<usize> {
        let pairs = self.items().as_chunks().0;
        if pairs.len() < MAX_SMALL {
            self.push_pair(key, Value::NIL);
            return Some(self.items().len() - 1);
        }
        let entries = pairs.iter().map(|[key, value]| (key.clone(), value.clone()));
        *self = Value::from_large(self.open(), Large::new(entries));
        None
    }

    /// Sets `key` in a map, in place if nothing else refers to it.
    pub fn map_insert(&mut self, key: Value, value: Value) {
        assert!(self.is_map());
        let open = key.open().max(value.open());
        *self.map_entry(&key) = value;
        self.mark_open(open);
        if self.open() != 0 && self.large().is_none() {
            self.refresh_mark();
        }
    }

    /// Takes `key` out of a map, in place if nothing else refers to it.
    pub fn map_remove(&mut self, key: &Value) {
        if !self.is_map() || (!self.is_unique() && self.map_get(key).is_none()) {
            return;
        }
        if let Some(large) = self.large_mut() {
            large.remove(key);
        } else if let Some(index) = self.small_index(key) {
            self.items_mut()[index - 1..].rotate_left(2);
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
                let ((map, list), key) = (&mut versions[index], random.i64(0..20 + 4 * round));
                let position = list.iter().position(|(other, _)| *other == key);
                assert_eq!(
                    map.map_get(&Value::int(key)).and_then(Value::as_int),
                    position.map(|at| list[at].1)
                );
                if step > 200 && random.i64(0..60) < round {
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
                let keys = map.map_keys_with_holes();
                assert!(!keys.items().first().is_some_and(Value::is_hole));
                let keys = keys.items().iter().filter_map(Value::as_int);
                assert!(keys.eq(list.iter().map(|(key, _)| *key)));
                assert_eq!(
                    map.map_entries().into_iter().filter_map(ints).collect::<Vec<_>>(),
                    list
                );
            }
        }
    }
}
