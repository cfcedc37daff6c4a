//! Calls and returns.

use super::builder::{ARGUMENTS, VALUE};
use super::conventions::Convention;
use super::values::Slot;
use super::{Emitter, Given, Held, Stub, Symbol};
use crate::constants::Const;
use crate::ir::{Exit, Op, Target, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{FuncRef, InstBuilder, Value};
use cranelift_entity::EntityRef;
use mdsl_core::Span;
use mdsl_native::abi::{Context, FAILED, Helpers, SPREAD, several};
use mdsl_runtime::tag;
use std::mem::offset_of;

/// A call that is ready to be made.
enum Prepared {
    Direct(FuncRef, Vec<Value>),
    /// An entry's code, and its closure.
    Indirect(Value, [Value; 2]),
}

impl Emitter<'_, '_> {
    /// Puts values where an unknown function, a primitive or a caller finds them.
    pub fn put_arguments(&mut self, values: &[Given]) {
        let context = self.code.context();
        for (index, given) in values.iter().enumerate() {
            self.write(given.held, Slot::boxed(context, ARGUMENTS + index * VALUE, Type::ANY));
        }
    }

    pub fn argument(&mut self, index: usize, of: Type) -> Held {
        let context = self.code.context();
        self.read(Slot::boxed(context, ARGUMENTS + index * VALUE, of))
    }

    fn prepare(&mut self, target: Target, args: &[Given]) -> Prepared {
        if let Target::Known(id) = target {
            let callee = &self.unit.program.functions[id];
            let params = callee.params().iter().map(|&param| callee.values[param].of);
            let passed =
                args.iter().zip(params).flat_map(|(arg, of)| self.pass(arg.held, of)).collect();
            return Prepared::Direct(
                self.code.function(Symbol::Function(id.index()), || self.unit.signature(id)),
                passed,
            );
        }
        self.put_arguments(&args[1..]);
        let callee @ [tag, bits] = self.pair(args[0].held);
        let (stub, spread) = match target {
            Target::Closure if self.hot => {
                return Prepared::Indirect(self.code.entry_of(callee), callee);
            }
            Target::Cps { spread } => (Stub::Cps, spread),
            other => (Stub::Returning, other == Target::Returning { spread: true }),
        };
        let count = self.code.word(if spread { SPREAD } else { args.len() as u64 - 1 });
        Prepared::Direct(self.code.stub(stub), vec![tag, bits, count])
    }

    /// Makes a call, and gives the words that it returns.
    fn invoke(&mut self, target: Target, args: &[Given]) -> Vec<Value> {
        match self.prepare(target, args) {
            Prepared::Direct(function, args) => {
                let call = self.code.ins().call(function, &args);
                self.code.cursor.func.dfg.inst_results(call).to_vec()
            }
            Prepared::Indirect(code, closure) => self.code.call_entry(code, closure).to_vec(),
        }
    }

    /// The results of a call, unless it never gives as many as are wanted.
    pub fn call(
        &mut self,
        op: &Op,
        target: Target,
        args: &[Given],
        continuation: Const,
    ) -> Option<Vec<Held>> {
        let (words, wanted) = (self.invoke(target, args), op.results.len());
        let known = if let Target::Known(callee) = target { Some(callee) } else { None };
        if let Some(Convention::Registers(types)) =
            known.map(|it| self.unit.conventions[it].clone())
        {
            let (status, words) = words.split_at(self.unit.program.unwinds.into());
            if let [has_failed] = *status {
                let failure = self.failure(Span::NONE);
                self.code.when(has_failed, failure);
            }
            if types.len() != wanted {
                self.code.unreachable();
                return None;
            }
            return Some(self.assemble_all(types.into_iter(), words));
        }
        let (tag, bits) = (words[0], words[1]);
        let may_mismatch =
            known.is_none_or(|it| self.unit.program.functions[it].outcome.may_mismatch(wanted));
        let mismatch = |this: &mut Self| {
            let (name, wanted) = (this.constant_address(continuation), this.code.size(wanted));
            let [] = this.code.helper(offset_of!(Helpers, mismatch), &[tag, bits, name, wanted]);
            this.fail(Span::NONE);
        };
        let failure = if may_mismatch { self.aside(mismatch) } else { self.failure(Span::NONE) };
        let has_failed = match (may_mismatch, wanted) {
            (false, _) => self.code.equals(tag, FAILED),
            (true, 1) => self.code.has_low_half(tag, tag::FAILURE),
            (true, _) => self.code.ins().icmp_imm_s(IntCC::NotEqual, tag, several(wanted) as i64),
        };
        self.code.when(has_failed, failure);
        let types = op.results.iter().map(|&it| self.function.values[it].of);
        let result = |(index, of)| {
            if wanted == 1 { self.assemble(of, &words) } else { self.argument(index, of) }
        };
        Some(types.enumerate().map(result).collect())
    }

    /// The tuple of however many results a call gives.
    pub fn gather(&mut self, target: Target, args: &[Given], of: Type) -> Held {
        let outcome = self.invoke(target, args);
        let tuple = self.code.helper(offset_of!(Helpers, gather), &outcome);
        self.checked(tuple, of, Span::NONE)
    }

    /// An exit that leaves the function.
    pub fn leave(&mut self, exit: &Exit, args: &[Given]) {
        let words = match (exit, args, self.unit.conventions[self.id].clone()) {
            (&Exit::Tail(target, _), ..) => {
                return match self.prepare(target, args) {
                    Prepared::Direct(function, args) => {
                        _ = self.code.ins().return_call(function, &args)
                    }
                    Prepared::Indirect(code, closure) => self.code.go_to_entry(code, closure),
                };
            }
            (&Exit::Deliver(callee, _), [args @ .., continuation], _) => {
                let outcome = self.invoke(Target::Known(callee), args);
                let (deliver, continuation) =
                    (self.code.stub(Stub::Deliver), self.pair(continuation.held));
                self.code.ins().return_call(deliver, &[&continuation, &outcome[..]].concat());
                return;
            }
            (Exit::Scatter(_), &[tuple], _) => {
                let tuple = self.pair(tuple.held);
                self.code.helper::<2>(offset_of!(Helpers, scatter), &tuple).to_vec()
            }
            (_, _, Convention::Registers(types)) => {
                let status = self.unit.program.unwinds.then(|| self.code.size(0));
                status
                    .into_iter()
                    .chain(args.iter().zip(types).flat_map(|(arg, of)| self.pass(arg.held, of)))
                    .collect()
            }
            (_, &[result], _) => self.pair(result.held).to_vec(),
            (_, results, _) => {
                self.put_arguments(results);
                vec![self.code.word(several(results.len())); 2]
            }
        };
        self.code.ins().return_(&words);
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
