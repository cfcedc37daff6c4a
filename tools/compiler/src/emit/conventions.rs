//! Calling conventions. A known function takes its arguments in registers, as their types allow, and
//! gives its results so too if it can. An unknown one finds its arguments in the context.

use super::Emission;
use super::builder::words;
use crate::ir::{Classes, Exit, FunctionId, Outcome, Program, Type};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, AbiParam, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_entity::SecondaryMap;
use mdsl_runtime::tag;

/// The most integer registers, and the most others, that hold results.
const MAX_RESULTS: usize = 6;

/// How a function gives its results.
#[derive(Clone, Default, PartialEq)]
pub(super) enum Convention {
    /// As [`mdsl_native::abi`] has it: one value or a signal, in two words.
    #[default]
    Uniform,
    /// In registers. If the program unwinds, a word comes first that is not zero after an error.
    Registers(Vec<Type>),
}

/// The registers in which a value of this type is passed. The tag is left out if the type gives it,
/// or if the value is either `nil`, whose payload is zero, or one kind of pointer.
pub(super) fn registers(classes: &Classes, of: Type) -> &'static [ir::Type] {
    match classes.exact_tag(of).or(classes.pointer_tag(of)) {
        Some(tag::FLOAT) => &[F64],
        Some(_) => &[I64],
        None => &[I64, I64],
    }
}

/// Both sides of a tail call must have one convention.
pub(super) fn choose(program: &Program) -> SecondaryMap<FunctionId, Convention> {
    let mut conventions = SecondaryMap::new();
    let mut neighbours = SecondaryMap::<FunctionId, Vec<FunctionId>>::new();
    for (id, function) in &program.functions {
        let mut is_free = !function.is_entry && !function.is_cps;
        for exit in function.blocks.values().map(|block| &block.exit) {
            is_free &= !matches!(exit, Exit::Deliver(..))
                && (!matches!(exit, Exit::Tail(..)) || exit.callee().is_some());
            if let Some(callee) = exit.callee() {
                neighbours[id].push(callee);
                neighbours[callee].push(id);
            }
        }
        let types = match &function.outcome {
            Outcome::Never => Vec::new(),
            Outcome::Values(types) => types.clone(),
            Outcome::Unknown => continue,
        };
        let all = || types.iter().flat_map(|&of| registers(&program.classes, of));
        if is_free
            && [I64, F64].iter().all(|kind| all().filter(|it| *it == kind).count() <= MAX_RESULTS)
        {
            conventions[id] = Convention::Registers(types);
        }
    }
    for op in program.functions.values().flat_map(|function| function.ops()) {
        let gathers = matches!(op.kind, crate::ir::Kind::Call { gather: true, .. });
        let counts = |&it: &FunctionId| {
            gathers || program.functions[it].outcome.may_mismatch(op.results.len())
        };
        op.callee().filter(counts).into_iter().for_each(|it| conventions[it] = Convention::Uniform);
    }
    let mut pending = Vec::from_iter(program.functions.keys());
    while let Some(id) = pending.pop() {
        let differs = neighbours[id].iter().any(|&other| conventions[other] != conventions[id]);
        if differs && std::mem::take(&mut conventions[id]) != Convention::Uniform {
            pending.extend(&neighbours[id]);
        }
    }
    conventions
}

impl Emission<'_> {
    pub(super) fn signature(&self, id: FunctionId) -> Signature {
        let (function, classes) = (&self.program.functions[id], &self.program.classes);
        let mut signature = words(CallConv::Tail, 2, 2);
        let passed = |of: Type| registers(classes, of).iter().map(|&it| AbiParam::new(it));
        if !function.is_entry {
            signature.params =
                function.params().iter().flat_map(|&it| passed(function.values[it].of)).collect();
        }
        if let Convention::Registers(types) = &self.conventions[id] {
            signature.returns.truncate(self.program.unwinds.into());
            signature.returns.extend(types.iter().flat_map(|&of| passed(of)));
        }
        signature
    }
}
