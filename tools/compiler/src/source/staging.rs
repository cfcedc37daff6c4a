//! Finds what needs the stager at run time.
//!
//! Continuations, branches, joins and loops are parts of a *sequence*: a body in them may wait for
//! any variable of the function around them, and is compiled where it stands. Every other lambda
//! is a function, and stages if a body in it could be active before it is called.

use super::{Usage, Visit, roots, walk};
use mdsl_core::{Atom, BodyId, Form, Guard, GuardOp, LambdaId, Span, Terms, Unit, Var};
use mdsl_runtime::{Control, Error, Need, PrimId, Run};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

/// When a variable is bound: zero for a global, and greater the further inside its binder is.
type Level = u32;

const NEVER: Level = Level::MAX;

pub struct Staging {
    /// The lambdas that only the stager can make.
    pub lambdas: FxHashSet<LambdaId>,
    /// The refusal of the first of those, or else of a primitive that only mdsl itself has.
    pub refusal: Option<Error>,
}

/// A guard as a formula. [`Guard::Shared`] counts as one that holds.
pub fn postfix(guard: &Guard) -> Cow<'_, [GuardOp]> {
    match guard {
        Guard::Always | Guard::Shared => Cow::Borrowed(&[GuardOp::Const(true)]),
        Guard::Never => Cow::Borrowed(&[GuardOp::Const(false)]),
        Guard::Var(var) => Cow::Owned(vec![GuardOp::Var(*var)]),
        Guard::Formula(formula) => Cow::Borrowed(formula),
    }
}

struct Search<'a> {
    terms: &'a Terms,
    usage: &'a Usage,
    clock: Level,
    levels: Vec<Level>,
    /// The level of the binder nearest to each body.
    positions: Vec<Level>,
    /// The variables that a body binds which may itself run ahead of its turn.
    early: FxHashSet<Var>,
    in_sequence: FxHashSet<LambdaId>,
    /// The functions around the body being visited, outermost first.
    functions: Vec<(Level, LambdaId)>,
    /// The user's lambdas around it that have names.
    named: Vec<LambdaId>,
    /// The span of the last body visited that has one.
    span: Span,
    global: Option<Var>,
    /// For the globals that stage but have no place, what they do.
    unplaced: FxHashMap<Var, &'static str>,
    found: Staging,
}

impl Staging {
    pub fn of(unit: &Unit, usage: &Usage) -> Staging {
        let terms = &unit.terms;
        let mut search = Search {
            terms,
            usage,
            clock: 0,
            levels: vec![0; terms.vars.len()],
            positions: vec![0; terms.bodies.len()],
            early: FxHashSet::default(),
            in_sequence: FxHashSet::default(),
            functions: Vec::new(),
            named: Vec::new(),
            span: Span::NONE,
            global: None,
            unplaced: FxHashMap::default(),
            found: Staging { lambdas: FxHashSet::default(), refusal: None },
        };
        for (global, root) in roots(unit) {
            (search.global, search.span) = (global, Span::NONE);
            walk(terms, root, |step| search.visit(step));
        }
        search.found
    }
}

