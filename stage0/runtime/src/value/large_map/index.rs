//! From a key to its position in a table's array of keys.
//!
//! Integers that lie close together index an array directly, as in Lua's tables. Any other keys go
//! through a hash table. An index never grows: the table makes a new one, of whichever kind suits
//! its keys by then.

use crate::Value;
use crate::value::key::Key;
use hashbrown::HashTable;

/// The keys of a direct index span at most this many integers for each.
const MAX_SPARSENESS: usize = 4;

/// In a direct index, the serial number of no key.
const ABSENT: u32 = u32::MAX;

/// Each key has a *serial number*, which is its position plus `base`. So keys can be cut off the
/// front of the array with no change to the others' numbers.
#[derive(Clone, Default)]
pub struct Index {
    /// The serial number for each integer from `lowest` on. If it is empty, `hashed` is in use.
    direct: Box<[u32]>,
    lowest: i64,
    hashed: HashTable<u32>,
    base: u32,
    len: usize,
    /// How many keys have been added since it was made.
    added: usize,
}

/// Stands for the function with which a hash table would grow.
fn never_grows(_: &u32) -> u64 {
    unreachable!("a full index is made anew")
}

/// Whether the one of `keys` with a serial number is `key`.
#[inline(always)]
fn matcher(keys: &[Value], base: u32, key: impl Key) -> impl Fn(&u32) -> bool {
    #[inline(always)]
    move |serial| matches!(keys.get(serial.wrapping_sub(base) as usize), Some(it) if key.is(it))
}

impl Index {
    /// An index of `keys`, of which `len` are no holes, with room for half as many again.
    fn new(keys: &[Value], len: usize, may_be_direct: bool) -> Index {
        let live = || keys.iter().enumerate().filter(|(_, key)| !key.is_hole());
        let bounds = || {
            live().try_fold((i64::MAX, i64::MIN), |(least, most), (_, key)| {
                key.integer().map(|key| (least.min(key), most.max(key)))
            })
        };
        let mut index = Index::default();
        if may_be_direct
            && let Some((least, most)) = bounds()
            && least <= most
            && most.abs_diff(least) < (MAX_SPARSENESS * len) as u64
        {
            let margin = (most - least) / 2 + 1;
            let below = if least >= 0 { margin.min(least) } else { margin };
            index.lowest = least.wrapping_sub(below);
            index.direct = vec![ABSENT; (below + (most - least) + margin + 1) as usize].into();
        } else {
            index.hashed = HashTable::with_capacity(len + len / 2 + 1);
        }
        for (position, key) in live() {
            assert!(index.add(key, position), "a new index has room for its keys");
        }
        index.added = 0;
        index
    }

    pub fn of(keys: &[Value]) -> Index {
        Index::new(keys, keys.len(), true)
    }

    /// Makes it anew, after [`Index::add`] has refused the last of `keys`. It visits them in their
    /// order, where a hash table that grew by itself would miss the cache at each.
    #[cold]
    pub fn renew(&mut self, keys: &[Value]) {
        // Keys that keep falling just outside a direct index must not take linear time each.
        let may_be_direct = self.direct.is_empty() || self.added >= self.len / 8;
        let len = std::mem::take(self).len + 1;
        *self = Index::new(keys, len, may_be_direct);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn is_direct(&self) -> bool {
        !self.direct.is_empty()
    }

    /// Where `key` belongs in a direct index, which may be beyond its end.
    #[inline(always)]
    fn offset(&self, key: impl Key) -> Option<usize> {
        usize::try_from(key.integer()?.wrapping_sub(self.lowest) as u64).ok()
    }

    #[inline(always)]
    pub fn find_direct(&self, key: impl Key) -> Option<usize> {
        let serial = *self.direct.get(self.offset(key)?)?;
        (serial != ABSENT).then_some(serial.wrapping_sub(self.base) as usize)
    }

    #[inline(always)]
    pub fn find_hashed(&self, keys: &[Value], key: impl Key) -> Option<usize> {
        let serial = self.hashed.find(key.hashed(), matcher(keys, self.base, key))?;
        Some(serial.wrapping_sub(self.base) as usize)
    }

    /// Adds a key that it lacks, and tells whether it had room.
    #[inline]
    pub fn add(&mut self, key: impl Key, position: usize) -> bool {
        let Some(serial) = self.base.checked_add(position as u32).filter(|&it| it != ABSENT) else {
            return false;
        };
        if let Some(slot) = self.offset(key).and_then(|offset| self.direct.get_mut(offset)) {
            *slot = serial;
        } else if self.hashed.len() < self.hashed.capacity() {
            self.hashed.insert_unique(key.hashed(), serial, never_grows);
        } else {
            return false;
        }
        self.len += 1;
        self.added += 1;
        true
    }

    /// Takes a key out, and gives the position that it had.
    pub fn remove(&mut self, keys: &[Value], key: impl Key) -> Option<usize> {
        let position = if self.is_direct() {
            let position = self.find_direct(key)?;
            self.direct[self.offset(key)?] = ABSENT;
            position
        } else {
            let entry = self.hashed.find_entry(key.hashed(), matcher(keys, self.base, key)).ok()?;
            (entry.remove().0 - self.base) as usize
        };
        self.len -= 1;
        Some(position)
    }

    /// Notes that `count` holes have been cut off the front of the keys.
    pub fn advance(&mut self, count: usize) {
        self.base += count as u32;
    }
}

#[cfg(test)]
mod tests {
    use super::Index;
    use crate::Value;
    use crate::value::key::Key;

    /// A hash table takes its group of 16 slots from a hash's low bits.
    #[test]
    fn regular_keys_spread_over_a_hash_table() {
        const COUNT: i64 = 1 << 14;
        let strides = (0..49).map(|shift| 1 << shift).chain([3, 10, 1000, 46368, 1_000_003]);
        let strided = strides.map(|by| (0..COUNT).map(|n| Value::int(n * by)).collect());
        let points = (0..COUNT).map(|n| Value::tuple([n / 128, n % 128].map(Value::int)));
        let words = (0..COUNT).map(|n| Value::str(&format!("w{n}")));
        for keys in strided.chain::<[Vec<_>; 2]>([points.collect(), words.collect()]) {
            let mut groups = [0_usize; COUNT as usize / 8];
            keys.iter().for_each(|key| groups[key.hashed() as usize / 16 % groups.len()] += 1);
            let overflow: usize = groups.iter().map(|keys| keys.saturating_sub(16)).sum();
            assert!(overflow < keys.len() / 10, "{overflow} keys after {:?}", keys[1]);
        }
    }

    #[test]
    fn close_integers_are_indexed_directly_and_seldom_anew() {
        for (first, step) in [(0, 1), (0, -1), (7, 3), (i64::MAX - 9999, 1), (i64::MIN + 9999, -1)]
        {
            let (mut index, mut keys, mut renewals) = (Index::of(&[]), Vec::new(), 0);
            for position in 0..10_000 {
                keys.push(Value::int(first + step * position as i64));
                if !index.add(&keys[position], position) {
                    index.renew(&keys);
                    renewals += 1;
                }
            }
            assert!(index.is_direct() && renewals < 30, "{first} {step} {renewals}");
            assert!((0..keys.len()).all(|at| index.find_direct(&keys[at]) == Some(at)));
            assert_eq!(index.find_direct(first - step), None);
        }
    }
}
