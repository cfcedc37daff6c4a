//! Statements: changes to places, control flow, and the steps that spoil a type or fail.

use super::generator::{Generator, KEPT, Place, REPEATS};
use super::types::{FIELDS, Type};

/// Changes to a place of any type.
const CHANGES: &[&str] = &[
    "$P = $V;",
    "$P = $W;",
    "$P = @same($P);",
    // Take out, change, put back.
    "var $x = $P;\n$=W$D\n$P = $x;",
    "var $x = $P;\n$P = $V;\n$=W$D\n$P = $x;",
    // An alias must keep the old value.
    "let $x = $P;\n$C\n$+W$S",
    "let $x = [$P, $n];\n$C\nif $b { $P = $x[0]; }",
    "$P = @apply(fn(var $x) {\n$($=W$D\n$x\n}, $P);",
    "let $x = fn() {\n$($C\n$;};\n$x();\nif $b { $x(); }",
    "fn $z(n, var $x) {\n$(if n == 0 { return $x; }\n$=W$D\n$z(n - 1, $x)\n$;}\n$P = $z($n % 4, $P);",
];

const ARRAY_CHANGES: &[&str] = &[
    "if len($P) < 20 { $P = push($P, $E); }",
    "$P = @grown($P, $E);",
    "if len($P) < 12 { $P += [$E, $E]; }",
    "if len($P) < 8 { $P = concat($P, $P); }",
    "if len($P) < 12 { $P = [!$P, $E]; }",
    "if len($P) > 1 { $P = slice($P, 1); }",
    "if len($P) > 1 { $P = slice($P, 0, len($P) - 1); }",
    "$P = push(slice($P, 1), $E);",
    "let [$x, $z] = @pop($P);\n$+E$P = push($z, $E);",
    "if len($P) > 1 {\nlet [$x, $z] = @pop($P);\n$P = $z;\n$+E$S}",
    "if len($P) > 1 {\nlet {first: $x, rest: $z} = @shift($P);\n$P = $z;\n$+E$S}",
    "let [$x, $z] = @exchange($P, $n, $E);\n$P = $z;\n$+E$S",
    "let [$z, $x] = @joined($P, $W);\n$P = @clip($z);\n$+i$S",
    "$P = @swap($P, $n, $n);",
    "$P = @rotate($P, $n % 4);",
    "$P[len($P) - 1] = $P[0];",
    "for $z in range(0, len($P)) {\nvar $x = $P[$z % len($P)];\n$($=E$D\n$P[$z % len($P)] = $x;\n}",
    "for $z in range(1, len($P)) { $P[$z - 1] = $P[$z]; }",
];

const MAP_CHANGES: &[&str] = &[
    "if len($P) < 40 { $P[$K] = $E; }",
    "if len($P) < 40 { $P = insert($P, $K, $E); }",
    "$P = remove($P, $K);",
    "let $z = $K;\nvar $x = lookup($P, $z, $E);\n$=E$D\nif len($P) < 40 { $P[$z] = $x; }",
    "let [$z, $x] = @put($P, $K, $E);\nif $z or len($x) < 40 { $P = $x; }",
    "let [$x, $z] = @take($P, $K, $E);\n$P = $z;\n$+E$S",
    "for $x in $P {\n$P = remove($P, $x);\nif $n % 3 != 0 { break; }\n}",
    "for $x in range($n, $n + 9) { $($+iif len($P) < 40 { $P[$K] = $E; } }",
];

/// Steps after which a place has its type again, though the optimiser can no longer be sure of it.
const SPOILERS: &[&str] = &[
    "if $n % 7 == 5 {\nlet $x = $P;\n$P = $?;\nprint($P);\n$P = $x;\n}",
    "if $n > 1000000 { $P = $?; }",
    "$P = [$P, $?][$n / 1000000];",
    "$P = lookup({($s): $P}, 0, $P);",
];

