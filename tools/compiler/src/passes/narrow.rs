//! Type narrowing, or occurrence typing: notes at each use of a value what the tests that dominate
//! it, and the operations that have succeeded on it, leave of its type.

use crate::ir::cfg::{Cfg, Visit};
use crate::ir::{Exit, Function, Kind, Op, Operand, Prim, Tags, Value};
use cranelift_entity::SecondaryMap;

struct Facts {
    tags: SecondaryMap<Value, Tags>,
    /// What to restore on leaving the blocks that are being visited.
    undo: Vec<(Value, Tags)>,
    /// For each condition, a value and the tags that it has if the condition holds, and if not.
    tests: SecondaryMap<Value, Option<(Value, [Tags; 2])>>,
    has_decided: bool,
}

/// Says whether that has decided a test.
pub(super) fn narrow(function: &mut Function) -> bool {
    let (tags, tests) = (SecondaryMap::with_default(Tags::ANY), SecondaryMap::new());
    let mut facts = Facts { tags, undo: Vec::new(), tests, has_decided: false };
    let (cfg, mut marks) = (Cfg::of(function), Vec::new());
    for visit in cfg.walk() {
        let Visit::Enter(id) = visit else {
            let undone = facts.undo.drain(marks.pop().unwrap_or_default()..).rev();
            undone.for_each(|(value, old)| facts.tags[value] = old);
            continue;
        };
        marks.push(facts.undo.len());
        if let Exit::Branch(condition, _, ways) = function.blocks[cfg.dominator[id]].exit
            && ways.contains(&id)
        {
            facts.assume(condition.value, id == ways[0]);
        }
        let mut block = std::mem::take(&mut function.blocks[id]);
        for op in &mut block.ops {
            let is_test = matches!(op.kind, Kind::Is(_) | Kind::Assert(_));
            facts.apply(function, &mut op.args, is_test);
            facts.learn(function, op);
        }
        let is_test = matches!(block.exit, Exit::Branch(..));
        facts.apply(function, block.exit.operands_mut(), is_test);
        function.blocks[id] = block;
    }
    facts.has_decided
}

impl Facts {
    fn apply(&mut self, function: &Function, operands: &mut [Operand], is_test: bool) {
        for (at, operand) in operands.iter_mut().enumerate() {
            let before = function.tags(*operand);
            *operand = operand.only(self.tags[operand.value]);
            self.has_decided |= is_test && at == 0 && function.tags(*operand) != before;
        }
    }

    fn restrict(&mut self, value: Value, tags: Tags) {
        if !self.tags[value].is_within(tags) {
            self.undo.push((value, self.tags[value]));
            self.tags[value] = self.tags[value] & tags;
        }
    }

    fn assume(&mut self, condition: Value, holds: bool) {
        let mut next = Some((condition, Tags::of_truth(holds)));
        while let Some((value, tags)) = next {
            self.restrict(value, tags);
            let test = self.tests[value].filter(|_| matches!(tags, Tags::TRUE | Tags::FALSE));
            next = test.map(|(tested, ways)| (tested, ways[usize::from(tags == Tags::FALSE)]));
        }
    }

    fn learn(&mut self, function: &Function, op: &Op) {
        let tags = |at: usize| function.tags(op.args[at]);
        let test = match op.kind {
            Kind::Assert(_) => return self.assume(op.args[0].value, true),
            Kind::Is(of) => [of, Tags::ANY - of],
            Kind::Prim(Prim::Not) => [Tags::FALSE, Tags::TRUE],
            Kind::Prim(Prim::IsTuple) => [Tags::TUPLE, Tags::ANY],
            Kind::Prim(Prim::HasField) => [Tags::MAP, Tags::ANY],
            Kind::Prim(Prim::Equal) => [tags(1).comparable(), Tags::ANY],
            Kind::Prim(Prim::Unequal) => [Tags::ANY, tags(1).comparable()],
            _ => [Tags::ANY; 2],
        };
        if test != [Tags::ANY; 2] {
            self.tests[op.results[0]] = Some((op.args[0].value, test));
        }
        let Kind::Prim(prim) = op.kind else { return };
        for (at, arg) in op.args.iter().enumerate() {
            let is_beside_number = || tags(1 - at).is_within(Tags::NUMBER);
            let needed = match prim {
                _ if (prim == Prim::Add || prim.is_ordering()) && is_beside_number() => {
                    Tags::NUMBER
                }
                Prim::Get if at == 1 && !tags(0).meets(Tags::MAP) => Tags::INT,
                _ => prim.signature().operand(at),
            };
            self.restrict(arg.value, needed);
        }
    }
}
