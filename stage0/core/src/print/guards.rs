//! A guard in infix form, with only the parentheses that it needs.

use super::pieces::Piece;
use crate::GuardOp;

fn binding(op: GuardOp) -> u8 {
    match op {
        GuardOp::Or => 0,
        GuardOp::And => 1,
        GuardOp::Not | GuardOp::Var(_) | GuardOp::Const(_) => 2,
    }
}

/// For each operation, the index at which its operands start.
fn starts(ops: &[GuardOp]) -> Vec<usize> {
    let mut starts: Vec<usize> = Vec::with_capacity(ops.len());
    for (at, op) in ops.iter().enumerate() {
        starts.push(match op {
            GuardOp::Var(_) | GuardOp::Const(_) => at,
            GuardOp::Not => starts[at - 1],
            GuardOp::And | GuardOp::Or => starts[starts[at - 1] - 1],
        });
    }
    starts
}

enum Step {
    /// An operation, and how tightly its surroundings bind.
    Op(usize, u8),
    Text(&'static str),
}

pub fn infix(ops: &[GuardOp]) -> Vec<Piece> {
    let (starts, mut pieces) = (starts(ops), Vec::new());
    let mut pending = vec![Step::Op(ops.len() - 1, 0)];
    while let Some(step) = pending.pop() {
        match step {
            Step::Text(text) => pieces.push(Piece::Text(text.into())),
            Step::Op(at, around) if binding(ops[at]) < around => {
                pending.extend([Step::Text(")"), Step::Op(at, 0), Step::Text("(")]);
            }
            Step::Op(at, _) => match ops[at] {
                GuardOp::Var(var) => pieces.push(Piece::Use(var.index())),
                GuardOp::Const(holds) => {
                    pending.push(Step::Text(if holds { "always" } else { "never" }));
                }
                GuardOp::Not => pending.extend([Step::Op(at - 1, 2), Step::Text("!")]),
                op @ (GuardOp::And | GuardOp::Or) => pending.extend([
                    Step::Op(at - 1, binding(op)),
                    Step::Text(if op == GuardOp::And { " & " } else { " | " }),
                    Step::Op(starts[at - 1] - 1, binding(op)),
                ]),
            },
        }
    }
    pieces
}
