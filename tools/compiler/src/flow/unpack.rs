//! Keeps the plain fields of a record in variables of their own.
//!
//! While `let a = all[i]` is still to be read, changing `all[i].x` must copy the record; and so
//! must changing `a.x` before `all[i] = a`. So the fields are read as soon as the record is, and
//! the changes are made only once it has been put back, when it has one owner again.

use super::infer::FunctionFacts;
use super::recipes::Change;
use super::{Block, Facts, Function, tidy};
use crate::constants::{Const, Pool};
use crate::op::{Class, Kind, MAX_OPERANDS, Op, Operand, Var, prim};
use crate::types::Type;
use mdsl_core::Span;
use mdsl_native::Intrinsic;
use mdsl_runtime::MAX_SMALL_MAP;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A use of a record that it need not be up to date for.
#[derive(Clone, Copy)]
enum Use {
    /// Of a field that is sure to be there, and holds nothing counted.
    Read(Const),
    /// Of such a field. The operation's result is the record.
    Write(Const),
    /// The last operand is stored in the first.
    PutBack,
}

/// A field of a record that is used, and where it first is.
struct Field {
    var: Var,
    is_written: bool,
    site: Span,
}

/// A variable that always holds a tuple, or always a map.
#[derive(Default)]
struct Record {
    class: Class,
    reads: usize,
    fields: BTreeMap<Const, Field>,
    has_other_uses: bool,
}

struct Survey<'a> {
    facts: &'a Facts,
    own: &'a FunctionFacts,
    pool: &'a Pool,
}

/// The records to unpack.
type Plan = BTreeMap<Var, Record>;

/// Says whether it has changed the function, of which `own` is then out of date.
pub(super) fn unpack(
    function: &mut Function,
    own: &FunctionFacts,
    facts: &Facts,
    pool: &Pool,
) -> bool {
    let survey = Survey { facts, own, pool };
    let mut plan = survey.plan(function);
    if plan.is_empty() {
        return false;
    }
    let fields = plan.values_mut().flat_map(|record| record.fields.values_mut());
    fields.for_each(|field| field.var = function.fresh());
    for id in 0..function.blocks.len() {
        if own.before[id].is_none() {
            function.blocks[id] = Block::default();
        }
        let params = function.params.iter().filter(|_| id == 0);
        let mut ops: Vec<Op> = params.flat_map(|&param| loads(&plan, param)).collect();
        for op in std::mem::take(&mut function.blocks[id].ops) {
            rewrite(&plan, survey.use_in(&op), op, &mut ops);
        }
        function.blocks[id].ops = ops;
    }
    tidy::remove_dead(function);
    true
}

fn loads(plan: &Plan, record: Var) -> impl Iterator<Item = Op> {
    plan.get(&record).into_iter().flat_map(|it| &it.fields).map(move |(&key, field)| {
        Op::new(Kind::Prim(prim("get")), vec![record.into(), key.into()], field.var).at(field.site)
    })
}

fn rewrite(plan: &Plan, used: Option<(Var, Use)>, op: Op, ops: &mut Vec<Op>) {
    let Some((record, how)) = used.filter(|(var, _)| plan.contains_key(var)) else {
        let loaded: Vec<Op> = op.results.iter().flat_map(|&var| loads(plan, var)).collect();
        return ops.extend([op].into_iter().chain(loaded));
    };
    let (result, value) = (op.results[0], op.args[op.args.len() - 1]);
    let fields = &plan[&record].fields;
    match how {
        Use::Read(key) => ops.push(Op::copy(result, fields[&key].var)),
        Use::Write(key) => {
            if op.args[0] != record.into() {
                rewrite(plan, None, Op::copy(record, op.args[0]), ops);
            }
            ops.push(Op::copy(fields[&key].var, value));
        }
        Use::PutBack => {
            let mut path = op.args[..op.args.len() - 1].to_vec();
            if op.kind == Kind::Intrinsic(Intrinsic::Put) {
                path[0] = result.into();
            }
            let (kind, site) = (op.kind, op.site);
            ops.push(op);
            for (&key, field) in fields.iter().filter(|(_, field)| field.is_written) {
                let args = [&path[..], &[key.into(), field.var.into()]].concat();
                ops.push(Op::new(kind, args, result).at(site));
            }
            ops.extend(loads(plan, result));
        }
    }
}

