//! Constant folding, and scalar replacement within a function: a part that is read from a tuple, a
//! record or a closure whose making is in sight is the operand that it was made from. An object
//! that does not escape is then never used, and is removed as dead code.

use super::Context;
use crate::constants::Pool;
use crate::ir::{Classes, Effect, Family, Function, Key, Kind, Op, Operand, Prim, Tags, Value};
use mdsl_runtime::Run;
use rustc_hash::FxHashMap;

/// An object whose making is in sight.
struct Made {
    kind: Kind,
    args: Vec<Operand>,
    /// For each key, the index of its operand.
    parts: Vec<(Key, usize)>,
}

#[derive(Default)]
pub(super) struct Folder {
    made: FxHashMap<Value, Made>,
}

impl Made {
    fn of(function: &Function, pool: &Pool, op: &Op) -> Option<Made> {
        let mut parts = Vec::new();
        match op.kind {
            Kind::Prim(Prim::Tuple) => {
                parts.extend((0..op.args.len()).map(|at| (Key::Index(at as u32), at)))
            }
            Kind::Closure { slot, .. } => {
                parts.extend((slot..).map(Key::Slot).zip(0..op.args.len()))
            }
            Kind::Prim(Prim::Map) if op.args.len().is_multiple_of(2) => {
                for at in (0..op.args.len()).step_by(2) {
                    let is_new = |key: &Key| {
                        matches!(key, Key::Text(_)) && parts.iter().all(|it| it.0 != *key)
                    };
                    parts.push((function.key(op.args[at], pool).filter(is_new)?, at + 1));
                }
            }
            _ => return None,
        }
        Some(Made { kind: op.kind, args: op.args.clone(), parts })
    }

    fn index(&self, key: Key) -> Option<usize> {
        self.parts.iter().find(|part| part.0 == key).map(|part| part.1)
    }
}

impl Folder {
    /// Simpler operations that do what one does. Each must be seen after those that dominate it.
    pub fn fold(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        op: &Op,
    ) -> Option<Vec<Op>> {
        let (pool, classes) = (&mut *context.pool, context.classes);
        if let Some(made) = Made::of(function, pool, op) {
            self.made.insert(op.results[0], made);
            return None;
        }
        let (&first, &last) = op.args.first().zip(op.args.last())?;
        let is_shared = !function.tags(last).meets(Tags::CHANGEABLE);
        let value = match op.kind {
            Kind::Assert(_) if function.tags(first) == Tags::TRUE => return Some(Vec::new()),
            Kind::Validate(_) if !function.tags(first).meets(Tags::CHANGEABLE) => {
                return Some(Vec::new());
            }
            Kind::Clear { in_cell }
                if is_shared || (!in_cell && self.made.contains_key(&first.value)) =>
            {
                return Some(op.results.iter().map(|&root| Op::copy(root, first)).collect());
            }
            Kind::Is(tags) if function.tags(first).is_within(tags) => {
                Some(mdsl_runtime::Value::bool(true))
            }
            Kind::Is(tags) if !function.tags(first).meets(tags) => {
                Some(mdsl_runtime::Value::bool(false))
            }
            _ => computed(function, pool, op).or_else(|| self.measured(function, pool, op)),
        };
        match value {
            Some(value) => Some(vec![Op::copy(op.results[0], function.add_plain(value, pool))]),
            None => self.projected(function, pool, classes, op),
        }
    }

    /// What is asked about the shape of an object whose making is in sight.
    fn measured(&self, function: &Function, pool: &Pool, op: &Op) -> Option<mdsl_runtime::Value> {
        let made =
            self.made.get(&op.args[0].value).filter(|it| matches!(it.kind, Kind::Prim(_)))?;
        let (len, is_tuple) = (made.parts.len(), made.kind == Kind::Prim(Prim::Tuple));
        Some(mdsl_runtime::Value::bool(match op.kind {
            Kind::Length(_) | Kind::Prim(Prim::Len) => return Some(mdsl_runtime::Value::size(len)),
            Kind::Has(_, key) => made.index(key).is_some(),
            Kind::Prim(Prim::HasField) => {
                !is_tuple && made.index(function.key(op.args[1], pool)?).is_some()
            }
            Kind::Prim(Prim::IsTuple) => {
                let wanted = function.integer(op.args[1], pool)?;
                let or_more = function.plain(op.args[2], pool)?.as_bool()?;
                is_tuple && (len as i64 == wanted || (len as i64 > wanted && or_more))
            }
            _ => return None,
        }))
    }

    /// A read or a change of a part of such an object.
    fn projected(
        &self,
        function: &mut Function,
        pool: &Pool,
        classes: &Classes,
        op: &Op,
    ) -> Option<Vec<Op>> {
        let made = self.made.get(&op.args[0].value)?;
        let key = match op.kind {
            Kind::Field(_, key) => key,
            Kind::Read { slot, .. } => Key::Slot(slot),
            Kind::Prim(Prim::Member) if made.kind != Kind::Prim(Prim::Map) => return None,
            Kind::Prim(Prim::Get | Prim::Member | Prim::Put) | Kind::Item(_, None) => {
                function.key(op.args[1], pool)?
            }
            _ => return None,
        };
        let at = made.index(key)?;
        if op.prim() != Some(Prim::Put) {
            return Some(vec![Op::copy(op.results[0], made.args[at])]);
        }
        let (mut args, mut ops) = (made.args.clone(), Vec::new());
        if let [_, _, value] = op.args[..] {
            args[at] = value;
        } else if op.is_safe {
            let whole = function.values[op.results[0]].of;
            let family =
                if made.kind == Kind::Prim(Prim::Map) { Family::Map } else { Family::Tuple };
            let changed = function
                .add_value(classes.of(whole, family).part(key).only(Tags::TUPLE | Tags::MAP));
            ops.push(Op {
                args: [&[args[at]], &op.args[2..]].concat(),
                results: vec![changed],
                ..*op
            });
            args[at] = changed.into();
        } else {
            return None;
        }
        ops.push(Op::new(made.kind, args, op.results[0]));
        Some(ops)
    }
}

/// What an operator gives for constant numbers. One that would fail is left to fail at run time.
fn computed(function: &Function, pool: &Pool, op: &Op) -> Option<mdsl_runtime::Value> {
    let scalar = |&arg: &Operand| {
        function.plain(arg, pool).filter(|_| !function.tags(arg).meets(Tags::TEXT))
    };
    let mut args: Vec<_> = op.args.iter().map(|arg| scalar(arg).cloned()).collect::<Option<_>>()?;
    if op.kind == Kind::InRange {
        return Some(mdsl_runtime::Value::bool(args[0].bits() < args[1].bits()));
    }
    let is_pure = |prim: &Prim| function.effect(op) == Effect::Pure && *prim != Prim::Kind;
    let Run::Function(run) = op.prim().filter(is_pure)?.id()?.get().run else { return None };
    run(&mut args).ok()
}
