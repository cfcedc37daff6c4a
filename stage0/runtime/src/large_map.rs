//! The entries of a large map.
//!
//! They start in a flat table, which is fastest while the map has one owner. Once a shared map is
//! changed, or a key is removed, they move to a persistent trie, where both take logarithmic time.

use crate::Value;
use imbl::GenericHashMap;
use imbl::shared_ptr::RcK;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::cell::OnceCell;

type Table = IndexMap<Value, Value, FxBuildHasher>;

#[derive(Clone, Default)]
struct Trie {
    /// Each value with its rank in insertion order.
    entries: GenericHashMap<Value, (u64, Value), FxBuildHasher, RcK>,
    inserted: u64,
}

impl Trie {
    fn insert(&mut self, key: Value, value: Value) {
        self.inserted += 1;
        match self.entries.get_mut(&key) {
            Some(entry) => entry.1 = value,
            None => drop(self.entries.insert(key, (self.inserted, value))),
        }
    }
}

/// If there is a trie, it has the entries, and the table is empty or has the same ones.
#[derive(Default)]
pub struct Large {
    table: Table,
    trie: OnceCell<Trie>,
}

impl Large {
    /// The same entries, to be changed. Only the first copy of a table takes linear time.
    pub fn copy(&self) -> Large {
        Large { table: Table::default(), trie: self.as_trie().clone().into() }
    }

    fn as_trie(&self) -> &Trie {
        self.trie.get_or_init(|| {
            let mut trie = Trie::default();
            self.table.iter().for_each(|(key, value)| trie.insert(key.clone(), value.clone()));
            trie
        })
    }

    /// The trie, if there is one, after dropping the table that a change would outdate.
    #[inline]
    fn trie_mut(&mut self) -> Result<&mut Trie, &mut Table> {
        let Some(trie) = self.trie.get_mut() else { return Err(&mut self.table) };
        if !self.table.is_empty() {
            self.table = Table::default();
        }
        Ok(trie)
    }

    pub fn len(&self) -> usize {
        self.trie.get().map_or(self.table.len(), |trie| trie.entries.len())
    }

    #[inline]
    pub fn get(&self, key: &Value) -> Option<&Value> {
        match self.trie.get() {
            Some(trie) if self.table.is_empty() => trie.entries.get(key).map(|(_, value)| value),
            _ => self.table.get(key),
        }
    }

    pub fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        match self.trie_mut() {
            Ok(trie) => trie.entries.get_mut(key).map(|(_, value)| value),
            Err(table) => table.get_mut(key),
        }
    }

    pub fn insert(&mut self, key: Value, value: Value) {
        match self.trie_mut() {
            Ok(trie) => trie.insert(key, value),
            Err(table) => drop(table.insert(key, value)),
        }
    }

    pub fn remove(&mut self, key: &Value) {
        self.as_trie();
        if let Ok(trie) = self.trie_mut() {
            trie.entries.remove(key);
        }
    }

    /// In insertion order.
    pub fn entries(&self) -> Vec<(&Value, &Value)> {
        let Some(trie) = self.trie.get().filter(|_| self.table.is_empty()) else {
            return self.table.iter().collect();
        };
        let mut ranked: Vec<_> = trie.entries.iter().collect();
        ranked.sort_unstable_by_key(|(_, (rank, _))| *rank);
        ranked.into_iter().map(|(key, (_, value))| (key, value)).collect()
    }
}
