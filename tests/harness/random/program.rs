//! Whole programs. Each has several *sections*, which share a process to save time: a few globals
//! and functions, and a test function that uses them in a hot loop and prints its variables.

use super::generator::{Function, Generator, Place, REPEATS};
use super::types::Type;

const SECTIONS: usize = 4;
const ROUNDS: u64 = 24;

const PRELUDE: &str = "\
import std.bits (bit_and, bit_xor, shift_left, shift_right, wrapping_mul);
import std.maps (entries, from_entries, map_values, merge);
import std.math (abs, max, min);
import std.strings (byte, character, split, upper);
import std.tuples (all, any, contains, enumerate, filter, flatten, fold, last, map, reverse);
import std.tuples (sort, sort_by, sum, unique);
var digest = 0;
fn note(number) { digest = (digest * 31 + number % 1000003) % 1000000007; }
fn report([value, problem]) {
if problem == nil { note(1); } else { print(problem.line, problem.column, problem.message); }
}
";

pub fn generate(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    let mut main = String::new();
    for section in 1..=SECTIONS {
        // An error that nothing catches ends the program, so only the last section risks one.
        let is_caught = generator.uses_attempt && generator.chance(30);
        let may_fail = is_caught || section == SECTIONS && generator.chance(30);
        let test = generator.section(may_fail);
        // There are no arguments, but the optimiser cannot know that.
        let calls = format!("{test}(len(args)); {test}(len(args) + 5);");
        main += &if is_caught { format!("report(attempt(fn() {{ {calls} }}));") } else { calls };
        main += "\n";
    }
    indented(&format!("{PRELUDE}{}fn main(args) {{\n{main}digest\n}}\n", generator.declarations))
}

fn indented(text: &str) -> String {
    let mut depth = 0;
    let line = |line: &str| {
        let line = line.trim();
        let own = depth - usize::from(line.starts_with('}'));
        depth = depth + line.matches('{').count() - line.matches('}').count();
        format!("{}{line}\n", "  ".repeat(own))
    };
    text.lines().filter(|line| !line.is_empty()).map(line).collect()
}

impl Generator {
    /// Gives the name of its test function.
    fn section(&mut self, may_fail: bool) -> String {
        self.start_section();
        for _ in 0..self.random.u8(..3) {
            let (name, ty, is_mutable) = (self.fresh("global"), self.some_type(), self.chance(60));
            let value = self.expression(&ty);
            let keyword = if is_mutable { "var" } else { "let" };
            self.declarations += &format!("{keyword} {name} = {value};\n");
            self.declare(&name, &ty, is_mutable);
        }
        for _ in 0..self.random.u8(1..4) {
            let function = self.scoped(Self::function);
            self.functions.push(function);
        }
        self.test(may_fail)
    }

    /// Most give back their first argument, changed: alone, or as the second of a pair.
    fn function(&mut self) -> Function {
        let name = self.fresh("function");
        let parameters: Vec<_> = (0..self.random.u8(1..4)).map(|_| self.some_type()).collect();
        let names: Vec<_> = parameters.iter().map(|_| self.fresh("p")).collect();
        let first = Place { text: names[0].clone(), ty: parameters[0].clone(), is_mutable: true };
        names.iter().zip(&parameters).for_each(|(name, ty)| self.declare(name, ty, true));
        let other = self.some_type();
        let (result, ending) = match self.random.u8(..5) {
            0..2 => (first.ty.clone(), "$C\n$P"),
            2..4 => (Type::Struct(vec![other.clone(), first.ty.clone()]), "$C\n[$R, $P]"),
            _ => (other.clone(), "$R"),
        };
        self.cost = 1;
        self.context.depth = 2;
        self.context.result = Some(result.clone());
        let list = names.iter().map(|name| format!("var {name}, ")).collect::<String>() + "turn";
        let passed = names.join(", ");
        self.context.counters.push("turn".into());
        let text = if self.chance(25) {
            self.context.counters.push("fuel".into());
            self.context.frequency = REPEATS;
            let again = format!("{name}_from(fuel - 1, {passed}, turn + 1)");
            let recursion = match self.random.bool() {
                true => format!("if fuel > 0 {{ return {again}; }}"),
                false => format!("let deeper = if fuel > 0 {{ {again} }};"),
            };
            let mut body = self.statements(2) + &recursion + "\n";
            if recursion.starts_with("let") {
                body += &self.fill("$C\nif fuel > 0 and $b { return deeper; }\n", &first, &other);
            }
            body += &self.fill(ending, &first, &other);
            let start = format!("fn {name}({list}) {{ {name}_from(3, {passed}, turn) }}");
            format!("fn {name}_from(fuel, {list}) {{\n{body}\n}}\n{start}\n")
        } else {
            let body = self.block() + &self.fill(ending, &first, &other);
            format!("fn {name}({list}) {{\n{body}\n}}\n")
        };
        self.declarations += &text;
        Function { name, parameters, result, cost: self.cost }
    }

    fn test(&mut self, may_fail: bool) -> String {
        let name = self.fresh("test");
        self.context.counters.push("start".into());
        self.context.depth = 1;
        let mut text = format!("fn {name}(start) {{\n");
        for ty in self.palette.clone() {
            text += &(self.declaration_of(&ty) + "\n");
        }
        text += &format!("{}\n{}\n", self.declaration(), self.declaration());
        text += &format!("for round in range(start, start + {ROUNDS}) {{\n");
        text += &self.scoped(|it| {
            it.context.counters = vec!["round".into()];
            it.context.frequency = ROUNDS;
            it.context.depth = 3;
            let mut body = it.statements(7);
            if may_fail {
                body += &format!("if round > {ROUNDS} {{\n{}\n}}\n", it.hazard());
            }
            body + &format!("if round % 8 == 3 {{ {} }}\n", it.summary())
        });
        text += &format!("}}\n{}\n}}\n", self.summary());
        self.declarations += &text;
        name
    }

    /// Prints most variables. The others can die early, and so be moved rather than shared.
    fn summary(&mut self) -> String {
        let mut shown = vec!["digest".to_owned()];
        let mut waiting = self.context.variables.clone();
        waiting.retain(|_| self.chance(80));
        while let Some(place) = waiting.pop() {
            let inner = |text| Place { text, ..Place::of(place.ty.element()) };
            match place.ty {
                _ if place.ty.is_data() => shown.push(place.text),
                Type::Cell(_) => waiting.push(inner(format!("load({})", place.text))),
                Type::Function(_) => waiting.push(inner(format!("{}(1)", place.text))),
                _ => waiting.extend(place.parts("0")),
            }
        }
        format!("print({});", shown.join(", "))
    }
}