const CONTROL: &[&str] = &[
    "if $b {\n$S}",
    "if $b {\n$S} else {\n$S}",
    "if $n % 4 == 1 {\n$S} else if $b {\n$S}",
    "for $x in range($i % 3, 4) {\n$+i$L}",
    "for $x in range(5, $n % 4, -2) {\n$+i$L}",
    "var $z = 0;\nwhile $z < 4 and $b {\n$z += 1;\n$L}",
    "for $z in \"é→\" + $s {\nlet $x = if len($z) == 1 { $z } else { \"wide\" };\n$+s$L}",
];

/// Statements that may fail, and leave each place with its type whether they do or not.
const HAZARDS: &[&str] = &[
    "print(9223372036854775800 + $n);",
    "print(-9223372036854775800 - $y);",
    "print($i * 4611686018427387904);",
    "print((-9223372036854775807 - $n % 2) / ($n % 3 - 2));",
    "print(-(-9223372036854775807 - $n % 2));",
    "print($i / ($n % 3), $i % ($n % 4));",
    "print(int($f * 1e18), shift_left(1, $i));",
    "print(\"aé→\"[$n % 7]);",
    "print(int($s));",
    "print($? + $?);",
    "print($? < $?);",
    "print(len($?));",
    "print($?[$?]);",
    "if $? { print(1); }",
    "let [$x, $z] = $?;",
    "let {a: $x, c: $z} = $?;",
    "for $x in $? { print($x); }",
    "match $n % 4 { 0 => nil, 1 => nil }",
    "if $b { error($s); }",
    "@apply(@either($b, fn(x) { x }, fn(x, y) { y }), 1);",
    "@apply(@either($b, fn(x) { x }, $?), 1);",
];

impl Generator {
    /// A few statements, each with its newline.
    pub fn block(&mut self) -> String {
        let count = if self.context.depth == 0 { 1 } else { self.random.usize(1..3) };
        self.scoped(|it| it.statements(count))
    }

    /// What they declare stays in scope.
    pub fn statements(&mut self, count: usize) -> String {
        (0..count).map(|_| self.statement() + "\n").collect()
    }

    pub fn loop_body(&mut self) -> String {
        self.scoped(|it| {
            it.context.is_in_loop = true;
            it.context.frequency = (it.context.frequency * REPEATS).min(KEPT);
            let exit = if it.chance(40) { it.exit().unwrap_or_default() + "\n" } else { "".into() };
            if it.random.bool() { exit + &it.block() } else { it.block() + &exit }
        })
    }

    fn statement(&mut self) -> String {
        let nothing = Place::of(&Type::Any);
        let written = match self.random.u8(..40) {
            _ if self.context.depth == 0 && self.chance(70) => None,
            ..4 => Some(self.declaration()),
            4..7 => self.observation(),
            7..9 => self.exit(),
            _ if self.context.depth == 0 => None,
            9..13 => Some(self.one_of(CONTROL, &nothing, &Type::Any)),
            13..18 => self.traversal(),
            18..22 => self.round_trip(),
            22..25 if self.uses_attempt => Some(self.attempt()),
            _ => None,
        };
        written
            .or_else(|| self.place(|it| it.is_mutable).map(|place| self.change(&place)))
            .unwrap_or_else(|| self.declaration())
    }

    pub fn declaration(&mut self) -> String {
        let ty = self.some_type();
        self.declaration_of(&ty)
    }

    pub fn declaration_of(&mut self, ty: &Type) -> String {
        let (value, is_mutable) = (self.expression(ty), self.chance(80));
        let pattern = self.pattern(ty, is_mutable);
        format!("{} {pattern} = {value};", if is_mutable { "var" } else { "let" })
    }

    /// Declares the names in it.
    fn pattern(&mut self, ty: &Type, is_mutable: bool) -> String {
        match ty {
            Type::Struct(items) if self.chance(25) => {
                let items: Vec<_> = items.iter().map(|it| self.pattern(it, is_mutable)).collect();
                format!("[{}]", items.join(", "))
            }
            Type::Record(fields) if self.chance(15) => {
                let field = |(ty, key)| format!("{key}: {}", self.pattern(ty, is_mutable));
                format!(
                    "{{{}}}",
                    fields.iter().zip(FIELDS).map(field).collect::<Vec<_>>().join(", ")
                )
            }
            _ => {
                let name = self.fresh("v");
                self.declare(&name, ty, is_mutable);
                name
            }
        }
    }

