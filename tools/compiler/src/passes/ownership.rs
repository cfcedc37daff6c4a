//! Borrow inference, as in Ullrich and de Moura's "Counting Immutable Beans": which parameters a
//! function needs a count of, and which it only looks at.

use crate::ir::{Exit, Function, FunctionId, Kind, Op, Operand, Prim, Program, Tags, Use, Value};
use cranelift_entity::{PrimaryMap, SecondaryMap};

/// What becomes of a value, on some path.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    #[default]
    Read,
    /// It is stored or returned.
    Kept,
    /// It, or a part of it, is changed in place if nothing else refers to it.
    Changed,
}

pub type Demands = PrimaryMap<FunctionId, SecondaryMap<Value, Demand>>;

/// What an operation's result is a part of.
pub fn whole_of(op: &Op) -> Option<Operand> {
    match op.kind {
        Kind::Field(..) | Kind::Item(..) | Kind::Read { take: false, .. } | Kind::Outer { .. } => {
            Some(op.args[0])
        }
        Kind::Prim(
            Prim::Get | Prim::Member | Prim::Element | Prim::Lookup | Prim::Load | Prim::Force,
        ) => Some(op.args[0]),
        Kind::Prim(Prim::Untag) => Some(op.args[1]),
        _ => None,
    }
}

pub fn infer(program: &Program) -> Demands {
    let mut demands: Demands = program.functions.keys().map(|_| SecondaryMap::new()).collect();
    let mut callers = SecondaryMap::<FunctionId, Vec<FunctionId>>::new();
    for (id, function) in &program.functions {
        function.callees().for_each(|callee| callers[callee].push(id));
        // After a tail call, the caller is not there to release what it lent.
        let tails = function.blocks.values().filter_map(|block| block.exit.callee());
        for owner in tails.chain(function.is_entry.then_some(id)) {
            program.functions[owner]
                .params()
                .iter()
                .for_each(|&param| demands[owner][param] = Demand::Kept);
        }
    }
    let mut stale: std::collections::BTreeSet<FunctionId> = program.functions.keys().collect();
    while let Some(id) = stale.pop_last() {
        let function = &program.functions[id];
        let params =
            |demands: &Demands| Vec::from_iter(function.params().iter().map(|&it| demands[id][it]));
        let before = params(&demands);
        while sweep(program, id, &mut demands) {}
        if params(&demands) != before {
            stale.extend(&callers[id]);
        }
    }
    demands
}

/// What an operation asks of an operand.
pub fn of_operand(
    program: &Program,
    demands: &Demands,
    function: &Function,
    op: &Op,
    at: usize,
) -> Demand {
    match (op.callee(), op.use_of(at)) {
        (Some(callee), _) => demands[callee][program.functions[callee].params()[at]],
        (_, Use::Reuses)
            if op.prim() == Some(Prim::Slice) && !function.tags(op.args[at]).meets(Tags::TUPLE) =>
        {
            Demand::Read
        }
        (_, Use::Changes | Use::Reuses) => Demand::Changed,
        (_, Use::Stores) => Demand::Kept,
        (_, Use::Borrows | Use::Takes) => Demand::Read,
    }
}

/// What an exit asks of an operand.
pub fn of_exit(
    program: &Program,
    demands: &Demands,
    id: FunctionId,
    exit: &Exit,
    at: usize,
) -> Demand {
    match (exit, exit.callee()) {
        (Exit::Jump(to, _), _) => demands[id][program.functions[id].blocks[*to].params[at]],
        (Exit::Branch(..) | Exit::Switch(..), _) => Demand::Read,
        (Exit::Tail(..), Some(callee)) => demands[callee][program.functions[callee].params()[at]],
        (Exit::Tail(..), None) => Demand::Changed,
        _ => Demand::Kept,
    }
}

/// Goes backwards through a function once, and says whether any demand has grown.
fn sweep(program: &Program, id: FunctionId, demands: &mut Demands) -> bool {
    let (function, mut has_grown) = (&program.functions[id], false);
    let mut raise = |demands: &mut Demands, operand: Operand, demand: Demand| {
        if demand > demands[id][operand.value] && function.type_of(operand).is_counted() {
            (demands[id][operand.value], has_grown) = (demand, true);
        }
    };
    for block in function.blocks.values().rev() {
        for (at, &operand) in block.exit.operands().iter().enumerate() {
            let demand = of_exit(program, demands, id, &block.exit, at);
            raise(demands, operand, demand);
        }
        for op in block.ops.iter().rev() {
            for (at, &operand) in op.args.iter().enumerate() {
                let demand = of_operand(program, demands, function, op, at);
                raise(demands, operand, demand);
            }
            // A part has one owner only once its whole has been released.
            let is_changed =
                op.results.first().is_some_and(|&part| demands[id][part] == Demand::Changed);
            if let Some(whole) =
                whole_of(op).filter(|_| is_changed && op.prim() != Some(Prim::Load))
            {
                raise(demands, whole, Demand::Changed);
            }
        }
    }
    has_grown
}
