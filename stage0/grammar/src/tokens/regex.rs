//! Regular expressions with intersection and complement, and their Brzozowski derivatives.
//!
//! The derivative of an expression by a character matches what may follow that character.
//! Expressions are hash-consed, and the constructors normalise them, so that each has only finitely
//! many derivatives: those become the states of the DFA. See Owens, Reppy and Turon,
//! "Regular-expression derivatives re-examined", 2009.

use mdsl_runtime::limits::{NESTING, SCANNER_STATES};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Regex(u32);

/// Inclusive ranges of code points, sorted.
pub type Ranges = Rc<[(u32, u32)]>;

/// How deep taking a derivative may recurse, for each level that the limit allows.
const DEPTH_PER_LEVEL: usize = 4;
/// How many derivatives may be taken, for each state that the limit allows.
const DERIVATIVES_PER_STATE: usize = 400;
/// How many expressions and parts of expressions there may be, likewise.
const SIZE_PER_STATE: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Nothing,
    Epsilon,
    /// One character of the set with this index.
    Class(usize),
    Concat(Regex, Regex),
    Star(Regex),
    Complement(Regex),
    Union(Vec<Regex>),
    Intersection(Vec<Regex>),
    /// As `Union`, but once one has matched, those after it are given up.
    OrderedUnion(Vec<Regex>),
    /// A non-greedy repetition: as few of the first as let the second match.
    Lazy(Regex, Regex),
}

#[derive(Default)]
pub struct Regexes {
    /// Each with whether it is nullable: whether it matches the empty string.
    shapes: Vec<(Shape, bool)>,
    interned: FxHashMap<Shape, Regex>,
    pub sets: Vec<Ranges>,
    set_indices: FxHashMap<Ranges, usize>,
    rows: FxHashMap<Regex, Rc<[Regex]>>,
    size: usize,
}

impl Regexes {
    pub const NOTHING: Regex = Regex(0);
    pub const EPSILON: Regex = Regex(1);

    pub fn new() -> Regexes {
        let mut regexes = Regexes::default();
        regexes.intern(Shape::Nothing);
        regexes.intern(Shape::Epsilon);
        regexes
    }

    pub fn is_too_large(&self) -> bool {
        self.size > SIZE_PER_STATE * SCANNER_STATES.get()
    }

    pub fn is_nullable(&self, regex: Regex) -> bool {
        self.shapes[regex.0 as usize].1
    }

    fn shape(&self, regex: Regex) -> &Shape {
        &self.shapes[regex.0 as usize].0
    }

    fn intern(&mut self, shape: Shape) -> Regex {
        if let Some(&known) = self.interned.get(&shape) {
            return known;
        }
        let empty = |regex: &Regex| self.is_nullable(*regex);
        let (is_nullable, parts) = match &shape {
            Shape::Nothing | Shape::Class(_) | Shape::Lazy(..) => (false, 0),
            Shape::Epsilon | Shape::Star(_) => (true, 0),
            Shape::Concat(first, second) => (empty(first) && empty(second), 0),
            Shape::Complement(inner) => (!empty(inner), 0),
            Shape::Union(parts) | Shape::OrderedUnion(parts) => {
                (parts.iter().any(empty), parts.len())
            }
            Shape::Intersection(parts) => (parts.iter().all(empty), parts.len()),
        };
        let regex = Regex(self.shapes.len() as u32);
        self.size += 1 + parts;
        self.shapes.push((shape.clone(), is_nullable));
        self.interned.insert(shape, regex);
        regex
    }

    pub fn one_of(&mut self, class: &ClassUnicode) -> Regex {
        let ranges: Ranges = class.iter().map(|it| (it.start().into(), it.end().into())).collect();
        let index = *self.set_indices.entry(ranges.clone()).or_insert_with(|| {
            self.sets.push(ranges);
            self.sets.len() - 1
        });
        self.intern(Shape::Class(index))
    }

