//! The types of constants.
//!
//! Each use of a small constant has classes of its own, and gets a copy in their representation.
//! Otherwise every tuple that starts as `[]` would be of one class.

use super::Analysis;
use super::heap::Member;
use crate::constants::{Const, Constant};
use crate::ir::{Class, Family, Key, Tags, Type, key_of, tags_of};

/// The most parts of a constant that is copied for each use.
const MAX_COPIED: usize = 16;

impl Analysis<'_> {
    /// The type of one use of a constant.
    pub(super) fn constant_type(&mut self, constant: Const) -> Type {
        if let Some(&shared) = self.constants.get(&constant) {
            return shared;
        }
        let tags = tags_of(&self.pool[constant]);
        let (family, member) = match &self.pool[constant] {
            Constant::Given(_) | Constant::Staged(..) => {
                self.unfilled.push((constant, Class::UNKNOWN));
                return *self.constants.entry(constant).or_insert(Type::unknown(tags));
            }
            Constant::Function(lam) => {
                (Family::Function, Some(Member::Constant(self.descriptor_of[lam])))
            }
            Constant::Plain(value) if tags == Tags::PRIM => {
                (Family::Function, value.as_prim().map(|id| Member::Primitive(id.0)))
            }
            _ => match Family::ALL.into_iter().find(|it| tags.meets(it.tags())) {
                Some(family) => (family, None),
                None => return Type::plain(tags),
            },
        };
        let class = self.heap.add(family);
        member.into_iter().for_each(|member| self.heap.add_member(class, member));
        // A string becomes an atom unless its place turns out to matter.
        let of =
            Type::plain(if tags == Tags::STRING { Tags::ATOM } else { tags }).with(family, class);
        if !matches!(family, Family::Function | Family::Text) {
            self.unfilled.push((constant, class));
            if family == Family::Cell || !self.is_small(constant) {
                self.constants.insert(constant, of);
            }
        }
        of
    }

    fn is_small(&self, constant: Const) -> bool {
        let (mut pending, mut count) = (vec![constant], 0);
        while let Some(next) = pending.pop().filter(|_| count <= MAX_COPIED) {
            let parts = match &self.pool[next] {
                Constant::Tuple(parts) | Constant::Map(parts) => &parts[..],
                Constant::Tagged(parts) => parts,
                _ => &[],
            };
            count += parts.len();
            pending.extend(parts.iter().take(MAX_COPIED));
        }
        count <= MAX_COPIED
    }

    /// Notes what a constant of this class holds.
    pub(super) fn fill(&mut self, constant: Const, class: Class) {
        let parts = self.pool[constant].parts();
        let types: Vec<Type> = parts.iter().map(|&part| self.constant_type(part)).collect();
        match &self.pool[constant] {
            Constant::Tuple(_) => {
                let is_hole =
                    |&part: &Const| self.pool.plain(part) == Some(&mdsl_runtime::Value::HOLE);
                self.heap.node(class).info.is_sparse |= parts.iter().any(is_hole);
                self.fill_tuple(class, &types);
            }
            Constant::Map(_) => {
                let keys: Vec<Option<Key>> =
                    parts.iter().map(|&it| key_of(it, self.pool)).collect();
                self.fill_map(class, &keys, &types);
            }
            Constant::Cell(Some(_)) | Constant::Slot { content: Some(_), .. } => {
                self.heap.store(class, None, types[0]);
            }
            Constant::Tagged(_) => self.heap.store(class, None, types[1]),
            Constant::Staged(..) => types.into_iter().for_each(|of| self.heap.escape(of)),
            _ => {}
        }
    }
}
