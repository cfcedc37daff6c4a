//! The interpreter's registers: the running function's frame and the arguments of the next call,
//! and how operands move from one to the other.

use crate::bytecode::{Closure, Function, NodeId, Operand, Source, Use};
use crate::fast_path::FastPath;
use crate::meter::Meter;
use crate::residual::{as_unspliced, partial_tuple, unspliced};
use mdsl_core::Span;
use mdsl_runtime::{Value, tag};

/// The state of the interpreter between two bodies.
#[derive(Default)]
pub struct Registers {
    /// The slots of the running function.
    pub frame: Vec<Value>,
    /// The arguments of the next call.
    pub args: Vec<Value>,
    /// The slots below this one are needed again after a specialisation. They are never moved
    /// from, and a frame that has any is parked when it is left.
    pub(crate) pinned: usize,
    /// The frames with pinned slots that have been left, innermost last.
    parked: Vec<Vec<Value>>,
    /// Where each unfinished tuple starts in `args`.
    tuples: Vec<usize>,
    /// Whether building `args` met a splice of something that is not a tuple.
    pub(crate) any_unspliced: bool,
    /// The first such thing that is not a symbol either.
    pub(crate) unspliceable: Option<Value>,
    /// The body that is running.
    pub body: Option<NodeId>,
    /// The last call site in the user's source. An error inside the library is reported there.
    pub last_call: Span,
    /// How many steps this call of the machine has taken.
    pub steps: u64,
    pub(crate) meter: Meter,
}

impl Registers {
    /// Whether the next call must go through the interpreter, which checks the limits.
    #[inline(always)]
    pub fn is_check_due(&self) -> bool {
        self.meter.is_due(self.steps)
    }

    #[inline(always)]
    fn read(&mut self, Use { slot, last }: Use) -> Value {
        let value = &mut self.frame[slot as usize];
        if last && slot as usize >= self.pinned { value.take() } else { value.clone() }
    }

    /// The value of a variable or constant, left where it is.
    #[inline(always)]
    pub(crate) fn peek<'a>(&'a self, operand: &'a Operand) -> Option<&'a Value> {
        match operand {
            Operand::Slot(used) => Some(&self.frame[used.slot as usize]),
            Operand::Const(value) => Some(value),
            _ => None,
        }
    }

    /// Lets go of a variable that was only peeked at, if this was its last use.
    #[inline(always)]
    pub(crate) fn release(&mut self, operand: &Operand) {
        if let Operand::Slot(used @ Use { last: true, .. }) = operand {
            self.read(*used);
        }
    }

    /// The value of a variable, a constant or a closure; `nil` for any other operand.
    #[inline(always)]
    pub(crate) fn leaf(&mut self, operand: &Operand) -> Value {
        match operand {
            Operand::Slot(used) => self.read(*used),
            Operand::Const(value) => value.clone(),
            Operand::Closure(closure) => self.close(closure),
            _ => Value::NIL,
        }
    }

    fn close(&mut self, closure: &Closure) -> Value {
        Value::block_with(tag::CLOSURE, 1 + closure.captures.len(), |index| match index {
            0 => Value::int(closure.function.into()),
            _ => self.read(closure.captures[index - 1]),
        })
    }

    /// Adds the values of `operands` to the arguments.
    #[inline(always)]
    pub(crate) fn gather(&mut self, operands: &[Operand]) {
        for operand in operands {
            if let Operand::Slot(used) = operand {
                let value = self.read(*used);
                self.args.push(value);
            } else {
                self.gather_other(operand);
            }
        }
    }

    fn gather_other(&mut self, operand: &Operand) {
        match operand {
            Operand::Open | Operand::Close | Operand::Splice => self.shape(operand),
            leaf => {
                let value = self.leaf(leaf);
                self.args.push(value);
            }
        }
    }

