//! The types of constants.
//!
//! Each use of a small constant has classes of its own, and gets a copy in their representation.
//! Otherwise every tuple that starts as `[]` would be of one class.

use super::Analysis;
use super::heap::{MAX_FIELDS, Member};
use super::parts::MAX_STRUCT;
use crate::constants::{Const, Constant};
use crate::ir::{Class, Family, Key, Tags, Type, key_of, tags_of};

/// The most parts of a constant that is copied for each use.
const MAX_COPIED: usize = 16;

impl Analysis<'_> {
    /// The type of one use of a constant.
    pub(super) fn constant_type(&mut self, constant: Const) -> Type {
        self.type_beside(constant, Type::NONE)
    }

    /// The same, for a place that already holds `others`. It takes their class, with which a new one
    /// would only be merged, so a big table needs no class for each row.
    fn type_beside(&mut self, constant: Const, others: Type) -> Type {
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
        let class = match others.class(family) {
            Class::NONE | Class::UNKNOWN => self.heap.add(family),
            class => class,
        };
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

    fn part_types(&mut self, constant: Const, class: Class) -> Vec<Type> {
        let parts = self.pool[constant].parts();
        let is_map = matches!(self.pool[constant], Constant::Map(_));
        let is_array =
            matches!(self.pool[constant], Constant::Tuple(_)) && parts.len() > MAX_STRUCT;
        let field = |this: &Self, at: usize| {
            key_of(parts[at & !1], this.pool).filter(|key| matches!(key, Key::Text(_)))
        };
        let is_dictionary = is_map
            && (parts.len() > 2 * MAX_FIELDS
                || (0..parts.len()).any(|at| field(self, at).is_none()));
        // All an array's items have one place. So have a dictionary's keys, and its values.
        let mut columns = [Type::NONE; 2];
        let type_of = |(at, &part): (usize, &Const)| {
            let column = &mut columns[if is_map { at % 2 } else { 0 }];
            let key = if is_map { field(self, at) } else { Some(Key::Index(at as u32)) };
            let others = match key {
                Some(_) if is_map && at % 2 == 0 => return Type::plain(Tags::ATOM),
                Some(key) if !is_array && !is_dictionary => self.heap.node(class).info.part(key),
                _ => *column,
            };
            let of = self.type_beside(part, others);
            if is_array || is_dictionary {
                self.heap.widen(column, of);
            }
            of
        };
        parts.iter().enumerate().map(type_of).collect()
    }

    /// Notes what a constant of this class holds.
    pub(super) fn fill(&mut self, constant: Const, class: Class) {
        let parts = self.pool[constant].parts();
        let types = self.part_types(constant, class);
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
