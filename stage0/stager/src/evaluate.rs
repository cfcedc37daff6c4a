//! The top of the evaluator: starts a call, and makes the calls that need more than bytecode.
//!
//! Those are calls of residual functions, which are compiled on their first call; of machine code;
//! and of the primitives that change control or need [`Services`].

use crate::faults::{self, Fault, unknown_part};
use crate::free_symbols::FreeSymbols;
use crate::interpreter::take_continuation;
use crate::machine::Machine;
use crate::reify;
use crate::residual::{Residual, number};
use crate::specialise::{Outcome, Specialiser, Step};
use mdsl_runtime::prims::control;
use mdsl_runtime::{Control, Error, Prim, Result, Run, Value, tag};

/// What the evaluator asks of whoever drives it: the primitives that need files, the parser
/// generator or a code generator. Both methods give the next callee and its arguments.
pub trait Services {
    /// Runs `Import`, `Grammar`, `Automaton`, `Language`, `Compile`, `Core`, `CoreEnd` or `Rest`,
    /// whose operands fit in number and are known. `continuation` is `nil` for `Rest`. May call
    /// the machine.
    fn control(
        &mut self,
        machine: &mut Machine,
        control: Control,
        operands: Vec<Value>,
        continuation: Value,
        call_site: &Value,
    ) -> Result<(Value, Vec<Value>)>;

    /// Runs machine code until it calls something that is not machine code.
    fn native(&mut self, callee: Value, args: Vec<Value>) -> Result<(Value, Vec<Value>)>;
}

/// Refuses every request.
pub struct NoServices;

impl Services for NoServices {
    fn control(
        &mut self,
        _: &mut Machine,
        _: Control,
        _: Vec<Value>,
        _: Value,
        _: &Value,
    ) -> Result<(Value, Vec<Value>)> {
        Err(Error::new("modules, grammars and the compiler are not available here"))
    }

    fn native(&mut self, _: Value, _: Vec<Value>) -> Result<(Value, Vec<Value>)> {
        Err(Error::new("machine code cannot run here"))
    }
}

impl Machine {
    /// Runs build-time code until something calls `return`, and gives what that was given.
    pub fn call(
        &mut self,
        services: &mut dyn Services,
        callee: Value,
        args: Vec<Value>,
    ) -> Result<Value> {
        evaluate(Specialiser::new(self, false), services, callee, args)
    }

    /// As [`Machine::call`], for a program: only the steps of its staging are limited.
    pub fn run(
        &mut self,
        services: &mut dyn Services,
        callee: Value,
        args: Vec<Value>,
    ) -> Result<Value> {
        evaluate(Specialiser::new(self, true), services, callee, args)
    }
}

fn evaluate(
    mut run: Specialiser,
    services: &mut dyn Services,
    callee: Value,
    args: Vec<Value>,
) -> Result<Value> {
    let (first_symbol, free_symbols) = (run.machine.symbols, FreeSymbols::default());
    let mut external = ExternalCalls { services, free_symbols, first_symbol };
    let first = next_call(&mut run, (callee, args));
    let result = run.finish(Ok(first), |run, callee| external.call(run, callee));
    run.machine.steps += external.free_symbols.steps;
    result
}

fn next_call(run: &mut Specialiser, (callee, args): (Value, Vec<Value>)) -> Step {
    run.registers.args = args;
    Step::Call(callee)
}

/// What one call of the machine needs to take each [`Step::CallExternal`].
struct ExternalCalls<'a> {
    services: &'a mut dyn Services,
    free_symbols: FreeSymbols,
    /// The symbols from this one on belong to this call, and mean nothing once it has ended.
    first_symbol: u32,
}

impl ExternalCalls<'_> {
    fn call(&mut self, run: &mut Specialiser, callee: Value) -> Outcome {
        if let Some(residual) = Residual::of(&callee) {
            let closure = reify::to_closure(run.machine, &mut self.free_symbols, &callee)?;
            residual.compiled.get_or_init(|| closure);
            if !run.is_staging() {
                self.free_symbols.clear();
            }
            return Ok(Step::Call(callee));
        }
        match (callee.as_prim().map(|id| (id.get(), id.get().run)), callee.tag()) {
            (Some((prim, Run::Control(control))), _) => self.control(run, prim, control),
            (_, tag::NATIVE) => {
                if let Some(symbol) = run.registers.args.iter().find_map(unknown_part) {
                    return Err(Fault::unknown("machine code", symbol));
                }
                let next = self.services.native(callee, std::mem::take(&mut run.registers.args))?;
                Ok(next_call(run, next))
            }
            (_, tag::SYMBOL) => Err(Fault::unknown("a call", &callee)),
            _ => Err(Error::not_callable(&callee).into()),
        }
    }

    fn control(&mut self, run: &mut Specialiser, prim: &Prim, control: Control) -> Outcome {
        let continuation = take_continuation(prim, &mut run.registers.args)?;
        if control == Control::At {
            run.place_stage();
            return Ok(Step::Call(continuation));
        }
        let mut operands = std::mem::take(&mut run.registers.args);
        match control {
            Control::Return => match faults::symbol_in_data(&operands[0]) {
                Some(symbol) if number(symbol) >= self.first_symbol => {
                    Err(faults::escaped(&run.machine.terms, symbol).into())
                }
                _ => Ok(Step::Done(operands[0].take())),
            },
            Control::Exit => Err(control::exit(&operands).into()),
            Control::Lambda => run.computed_lambda(&operands[0], &operands[1], continuation),
            Control::Fix => run.computed_group(&operands[0], &operands[1], continuation),
            _ => {
                let call_site = run.call_site();
                let next = self.services.control(
                    run.machine,
                    control,
                    operands,
                    continuation,
                    &call_site,
                )?;
                Ok(next_call(run, next))
            }
        }
    }
}
