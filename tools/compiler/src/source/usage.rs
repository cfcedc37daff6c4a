//! Usage analysis: occurrence counts and sizes, which decide what is inlined and what is a function.

use super::{Visit, roots, walk};
use mdsl_core::{Atom, Form, LambdaId, Terms, Unit, Var};

#[derive(Clone, Copy, Default)]
struct Uses {
    all: u32,
    as_callee: u32,
    as_last_argument: u32,
}

pub struct Usage {
    uses: Vec<Uses>,
    sizes: Vec<usize>,
    /// The size of the whole unit.
    pub total: usize,
}

/// Sizes are in bodies, of which this many atoms make one more.
const ATOMS_PER_BODY: usize = 8;

impl Usage {
    pub fn of(unit: &Unit) -> Usage {
        let terms = &unit.terms;
        let mut uses = vec![Uses::default(); terms.vars.len()];
        let mut sizes = vec![0; terms.lambdas.len()];
        let mut seen = 0;
        for (_, root) in roots(unit) {
            walk(terms, root, |step| match step {
                Visit::Enter(lambda) => sizes[lambda.index()] = seen,
                Visit::Leave(lambda) => {
                    sizes[lambda.index()] = (seen - sizes[lambda.index()]) / ATOMS_PER_BODY;
                }
                Visit::Body(body) => {
                    seen += ATOMS_PER_BODY;
                    let Form::Call { callee, args } = &terms[body].form else { return };
                    if let Atom::Var(var) = callee {
                        uses[var.index()].as_callee += 1;
                    }
                    if let Some(Atom::Var(var)) = args.last().map(|arg| arg.atom) {
                        let uses = &mut uses[var.index()];
                        let is_called = terms.prim(*callee).is_some_and(|id| id.get().continues());
                        *if is_called {
                            &mut uses.as_callee
                        } else {
                            &mut uses.as_last_argument
                        } += 1;
                    }
                }
                Visit::Atom(atom) => {
                    seen += 1;
                    if let Atom::Var(var) = atom {
                        uses[var.index()].all += 1;
                    }
                }
            });
        }
        Usage { uses, sizes, total: seen / ATOMS_PER_BODY }
    }

    pub fn size(&self, lambda: LambdaId) -> usize {
        self.sizes[lambda.index()]
    }

    pub fn is_used_once(&self, var: Var) -> bool {
        self.uses[var.index()].all <= 1
    }

    /// Whether `var` only ever stands where a continuation does.
    pub fn is_only_continued(&self, var: Var) -> bool {
        let uses = self.uses[var.index()];
        uses.all == uses.as_callee + uses.as_last_argument
    }

    /// Whether a lambda has a continuation of its own, rather than being part of a sequence.
    pub fn takes_continuation(&self, terms: &Terms, lambda: LambdaId) -> bool {
        let Some((&last, others)) = terms[lambda].params.split_last() else { return false };
        let uses = self.uses[last.index()];
        let is_passed_on = !others.is_empty() && uses.all > 0 && self.is_only_continued(last);
        terms.hides_continuation(lambda) || uses.as_callee > 0 || is_passed_on
    }
}
