//! Scope and free-variable analysis: where each variable is bound, what each function captures, and
//! so which slot each variable has.
//!
//! It also finds which guards each lambda *watches*: those further in that mention one of its
//! parameters, and so may come to hold when it is entered.

use super::Root;
use super::flatten::{Item, flatten};
use crate::bytecode::{Kind, Slot};
use crate::condition::Condition;
use mdsl_core::{Form, Guard, LambdaId, Terms, Var};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A lambda with its body. Scopes are in the order of their nodes, and known by their index.
pub struct Scope {
    pub lambda: LambdaId,
    pub kind: Kind,
    pub items: Range<usize>,
    /// A root has depth 1.
    pub depth: usize,
    pub parent: Option<usize>,
    /// The scope that starts the frame in which this one runs.
    pub function: usize,
    /// Just past the last scope inside this one.
    pub end: usize,
    pub keeps_stage: bool,
    /// The scopes further in whose guards mention a variable that this one binds.
    pub watched: Vec<usize>,
    /// For a function, its free variables in order. A member counts its group's names.
    pub free: Vec<Var>,
    /// The slot of the first parameter.
    base: usize,
    /// Just past the slots of the parameters and captures.
    top: usize,
}

#[derive(Clone, Copy, Default)]
struct Binding {
    /// Zero for a variable that is free in the root.
    depth: usize,
    scope: usize,
    role: Role,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    Param(usize),
    /// The name of a member of a group. Each member binds it, and so does the body of the `fix`.
    Member(usize),
    #[default]
    Stage,
}

/// A lambda that is still to be analysed.
struct Pending {
    lambda: LambdaId,
    parent: Option<usize>,
    inline: bool,
    /// How many scopes directly around it only name a shared value.
    shared: usize,
}

#[derive(Default)]
pub struct Analysis {
    pub scopes: Vec<Scope>,
    pub items: Vec<Item>,
    bindings: FxHashMap<Var, Binding>,
    /// The scopes around the one being analysed, and that one.
    path: Vec<usize>,
    pending: Vec<Pending>,
}

impl Analysis {
    pub fn of(terms: &mut Terms, root: &Root) -> Analysis {
        let mut analysis = Analysis::default();
        match root {
            Root::Lambda(lambda) => analysis.add_function(*lambda, None),
            Root::Group(members) => analysis.add_group(members, None),
        }
        while let Some(next) = analysis.pending.pop() {
            analysis.visit(terms, &next);
        }
        analysis.gather_free();
        analysis.lay_out(terms);
        analysis
    }

    /// In proportion to the work of compiling.
    pub fn size(&self) -> u64 {
        self.scopes.iter().map(|scope| 1 + scope.free.len() as u64).sum()
    }

    /// The depth of the scope that binds `var`.
    pub fn depth_of(&self, var: Var) -> usize {
        self.binding(var).depth
    }

    /// Which member `var` names, if it belongs to the group of the member at `scope`.
    pub fn member_named(&self, var: Var, scope: usize) -> Option<usize> {
        match self.binding(var) {
            Binding { role: Role::Member(index), depth, .. } => {
                (depth == self.scopes[scope].depth).then_some(index)
            }
            _ => None,
        }
    }

    /// Where `var` is, in the frame in which `scope` runs.
    pub fn slot(&self, var: Var, scope: usize) -> Slot {
        let (binding, function) = (self.binding(var), self.scopes[scope].function);
        let slot = if self.is_local(binding, function) {
            let binder = &self.scopes[binding.scope];
            match binding.role {
                Role::Param(index) | Role::Member(index) => binder.base + index,
                Role::Stage => binder.top,
            }
        } else {
            let Scope { free, top, .. } = &self.scopes[function];
            top - free.len() + free.partition_point(|other| *other < var)
        };
        slot as Slot
    }

    fn binding(&self, var: Var) -> Binding {
        self.bindings.get(&var).copied().unwrap_or_default()
    }

    fn is_local(&self, binding: Binding, function: usize) -> bool {
        let depth = self.scopes[function].depth;
        binding.depth > depth
            || (binding.depth == depth && !matches!(binding.role, Role::Member(_)))
    }

    fn depth_under(&self, parent: Option<usize>) -> usize {
        parent.map_or(1, |parent| self.scopes[parent].depth + 1)
    }

    fn add_function(&mut self, lambda: LambdaId, parent: Option<usize>) {
        self.pending.push(Pending { lambda, parent, inline: false, shared: 0 });
    }

    fn add_group(&mut self, members: &[(Var, LambdaId)], parent: Option<usize>) {
        let depth = self.depth_under(parent);
        for (index, &(name, lambda)) in members.iter().enumerate().rev() {
            self.bindings.insert(name, Binding { depth, scope: 0, role: Role::Member(index) });
            self.add_function(lambda, parent);
        }
    }

