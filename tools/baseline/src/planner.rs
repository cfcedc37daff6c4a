//! From a function's bytecode to its plan and its tables, in one pass that tracks which slots may
//! hold a counted reference and which are known to hold booleans.

use crate::frame::{CALLEE, Helper, Request};
use crate::plan::{Call, Input, Op, Operator, Place};
use crate::tables::{Exit, Slots, Source, Tables, Then};
use mdsl_core::Span;
use mdsl_runtime::{Run, Value, tag};
use mdsl_stager::bytecode::{
    Closure, Code, FastPath, Gate, Kind, Node, NodeId, Operand, Primitive, Use,
};

/// The evaluator runs what lies beyond so many operations, as Cranelift takes more than linear
/// time.
const MAX_OPS: usize = 2000;

/// What is known at one point of a function.
#[derive(Clone, Copy)]
struct State {
    body: NodeId,
    steps: u32,
    /// How many slots the evaluator's frame would have.
    len: u8,
    owned: Slots,
    booleans: Slots,
}

struct Planner<'a> {
    code: &'a Code,
    ops: Vec<Op>,
    tables: Tables,
    state: State,
    /// The branches for false that are still to be planned, innermost last.
    pending: Vec<(State, &'a Operand)>,
}

/// Plans the function that starts at `root` with `len` slots, unless the evaluator would have to
/// run even its first body.
pub fn plan(code: &Code, root: NodeId, len: usize) -> Option<(Vec<Op>, Tables)> {
    let len = u8::try_from(len).ok().filter(|&len| len < CALLEE)?;
    let (owned, booleans) = (Slots::below(len), Slots::default());
    let state = State { body: root, steps: 0, len, owned, booleans };
    let (ops, tables, pending) = Default::default();
    let mut planner = Planner { code, ops, tables, state, pending };
    let mut next = Some(root).filter(|&root| planner.can_plan(code.node(root)));
    next?;
    loop {
        next = match next {
            Some(id) => planner.node(id).and_then(|next| planner.admit(next)),
            None => {
                let Some((state, branch)) = planner.pending.pop() else { break };
                planner.state = state;
                planner.branch(branch).and_then(|next| planner.admit(next))
            }
        };
    }
    Some((planner.ops, planner.tables))
}

impl<'a> Planner<'a> {
    /// Whether the node needs no splice or move, and there is room for all that it could put anywhere.
    fn can_plan(&self, node: &Node) -> bool {
        let is_splice = |operand: &Operand| matches!(operand, Operand::Splice);
        let members = match node.kind {
            Kind::CallOfTuple | Kind::Fix(0) | Kind::Move(..) => return false,
            Kind::If if matches!(node.operands[1], Operand::Closure(_)) => return false,
            Kind::Fix(count) => count as usize,
            _ => 0,
        };
        let Tables { constants, captures, .. } = &self.tables;
        !node.operands.iter().any(is_splice)
            && usize::from(self.state.len) + node.operands.len() + members < CALLEE.into()
            && self.ops.len() < MAX_OPS
            && constants.len().max(captures.len()) < Source::MAX_CONSTANTS / 2
    }

    /// Enters an inline lambda, and gives it back unless the evaluator is to go on with it.
    fn admit(&mut self, id: NodeId) -> Option<NodeId> {
        let node = self.code.node(id);
        if matches!(node.gate, Gate::Guard(_)) || !node.watches.is_empty() {
            return self.leave(Then::Enter { node: id, len: self.state.len });
        }
        if node.keeps_stage {
            let (tag, bits) = Value::ALWAYS.identity();
            self.ops.push(Op::Put(Input::Words(tag, bits), Place::Slot(self.state.len)));
            self.bind(1);
        }
        if !self.can_plan(node) {
            return self.leave(Then::Resume { node: id, len: self.state.len });
        }
        Some(id)
    }

    /// Plans a body, and gives the inline lambda that it goes on with.
    fn node(&mut self, id: NodeId) -> Option<NodeId> {
        let (node, len) = (self.code.node(id), self.state.len);
        if let Kind::If = node.kind {
            return self.choice(node, id);
        }
        self.count(id);
        let operands = &node.operands[..];
        match node.kind {
            Kind::Let => {
                let count = self.gather(&operands[1..], |index| Place::Slot(len + index));
                self.bind(count);
            }
            Kind::Fix(count) => self.group(&operands[0], count as u8),
            Kind::Fast(how, primitive) if !operands.iter().any(is_closure) => {
                self.fast_path(how, primitive, &operands[1..operands.len() - 1]);
            }
            Kind::Prim(primitive) | Kind::Fast(_, primitive) => {
                self.apply(primitive, &operands[1..operands.len() - 1]);
            }
            _ => return self.call(node),
        }
        Some(node.next)
    }

