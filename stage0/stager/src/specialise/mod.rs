//! The partial evaluator: runs the active bodies inside lambdas, and keeps the rest as residual
//! code.
//!
//! It is an online partial evaluator in which guards, not an analysis, decide what runs. To
//! *specialise* a lambda is to run its body with symbols for its parameters, until a body is
//! reached whose guard does not hold. Active bodies run inner ones first, and left to right.
//!
//! This file has the main loop, a state machine over [`Step`]s. Lambdas nest too deeply for
//! recursion, so whatever waits for the result of a specialisation is a [`Task`] on a stack.

mod bodies;
mod computed;
mod recover;
mod task;

use crate::bytecode::NodeId;
use crate::execute::execute;
use crate::faults::Fault;
use crate::interpreter::{Next, Stop, admit, call_outlined};
use crate::machine::Machine;
use crate::meter::Meter;
use crate::registers::Registers;
use crate::residual::ResidualBody;
use mdsl_runtime::{Error, Result, Value, catch, limits};
use task::{Active, Task};

/// The state of one call of the machine.
pub struct Specialiser<'a> {
    pub machine: &'a mut Machine,
    pub registers: Registers,
    /// The specialisations under way, each with the [`catch::clock`] at its start.
    tasks: Vec<(Task, u64)>,
    /// Set by [`open`]: every guard counts as false.
    frozen: bool,
    /// While frozen, the objects that have been made for literals.
    made: Vec<Value>,
    /// How many error handlers belong to those who called the machine.
    handlers: usize,
}

/// What to do next.
pub enum Step {
    /// Call this with the arguments in the registers.
    Call(Value),
    /// As `Call`, for a callee that the interpreter cannot enter.
    CallExternal(Value),
    /// Go on with a body whose lambda's parameters have their values.
    Enter(NodeId),
    /// Specialiser an active body that holds no other.
    Execute(NodeId),
    /// Specialiser what is active in a body, then the body if it is active too. The value is its
    /// lambda's stage: `always`, or a symbol.
    Specialise(NodeId, Active, Value),
    /// Nothing more can run in the lambda that is being specialised.
    Residualise(ResidualBody),
    /// Give a specialised function to the task that asked for it.
    Deliver(Value),
    Done(Value),
}

pub type Outcome = std::result::Result<Step, Fault>;

/// Gives `closure` as a residual function, with symbols for its parameters and nothing run, which
/// is the form that can be read back as terms. Also gives the objects in it that stand for
/// literals of the closure's code.
pub fn open(machine: &mut Machine, closure: &Value) -> Result<(Value, Vec<Value>)> {
    let mut specialiser = Specialiser { frozen: true, ..Specialiser::new(machine, false) };
    let first = specialiser.specialise_closure(closure.clone(), Active::default());
    // Only bodies that name a shared value run, and they call nothing.
    let opened = specialiser.finish(first, |_, callee| Err(Error::not_callable(&callee).into()))?;
    Ok((opened, specialiser.made))
}

impl<'a> Specialiser<'a> {
    /// Unless the machine has a budget, a program may take any number of steps.
    pub fn new(machine: &'a mut Machine, is_program: bool) -> Specialiser<'a> {
        let mut registers = Registers::default();
        let allowance = limits::steps_for(machine.longest_source);
        let budget = machine.budget.unwrap_or(if is_program { u64::MAX } else { allowance });
        registers.meter = Meter::new(budget, allowance);
        let (tasks, made) = Default::default();
        Specialiser { machine, registers, tasks, frozen: false, made, handlers: catch::depth() }
    }

    /// Whether a lambda is being specialised.
    pub fn is_staging(&self) -> bool {
        !self.tasks.is_empty()
    }

    /// Takes steps until one is [`Step::Done`], or an error finds no handler. `call_external` takes
    /// each [`Step::CallExternal`].
    pub fn finish(
        &mut self,
        mut outcome: Outcome,
        mut call_external: impl FnMut(&mut Self, Value) -> Outcome,
    ) -> Result<Value> {
        let result = loop {
            outcome = match outcome {
                Ok(Step::Done(value)) => break Ok(value),
                Ok(Step::CallExternal(callee)) => call_external(self, callee),
                Ok(step) => self.take(step),
                Err(fault) => match self.recover(fault) {
                    Ok(handler) => Ok(Step::Call(handler)),
                    Err(error) => break Err(error),
                },
            };
        };
        catch::truncate(self.handlers);
        self.machine.steps += self.registers.steps;
        result
    }

    fn take(&mut self, step: Step) -> Outcome {
        self.registers.steps += 1;
        self.registers.meter.note_staging(self.registers.steps, self.is_staging());
        let code = &self.machine.code;
        match step {
            Step::Call(callee) => {
                let next = call_outlined(code, &mut self.registers, callee);
                self.follow(next)
            }
            Step::Enter(id) if admit(&mut self.registers, code.node(id)) => Ok(Step::Execute(id)),
            Step::Enter(id) => self.follow(Err(Stop::Stage(id))),
            Step::Execute(id) => {
                let stop =
                    execute(code, self.machine.baseline.as_deref_mut(), &mut self.registers, id);
                self.follow(Err(stop))
            }
            Step::Specialise(id, active, stage) => self.specialise_body(id, active, stage),
            Step::Residualise(body) => self.finish_lambda(body),
            Step::Deliver(function) => self.deliver(function),
            Step::CallExternal(_) | Step::Done(_) => Ok(step),
        }
    }

    /// Takes over from the interpreter.
    fn follow(&mut self, next: Next) -> Outcome {
        match next {
            Ok(id) => Ok(Step::Enter(id)),
            Err(Stop::Stage(id)) => {
                let active = Active::watched(self.machine.code.node(id), &self.registers.frame);
                Ok(Step::Specialise(id, active, Value::ALWAYS))
            }
            Err(Stop::Call(callee)) => Ok(Step::CallExternal(callee)),
            Err(Stop::Fault(fault)) => Err(*fault),
        }
    }

    /// `$at stage place`: notes the place in the user's source that a symbol stands for.
    pub fn place_stage(&mut self) {
        if let [stage, place] = &self.registers.args[..]
            && let Some((symbol, _)) = stage.as_symbol()
            && place.as_str().is_some()
        {
            let span = self.machine.terms.span(place.clone());
            self.machine.stage_spans.entry(symbol).or_insert(span);
        }
        self.registers.args.clear();
    }
}