    fn visit(&mut self, terms: &mut Terms, next: &Pending) {
        let (index, depth) = (self.scopes.len(), self.depth_under(next.parent));
        let (start, body) = (self.items.len(), terms[next.lambda].body);
        let host = next.parent.filter(|_| next.inline);
        self.scopes.push(Scope {
            lambda: next.lambda,
            kind: flatten(terms, body, &mut self.items),
            items: start..self.items.len(),
            depth,
            parent: next.parent,
            function: host.map_or(index, |host| self.scopes[host].function),
            end: index + 1,
            keeps_stage: false,
            watched: Vec::new(),
            free: Vec::new(),
            base: 0,
            top: 0,
        });
        self.path.truncate(depth - 1);
        self.path.push(index);
        self.bind(terms, index);
        if terms[body].guard != Guard::Var(terms[next.lambda].stage) {
            self.watch(&terms[body].guard, index, next.shared);
        }
        let shared = if terms[body].guard == Guard::Shared { next.shared + 1 } else { 0 };
        for at in (start..self.items.len()).rev() {
            match (self.items[at], &terms[body].form) {
                (Item::Var(var), _) => self.mention(var, index),
                (Item::Closure(lambda), _) => self.add_function(lambda, Some(index)),
                (Item::Inline(lambda), _) => {
                    self.pending.push(Pending {
                        lambda,
                        parent: Some(index),
                        inline: true,
                        shared,
                    });
                }
                (Item::Group, Form::Fix { members, .. }) => self.add_group(members, Some(index)),
                _ => {}
            }
        }
    }

    fn bind(&mut self, terms: &Terms, scope: usize) {
        let Scope { lambda, depth, parent, function, .. } = self.scopes[scope];
        let in_fix = parent.is_some_and(|parent| matches!(self.scopes[parent].kind, Kind::Fix(_)));
        let role = if in_fix && function != scope { Role::Member } else { Role::Param };
        for (index, &param) in terms[lambda].params.iter().enumerate() {
            self.bindings.insert(param, Binding { depth, scope, role: role(index) });
        }
        self.bindings.insert(terms[lambda].stage, Binding { depth, scope, role: Role::Stage });
    }

    fn mention(&mut self, var: Var, scope: usize) {
        let (binding, function) = (self.binding(var), self.scopes[scope].function);
        if binding.role == Role::Stage && binding.depth > 0 {
            self.scopes[binding.scope].keeps_stage = true;
        }
        if !self.is_local(binding, function) {
            self.scopes[function].free.push(var);
        }
    }

    /// Has the guard of `scope` watched by each scope that can make it hold. If it holds from the
    /// start, that is the root. Scopes that go straight on to this one have no need to watch.
    fn watch(&mut self, guard: &Guard, scope: usize, shared: usize) {
        let condition = Condition::from(guard);
        condition.vars().for_each(|&var| self.mention(var, scope));
        let mut depths: Vec<usize> = condition.vars().map(|&var| self.depth_of(var)).collect();
        if *guard != Guard::Shared && condition.holds(|_| false) {
            depths.push(1);
        }
        let watchers = 1..self.scopes[scope].depth - shared;
        for depth in depths.into_iter().filter(|depth| watchers.contains(depth)) {
            let watched = &mut self.scopes[self.path[depth - 1]].watched;
            if watched.last() != Some(&scope) {
                watched.push(scope);
            }
        }
    }

    /// From the inside out, passes each function's free variables to the function around it.
    fn gather_free(&mut self) {
        for index in (0..self.scopes.len()).rev() {
            let mut free = std::mem::take(&mut self.scopes[index].free);
            free.sort();
            free.dedup();
            if let Some(parent) = self.scopes[index].parent {
                self.scopes[parent].end = self.scopes[parent].end.max(self.scopes[index].end);
                let outer = self.scopes[parent].function;
                for &var in &free {
                    if !self.is_local(self.binding(var), outer) {
                        self.scopes[outer].free.push(var);
                    }
                }
            }
            self.scopes[index].free = free;
        }
    }

    fn lay_out(&mut self, terms: &Terms) {
        for index in 0..self.scopes.len() {
            let Scope { parent, function, .. } = self.scopes[index];
            let host = parent.filter(|_| function != index).map(|parent| &self.scopes[parent]);
            let base = host.map_or(0, |host| host.top + usize::from(host.keeps_stage));
            let scope = &mut self.scopes[index];
            scope.base = base;
            scope.top = base + terms[scope.lambda].params.len() + scope.free.len();
        }
    }
}