    fn count(&mut self, body: NodeId) {
        self.state.body = body;
        self.state.steps += 1;
    }

    /// Adds slots to the frame, which have been filled.
    fn bind(&mut self, count: u8) {
        for _ in 0..count {
            self.state.owned.set(self.state.len, true);
            self.state.len += 1;
        }
    }

    fn exit(&mut self, then: Then) -> u16 {
        let State { body, steps, owned, .. } = self.state;
        self.tables.exits.push(Exit { body, steps, owned, then });
        self.tables.exits.len() as u16
    }

    fn leave(&mut self, then: Then) -> Option<NodeId> {
        let exit = self.exit(then);
        self.ops.push(Op::Exit(exit));
        None
    }

    fn choice(&mut self, node: &'a Node, id: NodeId) -> Option<NodeId> {
        let resume = Then::Resume { node: id, len: self.state.len };
        let chosen = match &node.operands[1] {
            Operand::Slot(Use { slot, .. }) => {
                let test = *slot as u8;
                let otherwise = (!self.state.booleans.has(test)).then(|| self.exit(resume));
                self.ops.push(Op::Branch { test, otherwise });
                self.note_boolean(test);
                self.count(id);
                self.pending.push((self.state, &node.operands[3]));
                2
            }
            Operand::Const(test) if test.tag() == tag::BOOL => {
                self.count(id);
                if test.bits() != 0 { 2 } else { 3 }
            }
            _ => return self.leave(resume),
        };
        if let (2, Some(at)) = (chosen, node.dead_if_true.map(|slot| slot as u8)) {
            self.ops.push(Op::Try(call(Helper::Clear, Request { at, ..Request::default() })));
            self.state.owned.set(at, false);
        }
        self.branch(&node.operands[chosen])
    }

    fn note_boolean(&mut self, slot: u8) {
        self.state.booleans.set(slot, true);
        self.state.owned.set(slot, false);
    }

    fn branch(&mut self, operand: &Operand) -> Option<NodeId> {
        if let Operand::Inline(next) = operand {
            return Some(*next);
        }
        self.leaf(operand, Place::Argument(CALLEE));
        self.leave(Then::Call { count: 0, call_site: Span::NONE })
    }

    fn call(&mut self, node: &Node) -> Option<NodeId> {
        if let Some((primitive, operands, continuation)) = as_primitive(&node.operands) {
            let count = self.gather(operands, Place::Argument);
            self.leaf(continuation, Place::Argument(CALLEE));
            return self.leave(Then::Primitive { count, primitive });
        }
        self.leaf(&node.operands[0], Place::Argument(CALLEE));
        let count = self.gather(&node.operands[1..], Place::Argument);
        self.leave(Then::Call { count, call_site: node.call_site })
    }

    fn group(&mut self, group: &Operand, count: u8) {
        let at = self.state.len;
        self.leaf(group, Place::Slot(at));
        if count > 1 {
            self.ops
                .push(Op::Try(call(Helper::Members, Request { at, count, ..Request::default() })));
        }
        self.bind(count);
    }

    fn apply(&mut self, primitive: Primitive, operands: &[Operand]) {
        let at = self.state.len;
        let count = self.gather(operands, |index| Place::Slot(at + index));
        let exit = self.exit(Then::Failure(primitive));
        self.ops.push(Op::Try(call(Helper::Apply, Request { at, count, exit, left: 0, right: 0 })));
        self.bind(primitive.prim.gives.into());
    }

    /// It has one operand or two, and they are variables or constants.
    fn fast_path(&mut self, how: FastPath, primitive: Primitive, operands: &[Operand]) {
        let (at, count) = (self.state.len, operands.len() as u8);
        let [left, right] =
            [0, 1].map(|index| operands.get(index).map_or(Source::NONE, |it| self.source(it)).0);
        let exit = self.exit(Then::Failure(primitive));
        let otherwise = call(Helper::FastPath(how), Request { at, count, exit, left, right });
        let integers = operands.iter().map(as_integer).collect::<Option<Vec<_>>>();
        self.ops.push(match (operator(how), integers.as_deref()) {
            (Some(operator), Some(&[left, right])) => {
                Op::OnIntegers { operator, operands: [left, right], to: at, otherwise }
            }
            _ => Op::Try(otherwise),
        });
        self.bind(primitive.prim.gives.into());
        if !matches!(operator(how), None | Some(Operator::Add | Operator::Subtract)) {
            self.note_boolean(at);
        }
    }

