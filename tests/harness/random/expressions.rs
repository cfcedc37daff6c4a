//! Expressions of a given type. None fails, and none makes a value grow without bound.

use super::generator::{Generator, KEPT, Place};
use super::types::{FIELDS, TAGS, Type};

/// About how many templates one call site may run, in all.
const CALL_BUDGET: u64 = 6000;

const OF_ANY_TYPE: &[&str] = &[
    "(if $b { $R } else { $R })",
    "(match $n % 3 { 0 => $R, 1 | 5 => $R, _ => $R })",
    "(match $s { \"a\" => $R, \"num\" | \"add\" => $R, _ => $R })",
    "({\n$S$R\n})",
    "@same($R)",
    "@either($b, $R, $R)",
    "@both($R)[$n % 2]",
    "@apply(fn($x) { $($+W$R$; }, $R)",
    "[$R, $i][0]",
];

const INTEGERS: &[&str] = &[
    "(($i + $i) % 10007)",
    "(($i - $i) % 4096)",
    "($i * $i % 1009)",
    "($i + $n)",
    "($i / ($y + 1))",
    "($i % ($n + 2))",
    "($i / -4)",
    "(-$i)",
    "$y",
    "min($i, $i)",
    "abs($i)",
    "int(str($i))",
    "(bit_xor($i, shift_left($y, $n % 64)) % 1000)",
    "shift_right($i, $n % 64)",
    "(wrapping_mul($i, 6364136223846793005) % 100003)",
    "((9223372036854775807 - $y) % 1009)",
    "((-9223372036854775807 - 1 + $y) / 4611686018427387904)",
    "(($y + 3037000244) * 3037000499 % 997)",
    "(($i + 4294967296) / 65536 % 300)",
    "floor(max(-99.5, min(99.5, $f)))",
];

const BYTES: &[&str] = &["($n % 256)", "bit_and($i, 255)", "byte($s, 0)", "(($y + $y) % 256)"];

const BOOLEANS: &[&str] = &[
    "($i < $i)",
    "($i >= $i)",
    "($y == $y)",
    "($n % 2 == 0)",
    "($n % 3 != 1)",
    "($f <= $f)",
    "($i > $f)",
    "($s == $s)",
    "($s < $s)",
    "(name($s) == $s)",
    "($? == $?)",
    "(not $b)",
    "($b and $b)",
    "($b or $b)",
];

const FLOATS: &[&str] = &[
    "($f * 0.5 + $f * 0.25)",
    "($f - $i)",
    "($f / ($y + 1.5))",
    "($f % 8.0 * ($f % 3.0))",
    "(-$f)",
    "float($i)",
    "sqrt(abs($f))",
];

const STRINGS: &[&str] = &[
    "@clip($s + $s)",
    "@clip(concat($s, \"-\", $s))",
    "@clip(str($s, $i, $b))",
    "str($i)",
    "f\"k{$n % 12}\"",
    "\"abcxyz\"[$n % 6]",
    "[\"num\", \"add\", \"a\"][$n % 3]",
    "character(97 + $y % 26)",
    "kind($?)",
    "upper($s)",
];

const ARRAYS: &[&str] = &[
    "fill(1 + $n % 9, $E)",
    "@grown($W, $E)",
    "@clip(push($W, $E))",
    "@clip($W + $W)",
    "@clip([$E, !$W])",
    "@clip(concat($W, [$E], $W))",
    "slice($W, 0, 1)",
    "@swap($W, $n, $n)",
    "@rotate($W, $n % 3)",
    "@backwards($W)",
    "@gather($E, $E)",
    "reverse($W)",
    "map($W, fn($x) { $($+E$E })",
    "map(range(0, 1 + $n % 6), fn($x) { $($+i$E })",
    "@grown(filter($W, fn($x) { $($+E$b$; }), $E)",
    "sort_by($W, fn($x) { $($+E$i })",
    "@clip(flatten([$W, [], $W]))",
    "({ var $z = []; for $x in range(0, 1 + $n % 5) { $($+i$z = push($z, $E); } $z })",
];