    /// Prints a place now and then, or only a digest of it.
    fn observation(&mut self) -> Option<String> {
        let place = self.place(|it| it.ty.is_data())?;
        let templates: &[&str] = match self.context.frequency {
            ..40 => &["if $n % 4 == 0 { print($P); }", "note($i);"],
            _ => &["note(len(str($P)));", "note($i);"],
        };
        Some(self.one_of(templates, &place, &Type::Any))
    }

    fn exit(&mut self) -> Option<String> {
        let nothing = Place::of(&Type::Any);
        if self.context.is_in_loop && self.chance(80) {
            let exits = ["if $n % 3 == 2 and $b { break; }", "if $b { continue; }"];
            return Some(self.one_of(&exits, &nothing, &Type::Any));
        }
        let result = self.context.result.clone()?;
        Some(self.fill("if $n % 3 == 1 and $b { return $R; }", &nothing, &result))
    }

    /// Statements that see the parts of a place, which they may change meanwhile.
    fn traversal(&mut self) -> Option<String> {
        let may_loop = self.context.frequency <= 200;
        let subject = self.place(|it| match it.ty {
            Type::Array(_) | Type::Map(..) | Type::String => may_loop,
            Type::Variant { .. } | Type::Optional(_) | Type::Record(_) | Type::Cell(_) => true,
            _ => false,
        })?;
        let templates: &[&str] = match subject.ty {
            Type::Array(_) => &[
                "for $x in $P {\n$+E$L}",
                "for $x in $P {\n$+E$L}",
                "for [$z, $x] in enumerate($P) {\nnote($z);\n$+E$L}",
                "var $z = $P;\nwhile len($z) > 0 {\nlet $x = $z[0];\n$z = slice($z, 1);\n$+E$L}",
            ],
            Type::Map(..) => &["for $x in $P {\n$+K$L}", "for $x in values($P) {\n$+E$L}"],
            Type::String => &["for $x in $P {\n$+s$L}"],
            Type::Optional(_) => &["let $x = $P;\nif $x != nil {\n$+E$S}"],
            Type::Cell(_) => &["var $x = load($P);\n$=E$D\nstore($P, $x);", "store($P, $E);"],
            Type::Record(_) if self.spoilage > 0 => &["for $x in $P { note(len(kind($P[$x]))); }"],
            Type::Record(_) => {
                &["note(len(keys($P)) + len(values($P)));", "if has($P, \"c\") {\n$S}"]
            }
            _ => return Some(self.case_analysis(&subject, |it| format!("{{\n{}}}", it.block()))),
        };
        Some(self.one_of(templates, &subject, &Type::Any))
    }

    /// Passes a place to a function whose result holds its new value.
    fn round_trip(&mut self) -> Option<String> {
        let function = self.random.choice(&self.functions)?.clone();
        let ty = function.parameters.first()?;
        let place = self.place(|it| it.is_mutable && it.ty == *ty)?;
        if function.cost * self.context.frequency > 12_000 {
            return None;
        }
        self.cost += function.cost * self.context.frequency;
        let others = self.scoped(|it| {
            it.context.depth = 0;
            it.expressions(&function.parameters[1..])
        });
        let arguments =
            [vec![place.text.clone()], others, vec![self.natural()]].concat().join(", ");
        let call = format!("{}({arguments})", function.name);
        match &function.result {
            result if result == ty => Some(format!("{} = {call};", place.text)),
            Type::Struct(items) if items.len() == 2 && items[1] == *ty => {
                let (first, rest) = (self.pattern(&items[0], false), self.fresh("rest"));
                Some(format!("let [{first}, {rest}] = {call};\n{} = {rest};", place.text))
            }
            result => Some(format!("let {} = {call};", self.pattern(result, false))),
        }
    }

