//! The text form of the IR.
//!
//! ```text
//! function f1 total -> int
//! block0(v0: &tuple#5):
//!     v1: natural = length v0
//!     v2: bool = in_range 0, v1
//!     assert get v2, v0, 0
//!     v3: int = item v0, 0
//!     return v3
//! ```
//!
//! `#5` is an alias class, `&` marks a borrowed value, `v0!` an operand that is moved, and
//! `v0@float` one whose type a test has narrowed.

use super::{Block, Class, Exit, Family, Form, Function, FunctionId, Key, Kind, Op, Operand};
use super::{Outcome, Program, Storage, Target, Type, Value};
use crate::constants::Constant;
use std::collections::BTreeSet;
use std::fmt::Write;

/// The functions, and then the classes that they mention.
pub fn program(program: &Program) -> String {
    let mut printer = Printer { program, classes: Default::default(), text: String::new() };
    for (id, function) in &program.functions {
        printer.function(id, function);
    }
    let mut shown = BTreeSet::new();
    while let Some(class) = printer.classes.pop_first() {
        if shown.insert(class) {
            printer.class(class);
        }
    }
    printer.text
}

struct Printer<'a> {
    program: &'a Program,
    /// Those that are still to be described.
    classes: BTreeSet<Class>,
    text: String,
}

fn list<T>(items: impl IntoIterator<Item = T>, show: impl FnMut(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        writeln!(self.text, "{}", line.trim_end()).ok();
    }

    fn function(&mut self, id: FunctionId, function: &Function) {
        let outcome = match &function.outcome {
            Outcome::Never => "never".to_owned(),
            Outcome::Values(types) => list(types, |&of| self.of(of)),
            Outcome::Unknown => "…".to_owned(),
        };
        let role = if function.is_entry { "entry" } else { "function" };
        self.line(&format!("{role} {id} {} -> {outcome}", function.name));
        for (id, block) in &function.blocks {
            let params = list(&block.params, |&param| self.definition(function, param));
            self.line(&format!("{id}({params}):{}", if block.is_hot { " hot" } else { "" }));
            for op in &block.ops {
                let results = list(&op.results, |&result| self.definition(function, result));
                let equals = if results.is_empty() { "" } else { " = " };
                let (name, args) = (self.name(op), self.operands(function, &op.args));
                self.line(&format!("    {results}{equals}{name} {args}"));
            }
            self.exit(function, block);
        }
        self.line("");
    }

    fn exit(&mut self, function: &Function, block: &Block) {
        let args = self.operands(function, block.exit.operands());
        self.line(&match &block.exit {
            Exit::Jump(to, _) => format!("    jump {to}({args})"),
            Exit::Branch(_, _, [yes, no]) => format!("    branch {args}, {yes}, {no}"),
            Exit::Switch(_, cases, ways) => {
                let arms = list(cases.iter().zip(ways), |(case, to)| format!("{case}: {to}"));
                format!("    switch {args}, {arms}, {}", ways[cases.len()])
            }
            Exit::Return(_) => format!("    return {args}"),
            Exit::Scatter(_) => format!("    scatter {args}"),
            Exit::Tail(target, _) => format!("    tail {} {args}", self.target(*target)),
            Exit::Deliver(callee, _) => format!("    deliver {callee} {args}"),
            Exit::Stop => "    stop".to_owned(),
        });
    }

    fn target(&self, target: Target) -> String {
        match target {
            Target::Known(id) => id.to_string(),
            Target::Closure => "closure".to_owned(),
            Target::Returning { spread: false } => "unknown".to_owned(),
            Target::Returning { spread: true } => "unknown.spread".to_owned(),
            Target::Cps { spread: false } => "cps".to_owned(),
            Target::Cps { spread: true } => "cps.spread".to_owned(),
        }
    }

    fn name(&self, op: &Op) -> String {
        let name = match op.kind {
            Kind::Prim(prim) => prim.name().to_lowercase(),
            Kind::Is(tags) => format!("is {tags}"),
            Kind::Assert(prim) => format!("assert {}", prim.name().to_lowercase()),
            Kind::Validate(prim) => format!("validate {}", prim.name()),
            Kind::Call { target, gather: false, .. } => format!("call {}", self.target(target)),
            Kind::Call { target, gather: true, .. } => format!("gather {}", self.target(target)),
            Kind::Has(_, key) => format!("has.{}", self.key(key)),
            Kind::Field(_, key) => format!("field.{}", self.key(key)),
            Kind::Item(_, Some(key)) => format!("item.{}", self.key(key)),
            Kind::Read { index, take: false, .. } => format!("read.{index}"),
            Kind::Read { index, take: true, .. } => format!("take.{index}"),
            Kind::Write { index, .. } => format!("write.{index}"),
            Kind::ByteAt => "byte_at".to_owned(),
            Kind::Split => "split".to_owned(),
            Kind::IsCharacter => "is_character".to_owned(),
            Kind::InRange => "in_range".to_owned(),
            Kind::CheckDepth => "check_depth".to_owned(),
            other => {
                let debug = format!("{other:?}").to_lowercase();
                debug.split(['(', ' ']).next().unwrap_or_default().to_owned()
            }
        };
        let (safe, unique) = (op.is_safe.then_some(".safe"), op.is_unique.then_some(".unique"));
        format!("{name}{}{}", safe.unwrap_or_default(), unique.unwrap_or_default())
    }

    fn key(&self, key: Key) -> String {
        match key {
            Key::Index(number) | Key::Slot(number) => number.to_string(),
            Key::Text(atom) => {
                self.program.pool.plain(atom).map_or(String::new(), |it| it.to_string())
            }
        }
    }

    fn definition(&mut self, function: &Function, value: Value) -> String {
        let data = function.values[value];
        let borrowed = if data.is_borrowed && data.of.is_counted() { "&" } else { "" };
        format!("{value}: {borrowed}{}", self.of(data.of))
    }

    fn of(&mut self, of: Type) -> String {
        let mut text = of.tags.to_string();
        for (family, word) in
            [(Family::Tuple, "tuple"), (Family::Map, "map"), (Family::Cell, "cell")]
        {
            let class = of.class(family);
            if class > Class::UNKNOWN {
                text = text.replace(word, &format!("{word}{class}"));
                self.classes.insert(class);
            }
        }
        text
    }

    fn operands(&self, function: &Function, operands: &[Operand]) -> String {
        list(operands, |&operand| {
            let data = function.values[operand.value];
            let mut text = match data.constant.map(|it| &self.program.pool[it]) {
                None => operand.value.to_string(),
                Some(Constant::Plain(value) | Constant::Atom(_, value)) => format!("{value:?}"),
                Some(_) => format!("<{}>", data.of.tags),
            };
            if !data.of.tags.is_within(operand.tags) {
                write!(text, "@{}", function.tags(operand)).ok();
            }
            text + if operand.is_moved { "!" } else { "" }
        })
    }

    fn class(&mut self, class: Class) {
        let info = &self.program.classes[class];
        let form = match info.form {
            Form::Uniform => "uniform",
            Form::Struct { .. } => "struct",
            Form::Array { item: Storage::Inline(_), .. } => "array of inline structs",
            Form::Array { .. } => "array",
        };
        let mut parts =
            list(&info.fields, |(&key, &of)| format!("{}: {}", self.key(key), self.of(of)));
        if info.rest != Type::NONE {
            let comma = if parts.is_empty() { "" } else { ", " };
            write!(parts, "{comma}*: {}", self.of(info.rest)).ok();
        }
        self.line(&format!("{class} = {form} {{{parts}}}"));
    }
}
