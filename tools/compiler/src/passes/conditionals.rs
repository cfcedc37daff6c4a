//! If-conversion: a branch that only chooses between numbers becomes a conditional move, which
//! costs the same however hard the choice is to predict.

use super::{Context, clean};
use crate::ir::{Block, BlockId, Exit, Function, Kind, Op, Operand, Prim, Tags};

/// The most operations of one way that are run whether it is taken or not, and the most choices.
const MAX_SPECULATED: usize = 2;
const MAX_CHOICES: usize = 2;

/// Inner choices come first, and may make the branch around them one.
const MAX_ROUNDS: usize = 3;

pub(super) fn convert(function: &mut Function, context: &mut Context) {
    for _ in 0..MAX_ROUNDS {
        let blocks = Vec::from_iter(function.blocks.keys());
        if blocks.into_iter().filter_map(|id| convert_branch(function, id)).count() == 0 {
            break;
        }
        function.sort();
        clean(function, context);
    }
}

/// Where a way goes on and with what, if all that it does is harmless when it is not taken.
fn way<'a>(function: &Function, block: &'a Block) -> Option<(BlockId, &'a [Operand])> {
    let is_harmless = |op: &Op| {
        let is_cheap = matches!(
            op.prim(),
            Some(Prim::Add | Prim::Subtract | Prim::BitAnd | Prim::BitOr | Prim::BitXor)
        );
        let is_integer = |arg: &Operand| function.values[arg.value].of.tags.is_within(Tags::INT);
        (is_cheap || op.kind == Kind::Choose)
            && !function.can_fail(op)
            && op.args[usize::from(!is_cheap)..].iter().all(is_integer)
    };
    let Exit::Jump(to, args) = &block.exit else { return None };
    (block.ops.len() <= MAX_SPECULATED && block.ops.iter().all(is_harmless)).then_some((*to, args))
}

fn convert_branch(function: &mut Function, id: BlockId) -> Option<()> {
    let Exit::Branch(condition, _, ways) = function.blocks[id].exit else { return None };
    let [yes, no] = ways.map(|it| function.blocks[it].clone());
    let ((to, first), (other, second)) = (way(function, &yes)?, way(function, &no)?);
    let choices =
        || first.iter().zip(second).filter(|(left, right)| !function.are_same(**left, **right));
    let is_integer = |it: &Operand| function.values[it.value].of.tags.is_within(Tags::INT);
    let fits = choices().count() <= MAX_CHOICES
        && choices().all(|(left, right)| is_integer(left) && is_integer(right));
    if to != other || !fits || !function.tags(condition).is_within(Tags::BOOL) {
        return None;
    }
    // What the tests on the way showed no longer holds where these run.
    let anywhere =
        |op: &Op| Op { args: op.args.iter().map(|it| it.value.into()).collect(), ..op.clone() };
    let mut ops: Vec<Op> = yes.ops.iter().chain(&no.ops).map(anywhere).collect();
    let mut args = Vec::new();
    for ((&left, &right), at) in first.iter().zip(second).zip(0..) {
        if function.are_same(left, right) {
            args.push(Operand { tags: left.tags | right.tags, ..left });
            continue;
        }
        let chosen =
            function.add_value(function.values[function.blocks[to].params[at]].of.only(Tags::INT));
        ops.push(Op::new(
            Kind::Choose,
            vec![condition, left.value.into(), right.value.into()],
            chosen,
        ));
        args.push(chosen.into());
    }
    function.blocks[id].ops.extend(ops);
    function.blocks[id].exit = Exit::Jump(to, args);
    Some(())
}
