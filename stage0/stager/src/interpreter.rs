//! The bytecode interpreter: runs one body, and gives the next.
//!
//! It does no staging. It [stops](Stop) where a guard calls for some, and at a callee that it
//! cannot enter.

use crate::bytecode::{Code, Function, Gate, Kind, Node, NodeId, Operand, Primitive};
use crate::condition::truth;
use crate::faults::{Fault, check_needs};
use crate::moves;
use crate::registers::Registers;
use crate::residual::{Residual, as_unspliced, members};
use mdsl_core::Span;
use mdsl_runtime::{Control, Error, Prim, Run, Value, tag};

/// Why the interpreter cannot go on by itself.
pub enum Stop {
    /// The guard of this body does not hold, or that of a body inside it does.
    Stage(NodeId),
    /// This callee needs more than the code and the registers.
    Call(Value),
    Fault(Box<Fault>),
}

impl<T: Into<Fault>> From<T> for Stop {
    #[cold]
    fn from(fault: T) -> Stop {
        Stop::Fault(Box::new(fault.into()))
    }
}

/// The body to go on with, whose lambda's parameters are in the frame.
pub type Next = Result<NodeId, Stop>;

/// Binds the stage of a lambda that is entered. Tells whether its body, and no other, is active.
pub fn admit(registers: &mut Registers, node: &Node) -> bool {
    if node.keeps_stage {
        registers.frame.push(Value::ALWAYS);
    }
    let known = |slot: &u32| truth(&registers.frame[*slot as usize]);
    !matches!(&node.gate, Gate::Guard(guard) if !guard.holds(known))
        && !node.watches.iter().any(|(_, guard)| guard.holds(known))
}

/// Runs the body `id`, whose guards have been tested. This is `perform`, not inlined.
#[inline(never)]
pub fn perform_outlined(code: &Code, registers: &mut Registers, id: NodeId) -> Next {
    perform(code, registers, code.node(id), id)
}

/// Runs one body.
#[inline(always)]
pub fn perform(code: &Code, registers: &mut Registers, node: &Node, id: NodeId) -> Next {
    registers.body = Some(id);
    registers.steps += 1;
    let operands = &node.operands[..];
    match node.kind {
        Kind::Fast(fast_path, primitive) => {
            if registers.take_fast_path(fast_path, &operands[1], &operands[2]).is_none() {
                gather_and_compute(registers, primitive, operands)?;
            }
        }
        Kind::Prim(primitive) => gather_and_compute(registers, primitive, operands)?,
        Kind::Move(keys, load) => return load_and_move(code, registers, id, keys.into(), load),
        Kind::If => {
            let chosen = match registers.peek(&operands[1]) {
                Some(test) => branch(test)?,
                None => branch(&registers.leaf(&operands[1]))?,
            };
            if let (2, Some(slot)) = (chosen, node.dead_if_true) {
                registers.frame[slot as usize].take();
            }
            return match &operands[chosen] {
                Operand::Inline(next) => Ok(*next),
                other => {
                    let callee = registers.leaf(other);
                    call_outlined(code, registers, callee)
                }
            };
        }
        Kind::Call => {
            let callee = registers.leaf(&operands[0]);
            registers.gather(&operands[1..]);
            check_splices(registers)?;
            note_call(registers, node, &callee);
            return call(code, registers, callee);
        }
        Kind::Let => {
            registers.gather(&operands[1..]);
            check_splices(registers)?;
            registers.frame.append(&mut registers.args);
        }
        Kind::Fix(count) => {
            let group = registers.leaf(&operands[0]);
            registers.frame.extend(members(&group, count as usize));
        }
        Kind::CallOfTuple => return Err(Stop::Stage(id)),
    }
    Ok(node.next)
}

/// Runs a [`Kind::Move`], and the `keys` nodes after it.
#[inline(never)]
fn load_and_move(
    code: &Code,
    registers: &mut Registers,
    id: NodeId,
    keys: u32,
    load: Primitive,
) -> Next {
    let operand = |id, index: usize| registers.peek(&code.node(id).operands[index]).cloned();
    let cell = operand(id, 1).unwrap_or_default();
    let path: Vec<Value> = (1..=keys).filter_map(|step| operand(id + step, 2)).collect();
    gather_and_compute(registers, load, &code.node(id).operands)?;
    for step in 1..=keys {
        perform_outlined(code, registers, id + step)?;
    }
    if !code.owner(id).is_reentrant.get() {
        moves::clear(&cell, &path);
    }
    Ok(id + keys + 1)
}

/// Remembers a call that the user wrote, to blame errors inside the library on.
#[inline(always)]
pub fn note_call(registers: &mut Registers, node: &Node, callee: &Value) {
    if node.call_site != Span::NONE && callee.tag() != tag::PRIM {
        registers.last_call = node.call_site;
    }
}

