//! Routines: the evaluator's functions as machine code.
//!
//! A routine does what [`execute`](crate::execute) would do, with the same closures, slots and
//! steps. So it can hand its frame back at any body, and leaves to the evaluator every guard, every
//! splice, and the wording of every error. It returns at each call, and so needs no stack.
//!
//! Machine code is found by its [`Plan`], which a function works out when it is first entered.

mod frame;
pub mod plan;
mod planner;
mod run;
mod tables;

pub use run::run;

use crate::code::{Code, Function, Node, Operand};
use crate::mentions::Mentions;
use crate::registers::Registers;
use crate::residual::Residual;
use crate::{Machine, reify};
use frame::Frame;
use mdsl_runtime::{Value, tag};
use plan::{Entry, Key, MachineCode, Plan, key_of};
use rustc_hash::{FxHashMap, FxHashSet};
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use tables::Tables;

/// The machine code that one machine has.
#[derive(Default)]
pub struct Routines {
    entries: FxHashMap<Key, Entry>,
    memory: Vec<Box<dyn Any>>,
    frames: RefCell<Box<[Frame; 2]>>,
    /// How many bodies have run as machine code.
    steps: Cell<u64>,
}

pub struct Routine {
    entry: Entry,
    tables: Box<Tables>,
    /// Where the tables have them. Entering a routine waits for no other memory than this.
    constants: *const Value,
    /// The number of parameters, unless one packs or there is a guard or a stage to see to.
    plain_arity: Option<u8>,
}

/// A function's search for its routine.
#[derive(Default)]
pub struct Search {
    found: OnceCell<Routine>,
    /// How many entries there were when it last failed.
    tried: Cell<usize>,
    /// Nothing, if the function has no plan.
    key: OnceCell<Option<Box<Key>>>,
}

/// The routine of the function that starts at `node`, whose frame the registers hold.
#[inline(always)]
pub fn starting_at<'a>(code: &'a Code, registers: &Registers, node: &Node) -> Option<&'a Routine> {
    let function = &code.functions[node.starts? as usize];
    if function.routine.tried.get() != code.routines.entries.len() {
        search(code, function, registers.frame.len());
    }
    function.routine.found.get().filter(|_| registers.pinned == 0)
}

#[cold]
fn search(code: &Code, function: &Function, len: usize) -> Option<()> {
    let (Search { found, tried, key }, entries) = (&function.routine, &code.routines.entries);
    tried.set(entries.len());
    let is_hopeless =
        |key: &Option<Box<Key>>| key.as_ref().is_none_or(|it| !entries.contains_key(it));
    if found.get().is_some() || key.get().is_some_and(is_hopeless) {
        return None;
    }
    let planned = planner::plan(code, function.node, len);
    let key = key.get_or_init(|| planned.as_ref().map(|(ops, _)| Box::new(key_of(ops))));
    let (entry, tables) = (*entries.get(key.as_deref()?)?, planned?.1);
    let is_plain = function.pack.is_none() && code.node(function.node).plain;
    let plain_arity = is_plain.then_some(function.params as u8);
    let (constants, tables) = (tables.constants.as_ptr(), Box::new(tables));
    found.set(Routine { entry, tables, constants, plain_arity }).ok()
}

impl Machine {
    /// From now on, each function that has one of these plans runs as machine code.
    pub fn install(&mut self, MachineCode { entries, memory }: MachineCode) {
        self.code.routines.entries.extend(entries);
        self.code.routines.memory.push(memory);
    }

    /// How many of the [steps](Machine::steps) were taken by what was [installed](Machine::install).
    pub fn native_steps(&self) -> u64 {
        self.code.routines.steps.get()
    }

    /// The plans of the functions among `objects` and of all inside them, in the order of their
    /// keys. Making them counts no steps.
    pub(crate) fn plans(&mut self, objects: &[Value]) -> Vec<Plan> {
        let steps = self.steps;
        let closures: Vec<Value> = objects.iter().filter_map(|it| self.as_closure(it)).collect();
        self.steps = steps;
        let outermost =
            closures.iter().map(|it| (it.items()[0].bits() as u32, it.items().len() - 1));
        let (mut groups, mut seen) = (Vec::new(), FxHashSet::default());
        for (first, captures) in outermost {
            if seen.insert(first) {
                groups.push((first, captures));
                groups.extend(inner_groups(&self.code, first).filter(|it| seen.insert(it.0)));
            }
        }
        let mut plans = Vec::new();
        for (first, captures) in groups {
            plans.extend(self.code.group(first).iter().filter_map(|it| self.plan(it, captures)));
        }
        // Of the names that a plan has, the first is kept; no name comes last.
        plans.sort_by(|a, b| {
            (a.key, a.name.is_empty(), &a.name).cmp(&(b.key, b.name.is_empty(), &b.name))
        });
        plans.dedup_by_key(|plan| plan.key);
        plans
    }

    fn as_closure(&mut self, object: &Value) -> Option<Value> {
        if object.tag() == tag::CLOSURE {
            return Some(object.clone());
        }
        let called = Residual::of(object).filter(|_| object.open() == 0)?.compiled.get().cloned();
        called.or_else(|| reify::to_closure(self, &mut Mentions::default(), object).ok())
    }

    fn plan(&self, function: &Function, captures: usize) -> Option<Plan> {
        let node = self.code.node(function.node);
        let captures = function.member.as_ref().map_or(captures, |member| member.sources.len());
        let len = function.params + captures + usize::from(node.keeps_stage);
        let (ops, _) = planner::plan(&self.code, function.node, len)?;
        Some(Plan { key: key_of(&ops), name: self.terms[node.heading].name.to_string(), ops })
    }
}

/// Each function or group inside the one at `first`, with the number of its captures.
fn inner_groups(code: &Code, first: u32) -> impl Iterator<Item = (u32, usize)> {
    let operands = code.nodes_of(code.group(first)).flat_map(|id| &code.node(id).operands);
    operands.filter_map(|operand| match operand {
        Operand::Closure(it) if !it.nodes.is_empty() => Some((it.function, it.captures.len())),
        _ => None,
    })
}
