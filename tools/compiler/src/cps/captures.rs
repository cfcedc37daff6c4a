//! How each function comes by the variables of the functions around it.
//!
//! The functions of one group share their captures. If none is used as a value and they need
//! only a few, their callers pass those as arguments; else they are kept in a flat closure. Along
//! a chain of continuations flat closures would cost length × live variables, so a full closure
//! far from a variable's binder links to the closure around it instead.

use super::{Contification, LamId, Program, Role, Statement, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most captures that are passed as arguments.
const MAX_LIFTED: usize = 8;

/// A closure with this many captures takes no more from further away than [`NEAR`] functions.
const FULL: usize = 12;
const NEAR: usize = 8;

/// Known by the first lambda that is bound with them.
pub type GroupId = LamId;

#[derive(Default)]
pub struct Group {
    pub members: Vec<LamId>,
    pub captures: Vec<Var>,
    /// Whether it has a closure at run time.
    pub allocated: bool,
    /// Whether its closure holds that of the function around it, before the captures.
    pub linked: bool,
    parent: GroupId,
    depth: usize,
    /// Some group further out, placed so that any is found in logarithmic time.
    skip: GroupId,
    /// The least depth of a closure that it or a function inside it reaches through links.
    reach: usize,
}

/// Where a function finds a variable that is not its own.
pub struct Location {
    /// How many links to follow from its own closure.
    pub hops: usize,
    pub group: GroupId,
    /// Among the group's captures.
    pub index: usize,
}

pub struct Captures {
    /// For each lambda, the function that it is or is a block of.
    pub home: Vec<LamId>,
    /// For each variable, the function that binds it.
    pub binder: Vec<LamId>,
    groups: FxHashMap<GroupId, Group>,
    group_of: Vec<GroupId>,
    positions: FxHashMap<(GroupId, Var), usize>,
    /// The group whose closure holds a variable that another reaches through links.
    holders: FxHashMap<(GroupId, Var), GroupId>,
}

impl Captures {
    pub fn of(program: &Program, roles: &Contification) -> Captures {
        let mut captures = Captures {
            home: vec![0; program.lams.len()],
            binder: vec![0; program.var_count()],
            groups: FxHashMap::default(),
            group_of: program.lams.iter().map(|lam| lam.group.start).collect(),
            positions: FxHashMap::default(),
            holders: FxHashMap::default(),
        };
        let order = captures.find_groups(program, roles);
        for (id, lam) in program.used() {
            let callee = lam.call().map(|call| program.callee(call));
            let operands =
                lam.ops().flat_map(|op| &op.args).chain(lam.end_operands()).chain(&callee);
            for var in operands.filter_map(|operand| operand.var()) {
                if captures.binder[var.0] != captures.home[id] {
                    captures.capture(program, captures.group_of[captures.home[id]], var);
                }
            }
        }
        order.iter().rev().for_each(|&group| captures.link(group));
        order.iter().for_each(|&group| captures.lift(program, group));
        captures
    }

    /// The group of a lambda that is a function.
    pub fn group(&self, lam: LamId) -> &Group {
        &self.groups[&self.group_of[lam]]
    }

    /// The group that starts at `first`, if any of its lambdas is a function.
    pub fn group_at(&self, first: GroupId) -> Option<&Group> {
        self.groups.get(&first)
    }

    pub fn find(&self, function: LamId, var: Var) -> Location {
        let own = self.group_of[function];
        let group = self.holders.get(&(own, var)).copied().unwrap_or(own);
        let hops = self.groups[&own].depth - self.groups[&group].depth;
        Location { hops, group, index: self.positions[&(group, var)] }
    }

    fn group_mut(&mut self, group: GroupId) -> &mut Group {
        self.groups.entry(group).or_default()
    }

    /// Gives the groups, each after those whose members it can name.
    fn find_groups(&mut self, program: &Program, roles: &Contification) -> Vec<GroupId> {
        let mut order = Vec::new();
        for (id, lam) in program.used() {
            let around = lam.parent.map(|parent| self.home[parent]);
            let home = around.filter(|_| roles.role[id] == Role::Block).unwrap_or(id);
            self.home[id] = home;
            let results = lam.ops().flat_map(|op| &op.result);
            lam.params.iter().chain(results).for_each(|var| self.binder[var.0] = home);
            for statement in &lam.statements {
                let Statement::Bind(bound) = statement else { continue };
                let names = bound.clone().filter_map(|it| program.lams[it].name.var());
                names.for_each(|var| self.binder[var.0] = home);
            }
            if home == id {
                let first = lam.group.start;
                if order.last() != Some(&first) {
                    order.push(first);
                    self.add_group(first, around.map(|function| self.group_of[function]));
                }
                let group = self.group_mut(first);
                group.members.push(id);
                group.allocated |= roles.escapes[id] && lam.parent.is_some();
            }
        }
        order
    }

    fn add_group(&mut self, id: GroupId, parent: Option<GroupId>) {
        let mut group = Group { parent: id, skip: id, reach: usize::MAX, ..Group::default() };
        if let Some(parent) = parent {
            let near = &self.groups[&parent];
            let far = &self.groups[&near.skip];
            let even = near.depth - far.depth == far.depth - self.groups[&far.skip].depth;
            group.skip = if even { far.skip } else { parent };
            (group.parent, group.depth) = (parent, near.depth + 1);
        }
        self.groups.insert(id, group);
    }

    fn ancestor(&self, mut id: GroupId, depth: usize) -> GroupId {
        while self.groups[&id].depth > depth {
            let group = &self.groups[&id];
            id = if self.groups[&group.skip].depth >= depth { group.skip } else { group.parent };
        }
        id
    }

    /// Makes `var` available in `user`, and in the groups between that and its binder.
    fn capture(&mut self, program: &Program, mut user: GroupId, var: Var) {
        let mut depth = self.groups[&self.group_of[self.binder[var.0]]].depth;
        let own = program.lam(var.into()).map(|lam| self.group_of[lam]);
        if own == Some(self.ancestor(user, depth + 1)) {
            // Inside its own group, a member needs no capturing.
            depth += 1;
        }
        loop {
            let group = &self.groups[&user];
            let has_it = |it| self.positions.contains_key(&it) || self.holders.contains_key(&it);
            if group.depth <= depth || has_it((user, var)) {
                return;
            }
            if group.captures.len() < FULL || group.depth - depth <= NEAR {
                self.positions.insert((user, var), group.captures.len());
                let group = self.group_mut(user);
                group.captures.push(var);
                user = group.parent;
                continue;
            }
            let holder = self.ancestor(user, depth + 1);
            self.holders.insert((user, var), holder);
            let group = self.group_mut(user);
            group.reach = group.reach.min(depth + 1);
            own.into_iter().for_each(|own| self.group_mut(own).allocated = true);
            user = holder;
        }
    }

    fn link(&mut self, id: GroupId) {
        let group = self.group_mut(id);
        group.linked = group.reach < group.depth;
        group.allocated |= group.reach <= group.depth;
        if group.linked {
            let (parent, reach) = (group.parent, group.reach);
            let parent = self.group_mut(parent);
            parent.reach = parent.reach.min(reach);
        }
    }

    /// Replaces each captured function that has no closure by what it captures itself.
    fn lift(&mut self, program: &Program, id: GroupId) {
        let mut seen = FxHashSet::default();
        let mut captures = Vec::new();
        for var in &self.groups[&id].captures {
            let lifted =
                program.lam((*var).into()).map(|lam| self.group(lam)).filter(|it| !it.allocated);
            let needed = lifted.map_or(std::slice::from_ref(var), |group| &group.captures);
            captures.extend(needed.iter().filter(|&&var| seen.insert(var)));
        }
        self.positions.extend(captures.iter().enumerate().map(|(index, &var)| ((id, var), index)));
        let group = self.group_mut(id);
        group.allocated |= captures.len() > MAX_LIFTED;
        group.captures = captures;
    }
}
