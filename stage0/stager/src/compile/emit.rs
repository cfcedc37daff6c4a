//! Makes a node for each scope of an [`Analysis`].
//!
//! It goes from the last to the first, as liveness analysis does, to mark the last use of each
//! slot. There a value is moved and not copied, so that a primitive can change it in place.

use super::Root;
use super::analysis::Analysis;
use super::flatten::Item;
use super::moves::Moves;
use crate::bytecode::{
    Closure, Code, Function, Gate, Kind, Member, Node, NodeId, Operand, Slot, Source, Use,
};
use crate::condition::{Condition, Leaf};
use mdsl_core::{Body, Form, Guard, LambdaId, Span, Terms, Var};
use std::cell::Cell;
use std::rc::Rc;

struct Emitter<'a> {
    terms: &'a Terms,
    analysis: &'a Analysis,
    moves: Moves,
    functions: &'a mut Vec<Function>,
    /// The node of the first scope.
    first: usize,
    /// For each function and slot, the earliest scope so far that reads it.
    readers: Vec<Vec<usize>>,
}

/// A function or group that has been added to the code.
struct Added {
    function: u32,
    captures: Vec<Var>,
    /// The scope that follows it.
    end: usize,
}

/// Gives the root's function, and the variables that its closure captures.
pub fn emit(terms: &Terms, analysis: &Analysis, root: &Root, code: &mut Code) -> (u32, Vec<Var>) {
    let (first, count) = (code.nodes.len(), analysis.scopes.len());
    let (readers, first_function) = (vec![Vec::new(); count], code.functions.len());
    let (moves, functions) = (Moves::of(terms, analysis), &mut code.functions);
    let mut emitter = Emitter { terms, analysis, moves, functions, first, readers };
    code.nodes.extend((0..count).rev().map(|scope| emitter.node(scope)));
    code.nodes[first..].reverse();
    let added = match root {
        Root::Lambda(_) => emitter.add_function(0),
        Root::Group(members) => emitter.add_group(0, members),
    };
    code.mark_starts(first_function);
    (added.function, added.captures)
}

impl<'a> Emitter<'a> {
    fn id(&self, scope: usize) -> NodeId {
        (self.first + scope) as NodeId
    }

