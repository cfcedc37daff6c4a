//! The meaning of core at its plainest: rewrite the whole tree, one substitution at a time.

use crate::tree::Tree;
use mdsl_core::GuardOp;
use mdsl_runtime::{Control, Need, Prim, Run, Value};
use std::collections::HashMap;

pub enum End {
    Returned(Tree),
    StagingError,
    OtherError,
    /// Too long a run, or one that the stager may do differently: a function that waits for an
    /// outer variable was copied. Each copy is specialised here; the stager shares the one.
    Inconclusive,
}

type Rewritten = Result<Tree, End>;
type Bindings = HashMap<u32, Tree>;

pub struct Model {
    next_var: u32,
    fuel: usize,
    /// The variables replaced in this step by functions that wait.
    waiting_uses: Vec<u32>,
}

/// Runs a file's body, whose stage is `stage`. Prints as the stager does.
pub fn evaluate(body: Tree, stage: u32) -> End {
    let mut model = Model { next_var: 1 << 24, fuel: 50_000, waiting_uses: Vec::new() };
    let file = Tree::Lambda(vec![stage], None, Box::new(body));
    let call = Tree::Call(Box::new(Tree::Const(Value::ALWAYS)), vec![file]);
    model.normalise(call).err().unwrap_or(End::OtherError)
}

fn holds(guard: &Tree) -> bool {
    match guard {
        Tree::Logic(GuardOp::Not, operand) => !holds(&operand[0]),
        Tree::Logic(GuardOp::And, operands) => operands.iter().all(holds),
        Tree::Logic(_, operands) => operands.iter().any(holds),
        Tree::Var(_) => false,
        Tree::Const(value) => *value != Value::NEVER,
        _ => true,
    }
}

/// Whether a guard in `tree` mentions a variable that is bound neither there nor in `bound`.
fn waits(tree: &Tree, bound: &[u32], in_guard: bool) -> bool {
    let any = |trees: &[Tree], bound: &[u32]| trees.iter().any(|tree| waits(tree, bound, false));
    match tree {
        Tree::Var(var) => in_guard && !bound.contains(var),
        Tree::Logic(_, operands) => operands.iter().any(|operand| waits(operand, bound, true)),
        _ if in_guard => false,
        Tree::Const(_) => false,
        Tree::Tuple(items) => any(items, bound),
        Tree::Splice(tree) => waits(tree, bound, false),
        Tree::Lambda(vars, _, body) => waits(body, &[bound, vars].concat(), false),
        Tree::Member(names, lambdas, _) => any(lambdas, &[bound, names].concat()),
        Tree::Call(guard, parts) | Tree::Fix(guard, parts) => {
            waits(guard, bound, true) || any(parts, bound)
        }
    }
}

fn members(group: &Tree) -> Vec<Tree> {
    let Tree::Member(names, lambdas, _) = group else { return Vec::new() };
    (0..names.len()).map(|index| Tree::Member(names.clone(), lambdas.clone(), index)).collect()
}

fn is_unknown(tree: &Tree) -> bool {
    match tree {
        Tree::Tuple(items) => items.iter().any(|item| matches!(item, Tree::Splice(_))),
        _ => matches!(tree, Tree::Var(_)),
    }
}

fn data(tree: &Tree) -> Result<Value, End> {
    match tree {
        Tree::Const(value) => Ok(value.clone()),
        Tree::Tuple(items) => {
            items.iter().map(data).collect::<Result<Vec<_>, _>>().map(Value::tuple)
        }
        _ => Err(End::StagingError),
    }
}

impl Model {
    fn rename(&mut self, vars: &[u32], bindings: &Bindings) -> (Vec<u32>, Bindings) {
        let fresh: Vec<u32> = (self.next_var..).take(vars.len()).collect();
        self.next_var += vars.len() as u32;
        let mut inner = bindings.clone();
        inner.extend(vars.iter().zip(&fresh).map(|(old, new)| (*old, Tree::Var(*new))));
        (fresh, inner)
    }

    fn substitute_all(&mut self, trees: &[Tree], bindings: &Bindings) -> Vec<Tree> {
        let spliced = |tree| match tree {
            Tree::Splice(inner) => match *inner {
                Tree::Tuple(items) => items,
                other => vec![Tree::Splice(Box::new(other))],
            },
            other => vec![other],
        };
        trees.iter().flat_map(|tree| spliced(self.substitute(tree, bindings))).collect()
    }

    fn substitute(&mut self, tree: &Tree, bindings: &Bindings) -> Tree {
        self.fuel = self.fuel.saturating_sub(1);
        let mut boxed = |tree: &Tree| Box::new(self.substitute(tree, bindings));
        match tree {
            Tree::Var(var) => {
                let value = bindings.get(var).unwrap_or(tree);
                self.waiting_uses.extend(waits(value, &[], false).then_some(*var));
                value.clone()
            }
            Tree::Const(_) => tree.clone(),
            Tree::Splice(inner) => Tree::Splice(boxed(inner)),
            Tree::Tuple(items) => Tree::Tuple(self.substitute_all(items, bindings)),
            Tree::Logic(op, operands) => Tree::Logic(*op, self.substitute_all(operands, bindings)),
            Tree::Call(guard, parts) => {
                Tree::Call(boxed(guard), self.substitute_all(parts, bindings))
            }
            Tree::Fix(guard, parts) => {
                Tree::Fix(boxed(guard), self.substitute_all(parts, bindings))
            }
            Tree::Lambda(vars, pack, body) => {
                let (vars, inner) = self.rename(vars, bindings);
                Tree::Lambda(vars, *pack, Box::new(self.substitute(body, &inner)))
            }
            Tree::Member(names, lambdas, index) => {
                let (names, inner) = self.rename(names, bindings);
                Tree::Member(names, self.substitute_all(lambdas, &inner), *index)
            }
        }
    }

