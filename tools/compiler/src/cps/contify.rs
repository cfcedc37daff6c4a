//! Contification: finds the lambdas that are only ever jumped to, which become basic blocks, and
//! the functions that only return to their continuation, which become ordinary native functions.
//! The rest stay in continuation-passing style (CPS). See Kennedy, "Compiling with Continuations,
//! Continued".
//!
//! A *label* is a block, or the continuation parameter of a direct function: it has no value at
//! run time, so it can only be called, or be the continuation of a call that returns, and only in
//! its own function. Everything starts in the best role that it could have, and whatever breaks
//! that rule is demoted, until nothing does.

use super::{Call, Callee, LamId, Program};
use super::{Operand, Var};
use crate::constants::{Const, Constant};
use mdsl_runtime::Run;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Only ever jumped to.
    Block,
    /// Returns its results, and never sees its continuation.
    Direct,
    /// Ends in a tail call, and so runs with nothing on the stack below it.
    Cps,
}

/// How a call is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Jump(LamId),
    Return,
    /// The callee returns, and its results go to the last argument.
    Returning,
    Cps,
}

pub struct Contification<'a> {
    program: &'a Program,
    pub role: Vec<Role>,
    /// Whether a lambda is used as a value, and so may be called from anywhere.
    pub escapes: Vec<bool>,
    /// The lambda whose last parameter a variable is.
    owners: FxHashMap<Var, LamId>,
    /// The numbers of arguments with which an unknown callee might need its continuation.
    cps_arities: FxHashSet<usize>,
    all_cps: bool,
    /// For each block, the labels from outside it that it uses.
    free_labels: Vec<Vec<LamId>>,
    /// The lambdas whose calls depend on a label or, if unknown, on their number of arguments.
    watching_label: Vec<Vec<LamId>>,
    watching_arity: FxHashMap<Option<usize>, Vec<LamId>>,
    /// The blocks whose function has already been found unable to return.
    pinned: Vec<bool>,
    demoted: Vec<LamId>,
    unchecked: Vec<LamId>,
}