impl Survey<'_> {
    fn type_of(&self, operand: Operand) -> Type {
        match operand {
            Operand::Var(var) => self.own.assigned[var.0],
            Operand::Const(constant) => Type::of_constant(&self.pool[constant]),
        }
    }

    /// The operation's second operand, if that is a plain field which `record` always has.
    fn field(&self, op: &Op, record: Var) -> Option<Const> {
        let (Operand::Const(key), class) = (op.args[1], op.known.class) else { return None };
        let (classes, items) = (&self.facts.classes, self.facts.items(class));
        let held = match self.type_of(record.into()) {
            Type::MAP => classes.position(class, key).map(|_| items & self.facts.under(key.into())),
            Type::TUPLE if op.prim_name() != "$field" => {
                classes.has_index(class, self.pool.plain(key)?.as_int()?).then_some(items)
            }
            _ => None,
        };
        (!held?.meets(Type::COUNTED)).then_some(key)
    }

    fn use_in(&self, op: &Op) -> Option<(Var, Use)> {
        if op.reads_part() {
            let record = op.args[0].var()?;
            return Some((record, Use::Read(self.field(op, record)?)));
        }
        let (Kind::Intrinsic(put @ (Intrinsic::Put | Intrinsic::PutCell)), [_, keys @ .., value]) =
            (op.kind, &op.args[..])
        else {
            return None;
        };
        let result = op.results[0];
        if put == Intrinsic::Put
            && keys.len() == 1
            && self.type_of(op.args[0]) == self.type_of(result.into())
            && let Some(key) = self.field(op, result)
        {
            return Some((result, Use::Write(key)));
        }
        // The same keys must lead to the record again.
        let is_firm = |&key: &Operand| {
            key != result.into() && self.type_of(key).is_within(Type::INT | Type::TEXT)
        };
        let is_back = keys.iter().all(is_firm) && op.args.len() < MAX_OPERANDS;
        Some((value.var().filter(|_| is_back)?, Use::PutBack))
    }

    /// The variables that can be unpacked, and gain by it.
    fn plan(&self, function: &Function) -> Plan {
        let (mut records, mut changed) = (Plan::new(), FxHashSet::default());
        let reached = function.blocks.iter().zip(&self.own.before).filter(|it| it.1.is_some());
        for (block, _) in reached {
            let mut others = block.exit.operands().to_vec();
            for op in &block.ops {
                let used = self.use_in(op);
                let own_operand = match used {
                    Some((_, Use::PutBack)) => Some(op.args.len() - 1),
                    Some((var, _)) => (op.args[0] == var.into()).then_some(0),
                    None => None,
                };
                let operands = op.args.iter().enumerate();
                others.extend(operands.filter(|it| Some(it.0) != own_operand).map(|it| *it.1));
                if let Some((var, how @ (Use::Read(key) | Use::Write(key)))) = used {
                    let record = records.entry(var).or_default();
                    let is_written = matches!(how, Use::Write(_));
                    let field = Field { var, is_written, site: op.site };
                    record.fields.entry(key).or_insert(field).is_written |= is_written;
                    record.reads += usize::from(!is_written);
                    record.class = op.known.class;
                }
                if let Some(change) = Change::of(op, self.pool).filter(|_| block.hot) {
                    let inner = |&class: &Class| Some(self.facts.classes.inner(class));
                    let path = std::iter::successors(Some(op.known.class), inner);
                    changed.extend(path.take(change.depth + 1));
                }
            }
            for var in others.into_iter().filter_map(Operand::var) {
                records.entry(var).or_default().has_other_uses = true;
            }
        }
        records.retain(|_, record| {
            let gains = record.reads > 1 || record.fields.values().any(|it| it.is_written);
            let is_small = record.fields.len() <= MAX_SMALL_MAP;
            gains && is_small && changed.contains(&record.class) && !record.has_other_uses
        });
        records
    }
}
