//! The generator's state, and the *templates* that it writes with: script with holes in it.
//!
//! A template is about a *subject*, which is a type and perhaps a *place* of that type: a variable
//! or a part of one, such as `v1[i].a`.
//!
//! | Hole | Is filled with |
//! |---|---|
//! | `$i` `$y` `$b` `$f` `$s` | an integer, a byte, a boolean, a float, a string |
//! | `$n` | an integer from 0 up, which has no effects |
//! | `$W` `$E` `$K` | a value of the subject's whole type, of its element type, of its key type |
//! | `$V` | a value of the whole type that is not just read from a place |
//! | `$R`, `$?` | a value of the result's type; data of some type, with no `Any` inside |
//! | `$P` | the place |
//! | `$x` `$z` | two fresh names, which stay the same within the template |
//! | `$+i` `$+s` `$+W` `$+E` `$+K` | nothing: `$x` is from here on a value of that type |
//! | `$=W` `$=E` | the same, for a `var` |
//! | `$S` `$L` | statements; the same, as the body of a loop |
//! | `$C` `$D` | a statement that changes the place; one that changes the `var` `$x` |
//! | `$(` | nothing: what follows is in a closure that is called at once |
//! | `$[` | nothing: what follows is in a closure that is kept |
//! | `$;` | nothing: it ends what `$+`, `$=`, `$(` and `$[` began |
//! | `@name` | the name of a copy of that function in `helpers.mdsl` |

use super::types::{FIELDS, Type};
use fastrand::Rng;

const HELPERS: &str = include_str!("helpers.mdsl");

/// About how often an inner loop repeats.
pub const REPEATS: u64 = 6;

/// The frequency given to a kept closure. It is too high for any loop or call, so that closures
/// cannot call each other without end.
pub const KEPT: u64 = 1 << 20;

#[derive(Clone)]
pub struct Place {
    pub text: String,
    pub ty: Type,
    pub is_mutable: bool,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    /// But for the last, which is a counter.
    pub parameters: Vec<Type>,
    pub result: Type,
    /// About how many templates one call runs.
    pub cost: u64,
}

/// What holds at one point of the program.
#[derive(Clone, Default)]
pub struct Context {
    pub variables: Vec<Place>,
    /// Variables that hold an integer from 0 up, and are never assigned to.
    pub counters: Vec<String>,
    pub is_in_loop: bool,
    /// What `return` gives, where it may stand.
    pub result: Option<Type>,
    /// About how often this point runs, for one call of its function.
    pub frequency: u64,
    /// How many more templates may be nested.
    pub depth: u8,
}

pub struct Generator {
    pub random: Rng,
    pub context: Context,
    /// The few types that this part of the program prefers, so that its values meet.
    pub palette: Vec<Type>,
    pub functions: Vec<Function>,
    /// The top level so far.
    pub declarations: String,
    /// Of the function being written.
    pub cost: u64,
    pub uses_attempt: bool,
    /// How many steps in a hundred break the uniformity of types.
    pub spoilage: u8,
    /// Each copy of a helper: its original, the type that it serves or none for all, and its name.
    copies: Vec<(String, Option<Type>, String)>,
    names: usize,
}

impl Place {
    /// A subject that is only a type.
    pub fn of(ty: &Type) -> Place {
        Place { text: String::new(), ty: ty.clone(), is_mutable: false }
    }

