//! Calls as jumps, returns, calls and tail calls.

use super::Lowering;
use crate::constants::LamId;
use crate::cps::{self, Call, Callee, Style};
use crate::ir::{Exit, Kind, Op, Operand, Prim, Target};

impl Lowering<'_> {
    pub(super) fn call(&mut self, call: &Call) {
        let style = self.plan.roles.style(call);
        let (args, continuation) = match call.last().filter(|_| style == Style::Returning) {
            Some(last) => (&call.args[..call.args.len() - 1], Some(last)),
            None => (&call.args[..], None),
        };
        let mut args = self.operands(args);
        let target = match (style, call.callee) {
            (Style::Jump(block), _) => return self.jump(block, args),
            (Style::Return, Callee::Spread(_)) => return self.end(Exit::Scatter(args[0])),
            (Style::Return, _) => return self.end(Exit::Return(args)),
            (_, Callee::Known(callee)) => {
                let is_tail =
                    continuation.is_none_or(|it| self.plan.roles.returns_from(it).is_some());
                if callee == self.lam && is_tail {
                    return self.jump(callee, args);
                }
                args.splice(0..0, self.environment(callee));
                Target::Known(self.plan.functions[&callee])
            }
            (_, Callee::Unknown(callee) | Callee::Spread(callee)) => {
                let spread = matches!(call.callee, Callee::Spread(_));
                if spread && args.len() > 1 {
                    args = vec![self.compute(Kind::Prim(Prim::Push), args)];
                }
                args.insert(0, self.operand(callee));
                if continuation.is_some() {
                    Target::Returning { spread }
                } else {
                    Target::Cps { spread }
                }
            }
        };
        self.continue_with(continuation, target, args);
    }

    fn continue_with(
        &mut self,
        continuation: Option<cps::Operand>,
        target: Target,
        mut args: Vec<Operand>,
    ) {
        let plan = self.plan;
        let Some(continuation) = continuation.filter(|&it| plan.roles.returns_from(it).is_none())
        else {
            return self.end(Exit::Tail(target, args));
        };
        match (plan.roles.block(continuation), target) {
            (Some(block), _) => {
                let results = plan.passed(block).iter().map(|&it| self.var(it)).collect();
                let continuation = plan.name_constant(block, self.pool);
                let gather = plan.source.lams[block].pack.is_some();
                let call = Op::new(Kind::Call { target, continuation, gather }, args, None);
                self.push(Op { results, ..call });
                let next = self.block_of(block);
                self.end(Exit::Jump(next, Vec::new()));
            }
            (None, Target::Known(callee)) => {
                args.push(self.operand(continuation));
                self.end(Exit::Deliver(callee, args));
            }
            (None, _) => unreachable!("an unknown call returns only to a label"),
        }
    }

    /// What a known function gets before its arguments: its closure, or else its captures.
    fn environment(&mut self, callee: LamId) -> Vec<Operand> {
        if self.plan.has_closure(callee) {
            return vec![self.operand(self.plan.source.lams[callee].name)];
        }
        self.plan.captures.group(callee).captures.iter().map(|&var| self.var(var).into()).collect()
    }

    /// Assigns a block's parameters, all at once, and goes there.
    fn jump(&mut self, lam: LamId, args: Vec<Operand>) {
        let kept: Vec<_> =
            args.into_iter().map(|arg| self.compute(Kind::Move, vec![arg])).collect();
        for (&param, from) in self.plan.passed(lam).iter().zip(kept) {
            let to = self.var(param);
            self.push(Op::copy(to, from));
        }
        let block = self.block_of(lam);
        self.end(Exit::Jump(block, Vec::new()));
    }
}
