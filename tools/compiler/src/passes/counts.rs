//! Precise reference counting, after Reinking, Xie, de Moura and Leijen's Perceus: a value is moved
//! at its last use, retained before any earlier use that keeps it, and released as soon as it is
//! dead. So an object with one owner has a count of one, and changes in place.

use super::ownership::{self, Demand};
use super::{borrows, each, narrow};
use crate::ir::{Exit, Function, FunctionId, Kind, Liveness, Op, Operand, Program, Use, Value};
use cranelift_entity::{EntityRef, PrimaryMap};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// For each function, whether it takes over each of its parameters.
type Owners = PrimaryMap<FunctionId, Vec<bool>>;

pub(super) fn insert(program: &mut Program) {
    let demands = ownership::infer(program);
    let takes = |(id, function): (FunctionId, &Function)| {
        let is_taken =
            |&it: &Value| demands[id][it] != Demand::Read || !function.values[it].of.is_counted();
        function.params().iter().map(is_taken).collect()
    };
    let owners: Owners = program.functions.iter().map(takes).collect();
    let mut demands = demands.values();
    each(program, |function, context| {
        let liveness = Liveness::of(function, |it| function.values[it].of.is_counted());
        borrows::mark(
            function,
            context,
            demands.next().expect("each function has them"),
            &liveness,
        );
        count(function, &owners, &liveness);
        narrow::narrow(function);
    });
}

fn retain(operand: Operand) -> Op {
    Op::new(Kind::Retain, vec![Operand { is_moved: false, ..operand }], None)
}

fn release(value: Value) -> Op {
    Op::new(Kind::Release, vec![Operand { is_moved: true, ..value.into() }], None)
}

fn count(function: &mut Function, owners: &Owners, liveness: &Liveness) {
    let predecessors = function.predecessors();
    let at_exits: PrimaryMap<_, _> =
        function.blocks.values().map(|block| liveness.at_exit(block)).collect();
    for (id, from) in &predecessors {
        let mut exit = function.blocks[id].exit.clone();
        let uses: Vec<Use> = match &exit {
            Exit::Jump(to, _) => {
                let takes = |&it: &Value| {
                    if function.values[it].is_borrowed { Use::Borrows } else { Use::Stores }
                };
                function.blocks[*to].params.iter().map(takes).collect()
            }
            Exit::Branch(..) | Exit::Switch(..) => vec![Use::Borrows],
            other => vec![Use::Stores; other.operands().len()],
        };
        // The operations are gathered backwards.
        let live = liveness.after(&function.blocks[id]);
        let (mut ops, dead) = pass(function, exit.operands_mut(), &uses, &live);
        if let Exit::Jump(..) = exit {
            ops.splice(0..0, dead.into_iter().map(release));
        }
        let mut live: FixedBitSet = liveness.at_exit(&function.blocks[id]);
        for mut op in std::mem::take(&mut function.blocks[id].ops).into_iter().rev() {
            let uses: Vec<Use> = match op.callee() {
                Some(callee) => owners[callee]
                    .iter()
                    .map(|&it| if it { Use::Stores } else { Use::Borrows })
                    .collect(),
                None => (0..op.args.len()).map(|at| op.use_of(at)).collect(),
            };
            let (retains, dead) = pass(function, &mut op.args, &uses, &live);
            let unused =
                op.results.iter().copied().filter(|&it| function.is_owned(it) && !live[it.index()]);
            ops.extend(unused.chain(dead).map(release));
            liveness.step_back(&op, &mut live);
            ops.push(op);
            ops.extend(retains);
        }
        let mut entering = function.blocks[id].params.clone();
        if let [only] = from[..]
            && !matches!(function.blocks[only].exit, Exit::Jump(..))
        {
            let at_exit: &FixedBitSet = &at_exits[only];
            entering.extend(at_exit.ones().map(Value::new));
        }
        ops.extend(
            entering
                .into_iter()
                .filter(|&it| function.is_owned(it) && !live[it.index()])
                .map(release),
        );
        ops.reverse();
        (function.blocks[id].ops, function.blocks[id].exit) = (ops, exit);
    }
}

/// Marks the operands that are moved. Gives the retains to do before, and the values to release
/// after. A value that is also only looked at must outlast the operation.
fn pass(
    function: &Function,
    operands: &mut [Operand],
    uses: &[Use],
    live: &FixedBitSet,
) -> (Vec<Op>, Vec<Value>) {
    let (mut retains, mut dead) = (Vec::new(), Vec::new());
    let must_own = |how: Use| matches!(how, Use::Stores | Use::Changes);
    // For each value: how often it stands here, and whether some use of it leaves it its count.
    let mut seen = FxHashMap::<Value, (usize, bool)>::default();
    for (operand, &how) in operands.iter().zip(uses) {
        let (count, is_lent) = seen.entry(operand.value).or_default();
        (*count, *is_lent) = (*count + 1, *is_lent || !must_own(how));
    }
    for (at, &how) in uses.iter().enumerate() {
        let (operand, value) = (operands[at], operands[at].value);
        if !function.values[value].of.is_counted() {
            continue;
        }
        let first =
            seen.remove(&value).filter(|_| function.is_owned(value) && !live[value.index()]);
        let is_last = first.is_some();
        let can_move =
            first.is_some_and(|(count, is_lent)| how != Use::Borrows && (count == 1 || !is_lent));
        operands[at].is_moved = must_own(how) || can_move;
        if must_own(how) && !can_move {
            retains.push(retain(operand));
        }
        dead.extend((is_last && !can_move).then_some(value));
    }
    (retains, dead)
}
