//! Translates terms by evaluating them as far as is known: `let`s and the continuations of
//! primitives become sequence, and a lambda gets code only once something refers to it.

use super::calls::Application;
use super::{Contification, End, Lam, LamId, Program, Statement};
use super::{Op, Operand, Var};
use crate::constants::{Const, Constant};
use crate::ir::{Kind, Prim};
use crate::source::{Staging, Usage, postfix};
use mdsl_core::{Atom, BodyId, Form, Guard, GuardOp, LambdaId, Span, Terms, Unit};
use mdsl_runtime::{Result, Value};
use rustc_hash::FxHashMap;

/// One copy of some terms, in which each of their variables stands for one operand.
pub(super) type Scope = usize;

/// Where in the terms the translation is.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub scope: Scope,
    /// How many small functions have been inlined around it.
    pub depth: u32,
    pub site: Span,
}

/// What the translation knows of a lambda, beside its [`Lam`].
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub context: Context,
    /// Whether no more than one term refers to it.
    pub once: bool,
    /// Whether its terms have been translated before, in its own scope.
    pub copied: bool,
}

pub(super) enum Step {
    Body(BodyId, Context),
    Apply(Application),
    End(End),
}

pub(super) struct Simplifier<'a> {
    pub terms: &'a Terms,
    pub usage: &'a Usage,
    pub staging: &'a Staging,
    /// Whether a `$catch` around one call becomes a [`Kind::Attempt`].
    pub attempts: bool,
    pub program: Program,
    pub origins: Vec<Origin>,
    /// The items of the tuples that are built from a fixed list.
    pub tuples: FxHashMap<Var, Vec<Operand>>,
    /// The values that `kind` was asked about, by its result.
    pub kinds: FxHashMap<Var, Operand>,
    /// The lambda that gets the statements; none among the globals.
    pub current: Option<LamId>,
    /// How many more bodies inlining may copy.
    pub budget: usize,
    /// The lambdas that are still to be translated; a branch has its first step.
    pub queue: Vec<(LamId, Option<Step>)>,
    bindings: FxHashMap<(Scope, mdsl_core::Var), Operand>,
    /// For each scope, the one around it.
    outer: Vec<Scope>,
}

/// What inlining may copy even in the smallest unit.
const LEAST_BUDGET: usize = 1500;

/// A unit's program, and the constant that is its value. A `whole` program meets no functions but
/// its own.
pub fn simplify(
    unit: &Unit,
    usage: &Usage,
    staging: &Staging,
    whole: bool,
) -> Result<(Program, Const)> {
    let (program, value) = translate_unit(unit, usage, staging, whole)?;
    if program.has_attempts() && !program.attempts_hold(&Contification::of(&program, Some(value))) {
        return translate_unit(unit, usage, staging, false);
    }
    Ok((program, value))
}

fn translate_unit(
    unit: &Unit,
    usage: &Usage,
    staging: &Staging,
    attempts: bool,
) -> Result<(Program, Const)> {
    let mut simplifier = Simplifier {
        terms: &unit.terms,
        usage,
        staging,
        attempts,
        program: Program::default(),
        origins: Vec::new(),
        tuples: FxHashMap::default(),
        kinds: FxHashMap::default(),
        current: None,
        budget: LEAST_BUDGET + usage.total / 2,
        queue: Vec::new(),
        bindings: FxHashMap::default(),
        outer: vec![0],
    };
    let value = simplifier.globals(unit)?;
    simplifier.mention(value.into());
    while let Some((lam, first)) = simplifier.queue.pop() {
        simplifier.translate(lam, first);
    }
    Ok((simplifier.program, value))
}

