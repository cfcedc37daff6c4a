//! Equality, order and hashing of values, in bounded stack however deep they nest.

use crate::{Value, tag};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// Compares exactly, where converting either side could round.
fn int_against_float(int: i64, float: f64) -> Option<Ordering> {
    match (int as f64).partial_cmp(&float)? {
        Ordering::Equal => Some(i128::from(int).cmp(&(float as i128))),
        unequal => Some(unequal),
    }
}

/// `None` unless both are numbers; `Some(None)` if one is not-a-number.
#[inline]
fn numeric_order(left: &Value, right: &Value) -> Option<Option<Ordering>> {
    Some(match (left.as_int(), right.as_int()) {
        (Some(left), Some(right)) => Some(left.cmp(&right)),
        (Some(left), None) => int_against_float(left, right.as_float()?),
        (None, Some(right)) => int_against_float(right, left.as_float()?).map(Ordering::reverse),
        (None, None) => left.as_float()?.partial_cmp(&right.as_float()?),
    })
}

/// Short strings, as most are, are compared with no call.
#[inline]
pub(crate) fn same_text(left: &str, right: &str) -> bool {
    /// Whether their first `N` bytes agree, and their last `N`.
    #[inline(always)]
    fn same_ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        (left.first_chunk::<N>() == right.first_chunk())
            & (left.last_chunk::<N>() == right.last_chunk())
    }
    let (left, right) = (left.as_bytes(), right.as_bytes());
    left.len() == right.len()
        && match left.len() {
            0 => true,
            1..4 => same_ends::<1>(left, right) & (left[left.len() / 2] == right[left.len() / 2]),
            4..8 => same_ends::<4>(left, right),
            8..=16 => same_ends::<8>(left, right),
            _ => left.as_ptr() == right.as_ptr() || left == right,
        }
}

/// Compares the top of two values, and leaves their parts in `pending`.
#[inline]
fn alike<'a>(left: &'a Value, right: &'a Value, pending: &mut Vec<(&'a Value, &'a Value)>) -> bool {
    if let Some(order) = numeric_order(left, right) {
        return order == Some(Ordering::Equal);
    }
    if left.identity() == right.identity() {
        return true;
    }
    match (left.tag(), right.tag()) {
        (tag::STR | tag::NAME, _) => left.as_str() == right.as_str(),
        (tag::TUPLE, tag::TUPLE) | (tag::TAGGED, tag::TAGGED) => {
            let same_length = left.items().len() == right.items().len();
            if same_length {
                pending.extend(left.items().iter().zip(right.items()).rev());
            }
            same_length
        }
        (tag::MAP, tag::MAP) => {
            left.map_len() == right.map_len()
                && left.map_entries().into_iter().all(|(key, value)| {
                    right.map_get(key).map(|other| pending.push((value, other))).is_some()
                })
        }
        _ => false,
    }
}

/// Data is equal by content, maps in any order; functions and cells only to themselves.
impl PartialEq for Value {
    #[inline(always)]
    fn eq(&self, other: &Value) -> bool {
        match (self.tag(), self.as_str()) {
            (tag::INT, _) if other.tag() == tag::INT => self.bits() == other.bits(),
            (_, Some(text)) => other.as_str().is_some_and(|other| same_text(text, other)),
            _ => equal(self, other),
        }
    }
}

/// Decides between tuples of integers and strings, as keys often are, with no list of parts.
#[inline]
fn flat_equal(left: &[Value], right: &[Value]) -> Option<bool> {
    for (left, right) in left.iter().zip(right) {
        let same = match left.as_int().zip(right.as_int()) {
            Some((left, right)) => left == right,
            None => same_text(left.as_str()?, right.as_str()?),
        };
        if !same {
            return Some(false);
        }
    }
    Some(left.len() == right.len())
}

fn equal(left: &Value, right: &Value) -> bool {
    let tuples = left.as_tuple().zip(right.as_tuple());
    if let Some(decided) = tuples.and_then(|(left, right)| flat_equal(left, right)) {
        return decided;
    }
    let mut pending = Vec::new();
    let mut pair = (left, right);
    while alike(pair.0, pair.1, &mut pending) {
        match pending.pop() {
            Some(next) => pair = next,
            None => return true,
        }
    }
    false
}

/// Not-a-number is unequal to itself, so as a key it is never found.
impl Eq for Value {}

impl Hash for Value {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.as_str() {
            Some(text) => text.hash(state),
            None if self.tag() == tag::INT => state.write_u64(self.bits()),
            None => hash_to_depth(self, 4, state),
        }
    }
}

fn hash_to_depth(value: &Value, depth: u32, state: &mut impl Hasher) {
    match value.tag() {
        tag::STR | tag::NAME => value.as_str().hash(state),
        tag::FLOAT => match f64::from_bits(value.bits()) {
            whole if whole as i64 as f64 == whole => state.write_u64(whole as i64 as u64),
            _ => state.write_u64(value.bits()),
        },
        tag::TUPLE | tag::TAGGED | tag::MAP if depth == 0 => {}
        tag::TUPLE | tag::TAGGED => {
            value.items().iter().for_each(|item| hash_to_depth(item, depth - 1, state));
        }
        tag::MAP => {
            let hashes = value.map_entries().into_iter().map(|(key, item)| {
                let mut entry = rustc_hash::FxHasher::default();
                hash_to_depth(key, depth - 1, &mut entry);
                hash_to_depth(item, depth - 1, &mut entry);
                entry.finish()
            });
            state.write_u64(hashes.fold(0, u64::wrapping_add));
        }
        _ => state.write_u64(value.bits()),
    }
}

impl Value {
    /// Orders numbers, strings, and tuples of those item by item. `None` if not-a-number decides.
    /// Fails with the first two parts that have no order.
    #[inline]
    pub(crate) fn try_order<'a>(
        &'a self,
        other: &'a Value,
    ) -> Result<Option<Ordering>, [&'a Value; 2]> {
        let mut unfinished: Vec<(&[Value], &[Value])> = Vec::new();
        let (mut left, mut right) = (self, other);
        loop {
            let order = if let Some(order) = numeric_order(left, right) {
                order
            } else if let (Some(left), Some(right)) = (left.as_str(), right.as_str()) {
                Some(left.cmp(right))
            } else if let (Some(left), Some(right)) = (left.as_tuple(), right.as_tuple()) {
                unfinished.push((left, right));
                Some(Ordering::Equal)
            } else {
                return Err([left, right]);
            };
            if order != Some(Ordering::Equal) {
                return Ok(order);
            }
            (left, right) = loop {
                match unfinished.pop() {
                    None => return Ok(order),
                    Some(([], [])) => {}
                    Some(([left, lefts @ ..], [right, rights @ ..])) => {
                        unfinished.push((lefts, rights));
                        break (left, right);
                    }
                    Some((lefts, rights)) => return Ok(Some(lefts.len().cmp(&rights.len()))),
                }
            };
        }
    }
}