impl<'a> Contification<'a> {
    /// `whole` is the unit's value if that is a program, which meets no functions but its own.
    pub fn of(program: &'a Program, whole: Option<Const>) -> Contification<'a> {
        let count = program.lams.len();
        let owner = |(id, lam): (LamId, &super::Lam)| Some((*lam.params.last()?, id));
        let mut roles = Contification {
            program,
            role: vec![Role::Block; count],
            escapes: vec![false; count],
            owners: program.used().filter_map(owner).collect(),
            cps_arities: FxHashSet::default(),
            all_cps: whole.is_none() || steers_by_value(program),
            free_labels: vec![Vec::new(); count],
            watching_label: vec![Vec::new(); count],
            watching_arity: FxHashMap::default(),
            pinned: vec![false; count],
            demoted: Vec::new(),
            unchecked: Vec::new(),
        };
        let values = plain_values(program);
        roles.find_functions(&values);
        values.into_iter().for_each(|value| roles.use_as_value(value));
        roles.watch_calls();
        roles.settle();
        // Unless the program returns, its continuation is a value: the primitive `return`.
        let main = whole.and_then(|value| program.lam(value.into()));
        if main.is_none_or(|main| roles.role[main] != Role::Direct) {
            roles.make_cps(Some(1));
            roles.settle();
        }
        roles
    }

    pub fn style(&self, call: &Call) -> Style {
        let arity = match call.callee {
            Callee::Known(lam) => {
                return match self.role[lam] {
                    Role::Block => Style::Jump(lam),
                    Role::Direct => Style::Returning,
                    Role::Cps => Style::Cps,
                };
            }
            Callee::Unknown(callee) if self.returns_from(callee).is_some() => return Style::Return,
            Callee::Unknown(Operand::Const(_)) => return Style::Cps,
            Callee::Unknown(_) => Some(call.args.len()),
            Callee::Spread(callee)
                if call.args.len() == 1 && self.returns_from(callee).is_some() =>
            {
                return Style::Return;
            }
            Callee::Spread(callee) if is_control(self.program, callee) => return Style::Cps,
            Callee::Spread(_) => None,
        };
        let might_need_it = match arity {
            Some(arity) => self.cps_arities.contains(&arity),
            None => !self.cps_arities.is_empty(),
        };
        let can_return = call.last().is_some_and(|last| self.takes_results(last));
        if can_return && !might_need_it && !self.all_cps { Style::Returning } else { Style::Cps }
    }

    /// Whether every function that may be called with this many arguments returns its results.
    pub fn always_returns(&self, arity: usize) -> bool {
        !self.all_cps && !self.cps_arities.contains(&arity)
    }

    /// The direct function whose continuation `operand` is.
    pub fn returns_from(&self, operand: Operand) -> Option<LamId> {
        self.owners.get(&operand.var()?).copied().filter(|&owner| self.role[owner] == Role::Direct)
    }

    /// The block that `operand` is.
    pub fn block(&self, operand: Operand) -> Option<LamId> {
        self.program.lam(operand).filter(|&lam| self.role[lam] == Role::Block)
    }

    fn label(&self, operand: Operand) -> Option<LamId> {
        self.block(operand).or_else(|| self.returns_from(operand))
    }

    fn takes_results(&self, operand: Operand) -> bool {
        let fits = |lam: &super::Lam| lam.pack.is_none() || lam.params.len() == 1;
        let block = self.block(operand).filter(|&block| fits(&self.program.lams[block]));
        block.or_else(|| self.returns_from(operand)).is_some()
    }

    /// Makes direct the lambdas whose last parameter looks like a continuation. A wrong guess
    /// costs only speed.
    fn find_functions(&mut self, values: &[Operand]) {
        let program = self.program;
        let owner = |operand: Operand| self.owners.get(&operand.var()?).copied();
        let mut found: Vec<LamId> = values.iter().filter_map(|&it| program.lam(it)).collect();
        let mut passed_on_by: FxHashMap<LamId, Vec<LamId>> = FxHashMap::default();
        let mut called = FxHashMap::default();
        for (id, lam) in program.used() {
            if lam.hides_continuation || lam.parent.is_none() {
                found.push(id);
            }
            let Some(call) = lam.call() else { continue };
            let passed = call.last().and_then(owner);
            if let (Callee::Known(callee), Some(passed)) = (call.callee, passed) {
                passed_on_by.entry(callee).or_default().push(passed);
            } else if let Some(function) = owner(program.callee(call)) {
                // What is itself given a continuation is no continuation.
                let is_lambda = call.last().is_some_and(|last| program.lam(last).is_some());
                let is_return = passed.is_some_and(|it| program.lams[it].hides_continuation);
                *called.entry(function).or_insert(false) |= !is_lambda && !is_return;
            }
        }
        found.extend(called.into_iter().filter_map(|(lam, plainly)| plainly.then_some(lam)));
        while let Some(id) = found.pop() {
            let lam = &program.lams[id];
            if self.role[id] == Role::Block {
                let fits = lam.params.len() > lam.pack.map_or(0, |pack| pack + 1);
                self.role[id] = if fits { Role::Direct } else { Role::Cps };
                found.extend(passed_on_by.remove(&id).filter(|_| fits).unwrap_or_default());
            }
        }
    }

    fn watch_calls(&mut self) {
        let program = self.program;
        let mut noted = FxHashSet::default();
        for (id, call) in program.used().filter_map(|(id, lam)| Some((id, lam.call()?))) {
            self.unchecked.push(id);
            match call.callee {
                Callee::Known(callee) => self.watching_label[callee].push(id),
                Callee::Unknown(_) => {
                    self.watching_arity.entry(Some(call.args.len())).or_default().push(id);
                }
                Callee::Spread(_) => self.watching_arity.entry(None).or_default().push(id),
            }
            for operand in call.last().into_iter().chain([program.callee(call)]) {
                if let Some(label) = self.label(operand) {
                    self.watching_label[label].push(id);
                    self.note_free(label, id, &mut noted);
                }
            }
        }
    }

    /// Notes that `label` is free in `user` and in the lambdas around it, up to its binder.
    fn note_free(&mut self, label: LamId, user: LamId, noted: &mut FxHashSet<(LamId, LamId)>) {
        let binder = self.program.lams[label].parent.filter(|_| self.role[label] == Role::Block);
        let mut next = Some(user);
        while let Some(lam) = next.filter(|&lam| lam != label && Some(lam) != binder) {
            if self.role[lam] != Role::Block {
                return self.demote(label);
            }
            if !noted.insert((lam, label)) {
                return;
            }
            self.free_labels[lam].push(label);
            next = self.program.lams[lam].parent;
        }
    }

    fn settle(&mut self) {
        loop {
            if let Some(lam) = self.demoted.pop() {
                self.unchecked.append(&mut self.watching_label[lam]);
                std::mem::take(&mut self.free_labels[lam])
                    .into_iter()
                    .for_each(|it| self.demote(it));
                self.spread_escape(lam);
            } else if let Some(lam) = self.unchecked.pop() {
                self.check_call(lam);
            } else {
                return;
            }
        }
    }

    fn check_call(&mut self, lam: LamId) {
        let Some(call) = self.program.lams[lam].call() else { return };
        let style = self.style(call);
        let comes_back =
            style == Style::Returning && call.last().is_some_and(|it| self.takes_results(it));
        if comes_back {
            return;
        }
        if let Some(last) = call.last() {
            self.use_as_value(last);
        }
        if matches!(style, Style::Returning | Style::Cps) {
            self.pin(lam);
        }
    }

    /// Demotes the function that `block` is part of, which leaves by another way than returning.
    fn pin(&mut self, mut block: LamId) {
        while self.role[block] == Role::Block {
            match self.program.lams[block].parent {
                Some(parent) if !std::mem::replace(&mut self.pinned[block], true) => block = parent,
                _ => return,
            }
        }
        self.demote(block);
    }

    fn use_as_value(&mut self, operand: Operand) {
        if let Some(label) = self.label(operand) {
            self.demote(label);
        }
        if let Some(lam) = self.program.lam(operand) {
            self.escapes[lam] = true;
            self.spread_escape(lam);
        }
    }

    fn demote(&mut self, lam: LamId) {
        if std::mem::replace(&mut self.role[lam], Role::Cps) != Role::Cps {
            self.demoted.push(lam);
        }
    }

    fn spread_escape(&mut self, id: LamId) {
        let lam = &self.program.lams[id];
        if self.escapes[id] && self.role[id] == Role::Cps {
            self.make_cps(Some(lam.params.len()).filter(|_| lam.pack.is_none()));
        }
    }

    /// Lets no unknown call of this many arguments return, or none at all.
    fn make_cps(&mut self, arity: Option<usize>) {
        let watchers = &mut self.watching_arity;
        match arity {
            Some(count) => {
                self.cps_arities.insert(count);
                self.unchecked
                    .extend([arity, None].iter().flat_map(|it| watchers.remove(it)).flatten());
            }
            None => {
                self.all_cps = true;
                self.unchecked.extend(std::mem::take(watchers).into_values().flatten());
            }
        }
    }
}

/// The lambdas and variables that are used as values, whatever the roles turn out to be.
fn plain_values(program: &Program) -> Vec<Operand> {
    let is_function = |constant: &Const| matches!(program.pool[*constant], Constant::Function(_));
    let mut values: Vec<Operand> =
        program.reached.iter().copied().filter(is_function).map(Operand::from).collect();
    for (_, lam) in program.used() {
        values.extend(lam.ops().flat_map(|op| &op.args));
        let operands = lam.end_operands();
        let last = lam.call().and_then(Call::last);
        values.extend(&operands[..operands.len() - last.iter().len()]);
        values.extend(lam.call().and_then(|call| match call.callee {
            Callee::Spread(callee) if call.args.len() > 1 => Some(callee),
            Callee::Unknown(callee) | Callee::Spread(callee) => program.lam(callee).map(|_| callee),
            Callee::Known(_) => None,
        }));
    }
    values
}

fn is_control(program: &Program, operand: Operand) -> bool {
    let Operand::Const(constant) = operand else { return false };
    let prim = program.pool.plain(constant).and_then(|value| value.as_prim());
    prim.is_some_and(|prim| matches!(prim.get().run, Run::Control(_)))
}

/// Whether something that only the trampoline can call may turn up as an unknown callee.
fn steers_by_value(program: &Program) -> bool {
    let is_foreign = |constant: &Const| match &program.pool[*constant] {
        Constant::Given(_) | Constant::Staged(..) => true,
        other => other.parts().into_iter().any(|part| is_control(program, part.into())),
    };
    let passes_control = |lam: &super::Lam| {
        let mut operands = lam.ops().flat_map(|op| &op.args).chain(lam.end_operands());
        operands.any(|&operand| is_control(program, operand))
    };
    program.reached.iter().any(is_foreign) || program.used().any(|(_, lam)| passes_control(lam))
}