    /// As [`Registers::gather`], with a value given for each operand. The value of each literal
    /// lambda and tuple is also added to `made`.
    pub(crate) fn assemble(
        &mut self,
        operands: &[Operand],
        leaves: Vec<Value>,
        mut made: Option<&mut Vec<Value>>,
    ) {
        for (operand, leaf) in operands.iter().zip(leaves) {
            match operand {
                Operand::Open | Operand::Close | Operand::Splice => self.shape(operand),
                _ => self.args.push(leaf),
            }
            if let Some(made) = &mut made
                && matches!(operand, Operand::Closure(_) | Operand::Inline(_) | Operand::Close)
            {
                made.extend(self.args.last().cloned());
            }
        }
    }

    fn shape(&mut self, operand: &Operand) {
        match operand {
            Operand::Open => self.tuples.push(self.args.len()),
            Operand::Close => {
                let start = self.tuples.pop().unwrap_or_default();
                let partial = self.any_unspliced
                    && self.args[start..].iter().any(|item| as_unspliced(item).is_some());
                let items = self.args.drain(start..);
                let tuple = if partial { partial_tuple(items) } else { Value::tuple(items) };
                self.args.push(tuple);
            }
            _ => self.splice(),
        }
    }

    fn splice(&mut self) {
        let value = self.args.pop().unwrap_or_default();
        self.any_unspliced |= value.tag() != tag::TUPLE;
        match value.tag() {
            tag::TUPLE | tag::SPREAD => self.args.extend_from_slice(value.items()),
            tag::SYMBOL => self.args.push(unspliced(value)),
            _ => {
                self.unspliceable.get_or_insert_with(|| value.clone());
                self.args.push(unspliced(value));
            }
        }
    }

    /// Forgets the splices that could not be done.
    pub(crate) fn forget_unspliced(&mut self) {
        self.any_unspliced = false;
        self.unspliceable = None;
    }

    /// Ends the use of the frame.
    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        if self.pinned == 0 { self.frame.clear() } else { self.park() }
    }

    #[cold]
    fn park(&mut self) {
        self.frame.truncate(std::mem::take(&mut self.pinned));
        self.parked.push(std::mem::take(&mut self.frame));
    }

    /// Pins the whole frame, unless it is empty. Gives what [`Registers::unpin`] takes.
    pub(crate) fn pin(&mut self) -> Option<usize> {
        (!self.frame.is_empty()).then(|| std::mem::replace(&mut self.pinned, self.frame.len()))
    }

    /// Goes back to the frame that was pinned last. The present one must have been left.
    pub(crate) fn unpin(&mut self, pin: Option<usize>) {
        if let Some(pinned) = pin {
            self.frame = self.parked.pop().unwrap_or_default();
            self.pinned = pinned;
        }
    }

    /// Starts the frame of a closure with the arguments, one for each parameter. The last frame
    /// must have been left. `member` gives what a group's names stand for.
    #[inline(always)]
    pub(crate) fn enter(
        &mut self,
        function: &Function,
        closure: Value,
        member: impl Fn(&Value, u32) -> Value,
    ) {
        std::mem::swap(&mut self.frame, &mut self.args);
        if let Some(group) = &function.member {
            let items = closure.items();
            for source in &group.sources {
                self.frame.push(match *source {
                    Source::Item(index) => items[index as usize].clone(),
                    Source::Member(index) => member(&closure, index),
                });
            }
        } else {
            closure.into_captures(|capture| self.frame.push(capture));
        }
    }

    /// Runs a primitive and adds its result to the frame, if [`FastPath::compute`] can. `right` may
    /// be just the continuation.
    #[inline(always)]
    pub(crate) fn take_fast_path(
        &mut self,
        how: FastPath,
        left: &Operand,
        right: &Operand,
    ) -> Option<()> {
        let result = how.compute(self.peek(left)?, self.peek(right))?;
        self.release(left);
        self.release(right);
        if !matches!(how, FastPath::Store) {
            self.frame.push(result);
        }
        Some(())
    }
}
