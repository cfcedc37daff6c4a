//! Calls: of primitives, of lambdas that are inlined, and of all the rest.

use super::Operand;
use super::atoms::Item;
use super::simplify::{Context, Simplifier, Step};
use super::{Call, Callee, End, LamId};
use crate::ir::{Kind, MAX_OPERANDS, Prim, Tags};
use crate::source::free_variables;
use mdsl_core::Span;
use mdsl_runtime::{Control, PrimId, Run, Value};

/// A call with more arguments passes them in a tuple.
const MAX_ARGUMENTS: usize = 256;

/// The largest function that is copied into its callers. Each level of inlining halves it.
const SMALL_FUNCTION: usize = 36;

/// In a unit of more bodies than this, that limit falls as the unit grows, down to the size of a
/// function that is no more code than a call of it.
const BIG_UNIT: usize = 12_000;
const TINY_FUNCTION: usize = 3;

/// The largest join that is copied into the branches that lead to it.
const SMALL_JOIN: usize = 1;

const MAX_INLINING_DEPTH: u32 = 4;

pub(super) struct Application {
    pub callee: Operand,
    pub items: Vec<Item>,
    pub context: Context,
    /// Whether it is a call for the purpose of blame. A `let` is not, nor is a primitive going on.
    pub counts: bool,
}

fn operands(items: &[Item]) -> Option<Vec<Operand>> {
    items.iter().map(|item| (!item.splice).then_some(item.operand)).collect()
}

pub(super) fn resume(callee: Operand, result: Option<Operand>, context: Context) -> Step {
    let items = result.into_iter().map(Item::from).collect();
    Step::Apply(Application { callee, items, context, counts: false })
}