/// Which operand of an `if` to go on with, counting `if` itself.
#[inline(always)]
pub fn branch(test: &Value) -> Result<usize, Stop> {
    match test.as_bool() {
        Some(truth) => Ok(if truth { 2 } else { 3 }),
        None if test.tag() == tag::SYMBOL => Err(Fault::unknown("`if`", test).into()),
        None => Err(Error::not_a_condition(test).into()),
    }
}

fn gather_and_compute(
    registers: &mut Registers,
    primitive: Primitive,
    operands: &[Operand],
) -> Result<(), Stop> {
    registers.gather(&operands[1..operands.len() - 1]);
    check_splices(registers)?;
    compute(registers, primitive)
}

/// Runs a primitive on the arguments, and adds its result to the frame.
#[inline(always)]
pub fn compute(registers: &mut Registers, Primitive { prim, run }: Primitive) -> Result<(), Stop> {
    check_needs(prim, &registers.args)?;
    let result = run(&mut registers.args)?;
    registers.args.clear();
    if prim.gives {
        registers.frame.push(result);
    }
    Ok(())
}

/// Leaves the frame, and calls `callee` with `registers.args`. This is `call`, not inlined.
#[inline(never)]
pub fn call_outlined(code: &Code, registers: &mut Registers, callee: Value) -> Next {
    call(code, registers, callee)
}

/// Leaves the frame, and calls `callee` with the arguments.
#[inline(always)]
fn call(code: &Code, registers: &mut Registers, mut callee: Value) -> Next {
    registers.leave();
    let mut specialised = None;
    while callee.tag() != tag::CLOSURE {
        match Residual::of(&callee).and_then(|residual| residual.compiled.get()) {
            Some(closure) => {
                let closure = closure.clone().with_member(callee.member());
                specialised = Some(std::mem::replace(&mut callee, closure));
            }
            None => callee = call_primitive(registers, callee)?,
        }
    }
    let function = code.function(&callee);
    moves::note_entry(code, function.node, &callee);
    if registers.args.len() != function.params || function.pack.is_some() {
        pack(registers, function)?;
    }
    if registers.is_check_due() {
        registers.meter.check(registers.steps)?;
    }
    // A specialised group knows its members as everyone else does, so that they compare equal.
    let member =
        |group: &Value, index| specialised.as_ref().unwrap_or(group).clone().with_member(index);
    registers.enter(function, callee, member);
    Ok(function.node)
}

/// Runs a primitive that was not compiled inline, and gives the next callee. Stops at any other.
fn call_primitive(registers: &mut Registers, callee: Value) -> Result<Value, Stop> {
    let Some(prim) = callee.as_prim().map(|id| id.get()) else { return Err(Stop::Call(callee)) };
    match prim.run {
        Run::Function(run) => {
            let continuation = take_continuation(prim, &mut registers.args)?;
            let result = run(&mut registers.args)?;
            registers.args.clear();
            registers.args.extend(prim.gives.then_some(result));
            Ok(continuation)
        }
        Run::Control(Control::If) => {
            prim.check_arity(registers.args.len())?;
            let index = branch(&registers.args[0])? - 1;
            let chosen = registers.args[index].take();
            registers.args.clear();
            Ok(chosen)
        }
        Run::Control(_) => Err(Stop::Call(callee)),
    }
}

/// Checks the arguments of a primitive and takes off its continuation, or `nil` if it has none.
pub fn take_continuation(prim: &Prim, args: &mut Vec<Value>) -> Result<Value, Fault> {
    let continuation = if prim.continues() { args.pop() } else { Some(Value::NIL) };
    prim.check_arity(args.len())?;
    check_needs(prim, args)?;
    continuation.ok_or_else(|| Error::no_continuation(prim.name).into())
}

/// Gathers the arguments that a `!` parameter takes into one.
fn pack(registers: &mut Registers, function: &Function) -> Result<(), Stop> {
    let given = registers.args.len();
    let Some(at) = function.pack.filter(|_| given + 1 >= function.params) else {
        return Err(Fault::Arity { node: function.node, given }.into());
    };
    let packed = Value::tuple(registers.args.drain(at..at + given + 1 - function.params));
    registers.args.insert(at, packed);
    Ok(())
}

/// Refuses the arguments of an active body if a splice among them could not be done. Inside a
/// tuple, the splice of a symbol may wait.
#[inline(always)]
pub fn check_splices(registers: &mut Registers) -> Result<(), Fault> {
    if registers.any_unspliced { check_unspliced(registers) } else { Ok(()) }
}

#[cold]
fn check_unspliced(registers: &mut Registers) -> Result<(), Fault> {
    let unspliceable = registers.unspliceable.take();
    registers.forget_unspliced();
    match unspliceable.as_ref().or_else(|| registers.args.iter().find_map(as_unspliced)) {
        Some(value) if value.tag() == tag::SYMBOL => Err(Fault::unknown("a splice", value)),
        Some(value) => Err(Error::not_spliceable(value).into()),
        None => Ok(()),
    }
}
