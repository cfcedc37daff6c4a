//! Global value numbering over the dominator tree (Briggs, Cooper and Simpson, "Value Numbering"):
//! an operation that has already been done on the same operands is replaced by its result. That
//! removes repeated checks too. A number that is stored is not loaded again, nor stored back.

use super::effects::{Cells, cells};
use super::{Context, clean};
use crate::constants::Const;
use crate::ir::cfg::{Cfg, Visit};
use crate::ir::{Effect, Family, Function, Key, Kind, Op, Operand, Prim, Tags, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

/// How many assignments a read looks back through.
const MAX_CHAIN: usize = 24;

type Name = Result<Value, Const>;
type Expression = (Kind, Vec<Name>);

struct Numbering<'a, 'c> {
    function: &'a Function,
    context: &'a Context<'c>,
    known: FxHashMap<Expression, Operand>,
    /// What to remove from `known` on leaving the blocks that are being visited.
    added: Vec<Expression>,
    /// The cells whose contents are known here.
    loaded: Vec<(Name, Cells, Operand)>,
    /// For each value, the earlier one that it is the same as.
    leaders: SecondaryMap<Value, Option<Name>>,
    /// The assignments, by their results.
    puts: FxHashMap<Value, Op>,
}

pub(super) fn number(function: &mut Function, context: &mut Context) {
    let (cfg, mut blocks) = (Cfg::of(function), std::mem::take(&mut function.blocks));
    let writes =
        |ops: &[Op]| ops.iter().fold(0, |all, op| all | context.access(function, op).writes);
    let writes: SecondaryMap<_, Cells> =
        blocks.iter().map(|(id, block)| (id, writes(&block.ops))).collect();
    let (known, added, loaded, leaders, puts) = Default::default();
    let mut numbering = Numbering { function, context, known, added, loaded, leaders, puts };
    let mut marks = Vec::new();
    for visit in cfg.walk() {
        let Visit::Enter(id) = visit else {
            let (count, loaded) = marks.pop().unwrap_or_default();
            numbering.added.drain(count..).for_each(|it| _ = numbering.known.remove(&it));
            numbering.loaded = loaded;
            continue;
        };
        marks.push((numbering.added.len(), numbering.loaded.clone()));
        if cfg.predecessors[id].len() > 1 && !numbering.loaded.is_empty() {
            let on_the_way = cfg.between(cfg.dominator[id], cfg.predecessors[id].iter().copied());
            numbering.forget(on_the_way.into_iter().fold(0, |all, block| all | writes[block]));
        }
        blocks[id].ops.iter_mut().for_each(|op| numbering.op(op));
    }
    function.blocks = blocks;
    clean(function, context);
}

impl Numbering<'_, '_> {
    fn name(&self, operand: Operand) -> Name {
        let own = || self.function.constant(operand).map_or(Ok(operand.value), Err);
        self.leaders[operand.value].unwrap_or_else(own)
    }

    fn forget(&mut self, written: Cells) {
        self.loaded.retain(|(_, cells, _)| cells & written == 0);
    }

    fn op(&mut self, op: &mut Op) {
        self.forget(self.context.access(self.function, op).writes);
        let &[result] = &op.results[..] else { return };
        let earlier = match op.kind {
            Kind::Prim(Prim::Load | Prim::Store) => self.on_cell(op),
            Kind::Prim(Prim::Put) => {
                self.puts.insert(result, op.clone());
                self.stored_back(op)
            }
            Kind::Move => Some(op.args[0]),
            Kind::Prim(Prim::Force) => self.find(op),
            Kind::Read { take: false, .. } if self.function.tags(op.args[0]) == Tags::NATIVE => {
                self.find(op)
            }
            _ if self.function.effect(op) == Effect::Pure => self.find(op),
            _ => None,
        };
        let (own, other) =
            (self.function.values[result].of, earlier.map(|it| self.function.type_of(it)));
        let agrees = |family: Family| {
            other.is_some_and(|it| {
                !(it.tags & own.tags).meets(family.tags()) || it.class(family) == own.class(family)
            })
        };
        if let Some(earlier) =
            earlier.filter(|_| Family::ALL.into_iter().all(|it| it == Family::Text || agrees(it)))
        {
            self.leaders[result] = Some(self.name(earlier));
            *op = Op::copy(result, earlier);
        }
    }

    /// Only a value with no count is kept from a store: another must be the cell's alone.
    fn on_cell(&mut self, op: &Op) -> Option<Operand> {
        let (name, cells) =
            (self.name(op.args[0]), cells(self.function, self.context.classes, op.args[0]));
        let content = match op.args[..] {
            [_] => match self.loaded.iter().find(|it| it.0 == name) {
                Some(&(_, _, known)) => return Some(known),
                None => op.results[0].into(),
            },
            [_, stored] if !self.function.type_of(stored).is_counted() => stored,
            _ => return None,
        };
        self.loaded.push((name, cells, content));
        None
    }

    fn find(&mut self, op: &Op) -> Option<Operand> {
        let expression = (op.kind, op.args.iter().map(|&arg| self.name(arg)).collect());
        let is_scalar = !self.function.values[op.results[0]].of.is_counted();
        let known =
            if is_scalar { self.read(&expression) } else { self.known.get(&expression).copied() };
        if known.is_none() {
            self.known.insert(expression.clone(), op.results[0].into());
            self.added.push(expression);
        }
        known
    }

    /// A known value, which for a part may have been read or stored before some assignments.
    fn read(&self, expression: &Expression) -> Option<Operand> {
        let (kind, mut names) = expression.clone();
        for _ in 0..MAX_CHAIN {
            if let Some(&known) = self.known.get(&(kind, names.clone())) {
                return Some(known);
            }
            let (index, key) = match kind {
                Kind::Field(_, key) => (None, Some(key)),
                Kind::Item(_, key) => (Some(names[1]), key),
                _ => return None,
            };
            let put = self.puts.get(&names[0].ok()?)?;
            let (own_index, own_key) = self.target(put, index.is_some(), key.is_some())?;
            if (own_index, own_key) == (index, key) {
                return put.args.last().copied();
            }
            let are_apart =
                matches!((own_index, index), (Some(Err(own)), Some(Err(other))) if own != other);
            if own_key == key && !are_apart {
                return None;
            }
            names[0] = self.name(put.args[0]);
        }
        None
    }

    /// The index and the key that are all of a checked assignment's path.
    fn target(
        &self,
        put: &Op,
        has_index: bool,
        has_key: bool,
    ) -> Option<(Option<Name>, Option<Key>)> {
        let path = put.path();
        if !put.is_safe || path.len() != usize::from(has_index) + usize::from(has_key) {
            return None;
        }
        let key =
            if has_key { Some(self.function.key(*path.last()?, self.context.pool)?) } else { None };
        Some((has_index.then(|| self.name(path[0])), key))
    }

    /// The array, if an assignment gives a field of an inline item the value that it has.
    fn stored_back(&self, put: &Op) -> Option<Operand> {
        let class = self.function.type_of(put.args[0]).class(Family::Tuple);
        self.context.classes[class].inline_items()?;
        let (index, key) = self.target(put, true, true)?;
        let old = self.read(&(Kind::Item(class, key), vec![self.name(put.args[0]), index?]))?;
        (self.name(old) == self.name(*put.args.last()?)).then_some(put.args[0])
    }
}
