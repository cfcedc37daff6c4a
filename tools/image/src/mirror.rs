//! Encodable copies of the bytecode's small types, so that the stager knows of no file format.

use bincode::{Decode, Encode};
use mdsl_stager::bytecode::{self, Leaf, Slot};

#[derive(Encode, Decode)]
pub struct Use(Slot, bool);

#[derive(Encode, Decode)]
pub enum Source {
    Item(u32),
    Member(u32),
}

#[derive(Encode, Decode)]
pub enum Gate {
    Entered,
    Shared,
    Guard(Condition<Slot>),
}

#[derive(Encode, Decode)]
pub enum Condition<T> {
    Const(bool),
    Var(T),
    Formula(Vec<Op<T>>),
}

#[derive(Encode, Decode)]
pub enum Op<T> {
    Const(bool),
    Var(T),
    Not,
    And,
    Or,
}

impl Use {
    pub fn of(used: &bytecode::Use) -> Use {
        Use(used.slot, used.last)
    }

    pub fn restore(self) -> bytecode::Use {
        bytecode::Use { slot: self.0, last: self.1 }
    }
}

impl Source {
    pub fn of(source: &bytecode::Source) -> Source {
        match *source {
            bytecode::Source::Item(index) => Source::Item(index),
            bytecode::Source::Member(index) => Source::Member(index),
        }
    }

    pub fn restore(self) -> bytecode::Source {
        match self {
            Source::Item(index) => bytecode::Source::Item(index),
            Source::Member(index) => bytecode::Source::Member(index),
        }
    }
}

impl Gate {
    pub fn of(gate: &bytecode::Gate) -> Gate {
        match gate {
            bytecode::Gate::Entered => Gate::Entered,
            bytecode::Gate::Shared => Gate::Shared,
            bytecode::Gate::Guard(guard) => Gate::Guard(Condition::of(guard)),
        }
    }

    pub fn restore(self) -> bytecode::Gate {
        match self {
            Gate::Entered => bytecode::Gate::Entered,
            Gate::Shared => bytecode::Gate::Shared,
            Gate::Guard(guard) => bytecode::Gate::Guard(guard.restore()),
        }
    }
}

impl<T: Copy> Condition<T> {
    pub fn of(condition: &bytecode::Condition<T>) -> Condition<T> {
        let op = |op: &bytecode::Op<T>| match *op {
            bytecode::Op::Leaf(Leaf::Const(truth)) => Op::Const(truth),
            bytecode::Op::Leaf(Leaf::Var(var)) => Op::Var(var),
            bytecode::Op::Not => Op::Not,
            bytecode::Op::And => Op::And,
            bytecode::Op::Or => Op::Or,
        };
        match condition {
            bytecode::Condition::Const(truth) => Condition::Const(*truth),
            bytecode::Condition::Var(var) => Condition::Var(*var),
            bytecode::Condition::Formula(ops) => Condition::Formula(ops.iter().map(op).collect()),
        }
    }

    pub fn restore(&self) -> bytecode::Condition<T> {
        let op = |op: &Op<T>| match *op {
            Op::Const(truth) => bytecode::Op::Leaf(Leaf::Const(truth)),
            Op::Var(var) => bytecode::Op::Leaf(Leaf::Var(var)),
            Op::Not => bytecode::Op::Not,
            Op::And => bytecode::Op::And,
            Op::Or => bytecode::Op::Or,
        };
        match self {
            Condition::Const(truth) => bytecode::Condition::Const(*truth),
            Condition::Var(var) => bytecode::Condition::Var(*var),
            Condition::Formula(ops) => bytecode::Condition::Formula(ops.iter().map(op).collect()),
        }
    }
}
