//! Turns a tail call into a call and a return, unless it is on a cycle of tail calls. The stack
//! then stays bounded, and the callee can be inlined, borrow its arguments, and return its results
//! in registers of its own choice.

use crate::ir::{Exit, Function, FunctionId, Kind, Op, Outcome, Program, Target, cfg};
use cranelift_entity::EntityRef;

pub(super) fn untail(program: &mut Program) {
    let unknown = program.functions.len();
    let node = |target: Target| if let Target::Known(id) = target { id.index() } else { unknown };
    let tails = |function: &Function| -> Vec<usize> {
        let target =
            |exit: &Exit| if let Exit::Tail(it, _) = *exit { Some(node(it)) } else { None };
        function.blocks.values().filter_map(|block| target(&block.exit)).collect()
    };
    let mut edges: Vec<Vec<usize>> = program.functions.values().map(tails).collect();
    edges.push(program.descriptors.iter().filter_map(|it| Some(it.entry?.index())).collect());
    let mut component = vec![0; edges.len()];
    for (number, (members, _)) in
        cfg::components(edges.len(), |id| edges[id].iter().copied()).into_iter().enumerate()
    {
        members.into_iter().for_each(|id| component[id] = number);
    }
    let continuation = program.pool.value(mdsl_runtime::Value::str(""));
    for id in (0..unknown).map(FunctionId::new) {
        let function = &mut program.functions[id];
        let types = match &function.outcome {
            _ if function.is_cps || function.is_outlined => continue,
            Outcome::Unknown => continue,
            Outcome::Never => None,
            Outcome::Values(types) => Some(types.clone()),
        };
        for block in function.blocks.values_mut() {
            let Exit::Tail(target, args) = &mut block.exit else { continue };
            if component[node(*target)] == component[id.index()] {
                continue;
            }
            let data = |&of| crate::ir::ValueData { of, constant: None, is_borrowed: false };
            let results: Vec<_> =
                types.iter().flatten().map(|of| function.values.push(data(of))).collect();
            let kind = Kind::Call { target: *target, continuation, gather: false };
            block
                .ops
                .push(Op { results: results.clone(), ..Op::new(kind, std::mem::take(args), None) });
            let results = results.into_iter().map(Into::into).collect();
            block.exit = if types.is_some() { Exit::Return(results) } else { Exit::Stop };
        }
    }
}
