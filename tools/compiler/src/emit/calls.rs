//! Calls and returns. A known function takes its arguments in registers, as their inferred types
//! allow; an unknown one finds them in the context.

use super::builder::{ARGUMENTS, VALUE};
use super::counts::registers;
use super::{Emitter, Given, Held, Stub, Symbol};
use crate::constants::Const;
use crate::flow::Exit;
use crate::op::Target;
use crate::types::Type;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, FuncRef, InstBuilder, Signature, Value};
use cranelift_codegen::isa::CallConv;
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers, SPREAD, several};
use mdsl_runtime::tag;
use std::mem::offset_of;

pub(super) fn signature(params: &[Type]) -> Signature {
    let params = params.iter().flat_map(|&of| registers(of)).map(|&it| AbiParam::new(it)).collect();
    Signature { params, returns: vec![AbiParam::new(I64); 2], call_conv: CallConv::Tail }
}

impl Emitter<'_, '_> {
    /// Puts values where an unknown function, a primitive or a caller finds them.
    pub fn put_arguments(&mut self, values: &[Held]) {
        let context = self.code.context();
        for (index, &held) in values.iter().enumerate() {
            self.write(held, context, ARGUMENTS + index * VALUE);
        }
    }

    pub fn argument(&mut self, index: usize, of: Type) -> Held {
        let context = self.code.context();
        self.read(of, context, ARGUMENTS + index * VALUE)
    }

    fn take_all(&mut self, args: &[Given]) -> Vec<Held> {
        args.iter().map(|&arg| self.take(arg)).collect()
    }

    /// The function to call, and what to pass it.
    fn prepare(&mut self, target: Target, args: &[Held]) -> (FuncRef, Vec<Value>) {
        let (stub, spread) = match target {
            Target::Known(callee) => {
                let params = &self.unit.facts.functions[callee].params;
                let passed =
                    args.iter().zip(params).flat_map(|(&arg, &of)| self.pass(arg, of)).collect();
                return (
                    self.code.function(Symbol::Function(callee), || signature(params)),
                    passed,
                );
            }
            Target::Returning { spread } => (Stub::Returning, spread),
            Target::Onward { spread } => (Stub::Onward, spread),
        };
        self.put_arguments(&args[1..]);
        let [tag, bits] = self.pair(args[0]);
        let count = self.code.word(if spread { SPREAD } else { args.len() as u64 - 1 });
        (self.code.stub(stub), vec![tag, bits, count])
    }

    /// A call that is to give `wanted` results. `types` are theirs, unless it never does.
    pub fn call(
        &mut self,
        target: Target,
        args: &[Given],
        continuation: Const,
        wanted: usize,
        types: Option<&[Type]>,
    ) -> Vec<Held> {
        let args = self.take_all(args);
        let (function, args) = self.prepare(target, &args);
        let [tag, bits] = self.code.call(function, &args);
        let may_mismatch = self.unit.facts.may_mismatch(target, wanted);
        let fail = |this: &mut Self| {
            if may_mismatch {
                let (name, wanted) = (this.constant_address(continuation), this.code.size(wanted));
                let [] =
                    this.code.helper(offset_of!(Helpers, mismatch), &[tag, bits, name, wanted]);
            }
            this.fail(Span::NONE);
        };
        let Some(types) = types else {
            fail(self);
            return Vec::new();
        };
        let failure = if may_mismatch { self.aside(fail) } else { self.failure(Span::NONE) };
        let failed = match (may_mismatch, wanted) {
            (false, _) => self.code.equals(tag, FAILED),
            (true, 1) => self.code.has_low_half(tag, tag::FAILURE),
            (true, _) => self.code.ins().icmp_imm_s(IntCC::NotEqual, tag, several(wanted) as i64),
        };
        self.code.when(failed, failure);
        match *types {
            [of] => vec![self.assemble(of, &[tag, bits])],
            _ => types.iter().enumerate().map(|(index, &of)| self.argument(index, of)).collect(),
        }
    }

    /// An exit that leaves the function.
    pub fn leave(&mut self, exit: &Exit, args: &[Given]) {
        let args = self.take_all(args);
        match (exit, args.as_slice()) {
            (&Exit::Tail(target, _), _) => {
                let (function, args) = self.prepare(target, &args);
                self.code.ins().return_call(function, &args);
            }
            (&Exit::Deliver(callee, _), [args @ .., continuation]) => {
                let (function, args) = self.prepare(Target::Known(callee), args);
                let outcome = self.code.call(function, &args);
                let (deliver, continuation) =
                    (self.code.stub(Stub::Deliver), self.pair(*continuation));
                self.code.ins().return_call(deliver, [continuation, outcome].as_flattened());
            }
            (_, &[result]) => {
                let pair = self.pair(result);
                self.code.ins().return_(&pair);
            }
            (_, results) => {
                self.put_arguments(results);
                let signal = self.code.word(several(results.len()));
                self.code.ins().return_(&[signal, signal]);
            }
        }
    }

    pub fn check_depth(&mut self) {
        let (context, top) = (self.code.context(), self.code.ins().get_stack_pointer(I64));
        let limit = self.code.load(context, offset_of!(Context, stack_limit));
        let too_deep = self.code.ins().icmp(IntCC::UnsignedLessThan, top, limit);
        let failure = self.aside(|this| {
            let [] = this.code.helper(offset_of!(Helpers, too_deep), &[]);
            this.fail(Span::NONE);
        });
        self.code.when(too_deep, failure);
    }
}