const MAPS: &[&str] = &[
    "remove($W, $K)",
    "insert({}, $K, $E)",
    "map_values($W, fn($x) { $($+E$E })",
    "from_entries(entries($W))",
    "fold(range(0, 12), {}, fn($z, $x) { $($+iinsert($z, $K, $E) })",
];

impl Generator {
    pub fn expression(&mut self, ty: &Type) -> String {
        let is_leaf = self.context.depth == 0 || self.chance(35);
        let written = match self.random.u8(..20) {
            ..16 if is_leaf => self.place(|it| it.ty == *ty).map(|it| it.text),
            _ if is_leaf => None,
            ..2 => Some(self.one_of(OF_ANY_TYPE, &Place::of(ty), ty)),
            2..5 => self.call(ty),
            5..11 => self.inspection(ty),
            _ => self.operation(ty),
        };
        written.unwrap_or_else(|| self.scoped(|it| it.literal(ty)))
    }

    pub fn new_value(&mut self, ty: &Type) -> String {
        let computed = if self.chance(70) { self.operation(ty) } else { None };
        computed.unwrap_or_else(|| self.scoped(|it| it.literal(ty)))
    }

    /// Data of some type. With `Any` inside, it could come to hold itself twice over.
    pub fn some_data(&mut self) -> String {
        let ty = Some(self.some_type()).filter(|it| it.is_data());
        let ty = ty.filter(|it| !it.mentions(|part| *part == Type::Any));
        ty.map_or("nil".into(), |ty| self.expression(&ty))
    }

    pub fn expressions(&mut self, types: &[Type]) -> Vec<String> {
        types.iter().map(|ty| self.expression(ty)).collect()
    }

    fn literal(&mut self, ty: &Type) -> String {
        self.context.depth = self.context.depth.saturating_sub(1);
        let templates: &[&str] = match ty {
            Type::Integer => &[
                "($n * 5 - 40)",
                "0",
                "1",
                "2",
                "7",
                "-1",
                "-13",
                "255",
                "256",
                "1000",
                "$n",
                "$n",
            ],
            Type::Byte => &["0", "1", "3", "127", "128", "255", "($n * 37 % 256)"],
            Type::Boolean => &["true", "false", "($n % 2 == 1)", "($n % 3 == 0)", "($n % 5 > 1)"],
            Type::Float if self.chance(self.spoilage) => &["0", "3"],
            Type::Float => &["0.0", "-0.0", "1.0", "0.1", "-2.5", "1e3", "($n * 0.5)"],
            Type::String => &["\"a\"", "\"b\"", "\"num\"", "\"add\"", "\"some longer text\""],
            Type::Array(item) if **item == Type::Integer && self.chance(30) => {
                &["range(0, 2 + $n % 9)", "range(9, $n % 5, -2)"]
            }
            Type::Array(_) => &["[$E]", "[$E, $E]", "[$E, $E, $E]", "fill(4, $E)"],
            Type::Struct(items) => return format!("[{}]", self.expressions(items).join(", ")),
            Type::Record(fields) => return self.record(None, fields),
            Type::Map(..) => &["({})", "({($K): $E})", "({($K): $E, ($K): $E})"],
            Type::Optional(_) => &["nil", "$E", "$E"],
            Type::Variant { cases, is_record } => {
                let case = self.random.usize(..cases.len());
                let tag = format!("{:?}", TAGS[case]);
                if *is_record {
                    return self.record(Some(tag), &cases[case]);
                }
                return format!(
                    "[{}]",
                    [vec![tag], self.expressions(&cases[case])].concat().join(", ")
                );
            }
            Type::Tree { is_record: true } => &["nil", "({left: nil, key: 5, right: nil})"],
            Type::Tree { is_record: false } => &["nil", "[[nil, 1, nil], 5, nil]"],
            Type::Cell(_) => &["cell($E)"],
            Type::Tagged(_) => &["tag(\"box\", $E)"],
            Type::Function(_) if self.context.depth == 0 => &["(fn($x) { $[$+i$E })"],
            Type::Function(_) => {
                &["(fn($x) {\n$[$+i$S$E\n})", "({ var $x = $E; fn(_) {\n$[$=E$D\n$x\n} })"]
            }
            Type::Any => &["$?", "$?", "$?", "nil", "name($s)", "[$?, $?]", "\"é→\"", "(1.0 / 0)"],
        };
        self.one_of(templates, &Place::of(ty), ty)
    }

