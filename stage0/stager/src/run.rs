//! One call of the machine: the loop that joins plain execution, staging, the host and errors.

use crate::bytecode::NodeId;
use crate::execute::execute;
use crate::faults::{self, Fault, unknown_part};
use crate::interpreter::{Next, Stop, admit, call_outlined, take_continuation};
use crate::mentions::Mentions;
use crate::meter::Meter;
use crate::registers::Registers;
use crate::residual::{Residual, Waiting, number};
use crate::task::{Active, Task};
use crate::{Machine, NoServices, Services, reify};
use mdsl_core::Span;
use mdsl_runtime::prims::control;
use mdsl_runtime::{Control, Error, Prim, Result, Value, catch, limits, tag};

pub struct Run<'a> {
    pub machine: &'a mut Machine,
    host: &'a mut dyn Services,
    pub registers: Registers,
    /// The specialisations under way, each with the [`catch::clock`] at its start.
    pub tasks: Vec<(Task, u64)>,
    pub mentions: Mentions,
    /// No guard holds: a closure is only being opened to be read back.
    pub frozen: bool,
    /// The objects that opening it has made.
    pub made: Vec<Value>,
    /// How many handlers belong to those who called the machine.
    handlers: usize,
    /// The symbols from this one on are its own, and mean nothing once it has ended.
    first_symbol: u32,
}

/// What to do next.
pub enum Step {
    /// Call this with the arguments in the registers.
    Call(Value),
    /// Go on with a body whose lambda's parameters have their values.
    Enter(NodeId),
    /// Run an active body that holds no other.
    Execute(NodeId),
    /// Run what is active in a body, then the body if it is active too. The value is its lambda's
    /// stage: `always`, or a symbol.
    Settle(NodeId, Active, Value),
    /// Nothing more can run in the lambda that is being specialised.
    Wait(Waiting),
    /// Give a specialised function to the task that asked for it.
    Deliver(Value),
    Done(Value),
}

pub type Outcome = std::result::Result<Step, Fault>;