    /// Its items or fields. `index` is taken modulo an array's length.
    pub fn parts(&self, index: &str) -> Vec<Place> {
        let Place { text, is_mutable, .. } = self;
        let part = |step: String, ty: &Type| Place {
            text: format!("{text}{step}"),
            ty: ty.clone(),
            is_mutable: *is_mutable,
        };
        match &self.ty {
            Type::Array(item) if index == "0" => vec![part("[0]".into(), item)],
            Type::Array(item) => vec![part(format!("[{index} % len({text})]"), item)],
            Type::Struct(items) => {
                items.iter().enumerate().map(|(at, ty)| part(format!("[{at}]"), ty)).collect()
            }
            Type::Record(fields) => {
                fields.iter().zip(FIELDS).map(|(ty, key)| part(format!(".{key}"), ty)).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let mut random = Rng::with_seed(seed);
        Generator {
            uses_attempt: random.bool(),
            random,
            context: Context::default(),
            palette: Vec::new(),
            functions: Vec::new(),
            declarations: String::new(),
            cost: 0,
            spoilage: 0,
            copies: Vec::new(),
            names: 0,
        }
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn declare(&mut self, name: &str, ty: &Type, is_mutable: bool) {
        self.context.variables.push(Place { text: name.into(), ty: ty.clone(), is_mutable });
    }

    /// Runs `write`, and undoes what it did to the context.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.clone();
        let written = write(self);
        self.context = outer;
        written
    }

    pub fn some_type(&mut self) -> Type {
        match self.chance(70) {
            true => self.palette[self.random.usize(..self.palette.len())].clone(),
            false => Type::scalar(&mut self.random),
        }
    }

    pub fn natural(&mut self) -> String {
        let number = self.random.u8(..4).to_string();
        let Some(counter) = self.random.choice(&self.context.counters).cloned() else {
            return number;
        };
        match self.random.u8(..6) {
            0 => number,
            1 => format!("({counter} + {number})"),
            2 => format!("({counter} * 7 / 3)"),
            _ => counter,
        }
    }

    /// A place in scope of which `fits` is true, if there is one.
    pub fn place(&mut self, fits: impl Fn(&Place) -> bool) -> Option<Place> {
        let mut level = self.context.variables.clone();
        let mut found = Vec::new();
        // Whole variables count three times, or their many parts would crowd them out.
        found.extend(level.iter().chain(&level).filter(|it| fits(it)).cloned());
        while !level.is_empty() {
            let index = self.natural();
            let parts = level.iter().flat_map(|place| place.parts(&index)).collect();
            found.extend(std::mem::replace(&mut level, parts).into_iter().filter(&fits));
        }
        self.random.choice(found)
    }

    /// Fills one of the templates. Those that repeat code are left out where it runs too often.
    pub fn one_of(&mut self, templates: &[&str], subject: &Place, result: &Type) -> String {
        let may_repeat = self.context.frequency <= 200;
        let fits = |it: &&str| may_repeat || !(it.contains("$L") || it.contains("$("));
        let fitting: Vec<_> = templates.iter().copied().filter(fits).collect();
        let template = self.pick(if fitting.is_empty() { templates } else { &fitting });
        self.fill(template, subject, result)
    }

    pub fn fill(&mut self, template: &str, subject: &Place, result: &Type) -> String {
        if self.context.frequency < KEPT {
            self.cost += self.context.frequency;
        }
        let outer = self.context.clone();
        self.context.depth = outer.depth.saturating_sub(1);
        let start = self.context.clone();
        let [x, z] = ["x", "z"].map(|it| match template.contains(&format!("${it}")) {
            true => self.fresh(it),
            false => String::new(),
        });
        let type_of = |letter| match (letter, &subject.ty) {
            ('i', _) => &Type::Integer,
            ('y', _) => &Type::Byte,
            ('b', _) => &Type::Boolean,
            ('f', _) => &Type::Float,
            ('s', _) => &Type::String,
            ('W', whole) => whole,
            ('E', whole) => whole.element(),
            ('K', Type::Map(key, _)) => key,
            ('R', _) => result,
            _ => panic!("there is no hole `{letter}` for {template}"),
        };
        let mut text = String::new();
        let mut rest = template;
        while let Some(at) = rest.find(['$', '@']) {
            text += &rest[..at];
            let is_helper = rest[at..].starts_with('@');
            rest = &rest[at + 1..];
            if is_helper {
                let (name, after) = rest.split_at(rest.find('(').expect("a helper is called"));
                text += &self.helper(name, &subject.ty);
                rest = after;
                continue;
            }
            let mut letters = rest.chars();
            let mut letter = || letters.next().expect("a hole has a letter");
            match letter() {
                'n' => text += &self.natural(),
                '?' => text += &self.some_data(),
                'V' => text += &self.new_value(&subject.ty),
                'P' => text += &subject.text,
                'x' => text += &x,
                'z' => text += &z,
                sign @ ('+' | '=') => self.declare(&x, type_of(letter()), sign == '='),
                'S' => text += &self.block(),
                'L' => text += &self.loop_body(),
                'C' => text += &self.change(subject),
                'D' => {
                    let variable = self.context.variables.iter().rfind(|it| it.text == x).cloned();
                    text += &self.change(&variable.expect("`$=` comes before `$D`"));
                }
                '(' => self.enter_closure(self.context.frequency * REPEATS),
                '[' => self.enter_closure(KEPT),
                ';' => self.context = start.clone(),
                other => text += &self.expression(type_of(other)),
            }
            rest = letters.as_str();
        }
        self.context = outer;
        text + rest
    }

    fn enter_closure(&mut self, frequency: u64) {
        self.context.is_in_loop = false;
        self.context.result = None;
        self.context.frequency = frequency.min(KEPT);
    }

    /// Most copies serve one type, and some serve all, so that they are polymorphic.
    fn helper(&mut self, original: &str, ty: &Type) -> String {
        let served = Some(ty.clone()).filter(|_| !self.chance(2 * self.spoilage));
        let known = self.copies.iter().find(|copy| copy.0 == original && copy.1 == served);
        if let Some((_, _, name)) = known {
            return name.clone();
        }
        let name = self.fresh(original);
        let call = format!("{original}(");
        let source = HELPERS.split("\n\n").find(|it| it.starts_with(&format!("fn {call}")));
        let source = source.expect("there is such a helper").trim_end();
        self.declarations += &(source.replace(&call, &format!("{name}(")) + "\n");
        self.copies.push((original.into(), served, name.clone()));
        name
    }

    /// Starts a part of the program that shares nothing with the last but polymorphic helpers.
    pub fn start_section(&mut self) {
        self.context = Context { frequency: 1, ..Context::default() };
        self.functions.clear();
        self.copies.retain(|copy| copy.1.is_none());
        self.spoilage = self.pick(&[0, 0, 3, 10]);
        self.palette = [1, 2, 3].map(|depth| Type::random(&mut self.random, depth)).into();
    }
}