    /// Now and then it has another shape: its keys in another order, or one more.
    fn record(&mut self, tag: Option<String>, fields: &[Type]) -> String {
        let values = self.expressions(fields);
        let fields = values.iter().zip(FIELDS).map(|(value, key)| format!("{key}: {value}"));
        let mut entries: Vec<_> =
            tag.map(|it| format!("op: {it}")).into_iter().chain(fields).collect();
        if self.chance(self.spoilage) {
            entries.reverse();
        }
        if self.chance(self.spoilage) {
            entries.push("extra: 1".into());
        }
        format!("({{{}}})", entries.join(", "))
    }

    /// Makes a value from others of its own type, or from scalars.
    fn operation(&mut self, ty: &Type) -> Option<String> {
        let templates = match ty {
            Type::Integer => INTEGERS,
            Type::Byte => BYTES,
            Type::Boolean => BOOLEANS,
            Type::Float => FLOATS,
            Type::String => STRINGS,
            Type::Array(_) if ty.is_ordered() && self.chance(10) => &["sort($W)", "unique($W)"],
            Type::Array(_) => ARRAYS,
            Type::Map(..) => MAPS,
            Type::Tree { is_record: true } => &["@plant_record($W, $i % 12)"],
            Type::Tree { is_record: false } => &["@plant_tuple($W, $i % 12)"],
            Type::Struct(_) if self.chance(self.spoilage) => {
                &["[!$W]", "@gather(!$W)", "($W + [])"]
            }
            Type::Record(_) if self.chance(self.spoilage) => {
                &["remove($W, \"extra\")", "insert($W, \"extra\", $i)", "merge({}, $W)"]
            }
            _ => return None,
        };
        Some(self.one_of(templates, &Place::of(ty), ty))
    }

