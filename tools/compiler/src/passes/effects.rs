//! Side-effect analysis: which cells each function may read and change, with all that it calls.

use crate::ir::{
    Class, Classes, Effect, Exit, Family, Function, FunctionId, Kind, Op, Operand, Prim, Program,
    Target, cfg,
};
use cranelift_entity::EntityRef;

/// A set of classes of cells. Several classes share each bit, and those that escape the first.
pub type Cells = u64;

const ESCAPED: Cells = 1;

#[derive(Clone, Copy, Default)]
pub struct Access {
    pub reads: Cells,
    pub writes: Cells,
}

pub struct Effects {
    /// Each function's, and then that of any that is used as a value.
    functions: Vec<Access>,
}

impl std::ops::BitOr for Access {
    type Output = Access;

    fn bitor(self, other: Access) -> Access {
        Access { reads: self.reads | other.reads, writes: self.writes | other.writes }
    }
}

/// The cells that an operand may be.
pub fn cells(function: &Function, classes: &Classes, operand: Operand) -> Cells {
    let class: Class = function.type_of(operand).class(Family::Cell);
    if classes[class].escapes { ESCAPED } else { 2 << (class.index() % 63) }
}

/// What an operation does by itself.
fn own(function: &Function, classes: &Classes, op: &Op) -> Access {
    match op.kind {
        Kind::Prim(Prim::Load) => Access { reads: cells(function, classes, op.args[0]), writes: 0 },
        _ if op.is_on_cell() => {
            let cells = cells(function, classes, op.args[0]);
            Access { reads: cells, writes: cells }
        }
        Kind::Prim(_) if op.effect() == Effect::Acts => Access { reads: ESCAPED, writes: ESCAPED },
        _ => Access::default(),
    }
}

impl Effects {
    pub fn of(program: &Program) -> Effects {
        let unknown = program.functions.len();
        let mut callees: Vec<Vec<usize>> = Vec::new();
        let mut functions = Vec::new();
        for function in program.functions.values() {
            let leaves = |exit: &Exit| matches!(exit, Exit::Tail(..)) && exit.callee().is_none();
            let calls_unknown = function.ops().any(|op| op.is_call() && op.callee().is_none())
                || function.blocks.values().any(|block| leaves(&block.exit));
            callees.push(
                function
                    .callees()
                    .map(FunctionId::index)
                    .chain(calls_unknown.then_some(unknown))
                    .collect(),
            );
            let all = function.ops().map(|op| own(function, &program.classes, op));
            functions.push(all.fold(Access::default(), |all, more| all | more));
        }
        callees.push(program.descriptors.iter().filter_map(|it| Some(it.entry?.index())).collect());
        functions.push(Access { reads: ESCAPED, writes: ESCAPED });
        for (members, _) in
            cfg::components(unknown + 1, |id| callees[id].iter().copied()).into_iter().rev()
        {
            let reached = members.iter().flat_map(|&id| &callees[id]).chain(&members);
            let all = reached.fold(Access::default(), |all, &id| all | functions[id]);
            members.into_iter().for_each(|id| functions[id] = all);
        }
        Effects { functions }
    }

    pub fn of_op(&self, function: &Function, classes: &Classes, op: &Op) -> Access {
        match op.kind {
            Kind::Call { target: Target::Known(callee), .. } => self.functions[callee.index()],
            _ if op.is_call() => self.functions[self.functions.len() - 1],
            _ => own(function, classes, op),
        }
    }
}

impl super::Context<'_> {
    pub(super) fn access(&self, function: &Function, op: &Op) -> Access {
        self.effects.of_op(function, self.classes, op)
    }
}
