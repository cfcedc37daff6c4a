//! Random core programs. They are well typed, so that most run long, but their guards are wild.

use fastrand::Rng;

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Stage,
    /// A tuple of integers.
    Tuple,
    /// With a parameter that packs integers wherever there is a `Rest`.
    Function(Vec<Type>),
    Rest,
}

use Type::{Bool, Function, Int, Rest, Stage, Tuple};

struct Generator {
    rng: Rng,
    /// Variable `x{n}` has the type at `n`.
    scope: Vec<Type>,
    prints: usize,
}

/// A program that specialises a function, and then gives it, calls it, or specialises it further.
pub fn program(seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), scope: Vec::new(), prints: 0 };
    let function = generator.lambda(&[Int, Tuple, Function(vec![Int])], 6);
    let uses = [
        "return f",
        "f 3 [4, 5] return",
        "return (a, k)[ft] { @f: f a [a, 1] (r) @ft: k r }",
        "return (t, k)[ft] { @f: f 2 t (r) @ft: k r }",
        "let g (a, t, k)[ft] { @a: f a t (r) @ft: k r } return (t, k) { @g: g 1 [2] k }",
    ];
    format!("let f {function}\n{}", uses[generator.rng.usize(..uses.len())])
}

impl Generator {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// One of the first `visible` variables, more likely a recent one.
    fn pick(&mut self, visible: usize, fits: impl Fn(&Type) -> bool) -> Option<usize> {
        let fitting: Vec<usize> = (0..visible).filter(|&at| fits(&self.scope[at])).collect();
        let choices = 0..fitting.len().max(1);
        fitting.get(self.rng.usize(choices.clone()).max(self.rng.usize(choices))).copied()
    }

    fn bind(&mut self, of: &Type) -> String {
        self.scope.push(if *of == Rest { Tuple } else { of.clone() });
        format!("{}x{}", if *of == Rest { "!" } else { "" }, self.scope.len() - 1)
    }

    fn signature(&mut self) -> Vec<Type> {
        let kinds = [Int, Int, Stage, Tuple, Function(vec![Int]), Function(vec![Stage, Int])];
        let mut params: Vec<Type> = (0..self.rng.usize(..3))
            .map(|_| kinds[self.rng.usize(..kinds.len())].clone())
            .collect();
        if self.chance(20) {
            params.insert(self.rng.usize(..=params.len()), Rest);
        }
        params
    }

    fn lambda(&mut self, params: &[Type], size: usize) -> String {
        let outer = self.scope.len();
        let params: Vec<String> = params.iter().map(|param| self.bind(param)).collect();
        let (stage, body) = (self.bind(&Stage), self.body(size));
        self.scope.truncate(outer);
        format!("({})[{stage}] {{ {body} }}", params.join(", "))
    }

    fn value(&mut self, of: &Type, visible: usize, size: usize) -> String {
        let reuse = if matches!(of, Function(_)) && size > 0 { 30 } else { 80 };
        if let Some(at) = self.pick(visible, |other| other == of).filter(|_| self.chance(reuse)) {
            return format!("x{at}");
        }
        match of {
            Int => self.rng.i32(0..4).to_string(),
            Bool => self.rng.bool().to_string(),
            Stage => if self.chance(80) { "always" } else { "never" }.to_owned(),
            Tuple => {
                format!("[{}, {}]", self.value(&Int, visible, 0), self.value(&Rest, visible, 0))
            }
            Rest => match self.pick(visible, |other| *other == Tuple) {
                Some(at) if self.chance(40) => format!("!x{at}"),
                _ => self.value(&Int, visible, 0),
            },
            Function(params) => self.lambda(params, size.saturating_sub(1)),
        }
    }

    /// A guard, and how many variables are likely to be known when it holds.
    fn guard(&mut self) -> (String, usize) {
        let all = self.scope.len();
        let mut any = || self.pick(all, |_| true).unwrap_or(0);
        let (one, other) = (any(), any());
        let stage = self.pick(all, |of| *of == Stage).unwrap_or(0);
        match self.rng.u32(..100) {
            0..50 => (String::new(), all),
            50..72 => (format!("@x{stage}: "), stage),
            72..80 => (format!("@x{one}: "), one + 1),
            80..87 => (format!("@x{stage} & x{one}: "), stage.max(one)),
            87..91 => (format!("@x{one} | x{other}: "), one.min(other)),
            91..95 => (format!("@!x{one} & x{stage}: "), one.min(stage)),
            95..97 => (format!("@!(x{one} & x{other}) | x{stage}: "), 0),
            97..99 => ("@always: ".to_owned(), 0),
            _ => ("@never: ".to_owned(), all),
        }
    }

    fn body(&mut self, size: usize) -> String {
        let (guard, known) = self.guard();
        let (all, less) = (self.scope.len(), size.saturating_sub(1));
        let form = match if size == 0 { 0 } else { self.rng.u32(..12) } {
            0..3 => return self.call(guard, known, size),
            3..5 => {
                self.prints += 1;
                let (label, of) = (self.prints, if self.chance(80) { Int } else { Tuple });
                format!("print {label} {} {}", self.value(&of, known, 0), self.lambda(&[], less))
            }
            5 | 6 => {
                let (left, right) = (self.value(&Int, known, 0), self.value(&Int, known, 0));
                let (operator, gives) = if self.chance(60) { ("+", Int) } else { ("<", Bool) };
                format!(
                    "{left} {operator} {right} {}",
                    self.value(&Function(vec![gives]), all, size)
                )
            }
            7 => format!("len {} {}", self.value(&Tuple, known, 0), self.lambda(&[Int], less)),
            8 => {
                let (test, branch) = (self.value(&Bool, known, 0), Function(Vec::new()));
                format!("if {test} {} {}", self.value(&branch, all, less), self.lambda(&[], less))
            }
            9 | 10 => {
                let of = if self.chance(70) { Function(self.signature()) } else { Tuple };
                let value = self.value(&of, all, less);
                let (name, stage) = (self.bind(&of), self.bind(&Stage));
                format!("let [{stage}] {name} {value} {}", self.body(less))
            }
            _ => self.fix(less),
        };
        self.scope.truncate(all);
        guard + &form
    }

    fn fix(&mut self, size: usize) -> String {
        let signatures: Vec<_> = (0..self.rng.usize(1..3)).map(|_| self.signature()).collect();
        let names: Vec<_> =
            signatures.iter().map(|each| self.bind(&Function(each.clone()))).collect();
        let member = |(name, params): (&String, &Vec<Type>)| {
            format!("{name} {}", self.lambda(params, size / 2))
        };
        let members: Vec<String> = names.iter().zip(&signatures).map(member).collect();
        format!("fix [{}] {} {}", self.bind(&Stage), members.join(", "), self.body(size))
    }

    /// With no function likely to be known, the call waits for its own lambda.
    fn call(&mut self, guard: String, known: usize, size: usize) -> String {
        let all = self.scope.len();
        let is_function = |of: &Type| matches!(of, Function(_));
        let callee =
            self.pick(known, is_function).filter(|&at| size > 0 && (at > 2 || known == all));
        let guard = if callee.is_some() { guard } else { String::new() };
        let simple = |of: &Type| matches!(of, Function(params) if !params.iter().any(is_function));
        let at = callee.or_else(|| self.pick(all, simple)).unwrap_or(2);
        let Function(params) = self.scope[at].clone() else { unreachable!("x2 is a function") };
        let args: Vec<String> = params.iter().map(|param| self.value(param, all, size)).collect();
        format!("{guard}x{at} {}", args.join(" "))
    }
}
