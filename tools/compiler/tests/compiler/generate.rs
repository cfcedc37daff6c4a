//! Random core programs. They end, make no cycles through cells, and are mostly well typed.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int,
    Number,
    Bool,
    Text,
    /// Never empty.
    Tuple,
    /// Has the keys "x" and "y".
    Record,
    IntCell,
    TupleCell,
    /// From an integer to an integer.
    Function,
}

use Kind::{Bool, Function, Int, IntCell, Number, Record, Text, Tuple, TupleCell};

const DATA: [Kind; 6] = [Int, Number, Bool, Text, Tuple, Record];

pub struct Generator {
    rng: Rng,
    scope: Vec<(String, Kind)>,
    names: usize,
    /// The labels that a body may leave by, each taking an integer.
    exits: Vec<String>,
    /// Whether continuations are used as values.
    first_class: bool,
}

/// The body of a program, with `args` and `k` in scope.
pub fn program(seed: u64, statements: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let first_class = rng.u8(0..3) == 0;
    let scope = vec![("n".to_owned(), Int), ("args".to_owned(), Tuple)];
    let mut generator = Generator { rng, scope, names: 0, exits: Vec::new(), first_class };
    let start = "len args (n) cell 1 (count) cell [n, 2] (list)";
    generator.scope.extend([("count".to_owned(), IntCell), ("list".to_owned(), TupleCell)]);
    format!("{start} {}", generator.body(statements, 3, Tuple, "k"))
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn bind(&mut self, kind: Kind) -> String {
        let name = self.name();
        self.scope.push((name.clone(), kind));
        name
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn variable(&mut self, kind: Kind) -> Option<String> {
        let fits = |&&(_, own): &&(String, Kind)| own == kind || (own, kind) == (Int, Number);
        let found: Vec<_> = self.scope.iter().filter(fits).collect();
        let recent = if self.rng.bool() { found.len().saturating_sub(3) } else { 0 };
        self.rng.choice(&found[recent..]).map(|(name, _)| name.clone())
    }

    fn value(&mut self, kind: Kind) -> String {
        let variable = self.variable(kind);
        match (kind, variable) {
            (IntCell | TupleCell | Record | Function, Some(name)) => name,
            (_, Some(name)) if self.rng.u8(0..4) > 0 => name,
            (Int, _) => self.rng.i64(-3..20).to_string(),
            (Number, _) => self.pick(&["0.5", "-2.25", "3"]).to_owned(),
            (Bool, _) => self.rng.bool().to_string(),
            (Text, _) => self.pick(&["\"\"", "\"a\"", "\"bc\""]).to_owned(),
            (Tuple, _) => format!("[{}, {}]", self.value(Int), self.value(Text)),
            (Function, _) => "$negate".to_owned(),
            (IntCell | TupleCell | Record, _) => "nil".to_owned(),
        }
    }

    fn any(&mut self) -> String {
        let kind = self.pick(&DATA[..4]);
        self.value(kind)
    }

    /// Statements, then a call of `exit` with a value of this kind.
    fn body(&mut self, statements: usize, depth: usize, kind: Kind, exit: &str) -> String {
        let outer = self.scope.len();
        let (mut text, mut closings) = (String::new(), Vec::new());
        for _ in 0..statements {
            let (opening, closing) = if depth > 0 && self.rng.u8(0..4) == 0 {
                self.compound(depth - 1)
            } else {
                (self.simple(), String::new())
            };
            text += &(opening + "\n");
            closings.push(closing);
        }
        let early = self.rng.choice(&self.exits).cloned().filter(|_| self.rng.u8(0..8) == 0);
        text += &match (early, self.rng.u8(0..4)) {
            (Some(early), _) => format!("{early} {}", self.value(Int)),
            (None, 0) if kind == Int => {
                format!("{} {} {exit}", self.value(Function), self.value(Int))
            }
            (None, _) => format!("{exit} {}", self.value(kind)),
        };
        self.scope.truncate(outer);
        closings.into_iter().rev().fold(text, |text, closing| text + &closing)
    }

    fn block(&mut self, depth: usize, kind: Kind, exit: &str) -> String {
        let statements = self.rng.usize(0..6);
        self.body(statements, depth, kind, exit)
    }

    /// A body with one more variable in scope.
    fn block_with(
        &mut self,
        param: &(String, Kind),
        depth: usize,
        kind: Kind,
        exit: &str,
    ) -> String {
        self.scope.push(param.clone());
        let body = self.block(depth, kind, exit);
        self.scope.pop();
        body
    }

    fn simple(&mut self) -> String {
        let [i, j, x, y, text, tuple, count, list] =
            [Int, Int, Number, Number, Text, Tuple, IntCell, TupleCell]
                .map(|kind| self.value(kind));
        let (any, record) = (self.any(), self.variable(Record));
        let arithmetic = self.pick(&["+", "-", "*"]);
        let comparison = self.pick(&["<", "<=", "==", "!=", ">"]);
        let (call, kind) = match (self.rng.u8(0..29), record) {
            (0..3, _) => (format!("{i} {arithmetic} {j} (t) t % 1000"), Int),
            (3, _) => (format!("{x} {arithmetic} {y} (t) t / 4"), Number),
            (4 | 5, _) => (format!("{x} {comparison} {y}"), Bool),
            (6, _) => (format!("{any} == {}", self.any()), Bool),
            (7, _) => (format!("str {i} (t) {text} + t"), Text),
            (8, _) => (format!("push {tuple} {any}"), Tuple),
            (9, _) => (format!("let t {tuple} slice [{any}, !t] 0 2"), Tuple),
            (10, _) => (format!("len {tuple}"), Int),
            (11, _) => (format!("cell {i}"), IntCell),
            (12, _) => (format!("cell {tuple}"), TupleCell),
            (13, _) => (format!("load {count}"), Int),
            (14, _) => (format!("load {list}"), Tuple),
            (15, _) => (format!("{} {i}", self.value(Function)), Int),
            (16, _) => return format!("load {count} (t) $update {count} [] $add t {i} ()"),
            (17, _) => return format!("load {list} (t) $update {list} [] push t {any} ()"),
            (18, _) => return format!("$put {list} [0] {any} ()"),
            (19, _) => return format!("store {count} {i} () store {list} {tuple} ()"),
            (20, _) => return format!("get {tuple} 0 (t) print t {any} ()"),
            (21, Some(record)) => (format!("$field {record} \"x\""), Int),
            (22, Some(record)) => {
                let update = format!("$field {record} \"y\" (u) $update t [\"y\"] push u {any} ()");
                (format!("cell {record} (t) $put t [\"x\"] {i} () {update} load t"), Record)
            }
            (23, _) if self.rng.u8(0..12) == 0 => (format!("{any} / {i} (t) int t"), Int),
            (23, _) => (format!("map \"y\" {tuple} \"x\" {i}"), Record),
            (24, _) => {
                let kind = self.pick(&["integer", "float", "string", "function"]);
                (format!("kind {any} (t) t {} \"{kind}\"", self.pick(&["==", "!="])), Bool)
            }
            (25, _) => {
                (format!("get {tuple} 0 (t) $is_tuple t 2 true (u) t == nil (t) t == u"), Bool)
            }
            (26, Some(record)) => {
                let path = "get u 1 (t) $field t \"y\" (t) len t (t) len u (u)";
                (format!("push [{any}] {record} (u) {path} t + u"), Int)
            }
            (27, _) => (format!("load {list} (t) get t 0 (t) str t (t) get [t] 0 (t) len t"), Int),
            (_, Some(record)) => return format!("let t {tuple} print {record} !t ()"),
            (_, None) => (format!("map \"x\" {i} \"y\" {tuple}"), Record),
        };
        format!("{call} ({})", self.bind(kind))
    }

    /// The text before and after the rest of the body.
    fn compound(&mut self, depth: usize) -> (String, String) {
        match self.rng.u8(0..9) {
            0..3 => self.conditional(depth),
            3 | 4 => self.counting_loop(depth),
            5 if self.first_class => (self.control(depth), String::new()),
            _ => (self.function(depth), String::new()),
        }
    }

    fn conditional(&mut self, depth: usize) -> (String, String) {
        let (join, kind, test) = (self.name(), self.pick(&DATA[..5]), self.value(Bool));
        self.exits.extend((kind == Int).then(|| join.clone()));
        let [yes, no] = [(); 2].map(|()| self.block(depth, kind, &join));
        self.exits.pop_if(|last| *last == join);
        (
            format!("let {join} ({}) {{", self.bind(kind)),
            format!(" }}\nif {test} () {{ {yes} }} () {no}"),
        )
    }

    fn counting_loop(&mut self, depth: usize) -> (String, String) {
        let ([head, next, index], kind) = ([(); 3].map(|()| self.name()), self.pick(&DATA[..5]));
        let (first, carried) = (self.value(kind), (self.name(), kind));
        let round = self.block_with(&carried, depth, kind, &next);
        let opening = format!(
            "fix {head} ({index}, {}) {{ {index} < 3 (t) if t () {{
             let {next} (u) {{ {index} + 1 (t) {head} t u }} {round} }} ()",
            carried.0
        );
        self.scope.push(carried);
        (opening, format!(" }}\n{head} 0 {first}"))
    }

    /// The body of a function from `param` to an integer.
    fn function_body(&mut self, param: &str, depth: usize) -> String {
        let exits = std::mem::take(&mut self.exits);
        self.exits.push("return".to_owned());
        let body = self.block_with(&(param.to_owned(), Int), depth, Int, "return");
        self.exits = exits;
        body
    }

    fn function(&mut self, depth: usize) -> String {
        let [x, helper] = [(); 2].map(|()| self.name());
        let (body, other) = (self.function_body(&x, depth), self.value(Function));
        let name = self.bind(Function);
        match self.rng.u8(0..5) {
            0 => format!("let {name} ({x}, return) {{ {body} }}"),
            1 => format!("get [({x}, return) {{ {body} }}, {other}] 0 ({name})"),
            2 => format!("get [nil, (!t, return) {{ get t 0 ({x}) {body} }}] n ({name})"),
            3 => format!(
                "fix {name} ({x}, return) {{ {helper} {x} 2 (t, u) t + u return }},
                 {helper} ({x}, u, c) {{ u == 0 (t) if t () {{ let return (t) {{ c t 1 }} {body} }} ()
                 u - 1 (u) {helper} {x} u (t, u) c u t }}"
            ),
            _ => format!(
                "fix {name} ({x}, return) {{ {x} > 0 (t) if t () {{ {x} / 9 (t) {name} t (t) t + 1 return }} () {body} }}"
            ),
        }
    }

    /// Catches an error, leaves a function early, or returns twice.
    fn control(&mut self, depth: usize) -> String {
        let [x, twice] = [(); 2].map(|()| self.name());
        match self.rng.u8(0..3) {
            0 => {
                let body = self.function_body(&x, depth);
                format!("attempt (return) {{ let {x} 0 {body} }} (t) print t ()")
            }
            1 => {
                let (exit, start) = (self.name(), self.value(Int));
                let exits = std::mem::replace(&mut self.exits, vec![exit.clone()]);
                let body = self.block_with(&(x.clone(), Int), depth, Int, "return");
                self.exits = exits;
                let inner = format!("apply_and_add ({x}, return) {{ {body} }} {start} {exit}");
                format!("get [({exit}) {{ {inner} }}] 0 (t) t ({})", self.bind(Int))
            }
            _ => {
                let first =
                    format!("cell nil ({twice}) fix {x} (c) {{ store {twice} c () c 1 }} {x}");
                let result = self.bind(Int);
                let rest = self.simple();
                format!(
                    "{first} ({result}) load {twice} (again) store {twice} nil () {rest}
                     again == nil (t) $not t (t) if t () {{ again 2 }} ()"
                )
            }
        }
    }
}
