//! Specialises lambdas, recursive groups and their bodies.
//!
//! For each body, the lambdas among its operands that hold an active body are specialised first.
//! Then the body runs if its own guard holds, and otherwise becomes residual code.

use super::task::{Active, Origin, PendingBody, PendingGroup, Task};
use super::{Outcome, Specialiser, Step};
use crate::bytecode::{Code, Gate, Kind, Node, NodeId, Operand};
use crate::condition::{Condition, Leaf, truth};
use crate::faults::{self, Fault};
use crate::interpreter::{Stop, branch, check_splices, compute, note_call};
use crate::machine::Machine;
use crate::residual::{Residual, ResidualBody, Shape, members, number, symbols};
use mdsl_core::{LambdaId, Span, Var};
use mdsl_runtime::limits::STAGING_DEPTH;
use mdsl_runtime::{Error, Value, tag};
use std::rc::Rc;

impl PendingBody {
    /// Whether an operand must be specialised. An inline lambda has no closure to be, so in a body
    /// that waits it always must.
    fn wants(&self, code: &Code, operand: &Operand) -> bool {
        match *operand {
            Operand::Closure(ref closure) => self.active.any_in(closure.nodes.clone()),
            Operand::Inline(_) if matches!(code.node(self.node).gate, Gate::Shared) => false,
            Operand::Inline(id) => {
                self.guard.is_some() || self.active.any_in(id..code.node(id).end)
            }
            _ => false,
        }
    }
}