impl Simplifier<'_> {
    pub fn apply(&mut self, application: Application) -> Step {
        let Application { callee, items, context, counts } = application;
        let primitive = self.plain(callee).and_then(Value::as_prim);
        if let Some(step) = primitive.and_then(|id| self.primitive(id, &items, context)) {
            return step;
        }
        let args = operands(&items);
        let lam = self.program.lam(callee);
        let fitted =
            lam.zip(args.as_ref()).and_then(|(lam, args)| self.fit(lam, args, context.site));
        let must_fail = fitted.is_none() && (lam.is_some() || callee.var().is_none());
        if counts || must_fail {
            self.note_site(context.site);
        }
        if let (Some(lam), Some(args)) = (lam, fitted) {
            if let Some(depth) = self.inlining_depth(lam, &args, context) {
                return self.enter(lam, &args, depth);
            }
            if args.len() <= MAX_ARGUMENTS {
                self.request(lam);
                return self.call(Callee::Known(lam), args);
            }
        }
        self.mention(callee);
        match args.filter(|args| args.len() <= MAX_ARGUMENTS) {
            Some(args) => self.call(Callee::Unknown(callee), args),
            None => {
                let last = items.last().filter(|item| !item.splice).map(|item| item.operand);
                let tuple = self.tuple(&items[..items.len() - last.iter().len()], context.site);
                self.call(Callee::Spread(callee), [tuple].into_iter().chain(last).collect())
            }
        }
    }

    pub fn plain(&self, operand: Operand) -> Option<&Value> {
        if let Operand::Const(constant) = operand {
            self.program.pool.plain(constant)
        } else {
            None
        }
    }

    fn call(&mut self, callee: Callee, args: Vec<Operand>) -> Step {
        args.iter().for_each(|&arg| self.mention(arg));
        Step::End(End::Call(Call { callee, args }))
    }

    /// One operand for each of a lambda's parameters, if the number of arguments suits it.
    fn fit(&mut self, lam: LamId, args: &[Operand], site: Span) -> Option<Vec<Operand>> {
        let lambda = &self.terms[self.program.lams[lam].source?];
        let Some(start) = lambda.pack else {
            return (args.len() == lambda.params.len()).then(|| args.to_vec());
        };
        let end = start + (args.len() + 1).checked_sub(lambda.params.len())?;
        let packed: Vec<Item> = args[start..end].iter().map(|&arg| arg.into()).collect();
        Some([&args[..start], &[self.tuple(&packed, site)], &args[end..]].concat())
    }

    /// If this call is to be replaced by the lambda's body, the depth of inlining there.
    fn inlining_depth(&mut self, id: LamId, args: &[Operand], caller: Context) -> Option<u32> {
        let (lam, origin) = (&self.program.lams[id], self.origins[id]);
        if origin.once && !origin.copied && !lam.used {
            return Some(origin.context.depth);
        }
        let size = self.usage.size(lam.source?);
        let is_function = lam.hides_continuation || lam.parent.is_none();
        // Copying a loop into its own tail call would gain nothing.
        let has_continuation = args.last().is_some_and(|&last| self.program.lam(last).is_some());
        let worth_it = is_function && (has_continuation || !origin.copied);
        let small = SMALL_FUNCTION * BIG_UNIT / self.usage.total.max(BIG_UNIT);
        let limit = if worth_it { small.max(TINY_FUNCTION) >> caller.depth } else { SMALL_JOIN };
        if size > limit || caller.depth >= MAX_INLINING_DEPTH {
            return None;
        }
        self.budget = self.budget.checked_sub(size)?;
        // What the lambda names once is named again by each copy, and must not be copied along.
        for var in free_variables(self.terms, &[self.program.lams[id].source?], &[]) {
            let operand = self.lookup(origin.context.scope, var);
            self.program.lam(operand).into_iter().for_each(|it| self.origins[it].once = false);
        }
        Some(caller.depth + 1)
    }

    /// The call of a primitive, unless it is one to leave to the trampoline.
    fn primitive(&mut self, id: PrimId, items: &[Item], context: Context) -> Option<Step> {
        let args = operands(items);
        if let (true, Prim::Catch, Some(&[handler, next])) =
            (self.attempts, id.into(), args.as_deref())
            && let Some(step) = self.attempt(handler, next, context)
        {
            return Some(step);
        }
        match (id.get().run, args.as_deref()) {
            (Run::Function(_), _) => {
                let (continuation, items) = items.split_last().filter(|(last, _)| !last.splice)?;
                let result = self.run(id, items, context.site);
                Some(resume(continuation.operand, id.get().gives.then_some(result), context))
            }
            (Run::Control(Control::If), Some(&[condition, yes, no])) => {
                Some(self.branch(condition, [yes, no], context))
            }
            (Run::Control(Control::Exit), Some(status @ ([] | [_]))) => {
                self.compute(Kind::Prim(Prim::Exit), status.to_vec(), context.site);
                Some(Step::End(End::Stop))
            }
            (Run::Control(_), _) => None,
        }
    }

    fn branch(&mut self, condition: Operand, ways: [Operand; 2], context: Context) -> Step {
        if let Some(truth) = self.plain(condition).and_then(Value::as_bool) {
            return resume(ways[usize::from(!truth)], None, context);
        }
        self.fork(condition, ways.map(|way| resume(way, None, context)), context)
    }

    /// Ends the lambda in two branches, which start with these steps.
    pub fn fork(&mut self, condition: Operand, ways: [Step; 2], context: Context) -> Step {
        self.mention(condition);
        let branches = ways.map(|way| {
            let branch = self.declare(&[None], context, true);
            self.program.lams[branch].used = true;
            self.queue.push((branch, Some(way)));
            branch
        });
        Step::End(End::If { condition, site: context.site, branches })
    }

    fn run(&mut self, id: PrimId, items: &[Item], site: Span) -> Operand {
        let fits = |args: &Vec<Operand>| {
            args.len() <= MAX_OPERANDS && id.get().check_arity(args.len()).is_ok()
        };
        let Some(args) = operands(items).filter(fits) else {
            let args = vec![self.value(Value::prim(id)), self.tuple(items, site)];
            return self.compute(Kind::Prim(Prim::Spread), args, site);
        };
        if let Some(result) = self.fold(id, &args) {
            return result;
        }
        let prim = Prim::from(id);
        let special = self.with_path(prim, &args).or_else(|| self.type_test(prim, &args));
        let (kind, mut args) = special.unwrap_or((Kind::Prim(prim), args));
        self.share_keys(kind, &mut args);
        let asked = args.first().copied().filter(|_| prim == Prim::Kind);
        let result = self.compute(kind, args, site);
        self.kinds.extend(result.var().zip(asked));
        result
    }

    /// A comparison with `nil`, or of what `kind` gave with a word, as a test of type.
    fn type_test(&self, prim: Prim, args: &[Operand]) -> Option<(Kind, Vec<Operand>)> {
        let (Prim::Equal | Prim::Unequal, &[left, right]) = (prim, args) else { return None };
        let test = |unknown: Operand, known: Operand| match self.plain(known)? {
            known if known.is_nil() => Some((unknown, Tags::NIL)),
            known => Some((*self.kinds.get(&unknown.var()?)?, Tags::of_kind(known.as_str()?)?)),
        };
        let (tested, of) = test(left, right).or_else(|| test(right, left))?;
        Some((Kind::Is(if prim == Prim::Equal { of } else { Tags::ANY - of }), vec![tested]))
    }

    /// Makes atoms of the constant keys among an operation's operands.
    fn share_keys(&mut self, kind: Kind, args: &mut [Operand]) {
        let (keys, step) = match kind {
            Kind::Prim(Prim::Map) => (0..args.len(), 2),
            Kind::Prim(
                Prim::Get | Prim::Member | Prim::HasField | Prim::Insert | Prim::Lookup | Prim::Has,
            ) => (1..2, 1),
            Kind::Prim(Prim::Store) => (1..args.len() - 1, 1),
            Kind::Update { keys, .. } => (1..1 + keys, 1),
            _ => return,
        };
        for key in args[keys].iter_mut().step_by(step) {
            if let Operand::Const(constant) = key {
                *constant = self.program.pool.interned(*constant);
            }
        }
    }

    /// `store`, `$put` or `$update` with the keys of its path as operands, so that no tuple is built.
    fn with_path(&self, prim: Prim, args: &[Operand]) -> Option<(Kind, Vec<Operand>)> {
        if prim == Prim::StoreWhole {
            return Some((Kind::Prim(Prim::Store), args.to_vec()));
        }
        let keys = self.known_items(*args.get(1)?)?;
        let (kind, rest) = match prim {
            Prim::StoreAt => (Kind::Prim(Prim::Store), &args[2..]),
            Prim::Update => {
                let prim = self.plain(args[2])?.as_prim()?;
                prim.get().check_arity(args.len() - 3).ok()?;
                let Run::Function(_) = prim.get().run else { return None };
                (Kind::Update { keys: keys.len(), prim: prim.into() }, &args[3..])
            }
            _ => return None,
        };
        let flat = [&args[..1], &keys, rest].concat();
        (flat.len() <= MAX_OPERANDS).then_some((kind, flat))
    }
}
