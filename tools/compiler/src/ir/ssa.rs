//! SSA construction, after Aycock and Horspool, "Simple Generation of Static Single-Assignment
//! Form": every join gets a parameter for each reassigned value that is live there, and the
//! parameters that turn out to have only one source are then removed.

use super::{Block, BlockId, ENTRY, Exit, Function, Liveness, Op, Operand, Value};
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

/// Gives each assignment a value of its own, of the same type. Every value must be assigned on all
/// paths to its uses.
pub fn construct(function: &mut Function) {
    function.sort();
    split_edges(function);
    let mut assignments = SecondaryMap::<Value, u32>::new();
    function.blocks.values().flat_map(Block::defined).for_each(|value| assignments[value] += 1);
    let is_reassigned = |value: Value| assignments[value] > 1;
    if function.values.keys().any(is_reassigned) {
        add_parameters(function, is_reassigned);
        rename(function, is_reassigned);
        remove_trivial_parameters(function);
    }
}

/// Puts a block on each edge from a branch to a join.
fn split_edges(function: &mut Function) {
    let (predecessors, count) = (function.predecessors(), function.blocks.len());
    for id in predecessors.keys() {
        if matches!(function.blocks[id].exit, Exit::Jump(..)) {
            continue;
        }
        let mut exit = std::mem::take(&mut function.blocks[id].exit);
        for to in exit.successors_mut().iter_mut().filter(|to| predecessors[**to].len() > 1) {
            *to = function.blocks.push(Block::jump(*to, function.blocks[id].is_hot));
        }
        function.blocks[id].exit = exit;
    }
    if function.blocks.len() > count {
        function.sort();
    }
}

fn add_parameters(function: &mut Function, is_reassigned: impl Fn(Value) -> bool) {
    let liveness = Liveness::of(function, is_reassigned);
    for (id, from) in function.predecessors().iter().filter(|(_, from)| from.len() > 1) {
        let live = || liveness.before[id].ones().map(Value::new);
        function.blocks[id].params.extend(live());
        for &from in from {
            if let Exit::Jump(_, args) = &mut function.blocks[from].exit {
                args.extend(live().map(Operand::from));
            }
        }
    }
}

/// Now only a block with one predecessor uses a reassigned value that it does not define.
fn rename(function: &mut Function, is_reassigned: impl Fn(Value) -> bool) {
    let (predecessors, values) = (function.predecessors(), &mut function.values);
    let mut inherited = SecondaryMap::<BlockId, FxHashMap<Value, Value>>::new();
    for (id, block) in function.blocks.iter_mut() {
        let mut names = std::mem::take(&mut inherited[id]);
        let mut step = |uses: &mut [Operand], defined: &mut [Value]| {
            uses.iter_mut().for_each(|it| it.value = *names.get(&it.value).unwrap_or(&it.value));
            for value in defined.iter_mut().filter(|value| is_reassigned(**value)) {
                let new = values.push(values[*value]);
                names.insert(std::mem::replace(value, new), new);
            }
        };
        step(&mut [], &mut block.params);
        block.ops.iter_mut().for_each(|op| step(&mut op.args, &mut op.results));
        step(block.exit.operands_mut(), &mut []);
        for &to in block.exit.successors().iter().filter(|&&to| predecessors[to].len() == 1) {
            inherited[to] = names.clone();
        }
    }
}

/// Replaces each block parameter that has only one source, besides itself, by a copy of that.
/// Says whether there was any.
pub fn remove_trivial_parameters(function: &mut Function) -> bool {
    let predecessors = function.predecessors();
    let mut sources = FxHashMap::<Value, Value>::default();
    let resolve = |sources: &FxHashMap<Value, Value>, value: Value| {
        std::iter::successors(Some(value), |it| sources.get(it).copied()).last().unwrap_or(value)
    };
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, block) in function.blocks.iter().skip(1) {
            for (at, &param) in block.params.iter().enumerate() {
                let arg = |&from: &BlockId| function.blocks[from].exit.operands()[at].value;
                let args = predecessors[id].iter().map(|from| resolve(&sources, arg(from)));
                let mut others = args.filter(|&it| it != param);
                if !sources.contains_key(&param)
                    && let Some(first) = others.next()
                    && others.all(|other| other == first)
                {
                    sources.insert(param, first);
                    has_changed = true;
                }
            }
        }
    }
    for (id, from) in predecessors.iter().filter(|&(id, _)| id != ENTRY) {
        let params = function.blocks[id].params.iter().enumerate();
        let copy = |(at, &param): (usize, &Value)| {
            let tags = |from: &BlockId| function.tags(function.blocks[*from].exit.operands()[at]);
            let tags = from.iter().map(tags).reduce(|all, more| all | more)?;
            Some(Op::copy(
                param,
                Operand::from(resolve(&sources, *sources.get(&param)?)).only(tags),
            ))
        };
        let copies: Vec<Op> = params.filter_map(copy).collect();
        if !copies.is_empty() {
            function.blocks[id].ops.splice(0..0, copies);
            retain_parameters(function, id, from, |param| !sources.contains_key(&param));
        }
    }
    !sources.is_empty()
}

/// Drops the parameters of a block that are not to be kept, with what its predecessors pass them.
pub fn retain_parameters(
    function: &mut Function,
    block: BlockId,
    predecessors: &[BlockId],
    is_kept: impl Fn(Value) -> bool,
) {
    let kept: Vec<bool> = function.blocks[block].params.iter().map(|&it| is_kept(it)).collect();
    function.blocks[block].params.retain(|&param| is_kept(param));
    for &from in predecessors {
        if let Exit::Jump(_, args) = &mut function.blocks[from].exit {
            let mut kept = kept.iter();
            args.retain(|_| kept.next() == Some(&true));
        }
    }
}

/// Numbers the values afresh, and forgets those that no longer occur.
pub fn compact(function: &mut Function) {
    let old = std::mem::take(&mut function.values);
    let mut new = SecondaryMap::<Value, Option<Value>>::new();
    for block in function.blocks.values_mut() {
        let defined: Vec<Value> = block.defined().collect();
        let mut number = |it| *new[it].get_or_insert_with(|| function.values.push(old[it]));
        defined.into_iter().for_each(|value| _ = number(value));
        block.rename(number);
    }
}
