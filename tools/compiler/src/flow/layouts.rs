//! What all the tuples, maps and cells of a [class](super::classes) have in common.

use crate::constants::{Const, Pool};
use crate::op::Operand;
use mdsl_runtime::MAX_SMALL_MAP;

/// The keys of a class's maps.
#[derive(Clone, PartialEq)]
pub(super) enum Keys {
    NoMaps,
    /// All have just these strings, in this order.
    Fixed(Box<[Const]>),
    Various,
}

#[derive(Clone)]
pub(super) struct Layout {
    /// The class of the items, or while classes are still being joined, a node.
    pub inner: Option<usize>,
    pub keys: Keys,
    /// The fewest items in any of its tuples.
    pub least: usize,
    pub has_cells: bool,
    /// Whether anything sees or makes its values but the few operations that [`super::recipes`]
    /// calls private.
    pub is_exposed: bool,
    /// Whether those operations store anything but integer constants that fit in a byte.
    pub is_wide: bool,
}

impl Layout {
    pub const EMPTY: Layout = Layout {
        inner: None,
        keys: Keys::NoMaps,
        least: usize::MAX,
        has_cells: false,
        is_exposed: false,
        is_wide: false,
    };

    pub fn absorb(&mut self, other: Layout) {
        (self.inner, self.least) = (self.inner.or(other.inner), self.least.min(other.least));
        self.has_cells |= other.has_cells;
        self.is_exposed |= other.is_exposed;
        self.is_wide |= other.is_wide;
        if self.keys == Keys::NoMaps {
            self.keys = other.keys;
        } else if other.keys != Keys::NoMaps && other.keys != self.keys {
            self.keys = Keys::Various;
        }
    }
}

impl Keys {
    /// Those of the map with these keys and values in turn.
    pub fn of(parts: &[Operand], pool: &Pool) -> Keys {
        let (mut keys, mut texts) = (Vec::new(), Vec::new());
        for key in parts.iter().step_by(2) {
            let Operand::Const(key) = *key else { return Keys::Various };
            match pool.plain(key).and_then(|key| key.as_str()) {
                Some(text) if !texts.contains(&text) && texts.len() < MAX_SMALL_MAP => {
                    texts.push(text)
                }
                _ => return Keys::Various,
            }
            keys.push(key);
        }
        Keys::Fixed(keys.into())
    }

    /// Allows for an assignment, which may add its key.
    pub fn assign(&mut self, key: Operand) {
        if matches!(self, Keys::Fixed(own) if !own.iter().any(|&own| key == own.into())) {
            *self = Keys::Various;
        }
    }
}