    fn body(&self, scope: usize) -> &'a Body {
        &self.terms[self.terms[self.analysis.scopes[scope].lambda].body]
    }

    fn node(&mut self, index: usize) -> Node {
        let (scope, body) = (&self.analysis.scopes[index], self.body(index));
        let mut operands = self.operands(index);
        let gate = match body.guard {
            Guard::Var(stage) if stage == self.terms[scope.lambda].stage => Gate::Entered,
            Guard::Shared => Gate::Shared,
            _ => Gate::Guard(self.guard(index, index)),
        };
        self.mark_last_uses(index, &mut operands, &gate);
        let dead_if_true = self.dead_if_true(index, &operands);
        let watches: Box<[_]> = (scope.watched.iter())
            .map(|&inner| (self.id(inner), self.guard(inner, index)))
            .filter(|(_, guard)| !matches!(guard, Condition::Const(false)))
            .collect();
        Node {
            kind: match (scope.kind, self.moves.loads.get(&index)) {
                (Kind::Fast(_, load), Some(&keys)) => Kind::Move(keys, load),
                (kind, _) => kind,
            },
            is_continuation: self.moves.continuations.contains(&index),
            owner_distance: self.moves.owners.get(&index).map_or(0, |owner| index - owner) as u32,
            is_reentrant: Cell::new(false),
            plain: !scope.keeps_stage && watches.is_empty() && !matches!(gate, Gate::Guard(_)),
            keeps_stage: scope.keeps_stage,
            dead_if_true,
            next: Operand::last_inline(&operands),
            operands,
            call_site: if self.terms.place(body.span).is_user_place() {
                body.span
            } else {
                Span::NONE
            },
            span: body.span,
            gate,
            watches,
            signature: scope.lambda,
            starts: None,
            end: self.id(scope.end),
        }
    }

    /// See [`Node::dead_if_true`]. The scopes inside this one have their nodes already.
    fn dead_if_true(&self, index: usize, operands: &[Operand]) -> Option<Slot> {
        let Analysis { scopes, items, .. } = self.analysis;
        let (Kind::If, [_, _, Operand::Inline(_), Operand::Inline(no)]) =
            (scopes[index].kind, operands)
        else {
            return None;
        };
        let no = *no as usize - self.first;
        let (Kind::Call, &Item::Var(callee)) = (scopes[no].kind, &items[scopes[no].items.start])
        else {
            return None;
        };
        let slot = self.analysis.slot(callee, no);
        let is_outside = self.analysis.depth_of(callee) < scopes[no].depth;
        (is_outside && self.readers[scopes[no].function][slot as usize] == no).then_some(slot)
    }

    /// The guard of `inner` as seen from `scope`, where what is bound further in is symbolic.
    fn guard(&self, inner: usize, scope: usize) -> Condition<Slot> {
        Condition::from(&self.body(inner).guard).substitute(|&var| {
            if self.analysis.depth_of(var) > self.analysis.scopes[scope].depth {
                Leaf::Const(false)
            } else {
                Leaf::Var(self.analysis.slot(var, scope))
            }
        })
    }

    fn operands(&mut self, scope: usize) -> Box<[Operand]> {
        let analysis = self.analysis;
        let mut child = scope + 1;
        let operand = |item: &Item| match *item {
            Item::Var(var) => Operand::Slot(Use { slot: analysis.slot(var, scope), last: false }),
            Item::Const(id) => Operand::Const(self.terms[id].clone()),
            Item::Inline(_) => {
                let end = analysis.scopes[child].end;
                Operand::Inline(self.id(std::mem::replace(&mut child, end)))
            }
            Item::Closure(_) | Item::Group => self.closure(scope, &mut child),
            Item::Open => Operand::Open,
            Item::Close => Operand::Close,
            Item::Splice => Operand::Splice,
        };
        analysis.items[analysis.scopes[scope].items.clone()].iter().map(operand).collect()
    }

    /// Makes the function or group at `child`, and moves `child` past it.
    fn closure(&mut self, scope: usize, child: &mut usize) -> Operand {
        let Added { function, captures, end } = match &self.body(scope).form {
            Form::Fix { members, .. } => self.add_group(*child, members),
            Form::Call { .. } => self.add_function(*child),
        };
        let nodes = self.id(std::mem::replace(child, end))..self.id(end);
        let capture = |var| Use { slot: self.analysis.slot(var, scope), last: false };
        let captures = captures.into_iter().map(capture).collect();
        Operand::Closure(Box::new(Closure { function, nodes, captures }))
    }

    fn push_function(&mut self, scope: usize, member: Option<Member>) {
        let lambda = &self.terms[self.analysis.scopes[scope].lambda];
        self.functions.push(Function::new(
            self.id(scope),
            lambda.params.len(),
            lambda.pack,
            member,
        ));
    }

    fn add_function(&mut self, index: usize) -> Added {
        let (function, scope) = (self.functions.len() as u32, &self.analysis.scopes[index]);
        self.push_function(index, None);
        Added { function, captures: scope.free.clone(), end: scope.end }
    }

    fn add_group(&mut self, first: usize, members: &[(Var, LambdaId)]) -> Added {
        let (function, analysis) = (self.functions.len() as u32, self.analysis);
        let mut end = first;
        let next = |_| {
            let after = analysis.scopes[end].end;
            std::mem::replace(&mut end, after)
        };
        let scopes: Vec<usize> = members.iter().map(next).collect();
        let mut captures: Vec<Var> = (scopes.iter())
            .flat_map(|&scope| analysis.scopes[scope].free.iter().copied())
            .filter(|&var| analysis.member_named(var, first).is_none())
            .collect();
        captures.sort();
        captures.dedup();
        let names: Rc<[Var]> = members.iter().map(|(name, _)| *name).collect();
        let source = |&var: &Var| match analysis.member_named(var, first) {
            Some(index) => Source::Member(index as u32),
            None => Source::Item(1 + captures.partition_point(|other| *other < var) as u32),
        };
        for scope in scopes {
            let sources = analysis.scopes[scope].free.iter().map(source).collect();
            self.push_function(scope, Some(Member { names: names.clone(), sources }));
        }
        Added { function, captures, end }
    }

    /// A use is the last if no later operand reads its slot, and no inline lambda does.
    fn mark_last_uses(&mut self, index: usize, operands: &mut [Operand], gate: &Gate) {
        let scope = &self.analysis.scopes[index];
        let readers = &mut self.readers[scope.function];
        let mut read = |slot: Slot| {
            let slot = slot as usize;
            readers.resize(readers.len().max(slot + 1), usize::MAX);
            std::mem::replace(&mut readers[slot], index) >= scope.end
        };
        for operand in operands.iter_mut().rev() {
            let uses = match operand {
                Operand::Slot(single) => std::slice::from_mut(single),
                Operand::Closure(closure) => &mut closure.captures[..],
                _ => &mut [],
            };
            uses.iter_mut().for_each(|each| each.last = read(each.slot));
        }
        if let Gate::Guard(guard) = gate {
            for &slot in guard.vars() {
                read(slot);
            }
        }
    }
}
