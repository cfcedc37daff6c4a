//! Calls: which instance of which function each one enters.

use super::heap::Member;
use super::{Analysis, Callee, Instance, InstanceId, Position};
use crate::ir::{
    Class, Descriptor, Effect, Family, FunctionId, Op, Outcome, Prim, Tags, Target, Type,
};
use cranelift_entity::SecondaryMap;
use mdsl_runtime::Run;

/// The most instances of one function. The last takes all further calls.
const MAX_INSTANCES: usize = 48;

/// How far the chain of an instance's creators is searched for a recursion.
const MAX_CHAIN: usize = 32;

impl Descriptor {
    /// Whether it can be called with this many arguments as they are, and then returns.
    fn takes(&self, count: usize) -> bool {
        self.direct && self.pack.is_none() && self.parameters == count + 1
    }
}

/// Whether a primitive can stand for a call of it with this many arguments. One that allocates
/// cannot stand for a tail call, which has no result to keep its class.
fn can_stand_for(prim: Prim, count: usize, call: &Op) -> bool {
    let fits = |id: mdsl_runtime::PrimId| {
        matches!(id.get().run, Run::Function(_))
            && id.get().gives
            && id.get().check_arity(count).is_ok()
    };
    prim.id().is_some_and(fits)
        && prim.signature().effect != Effect::Acts
        && call.results.len() == 1
}