    /// Puts the values of `operands` in their places, and tells how many there are. The items of
    /// tuples wait in the slots beyond all of those.
    fn gather(&mut self, operands: &[Operand], place: impl Fn(u8) -> Place) -> u8 {
        let (mut count, mut top, mut tuples) = (0, self.state.len, Vec::new());
        for operand in operands {
            let finished = match operand {
                Operand::Open => {
                    tuples.push(top);
                    continue;
                }
                Operand::Close => tuples.pop().map(|at| (at, std::mem::replace(&mut top, at) - at)),
                _ => None,
            };
            let to = if tuples.is_empty() { place(count) } else { Place::Slot(top) };
            match finished {
                Some((at, count)) => {
                    let request = Request { at, count, ..Request::default() };
                    self.ops.push(Op::Make(call(Helper::Tuple, request), to));
                }
                None => self.leaf(operand, to),
            }
            count += u8::from(tuples.is_empty());
            top += 1;
        }
        count
    }

    fn leaf(&mut self, operand: &Operand, to: Place) {
        let input = match operand {
            Operand::Closure(closure) => return self.close(closure, to),
            Operand::Slot(used) if !self.state.owned.has(used.slot as u8) => {
                Input::Plain(used.slot as u8)
            }
            Operand::Slot(used) if self.read(*used).is_last() => Input::Move(used.slot as u8),
            Operand::Slot(used) => Input::Copy(used.slot as u8),
            Operand::Const(value) if value.tag() >= tag::SYMBOL => {
                Input::Constant(self.constant(value.clone()))
            }
            Operand::Const(value) => Input::Words(value.tag().into(), value.bits()),
            _ => Input::Words(tag::NIL.into(), 0),
        };
        self.ops.push(Op::Put(input, to));
    }

    fn close(&mut self, closure: &Closure, to: Place) {
        let left = self.constant(Value::int(closure.function.into()));
        let (right, count) = (self.tables.captures.len() as u16, closure.captures.len() as u8);
        for &used in &closure.captures {
            let source = self.read(used);
            self.tables.captures.push(source);
        }
        let request = Request { count, left, right, ..Request::default() };
        self.ops.push(Op::Make(call(Helper::Close, request), to));
    }

    fn source(&mut self, operand: &Operand) -> Source {
        match operand {
            Operand::Slot(used) => self.read(*used),
            Operand::Const(value) => Source::constant(self.constant(value.clone())),
            _ => Source::NONE,
        }
    }

    fn read(&mut self, Use { slot, last }: Use) -> Source {
        if last {
            self.state.owned.set(slot as u8, false);
        }
        Source::slot(slot as u8, last)
    }

    fn constant(&mut self, value: Value) -> u16 {
        self.tables.constants.push(value);
        self.tables.constants.len() as u16 - 1
    }
}

fn call(helper: Helper, request: Request) -> Call {
    Call { helper: helper.offset(), request: request.into() }
}

fn is_closure(operand: &Operand) -> bool {
    matches!(operand, Operand::Closure(_))
}

/// An operand that may be an integer, to be read where it lies.
fn as_integer(operand: &Operand) -> Option<Input> {
    match operand {
        Operand::Slot(used) => Some(Input::Plain(used.slot as u8)),
        Operand::Const(value) => {
            value.as_int().map(|_| Input::Words(tag::INT.into(), value.bits()))
        }
        _ => None,
    }
}

/// A call of a primitive whose continuation is not inline: the primitive, its operands and that.
fn as_primitive(operands: &[Operand]) -> Option<(Primitive, &[Operand], &Operand)> {
    let [Operand::Const(callee), operands @ .., continuation] = operands else { return None };
    let prim = callee.as_prim()?.get();
    let Run::Function(run) = prim.run else { return None };
    let is_flat = !operands.iter().any(|operand| matches!(operand, Operand::Open));
    let fits = is_flat && (prim.least..=prim.most).contains(&operands.len());
    fits.then_some((Primitive { prim, run }, operands, continuation))
}

fn operator(how: FastPath) -> Option<Operator> {
    Some(match how {
        FastPath::Add => Operator::Add,
        FastPath::Subtract => Operator::Subtract,
        FastPath::Equal => Operator::Equal,
        FastPath::Unequal => Operator::Unequal,
        FastPath::Less => Operator::Less,
        FastPath::AtMost => Operator::AtMost,
        FastPath::Greater => Operator::Greater,
        FastPath::AtLeast => Operator::AtLeast,
        _ => return None,
    })
}
