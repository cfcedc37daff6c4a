//! Calls as jumps, returns, calls and tail calls.

use super::Exit;
use super::lower::Lowering;
use crate::cps::{Call, Callee, LamId, Style};
use crate::op::{Kind, Op, Operand, Target, Var, prim};

impl Lowering<'_> {
    pub fn call(&mut self, call: &Call) {
        let style = self.plan.tiers.style(call);
        let (args, continuation) = match call.last().filter(|_| style == Style::Returning) {
            Some(last) => (&call.args[..call.args.len() - 1], Some(last)),
            None => (&call.args[..], None),
        };
        let mut args = self.operands(args);
        let target = match (style, call.callee) {
            (Style::Jump(block), _) => return self.jump(block, &args),
            (Style::Return, _) => return self.end(Exit::Return(args)),
            (_, Callee::Known(callee)) => {
                let is_tail =
                    continuation.is_none_or(|it| self.plan.tiers.returns_from(it).is_some());
                if callee == self.lam && is_tail {
                    return self.jump(callee, &args);
                }
                args.splice(0..0, self.environment(callee));
                Target::Known(self.plan.functions[&callee])
            }
            (_, Callee::Unknown(callee) | Callee::Spread(callee)) => {
                let spread = matches!(call.callee, Callee::Spread(_));
                if spread && args.len() > 1 {
                    let all = self.function.fresh();
                    self.push(Op::new(Kind::Prim(prim("push")), args, all));
                    args = vec![all.into()];
                }
                args.insert(0, self.operand(callee));
                if continuation.is_some() {
                    Target::Returning { spread }
                } else {
                    Target::Onward { spread }
                }
            }
        };
        self.continue_with(continuation, target, args);
    }

    fn continue_with(
        &mut self,
        continuation: Option<Operand>,
        target: Target,
        mut args: Vec<Operand>,
    ) {
        let tiers = self.plan.tiers;
        let Some(continuation) = continuation.filter(|&it| tiers.returns_from(it).is_none()) else {
            return self.end(Exit::Tail(target, args));
        };
        match (tiers.block(continuation), target) {
            (Some(block), _) => {
                let results: Vec<Var> = self.passed(block).iter().map(|&it| self.var(it)).collect();
                let kind = Kind::Call { target, continuation: self.plan.names.lambdas[block].1 };
                self.push(Op { results, ..Op::new(kind, args, None) });
                let next = self.block_of(block);
                self.end(Exit::Jump(next));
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
        let group = self.plan.captures.group(callee);
        if group.allocated {
            return vec![self.operand(self.plan.source.lams[callee].name)];
        }
        group.captures.iter().map(|&var| self.var(var).into()).collect()
    }

    /// Assigns a block's parameters, all at once, and goes there.
    fn jump(&mut self, lam: LamId, args: &[Operand]) {
        let kept: Vec<Var> = args.iter().map(|_| self.function.fresh()).collect();
        kept.iter().zip(args).for_each(|(&to, &from)| self.push(Op::copy(to, from)));
        for (&param, from) in self.passed(lam).iter().zip(kept) {
            let to = self.var(param);
            self.push(Op::copy(to, from));
        }
        let block = self.block_of(lam);
        self.end(Exit::Jump(block));
    }
}