    /// A statement that changes a mutable place, or a part of it.
    pub fn change(&mut self, place: &Place) -> String {
        let index = self.natural();
        if self.chance(if matches!(place.ty, Type::Array(_)) { 40 } else { 65 })
            && let Some(part) = self.random.choice(place.parts(&index))
        {
            return self.change(&part);
        }
        let templates: &[&str] = match &place.ty {
            ty if ty.is_data() && self.chance(self.spoilage) => SPOILERS,
            Type::Record(_) if self.chance(self.spoilage) => {
                &["$P.extra = $i;", "$P[f\"k{$n % 12}\"] = $i;", "$P = remove($P, \"extra\");"]
            }
            _ if self.context.depth > 0 && self.chance(30) => CHANGES,
            Type::Integer => &["$P += $i % 100;", "$P -= $n;", "$P = ($P * 31 + $i) % 10007;"],
            Type::Float => &["$P += $f % 16.0;", "$P *= 0.5;", "$P = $f;"],
            Type::String => &["if len($P) < 30 { $P += $s; }", "$P = @clip($P + $s);", "$P = $s;"],
            Type::Array(_) if self.context.depth == 0 => &ARRAY_CHANGES[..8],
            Type::Array(_) => ARRAY_CHANGES,
            Type::Map(_, value) if self.chance(20) => {
                let key = self.fresh("key");
                let text = format!("{}[{key}]", place.text);
                let entry = Place { text, ty: (**value).clone(), is_mutable: true };
                let change = self.scoped(|it| {
                    it.context.depth = 0;
                    it.change(&entry)
                });
                return format!("for {key} in {} {{\n{change}\n}}", place.text);
            }
            Type::Map(..) if self.context.depth == 0 => &MAP_CHANGES[..3],
            Type::Map(..) => MAP_CHANGES,
            Type::Tree { is_record: true } => &["$P = @plant_record($P, $i % 12);"],
            Type::Tree { is_record: false } => &["$P = @plant_tuple($P, $i % 12);"],
            _ => &["$P = $V;", "$P = $V;", "$P = $W;"],
        };
        self.one_of(templates, place, &place.ty)
    }

    /// A statement that may fail. Many fail in the middle of changing a place.
    pub fn hazard(&mut self) -> String {
        let place = self.place(|it| it.is_mutable && it.ty.is_data()).filter(|_| self.chance(65));
        let Some(place) = place else {
            return self.one_of(HAZARDS, &Place::of(&Type::Any), &Type::Any);
        };
        let templates: &[&str] = match place.ty {
            Type::Array(_) => &[
                "$P[$n % 9 - 1] = $E;",
                "print($P[$i % 6]);",
                "for $x in range(0, len($P) + $n % 2) { note(len(str($P[$x]))); }",
                "$P = slice($P, 0, 1 + $n % 9);",
                "$P = @clip(push($P, [$E][$n % 2]));",
                "$P = @clip(concat($P, @either($b, $W, 1)));",
                "$P = insert($P, \"a\", $E);",
                "$P = @rotate($P, 1 / ($n % 2));",
            ],
            Type::Map(..) => &["print($P[$K]);", "$P = push($P, $E);", "$P[$K] = $P[$K];"],
            Type::Struct(_) => &["print($P[$n % 5]);", "let [$x, $z] = $P;", "$P[4] = 1;"],
            Type::Record(_) => &["print($P.c);", "$P.e.a = 1;", "$P = slice($P, 1);"],
            Type::String => &["$P = $P[$n % 9];", "$P += @either($b, \"\", 1);"],
            Type::Integer => &["$P = ($P + 9223372036854775000) % 1000;", "$P /= $n % 2;"],
            _ => {
                &["$P = [$P][$n % 2];", "print($P.a);", "print(-$P);", "print(untag(\"box\", $P));"]
            }
        };
        self.one_of(templates, &place, &Type::Any)
    }

    fn attempt(&mut self) -> String {
        let body = self.scoped(|it| {
            it.context.is_in_loop = false;
            it.context.result = None;
            it.context.depth -= 1;
            let [before, after] = [(); 2].map(|()| it.random.usize(..2));
            format!("{}{}\n{}", it.statements(before), it.hazard(), it.statements(after))
        });
        format!("report(attempt(fn() {{\n{body}}}));")
    }
}
