//! Tuples, maps and cells fall into *classes*: two are in one if any variable, or any place in a
//! third, can hold either. A class has one type for its items, and may have a fixed layout.
//!
//! A tuple or a map never changes for whoever holds it, so it does not matter where it is passed
//! to. But what comes from an unknown function or from most primitives is of the class
//! [`UNKNOWN`], and so is a cell that either could get hold of.

use super::layouts::{Keys, Layout};
use super::recipes::{Change, added};
use super::rules::of_prim;
use crate::constants::{Const, Pool};
use crate::op::{Class, Kind, Op, UNKNOWN};
use crate::types::Type;

pub struct Classes {
    pub(super) layouts: Vec<Layout>,
    /// What the constants hold from the start.
    pub(super) in_constants: Vec<(Class, Type)>,
}

impl Classes {
    /// The class of a class's items.
    pub fn inner(&self, class: Class) -> Class {
        self.layouts[class].inner.unwrap_or(UNKNOWN)
    }

    /// Where every map of a class has `key`.
    pub fn position(&self, class: Class, key: Const) -> Option<usize> {
        let Keys::Fixed(keys) = &self.layouts[class].keys else { return None };
        keys.iter().position(|&own| own == key)
    }

    /// Whether every tuple of a class has an item at `index`.
    pub fn has_index(&self, class: Class, index: i64) -> bool {
        usize::try_from(index).is_ok_and(|index| index < self.layouts[class].least)
    }

    /// The types that an operation adds to the items of classes, given those of its operands.
    pub(super) fn stores(&self, op: &Op, types: &[Type], pool: &Pool) -> Vec<(Class, Type)> {
        let class = op.known.class;
        if class == UNKNOWN {
            return Vec::new();
        }
        let Some(Change { depth, kind, first, .. }) = Change::of(op, pool) else {
            return vec![(class, added(op.kind, types))];
        };
        let (parent, operands) = ((0..depth).fold(class, |it, _| self.inner(it)), &types[first..]);
        let part =
            if kind == Kind::Move { operands[0] } else { of_prim(kind.prim_name(), operands) };
        vec![(parent, part), (self.inner(parent), added(kind, operands))]
    }
}