impl Specialiser<'_> {
    /// Sets aside `count` symbols, and gives the first.
    fn fresh(&mut self, count: usize) -> Result<u32, Fault> {
        let first = self.machine.symbols;
        let end = u32::try_from(first as usize + count).ok();
        // A lambda that is being specialised takes two tasks.
        let Some(end) = end.filter(|_| self.tasks.len() / 2 < STAGING_DEPTH.get()) else {
            let error = Error::new("staging: functions are nested too deeply")
                .help("is there a recursion that unrolls without end?");
            return Err(error.help(STAGING_DEPTH.help()).into());
        };
        self.machine.symbols = end;
        Ok(first)
    }

    /// Starts on a lambda. Adds its parameters' symbols to the arguments, and gives its stage.
    pub(super) fn begin_lambda(&mut self, signature: LambdaId) -> Result<Value, Fault> {
        let first = self.fresh(self.machine.terms[signature].params.len() + 1)?;
        self.push_task(Task::Lambda { first, signature, guard: Span::NONE });
        let lambda = &self.machine.terms[signature];
        self.registers.args.extend(symbols(first, &lambda.params));
        Ok(Value::symbol(first + lambda.params.len() as u32, lambda.stage.0))
    }

    /// Goes on with a body whose frame lacks only its stage.
    fn descend(&mut self, id: NodeId, active: Active, stage: Value) -> Step {
        if self.machine.code.node(id).keeps_stage {
            self.registers.frame.push(stage.clone());
        }
        Step::Specialise(id, active, stage)
    }

    fn specialise_inline(&mut self, id: NodeId, active: Active) -> Outcome {
        let stage = self.begin_lambda(self.machine.code.node(id).signature)?;
        self.registers.frame.append(&mut self.registers.args);
        Ok(self.descend(id, active, stage))
    }

    pub(super) fn specialise_closure(&mut self, closure: Value, active: Active) -> Outcome {
        self.registers.leave();
        match &self.machine.code.function(&closure).member {
            Some(member) => {
                self.begin_group(member.names.clone(), Origin::Closure(closure, active))
            }
            None => self.specialise_function(closure, active, 0, &[]),
        }
    }

    /// For a member of a group, `names` have symbols from `first` on.
    fn specialise_function(
        &mut self,
        closure: Value,
        active: Active,
        first: u32,
        names: &[Var],
    ) -> Outcome {
        let id = self.machine.code.function(&closure).node;
        let stage = self.begin_lambda(self.machine.code.node(id).signature)?;
        let name = |_: &Value, index: u32| Value::symbol(first + index, names[index as usize].0);
        self.registers.enter(self.machine.code.function(&closure), closure, name);
        Ok(self.descend(id, active, stage))
    }

    pub(super) fn begin_group(&mut self, names: Rc<[Var]>, origin: Origin) -> Outcome {
        let first = self.fresh(names.len())?;
        self.next_member(Box::new(PendingGroup { first, names, members: Vec::new(), origin }))
    }

    fn next_member(&mut self, group: Box<PendingGroup>) -> Outcome {
        let (first, names, index) = (group.first, group.names.clone(), group.members.len());
        if index == names.len() {
            let shape = Shape::Group { names, members: group.members };
            return Ok(Step::Deliver(Residual::value(first, shape)));
        }
        let origin = group.origin.clone();
        self.push_task(Task::Group(group));
        match origin {
            Origin::Closure(closure, active) => {
                self.specialise_function(closure.with_member(index as u32), active, first, &names)
            }
            Origin::Builder(builder, signatures) => {
                let more = [Value::size(index), Value::tuple(symbols(first, &names))];
                self.build(builder, signatures[index], more)
            }
        }
    }

    /// See [`Step::Specialise`].
    pub(super) fn specialise_body(&mut self, id: NodeId, active: Active, stage: Value) -> Outcome {
        let node = self.machine.code.node(id);
        self.registers.body = Some(id);
        let guard = self.remaining_guard(node, stage);
        if guard.is_none() && !matches!(node.gate, Gate::Shared) {
            if let Some((Task::Lambda { guard: call_site @ Span::NONE, .. }, _)) =
                self.tasks.last_mut()
                && matches!(node.gate, Gate::Guard(_))
            {
                *call_site = node.call_site;
            }
            if !active.any_in(id + 1..node.end) && !matches!(node.kind, Kind::CallOfTuple) {
                return Ok(Step::Execute(id));
            }
        }
        let leaves = node.operands.iter().map(|operand| self.registers.leaf(operand)).collect();
        let inline = node.operands.iter().filter(|each| matches!(each, Operand::Inline(_))).count();
        let body = PendingBody { node: id, guard, active, leaves, cursor: 0, inline, pin: None };
        self.next_operand(Box::new(body))
    }

    /// Nothing, if the guard holds.
    fn remaining_guard(&self, node: &Node, stage: Value) -> Option<Condition<Value>> {
        let guard = match &node.gate {
            Gate::Shared => return None,
            Gate::Entered => return (!truth(&stage)).then_some(Condition::Var(stage)),
            Gate::Guard(guard) => guard,
        };
        let rest = guard.substitute(|&slot| match &self.registers.frame[slot as usize] {
            symbol if symbol.tag() == tag::SYMBOL => Leaf::Var(symbol.clone()),
            known => Leaf::Const(truth(known)),
        });
        (self.frozen || !rest.holds(|_| false)).then_some(rest)
    }

    /// Specialises the next lambda that needs it. The frame is pinned only if it is needed again,
    /// so that a long chain of specialisations keeps no build-time data alive.
    fn next_operand(&mut self, mut body: Box<PendingBody>) -> Outcome {
        let code = &self.machine.code;
        let operands = &code.node(body.node).operands;
        let Some(at) = (body.cursor..operands.len()).find(|&at| body.wants(code, &operands[at]))
        else {
            return self.conclude(*body);
        };
        let inline = if let Operand::Inline(id) = operands[at] { Some(id) } else { None };
        let (closure, active) = (body.leaves[at].take(), body.active.clone());
        body.cursor = at;
        body.inline -= usize::from(inline.is_some());
        body.pin = if body.inline > 0 { self.registers.pin() } else { None };
        self.push_task(Task::Body(body));
        match inline {
            Some(id) => self.specialise_inline(id, active),
            None => self.specialise_closure(closure, active),
        }
    }

    /// Runs a body whose lambdas have been specialised, or leaves it to wait.
    fn conclude(&mut self, body: PendingBody) -> Outcome {
        let (node, registers) = (self.machine.code.node(body.node), &mut self.registers);
        registers.body = Some(body.node);
        registers.assemble(&node.operands, body.leaves, self.frozen.then_some(&mut self.made));
        if let Some(guard) = body.guard {
            return Ok(Step::Residualise(self.residual_body(body.node, guard)));
        }
        check_splices(registers)?;
        if let Kind::Fix(count) = node.kind {
            let group = registers.args.remove(0);
            registers.args.extend(members(&group, count as usize));
        }
        if body.inline > 0 {
            return self.go_inline(body.node, body.active);
        }
        let callee = registers.args.remove(0);
        if matches!(node.kind, Kind::Call) {
            note_call(registers, node, &callee);
        }
        Ok(Step::Call(callee))
    }

    /// Runs a body that still has an inline lambda, given all its operands as arguments.
    fn go_inline(&mut self, id: NodeId, active: Active) -> Outcome {
        let (node, registers) = (self.machine.code.node(id), &mut self.registers);
        let next = match node.kind {
            Kind::If => branch(&registers.args[1]).and_then(|chosen| {
                match (&node.operands[chosen], std::mem::take(&mut registers.args).remove(chosen)) {
                    (Operand::Inline(next), callee) if callee.is_nil() => Ok(*next),
                    (_, callee) => Err(Stop::Call(callee)),
                }
            }),
            Kind::Prim(primitive) | Kind::Fast(_, primitive) | Kind::Move(_, primitive) => {
                registers.args.pop();
                registers.args.remove(0);
                let computed = compute(registers, primitive);
                self.made.extend(registers.frame.last().filter(|_| self.frozen).cloned());
                computed.map(|()| node.next)
            }
            _ => {
                registers.frame.extend(registers.args.drain(..).skip(1));
                Ok(node.next)
            }
        };
        match next {
            Ok(next) if matches!(node.gate, Gate::Shared) => {
                Ok(self.descend(next, active, Value::ALWAYS))
            }
            Err(Stop::Call(callee)) => Ok(Step::Call(callee)),
            _ => self.follow(next),
        }
    }

    /// The body at `id`, with the arguments as its parts.
    fn residual_body(&mut self, id: NodeId, guard: Condition<Value>) -> ResidualBody {
        let node = self.machine.code.node(id);
        let placed = match &guard {
            Condition::Var(stage) if node.call_site == Span::NONE => {
                self.machine.stage_spans.get(&number(stage)).copied()
            }
            _ => None,
        };
        self.registers.forget_unspliced();
        self.registers.leave();
        let mut parts = Vec::with_capacity(self.registers.args.len());
        parts.append(&mut self.registers.args);
        let is_fix = matches!(node.kind, Kind::Fix(_));
        ResidualBody { guard, is_fix, parts, span: placed.unwrap_or(node.span) }
    }

    /// `signature`, with each parameter that `$at` has placed named after the text at that place.
    fn placed_signature(&mut self, first: u32, signature: LambdaId) -> LambdaId {
        let Machine { terms, stage_spans, .. } = &mut *self.machine;
        let count = terms[signature].params.len();
        stage_spans.remove(&(first + count as u32));
        let mut placed = signature;
        for index in 0..count {
            let Some(span) = stage_spans.remove(&(first + index as u32)) else { continue };
            if placed == signature {
                placed = terms.lambda(terms[signature].clone());
            }
            terms[placed].params[index] = terms.var(terms.place(span).to_string(), span);
        }
        placed
    }

    /// See [`Step::Residualise`].
    pub(super) fn finish_lambda(&mut self, body: ResidualBody) -> Outcome {
        if let Some((Task::Lambda { first, signature, .. }, _)) = self.tasks.pop() {
            let signature = self.placed_signature(first, signature);
            return Ok(Step::Deliver(Residual::value(first, Shape::Lambda { signature, body })));
        }
        let terms = &self.machine.terms;
        let error = match body.guard.vars().next() {
            Some(symbol) => faults::escaped(terms, symbol),
            None => Error::never_active(),
        };
        Err(error.at(&faults::user_place(terms, body.span)).into())
    }

    /// See [`Step::Deliver`].
    pub(super) fn deliver(&mut self, function: Value) -> Outcome {
        match self.tasks.pop().map(|(task, _)| task) {
            Some(Task::Body(mut body)) => {
                self.registers.unpin(body.pin);
                body.leaves[body.cursor] = function;
                body.cursor += 1;
                self.next_operand(body)
            }
            Some(Task::Group(mut group)) => {
                group.members.push(function);
                self.next_member(group)
            }
            Some(Task::Continue(continuation, count)) => {
                let tuple = count.map(|count| Value::tuple(members(&function, count)));
                self.registers.args.push(tuple.unwrap_or(function));
                Ok(Step::Call(continuation))
            }
            Some(Task::Lambda { .. }) | None => Ok(Step::Done(function)),
        }
    }
}
