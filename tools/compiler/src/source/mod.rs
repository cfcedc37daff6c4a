//! What is worked out about a unit's terms before they are translated.

mod staging;
mod usage;

pub use staging::{Staging, postfix};
pub use usage::Usage;

use mdsl_core::{Atom, BodyId, Form, Global, GuardOp, LambdaId, Terms, Unit, Var};
use rustc_hash::FxHashSet;

/// One step of [`walk`].
#[derive(Clone, Copy)]
enum Visit {
    Enter(LambdaId),
    Leave(LambdaId),
    /// Comes before the body's parts.
    Body(BodyId),
    /// Any atom but a lambda; a tuple comes before its items.
    Atom(Atom),
}

impl From<Atom> for Visit {
    fn from(atom: Atom) -> Visit {
        if let Atom::Lambda(lambda) = atom { Visit::Enter(lambda) } else { Visit::Atom(atom) }
    }
}

/// Visits everything in `root`, outer terms first.
fn walk(terms: &Terms, root: Atom, mut visit: impl FnMut(Visit)) {
    let mut pending = vec![Visit::from(root)];
    while let Some(step) = pending.pop() {
        visit(step);
        match step {
            Visit::Enter(lambda) => {
                pending.extend([Visit::Leave(lambda), Visit::Body(terms[lambda].body)]);
            }
            Visit::Body(body) => match &terms[body].form {
                Form::Call { callee, args } => {
                    let atoms = args.iter().rev().map(|arg| arg.atom).chain([*callee]);
                    let start = pending.len();
                    pending.extend(atoms.map(Visit::from));
                    // A body's own atoms come before any other body does.
                    pending[start..].sort_by_key(|step| matches!(step, Visit::Atom(_)));
                }
                Form::Fix { members, body, .. } => {
                    pending.push(Visit::Body(*body));
                    pending.extend(members.iter().rev().map(|&(_, member)| Visit::Enter(member)));
                }
            },
            Visit::Atom(Atom::Tuple(tuple)) => {
                pending.extend(terms[tuple].iter().rev().map(|item| Visit::from(item.atom)));
            }
            Visit::Leave(_) | Visit::Atom(_) => {}
        }
    }
}

/// The atoms that make up a unit, each with the global that it belongs to.
fn roots(unit: &Unit) -> Vec<(Option<Var>, Atom)> {
    let mut roots = Vec::new();
    for global in &unit.globals {
        let mut add = |var: Var, atom: Atom| roots.push((Some(var), atom));
        match global {
            Global::Let(var, atom)
            | Global::Tagged { var, payload: atom, .. }
            | Global::Cell(var, atom)
            | Global::Slot { var, content: Some(atom), .. }
            | Global::Grammar(var, atom) => add(*var, *atom),
            Global::Group(members) => {
                members.iter().for_each(|&(var, member)| add(var, Atom::Lambda(member)));
            }
            Global::Map(var, entries) => {
                entries.iter().flat_map(|&(key, value)| [key, value]).for_each(|it| add(*var, it));
            }
            Global::Slot { .. } | Global::Extern(..) => {}
        }
    }
    roots.push((None, unit.value));
    roots
}

/// The variables that `lambdas` use, in guards too, and do not bind, in the order of their numbers.
pub fn free_variables(terms: &Terms, lambdas: &[LambdaId], own: &[Var]) -> Vec<Var> {
    let mut bound: FxHashSet<Var> = own.iter().copied().collect();
    let mut used = Vec::new();
    for &lambda in lambdas {
        walk(terms, Atom::Lambda(lambda), |step| match step {
            Visit::Enter(inner) => {
                bound.extend(terms[inner].params.iter().chain([&terms[inner].stage]))
            }
            Visit::Body(body) => {
                let guard = postfix(&terms[body].guard);
                used.extend(guard.iter().filter_map(|op| match op {
                    GuardOp::Var(var) => Some(*var),
                    _ => None,
                }));
                if let Form::Fix { stage, members, .. } = &terms[body].form {
                    bound.extend(members.iter().map(|(var, _)| var).chain([stage]));
                }
            }
            Visit::Atom(Atom::Var(var)) => used.push(var),
            Visit::Leave(_) | Visit::Atom(_) => {}
        });
    }
    used.retain(|var| !bound.contains(var));
    used.sort_unstable();
    used.dedup();
    used
}
