//! Runs one routine after another, for as long as each call is a plain one of another routine.

use super::Routine;
use super::frame::{CALLEE, Frame};
use super::tables::{Exit, Then};
use crate::code::{Code, Function, Source};
use crate::execute::{Next, Stop, call_aside, perform_aside};
use crate::registers::Registers;
use crate::residual::Residual;
use mdsl_core::Span;
use mdsl_runtime::{Value, tag};

/// Takes over the evaluator's frame at the start of a function, and leaves the registers as the
/// evaluator would have.
#[inline(never)]
pub fn run<'a>(code: &'a Code, registers: &mut Registers, mut routine: &'a Routine) -> Next {
    let [frame, next] = &mut **code.routines.frames.borrow_mut();
    let (mut frame, mut next, before) = (frame, next, registers.steps);
    registers.frame.drain(..).enumerate().for_each(|(slot, value)| frame.put(slot, value));
    let (exit, count) = loop {
        let Routine { entry, tables, constants, .. } = routine;
        let exit = tables.exit(entry(frame, tables, next, *constants));
        registers.steps += u64::from(exit.steps);
        let Some(count) = prepare_call(registers, exit, frame, next) else { break (exit, None) };
        let Some(entered) = enter(code, registers.meter.is_due(registers.steps), next, count)
        else {
            break (exit, Some(count));
        };
        routine = entered;
        std::mem::swap(&mut frame, &mut next);
    };
    code.routines.steps.update(|steps| steps + (registers.steps - before));
    registers.body = Some(exit.body);
    match (count, exit.then) {
        (Some(count), _) => {
            registers.args.extend(next.slots[..count.into()].iter_mut().map(Value::take));
            call_aside(code, registers, next.slot(CALLEE.into()).take())
        }
        (None, Then::Enter { node, len }) => {
            registers.frame.extend(frame.slots[..len.into()].iter_mut().map(Value::take));
            Ok(node)
        }
        (None, Then::Resume { node, len }) => {
            registers.frame.extend(frame.slots[..len.into()].iter_mut().map(Value::take));
            perform_aside(code, registers, node)
        }
        (None, _) => Err(abandon(frame, next)),
    }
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
        Then::Call { count, site } => {
            exit.owned.each(|slot| *frame.slot(slot) = Value::NIL);
            if site != Span::NONE && next.slot(CALLEE.into()).tag() != tag::PRIM {
                registers.last_call = site;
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

/// Completes the frame of a call, and gives the callee's routine. A call that needs anything
/// more, or that might fail, is left as it is for the evaluator.
#[inline(always)]
fn enter<'a>(code: &'a Code, is_due: bool, frame: &mut Frame, count: u8) -> Option<&'a Routine> {
    let callee = &*frame.slot(CALLEE.into());
    let first = closure_of(callee)?.items()[0].bits() as usize;
    let function = &code.functions[first + callee.member() as usize];
    let routine = function.routine.found.get().filter(|it| it.plain_arity == Some(count))?;
    if is_due {
        return None;
    }
    let callee = frame.slot(CALLEE.into()).take();
    unpack(function, callee, frame, count.into());
    Some(routine)
}

#[inline(always)]
fn closure_of(callee: &Value) -> Option<&Value> {
    if callee.tag() == tag::CLOSURE { Some(callee) } else { Residual::of(callee)?.compiled.get() }
}

/// As [`Registers::enter`], from slot `first` on.
#[inline(always)]
fn unpack(function: &Function, callee: Value, frame: &mut Frame, first: usize) {
    let mut slot = first;
    let mut push = |value| {
        frame.put(slot, value);
        slot += 1;
    };
    if function.member.is_none() && callee.tag() == tag::CLOSURE {
        return callee.into_captures(push);
    }
    let items = closure_of(&callee).map_or(&[][..], Value::items);
    let Some(group) = &function.member else { return items.iter().skip(1).cloned().for_each(push) };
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