    fn normalise_all(&mut self, trees: Vec<Tree>) -> Result<Vec<Tree>, End> {
        trees.into_iter().map(|tree| self.normalise(tree)).collect()
    }

    fn normalise(&mut self, mut tree: Tree) -> Rewritten {
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(End::Inconclusive)?;
            tree = match tree {
                Tree::Call(guard, parts) if holds(&guard) => {
                    let mut parts = self.normalise_all(parts)?;
                    self.apply(parts.remove(0), parts)?
                }
                Tree::Fix(guard, parts) if holds(&guard) => {
                    let mut parts = self.normalise_all(parts)?;
                    if waits(&parts[0], &[], false) {
                        return Err(End::Inconclusive);
                    }
                    self.apply(parts.remove(1), members(&parts[0]))?
                }
                inert => return self.normalise_parts(inert),
            };
        }
    }

    fn normalise_parts(&mut self, tree: Tree) -> Rewritten {
        Ok(match tree {
            Tree::Call(guard, parts) => Tree::Call(guard, self.normalise_all(parts)?),
            Tree::Fix(guard, parts) => Tree::Fix(guard, self.normalise_all(parts)?),
            Tree::Tuple(items) => Tree::Tuple(self.normalise_all(items)?),
            Tree::Lambda(vars, pack, body) => {
                Tree::Lambda(vars, pack, Box::new(self.normalise(*body)?))
            }
            Tree::Member(names, lambdas, index) => {
                Tree::Member(names, self.normalise_all(lambdas)?, index)
            }
            leaf => leaf,
        })
    }

    fn apply(&mut self, callee: Tree, args: Vec<Tree>) -> Rewritten {
        if matches!(callee, Tree::Var(_)) || args.iter().any(|arg| matches!(arg, Tree::Splice(_))) {
            return Err(End::StagingError);
        }
        match &callee {
            Tree::Member(names, lambdas, index) => {
                let bindings = names.iter().copied().zip(members(&callee)).collect();
                self.enter(&lambdas[*index], args, bindings)
            }
            Tree::Const(value) => {
                self.primitive(value.as_prim().ok_or(End::OtherError)?.get(), args)
            }
            _ => self.enter(&callee, args, Bindings::new()),
        }
    }

    fn enter(&mut self, lambda: &Tree, mut args: Vec<Tree>, mut bindings: Bindings) -> Rewritten {
        let Tree::Lambda(vars, pack, body) = lambda else { return Err(End::OtherError) };
        if let (Some(at), Some(extra)) = (*pack, (args.len() + 2).checked_sub(vars.len())) {
            let packed = args.drain(at..at + extra).collect();
            args.insert(at, Tree::Tuple(packed));
        }
        args.push(Tree::Const(Value::ALWAYS));
        if args.len() != vars.len() {
            return Err(End::OtherError);
        }
        bindings.extend(vars.iter().copied().zip(args));
        let body = self.substitute(body, &bindings);
        let mut uses = std::mem::take(&mut self.waiting_uses);
        uses.sort();
        if uses.windows(2).any(|pair| pair[0] == pair[1]) {
            Err(End::Inconclusive)
        } else {
            Ok(body)
        }
    }

    fn primitive(&mut self, prim: &Prim, mut args: Vec<Tree>) -> Rewritten {
        let continuation = prim.continues().then(|| args.pop()).flatten();
        if args
            .iter()
            .enumerate()
            .any(|(at, arg)| prim.need(at) != Need::Nothing && is_unknown(arg))
        {
            return Err(End::StagingError);
        }
        let results = match (prim.run, &args[..]) {
            (Run::Control(Control::Return), [value]) => return Err(End::Returned(value.clone())),
            (Run::Control(Control::If), [test, yes, no]) => {
                let truth = data(test)?.as_bool().ok_or(End::OtherError)?;
                return self.apply(if truth { yes } else { no }.clone(), Vec::new());
            }
            (_, [Tree::Tuple(items)]) if prim.name == "len" => {
                vec![Tree::Const(Value::size(items.len()))]
            }
            (Run::Function(run), _) => {
                let mut operands = args.iter().map(data).collect::<Result<Vec<_>, _>>()?;
                let result = run(&mut operands).map_err(|_| End::OtherError)?;
                prim.gives.then_some(Tree::Const(result)).into_iter().collect()
            }
            _ => return Err(End::OtherError),
        };
        self.apply(continuation.ok_or(End::OtherError)?, results)
    }
}
