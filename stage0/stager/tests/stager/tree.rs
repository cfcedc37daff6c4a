//! Core as plain trees with no sharing, for the model to rewrite and for tests to compare.

use mdsl_core::{Arg, Atom, BodyId, Form, Global, Guard, GuardOp, LambdaId, Terms, Unit, Var};
use mdsl_runtime::Value;
use std::collections::HashMap;

#[derive(Clone)]
pub enum Tree {
    Var(u32),
    Const(Value),
    Tuple(Vec<Tree>),
    Splice(Box<Tree>),
    /// The variables that it binds (the stage last), which one packs, and its body.
    Lambda(Vec<u32>, Option<usize>, Box<Tree>),
    /// A group's names and lambdas, and which of them this is.
    Member(Vec<u32>, Vec<Tree>, usize),
    /// The guard, then the callee and the arguments.
    Call(Box<Tree>, Vec<Tree>),
    /// The guard, then the group, and the body as a lambda of the group's names.
    Fix(Box<Tree>, Vec<Tree>),
    Logic(GuardOp, Vec<Tree>),
}

/// Reads terms, putting shared values back where they are used.
struct Reader<'a> {
    terms: &'a Terms,
    shared: HashMap<Var, Tree>,
}

pub fn from_body(terms: &Terms, body: BodyId) -> Tree {
    Reader { terms, shared: HashMap::new() }.body(body)
}

pub fn from_unit(unit: &Unit) -> Tree {
    let mut reader = Reader { terms: &unit.terms, shared: HashMap::new() };
    for global in &unit.globals {
        match global {
            Global::Let(var, atom) => reader.share(*var, *atom),
            Global::Group(members) => reader.share_group(members),
            other => panic!("trees have no {other:?}"),
        }
    }
    reader.atom(unit.value)
}

fn stage_constant(truth: bool) -> Tree {
    Tree::Const(if truth { Value::ALWAYS } else { Value::NEVER })
}

impl Reader<'_> {
    fn share(&mut self, var: Var, atom: Atom) {
        let tree = self.atom(atom);
        self.shared.insert(var, tree);
    }

    fn share_group(&mut self, members: &[(Var, LambdaId)]) {
        let (names, lambdas) = self.group(members);
        for (index, (name, _)) in members.iter().enumerate() {
            self.shared.insert(*name, Tree::Member(names.clone(), lambdas.clone(), index));
        }
    }

    fn group(&mut self, members: &[(Var, LambdaId)]) -> (Vec<u32>, Vec<Tree>) {
        members.iter().map(|&(name, lambda)| (name.0, self.atom(Atom::Lambda(lambda)))).unzip()
    }

    fn args(&mut self, args: &[Arg]) -> Vec<Tree> {
        let arg = |arg: &Arg| match self.atom(arg.atom) {
            tree if arg.splice => Tree::Splice(Box::new(tree)),
            tree => tree,
        };
        args.iter().map(arg).collect()
    }

    fn atom(&mut self, atom: Atom) -> Tree {
        let terms = self.terms;
        match atom {
            Atom::Var(var) => self.shared.get(&var).cloned().unwrap_or(Tree::Var(var.0)),
            Atom::Const(id) => Tree::Const(terms[id].clone()),
            Atom::Tuple(id) => Tree::Tuple(self.args(&terms[id])),
            Atom::Lambda(id) => {
                let lambda = &terms[id];
                let bound = lambda.params.iter().chain([&lambda.stage]).map(|var| var.0).collect();
                Tree::Lambda(bound, lambda.pack, Box::new(self.body(lambda.body)))
            }
        }
    }

    fn body(&mut self, id: BodyId) -> Tree {
        let (terms, body) = (self.terms, &self.terms[id]);
        match (&body.guard, &body.form) {
            (Guard::Shared, Form::Call { callee: Atom::Lambda(rest), args }) => {
                self.share(terms[*rest].params[0], args[0].atom);
                self.body(terms[*rest].body)
            }
            (Guard::Shared, Form::Fix { members, body, .. }) => {
                self.share_group(members);
                self.body(*body)
            }
            (guard, Form::Call { callee, args }) => {
                let parts = [vec![self.atom(*callee)], self.args(args)].concat();
                Tree::Call(Box::new(read_guard(guard)), parts)
            }
            (guard, Form::Fix { stage, members, body }) => {
                let (names, lambdas) = self.group(members);
                let bound = names.iter().copied().chain([stage.0]).collect();
                let rest = Tree::Lambda(bound, None, Box::new(self.body(*body)));
                Tree::Fix(Box::new(read_guard(guard)), vec![Tree::Member(names, lambdas, 0), rest])
            }
        }
    }
}

