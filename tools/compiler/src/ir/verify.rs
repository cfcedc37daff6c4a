//! The verifier: the invariants that every pass keeps.

use super::cfg::Cfg;
use super::{BlockId, ENTRY, Exit, Function, Kind, Operand, Program, Value};
use cranelift_entity::SecondaryMap;

/// What is wrong with a program, if anything. If it `is_counted`, references must balance too.
pub fn verify(program: &Program, is_counted: bool) -> Result<(), String> {
    for (id, function) in &program.functions {
        let counts = || if is_counted { counts(function) } else { Ok(()) };
        let checked = structure(program, function).and_then(|()| counts());
        checked.map_err(|fault| format!("{id} {}: {fault}", function.name))?;
    }
    Ok(())
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn structure(program: &Program, function: &Function) -> Result<(), String> {
    for (id, from) in &function.predecessors() {
        let is_in_order =
            if id == ENTRY { from.is_empty() } else { from.iter().any(|&it| it < id) };
        require(is_in_order, || format!("{id} is not in reverse postorder"))?;
        for exit in from.iter().map(|&from| &function.blocks[from].exit) {
            let passed = if let Exit::Jump(_, args) = exit { Some(args.len()) } else { None };
            require(passed.is_some() || from.len() == 1, || format!("{id} has a critical edge"))?;
            let fits = passed.unwrap_or(0) == function.blocks[id].params.len();
            require(fits, || format!("{id} is given the wrong number of arguments"))?;
        }
    }
    let (cfg, mut homes) = (Cfg::of(function), SecondaryMap::<Value, Option<BlockId>>::new());
    for (id, block) in &function.blocks {
        let mut step = |uses: &[Operand], defined: &[Value]| {
            for operand in uses.iter().filter(|&&it| function.constant(it).is_none()) {
                let is_there = homes[operand.value].is_some_and(|home| cfg.dominates(home, id));
                require(is_there, || format!("{} is not defined in {id}", operand.value))?;
            }
            defined.iter().try_for_each(|&value| {
                let is_new = homes[value].replace(id).is_none();
                let is_variable = function.values[value].constant.is_none();
                require(is_new && is_variable, || format!("{value} is defined twice"))
            })
        };
        step(&[], &block.params)?;
        block.ops.iter().try_for_each(|op| step(&op.args, &op.results))?;
        step(block.exit.operands(), &[])?;
        let delivers = usize::from(matches!(block.exit, Exit::Deliver(..)));
        let last = block.exit.callee().map(|it| (it, block.exit.operands().len() - delivers));
        let calls = block.ops.iter().filter_map(|op| Some((op.callee()?, op.args.len())));
        for (callee, count) in calls.chain(last) {
            let fits = program.functions[callee].params().len() == count;
            require(fits, || format!("{callee} is given the wrong number of arguments in {id}"))?;
        }
    }
    Ok(())
}

/// Each count that a function takes is given up exactly once on every path that returns.
fn counts(function: &Function) -> Result<(), String> {
    let mut before = SecondaryMap::<BlockId, Option<Vec<Value>>>::new();
    for (id, block) in &function.blocks {
        let mut owned = before[id].clone().unwrap_or_default();
        let mut step = |uses: &[Operand], defined: &[Value], retains: bool| {
            for operand in uses.iter().filter(|it| function.values[it.value].of.is_counted()) {
                let (value, at) = (operand.value, owned.iter().position(|&it| it == operand.value));
                let is_alive = function.values[value].is_borrowed && !operand.is_moved;
                let is_moved_here = uses.iter().any(|it| it.value == value && it.is_moved);
                let is_scalar = !operand.is_moved && !function.type_of(*operand).is_counted();
                let is_held =
                    at.is_some() || is_scalar || is_alive || (is_moved_here && !operand.is_moved);
                require(is_held, || format!("{value} is used in {id} with no count"))?;
                match at {
                    _ if retains => owned.push(value),
                    Some(at) if operand.is_moved => _ = owned.remove(at),
                    _ => {}
                }
            }
            owned.extend(defined.iter().filter(|&&value| function.is_owned(value)));
            Ok::<(), String>(())
        };
        step(&[], &block.params, false)?;
        block.ops.iter().try_for_each(|op| step(&op.args, &op.results, op.kind == Kind::Retain))?;
        step(block.exit.operands(), &[], false)?;
        owned.sort_unstable();
        let returns = block.exit.successors().is_empty() && !matches!(block.exit, Exit::Stop);
        require(!returns || owned.is_empty(), || format!("{id} leaks {owned:?}"))?;
        for &to in block.exit.successors() {
            let agrees = *before[to].get_or_insert_with(|| owned.clone()) == owned;
            require(agrees, || format!("the ways into {to} own different values"))?;
        }
    }
    Ok(())
}

impl Function {
    /// Whether the definition of a value takes a count of it.
    pub fn is_owned(&self, value: Value) -> bool {
        self.values[value].of.is_counted() && !self.values[value].is_borrowed
    }
}
