//! A persistent map that keeps insertion order: a hash array mapped trie, in which each value has
//! the rank of its key.

use crate::Value;
use foldhash::fast::FixedState;
use imbl::GenericHashMap;
use imbl::shared_ptr::RcK;

#[derive(Clone, Default)]
pub struct Trie {
    entries: GenericHashMap<Value, (u64, Value), FixedState, RcK>,
    next_rank: u64,
}

impl Trie {
    /// `entries` must have distinct keys.
    pub fn new<'a>(entries: impl Iterator<Item = (&'a Value, &'a Value)>) -> Trie {
        let mut trie = Trie::default();
        for (key, value) in entries {
            trie.entries.insert(key.clone(), (trie.next_rank, value.clone()));
            trie.next_rank += 1;
        }
        trie
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.entries.get(key).map(|(_, value)| value)
    }

    #[inline(never)]
    pub fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        self.entries.get_mut(key).map(|(_, value)| value)
    }

    /// The value under `key`, which is added with `nil` if it is missing. `key` is not a NaN.
    #[inline(never)]
    pub fn entry(&mut self, key: Value) -> &mut Value {
        self.next_rank += 1;
        &mut self.entries.entry(key).or_insert((self.next_rank, Value::NIL)).1
    }

    pub fn remove(&mut self, key: &Value) {
        self.entries.remove(key);
    }

    /// In insertion order.
    pub fn entries(&self) -> Vec<(&Value, &Value)> {
        let mut ranked: Vec<_> = self.entries.iter().collect();
        ranked.sort_unstable_by_key(|(_, (rank, _))| *rank);
        ranked.into_iter().map(|(key, (_, value))| (key, value)).collect()
    }
}
