//! Finds the baseline code of a function, and runs it in a trampoline: a loop that enters one
//! function after another, for as long as each callee has code and needs nothing of the
//! interpreter.

use crate::frame::{CALLEE, Frame};
use crate::plan::{Entry, Key, key_of};
use crate::tables::{Exit, Tables, Then};
use crate::{object, planner};
use mdsl_compiler::standalone::Mapping;
use mdsl_core::Span;
use mdsl_runtime::{Result, Value, tag};
use mdsl_stager::Machine;
use mdsl_stager::baseline::{self, Baseline, Next, Registers, Stop};
use mdsl_stager::bytecode::{Code, Member, Source};
use mdsl_stager::residual::Residual;
use rustc_hash::FxHashMap;
use std::any::Any;

/// The baseline code that one machine has.
#[derive(Default)]
struct Dispatcher {
    entries: FxHashMap<Key, Entry>,
    /// What the entries point into.
    mappings: Vec<Mapping>,
    /// By the index of the function in the machine's bytecode.
    functions: Vec<Lookup>,
    /// The functions that skip the hook until more code is installed.
    missing: Vec<usize>,
    /// The frame of the running function, and that of its callee.
    frames: Box<[Frame; 2]>,
    steps: u64,
}

/// What is known of a function's code. A function is planned when it is first entered.
#[derive(Default)]
enum Lookup {
    #[default]
    Unplanned,
    NoPlan,
    /// Its key was not among the entries when it was last looked for.
    Missing(Box<Key>),
    Found(Compiled),
}

/// A function with its code. It repeats some facts, so that a call waits for no other memory.
struct Compiled {
    entry: Entry,
    tables: Box<Tables>,
    /// Points to the constants in `tables`.
    constants: *const Value,
    /// The number of parameters, unless one packs or there is a guard or a stage to see to.
    plain_arity: Option<u8>,
    /// Whether it belongs to a recursive group.
    is_member: bool,
    /// Whether the interpreter must see it being entered while something else holds it.
    is_continuation: bool,
}

/// Loads the code in `object`. From now on, each function of `machine` whose plan is in it runs as
/// machine code. The bytes are trusted: they must be what [`crate::object()`] gave in this build of
/// mdsl.
pub fn install(machine: &mut Machine, object: &[u8]) -> Result<()> {
    let Some((entries, mapping)) = object::load(object)? else { return Ok(()) };
    let installed = machine.baseline.take().and_then(|it| (it as Box<dyn Any>).downcast().ok());
    let mut dispatcher: Box<Dispatcher> = installed.unwrap_or_default();
    dispatcher.entries.extend(entries);
    dispatcher.mappings.push(mapping);
    for index in dispatcher.missing.drain(..) {
        machine.code().functions[index].skips_baseline.set(false);
    }
    machine.baseline = Some(dispatcher);
    Ok(())
}

impl Baseline for Dispatcher {
    fn run(&mut self, code: &Code, registers: &mut Registers, function: u32) -> Option<Next> {
        match self.functions.get(function as usize) {
            Some(Lookup::Found(_)) => self.trampoline(code, registers, function as usize),
            _ => self.look_up_and_run(code, registers, function as usize),
        }
    }

    fn steps(&self) -> u64 {
        self.steps
    }
}

impl Dispatcher {
    #[cold]
    #[inline(never)]
    fn look_up_and_run(
        &mut self,
        code: &Code,
        registers: &mut Registers,
        index: usize,
    ) -> Option<Next> {
        self.functions.resize_with(code.functions.len(), Lookup::default);
        self.functions[index] = match std::mem::take(&mut self.functions[index]) {
            Lookup::Missing(key) if !self.entries.contains_key(&key) => Lookup::Missing(key),
            _ => self.look_up(code, index, registers.frame.len()),
        };
        code.functions[index].skips_baseline.set(found(&self.functions, index).is_none());
        self.missing.extend(matches!(self.functions[index], Lookup::Missing(_)).then_some(index));
        self.trampoline(code, registers, index)
    }

    /// For a function that starts with `len` slots in its frame.
    fn look_up(&self, code: &Code, index: usize, len: usize) -> Lookup {
        let function = &code.functions[index];
        let Some((ops, tables)) = planner::plan(code, function.node, len) else {
            return Lookup::NoPlan;
        };
        let key = key_of(&ops);
        let Some(&entry) = self.entries.get(&key) else {
            return Lookup::Missing(Box::new(key));
        };
        let is_plain = function.pack.is_none() && code.node(function.node).plain;
        Lookup::Found(Compiled {
            entry,
            constants: tables.constants.as_ptr(),
            tables: Box::new(tables),
            plain_arity: is_plain.then_some(function.params as u8),
            is_member: function.member.is_some(),
            is_continuation: code.node(function.node).is_continuation,
        })
    }

