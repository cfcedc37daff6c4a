//! Equality, order and hashing of values, in bounded stack however deep they nest.

use super::borrowed::Borrowed;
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
    /// Whether two texts of one length agree in their first `N` bytes, and in their last `N`.
    #[inline(always)]
    fn same_ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        let last = left.len() - N;
        (left[..N] == right[..N]) & (left[last..][..N] == right[last..][..N])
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

/// How deep equality recurses before the rest goes on a work list.
const MAX_DEPTH: u32 = 16;

type Pairs<'a> = Vec<(Borrowed<'a>, Borrowed<'a>)>;

/// Whether two values are equal, provided that the pairs are that it leaves in `pending`.
#[inline(always)]
fn alike<'a>(left: Borrowed<'a>, right: Borrowed<'a>, depth: u32, pending: &mut Pairs<'a>) -> bool {
    match (left.tag(), right.tag()) {
        (tag::INT, tag::INT) => left.identity() == right.identity(),
        (tag::INT | tag::FLOAT, _) => {
            numeric_order(&left.ordinary(), &right.ordinary()) == Some(Some(Ordering::Equal))
        }
        _ if left.identity() == right.identity() => true,
        (tag::STR | tag::NAME, _) => left.ordinary().as_str() == right.ordinary().as_str(),
        (tag::TUPLE, tag::TUPLE) | (tag::TAGGED, tag::TAGGED) | (tag::MAP, tag::MAP) => {
            parts_alike(left, right, depth, pending)
        }
        _ => false,
    }
}

fn parts_alike<'a>(
    left: Borrowed<'a>,
    right: Borrowed<'a>,
    depth: u32,
    pending: &mut Pairs<'a>,
) -> bool {
    if left.len() != right.len() {
        false
    } else if depth == MAX_DEPTH {
        pending.push((left, right));
        true
    } else if left.tag() == tag::MAP {
        left.all_entries(|key, value| {
            right.get(key).is_some_and(|other| alike(value, other, depth + 1, pending))
        })
    } else {
        (0..left.len()).all(|at| alike(left.item(at), right.item(at), depth + 1, pending))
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

/// Decides between tuples of integers and strings, as keys often are, in one short loop.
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
    let mut pair = (Borrowed::of(left), Borrowed::of(right));
    while alike(pair.0, pair.1, 0, &mut pending) {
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
            None => hash_to_depth(Borrowed::of(self), 4, state),
        }
    }
}

#[inline(always)]
fn hash_to_depth(value: Borrowed, depth: u32, state: &mut impl Hasher) {
    let [_, bits] = value.identity();
    match value.tag() {
        tag::INT => state.write_u64(bits),
        tag::STR | tag::NAME => value.ordinary().as_str().hash(state),
        tag::FLOAT => match f64::from_bits(bits) {
            whole if whole as i64 as f64 == whole => state.write_u64(whole as i64 as u64),
            _ => state.write_u64(bits),
        },
        tag::TUPLE | tag::TAGGED | tag::MAP if depth == 0 => {}
        tag::TUPLE | tag::TAGGED => hash_items(value, depth - 1, state),
        tag::MAP => state.write_u64(hash_entries(value, depth - 1)),
        _ => state.write_u64(bits),
    }
}

fn hash_items(tuple: Borrowed, depth: u32, state: &mut impl Hasher) {
    (0..tuple.len()).for_each(|at| hash_to_depth(tuple.item(at), depth, state));
}

/// The same in any order.
fn hash_entries(map: Borrowed, depth: u32) -> u64 {
    let mut sum = 0_u64;
    map.all_entries(|key, value| {
        let mut entry = rustc_hash::FxHasher::default();
        hash_to_depth(Borrowed::of(key), depth, &mut entry);
        hash_to_depth(value, depth, &mut entry);
        sum = sum.wrapping_add(entry.finish());
        true
    });
    sum
}

/// `None` unless both are numbers or both are strings.
#[inline(always)]
fn scalar_order(left: &Value, right: &Value) -> Option<Option<Ordering>> {
    numeric_order(left, right).or_else(|| Some(Some(left.as_str()?.cmp(right.as_str()?))))
}

/// Lexicographic order. `outer` has the tuples around the two at hand, each with its next index.
fn tuple_order(mut left: Borrowed, mut right: Borrowed) -> Result<Option<Ordering>, [String; 2]> {
    let (mut outer, mut at) = (Vec::new(), 0);
    loop {
        if left.tag() != tag::TUPLE || right.tag() != tag::TUPLE {
            return Err([left.described(), right.described()]);
        }
        let lens = (left.len(), right.len());
        (left, right, at) = loop {
            if at == lens.0.min(lens.1) {
                match outer.pop().filter(|_| lens.0 == lens.1) {
                    Some(around) => break around,
                    None => return Ok(Some(lens.0.cmp(&lens.1))),
                }
            }
            let items = (left.item(at), right.item(at));
            at += 1;
            match scalar_order(&items.0.ordinary(), &items.1.ordinary()) {
                Some(Some(Ordering::Equal)) => {}
                Some(decided) => return Ok(decided),
                None => {
                    outer.push((left, right, at));
                    break (items.0, items.1, 0);
                }
            }
        };
    }
}

impl Value {
    /// Orders numbers, strings, and tuples of those item by item. `None` if not-a-number decides.
    /// Fails with the first two parts that have no order, [described](Value::described).
    #[inline]
    pub(crate) fn try_order(&self, other: &Value) -> Result<Option<Ordering>, [String; 2]> {
        scalar_order(self, other)
            .map_or_else(|| tuple_order(Borrowed::of(self), Borrowed::of(other)), Ok)
    }
}