impl Search<'_> {
    fn visit(&mut self, step: Visit) {
        match step {
            Visit::Enter(id) => {
                let lambda = &self.terms[id];
                self.bind(lambda.params.iter().copied().chain([lambda.stage]), lambda.body);
                self.named.extend(self.users_name(id).map(|_| id));
                if !self.in_sequence.contains(&id) {
                    self.functions.push((self.clock, id));
                }
            }
            Visit::Leave(id) => {
                self.functions.pop_if(|(_, function)| *function == id);
                self.named.pop_if(|named| *named == id);
            }
            Visit::Body(body) => self.body(body),
            Visit::Atom(Atom::Var(var)) => {
                if let Some(&deed) = self.unplaced.get(&var) {
                    self.refuse(None, deed);
                }
            }
            Visit::Atom(atom) => {
                if let Some(prim) = self.terms.prim(atom).filter(|&prim| needs_host(prim)) {
                    self.refuse(None, deed_of(prim));
                }
            }
        }
    }

    fn bind(&mut self, vars: impl Iterator<Item = Var>, scope: BodyId) {
        self.clock += 1;
        vars.for_each(|var| self.levels[var.index()] = self.clock);
        self.positions[scope.index()] = self.clock;
    }

    fn body(&mut self, id: BodyId) {
        let (terms, body) = (self.terms, &self.terms[id]);
        if body.span != Span::NONE {
            self.span = body.span;
        }
        let position = self.positions[id.index()];
        let shared = body.guard == Guard::Shared;
        let level = if shared { position } else { self.level(&body.guard) };
        let outermost = self.functions.partition_point(|&(entered, _)| entered <= level);
        let too_early = || self.functions.last().filter(|_| self.needs_more(&body.form, level));
        if let Some(&(_, function)) = self.functions.get(outermost).or_else(too_early) {
            self.found.lambdas.insert(function);
            self.refuse(Some(function), STAGES);
        }
        let bound: Vec<Var> = match &body.form {
            Form::Call { callee, args } => {
                let parts = self.sequence_in_call(*callee, args);
                self.in_sequence.extend(&parts);
                parts.iter().flat_map(|&part| terms[part].params.iter().copied()).collect()
            }
            Form::Fix { stage, members, body } => {
                self.bind(members.iter().map(|&(var, _)| var).chain([*stage]), *body);
                for &(var, member) in members {
                    if self.is_label(var, member) {
                        self.in_sequence.insert(member);
                    }
                }
                members.iter().map(|&(var, _)| var).collect()
            }
        };
        if shared || level < position {
            self.early.extend(bound);
        }
    }

    /// The least level at which `guard` can hold.
    fn level(&self, guard: &Guard) -> Level {
        // Each operand's level, and whether it is constant.
        let mut stack: Vec<(Level, bool)> = Vec::new();
        for op in postfix(guard).iter() {
            let mut pop = || stack.pop().unwrap_or_default();
            let result = match op {
                GuardOp::Var(var) => (self.levels[var.index()], false),
                GuardOp::Const(holds) => (if *holds { 0 } else { NEVER }, true),
                GuardOp::Not => match pop() {
                    (0, true) => (NEVER, true),
                    (_, constant) => (0, constant),
                },
                GuardOp::And | GuardOp::Or => {
                    let (left, right) = (pop(), pop());
                    let pick = if *op == GuardOp::And { Level::max } else { Level::min };
                    (pick(left.0, right.0), left.1 && right.1)
                }
            };
            stack.push(result);
        }
        stack.pop().map_or(0, |(level, _)| level)
    }

    /// Whether a call that is active from `level` on computes with something bound only later.
    /// In sequence it would work; the stager reports it.
    fn needs_more(&self, form: &Form, level: Level) -> bool {
        let Form::Call { callee, args } = form else { return false };
        let is_later = |atom: Atom| matches!(atom, Atom::Var(var) if self.levels[var.index()] > level && !self.early.contains(&var));
        let needed = |prim: PrimId| {
            let operands = args.len().saturating_sub(prim.get().continues().into());
            (0..operands).any(|at| prim.get().need(at) != Need::Nothing && is_later(args[at].atom))
        };
        is_later(*callee) || self.terms.prim(*callee).is_some_and(needed)
    }

    /// The lambdas written in a call that continue its sequence.
    fn sequence_in_call(&self, callee: Atom, args: &[mdsl_core::Arg]) -> Vec<LambdaId> {
        let literal = |at: usize| match args.get(at)?.atom {
            Atom::Lambda(lambda) => Some(lambda),
            _ => None,
        };
        let last = literal(args.len().wrapping_sub(1));
        match (callee, self.terms.prim(callee).map(PrimId::get)) {
            (Atom::Lambda(rest), _) => {
                let bound = self.terms[rest].params.iter().enumerate();
                let label = |(at, &var)| literal(at).filter(|&lambda| self.is_label(var, lambda));
                bound.filter_map(label).chain([rest]).collect()
            }
            (_, Some(prim)) if prim.continues() => last.into_iter().collect(),
            (_, Some(prim)) if prim.name == "if" => (1..3).filter_map(literal).collect(),
            (_, Some(_)) => Vec::new(),
            (_, None) => last
                .filter(|&it| !self.usage.takes_continuation(self.terms, it))
                .into_iter()
                .collect(),
        }
    }

    /// Whether `lambda`, under the name `var`, is a join or a loop.
    fn is_label(&self, var: Var, lambda: LambdaId) -> bool {
        self.usage.is_only_continued(var) && !self.usage.takes_continuation(self.terms, lambda)
    }

    /// Messages do not name the functions of mdsl itself, which have no span.
    fn users_name(&self, id: LambdaId) -> Option<&str> {
        let lambda = &self.terms[id];
        (lambda.span != Span::NONE && !lambda.name.is_empty()).then_some(&lambda.name)
    }

    fn refusal(&self, function: Option<LambdaId>, deed: &str) -> Error {
        let mut around = function.into_iter().chain(self.named.last().copied());
        let name = around.find_map(|lambda| self.users_name(lambda));
        let subject = name.map_or("this function".to_owned(), |name| format!("`{name}`"));
        let span = function.map_or(Span::NONE, |function| self.terms[function].span);
        Error::new(format!("{subject} {deed} at run time, which a built program cannot do"))
            .at(&self.terms.place(self.span))
            .at(&self.terms.place(span))
            .help("do this while the file is loaded, or run the program with `mdsl run`")
    }

    /// Keeps the first refusal that has a place. One inside a library takes the place of the
    /// user's code that refers to it.
    fn refuse(&mut self, function: Option<LambdaId>, deed: &'static str) {
        let error = self.refusal(function, deed);
        if let Some(global) = self.global.filter(|_| error.place.is_nil()) {
            self.unplaced.entry(global).or_insert(deed);
        }
        let kept = self.found.refusal.as_ref();
        if kept.is_none_or(|kept| kept.place.is_nil() && !error.place.is_nil()) {
            self.found.refusal = Some(error);
        }
    }
}

const STAGES: &str = "stages code";

/// What a use of a primitive that needs the host amounts to.
fn deed_of(prim: PrimId) -> &'static str {
    match prim.get().run {
        Run::Control(Control::Grammar) => "makes a grammar",
        Run::Control(Control::Import) => "imports a module",
        Run::Control(Control::Compile) => "compiles a function",
        Run::Control(Control::Language | Control::Rest) => "reads a source",
        _ => STAGES,
    }
}

fn needs_host(prim: PrimId) -> bool {
    use Control::{Exit, If, Return};
    !matches!(prim.get().run, Run::Function(_) | Run::Control(If | Exit | Return))
}