    pub fn any_character(&mut self) -> Regex {
        self.one_of(&ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]))
    }

    /// `text`, followed by `rest`.
    pub fn literal(&mut self, text: &str, any_case: bool, rest: Regex) -> Regex {
        text.chars().rev().fold(rest, |rest, character| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            if any_case {
                class.case_fold_simple();
            }
            let first = self.one_of(&class);
            self.concat(first, rest)
        })
    }

    pub fn concat(&mut self, first: Regex, second: Regex) -> Regex {
        match (first, second) {
            (Self::NOTHING, _) | (_, Self::NOTHING) => Self::NOTHING,
            (Self::EPSILON, only) | (only, Self::EPSILON) => only,
            _ => self.intern(Shape::Concat(first, second)),
        }
    }

    pub fn star(&mut self, inner: Regex) -> Regex {
        match self.shape(inner) {
            Shape::Nothing | Shape::Epsilon => Self::EPSILON,
            Shape::Star(_) => inner,
            _ => self.intern(Shape::Star(inner)),
        }
    }

    pub fn complement(&mut self, inner: Regex) -> Regex {
        if let Shape::Complement(twice) = *self.shape(inner) {
            twice
        } else {
            self.intern(Shape::Complement(inner))
        }
    }

    pub fn lazy(&mut self, repeated: Regex, rest: Regex) -> Regex {
        if self.is_nullable(rest) { rest } else { self.intern(Shape::Lazy(repeated, rest)) }
    }

    /// `parts`, with those that are lists of the same kind opened up.
    fn flattened(&self, parts: &[Regex], inside: fn(&Shape) -> Option<&Vec<Regex>>) -> Vec<Regex> {
        let mut flat = Vec::with_capacity(parts.len());
        for &part in parts {
            match inside(self.shape(part)) {
                Some(inner) => flat.extend(inner),
                None => flat.push(part),
            }
        }
        flat
    }

    fn list(&mut self, parts: Vec<Regex>, shape: fn(Vec<Regex>) -> Shape) -> Regex {
        match parts[..] {
            [] => Self::NOTHING,
            [only] => only,
            _ => self.intern(shape(parts)),
        }
    }

    pub fn union(&mut self, parts: &[Regex]) -> Regex {
        let mut parts =
            self.flattened(parts, |it| if let Shape::Union(all) = it { Some(all) } else { None });
        parts.retain(|&part| part != Self::NOTHING);
        parts.sort_unstable();
        parts.dedup();
        self.list(parts, Shape::Union)
    }

    /// `parts` must not be empty.
    pub fn intersection(&mut self, parts: &[Regex]) -> Regex {
        let mut parts =
            self.flattened(
                parts,
                |it| if let Shape::Intersection(all) = it { Some(all) } else { None },
            );
        parts.sort_unstable();
        parts.dedup();
        if parts.contains(&Self::NOTHING) {
            Self::NOTHING
        } else {
            self.list(parts, Shape::Intersection)
        }
    }

    pub fn ordered_union(&mut self, parts: &[Regex]) -> Regex {
        let mut kept = Vec::new();
        for part in self
            .flattened(parts, |it| if let Shape::OrderedUnion(all) = it { Some(all) } else { None })
        {
            if part != Self::NOTHING && !kept.contains(&part) {
                kept.push(part);
            }
            if self.is_nullable(part) {
                break;
            }
        }
        self.list(kept, Shape::OrderedUnion)
    }

    /// The derivative of `regex` by each class of characters, or `None` if a limit is exceeded.
    /// `members[set][class]` says whether a set holds a class.
    pub fn derivatives(&mut self, regex: Regex, members: &[Vec<bool>]) -> Option<Rc<[Regex]>> {
        self.row(regex, members, DEPTH_PER_LEVEL * NESTING.get())
    }

    fn row(&mut self, regex: Regex, members: &[Vec<bool>], room: usize) -> Option<Rc<[Regex]>> {
        if let Some(row) = self.rows.get(&regex) {
            return Some(row.clone());
        }
        let (room, width) = (room.checked_sub(1)?, members.first().map_or(1, Vec::len));
        if self.is_too_large()
            || self.rows.len() * width > DERIVATIVES_PER_STATE * SCANNER_STATES.get()
        {
            return None;
        }
        let shape = self.shape(regex).clone();
        let parts = match shape {
            Shape::Nothing | Shape::Epsilon | Shape::Class(_) => vec![],
            Shape::Concat(first, second) if self.is_nullable(first) => vec![first, second],
            Shape::Concat(inner, _) | Shape::Star(inner) | Shape::Complement(inner) => vec![inner],
            Shape::Lazy(repeated, rest) => vec![repeated, rest],
            Shape::Union(ref all) | Shape::Intersection(ref all) | Shape::OrderedUnion(ref all) => {
                all.clone()
            }
        };
        let rows: Vec<_> =
            parts.iter().map(|&part| self.row(part, members, room)).collect::<Option<_>>()?;
        let row: Rc<[Regex]> = match shape {
            Shape::Class(set) => members[set]
                .iter()
                .map(|&has| if has { Self::EPSILON } else { Self::NOTHING })
                .collect(),
            _ => by_column(&rows, width, |left| self.derivative(regex, &shape, left)).into(),
        };
        self.rows.insert(regex, row.clone());
        Some(row)
    }

    /// The derivative of `regex`, given those of its parts in `left`.
    fn derivative(&mut self, regex: Regex, shape: &Shape, left: &[Regex]) -> Regex {
        match *shape {
            Shape::Nothing | Shape::Epsilon | Shape::Class(_) => Self::NOTHING,
            Shape::Concat(_, second) => {
                let within_first = self.concat(left[0], second);
                left.get(1).map_or(within_first, |&past| self.union(&[within_first, past]))
            }
            Shape::Star(_) => self.concat(left[0], regex),
            Shape::Complement(_) => self.complement(left[0]),
            Shape::Union(_) => self.union(left),
            Shape::Intersection(_) => self.intersection(left),
            Shape::OrderedUnion(_) => self.ordered_union(left),
            Shape::Lazy(..) => {
                let again = self.concat(left[0], regex);
                self.ordered_union(&[left[1], again])
            }
        }
    }
}

/// `combine` of each column of `rows`. Neighbouring columns are mostly equal, and combined once.
pub fn by_column<T: Copy>(
    rows: &[Rc<[Regex]>],
    width: usize,
    mut combine: impl FnMut(&[Regex]) -> T,
) -> Vec<T> {
    let mut results: Vec<T> = Vec::with_capacity(width);
    let mut column = Vec::with_capacity(rows.len());
    for class in 0..width {
        if class > 0 && rows.iter().all(|row| row[class] == row[class - 1]) {
            results.push(results[class - 1]);
        } else {
            column.clear();
            column.extend(rows.iter().map(|row| row[class]));
            results.push(combine(&column));
        }
    }
    results
}
