//! A persistent map that keeps insertion order: a hash trie, in which each value has the rank of
//! its key.
//!
//! Its nodes are ordinary blocks, copied on write. The cycle collector must know how many
//! references each shared node has, which a library's trie would not tell it.
//!
//! A node is `nil`, a *branch* or a *leaf*. A branch is a tuple of nodes, chosen by the next bits of
//! the hash. A leaf holds one entry, and any next leaf whose key has the very same hash.

use crate::{Value, tag};
use foldhash::fast::FixedState;
use std::hash::BuildHasher;

/// The bits of the hash that a branch uses. A wider one would not fit the pool.
const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

const BRANCH: u32 = tag::TUPLE;
const LEAF: u32 = tag::TAGGED;

// The items of a leaf.
const KEY: usize = 0;
const VALUE: usize = 1;
const RANK: usize = 2;
const HASH: usize = 3;
const NEXT: usize = 4;

#[derive(Clone, Default)]
pub struct Trie {
    root: Value,
    len: usize,
    next_rank: i64,
}

fn hash(key: &Value) -> u64 {
    FixedState::default().hash_one(key)
}

/// The child that `hash` chooses, in a branch that has `depth` others above it.
fn child(hash: u64, depth: u32) -> usize {
    (hash >> (depth * BITS)) as usize % WIDTH
}

/// Where the leaves with this hash belong, in nodes that nothing else refers to.
fn chain_mut(mut node: &mut Value, hash: u64) -> &mut Value {
    let mut depth = 0;
    loop {
        if node.tag() != BRANCH {
            let other = node.items().get(HASH).map(Value::bits);
            let Some(other) = other.filter(|&other| other != hash) else { return node };
            let (mut leaf, at) = (node.take(), child(other, depth));
            let children = |index| if index == at { leaf.take() } else { Value::NIL };
            *node = Value::block_with(BRANCH, WIDTH, children);
        }
        node = &mut node.items_mut()[child(hash, depth)];
        depth += 1;
    }
}

/// The leaf for `key` in a chain, or else the `nil` at its end.
fn leaf_mut<'a>(mut chain: &'a mut Value, key: &Value) -> &'a mut Value {
    while chain.items().get(KEY).is_some_and(|other| other != key) {
        chain = &mut chain.items_mut()[NEXT];
    }
    chain
}

/// Removes the leaf for `key`, which must be there, and the branches that this leaves empty.
fn remove(node: &mut Value, key: &Value, hash: u64, depth: u32) {
    if node.tag() == BRANCH {
        remove(&mut node.items_mut()[child(hash, depth)], key, hash, depth + 1);
        if node.items().iter().all(Value::is_nil) {
            *node = Value::NIL;
        }
    } else {
        let leaf = leaf_mut(node, key);
        *leaf = leaf.items()[NEXT].clone();
    }
}

fn leaf(key: Value, value: Value, rank: i64, hash: u64, next: Value) -> Value {
    Value::block(LEAF, [key, value, Value::int(rank), Value::int(hash as i64), next])
}

impl Trie {
    /// `entries` must have distinct keys.
    pub fn new<'a>(entries: impl Iterator<Item = (&'a Value, &'a Value)>) -> Trie {
        let (mut root, mut len) = (Value::NIL, 0);
        for (key, value) in entries {
            let hash = hash(key);
            let chain = chain_mut(&mut root, hash);
            *chain = leaf(key.clone(), value.clone(), len, hash, chain.take());
            len += 1;
        }
        Trie { root, len: len as usize, next_rank: len }
    }

    /// The node through which it holds all its keys and values.
    pub fn root(&self) -> &Value {
        &self.root
    }

    pub fn len(&self) -> usize {
        self.len
    }

    fn find(&self, key: &Value, hash: u64) -> Option<&Value> {
        let (mut node, mut depth) = (&self.root, 0);
        while node.tag() == BRANCH {
            node = &node.items()[child(hash, depth)];
            depth += 1;
        }
        while node.items().get(HASH)?.bits() == hash {
            if node.items()[KEY] == *key {
                return Some(&node.items()[VALUE]);
            }
            node = &node.items()[NEXT];
        }
        None
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.find(key, hash(key))
    }

    #[inline(never)]
    pub fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let hash = hash(key);
        self.find(key, hash)?;
        leaf_mut(chain_mut(&mut self.root, hash), key).items_mut().get_mut(VALUE)
    }

    /// The value under `key`, which is added with `nil` if it is missing.
    #[inline(never)]
    pub fn entry(&mut self, key: Value) -> &mut Value {
        let hash = hash(&key);
        let found = leaf_mut(chain_mut(&mut self.root, hash), &key);
        if found.is_nil() {
            *found = leaf(key, Value::NIL, self.next_rank, hash, Value::NIL);
            self.next_rank += 1;
            self.len += 1;
        }
        &mut found.items_mut()[VALUE]
    }

    pub fn remove(&mut self, key: &Value) {
        let hash = hash(key);
        if self.find(key, hash).is_some() {
            remove(&mut self.root, key, hash, 0);
            self.len -= 1;
        }
    }

    /// In insertion order.
    pub fn entries(&self) -> Vec<(&Value, &Value)> {
        let (mut ranked, mut pending) = (Vec::with_capacity(self.len), vec![&self.root]);
        while let Some(node) = pending.pop() {
            let items = node.items();
            if node.tag() == LEAF {
                ranked.push((items[RANK].bits(), &items[KEY], &items[VALUE]));
                pending.push(&items[NEXT]);
            } else {
                pending.extend(items.iter().filter(|child| !child.is_nil()));
            }
        }
        ranked.sort_unstable_by_key(|&(rank, ..)| rank);
        ranked.into_iter().map(|(_, key, value)| (key, value)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::Trie;
    use crate::Value;

    #[test]
    fn every_version_agrees_with_a_list() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut versions = vec![(Trie::default(), Vec::<(Value, Value)>::new())];
        for step in 0..3000_usize {
            let (mut trie, mut model) =
                versions[random.usize(step.saturating_sub(1)..=step)].clone();
            // Not-a-number has one hash and equals nothing, so it makes chains.
            let key = match random.i64(0..200) {
                0..4 => Value::float(f64::NAN),
                number => Value::int(number),
            };
            let position = model.iter().position(|(other, _)| *other == key);
            assert_eq!(trie.get(&key), position.map(|at| &model[at].1));
            assert_eq!(trie.get_mut(&key).is_some(), position.is_some());
            if random.u8(..3) == 0 {
                trie.remove(&key);
                model.retain(|(other, _)| *other != key);
            } else {
                *trie.entry(key.clone()) = Value::size(step);
                match position {
                    Some(at) => model[at].1 = Value::size(step),
                    None => model.push((key, Value::size(step))),
                }
            }
            versions.push((trie, model));
        }
        let words = |key: &Value, value: &Value| (key.identity(), value.identity());
        for (trie, model) in &versions {
            assert_eq!(trie.len(), model.len());
            let entries = trie.entries().into_iter().map(|(key, value)| words(key, value));
            assert!(entries.eq(model.iter().map(|(key, value)| words(key, value))));
        }
    }
}