impl Analysis<'_> {
    pub(super) fn call(
        &mut self,
        id: InstanceId,
        at: Position,
        target: Target,
        op: &Op,
        args: &[Type],
    ) -> Outcome {
        let is_plain = match target {
            Target::Known(callee) => return self.call_known(id, at, callee, args, true),
            _ => target == Target::Returning { spread: false },
        };
        let (callee, class) = (args[0], args[0].class(Family::Function));
        if !is_plain || class == Class::UNKNOWN {
            self.instances[id].callees.remove(&at);
            args.iter().for_each(|&arg| self.heap.escape(arg));
            return if matches!(target, Target::Cps { .. }) {
                Outcome::Never
            } else {
                Outcome::Unknown
            };
        }
        let members = &self.heap.watch(class, self.place).members;
        let only = members.keys().next().copied().filter(|_| members.len() == 1);
        let (count, gathers) =
            (args.len() - 1, matches!(op.kind, crate::ir::Kind::Call { gather: true, .. }));
        match only.filter(|_| callee.tags.is_within(Tags::FUNCTION)) {
            Some(Member::Closure(it) | Member::Constant(it))
                if self.descriptors[it].takes(count) =>
            {
                let (body, passed) = self.descriptors[it].body;
                return self.call_known(id, at, body, &args[usize::from(!passed)..], passed);
            }
            Some(member) => {
                if let Some(prim) =
                    member.prim().filter(|&it| can_stand_for(it, count, op) && !gathers)
                {
                    self.instances[id].callees.insert(at, Callee::Primitive(prim));
                    let op = Op { args: op.args[1..].to_vec(), ..op.clone() };
                    return Outcome::Values(vec![self.primitive(id, prim, &op, &args[1..])]);
                }
            }
            None => {}
        }
        self.instances[id].callees.remove(&at);
        if class == Class::NONE {
            return Outcome::Never;
        }
        if callee.tags == Tags::NATIVE && self.are_closures(class, count) {
            self.instances[id].callees.insert(at, Callee::Closures);
        }
        self.heap.add_call(class, &args[1..]);
        self.heap.node(class).signatures[&count].outcome.clone()
    }

    /// Whether a class has only closures that take this many arguments, and return.
    pub(super) fn are_closures(&mut self, class: Class, count: usize) -> bool {
        let descriptors = self.descriptors;
        let fits = |member: &Member| match *member {
            Member::Closure(it) | Member::Constant(it) => descriptors[it].takes(count),
            Member::Primitive(_) => false,
        };
        class > Class::UNKNOWN && self.heap.node(class).members.keys().all(fits)
    }

    /// A call stays with its instance for as long as its arguments spoil no other call's.
    pub(super) fn call_known(
        &mut self,
        id: InstanceId,
        at: Position,
        callee: FunctionId,
        args: &[Type],
        passed: bool,
    ) -> Outcome {
        let bound = match self.instances[id].callees.get(&at) {
            Some(&Callee::Instance { id, .. }) => Some(id),
            _ => None,
        };
        let kept = bound.filter(|&it| self.instances[it].bindings == 1 || self.suits(it, args));
        let chosen = kept.unwrap_or_else(|| self.choose(id, callee, args));
        if bound != Some(chosen) {
            self.instances[chosen].bindings += 1;
            self.instances[id].callees.insert(at, Callee::Instance { id: chosen, passed });
        }
        self.invoke(chosen, args)
    }

    fn choose(&mut self, caller: InstanceId, callee: FunctionId, args: &[Type]) -> InstanceId {
        let known = self.instances_of[callee].clone();
        let Some(&last) = known.last() else { return self.instantiate(callee, Some(caller)) };
        if let Some(enclosing) = self.recursion(caller, callee) {
            return enclosing;
        }
        if let Some(suited) = known.iter().copied().find(|&it| self.suits(it, args)) {
            return suited;
        }
        let left = self.budget.checked_sub(self.functions[callee].size());
        let Some(left) = left.filter(|_| known.len() < MAX_INSTANCES) else { return last };
        self.budget = left;
        self.instantiate(callee, Some(caller))
    }

    /// The instance of `callee` that this call is a recursive call of. A function that is met again
    /// through a closure, as `map` inside `map` is, gets a second instance first.
    fn recursion(&self, caller: InstanceId, callee: FunctionId) -> Option<InstanceId> {
        let chain = std::iter::successors(Some(caller), |&it| self.instances[it].creator);
        let is_direct = self.component[self.instances[caller].function] == self.component[callee];
        let mut enclosing =
            chain.take(MAX_CHAIN).filter(|&it| self.instances[it].function == callee);
        let nearest = enclosing.next();
        if !is_direct {
            return nearest.filter(|_| enclosing.next().is_some());
        }
        // Functions that call each other share their instances with whichever was entered first.
        let root = self.root(caller);
        nearest
            .or_else(|| self.instances_of[callee].iter().copied().find(|&it| self.root(it) == root))
    }

    /// The first instance of a recursive group that led to this one.
    fn root(&self, id: InstanceId) -> InstanceId {
        self.instances[id].root
    }

    /// Whether arguments are of the same kinds and classes as an instance's parameters.
    fn suits(&mut self, id: InstanceId, args: &[Type]) -> bool {
        self.function(id).params().iter().zip(args).all(|(&param, &arg)| {
            let own = self.instances[id].types[param];
            let mut is_same = |family| self.are_alike(own.class(family), arg.class(family));
            own.tags.coarse() == arg.tags.coarse()
                && Family::ALL.into_iter().filter(|&it| it != Family::Text).all(&mut is_same)
        })
    }

    /// Each use of a constant function has a class of its own, but they are all alike.
    fn are_alike(&mut self, left: Class, right: Class) -> bool {
        if self.heap.find(left) == self.heap.find(right) {
            return true;
        }
        let [left, right] = [left, right].map(|class| {
            let members = &self.heap.node(class).members;
            let first = members.keys().next().copied();
            first.filter(|it| members.len() == 1 && !matches!(it, Member::Closure(_)))
        });
        left.is_some() && left == right
    }

    fn instantiate(&mut self, function: FunctionId, creator: Option<InstanceId>) -> InstanceId {
        let is_in_group = |it: &InstanceId| {
            self.component[self.instances[*it].function] == self.component[function]
        };
        let root =
            creator.filter(is_in_group).map_or(self.instances.next_key(), |it| self.root(it));
        let id = self.instances.push(Instance {
            function,
            creator,
            root,
            types: SecondaryMap::new(),
            progress: SecondaryMap::new(),
            outcome: Outcome::Never,
            callees: Default::default(),
            callers: Vec::new(),
            bindings: 0,
        });
        self.instances_of[function].push(id);
        id
    }

    /// Enters each of a class's functions with the arguments of each indirect call that it fits.
    pub(super) fn dispatch(&mut self, class: Class) {
        let node = self.heap.node(class);
        let (escapes, members) = (node.info.escapes, Vec::from_iter(node.members.keys().copied()));
        let calls = Vec::from_iter(node.signatures.values().map(|it| it.params.clone()));
        for &member in members.iter().filter(|_| escapes) {
            let outcome = self.enter_member(class, member, None);
            self.heap.escape_outcome(&outcome);
        }
        for args in calls {
            let mut outcome = self.heap.node(class).signatures[&args.len()].outcome.clone();
            let mut has_grown = false;
            for &member in &members {
                let more = self.enter_member(class, member, Some(&args));
                has_grown |= self.heap.widen_outcome(&mut outcome, &more);
            }
            if has_grown {
                self.heap
                    .node(class)
                    .signatures
                    .entry(args.len())
                    .and_modify(|it| it.outcome = outcome);
                self.heap.touch(class);
            }
        }
    }

    /// With no `args`, the caller is unknown.
    fn enter_member(&mut self, class: Class, member: Member, args: Option<&[Type]>) -> Outcome {
        let (Member::Closure(number) | Member::Constant(number)) = member else {
            args.into_iter().flatten().for_each(|&arg| self.heap.escape(arg));
            return Outcome::Unknown;
        };
        let descriptor = &self.descriptors[number];
        let Some(function) = descriptor.entry else { return Outcome::Never };
        let mut params = vec![Type::ANY; self.functions[function].params().len()];
        match args {
            Some(args) if descriptor.takes(args.len()) => params[1..].copy_from_slice(args),
            Some(_) if descriptor.pack.is_none() => return Outcome::Never,
            _ => args.into_iter().flatten().for_each(|&arg| self.heap.escape(arg)),
        }
        let known = match member {
            Member::Closure(_) => self.heap.node(class).members[&member],
            _ => self.constant_entries.get(&number).copied(),
        };
        let entry = known.unwrap_or_else(|| self.instantiate(function, None));
        if member == Member::Constant(number) {
            self.constant_entries.insert(number, entry);
            params[0] = Type::unknown(Tags::NATIVE);
        } else {
            self.heap.node(class).members.insert(member, Some(entry));
            params[0] = Type::plain(Tags::NATIVE).with(Family::Function, class);
        }
        self.invoke(entry, &params)
    }
}
