//! The entries of a large map.
//!
//! They start in a flat table, which is fastest while the map has one owner. Once a shared map is
//! changed, they move to a persistent trie, where that takes logarithmic time.

use crate::Value;
use imbl::GenericHashMap;
use imbl::shared_ptr::RcK;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::cell::OnceCell;

#[derive(Default)]
struct Table {
    entries: IndexMap<Value, Value, FxBuildHasher>,
    /// Each entry's rank in insertion order. Empty for as long as they stand in that order.
    ranks: Vec<u64>,
    inserted: u64,
}

impl Table {
    #[inline]
    fn insert(&mut self, key: Value, value: Value) {
        if self.entries.insert(key, value).is_none() && !self.ranks.is_empty() {
            self.ranks.push(self.inserted);
            self.inserted += 1;
        }
    }

    /// The last entry fills the gap.
    fn remove(&mut self, key: &Value) {
        if self.ranks.is_empty() {
            self.inserted = self.entries.len() as u64;
            self.ranks.extend(0..self.inserted);
        }
        if let Some((index, ..)) = self.entries.swap_remove_full(key) {
            self.ranks.swap_remove(index);
        }
    }

    fn in_order(&self) -> Vec<(&Value, &Value)> {
        if self.ranks.is_empty() {
            return self.entries.iter().collect();
        }
        by_rank(self.ranks.iter().copied().zip(&self.entries))
    }
}

fn by_rank<T>(ranked: impl Iterator<Item = (u64, T)>) -> Vec<T> {
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_unstable_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, entry)| entry).collect()
}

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
            for (key, value) in self.table.in_order() {
                trie.insert(key.clone(), value.clone());
            }
            trie
        })
    }

    /// The trie, if there is one, after dropping the table that a change would outdate.
    #[inline]
    fn trie_mut(&mut self) -> Result<&mut Trie, &mut Table> {
        let Some(trie) = self.trie.get_mut() else { return Err(&mut self.table) };
        if !self.table.entries.is_empty() {
            self.table = Table::default();
        }
        Ok(trie)
    }

    pub fn len(&self) -> usize {
        self.trie.get().map_or(self.table.entries.len(), |trie| trie.entries.len())
    }

    #[inline]
    pub fn get(&self, key: &Value) -> Option<&Value> {
        match self.trie.get() {
            Some(trie) if self.table.entries.is_empty() => {
                trie.entries.get(key).map(|(_, value)| value)
            }
            _ => self.table.entries.get(key),
        }
    }

    pub fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        match self.trie_mut() {
            Ok(trie) => trie.entries.get_mut(key).map(|(_, value)| value),
            Err(table) => table.entries.get_mut(key),
        }
    }

    pub fn insert(&mut self, key: Value, value: Value) {
        match self.trie_mut() {
            Ok(trie) => trie.insert(key, value),
            Err(table) => table.insert(key, value),
        }
    }

    pub fn remove(&mut self, key: &Value) {
        match self.trie_mut() {
            Ok(trie) => drop(trie.entries.remove(key)),
            Err(table) => table.remove(key),
        }
    }

    /// In insertion order.
    pub fn entries(&self) -> Vec<(&Value, &Value)> {
        let Some(trie) = self.trie.get().filter(|_| self.table.entries.is_empty()) else {
            return self.table.in_order();
        };
        by_rank(trie.entries.iter().map(|(key, (rank, value))| (*rank, (key, value))))
    }
}