impl<'a> Run<'a> {
    /// Unless the machine has a budget, a program may take any number of steps.
    pub fn new(machine: &'a mut Machine, host: &'a mut dyn Services, is_program: bool) -> Run<'a> {
        let mut registers = Registers::default();
        let allowance = limits::steps_for(machine.longest_source);
        let budget = machine.budget.unwrap_or(if is_program { u64::MAX } else { allowance });
        registers.meter = Meter::new(budget, allowance);
        Run {
            first_symbol: machine.symbols,
            machine,
            host,
            registers,
            tasks: Vec::new(),
            mentions: Mentions::default(),
            frozen: false,
            made: Vec::new(),
            handlers: catch::depth(),
        }
    }

    pub fn call(mut self, callee: Value, args: Vec<Value>) -> Result<Value> {
        self.registers.args = args;
        self.finish(Ok(Step::Call(callee)))
    }

    /// A closure as a residual function, with its parameters symbolic and nothing run. Also
    /// gives the objects in it that stand for literals of the closure's code.
    pub fn open(machine: &mut Machine, closure: &Value) -> Result<(Value, Vec<Value>)> {
        let mut host = NoServices;
        let mut run = Run { frozen: true, ..Run::new(machine, &mut host, false) };
        let first = run.specialise_closure(closure.clone(), Active::default());
        Ok((run.finish(first)?, run.made))
    }

    fn finish(&mut self, mut outcome: Outcome) -> Result<Value> {
        let result = loop {
            outcome = match outcome {
                Ok(Step::Done(value)) => break Ok(value),
                Ok(step) => self.take(step),
                Err(fault) => match self.recover(fault) {
                    Ok(handler) => Ok(Step::Call(handler)),
                    Err(error) => break Err(error),
                },
            };
        };
        catch::truncate(self.handlers);
        self.machine.steps += self.registers.steps + self.mentions.steps;
        result
    }

    fn take(&mut self, step: Step) -> Outcome {
        self.registers.steps += 1;
        self.registers.meter.note_staging(self.registers.steps, !self.tasks.is_empty());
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
            Step::Settle(id, active, stage) => self.settle(id, active, stage),
            Step::Wait(body) => self.finish_lambda(body),
            Step::Deliver(function) => self.deliver(function),
            Step::Done(_) => Ok(step),
        }
    }

    /// Takes over from plain execution.
    pub fn follow(&mut self, next: Next) -> Outcome {
        match next {
            Ok(id) => Ok(Step::Enter(id)),
            Err(Stop::Stage(id)) => {
                let active = Active::watched(self.machine.code.node(id), &self.registers.frame);
                Ok(Step::Settle(id, active, Value::ALWAYS))
            }
            Err(Stop::Call(callee)) => self.call_other(callee),
            Err(Stop::Fault(fault)) => Err(*fault),
        }
    }

    fn call_other(&mut self, callee: Value) -> Outcome {
        if let Some(residual) = Residual::of(&callee) {
            let closure = reify::to_closure(self.machine, &mut self.mentions, &callee)?;
            residual.compiled.get_or_init(|| closure);
            if self.tasks.is_empty() {
                self.mentions.clear();
            }
            return Ok(Step::Call(callee));
        }
        match (callee.as_prim().map(|id| (id.get(), id.get().run)), callee.tag()) {
            (Some((prim, mdsl_runtime::Run::Control(control))), _) => self.control(prim, control),
            (_, tag::NATIVE) => {
                if let Some(symbol) = self.registers.args.iter().find_map(unknown_part) {
                    return Err(Fault::unknown("machine code", symbol));
                }
                let next = self.host.native(callee, std::mem::take(&mut self.registers.args))?;
                Ok(self.next_call(next))
            }
            (_, tag::SYMBOL) => Err(Fault::unknown("a call", &callee)),
            _ => Err(Error::not_callable(&callee).into()),
        }
    }

    fn next_call(&mut self, (callee, args): (Value, Vec<Value>)) -> Step {
        self.registers.args = args;
        Step::Call(callee)
    }

    fn control(&mut self, prim: &Prim, control: Control) -> Outcome {
        let continuation = take_continuation(prim, &mut self.registers.args)?;
        if control == Control::At {
            self.place_stage();
            return Ok(Step::Call(continuation));
        }
        let mut operands = std::mem::take(&mut self.registers.args);
        match control {
            Control::Return => match faults::symbol_in_data(&operands[0]) {
                Some(symbol) if number(symbol) >= self.first_symbol => {
                    Err(faults::escaped(&self.machine.terms, symbol).into())
                }
                _ => Ok(Step::Done(operands[0].take())),
            },
            Control::Exit => Err(control::exit(&operands).into()),
            Control::Lambda => self.computed_lambda(&operands[0], &operands[1], continuation),
            Control::Fix => self.computed_group(&operands[0], &operands[1], continuation),
            _ => {
                let site = self.site();
                let next =
                    self.host.control(self.machine, control, operands, continuation, &site)?;
                Ok(self.next_call(next))
            }
        }
    }

    /// `$at stage place`
    fn place_stage(&mut self) {
        if let [stage, place] = &self.registers.args[..]
            && let Some((symbol, _)) = stage.as_symbol()
            && place.as_str().is_some()
        {
            let span = self.machine.terms.span(place.clone());
            self.machine.stage_spans.entry(symbol).or_insert(span);
        }
        self.registers.args.clear();
    }

    /// The place of the running body if it is the user's, or else of the user's last call.
    fn site(&self) -> Value {
        let own = self.registers.body.map(|id| self.machine.code.node(id).call_site);
        let site = own.filter(|&site| site != Span::NONE).unwrap_or(self.registers.last_call);
        self.machine.terms.place(site)
    }

    /// The place of the innermost of the user's functions that is being specialised.
    fn staged_function(&self) -> Option<Value> {
        let terms = &self.machine.terms;
        let mut places = self.tasks.iter().rev().filter_map(|(task, _)| match task {
            Task::Lambda { heading, .. } => Some(terms.place(terms[*heading].span)),
            _ => None,
        });
        places.find(Value::is_user_place)
    }

    /// Gives the handler to call, having abandoned the specialisations begun since it was set.
    fn recover(&mut self, fault: Fault) -> Result<Value> {
        let mut error = self.explain(fault).blame(&self.site());
        if !error.place.is_user_place() {
            error.place = self.staged_function().unwrap_or_else(|| error.place.clone());
        }
        let set_at = catch::innermost_set_at();
        let (handler, caught) = catch::handle(error, self.handlers)?;
        self.registers.leave();
        while let Some((task, _)) = self.tasks.pop_if(|(_, begun_at)| *begun_at > set_at) {
            self.registers.unpin(task.pin());
            self.registers.leave();
        }
        self.registers.forget_unspliced();
        self.registers.args = vec![caught];
        Ok(handler)
    }

    fn explain(&self, fault: Fault) -> Error {
        let Machine { terms, code, .. } = &*self.machine;
        match fault {
            Fault::Error(error) => error,
            Fault::Arity { node, given } => faults::arity(terms, code.node(node).heading, given),
            Fault::Unknown { user, symbol } => {
                let Some(guard) = self.guard_since(&symbol) else {
                    return faults::escaped(terms, &symbol);
                };
                let (error, guard) = (faults::too_early(terms, &user, &symbol), terms.place(guard));
                if guard.identity() == self.site().identity() {
                    return error;
                }
                error.label(&guard, "this guard holds, so its body runs now")
            }
        }
    }
}
