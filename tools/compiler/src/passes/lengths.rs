//! An assignment leaves a tuple's length as it is. So each length is read where the tuple got it,
//! which is often before a loop, and checks of one index against it become equal.

use super::{Context, clean};
use crate::ir::{ENTRY, Exit, Family, Function, Kind, Op, Operand, Prim, Tags, Type, Value};
use cranelift_entity::SecondaryMap;
use std::collections::BTreeMap;

pub(super) fn forward(function: &mut Function, context: &mut Context) {
    let (sources, definitions) = (sources(function), function.definitions());
    let mut lengths = BTreeMap::<Value, Value>::new();
    for op in function.blocks.values_mut().flat_map(|block| &mut block.ops) {
        let Kind::Length(_) = op.kind else { continue };
        let Some(source) = sources[op.args[0].value] else { continue };
        if let Some(fill) = definitions.get(&source).filter(|it| it.prim() == Some(Prim::Fill)) {
            *op = Op::copy(op.results[0], fill.args[0].only(Tags::NATURAL));
        } else if source != op.args[0].value && function.values[source].of.tags == Tags::TUPLE {
            let data = function.values[op.results[0]];
            *op = Op::copy(
                op.results[0],
                *lengths.entry(source).or_insert_with(|| function.values.push(data)),
            );
        }
    }
    let read = |source: &Value| {
        let of: Type = function.values[*source].of;
        Some(Op::new(
            Kind::Length(of.class(Family::Tuple)),
            vec![Operand::from(*source)],
            *lengths.get(source)?,
        ))
    };
    for (id, block) in function.blocks.iter_mut() {
        let constants =
            lengths.keys().filter(|&&it| id == ENTRY && function.values[it].constant.is_some());
        let mut ops: Vec<Op> = block.params.iter().chain(constants).filter_map(read).collect();
        for op in block.ops.drain(..) {
            let after: Vec<Op> = op.results.iter().filter_map(read).collect();
            ops.push(op);
            ops.extend(after);
        }
        block.ops = ops;
    }
    clean(function, context);
}

/// For each value, the one that is sure to have its length. A parameter is at first taken to have
/// that of its first argument.
fn sources(function: &Function) -> SecondaryMap<Value, Option<Value>> {
    let predecessors = function.predecessors();
    let mut is_mixed = SecondaryMap::<Value, bool>::new();
    loop {
        let mut sources: SecondaryMap<Value, _> =
            function.values.keys().map(|it| (it, Some(it))).collect();
        for (id, block) in &function.blocks {
            if let Some(Exit::Jump(_, args)) =
                predecessors[id].first().map(|&it| &function.blocks[it].exit)
            {
                for (&param, arg) in block.params.iter().zip(args).filter(|(it, _)| !is_mixed[**it])
                {
                    sources[param] = sources[arg.value];
                }
            }
            let keeps = |op: &&Op| {
                matches!(op.kind, Kind::Prim(Prim::Put) | Kind::Clear { in_cell: false })
            };
            block
                .ops
                .iter()
                .filter(keeps)
                .for_each(|op| sources[op.results[0]] = sources[op.args[0].value]);
        }
        let mut has_changed = false;
        for block in function.blocks.values() {
            let Exit::Jump(to, args) = &block.exit else { continue };
            for (&param, arg) in function.blocks[*to].params.iter().zip(args) {
                if !is_mixed[param] && sources[param] != sources[arg.value] {
                    (is_mixed[param], has_changed) = (true, true);
                }
            }
        }
        if !has_changed {
            return sources;
        }
    }
}