fn read_guard(guard: &Guard) -> Tree {
    let ops = match guard {
        Guard::Var(var) => return Tree::Var(var.0),
        Guard::Formula(ops) => ops,
        constant => return stage_constant(*constant != Guard::Never),
    };
    let mut stack = Vec::new();
    for &op in ops {
        let tree = match op {
            GuardOp::Var(var) => Tree::Var(var.0),
            GuardOp::Const(truth) => stage_constant(truth),
            GuardOp::Not => Tree::Logic(op, stack.split_off(stack.len() - 1)),
            _ => Tree::Logic(op, stack.split_off(stack.len() - 2)),
        };
        stack.push(tree);
    }
    stack.remove(0)
}

/// Text in which variables are numbered by depth, and guards have their constants folded.
pub fn show(tree: &Tree) -> String {
    text(tree, &[])
}

fn text(tree: &Tree, scope: &[u32]) -> String {
    let list = |trees: &[Tree], scope: &[u32]| {
        trees.iter().map(|tree| text(tree, scope)).collect::<Vec<_>>().join(" ")
    };
    match tree {
        Tree::Var(var) => match scope.iter().rposition(|bound| bound == var) {
            Some(depth) => format!("v{depth}"),
            None => "escaped".to_owned(),
        },
        Tree::Const(value) => {
            value.as_prim().map_or_else(|| format!("{value:?}"), |id| id.get().name.to_owned())
        }
        Tree::Tuple(items) => format!("[{}]", list(items, scope)),
        Tree::Splice(tree) => format!("!{}", text(tree, scope)),
        Tree::Lambda(bound, pack, body) => {
            let pack = pack.map(|at| format!(" !{at}")).unwrap_or_default();
            let (first, inner) = (scope.len(), [scope, bound].concat());
            format!("(v{first}..v{}{pack}) {{ {} }}", inner.len() - 1, text(body, &inner))
        }
        Tree::Member(names, lambdas, index) => {
            format!("<{index} of {}>", list(lambdas, &[scope, names].concat()))
        }
        Tree::Call(guard, parts) => format!("@{}: {}", fold(guard, scope), list(parts, scope)),
        Tree::Fix(guard, parts) => format!("@{}: fix {}", fold(guard, scope), list(parts, scope)),
        Tree::Logic(..) => fold(tree, scope),
    }
}

fn fold(guard: &Tree, scope: &[u32]) -> String {
    let Tree::Logic(op, operands) = guard else {
        return match guard {
            Tree::Var(_) => text(guard, scope),
            Tree::Const(value) if *value == Value::NEVER => "never".to_owned(),
            _ => "always".to_owned(),
        };
    };
    let operands: Vec<String> = operands.iter().map(|operand| fold(operand, scope)).collect();
    let (sign, wins, yields) =
        if *op == GuardOp::And { ("&", "never", "always") } else { ("|", "always", "never") };
    match &operands.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["always"] => "never".to_owned(),
        ["never"] => "always".to_owned(),
        [operand] => format!("!{operand}"),
        both if both.contains(&wins) => wins.to_owned(),
        [neutral, other] | [other, neutral] if *neutral == yields => (*other).to_owned(),
        both => format!("({})", both.join(sign)),
    }
}