    /// Takes over the interpreter's frame at the start of a function, if its code has been found.
    #[inline(never)]
    fn trampoline(&mut self, code: &Code, registers: &mut Registers, index: usize) -> Option<Next> {
        let (functions, [frame, next]) = (&self.functions[..], &mut *self.frames);
        let mut running = found(functions, index)?;
        let (mut frame, mut next, before) = (frame, next, registers.steps);
        registers.frame.drain(..).enumerate().for_each(|(slot, value)| frame.put(slot, value));
        let (exit, count) = loop {
            let Compiled { entry, tables, constants, .. } = running;
            let exit = tables.exit(entry(frame, tables, next, *constants));
            registers.steps += u64::from(exit.steps);
            let Some(count) = prepare_call(registers, exit, frame, next) else {
                break (exit, None);
            };
            let Some(callee) = enter(code, functions, registers.is_check_due(), next, count) else {
                break (exit, Some(count));
            };
            running = callee;
            std::mem::swap(&mut frame, &mut next);
        };
        self.steps += registers.steps - before;
        registers.body = Some(exit.body);
        Some(match (count, exit.then) {
            (Some(count), _) => {
                registers.args.extend(next.slots[..count.into()].iter_mut().map(Value::take));
                baseline::call(code, registers, next.slot(CALLEE.into()).take())
            }
            (None, Then::Enter { node, len }) => {
                registers.frame.extend(frame.slots[..len.into()].iter_mut().map(Value::take));
                Ok(node)
            }
            (None, Then::Resume { node, len }) => {
                registers.frame.extend(frame.slots[..len.into()].iter_mut().map(Value::take));
                baseline::perform(code, registers, node)
            }
            (None, _) => Err(abandon(frame, next)),
        })
    }
}

#[inline(always)]
fn found(functions: &[Lookup], index: usize) -> Option<&Compiled> {
    if let Lookup::Found(compiled) = functions.get(index)? { Some(compiled) } else { None }
}

/// Leaves the frame if the exit is a call, and gives the number of arguments.
#[inline(always)]
fn prepare_call(
    registers: &mut Registers,
    exit: &Exit,
    frame: &mut Frame,
    next: &mut Frame,
) -> Option<u8> {
    match exit.then {
        Then::Call { count, call_site } => {
            exit.owned.each(|slot| *frame.slot(slot) = Value::NIL);
            if call_site != Span::NONE && next.slot(CALLEE.into()).tag() != tag::PRIM {
                registers.last_call = call_site;
            }
            Some(count)
        }
        Then::Primitive { count, primitive } => {
            exit.owned.each(|slot| *frame.slot(slot) = Value::NIL);
            next.compute(primitive, 0, count).then_some(primitive.prim.gives.into())
        }
        _ => None,
    }
}

/// Completes the frame of a call, and gives the callee's code. A call that needs anything
/// more, or that might fail, is left as it is for the interpreter.
#[inline(always)]
fn enter<'a>(
    code: &Code,
    functions: &'a [Lookup],
    is_due: bool,
    frame: &mut Frame,
    count: u8,
) -> Option<&'a Compiled> {
    let callee = &*frame.slot(CALLEE.into());
    let index = closure_of(callee)?.items()[0].bits() as usize + callee.member() as usize;
    let compiled = found(functions, index).filter(|it| it.plain_arity == Some(count))?;
    if is_due || (compiled.is_continuation && !callee.is_unique()) {
        return None;
    }
    let callee = frame.slot(CALLEE.into()).take();
    let member = if compiled.is_member { code.functions[index].member.as_deref() } else { None };
    load_captures(member, callee, frame, count.into());
    Some(compiled)
}

#[inline(always)]
fn closure_of(callee: &Value) -> Option<&Value> {
    if callee.tag() == tag::CLOSURE { Some(callee) } else { Residual::of(callee)?.compiled.get() }
}

/// Puts the callee's captures in its frame, from slot `first` on.
#[inline(always)]
fn load_captures(member: Option<&Member>, callee: Value, frame: &mut Frame, first: usize) {
    let mut slot = first;
    let mut push = |value| {
        frame.put(slot, value);
        slot += 1;
    };
    if member.is_none() && callee.tag() == tag::CLOSURE {
        return callee.into_captures(push);
    }
    let items = closure_of(&callee).map_or(&[][..], Value::items);
    let Some(group) = member else { return items.iter().skip(1).cloned().for_each(push) };
    for source in &group.sources {
        push(match *source {
            Source::Item(index) => items[index as usize].clone(),
            Source::Member(index) => callee.clone().with_member(index),
        });
    }
}

/// Empties both frames after a primitive has failed on one of them.
#[cold]
fn abandon(frame: &mut Frame, next: &mut Frame) -> Stop {
    frame.slots.iter_mut().chain(&mut next.slots).for_each(|slot| *slot = Value::NIL);
    let fault = frame.fault.take().or(next.fault.take());
    Stop::Fault(fault.expect("only a failure leaves without a call or a node"))
}