impl Simplifier<'_> {
    fn translate(&mut self, lam: LamId, first: Option<Step>) {
        self.current = Some(lam);
        let mut step = first.unwrap_or_else(|| {
            let count = self.program.lams[lam].source.map_or(0, |it| self.terms[it].params.len());
            let params: Vec<Var> = (0..count).map(|_| self.fresh()).collect();
            let args: Vec<Operand> = params.iter().map(|&param| param.into()).collect();
            self.program.lams[lam].params = params;
            self.enter(lam, &args, self.origins[lam].context.depth)
        });
        self.program.lams[lam].end = loop {
            step = match step {
                Step::Body(body, context) => self.body(body, context),
                Step::Apply(application) => self.apply(application),
                Step::End(end) => break end,
            };
        };
    }

    /// Goes on with a lambda's body, its parameters standing for `args`.
    pub fn enter(&mut self, lam: LamId, args: &[Operand], depth: u32) -> Step {
        let Some(source) = self.program.lams[lam].source else { return Step::End(End::Stop) };
        let (lambda, mut scope) = (&self.terms[source], self.origins[lam].context.scope);
        if std::mem::replace(&mut self.origins[lam].copied, true) {
            self.outer.push(scope);
            scope = self.outer.len() - 1;
        }
        for (&param, &arg) in lambda.params.iter().zip(args) {
            if let Some(given) = self.program.lam(arg) {
                self.origins[given].once &= self.usage.is_used_once(param);
            }
            self.bind(scope, param, arg);
        }
        let always = self.value(Value::ALWAYS);
        self.bind(scope, lambda.stage, always);
        Step::Body(lambda.body, Context { scope, depth, site: Span::NONE })
    }

    fn body(&mut self, id: BodyId, context: Context) -> Step {
        let body = &self.terms[id];
        let context = Context { site: body.span, ..context };
        if !self.wait(&body.guard, context) {
            return Step::End(End::Stop);
        }
        match &body.form {
            Form::Call { callee, args } => {
                let counts = !matches!(*callee, Atom::Lambda(it) if self.is_let(it));
                let callee = self.atom(*callee, context);
                Step::Apply(Application {
                    callee,
                    items: self.items(args, context),
                    context,
                    counts,
                })
            }
            Form::Fix { stage, members, body } => {
                self.group(members, context);
                let always = self.value(Value::ALWAYS);
                self.bind(context.scope, *stage, always);
                Step::Body(*body, context)
            }
        }
    }

    /// Tells the rest of a `let` from a function that is written where it is called.
    pub fn is_let(&self, callee: LambdaId) -> bool {
        let lambda = &self.terms[callee];
        lambda.params.len() == 1 && lambda.name.is_empty() && !self.terms.hides_continuation(callee)
    }

    /// Checks at run time what is not known of a guard. Says whether it can hold.
    fn wait(&mut self, guard: &Guard, context: Context) -> bool {
        let (always, never) = (self.value(Value::ALWAYS), self.value(Value::NEVER));
        let mut stack = Vec::new();
        for op in postfix(guard).iter() {
            let mut pop = || stack.pop().unwrap_or(always);
            let result = match *op {
                GuardOp::Var(var) => match self.lookup(context.scope, var) {
                    unknown @ Operand::Var(_) if self.program.lam(unknown).is_none() => unknown,
                    known if known == never => never,
                    _ => always,
                },
                GuardOp::Const(true) => always,
                // Only a constant is negated here: a lambda that negates a variable stages.
                GuardOp::Not if pop() == never => always,
                GuardOp::Const(false) | GuardOp::Not => never,
                GuardOp::And => self.combine(Prim::Both, [pop(), pop()], always, context),
                GuardOp::Or => self.combine(Prim::Either, [pop(), pop()], never, context),
            };
            stack.push(result);
        }
        let holds = stack.pop().unwrap_or(always);
        if holds != always {
            self.compute(Kind::Prim(Prim::Wait), vec![holds], context.site);
        }
        holds != never
    }

    fn combine(
        &mut self,
        how: Prim,
        sides: [Operand; 2],
        neutral: Operand,
        at: Context,
    ) -> Operand {
        match sides {
            [side, other] | [other, side] if side == neutral => other,
            [known @ Operand::Const(_), _] | [_, known @ Operand::Const(_)] => known,
            _ => self.compute(Kind::Prim(how), sides.to_vec(), at.site),
        }
    }

    pub fn bind(&mut self, scope: Scope, var: mdsl_core::Var, operand: Operand) {
        self.bindings.insert((scope, var), operand);
    }

    pub fn lookup(&mut self, mut scope: Scope, var: mdsl_core::Var) -> Operand {
        loop {
            match self.bindings.get(&(scope, var)) {
                Some(&operand) => return operand,
                None if scope == 0 => return self.value(Value::NIL),
                None => scope = self.outer[scope],
            }
        }
    }

    pub fn fresh(&mut self) -> Var {
        self.program.named.push(None);
        Var(self.program.named.len() - 1)
    }

    pub fn value(&mut self, value: Value) -> Operand {
        self.program.pool.value(value).into()
    }

    /// Binds a group of lambdas here, and gives the first. A branch has no source.
    pub fn declare(&mut self, sources: &[Option<LambdaId>], context: Context, once: bool) -> LamId {
        let first = self.program.lams.len();
        let group = first..first + sources.len();
        for (id, &source) in group.clone().zip(sources) {
            let name = if self.current.is_some() {
                self.program.named.push(Some(id));
                Var(self.program.named.len() - 1).into()
            } else {
                self.program.pool.add(Constant::Function(id)).into()
            };
            self.origins.push(Origin { context, once, copied: false });
            self.program.lams.push(Lam {
                name,
                source,
                parent: self.current,
                group: if self.current.is_some() { group.clone() } else { id..id + 1 },
                params: Vec::new(),
                pack: source.and_then(|source| self.terms[source].pack),
                hides_continuation: source.is_some_and(|it| self.terms.hides_continuation(it)),
                used: false,
                statements: Vec::new(),
                end: End::Stop,
            });
        }
        self.push(Statement::Bind(group));
        first
    }

    fn push(&mut self, statement: Statement) {
        if let Some(current) = self.current {
            self.program.lams[current].statements.push(statement);
        }
    }

    /// Adds an operation, and gives its result.
    pub fn compute(&mut self, kind: Kind, args: Vec<Operand>, site: Span) -> Operand {
        args.iter().for_each(|&arg| self.mention(arg));
        let result = self.fresh();
        self.push(Statement::Op(Op { kind, args, result: Some(result), site }));
        result.into()
    }

    /// Notes a call from the user's code, on which errors in a library are blamed.
    pub fn note_site(&mut self, site: Span) {
        if site != Span::NONE {
            self.push(Statement::Op(Op { kind: Kind::Site, args: Vec::new(), result: None, site }));
        }
    }

    /// Sees to it that a lambda gets code.
    pub fn request(&mut self, lam: LamId) {
        if !std::mem::replace(&mut self.program.lams[lam].used, true) {
            self.queue.push((lam, None));
        }
    }

    /// Notes that an operand is used as a value.
    pub fn mention(&mut self, operand: Operand) {
        let mut lams = Vec::new();
        match operand {
            Operand::Var(_) => lams.extend(self.program.lam(operand)),
            Operand::Const(root) => {
                let Program { pool, reached, .. } = &mut self.program;
                pool.reach(root, |constant| {
                    if let Constant::Function(lam) = pool[constant] {
                        lams.push(lam);
                    }
                    reached.insert(constant)
                });
            }
        }
        lams.into_iter().for_each(|lam| self.request(lam));
    }
}
