//! Operations, and above all those on cells: a cell that stays in its function is a variable.

use super::lower::Lowering;
use super::{Exit, Test};
use crate::cps::{self, Captures};
use crate::op::{Kind, Op, Operand, Var};
use crate::types::Type;
use mdsl_native::Intrinsic;
use mdsl_runtime::PrimId;
use rustc_hash::FxHashSet;

/// Whether an operation only reads or changes the content of its first operand, a cell.
fn is_access(op: &Op) -> bool {
    matches!(op.prim_name(), "load" | "store")
        || matches!(op.kind, Kind::Update { .. } | Kind::Intrinsic(Intrinsic::PutCell))
}

/// The cells that are only ever accessed, and only by the function that makes them.
pub(super) fn promotable(source: &cps::Program, captures: &Captures) -> FxHashSet<Var> {
    let ops = source.used().flat_map(|(_, lam)| lam.ops());
    let mut cells: FxHashSet<Var> =
        ops.filter(|op| op.prim_name() == "cell").map(|op| op.results[0]).collect();
    for (id, lam) in source.used() {
        let is_local =
            |op: &Op| op.args[0].var().is_some_and(|it| captures.binder[it.0] == captures.home[id]);
        let others =
            lam.ops().flat_map(|op| &op.args[usize::from(is_access(op) && is_local(op))..]);
        let callee = lam.call().map(|call| source.callee(call));
        for var in others.chain(lam.end_operands()).chain(&callee).filter_map(|it| it.var()) {
            cells.remove(&var);
        }
    }
    cells
}

impl Lowering<'_> {
    pub fn op(&mut self, op: &Op) {
        let is_promoted =
            |var: Option<Var>| var.is_some_and(|var| self.plan.promoted.contains(&var));
        let made = is_promoted(op.results.first().copied());
        let accessed = is_promoted(op.args.first().and_then(|first| first.var()));
        let args = self.operands(&op.args);
        let results = op.results.iter().map(|&var| self.var(var)).collect();
        let op = Op { args, results, ..*op };
        let variable = op.args.first().and_then(|first| first.var()).filter(|_| accessed);
        match (op.kind, variable) {
            (Kind::Update { keys, prim }, _) => self.update(&op, variable, keys, prim),
            (_, None) if !made => self.push(op),
            _ if made || op.prim_name() == "load" => self.push(Op::copy(op.results[0], op.args[0])),
            _ => self.put(&op, variable, op.args.clone()),
        }
    }

    /// `args` are the cell, the keys and the value. `variable` is the cell if it is promoted.
    fn put(&mut self, op: &Op, variable: Option<Var>, args: Vec<Operand>) {
        let put = match (variable, args.as_slice()) {
            (Some(variable), &[_, value]) => Op::copy(variable, value),
            (Some(variable), _) => Op::new(Kind::Intrinsic(Intrinsic::Put), args, variable),
            (None, _) => Op::new(Kind::Intrinsic(Intrinsic::PutCell), args, self.function.fresh()),
        };
        self.push(put.at(op.site));
    }

    /// Only a counted first operand can be changed in place. Any other is computed with and put.
    fn update(&mut self, op: &Op, variable: Option<Var>, keys: usize, prim: PrimId) {
        let (place, operands) = op.args.split_at(1 + keys);
        let mut join = None;
        match (variable, operands.first()) {
            (Some(variable), _) if keys == 0 => self.push(Op::copy(variable, self.plan.names.nil)),
            (_, Some(&first)) => {
                let [in_place, plain, after] = [(); 3].map(|()| self.function.add_block());
                self.end(Exit::Branch(Test::Is(Type::COUNTED), first, [in_place, plain]));
                self.block = in_place;
                let how = [self.plan.names.prims[&prim], self.plan.names.counts[keys]];
                let args = [&op.args[..1], &how.map(Operand::from), &op.args[1..]].concat();
                let kind =
                    if variable.is_some() { Intrinsic::Update } else { Intrinsic::UpdateCell };
                let result = variable.unwrap_or_else(|| self.function.fresh());
                self.push(Op::new(Kind::Intrinsic(kind), args, result).at(op.site));
                self.end(Exit::Jump(after));
                (self.block, join) = (plain, Some(after));
            }
            (_, None) => {}
        }
        let value = self.function.fresh();
        self.push(Op::new(Kind::Prim(prim), operands.to_vec(), value).at(op.site));
        self.put(op, variable, [place, &[value.into()]].concat());
        if let Some(after) = join {
            self.end(Exit::Jump(after));
            self.block = after;
        }
    }
}