    /// Makes a value by looking into a place of any type.
    fn inspection(&mut self, result: &Type) -> Option<String> {
        let subject = self.place(|_| true)?;
        let ty = &subject.ty;
        let templates: &[&str] = match (ty, result) {
            (Type::Function(_), _) if self.context.frequency >= KEPT => return None,
            (Type::Function(_), _) if ty.element() == result => &["$P($i)", "@apply($P, $i)"],
            (Type::Function(_), _) => &["({ let $x = $P($i); $+E$R })"],
            (_, Type::Boolean) if ty.is_ordered() && self.chance(40) => {
                &["($P < $W)", "($W >= $P)"]
            }
            (_, Type::Boolean) if ty.is_data() && self.chance(50) => &["($P == $W)", "($W != $P)"],
            (_, Type::String) if ty.is_data() && self.chance(20) => {
                &["str(len(str($P)))", "kind($P)"]
            }
            (Type::String, Type::String) => &["$P[$n % len($P)]", "slice($P, $n % len($P))"],
            (Type::String, Type::Integer) => {
                &["len($P)", "len(chars($P))", "len(split($P, \"a\"))"]
            }
            (Type::Array(item), Type::Integer) if **item == Type::Integer => {
                &["(sum($P) % 1009)", "len($P)", "last($P)"]
            }
            (Type::Array(_) | Type::Map(..) | Type::Struct(_) | Type::Record(_), Type::Integer)
                if self.chance(40) =>
            {
                &["len($P)"]
            }
            (Type::Array(_), Type::Boolean) => {
                &["any($P, fn($x) { $($+E$b })", "all($P, fn($x) { $($+E$b })", "contains($P, $E)"]
            }
            (Type::Array(_), _) => &[
                "(match $P { [$x] => $+E$R$;, [_, !$z, $x] => $+E$R })",
                "({ let $x = last($P); $+E$R })",
                "fold($P, $R, fn($z, $x) { $($+Eif $b { $z } else { $R } })",
            ],
            (Type::Map(..), Type::Boolean) => &["has($P, $K)"],
            (Type::Map(..), _) if ty.element() == result => &["lookup($P, $K, $E)"],
            (Type::Map(..), _) => &["({ let $x = lookup($P, $K, $E); $+E$R })"],
            (Type::Optional(_), _) => &[
                "(match $P { nil => $R, $x => $+E$R })",
                "({ let $x = $P; if $x == nil { $R } else { $+E$R } })",
            ],
            (Type::Variant { .. }, _) => {
                return Some(format!(
                    "({})",
                    self.case_analysis(&subject, |it| it.expression(result))
                ));
            }
            (Type::Tree { .. }, Type::Integer) => &["@weigh($P)"],
            (Type::Cell(_), _) => &["({ let $x = load($P); $+E$R })"],
            (Type::Tagged(_), _) => &["({ let $x = untag(\"box\", $P); $+E$R })"],
            (Type::Any, _) => &[
                "({ let $x = $P; if kind($x) == \"integer\" { $+i$R$; } else { $R } })",
                "(match $P { [_, _] => $R, {a: _} => $R, 1 | \"a\" | nil => $R, _ => $R })",
            ],
            _ => return self.operation(result),
        };
        Some(self.one_of(templates, &subject, result))
    }

    /// A `match` with an arm for each case of a variant.
    pub fn case_analysis(&mut self, subject: &Place, arm: impl Fn(&mut Self) -> String) -> String {
        let Type::Variant { cases, is_record } = &subject.ty else { unreachable!() };
        let arms = cases.iter().zip(TAGS).map(|(fields, tag)| {
            self.scoped(|it| {
                it.context.depth = it.context.depth.saturating_sub(1);
                let mut parts = vec![format!("{}{tag:?}", if *is_record { "op: " } else { "" })];
                for (ty, key) in fields.iter().zip(FIELDS) {
                    let name = it.fresh("m");
                    it.declare(&name, ty, false);
                    parts.push(if *is_record { format!("{key}: {name}") } else { name });
                }
                let [open, close] = if *is_record { ["{", "}"] } else { ["[", "]"] };
                format!("{open}{}{close} => {},\n", parts.join(", "), arm(it))
            })
        });
        format!("match {} {{\n{}}}", subject.text, arms.collect::<String>())
    }

    /// A call of one of the program's functions that gives such a value, whole or as an item.
    pub fn call(&mut self, ty: &Type) -> Option<String> {
        let frequency = self.context.frequency;
        let affordable = self.functions.iter().filter(|it| it.cost * frequency <= CALL_BUDGET);
        let uses = affordable.flat_map(|function| {
            let whole = Place::of(&function.result);
            let items = if matches!(whole.ty, Type::Struct(_)) { whole.parts("0") } else { vec![] };
            let fitting = items.into_iter().chain([whole]).filter(|it| it.ty == *ty);
            fitting.map(|it| (function.clone(), it.text))
        });
        let (function, selector) = self.random.choice(uses.collect::<Vec<_>>())?;
        self.cost += function.cost * frequency;
        let arguments = self.scoped(|it| {
            it.context.depth = it.context.depth.min(2).saturating_sub(1);
            it.expressions(&function.parameters)
        });
        Some(format!("{}({}, {}){selector}", function.name, arguments.join(", "), self.natural()))
    }
}
