//! Calls of the primitives that have helpers of their own, with their operands in registers.

use super::{Emitter, Given};
use crate::op::Op;
use crate::types::Type;
use cranelift_codegen::ir::{InstBuilder, Value};
use mdsl_native::abi::{Context, Helpers};
use mdsl_native::{DIRECT, SCANNING};
use std::mem::offset_of;

const ADDRESS: usize = size_of::<usize>();

impl Emitter<'_, '_> {
    /// The outcome of a primitive, if it has such a helper for these operands.
    pub fn run_directly(&mut self, op: &Op, args: &[Given]) -> Option<[Value; 2]> {
        let name = op.prim_name();
        if let Some(index) = SCANNING.iter().position(|&scanning| scanning == name) {
            return self.scan(index, args);
        }
        let index = DIRECT.iter().position(|&direct| direct == (name, args.len()))?;
        let taken: Vec<_> = args.iter().map(|&arg| self.take(arg)).collect();
        let words: Vec<_> = taken.into_iter().flat_map(|held| self.pair(held)).collect();
        Some(self.code.helper(offset_of!(Helpers, direct) + index * ADDRESS, &words))
    }

    fn scan(&mut self, index: usize, args: &[Given]) -> Option<[Value; 2]> {
        let (&parser, numbers) = args.split_first()?;
        if parser.held.of != Type::TUPLE || numbers.iter().any(|it| it.held.of != Type::INT) {
            return None;
        }
        let context = self.code.context();
        let stacks = self.code.ins().iadd_imm_s(context, offset_of!(Context, stacks) as i64);
        let mut words = vec![stacks];
        words.extend(args.iter().map(|arg| self.bits(arg.held)));
        words.resize(4, self.code.size(0));
        let outcome = self.code.helper(offset_of!(Helpers, scanning) + index * ADDRESS, &words);
        self.done(parser);
        Some(outcome)
    }
}
