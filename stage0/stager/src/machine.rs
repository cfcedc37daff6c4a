//! The evaluator as its users see it.

use crate::baseline::Baseline;
use crate::bytecode::Code;
use crate::compile::{Root, compile};
use crate::mentions::Mentions;
use crate::reify;
use crate::residual::Residual;
use crate::run::Run;
use mdsl_core::{LambdaId, Span, Terms, Unit};
use mdsl_runtime::{Control, Error, Result, Value, tag};
use rustc_hash::FxHashMap;

/// An evaluator. Its functions mean nothing to any other machine.
#[derive(Default)]
pub struct Machine {
    /// Grows as files are read, and as specialised functions are called.
    pub terms: Terms,
    /// How many steps one call may take, besides those of calls inside it, in place of the limit.
    pub budget: Option<u64>,
    /// In bytes. The limit on steps grows with it.
    pub longest_source: usize,
    /// Runs the functions for which a tool has machine code. Without it all are interpreted.
    pub baseline: Option<Box<dyn Baseline>>,
    pub(crate) code: Code,
    /// How many symbols have been made. A symbol's number is never used again.
    pub(crate) symbols: u32,
    /// What `$at` has said, by the number of the stage's symbol.
    pub(crate) stage_spans: FxHashMap<u32, Span>,
    pub(crate) steps: u64,
    pub(crate) compiled: Compiled,
}

/// Functions in machine code by their identity, each with the function that it was made from.
pub(crate) type Compiled = FxHashMap<(u64, u64), (Value, Value)>;

/// What the evaluator cannot do by itself. Both methods give the next call.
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
        site: &Value,
    ) -> Result<(Value, Vec<Value>)>;

    /// Runs machine code until it calls something that is not machine code.
    fn native(&mut self, callee: Value, args: Vec<Value>) -> Result<(Value, Vec<Value>)>;
}

/// A host that refuses everything.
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

/// What a value is read back for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// A grammar is given by its description. Machine code is an error.
    Print,
    /// A grammar is a tagged value like any other. Machine code is kept as it is.
    Compile,
    /// As `Compile`, but cells and slots are kept as they are too.
    Share,
}

impl Machine {
    /// A closed lambda of [`Machine::terms`] as a value. Nothing in it runs until it is called.
    pub fn function(&mut self, lambda: LambdaId) -> Value {
        compile(self, Root::Lambda(lambda), |_| Value::NIL)
    }

    /// Runs build-time code until something calls `return`, and gives what that was given.
    pub fn call(
        &mut self,
        host: &mut dyn Services,
        callee: Value,
        args: Vec<Value>,
    ) -> Result<Value> {
        Run::new(self, host, false).call(callee, args)
    }

    /// As [`Machine::call`], for a program: only the steps of its staging are limited.
    pub fn run(
        &mut self,
        host: &mut dyn Services,
        callee: Value,
        args: Vec<Value>,
    ) -> Result<Value> {
        Run::new(self, host, true).call(callee, args)
    }

    /// Notes that the machine code `native` was made from `original`, which is read back in its
    /// place.
    pub fn note_compiled(&mut self, native: &Value, original: &Value) {
        self.compiled.insert(native.identity(), (native.clone(), original.clone()));
    }

    /// How many parameters a function has, its continuation included, and whether one of them
    /// packs. Nothing for machine code, or for a value that is not a function.
    pub fn arity(&mut self, function: &Value) -> Option<(usize, bool)> {
        let function = self.compiled.get(&function.identity()).map_or(function, |pair| &pair.1);
        if let Some(prim) = function.as_prim().map(|id| id.get()) {
            let packs = prim.most > prim.least;
            return Some((prim.least + usize::from(prim.continues()) + usize::from(packs), packs));
        }
        let heading = self.heading(function)?;
        Some((self.terms[heading].params.len(), self.terms[heading].pack.is_some()))
    }

    /// The lambda that has a function's name, parameters and place. Nothing for a primitive either.
    pub fn heading(&self, function: &Value) -> Option<LambdaId> {
        let function = self.compiled.get(&function.identity()).map_or(function, |pair| &pair.1);
        match function.tag() {
            tag::CLOSURE => {
                Some(self.code.nodes[self.code.function(function).node as usize].heading)
            }
            _ => Residual::heading(function),
        }
    }

    /// Reads back a value and all that it reaches, keeping what is shared. The result depends only
    /// on the value's structure.
    pub fn export(&mut self, value: &Value, purpose: Export) -> Result<Unit> {
        reify::export(self, value, purpose)
    }

    /// A measure of the work done so far: bodies run, compiled and read back.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many of the [steps](Machine::steps) ran as [baseline code](crate::baseline).
    pub fn baseline_steps(&self) -> u64 {
        self.baseline.as_ref().map_or(0, |baseline| baseline.steps())
    }
}

/// What tools need to store a machine's functions, restore them, or compile them further.
impl Machine {
    /// The bytecode of every function so far.
    #[inline]
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// For appending nodes and functions. Closures refer to those that are there by their indices,
    /// so these must stay as they are.
    #[inline]
    pub fn code_mut(&mut self) -> &mut Code {
        &mut self.code
    }

    /// Sets aside `count` symbols, and gives the number of the first. `None` if they have run out.
    #[inline]
    pub fn reserve_symbols(&mut self, count: u32) -> Option<u32> {
        let end = self.symbols.checked_add(count)?;
        Some(std::mem::replace(&mut self.symbols, end))
    }

    /// The closure that a call of `function` would enter, if it is a closure or a residual function
    /// with no free symbol. Compiling the latter counts no steps.
    pub fn closure_of(&mut self, function: &Value) -> Option<Value> {
        if function.tag() == tag::CLOSURE {
            return Some(function.clone());
        }
        let residual = Residual::of(function).filter(|_| function.open() == 0)?;
        residual.compiled.get().cloned().or_else(|| {
            let steps = self.steps;
            let closure = reify::to_closure(self, &mut Mentions::default(), function);
            self.steps = steps;
            closure.ok()
        })
    }
}
