//! Guards as boolean formulas, with substitution and constant folding.
//!
//! Their variables may be of any kind: those of terms, slots of a frame, or symbols.

use mdsl_core::{Guard, GuardOp, Var};
use mdsl_runtime::{Value, tag};

#[derive(Clone, Debug)]
pub enum Condition<T> {
    Const(bool),
    Var(T),
    /// In postfix order.
    Formula(Box<[Op<T>]>),
}

#[derive(Clone, Debug)]
pub enum Op<T> {
    Leaf(Leaf<T>),
    Not,
    And,
    Or,
}

#[derive(Clone, Debug)]
pub enum Leaf<T> {
    Const(bool),
    Var(T),
}

/// What a value counts as in a guard.
#[inline]
pub fn truth(value: &Value) -> bool {
    value.tag() != tag::SYMBOL && value.identity() != Value::NEVER.identity()
}

impl<T> Condition<T> {
    pub fn vars(&self) -> impl Iterator<Item = &T> {
        let (single, ops) = match self {
            Condition::Const(_) => (None, &[][..]),
            Condition::Var(var) => (Some(var), &[][..]),
            Condition::Formula(ops) => (None, &ops[..]),
        };
        single.into_iter().chain(ops.iter().filter_map(|op| match op {
            Op::Leaf(Leaf::Var(var)) => Some(var),
            _ => None,
        }))
    }

    #[inline]
    pub fn holds(&self, truth: impl Fn(&T) -> bool) -> bool {
        match self {
            Condition::Var(var) => truth(var),
            _ => {
                let outcome = self.substitute(|var| Leaf::<()>::Const(truth(var)));
                matches!(outcome, Condition::Const(true))
            }
        }
    }

    /// Replaces each variable, and folds the constants away.
    pub fn substitute<U>(&self, mut replace: impl FnMut(&T) -> Leaf<U>) -> Condition<U> {
        let ops = match self {
            Condition::Const(truth) => return Condition::Const(*truth),
            Condition::Var(var) => return replace(var).into(),
            Condition::Formula(ops) => ops,
        };
        let mut folder = Folder { ops: Vec::new(), operands: Vec::new() };
        for op in ops {
            match op {
                Op::Leaf(Leaf::Const(truth)) => folder.leaf(Leaf::Const(*truth)),
                Op::Leaf(Leaf::Var(var)) => folder.leaf(replace(var)),
                Op::Not => folder.negate(),
                Op::And => folder.combine(Op::And, false),
                Op::Or => folder.combine(Op::Or, true),
            }
        }
        folder.finish()
    }
}

/// Builds a formula that holds no constant.
struct Folder<T> {
    ops: Vec<Op<T>>,
    /// Each is a constant, or the index in `ops` at which its formula starts.
    operands: Vec<Leaf<usize>>,
}

impl<T> Folder<T> {
    fn leaf(&mut self, leaf: Leaf<T>) {
        if let Leaf::Const(truth) = leaf {
            return self.operands.push(Leaf::Const(truth));
        }
        self.operands.push(Leaf::Var(self.ops.len()));
        self.ops.push(Op::Leaf(leaf));
    }

    fn negate(&mut self) {
        match self.operands.last_mut() {
            Some(Leaf::Const(truth)) => *truth = !*truth,
            _ => self.ops.push(Op::Not),
        }
    }

    /// `decisive` is the constant that settles `op`, whatever the other operand is.
    fn combine(&mut self, op: Op<T>, decisive: bool) {
        let (Some(right), Some(left)) = (self.operands.pop(), self.operands.pop()) else { return };
        self.operands.push(match (left, right) {
            (Leaf::Var(start), Leaf::Var(_)) => {
                self.ops.push(op);
                Leaf::Var(start)
            }
            (Leaf::Const(truth), other) | (other, Leaf::Const(truth)) if truth != decisive => other,
            (Leaf::Var(start), _) | (_, Leaf::Var(start)) => {
                self.ops.truncate(start);
                Leaf::Const(decisive)
            }
            _ => Leaf::Const(decisive),
        });
    }

    fn finish(mut self) -> Condition<T> {
        if let Some(Leaf::Const(truth)) = self.operands.pop() {
            return Condition::Const(truth);
        }
        match self.ops.pop() {
            Some(Op::Leaf(leaf)) => leaf.into(),
            last => Condition::Formula(self.ops.into_iter().chain(last).collect()),
        }
    }
}

impl<T> From<Leaf<T>> for Condition<T> {
    fn from(leaf: Leaf<T>) -> Condition<T> {
        match leaf {
            Leaf::Const(truth) => Condition::Const(truth),
            Leaf::Var(var) => Condition::Var(var),
        }
    }
}

impl From<&Guard> for Condition<Var> {
    fn from(guard: &Guard) -> Condition<Var> {
        let convert = |op: &GuardOp| match *op {
            GuardOp::Var(var) => Op::Leaf(Leaf::Var(var)),
            GuardOp::Const(truth) => Op::Leaf(Leaf::Const(truth)),
            GuardOp::Not => Op::Not,
            GuardOp::And => Op::And,
            GuardOp::Or => Op::Or,
        };
        match guard {
            Guard::Always | Guard::Shared => Condition::Const(true),
            Guard::Never => Condition::Const(false),
            Guard::Var(var) => Condition::Var(*var),
            Guard::Formula(ops) => Condition::Formula(ops.iter().map(convert).collect()),
        }
    }
}

impl From<Condition<Var>> for Guard {
    fn from(condition: Condition<Var>) -> Guard {
        let convert = |op: &Op<Var>| match *op {
            Op::Leaf(Leaf::Var(var)) => GuardOp::Var(var),
            Op::Leaf(Leaf::Const(truth)) => GuardOp::Const(truth),
            Op::Not => GuardOp::Not,
            Op::And => GuardOp::And,
            Op::Or => GuardOp::Or,
        };
        match condition {
            Condition::Const(true) => Guard::Always,
            Condition::Const(false) => Guard::Never,
            Condition::Var(var) => Guard::Var(var),
            Condition::Formula(ops) => Guard::Formula(ops.iter().map(convert).collect()),
        }
    }
}
