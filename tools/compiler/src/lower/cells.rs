//! Operations, and above all those on cells: a cell that stays in its function needs no object.

use super::Lowering;
use crate::cps::{self, Captures, Var};
use crate::ir::{Kind, Op, Prim, Type};
use rustc_hash::FxHashSet;

/// Whether an operation only reads or changes the content of its first operand, a cell.
fn is_access(op: &cps::Op) -> bool {
    matches!(op.kind, Kind::Update { .. } | Kind::Prim(Prim::Load | Prim::Store))
}

/// The cells that are only ever accessed, and only by the function that makes them.
pub(super) fn promotable(source: &cps::Program, captures: &Captures) -> FxHashSet<Var> {
    let ops = source.used().flat_map(|(_, lam)| lam.ops());
    let mut cells: FxHashSet<Var> =
        ops.filter(|op| op.kind == Kind::Prim(Prim::Cell)).filter_map(|op| op.result).collect();
    for (id, lam) in source.used() {
        let is_local = |op: &cps::Op| {
            op.args[0].var().is_some_and(|it| captures.binder[it.0] == captures.home[id])
        };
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
    pub(super) fn op(&mut self, source: &cps::Op) {
        let cell = source.args.first().and_then(|first| first.var()).filter(|_| is_access(source));
        let is_promoted = cell.or(source.result).is_some_and(|it| self.plan.promoted.contains(&it));
        let (args, result) = (self.operands(&source.args), source.result.map(|it| self.var(it)));
        let op = Op::new(source.kind, args, result).at(source.site);
        let ops = match op.kind {
            Kind::Update { keys, prim } => self.update(&op, keys, prim, is_promoted),
            _ => vec![op],
        };
        for op in ops {
            let is_on_cell = op.is_on_cell() || op.prim() == Some(Prim::Cell);
            self.push(if is_promoted && is_on_cell { op.without_cell() } else { op });
        }
    }

    /// The primitive's operand is often the very part that its result replaces, so that part is
    /// cleared first. If the primitive is going to fail, the cell must stay as it is.
    fn update(&mut self, op: &Op, keys: usize, prim: Prim, is_promoted: bool) -> Vec<Op> {
        let (place, operands) = op.args.split_at(1 + keys);
        let (value, mut ops) = (self.function.add_value(Type::ANY), Vec::new());
        if let Some(&part) = operands.first().filter(|_| keys > 0 || !is_promoted)
            && prim.use_of(0, operands.len()).is_in_place()
        {
            ops.extend(
                (!is_promoted).then(|| Op::new(Kind::Validate(prim), operands.to_vec(), None)),
            );
            ops.push(Op::new(Kind::Clear { in_cell: true }, [place, &[part]].concat(), None));
        }
        ops.push(Op::new(Kind::Prim(prim), operands.to_vec(), value));
        let stored = [place, &[value.into()]].concat();
        ops.push(Op::new(Kind::Prim(Prim::Store), stored, self.function.add_value(Type::ANY)));
        ops.into_iter().map(|it| it.at(op.site)).collect()
    }
}
