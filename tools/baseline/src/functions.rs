//! Finds the functions that belong to a module, and plans each.

use crate::plan::{Plan, key_of};
use crate::planner;
use mdsl_runtime::Value;
use mdsl_stager::Machine;
use mdsl_stager::bytecode::{Code, Function, Operand};
use rustc_hash::FxHashSet;

/// The plans of the functions among `objects` and of all the lambdas inside those, in the order of
/// their keys. Making them counts no steps.
pub fn plans(machine: &mut Machine, objects: &[Value]) -> Vec<Plan> {
    let closures: Vec<Value> = objects.iter().filter_map(|it| machine.closure_of(it)).collect();
    let outermost = closures.iter().map(|it| (it.items()[0].bits() as u32, it.items().len() - 1));
    let (code, mut groups, mut seen) = (machine.code(), Vec::new(), FxHashSet::default());
    for (first, captures) in outermost {
        if seen.insert(first) {
            groups.push((first, captures));
            groups.extend(inner_groups(code, first).filter(|it| seen.insert(it.0)));
        }
    }
    let mut plans = Vec::new();
    for (first, captures) in groups {
        plans.extend(code.group(first).iter().filter_map(|it| plan(machine, it, captures)));
    }
    // Of the names that a plan has, the first is kept; no name comes last.
    plans.sort_by(|a, b| {
        (a.key, a.name.is_empty(), &a.name).cmp(&(b.key, b.name.is_empty(), &b.name))
    });
    plans.dedup_by_key(|plan| plan.key);
    plans
}

fn plan(machine: &Machine, function: &Function, captures: usize) -> Option<Plan> {
    let node = machine.code().node(function.node);
    let captures = function.member.as_ref().map_or(captures, |member| member.sources.len());
    let len = function.params + captures + usize::from(node.keeps_stage);
    let (ops, _) = planner::plan(machine.code(), function.node, len)?;
    Some(Plan { key: key_of(&ops), name: machine.terms[node.signature].name.to_string(), ops })
}

/// Each function or group inside the one at `first`, with the number of its captures.
fn inner_groups(code: &Code, first: u32) -> impl Iterator<Item = (u32, usize)> {
    let operands = code.nodes_of(code.group(first)).flat_map(|id| &code.node(id).operands);
    operands.filter_map(|operand| match operand {
        Operand::Closure(it) if !it.nodes.is_empty() => Some((it.function, it.captures.len())),
        _ => None,
    })
}
